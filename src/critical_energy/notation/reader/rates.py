"""The tokens of derivatives: `\\frac{d^n y}{dx^n}`, `dy/dx`, `\\partial_x` and mixed partials."""

import re
from collections.abc import Sequence

from critical_energy.expressions.symbols import Variable
from critical_energy.notation.reader.arguments import text_at
from critical_energy.notation.reader.atoms import Piece, spelling
from critical_energy.notation.reader.node import Rate
from critical_energy.notation.reader.refusal import check_order
from critical_energy.notation.reader.symbol_table import SymbolTable
from critical_energy.notation.reader.tokens import Lex, Step, enclosed, token

_PARTIAL = r"\partial "


def derivative(pieces: Sequence[Piece], index: int, symbols: SymbolTable, lex: Lex) -> Step | None:
    position = pieces[index].position
    if pieces[index].spelling == _PARTIAL and text_at(pieces, index + 1) == "_":
        return _subscripted(pieces, index, symbols)
    above: Sequence[Piece]
    below: Sequence[Piece]
    if pieces[index].text == r"\frac":
        above, below = (part.inner for part in pieces[index].inner)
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
