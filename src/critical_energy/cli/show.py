"""`critical-energy show`."""

import click

from critical_energy.cli.common.verdict_text import claim_lines, function_lines, styled
from critical_energy.support import catalogue
from critical_energy.support.errors import InputError, suggestion
from critical_energy.support.records import ClaimRecord


@click.command("show")
@click.argument("name", metavar="NAME|ID")
@click.option("--latex", is_flag=True, help="Print only the equation, as LaTeX.")
def command(name: str, latex: bool) -> None:
    """Show a function or a claim, with its derivation."""
    functions = catalogue.functions()
    if name in functions:
        function = functions[name]
        click.echo(function["equation"]["latex"] if latex else "\n".join(function_lines(function)))
        return
    claims = catalogue.claims()
    parts = [each for key, each in claims.items() if key.startswith(f"{name}.")]
    if name in catalogue.papers():
        raise InputError(f"{name} is a paper: `critical-energy list {name}` gives its claims")
    if name not in claims and not parts:
        hint = suggestion(name, [*functions, *claims])
        raise InputError(f"there is no function or claim {name!r}.{hint}")
    shown = [claims[name]] if name in claims else parts
    if latex:
        click.echo("\n".join(_equations(name, shown)))
        return
    blocks = ["\n".join(claim_lines(each)) for each in shown]
    if name in claims and parts:
        blocks.append(
            "See also: " + ", ".join(f"{x['id']} ({styled(x['verdict'])})" for x in parts)
        )
    click.echo("\n\n".join(blocks))


def _equations(name: str, claims: list[ClaimRecord]) -> list[str]:
    """A refuted form is never handed on for pasting."""
    equations = []
    for claim in claims:
        if claim["verdict"] == "refuted" or not claim["printed"]:
            equations += [each["latex"] for each in claim["derived"]]
            if claim["printed"] and claim["derived"]:
                click.echo(f"{claim['id']} is refuted: this is the derived form.", err=True)
        else:
            equations.append(claim["printed"]["latex"])
    if not equations:
        raise InputError(f"{name} has no equation that holds: see `critical-energy show {name}`")
    return equations
