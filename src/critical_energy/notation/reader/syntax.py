"""Parse LaTeX into chains of `Node`s."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedToken, v_args
from lark.lexer import Lexer as LarkLexer

from critical_energy.notation.reader import conventions
from critical_energy.notation.reader.lexer import Lexer
from critical_energy.notation.reader.node import Chain, Node
from critical_energy.notation.reader.pairing import paired
from critical_energy.notation.reader.refusal import LatexError
from critical_energy.notation.reader.spelling import Piece, pieces_of_equation
from critical_energy.notation.reader.symbol_table import SymbolTable

_UNEXPECTED = {
    "$END": "the equation ends too soon",
    "_END": "something is missing before this brace",
    "_CARET": "a superscript cannot stand here",
    "_UNDERSCORE": "a subscript can only be part of a declared symbol",
    "DIFFERENTIAL": "a differential must end its integral, or the numerator of a fraction in it",
}


def parse(text: str, symbols: SymbolTable) -> list[Chain]:
    pieces = pieces_of_equation(text)
    if not pieces:
        raise LatexError("there is no equation", 0)
    return _chains(pieces, symbols, len(text.rstrip()))


def parse_expression(pieces: Sequence[Piece], symbols: SymbolTable) -> Node:
    """What could be one side of an equation."""
    end = pieces[-1].position + 1 if pieces else 0
    (chain, *others) = _chains([*pieces, Piece("=", end), Piece("0", end + 2)], symbols, end)
    if others or len(chain.sides) > 2:
        raise LatexError("expected a symbol, a number or an expression", 0)
    return chain.sides[0]


def _chains(pieces: Sequence[Piece], symbols: SymbolTable, end: int) -> list[Chain]:
    parser = _parser().parse_interactive()
    tokens = paired(list(Lexer(symbols).tokens(pieces)))
    try:
        for each in tokens:
            parser.feed_token(each)
        chains: list[Chain] = parser.feed_token(Token("$END", "", start_pos=end))
    except UnexpectedToken as error:
        problem = _UNEXPECTED.get(error.token.type, f"{error.token} cannot stand here")
        raise LatexError(problem, error.token.start_pos) from None
    return chains


class _FedByHand(LarkLexer):
    def __init__(self, configuration: Any) -> None: ...

    def lex(self, *_: Any) -> Iterator[Token]:
        return iter(())


@cache
def _parser() -> Lark:
    return Lark.open(
        "grammar.lark", rel_to=__file__, parser="lalr", lexer=_FedByHand, transformer=_Nodes()
    )


def _node(kind: str, start: Token, *children: Node, value: Any = None) -> Node:
    return Node(kind, start.start_pos or 0, children, value)


def _signed(sign: Token | None, node: Node) -> Node:
    if sign != "-":
        return node
    conventions.check_braces(node)
    return _node("negative", sign, node)


def _inside(group: Node) -> Node:
    return group.children[0]


@v_args(inline=True)
class _Nodes(Transformer[Token, Any]):
    """One method for each rule of the grammar."""

    def start(self, *chains: Chain) -> list[Chain]:
        return list(chains)

    def chain(self, *parts: Any) -> Chain:
        if len(parts) == 1:
            raise LatexError(
                r"this compares nothing: it lacks =, <, \approx or the like", parts[0].position
            )
        return Chain(parts[::2], tuple(relation.value for relation in parts[1::2]))

    def sum(self, first: Node, *rest: Any) -> Node:
        terms = (first, *map(_signed, rest[::2], rest[1::2]))
        return Node("sum", first.position, terms) if rest else first

    def term(self, sign: Token | None, product: Node) -> Node:
        return _signed(sign, product)

    def product(
        self, first: list[Node], *operations: tuple[Token, Token | None, list[Node]]
    ) -> Node:
        factors = list(first)
        for operator, sign, run in operations:
            run = [_signed(sign, run[0]), *run[1:]]
            if operator.type == "DIVIDE":
                conventions.check_division(factors[-1], run)
                run = [_node("reciprocal", operator, run[0])]
            factors += run
        conventions.check_reach(factors)
        return conventions.product_of(factors)

    def operation(self, *parts: Any) -> tuple[Any, ...]:
        return parts

    def run(self, *items: Node | Token) -> list[Node]:
        kinds = {"SPACE": "space", "DERIVATIVE": "operator"}
        return conventions.factors_of(
            [
                _node(kinds[item.type], item, value=item.value) if isinstance(item, Token) else item
                for item in items
            ]
        )

    def power(self, base: Node, exponent: Node) -> Node:
        conventions.check_power(base, _inside(exponent))
        return Node("power", base.position, (base, _inside(exponent)))

    def scaled(self, number: Node, unit: Token) -> Node:
        return Node("scaled", number.position, (number,), unit.type.lower())

    def function(self, name: Token, base: Node | None, power: Node | None) -> Node:
        if name == "log" and base is None:
            raise conventions.ambiguous(r"write \ln or \log_{10}", _node("function", name))
        if name != "log" and base is not None:
            raise LatexError(rf"\{name} takes no subscript", base.position)
        bases = () if base is None else (_inside(base),)
        if name == "lg":
            name, bases = name.update(value="log"), (_node("number", name, value="10"),)
        return _node("function", name, value=(name.value, bases, power and _inside(power)))

    def integral(
        self, sign: Token, low: Node | None, high: Node | None, integrand: Node | None, dx: Token
    ) -> Node:
        if low is None or high is None:
            raise LatexError("an integral needs both its limits", sign.start_pos or 0)
        integrand = integrand or _node("number", dx, value="1")
        return _node("integral", sign, integrand, _inside(low), _inside(high), value=dx.value[:1])

    def number(self, digits: Token) -> Node:
        return _node("number", digits, value=digits.value)

    def symbol(self, name: Token) -> Node:
        return _node("symbol", name, value=name.value)

    def constant(self, name: Token) -> Node:
        return _node("constant", name, value=name.value)

    def bracket(self, opening: Token, *inside: Node) -> Node:
        return _node(
            "bracket" if len(inside) == 1 else "list", opening, *inside, value=opening.value
        )

    def absolute(self, bar: Token, inside: Node) -> Node:
        return _node("absolute", bar, inside)

    def fraction(self, command: Token, above: Node, below: Node) -> Node:
        return _node("fraction", command, _inside(above), _inside(below))

    def root(self, command: Token, index: Node | None, radicand: Node) -> Node:
        return _node("root", command, *(_inside(part) for part in (radicand, index) if part))

    def group(self, brace: Token, inside: Node) -> Node:
        return _node("group", brace, inside)
