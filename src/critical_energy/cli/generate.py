"""`critical-energy generate`."""

from pathlib import Path

import click

from critical_energy.cli.common.progress import progress
from critical_energy.cli.verify import derivation_lines
from critical_energy.ledger import library
from critical_energy.ledger.audit import audit
from critical_energy.publish.destination import Destination
from critical_energy.publish.generation import generated_files
from critical_energy.support.output import outdated, write_tree


@click.command("generate")
@click.argument("script", required=False, metavar="[FILE.py]", type=click.Path(path_type=Path))
@click.option("--out", type=click.Path(path_type=Path), metavar="DIR", help="Where to write.")
@click.option("--check", is_flag=True, help="Write nothing; exit 1 if the files are not current.")
def command(script: Path | None, out: Path | None, check: bool) -> None:
    """Verify, then write a NumPy package to DIR/python, LaTeX to DIR/latex, and DIR/ERRATA.md.

    The package of my.py is my_formulas. Without a script, the built-in derivations are written to
    generated/ in the checkout. A file that this command did not write is never replaced, and
    several scripts may share one DIR.
    """
    destination = Destination.of(script, out)
    directory, package = destination
    source = library.from_script(script) if script else library.builtin()
    result = audit(source.claims, source.formulas, progress=progress("Verifying"))
    if result.failed_checks:
        click.echo("\n".join([*derivation_lines(result), "Nothing was written."]), err=True)
        raise SystemExit(1)
    files = generated_files(source, result, destination, progress("Writing"))
    if check:
        stale = outdated(directory, files, destination.landmark)
        lines = [f"Not current: {directory / name}" for name in stale]
        click.echo("\n".join(lines) or f"{directory} is current.")
    else:
        stale, changed = [], write_tree(directory, files, destination.landmark)
        count = len(source.formulas)
        click.echo(
            f"Wrote {count} function{'s' * (count != 1)} to {directory / 'python' / package}"
        )
        click.echo(f"Wrote the LaTeX to {directory / 'latex'}")
        click.echo(f"{len(changed)} of {len(files)} files changed.", err=True)
    for claim, outcome in result.claims:
        if not claim.is_expected(outcome.verdict):
            click.echo(f"Not as expected: {claim.id} is {outcome.verdict}.", err=True)
    if stale or not result.is_as_expected:
        raise SystemExit(1)
