"""The constant of integration, which needs no declaration."""

import re
from collections.abc import Sequence

from critical_energy.notation.reader import vocabulary as words
from critical_energy.notation.reader.arguments import text_at
from critical_energy.notation.reader.atoms import Piece, spelling
from critical_energy.notation.reader.symbol_table import SymbolTable

_CONSTANT = re.compile(r"[+-](?:[Cc](?:_\{\d\})?|[Cc]onst(?:ant|\.)?)")


def without_constant(pieces: Sequence[Piece], symbols: SymbolTable) -> list[Piece]:
    """Beside an indefinite integral, the pieces without the `+ C` that ends a side."""
    kept = list(pieces)
    signs = (at for at, each in enumerate(pieces) if each.text == r"\int")
    if all(text_at(pieces, at + 1) in ("_", "^") for at in signs):
        return kept
    ends = [at for at, each in enumerate(pieces) if each.text in words.RELATIONS]
    for end in reversed([*ends, len(pieces)]):
        start = next((at for at in reversed(range(end)) if pieces[at].text in ("+", "-")), end)
        match = symbols.match(pieces, start + 1)
        if _CONSTANT.fullmatch(spelling(pieces[start:end])) and not (match and match[1] == end):
            del kept[start:end]
    return kept
