"""The tokens of `\\begin{cases}`: each row's value, then its condition."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from lark import Token

from critical_energy.notation.reader.arguments import closing_of, separated, word_at
from critical_energy.notation.reader.atoms import Piece
from critical_energy.notation.reader.refusal import LatexError
from critical_energy.notation.reader.tokens import Lex, enclosed, token

_BEFORE_A_CONDITION = ("if", "for", "when", "where", "at")
_OTHERWISE = ("otherwise", "else", "elsewhere")
_PUNCTUATION = (",", ";", ".", ":", r"\quad", "&")


def cases(piece: Piece, lex: Lex) -> list[Token]:
    tokens = [token("CASES", "cases", piece.position)]
    for row in filter(None, separated(piece.inner, (r"\\",))):
        value, condition = _value_and_condition(row)
        tokens += enclosed(lex(value), row[0].position)
        if word_at(condition, 0).lower() in _OTHERWISE and len(condition) == len(
            word_at(condition, 0)
        ):
            tokens.append(token("OTHERWISE", "otherwise", condition[0].position))
        else:
            tokens += enclosed(lex(_bare(condition)), condition[0].position)
    return [
        *enclosed(
            [*tokens, token("_END_CASES", "the end of the cases", piece.position)], piece.position
        )
    ]


def _value_and_condition(row: list[Piece]) -> tuple[list[Piece], list[Piece]]:
    row = _trimmed(row)
    signs: tuple[Callable[[int], bool], ...] = (
        lambda at: row[at].text == "&",
        lambda at: word_at(row, at) in (*_BEFORE_A_CONDITION, *_OTHERWISE),
        lambda at: row[at].text == r"\quad",
    )
    cut = next((at for is_sign in signs for at in range(1, len(row)) if is_sign(at)), None)
    if cut is None:
        raise LatexError(
            "each case needs a value, then & and a condition", row[0].position if row else 0
        )
    return _trimmed(row[:cut]), _trimmed(row[cut:])


def _trimmed(pieces: Sequence[Piece]) -> list[Piece]:
    """A leading point may begin a number."""
    kept = [at for at, each in enumerate(pieces) if each.text not in _PUNCTUATION]
    if not kept:
        return []
    start = kept[0] - (kept[0] > 0 and pieces[kept[0] - 1].text == ".")
    return list(pieces[start : kept[-1] + 1])


def _bare(condition: list[Piece]) -> list[Piece]:
    r"""Without its "if" and its brackets. In `\text{if $x > 0$}`, x is no upright letter."""
    if (word := word_at(condition, 0)) in _BEFORE_A_CONDITION:
        font, condition = condition[0].word, _trimmed(condition[len(word) :])
        condition = [
            replace(each, word=None) if each.word == font and _is_alone(condition, at) else each
            for at, each in enumerate(condition)
        ]
    if condition and condition[0].text == "(" and closing_of(condition, 0) == len(condition) - 1:
        condition = condition[1:-1]
    return _without_interval([each for each in condition if each.text != "&"])


def _without_interval(condition: list[Piece]) -> list[Piece]:
    r"""`x \in [0, 1)` is `0 \le x < 1`."""
    at = next((at for at, each in enumerate(condition) if each.text == r"\in"), None)
    if at is None or len(ends := separated(condition[at + 2 : -1])) != 2:
        return condition
    opening, closing = condition[at + 1], condition[-1]
    if opening.text not in ("(", "[") or closing.text not in (")", "]"):
        return condition
    signs = [replace(x, text="<" if x.text in "()" else r"\le") for x in (opening, closing)]
    return [*ends[0], signs[0], *condition[:at], signs[1], *ends[1]]


def _is_alone(pieces: Sequence[Piece], index: int) -> bool:
    return len(word_at(pieces, index)) < 2 and (not index or len(word_at(pieces, index - 1)) < 2)
