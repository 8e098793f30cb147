"""State a condition on a sum that the formula computes anyway."""

import sympy as sp


def on_parts_of(expression: sp.Expr, condition: sp.Basic) -> sp.Basic:
    """Turn `a + b <= c` into `c - a - b >= 0` if the expression holds that sum.

    It saves work, and rounding cannot then let a negative sum through to a root.
    """
    if not condition.is_Relational or all(side.is_Atom for side in condition.args):
        return condition
    excess = _flat(condition.lhs) - _flat(condition.rhs)
    ways = (1, condition.func), (-1, condition.reversed.func)
    # The runtime tests the sign of the result in any case.
    for sign, compare in ways if expression.is_Add else ():
        if _flat(expression).primitive()[1] == (sign * excess).primitive()[1]:
            return compare(expression, 0, evaluate=False)
    if not any(side.is_Add for side in condition.args):
        return condition
    for part in sp.preorder_traversal(expression):
        for sign, compare in ways:
            limit = _flat(part) - sign * excess if part.is_Add else sp.nan
            # `1 + a > 1` would lose a small `a`.
            if limit == 0 or (limit.is_Rational and _flat(part).as_coeff_Add()[0] == 0):
                return compare(part, limit, evaluate=False)
    return condition


def _flat(part: sp.Expr) -> sp.Expr:
    return sp.Add(*sp.Add.make_args(part))
