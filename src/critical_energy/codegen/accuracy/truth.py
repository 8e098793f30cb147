"""The true value of a derived formula at a point of doubles, and how far a result is from it."""

import math
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property

import mpmath
import numpy as np
import sympy as sp

from critical_energy.codegen.accuracy import BOUND, EPSILON
from critical_energy.codegen.stability.probes import limits
from critical_energy.derive.formula import Formula
from critical_energy.expressions.evaluation import Evaluator, Undefined, evaluate
from critical_energy.expressions.intervals import (
    ZERO,
    Imprecise,
    NotReal,
    Singular,
    Unresolved,
    Value,
    magnitude,
)
from critical_energy.expressions.symbols import Variable

Point = dict[Variable, Fraction]

_DIGITS = 24
_STEP = BOUND * Fraction(EPSILON)
_HAS_LONG_DOUBLE = np.finfo(np.longdouble).maxexp > 1024
# Of the exponent: about 10^±4932. Else 10^±77, of which a product of a few is still a double.
_BITS_IN_REACH = 16382 if _HAS_LONG_DOUBLE else 256
_SMALLEST, _LARGEST = sys.float_info.min, sys.float_info.max


class Truth:
    """Nothing here rests on the stable form, or on the pruning of the conditions."""

    def __init__(self, formula: Formula, values: Sequence[float]) -> None:
        self.formula = formula
        self.point = dict(zip(formula.arguments, map(Fraction, values), strict=True))
        self._changes = self._change_by_argument()
        self._change = mpmath.mpf(0)

    @cached_property
    def is_inside(self) -> bool:
        return self._is_inside(self.point)

    @cached_property
    def value(self) -> mpmath.mpf:
        """None outside the domain, or where even mpmath cannot compute it."""
        try:
            return (
                evaluate(self.formula.expression, self.point, _DIGITS) if self.is_inside else None
            )
        except Undefined:
            return None

    @property
    def is_double(self) -> bool:
        """Whether there is a value, and it neither overflows nor underflows."""
        return self.value is not None and _is_double(self.value)

    @cached_property
    def is_out_of_reach(self) -> bool:
        """Whether a part of the formula or of a condition is beyond even a long double."""
        at = Evaluator(self.point, 80)
        wholes = (self.formula.expression, *self.formula.raw_conditions)
        kinds = (sp.Symbol, sp.Pow, sp.Mul, sp.Function)
        for part in {each for whole in wholes for each in whole.atoms(*kinds)}:
            try:
                if _BITS_IN_REACH < abs(magnitude(at.value(part))) < math.inf:
                    return True
            except (Imprecise, NotReal, Singular):
                continue
            except Unresolved:
                return True
        return False

    def error(self, result: float) -> float:
        """Relative, in units of ε."""
        return float(abs(result - self.value) / self._size / EPSILON)

    def condition(self, enough: float = math.inf) -> float:
        """Σ |x/f · Δf/Δx|, each x moved by 16 ε. It may stop once the sum has reached `enough`."""
        wanted = enough * self._size * BOUND * EPSILON
        while self._change < wanted and (more := next(self._changes, None)) is not None:
            self._change += more
        return float(self._change / self._size / (BOUND * EPSILON))

    def share(self, result: float, of_interest: float = 0.0) -> float:
        """The error as a share of the bound. If it is below `of_interest`, it is overstated."""
        error = abs(result - self.value) / self._size / (BOUND * EPSILON)
        if error <= of_interest:
            return float(error)
        self.condition(enough=error / of_interest if of_interest else math.inf)
        return float(error / max(1, self._change / self._size / (BOUND * EPSILON)))

    def fault(self, result: float) -> str | None:
        """What is wrong with a result, if anything. NaN stands for a refusal."""
        if math.isnan(result):
            if not self.is_double or self.is_out_of_reach:
                return None
            if self._is_near_refusal() and not self._is_on_boundary():
                return None
            return f"refused, but the value is {mpmath.nstr(self.value, 17)}"
        if not self.is_inside:
            is_near = any(map(self._is_inside, self._neighbours()))
            return None if is_near else f"gave {result!r} outside the domain"
        if self.value is not None and (share := self.share(result, of_interest=1)) > 1:
            if not _HAS_LONG_DOUBLE and max(abs(result), abs(self.value)) < _SMALLEST:
                return None
            return (
                f"gave {result!r} for {mpmath.nstr(self.value, 17)}: {share:.3g} times the bound"
                f" at condition number {self.condition():.3g}"
            )
        return None

    @property
    def _size(self) -> mpmath.mpf:
        return max(abs(self.value), mpmath.mpf(_SMALLEST))

    def _is_inside(self, point: Point) -> bool:
        return all(_may_hold(each, point) for each in self.formula.raw_conditions)

    def _is_on_boundary(self) -> bool:
        """Whether a condition such as a <= b holds with equality, and no side is irrational."""
        at = Evaluator(self.point, 80)
        for condition in self.formula.raw_conditions:
            with suppress(Undefined):
                if isinstance(condition, sp.Le | sp.Ge):
                    left, right = map(at.value, condition.args)
                    if isinstance(left, Fraction) and left == right:
                        return True
        return False

    def _is_near_refusal(self) -> bool:
        for point in self._neighbours():
            try:
                if not self._is_inside(point):
                    return True
                if abs(evaluate(self.formula.expression, point, 5)) > _LARGEST:
                    return True
            except Undefined:
                return True
        return False

    def _neighbours(self, *variables: Variable) -> Iterator[Point]:
        for variable in variables or self.point:
            low, high = limits(variable)
            for moved in (self.point[variable] * (1 + side * _STEP) for side in (1, -1)):
                if moved and low <= moved <= high and not variable.range.values:
                    yield self.point | {variable: moved}

    def _change_by_argument(self) -> Iterator[mpmath.mpf]:
        for variable in self.point:
            yield max(map(self._change_to, self._neighbours(variable)), default=mpmath.mpf(0))

    def _change_to(self, point: Point) -> mpmath.mpf:
        try:
            return abs(evaluate(self.formula.expression, point, _DIGITS) - self.value)
        except NotReal:
            with suppress(Undefined):
                at = _AtBoundary(point, 400)
                return abs(at.middle(at.value(self.formula.expression)) - self.value)
        except Imprecise:
            pass
        except Undefined:
            return mpmath.inf  # a pole, or a power too large to compute
        return mpmath.mpf(0)


class _AtBoundary(Evaluator):
    """A step that takes a root's base below zero has passed the point at which it is zero."""

    def power(self, base: Value, exponent: Value) -> Value:
        try:
            return super().power(base, exponent)
        except NotReal:
            return super().power(ZERO, exponent)


def _may_hold(condition: sp.Basic, point: Point) -> bool:
    """True, too, where the sides agree to hundreds of digits, as 1 − 10^-9999 and 1 do."""
    for bits in (100, 1200):
        try:
            return Evaluator(point, bits).truth(condition)
        except Unresolved:
            continue
        except Undefined:
            return False
    return True


def _is_double(value: mpmath.mpf) -> bool:
    return bool(not value or _SMALLEST <= abs(value) <= _LARGEST)
