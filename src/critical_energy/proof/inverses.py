"""Equations between inverse functions, proved by applying the direct function to them."""

from collections.abc import Iterator
from functools import reduce

import sympy as sp

from critical_energy.expressions.conditions import Eq, Ge, Gt, Lt, definedness

_HIGHEST_ROOT = 6


def sufficient(difference: sp.Expr) -> Iterator[list[sp.Basic]]:
    """Lists of statements. Each list implies that the difference is zero."""
    for factor in sp.Mul.make_args(sp.factor_terms(difference)):
        if factor.is_Add:
            for statements in (*_of_angles(factor), *_of_roots(factor)):
                yield [*statements, *definedness(factor)]


def _of_angles(total: sp.Expr) -> Iterator[list[sp.Basic]]:
    """An angle is zero if its cosine is 1 and it is less than a full turn."""
    terms = [each.as_coeff_Mul() for each in total.args]
    shares = [share for share, angle in terms if isinstance(angle, sp.asin | sp.atan)]
    if shares and len(shares) + sum(angle is sp.pi for _, angle in terms) == len(terms):
        angle = sp.expand_mul(total / reduce(sp.gcd, shares))
        yield [Eq(sp.cos(angle), 1), Lt(angle, 2 * sp.pi), Gt(angle, -2 * sp.pi)]


def _of_roots(total: sp.Expr) -> Iterator[list[sp.Basic]]:
    """A root of a sum of roots is what is not negative and has the right power."""
    nested = [x for x in total.atoms(sp.Pow) if _is_a_root(x) and x.base.is_Add and _depth(x) > 1]
    if not nested:
        return
    outermost = max(nested, key=lambda each: (_depth(each), sp.default_sort_key(each)))
    rest, term = total.as_independent(outermost, as_Add=True)
    powers = [each.as_base_exp()[1] for each in sp.Mul.make_args(term)]
    if not term.is_Add and all(each.is_Rational for each in powers):
        count = reduce(sp.ilcm, (each.q for each in powers), 1)
        if count <= _HIGHEST_ROOT:
            raised = sp.Mul(*(each**count for each in sp.Mul.make_args(term)))
            yield [Eq(raised, (-rest) ** count), Ge(-rest * term, 0)]


def _is_a_root(node: sp.Basic) -> bool:
    return bool(node.is_Pow and node.exp.is_Rational and not node.exp.is_Integer)


def _depth(node: sp.Basic) -> int:
    return _is_a_root(node) + max(map(_depth, node.args), default=0)
