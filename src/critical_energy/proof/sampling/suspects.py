"""The points of a region at which floating point suggests that a statement may fail."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
import sympy as sp

from critical_energy.expressions.float_screen import FloatScreen
from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import Variable, symbol
from critical_energy.proof.sampling.cloud import Cloud, Floats, Objective, size_of_terms
from critical_energy.proof.sampling.kinks import PERIODIC, inner_parts, is_linear
from critical_energy.proof.sampling.points import Sample, Sampler

_MOST_PARTS = 12
_NOISE = 1e-9
_WIDEST_ANGLE = 400  # radians that the points can cover
_PHASES = "[0, 76]"  # twelve turns: enough for halves, thirds and quarters of an angle


class Suspects:
    """`goal` and `kinks` hold only the variables that the region has not solved for."""

    def __init__(self, goal: sp.Basic, kinks: Sequence[sp.Expr], sampler: Sampler) -> None:
        self._goal, self._kinks = bare(goal), [bare(each) for each in kinks]
        self._sampler, self._cloud = sampler, sampler.cloud

    def in_each_cell(self, most: int) -> Iterator[Sample]:
        """A point for each pattern of the kinks' signs, with those that seem to fail first."""
        points = self._pool
        if not points.size:
            return
        screen = self._cloud.screen(points)
        with np.errstate(all="ignore"):
            rows = [self._seems_false(screen), *(np.sign(screen.value(x)) for x in self._kinks)]
        table = np.nan_to_num([np.broadcast_to(x, points.shape[1:]) for x in rows], nan=2)
        firsts = np.unique(table, axis=1, return_index=True)[1]
        # Rounding makes many far points seem to fail, so they take only a share.
        failing = np.flatnonzero(table[0])
        spread = failing[np.linspace(0, failing.size - 1, min(failing.size, most // 4)).astype(int)]
        cells = sorted(firsts, key=lambda each: (not table[0, each], each))
        for column in dict.fromkeys([*cells[: most - len(spread)], *spread]):
            yield from self._sampler.near(points[:, column], digits=(15,))

    def at_the_extremes(self) -> Iterator[Sample]:
        """Where a kink or an inner part is least or greatest."""
        for point in self._extremes.T:
            yield from self._sampler.near(point, digits=(15,))

    def tightest(self) -> Iterator[Sample]:
        """Where an inequality has its least margins."""
        points = self._pool
        for objective in _margins(self._goal) if points.size else ():
            starts = self._cloud.starts(points, self._cloud.values(objective, points), 16)
            values = self._cloud.values(objective, self._extremes)
            inner = self._extremes[:, np.argsort(values, kind="stable")[:16]]
            ends = self._cloud.lowest(objective, np.hstack([starts, inner]))
            for point in ends[:, np.argsort(self._cloud.values(objective, ends), kind="stable")].T:
                yield from self._sampler.near(point, digits=(3, 8, 17))

    def has_unseen_peaks(self) -> bool:
        """Whether an inequality has more peaks than can be visited, and may fail at one.

        It cannot if it holds whatever phase each large angle has.
        """
        points = self._pool
        if not points.size:
            return bool(self._goal.has(*PERIODIC))
        screen, angles = self._cloud.screen(points), {}
        phases: dict[sp.Expr, Variable] = {}
        for node in sorted(self._goal.atoms(*PERIODIC), key=sp.default_sort_key):
            values = np.broadcast_to(screen.value(node.args[0]), points.shape[1:])
            if not (values := values[np.isfinite(values)]).size or np.ptp(values) < _WIDEST_ANGLE:
                continue
            terms = []
            for share, term in (x.as_coeff_Mul() for x in sp.Add.make_args(node.args[0])):
                if not (12 * share).is_Integer or abs(share) > 12:
                    share, term = 1, share * term
                if term.free_symbols and term not in phases:
                    phases[term] = symbol(f"phase{len(phases)}", range=_PHASES)
                is_small = sp.Lt(sp.Abs(term, evaluate=False), _WIDEST_ANGLE // 8, evaluate=False)
                cases = (term, is_small), (phases.get(term, term), True)
                terms.append(share * sp.Piecewise(*cases, evaluate=False))
            angles[node] = node.func(sp.Add(*terms), evaluate=False)
        if not angles:
            return False
        goal = self._goal.func(*(x.xreplace(angles) for x in self._goal.args), evaluate=False)
        cloud = self._sampler.cloud_with(list(phases.values()))
        margin, points = _margins(goal)[1], cloud.scattered([self._goal])
        ends = cloud.lowest(margin, cloud.starts(points, cloud.values(margin, points), 24))
        least = cloud.values(margin, ends).min() if ends.size else -1
        return bool(least < (-_NOISE if goal.rel_op in ("<=", ">=") else _NOISE))

    @cached_property
    def _scattered(self) -> Floats:
        if not self._cloud.variables:
            return np.empty((0, 0))
        known = self._sampler.as_floats()
        points = self._cloud.inside(np.hstack([known, self._cloud.scattered([self._goal])]))
        return points if points.size else known

    @cached_property
    def _extremes(self) -> Floats:
        points = self._scattered
        parts = [*(x for x in self._kinks if not is_linear(x)), *inner_parts(self._goal)]
        found = [points[:, :0]]
        for part in list(dict.fromkeys(parts))[:_MOST_PARTS] if points.size else ():
            for side in (1, -1) if not part.has(sp.Integral) else ():

                def height(screen: FloatScreen, part: sp.Expr = part, side: int = side) -> Floats:
                    return side * screen.value(part)

                starts = _starts(self._cloud, height, points)
                found.append(self._cloud.lowest(height, starts))
        ends = np.hstack(found)
        names = [tuple(f"{x:.4g}" for x in each) for each in ends.T]
        return ends[:, sorted({name: at for at, name in enumerate(names)}.values())]

    @cached_property
    def _pool(self) -> Floats:
        if not self._extremes.size:
            return self._scattered
        near = self._cloud.inside(self._cloud.around(self._extremes))
        return np.hstack([self._scattered, self._extremes, near])

    def _seems_false(self, screen: FloatScreen) -> Floats:
        left, right = (screen.value(each) for each in self._goal.args)
        differs = abs(left - right) > _NOISE * size_of_terms(screen, *self._goal.args)
        is_false = differs & (screen.value(self._goal) != 1)
        return (is_false | (np.isnan(left) != np.isnan(right))) * 1.0


def _starts(cloud: Cloud, objective: Objective, points: Floats) -> Floats:
    return cloud.starts(points, cloud.values(objective, points), 8)


def _margins(goal: sp.Basic) -> tuple[Objective, Objective]:
    """By how much an inequality holds: as it stands, and against the size of its terms."""

    def absolute(screen: FloatScreen) -> Floats:
        difference = screen.value(goal.lhs) - screen.value(goal.rhs)
        if isinstance(goal, sp.Ne):
            return abs(difference)
        return -difference if "<" in goal.rel_op else difference

    def relative(screen: FloatScreen) -> Floats:
        return absolute(screen) / size_of_terms(screen, *goal.args)

    return absolute, relative
