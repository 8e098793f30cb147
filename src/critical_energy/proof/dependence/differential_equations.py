"""A claim that says what solves a given differential equation."""

from dataclasses import dataclass, replace

import sympy as sp

from critical_energy.expressions.conditions import Eq, Ne, kinks
from critical_energy.expressions.operators import At, Provided, bare
from critical_energy.expressions.symbols import rebuilt, symbol
from critical_energy.proof.dependence.notation import Setting, value_symbol
from critical_energy.proof.dependence.readings import Reading
from critical_energy.proof.dependence.sites import DERIVATIVES, varied_in
from critical_energy.proof.dependence.unknowns import Unknown
from critical_energy.proof.problem import Problem
from critical_energy.proof.solving.isolation import only_solution


@dataclass(frozen=True)
class Candidate:
    """The claim, taken as given, and what it must then satisfy."""

    satisfies: Setting
    is_unique: Setting | None  # that nothing is singular on the way from the initial values
    may_refute: bool


def is_about_a_solution(reading: Reading) -> bool:
    """Whether the claim ties a law's variable to anything, without a derivative."""
    ties, goals = reading.ties, sp.Tuple(*reading.setting.problem.goals)
    functions = frozenset(each.function for each in reading.laws)
    variables = {x for each in functions for x in ties.typed(sp.Tuple(*ties.functions[each]))}
    starts = frozenset(x for x, value in ties.definitions.items() if isinstance(bare(value), At))
    plain = goals.xreplace(dict.fromkeys(goals.atoms(At), sp.Dummy()))
    has_slope = plain.has(*DERIVATIVES) or any(
        ties.definitions[each].has(*DERIVATIVES)
        for each in (ties.reached(goals, starts) - starts) & ties.definitions.keys()
    )
    return not has_slope and bool(ties.reached(goals, functions) & variables)


def candidate_of(reading: Reading) -> Candidate | None:
    """None unless the claim gives the function, or its variable, for one ordinary equation."""
    problem, ties = reading.setting.problem, reading.ties
    if not len(reading.laws) == len(reading.differential_equations) == len(problem.goals) == 1:
        return None
    ((highest, law),), (equation,) = reading.laws.items(), reading.differential_equations
    y, (x, *more) = highest.function, highest.arguments
    starts = {a for each in problem.statements for a in each.atoms(At) if y in ties.reached(a.expr)}
    values = {each: value_symbol(each) for each in sorted(starts, key=sp.default_sort_key)}
    problem = problem.mapped(lambda each: rebuilt(each, lambda node, _: values.get(node)))
    claim = None if more or not x.is_Symbol else _solved(problem.goals[0], y, x)
    if claim is None or (claim.lhs == x and highest.orders != (1,)):
        return None
    given = (claim, *(each for each in problem.hypotheses if each != equation))
    orders = [_order_of(each, y) for each in values]
    is_initial = len({each.args[2] for each in values}) == 1 and sorted(orders) == [
        *range(*highest.orders)
    ]
    if claim.lhs == y:
        conditions = [Eq(node, value) for node, value in values.items()]
    elif set(orders) <= {0}:
        conditions = [Eq(At(claim.rhs, [y], [s]), node.args[2][0]) for node, s in values.items()]
    else:
        return None
    satisfies = replace(reading.setting, problem=Problem((equation, *conditions), given))
    # Boundary conditions may select a parameter, as in buckling, and leave an amplitude free.
    foreign = ties.typed(claim) - ties.reached(sp.Tuple(*given[1:], equation)) - {x, y}
    may_refute = is_initial or not values or (len(values) <= highest.orders[0] and not foreign)
    if not is_initial or claim.has(Provided, sp.floor, sp.ceiling) or law.has(sp.floor, sp.ceiling):
        return Candidate(satisfies, None, may_refute)
    first, value = next(iter(values.items()))
    runner, start = (x, first.args[2][0]) if claim.lhs == y else (y, value)
    law = law.xreplace({u: sp.Derivative(y, (x, *u.orders)) for u in law.atoms(Unknown)})
    behind = (ties.definitions.get(each) for each in ties.reached(sp.Tuple(law, claim)))
    formulas = [claim.rhs, law, *(each for each in behind if each is not None)]
    singular = [each for formula in formulas for each in kinks(formula)]
    singular += [] if claim.lhs == y else [law]
    on_the_way = start + (runner - start) * symbol("share of the way", range="[0, 1)")
    moving = (each for each in dict.fromkeys(singular) if ties.reached(each) & {x, y})
    goals = tuple(Ne(At(each, [runner], [on_the_way]), 0) for each in moving)
    return Candidate(satisfies, replace(satisfies, problem=Problem(goals, given)), may_refute)


def _solved(goal: sp.Basic, y: sp.Symbol, x: sp.Symbol) -> sp.Eq | None:
    if not (isinstance(goal, sp.Eq) and goal.has_free(x) and goal.has_free(y)):
        return None
    for each in (y, x):
        for side, other in (goal.args, goal.args[::-1]):
            if side == each and not other.has_free(each):
                return Eq(each, other)
    for each in (y, x):
        if (value := only_solution(bare(goal.lhs - goal.rhs), each)) is not None:
            return Eq(each, value)
    return None


def _order_of(value: At, y: sp.Symbol) -> int:
    """0 for y(0), 1 for y′(0), and −1 for the value of anything else."""
    operand = bare(value.expr)
    if isinstance(operand, sp.Derivative) and bare(operand.expr) == y:
        return len(varied_in(operand))
    return 0 if operand == y else -1
