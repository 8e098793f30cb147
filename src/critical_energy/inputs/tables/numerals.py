"""Numbers in cells, with a decimal point or comma and with or without thousands separators."""

import re
import unicodedata
from contextlib import suppress

import numpy as np
import orjson
from numpy.typing import NDArray

from critical_energy.inputs.tables.source import StoredNumber, cell_by_cell
from critical_energy.support.errors import InputError

# 1,200 and 1.200 are either a little over one or over a thousand.
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_FORMS = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other} ']\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eEdD][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
_NUMBER_THEN_UNIT = re.compile(r"([-+]?[\d.,' ]*\d(?:[eE][-+]?\d+)?)\s*([^\W\d_].*|[%°\"])")
_TYPOGRAPHY = str.maketrans("−–’", "--'")


def is_number(cell: str) -> bool:
    """Whether the cell is a number under either decimal mark."""
    return bool(_marks_that_fit(_tidy(cell)))


def is_in_doubt(cell: str) -> bool:
    """Whether the cell's value depends on which the decimal mark is."""
    return not isinstance(cell, StoredNumber) and bool(_EITHER_WAY.fullmatch(split_unit(cell)[0]))


def marks_shown_by(cells: list[str]) -> set[str]:
    """The decimal marks of those cells that can be read in one way only."""
    shown = set()
    for cell in cell_by_cell(cells):
        if ("." in cell or "," in cell) and not isinstance(cell, StoredNumber):
            marks = _marks_that_fit(split_unit(cell)[0])
            if len(marks) == 1:
                shown.add(marks[0])
    return shown


def split_unit(cell: str) -> tuple[str, str]:
    """Split "4,5 mm" into "4,5" and "mm"."""
    text = _tidy(cell)
    found = None if _marks_that_fit(text) else _NUMBER_THEN_UNIT.fullmatch(text)
    return (found[1], found[2]) if found else (text, "")


def with_decimal_point(number: str, mark: str | None) -> str:
    """The number as Python reads it. `mark` settles those that can be read in two ways."""
    marks = _marks_that_fit(number)
    if not marks:
        raise InputError("is not a number")
    if _EITHER_WAY.fullmatch(number):
        if mark is None:
            raise InputError(
                "may have a decimal mark or a thousands separator: "
                "give --decimal point or --decimal comma"
            )
        marks = [mark]
    kept = re.sub("[, ']" if marks[0] == "." else "[. ']", "", number)
    return kept.replace(",", ".").replace("d", "e").replace("D", "e")


def plain_floats(cells: list[str], joined: str) -> NDArray[np.float64]:
    """The cells that `float` reads, and NaN for the rest. `joined` has them with NULs between."""
    data = joined.encode(errors="replace")
    if not data.translate(None, b"0123456789.eE+-\0"):
        # A JSON parser rounds as `float` does, in a third of the time.
        with suppress(orjson.JSONDecodeError):
            if len(read := orjson.loads(b"[%b]" % data.replace(b"\0", b","))) == len(cells):
                return np.fromiter(read, np.float64, len(cells))
    values: list[float] = []
    remaining = map(float, cells)
    while len(values) < len(cells):
        try:
            values.extend(remaining)
        except ValueError:  # The next `extend` goes on from the cell after.
            values.append(np.nan)
    return np.fromiter(values, np.float64, len(values))


def _marks_that_fit(text: str) -> list[str]:
    return [mark for mark, form in _FORMS.items() if form.fullmatch(text)]


def _tidy(cell: str) -> str:
    """Plain digits, spaces and signs. Superscripts stay, or 10² would become 102."""
    if cell.isascii():
        return cell
    return "".join(
        character
        if unicodedata.category(character) == "No"
        else unicodedata.normalize("NFKC", character)
        for character in cell
    ).translate(_TYPOGRAPHY)
