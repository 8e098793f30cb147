"""Partial derivatives that name what they hold, written in one set of coordinates.

(∂S/∂T)_p and (∂S/∂T)_V differ, and by how much depends on how V follows T and p.
"""

from collections.abc import Sequence

import sympy as sp

from critical_energy.expressions.operators import Partial, bare
from critical_energy.expressions.symbols import Variable, rebuilt
from critical_energy.proof.dependence.sites import DERIVATIVES, Unclear, nothing_says_how
from critical_energy.proof.dependence.ties import Functions, Symbols, Ties
from critical_energy.proof.problem import Problem

_MOST_COORDINATES = 3


def check_something_varies(ties: Ties) -> None:
    """Given only δ = CP, (∂δ/∂a)_P is asked because C depends on a, though nothing says so."""
    stated = frozenset().union(*(_mentioned(each, ties) for each in ties.problem.statements))
    unknown = ties.functions.keys() - ties.definitions.keys()
    for node in _holding(ties):
        roots, x = ties.roots(node.expr), node.variables[0]
        loose = roots - _system(node)
        if x not in stated and loose and not roots & unknown:
            raise nothing_says_how(loose, x)


def in_one_system(ties: Ties, preferred: Sequence[sp.Symbol] = ()) -> tuple[Problem, Functions]:
    """The other coordinates become functions of that set. Nothing changes if formulas give them."""
    nodes = _holding(ties)
    systems = list(dict.fromkeys(frozenset(map(ties.outer, _system(each))) for each in nodes))
    unknown = ties.functions.keys() - ties.definitions.keys()
    if len(systems) < 2 or not any(ties.reached(each) & unknown for each in nodes):
        return ties.problem, ties.declared
    named_ones = frozenset().union(*systems)
    if all(_holds_the_rest(each, named_ones, ties) for each in nodes):
        return ties.problem, ties.declared
    if (
        len({*map(len, systems), len(preferred or systems[0])}) > 1
        or len(systems[0]) > _MOST_COORDINATES
    ):
        raise Unclear("The derivatives and differentials disagree on how many symbols are free.")
    base = list(preferred) or _base(systems, ties)

    def by_jacobians(node: sp.Basic, parts: list[sp.Basic]) -> sp.Basic | None:
        if not isinstance(node, Partial) or not node.held:
            return None
        result = parts[0]
        for x in node.variables:
            held = sorted(_system(node) - {x}, key=lambda each: each.name)
            result = _jacobian([result, *held], base) / _jacobian([x, *held], base)
        return result

    states = (named_ones | ties.subjects) - {*base} - ties.definitions.keys()
    functions = dict.fromkeys(sorted(states, key=lambda each: each.name), tuple(base))
    problem = ties.problem.mapped(lambda each: rebuilt(each, by_jacobians))
    return problem, {**functions, **ties.declared}


def _holding(ties: Ties) -> list[Partial]:
    nodes = (each.node for each in ties.sites)
    return list(dict.fromkeys(each for each in nodes if isinstance(each, Partial) and each.held))


def _system(node: Partial) -> Symbols:
    return frozenset((*node.variables, *node.held))


def _holds_the_rest(node: Partial, coordinates: Symbols, ties: Ties) -> bool:
    """Whether it leaves no doubt about any coordinate that its declared functions take."""
    reached = ties.reached(node.expr, _system(node))
    unknown = (reached - _system(node)) & ties.functions.keys() - ties.definitions.keys()
    loose = (reached & coordinates) - _system(node) - ties.definitions.keys()
    return unknown <= ties.declared.keys() and not loose


def _base(systems: list[Symbols], ties: Ties) -> list[sp.Symbol]:
    """The arguments of a declared function, or else the system of which least is defined."""
    declared = {frozenset(each) for each in ties.declared.values()}
    dependent = ties.definitions.keys() | ties.declared.keys()
    best = min(systems, key=lambda each: (each not in declared, len(each & dependent)))
    return sorted(best, key=lambda each: each.name)


def _jacobian(functions: Sequence[sp.Expr], base: Sequence[sp.Symbol]) -> sp.Expr:
    def slope(function: sp.Expr, x: sp.Symbol) -> sp.Expr:
        if bare(function) in base:
            return sp.S(int(bare(function) == x))
        return Partial(function, [x], [each for each in base if each != x])

    return sp.Matrix([[slope(f, x) for x in base] for f in functions]).det(method="laplace")


def _mentioned(node: sp.Basic, ties: Ties) -> Symbols:
    """Its symbols, but not for standing below the line of a derivative."""
    if isinstance(node, Variable):
        return ties.typed(sp.Tuple(node, *ties.declared.get(node, ())))
    parts = node.args[:1] if isinstance(node, DERIVATIVES) else node.args
    return frozenset().union(*(_mentioned(each, ties) for each in parts))
