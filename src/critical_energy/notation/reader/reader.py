"""Read one line of LaTeX: equations, inequalities, or chains of them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import pairwise

import sympy as sp

from critical_energy.expressions.symbols import Constant, Variable
from critical_energy.notation.reader.arguments import head_and_inside, separated
from critical_energy.notation.reader.echo import echo, text_of
from critical_energy.notation.reader.meaning import Builder
from critical_energy.notation.reader.node import Chain, Node
from critical_energy.notation.reader.refusal import LatexError
from critical_energy.notation.reader.spelling import pieces_of, spelling
from critical_energy.notation.reader.symbol_table import SymbolTable
from critical_energy.notation.reader.syntax import parse, parse_expression
from critical_energy.support.errors import InputError

_RELATIONS = {"=": sp.Eq, "≈": sp.Eq, "!=": sp.Ne, "<": sp.Lt, "<=": sp.Le, ">": sp.Gt, ">=": sp.Ge}


@dataclass(frozen=True)
class Comparison:
    """One link of a chain. After ≈, `rounded` is the number on the right, such as "6.10e-3"."""

    statement: sp.Rel
    echo: str
    rounded: str | None = None


@dataclass(frozen=True)
class Reading:
    text: str
    echo: str
    comparisons: tuple[Comparison, ...]
    symbols: frozenset[Variable]  # all that are typed, even those that cancel


class LatexReader:
    def __init__(self, variables: Iterable[Variable], hold_numbers: bool = False) -> None:
        self.symbols = SymbolTable(variables)
        self._hold_numbers = hold_numbers

    def read(self, text: str) -> Reading:
        """Derivatives and integrals stay as typed."""
        with _quoting(text):
            chains = parse(text, self.symbols)
            comparisons = tuple(
                _comparison(sign, sides, self._hold_numbers)
                for chain in chains
                for sign, sides in zip(chain.relations, pairwise(chain.sides), strict=True)
            )
        nodes = [node for chain in chains for side in chain.sides for node in side.walk()]
        symbols = frozenset(node.value for node in nodes if node.kind == "symbol")
        return Reading(text, echo(chains), comparisons, symbols)

    def symbol(self, text: str) -> Variable:
        found = self.expression(text)
        if not isinstance(found, Variable) or isinstance(found, Constant):
            raise LatexError("expected one declared symbol", 0, text)
        return found

    def expression(self, text: str) -> sp.Expr:
        """Read what could be one side of an equation."""
        with _quoting(text):
            return Builder().build(parse_expression(pieces_of(text), self.symbols))


def applied(
    variable: Variable, symbols: Iterable[Variable]
) -> tuple[str, tuple[sp.Expr, ...]] | None:
    """The head's spelling and the arguments of a symbol such as `Y(a/W)`, if they can be read."""
    if "(" not in variable.latex:
        return None
    others: dict[str, Variable] = {}
    for each in symbols:
        with suppress(InputError):
            if each.latex != variable.latex and not isinstance(each, Constant):
                others.setdefault(spelling(pieces_of(each.latex)), each)
    with suppress(InputError, RecursionError):
        if found := head_and_inside(pieces_of(variable.latex)):
            table = SymbolTable(others.values())
            nodes = [parse_expression(part, table) for part in separated(found[1])]
            return spelling(found[0]), tuple(map(Builder().build, nodes))
    return None


def _comparison(sign: str, sides: tuple[Node, Node], hold_numbers: bool) -> Comparison:
    values = [Builder(hold_numbers).whole(side) for side in sides]
    return Comparison(
        _RELATIONS[sign](*values, evaluate=False),
        echo([Chain(sides, (sign,))]),
        _printed_number(sides[1]) if sign == "≈" else None,
    )


@contextmanager
def _quoting(text: str) -> Iterator[None]:
    try:
        yield
    except LatexError as error:
        raise LatexError(error.problem, error.position, text) from None
    except RecursionError:
        raise LatexError("nested too deeply", 0, text) from None


def _printed_number(node: Node) -> str:
    """The digits as printed, which say how close ≈ is."""
    node = node.content
    parts = node.children
    if node.kind == "negative" and parts[0].content.kind != "negative":
        return "-" + _printed_number(parts[0])
    if node.kind == "number":
        return text_of(node)
    if node.kind == "scaled" and node.value == "percent" and parts[0].kind == "number":
        return text_of(parts[0]) + "e-2"
    if node.kind == "product" and [part.kind for part in parts] == ["number", "power"]:
        base, exponent = map(text_of, parts[1].children)
        if base == "10" and exponent.removeprefix("-").isdigit():
            return f"{text_of(parts[0])}e{exponent}"
    raise LatexError(
        r"\approx needs a decimal number on its right, such as 6.11 or 6.11 \times 10^{-3}: "
        "its last digit says how close the two sides are",
        node.position,
    )
