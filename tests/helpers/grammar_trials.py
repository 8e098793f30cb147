"""The product's verdicts on the claims of helpers.grammar, read from a file as a user's are."""

import json
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from critical_energy.checking.claims_file import read_claims_file
from critical_energy.checking.entry_claims import claims_of
from critical_energy.ledger.judge import judge
from critical_energy.notation.reader import LatexReader
from critical_energy.support.errors import EmptyDomainError, InputError
from critical_energy.support.processes.bounded import SECONDS, Exceeded, run_bounded
from helpers.grammar import claim_at

FAILED = "unread or crashed"
VERDICTS = ("proved", "numeric", "refuted", "undecided", FAILED)
WORST_FIRST = ("refuted", "undecided", "numeric", "proved")


@dataclass(frozen=True)
class Trial:
    case: dict  # a line of claims.jsonl, with the oracle's `witness`
    misbuilt: tuple
    verdict: str
    detail: str
    counterexample: dict | None = None
    seconds: float = 0

    @property
    def is_wrong(self):
        return self.verdict in (("refuted",) if self.case["true"] else ("proved", "numeric"))

    def __str__(self):
        case = self.case
        ranges = (f"{x} in {each.get('range', 'R')}" for x, each in case["symbols"].items())
        rows = [
            ("Claim", case["claim"]),
            *(("Given", each) for each in case["given"]),
            ("Ranges", ", ".join(ranges)),
            ("Witness", case["witness"]),
            ("Verdict", self.detail),
            ("Counterexample", self.counterexample),
        ]
        truth = "true" if case["true"] else "false"
        heading = f"{case['id']} ({case['source']}) is {truth}, and {self.verdict}"
        return "\n".join([heading, *(f"  {label:<15}{text}" for label, text in rows if text)])


def trials(seed, indices, seconds=SECONDS, progress=None, announce=None):
    """Each under the product's limits. The child that finds a wrong verdict calls `announce`."""
    jobs = [(seed, index, announce) for index in indices]
    results = run_bounded(_trial, jobs, seconds, progress, _prepare)
    return [
        _unfinished(seed, index, result, seconds) if isinstance(result, Exceeded) else result
        for index, result in zip(indices, results, strict=True)
    ]


def verdict_on(case):
    """The verdict, its detail and its counterexample. No slip is looked for."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "claims.toml"
        path.write_text(_toml(case), encoding="utf-8")
        try:
            file = read_claims_file(path)
            outcomes = [judge(x.claim) for x in claims_of(file.entries[0], file.symbols).parts]
            outcome = min(outcomes, key=lambda each: WORST_FIRST.index(each.verdict))
        except EmptyDomainError as error:
            return "undecided", str(error), None
        except InputError as error:
            return FAILED, str(error), None
    return outcome.verdict.value, outcome.detail, outcome.counterexample


def _toml(case):
    lines = ["[symbols]"]
    for name, properties in case["symbols"].items():
        table = ", ".join(f"{key} = {json.dumps(text)}" for key, text in properties.items())
        lines.append(f"{json.dumps(name)} = {{{table}}}")
    lines += ["[[claims]]", *(f"{key} = {json.dumps(case[key])}" for key in ("claim", "given"))]
    return "\n".join(lines)


def _prepare():
    LatexReader(()).expression("1")


def _case(seed, index):
    labelled = claim_at(seed, index)
    case = {
        "id": str(index),
        "set": labelled.family,
        "source": ", ".join(filter(None, [f"seed {seed}", labelled.family, labelled.edit])),
        "true": labelled.is_true,
        **labelled.claim.printed(),
        "witness": labelled.witness,
    }
    return case, labelled.misbuilt


def _trial(job):
    seed, index, announce = job
    start = time.process_time()
    case, misbuilt = _case(seed, index)
    trial = Trial(case, misbuilt, *verdict_on(case), time.process_time() - start)
    if announce and trial.is_wrong:
        announce(trial)
    return trial


def _unfinished(seed, index, exceeded, seconds):
    if exceeded.reason.startswith("the limit of"):
        return Trial(*_case(seed, index), "undecided", exceeded.reason, seconds=seconds)
    return Trial(*_case(seed, index), FAILED, exceeded.reason)
