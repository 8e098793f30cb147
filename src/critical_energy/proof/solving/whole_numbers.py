"""Symbols that take only whole values: a count of periods, or a limit of a sum."""

from collections.abc import Iterable

import sympy as sp

from critical_energy.expressions.conditions import substituted
from critical_energy.expressions.ranges import Range
from critical_energy.expressions.symbols import Variable, _Declaration
from critical_energy.expressions.units import Unit

_PERIODS = {sp.sin: 2, sp.cos: 2, sp.sec: 2, sp.csc: 2, sp.tan: 1, sp.cot: 1}  # in π


class WholeNumber(Variable):
    """SymPy is not told that it is whole: it would write (−1)ᵏ, which a proof cannot hold."""

    __slots__ = ()


def whole_number(name: str, low: sp.Expr | int, high: sp.Expr | int) -> WholeNumber:
    low, high = sp.S(low), sp.S(high)
    allowed = Range(low, high, bool(low.is_finite), bool(high.is_finite))
    return WholeNumber(_Declaration(name, "k", "", Unit(), allowed, None, ("~", 0)))


def without_periods(statement: sp.Basic) -> sp.Basic:
    """sin(x + 2πk) as sin x."""
    changes = {}
    for node in statement.atoms(*_PERIODS) if statement.has(WholeNumber) else ():
        period, terms = sp.pi * _PERIODS[node.func], sp.Add.make_args(sp.expand_mul(node.args[0]))
        counts = ((term, *(term / period).as_coeff_Mul()) for term in terms)
        kept = [x for x, n, k in counts if not (n.is_Integer and isinstance(k, WholeNumber))]
        if len(kept) < len(terms):
            changes[node] = node.func(sp.Add(*kept))
    return substituted(statement, changes) if changes else statement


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
