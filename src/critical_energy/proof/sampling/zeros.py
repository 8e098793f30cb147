"""The zeros of an expression in one variable, the others fixed: by a scan, or all for certain."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import Any

import sympy as sp

from critical_energy.expressions.conditions import CASEWISE, Eq, Ge, definedness, substituted
from critical_energy.expressions.evaluation import (
    Bracket,
    Evaluator,
    Point,
    Span,
    Undefined,
    rounded,
)
from critical_energy.expressions.intervals import correct_bits, magnitude
from critical_energy.expressions.symbols import Variable, without_constants
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.sampling import draws
from critical_energy.proof.signs.boxes import NOT_FOR_BOXES, Boxes, numerator, slope_of, span_of
from critical_energy.proof.signs.inference import Signs
from critical_energy.proof.solving.isolation import solutions

MOST_ZEROS = 12
_HIGHEST_DEGREE = 40
_LONGEST_COEFFICIENT = 400  # bits
_ENCLOSURES = 2000
_HALVINGS = 60
_STEPS_FOR_A_TAIL = 6000
_NOT_ANALYTIC = (*CASEWISE, sp.floor, sp.ceiling, sp.frac, sp.Mod, sp.atan2, sp.acot)


def scanned(
    expression: sp.Expr,
    variable: Variable,
    point: Point,
    halvings: int,
    hints: Iterable[Fraction] = (),
) -> list[Bracket]:
    """Short intervals over which the sign changes, nearest to zero first. Some may be missed."""
    if (exact := _of_polynomial(expression, variable, point)) is not None:
        return exact
    near = [x for hint in hints for x in draws.around(hint, (draws.NEAR, draws.NEARER))]
    near = [each for each in near if draws.allows(variable, each)]
    grid = sorted({*draws.grid(variable, per_decade=2), *near})
    values = [(x, _value(expression, {**point, variable: x})) for x in grid]
    found = [Bracket(expression, x, x) for x, value in values if value == 0]
    changes = [(a, b) for a, b in pairwise(values) if a[1] and b[1] and (a[1] > 0) != (b[1] > 0)]

    def urgency(each: Any) -> tuple[bool, Fraction]:
        return each[0][0] not in near, abs(each[0][0])

    for (low, first), (high, last) in sorted(changes, key=urgency)[:MOST_ZEROS]:
        bracket, value = _narrowed(Bracket(expression, low, high), variable, point, halvings)
        # A pole or a jump changes the sign too.
        if value is not None and abs(value) < max(abs(first), abs(last)) / 1000:
            found.append(bracket)
    return sorted(found, key=lambda each: abs(each.low))


def isolated(
    expression: sp.Expr, variable: Variable, point: Point, conditions: Sequence[sp.Basic] = ()
) -> tuple[list[Bracket], bool]:
    """The zeros at which the conditions may hold, and whether they are proved to be all."""
    if (exact := _of_polynomial(expression, variable, point)) is not None:
        return exact, True
    if expression.has(*NOT_FOR_BOXES):
        return [], False
    above = numerator(expression)
    numbers = {x: sp.S(y) for x, y in point.items() if isinstance(y, Fraction)}
    own = [x for x in conditions if without_constants(x).free_symbols <= {variable, *point}]

    def has_none(tail: sp.Basic) -> bool:
        known = [substituted(x, numbers) for x in (tail, *own, Eq(expression, 0))]
        return Signs(known, budget=Budget(_STEPS_FOR_A_TAIL)).is_contradictory

    whole = span_of(variable, has_none)
    if whole is None:
        return [], False
    boxes, found, is_complete = Boxes(_ENCLOSURES, order=3), [], True
    waiting = [(whole.low, whole.high, 0)]
    with suppress(OutOfBudget):
        while waiting:
            low, high, depth = waiting.pop()
            box = {**point, variable: Span(low, high)}
            if 0 not in boxes.signs(above, box) or any(boxes.rules_out(x, box) for x in own):
                continue
            if (single := _only_zero(boxes, above, variable, box)) is not None:
                found += [_narrowed(each, variable, point, 40)[0] for each in single]
            elif depth < _HALVINGS:
                middle = Fraction(0) if low < 0 < high else (low + high) / 2
                waiting += [(middle, high, depth + 1), (low, middle, depth + 1)]
            else:
                is_complete = False
        return _within_range(found, variable), is_complete
    return _within_range(found, variable), False


def of_system(
    equations: Sequence[tuple[sp.Expr, Variable]], point: Point, conditions: Sequence[sp.Basic]
) -> tuple[list[dict[Variable, Any]], bool]:
    """`isolated`, for each equation's unknown in turn."""
    points, is_complete = [dict(point)], True
    for equation, unknown in equations:
        found = [(each, *isolated(equation, unknown, each, conditions)) for each in points]
        is_complete &= all(is_all for _, _, is_all in found)
        points = [each | {unknown: as_value(x)} for each, roots, _ in found for x in roots]
    return points, is_complete


def as_value(bracket: Bracket) -> Bracket | Fraction:
    return bracket if bracket.low < bracket.high else bracket.low


def crossings(expression: sp.Expr, variable: Variable, draft: Point) -> list[Fraction]:
    """Values of one variable, the others fixed, at or next to which the expression is zero."""
    found = solutions(expression, sp.S.Zero, variable) if expression.count(variable) < 3 else None
    if found is None:
        return [each.low for each in scanned(expression, variable, draft, 36)[:4]]
    values = []
    for value, _ in found:
        try:
            at = Evaluator(draft, 240)
            number = None if value is None else at.value(value)
        except (Undefined, KeyError):
            continue
        if isinstance(number, Fraction):
            values.append(number)
        elif number is not None and correct_bits(number) > 130 and abs(magnitude(number)) < 900:
            values.append(rounded(at.middle(number), 40))
    return values


def is_monotonic(expression: sp.Expr, variable: Variable) -> bool:
    """Whether it is continuous on one interval of the variable, and only rises or only falls."""
    if any(each.has_free(variable) for each in expression.atoms(*_NOT_ANALYTIC, *NOT_FOR_BOXES)):
        return False
    needs = [each for each in definedness(expression) if each.has_free(variable)]
    with suppress(OutOfBudget):
        signs = Signs([each for each in needs if _is_a_half_line(each, variable)], (), [expression])
        if not all(_is_a_half_line(each, variable) or signs.decides(each) for each in needs):
            return False
        return any(signs.decides(Ge(x * slope_of(expression, variable), 0)) for x in (1, -1))
    return False


def _is_a_half_line(need: sp.Basic, variable: Variable) -> bool:
    is_inequality = isinstance(need, sp.Gt | sp.Ge | sp.Lt | sp.Le)
    return is_inequality and not slope_of(need.lhs - need.rhs, variable).has(variable)


def _only_zero(
    boxes: Boxes, expression: sp.Expr, variable: Variable, box: Point
) -> list[Bracket] | None:
    """The one zero, or none, of what is strictly monotonic on the box. None if that is unclear."""
    low, high = box[variable].low, box[variable].high
    try:
        Evaluator(box, 100).value(expression)
    except Undefined:
        return None
    slope = boxes.signs(slope_of(expression, variable), box, order=2)
    if not slope or slope >= {-1, 1} or (0 in slope and expression.has(*_NOT_ANALYTIC)):
        return None
    first, last = (boxes.signs(expression, {**box, variable: x}) for x in (low, high))
    if len(first) != 1 or len(last) != 1 or first == last == {0}:
        return None
    if 0 in first | last:
        return [Bracket(expression, *[low if 0 in first else high] * 2)]
    return [] if first == last else [Bracket(expression, low, high)]


def _within_range(found: Iterable[Bracket], variable: Variable) -> list[Bracket]:
    kept = (x for x in found if draws.allows(variable, x.low) or draws.allows(variable, x.high))
    return sorted(dict.fromkeys(kept), key=lambda each: abs(each.low))


def _value(expression: sp.Expr, point: Point) -> Any:
    at = Evaluator(point, 120)
    try:
        number = at.value(expression)
        return at.middle(number) * abs(at.sign(number))
    except (Undefined, KeyError):
        return None


def _narrowed(
    bracket: Bracket, variable: Variable, point: Point, halvings: int
) -> tuple[Bracket, Any]:
    """A shorter bracket, and the last value that was seen in it."""
    low, high = bracket.low, bracket.high
    first = value = _value(bracket.expression, {**point, variable: low})
    for _ in range(halvings if first else 0):
        middle = (low + high) / 2
        if (value := _value(bracket.expression, {**point, variable: middle})) is None:
            break
        if not value:
            return Bracket(bracket.expression, middle, middle), value
        low, high = (middle, high) if (value > 0) == (first > 0) else (low, middle)
    return Bracket(bracket.expression, low, high), value


@cache
def _coefficients(expression: sp.Expr, variable: Variable) -> list[sp.Expr] | None:
    above = numerator(expression)
    powers = [each.exp for each in above.atoms(sp.Pow) if each.base.has_free(variable)]
    if not above.is_polynomial(variable) or sum(powers) > 4 * _HIGHEST_DEGREE:
        return None
    if sp.count_ops(above) > 100 or (whole := sp.Poly(above, variable)).degree() > _HIGHEST_DEGREE:
        return None
    return list(whole.all_coeffs())


def _of_polynomial(expression: sp.Expr, variable: Variable, point: Point) -> list[Bracket] | None:
    """All the real roots, if the coefficients are fractions at this point."""
    at, shares = Evaluator(point, 120), []
    for each in _coefficients(expression, variable) or ():
        try:
            share = at.value(each)
        except (Undefined, KeyError):
            return None
        if not isinstance(share, Fraction):
            return None
        if (share.numerator * share.denominator).bit_length() > _LONGEST_COEFFICIENT:
            return None
        shares.append(sp.S(share))
    if not any(shares):
        return None
    found = []
    for factor, _ in sp.Poly(shares, variable, domain=sp.QQ).factor_list()[1]:
        if factor.degree() == 1:
            root = draws.as_fraction(-factor.nth(0) / factor.nth(1))
            found.append(Bracket(expression, root, root))
            continue
        for ends in factor.intervals(sqf=True, fast=True):
            bracket = Bracket(factor.as_expr(), *map(draws.as_fraction, ends))
            for _ in range(_HALVINGS):
                bracket = _narrowed(bracket, variable, {}, 10)[0]
                if bracket.high - bracket.low < abs(bracket.low) * draws.NEARER:
                    break
            found.append(bracket)
    return _within_range(found, variable)
