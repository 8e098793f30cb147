"""`critical-energy check`."""

import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click

from critical_energy.checking.check import CheckRecord, check
from critical_energy.checking.claims_file import read_claims_file
from critical_energy.cli.common.progress import progress
from critical_energy.cli.common.verdict_options import verdict_options
from critical_energy.cli.common.verdict_text import example_parts, field, styled
from critical_energy.ledger.verdicts import Verdict
from critical_energy.support.errors import InputError

_ONLY_IN_THE_LEDGER = ("conditions", "steps", "postulates")


@click.command("check")
@click.argument("file", type=click.Path(path_type=Path, readable=False), metavar="FILE.toml")
@verdict_options
def command(file: Path, as_json: bool, time_limit: float) -> None:
    """Check claims typed in LaTeX. Exits 1 unless every claim holds.

    \b
      [symbols]
      '\\sigma' = { unit = "MPa", range = "(0, inf)" }
      a = { unit = "m", range = "(0, inf)" }
      K = { unit = "MPa*m^0.5" }
      [[claims]]
      id = "eq3"
      given = ['K = \\sigma \\sqrt{\\pi a}']
      claim = 'a = \\frac{1}{\\pi} \\left(\\frac{K}{\\sigma}\\right)^2'
    """
    if file.suffix == ".py":
        raise InputError(f"a derivation script is checked with `critical-energy verify {file}`")
    result = check(read_claims_file(file), time_limit, progress("Checking"))
    if as_json:
        records = map(dict, result.records)
        claims = [{key: x[key] for key in x if key not in _ONLY_IN_THE_LEDGER} for x in records]
        click.echo(json.dumps({"claims": claims, "errors": result.errors}, indent=1))
    elif result.records:
        for record in result.records:
            click.echo("\n".join(_lines(record)) + "\n")
        click.echo(_summary(result.records, len(result.errors)))
    problems = [f"{file}: claim {each['id']}: {each['message']}" for each in result.errors]
    if result.contradictory:
        problems.append(
            f"{file}: the givens of {', '.join(result.contradictory)} contradict each other or "
            "the ranges: no point satisfies them all"
        )
    if problems:
        raise InputError("\n".join(problems))
    if not all(record["as_expected"] for record in result.records):
        raise SystemExit(1)


def _lines(record: CheckRecord) -> Iterator[str]:
    yield f"{click.style(record['id'], bold=True)}: {styled(record['verdict'])}"
    if record["about"]:
        yield "  " + "".join(char if char.isprintable() else " " for char in record["about"])
    yield from field("Given", record["reading"]["given"])
    yield from field("Read as", [record["reading"]["claim"]])
    yield from field("Verdict", [record["detail"]])
    if example := record["counterexample"]:
        yield from field("Counterexample", example_parts(example))
    slips = [(each["description"], f"  {each['repaired']['text']}") for each in record["slips"]]
    yield from field("Likely slip", [line for slip in slips for line in slip])
    yield from field("Note", [record["note"]] if record["note"] else [])


def _summary(records: list[CheckRecord], unread: int) -> str:
    counts = Counter(record["verdict"] for record in records)
    parts = [f"{counts[each]} {each}" for each in Verdict if counts[each]]
    parts += [f"{unread} not read"] if unread else []
    total = len(records) + unread
    return f"{total} claim{'s' * (total > 1)}: {', '.join(parts)}."
