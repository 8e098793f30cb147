"""Text that stays readable where the output's encoding lacks Greek letters and signs."""

import codecs
import io
import re
import sys
import unicodedata

_HANDLER = "critical-energy"
_SIGNS = {
    "−": "-", "–": "-", "—": "--", "×": "x", "·": "*", "⋅": "*", "∗": "*", "⁄": "/", "±": "+/-",
    "∓": "-/+", "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~=", "≅": "~=", "≡": "==", "≪": "<<",
    "≫": ">>", "≲": "<~", "∼": "~", "∝": "~", "→": "->", "←": "<-", "↔": "<->", "⇒": "=>",
    "∞": "inf", "∫": "int", "∑": "sum", "∂": "d", "∈": "in", "⊥": "perp", "∥": "||", "′": "'",
    "‘": "'", "’": "'", "“": '"', "”": '"', "°": "deg", "∆": "Delta", "§": "S",
    "\N{COMBINING MACRON}": "_bar", "\N{COMBINING OVERLINE}": "_bar",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "_hat", "\N{COMBINING TILDE}": "_tilde",
    "\N{COMBINING DOT ABOVE}": "_dot",
}  # fmt: skip
_LETTER = re.compile(r"(GREEK|LATIN) (SMALL|CAPITAL) LETTER (?:FINAL |DOTLESS )?([A-Z]+).*")
_ROOT = re.compile(r"√([A-Za-z0-9.]*[A-Za-z0-9]|[α-ω]|)")
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")


def spell_out_what_cannot_be_encoded() -> None:
    """On Windows, output to a pipe or a file is in a code page such as Windows-1252."""
    codecs.register_error(_HANDLER, _replacement)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _replacement(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, start = error.object, error.start
    before, after = text[start - 1 : start], text[start + 1 : start + 2]
    if root := _ROOT.match(text, start):
        under = f"({''.join(map(_spelled, root[1]))})" if root[1] else ""
        return f"{'*' * (before.isalnum() or before == ')')}sqrt{under}", root.end()
    if raised := _RAISED.match(text, start):
        return "^" + "".join(map(_spelled, raised[0])), raised.end()
    spelled = _spelled(text[start])
    if unicodedata.name(text[start], "").startswith("GREEK"):
        # Δσ is "Delta sigma", and πa is "pi a".
        is_parted = before.isalpha() and not "Α" <= before <= "ω"
        spelled = " " * is_parted + spelled + " " * after.isalpha()
    return spelled, start + 1


def _spelled(character: str) -> str:
    if character.isascii() or character in _SIGNS:
        return _SIGNS.get(character, character)
    if (plain := unicodedata.normalize("NFKC", character)) != character:
        return "".join(map(_spelled, plain))
    if letter := _LETTER.fullmatch(unicodedata.name(character, "")):
        name = letter[3].replace("LAMDA", "LAMBDA")
        return name.lower() if letter[2] == "SMALL" else name.capitalize()
    return character.encode("ascii", "backslashreplace").decode()
