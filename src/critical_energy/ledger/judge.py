"""From a claim to its verdict."""

from dataclasses import replace

import sympy as sp

from critical_energy.expressions.evaluation import Point
from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import Constant, exact, variables_in
from critical_energy.ledger.approximations import of_approximation
from critical_energy.ledger.claims import Approximately, Approximation, Claim
from critical_energy.ledger.effects import with_effect
from critical_energy.ledger.free_symbols import left_free
from critical_energy.ledger.printed_numbers import computed, number_record
from critical_energy.ledger.verdicts import Outcome, Verdict
from critical_energy.notation.text_printer import text
from critical_energy.proof.comparison import Truth, counterexample, truth_at, value_at
from critical_energy.proof.conclusion import conclude, explicit_form
from critical_energy.proof.counterexamples import Evidence
from critical_energy.proof.decision import typical_points, with_limits_taken
from critical_energy.proof.dependence.sites import named
from critical_energy.proof.dimensions import refuting_mismatch
from critical_energy.proof.problem import Problem
from critical_energy.support.errors import EmptyDomainError
from critical_energy.support.processes.bounded import Exceeded

_SIGNS = {"<=": "≤", ">=": "≥", "!=": "≠"}


def judge(claim: Claim) -> Outcome:
    """Raise EmptyDomainError if no point satisfies what the claim is given."""
    if claim.kind == "no-data":
        return Outcome(Verdict.NO_DATA, "The text does not contain the measurements.")
    if claim.numbers:
        return _of_numbers(claim)
    if claim.kind == "given":
        given = Outcome(Verdict.GIVEN, "Nothing to derive. The dimensions match.")
        return _with_dimensions(claim, given)
    try:
        return _of_statement(claim)
    except EmptyDomainError as error:
        raise EmptyDomainError(f"{claim.id}: {error}") from error


def as_outcome(result: Outcome | Exceeded) -> Outcome:
    if isinstance(result, Exceeded):
        return Outcome(Verdict.UNDECIDED, f"No verdict: {result.reason}.")
    return result


def explicit(claim: Claim) -> Claim:
    """The claim with its derivatives worked out, and each integrand written in its variable.

    It has no statement if it has no clear meaning.
    """
    if not isinstance(claim.statement, sp.Basic):
        return claim
    problem = explicit_form(claim.problem, claim.holding)
    if problem is None:
        return replace(claim, statement=None)
    problem = with_limits_taken(problem)
    statement = sp.And(*problem.goals) if len(problem.goals) > 1 else problem.goals[0]
    return replace(claim, statement=statement, given=(), where=problem.hypotheses)


class Refuter:
    """A quick screen for variants of a claim's statement, on the claim's typical points."""

    def __init__(self, claim: Claim) -> None:
        self._claim = claim
        problem = explicit_form(claim.problem, claim.holding)
        self.points = [] if problem is None else typical_points(problem)

    def refutes(self, statement: sp.Basic | Approximately) -> bool:
        problem = explicit_form(
            replace(self._claim, statement=statement).problem, self._claim.holding
        )
        goals = with_limits_taken(problem).goals if problem else ()
        return any(
            goal.free_symbols <= {*point, *goal.atoms(Constant)}
            and truth_at(goal, point) is Truth.FALSE
            for point in self.points
            for goal in goals
        )


def _of_statement(claim: Claim) -> Outcome:
    outcome = _with_dimensions(replace(claim, assuming=()), of_values(claim))
    if outcome.verdict is not Verdict.REFUTED or not claim.assuming:
        return outcome
    narrowed = replace(claim, where=(*claim.where, *claim.assuming))
    assumed = _with_dimensions(narrowed, of_values(narrowed))
    if not assumed.holds:
        return assumed
    assumption = " and ".join(map(text, claim.assuming))
    way = "Proved" if assumed.verdict is Verdict.PROVED else "No failure was found"
    detail = f"{way} if {assumption}, which is not stated. It fails without that."
    return replace(outcome, verdict=Verdict.CONDITIONAL, detail=detail)


def of_values(claim: Claim) -> Outcome:
    """The verdict on the statement's values alone, without its dimensions or `assuming`."""
    if isinstance(claim.statement, Approximation):
        return of_approximation(claim, of_values, explicit)
    found = conclude(claim.problem, claim.holding)
    if found.evidence is None or found.problem is None:
        return Outcome(Verdict.UNDECIDED, found.remark)
    opening = ""
    if found.evidence.failure is None:
        outcome = _unrefuted(found.evidence)
    else:
        outcome = _refuted(claim, found.problem, *found.evidence.failure)
        if not found.remark and (free := left_free(found.problem, *found.evidence.failure)):
            opening = f"The givens leave {named(free)} free: is one missing?"
    closing = f"Taken with {found.constants}." if found.constants else ""
    sentences = (opening, found.remark, outcome.detail, closing)
    return replace(outcome, detail=" ".join(filter(None, sentences)))


def _unrefuted(evidence: Evidence) -> Outcome:
    count = f"{evidence.points_true} point{'s' * (evidence.points_true != 1)}"
    if evidence.points_true and evidence.is_proved:
        return Outcome(Verdict.PROVED, f"Proved on the whole domain, and cross-checked at {count}.")
    if evidence.points_true and not evidence.is_doubtful:
        detail = f"No proof was found. It holds to {evidence.digits} digits at {count}."
        return Outcome(Verdict.NUMERIC, detail)
    if evidence.obstacle:
        return Outcome(Verdict.UNDECIDED, f"No verdict: {evidence.obstacle}.")
    if not evidence.points_true:
        return Outcome(Verdict.UNDECIDED, "The sides have no real value at any point tried.")
    return Outcome(Verdict.UNDECIDED, "No proof was found, and sampling could not settle it.")


def _refuted(claim: Claim, decided: Problem, goal: sp.Basic, point: Point) -> Outcome:
    left, sides = bare(goal.lhs), goal.args
    if isinstance(claim.statement, Approximately):
        sides = (goal.lhs, exact(claim.statement.printed))
    hidden = {*variables_in(claim.hypotheses)} - {*variables_in([goal])}
    made = (each for each in variables_in(decided.statements) if each not in hidden)
    shown = [each for each in dict.fromkeys([*claim.variables, *made]) if each in point]
    record = counterexample(sides[0], sides[1], point, shown)
    detail = "It fails at a point of the domain, confirmed at doubled precision."
    if record["left"] == record["right"] and isinstance(goal, sp.Eq):
        detail = "It fails at a point of the domain, by far less than the digits shown."
    outcome = Outcome(Verdict.REFUTED, detail, record)
    wording = "the right side is {printed} where the left is {derived}"
    is_equation = isinstance(goal, sp.Eq) or isinstance(claim.statement, Approximately)
    if not is_equation:
        wording = f"it would need {{derived}} {_SIGNS.get(goal.rel_op, goal.rel_op)} {{printed}}"
    if isinstance(claim.statement, Approximately) or (isinstance(goal, sp.Eq) and left.is_Symbol):
        wording = f"{text(left)} is {{printed}} as printed, {{derived}} as derived"
    derived, printed = (value_at(each, point) for each in sides)
    outcome = with_effect(outcome, claim.finding, wording, printed, derived, is_equation)
    return _with_comparison(claim, outcome, point)


def _with_comparison(claim: Claim, outcome: Outcome, point: Point) -> Outcome:
    if claim.finding is None or claim.finding.compare is None:
        return outcome
    sides = [exact(each) for each in claim.finding.compare]
    point = {x: x.example for x in variables_in(sides) if x.example is not None} | dict(point)
    name = f"{text(sides[1])} is " if sides[1].is_Symbol else ""
    wording = name + "{printed} as printed, {derived} as derived"
    printed, derived = (value_at(each, point) for each in sides)
    return with_effect(outcome, claim.finding, wording, printed, derived)


def _with_dimensions(claim: Claim, outcome: Outcome) -> Outcome:
    mismatches = (refuting_mismatch(goal, claim.fixed, claim.hypotheses) for goal in claim.goals)
    found = next(filter(None, mismatches), None)
    if found is None:
        return outcome
    detail = f"The dimensions do not match: {found}."
    if outcome.verdict is Verdict.REFUTED:
        return replace(outcome, detail=f"{detail} {outcome.detail}")
    refuted = Outcome(Verdict.REFUTED, detail, effect="the result depends on the units used")
    return _with_comparison(claim, refuted, {})


def _of_numbers(claim: Claim) -> Outcome:
    values = [computed(each) for each in claim.numbers]
    records = tuple(map(number_record, claim.numbers, values))
    wrong = [at for at, record in enumerate(records) if not record["holds"]]
    if not wrong:
        subject = "the number agrees" if len(records) == 1 else f"all {len(records)} numbers agree"
        detail = f"Recomputed: {subject} within one unit of the last printed digit."
        return Outcome(Verdict.PROVED, detail, numbers=records)
    subject = (
        "the number differs" if len(records) == 1 else f"{len(wrong)} of {len(records)} differ"
    )
    detail = f"Recomputed: {subject} by more than one unit of the last printed digit."
    outcomes = [
        with_effect(
            Outcome(Verdict.REFUTED, detail, numbers=records),
            claim.finding,
            f"{records[at]['label']}: {records[at]['printed']} as printed, {{derived}} recomputed",
            value_at(exact(records[at]["printed"]), {}),
            values[at],
        )
        for at in wrong
    ]
    return _with_comparison(claim, max(outcomes, key=lambda each: each.error), {})
