"""An equation as it was typed, with every convention made explicit and nothing simplified."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple


@dataclass(frozen=True)
class Node:
    """`value` is a number's digits, a symbol, a function's name or the like, as `kind` says."""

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

    @property
    def content(self) -> "Node":
        """The node without the brackets and braces around it."""
        return self.children[0].content if self.kind in ("bracket", "group") else self


class Chain(NamedTuple):
    """`a < b = c`: one side more than there are relations."""

    sides: tuple[Node, ...]
    relations: tuple[str, ...]
