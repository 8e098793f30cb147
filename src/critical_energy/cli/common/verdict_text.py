"""Claims and functions as text for a terminal. Nothing here imports SymPy."""

import shutil
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import click

from critical_energy.ledger.verdicts import Verdict
from critical_energy.publish.errata import ORIGINS, findings_of
from critical_energy.support.catalogue import signature
from critical_energy.support.records import (
    ClaimRecord,
    CounterexampleRecord,
    FunctionRecord,
    Math,
    SymbolRecord,
)

_COLOURS = {"proved": "green", "numeric": "green", "conditional": "yellow", "refuted": "red"}
_LABEL_WIDTH = 14


def styled(verdict: str, width: int = 0) -> str:
    return click.style(verdict.ljust(width), fg=_COLOURS.get(verdict), bold=verdict == "undecided")


def summary_lines(records: Sequence[ClaimRecord]) -> Iterator[str]:
    """The findings, the most consequential first; the counts; then whatever was not expected."""
    findings = findings_of(records)
    if findings:
        yield click.style(f"Findings ({len(findings)}), the most consequential first", bold=True)
    width = max((len(claim["id"]) for claim, _ in findings), default=0)
    for claim, finding in findings:
        side = " Unsafe side." if finding["unsafe"] else ""
        start = f"  {claim['id']:<{width}}  "
        lines = textwrap.wrap(finding["summary"] + side, max(40, _columns() - len(start) - 13))
        yield f"{start}{styled(claim['verdict'], 11)}  {lines[0] if lines else ''}"
        yield from (" " * (len(start) + 13) + line for line in lines[1:])
    if findings:
        yield ""
    yield from _counts(records)
    for claim in records:
        if not claim["as_expected"]:
            yield ""
            yield from claim_lines(claim)


def claim_lines(claim: ClaimRecord) -> Iterator[str]:
    surprise = (
        f" (expected: {claim['expected']})"
        if claim["expected"] and not claim["as_expected"]
        else ""
    )
    yield f"{click.style(claim['id'], bold=True)}: {styled(claim['verdict'])}{surprise}"
    yield from _prose("", claim["about"])
    yield from _formulas("Printed", [claim["printed"]] if claim["printed"] else [])
    yield from _formulas("Derived", claim["derived"])
    yield from _formulas("Where", claim["conditions"])
    yield from _formulas("Only if", claim["assumptions"])
    yield from field("Numbers", _numbers(claim))
    yield from _prose("Verdict", claim["detail"])
    if example := claim["counterexample"]:
        yield from _prose("Counterexample", ": ".join(example_parts(example, space="\0")))
    if finding := claim["finding"]:
        is_new = finding["summary"] not in (claim["about"], claim["detail"])
        yield from _prose("Finding", finding["summary"] if is_new else "")
        side = {True: ", on the unsafe side", False: ", on the safe side", None: ""}
        yield from _prose("Effect", finding["effect"] + side[finding["unsafe"]])
        yield from _prose("Origin", f"{ORIGINS[finding['origin']]} (a judgement)" if is_new else "")
    for slip in claim["slips"]:
        yield from field("Likely slip", [slip["description"], f"  {slip['repaired']['text']}"])
    yield from _prose("Note", claim["note"])
    yield from _prose("Functions", ", ".join(claim["functions"]))
    yield from _derivation(claim)


def example_parts(example: CounterexampleRecord, space: str = " ") -> list[str]:
    """The point, if there is one, and the two sides."""
    point = ", ".join(f"{name}{space}={space}{value}" for name, value in example["point"].items())
    sides = "left{0}side{0}{left}, right{0}side{0}{right}".format(space, **example)
    return [point, sides] if point else [sides]


def function_lines(function: FunctionRecord) -> Iterator[str]:
    yield click.style(signature(function), bold=True)
    yield from _prose("", function["summary"])
    yield from _formulas("Formula", [function["equation"]])
    yield from field("Arguments", _symbols(function["arguments"]))
    yield from field("Result", _symbols([function["result"]]))
    yield from _formulas("Where", function["conditions"])
    values = " ".join(f"{each['name']}={each['example']:.12g}" for each in function["arguments"])
    result = f"{function['example_value']:.6g} {function['result']['unit']}".rstrip()
    yield from field(
        "Example", [f"critical-energy eval {function['name']} {values}", f"gives {result}"]
    )
    yield from _prose("Inverse of", function["inverse_of"] or "")
    yield from _prose("Notes", function["notes"])
    for reference in function["references"]:
        yield from _prose("Reference", reference)
    yield from _derivation(function)


def _counts(records: Sequence[ClaimRecord]) -> Iterator[str]:
    rows: dict[str, Counter[str]] = {}
    for claim in records:
        rows.setdefault(claim["paper"] or "claims", Counter())[claim["verdict"]] += 1
    if len(rows) > 1:
        rows["total"] = sum(rows.values(), Counter())
    width = max(map(len, rows), default=0)
    if rows:
        yield " " * width + "".join(f"  {verdict}" for verdict in Verdict)
    for name, counts in rows.items():
        yield f"{name:<{width}}" + "".join(f"  {counts[x]:>{len(x)}}" for x in Verdict)


def _numbers(claim: ClaimRecord) -> list[str]:
    rows = [
        (x["label"], x["printed"], x["computed"], x["unit"], "" if x["holds"] else "differs")
        for x in claim["numbers"]
    ]
    return _aligned([("", "printed", "recomputed", "", ""), *rows]) if rows else []


def _symbols(symbols: Iterable[SymbolRecord]) -> list[str]:
    return _aligned([(x["name"], x["unit"] or "-", x["range"], x["meaning"]) for x in symbols])


def _derivation(record: ClaimRecord | FunctionRecord) -> Iterator[str]:
    postulates = [
        line
        for each in record["postulates"]
        for line in (f"{each['title']} ({each['kind']})", f"  {each['statement']['text']}")
    ]
    yield from field("Rests on", postulates)
    steps = []
    for number, step in enumerate(record["steps"], start=1):
        reason = f": {step['because']}" if step["because"] else ""
        steps += [f"{number}. {step['action']}{reason}", f"     {step['result']['text']}"]
    yield from field("Steps", steps)


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _formulas(label: str, formulas: Iterable[Math]) -> Iterator[str]:
    return field(label, [each["text"] for each in formulas])


def _prose(label: str, text: str) -> Iterator[str]:
    """A NUL is a space at which no line breaks."""
    lines = textwrap.wrap(
        text, _columns() - _LABEL_WIDTH - 4, break_long_words=False, break_on_hyphens=False
    )
    lines = [line.replace("\0", " ") for line in lines]
    return field(label, lines) if label else (f"  {line}" for line in lines)


def field(label: str, lines: Sequence[str]) -> Iterator[str]:
    for at, line in enumerate(lines):
        yield f"  {'' if at else label:<{_LABEL_WIDTH}}  {line}"


def _columns() -> int:
    return max(60, min(shutil.get_terminal_size((110, 24)).columns, 140))
