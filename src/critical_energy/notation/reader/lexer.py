"""Turn pieces into the grammar's tokens. Declared symbols are matched before anything else."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from lark import Token

from critical_energy.expressions.symbols import Variable
from critical_energy.notation.reader import vocabulary as words
from critical_energy.notation.reader.refusal import MAX_DERIVATIVE_ORDER, MAX_DIGITS, LatexError
from critical_energy.notation.reader.spelling import Piece, spelling
from critical_energy.notation.reader.symbol_table import SymbolTable, is_letter

_TYPES = {
    "+": "SIGN",
    "-": "SIGN",
    "*": "TIMES",
    r"\cdot": "TIMES",
    "/": "DIVIDE",
    ",": "_SEPARATOR",
    ";": "_SEPARATOR",
    "(": "OPEN",
    "[": "OPEN",
    r"\{": "OPEN",
    ")": "_CLOSE",
    "]": "_CLOSE",
    r"\}": "_CLOSE",
    "|": "BAR",
    r"\lvert": "OPEN_BAR",
    r"\rvert": "_CLOSE_BAR",
    r"\frac": "FRAC",
    r"\sqrt": "SQRT",
    r"\int": "INTEGRAL",
    r"\quad": "GAP",
    r"\%": "PERCENT",
    "°": "DEGREES",
}
_HOLDERS = {"^": "_CARET", "_": "_UNDERSCORE", "index": "_INDEX"}
_CONSTANTS = {r"\pi": "pi", "e": "e", r"\infty": "inf"}
_ADVICE = {
    r"\pm": "state each sign as a claim of its own",
    r"\mp": "state each sign as a claim of its own",
    r"\sum": "write the terms out",
    r"\over": r"write \frac{a}{b}",
    r"\\": "give one line at a time, and within single quotes type each backslash once",
    "%": r"write \%",
}
_NUMBER = re.compile(r"\d{1,3}(?:_\d{3})+(?!\d)(?:\.\d+)?|\d+(?:[.,]\d+)?|\.\d+")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9]\d{0,2},\d{3}")
_E_NOTATION = re.compile(r"[eE][+-]?\d")

Step = tuple[list[Token], int]  # the tokens read, and the index of the next piece


def token(kind: str, value: Any, position: int) -> Token:
    return Token(kind, value, start_pos=position)


class Lexer:
    def __init__(self, symbols: SymbolTable) -> None:
        self._symbols = symbols

    def tokens(self, pieces: Sequence[Piece]) -> Iterator[Token]:
        index = 0
        while index < len(pieces):
            found, index = (
                self._symbol_or_derivative(pieces, index)
                or self._differential(pieces, index)
                or _number(pieces, index)
                or _conjunction(pieces, index)
                or (self._single(pieces, index), index + 1)
            )
            yield from found

    def _symbol_or_derivative(self, pieces: Sequence[Piece], index: int) -> Step | None:
        match = self._symbols.match(pieces, index)
        derivative = self._derivative(pieces, index)
        if derivative and not (match and match[1] >= derivative[1]):
            return derivative
        if not match or (match[1] == index + 1 and self._differential(pieces, index)):
            return None
        variable, end = match
        found = [token("SYMBOL", variable, pieces[index].position)]
        if end < len(pieces) and pieces[end].text == "(" and pieces[end].after_space:
            found.append(token("SPACE", "", pieces[end].position))
        if pieces[index].after_space:
            found.insert(0, token("SPACE", "", pieces[index].position))
        return found, end

    def _differential(self, pieces: Sequence[Piece], index: int) -> Step | None:
        """A d before a symbol. If d is declared too, the token holds both readings."""
        match = pieces[index].spelling == "d" and self._symbols.match(pieces, index + 1)
        if not match:
            return None
        factor = self._symbols.match(pieces, index)
        readings = (match[0], factor[0] if factor else None)
        return [token("DIFFERENTIAL", readings, pieces[index].position)], match[1]

    def _derivative(self, pieces: Sequence[Piece], index: int) -> Step | None:
        r"""`\frac{d^n y}{dx^n}`, `\frac{d}{dx}` or `dy/dx`, with d or \partial."""
        position = pieces[index].position
        above: Sequence[Piece]
        if pieces[index].text == r"\frac":
            above, denominator = (part.inner for part in pieces[index].inner)
            below, end = self._with_respect_to(denominator, 0), index + 1
            if not below or below[2] != len(denominator):
                return None
        else:
            operand = _is_d(pieces, index) and self._symbols.match(pieces, index + 1)
            if not operand or spelling(pieces[operand[1] : operand[1] + 1]) != "/":
                return None
            above, below = pieces[index : operand[1]], self._with_respect_to(pieces, operand[1] + 1)
            if not below:
                return None
            end = below[2]
        variable, order, _ = below
        order_above, start = _order(above, 1)
        if not _is_d(above, 0) or order_above != order or spelling(above[start:]).startswith("_"):
            return None
        if not 0 < order <= MAX_DERIVATIVE_ORDER:
            raise LatexError(f"the order of a derivative is 1 to {MAX_DERIVATIVE_ORDER}", position)
        operator = token("DERIVATIVE", (variable, order), position)
        if start == len(above):
            return [operator], end
        return _enclosed([operator, *self._group(above[start:], position)], position), end

    def _with_respect_to(
        self, pieces: Sequence[Piece], index: int
    ) -> tuple[Variable, int, int] | None:
        match = _is_d(pieces, index) and self._symbols.match(pieces, index + 1)
        return (match[0], *_order(pieces, match[1])) if match else None

    def _group(self, pieces: Sequence[Piece], position: int) -> list[Token]:
        return _enclosed(list(self.tokens(pieces)), position)

    def _single(self, pieces: Sequence[Piece], index: int) -> list[Token]:
        piece = pieces[index]
        text, position = piece.text, piece.position
        if text == "{":
            return self._group(piece.inner, position)
        if piece.spelling == r"^{\circ }":
            return [token("DEGREES", text, position)]
        if text in _HOLDERS:
            return [token(_HOLDERS[text], text, position), *self._group(piece.inner, position)]
        if text in _TYPES:
            arguments = (each for part in piece.inner for each in self._single([part], 0))
            return [token(_TYPES[text], text, position), *arguments]
        if text in words.RELATIONS:
            return [token("RELATION", words.RELATIONS[text], position)]
        if text[1:] in words.FUNCTIONS:
            return [token("FUNCTION", text[1:], position)]
        if text in _CONSTANTS and spelling(pieces[index + 1 : index + 2])[:1] not in ("_", "'"):
            return [token("CONSTANT", _CONSTANTS[text], position)]
        if _is_d(pieces, index) and self._is_undeclared(pieces, index + 1):
            index += 1  # What dx lacks is x, not d.
        if is_letter(pieces[index]):
            raise self._symbols.undeclared(pieces, index)
        advice = f": {_ADVICE[text]}" if text in _ADVICE else ""
        raise LatexError(
            f"cannot read {text if text.isprintable() else ascii(text)}{advice}", position
        )

    def _is_undeclared(self, pieces: Sequence[Piece], index: int) -> bool:
        italic = index < len(pieces) and is_letter(pieces[index]) and pieces[index].word is None
        return italic and not self._symbols.match(pieces, index)


def _enclosed(tokens: list[Token], position: int) -> list[Token]:
    end = tokens[-1].start_pos or position
    return [token("BEGIN", "{", position), *tokens, token("_END", "}", end + 1)]


def _is_d(pieces: Sequence[Piece], index: int) -> bool:
    return index < len(pieces) and pieces[index].spelling in ("d", r"\partial ")


def _order(pieces: Sequence[Piece], index: int) -> tuple[int, int]:
    power = re.fullmatch(r"\^\{([0-9]{1,9})\}", spelling(pieces[index : index + 1]))
    return (int(power[1]), index + 1) if power else (1, index)


def _conjunction(pieces: Sequence[Piece], index: int) -> Step | None:
    if pieces[index].word is not None and spelling(pieces[index : index + 3]) == "and":
        return [token("_SEPARATOR", "and", pieces[index].position)], index + 3
    return None


def _number(pieces: Sequence[Piece], index: int) -> Step | None:
    r"""A decimal with a point or a comma, its thousands perhaps set off by `\,`."""
    position = pieces[index].position
    if pieces[index].text not in "0123456789.":
        return None
    typed = _adjoining(pieces[index:])
    match = _NUMBER.match(typed)
    if not match:
        return None
    number, rest = match[0].replace("_", ""), typed[match.end() :]
    if len(number) > MAX_DIGITS:
        raise LatexError(f"more digits than the limit of {MAX_DIGITS}", position)
    if _THOUSANDS_OR_DECIMALS.fullmatch(number):
        readings = f"{number.replace(',', '.')} or {number.replace(',', '')}"
        raise LatexError(f"ambiguous comma: write {readings}", position)
    if _E_NOTATION.match(rest):
        raise LatexError(rf"ambiguous: write {number} \times 10^{{n}} for a power of ten", position)
    return [token("NUMBER", number, position)], index + len(number)


def _adjoining(pieces: Sequence[Piece]) -> str:
    """The leading characters that are typed without a gap. A printed space shows as "_"."""
    typed, end = "", pieces[0].position
    for piece in pieces:
        character = piece.spelling
        if len(character) != 1 or (piece.position != end and not piece.after_space):
            break
        if piece.text == "{" and character != ",":
            break
        typed += "_" + character if piece.after_space and typed else character
        end = piece.position + (len("{,}") if piece.text == "{" else 1)
    return typed
