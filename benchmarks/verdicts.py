"""Judge random claims that an independent oracle has labelled, and count the wrong verdicts.

    python benchmarks/verdicts.py [--count N] [--seed N] [--only INDEX ...] [--family NAME]

Prints each wrong verdict at once, then a table. Exits 1 if a verdict is wrong.
"""

import argparse
import json
import sys
import time
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

from critical_energy.support.processes.bounded import SECONDS
from critical_energy.support.processes.starting import cores
from helpers.grammar import FAMILIES, family_at
from helpers.grammar_trials import FAILED, VERDICTS, Trial, trials

BATCH = 2000  # Fresh workers for each, and the file of cases grows as the run goes.
PROGRESS_EVERY = 250
SLOW_SECONDS = 1


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=20_000, help="how many indices, from --first")
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", type=int, nargs="+", metavar="INDEX", help="print these in full")
    parser.add_argument("--family", choices=FAMILIES, help="skip the indices of other families")
    parser.add_argument("--time-limit", type=float, default=SECONDS, help="seconds a claim")
    parser.add_argument("--jsonl", type=Path, help="write the wrong, undecided and slow ones here")
    return parser.parse_args()


def announce(trial: Trial) -> None:
    # A worker's sys.stdout is its stderr.
    print(f"WRONG: {trial}", file=sys.__stdout__, flush=True)


def is_notable(trial: Trial) -> bool:
    return trial.is_wrong or trial.verdict in ("undecided", FAILED) or trial.seconds > SLOW_SECONDS


def line(trial: Trial) -> str:
    found = {"verdict": trial.verdict, "detail": trial.detail, "seconds": round(trial.seconds, 2)}
    return json.dumps(trial.case | found) + "\n"


def row(label: str, truth: str, some: list[Trial]) -> str:
    counts = Counter(each.verdict for each in some)
    numbers = [len(some), *(counts[x] for x in VERDICTS), sum(each.is_wrong for each in some)]
    mean = sum(each.seconds for each in some) / len(some)
    return f"| {label} | {truth} | {' | '.join(f'{x:,}' for x in numbers)} | {1000 * mean:.0f} |"


def table(done: list[Trial]) -> str:
    headings = ["Claims", *map(str.capitalize, VERDICTS), "Wrong", "ms each"]
    rows = [f"| Family | Truth | {' | '.join(headings)} |", "|---|---|" + "--:|" * len(headings)]
    for family in [*FAMILIES, "all"]:
        for truth in (True, False):
            some = [x for x in done if family in (x.case["set"], "all") and x.case["true"] is truth]
            if some:
                rows.append(row(family.capitalize(), str(truth).lower(), some))
    return "\n".join(rows)


def main(chosen: argparse.Namespace) -> int:
    indices = chosen.only or range(chosen.first, chosen.first + chosen.count)
    indices = [x for x in indices if chosen.family in (None, family_at(chosen.seed, x))]
    done: list[Trial] = []
    start = time.monotonic()

    def progress(count: int, _: int) -> None:
        if (count := count + len(done)) % PROGRESS_EVERY == 0:
            print(f"{count:,}/{len(indices):,}, {time.monotonic() - start:.0f} s", file=sys.stderr)

    for first in range(0, len(indices), BATCH):
        batch = indices[first : first + BATCH]
        done += trials(chosen.seed, batch, chosen.time_limit, progress, announce)
        if chosen.jsonl:
            chosen.jsonl.write_text("".join(map(line, filter(is_notable, done))), encoding="utf-8")
    for each in done:
        if each.verdict == FAILED or (chosen.only and not each.is_wrong):
            print(each)
        for claim, witness in each.misbuilt:
            print(f"The grammar's fault, at {each.case['id']}: {claim} fails at {witness}")
    distinct = {repr([each.case[key] for key in ("claim", "given", "symbols")]) for each in done}
    print(f"\n{table(done)}\n\n{len(done):,} claims of seed {chosen.seed}, ", end="")
    print(f"{len(distinct):,} distinct, in {time.monotonic() - start:.0f} s on {cores()} cores.")
    return int(any(each.is_wrong for each in done))


if __name__ == "__main__":
    sys.exit(main(options()))
