"""The curves of a refuted claim, printed and derived, along one of its variables.

Every point satisfies what the claim follows from. The other variables keep their typical values.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain, islice
from typing import NamedTuple

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from critical_energy.expressions.evaluation import Undefined, evaluate
from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.ledger.claims import Claim
from critical_energy.proof.sampling.points import Draft, Sample, Sampler
from critical_energy.proof.solving.isolation import solutions
from critical_energy.proof.solving.regions import regions

Values = NDArray[np.float64]

_COARSE, _FINE = 12, 90
_MOST_STARTS = 6
# The share of the plot's height by which the curves must part, for a reader to see it.
_VISIBLE = 0.01


class Sides(NamedTuple):
    """What to compare. If `quantity` is None they are merely the two sides of the statement."""

    derived: sp.Expr
    printed: sp.Expr
    quantity: Variable | None


@dataclass(frozen=True)
class Sweep:
    sides: Sides
    along: Variable
    x: Values
    derived: Values
    printed: Values  # NaN where it is not real
    fixed: dict[Variable, float]

    @property
    def is_logarithmic(self) -> bool:
        values = np.concatenate([self.derived, self.printed])
        values = values[np.isfinite(values)]
        low, middle, high = np.quantile(values, [0, 0.5, 1])
        apart = np.nanmedian(self.printed) / np.nanmedian(self.derived) if low > 0 else 1
        return bool(low > 0 and (high > 30 * middle or not 1 / 30 < apart < 30))

    @property
    def gap(self) -> float:
        """The mean distance between the curves, as a share of the height that they span."""
        scale = np.log if self.is_logarithmic else np.asarray
        derived, printed = scale(self.derived), scale(self.printed)
        both = np.concatenate([derived, printed])
        height = np.nanmax(both) - np.nanmin(both)
        if height <= 1e-12 * np.nanmax(abs(both)):
            return 0.0
        return float(np.mean(np.nan_to_num(abs(printed - derived) / height, nan=0.5)))


def sweep(claim: Claim) -> Sweep | None:
    """The view that shows the error best, or None if there is nothing to draw."""
    if claim.kind == "given":
        # Nothing derives it, so there is a second curve only if its right form is known.
        claim = replace(claim, given=claim.right_form)
        if not claim.given:
            return None
    for start in islice(_starts(claim), _MOST_STARTS):
        candidates = []
        for path in _paths(claim, *start):
            coarse = path.swept(_COARSE)
            if coarse and coarse.gap > 1e-9:
                candidates.append((coarse, path))
        if candidates:
            fine = max(candidates, key=lambda each: _merit(each[0]))[1].swept(_FINE)
            return _without_poles(fine) if fine else None
    return None


def _starts(claim: Claim) -> Iterator[tuple[Sampler, Sample]]:
    variables = variables_in(claim.goals)
    samplers = [Sampler(each, variables, claim.id) for each in regions(claim.hypotheses)]
    for count in (1, _MOST_STARTS):
        for sampler in samplers:
            yield from ((sampler, point) for point in sampler.typical(count))


def _paths(claim: Claim, sampler: Sampler, start: Sample) -> Iterator["_Path"]:
    draft = {each: start[each] for each in sampler.free}
    for sides in _sides(claim, sampler):
        for variable in sampler.free:
            if not variable.range.values:
                yield _Path(claim, sampler, draft, variable, sides)


def _sides(claim: Claim, sampler: Sampler) -> Iterator[Sides]:
    for goal in claim.goals:
        quantity, solved = _solved(goal, sampler)
        yield Sides(quantity, solved, quantity) if quantity else Sides(goal.lhs, goal.rhs, None)


def _solved(goal: sp.Basic, sampler: Sampler) -> tuple[Variable | None, sp.Expr]:
    """The quantity that a printed equation gives, and its value by that equation."""
    if not isinstance(goal, sp.Eq):
        return None, goal.rhs
    if goal.lhs in variables_in([goal]):
        return goal.lhs, goal.rhs
    for variable in variables_in([goal.lhs]):
        is_derived = variable not in sampler.free and not _is_exponent(variable, goal.args)
        if is_derived and goal.count(variable) == 1:
            values = [each.value for each in solutions(*goal.args, variable) or () if each.value]
            if len(values) == 1:
                return variable, values[0]
    return None, goal.rhs


def _merit(candidate: Sweep) -> float:
    """Prefer curves that part visibly, that differ in shape, and that follow a load or a size.

    Ties go to the symbol declared first, which is a load rather than its critical value.
    """
    derived, printed = candidate.derived, candidate.printed
    with np.errstate(all="ignore"):
        differs_in_shape = _varies(printed / derived) and _varies(printed - derived)
    points = (
        2 * (_varies(derived) + _varies(printed))
        + 3 * differs_in_shape
        + 4 * (not _is_exponent(candidate.along, candidate.sides[:2]))
        + bool(np.isfinite(printed).all())
        + bool(candidate.along.range.high.is_finite)
    )
    return (1 + points) * (2 if candidate.gap >= _VISIBLE else 1)


def _varies(values: Values) -> bool:
    finite = values[np.isfinite(values)]
    return bool(finite.size and np.ptp(finite) > 1e-6 * abs(finite).max())


def _is_exponent(variable: Variable, expressions: Iterable[sp.Expr]) -> bool:
    return any(power.exp.has(variable) for each in expressions for power in each.atoms(sp.Pow))


def _without_poles(curves: Sweep) -> Sweep:
    """Leave out the ends at which a curve shoots off, and would flatten all the rest."""
    values = np.array([curves.derived, curves.printed])
    values = np.log(values) if curves.is_logarithmic else values
    low, high = np.nanquantile(values, [0.15, 0.85])
    is_far = (values > 3 * high - 2 * low) | (values < 3 * low - 2 * high)
    near = np.flatnonzero(~is_far.any(axis=0))
    kept = slice(near[0], near[-1] + 1) if near.size > 2 else slice(None)
    return replace(
        curves, x=curves.x[kept], derived=curves.derived[kept], printed=curves.printed[kept]
    )


@dataclass(frozen=True)
class _Path:
    claim: Claim
    sampler: Sampler
    start: Draft
    moved: Variable
    sides: Sides

    def swept(self, count: int) -> Sweep | None:
        points = self._points(*self._window(), _COARSE)
        if count > _COARSE and points:
            low, high = self._window()
            step = (high - low) / _COARSE
            ends = max(low, min(points) - step), min(high, max(points) + step)
            points = self._points(*ends, count)
        along = self._axis(list(points.values())) if len(points) > 2 else None
        if along is None:
            return None
        x, derived, printed = (_values(each, points.values()) for each in (along, *self.sides[:2]))
        if min(np.isfinite(derived).sum(), np.isfinite(printed).sum()) < 3:
            return None
        first, *_, last = points.values()
        ends_of = {
            each: _values(each, (first, last)) for each in self.claim.variables if each in first
        }
        fixed = {each: float(low) for each, (low, high) in ends_of.items() if low == high}
        return Sweep(self.sides, along, x, derived, printed, fixed)

    def _window(self) -> tuple[Fraction, Fraction]:
        allowed, reach = self.moved.range, 3 * (abs(self.start[self.moved]) or Fraction(1))
        is_bounded = allowed.low.is_finite and allowed.high.is_finite
        low = Fraction(float(allowed.low)) if allowed.low.is_finite else -reach
        high = Fraction(float(allowed.high)) if allowed.high.is_finite else reach
        return (
            (low, high)
            if is_bounded or self.start[self.moved] <= 0
            else (max(low, Fraction(0)), high)
        )

    def _points(self, low: Fraction, high: Fraction, count: int) -> dict[Fraction, Sample]:
        values = (low + (high - low) * Fraction(step, count) for step in range(count + 1))
        found = {each: self.sampler.completed(self.start | {self.moved: each}) for each in values}
        return {value: points[0] for value, points in found.items() if points}

    def _axis(self, points: list[Sample]) -> Variable | None:
        """A symbol of the printed form that moves one way along the path."""
        printed = variables_in([self.sides.printed])
        others = variables_in([self.sides.derived])
        for variable in chain(
            sorted(printed, key=lambda each: each != self.moved), others, [self.moved]
        ):
            steps = np.diff(_values(variable, points))
            if variable != self.sides.quantity and ((steps > 0).all() or (steps < 0).all()):
                return variable
        return None


def _values(expression: sp.Expr, points: Iterable[Sample]) -> Values:
    def value(point: Sample) -> float:
        try:
            return float(evaluate(expression, point, digits=12))
        except Undefined:
            return math.nan

    values = np.array([value(point) for point in points])
    return np.where(np.isfinite(values), values, np.nan)
