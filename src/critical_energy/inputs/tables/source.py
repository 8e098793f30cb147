"""What a text file and a sheet of a workbook have in common: numbered rows of cells."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

WHITE_SPACE = " "


class Chunk(NamedTuple):
    """Some consecutive rows, and the line on which each starts.

    If all have the same length they may come as `columns` too, with their cells stripped.
    """

    lines: Sequence[int]
    rows: Iterable[list[str]]
    columns: list[list[str]] | None = None


class Source(NamedTuple):
    """One way to cut a file into cells. `chunks` starts from the top each time it is called."""

    chunks: Callable[[], Iterator[Chunk]]
    separator: str | None = None
    sheet: str | None = None


class StoredNumber(str):
    """A workbook's numeric cell, whose point is a decimal point in any locale."""

    __slots__ = ()


class LabelledNumber(StoredNumber):
    """One that its format shows with some text. If that is a unit, the number ends in it."""

    label: str

    def __new__(cls, number: str, label: str) -> "LabelledNumber":
        self = super().__new__(cls, number)
        self.label = label
        return self


class StoredColumn(list[str]):
    """Numeric cells alone, with their values. It spares each cell being a `StoredNumber`."""

    def __init__(self, cells: Iterable[str], values: list[float]) -> None:
        super().__init__(cells)
        self.values = values


def cell_by_cell(column: list[str]) -> Iterable[str]:
    """The cells, each of which says for itself whether it is a stored number."""
    return map(StoredNumber, column) if isinstance(column, StoredColumn) else column
