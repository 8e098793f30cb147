"""The indices of sums and products, which need no declaration and may stand in subscripts."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from critical_energy.expressions.symbols import Variable, symbol
from critical_energy.notation.reader.arguments import separated, text_at
from critical_energy.notation.reader.atoms import Piece, spelling, ungrouped
from critical_energy.notation.reader.echo import text_of
from critical_energy.notation.reader.node import Node
from critical_energy.notation.reader.refusal import MAX_TERMS, LatexError
from critical_energy.notation.reader.spelling import pieces_of
from critical_energy.notation.reader.symbol_table import SymbolTable, is_letter, plain_name

BINDERS = (r"\sum", r"\prod", r"\lim")
BINDING_SIGNS = ("=", r"\ge", r"\to", r"\downarrow", r"\uparrow")
_SHIFTED = re.compile(r"(\d+)([+-]\d+)")


def undeclared_indices(pieces: Sequence[Piece], symbols: SymbolTable) -> list[Variable]:
    names = dict.fromkeys(_index_names(pieces))
    return [symbol(plain_name(name), name) for name in names if symbols.find(name) is None]


def _index_names(pieces: Sequence[Piece]) -> Iterator[str]:
    for at, piece in enumerate(pieces):
        yield from _index_names(piece.inner)
        if piece.text in BINDERS and text_at(pieces, at + 1) == "_":
            name = separated(pieces[at + 1].inner, BINDING_SIGNS)[0]
            if len(name) == 1 and is_letter(name[0]) and not name[0].inner:
                yield name[0].text


def written_out(node: Node, symbols: SymbolTable, terms: int = 1) -> Node:
    """Each sum or product over indexed symbols, term by term."""
    if node.kind == "indexed":
        match = symbols.match(node.value, 0)
        if not match or match[1] < len(node.value):
            raise LatexError(symbols.undeclared(node.value, 0).problem, node.position)
        return Node("symbol", node.position, value=match[0])
    if node.kind == "series" and any(_is_indexed(x, node.value[0]) for x in node.walk()):
        (body, *ends), (index, kind) = node.children, node.value
        if not all(re.fullmatch(r"\d{1,6}", text_of(end)) for end in ends):
            raise LatexError(
                f"with {index.latex} in a subscript, the limits must be whole numbers, and each "
                "of the symbols declared",
                node.position,
            )
        values = range(int(text_of(ends[0])), int(text_of(ends[1])) + 1)
        if not 0 < (terms := terms * len(values)) <= MAX_TERMS:
            raise LatexError(f"1 to {MAX_TERMS} terms can be written out", node.position)
        parts = (written_out(_with_index(body, index, x), symbols, terms) for x in values)
        brackets = tuple(Node("bracket", node.position, (each,), "(") for each in parts)
        return Node("bracket", node.position, (Node(kind, node.position, brackets),), "(")
    return replace(node, children=tuple(written_out(x, symbols, terms) for x in node.children))


def _name(node: Node) -> Sequence[Piece]:
    if node.kind == "symbol" and "_" in node.value.latex:
        return pieces_of(node.value.latex)
    return node.value if node.kind == "indexed" else ()


def _is_indexed(node: Node, index: Variable) -> bool:
    """The i of `n_i`, `N_{fi}` and `x_{i+1}` is an index, and that of `x_{min}` is not."""
    for subscript in (each for each in _name(node) if each.text == "_"):
        for _, group in groupby(ungrouped(subscript.inner), is_letter):
            letters = list(group)
            is_short = len(letters) < 3 or node.kind == "indexed"
            if is_short and any(_is_index(each, index) for each in letters):
                return True
    return False


def _is_index(piece: Piece, index: Variable) -> bool:
    return piece.text == index.latex and piece.word is None


def _with_index(node: Node, index: Variable, value: int) -> Node:
    number = Node("number", node.position, value=str(value))
    if node.kind == "symbol" and node.value == index:
        return number
    if _is_indexed(node, index):
        name = (_numbered(x, index, value) if x.text == "_" else x for x in _name(node))
        return Node("indexed", node.position, value=tuple(name))
    children = tuple(_with_index(each, index, value) for each in node.children)
    if node.kind == "symbol" and children != node.children:
        return Node("at", node.position, (replace(node, children=()), *children), node.children)
    if node.kind in ("series", "integral", "limit") and node.value[0] == index:
        children = (node.children[0], *children[1:])
    return replace(node, children=children)


def _numbered(subscript: Piece, index: Variable, value: int) -> Piece:
    inner = [
        replace(each, text=str(value)) if _is_index(each, index) else each
        for each in ungrouped(subscript.inner)
    ]
    if shifted := _SHIFTED.fullmatch(spelling(inner)):
        inner = [replace(inner[0], text=str(int(shifted[1]) + int(shifted[2])))]
    return replace(subscript, inner=tuple(inner))
