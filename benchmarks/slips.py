"""Make each claim of the ledger false by one edit of every kind, then see what is made of it.

    python benchmarks/slips.py [PAPER ...]

Prints the table of docs/check.md, and exits 1 if a mutant passed or if under 90 % were repaired.
"""

import statistics
import sys
import time
from pathlib import Path
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

from critical_energy import Verdict
from critical_energy.cli.common.progress import progress
from critical_energy.ledger import library
from critical_energy.ledger.claims import Claim
from critical_energy.ledger.judge import judge
from critical_energy.ledger.slips.edits import Kind
from critical_energy.ledger.slips.search import find_slips
from critical_energy.support.processes.bounded import Exceeded, run_bounded
from helpers.mutants import is_proved, mutants, standing

SECONDS_A_CLAIM = 40


class Trial(NamedTuple):
    name: str
    group: str
    kind: Kind
    refuted: bool
    passed: bool
    repaired: bool
    seconds: float


def trials(claim: Claim) -> list[Trial]:
    is_number = bool(claim.numbers) or hasattr(claim.statement, "printed")
    found = []
    for mutant in mutants(claim, [[kind] for kind in Kind]):
        false = mutant.claim
        outcome = judge(false)
        proved = is_proved(false)
        start = time.process_time()
        slips = find_slips(false, outcome)
        group = "numbers" if is_number else "inequalities"
        found.append(
            Trial(
                str(mutant),
                "equations" if getattr(false.statement, "rel_op", "") == "==" else group,
                mutant.edit.kind,
                outcome.verdict is Verdict.REFUTED,
                outcome.holds or proved,
                bool(slips),
                time.process_time() - start,
            )
        )
    return found


def row(label: str, some: list[Trial]) -> str:
    counts = (len(some), sum(x.passed for x in some), sum(x.refuted for x in some))
    share = f"{100 * sum(x.repaired for x in some) / len(some):.1f} %"
    return f"| {label} | {' | '.join(map(str, counts))} | {share} |"


def main(papers: list[str]) -> int:
    sources = [library.builtin_paper(key) for key in papers] or [library.builtin()]
    claims = standing(claim for source in sources for claim in source.claims)
    done: list[Trial] = []
    for claim, result in zip(
        claims, run_bounded(trials, claims, SECONDS_A_CLAIM, progress("Mutating")), strict=True
    ):
        if isinstance(result, Exceeded):
            print(f"Left out: {claim.id}: {result.reason}")
        else:
            done += result
    for each in done:
        if each.passed or not each.repaired:
            fate = "PASSED" if each.passed else "not repaired" if each.refuted else "undecided"
            print(f"{fate}: {each.name} ({each.group}, {each.kind})", file=sys.stderr)
    print("| Edited | Mutants | Passed | Refuted | Repaired |\n|---|--:|--:|--:|--:|")
    for group in sorted({each.group for each in done}):
        print(row(group.capitalize(), [each for each in done if each.group == group]))
    print(row(f"All, from {len(claims)} claims", done))
    seconds = [each.seconds for each in done]
    print(f"\nA search: median {statistics.median(seconds):.2f} s, longest {max(seconds):.1f} s.")
    repairs = [each.repaired for each in done]
    return int(any(each.passed for each in done) or sum(repairs) < 0.9 * len(repairs))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
