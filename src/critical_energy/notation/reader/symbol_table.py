"""The declared symbols, found in an equation however they are spelled."""

import re
from collections.abc import Iterable, Sequence
from copy import copy

from critical_energy.expressions.symbols import Variable
from critical_energy.notation.reader import vocabulary as words
from critical_energy.notation.reader.atoms import Piece, spelling
from critical_energy.notation.reader.node import Function, Node
from critical_energy.notation.reader.refusal import LatexError
from critical_energy.notation.reader.spelling import pieces_of
from critical_energy.support.errors import InputError, suggestion

_RATE = re.compile(r"\\frac\{(d[^/]+)\}\{(d[^/]+)\}|(d[^/]+)/(d[^/]+)")
_PART_OF_A_NAME = ("_", "'")


class SymbolTable:
    def __init__(self, variables: Iterable[Variable]) -> None:
        self._by_spelling: dict[str, Variable] = {}
        self._declared_upright: set[Variable] = set()
        self._by_head: dict[str, list[Function]] = {}
        self._most_pieces = 0
        for variable in variables:
            self._add(variable)

    def _add(self, variable: Variable) -> None:
        for form in _forms(variable.latex):
            pieces = pieces_of(form)
            first = self._by_spelling.setdefault(spelling(pieces), variable)
            if first != variable:
                raise InputError(f"{first.latex} and {variable.latex} are the same symbol")
            self._most_pieces = max(self._most_pieces, len(pieces))
            if pieces and pieces[0].word is not None:
                self._declared_upright.add(variable)

    def define(self, head: str, function: Function) -> None:
        """A function of plain symbols goes before one such as Y(a/W)."""
        functions = self._by_head.setdefault(head, [])
        functions.append(function)
        functions.sort(key=lambda each: any(x.kind != "symbol" for x in each.arguments))

    def with_indices(self, indices: Iterable[Variable]) -> "SymbolTable":
        table = copy(self)
        table._by_spelling = dict(self._by_spelling)
        for each in indices:
            table._add(each)
        return table

    def functions(self, head: Sequence[Piece]) -> list[Function]:
        return self._by_head.get(spelling(head), [])

    def arguments(self, variable: Variable) -> tuple[Node, ...]:
        functions = (each for same in self._by_head.values() for each in same)
        return next((each.arguments for each in functions if each.variable == variable), ())

    def declares(self, name: Sequence[Piece]) -> bool:
        return spelling(name) in self._by_spelling

    def is_upright(self, variable: Variable) -> bool:
        return variable in self._declared_upright

    def find(self, latex: str) -> Variable | None:
        return self._by_spelling.get(spelling(pieces_of(latex)))

    def match(self, pieces: Sequence[Piece], start: int) -> tuple[Variable, int] | None:
        """The longest declared symbol or function's head at `start`, and the index after it."""
        for end in range(min(len(pieces), start + self._most_pieces), start, -1):
            name = spelling(pieces[start:end])
            variable = self._by_spelling.get(name)
            if variable is None and name in self._by_head:
                variable = self._by_head[name][0].variable
            goes_on = end < len(pieces) and _continues(pieces[end - 1], pieces[end])
            if variable is None or (goes_on and pieces[end].text != "'"):
                continue
            if end == start + 1 and pieces[start].text == "{":
                continue  # The braces of \sin{x}y matter.
            # A lone upright letter is a unit, a differential or Euler's number.
            lone = end == start + 1 and pieces[start].word is not None and is_latin(pieces[start])
            if not lone or variable in self._declared_upright:
                return variable, end
        return None

    def undeclared(self, pieces: Sequence[Piece], start: int) -> LatexError:
        end = start + 1
        if pieces[start].text == r"\Delta" and end < len(pieces) and is_letter(pieces[end]):
            end += 1
        while end < len(pieces) and _continues(pieces[end - 1], pieces[end]):
            end += 1
        name = re.sub(r" (?![A-Za-z])", "", spelling(pieces[start:end]))
        if pieces[start].word is not None and pieces[end - 1].text not in _PART_OF_A_NAME:
            problem = (
                f"the upright text '{name}' is not a declared symbol. "
                "A unit follows a number, and conditions belong in given."
            )
        else:
            declared = [variable.latex for variable in self._by_spelling.values()]
            problem = f"undeclared symbol {name}: add it to [symbols].{suggestion(name, declared)}"
        return LatexError(problem, pieces[start].position)


def is_latin(piece: Piece) -> bool:
    return len(piece.text) == 1 and piece.text.isascii() and piece.text.isalpha()


def is_letter(piece: Piece) -> bool:
    return piece.text.isalpha() or piece.text in words.LETTERS or piece.text in words.ACCENTS


def check_declaration(latex: str) -> None:
    """Refuse a declaration that is an expression, since it would be found inside other ones."""
    pieces = pieces_of(latex)
    if _RATE.fullmatch(spelling(pieces)):
        return
    if not pieces or pieces[0].text.isdigit() or pieces[0].text in ("(", "[", "_", "^"):
        raise LatexError("a symbol begins with a letter", 0)
    depth = 0
    for piece in pieces:
        depth += (piece.text in ("(", "[")) - (piece.text in (")", "]"))
        operator = piece.text in ("+", "-", "/", r"\cdot", r"\frac", r"\sqrt", *words.RELATIONS)
        if depth == 0 and (operator or piece.text[1:] in words.FUNCTIONS):
            raise LatexError(
                "this is an expression, not a symbol: define it in given", piece.position
            )
    if depth:
        raise LatexError("unbalanced bracket", pieces[-1].position)


def plain_name(latex: str) -> str:
    r"""A name without markup: `\bar{\sigma}_{m,cr}^*` is sigma_bar_m_cr_star."""
    text = spelling(pieces_of(latex))
    if rate := _RATE.fullmatch(text):
        text = "_".join(filter(None, rate.groups()))
    accents = "|".join(re.escape(accent) for accent in sorted(words.ACCENTS))
    text = re.sub(rf"({accents})\{{([^{{}}]*)\}}", r"\2_\1_", text)
    name, bracket, arguments = text.replace("*", "_star").replace("'", "_prime").partition("(")
    name = "_".join(re.findall(r"[^\W_]+", name.replace("_{-", "_{minus_")))
    return name + bracket + re.sub(r"[\\{} ]", "", arguments)


def _forms(latex: str) -> list[str]:
    """A rate such as da/dN may be typed with a slash or as a fraction."""
    if rate := _RATE.fullmatch(spelling(pieces_of(latex))):
        above, below = filter(None, rate.groups())
        return [f"{above}/{below}", rf"\frac{{{above}}}{{{below}}}"]
    return [latex]


def _continues(last: Piece, following: Piece) -> bool:
    """Whether `following` is part of the name that `last` is in."""
    one_word = last.word is not None and last.word == following.word
    return following.text in _PART_OF_A_NAME or (
        one_word and is_latin(last) and is_latin(following)
    )
