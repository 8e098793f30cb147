"""The errata as one Markdown page, the most consequential first."""

import re
from collections.abc import Iterable, Iterator, Sequence

from critical_energy.support.records import ClaimRecord, FindingRecord, Math, PaperRecord

_INTRODUCTION = """\
<!-- Written by `critical-energy generate`. Do not edit. -->

# Errata

Each verdict, counterexample and effect below is computed. A finding is about the text as
transcribed, which may differ from the publication. The probable origin, and the weight that sets
the order, are model-labelled judgements. An effect is taken at the point or number given, and is
"unsafe" if it overrates strength or life there. `critical-energy show ID` gives the derivation.
"""
ORIGINS = {
    "paper": "probably the paper",
    "transcription": "probably the transcription",
    "unknown": "unknown",
}
SIDES = {True: "unsafe", False: "safe", None: "neither"}


def findings_of(claims: Iterable[ClaimRecord]) -> list[tuple[ClaimRecord, FindingRecord]]:
    found = [(claim, claim["finding"]) for claim in claims if claim["finding"]]
    return sorted(found, key=lambda each: -each[1]["weight"])


def errata_page(claims: Sequence[ClaimRecord], papers: Sequence[PaperRecord]) -> str:
    findings = findings_of(claims)
    lines = [_INTRODUCTION]
    for paper in papers:
        citation = ", ".join([*paper["authors"], f"“{paper['title']}”"])
        lines.append(f"- `{paper['key']}`: {_plain(citation)}")
    if not findings:
        return "\n".join([*lines, "", "No claim is refuted or conditional.", ""])
    lines += ["", "| Claim | Verdict | Finding | Side |", "|---|---|---|---|"]
    for claim, finding in findings:
        link = f"[`{claim['id']}`](#{re.sub(r'[^a-z0-9_-]', '', claim['id'].lower())})"
        cells = link, claim["verdict"], _plain(finding["summary"]), SIDES[finding["unsafe"]]
        lines.append(f"| {' | '.join(cells)} |")
    for claim, finding in findings:
        lines += ["", "\n\n".join(_entry(claim, finding))]
    return "\n".join(lines) + "\n"


def _entry(claim: ClaimRecord, finding: FindingRecord) -> Iterator[str]:
    yield f"## `{claim['id']}`"
    yield f"**{claim['verdict'].capitalize()}.** {_plain(finding['summary'])}"
    yield from _formulas("Printed", [claim["printed"]] if claim["printed"] else [])
    yield from _formulas("Derived", claim["derived"])
    yield from _formulas("Unstated assumption", claim["assumptions"])
    if wrong := [each for each in claim["numbers"] if not each["holds"]]:
        cells = [(x["label"], x["printed"], x["computed"], x["unit"]) for x in wrong]
        rows = [f"| {' | '.join(map(_plain, row))} |" for row in cells]
        yield "\n".join(["| Quantity | Printed | Derived | Unit |", "|---|---|---|---|", *rows])
    point = claim["counterexample"]["point"] if claim["counterexample"] else {}
    facts = {
        "Check": "" if claim["detail"] == finding["summary"] else claim["detail"],
        "Effect": finding["effect"],
        "At": ", ".join(f"{name} = {value}" for name, value in point.items()),
        "Side": SIDES[finding["unsafe"]],
        "Origin": ORIGINS[finding["origin"]],
        "Likely slip": "; or ".join(each["description"] for each in claim["slips"][:2]),
        "Note": claim["note"],
    }
    yield "\n".join(f"- {name}: {_plain(fact)}" for name, fact in facts.items() if fact)


def _formulas(heading: str, formulas: Sequence[Math]) -> Iterator[str]:
    if formulas:
        yield f"{heading}:"
    for each in formulas:
        yield f"```math\n{' '.join(each['latex'].replace('`', '').split())}\n```"


def _plain(text: str) -> str:
    """Text that Markdown leaves as it is."""
    return re.sub(r"[\\`*\[\]<|$&~]|(?<!\w)_", r"\\\g<0>", " ".join(text.split()))
