"""The tests of `tests_for`, without pytest."""

import sys
from pathlib import Path

import click

from critical_energy.support.console import spell_out_what_cannot_be_encoded
from critical_energy.support.errors import InputError
from critical_energy.testing.properties import checks_of_script


@click.command()
@click.argument("script", type=click.Path(path_type=Path))
@click.option("--examples", type=click.IntRange(1), default=100, help="Inputs for each test.")
def main(script: Path, examples: int) -> None:
    """Test each function of SCRIPT against mpmath, and each inverse by a round trip."""
    spell_out_what_cannot_be_encoded()
    failures = 0
    try:
        for name, check in checks_of_script(script, examples).items():
            try:
                check()
                click.echo(f"passed  {name}")
            except AssertionError as error:
                click.echo(f"FAILED  {name}: {error}")
                failures += 1
    except InputError as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(2)
    sys.exit(1 if failures else 0)


if __name__ == "__main__":
    main()
