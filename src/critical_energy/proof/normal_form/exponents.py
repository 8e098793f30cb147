"""Exponents in one canonical form: a fraction, or a sum of rational multiples of symbolic terms."""

from fractions import Fraction
from functools import cache
from typing import TypeAlias

import sympy as sp

Exponent: TypeAlias = int | Fraction | sp.Expr


def is_rational(exponent: Exponent) -> bool:
    return not isinstance(exponent, sp.Basic)


def as_sympy(exponent: Exponent) -> sp.Expr:
    if isinstance(exponent, sp.Basic):
        return exponent
    return sp.Rational(exponent.numerator, exponent.denominator)


def plus(a: Exponent, b: Exponent) -> Exponent:
    if is_rational(a) and is_rational(b):
        return _simplest(a + b)
    return canonical(as_sympy(a) + as_sympy(b))


def times(a: Exponent, b: Exponent) -> Exponent:
    if is_rational(a) and is_rational(b):
        return _simplest(a * b)
    return canonical(as_sympy(a) * as_sympy(b))


@cache
def canonical(exponent: sp.Expr) -> Exponent:
    """A polynomial plus a remainder over one denominator, so that adding 1 changes one term."""
    if exponent.is_Rational:
        return _simplest(Fraction(exponent.p, exponent.q))
    if exponent.is_polynomial() and not exponent.atoms(sp.Function):
        result = sp.expand(exponent)
    else:
        _, (above, below) = sp.sring(exponent.as_numer_denom(), domain=sp.QQ)
        above, below = above.cancel(below)
        above, below = above.quo_ground(below.LC), below.monic()
        whole, rest = divmod(above, below)
        share = 1 / below.as_expr()
        result = whole.as_expr() + sp.Add(*(t * share for t in sp.Add.make_args(rest.as_expr())))
    return canonical(result) if result.is_Rational else result


@cache
def parts(exponent: Exponent) -> dict[sp.Expr, Fraction]:
    """The rational multiple of each term. The constant term is under 1."""
    terms = (term.as_coeff_Mul() for term in sp.Add.make_args(as_sympy(exponent)))
    return {term: Fraction(share.p, share.q) for share, term in terms}


def constant_part(exponent: Exponent) -> int | Fraction:
    return parts(exponent).get(sp.S.One, 0) if isinstance(exponent, sp.Basic) else exponent


@cache
def sort_key(exponent: Exponent) -> tuple[Fraction, str]:
    return Fraction(constant_part(exponent)), "" if is_rational(exponent) else str(exponent)


def _simplest(number: int | Fraction) -> int | Fraction:
    return number.numerator if number.denominator == 1 else number
