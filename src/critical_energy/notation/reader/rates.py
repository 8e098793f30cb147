"""The tokens of derivatives: `\\frac{d^n y}{dx^n}`, `dy/dx`, `\\partial_x` and mixed partials."""

import re
from collections.abc import Sequence

from lark import Token

from critical_energy.expressions.symbols import Variable
from critical_energy.notation.reader import vocabulary as words
from critical_energy.notation.reader.arguments import closing_of, text_at
from critical_energy.notation.reader.atoms import Piece, spelling
from critical_energy.notation.reader.node import Rate
from critical_energy.notation.reader.refusal import LatexError, check_order
from critical_energy.notation.reader.symbol_table import SymbolTable
from critical_energy.notation.reader.tokens import Lex, Step, enclosed, token

_PARTIAL = r"\partial "
_NOT_PLAIN = ("HEAD", "APPLIED", "INDEXED", "DOTS", "PRIMES", "DERIVATIVE", "DIFFERENTIAL", "RATE")


def derivative(pieces: Sequence[Piece], index: int, symbols: SymbolTable, lex: Lex) -> Step | None:
    position = pieces[index].position
    if pieces[index].spelling == _PARTIAL and text_at(pieces, index + 1) == "_":
        return _subscripted(pieces, index, symbols)
    above: Sequence[Piece]
    below: Sequence[Piece]
    if pieces[index].text == r"\frac":
        above, below = (part.inner for part in pieces[index].inner)
        if found := _by_an_expression(above, below, lex, position):
            return found, index + 1
        start = 0
    elif is_d(pieces, index):
        operand = symbols.match(pieces, _order(pieces, index + 1)[1])
        if not operand or text_at(pieces, operand[1]) != "/":
            return None
        above, below, start = pieces[index : operand[1]], pieces, operand[1] + 1
    else:
        return None
    order, operand_start = _order(above, 1)
    variables: list[Variable] = []
    is_partial = spelling(above[:1]) == _PARTIAL
    while len(variables) < order and is_d(below, start):
        if not (match := symbols.match(below, start + 1)):
            if below[start].spelling == _PARTIAL and text_at(below, start + 1) in words.DOTS:
                name = spelling(below[start + 1 : start + 2])
                raise LatexError(
                    f"to differentiate with respect to {name}, declare it as a symbol of its own",
                    below[start + 1].position,
                )
            return None
        is_partial |= below[start].spelling == _PARTIAL
        count, start = _order(below, match[1])
        check_order(count, position)
        variables += [match[0]] * count
    is_whole = below is pieces or start == len(below)
    if not is_d(above, 0) or not variables or len(variables) != order or not is_whole:
        return None
    if text_at(above, operand_start) == "_":
        return None
    check_order(order, position)
    operator = token("DERIVATIVE", Rate(tuple(variables), is_partial), position)
    end = start if below is pieces else index + 1
    if operand_start == len(above):
        return [operator], end
    return enclosed([operator, *enclosed(lex(above[operand_start:]), position)], position), end


def _by_an_expression(
    above: Sequence[Piece], below: Sequence[Piece], lex: Lex, position: int
) -> list[Token] | None:
    """∂f/∂ln x or ∂f/∂(1/x), where only x can move."""
    if not spelling(above[:1]) == spelling(below[:1]) == _PARTIAL or len(above) < 2:
        return None
    is_bracket = text_at(below, 1) == "(" and closing_of(below, 1) == len(below) - 1
    is_call = text_at(below, 1)[1:] in words.FUNCTIONS
    if not (is_bracket or is_call) or text_at(above, 1) in ("^", "_"):
        return None
    measure = lex(below[1:])
    variables = {each.value for each in measure if each.type == "SYMBOL"}
    if len(variables) != 1 or any(each.type in _NOT_PLAIN for each in measure):
        raise LatexError(
            "which symbol varies here? Give this expression a symbol, and define that in given",
            below[1].position,
        )
    rate = token("RATE", Rate(tuple(variables), True), position)
    return [rate, *enclosed(lex(above[1:]), position), *enclosed(measure, position)]


def is_d(pieces: Sequence[Piece], index: int) -> bool:
    return index < len(pieces) and pieces[index].spelling in ("d", _PARTIAL)


def _subscripted(pieces: Sequence[Piece], index: int, symbols: SymbolTable) -> Step:
    below, variables, at = pieces[index + 1].inner, [], 0
    while at < len(below):
        if not (match := symbols.match(below, at)):
            raise symbols.undeclared(below, at)
        variables.append(match[0])
        at = match[1]
    order, end = _order(pieces, index + 2)
    check_order(order, pieces[index].position)
    if len(variables) != order:
        variables *= order
    check_order(len(variables), pieces[index].position)
    return [token("SHORT_DERIVATIVE", Rate(tuple(variables), True), pieces[index].position)], end


def _order(pieces: Sequence[Piece], index: int) -> tuple[int, int]:
    power = re.fullmatch(r"\^\{([0-9]{1,9})\}", spelling(pieces[index : index + 1]))
    return (int(power[1]), index + 1) if power else (1, index)
