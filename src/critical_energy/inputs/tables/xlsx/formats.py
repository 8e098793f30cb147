"""What a cell's number format says of its value: a per cent, or a unit (ECMA-376, 18.8.31)."""

import re
from typing import NamedTuple

from critical_energy.inputs.quantities import is_unit

# Quoted text, an escaped character, a currency; then padding, a colour or a condition; then a code.
_PIECE = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|[_*].|\[[^\]]*\]|((?i:general|e[-+])|.)'
)
_DIGITS = re.compile(r"[0#?]|general", re.IGNORECASE)
# Where commas divide by a thousand or a million, these say so, and are no units.
_MULTIPLES = {1: r"(?i:k|thousands?)", 2: r"(?i:mm?|mn|mio|mil|millions?)", 3: r"(?i:b|bn|g)"}


class Shown(NamedTuple):
    """The stored number times `scale` is shown with `unit`. A `label` is shown, but is no unit."""

    scale: float = 1.0
    unit: str = ""
    label: str = ""


def shown_by(code: str) -> Shown:
    sections: list[list[re.Match[str]]] = [[]]
    for piece in _PIECE.finditer(code):
        if piece[4] == ";":
            sections.append([])
        else:
            sections[-1].append(piece)
    # The third section is that of zero, which is zero in any unit, unless there are conditions.
    count = 3 if re.search(r"\[[<>=]", code) else 2
    readings = {_reading(each) for each in sections[:count] if any(map(_is_digit, each))}
    if len(readings) > 1:
        return Shown(label=" or ".join(sorted(filter(None, (x.unit or x.label for x in readings)))))
    return readings.pop() if readings else Shown()


def _is_digit(piece: re.Match[str]) -> bool:
    return bool(_DIGITS.fullmatch(piece[4] or ""))


def _reading(section: list[re.Match[str]]) -> Shown:
    if any(piece[4] == "%" for piece in section):
        return Shown(100.0, "%")
    digits = [at for at, piece in enumerate(section) if _is_digit(piece)]
    after = section[digits[-1] + 1 :]
    text = _text(after)
    thousands = sum(piece[4] == "," for piece in after)
    if multiple := re.match(rf"{_MULTIPLES.get(thousands, '(?!)')}\b\.?\s*", text):
        text, thousands = text[multiple.end() :], 0
    # A per cent sign that is only text does not scale.
    if re.match(r'[^\W\d]|[°"]', text) and is_unit(text):
        return Shown(1000.0**-thousands, text)
    return Shown(label=text or _text(section[: digits[0]]).strip("(+ "))


def _text(pieces: list[re.Match[str]]) -> str:
    text = "".join(x[1] or x[2] or x[3] or (x[4] or "").strip(",.") for x in pieces).strip()
    text = text.removesuffix(")") if text.count(")") > text.count("(") else text
    return text.strip(" []-\N{NO-BREAK SPACE}")
