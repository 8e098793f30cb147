"""Symbols that take only whole values: a count of periods, or a limit of a sum."""

from collections.abc import Iterable

import sympy as sp

from critical_energy.expressions.ranges import Range
from critical_energy.expressions.symbols import Variable, _Declaration
from critical_energy.expressions.units import Unit


class _WholeRange(Range):
    def assumptions(self) -> dict[str, bool]:
        return super().assumptions() | {"integer": True}


def whole_number(name: str, low: sp.Expr | int, high: sp.Expr | int) -> Variable:
    low, high = sp.S(low), sp.S(high)
    allowed = _WholeRange(low, high, bool(low.is_finite), bool(high.is_finite))
    return Variable(_Declaration(name, "k", "", Unit(), allowed, None, ("~", 0)))


def limits_of_sums(expressions: Iterable[sp.Basic]) -> list[tuple[sp.Expr, sp.Expr]]:
    """The first and last index of each finite sum or product whose limits hold free symbols."""
    return [
        (first, last)
        for whole in expressions
        for node in sp.preorder_traversal(whole)
        if isinstance(node, sp.Sum | sp.Product)
        for _, first, last in node.limits
        if (own := first.free_symbols | last.free_symbols) and own <= whole.free_symbols
    ]
