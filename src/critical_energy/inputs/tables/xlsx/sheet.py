"""A run of a sheet's rows as a chunk of cells."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple
from xml.etree.ElementTree import Element

from critical_energy.inputs.tables.source import Chunk, cell_by_cell
from critical_energy.inputs.tables.xlsx.cells import Cells
from critical_energy.inputs.tables.xlsx.runs import Run, local_name
from critical_energy.inputs.tables.xlsx.strings import rich_text

_COLUMN = re.compile(r"\$?([A-Z]{1,3})\$?\d+")
_CELL = re.compile(r'<c r="([A-Z]{1,3})\d+"((?: s="(\d+)"| t="(\w+)")*)( ?/>|><f|><is>|>)')
_FORMULA = r"<f(?: [^>]*)?(?:/>|>[^<]*</f>)"
# What follows a cell's attributes, by how it begins.
_CONTENT = {
    ">": "><v>([^<&]+)</v></c>",
    "><f": f">{_FORMULA}<v>([^<&]+)</v></c>",
    "><is>": '><is><t(?: xml:space="preserve")?>([^<&]*)</t></is></c>',
}
_WIDEST_PATTERN = 200


class _Field(NamedTuple):
    column: int
    kind: str
    style: int


def chunks(runs: Iterable[Run], cells: Cells) -> Iterator[Chunk]:
    last_line = 0
    for run in runs:
        chunk, others = _like_the_first(run.text, cells)
        if any(others):
            chunk = _merged(chunk, run, others, cells, last_line)
        if chunk.lines:
            last_line = chunk.lines[-1]
            yield chunk


def _like_the_first(text: str, cells: Cells) -> tuple[Chunk, list[str]]:
    """The quick way, for the rows that differ from the first in their values alone.

    Also the XML of the other rows: what stands before each of these, and after the last.
    """
    first = _CELL.findall(text, 0, max(0, text.find("</row>")))
    if not 0 < len(first) <= _WIDEST_PATTERN:
        return Chunk([], []), [text]
    pattern, fields = _pattern(tuple(first))
    parts, step = pattern.split(text), len(fields) + 2
    lines, others = list(map(int, parts[1::step])), parts[::step]
    # What looks like a row may be inside a comment.
    if not lines or "<!" in "".join(others):
        return Chunk([], []), [text]
    columns = [[""] * len(lines) for _ in range(1 + max(_index(each[0]) for each in first))]
    for at, (column, kind, style) in enumerate(fields, start=2):
        columns[column] = cells.texts(kind, style, parts[at::step])
    rows = map(list, zip(*map(cell_by_cell, columns), strict=True))
    return Chunk(lines, rows, columns), others


def _merged(alike: Chunk, run: Run, others: list[str], cells: Cells, line: int) -> Chunk:
    lines, rows = [], []
    for before, after in zip_longest(others, zip(alike.lines, alike.rows, strict=True)):
        for element in run._replace(text=before).elements() if before else ():
            line = int(float(element.get("r", line + 1)))
            lines.append(line)
            rows.append(_row(element, cells))
        if after:
            line = after[0]
            lines.append(line)
            rows.append(after[1])
    return Chunk(lines, rows)


@lru_cache(maxsize=64)
def _pattern(first: tuple[tuple[str, ...], ...]) -> tuple[re.Pattern[str], list[_Field]]:
    """It captures a row's number, and then each of the fields."""
    pattern, fields = r'<row r="(\d+)"[^>]*>', []
    for letters, attributes, style, kind, content in first:
        pattern += rf'<c r="{letters}\d+"{attributes}{_CONTENT.get(content, content)}'
        if content in _CONTENT:
            fields.append(_Field(_index(letters), kind or "n", int(style or 0)))
    return re.compile(f"{pattern}</row>", re.ASCII), fields


def _row(row: Element, cells: Cells) -> list[str]:
    texts: list[str] = []
    column = -1
    for cell in row:
        if local_name(cell) == "c":
            column = _column_of(place) if (place := cell.get("r")) else column + 1
            texts += [""] * (column + 1 - len(texts))
            texts[column] = _text(cell, cells)
    return texts


def _text(cell: Element, cells: Cells) -> str:
    """A formula gives its saved value. One without stays a formula, lest its row look empty."""
    kind, parts = cell.get("t", "n"), {local_name(child): child for child in cell}
    if "is" in parts:
        return cells.texts("inlineStr", 0, [rich_text(parts["is"])])[0]
    if "v" in parts and (stored := parts["v"].text):
        (text,) = cell_by_cell(cells.texts(kind, int(cell.get("s") or 0), [stored]))
        return text
    return f"={parts['f'].text or ''}" if "f" in parts and kind != "str" else ""


def _column_of(place: str) -> int:
    if not (found := _COLUMN.fullmatch(place.upper())):
        raise ValueError(f"{place} names no cell")
    return _index(found[1])


@lru_cache(maxsize=1024)
def _index(letters: str) -> int:
    return sum(26**power * (ord(each) - 64) for power, each in enumerate(reversed(letters))) - 1
