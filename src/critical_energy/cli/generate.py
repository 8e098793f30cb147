"""`critical-energy generate`."""

import re
from pathlib import Path

import click

from critical_energy.cli.common.progress import progress
from critical_energy.cli.verify import derivation_lines
from critical_energy.ledger import library
from critical_energy.ledger.audit import audit
from critical_energy.publish.generation import generated_files
from critical_energy.support.catalogue import DERIVATIONS, PACKAGE, package_directory
from critical_energy.support.errors import InputError
from critical_energy.support.output import MANIFEST, outdated, write_tree


@click.command("generate")
@click.argument("script", required=False, metavar="[FILE.py]", type=click.Path(path_type=Path))
@click.option("--out", type=click.Path(path_type=Path), metavar="DIR", help="Where to write.")
@click.option("--check", is_flag=True, help="Write nothing; exit 1 if the files are not current.")
def command(script: Path | None, out: Path | None, check: bool) -> None:
    """Verify, then write a NumPy package to DIR/python, LaTeX to DIR/latex, and DIR/ERRATA.md.

    The package of my.py is my_formulas. Without a script, the built-in derivations are written to
    generated/ in the checkout. A file that this command did not write is never replaced.
    """
    if script and not out:
        raise InputError("say where to write with --out DIR")
    directory = out or _checkout()
    if directory.exists() and not directory.is_dir():
        raise InputError(f"{directory} is a file, not a directory")
    source = library.from_script(script) if script else library.builtin()
    result = audit(source.claims, source.formulas, progress=progress("Verifying"))
    if result.failed_checks:
        click.echo("\n".join([*derivation_lines(result), "Nothing was written."]), err=True)
        raise SystemExit(1)
    package = _package_of(script) if script else PACKAGE
    files = generated_files(source, result, package, progress("Writing"))
    if check:
        stale = outdated(directory, files)
        lines = [f"Not current: {directory / name}" for name in stale]
        click.echo("\n".join(lines) or f"{directory} is current.")
    else:
        stale, changed = [], write_tree(directory, files)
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


def _package_of(script: Path) -> str:
    name = re.sub(r"[^a-z0-9]+", "_", script.stem.lower()).strip("_")
    name = name if name[:1].isalpha() else f"my_{name}".rstrip("_")
    return f"my_{PACKAGE}" if f"{name}_formulas" == PACKAGE else f"{name}_formulas"


def _checkout() -> Path:
    installed = package_directory(DERIVATIONS).parent.parent / "generated"
    for directory in (installed, Path("generated")):
        if (directory / MANIFEST).is_file():
            is_below = directory.is_absolute() and directory.is_relative_to(Path.cwd())
            return directory.relative_to(Path.cwd()) if is_below else directory
    raise InputError("this is not a checkout of critical-energy: say where to write with --out DIR")
