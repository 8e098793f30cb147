"""One run of the verifier over claims and the derivations under them."""

from collections.abc import Sequence
from dataclasses import dataclass

from critical_energy.derive.formula import Formula
from critical_energy.ledger.claims import Claim
from critical_energy.ledger.derivation_checks import Check, checked, checks_of
from critical_energy.ledger.judge import as_outcome, judge
from critical_energy.ledger.verdicts import Outcome
from critical_energy.support.processes.bounded import SECONDS, Progress, run_bounded


@dataclass(frozen=True)
class Audit:
    claims: list[tuple[Claim, Outcome]]
    checks: list[tuple[Check, Outcome]]

    @property
    def failed_checks(self) -> list[tuple[Check, Outcome]]:
        return [(check, outcome) for check, outcome in self.checks if not outcome.holds]

    @property
    def is_as_expected(self) -> bool:
        expected = (claim.is_expected(outcome.verdict) for claim, outcome in self.claims)
        return all(expected) and not self.failed_checks


def audit(
    claims: Sequence[Claim],
    formulas: Sequence[Formula],
    seconds: float = SECONDS,
    progress: Progress | None = None,
) -> Audit:
    checks = checks_of(formulas, claims)
    items: list[Claim | Check] = [*claims, *checks]
    outcomes = [as_outcome(x) for x in run_bounded(_outcome, items, seconds, progress)]
    return Audit(
        list(zip(claims, outcomes[: len(claims)], strict=True)),
        list(zip(checks, outcomes[len(claims) :], strict=True)),
    )


def _outcome(item: Claim | Check) -> Outcome:
    return judge(item) if isinstance(item, Claim) else checked(item)
