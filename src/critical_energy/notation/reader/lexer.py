"""Turn pieces into the grammar's tokens. Declared symbols are matched before anything else."""

import re
from collections.abc import Sequence

from lark import Token

from critical_energy.notation.reader import vocabulary as words
from critical_energy.notation.reader.arguments import separated, text_at, word_at
from critical_energy.notation.reader.atoms import BEGIN_CASES, Piece, spelling, ungrouped
from critical_energy.notation.reader.calls import Calls
from critical_energy.notation.reader.cases import cases
from critical_energy.notation.reader.indices import BINDERS, BINDING_SIGNS
from critical_energy.notation.reader.rates import derivative, is_d
from critical_energy.notation.reader.refusal import MAX_DIGITS, LatexError, check_order
from critical_energy.notation.reader.symbol_table import SymbolTable, is_letter
from critical_energy.notation.reader.tokens import Step, enclosed, listed, token
from critical_energy.notation.reader.unit_text import unit

_TYPES = {
    "+": "SIGN",
    "-": "SIGN",
    r"\pm": "SIGN",
    r"\mp": "SIGN",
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
    r"\lfloor": "OPEN_BAR",
    r"\rfloor": "_CLOSE_BAR",
    r"\lceil": "OPEN_BAR",
    r"\rceil": "_CLOSE_BAR",
    r"\frac": "FRAC",
    r"\binom": "BINOMIAL",
    r"\sqrt": "SQRT",
    r"\int": "INTEGRAL",
    r"\quad": "GAP",
    r"\%": "PERCENT",
    "!": "FACTORIAL",
}
_HOLDERS = {"^": "_CARET", "_": "_UNDERSCORE", "index": "_INDEX"}
_CONSTANTS = {r"\pi": "pi", "e": "e", r"\infty": "inf"}
_CONJUNCTIONS = {"and": "_SEPARATOR", "or": "OR"}
_SIDES = {"+": "+", "-": "-", "^{+}": "+", "^{-}": "-", "_{+}": "+", "_{-}": "-"}
_ADVICE = {
    r"\over": r"write \frac{a}{b}",
    r"\choose": r"write \binom{n}{k}",
    r"\ldots": r"write the terms out, or use \sum",
    r"\\": "give one line at a time, and within single quotes type each backslash once",
    "%": r"write \%",
    r"\partial": r"write \frac{\partial f}{\partial x}, of one order above and below, x declared",
}
_NUMBER = re.compile(r"\d{1,3}(?:_\d{3})+(?!\d)(?:\.\d+)?|\d+(?:[.,]\d+)?|\.\d+")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9]\d{0,2},\d{3}")
_E_NOTATION = re.compile(r"[eE][+-]?\d")


def tokens_of(pieces: Sequence[Piece], symbols: SymbolTable) -> list[Token]:
    lexer = _Lexer(symbols)
    tokens = lexer.tokens(pieces)
    lexer.calls.check()
    return tokens


class _Lexer:
    def __init__(self, symbols: SymbolTable) -> None:
        self._symbols = symbols
        self.calls = Calls(symbols, self.tokens)
        self._indices: set[str] = set()

    def tokens(self, pieces: Sequence[Piece]) -> list[Token]:
        index, tokens = 0, []
        while index < len(pieces):
            found, index = (
                _conjunction(pieces, index)
                or unit(pieces, index, self._symbols)
                or self.calls.special(pieces, index)
                or self._symbol_or_derivative(pieces, index)
                or self._differential(pieces, index)
                or self._dotted(pieces, index)
                or self._binder(pieces, index)
                or self._marks(pieces, index)
                or self._indexed(pieces, index)
                or _number(pieces, index)
                or _primes(pieces, index)
                or (self._single(pieces, index), index + 1)
            )
            tokens += found
        return tokens

    def _symbol_or_derivative(self, pieces: Sequence[Piece], index: int) -> Step | None:
        match = self._symbols.match(pieces, index)
        rate = derivative(pieces, index, self._symbols, self.tokens)
        if rate and not (match and match[1] >= rate[1]):
            return rate
        if not match or (match[1] == index + 1 and self._differential(pieces, index)):
            return None
        variable, end = match
        position = pieces[index].position
        if step := self.calls.declared(pieces, index, end):
            found, end = step
        else:
            found = [token("SYMBOL", variable, position)]
        if text_at(pieces, end) == "(" and pieces[end].after_space:
            found.append(token("SPACE", "", pieces[end].position))
        if pieces[index].after_space:
            found.insert(0, token("SPACE", "", position))
        return found, end

    def _differential(self, pieces: Sequence[Piece], index: int) -> Step | None:
        """A d before a symbol. If d is declared too, the token holds both readings."""
        if pieces[index].spelling != "d":
            return None
        factor, position = self._symbols.match(pieces, index), pieces[index].position
        if match := self._symbols.match(pieces, index + 1):
            readings = (match[0], factor[0] if factor else None)
            return [token("DIFFERENTIAL", readings, position)], match[1]
        following = text_at(pieces, index + 1)
        if not factor and (following in ("(", "[") or following[1:] in words.FUNCTIONS):
            return [token("FUNCTION", "d", position)], index + 1
        return None

    def _dotted(self, pieces: Sequence[Piece], index: int) -> Step | None:
        dots = words.DOTS.get(pieces[index].text)
        if not dots:
            return None
        end = index + 1 + (text_at(pieces, index + 1) == "_")
        name = [*pieces[index].inner, *pieces[index + 1 : end]]
        if step := self.calls.declared([*name, *pieces[end:]], 0, len(name), dots):
            return step[0], step[1] - len(name) + end
        if len(pieces[index].inner) == 1 and not self._symbols.match(name, 0):
            raise self._symbols.undeclared(pieces, index)
        position = pieces[index].position
        return [token("DOTS", dots, position), *self._group(name, position)], end

    def _binder(self, pieces: Sequence[Piece], index: int) -> Step | None:
        r"""`\sum_{n=1}` or `\lim_{x \to 0^+}`."""
        command, position = pieces[index].text, pieces[index].position
        if command not in BINDERS:
            return None
        below = pieces[index + 1].inner if text_at(pieces, index + 1) == "_" else ()
        name, *starts = separated(below, BINDING_SIGNS)
        match, sign = self._symbols.match(name, 0), text_at(below, len(name))
        is_limit = command == r"\lim"
        is_whole = match and match[1] == len(name) and len(starts) == 1 and starts[0]
        if not match or not is_whole or is_limit == (sign in ("=", r"\ge")):
            form = r"_{x \to 0}" if is_limit else "_{n=1}^{N}"
            raise LatexError(f"write it like {command}{form}", position)
        (start,) = starts
        if is_limit:
            side = _SIDES.get(start[-1].spelling, "")
            start = start[:-1] if side else start
            side = {r"\downarrow": "+", r"\uparrow": "-"}.get(sign, side)
            if re.fullmatch(r"[+-]0|.+[+-]0", spelling(start)):  # a + 0 is a from above.
                side, start = start[-2].text, start[:-2] or start[-1:]
            head = token("LIMIT", (match[0], side), position)
            return [head, *self._group(start, position)], index + 2
        if len(separated(start)) > 1:
            raise LatexError("the index goes in steps of one: write 2k + 1 for an odd n", position)
        self._indices.add(match[0].latex)
        head = token("SERIES", (match[0], "sum" if command == r"\sum" else "product"), position)
        tokens = [head, *self._group(start, position)]
        if text_at(pieces, index + 2) == "^":
            return [*tokens, *self._group(pieces[index + 2].inner, position)], index + 3
        if sign == "=":
            raise LatexError(f"{command} needs its upper limit", position)
        return [*tokens, *enclosed([token("CONSTANT", "inf", position)], position)], index + 2

    def _marks(self, pieces: Sequence[Piece], index: int) -> Step | None:
        """A bar or a closing bracket with a subscript: where to evaluate, or what is held."""
        piece = pieces[index]
        is_bar = piece.text in ("|", r"\rvert")
        if text_at(pieces, index + 1) != "_" or not (is_bar or _TYPES.get(piece.text) == "_CLOSE"):
            return None
        below = pieces[index + 1]
        marks = separated(below.inner)
        if re.search(r"\d,\d+$", spelling(below.inner)):
            raise LatexError("ambiguous comma: write a decimal point", below.position)
        for mark in marks:
            if held := re.search(r"=const(?:ant|\.)?$", spelling(mark)):
                mark[-len(held[0]) :] = [Piece("held", mark[-len(held[0])].position)]
        first = token("AT_BAR" if is_bar else "_CLOSE", piece.text, piece.position)
        inside = enclosed(listed(self.tokens, marks, below.position), below.position)
        return [first, token("_MARKS", "_", below.position), *inside], index + 2

    def _indexed(self, pieces: Sequence[Piece], index: int) -> Step | None:
        """An undeclared name with the index of a sum in its subscript."""
        end = index + 1 + (pieces[index].text == r"\Delta" and text_at(pieces, index + 1) != "_")
        if not is_letter(pieces[index]) or text_at(pieces, end) != "_":
            return None
        if not any(each.text in self._indices for each in ungrouped(pieces[end].inner)):
            return None
        return [token("INDEXED", tuple(pieces[index : end + 1]), pieces[index].position)], end + 1

    def _group(self, pieces: Sequence[Piece], position: int) -> list[Token]:
        return enclosed(self.tokens(pieces), position)

    def _single(self, pieces: Sequence[Piece], index: int) -> list[Token]:
        piece = pieces[index]
        text, position = piece.text, piece.position
        if text == "{":
            return self._group(piece.inner, position)
        if text == BEGIN_CASES:
            return cases(piece, self.tokens)
        if text == "held":
            return [token("HELD", "const", position)]
        if text == "°" or piece.spelling in (r"^{\circ }", "^{°}"):
            if spelling(pieces[index + 1 : index + 2]) in ("C", "F"):
                raise LatexError(
                    "give a temperature as a bare number in its symbol's unit", position
                )
            return [token("DEGREES", text, position)]
        if text == "!" and text_at(pieces, index + 1) == "!":
            raise LatexError("cannot read a double factorial", position)
        if text == "!" and pieces[index + 1 : index + 2] == [Piece("=", position + 1)]:
            raise LatexError(r"ambiguous: write \ne, or put a space after a factorial", position)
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
        if is_d(pieces, index) and self._is_undeclared(pieces, index + 1):
            index += 1  # What dx lacks is x, not d.
        if is_letter(pieces[index]):
            raise self.calls.undeclared(pieces, index)
        advice = f": {_ADVICE[text]}" if text in _ADVICE else ""
        raise LatexError(
            f"cannot read {text if text.isprintable() else ascii(text)}{advice}", position
        )

    def _is_undeclared(self, pieces: Sequence[Piece], index: int) -> bool:
        italic = index < len(pieces) and is_letter(pieces[index]) and pieces[index].word is None
        return italic and not self._symbols.match(pieces, index)


def _conjunction(pieces: Sequence[Piece], index: int) -> Step | None:
    if (word := word_at(pieces, index)) in _CONJUNCTIONS:
        return [token(_CONJUNCTIONS[word], word, pieces[index].position)], index + len(word)
    return None


def _primes(pieces: Sequence[Piece], index: int) -> Step | None:
    end = index
    while text_at(pieces, end) == "'":
        end += 1
    if end == index:
        return None
    check_order(end - index, pieces[index].position)
    return [token("PRIMES", end - index, pieces[index].position)], end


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
