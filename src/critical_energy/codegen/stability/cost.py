"""What an expression costs on arrays, roughly: calls of the C library, and choices."""

import sympy as sp

from critical_energy.codegen.stability.rounding import parts_of


def cost(*expressions: sp.Expr) -> int:
    """A part that they share counts once."""
    parts = {part for each in expressions for part in parts_of(each) if not part.is_number}
    return sum(map(_own_cost, parts))


def _own_cost(node: sp.Expr) -> int:
    if node.is_Pow:
        return 0 if (2 * node.exp).is_Integer else 8
    if isinstance(node, sp.Piecewise):
        return 2 * len(node.args)
    return 5 * (isinstance(node, sp.Function) and not isinstance(node, sp.Abs | sp.sign))
