"""Whether an expression has nothing new in store between a depth and an end."""

from contextlib import suppress
from fractions import Fraction
from itertools import combinations

import sympy as sp

from critical_energy.expressions.intervals import ONE, Undefined, Value
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.quadrature.ends import Near
from critical_energy.expressions.quadrature.germs import Germ
from critical_energy.expressions.quadrature.scope import symbols_in

_SMALL, _UNDER_WAY = Fraction(1, 2), Fraction(99, 100)


def is_settled(near: Near, body: sp.Expr, is_strict: bool = False) -> bool:
    """Each sum is led by its last leader, each argument is near its limit, and no kink is left.

    `is_strict` refuses a sum with a term of unknown growth, which might yet overtake the others.
    """
    body = body.replace(
        lambda x: x.is_Pow and x.base.is_negative and near.end.x in symbols_in(x.exp),
        lambda x: (-x.base) ** x.exp * sp.cos(sp.pi * x.exp, evaluate=False),
    )
    parts = (x for x in sp.preorder_traversal(body) if near.end.x in symbols_in(x))
    try:
        return all(_is_part_settled(near, each, is_strict) for each in parts)
    except Undefined:
        return False


def _is_part_settled(near: Near, node: sp.Basic, is_strict: bool) -> bool:
    if node.is_Relational:
        return _keeps_its_sign(near, node.lhs - node.rhs)
    if not isinstance(node, sp.Expr) or isinstance(node, sp.Symbol | sp.Piecewise | Provided):
        return True
    germ = _germ(near, node)
    shapes = [near.power(germ.shape, x) for x in (ONE, -ONE)] if germ and not germ.is_flat else []
    if shapes and not any(_is_small(near, each, _UNDER_WAY) for each in shapes):
        return False  # it has yet to pass its peak, or has hardly begun to move
    if node.is_Add:
        germs = [_germ(near, each) for each in node.args]
        pairs = combinations(filter(None, germs), 2)
        return (all(germs) or not is_strict) and all(_are_in_order(near, *x) for x in pairs)
    if node.is_Pow and near.end.x in symbols_in(node.exp):
        is_fixed = near.end.x not in symbols_in(node.base)
        return is_fixed or _keeps_its_sign(near, node.base)
    if node.is_Pow:
        return bool(node.exp.is_Integer and node.exp > 0) or _is_never_zero(near, node.base)
    if isinstance(node, sp.Max | sp.Min):
        return all(_keeps_its_sign(near, a - b) for a, b in combinations(node.args, 2))
    if isinstance(node, sp.floor | sp.ceiling | sp.frac | sp.Mod):
        return _keeps_its_sign(near, sp.sin(sp.pi * node.args[0] / sp.Mul(*node.args[1:])))
    return node.is_Mul or (isinstance(node, sp.Function) and _are_near_their_limits(near, node))


def _are_near_their_limits(near: Near, node: sp.Function) -> bool:
    """Of its arguments. One that grows must have passed the others, as x passes n in Jₙ(x)."""
    at, x = near.at, near.end.x
    if not all(isinstance(each, sp.Expr) for each in node.args):
        return False
    fixed = [at.absolute(at.value(each)) for each in node.args if x not in symbols_in(each)]
    scale = Germ(_top(near, at.hull(ONE, *fixed)))
    for argument in (each for each in node.args if x in symbols_in(each)):
        if isinstance(node, sp.log) and _germ(near, argument) is None:
            if not _is_never_zero(near, argument):
                return False
        elif not _keeps_its_sign(near, argument) or (
            not (germ := near.of(argument)).is_flat
            and not (_is_small(near, germ) or _is_small(near, near.divide(scale, germ)))
        ):
            return False
    return True


def _are_in_order(near: Near, *terms: Germ) -> bool:
    """Whether the one that ends as the smaller is so already. A wave counts by its height."""
    if any(near.at.signs(each.size) == {0} for each in terms):
        return True
    a, b = (near.multiply(x.shape, Germ(_top(near, x.size))) for x in terms)
    return a.shape == b.shape or any(_is_small(near, near.divide(*x)) for x in ((a, b), (b, a)))


def _is_small(near: Near, germ: Germ, bound: Fraction = _SMALL) -> bool:
    at = near.at
    if not near.is_bounded(germ):
        return False
    return at.signs(at.subtract(at.absolute(near.range(germ)), bound)) == {-1}


def _is_never_zero(near: Near, node: sp.Expr) -> bool:
    if node.is_Mul or node.is_Pow:
        return all(_is_never_zero(near, each) for each in node.args[: 1 if node.is_Pow else None])
    return isinstance(node, sp.gamma | sp.factorial | sp.binomial) or _keeps_its_sign(near, node)


def _keeps_its_sign(near: Near, node: sp.Expr) -> bool:
    germ = _germ(near, node)
    return germ is not None and len(near.at.signs(germ.size)) == 1


def _germ(near: Near, node: sp.Expr) -> Germ | None:
    with suppress(Undefined):
        return near.of(node)
    return None


def _top(near: Near, value: Value) -> Value:
    high = near.at.interval(near.at.absolute(value))[1]
    return high, high
