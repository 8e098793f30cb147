"""Whether a statement is true at one point. "False" is certain: the two sides are enclosed."""

from collections.abc import Iterable
from contextlib import suppress
from enum import Enum, auto
from fractions import Fraction

import mpmath
import sympy as sp

from critical_energy.expressions.conditions import substituted
from critical_energy.expressions.evaluation import SIGNS_ALLOWED, Bracket, Evaluator, Point
from critical_energy.expressions.intervals import (
    Imprecise,
    NotReal,
    Undefined,
    Value,
    correct_bits,
    magnitude,
)
from critical_energy.expressions.quadrature import Divergent
from critical_energy.expressions.symbols import Variable
from critical_energy.notation.numerals import exact_decimal, scientific
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.signs.inference import Signs
from critical_energy.support.records import CounterexampleRecord

DIGITS = 50
_PRECISIONS = (220, 440, 1760)  # bits
_AGREEMENT = DIGITS * 10 // 3 + 1


class Truth(Enum):
    TRUE = auto()
    FALSE = auto()
    SKIPPED = auto()  # the statement says nothing here
    DOUBTFUL = auto()  # it may well be false here


def truth_at(goal: sp.Basic, point: Point, precisions: tuple[int, ...] = _PRECISIONS) -> Truth:
    allowed = SIGNS_ALLOWED[goal.rel_op]
    is_tie = False
    for bits in precisions:
        at = Evaluator(point, bits)
        try:
            left, right = (_real(at, side) for side in goal.args)
        except Imprecise:
            continue
        except Divergent:
            return Truth.DOUBTFUL
        except Undefined:
            break
        if left is None or right is None:
            return Truth.SKIPPED if left is right else Truth.FALSE
        difference = at.subtract(left, right)
        with suppress(Imprecise):
            return Truth.TRUE if at.sign(difference) in allowed else Truth.FALSE
        size = max(magnitude(left), magnitude(right))
        if 0 in allowed and magnitude(difference) < size - _AGREEMENT:
            return Truth.TRUE
        is_tie = magnitude(difference) < max(0, size) - bits // 2
        if is_tie and goal.has(sp.Integral):
            break
    if not is_tie:
        return Truth.SKIPPED
    if 0 in allowed:
        return Truth.TRUE
    return Truth.FALSE if _is_exactly_zero(goal.lhs - goal.rhs, point) else Truth.DOUBTFUL


def is_confirmed(goal: sp.Basic, point: Point, conditions: Iterable[sp.Basic]) -> bool:
    """Whether, at doubled precision, the point is in the domain and the goal false there."""
    for condition in conditions:
        if not isinstance(condition, sp.Eq) and not _is_met(condition, point):
            return False
    is_real = all(value_at(each, point) is not None for each in point)
    return is_real and truth_at(goal, point, _PRECISIONS[1:]) is Truth.FALSE


def is_nonzero(expression: sp.Expr, point: Point) -> bool:
    with suppress(Undefined, KeyError):
        at = Evaluator(point, _PRECISIONS[-1])
        return at.sign(at.value(expression)) != 0
    return False


def value_at(expression: sp.Expr, point: Point) -> mpmath.mpf | None:
    """For display: None if it is not real."""
    for bits in _PRECISIONS[1:]:
        at = Evaluator(point, bits, snap=bits == _PRECISIONS[-1])
        with suppress(Undefined, KeyError):
            value = at.value(expression)
            if at.sign(value) == 0 or correct_bits(value) > 30:
                return at.middle(value) if at.sign(value) else mpmath.mpf(0)
    return None


def counterexample(
    left: sp.Expr, right: sp.Expr, point: Point, shown: Iterable[Variable]
) -> CounterexampleRecord:
    sides = [value_at(side, point) for side in (left, right)]
    digits = next((n for n in (6, 12, 24, 48, 96) if len({numeral(x, n) for x in sides}) == 2), 6)
    values = {}
    for variable in shown:
        given = point.get(variable)
        is_exact = isinstance(given, Fraction) and exact_decimal(sp.S(given)) is not None
        value = given if is_exact else value_at(variable, point)
        values[variable.name] = numeral(value, digits + (0 if given is None else 4))
    return {"point": values, "left": numeral(sides[0], digits), "right": numeral(sides[1], digits)}


def numeral(value: mpmath.mpf | Fraction | None, digits: int = 6) -> str:
    if value is None:
        return "not real"
    if isinstance(value, Fraction) and (decimal := exact_decimal(sp.S(value))) is not None:
        mantissa, power = scientific(decimal)
        return f"{mantissa}e{power}" if power else mantissa
    text = str(mpmath.nstr(value, digits, min_fixed=-5, max_fixed=max(digits, 9)))
    return text.removesuffix(".0").replace(".0e", "e").replace("e+", "e")


def _real(at: Evaluator, side: sp.Expr) -> Value | None:
    try:
        return at.value(side)
    except NotReal:
        return None


def _is_met(condition: sp.Basic, point: Point) -> bool:
    for bits in _PRECISIONS[1:]:
        try:
            return Evaluator(point, bits).truth(condition)
        except Imprecise:
            continue
        except Undefined:
            return False
    return any(
        isinstance(each, sp.Eq | sp.Ge | sp.Le) and _is_exactly_zero(each.lhs - each.rhs, point)
        for each in sp.Or.make_args(condition)
    )


def _is_exactly_zero(expression: sp.Expr, point: Point) -> bool:
    values = {each: sp.S(value) for each, value in point.items() if not isinstance(value, Bracket)}
    if any(
        abs(power.exp.xreplace(values)).is_Rational and abs(power.exp.xreplace(values)) > 999
        for power in expression.atoms(sp.Pow)
    ):
        return False
    with suppress(OutOfBudget, ZeroDivisionError):
        number = substituted(substituted(expression, values), values)
        signs = Signs(budget=Budget(5000))
        return isinstance(number, sp.Expr) and signs.ring.is_zero(signs.normal.polynomial(number))
    return False
