"""A function of the catalogue over the rows of a table, a batch at a time."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from critical_energy.inputs.case import Case
from critical_energy.inputs.parameters import Number, Text
from critical_energy.inputs.quantities import conversion_factor, split_quantity
from critical_energy.inputs.tables import Batch, Table
from critical_energy.support.csv_text import line_ranges
from critical_energy.support.errors import InputError
from critical_energy.support.records import FunctionRecord
from critical_energy.support.unit_spelling import names_in_exponents

# Finding out why a row fails is slow, and a file may hold a million such rows.
_ROWS_EXPLAINED = 100

Results = Iterator[tuple[Batch, NDArray[np.float64]]]


class TableEvaluation:
    """Takes each argument from a pair, a column or its default, and keeps count of the rows."""

    def __init__(
        self, record: FunctionRecord, case: Case, table: Table, tell: Callable[[str], None]
    ) -> None:
        import fracture_formulas

        self.rows = self.bad_rows = 0
        self._table, self._tell = table, tell
        self._function: Callable[..., Any] = getattr(fracture_formulas, record["name"])
        # The unit of Paris' C depends on m, which is therefore read first.
        arguments = sorted(record["arguments"], key=lambda a: bool(names_in_exponents(a["unit"])))
        for name in (a["name"] for a in arguments if a["default"] is None):
            if name not in case and name not in table:
                raise InputError(f"{table.missing(name)}, or give {name}=VALUE for all rows")
        self.columns = {
            a["name"]: table.columns(a["name"])[0]
            for a in arguments
            if a["name"] not in case and a["name"] in table
        }
        if not self.columns:
            raise InputError(f"no argument of {record['name']} is left to take from {table.name}")
        for name in (a["name"] for a in arguments if a["name"] in case and a["name"] in table):
            self._tell(f"Note: the value given for {name} is used, not its column.")
        self._converted_by_row = {
            a["name"]: (split_quantity(case.take(Text(a["name"], ""))), a["unit"])
            for a in arguments
            if a["name"] in case
            and names_in_exponents(a["unit"]) & self.columns.keys()
            and split_quantity(case.written(a["name"])).unit
        }
        by_row = self.columns.keys() | self._converted_by_row.keys()
        self.inputs = case.read(
            [Number.from_argument(a) for a in arguments if a["name"] not in by_row]
        )
        # A wrong pair or unit is one error, before any output, and not one for each row.
        self._function(**self._arguments(Batch([], [[] for _ in table.headings])))

    def results(self) -> Results:
        for batch in self._table.batches():
            arguments = self._arguments(batch)
            values = np.array(self._function(**arguments, invalid="nan"), dtype=np.float64)
            values[list(batch.problems)] = np.nan
            self._report(batch, arguments, np.flatnonzero(np.isnan(values)).tolist())
            self.rows += len(values)
            yield batch, values

    def _arguments(self, batch: Batch) -> dict[str, Any]:
        values = dict(self.inputs.values)
        for name, column in self.columns.items():
            values[name] = self._table.numbers(batch, column, values)
        for name, ((number, written), unit) in self._converted_by_row.items():
            values[name] = number * conversion_factor(written, unit, values)
        return values

    def _report(self, batch: Batch, arguments: dict[str, Any], bad: list[int]) -> None:
        explained = max(_ROWS_EXPLAINED - self.bad_rows, 0)
        for row in bad[:explained]:
            if row not in batch.problems:
                batch.problems[row] = self._reason(arguments, row)
            self._tell(f"Line {batch.lines[row]}: {batch.problems[row]}")
        if others := [batch.lines[row] for row in bad[explained:]]:
            self._tell(f"No result either on {line_ranges(others)}")
        self.bad_rows += len(bad)

    def _reason(self, arguments: dict[str, Any], row: int) -> str:
        from fracture_formulas import DomainError

        try:
            self._function(**{n: float(v[row] if np.ndim(v) else v) for n, v in arguments.items()})
        except DomainError as error:
            return str(error).removeprefix(f"{self._function.__name__}: ")
        return "the result is not a number"
