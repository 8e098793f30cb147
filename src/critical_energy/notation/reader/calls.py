"""The tokens of functions that a letter names: a declared `Y(a)`, or Γ, J₀, K and their kind."""

import re
from collections.abc import Sequence

from lark import Token

from critical_energy.expressions.symbols import Variable
from critical_energy.notation.reader import vocabulary as words
from critical_energy.notation.reader.arguments import closing_of, separated, text_at
from critical_energy.notation.reader.atoms import Piece, spelling
from critical_energy.notation.reader.node import Application, Function
from critical_energy.notation.reader.refusal import LatexError, check_order
from critical_energy.notation.reader.symbol_table import SymbolTable
from critical_energy.notation.reader.tokens import Lex, Step, listed, token

_ORDER_IN_BRACKETS = re.compile(r"\^\{\((\d)\)\}")
_BESSEL_ORDER = re.compile(r"_\{(?:[\dnm+\-/{}]|\\nu |\\frac)+\}")
_PLAIN_NUMBER = re.compile(r"-?[\d.]+")


class Calls:
    def __init__(self, symbols: SymbolTable, lex: Lex) -> None:
        self._symbols, self._lex = symbols, lex
        self._bare: set[Variable] = set()
        self._of_a_sum: dict[Variable, int] = {}

    def check(self) -> None:
        """Beside a bare y, `y(1 - y)` is more likely a product."""
        for variable, position in self._of_a_sum.items():
            if variable in self._bare:
                raise _product_or_value(position)

    def declared(self, pieces: Sequence[Piece], index: int, end: int, dots: int = 0) -> Step | None:
        """`pieces[index:end]` may be a function's head, before primes, a power and arguments."""
        functions = self._symbols.functions(pieces[index:end])
        if not functions:
            return None
        position, is_plain = pieces[index].position, self._symbols.declares(pieces[index:end])
        primes = 0
        while text_at(pieces, end) == "'":
            primes, end = primes + 1, end + 1
        if order := _ORDER_IN_BRACKETS.fullmatch(spelling(pieces[end : end + 1])):
            primes, end = primes + int(order[1]), end + 1
        check_order(max(1, primes + dots), position)
        opening = end + (text_at(pieces, end) == "^")
        closing = closing_of(pieces, opening) if text_at(pieces, opening) == "(" else None
        if closing is None:
            if is_plain:
                return None
            self._bare.add(functions[0].variable)
            return [token("HEAD", Application(functions[0], primes, dots), position)], end
        inside = pieces[opening + 1 : closing]
        parts = separated(inside)
        function = next((x for x in functions if len(x.arguments) == len(parts)), None)
        if is_plain and not (function and self._are_arguments(function, parts)):
            return None
        if function is None:
            raise LatexError(
                f"{functions[0].variable.latex} is declared with another number of arguments",
                pieces[opening].position,
            )
        if spelling(pieces[end:opening]).startswith("^{-"):
            raise LatexError("ambiguous: write a fraction for a reciprocal", pieces[end].position)
        if len(parts) == 1 and _is_sum(inside):
            if pieces[opening].after_space:
                raise _product_or_value(pieces[opening].position)
            self._of_a_sum[function.variable] = pieces[opening].position
        head = token("APPLIED", Application(function, primes, dots), position)
        arguments = self._bracket(pieces[opening], parts, pieces[closing])
        return [head, *arguments, *self._lex(pieces[end:opening])], closing + 1

    def _are_arguments(self, function: Function, parts: list[list[Piece]]) -> bool:
        """For a head that is declared by itself too, so that it may be a factor."""
        (first, *others), symbols = parts, self._symbols
        match = symbols.match(first, 0)
        if others or _PLAIN_NUMBER.fullmatch(spelling(first)) or (match and match[1] == len(first)):
            return True
        typed = (each.value for each in self._lex(first) if each.type == "SYMBOL")
        is_own = any(function.arguments[0].holds("symbol", each) for each in typed)
        if first and (is_own or not _is_sum(first)):
            raise _product_or_value(first[0].position)
        return False

    def special(self, pieces: Sequence[Piece], index: int) -> Step | None:
        """A letter that a symbol might have is a function only in its upright form."""
        name, end, opening = _named(pieces, index)
        letter, has_order = pieces[index], end > index + 1
        closing = closing_of(pieces, opening) if text_at(pieces, opening) == "(" else None
        if not name or closing is None or self._symbols.functions(pieces[index:end]):
            return None
        match = self._symbols.match(pieces, index)
        is_order = not has_order or _BESSEL_ORDER.fullmatch(pieces[index + 1].spelling)
        if letter.word is None or letter.text == r"\Gamma":
            if match or not is_order:
                return None
            if letter.text not in words.ITALIC_FUNCTIONS:
                raise self.undeclared(pieces, index)
        elif match and (match[1] > end or not is_order or self._symbols.is_upright(match[0])):
            return None
        inside = pieces[opening + 1 : closing]
        if name == "elliptic_e" and re.fullmatch(r"\d+,\d+", spelling(inside)):
            raise LatexError("ambiguous comma: write a decimal point", inside[0].position)
        scripts = self._lex(pieces[index + 1 : opening])
        arguments = self._bracket(pieces[opening], separated(inside), pieces[closing])
        return [token("FUNCTION", name, letter.position), *scripts, *arguments], closing + 1

    def undeclared(self, pieces: Sequence[Piece], index: int) -> LatexError:
        """Declaring J_p(x) would lose the Bessel function, so that advice comes second."""
        error, letter = self._symbols.undeclared(pieces, index), pieces[index]
        name, _, opening = _named(pieces, index)
        if not name or text_at(pieces, opening) != "(" or letter.word is not None:
            return error
        advice = rf"for {words.kind_of(name)}, write it upright: \mathrm{{{letter.text}}}."
        return LatexError(f"{advice} Otherwise it is an {error.problem}", error.position)

    def _bracket(self, opening: Piece, parts: list[list[Piece]], closing: Piece) -> list[Token]:
        return [
            token("OPEN", opening.text, opening.position),
            *listed(self._lex, parts, opening.position),
            token("_CLOSE", closing.text, closing.position),
        ]


def _named(pieces: Sequence[Piece], index: int) -> tuple[str | None, int, int]:
    """The function that a letter may name, the index after its order, and that after a power."""
    has_order = text_at(pieces, index + 1) == "_"
    name = (words.BESSEL if has_order else words.LETTER_FUNCTIONS).get(pieces[index].text)
    end = index + 1 + has_order
    return name, end, end + (text_at(pieces, end) == "^")


def _is_sum(pieces: Sequence[Piece]) -> bool:
    return len(separated(pieces[1:], ("+", "-", r"\pm", r"\mp"))) > 1


def _product_or_value(position: int) -> LatexError:
    return LatexError(
        r"ambiguous: write \cdot before this bracket if it is a factor. If it is an argument, "
        "declare and type the function with its argument throughout",
        position,
    )
