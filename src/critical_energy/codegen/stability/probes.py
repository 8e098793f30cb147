"""Seeded doubles all over a function's domain, crowded where digits are apt to be lost."""

import math
import zlib
from collections.abc import Iterable
from functools import cache, reduce

import numpy as np
import sympy as sp

from critical_energy.codegen.stability.rounding import Array, Values, parts_of
from critical_energy.derive.formula import Formula
from critical_energy.expressions.symbols import Variable, without_constants

_ROUND_NUMBERS = (0.0, 1.0, -1.0, 0.5, 2.0, 3.0, 4.0)
_POOL = 4096


class Probes:
    """Points are the columns of an array with a row for each argument.

    `decades` is how far a value may be from its example, and how near to an edge.
    """

    def __init__(self, formula: Formula, decades: float, seed: int = 0) -> None:
        self.arguments = formula.arguments
        self.decades = decades
        self._example = np.array([[float(formula.example[each])] for each in self.arguments])
        self._conditions = [without_constants(each) for each in formula.conditions]
        expression = without_constants(formula.expression)
        switches = sorted(expression.atoms(sp.core.relational.Relational), key=sp.default_sort_key)
        self._sums = [each for each in parts_of(expression) if each.is_Add]
        self._sums += [each.lhs - each.rhs for each in switches]
        special = tuple(float(x) for each in switches for x in each.args if x.is_number)
        self._pools = np.array(
            [_pool(each, float(formula.example[each]), special, decades) for each in self.arguments]
        )
        # The stream of RandomState is the same in every version of NumPy.
        self.random = np.random.RandomState(zlib.crc32(f"{formula.name} {seed}".encode()))

    def values(self, points: Array) -> Values:
        return Values(dict(zip(self.arguments, points, strict=True)))

    def spread(self, count: int, rounds: int, halvings: int) -> Array:
        """A random walk from the example. A third of the points then close in on a zero."""
        points = np.repeat(self._example, count, axis=1)
        for turn in range(rounds):
            points = self._kept(self.strayed(points, share=1 / (1.5 + turn % 3 * 2)), points)
        third = count // 3
        points[:, :third] = self._near_zeros(points[:, :third], halvings)
        return points

    def strayed(self, points: Array, share: float) -> Array:
        """New values, within their ranges, for about this share of the arguments."""
        is_moved = self.random.random_sample(points.shape) < share
        return np.where(is_moved, self._drawn(points), points)

    def bred(self, points: Array, merits: Array) -> Array:
        """As many points again, each a step from one of the best eighth."""
        random, count = self.random, points.shape[1]
        best = np.argsort(-merits, kind="stable")[: count // 8]
        parents = points[:, best[np.arange(count) % best.size]]
        steps = random.standard_normal(points.shape) * 10 ** random.uniform(-4, 1, points.shape)
        nudged = parents * np.exp(steps * (random.random_sample(points.shape) < 0.4))
        nudged = np.where(self._in_ranges(nudged), nudged, parents)
        return self._kept(self.strayed(nudged, share=0.5 / len(points)), parents)

    def _kept(self, proposed: Array, otherwise: Array) -> Array:
        return np.where(self.inside(proposed), proposed, otherwise)

    def inside(self, points: Array) -> Array:
        return self._holds(self.values(points)) & self._in_ranges(points).all(axis=0)

    def _holds(self, values: Values) -> Array:
        return reduce(np.logical_and, map(values.of, self._conditions), np.True_)

    def _in_ranges(self, points: Array) -> Array:
        return np.array([*map(admits, self.arguments, points)])

    def _drawn(self, points: Array) -> Array:
        """From the pools, or else equal or close to another argument."""
        random, shape = self.random, points.shape
        fresh = np.take_along_axis(self._pools, random.randint(0, _POOL, shape), axis=1)
        other = np.take_along_axis(points, random.randint(0, shape[0], shape), axis=0)
        copied = other * (1 + _offsets(random, self.decades, shape[1]))
        is_copied = (random.random_sample(shape) < 0.12) & self._in_ranges(copied)
        return np.where(is_copied, copied, fresh)

    def _near_zeros(self, points: Array, halvings: int) -> Array:
        """Bisect along one argument towards the boundary, or to where a sum changes its sign."""
        random, across = self.random, np.arange(points.shape[1])
        movable = [at for at, each in enumerate(self.arguments) if not each.range.values]
        if not movable:
            return points
        row, points = random.choice(movable, across.size), points.copy()

        def state(values: Array) -> tuple[Array, Array]:
            points[row, across] = values
            at = self.values(points)
            return self._holds(at), np.array([across >= 0, *(at.of(x) > 0 for x in self._sums)])

        near, far = points[row, across], self._drawn(points)[row, across]
        start = state(near)[1]
        changes = state(far)[1] != start
        chosen = np.argmax(changes * random.random_sample(changes.shape), axis=0)
        steps = random.randint(halvings // 4, halvings + 1, across.size)
        for step in range(halvings):
            middle = _halfway(near, far)
            holds, signs = state(middle)
            is_near = holds & (signs == start)[chosen, across]
            near = np.where(is_near & (step < steps), middle, near)
            far = np.where(is_near, far, middle)
        points[row, across] = near
        return points


def admits(variable: Variable, values: Array) -> Array:
    if variable.range.values:
        return np.isin(values, [float(each) for each in variable.range.values])
    low, high = limits(variable)
    return (low <= values) & (values <= high)


@cache
def limits(variable: Variable) -> tuple[float, float]:
    """The least and the greatest double in its range."""

    def end(bound: sp.Expr, inwards: float) -> float:
        value = float(bound)
        is_inside = math.isfinite(value) and sp.Rational(value) in variable.range
        is_open = not (variable.range.low_closed if inwards > 0 else variable.range.high_closed)
        return value if is_inside and not is_open else math.nextafter(value, inwards)

    return end(variable.range.low, math.inf), end(variable.range.high, -math.inf)


@cache
def _pool(variable: Variable, example: float, special: Iterable[float], decades: float) -> Array:
    random = np.random.RandomState(zlib.crc32(variable.name.encode()))
    if variable.range.values:
        return random.choice([float(each) for each in variable.range.values], _POOL)
    low, high = float(variable.range.low), float(variable.range.high)
    scale = abs(example) or 1.0
    reach = random.choice([2, min(8, decades), min(30, decades), decades], _POOL)
    sizes = 10 ** (reach * random.uniform(-1, 1, _POOL)) * random.choice([1, 1, -1], _POOL)
    marks = [each for each in (low, high, *special, *_ROUND_NUMBERS) if low <= each <= high]
    anchors = random.choice([each for each in marks if math.isfinite(each)], _POOL)
    ends = random.choice([each for each in (low, high, 0) if math.isfinite(each)], _POOL)
    kinds = np.concatenate(
        [
            (example or 1.0) * random.lognormal(0, 0.7, _POOL),
            max(low, -4 * scale) + random.random_sample(_POOL) * min(high - low, 8 * scale),
            scale * sizes,
            ends + scale * sizes,
            anchors + np.maximum(abs(anchors), 1) * _offsets(random, decades, _POOL),
        ]
    )
    return random.choice(np.append(kinds[admits(variable, kinds)], example), _POOL)


def _offsets(random: np.random.RandomState, decades: float, count: int) -> Array:
    """Small numbers of either sign, a third of them zero."""
    sizes = 10 ** -random.uniform(0, min(decades, 16), count)
    return sizes * random.randint(-1, 2, count)


def _halfway(a: Array, b: Array) -> Array:
    """Geometric while the two are far apart."""
    is_far = (a * np.sign(b) > 0) & (abs(a - b) > 4 * np.minimum(abs(a), abs(b)))
    return np.where(is_far, np.sign(a) * np.sqrt(abs(a)) * np.sqrt(abs(b)), a / 2 + b / 2)
