"""A table being read: its columns, and its rows in batches of bounded size."""

import logging
import shutil
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from critical_energy.inputs.quantities import conversion_factor
from critical_energy.inputs.tables.choice import best_layout
from critical_energy.inputs.tables.columns import Column, Wanted, find_columns
from critical_energy.inputs.tables.delimited import text_sources
from critical_energy.inputs.tables.layout import Layout
from critical_energy.inputs.tables.numerals import (
    is_in_doubt,
    marks_shown_by,
    plain_floats,
    split_unit,
    with_decimal_point,
)
from critical_energy.inputs.tables.options import TableOptions
from critical_energy.inputs.tables.rows import Batch, batches
from critical_energy.inputs.tables.source import LabelledNumber, StoredColumn, StoredNumber
from critical_energy.inputs.tables.workbook import is_workbook, sheet_sources
from critical_energy.support.errors import InputError, suggestion
from critical_energy.support.text_files import open_binary

_log = logging.getLogger(__name__)


@contextmanager
def open_table(
    path: Path, wanted: Sequence[Wanted], options: TableOptions | None = None
) -> Iterator["Table"]:
    """Open a table, in which to look for the `wanted` columns. The path "-" is standard input."""
    options = options or TableOptions()
    names = [each.name for each in wanted]
    for name in options.columns:
        if name not in names:
            advice = suggestion(name, names) or f" The names are {', '.join(names)}."
            raise InputError(f"--column {name}: no such column is wanted.{advice}")
    name = "standard input" if str(path) == "-" else str(path)
    with _rereadable(path) as file:
        sources = (sheet_sources if is_workbook(file, name) else text_sources)(file, name, options)
        layout = best_layout(sources, name, wanted, options)
        for note in layout.notes:
            _log.warning("Note: %s: %s.", name, note)
        yield Table(name, layout, wanted, options)


@contextmanager
def _rereadable(path: Path) -> Iterator[Path]:
    """The file itself, or a copy of what comes down a pipe."""
    if str(path) != "-" and path.is_file():
        yield path
        return
    with ExitStack() as stack:
        pipe = sys.stdin.buffer if str(path) == "-" else stack.enter_context(open_binary(path))
        copy = Path(stack.enter_context(tempfile.TemporaryDirectory())) / "table"
        with copy.open("wb") as file:
            shutil.copyfileobj(pipe, file)
        yield copy


class Table:
    def __init__(
        self, name: str, layout: Layout, wanted: Sequence[Wanted], options: TableOptions
    ) -> None:
        self.name = name
        # Headings that may stand over the wrong columns are worse than none.
        self.headings = ["" if layout.header_width else heading for heading in layout.headings]
        self._layout = layout
        self._options = options
        self._marks: dict[int, str | None] = {}
        self._noted: set[tuple[str, str]] = set()
        self._found = find_columns(self.headings, wanted, options.columns)
        for picked in options.columns:
            self.columns(picked)

    def __contains__(self, name: str) -> bool:
        return name in self._found

    def columns(self, name: str) -> list[Column]:
        """The columns that hold `name`: one, unless several are wanted."""
        if name not in self._found:
            raise InputError(self.missing(name))
        found = self._found[name]
        if len(found) > 1 and not found[0].wanted.several:
            numbers = " and ".join(str(column.position + 1) for column in found)
            raise InputError(
                f"{self.name}: columns {numbers} could each be {name}. "
                f"Pick one, as in --column {name}={found[0].position + 1}"
            )
        return found

    def missing(self, name: str) -> str:
        """Say that there is no column for `name`, and what to do about it."""
        if (width := self._layout.header_width) is not None:
            return (
                f"{self.name}: the header has {width} fields and the rows have "
                f"{len(self.headings)}, so it does not say which is {name}. Pick it with --column "
                f"{name}=NUMBER. If a heading has a comma or the rows have decimal commas, "
                "save the file with semicolons"
            )
        asked = self._options.columns.get(name, name)
        shown = [heading[:40] for heading in self.headings[:12]] + ["..."] * (
            len(self.headings) > 12
        )
        listed = ", ".join(map(repr, shown)) if any(shown) else f"{len(self.headings)} columns"
        return (
            f"{self.name} has no column {asked!r}: it has {listed}."
            f"{suggestion(asked, filter(None, shown))} Pick it with --column {name}=HEADING or "
            f"--column {name}=NUMBER"
        )

    def batches(self) -> Iterator[Batch]:
        """The rows of data. Comments and empty rows are left out, and nothing else is."""
        return batches(self._layout, lambda note: _log.warning("Note: %s, %s.", self.name, note))

    def check_unit(self, column: Column, exponents: Mapping[str, Any] | None = None) -> Any:
        """The factor from the column's unit to the wanted one."""
        if not column.unit:
            return 1.0
        try:
            return conversion_factor(column.unit, column.wanted.unit, exponents)
        except InputError as error:
            meant = f"{column.position + 1} [{'UNIT' if column.wanted.unit else '-'}]"
            cause = str(error) if str(error).endswith((".", "?")) else f"{error}."
            raise InputError(
                f"{self.name}, {column.label!r}: {cause} "
                f"If the heading is wrong, give --column '{column.wanted.name}={meant}'"
            ) from error

    def numbers(
        self, batch: Batch, column: Column, exponents: Mapping[str, Any] | None = None
    ) -> NDArray[np.float64]:
        """A column in the wanted unit. A bad cell is NaN, and is entered in `batch.problems`.

        The batch's cells are rewritten with decimal points.
        """
        cells = batch.columns[column.position]
        self._note_labels(cells, column)
        values = self._all_at_once(batch, column.position)
        factors = np.full(len(cells), self.check_unit(column, exponents))
        for row in np.flatnonzero(~np.isfinite(values)).tolist():
            try:
                number, unit = self._split(cells[row], column.position)
                if unit:
                    here = {n: v[row] if np.ndim(v) else v for n, v in (exponents or {}).items()}
                    factors[row] = self._own_factor(unit, column, here)
                values[row] = float(number)
                if not np.isfinite(values[row]):
                    raise InputError("is too large")
                cells[row] = cells[row] if unit else number
            except InputError as error:
                values[row] = np.nan
                fault = f"{cells[row][:40]!r} {error}" if cells[row] else "is empty"
                batch.problems.setdefault(row, f"{column.wanted.name} {fault}")
        with np.errstate(all="ignore"):
            return _scaled(values, factors)

    def assumed_unit(self, column: Column) -> str:
        """None is assumed if each of its cells has its own."""
        first = (cell for row in self._layout.body[:1] for cell in row.cells)
        if column.unit or not any(split_unit(cell)[1] for cell in first):
            return column.assumed_unit
        everything = batches(self._layout, lambda note: None)
        cells = (cell for batch in everything for cell in batch.columns[column.position])
        return column.assumed_unit if any(x and not split_unit(x)[1] for x in cells) else ""

    def with_decimal_points(self, batch: Batch, position: int) -> list[str]:
        """The cells of a column that is not used, with any decimal commas turned into points."""
        cells = batch.columns[position]
        if self._layout.source.separator == "," or "," not in "".join(cells):
            return cells
        if self._mark(position) != ",":
            return cells
        return [_pointed_if_number(cell) for cell in cells]

    def _note_labels(self, cells: list[str], column: Column) -> None:
        if not self._layout.source.sheet or isinstance(cells, StoredColumn):
            return
        for cell in cells:
            if not isinstance(cell, LabelledNumber) or (column.label, cell.label) in self._noted:
                continue
            self._noted.add((column.label, cell.label))
            is_read, place = cell.endswith(cell.label), f"{self.name}, {column.label!r}: {cell}"
            if not is_read and cell.label not in ("", column.unit):
                _log.warning("Note: %s is read without the %r of its format.", place, cell.label)
            elif is_read and cell.label and column.unit not in ("", cell.label):
                _log.warning("Note: %s has the unit of its format, not %s.", place, column.unit)

    def _all_at_once(self, batch: Batch, position: int) -> NDArray[np.float64]:
        """The cells that `float` reads rightly, and NaN for those that need a closer look."""
        cells = batch.columns[position]
        if isinstance(cells, StoredColumn):
            return np.array(cells.values, np.float64)
        if self._layout.source.sheet:
            # Stored numbers show no decimal mark, and a search for one would read the whole sheet.
            stored = [cell if isinstance(cell, StoredNumber) else "" for cell in cells]
            return plain_floats(stored, "\0".join(stored))
        text = "\0".join(cells)
        marks = {mark for mark in ".," if mark in text}
        if "_" in text or (marks and self._mark(position) not in marks):
            return np.full(len(cells), np.nan)
        if marks and self._mark(position) == ",":
            text = text.replace(",", ".")
            pointed = text.split("\0")
            if "." in marks or len(pointed) != len(cells):
                return np.full(len(cells), np.nan)
            values = plain_floats(pointed, text)
            for row in np.flatnonzero(~np.isfinite(values)).tolist():
                pointed[row] = cells[row]
            cells[:] = pointed
            return values
        return plain_floats(cells, text)

    def _split(self, cell: str, position: int) -> tuple[str, str]:
        if cell.startswith("="):
            raise InputError("is a formula with no saved value")
        number, unit = split_unit(cell)
        plain = isinstance(cell, StoredNumber) or not ("." in number or "," in number)
        return with_decimal_point(number, "." if plain else self._mark(position, number)), unit

    def _own_factor(self, unit: str, column: Column, exponents: Mapping[str, Any]) -> Any:
        try:
            return conversion_factor(unit, column.wanted.unit, exponents)
        except InputError as error:
            raise InputError(f"cannot be used: {error}") from error

    def _mark(self, position: int, number: str = ".") -> str | None:
        """The column's decimal mark, or None if the file leaves that of `number` in doubt."""
        if position not in self._marks:
            self._marks[position] = self._options.decimal or self._shown_mark(position)
        mark = self._marks[position]
        if mark == "":
            # Semicolons are the sign of a locale in which 1.200 is over a thousand.
            return "." if "," not in number and self._layout.source.separator != ";" else None
        return mark

    def _shown_mark(self, position: int) -> str | None:
        """The mark that the column shows, or else the table: "" if none, None if both."""
        for batch in batches(self._layout, lambda note: None):
            own = marks_shown_by(batch.columns[position])
            shown = own or {mark for cells in batch.columns for mark in marks_shown_by(cells)}
            if len(shown) > 1:
                return None
            for mark in shown:
                if not own:
                    self._note_borrowed(mark, batch.columns[position])
                return mark
        return ""

    def _note_borrowed(self, mark: str, cells: list[str]) -> None:
        for cell in filter(is_in_doubt, cells):
            if "," in (mark + cell):
                reading = with_decimal_point(split_unit(cell)[0], mark)
                name = "commas" if mark == "," else "points"
                note = "Note: %s: %s is read as %g, since other columns have decimal %s."
                _log.warning(note, self.name, cell, float(reading), name)
            return


def _pointed_if_number(cell: str) -> str:
    try:
        return with_decimal_point(cell, ",") if "," in cell else cell
    except InputError:
        return cell


def _scaled(values: NDArray[np.float64], factors: NDArray[np.float64]) -> NDArray[np.float64]:
    """Dividing by 1000 is rounded once, so 9 mm is 0.009; multiplying by 0.001 is not."""
    inverses = np.round(1 / factors)
    return np.where(1 / inverses == factors, values / inverses, values * factors)
