"""Whether a statement is true at one point. "False" is certain: the two sides are enclosed."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from math import inf

import mpmath
import sympy as sp

from critical_energy.expressions.conditions import substituted
from critical_energy.expressions.estimates import Estimator
from critical_energy.expressions.evaluation import SIGNS_ALLOWED, Evaluator, Point
from critical_energy.expressions.intervals import (
    Divergent,
    Imprecise,
    NotReal,
    TooLarge,
    Undefined,
    Unresolved,
    Value,
    correct_bits,
    magnitude,
    width,
)
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.quadrature.iterated import reduced
from critical_energy.expressions.quadrature.limits import NoLimit
from critical_energy.expressions.symbols import Variable
from critical_energy.notation.numerals import exact_decimal, scientific
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.signs.inference import Signs
from critical_energy.support.records import CounterexampleRecord

DIGITS = 50
_PRECISIONS = (220, 440, 1760)  # bits
FEWEST_DIGITS = 12
# Where an integral or a series agrees this far, more digits are not worth their time.
_DIGITS_OF_A_TOTAL = 15
_DIGITS_OF_A_CROSS_CHECK = 1
_LONGEST_ROOT = 10**60
_FAR_FLUNG = 14  # log2


class Truth(Enum):
    TRUE = auto()
    FALSE = auto()
    SKIPPED = auto()  # it says nothing here, or the numbers are out of reach: see `obstacle_at`
    DOUBTFUL = auto()  # it may well be false here


@dataclass(frozen=True)
class _Seen:
    truth: Truth
    digits: int = 0
    obstacle: str = ""
    is_beyond_reach: bool = False  # for the size of the numbers alone


def truth_at(goal: sp.Basic, point: Point, precisions: tuple[int, ...] = _PRECISIONS) -> Truth:
    return _seen(goal, point, precisions).truth


def quick_truth_at(goal: sp.Basic, point: Point) -> Truth:
    """At one precision, and with no estimate."""
    return _compared(goal, point, _PRECISIONS[:1], Evaluator).truth


def obstacle_at(goal: sp.Basic, point: Point) -> str:
    """What could not be computed, as a clause. Empty if it is settled, or says nothing here."""
    return _seen(goal, point, _PRECISIONS).obstacle


def digits_at(goal: sp.Basic, point: Point) -> int:
    """To how many digits it was seen to hold: `DIGITS` at most, and 0 unless it is true here."""
    return _seen(goal, point, _PRECISIONS).digits


def is_confirmed(goal: sp.Basic, point: Point, conditions: Iterable[sp.Basic]) -> bool:
    """Whether, at doubled precision, the point is in the domain and the goal false there."""
    return (
        all(_is_met(each, point) for each in conditions)
        and all(_is_real(each, point) for each in point)
        and _compared(goal, point, _PRECISIONS[1:], Evaluator).truth is Truth.FALSE
    )


def roughly_agree(goal: sp.Basic, point: Point) -> bool:
    """Whether the enclosures of an equation's sides overlap, and are narrow enough to tell."""
    with suppress(Undefined):
        at = Evaluator(point, _PRECISIONS[0])
        left, right = map(at.value, goal.args)
        difference = at.subtract(left, right)
        is_narrow = _digits(difference, magnitude(left)) >= _DIGITS_OF_A_CROSS_CHECK
        return isinstance(goal, sp.Eq) and 0 in at.signs(difference) and is_narrow
    return False


def is_nonzero(expression: sp.Expr, point: Point) -> bool:
    with suppress(Undefined, KeyError):
        at = Evaluator(point, _PRECISIONS[-1])
        return at.sign(at.value(expression)) != 0
    return False


def value_at(expression: sp.Expr, point: Point) -> mpmath.mpf | None:
    """For display: None if it is not real, or not known."""
    for bits in _PRECISIONS[1:]:
        at = Estimator(point, bits, snap=bits == _PRECISIONS[-1])
        with suppress(Undefined, KeyError):
            value = at.value(expression)
            if at.sizes and 0 in at.signs(value):
                if _digits(value, _scale(at, expression)) >= _DIGITS_OF_A_TOTAL:
                    return mpmath.mpf(0)
            elif at.sign(value) == 0 or correct_bits(value) > 30:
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
    first, second = (
        _in_words(side, point) if value is None else numeral(value, digits)
        for side, value in zip((left, right), sides, strict=True)
    )
    return {"point": values, "left": first, "right": second}


def numeral(value: mpmath.mpf | Fraction | None, digits: int = 6) -> str:
    if value is None:
        return "not real"
    if isinstance(value, Fraction) and (decimal := exact_decimal(sp.S(value))) is not None:
        mantissa, power = scientific(decimal)
        return f"{mantissa}e{power}" if power else mantissa
    text = str(mpmath.nstr(value, digits, min_fixed=-5, max_fixed=max(digits, 9)))
    return text.removesuffix(".0").replace(".0e", "e").replace("e+", "e")


def _in_words(side: sp.Expr, point: Point) -> str:
    at = Evaluator(point, _PRECISIONS[-1])
    try:
        low, high = (numeral(mpmath.mp.make_mpf(end)) for end in at.interval(at.value(side)))
    except Divergent:
        return "divergent"
    except (Undefined, KeyError):
        return numeral(None)
    return low if low == high else f"between {low} and {high}"


def _seen(goal: sp.Basic, point: Point, precisions: tuple[int, ...]) -> _Seen:
    seen = _compared(goal, point, precisions, Evaluator)
    if not seen.obstacle or seen.truth is Truth.DOUBTFUL:
        return seen
    has_totals = _has_totals(goal)
    if has_totals:
        estimated = _compared(goal, point, precisions[:1], Estimator)
        if estimated.truth is Truth.TRUE:
            return estimated
        if estimated.truth is not Truth.SKIPPED:
            return _Seen(
                Truth.DOUBTFUL, 0, f"{seen.obstacle}, and an estimate does not bear it out"
            )
    if seen.is_beyond_reach or (has_totals and _is_far_flung(point)):
        return seen
    return replace(seen, truth=Truth.DOUBTFUL)


def _compared(
    goal: sp.Basic, point: Point, precisions: tuple[int, ...], kind: type[Evaluator]
) -> _Seen:
    allowed = SIGNS_ALLOWED[goal.rel_op]
    digits, obstacle = 0, ""
    for bits in precisions:
        at = kind(point, bits)
        try:
            left, right = _sides(at, goal)
        except Imprecise as error:
            obstacle = str(error)
            continue
        except Unresolved as error:
            return _Seen(Truth.SKIPPED, 0, str(error), isinstance(error, TooLarge))
        except Undefined:
            return _Seen(Truth.SKIPPED)
        if left is None or right is None:
            return _Seen(Truth.SKIPPED if left is right else Truth.FALSE)
        difference = at.subtract(left, right)
        answers = {each in allowed for each in at.signs(difference)}
        if len(answers) == 1:
            return _Seen(Truth.TRUE, DIGITS) if answers.pop() else _Seen(Truth.FALSE)
        sizes = [magnitude(each) for each in (left, right) if 0 not in at.signs(each)]
        # Sides that may both be zero are measured against what cancels in them.
        digits = _digits(difference, max(sizes or [_scale(at, each) for each in goal.args]))
        obstacle = _too_wide(at)
        enough = _DIGITS_OF_A_TOTAL if _has_inexact_totals(at) else DIGITS if sizes else inf
        if 0 in allowed and digits >= enough:
            break
    if digits < FEWEST_DIGITS:
        return _Seen(Truth.SKIPPED, 0, obstacle, not _has_totals(goal))
    if 0 in allowed:
        return _Seen(Truth.TRUE, min(digits, DIGITS))
    if not _has_totals(goal) and _is_exactly_zero(goal.lhs - goal.rhs, point):
        return _Seen(Truth.FALSE)
    return _Seen(Truth.DOUBTFUL, 0, "the sides could not be told apart")


def _sides(at: Evaluator, goal: sp.Basic) -> list[Value | None]:
    """None for one that is not real. A division by zero in either comes before all else."""
    sides: list[Value | None] = []
    unresolved = None
    for side in goal.args:
        try:
            sides.append(at.value(side))
        except NotReal as error:
            if isinstance(error, NoLimit) and not isinstance(goal, sp.Eq):
                unresolved = unresolved or Unresolved(str(error))
            sides.append(None)
        except Unresolved as error:
            unresolved = unresolved or error
    if unresolved:
        raise unresolved
    return sides


def _has_totals(goal: sp.Basic) -> bool:
    products = goal.atoms(sp.Product)
    return goal.has(sp.Integral, sp.Sum, sp.Limit) or any(x.has(sp.oo) for x in products)


def _has_inexact_totals(at: Evaluator) -> bool:
    return any(not isinstance(x, sp.Sum | sp.Product) or x.has(sp.oo, -sp.oo) for x in at.sizes)


def _too_wide(at: Evaluator) -> str:
    if not _has_inexact_totals(at):
        return "too many digits cancel"
    name = "integral" if any(isinstance(each, sp.Integral) for each in at.sizes) else "series"
    return f"the {name} could not be enclosed closely enough"


def _digits(difference: Value, size: float) -> int:
    spread = max(magnitude(difference), width(difference))
    return 0 if size == -inf else DIGITS if spread == -inf else int((size - spread) * 3 // 10)


def _scale(at: Evaluator, node: sp.Basic) -> float:
    """About log2 of its size, or of the size of its terms if it may be zero."""
    try:
        value = at.value(node) if isinstance(node, sp.Expr) else None
    except Undefined:
        return -inf
    if value is not None and len(at.signs(value)) == 1:
        return magnitude(value)
    if node in at.sizes:
        return at.sizes[node]
    if node.is_Symbol:
        given = at.point.get(node)
        return _scale(at, given) if isinstance(given, sp.Expr) else 0
    if isinstance(node, sp.Integral):
        return _scale(at, reduced(node))
    if isinstance(node, Provided):
        return _scale(at, node.expr)
    if node.is_Pow and node.exp.is_Rational:
        return _scale(at, node.base) * float(node.exp)
    parts = [_scale(at, each) for each in node.args if not each.is_Relational]
    return sum(parts) if node.is_Mul else max(parts, default=-inf)


def _is_far_flung(point: Point) -> bool:
    """Whether a value is very large, very small, or very near an edge, as its many digits show."""
    values = [each for each in point.values() if isinstance(each, Fraction) and each]
    return any(abs(magnitude(x)) > _FAR_FLUNG or x.denominator > 10**12 for x in values)


def _is_real(variable: sp.Symbol, point: Point) -> bool:
    for bits in _PRECISIONS[1:]:
        with suppress(Undefined, KeyError):
            Evaluator(point, bits).value(variable)
            return True
    # A root of what is exactly zero, but not seen to be.
    with suppress(Undefined, KeyError):
        Evaluator(point, _PRECISIONS[-1], snap=True).value(variable)
        return True
    return False


def _is_met(condition: sp.Basic, point: Point) -> bool:
    for bits in _PRECISIONS[1:]:
        at = Evaluator(point, bits)
        try:
            if isinstance(condition, sp.Eq):
                # The point was made to solve it, which intervals can only fail to deny.
                return 0 in at.signs(at.subtract(*map(at.value, condition.args)))
            return at.truth(condition)
        except Imprecise:
            continue
        except Undefined:
            return False
    return any(
        isinstance(each, sp.Eq | sp.Ge | sp.Le) and _is_exactly_zero(each.lhs - each.rhs, point)
        for each in sp.Or.make_args(condition)
    )


def _is_exactly_zero(expression: sp.Expr, point: Point) -> bool:
    values = {
        each: sp.S(value)
        for each, value in point.items()
        if isinstance(value, Fraction | int | sp.Basic)
    }
    if any(
        abs(power.exp.xreplace(values)).is_Rational and abs(power.exp.xreplace(values)) > 999
        for power in expression.atoms(sp.Pow)
    ):
        return False
    # SymPy factors a number to take its root.
    has_roots = any(not each.exp.is_Integer for each in expression.atoms(sp.Pow))
    if has_roots and any(x.is_Rational and abs(x.p) + x.q > _LONGEST_ROOT for x in values.values()):
        return False
    with suppress(OutOfBudget, ZeroDivisionError):
        number = substituted(substituted(expression, values), values)
        signs = Signs(budget=Budget(5000))
        return isinstance(number, sp.Expr) and signs.ring.is_zero(signs.normal.polynomial(number))
    return False
