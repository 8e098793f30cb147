"""`eval --table`: the table back with a column of results, as CSV or JSON."""

import json
import sys
from functools import partial
from pathlib import Path

import click
import numpy as np

from critical_energy.cli.common.calculation import note_units
from critical_energy.inputs.case import Case
from critical_energy.inputs.parameters import Number
from critical_energy.inputs.quantities import pretty
from critical_energy.inputs.table_evaluation import Results, TableEvaluation
from critical_energy.inputs.tables import Table, TableOptions, Wanted, open_table
from critical_energy.inputs.tables.columns import plain, split_heading
from critical_energy.support.csv_text import csv_text, number_cells
from critical_energy.support.errors import InputError
from critical_energy.support.records import FunctionRecord


def evaluate_table(
    record: FunctionRecord, case: Case, path: Path, options: TableOptions, *, as_json: bool
) -> None:
    case.refuse_others([Number.from_argument(argument) for argument in record["arguments"]])
    wanted = [Wanted(argument["name"], argument["unit"]) for argument in record["arguments"]]
    with open_table(path, wanted, options) as table:
        evaluation = TableEvaluation(record, case, table, partial(click.echo, err=True))
        _note_assumptions(record, table, evaluation)
        (_print_json if as_json else _print_csv)(record, table, evaluation.results())
    if evaluation.bad_rows:
        raise InputError(
            f"{table.name}: no result for {evaluation.bad_rows} of {evaluation.rows} rows"
        )
    if not evaluation.rows:
        click.echo(f"Note: {table.name} has no rows below its header.", err=True)


def _note_assumptions(record: FunctionRecord, table: Table, evaluation: TableEvaluation) -> None:
    for name, column in evaluation.columns.items():
        if plain(split_heading(column.heading)[0]) != plain(name):
            unit = f", in {column.unit}" if column.unit else ""
            click.echo(f"Note: {name} is read from {column.label!r}{unit}.", err=True)
        if assumed := table.assumed_unit(column):
            evaluation.inputs.assumed_units[name] = assumed
    note_units(evaluation.inputs)
    if unit := record["result"]["unit"]:
        click.echo(f"Note: {record['name']} is in {pretty(unit)}.", err=True)


def _print_csv(record: FunctionRecord, table: Table, results: Results) -> None:
    _write(csv_text([[heading] for heading in (*table.headings, record["name"])]))
    for batch, values in results:
        columns = [table.with_decimal_points(batch, at) for at in range(len(batch.columns))]
        _write(csv_text([*columns, number_cells(values)]))


def _print_json(record: FunctionRecord, table: Table, results: Results) -> None:
    name, unit = json.dumps(record["name"]), json.dumps(record["result"]["unit"])
    _write(f'{{"function": {name}, "unit": {unit}, "rows": [')
    gap = "\n"
    for batch, values in results:
        pairs = zip(batch.lines, number_cells(values), strict=True)
        rows = [f'{{"line": {line}, "value": {value}}}' for line, value in pairs]
        for row in np.flatnonzero(~np.isfinite(values)).tolist():
            error = batch.problems.get(row, "no finite result")
            rows[row] = json.dumps({"line": batch.lines[row], "value": None, "error": error})
        _write(gap + ",\n".join(rows))
        gap = ",\n"
    _write("\n]}\n")


def _write(text: str) -> None:
    """As UTF-8 whatever the console's code page, so that no label is spoiled."""
    sys.stdout.buffer.write(text.encode(errors="backslashreplace"))
    sys.stdout.buffer.flush()
