"""Writing CSV in which text stays text, and naming the lines of a file."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

import numpy as np
import orjson
from numpy.typing import NDArray

# A spreadsheet runs a cell that starts with = + - or @. A signed number, with or without a plain
# unit, and a dash for "none" can do no harm.
_FORMULA_START = r"(?:[=@]|[-+](?!(?:[\d.,]+(?:[eE][-+]?\d+)?(?: ?[^\W\d_]+| ?[%°])?|-*)(?:\0|\Z)))"
_FORMULA = re.compile(_FORMULA_START)
_ANY_FORMULA = re.compile(rf"\0{_FORMULA_START}")
_NEED_QUOTES = ',"\n\r'
# Opened in a locale that parts cells at these, an unquoted cell would start a new one.
_MAY_PART_CELLS = ";\t"


def csv_text(columns: Sequence[list[str]]) -> str:
    """The rows that these columns of stripped cells make, each ended by a newline."""
    rows, step = len(columns[0]), 2 * len(columns)
    pieces = [","] * (rows * step)
    for at, cells in enumerate(columns):
        pieces[2 * at :: step] = _as_fields(cells)
    pieces[step - 1 :: step] = ["\n"] * rows
    return "".join(pieces)


def number_cells(values: NDArray[np.float64]) -> list[str]:
    """The shortest text that reads back exactly, ten times as fast as `repr`. NaN is left empty."""
    text = orjson.dumps(np.ascontiguousarray(values), option=orjson.OPT_SERIALIZE_NUMPY).decode()
    cells = text[1:-1].split(",")
    for row in np.flatnonzero(~np.isfinite(values)).tolist():
        cells[row] = "" if np.isnan(values[row]) else str(values[row])
    return cells


def line_ranges(lines: Iterable[int]) -> str:
    """Name some lines, given in rising order, as "line 4" or "lines 4, 7-9"."""
    runs = [
        [line for _, line in run]
        for _, run in groupby(enumerate(lines), lambda each: each[1] - each[0])
    ]
    listed = ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)
    return f"line {listed}" if listed.isdecimal() else f"lines {listed}"


def _as_fields(cells: list[str]) -> list[str]:
    text = "\0" + "\0".join(cells)
    if any(sign in text and f"\0{sign}" in text for sign in "=@+-") and _ANY_FORMULA.search(text):
        cells = [f"'{cell}" if _FORMULA.match(cell) else cell for cell in cells]
    if signs := [sign for sign in _NEED_QUOTES + _MAY_PART_CELLS if sign in text]:
        is_special = re.compile(f"[{''.join(signs)}]").search
        cells = [_quoted(cell) if is_special(cell) else cell for cell in cells]
    return cells


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'
