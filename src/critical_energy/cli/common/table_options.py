"""The options that settle what a table does not say about itself, for `eval` and `fit`."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from critical_energy.inputs.parameters import plain_name
from critical_energy.inputs.tables import TableOptions
from critical_energy.support.errors import InputError

_SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": " "}
_DECIMAL_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}

_OPTIONS = (
    click.option(
        "--column",
        multiple=True,
        metavar="NAME=COLUMN",
        help="Where NAME is: a heading or a number from 1, then any unit, as in 'a=3 [mm]'.",
    ),
    click.option("--separator", metavar="NAME", help="comma, semicolon, tab, space or one sign."),
    click.option("--decimal", metavar="point|comma", help="The decimal mark."),
    click.option("--encoding", metavar="NAME", help="The file's code page, such as cp1251."),
    click.option(
        "--header-line",
        type=click.IntRange(0),
        metavar="N",
        help="The line of the header, or 0 if there is none.",
    ),
    click.option("--sheet", metavar="NAME", help="The sheet of an xlsx workbook."),
)


def table_options(function: Callable[..., None]) -> Callable[..., None]:
    """Give a command the argument `options`, a TableOptions."""

    @wraps(function)
    def command(
        *,
        column: tuple[str, ...],
        separator: str | None,
        decimal: str | None,
        encoding: str | None,
        header_line: int | None,
        sheet: str | None,
        **others: Any,
    ) -> None:
        options = TableOptions(
            _picks(column), encoding, _separator(separator), _mark(decimal), header_line, sheet
        )
        function(options=options, **others)

    for decorate in reversed(_OPTIONS):
        decorate(command)
    return command


def split_option(option: str, written: str, form: str) -> tuple[str, str]:
    """The two sides of an option's `left=right`."""
    left, equals, right = (part.strip() for part in written.partition("="))
    if not (left and equals):
        raise InputError(f"{option} takes {form}, not {written!r}")
    return left, right


def _picks(written: tuple[str, ...]) -> dict[str, str]:
    picks: dict[str, str] = {}
    for each in written:
        name, pick = split_option("--column", each, "NAME=HEADING or NAME=NUMBER")
        if plain_name(name) in picks:
            raise InputError(f"--column {name} is given twice")
        picks[plain_name(name)] = pick
    return picks


def _separator(written: str | None) -> str | None:
    if written is None:
        return None
    separator = _SEPARATORS.get(written.lower(), written)
    if len(separator) != 1 or separator.isalnum() or separator in '".-+\r\n':
        raise InputError(
            f"--separator takes comma, semicolon, tab, space or a sign such as |, not {written!r}"
        )
    return separator


def _mark(written: str | None) -> str | None:
    if written is not None and written.lower() not in _DECIMAL_MARKS:
        raise InputError(f"--decimal takes point or comma, not {written!r}")
    return written and _DECIMAL_MARKS[written.lower()]
