"""Signs and inequalities proved by enclosure, on boxes that are halved until each is settled."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

import sympy as sp

from critical_energy.expressions.conditions import Gt
from critical_energy.expressions.evaluation import (
    SIGNS_ALLOWED,
    Evaluator,
    NotReal,
    Singular,
    Span,
    Undefined,
)
from critical_energy.expressions.plain_signs import ANY, SignSet
from critical_energy.expressions.symbols import Variable, variables_in, without_constants
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.signs.inference import Signs

Box = Mapping[Variable, Any]  # a Span, or whatever else a point may hold

NOT_FOR_BOXES = (sp.Integral, sp.Sum, sp.Product, sp.Limit)
_BITS = 100
_MOST_VARIABLES = 3
_ENCLOSURES = 4000
_HALVINGS = 36  # for each variable
_REACHES = (2, 16, 1024)
_STEPS_FOR_A_TAIL = 6000
_RATIOS = {
    sp.tan: lambda x: sp.sin(x) / sp.cos(x),
    sp.cot: lambda x: sp.cos(x) / sp.sin(x),
    sp.sec: lambda x: 1 / sp.cos(x),
    sp.csc: lambda x: 1 / sp.sin(x),
}


class Verdict(NamedTuple):
    """`suspect` is the middle of a box that could not be settled."""

    is_proved: bool
    suspect: dict[Variable, Fraction] | None = None


def throughout(goal: sp.Basic, conditions: Sequence[sp.Basic]) -> Verdict:
    """Whether a comparison is true wherever its sides are real and the conditions hold.

    With `false` as the goal: whether the conditions hold nowhere.
    """
    variables = variables_in([goal, *conditions])
    if len(variables) > _MOST_VARIABLES or any(x.has(*NOT_FOR_BOXES) for x in (goal, *conditions)):
        return Verdict(False)

    def holds_in(tail: sp.Basic) -> bool:
        return Signs([tail, *conditions], (), [goal], Budget(_STEPS_FOR_A_TAIL)).decides(goal)

    whole = {each: span_of(each, holds_in) for each in variables}
    if None in whole.values():
        return Verdict(False)
    boxes = Boxes(_ENCLOSURES, order=3 if len(variables) == 1 else 1)
    waiting: list[tuple[Box, int]] = [(whole, 0)]
    with suppress(OutOfBudget):
        while waiting:
            box, depth = waiting.pop()
            if any(boxes.rules_out(each, box) for each in conditions) or boxes.shows(goal, box):
                continue
            if depth >= _HALVINGS * len(variables):
                return Verdict(False, middle_of(box))
            waiting += [
                (each, depth + 1) for each in halves(box, variables[depth % len(variables)])
            ]
        return Verdict(True)
    return Verdict(False)


def span_of(variable: Variable, holds_in: Callable[[sp.Basic], bool]) -> Span | None:
    """One that covers the range, but for the tails in which there is nothing to look for."""
    ends = [_beyond(variable.range.low, -1), _beyond(variable.range.high, 1)]
    for at, side in enumerate((-1, 1)):
        start = side * max(0, side * (ends[1 - at] or 0))
        for reach in _REACHES if ends[at] is None else ():
            with suppress(OutOfBudget):
                if holds_in(Gt(side * (variable - sp.S(start)), reach)):
                    ends[at] = Fraction(start + side * reach)
                    break
        if ends[at] is None:
            return None
    return Span(*(each for each in ends if each is not None))


def halves(box: Box, variable: Variable) -> Iterator[Box]:
    low, high = box[variable].low, box[variable].high
    # Formulas often touch or change at zero, and only an end of a box is exact.
    middle = Fraction(0) if low < 0 < high else (low + high) / 2
    yield {**box, variable: Span(middle, high)}
    yield {**box, variable: Span(low, middle)}


def middle_of(box: Box) -> dict[Variable, Any]:
    return {x: (y.low + y.high) / 2 if isinstance(y, Span) else y for x, y in box.items()}


class Boxes:
    """`order` is that of the highest derivative to look at."""

    def __init__(self, enclosures: int, order: int) -> None:
        self._budget = Budget(enclosures)
        self._order = order

    def shows(self, goal: sp.Basic, box: Box) -> bool:
        if not goal.is_Relational:
            return goal is sp.true
        allowed = SIGNS_ALLOWED[goal.rel_op]
        return self.signs(_difference(goal), box, enough=allowed) <= allowed

    def rules_out(self, condition: sp.Basic, box: Box) -> bool:
        if isinstance(condition, sp.And | sp.Or):
            parts = (self.rules_out(each, box) for each in condition.args)
            return any(parts) if isinstance(condition, sp.And) else all(parts)
        if not condition.is_Relational:
            return condition is sp.false
        if isinstance(condition, sp.Eq):
            return 0 not in self.signs(numerator(_difference(condition)), box)
        return (
            not self.signs(_difference(condition), box, order=0) & SIGNS_ALLOWED[condition.rel_op]
        )

    def signs(
        self, expression: sp.Expr, box: Box, order: int | None = None, enough: SignSet = frozenset()
    ) -> SignSet:
        """Those that it may have within the box and the ranges: none, if it has no value there.

        Fewer than all three also mean that it is continuous on the box.
        """
        order = self._order if order is None else order
        self._budget.spend(1)
        at = Evaluator(box, _BITS)
        try:
            signs = frozenset(at.signs(at.value(expression)))
        except (NotReal, Singular):
            return frozenset()
        except Undefined:
            return ANY
        moving = [x for x, y in box.items() if isinstance(y, Span) and expression.has_free(x)]
        if order and moving and len(signs) > 1 and not signs <= enough:
            signs &= self._by_mean_value(expression, moving, at)
        for variable in moving if order and len(signs) > 1 and not signs <= enough else ():
            slope = self.signs(slope_of(expression, variable), box, order - 1)
            if slope and not slope >= {-1, 1}:
                return signs & self._between_faces(expression, box, variable, slope, order)
        return signs

    def _by_mean_value(self, expression: sp.Expr, moving: list[Variable], at: Evaluator) -> SignSet:
        middle = middle_of(at.point)
        with suppress(Undefined):
            value = Evaluator(middle, _BITS).value(expression)
            for each in moving:
                step = at.subtract(at.value(each), middle[each])
                value = at.add(value, at.multiply(at.value(slope_of(expression, each)), step))
            return frozenset(at.signs(value))
        return ANY

    def _between_faces(
        self, expression: sp.Expr, box: Box, variable: Variable, slope: SignSet, order: int
    ) -> SignSet:
        ends = [box[variable].low, box[variable].high][:: -1 if -1 in slope else 1]
        least, most = (self.signs(expression, {**box, variable: x}, order) or ANY for x in ends)
        low, high = min(least), max(most)
        if 0 not in slope:
            low += low == 0 and _is_left_out(ends[0], variable)
            high -= high == 0 and _is_left_out(ends[1], variable)
        return frozenset(range(low, high + 1))


@cache
def slope_of(expression: sp.Expr, variable: Variable) -> sp.Expr:
    return expression.diff(variable)


@cache
def numerator(expression: sp.Expr) -> sp.Expr:
    """It is zero wherever the expression is, and has no poles to halt the halving."""
    plain = without_constants(expression)
    for function, ratio in _RATIOS.items():
        plain = plain.replace(function, ratio)
    # Only the outer quotients: SymPy would split a root over a quotient's two parts.
    inner = {x: sp.Dummy() for x in plain.atoms(sp.Pow, sp.Function) if not _is_whole_power(x)}
    above = sp.together(plain.xreplace(inner)).as_numer_denom()[0]
    return above.xreplace({stand_in: part for part, stand_in in inner.items()})


def _is_whole_power(node: sp.Expr) -> bool:
    return bool(node.is_Pow and node.exp.is_Integer)


@cache
def _difference(comparison: sp.Basic) -> sp.Expr:
    return without_constants(comparison.lhs - comparison.rhs)


def _is_left_out(value: Fraction, variable: Variable) -> bool:
    own = variable.range
    ends = ((own.low, own.low_closed), (own.high, own.high_closed))
    return any(end == sp.S(value) and not is_closed for end, is_closed in ends)


def _beyond(end: sp.Expr, side: int) -> Fraction | None:
    """The end of a range, or a fraction just outside it."""
    if not end.is_finite:
        return None
    outer = end if end.is_Rational else (sp.floor(end * 10**20) + (side > 0)) / 10**20
    return Fraction(outer.p, outer.q)
