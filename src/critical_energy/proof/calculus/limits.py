"""Limits and infinite series as formulas, so that a search can evaluate them."""

from collections.abc import Iterable
from itertools import takewhile

import sympy as sp

from critical_energy.expressions.calculus import carried_out
from critical_energy.expressions.conditions import definedness
from critical_energy.proof.calculus.regularity import Convergent
from critical_energy.proof.calculus.values import Case, binders_in, cases_of, swapped
from critical_energy.proof.solving.regions import Region


def without_limits(
    expression: sp.Basic, conditions: Iterable[sp.Basic] = (), *, or_integrals: bool = False
) -> sp.Basic:
    """Equal to the expression wherever the conditions hold.

    A limit stays, perhaps as the last piece of a Piecewise, wherever no finite value is proved.
    """
    if not expression.has(sp.Limit, sp.Sum, *[sp.Integral] * or_integrals):
        return expression
    expression = carried_out(expression)
    region = Region({}, tuple(each for each in conditions if not binders_in(each)))
    nodes = [each for each in binders_in(expression) if or_integrals or _is_a_limit(each)]
    return swapped(expression, {x: _by_cases(x, list(cases_of(x, region))) for x in nodes})


def _is_a_limit(node: sp.Expr) -> bool:
    return isinstance(node, sp.Limit) or (
        isinstance(node, sp.Sum) and any(high.is_infinite for _, _, high in node.limits)
    )


def _by_cases(node: sp.Expr, cases: list[Case]) -> sp.Expr:
    values = [node if x is None or x.has(Convergent) else x for _, x in cases]
    result = node if node in values or not values else values[-1]
    last = result
    for (conditions, _), value in zip(cases, values, strict=True):
        if value != last:
            result = _provided_that(conditions, value, result)
    return result


def _provided_that(conditions: tuple[sp.Basic, ...], value: sp.Expr, otherwise: sp.Expr) -> sp.Expr:
    """Nested where a condition may have no meaning unless the earlier ones hold."""
    plain = list(takewhile(lambda each: not definedness(each), conditions[1:]))
    if later := conditions[1 + len(plain) :]:
        value = _provided_that(later, value, otherwise)
    pieces = otherwise.args if isinstance(otherwise, sp.Piecewise) else [(otherwise, True)]
    return sp.Piecewise((value, sp.And(*conditions[:1], *plain)), *pieces)
