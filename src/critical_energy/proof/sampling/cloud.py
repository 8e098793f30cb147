"""Thousands of seeded points of a region in floating point. They only suggest where to look."""

from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import sympy as sp

from critical_energy.expressions.float_screen import FloatScreen
from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import Variable, without_constants
from critical_energy.proof.sampling import draws
from critical_energy.proof.solving.whole_numbers import WholeNumber

Floats = Any  # an array with a column for each point, and a row for each variable or a single row
Objective = Callable[[FloatScreen], Floats]

_POINTS = 3000
_TRIALS = 64
_ROUNDS = 48
_FARTHEST = 1e60


class Cloud:
    """`equations` each come with the variable that is moved to satisfy them."""

    def __init__(
        self,
        free: Sequence[Variable],
        equations: Sequence[tuple[sp.Expr, Variable]],
        conditions: Sequence[sp.Basic],
        whole: Collection[Variable],
    ) -> None:
        self.variables = [*free, *(unknown for _, unknown in equations)]
        self._equations = [(bare(each), self.variables.index(x)) for each, x in equations]
        self._conditions = [bare(each) for each in conditions]
        self._whole = whole
        self._random = np.random.RandomState(0)  # Its stream is the same in every version.

    def scattered(self, about: Iterable[sp.Basic] = ()) -> Floats:
        """Ordinary points first. Some coordinates are near the numbers that the formulas hold."""
        parts = [*about, *self._conditions, *(each for each, _ in self._equations)]
        found = {x for each in parts for x in without_constants(each).atoms(sp.Rational)}
        numbers = np.array(sorted({0.0, 1.0, *(abs(float(x)) for x in found)}))
        rows = [self._drawn(each, numbers) for each in self.variables]
        return self.settled(np.array(rows), steps=25)

    def screen(self, points: Floats) -> FloatScreen:
        return FloatScreen(dict(zip(self.variables, points, strict=True)))

    def values(self, objective: Objective, points: Floats) -> Floats:
        """Infinite outside the region, and where there is no value."""
        screen = self.screen(points)
        with np.errstate(all="ignore"):
            values = np.broadcast_to(objective(screen), points.shape[1:])
            return np.where(self._is_inside(screen, points) & ~np.isnan(values), values, np.inf)

    def inside(self, points: Floats) -> Floats:
        return points[:, self.values(lambda _: 0.0, points) == 0]

    def entered(self, descend: bool) -> Floats:
        """Points of a region that may be thin, found by lessening how far its conditions fail."""
        points = self.scattered()
        found = self.inside(points)
        for is_relative in (False, True) if descend and not found.size else ():

            def failure(points: Floats, is_relative: bool = is_relative) -> Floats:
                screen = self.screen(points)
                with np.errstate(all="ignore"):
                    parts = [_violation(each, screen, is_relative) for each in self._conditions]
                    total = sum(parts, np.where(np.isnan(points).any(axis=0), np.nan, 0))
                return np.where(np.isnan(total), np.inf, total)

            starts = self.starts(points, failure(points), 12)
            if (found := self.inside(self._descended(failure, starts, 2 * _ROUNDS))).size:
                break
        return found

    def lowest(self, objective: Objective, starts: Floats) -> Floats:
        """Where a descent from each start ends."""
        return self._descended(lambda points: self.values(objective, points), starts, _ROUNDS)

    def starts(self, points: Floats, values: Floats, count: int) -> Floats:
        """The best of the most ordinary points, of more and more of them, and some by chance."""
        usable = np.flatnonzero(values < np.inf)
        if not usable.size:
            return points[:, :0]
        sizes = np.geomspace(1, usable.size, count // 2 + 1).astype(int)[1:]
        best = [usable[np.argmin(values[usable[:size]])] for size in sizes]
        return points[:, np.unique([*best, *self._random.choice(usable, count // 2)])]

    def around(self, points: Floats) -> Floats:
        """On both sides of each point, along each variable."""
        moves = np.eye(len(self.variables))[:, :, None]
        size = np.where(points == 0, 1, abs(points))
        steps = [side * x for x in (1e-2, 1e-6) for side in (1, -1)]
        return self.settled(np.hstack([points + x * move * size for move in moves for x in steps]))

    def settled(self, points: Floats, steps: int = 4) -> Floats:
        """Within the ranges, and on the equations by Newton's method: NaN where that fails."""
        for row, variable in enumerate(self.variables):
            points[row] = self._allowed(variable, points[row])
        for equation, row in self._equations:
            with np.errstate(all="ignore"):
                for _ in range(steps):
                    value, moved = self.screen(points).value(equation), points.copy()
                    moved[row] += (nudge := 1e-7 * abs(points[row]) + 1e-30)
                    step = value * nudge / (self.screen(moved).value(equation) - value)
                    step = np.where(value == 0, 0, step)
                    points[row] = self._allowed(self.variables[row], points[row] - step)
                points[row] = np.where(abs(step) <= 1e-7 * abs(points[row]), points[row], np.nan)
        return points

    def exact(self, point: Floats, digits: int) -> dict[Variable, Fraction]:
        values = (Fraction(f"{each:.{digits}g}") for each in point)
        return {x: draws.nearest(x, y) for x, y in zip(self.variables, values, strict=True)}

    def _is_inside(self, screen: FloatScreen, points: Floats) -> Floats:
        inside = ~np.isnan(points).any(axis=0)
        for each in self._conditions:
            inside = inside & (screen.value(each) == 1)
        return inside

    def _descended(
        self, values_at: Callable[[Floats], Floats], points: Floats, rounds: int
    ) -> Floats:
        """All at once, each point tries steps of many sizes and directions, and takes the best."""
        if not points.size:
            return points
        random, (rows, count) = self._random, points.shape
        shape, chains = (rows, count, _TRIALS), np.arange(count)
        values, trail, stalled = values_at(points), [points], 0
        stride = np.full(count, 0.1)
        for _ in range(rounds):
            size = np.maximum(abs(points), 1e-300)[:, :, None]
            size = np.where(random.rand(1, *shape[1:]) < 0.5, size, np.maximum(size, 1))
            near = stride[:, None] * 10 ** random.uniform(-1.5, 1, shape[1:])
            scale = np.where(
                np.arange(_TRIALS) % 3, near, 10 ** random.uniform(-10, 1.5, shape[1:])
            )
            steps = size * scale * random.uniform(-1, 1, shape) * (random.rand(*shape) < 0.7)
            # Going on as before follows a narrow valley.
            for back in range(1, min(len(trail), 9)):
                onward = (points - trail[-1 - back]) * 10 ** random.uniform(-1, 1, count)
                steps[:, :, back] = onward
                steps[:, :, 8 + back] = onward + steps[:, :, 8 + back] / 10
            trials = self.settled((points[:, :, None] + steps).reshape(rows, -1))
            found = values_at(trials).reshape(shape[1:])
            best = np.argmin(found, axis=1)
            is_better = found[chains, best] < values
            points = np.where(is_better, trials.reshape(shape)[:, chains, best], points)
            values = np.where(is_better, found[chains, best], values)
            stride = np.where(is_better, scale[chains, best], stride / 5)
            trail.append(points)
            if (stalled := 0 if is_better.any() else stalled + 1) > 3:
                break
        return points

    def _drawn(self, variable: Variable, numbers: Floats) -> Floats:
        random, (low, high) = self._random, _float_ends(variable)
        # The spread in decades grows along the row.
        spread = np.interp(np.arange(_POINTS) / _POINTS, [0, 0.5, 0.85, 1], [0.4, 1.2, 4, 15])
        size = 10 ** (spread * random.randn(_POINTS))
        side = random.choice([-1, 1], _POINTS)
        if np.isfinite(low) and np.isfinite(high):
            share = np.where(random.rand(_POINTS) < 0.6, random.rand(_POINTS), size / (1 + size))
            values = low + (high - low) * share
        else:
            size *= np.where(random.rand(_POINTS) < 0.5, abs(float(variable.example or 1)), 1)
            values = (
                low + size if np.isfinite(low) else high - size if high < np.inf else side * size
            )
        offset = random.randn(_POINTS) * 10 ** random.uniform(-6, 0, _POINTS)
        marked = side * random.choice(numbers, _POINTS) + offset
        is_marked = (random.rand(_POINTS) < 0.25) & (low < marked) & (marked < high)
        return np.where(is_marked & (spread > 0.5), marked, values)

    def _allowed(self, variable: Variable, values: Floats) -> Floats:
        if variable.range.values:
            few = np.array([float(each) for each in variable.range.values])
            return few[np.argmin(abs(values[:, None] - few), axis=1)]
        low, high = _float_ends(variable)
        values = np.clip(values, max(low, -_FARTHEST), min(high, _FARTHEST))
        if variable in self._whole:
            most = np.inf if isinstance(variable, WholeNumber) else max(low, 0) + draws.MOST_TERMS
            return np.clip(np.round(values), np.ceil(low), min(np.floor(high), most))
        return values


def _float_ends(variable: Variable) -> tuple[float, float]:
    low, high = draws.float_ends(variable)
    if not variable.range.low_closed and np.isfinite(low):
        low += max(abs(low) * 1e-15, 1 / _FARTHEST)
    if not variable.range.high_closed and np.isfinite(high):
        high -= max(abs(high) * 1e-15, 1 / _FARTHEST)
    return low, high


def size_of_terms(screen: FloatScreen, *sides: sp.Expr) -> Floats:
    return sum(abs(screen.value(term)) for side in sides for term in sp.Add.make_args(side))


def _violation(condition: sp.Basic, screen: FloatScreen, is_relative: bool) -> Floats:
    """Zero where it holds. Having no value is worse than any failure, but not without hope."""
    if isinstance(condition, sp.And | sp.Or):
        parts = np.broadcast_arrays(*(_violation(x, screen, is_relative) for x in condition.args))
        return np.sum(parts, axis=0) if isinstance(condition, sp.And) else np.min(parts, axis=0)
    gap = 1.0
    if condition.is_Relational and not isinstance(condition, sp.Ne):
        gap = abs(screen.value(condition.lhs) - screen.value(condition.rhs))
        gap = gap / size_of_terms(screen, *condition.args) if is_relative else np.arcsinh(gap)
    return np.where(
        screen.value(condition) == 1, 0, np.nan_to_num(gap, nan=1e3, posinf=1e3) + 1e-99
    )
