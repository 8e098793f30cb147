"""A command that hands its case to one of several procedures, each in a module of its own.

Such a module has `run(case, *, as_json, plot)`, and `HELP`, which lists its parameters.
"""

from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import Path

import click

from critical_energy.cli.common.calculation import case_options, domain_errors_as_input
from critical_energy.inputs.case import Case


def procedure_command(
    package: str, summary: str, modules: Iterable[str], choose: Callable[[Case], str]
) -> click.Command:
    """`choose` says which of the `modules` of `package` a case is for."""

    class Command(click.Command):
        def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
            for module in modules:
                formatter.write_paragraph()
                formatter.write_text(import_module(f"{package}.{module}").HELP)

    @click.command(package.rpartition(".")[2], cls=Command, help=summary, no_args_is_help=True)
    @case_options
    def command(
        pairs: tuple[str, ...], case_file: Path | None, as_json: bool, plot: Path | None
    ) -> None:
        case = Case(pairs, case_file)
        procedure = import_module(f"{package}.{choose(case)}")
        with domain_errors_as_input():
            procedure.run(case, as_json=as_json, plot=plot)

    return command
