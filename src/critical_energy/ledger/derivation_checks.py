"""Checks on the derivations themselves: each step that could go wrong, and the units."""

from collections.abc import Iterable
from dataclasses import dataclass

import sympy as sp

from critical_energy.derive.formula import Formula
from critical_energy.derive.obligations import Obligation
from critical_energy.derive.relation import Relation
from critical_energy.expressions.conditions import Eq
from critical_energy.expressions.evaluation import evaluate
from critical_energy.expressions.symbols import exact
from critical_energy.ledger.claims import Claim
from critical_energy.ledger.judge import of_values
from critical_energy.ledger.verdicts import Outcome, Verdict
from critical_energy.notation.text_printer import text
from critical_energy.proof.comparison import numeral
from critical_energy.proof.dimensions import mismatch
from critical_energy.support.errors import EmptyDomainError


@dataclass(frozen=True)
class Check:
    id: str
    about: str
    subject: Obligation | Formula


def checks_of(formulas: Iterable[Formula], claims: Iterable[Claim] = ()) -> list[Check]:
    formulas = list(formulas)
    owners: list[tuple[str, Relation]] = [(each.name, each.relation) for each in formulas]
    owners += [(claim.id, relation) for claim in claims for relation in claim.relations]
    checks: dict[Obligation, Check] = {}
    for name, relation in owners:
        for number, step in enumerate(relation.steps, start=1):
            for obligation in step.obligations:
                if obligation not in checks:
                    about = action_text(step.action, step.subjects)
                    checks[obligation] = Check(f"{name}, step {number}", about, obligation)
    return [*checks.values(), *(Check(each.name, "units and domain", each) for each in formulas)]


def action_text(action: str, subjects: Iterable[sp.Basic]) -> str:
    return action.format(*(text(exact(each)) for each in subjects))


def checked(check: Check) -> Outcome:
    subject = check.subject
    try:
        if isinstance(subject, Obligation):
            return of_values(Claim(check.about, subject.statement, where=subject.conditions))
        statements = [Eq(subject.result, subject.expression), *subject.relation.conditions]
        fixed = {
            x: value for x, value in subject.relation.fixed.items() if x not in subject.arguments
        }
        for statement in statements:
            if found := mismatch(statement, fixed, scales=True):
                return Outcome(Verdict.REFUTED, f"The units do not match: {found}.")
        value = evaluate(subject.expression, subject.example, digits=6)
        return Outcome(Verdict.PROVED, f"The units match, and its example gives {numeral(value)}.")
    except EmptyDomainError as error:
        raise EmptyDomainError(
            f"{check.id} ({check.about}): no point satisfies its conditions"
        ) from error
