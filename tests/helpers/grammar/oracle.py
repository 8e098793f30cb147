"""The search for a witness: a point that satisfies the givens, at which the claim clearly fails."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

import mpmath
from mpmath import mp

from helpers.grammar.evaluation import Evaluator
from helpers.grammar.trees import names_in, nodes
from helpers.grammar.values import (
    NOT_REAL,
    SIGNS,
    Moot,
    Silent,
    add,
    as_fraction,
    is_exact,
    rounded,
)


@dataclass(frozen=True)
class _Effort:
    points: int
    digits: int
    digits_to_confirm: int
    least_gap: float


_USUAL = _Effort(24, 30, 120, 1e-20)
_EFFORTS = {
    "integral": _Effort(3, 20, 28, 1e-14),
    "limit": _Effort(4, 30, 60, 1e-20),
    "sum": _Effort(8, 30, 60, 1e-20),
    "derivative": _Effort(8, 30, 120, 1e-20),
}
_DRAWS_A_POINT = 4
# At these draws, every symbol that can takes this value.
_SHARED = {4: Fraction(0), 8: Fraction(1), 12: Fraction(-1)}


@dataclass(frozen=True)
class Findings:
    witness: dict | None  # the `point`, and the `left` and `right` sides there
    points_true: int
    is_moot: bool  # whether at some point the truth depends on how ln 0 or 0^0 is taken


def examine(claim, random):
    kinds = {each.kind for each in nodes(claim.statement)}
    effort = next((each for kind, each in _EFFORTS.items() if kind in kinds), _USUAL)
    evaluator, points_true, is_moot = Evaluator(claim), 0, False
    with mp.workdps(effort.digits):
        drawn = _draws(claim, random, effort.points * _DRAWS_A_POINT)
        allowed = (_allowed(claim, evaluator, each) for each in drawn)
        for point in islice((each for each in allowed if each is not None), effort.points):
            try:
                sides = _sides(claim, evaluator, point)
            except Silent as reason:
                is_moot |= isinstance(reason, Moot)
                continue
            if not _fails(claim, *sides, effort):
                points_true += sides[0] is not NOT_REAL
            elif witness := _confirmed(claim, evaluator, point, sides, effort):
                return Findings(witness, points_true, is_moot)
    return Findings(None, points_true, is_moot)


def _draws(claim, random, count):
    """Every other one takes the hints, and two in three take ends and whole numbers."""
    free = {name: each for name, each in claim.ranges.items() if name not in claim.chart}
    seen = []
    for number in range(count):
        share = (0, 0.5, 1)[number % 3]
        point = {name: each.draw(random, random.random() < share) for name, each in free.items()}
        if number % 2:
            point |= claim.hints
        elif (shared := _SHARED.get(number)) is not None:
            point |= {name: shared for name, each in free.items() if shared in each}
        if point not in seen:
            seen.append(point)
            yield point


def _allowed(claim, evaluator, free):
    """The whole point, if it is within the ranges and satisfies the givens."""
    with suppress(Silent):
        point = evaluator.completed(free)
        is_within = all(_is_within(point[name], each) for name, each in claim.ranges.items())
        if is_within and all(evaluator.holds(each, point) for each in claim.givens):
            return point
    return None


def _is_within(value, allowed):
    if value is NOT_REAL:
        return False
    ends = [each for each in (allowed.low, allowed.high) if is_exact(each)]
    is_clear = is_exact(value) or all(add(value, -end) for end in ends)
    return is_clear and as_fraction(value) in allowed


def _sides(claim, evaluator, point):
    sides, moot = [], 0
    for side in claim.statement.parts:
        try:
            sides.append(evaluator.value(side, point))
        except Moot:
            moot += 1
    if moot:
        raise Moot if sides else Silent
    return sides


def _fails(claim, left, right, effort):
    if left is NOT_REAL or right is NOT_REAL:
        return left is not right
    gap = add(left, -right)
    if not is_exact(gap) and abs(gap) < effort.least_gap * (1 + abs(rounded(left))):
        return False
    return (gap > 0) - (gap < 0) not in SIGNS[claim.statement.kind]


def _confirmed(claim, evaluator, point, sides, effort):
    """The witness, if it fails in the same way at a higher precision."""
    with mp.workdps(effort.digits_to_confirm), suppress(Silent):
        point = _allowed(claim, evaluator, point)
        if point is None:
            return None
        again = _sides(claim, evaluator, point)
        if _fails(claim, *again, effort) and _agree(sides, again):
            printed = names_in(claim.statement, *claim.givens)
            values = {name: _text(each) for name, each in point.items() if name in printed}
            return {"point": values, "left": _text(again[0]), "right": _text(again[1])}
    return None


def _agree(sides, again):
    if any(each is NOT_REAL for each in (*sides, *again)):
        return [x is NOT_REAL for x in sides] == [x is NOT_REAL for x in again]
    first, second = (rounded(add(left, -right)) for left, right in (sides, again))
    return abs(first - second) <= abs(second) / 100


def _text(value):
    if value is NOT_REAL:
        return "not real"
    text = str(value)
    return text if is_exact(value) and len(text) < 20 else mpmath.nstr(rounded(value), 20)
