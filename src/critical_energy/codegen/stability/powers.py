"""Powers with like exponents, gathered into one.

SymPy splits (a/b)**p into a**p * b**(-p). That costs a second power, overflows where the result
does not, and is not exactly 1 at a = b.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import sympy as sp

from critical_energy.codegen.stability.cost import cost
from critical_energy.proof.prover import proves_equal


class _Power(NamedTuple):
    """base ** (offset + multiple * unit), for the unit of its group."""

    base: sp.Expr
    offset: sp.Expr
    multiple: sp.Expr

    @property
    def slope(self) -> sp.Expr:
        return self.offset / self.multiple


@cache
def is_identity(a: sp.Expr, b: sp.Expr) -> bool:
    return proves_equal(a, b)


def tidied(
    expression: sp.Basic, accept: Callable[[sp.Expr, sp.Expr], bool] = is_identity
) -> sp.Basic:
    """With its powers gathered. `accept` is asked about each change, old and new."""
    if expression.is_Atom:
        return expression
    node, parts = expression, tuple(tidied(each, accept) for each in expression.args)
    if parts != node.args:
        is_held = node.is_Relational or isinstance(node, sp.Abs)
        node = node.func(*parts, evaluate=False) if is_held else node.func(*parts)
    if (node.is_Mul or node.is_Pow) and (plainer := _plainer(node)) != node:
        return plainer if accept(node, plainer) else node
    return node


@cache
def _plainer(node: sp.Expr) -> sp.Expr:
    if node.is_Mul:
        return gathered(cancelled(node))
    base, exponent = node.args
    if exponent.is_number or not base.is_Mul:
        return node
    # A power within a power overflows even where their exponents cancel.
    inner = [x for x in base.args if x.is_Pow and x.base.is_positive and not x.exp.is_number]
    rest = sp.Mul(*(each for each in base.args if each not in inner))
    flat = gathered(sp.Mul(rest**exponent, *(raised(each, exponent) for each in inner)))
    return flat if inner and cost(flat) < cost(node) else node


def gathered(product: sp.Expr) -> sp.Expr:
    """The same product, with fewer powers if that can be."""
    exponents: dict[sp.Expr, sp.Expr] = {}
    others = []
    for factor in sp.Mul.make_args(product):
        if factor.is_Pow and not factor.exp.is_number:
            exponents[factor.base] = exponents.get(factor.base, 0) + factor.exp
        else:
            others.append(factor)
    if len(others) + 2 > len(product.args):
        return product
    groups: dict[sp.Expr, list[_Power]] = {}
    for base, exponent in exponents.items():
        offset, varying = sp.expand_mul(exponent, deep=False).as_coeff_Add()
        multiple, unit = sp.factor_terms(varying).as_coeff_Mul()
        if unit.could_extract_minus_sign():
            multiple, unit = -multiple, -unit
        groups.setdefault(unit, []).append(_Power(base, offset, multiple))
    for unit, group in groups.items():
        merged = _merged(group, unit) if len(group) > 1 and not unit.is_number else None
        others += merged or [each.base ** exponents[each.base] for each in group]
    return sp.Mul(*others)


def _merged(group: list[_Power], unit: sp.Expr) -> list[sp.Expr] | None:
    # A base that may be zero keeps its whole exponent, so that no 0 * inf arises.
    slopes = {each.slope for each in group if not each.base.is_positive}
    slopes = slopes or {each.slope for each in group}
    slope = slopes.pop() if len(slopes) == 1 else 0
    size = max(abs(each.multiple) for each in group)
    if all(each.multiple < 0 for each in group):
        size = -size
    inside = [each.base ** (each.multiple / size) for each in group]
    outside = [each.base ** (each.offset - slope * each.multiple) for each in group]
    shares = [(each.multiple / size, each.offset - slope * each.multiple) for each in group]
    if not all((2 * share).is_Integer for pair in shares for share in pair):
        return None
    return [*outside, sp.Pow(sp.Mul(*inside), size * (slope + unit))]


def cancelled(product: sp.Expr) -> sp.Expr:
    """(1 − m/2)/(m − 2) as −1/2."""
    seen: dict[sp.Expr, tuple[sp.Expr, sp.Expr]] = {}
    factors, is_changed = [], False
    for factor in sp.Mul.make_args(product):
        base, exponent = factor.as_base_exp()
        if base.is_Add and exponent.is_Integer:
            share, rest = base.primitive()
            share, rest = (-share, -rest) if rest.could_extract_minus_sign() else (share, rest)
            first, first_share = seen.setdefault(rest, (base, share))
            factors += [(share / first_share) ** exponent, first**exponent]
            is_changed |= first != base
        else:
            factors.append(factor)
    return sp.Mul(*factors) if is_changed else product


def raised(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    """(a**p)**(1/p) as a."""
    if base.is_Pow and not base.exp.is_number:
        return base.base ** cancelled(base.exp * exponent)
    return base**exponent
