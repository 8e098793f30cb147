"""An equation with an indefinite integral says that its sides have one derivative, and no jump."""

from collections.abc import Iterator
from itertools import combinations

import sympy as sp

from critical_energy.expressions.conditions import Eq
from critical_energy.expressions.operators import bare
from critical_energy.notation.text_printer import text
from critical_energy.proof.dependence.sites import (
    DERIVATIVES,
    Unclear,
    outermost,
    sites_in,
    stand_in,
)
from critical_energy.proof.dependence.ties import Ties
from critical_energy.proof.problem import Problem
from critical_energy.proof.prover import proves
from critical_energy.proof.solving.regions import regions

_MOST_INTEGRALS = 4
_Change = dict[sp.Basic, sp.Basic]


def differentiated(problem: Problem) -> Problem:
    def of(statement: sp.Basic) -> sp.Basic:
        variables = _indefinite(statement)
        if not variables:
            return statement
        if not isinstance(statement, sp.Eq) or len(variables) > _MOST_INTEGRALS:
            raise Unclear("An indefinite integral has no one value: give it limits.")
        return Eq(*(sp.Derivative(side, *variables) for side in statement.args))

    return problem.mapped(of)


def possible_jump(ties: Ties) -> str:
    """Where a claimed antiderivative is not proved continuous, as a sentence. Poles may stay."""
    given = [each for each in ties.problem.hypotheses if not isinstance(each, sp.Eq)]
    for goal in ties.problem.goals:
        if not (variables := _indefinite(goal)):
            continue
        gap = bare(goal.lhs - goal.rhs)
        while known := gap.free_symbols & ties.definitions.keys() - {*variables}:
            gap = gap.xreplace({each: bare(ties.definitions[each]) for each in known})
        gap = gap.xreplace({x: stand_in(x, "an integral") for x in outermost(gap, sp.Integral)})
        jumps: dict[sp.Expr, tuple[_Change, _Change]] = {}
        for place, node, below, above in _jumps(gap):
            if place.has(*variables):
                is_reversed = -place in jumps
                sides = jumps.setdefault(-place if is_reversed else place, ({}, {}))
                sides[is_reversed][node], sides[not is_reversed][node] = below, above
        shared = {x for x, y in combinations(jumps, 2) if regions([Eq(x, 0), Eq(y, 0)])}
        for place, (before, after) in jumps.items():
            there = [] if isinstance(place, sp.frac) else [Eq(place, 0)]
            is_continuous = Eq(gap.xreplace(before), gap.xreplace(after))
            if place in shared or len(variables) > 1 or not proves(is_continuous, given + there):
                return f"The derivatives agree, but a side may jump where {text(place)} = 0."
    return ""


def _jumps(expression: sp.Expr) -> Iterator[tuple[sp.Expr, sp.Basic, sp.Basic, sp.Basic]]:
    """What is zero at each, the part that jumps, and its values just below and above that zero."""
    for node in sp.preorder_traversal(expression):
        if isinstance(node, sp.sign | sp.Heaviside):
            yield node.args[0], node, node.func(-1), sp.S.One
        elif isinstance(node, sp.floor | sp.ceiling):
            above = node.args[0] + int(isinstance(node, sp.ceiling))
            yield sp.frac(node.args[0], evaluate=False), node, above - 1, above
        elif node.is_Relational:
            yield node.lhs - node.rhs, node, node.func(-1, 0), node.func(1, 0)


def _indefinite(node: sp.Basic) -> list[sp.Symbol]:
    """The variables of the deepest nest of them that no derivative undoes."""
    inner = max(map(_indefinite, node.args), key=len, default=[])
    if isinstance(node, DERIVATIVES):
        for site in sites_in([node]):
            inner = [each for each in inner if site.node is not node or each != site.variable]
    if isinstance(node, sp.Integral):
        return [*inner, *(limits[0] for limits in node.limits if len(limits) == 1)]
    return inner
