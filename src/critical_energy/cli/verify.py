"""`critical-energy verify`."""

import json
from collections.abc import Iterator

import click

from critical_energy.cli.common.progress import progress
from critical_energy.cli.common.verdict_options import verdict_options
from critical_energy.cli.common.verdict_text import (
    claim_lines,
    example_parts,
    styled,
    summary_lines,
)
from critical_energy.ledger.audit import Audit, audit
from critical_energy.ledger.recording import claim_record
from critical_energy.ledger.selection import selected
from critical_energy.publish.generation import claim_records

_MOST_SHOWN_IN_FULL = 3
_ONLY_IN_THE_LEDGER = ("conditions", "steps", "postulates", "functions", "slips")


@click.command("verify")
@click.argument("targets", nargs=-1, metavar="[PAPER | ID | FILE.py]...")
@verdict_options
def command(targets: tuple[str, ...], as_json: bool, time_limit: float) -> None:
    """Compute the verdict of each claim, and check the derivations under them.

    With no argument, all the papers. Exits 1 if a verdict is not the expected one.
    """
    claims, formulas = selected(targets)
    result = audit(claims, formulas, time_limit, progress("Verifying"))
    if as_json:
        click.echo(json.dumps(_as_json(result), indent=1))
    else:
        click.echo("\n".join(_as_text(result)))
    if not result.is_as_expected:
        raise SystemExit(1)


def derivation_lines(result: Audit) -> Iterator[str]:
    for check, outcome in result.failed_checks:
        verdict = f"{styled(outcome.verdict)}. {outcome.detail}"
        yield f"Derivation of {check.id} ({check.about}): {verdict}"
        if example := outcome.counterexample:
            yield f"  At {': '.join(example_parts(example))}"


def _as_text(result: Audit) -> Iterator[str]:
    are_few = len(result.claims) <= _MOST_SHOWN_IN_FULL
    records = [claim_record(*each, brief=True) for each in result.claims]
    in_full = [at for at, each in enumerate(records) if are_few or not each["as_expected"]]
    for at, full in zip(in_full, claim_records([result.claims[at] for at in in_full]), strict=True):
        records[at] = full | {"steps": [], "postulates": []}
    blocks = [claim_lines(each) for each in records] if are_few else [summary_lines(records)]
    for block in blocks:
        yield from block
        yield ""
    yield from derivation_lines(result)
    surprises = sum(not claim.is_expected(outcome.verdict) for claim, outcome in result.claims)
    passed = len(result.checks) - len(result.failed_checks)
    if result.checks:
        yield f"Derivations: {passed} of {len(result.checks)} checks of steps and units pass."
    if surprises:
        yield f"Not as expected: {surprises} of {len(result.claims)} claims."
    elif result.claims:
        yield f"Claims: {len(result.claims)} of {len(result.claims)} as expected."


def _as_json(result: Audit) -> dict[str, object]:
    records = [claim_record(*each, brief=True) for each in result.claims]
    return {
        "claims": [
            {key: x[key] for key in x if key not in _ONLY_IN_THE_LEDGER} for x in map(dict, records)
        ],
        "derivations": [
            {
                "id": check.id,
                "about": check.about,
                "verdict": outcome.verdict,
                "detail": outcome.detail,
                "counterexample": outcome.counterexample,
            }
            for check, outcome in result.checks
        ],
        "as_expected": result.is_as_expected,
    }
