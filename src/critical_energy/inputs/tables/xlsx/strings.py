"""The table of text that a workbook's cells point into."""

import re
from array import array
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain
from typing import IO
from xml.etree.ElementTree import Element

from critical_energy.inputs.tables.xlsx.runs import Run, local_name

_PAGE = 64
_PAGES_KEPT = 128
_ESCAPE = re.compile(r"_x(?!0000|[dD][89a-fA-F])([0-9a-fA-F]{4})_")
_PLAIN = re.compile(r'<si><t(?: xml:space="preserve")?>([^<&]*)</t></si>')


class SharedStrings:
    """Read as far as they are asked for, and kept in the file `store`, so memory does not grow."""

    def __init__(self, runs: Iterator[Run], store: IO[bytes]) -> None:
        self._runs, self._store = runs, store
        self._ends = array("q", [0])
        self._unstored: list[str] = []
        self._page = lru_cache(_PAGES_KEPT)(self._read_page)

    def at(self, indices: list[str]) -> list[str]:
        page, wanted = self._page, list(map(int, indices))
        first, last = min(wanted) // _PAGE, max(wanted) // _PAGE
        if (last - first) * _PAGE > 8 * len(wanted):
            return [page(index // _PAGE)[index % _PAGE] for index in wanted]
        nearby, start = list(chain.from_iterable(map(page, range(first, last + 1)))), first * _PAGE
        return [nearby[index - start] for index in wanted]

    def _read_page(self, number: int) -> list[str]:
        if number < 0:
            raise IndexError(number)
        while number + 1 >= len(self._ends):
            run = next(self._runs, None)
            if run is None:
                return self._unstored if number + 1 == len(self._ends) else []
            self._keep(_texts(run))
        self._store.seek(self._ends[number])
        return self._store.read(self._ends[number + 1] - self._ends[number]).decode().split("\0")

    def _keep(self, more: list[str]) -> None:
        texts = self._unstored + more
        whole = len(texts) - len(texts) % _PAGE
        self._store.seek(self._ends[-1])
        for start in range(0, whole, _PAGE):
            written = self._store.write("\0".join(texts[start : start + _PAGE]).encode())
            self._ends.append(self._ends[-1] + written)
        self._unstored = texts[whole:]


def rich_text(element: Element) -> str:
    """The text of all its runs, without their phonetic guides."""
    return "".join(
        (child.text or "") if local_name(child) == "t" else rich_text(child)
        for child in element
        if local_name(child) in ("t", "r")
    )


def unescaped(texts: list[str]) -> list[str]:
    """A workbook stores a control character as _x000D_, and text like that with _x005F_ first."""
    if not any("_x" in each for each in texts):
        return texts
    return [_ESCAPE.sub(lambda code: chr(int(code[1], 16)), each).strip() for each in texts]


def _texts(run: Run) -> list[str]:
    parts = _PLAIN.split(run.text)
    if any(parts[::2]) or "\0" in run.text:
        return [rich_text(each).strip() for each in run.elements() if local_name(each) == "si"]
    return list(map(str.strip, parts[1::2]))
