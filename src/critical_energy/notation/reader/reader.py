"""Read one line of LaTeX: equations, inequalities, or chains of them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import pairwise

import sympy as sp

from critical_energy.expressions.symbols import Variable
from critical_energy.notation.reader.calculus import Dependence
from critical_energy.notation.reader.echo import echo, text_of
from critical_energy.notation.reader.meaning import Builder, Requirement
from critical_energy.notation.reader.node import Chain, Node
from critical_energy.notation.reader.refusal import LatexError
from critical_energy.notation.reader.symbol_table import SymbolTable
from critical_energy.notation.reader.syntax import parse
from critical_energy.support.errors import InputError

_RELATIONS = {"=": sp.Eq, "≈": sp.Eq, "!=": sp.Ne, "<": sp.Lt, "<=": sp.Le, ">": sp.Gt, ">=": sp.Ge}


@dataclass(frozen=True)
class Comparison:
    """One link of a chain. After ≈, `rounded` is the number on the right, such as "6.10e-3".

    `requirements` are those of the left side, then those of the right.
    """

    statement: sp.Rel
    echo: str
    requirements: tuple[tuple[Requirement, ...], ...]
    rounded: str | None = None

    def following(self, dependence: Dependence) -> "Comparison":
        requirements = (tuple(map(dependence.on_every_path, side)) for side in self.requirements)
        statement = dependence.resolved(self.statement)
        return replace(self, statement=statement, requirements=tuple(requirements))


@dataclass(frozen=True)
class Reading:
    text: str
    echo: str
    comparisons: tuple[Comparison, ...]
    symbols: frozenset[Variable]  # all that are typed, even those that cancel
    calculus_position: int | None

    @property
    def equations(self) -> list[sp.Eq]:
        exact = (each.statement for each in self.comparisons if each.rounded is None)
        return [statement for statement in exact if isinstance(statement, sp.Eq)]

    def given(self, equations: Iterable[sp.Eq]) -> "Reading":
        """The reading with its derivatives and integrals following what `equations` define."""
        if self.calculus_position is None:
            return self
        own = self.equations
        dependence = Dependence([each for each in equations if not any(each is x for x in own)])
        try:
            comparisons = tuple(each.following(dependence) for each in self.comparisons)
        except InputError as error:
            raise LatexError(str(error), self.calculus_position, self.text) from None
        return replace(self, comparisons=comparisons)


class LatexReader:
    def __init__(self, variables: Iterable[Variable], hold_numbers: bool = False) -> None:
        self.symbols = SymbolTable(variables)
        self._hold_numbers = hold_numbers

    def read(self, text: str) -> Reading:
        """Derivatives and integrals stay as typed until `Reading.given` is called."""
        with _quoting(text):
            chains = parse(text, self.symbols)
            comparisons = tuple(
                _comparison(sign, sides, self._hold_numbers)
                for chain in chains
                for sign, sides in zip(chain.relations, pairwise(chain.sides), strict=True)
            )
        nodes = [node for chain in chains for side in chain.sides for node in side.walk()]
        symbols = frozenset(node.value for node in nodes if node.kind == "symbol")
        calculus = (node.position for node in nodes if node.kind in ("integral", "derivative"))
        return Reading(text, echo(chains), comparisons, symbols, next(calculus, None))

    def expression(self, text: str) -> sp.Expr:
        """Read what could be one side of an equation."""
        with _quoting(text):
            (chain, *others) = parse(f"{text} = 0", self.symbols)
            if others or len(chain.sides) > 2:
                raise LatexError("expected a symbol, a number or an expression", 0)
            return Builder().build(chain.sides[0])


def _comparison(sign: str, sides: tuple[Node, Node], hold_numbers: bool) -> Comparison:
    builders = (Builder(hold_numbers), Builder(hold_numbers))
    values = [builder.build(side) for builder, side in zip(builders, sides, strict=True)]
    return Comparison(
        _RELATIONS[sign](*values, evaluate=False),
        echo([Chain(sides, (sign,))]),
        tuple(tuple(dict.fromkeys(builder.requirements)) for builder in builders),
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
