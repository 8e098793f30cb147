"""Givens such as dM/dx = V, which say what V is, if anything asks how V varies."""

from dataclasses import replace

import sympy as sp

from critical_energy.expressions.conditions import Eq
from critical_energy.expressions.operators import At, bare
from critical_energy.expressions.plain_signs import plain_signs
from critical_energy.proof.dependence.notation import Setting
from critical_energy.proof.dependence.sites import DERIVATIVES, outermost, sites_in, varied_in
from critical_energy.proof.dependence.ties import Symbols, Ties
from critical_energy.proof.problem import Problem
from critical_energy.proof.solving.isolation import only_solution


def with_rates_defined(setting: Setting, holding: Symbols) -> Setting:
    ties = Ties(setting.problem, setting.functions)
    given = tuple(
        _as_definition(each, ties, holding) if each in ties.constraints else each
        for each in setting.problem.hypotheses
    )
    return replace(setting, problem=Problem(setting.problem.goals, given))


def _as_definition(equation: sp.Eq, ties: Ties, holding: Symbols) -> sp.Eq:
    slopes = [] if equation.has(At) else outermost(bare(equation), DERIVATIVES)
    stand_ins = {each: sp.Dummy(real=True) for each in slopes}
    gap = bare(equation.lhs - equation.rhs).xreplace(stand_ins)
    inside = ties.reached(sp.Tuple(*slopes))
    names = ties.typed(equation) - inside - holding - ties.definitions.keys() if slopes else ()
    is_explicit = not inside & ties.functions.keys() - ties.definitions.keys()
    for name in sorted(names, key=lambda each: each.name):
        is_an_operand = any(name == bare(each.operand) for each in ties.sites)
        if name == bare(equation.rhs).as_coeff_Mul()[1]:
            is_asked = _is_followed(name, equation, ties)
        else:
            is_a_factor = name in sp.Mul.make_args(bare(equation.rhs))
            is_asked = is_an_operand and (is_explicit or is_a_factor)
        is_solvable = is_asked and 0 not in plain_signs(gap.diff(name))
        if is_solvable and (value := only_solution(gap, name)) is not None:
            return Eq(name, value.xreplace({y: x for x, y in stand_ins.items()}))
    return equation


def _is_followed(name: sp.Symbol, equation: sp.Eq, ties: Ties) -> bool:
    """Whether it is a function, stands under a derivative or an integral, or has its own slope."""
    if name in ties.declared or any(name in ties.reached(each.operand) for each in ties.sites):
        return True
    own = {each.subject: _order(each.node) for each in reversed([*sites_in([equation])])}
    return any(_order(x.node) > own[x.subject] for x in ties.sites if x.subject in own)


def _order(node: sp.Basic) -> int:
    if not isinstance(node, DERIVATIVES):
        return 0
    return len(varied_in(node)) + _order(bare(node.args[0]))
