"""A workbook's sheets, and the parts that their cells refer to."""

import posixpath
import tempfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree
from zipfile import ZipFile

from critical_energy.inputs.tables.source import Chunk
from critical_energy.inputs.tables.xlsx.cells import Cells
from critical_energy.inputs.tables.xlsx.runs import runs
from critical_energy.inputs.tables.xlsx.sheet import chunks
from critical_energy.inputs.tables.xlsx.strings import SharedStrings, unescaped

_TEXT_IN_MEMORY = 1 << 20
# Dates and times in East Asian and Thai locales, which have a number and no code.
_LOCAL_DATES = {*range(27, 37), *range(50, 59), *range(71, 82)}


class Sheet(NamedTuple):
    part: str
    is_visible: bool


class _Link(NamedTuple):
    kind: str
    part: str


class Book:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._names = {name.casefold(): name for name in archive.namelist()}
        (main,) = (x.part for x in self._links("").values() if x.kind == "officeDocument")
        self._root, links = self._parsed(main), self._links(main)
        self._parts = {each.kind: each.part for each in links.values()}
        self.sheets: dict[str, Sheet] = {}
        for sheet in self._root.iterfind("{*}sheets/{*}sheet"):
            (link,) = (links[value] for key, value in sheet.items() if key.endswith("}id"))
            if link.kind == "worksheet":
                is_visible = sheet.get("state", "visible") == "visible"
                (title,) = unescaped([sheet.attrib["name"]])
                self.sheets[title] = Sheet(link.part, is_visible)

    def chunks(self, title: str) -> Iterator[Chunk]:
        settings = self._root.iterfind("{*}workbookPr")
        from_1904 = any(each.get("date1904") in ("1", "true") for each in settings)
        part = self._parts.get("sharedStrings")
        texts = runs(self._archive, part, "sst", "si") if part else iter(())
        rows = runs(self._archive, self.sheets[title].part, "sheetData", "row")
        with tempfile.SpooledTemporaryFile(_TEXT_IN_MEMORY) as store:
            yield from chunks(rows, Cells(SharedStrings(texts, store), self._formats(), from_1904))
        for _ in texts:  # To reach their checksum.
            pass

    def _formats(self) -> dict[int, str]:
        if "styles" not in self._parts:
            return {}
        styles = self._parsed(self._parts["styles"])
        numbers = [int(x.get("numFmtId", 0)) for x in styles.iterfind("{*}cellXfs/{*}xf")]
        if not any(numbers):
            return {}
        from openpyxl.styles.numbers import BUILTIN_FORMATS

        codes = dict.fromkeys(_LOCAL_DATES, "yyyy-mm-dd") | BUILTIN_FORMATS
        for each in styles.iterfind("{*}numFmts/{*}numFmt"):
            codes[int(each.attrib["numFmtId"])] = each.attrib["formatCode"]
        return {style: codes[at] for style, at in enumerate(numbers) if at and at in codes}

    def _links(self, part: str) -> dict[str, _Link]:
        """The parts that this one refers to, by id."""
        folder, name = posixpath.split(part)
        links = {}
        for each in self._parsed(posixpath.join(folder, "_rels", f"{name}.rels")):
            target = posixpath.normpath(posixpath.join("/", folder, each.attrib["Target"]))[1:]
            kind = each.attrib["Type"].rpartition("/")[2]
            links[each.attrib["Id"]] = _Link(kind, self._names.get(target.casefold(), target))
        return links

    def _parsed(self, part: str) -> ElementTree.Element:
        with self._archive.open(self._names[part.casefold()]) as file:
            return ElementTree.parse(file).getroot()
