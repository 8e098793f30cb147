"""Differentials outside integrals must balance, or their d is a symbol that was not declared."""

from collections.abc import Sequence

import sympy as sp

from critical_energy.expressions.operators import Differential, bare
from critical_energy.notation.reader.node import Node
from critical_energy.notation.reader.refusal import LatexError


def check_balanced(nodes: Sequence[Node], sides: Sequence[sp.Expr]) -> None:
    typed = [x for node in nodes for x in node.walk() if x.kind == "call" and x.value == "d"]
    if typed and _common([bare(each) for each in sides]) is sp.nan:
        raise LatexError(
            "undeclared symbol d, or differentials that do not balance", typed[0].position
        )


def _common(terms: Sequence[sp.Expr]) -> sp.Expr:
    orders = {_order(each) for each in terms if each != 0} or {sp.S.Zero}
    return orders.pop() if len(orders) == 1 else sp.nan


def _order(value: sp.Expr) -> sp.Expr:
    if isinstance(value, Differential):
        return 1 + _order(value.expr)
    if not value.has(Differential):
        return sp.S.Zero
    if isinstance(value, sp.Add | sp.Abs):
        return _common(value.args)
    if value.is_Mul:
        return sp.Add(*map(_order, value.args))
    if value.is_Pow:
        return _order(value.base) * value.exp
    return sp.S.Zero if _common([sp.S.One, *value.args]) == 0 else sp.nan
