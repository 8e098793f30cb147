"""Derivatives that stand in a bracket before their operand, as in (∂²/∂x² + ∂²/∂y²)φ."""

from collections.abc import Sequence
from dataclasses import replace

from critical_energy.notation.reader.node import Node
from critical_energy.notation.reader.refusal import LatexError

APPLIED = "applied"
_MOST_NODES = 500


def awaited(position: int) -> Node:
    """In the place of a derivative's operand, until its bracket is applied."""
    return Node("awaited", position)


def is_operator(item: Node) -> bool:
    return item.kind == "bracket" and item.holds("awaited")


def applied_to(bracket: Node, following: Sequence[Node]) -> Node:
    if len(following) > 1:
        raise LatexError("ambiguous: bracket all that this applies to", following[1].position)
    if sum(1 for _ in following[0].walk()) > _MOST_NODES:
        raise LatexError("too many derivatives to write out", bracket.position)
    return replace(_applied(bracket, following[0]), value=APPLIED)


def check_applied(side: Node) -> None:
    for node in side.walk():
        if node.kind == "awaited":
            raise LatexError("nothing follows this derivative", node.position)


def _applied(node: Node, operand: Node) -> Node:
    """What cannot take the operand is left waiting, and so is refused."""
    if node.kind == "awaited":
        return operand
    if not node.holds("awaited"):
        if node.holds("derivative"):
            raise LatexError("ambiguous: write this operator out", node.position)
        return Node("product", node.position, (node, operand))
    if node.kind == "sum":
        return replace(node, children=tuple(_applied(each, operand) for each in node.children))
    *first, last = node.children
    if node.kind in ("bracket", "negative", "product", "derivative") and last.holds("awaited"):
        return replace(node, children=(*first, _applied(last, operand)))
    return node
