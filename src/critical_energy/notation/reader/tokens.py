"""What the parts of the lexer share."""

from collections.abc import Callable, Sequence
from typing import Any

from lark import Token

from critical_energy.notation.reader.atoms import Piece

Step = tuple[list[Token], int]  # the tokens read, and the index of the next piece
Lex = Callable[[Sequence[Piece]], list[Token]]


def token(kind: str, value: Any, position: int) -> Token:
    return Token(kind, value, start_pos=position)


def enclosed(tokens: list[Token], position: int) -> list[Token]:
    end = (tokens[-1].start_pos or position) if tokens else position
    return [token("BEGIN", "{", position), *tokens, token("_END", "}", end + 1)]


def listed(lex: Lex, parts: Sequence[Sequence[Piece]], position: int) -> list[Token]:
    """Each part by itself, so that the comma of `f(1,2)` is no decimal one."""
    return [each for part in parts for each in (token("_SEPARATOR", ",", position), *lex(part))][1:]
