"""Limits and infinite series as formulas, so that a search can evaluate them."""

from collections.abc import Iterable

import sympy as sp

from critical_energy.expressions.calculus import carried_out
from critical_energy.proof.calculus.regularity import Convergent
from critical_energy.proof.calculus.values import Case, binders_in, cases_of, swapped
from critical_energy.proof.solving.regions import Region


def without_limits(expression: sp.Basic, conditions: Iterable[sp.Basic] = ()) -> sp.Basic:
    """Equal to the expression wherever the conditions hold.

    A limit stays, perhaps as the last piece of a Piecewise, wherever no finite value is proved.
    """
    if not expression.has(sp.Limit, sp.Sum):
        return expression
    expression = carried_out(expression)
    region = Region({}, tuple(each for each in conditions if not binders_in(each)))
    nodes = [each for each in binders_in(expression) if _is_a_limit(each)]
    return swapped(expression, {x: _by_cases(x, list(cases_of(x, region))) for x in nodes})


def _is_a_limit(node: sp.Expr) -> bool:
    return isinstance(node, sp.Limit) or (
        isinstance(node, sp.Sum) and any(high.is_infinite for _, _, high in node.limits)
    )


def _by_cases(node: sp.Expr, cases: list[Case]) -> sp.Expr:
    known = [x for x in cases if x.value is not None and not x.value.has(Convergent)]
    if not known:
        return node
    otherwise = known.pop().value if len(known) == len(cases) else node
    pieces = [(x.value, sp.And(*x.conditions)) for x in known if x.value != otherwise]
    return sp.Piecewise(*pieces, (otherwise, True)) if pieces else otherwise
