"""Cutting a text file into cells."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, count
from pathlib import Path
from typing import TextIO

from critical_energy.inputs.tables.options import TableOptions
from critical_energy.inputs.tables.source import WHITE_SPACE, Chunk, Source
from critical_energy.support.text_files import detect_encoding, open_binary

_SEPARATORS = (",", "\t", ";", "|", WHITE_SPACE)
_CHUNK_CHARACTERS = 1 << 16
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;]*\n', re.IGNORECASE)
_QUOTED_OR_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')


def text_sources(path: Path, name: str, options: TableOptions) -> list[Source]:
    """One source for each separator that the file may have."""
    with open_binary(path) as file:
        encoding = detect_encoding(file, name, options.encoding, "name its --encoding")
    with path.open(encoding=encoding) as text:
        start = text.read(_CHUNK_CHARACTERS)
    hint = _EXCEL_HINT.match(start)
    stated = options.separator or (hint[1] if hint else None)
    possible = [each for each in _SEPARATORS if each in start or each in (",", WHITE_SPACE)]
    return [
        Source(partial(_chunks, path, encoding, separator), separator)
        for separator in ([stated] if stated else possible)
    ]


def _chunks(path: Path, encoding: str, separator: str) -> Iterator[Chunk]:
    first = 1
    with path.open(encoding=encoding) as text:
        while lines := text.readlines(_CHUNK_CHARACTERS):
            if first == 1:
                lines[0] = "" if _EXCEL_HINT.fullmatch(lines[0]) else lines[0].lstrip("\ufeff")
            lines[-1] = lines[-1].removesuffix("\x1a")  # The end-of-file mark of DOS.
            numbers, whole = range(first, first + len(lines)), "".join(lines)
            if separator != WHITE_SPACE and '"' not in whole:
                columns = _unquoted_columns(whole, len(lines), separator)
                yield Chunk(numbers, (line.split(separator) for line in lines), columns)
            elif columns := _all_quoted_columns(whole, len(lines), separator):
                yield Chunk(numbers, map(list, zip(*columns, strict=True)), columns)
            elif rows := _one_row_a_line(lines, separator):
                yield Chunk(numbers, rows, _columns_of(rows))
            else:
                yield _rows_with_awkward_quotes(lines, first, separator, text)
            first += len(lines)


def _unquoted_columns(text: str, rows: int, separator: str) -> list[list[str]] | None:
    """One split for all the rows is four times as quick as one for each."""
    cells = text.replace("\n", f"{separator}\n{separator}").split(separator)
    step = max((len(cells) - 1) // rows, 1)
    if len(cells) != step * rows + 1 or cells[step - 1 :: step].count("\n") != rows:
        return None
    columns = [cells[at:-1:step] for at in range(step - 1)]
    return list(map(_stripped, columns)) if _may_be_padded(text, separator) else columns


def _all_quoted_columns(text: str, rows: int, separator: str) -> list[list[str]] | None:
    """The same for a file that puts every cell in quotes, and has no others."""
    pieces = text.split('"')
    width = len(pieces) // 2 // rows
    if pieces[::2] != ["", *([separator] * (width - 1) + ["\n"]) * rows] or len(pieces) % 2 == 0:
        return None
    return [_stripped(pieces[2 * at + 1 :: 2 * width]) for at in range(width)]


def _columns_of(rows: list[list[str]]) -> list[list[str]] | None:
    if len(set(map(len, rows))) > 1:
        return None
    cells, width = list(chain.from_iterable(rows)), len(rows[0])
    return [_stripped(cells[at::width]) for at in range(width)]


def _stripped(cells: list[str]) -> list[str]:
    return list(map(str.strip, cells)) if _may_be_padded("".join(cells)) else cells


def _may_be_padded(text: str, separator: str = "") -> bool:
    return not text.isascii() or any(space in text for space in " \t\v\f" if space != separator)


def _one_row_a_line(lines: list[str], separator: str) -> list[list[str]] | None:
    if separator == WHITE_SPACE:
        return [_words(line) if '"' in line or "#" in line else line.split() for line in lines]
    with suppress(csv.Error):
        rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
        if len(rows) == len(lines):
            return rows
    return None


def _words(line: str) -> list[str]:
    words = [quoted or word for quoted, word in _QUOTED_OR_WORD.findall(line)]
    return words[: words.index("#", 1)] if "#" in words[1:] else words


def _rows_with_awkward_quotes(lines: list[str], first: int, separator: str, text: TextIO) -> Chunk:
    """Let a quoted cell span lines, but let no stray quote swallow the rows below it.

    A cell that runs past the end of `lines` extends them from `text`.
    """

    def from_line(start: int) -> Iterator[str]:
        for index in count(start):
            if index == len(lines):
                if not (line := text.readline()):
                    return
                lines.append(line)
            yield lines[index]

    starts, rows, at = [], [], 0
    while at < len(lines):
        reader = csv.reader(from_line(at), delimiter=separator, skipinitialspace=True, strict=True)
        try:
            row = next(reader)
        except csv.Error:
            row = None
        spanned = lines[at : at + reader.line_num]
        if row is None or _are_whole_rows(spanned, len(row), separator):
            row, spanned = _leniently(lines[at], separator), spanned[:1]
        starts.append(first + at)
        rows.append(row)
        at += len(spanned)
    return Chunk(starts, rows)


def _are_whole_rows(lines: list[str], width: int, separator: str) -> bool:
    """Ditto marks on two lines are valid CSV for one cell, but were not meant as that."""
    return len(lines) > 1 and all(line.count(separator) == width - 1 for line in lines)


def _leniently(line: str, separator: str) -> list[str]:
    if line.count('"') % 2 == 0:
        with suppress(csv.Error):
            return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return line.split(separator)
