"""The unit that is typed after a number: `72~\\rm{MPa}`, `30\\ \\text{MPa}\\sqrt{\\text{m}}`."""

import re
from collections.abc import Sequence

from critical_energy.expressions.units import Unit
from critical_energy.notation.reader import vocabulary as words
from critical_energy.notation.reader.arguments import closing_of, text_at, word_at
from critical_energy.notation.reader.atoms import Piece, spelling, ungrouped
from critical_energy.notation.reader.refusal import LatexError
from critical_energy.notation.reader.symbol_table import SymbolTable, is_latin
from critical_energy.notation.reader.tokens import Step, token
from critical_energy.support.errors import InputError

_ENDS_A_NUMBER = (*"0123456789)", r"\frac", r"\sqrt", r"\pi")
_NO_UNITS = ("d", "e", "and", "or", "if", "for", "when", "where", "at", "const", "constant")
_JOINTS = {"/": "/", r"\cdot": "*", ".": "*"}
_NO_ARGUMENT = ("", *"+-,;)]", *_JOINTS, *words.RELATIONS)
_EXPONENT = re.compile(r"\^\{(-?)(?:([\d./]+)|\\frac\{(\d+)\}\{(\d+)\})\}")
# Italic letters that are hardly a product, after a number and after a unit.
_ITALIC_UNIT = re.compile(r"[kMG]Pa|ksi|psi|mm")
_ITALIC_PART = re.compile(r"(?:[kMG]?Pa|[kM]?N|[cm]?m|s|in|kg|cycles?)(?![A-Za-z_'])")


def unit(pieces: Sequence[Piece], index: int, symbols: SymbolTable) -> Step | None:
    is_power = text_at(pieces, index - 1) == "^"
    if text_at(pieces, index - 1 - is_power) not in _ENDS_A_NUMBER:
        return None
    if is_power and spelling(pieces[max(0, index - 3) : index - 1]) != "10":
        return None
    position = pieces[index].position
    text, end = _run(pieces, index, symbols)
    if not text:
        italic = _ITALIC_UNIT.match(_adjoining_letters(pieces[index:]))
        match = symbols.match(pieces, index)
        if italic and pieces[index - 1].text != ")" and not (match and match[1] > index + 1):
            raise _italic(italic[0], position)
        return None
    following = pieces[end + (text_at(pieces, end) in _JOINTS) :]
    if following and following[0].text == r"\sqrt":
        following = following[0].inner[-1].inner
    if following and (italic := _ITALIC_PART.match(spelling(following))):
        raise _italic(italic[0], following[0].position)
    try:
        found = Unit("1" + text if text.startswith("/") else text)
        found.dimension()
    except InputError as error:
        raise LatexError(f"after a number, upright text is a unit: {error}", position) from None
    return [token("UNIT", found, position)], end


def _italic(letters: str, position: int) -> LatexError:
    return LatexError(
        rf"ambiguous: write \mathrm{{{letters}}} for a unit, or put symbols in brackets", position
    )


def _adjoining_letters(pieces: Sequence[Piece]) -> str:
    first = pieces[0].position
    return "".join(
        each.text if is_latin(each) and each.position == first + at else " "
        for at, each in enumerate(pieces[:3])
    )


def _run(pieces: Sequence[Piece], index: int, symbols: SymbolTable) -> tuple[str, int]:
    """The longest unit from `index`, as `Unit` spells it, and the index after it."""
    text = ""
    while index < len(pieces):
        joint = _JOINTS.get(pieces[index].text, "")
        if joint and not text and (joint != "/" or pieces[index].word is None):
            break
        factor, end = _factor(pieces, index + bool(joint), symbols)
        if not factor:
            break
        if power := _EXPONENT.fullmatch(spelling(pieces[end : end + 1])):
            factor += f"^({power[1]}{power[2] or f'{power[3]}/{power[4]}'})"
            end += 1
        text, index = f"{text}{joint or ' '}{factor}".strip(), end
    return text, index


def _factor(pieces: Sequence[Piece], index: int, symbols: SymbolTable) -> tuple[str, int]:
    if index >= len(pieces):
        return "", index
    piece = pieces[index]
    if piece.text == r"\mu" and not text_at(pieces, index + 1).startswith("\\"):
        word = word_at(pieces, index + 1)
        is_prefix = word and word not in _NO_UNITS and not pieces[index + 1].after_space
        return ("µ" + word, index + 1 + len(word)) if is_prefix else ("", index)
    if piece.text == r"\min":
        after = index + 1 + (text_at(pieces, index + 1) == "^")
        return ("min", index + 1) if text_at(pieces, after) in _NO_ARGUMENT else ("", index)
    if word := word_at(pieces, index):
        end, match = index + len(word), symbols.match(pieces, index)
        is_function = word in (*words.LETTER_FUNCTIONS, *words.BESSEL) and "(" in [
            text_at(pieces, end + (text_at(pieces, end) == "^"))
        ]
        is_name = (match and match[1] >= end) or text_at(pieces, end) in ("_", "'")
        return ("", index) if word in _NO_UNITS or is_function or is_name else (word, end)
    end = index + 1
    groups: list[Sequence[Piece]]
    if piece.text == "(" and (closing := closing_of(pieces, index)):
        form, groups, end = "({})", [pieces[index + 1 : closing]], closing + 1
    elif piece.text == "{":
        form, groups = "({})", [piece.inner]
    elif piece.text == r"\frac" or (piece.text == r"\sqrt" and len(piece.inner) == 1):
        form = "({})/({})" if piece.text == r"\frac" else "√({})"
        groups = [list(ungrouped(part.inner)) for part in piece.inner]
    else:
        return "", index
    runs = [_run(group, 0, symbols) for group in groups]
    if all(text and stop == len(x) for (text, stop), x in zip(runs, groups, strict=True)):
        return form.format(*(text for text, _ in runs)), end
    return "", index
