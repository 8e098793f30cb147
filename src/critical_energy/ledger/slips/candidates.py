"""The edits, single or paired, that the search for slips tries, and their order of likelihood."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import sympy as sp

from critical_energy.expressions.conditions import is_singular
from critical_energy.expressions.symbols import Variable
from critical_energy.ledger.slips.confusions import (
    exponent_confusions,
    rounded_constants,
    squares_under_a_root,
)
from critical_energy.ledger.slips.edits import Edit, Kind, edits_of
from critical_energy.ledger.slips.restorations import restorations_of

_MOST_SINGLES = 20_000
_MOST_PAIRS = 5_000
_MOST_PAIRS_OF_CONFUSIONS = 1_500
_ORDER = {kind: place for place, kind in enumerate(Kind)}
_FIRST_OF_A_PAIR = (Kind.SYMBOL, Kind.ROOT, Kind.SIGN, Kind.BRACKET)
_SECOND_OF_A_PAIR = (*_FIRST_OF_A_PAIR, Kind.UNITY, Kind.EXPONENT)


@dataclass(frozen=True)
class Candidate:
    """`start` already has all the edits but the last."""

    start: sp.Basic
    edits: tuple[Edit, ...]

    @property
    def last(self) -> Edit:
        return self.edits[-1]

    @property
    def kinds(self) -> tuple[Kind, ...]:
        return tuple(each.kind for each in self.edits)

    @property
    def rank(self) -> tuple[int, bool, bool]:
        """By kind. Then the right side, which holds the result, goes first, and π goes last."""
        is_left = bool(self.start.is_Relational) and self.last.path[:1] == (0,)
        return sum(_ORDER[kind] for kind in self.kinds), is_left, sp.pi in self.last.subjects[:1]

    @property
    def description(self) -> str:
        return ", and ".join(each.description for each in self.edits)

    def result(self) -> sp.Basic | None:
        return applied(self.last, self.start)


def applied(edit: Edit, whole: sp.Basic) -> sp.Basic | None:
    """None if the edit changes nothing, or leaves something that is no real number."""
    try:
        result = edit.applied_to(whole)
    except (TypeError, ValueError):  # SymPy will not compare what is not real.
        return None
    return None if result == whole or is_singular(result) or result.has(sp.I) else result


def single_edits(whole: sp.Basic, symbols: Sequence[Variable]) -> Iterator[Candidate]:
    return _singly(whole, edits_of(whole, symbols))


def confusions(whole: sp.Basic, sources: Sequence[sp.Basic]) -> Iterator[Candidate]:
    hidden = [*rounded_constants(whole), *squares_under_a_root(whole)]
    return _singly(whole, [*exponent_confusions(whole, sources), *hidden])


def pairs_of_confusions(whole: sp.Basic, sources: Sequence[sp.Basic]) -> Iterator[Candidate]:
    """Who types one exponent as a factor may well type the next so too."""
    pairs = (
        Candidate(start, (first.last, second.last))
        for first in confusions(whole, sources)
        if (start := first.result()) is not None
        for second in confusions(start, sources)
        if second.kinds == first.kinds
    )
    return islice(pairs, _MOST_PAIRS_OF_CONFUSIONS)


def restorations(
    whole: sp.Basic, symbols: Sequence[Variable], sources: Sequence[sp.Basic]
) -> Iterator[Candidate]:
    return _singly(whole, restorations_of(whole, symbols, sources))


def _singly(whole: sp.Basic, edits: Iterable[Edit]) -> Iterator[Candidate]:
    useful = (each for each in edits if not _is_pointless(each, whole))
    return (Candidate(whole, (each,)) for each in islice(useful, _MOST_SINGLES))


def pairs_of_edits(whole: sp.Basic, symbols: Sequence[Variable]) -> Iterator[Candidate]:
    return islice(_pairs(whole, symbols), _MOST_PAIRS)


def _pairs(whole: sp.Basic, symbols: Sequence[Variable]) -> Iterator[Candidate]:
    seen = {whole}
    for first in sorted(_modest(whole, symbols, _FIRST_OF_A_PAIR), key=_turn):
        if (start := applied(first, whole)) is not None and start not in seen:
            seen.add(start)
            for second in _modest(start, symbols, _SECOND_OF_A_PAIR):
                yield Candidate(start, (first, second))


def _turn(edit: Edit) -> int:
    """A lost subscript is the commonest companion of another slip. Other symbols come last."""
    if edit.kind is not Kind.SYMBOL:
        return _FIRST_OF_A_PAIR.index(edit.kind)
    return 0 if changes_a_subscript(edit) else len(_FIRST_OF_A_PAIR)


def changes_a_subscript(edit: Edit) -> bool:
    return edit.kind is Kind.SYMBOL and len({str(x).split("_")[0] for x in edit.subjects}) == 1


def _modest(whole: sp.Basic, symbols: Sequence[Variable], kinds: Sequence[Kind]) -> Iterator[Edit]:
    """Without those that put a symbol in the place of one with another unit."""
    for edit in edits_of(whole, symbols, kinds):
        units = {getattr(each, "unit", None) for each in edit.subjects if edit.kind is Kind.SYMBOL}
        if len(units) < 2 and not _is_pointless(edit, whole):
            yield edit


def _is_pointless(edit: Edit, whole: sp.Basic) -> bool:
    """In y = ..., an edit of y alone has its mirror image on the right, and y stays out of it."""
    if not (whole.is_Relational and whole.lhs.is_Symbol and whole.rhs != 0):
        return False
    if edit.path == (0,):
        return edit.kind is not Kind.SYMBOL
    return edit.kind is Kind.FACTOR and whole.lhs in edit.subjects and not whole.rhs.has(whole.lhs)
