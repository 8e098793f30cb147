"""`eval --table`: a function over the rows of a file, a batch at a time."""

import json
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import click
import numpy as np
from numpy.typing import NDArray

from critical_energy.cli.common.calculation import note_units
from critical_energy.inputs.case import Case, Number, Text
from critical_energy.inputs.quantities import conversion_factor, pretty, split_quantity
from critical_energy.inputs.tables import Batch, Table, TableOptions, Wanted, open_table
from critical_energy.inputs.tables.columns import plain, split_heading
from critical_energy.support.csv_text import csv_text, line_ranges, number_cells
from critical_energy.support.errors import InputError
from critical_energy.support.records import FunctionRecord
from critical_energy.support.unit_spelling import names_in_exponents

# Finding out why a row fails is slow, and a file may hold a million such rows.
_ROWS_EXPLAINED = 100

_Results = Iterator[tuple[Batch, NDArray[np.float64]]]


def evaluate_table(
    record: FunctionRecord, case: Case, path: Path, options: TableOptions, *, as_json: bool
) -> None:
    case.refuse_others([Number.from_argument(argument) for argument in record["arguments"]])
    wanted = [Wanted(argument["name"], argument["unit"]) for argument in record["arguments"]]
    with open_table(path, wanted, options) as table:
        evaluation = _Evaluation(record, case, table)
        (_print_json if as_json else _print_csv)(record, table, evaluation.results())
    if evaluation.bad_rows:
        raise InputError(
            f"{table.name}: no result for {evaluation.bad_rows} of {evaluation.rows} rows"
        )
    if not evaluation.rows:
        click.echo(f"Note: {table.name} has no rows below its header.", err=True)


class _Evaluation:
    """Takes each argument from a pair, a column or its default, and keeps count of the rows."""

    def __init__(self, record: FunctionRecord, case: Case, table: Table) -> None:
        import fracture_formulas

        self.rows = self.bad_rows = 0
        self._table = table
        self._function: Callable[..., Any] = getattr(fracture_formulas, record["name"])
        # The unit of Paris' C depends on m, which is therefore read first.
        arguments = sorted(record["arguments"], key=lambda a: bool(names_in_exponents(a["unit"])))
        for name in (a["name"] for a in arguments if a["default"] is None):
            if name not in case and name not in table:
                raise InputError(f"{table.missing(name)}, or give {name}=VALUE for all rows")
        self._columns = {
            a["name"]: table.columns(a["name"])[0]
            for a in arguments
            if a["name"] not in case and a["name"] in table
        }
        if not self._columns:
            raise InputError(f"no argument of {record['name']} is left to take from {table.name}")
        for name in (a["name"] for a in arguments if a["name"] in case and a["name"] in table):
            click.echo(f"Note: the value given for {name} is used, not its column.", err=True)
        self._converted_by_row = {
            a["name"]: (split_quantity(case.take(Text(a["name"], ""))), a["unit"])
            for a in arguments
            if a["name"] in case
            and names_in_exponents(a["unit"]) & self._columns.keys()
            and split_quantity(case.written(a["name"])).unit
        }
        by_row = self._columns.keys() | self._converted_by_row.keys()
        self._inputs = case.read(
            [Number.from_argument(a) for a in arguments if a["name"] not in by_row]
        )
        # A wrong pair or unit is one error, before any output, and not one for each row.
        self._function(**self._arguments(Batch([], [[] for _ in table.headings])))
        self._note_assumptions(record)

    def results(self) -> _Results:
        for batch in self._table.batches():
            arguments = self._arguments(batch)
            values = np.array(self._function(**arguments, invalid="nan"), dtype=np.float64)
            values[list(batch.problems)] = np.nan
            self._report(batch, arguments, np.flatnonzero(np.isnan(values)).tolist())
            self.rows += len(values)
            yield batch, values

    def _arguments(self, batch: Batch) -> dict[str, Any]:
        values = dict(self._inputs.values)
        for name, column in self._columns.items():
            values[name] = self._table.numbers(batch, column, values)
        for name, ((number, written), unit) in self._converted_by_row.items():
            values[name] = number * conversion_factor(written, unit, values)
        return values

    def _report(self, batch: Batch, arguments: dict[str, Any], bad: list[int]) -> None:
        explained = max(_ROWS_EXPLAINED - self.bad_rows, 0)
        for row in bad[:explained]:
            if row not in batch.problems:
                batch.problems[row] = self._reason(arguments, row)
            click.echo(f"Line {batch.lines[row]}: {batch.problems[row]}", err=True)
        if others := [batch.lines[row] for row in bad[explained:]]:
            click.echo(f"No result either on {line_ranges(others)}", err=True)
        self.bad_rows += len(bad)

    def _reason(self, arguments: dict[str, Any], row: int) -> str:
        from fracture_formulas import DomainError

        try:
            self._function(**{n: float(v[row] if np.ndim(v) else v) for n, v in arguments.items()})
        except DomainError as error:
            return str(error).removeprefix(f"{self._function.__name__}: ")
        return "the result is not a number"

    def _note_assumptions(self, record: FunctionRecord) -> None:
        for name, column in self._columns.items():
            if plain(split_heading(column.heading)[0]) != plain(name):
                unit = f", in {column.unit}" if column.unit else ""
                click.echo(f"Note: {name} is read from {column.label!r}{unit}.", err=True)
            if assumed := column.assumed_unit:
                self._inputs.assumed_units[name] = assumed
        note_units(self._inputs)
        if unit := record["result"]["unit"]:
            click.echo(f"Note: {record['name']} is in {pretty(unit)}.", err=True)


def _print_csv(record: FunctionRecord, table: Table, results: _Results) -> None:
    _write(csv_text([[heading] for heading in (*table.headings, record["name"])]))
    for batch, values in results:
        columns = [table.with_decimal_points(batch, at) for at in range(len(batch.columns))]
        _write(csv_text([*columns, number_cells(values)]))


def _print_json(record: FunctionRecord, table: Table, results: _Results) -> None:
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
