"""`critical-energy eval`: one function of the catalogue, on single values or over a table."""

from pathlib import Path

import click

from critical_energy.analysis.working import Working
from critical_energy.cli.common.calculation import domain_errors_as_input, note_units, print_result
from critical_energy.cli.common.table_options import table_options
from critical_energy.cli.eval.table import evaluate_table
from critical_energy.inputs.case import Case
from critical_energy.inputs.parameters import Number
from critical_energy.inputs.quantities import pretty
from critical_energy.inputs.tables import TableOptions
from critical_energy.support import catalogue
from critical_energy.support.errors import InputError
from critical_energy.support.records import FunctionRecord

_FILE = click.Path(path_type=Path)


@click.command("eval", no_args_is_help=True)
@click.argument("name")
@click.argument("pairs", nargs=-1, metavar="[ARG=VALUE]...")
@click.option("--case", "case_file", type=_FILE, help="A TOML file of values. Pairs override it.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.option("--table", type=_FILE, help="A CSV, TSV or xlsx file, or - for standard input.")
@table_options
def command(
    name: str,
    pairs: tuple[str, ...],
    case_file: Path | None,
    as_json: bool,
    table: Path | None,
    options: TableOptions,
) -> None:
    """Evaluate the function NAME on values, or on each row of a table.

    A value may carry a unit: 4mm, '29 ksi*in**0.5', 1000kgf. A table's columns are named after the
    arguments, with any unit as in 'sigma_cr [ksi]', and pairs supply the rest. The table comes
    back as CSV with one more column. A bad row is kept, with no result, and is reported by its
    line number; the exit status is then 2.

    `list` names the functions, and `show NAME` gives the arguments of one.
    """
    record = catalogue.function(name)
    case = Case(pairs, case_file)
    with domain_errors_as_input():
        if table is not None:
            evaluate_table(record, case, table, options, as_json=as_json)
        elif options != TableOptions():
            raise InputError("the options that describe a table need --table FILE")
        else:
            _evaluate_once(record, case, as_json=as_json)


def _evaluate_once(record: FunctionRecord, case: Case, *, as_json: bool) -> None:
    import fracture_formulas

    name, result = record["name"], record["result"]
    inputs = case.read([Number.from_argument(argument) for argument in record["arguments"]])
    working = Working()
    value = working.call(result["meaning"], getattr(fracture_formulas, name), **inputs.values)
    if as_json:
        fields = {"function": name, "value": value, "unit": result["unit"]}
        print_result(name, inputs, working, summary=[], fields=fields, as_json=True)
        return
    (step,) = working
    unit = pretty(result["unit"])
    click.echo(f"{name} = {value:.12g} {unit}".rstrip())
    indent = " " * len(step.formula.partition(" = ")[0])
    click.echo(f"  {step.formula}\n  {indent} = {step.substituted}")
    note_units(inputs)
