"""Decoding a user's text file, however it was saved, and reading TOML."""

import codecs
import io
import logging
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from critical_energy.support.errors import InputError

_NEWEST_FORMAT = 1
_log = logging.getLogger(__name__)

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19]")
_BLOCK = 1 << 20


@contextmanager
def open_binary(path: Path) -> Iterator[BinaryIO]:
    """Open a file, or say in one line why it cannot be opened."""
    try:
        stream = path.open("rb")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    with stream:
        yield stream


def detect_encoding(
    stream: BinaryIO, name: str, declared: str | None = None, remedy: str = "save it as UTF-8"
) -> str:
    """Return an encoding in which the whole stream decodes, and rewind the stream.

    A file that is not Unicode does not say which code page it uses. It is read as Windows-1252,
    with a note that ends in `remedy`.
    """
    head = stream.read(4096)
    marked = next((encoding for mark, encoding in _MARKS if head.startswith(mark)), None)
    if known := marked or declared or _unmarked_utf16(head):
        if not _decodes(stream, known):
            raise InputError(f"{name} is not valid {known} text")
        return known
    if len(_CONTROL_BYTES.findall(head)) > 2 + len(head) / 20:
        raise InputError(f"{name} is not a text file")
    if _decodes(stream, "utf-8"):
        return "utf-8"
    if not _decodes(stream, "cp1252"):
        raise InputError(f"{name} is neither Unicode nor Windows-1252: {remedy}")
    _log.warning("Note: %s is not UTF-8 and is read as Windows-1252. If wrong, %s.", name, remedy)
    return "cp1252"


def read_text(path: Path) -> str:
    """The text of a file, without a byte-order mark and with "\\n" ending its lines."""
    with open_binary(path) as file:
        content = file.read()
    text = content.decode(detect_encoding(io.BytesIO(content), str(path)))
    return re.sub(r"\r\n?", "\n", text).lstrip("\ufeff").removesuffix("\x1a")


def read_toml(path: Path) -> dict[str, Any]:
    """The content of a TOML file, less its optional `format` key, which is checked."""
    text = read_text(path)
    try:
        content = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML: {error}{_toml_hint(text, error)}") from error
    except (RecursionError, ValueError) as error:
        raise InputError(f"{path} is nested too deeply or has too long a number") from error
    version = content.pop("format", 1)
    if type(version) is not int or version < 1:
        raise InputError(f"{path}: format must be a whole number from 1 up, not {version!r}")
    if version > _NEWEST_FORMAT:
        raise InputError(
            f"{path} has format {version}, and this version of critical-energy reads up to format "
            f"{_NEWEST_FORMAT}: upgrade critical-energy"
        )
    return content


def _unmarked_utf16(head: bytes) -> str | None:
    # Text that is mostly ASCII has a zero in every other byte.
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 50:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decodes(stream: BinaryIO, encoding: str) -> bool:
    try:
        "".encode(encoding)  # Refuses codecs that are not for text, such as "hex".
        decoder = codecs.getincrementaldecoder(encoding)()
    except (LookupError, ValueError) as error:
        raise InputError(f"there is no encoding {encoding!r}: try utf-8 or cp1251") from error
    stream.seek(0)
    try:
        for block in iter(partial(stream.read, _BLOCK), b""):
            decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeError:
        return False
    finally:
        stream.seek(0)
    return True


def _toml_hint(text: str, error: tomllib.TOMLDecodeError) -> str:
    """Advice on the slips that people make most, judged from the line at fault."""
    place = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1] if place else text.rstrip().rpartition("\n")[2]
    value = line.partition("=")[2].partition("#")[0].strip()
    if re.search("[\u00a0\u202f\u200b]", line):
        return ". The line has a no-break or invisible space: type it again"
    if re.search("[“”‘’]", line):
        return ". Use straight quotes, not typographic ones"
    if "\\" in value and value.startswith('"'):
        return ". Put text with backslashes in single quotes: '\\frac{a}{b}'"
    if re.fullmatch(r"-?\d+,\d+", value):
        return f". Write a decimal point: {value.replace(',', '.')}"
    if re.match(r"[\w.+-]", value) and "overwrite" not in str(error):
        return f'. Put words, and values with units, in quotes: "{value[:40]}"'
    return ""
