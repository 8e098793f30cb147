"""Differentials outside integrals, as slopes times the steps of the independent symbols."""

import sympy as sp

from critical_energy.expressions.operators import Differential, Partial, bare
from critical_energy.expressions.symbols import rebuilt
from critical_energy.proof.dependence.coordinates import in_one_system
from critical_energy.proof.dependence.sites import DERIVATIVES, stand_in
from critical_energy.proof.dependence.ties import Functions, Ties
from critical_energy.proof.problem import Problem


def as_slopes(problem: Problem, functions: Functions) -> tuple[Problem, Functions]:
    """df is the sum of its slopes times the differentials of the independent symbols."""
    ties = Ties(problem, functions)
    if not any(each.has(Differential) for each in problem.statements):
        return in_one_system(ties)
    if any(map(_is_a_total_differential, problem.hypotheses)):
        # Beside dU = T dS − p dV, (∂S/∂V)_T does not make S follow V.
        partials = sp.Tuple(*problem.statements).atoms(Partial)
        held = {each: stand_in(each, "a slope") for each in partials if each.held}
        plain = problem.mapped(lambda each: rebuilt(each, lambda node, _: held.get(node)))
        ties = Ties(plain, functions)
    free = _independent(problem, ties)
    allowed = "(0, inf)" if len(free) == 1 else "(-inf, inf)"
    steps = {x: stand_in(x, f"d{x.name}", allowed) for x in free}

    def expanded(statement: sp.Basic, sizes: dict[sp.Symbol, sp.Expr]) -> sp.Basic:
        def total(node: sp.Basic, parts: list[sp.Basic]) -> sp.Basic | None:
            if not isinstance(node, Differential):
                return None
            if parts[0] in sizes:
                return sizes[parts[0]]
            if len(free) == 1:
                return sp.Derivative(parts[0], *free) * sizes[free[0]]
            others = {x: [each for each in free if each != x] for x in free}
            return sp.Add(*(Partial(parts[0], [x], others[x]) * sizes[x] for x in free))

        return rebuilt(statement, total)

    def given(statement: sp.Basic) -> list[sp.Basic]:
        if not _is_a_total_differential(statement):
            return [expanded(statement, steps)]
        return [expanded(statement, {y: sp.S(int(x == y)) for y in free}) for x in free]

    goals = tuple(expanded(each, steps) for each in problem.goals)
    hypotheses = tuple(part for each in problem.hypotheses for part in given(each))
    ties = Ties(Problem(goals, hypotheses), functions)
    return in_one_system(ties, free)


def _is_a_total_differential(statement: sp.Basic) -> bool:
    """dU = P dδ − G da holds in every direction, but dF = 0 picks one."""
    stand_ins = {each: sp.Dummy() for each in statement.atoms(Differential)}
    if not isinstance(statement, sp.Eq) or len(stand_ins) < 2:
        return False
    gap = bare(statement.lhs - statement.rhs).xreplace(stand_ins)
    return not any(gap.diff(each).has(*stand_ins.values()) for each in stand_ins.values())


def _independent(problem: Problem, ties: Ties) -> list[sp.Symbol]:
    """Of the symbols under a d, from the right, those that no given ties to the earlier ones."""
    is_spread = any(each.has(Differential) for each in problem.goals) or any(
        map(_is_a_total_differential, problem.hypotheses)
    )
    if len(ties.variables) == 1 and not is_spread:
        return [*ties.variables]  # Beside dσ/dε, dF = 0 is said of a step in ε.
    found = [x for each in problem.statements for x in sp.preorder_traversal(each)]
    operands = [bare(each.expr) for each in found if isinstance(each, Differential)]
    on_the_left = [bare(x.lhs) for x in problem.statements if x.is_Relational]
    candidates = sorted(
        {x for each in operands for x in ties.typed(each)},
        key=lambda x: (
            x in ties.definitions,
            Differential(x) in on_the_left,
            x not in operands,
            x.name,
        ),
    )
    if plain := [each for each in candidates if each in operands]:
        # In d(πr²) = 2πr dr, r varies; in d(kx) = k dx, k does not.
        candidates = plain
    equations = [each for each in problem.hypotheses if isinstance(each, sp.Eq)]
    stated = (x for x in equations if x.has(*DERIVATIVES) or _is_a_total_differential(x))
    dependent: set[sp.Symbol] = set()
    for equation in stated:
        changed = _changed_in(equation) - dependent
        dependent.update([each for each in candidates if each in changed][-1:])
    free: list[sp.Symbol] = []
    spare = [ties.roots(each) for each in ties.constraints if not each.has(Differential)]
    for each in (x for x in candidates if x not in dependent):
        own = ties.roots(each)
        tie = next((x for x in spare if own & x and x & {*free}), None)
        if tie is not None and not (tie & {*candidates}) - {*free, each}:
            spare.remove(tie)
        elif not any(own & ties.roots(x) for x in free) or (
            not own - {each} and each not in ties.functions
        ):
            free.append(each)
    # Something must vary, so a symbol without a d keeps the last tie true.
    return free or [each for each in candidates if each not in dependent][:1] or candidates[:1]


def _changed_in(equation: sp.Eq) -> set[sp.Basic]:
    return {bare(each.args[0]) for each in equation.atoms(Differential, *DERIVATIVES)}
