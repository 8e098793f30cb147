"""Reading the sheets of an xlsx workbook as rows of text."""

import errno
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from critical_energy.inputs.tables.options import TableOptions
from critical_energy.inputs.tables.source import Chunk, Source
from critical_energy.inputs.tables.xlsx.book import Book
from critical_energy.support.errors import InputError, suggestion
from critical_energy.support.text_files import open_binary

# The last is what a zip file with a password, or an unknown compression, raises.
_DAMAGE = (BadZipFile, zlib.error, EOFError, ParseError, LookupError, ValueError, RuntimeError)


# Other formats, by how the file starts and what else is found in it.
_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OTHER_FORMATS = (
    (_ZIP, b"vnd.oasis.opendocument.spreadsheet", "an OpenDocument spreadsheet (.ods)"),
    (_ZIP, b"xl/workbook.bin", "a binary Excel workbook (.xlsb)"),
    (_ZIP, b"Index/Document.iwa", "a Numbers spreadsheet"),
    (_ZIP, b"word/document.xml", "a Word document"),
    (_COMPOUND, "EncryptedPackage".encode("utf-16-le"), "a workbook with a password"),
    (_COMPOUND, "WordDocument".encode("utf-16-le"), "a Word document"),
    (_COMPOUND, b"", "an old Excel workbook (.xls)"),
    (b"<?xml", b"opendocument:xmlns:office", "an OpenDocument spreadsheet (.fods)"),
    (b"<?xml", b"schemas-microsoft-com:office:spreadsheet", "an Excel 2003 XML spreadsheet"),
)
_BYTES_SEARCHED = 1 << 16  # at each end


def is_workbook(path: Path, name: str) -> bool:
    """Judge by the content, since a name may lie."""
    with open_binary(path) as file:
        start = file.read(_BYTES_SEARCHED)
        file.seek(max(len(start), path.stat().st_size - _BYTES_SEARCHED))
        ends = start + file.read()
    for signature, mark, kind in _OTHER_FORMATS if b"xl/workbook.xml" not in ends else ():
        if start.startswith(signature) and mark in ends:
            raise InputError(f"{name} is {kind}, which is not read: save it as .xlsx or CSV")
    return start.startswith(_ZIP)


def sheet_sources(path: Path, name: str, options: TableOptions) -> list[Source]:
    """One source for each visible sheet, or for the one that is asked for."""
    with _workbook(path, name) as book:
        visible = {title: sheet.is_visible for title, sheet in book.sheets.items()}
    titles = [title for title in visible if visible[title]]
    if (asked := options.sheet) is not None:
        titles = [title for title in visible if title.casefold() == asked.casefold()]
        if not titles:
            advice = suggestion(asked, visible) or f" Its sheets are {', '.join(visible)}."
            raise InputError(f"{name} has no sheet {asked!r}.{advice}")
    return [Source(partial(_chunks, path, name, title), sheet=title) for title in titles]


@contextmanager
def _workbook(path: Path, name: str) -> Iterator[Book]:
    with open_binary(path) as file:
        try:
            with ZipFile(file) as archive:
                yield Book(archive)
        except (*_DAMAGE, OSError) as error:
            # A wrong offset in the archive is an invalid argument to the system.
            if isinstance(error, OSError) and error.errno not in (errno.EINVAL, None):
                raise InputError(f"cannot read {name}: {error.strerror}") from error
            raise InputError(f"{name} is damaged, or is not an xlsx workbook") from error


def _chunks(path: Path, name: str, title: str) -> Iterator[Chunk]:
    with _workbook(path, name) as book:
        yield from book.chunks(title)
