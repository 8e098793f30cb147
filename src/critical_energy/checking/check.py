"""The verdicts on a claims file. Reading, judging and naming the slip each run under a limit."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TypedDict

from critical_energy.checking.built_in_givens import formula_named
from critical_energy.checking.claims_file import BuiltIn, ClaimsFile, Entry
from critical_energy.checking.entry_claims import EntryClaims, Part, claims_of
from critical_energy.expressions.operators import bare
from critical_energy.ledger.claims import Approximately
from critical_energy.ledger.judge import as_outcome, judge
from critical_energy.ledger.recording import claim_record, math
from critical_energy.ledger.slips.search import find_slips
from critical_energy.ledger.verdicts import Outcome, Verdict
from critical_energy.notation.reader import LatexReader
from critical_energy.notation.text_printer import text
from critical_energy.support.errors import EmptyDomainError, InputError
from critical_energy.support.processes.bounded import SECONDS, Exceeded, Progress, run_bounded
from critical_energy.support.records import ClaimRecord, SlipRecord

_SECONDS_TO_READ = 5
_WORST_FIRST = (Verdict.REFUTED, Verdict.UNDECIDED, Verdict.NUMERIC, Verdict.PROVED)
_CONTRADICTION = Outcome(
    Verdict.UNDECIDED,
    "The givens contradict each other or the ranges: no point satisfies them all.",
)


class ReadingRecord(TypedDict):
    given: list[str]
    claim: str


class CheckRecord(ClaimRecord):
    reading: ReadingRecord


class ErrorRecord(TypedDict):
    id: str
    message: str


@dataclass(frozen=True)
class Checked:
    records: list[CheckRecord]
    errors: list[ErrorRecord]  # of the claims that could not be read
    contradictory: list[str]  # the ids of the claims whose givens no point satisfies


@dataclass(frozen=True)
class _Judged:
    """An entry, with the part that decides its verdict."""

    stated: EntryClaims
    index: int
    outcome: Outcome

    @property
    def part(self) -> Part:
        return self.stated.parts[self.index]


def check(file: ClaimsFile, seconds: float = SECONDS, progress: Progress | None = None) -> Checked:
    stated, errors = _read(file)
    prepare = partial(_prepare, file)
    contrary = [claims_of(x.entry, file.symbols, contrary=True) for x in stated if x.doubts]
    parts = [part for each in (*stated, *contrary) for part in each.parts]
    outcomes = map(as_outcome, run_bounded(_outcome, parts, seconds, progress, prepare))
    judged = [_worst(each, [next(outcomes) for _ in each.parts]) for each in stated]
    others = (_worst(each, [next(outcomes) for _ in each.parts]) for each in contrary)
    judged = [_agreed(each, next(others)) if each.stated.doubts else each for each in judged]
    refuted = [each for each in judged if each.outcome.verdict is Verdict.REFUTED]
    found = run_bounded(partial(_slips, file), refuted, seconds, prepare=prepare)
    slips = {
        each.stated.entry.id: result
        for each, result in zip(refuted, found, strict=True)
        if not isinstance(result, Exceeded)
    }
    return Checked(
        [_record(each, slips.get(each.stated.entry.id, [])) for each in judged],
        errors,
        [each.stated.entry.id for each in judged if each.outcome == _CONTRADICTION],
    )


def _read(file: ClaimsFile) -> tuple[list[EntryClaims], list[ErrorRecord]]:
    """Read in a child first, since SymPy may take for ever over what the stated limits allow."""
    refusals = run_bounded(
        partial(_refusal, file), file.entries, _SECONDS_TO_READ, prepare=partial(_prepare, file)
    )
    stated: list[EntryClaims] = []
    errors: list[ErrorRecord] = []
    for entry, refusal in zip(file.entries, refusals, strict=True):
        if isinstance(refusal, Exceeded):
            refusal = f"too hard to read: {refusal.reason}"
        if refusal:
            errors.append({"id": entry.id, "message": refusal})
        else:
            stated.append(claims_of(entry, file.symbols))
    return stated, errors


def _prepare(file: ClaimsFile) -> None:
    """Load the grammar, the units and the built-in relations, which no claim should pay for."""
    LatexReader(()).expression("1")
    for each in file.symbols:
        each.unit.dimension()
    for name in {x.name for entry in file.entries for x in entry.given if isinstance(x, BuiltIn)}:
        with suppress(InputError):  # Reading says which claim has the unknown name.
            _ = formula_named(name).conditions


def _refusal(file: ClaimsFile, entry: Entry) -> str | None:
    try:
        stated = claims_of(entry, file.symbols)
    except InputError as error:
        return str(error)
    for index in range(len(stated.parts)):
        _record(_Judged(stated, index, _CONTRADICTION), [])  # Printing must be quick too.
    return None


def _outcome(part: Part) -> Outcome:
    try:
        return judge(part.claim)
    except EmptyDomainError:
        return _CONTRADICTION


def _worst(stated: EntryClaims, outcomes: list[Outcome]) -> _Judged:
    index = min(range(len(outcomes)), key=lambda at: _WORST_FIRST.index(outcomes[at].verdict))
    part, outcome = stated.parts[index], outcomes[index]
    if part.echo != stated.echo and outcome != _CONTRADICTION and outcome.verdict != Verdict.PROVED:
        outcome = replace(outcome, detail=f"{part.echo}: {outcome.detail}")
    if part.is_restated and outcome.counterexample and not bare(part.claim.goals[0].rhs).is_zero:
        compared = " and ".join(map(text, part.claim.goals))
        outcome = replace(outcome, detail=f"{outcome.detail} The sides are those of {compared}.")
    return _Judged(stated, index, outcome)


def _agreed(usual: _Judged, contrary: _Judged) -> _Judged:
    """Where print has two conventions, a verdict stands only if both give it."""
    first, second = usual.outcome, contrary.outcome
    if first.verdict in (second.verdict, Verdict.UNDECIDED):
        return usual
    if first.holds and second.holds:
        return usual if first.verdict is Verdict.NUMERIC else contrary
    detail = (
        f"It is {first.verdict} or {second.verdict}, according to "
        f"{' and '.join(usual.stated.doubts)}."
    )
    return replace(usual, outcome=Outcome(Verdict.UNDECIDED, detail))


def _slips(file: ClaimsFile, judged: _Judged) -> list[SlipRecord]:
    claim = judged.part.claim
    if judged.part.is_restated:
        return []
    if isinstance(claim.statement, Approximately):
        claim = (
            claims_of(judged.stated.entry, file.symbols, hold_numbers=True)
            .parts[judged.index]
            .claim
        )
    # A slip that names a missing condition leaves the claim as it was typed.
    same = math(claim.statement)["text"] if claim.statement is not None else None
    return [
        slip | {"repaired": slip["repaired"] | {"text": judged.part.echo}}
        if slip["repaired"]["text"] == same
        else slip
        for slip in find_slips(claim, judged.outcome)
    ]


def _record(judged: _Judged, slips: list[SlipRecord]) -> CheckRecord:
    stated = judged.stated
    record = claim_record(judged.part.claim, judged.outcome, slips=slips, brief=True)
    return {
        **record,
        "paper": "",
        "printed": {"text": stated.echo, "latex": stated.entry.claim},
        "reading": {"given": list(stated.given_echoes), "claim": stated.echo},
    }
