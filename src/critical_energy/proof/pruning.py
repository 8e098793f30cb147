"""The fewest and plainest conditions that say the same."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

import sympy as sp

from critical_energy.expressions.conditions import definedness, flattened
from critical_energy.expressions.evaluation import SIGNS_ALLOWED, Point, holds
from critical_energy.expressions.plain_signs import ANY, SignSet
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.prover import Proof
from critical_energy.proof.signs.inference import Signs, size_of
from critical_energy.proof.solving.regions import regions

_STEPS = 8000
_STEPS_TO_PROVE = 30_000
_OPERATORS = {signs: operator for operator, signs in SIGNS_ALLOWED.items()}


def pruned(conditions: Iterable[sp.Basic], points: Sequence[Point] = ()) -> tuple[sp.Basic, ...]:
    """Each comes after those that make it real. `points` may lie inside or outside."""
    given = flattened(conditions)
    given = flattened([*(need for each in given for need in definedness(each)), *given])
    kept: list[sp.Basic] = []
    for condition in sorted(given, key=size_of):
        with suppress(OutOfBudget, ZeroDivisionError):
            if _is_implied(condition, kept, points):
                continue
            condition = _plainest(condition, _signs(kept, condition, points))
        kept = list(flattened([*kept, condition]))
    for at, condition in enumerate(kept):
        # With the others, x ≠ y may mean x < y.
        if isinstance(condition, sp.Ne):
            with suppress(OutOfBudget, ZeroDivisionError):
                others = kept[:at] + kept[at + 1 :]
                kept[at] = _plainest(condition, _signs(others, condition, points), keep=True)
    kept = list(dict.fromkeys(kept))
    for condition in kept.copy():
        others = [each for each in kept if each != condition]
        # What keeps another condition real cannot be concluded from it.
        others = [each for each in others if _is_real_without(each, others, points)]
        with suppress(OutOfBudget):
            if others and _signs(others, condition, points).decides(condition):
                kept.remove(condition)
    return tuple(kept)


def _is_implied(condition: sp.Basic, known: list[sp.Basic], points: Sequence[Point]) -> bool:
    inside = _satisfying(known, points)
    if not all(holds(condition, point) for point in inside):
        return False
    return all(Proof(_STEPS_TO_PROVE).shows(condition, x, inside) for x in regions(known))


def _is_real_without(condition: sp.Basic, others: list[sp.Basic], points: Sequence[Point]) -> bool:
    if not definedness(condition):
        return True
    with suppress(OutOfBudget):
        plain = [each for each in others if not definedness(each)]
        return all(map(_signs(plain, condition, points).decides, definedness(condition)))
    return False


def _signs(conditions: list[sp.Basic], about: sp.Basic, points: Sequence[Point]) -> Signs:
    return Signs(conditions, _satisfying(conditions, points), [about], Budget(_STEPS), depth=3)


def _satisfying(conditions: list[sp.Basic], points: Sequence[Point]) -> list[Point]:
    return [point for point in points if all(holds(each, point) for each in conditions)]


def _plainest(condition: sp.Basic, signs: Signs, keep: bool = False) -> sp.Basic:
    if isinstance(condition, sp.Or):
        return sp.Or(*(each for each in condition.args if not signs.decides(~each)))
    if not condition.is_Relational:
        return condition
    difference, allowed = _peeled(
        condition.lhs - condition.rhs, SIGNS_ALLOWED[condition.rel_op], signs
    )
    possible = ANY
    with suppress(OutOfBudget):
        possible = signs.of(difference)
    if possible <= allowed and not keep:
        return sp.true
    if allowed == {-1, 1} and not possible >= allowed:
        allowed &= possible
    return _two_sided(difference, allowed) if allowed in _OPERATORS else condition


def _peeled(node: sp.Expr, allowed: SignSet, signs: Signs) -> tuple[sp.Expr, SignSet]:
    """A simpler expression and its allowed signs, which say the same where `node` is real."""
    if node.is_Add and len(shares := {abs(each.as_coeff_Mul()[0]) for each in node.args}) == 1:
        node = node / shares.pop()
    if node.is_Mul:
        unsettled = []
        for factor in node.args:
            own = signs.of(factor)
            if own == {-1}:
                allowed = _flipped(allowed)
            elif own != {1}:
                unsettled.append(factor)
        rest = sp.Mul(*unsettled)
        return _peeled(rest, allowed, signs) if len(unsettled) == 1 else (rest, allowed)
    if node.is_Pow and not node.exp.is_even and signs.of(node.exp) in ({1}, {-1}):
        return _peeled(node.base, allowed, signs)
    if node.is_Add and len(node.args) == 2 and abs(one := node.args[0]) == 1:
        # A power against 1 compares as its base does, and a ratio as its two parts do.
        other, allowed = -one * node.args[1], allowed if one < 0 else _flipped(allowed)
        if other.is_Pow and -1 not in signs.of(other.base) and signs.of(other.exp) == {1}:
            return _peeled(other.base - 1, allowed, signs)
        above, below = sp.fraction(other)
        if not below.is_number and signs.of(below) == {1}:
            return _of_like_powers(above, below, signs), allowed
        return other - 1, allowed
    return node, allowed


def _of_like_powers(above: sp.Expr, below: sp.Expr, signs: Signs) -> sp.Expr:
    is_alike = above.is_Pow and below.is_Pow and above.exp == below.exp and above.exp.is_positive
    if is_alike and all(-1 not in signs.of(each.base) for each in (above, below)):
        return above.base - below.base
    return above - below


def _flipped(signs: SignSet) -> SignSet:
    return frozenset(-each for each in signs)


def _two_sided(difference: sp.Expr, allowed: SignSet) -> sp.Basic:
    """a − b > 0 as b < a."""
    if allowed - {0} == {1}:
        difference, allowed = -difference, _flipped(allowed)
    left = sp.Add(*(term for term in sp.Add.make_args(difference) if term.as_coeff_Mul()[0] > 0))
    condition = sp.Rel(left, left - difference, _OPERATORS[allowed], evaluate=False)
    return condition.reversed if left.is_number else condition
