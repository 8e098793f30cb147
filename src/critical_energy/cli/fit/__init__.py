"""`critical-energy fit`: material constants from measurements."""

import math
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import click

from critical_energy.analysis.fit.points import PointError
from critical_energy.analysis.fit.result import Estimate, Fit
from critical_energy.cli.common.calculation import (
    case_options,
    domain_errors_as_input,
    print_result,
    quantity,
)
from critical_energy.cli.common.plots import save_plot
from critical_energy.cli.common.table_options import split_option, table_options
from critical_energy.inputs.case import Case
from critical_energy.inputs.measurements import Data, Source, left_out_notes
from critical_energy.inputs.parameters import Choice, Text
from critical_energy.inputs.quantities import pretty
from critical_energy.inputs.tables import TableOptions
from critical_energy.support.errors import InputError

# Each has a module in this folder, with TITLE, HELP, read, fit, summary and draw.
_KIND = Choice("kind", "what to fit", ("paris", "mixed-mode", "k-mat", "deterioration", "coffin"))


class _Command(click.Command):
    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for kind in _KIND.choices:
            formatter.write_paragraph()
            formatter.write_text(_module(kind).HELP)

    def collect_usage_pieces(self, ctx: click.Context) -> list[str]:
        return ["[OPTIONS]", "KIND", "[FILE]", "[NAME=VALUE]..."]


@click.command("fit", cls=_Command, no_args_is_help=True)
@case_options
@click.option("--table", type=click.Path(path_type=Path), help="The same as giving FILE.")
@click.option("--only", multiple=True, metavar="COLUMN=TEXT", help="Use only such rows.")
@click.option("--exclude", multiple=True, metavar="COLUMN=TEXT", help="Leave such rows out.")
@click.option("--unique", is_flag=True, help="Leave out rows that repeat an earlier one.")
@table_options
def command(
    pairs: tuple[str, ...],
    case_file: Path | None,
    as_json: bool,
    plot: Path | None,
    table: Path | None,
    only: tuple[str, ...],
    exclude: tuple[str, ...],
    unique: bool,
    options: TableOptions,
) -> None:
    """Fit material constants to measurements, with their uncertainties.

    KIND is paris, mixed-mode, k-mat, deterioration or coffin. FILE is a CSV, TSV or xlsx table, or
    - for standard input. A name marked * below comes from the column of that name, or from a pair
    if it is the same for all rows. A value or a heading may carry a unit: 4mm, 'a [mm]'.
    """
    kind, case, path = _sort_out(list(pairs), case_file, table)
    filters = [
        [split_option(option, each, "COLUMN=TEXT") for each in written]
        for option, written in (("--only", only), ("--exclude", exclude))
    ]
    module = _module(kind)
    with domain_errors_as_input():
        data = module.read(
            case, Source(path, options, tuple(filters[0]), tuple(filters[1]), unique)
        )
        try:
            fit = module.fit(data)
        except PointError as error:
            place = f"{data.name}, line {data.lines[error.index]}: " if data.name else ""
            raise InputError(place + error.fault + _unit_advice(data)) from error
        if plot:
            save_plot(plot, lambda figure: module.draw(figure, fit, data))
    left_out = data.left_out + [(int(data.lines[at]), why) for at, why in fit.left_out.items()]
    print_result(
        module.TITLE,
        data.inputs,
        fit.working,
        summary=[*_constant_lines(fit), *module.summary(fit, data)],
        fields=_fields(kind, fit, data, left_out),
        notes=[*left_out_notes(left_out), *data.notes, *fit.notes],
        as_json=as_json,
    )


def _module(kind: str) -> ModuleType:
    return import_module(f"{__name__}.{kind.replace('-', '_')}")


def _sort_out(
    words: list[str], case_file: Path | None, table: Path | None
) -> tuple[str, Case, Path | None]:
    """The kind, the pairs and the table. A case file may name the first and the last."""
    pairs = [f"kind={words.pop(0)}"] if words and "=" not in words[0] else []
    if table is None and words and ("=" not in words[0] or _is_file(words[0])):
        table = Path(words.pop(0))
    for word in words:
        if table is None and "=" not in word:
            table = Path(word)
        else:
            pairs.append(word)
    case = Case(pairs, case_file)
    kind = case.take(_KIND)
    if named := case.take(Text("table", "the file of measurements", default=None)):
        is_pair = any(pair.lower().startswith("table=") for pair in pairs)
        table = table or (case_file.parent / named if case_file and not is_pair else Path(named))
    return kind, case, table


def _is_file(word: str) -> bool:
    try:
        return Path(word).is_file()
    except OSError:
        return False


def _unit_advice(data: Data) -> str:
    """A length in mm read as metres is the likeliest cause of a point outside a domain."""
    for name, unit in data.inputs.assumed_units.items():
        if unit == "m" and data.table and name in data.table:
            place = data.table.columns(name)[0].position + 1
            return f". {name} is read in m: if that is wrong, give --column '{name}={place} [mm]'"
    return ""


def _constant_lines(fit: Fit) -> Iterator[str]:
    width = max(map(len, fit.constants))
    for name, estimate in fit.constants.items():
        yield f"{name:{width}} = {_with_uncertainty(estimate)}"
    count = len(fit.points["index"])
    if math.isfinite(fit.scatter):
        yield f"{count} points, scatter {fit.scatter:.3g} (s.d. of ln measured/fitted)"


def _with_uncertainty(estimate: Estimate) -> str:
    if not math.isfinite(estimate.standard_error):
        return quantity(estimate.value, estimate.unit)
    value = f"{estimate.value:.5g} ± {estimate.standard_error:.2g} {pretty(estimate.unit)}"
    return f"{value.rstrip()}  (95 %: {estimate.low:.4g} to {estimate.high:.4g})"


def _fields(kind: str, fit: Fit, data: Data, left_out: list[tuple[int, str]]) -> dict[str, Any]:
    points = {name: values for name, values in fit.points.items() if name != "index"}
    lines = {"line": data.lines[fit.points["index"]]} if data.name else {}
    return {
        "kind": kind,
        "constants": fit.constants,
        "scatter": fit.scatter,
        "statistics": fit.statistics,
        "points": lines | points,
        "left_out": [{"line": line, "reason": reason} for line, reason in sorted(left_out)],
    }
