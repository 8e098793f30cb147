"""Brackets and separators among pieces, as in the arguments of `Y(a; c)`."""

from collections.abc import Sequence

from critical_energy.notation.reader.atoms import Piece

_OPENING = ("(", "[", r"\{")
_CLOSING = (")", "]", r"\}")


def text_at(pieces: Sequence[Piece], index: int) -> str:
    return pieces[index].text if 0 <= index < len(pieces) else ""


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


def word_at(pieces: Sequence[Piece], index: int) -> str:
    """The upright letters from `index` up to the next gap."""
    word = ""
    for piece in pieces[index:]:
        adjoins = piece.position == pieces[index].position + len(word)
        if piece.word is None or not piece.text.isalpha() or not adjoins:
            break
        word += piece.text
    return word
