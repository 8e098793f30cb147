"""Parse LaTeX into chains of `Node`s."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedToken, v_args
from lark.lexer import Lexer as LarkLexer

from critical_energy.notation.reader import bars, conventions, operators
from critical_energy.notation.reader import vocabulary as words
from critical_energy.notation.reader.atoms import Piece
from critical_energy.notation.reader.constants import without_constant
from critical_energy.notation.reader.indices import undeclared_indices, written_out
from critical_energy.notation.reader.lexer import tokens_of
from critical_energy.notation.reader.node import Chain, Node
from critical_energy.notation.reader.pairing import paired
from critical_energy.notation.reader.refusal import LatexError
from critical_energy.notation.reader.spelling import pieces_of_equation
from critical_energy.notation.reader.symbol_table import SymbolTable
from critical_energy.notation.reader.tokens import token
from critical_energy.notation.reader.values import cases_of, condition_of, value_of

_UNEXPECTED = {
    "$END": "the equation ends too soon",
    "_END": "something is missing before this brace",
    "_CARET": "a superscript cannot stand here",
    "_UNDERSCORE": "a subscript can only be part of a declared symbol",
    "DIFFERENTIAL": "a differential must end its integral, or the numerator of a fraction in it",
    "OR": "a claim cannot be one thing or another: only the conditions of cases can",
    "UNIT": "a unit cannot stand here",
    "PRIMES": "a prime cannot stand here",
    "_END_CASES": "there are no cases",
}
_ENCLOSING = {r"\lfloor": "floor", r"\lceil": "ceiling"}
_SIGNS = {r"\pm": "±", r"\mp": "∓"}


def parse(text: str, symbols: SymbolTable) -> list[Chain]:
    pieces = pieces_of_equation(text)
    if not pieces:
        raise LatexError("there is no equation", 0)
    shorter = without_constant(pieces, symbols)
    chains = _chains(shorter, symbols, len(text.rstrip()))
    if len(chains) > 1 and shorter != pieces:
        raise LatexError("give a claim with a constant of integration by itself", 0)
    return chains


def parse_expression(pieces: Sequence[Piece], symbols: SymbolTable) -> Node:
    """What could be one side of an equation."""
    end = pieces[-1].position + 1 if pieces else 0
    (chain, *others) = _chains([*pieces, Piece("=", end), Piece("0", end + 2)], symbols, end)
    if others or len(chain.sides) > 2:
        raise LatexError("expected a symbol, a number or an expression", 0)
    return chain.sides[0]


def _chains(pieces: Sequence[Piece], symbols: SymbolTable, end: int) -> list[Chain]:
    parser = _parser().parse_interactive()
    indices = undeclared_indices(pieces, symbols)
    symbols = symbols.with_indices(indices) if indices else symbols
    tokens = paired(tokens_of(pieces, symbols))
    try:
        for each in tokens:
            is_symbol = each.type == "SYMBOL"
            parser.feed_token(_with_arguments(each, symbols) if is_symbol else each)
        chains: list[Chain] = parser.feed_token(Token("$END", "", start_pos=end))
    except UnexpectedToken as error:
        problem = _UNEXPECTED.get(error.token.type, f"{error.token} cannot stand here")
        raise LatexError(problem, error.token.start_pos) from None
    chains = [
        bars.with_variables_named(
            Chain(tuple(written_out(side, symbols) for side in sides), relations)
        )
        for sides, relations in chains
    ]
    for side in (side for chain in chains for side in chain.sides):
        operators.check_applied(side)
        for index in indices:
            if conventions.is_free_in(side, index):
                raise LatexError(
                    f"undeclared symbol {index.latex}: add it to [symbols].", side.position
                )
    return chains


def _with_arguments(name: Token, symbols: SymbolTable) -> Token:
    position = name.start_pos or 0
    arguments = tuple(each.moved_to(position) for each in symbols.arguments(name.value))
    return token("SYMBOL", (name.value, arguments), position)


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
    if sign is None or sign == "+":
        return node
    conventions.check_braces(node)
    if sign in _SIGNS:
        return _node("either", sign, node, value=_SIGNS[sign])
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
        conventions.check_terms(terms)
        bars.check_bars(terms)
        return Node("sum", first.position, terms) if rest else first

    def term(self, sign: Token | None, product: Node) -> Node:
        return _signed(sign, product)

    def product(
        self, first: list[Node], *operations: tuple[Token, Token | None, list[Node]]
    ) -> Node:
        factors = list(first)
        for operator, sign, run in operations:
            if not run or run[0].kind == "bar":
                raise LatexError(f"nothing follows this {operator}", operator.start_pos or 0)
            run = [_signed(sign, run[0]), *run[1:]]
            if operator.type == "DIVIDE":
                conventions.check_division(factors[-1], run)
                run = [_node("reciprocal", operator, run[0]), *run[1:]]
            factors += run
        factors = conventions.with_integrands(bars.with_bars_applied(factors))
        conventions.check_reach(factors)
        return conventions.product_of(factors)

    def operation(self, *parts: Any) -> tuple[Any, ...]:
        return parts

    def run(self, *items: Node | Token) -> list[Node]:
        kinds = {"SPACE": "space", "DERIVATIVE": "operator", "SHORT_DERIVATIVE": "short operator"}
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
        if unit.type == "UNIT":
            if number.holds("symbol"):
                raise LatexError("a unit can only follow a number", unit.start_pos or 0)
            return Node("quantity", number.position, (number,), unit.value)
        return Node("scaled", number.position, (number,), unit.type.lower())

    def function(self, name: Token, base: Node | None, power: Node | None) -> Node:
        if name == "log" and base is None:
            raise conventions.ambiguous(r"write \ln or \log_{10}", _node("function", name))
        if name not in ("log", *words.BESSEL.values()) and base is not None:
            raise LatexError(rf"\{name} takes no subscript", base.position)
        bases = () if base is None else (_inside(base),)
        if name == "lg":
            name, bases = name.update(value="log"), (_node("number", name, value="10"),)
        return _node("function", name, value=(name.value, bases, power and _inside(power)))

    def integral(
        self, sign: Token, low: Node | None, high: Node | None, integrand: Node | None, dx: Token
    ) -> Node:
        if (low is None) != (high is None):
            raise LatexError("an integral needs both its limits, or none", sign.start_pos or 0)
        ends = (_inside(each) for each in (low, high) if each)
        integrand = integrand or _node("nothing", dx)
        return _node("integral", sign, integrand, *ends, value=(dx.value[0], False))

    def series(self, sign: Token, low: Node, high: Node, body: Node) -> Node:
        if sign.value[1] == "product":
            conventions.check_product(sign.value[0], body)
        return _node("series", sign, body, _inside(low), _inside(high), value=sign.value)

    def limit(self, sign: Token, point: Node, body: Node) -> Node:
        return _node("limit", sign, body, _inside(point), value=sign.value)

    def bar(self, bar: Token, marks: list[bars.Mark], above: Any) -> Node:
        return _node("bar", bar, value=(marks, above))

    def evaluated(self, operand: Node, marks: list[bars.Mark], above: Any) -> Node:
        return bars.evaluated(operand, marks, above)

    def marks(self, _: Token, *marks: bars.Mark) -> list[bars.Mark]:
        return list(marks)

    def above(self, _: Token, mark: bars.Mark) -> bars.Mark:
        return mark

    def mark(self, first: Node, sign: Token | None, value: Node | None, held: Token | None) -> Any:
        if sign is None or value is None:
            return bars.Mark(None, first, held is not None)
        if sign.value != "=" or first.kind != "symbol":
            raise LatexError("expected a symbol and its value, as in x=0", first.position)
        return bars.Mark(first, value, held is not None)

    def cases(self, sign: Token, *rows: Node) -> Node:
        return cases_of(rows, sign.start_pos or 0)

    def condition(self, start: Token, *parts: Any) -> Node:
        chains = [each for each in parts if isinstance(each, Chain)]
        return condition_of(chains, len(chains) < len(parts), start.start_pos or 0)

    def applied(self, head: Token, _: Token | None = None, *arguments: Node) -> Node:
        return value_of(head.value, arguments, head.start_pos or 0)

    def indexed(self, name: Token) -> Node:
        return _node("indexed", name, value=name.value)

    def differential(self, dx: Token) -> Node:
        return _node("call", dx, _node("group", dx, _node("symbol", dx, value=dx.value)), value="d")

    def primed(self, operand: Node, primes: Token) -> Node:
        if not operand.holds("symbol") and not operand.holds("indexed"):
            raise LatexError(_UNEXPECTED["PRIMES"], primes.start_pos or 0)
        return Node("primed", operand.position, (operand,), primes.value)

    def dotted(self, dots: Token, operand: Node) -> Node:
        if not operand.holds("symbol") and not operand.holds("indexed"):
            raise LatexError("a dot cannot stand here", operand.position)
        return _node("dotted", dots, _inside(operand), value=dots.value)

    def factorial(self, operand: Node, _: Token) -> Node:
        return Node("factorial", operand.position, (operand,))

    def binomial(self, command: Token, above: Node, below: Node) -> Node:
        return _node("call", command, above, below, value="binomial")

    def number(self, digits: Token) -> Node:
        return _node("number", digits, value=digits.value)

    def symbol(self, name: Token) -> Node:
        return _node("symbol", name, *name.value[1], value=name.value[0])

    def constant(self, name: Token) -> Node:
        return _node("constant", name, value=name.value)

    def bracket(self, opening: Token, *inside: Node) -> Node:
        return _node(
            "bracket" if len(inside) == 1 else "list", opening, *inside, value=opening.value
        )

    def absolute(self, bar: Token, inside: Node) -> Node:
        if bar in _ENCLOSING:
            return _node("group", bar, _node("call", bar, inside, value=_ENCLOSING[bar]))
        return _node("absolute", bar, inside)

    def fraction(self, command: Token, above: Node, below: Node) -> Node:
        return _node("fraction", command, _inside(above), _inside(below))

    def rate(self, command: Token, above: Node, below: Node) -> Node:
        rate = _node("derivative", command, above, below, value=command.value)
        return _node("group", command, rate)

    def root(self, command: Token, index: Node | None, radicand: Node) -> Node:
        return _node("root", command, *(_inside(part) for part in (radicand, index) if part))

    def group(self, brace: Token, inside: Node) -> Node:
        return _node("group", brace, inside)
