"""What is stored in a cell, as the text that a table holds."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial

import orjson

from critical_energy.inputs.tables.source import LabelledNumber, StoredColumn, StoredNumber
from critical_energy.inputs.tables.xlsx.formats import Shown, shown_by
from critical_energy.inputs.tables.xlsx.strings import SharedStrings, unescaped


class Cells:
    """`formats` has the number format of each style, unless that is General."""

    def __init__(self, strings: SharedStrings, formats: Mapping[int, str], from_1904: bool) -> None:
        self._strings = strings
        readings = {style: shown_by(code) for style, code in formats.items()}
        self._shown = {style: each for style, each in readings.items() if each != Shown()}
        self._dates = _date_readers(formats, from_1904) if formats else {}

    def texts(self, kind: str, style: int, stored: list[str]) -> list[str]:
        """Of cells of one type and style. No number is empty."""
        if kind == "s":
            return unescaped(self._strings.at(stored))
        if kind == "b":
            return [str(each.strip() in ("1", "true")) for each in stored]
        if kind != "n":
            return unescaped(list(map(str.strip, stored)))
        if style in self._dates:
            return list(map(self._dates[style], stored))
        if style not in self._shown:
            return _shortest(stored)
        scale, unit, label = self._shown[style]
        if not unit:
            return [LabelledNumber(each, label) for each in _shortest(stored)]
        # As the user sees it, or a heading such as "damage [%]" would divide by 100 again.
        gap = " " * (unit != "%")
        return [LabelledNumber(f"{float(each) * scale:.15g}{gap}{unit}", unit) for each in stored]


def _shortest(numbers: list[str]) -> list[str]:
    """Excel stores 0.1 as 0.10000000000000001."""
    data = ",".join(numbers).encode()
    if not data.translate(None, b"0123456789.eE+-,"):
        with suppress(orjson.JSONDecodeError):
            if len(read := orjson.loads(b"[%b]" % data)) == len(numbers):
                return StoredColumn(orjson.dumps(read)[1:-1].decode().split(","), read)
    if len(numbers) == 1:
        return [StoredNumber(float(numbers[0]))]
    return [StoredNumber(_shortest([each])[0]) for each in numbers]


def _date_readers(formats: Mapping[int, str], from_1904: bool) -> dict[int, partial[str]]:
    from openpyxl.styles.numbers import is_date_format, is_timedelta_format
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

    def date(is_duration: bool, days: str) -> str:
        try:
            return str(from_excel(float(days), epoch, is_duration))
        except (OverflowError, ValueError):
            return "#VALUE!"

    epoch = MAC_EPOCH if from_1904 else WINDOWS_EPOCH
    return {
        style: partial(date, is_timedelta_format(code))
        for style, code in formats.items()
        if is_date_format(code)
    }
