"""Words for edits of signs and powers that fit the formula, however it was typed.

SymPy keeps no fraction bar, and no bracket around a product: a divisor has a negative exponent,
and (3τ)² is 9τ².
"""

import sympy as sp

from critical_energy.ledger.slips.trees import raised_to, times, unsigned

Wording = tuple[str, tuple[sp.Basic, ...]]

_HALF = sp.Rational(1, 2)
_VERBS = {_HALF: "take the square root of {}", sp.S(2): "square {}", sp.S(-1): "invert {}"}


def of_sign(node: sp.Expr, parent: sp.Basic | None) -> Wording:
    size = unsigned(node)
    if isinstance(parent, sp.Pow) and node == parent.exp:
        if node.is_Number:
            return of_exponent(parent.base, node, -node)
        return "change the sign of the exponent {}", (size,)
    if node.is_Number and parent is not None:
        if parent.is_Relational:
            return f"change the sign of the {'right' if node == parent.rhs else 'left'} side", ()
        return "change the sign of {} in {}", (size, parent)
    return "change the sign of {}", (size,)


def of_raising(node: sp.Expr, exponent: sp.Expr, parent: sp.Basic | None = None) -> Wording:
    if node.is_Rational and (raised := abs(node) ** exponent).is_Rational:
        factors = parent.args if isinstance(parent, sp.Mul) else ()
        squared = [each.base for each in factors if each.is_Pow and each.exp == 2]
        if squared and exponent == _HALF:
            return "square {} without its factor {}", (times(*squared), raised)
        return "write {} for {}", (raised, abs(node))
    if exponent in _VERBS:
        return _VERBS[exponent], (node,)
    return "raise {} to {}", (node, exponent)


def of_exponent(base: sp.Expr, old: sp.Expr, new: sp.Expr) -> Wording:
    if (old, new) in ((_HALF, 1), (-_HALF, -1)):
        return "drop the square root of {}", (base,)
    if old.is_Number and new == -old:
        ways = ("divide", "multiplying") if old > 0 else ("multiply", "dividing")
        return "{} by {{}} instead of {} by it".format(*ways), (raised_to(base, abs(old)),)
    if old.is_Number and new.is_Number and old < 0 and new < 0:
        return "divide by {}, not by {}", (raised_to(base, -new), raised_to(base, -old))
    if old == 1:
        return of_raising(base, new)
    if new == 1:
        return "drop the exponent {} of {}", (old, base)
    return "raise {} to {}, not {}", (base, new, old)


def of_joining(factor: sp.Expr, power: sp.Pow) -> Wording:
    """The factor goes under the exponent of a power beside it."""
    if factor.is_Number and factor < 0:
        wider = times(power.base, factor)
        return "move the bracket, so that the exponent {} applies to {}", (power.exp, wider)
    base, old = factor.args if factor.is_Pow else (factor, sp.S.One)
    if old == -1 and power.exp.is_positive:
        return of_raising(base, power.exp)
    return of_exponent(base, old, old * power.exp)
