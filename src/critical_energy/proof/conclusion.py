"""The evidence on a problem as it was typed, over all the ways in which it can be read."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import sympy as sp

from critical_energy.expressions.conditions import Eq, realness
from critical_energy.expressions.operators import bare
from critical_energy.proof.counterexamples import Evidence
from critical_energy.proof.decision import decide
from critical_energy.proof.dependence.alternatives import other_readings
from critical_energy.proof.dependence.differential_equations import (
    candidate_of,
    is_about_a_solution,
)
from critical_energy.proof.dependence.notation import Setting
from critical_energy.proof.dependence.readings import (
    Reading,
    is_plain,
    main_readings,
    readings_of,
    with_slopes_as_symbols,
)
from critical_energy.proof.dependence.sites import RUNNING, Unclear
from critical_energy.proof.dependence.unknowns import Unknown, by_example, in_general
from critical_energy.proof.problem import Problem
from critical_energy.support.errors import EmptyDomainError

_DECLARE = "List what is constant in holding, or declare what varies as a function."


@dataclass(frozen=True)
class Conclusion:
    """With no evidence, `remark` says why there is none."""

    evidence: Evidence | None
    problem: Problem | None = None  # as it was decided
    remark: str = ""
    constants: str = ""

    @property
    def fails(self) -> bool:
        return self.evidence is not None and self.evidence.failure is not None

    @property
    def holds(self) -> bool:
        found = self.evidence
        if found is None or self.fails:
            return False
        return found.points_true > 0 and (found.is_proved or not found.is_doubtful)


def conclude(problem: Problem, holding: Iterable[sp.Symbol] = ()) -> Conclusion:
    if is_plain(problem):
        return Conclusion(decide(problem), problem)
    found = _in_each_reading(problem, holding)
    if found.evidence is None and (formal := with_slopes_as_symbols(problem)) is not None:
        with suppress(EmptyDomainError):
            if _is_proved(by_algebra := Conclusion(decide(formal), formal)):
                return by_algebra
    return found


def _in_each_reading(problem: Problem, holding: Iterable[sp.Symbol]) -> Conclusion:
    try:
        readings = main_readings(problem, holding)
        found = [_of_reading(each) for each in {x.problem: x for x in readings[::-1]}.values()][
            ::-1
        ]
    except Unclear as error:
        return Conclusion(None, remark=str(error))
    except EmptyDomainError:
        # Only what is contradictory in every reading is the writer's error.
        plain = [x for x in problem.hypotheses if is_plain(Problem((x,), ()))]
        decide(Problem((Eq(0, 0),), tuple(plain)))
        remark = "As their derivatives and integrals were read, no point satisfies the givens."
        return Conclusion(None, remark=f"{remark} {_DECLARE}")
    holding_in, failing_in = [x for x in found if x.holds], [x for x in found if x.fails]
    if holding_in and failing_in:
        return _ambiguous(holding_in[0].constants, failing_in[0].constants)
    if len(failing_in) == len(found):
        for other in other_readings(problem, readings[0]):
            with suppress(Unclear, EmptyDomainError):
                there = _of_reading(other)
                if there.holds and other.unless:
                    return Conclusion(None, remark=f"It holds only if {other.unless}.")
                if there.holds:
                    return _ambiguous(other.constants, found[0].constants)
                if not there.fails and other.unless and len(other.laws) > len(readings[0].laws):
                    return Conclusion(None, remark=f"It can hold only if {other.unless}.")
    weakest = min(found, key=lambda x: (x.holds or x.fails, x.evidence and x.evidence.is_proved))
    if len(found) > 1 and not (weakest.holds or weakest.fails):
        return replace(weakest, remark=f"{weakest.remark} {_DECLARE}".strip())
    return replace(weakest, constants=", or ".join(dict.fromkeys(x.constants for x in found)))


def explicit_form(problem: Problem, holding: Iterable[sp.Symbol] = ()) -> Problem | None:
    """In its likeliest reading, with nothing left that depends on what varies."""
    if is_plain(problem):
        return problem
    with suppress(Unclear):
        reading = main_readings(problem, holding)[0]
        return in_general(reading.problem, reading.ties.functions)
    return None


def _ambiguous(holds_with: str, fails_with: str) -> Conclusion:
    holds, fails = (each or "nothing constant" for each in (holds_with, fails_with))
    return Conclusion(None, remark=f"It holds with {holds}, but fails with {fails}. {_DECLARE}")


def _of_reading(reading: Reading) -> Conclusion:
    problem, functions = reading.problem, reading.ties.functions
    general = in_general(problem, functions)
    found = Conclusion(decide(general), general, constants=reading.constants)
    if found.fails and reading.setting.doubt:
        return Conclusion(None, remark=reading.setting.doubt)
    if found.holds and reading.setting.reservation:
        return Conclusion(None, remark=reading.setting.reservation)
    if general == problem:
        return found
    if found.fails and is_about_a_solution(reading):
        return _of_solution(reading)
    if _is_any_point_reached(reading):
        return _unless_constant(reading, found) if found.fails else found
    if _allows_any_function(reading):
        example = by_example(problem, functions)
        integrals = (x for each in example.problem.goals for x in each.atoms(sp.Integral))
        # The symbols of the general form do not show where an integrand is real.
        if found.fails or any(realness(each.function) for each in integrals):
            with suppress(EmptyDomainError):
                evidence, remark = decide(example.problem), f"Take {example.choice}."
                if evidence.failure is not None:
                    return Conclusion(evidence, example.problem, remark, found.constants)
    if found.fails:
        remark = "It is not proved for every function that the givens allow, and none refutes it."
        return Conclusion(None, remark=remark)
    return found


def _of_solution(reading: Reading) -> Conclusion:
    def of_setting(setting: Setting) -> Conclusion:
        with suppress(EmptyDomainError):
            return _of_reading(readings_of(setting, reading.holding)[0])
        return Conclusion(None, remark="The claim is true at no point within the ranges.")

    candidate = candidate_of(reading)
    if candidate is None:
        return Conclusion(
            None,
            remark="The differential equation is not solved. State its solution for the function "
            "or for its variable, with initial values such as y(0) = 1 among the givens.",
        )
    found = of_setting(candidate.satisfies)
    if found.fails:
        remark = "It does not satisfy the differential equation and its conditions."
        return (
            replace(found, remark=remark)
            if candidate.may_refute
            else Conclusion(None, remark=remark)
        )
    if not found.holds:
        return found
    smooth = candidate.is_unique
    if smooth and (not smooth.problem.goals or _is_proved(of_setting(smooth))):
        return replace(found, remark="It is the one solution with these initial values.")
    return Conclusion(
        None,
        remark="It solves the differential equation and meets its conditions, but is not shown to "
        "be the only solution. To check that much, give the solution and claim the equation.",
    )


def _is_proved(found: Conclusion) -> bool:
    return found.holds and found.evidence is not None and found.evidence.is_proved


def _unknowns(statements: Sequence[sp.Basic]) -> set[Unknown]:
    return {node for each in statements for node in each.atoms(Unknown)}


def _is_integrated(problem: Problem) -> bool:
    return any(x.has(Unknown) for each in problem.statements for x in each.atoms(*RUNNING))


def _is_any_point_reached(reading: Reading) -> bool:
    """Whether some function has any values and slopes that the general form allows."""
    problem, ties = reading.problem, reading.ties
    unknowns = _unknowns(problem.statements)
    if _is_integrated(problem) or any(x.arguments != ties.functions[x.function] for x in unknowns):
        return False
    if len(reading.laws) == len(reading.differential_equations):
        if partial := [sum(x.orders) for x in reading.laws if len(x.arguments) > 1]:
            return (
                len(partial) == 1 and reading.order_of(reading.setting.problem.goals) <= partial[0]
            )
        others = [each for each in ties.constraints if each not in reading.differential_equations]
    else:
        others = ties.constraints
    functions = {each.function for each in unknowns}
    binding = [each for each in others if ties.reached(each) & functions]
    return not binding or reading.order_of(reading.setting.problem.goals) <= reading.order_of(
        binding
    )


def _allows_any_function(reading: Reading) -> bool:
    """Whether the givens say no more of the functions than their values at some numbers."""
    ties, problem = reading.ties, reading.problem
    functions = {each.function for each in _unknowns(problem.statements)}
    defining = set(ties.definitions.values())
    for typed, worked in zip(reading.setting.problem.hypotheses, problem.hypotheses, strict=True):
        if isinstance(typed, sp.Eq) and typed not in ties.constraints and defining & {*typed.args}:
            continue
        free = ties.reached(sp.Tuple(*worked.free_symbols))
        arguments = sp.Tuple(*(x for each in _unknowns([worked]) for x in each.arguments))
        own = sp.Tuple(*(x for each in _unknowns([worked]) for x in ties.functions[each.function]))
        if free & (functions | own.free_symbols) or arguments.free_symbols & worked.free_symbols:
            return False
    return True


def _unless_constant(reading: Reading, found: Conclusion) -> Conclusion:
    """In dc/dx = 0, c may be a constant."""
    ties = reading.ties
    for goal in reading.problem.goals:
        if isinstance(slope := bare(goal.lhs - goal.rhs), Unknown):
            function = slope.function
            if function not in ties.declared and function not in ties.given_subjects:
                return Conclusion(
                    None, remark=f"Nothing says whether {function.name} varies. {_DECLARE}"
                )
    return found
