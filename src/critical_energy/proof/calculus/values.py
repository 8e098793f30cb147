"""The exact value of an integral, a limit or a sum, in as many cases as its parameters need."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import sympy as sp

from critical_energy.expressions.calculus import BINDERS, carried_out, parts_with_a_domain
from critical_energy.expressions.conditions import Eq, Ge, Gt, definedness, is_singular
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.symbols import Variable, replaced, symbol, without_constants
from critical_energy.proof.calculus.approach import Approach
from critical_energy.proof.calculus.expansion import NotRealNearby
from critical_energy.proof.calculus.facts import WITH_SIGN, Facts, Open, Unknown
from critical_energy.proof.calculus.integrals import integrated
from critical_energy.proof.calculus.regularity import Convergent, real
from critical_energy.proof.calculus.sums import summed
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.solving.regions import Region, is_empty, regions

_STEPS = 400_000
_STEPS_A_CASE = 10_000
_MOST_QUESTIONS = 6


class Case(NamedTuple):
    """With no value, nothing is known there: not even whether one exists.

    Each condition is real where those before it hold.
    """

    conditions: tuple[sp.Basic, ...]
    value: sp.Expr | None


def binders_in(expression: sp.Basic) -> list[sp.Expr]:
    """The outermost integrals, limits and sums that are still to be worked out."""
    if isinstance(expression, Convergent) or not expression.has(*BINDERS):
        return []
    if isinstance(expression, BINDERS):
        return [expression]
    return list(dict.fromkeys(each for part in expression.args for each in binders_in(part)))


def swapped(expression: sp.Basic, values: Mapping[sp.Expr, sp.Expr]) -> sp.Basic:
    """Replace outermost binders, and leave comparisons standing."""
    if expression in values:
        return values[expression]
    if isinstance(expression, BINDERS) or not expression.has(*BINDERS):
        return expression
    parts = (swapped(each, values) for each in expression.args)
    if expression.is_Relational:
        return expression.func(*parts, evaluate=False)
    return expression.func(*parts)


def cases_of(node: sp.Expr, region: Region, hints: Sequence[sp.Expr] = ()) -> Iterator[Case]:
    """Cases that cover the region. A value is proved real, or is nan. `hints` may equal it."""
    facts = Facts(map(without_constants, region.conditions), Budget(_STEPS))
    values = {each: without_constants(value) for each, value in region.values.items()}
    node = _at(without_constants(_renamed(node)), values)
    return _cases(node, facts, [replaced(without_constants(x), values) for x in hints], ())


def _cases(
    node: sp.Expr, facts: Facts, hints: list[sp.Expr], assumed: tuple[sp.Basic, ...], depth: int = 0
) -> Iterator[Case]:
    try:
        facts.budget.spend(_STEPS_A_CASE)
        value = real(_closed(node, facts, hints), facts)
    except (Unknown, OutOfBudget, RecursionError, sp.PolynomialError, NotImplementedError):
        yield Case(assumed, None)
        return
    except Open as question:
        expression, signs = question.expression, question.signs
    else:
        yield Case(assumed, value)
        return
    if depth >= _MOST_QUESTIONS:
        yield Case(assumed, None)
        return
    for sign in sorted(signs, key=lambda each: (each == 0, -each)):
        condition, narrower = WITH_SIGN[sign](expression, 0), facts.with_sign(expression, sign)
        if is_empty(narrower.conditions):
            continue
        if sign:
            yield from _cases(node, narrower, hints, (*assumed, condition), depth + 1)
            continue
        parts = regions(narrower.conditions)
        for part in parts:
            values = dict(part.values)
            own = [*(Eq(*each) for each in values.items()), *part.conditions] if parts[1:] else []
            own = [need for each in own for need in (*definedness(each), each)]
            there = _at(node, values)
            if isinstance(there, sp.Limit) and is_singular(there.args[0]) > is_singular(
                node.args[0]
            ):
                # It divides by zero whatever its variable is, which is not to diverge.
                yield Case((*assumed, condition, *own), sp.nan)
                continue
            yield from _cases(
                there,
                Facts(part.conditions, facts.budget).with_sign(replaced(expression, values), 0),
                [replaced(each, values) for each in hints],
                (*assumed, condition, *own),
                depth + 1,
            )


def _closed(expression: sp.Expr, facts: Facts, hints: Sequence[sp.Expr] = ()) -> sp.Expr:
    values = {node: real(_value(node, facts, hints), facts) for node in binders_in(expression)}
    return swapped(expression, values)


def _value(node: sp.Expr, facts: Facts, hints: Sequence[sp.Expr]) -> sp.Expr:
    if isinstance(node, sp.Integral):
        return integrated(node, facts, _closed, hints)
    if isinstance(node, sp.Limit):
        return _limit(node, facts)
    if (written_out := carried_out(node)) != node:
        return _closed(written_out, facts, hints)
    if not isinstance(node, sp.Sum):
        raise Unknown
    _, low, high = node.limits[-1]
    if not (low.is_infinite or high.is_infinite):
        facts.require(Ge(real(high, facts), real(low, facts) - 1))
    return summed(node, facts, _closed, hints)


def _limit(node: sp.Limit, facts: Facts) -> sp.Expr:
    """From both sides, it is from within the variable's range and the expression's domain."""
    function, variable, point, direction = node.args
    if point in (sp.oo, -sp.oo):
        sides: Iterable[int] = [-int(sp.sign(point))]
    else:
        point = real(_closed(point, facts), facts)
        sides = [side for side, sign in ((1, "+"), (-1, "-")) if sign in str(direction)]
        if str(direction) == "+-" and point in (variable.range.low, variable.range.high):
            sides = [1 if point == variable.range.low else -1]
    values = []
    for side in sides:
        with suppress(NotRealNearby):
            approach = Approach(variable, point, side, facts)
            values.append(approach.limit(_closed_nearby(function, approach)))
    if not values or not facts.truth(Eq(values[0], values[-1])):
        raise Unknown
    return values[0]


def _closed_nearby(function: sp.Expr, approach: Approach) -> sp.Expr:
    if not binders_in(function):
        return function
    variable, point = approach.variable, approach.point
    free = symbol(variable.name)
    function = replaced(function, {variable: free})
    gap = free * sp.sign(point) if point.is_infinite else approach.side * (free - point)
    nearby = approach.facts.given(Gt(gap, 0))
    try:
        for _ in range(_MOST_QUESTIONS):
            try:
                return replaced(_closed(function, nearby), {free: variable})
            except Open as question:
                if free not in question.expression.free_symbols:
                    raise
                sign = approach.sign(question.expression.xreplace({free: variable}))
                nearby = nearby.with_sign(question.expression, sign)
    except NotRealNearby:
        pass
    raise Unknown


def _renamed(node: sp.Expr) -> sp.Expr:
    """With bound variables of its own, which no condition and no substitution can touch."""
    function = swapped(node.args[0], {x: _renamed(x) for x in binders_in(node.args[0])})
    if isinstance(node, sp.Limit):
        _, old, point, direction = node.args
        new = _like(old)
        return sp.Limit(function.xreplace({old: new}), new, point, direction)
    *inner, (old, *ends) = node.limits
    if inner:
        function = _renamed(node.func(node.function, *inner))
    if len(ends) != 2:
        return node
    new = symbol(old.name)
    return node.func(function.xreplace({old: new}), (new, *ends))


def _like(old: sp.Symbol) -> Variable:
    has_interval = isinstance(old, Variable) and not old.range.values
    return symbol(old.name, range=str(old.range)) if has_interval else symbol(old.name)


def _at(node: sp.Expr, values: Mapping[Variable, sp.Expr]) -> sp.Expr:
    """Substitute, and keep the parts that a factor of zero would hide: they must still be real."""
    if not node.free_symbols & set(values):
        return node
    if not isinstance(node, BINDERS):
        return replaced(node, dict(values))
    function = node.args[0]
    parts = [_at(each, values) for each in parts_with_a_domain(function)]
    whole = swapped(function, {x: _at(x, values) for x in binders_in(function)}).xreplace(values)
    lost = [each for each in parts if not whole.has(each) and not each.is_Rational]
    others = (each.xreplace(values) for each in node.args[1:])
    return node.func(Provided(whole, *lost) if lost else whole, *others)
