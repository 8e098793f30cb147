"""Read one line of LaTeX: equations, inequalities, or chains of them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import pairwise

import sympy as sp

from critical_energy.expressions.symbols import Constant, Variable
from critical_energy.notation.reader.arguments import head_and_inside, separated
from critical_energy.notation.reader.atoms import Piece, spelling
from critical_energy.notation.reader.comparisons import Comparison, comparisons
from critical_energy.notation.reader.echo import echo
from critical_energy.notation.reader.meaning import Builder
from critical_energy.notation.reader.node import Function, Node
from critical_energy.notation.reader.refusal import LatexError
from critical_energy.notation.reader.spelling import pieces_of
from critical_energy.notation.reader.symbol_table import SymbolTable
from critical_energy.notation.reader.syntax import parse, parse_expression
from critical_energy.support.errors import InputError


@dataclass(frozen=True)
class Reading:
    text: str
    echo: str
    comparisons: tuple[Comparison, ...]
    symbols: frozenset[Variable]  # all that are typed, even those that cancel
    has_sign: bool  # ± or ∓
    doubts: tuple[str, ...]  # what a contrary reader takes differently
    overrun: frozenset[Variable]  # sent by an end or a limit to a sign that their range excludes


class LatexReader:
    def __init__(
        self, variables: Iterable[Variable], hold_numbers: bool = False, contrary: bool = False
    ) -> None:
        self.symbols = _table_of(tuple(variables))
        self._hold_numbers, self._contrary = hold_numbers, contrary

    def read(self, text: str, shared_sign: bool = False) -> Reading:
        """Derivatives and integrals stay as typed. With `shared_sign`, each ± is one symbol."""
        builder = Builder(self._hold_numbers, is_contrary=self._contrary)
        with _quoting(text):
            chains = parse(text, self.symbols)
            found = tuple(
                each
                for chain in chains
                for sign, sides in zip(chain.relations, pairwise(chain.sides), strict=True)
                for each in comparisons(sign, sides, builder, shared_sign)
            )
        nodes = [node for chain in chains for side in chain.sides for node in side.walk()]
        symbols = frozenset(node.value for node in nodes if node.kind == "symbol")
        has_sign = any(node.kind == "either" for node in nodes)
        doubts = tuple(dict.fromkeys(builder.doubts))
        return Reading(
            text, echo(chains), found, symbols, has_sign, doubts, frozenset(builder.overrun)
        )

    def symbol(self, text: str) -> Variable:
        found = self.expression(text)
        if not isinstance(found, Variable) or isinstance(found, Constant):
            raise LatexError("expected one declared symbol", 0, text)
        return found

    def expression(self, text: str) -> sp.Expr:
        """Read what could be one side of an equation."""
        with _quoting(text):
            node = parse_expression(pieces_of(text), self.symbols)
            for each in node.walk():
                if each.kind in ("quantity", "either"):
                    raise LatexError("a unit or a ± cannot stand here", each.position)
            return Builder().build(node)


def applied(
    variable: Variable, symbols: Iterable[Variable]
) -> tuple[str, tuple[sp.Expr, ...]] | None:
    """The head's spelling and the arguments of a symbol such as `Y(a/W)`.

    If `symbols` lacks some of those in its bracket, the others that stand there are its arguments.
    """
    if "(" not in variable.latex:
        return None
    others: dict[str, Variable] = {}
    for each in symbols:
        with suppress(InputError):
            if each.latex != variable.latex and not isinstance(each, Constant):
                others.setdefault(spelling(pieces_of(each.latex)), each)
    with suppress(InputError, RecursionError):
        table = _table_of(tuple(others.values()))
        if found := _arguments(variable, table):
            return found[0], tuple(map(Builder().build, found[1]))
        if parts := head_and_inside(pieces_of(variable.latex)):
            named = tuple(dict.fromkeys(_named_in(parts[1], table)))
            return (spelling(parts[0]), named) if named else None
    return None


def _table_of(variables: Sequence[Variable]) -> SymbolTable:
    """With its functions. U(a,P) can be read only once P(a) is known."""
    table, unread = SymbolTable(variables), list(variables)
    while read := {x: found for x in unread if (found := _arguments(x, table))}:
        unread = [each for each in unread if each not in read]
        for variable, (head, arguments) in read.items():
            if all(each.holds("symbol") for each in arguments):
                table.define(head, Function(variable, arguments))
    return table


def _named_in(pieces: Sequence[Piece], symbols: SymbolTable) -> Iterator[Variable]:
    for at, piece in enumerate(pieces):
        if match := symbols.match(pieces, at):
            yield match[0]
        elif piece.text != "_":
            yield from _named_in(piece.inner, symbols)


def _arguments(variable: Variable, symbols: SymbolTable) -> tuple[str, tuple[Node, ...]] | None:
    with suppress(InputError, RecursionError):
        if "(" in variable.latex and (found := head_and_inside(pieces_of(variable.latex))):
            parts = separated(found[1])
            return spelling(found[0]), tuple(parse_expression(each, symbols) for each in parts)
    return None


@contextmanager
def _quoting(text: str) -> Iterator[None]:
    try:
        yield
    except LatexError as error:
        raise LatexError(error.problem, error.position, text) from None
    except RecursionError:
        raise LatexError("nested too deeply", 0, text) from None
