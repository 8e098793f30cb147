"""The entry point. Subcommands load on demand, so that the quick ones never import SymPy."""

import os
import sys
from importlib import import_module
from typing import Any

import click

from critical_energy.support.console import spell_out_what_cannot_be_encoded
from critical_energy.support.errors import InputError, suggestion

COMMANDS = {
    "verify": "Check the papers, one claim or your own derivation script.",
    "check": "Check LaTeX claims listed in a TOML file.",
    "generate": "Write the NumPy package, the LaTeX and the errata.",
    "list": "List the functions and claims.",
    "show": "Show a function or a claim with its derivation.",
    "eval": "Evaluate a function on values or over a table.",
    "assess": "Assess a cracked part by critical energy or on a FAD.",
    "life": "Compute a crack-growth life.",
    "fit": "Fit material constants to measurements.",
    "report": "Write the handbook as a web site or a PDF.",
}


class _OnDemandGroup(click.Group):
    def main(self, *arguments: Any, **options: Any) -> Any:
        spell_out_what_cannot_be_encoded()
        return super().main(*arguments, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in COMMANDS:
            raise InputError(f"there is no command {cmd_name!r}.{suggestion(cmd_name, COMMANDS)}")
        command: click.Command = import_module(f"critical_energy.cli.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2)
        except BrokenPipeError:
            # The reader, `head` say, has all that it wants.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)


@click.group(
    "critical-energy", cls=_OnDemandGroup, context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(package_name="critical-energy")
def main() -> None:
    """Derive fracture and fatigue criteria, check what papers print, and compute with them."""
