"""An equation as it was typed, with every convention made explicit and nothing simplified."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from critical_energy.expressions.symbols import Variable


@dataclass(frozen=True)
class Node:
    """`value` is a number's digits, a symbol, a function's name or the like, as `kind` says.

    The children of a symbol such as Y(a) are its arguments. The value of an integral, a series or
    a limit begins with its variable. A derivative's second child, if any, is what it is with
    respect to, as ln x, while its variable moves.
    """

    kind: str
    position: int
    children: tuple["Node", ...] = ()
    value: Any = None

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def holds(self, kind: str, value: Any = None) -> bool:
        return any(
            node.kind == kind and (value is None or node.value == value) for node in self.walk()
        )

    def variables(self) -> Iterator[Variable]:
        """Those in it, and those that its operators are with respect to."""
        for node in self.walk():
            if node.kind == "symbol":
                yield node.value
            elif node.kind == "derivative":
                yield from node.value.variables
            elif node.kind in ("integral", "limit", "between"):
                yield node.value[0]
            elif node.kind == "at":
                yield from (each for argument in node.value for each in argument.variables())

    def moved_to(self, position: int) -> "Node":
        children = tuple(each.moved_to(position) for each in self.children)
        return Node(self.kind, position, children, self.value)

    def leading(self) -> Iterator["Node"]:
        """The node, and those in it that no bracket encloses."""
        yield self
        if self.kind in ("negative", "either", "product", "reciprocal", "derivative"):
            for child in self.children:
                yield from child.leading()
        elif self.kind in ("series", "limit"):
            yield from self.children[0].leading()

    @property
    def content(self) -> "Node":
        """The node without the brackets and braces around it."""
        is_wrapping = self.kind in ("bracket", "group", "barred")
        return self.children[0].content if is_wrapping else self


class Chain(NamedTuple):
    """`a < b = c`: one side more than there are relations."""

    sides: tuple[Node, ...]
    relations: tuple[str, ...]


class Rate(NamedTuple):
    """What a derivative is with respect to, each variable as often as its order."""

    variables: tuple[Variable, ...]
    is_partial: bool = False
    held: tuple[Variable, ...] = ()


class Function(NamedTuple):
    """A symbol that is declared with arguments."""

    variable: Variable
    arguments: tuple[Node, ...]


class Application(NamedTuple):
    function: Function
    primes: int
    dots: int
