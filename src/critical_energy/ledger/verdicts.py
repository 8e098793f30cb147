"""What the verifier can conclude."""

from dataclasses import dataclass
from enum import StrEnum

from critical_energy.support.records import CounterexampleRecord, NumberRecord


class Verdict(StrEnum):
    PROVED = "proved"
    NUMERIC = "numeric"
    CONDITIONAL = "conditional"
    REFUTED = "refuted"
    UNDECIDED = "undecided"
    GIVEN = "given"
    NO_DATA = "no-data"


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    detail: str
    counterexample: CounterexampleRecord | None = None
    numbers: tuple[NumberRecord, ...] = ()
    effect: str = ""
    unsafe: bool | None = None
    error: float = 0.0  # of what is printed, relative to what is derived

    @property
    def holds(self) -> bool:
        return self.verdict in (Verdict.PROVED, Verdict.NUMERIC)
