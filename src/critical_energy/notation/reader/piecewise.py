"""Whether the rows of a case distinction plainly exclude each other."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

import sympy as sp


def are_disjoint(conditions: Sequence[sp.Basic]) -> bool:
    return all(_exclude(*pair) for pair in combinations(conditions, 2))


def _exclude(first: sp.Basic, second: sp.Basic) -> bool:
    for one, other in ((first, second), (second, first)):
        if isinstance(one, sp.Or):
            return all(_exclude(each, other) for each in one.args)
    for one, other in ((first, second), (second, first)):
        if isinstance(one, sp.And):
            return any(_exclude(each, other) for each in one.args)
    if not first.is_Relational or not second.is_Relational:
        return sp.false in (first, second)
    if {first.rel_op, second.rel_op} == {"==", "!="}:
        return set(first.args) == set(second.args)
    return any(
        (one + other).is_positive or (one + other == 0 and (is_strict or is_other_strict))
        for (one, is_strict), (other, is_other_strict) in product(_lows(first), _lows(second))
    )


def _lows(relation: sp.Rel) -> Iterator[tuple[sp.Expr, bool]]:
    """What the relation keeps from being positive, and whether from being zero too."""
    if relation.rel_op in ("<", "<=", "=="):
        yield relation.lhs - relation.rhs, relation.rel_op == "<"
    if relation.rel_op in (">", ">=", "=="):
        yield relation.rhs - relation.lhs, relation.rel_op == ">"
