"""The head and the arguments of a symbol that is declared like `Y(a)`."""

from collections.abc import Sequence

from critical_energy.notation.reader.spelling import Piece

_OPENING = ("(", "[", r"\{")
_CLOSING = (")", "]", r"\}")


def closing_of(pieces: Sequence[Piece], opening: int) -> int | None:
    """The index of the bracket that closes the one at `opening`."""
    depth = 0
    for index in range(opening, len(pieces)):
        depth += (pieces[index].text in _OPENING) - (pieces[index].text in _CLOSING)
        if depth == 0:
            return index
    return None


def head_and_inside(pieces: Sequence[Piece]) -> tuple[Sequence[Piece], Sequence[Piece]] | None:
    opening = next((at for at, piece in enumerate(pieces) if piece.text == "("), 0)
    if not opening or closing_of(pieces, opening) != len(pieces) - 1:
        return None
    return pieces[:opening], pieces[opening + 1 : -1]


def separated(pieces: Sequence[Piece], separators: Sequence[str] = (",", ";")) -> list[list[Piece]]:
    """The parts between those separators that stand in no bracket."""
    parts: list[list[Piece]] = [[]]
    depth = 0
    for piece in pieces:
        depth += (piece.text in _OPENING) - (piece.text in _CLOSING)
        if depth == 0 and piece.text in separators:
            parts.append([])
        else:
            parts[-1].append(piece)
    return parts
