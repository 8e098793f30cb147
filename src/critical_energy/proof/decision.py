"""Whether a problem's goals are true: their values, where each side is real, and negative bases."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

import sympy as sp

from critical_energy.expressions.calculus import carried_out
from critical_energy.expressions.conditions import (
    definedness,
    flattened,
    of_unknown_domain,
    partly_known_domains,
    realness,
)
from critical_energy.expressions.operators import Provided, bare
from critical_energy.proof import negative_bases
from critical_energy.proof.calculus.limits import without_limits
from critical_energy.proof.comparison import Truth, truth_at
from critical_energy.proof.counterexamples import Evidence, Search
from critical_energy.proof.problem import Problem
from critical_energy.proof.prover import proves
from critical_energy.proof.sampling.points import Sample
from critical_energy.proof.side_conditions import is_evident
from critical_energy.proof.vanishing_roots import with_roots_split
from critical_energy.support.errors import EmptyDomainError


def decide(problem: Problem) -> Evidence:
    """Raise EmptyDomainError if the hypotheses are proved to contradict each other."""
    problem = with_limits_taken(problem)
    found = []
    for evidence in _by_case(problem):
        if evidence.failure is not None:
            return evidence
        found.append(evidence)
    if not found:
        raise EmptyDomainError(
            "the givens contradict each other or the ranges: no point satisfies them all"
        )
    return _joined(found)


def typical_points(problem: Problem) -> list[Sample]:
    for case in _plain_cases(with_limits_taken(problem)):
        with suppress(EmptyDomainError):
            return Search(case.goals, _plain(case.hypotheses)).typical
    return []


def with_limits_taken(problem: Problem) -> Problem:
    given = _plain(problem.hypotheses)

    def closed(statement: sp.Basic) -> sp.Basic:
        # A given such as ∫M x dx = 0 can be solved only once it is a formula.
        is_implicit = isinstance(statement, sp.Eq) and not bare(statement.lhs).is_Symbol
        is_to_solve = is_implicit and statement not in problem.goals
        return without_limits(carried_out(statement), given, or_integrals=is_to_solve)

    return problem.mapped(closed)


def _plain_cases(problem: Problem) -> Iterator[Problem]:
    for case in negative_bases.with_known_exponents(problem):
        yield from with_roots_split(case)


def _by_case(problem: Problem) -> Iterator[Evidence]:
    for case in _plain_cases(problem):
        yield from _of_case(case)
        powers = negative_bases.doubtful_powers(case)
        if not powers:
            continue
        is_proved = len(powers) <= negative_bases.MOST_POWERS and all(
            map(_is_proved, negative_bases.negative_cases(case, powers))
        )
        wholes = negative_bases.at_whole_exponents(case, powers)
        if not is_proved:
            yield Evidence()
            yield from (evidence for each in wholes for evidence in _of_case(each))
        # A proof needs only its cross-check, and the givens may have no other points than these.
        elif check := next((x for each in wholes for x in _of_case(each)), None):
            yield replace(check, is_proved=True)


def _of_case(problem: Problem) -> Iterator[Evidence]:
    try:
        search = Search(problem.goals, _plain(problem.hypotheses))
    except EmptyDomainError:
        return
    yield (found := search.run())
    if not found.is_proved:
        yield from _failures_in_closed_form(problem)
    if _has_unknown_domain(problem):
        yield Evidence()
    for goal, need, conditions in _needs(problem):
        with suppress(EmptyDomainError):
            yield _that_it_is_real(goal, need, conditions)


def _failures_in_closed_form(problem: Problem) -> Iterator[Evidence]:
    """A formula can be enclosed to far more digits than the integral that it is proved to equal."""
    given = _plain(problem.hypotheses)
    for goal in (each for each in problem.goals if each.has(sp.Integral)):
        closed = without_limits(goal, given, or_integrals=True)
        if not closed.has(sp.Integral) and (evidence := Search([closed], given).run()).failure:
            yield evidence


def _is_proved(problem: Problem) -> bool:
    if _has_unknown_domain(problem):
        return False
    given = _plain(problem.hypotheses)
    return all(proves(goal, given) for goal in problem.goals) and all(
        proves(need, conditions) for _, need, conditions in _needs(problem)
    )


def _has_unknown_domain(problem: Problem) -> bool:
    whole = sp.Tuple(*problem.statements)
    if needs := [x for x in partly_known_domains(whole) if x.free_symbols <= whole.free_symbols]:
        given = tuple(x for x in _plain(problem.hypotheses) if not partly_known_domains(x))
        if not all(is_evident(each, given) for each in needs):
            return True
    known = of_unknown_domain(sp.Tuple(*problem.hypotheses))
    sides = ([of_unknown_domain(side) - known for side in goal.args] for goal in problem.goals)
    return any(left != right for left, right in sides)


def _needs(problem: Problem) -> Iterator[tuple[sp.Basic, sp.Basic, tuple[sp.Basic, ...]]]:
    """For each goal, what makes one side real, which must hold wherever the other side is."""
    given = _plain(problem.hypotheses)
    for goal in problem.goals:
        for side, other in (goal.args, goal.args[::-1]):
            shared = set(realness(other)).union(*map(realness, given))
            own = realness(negative_bases.without_whole_powers(side, problem))
            needs = [each for each in own if each not in shared]
            conditions = flattened([*given, *definedness(other)]) if needs else ()
            yield from ((goal, each, conditions) for each in needs if each not in conditions)


def _that_it_is_real(goal: sp.Basic, need: sp.Basic, conditions: tuple[sp.Basic, ...]) -> Evidence:
    if is_evident(need, conditions):
        return Evidence(is_proved=True)
    if not need.is_Relational and proves(need, conditions):
        return Evidence(is_proved=True)
    # The goal's own symbols need values too, so that it can be tried where the need fails.
    for alternatives, last in _as_implications(need):
        probe = last.func(Provided(last.lhs, *goal.free_symbols), last.rhs, evaluate=False)
        evidence = Search([probe], [*conditions, *alternatives]).run()
        if evidence.is_proved:
            return Evidence(is_proved=True)
        if evidence.failure and truth_at(goal, point := evidence.failure[1]) is Truth.FALSE:
            return Evidence(failure=(goal, point))
    # No search is enough here: where two radicands are negative at once may be a speck.
    return Evidence(is_doubtful=True, obstacle="the sides may not be real at the same points")


def _as_implications(need: sp.Basic) -> Iterator[tuple[list[sp.Basic], sp.Rel]]:
    options = sorted(sp.Or.make_args(need), key=sp.default_sort_key)
    for last in (each for each in options if each.is_Relational):
        yield [sp.Not(each).to_nnf(False) for each in options if each is not last], last


def _plain(hypotheses: Iterable[sp.Basic]) -> tuple[sp.Basic, ...]:
    """A given is true only where it has a meaning, so its lost domain becomes more givens."""
    return tuple(
        part
        for each in hypotheses
        for part in ((bare(each), *definedness(each)) if each.has(Provided) else (each,))
    )


def _joined(found: list[Evidence]) -> Evidence:
    return Evidence(
        is_proved=all(each.is_proved for each in found),
        points_true=sum(each.points_true for each in found),
        is_doubtful=any(each.is_doubtful and not each.is_proved for each in found),
        digits=min(each.digits for each in found),
        obstacle=next((each.obstacle for each in found if each.obstacle), ""),
    )
