"""Integrals that need no quadrature, or less of it: polynomials, and inner ones that separate."""

from functools import lru_cache, reduce
from itertools import zip_longest

import sympy as sp

from critical_energy.expressions.operators import Provided
from critical_energy.expressions.quadrature.scope import outermost, symbols_in

_HIGHEST_DEGREE = 24

Coefficients = list[sp.Expr]


class _NoPolynomial(Exception):
    pass


@lru_cache(maxsize=1024)
def reduced(integral: sp.Integral, is_inner: bool = False) -> sp.Expr:
    """The same value, with one variable to each integral that is left."""
    body, x, low, high = outermost(integral)
    inner = sorted(body.atoms(sp.Integral), key=sp.default_sort_key)
    body = body.xreplace({each: reduced(each, True) for each in inner if is_definite(each)})
    if not (low.is_infinite or high.is_infinite):
        parts = [low, high]
        try:
            terms = enumerate(_coefficients(body, x, parts), start=1)
            total = sp.Add(*(each * (high**n - low**n) / n for n, each in terms))
            return Provided(total, *(each for each in dict.fromkeys(parts) if not each.is_Rational))
        except _NoPolynomial:
            pass
    factor = sp.S.One
    if is_inner:
        body = body.replace(sp.exp, lambda power: sp.Mul(*map(sp.exp, sp.Add.make_args(power))))
        factor, body = body.as_independent(x, as_Add=False)
    return factor * sp.Integral(body, (x, low, high))


def is_definite(integral: sp.Integral) -> bool:
    return all(len(each) == 3 for each in integral.limits)


def _coefficients(node: sp.Expr, x: sp.Symbol, parts: list[sp.Expr]) -> Coefficients:
    """From the constant term up. `parts` gathers what must be real, as it may cancel later."""
    if x not in symbols_in(node):
        parts.append(node)
        return [node]
    if node == x:
        return [sp.S.Zero, sp.S.One]
    if node.is_Pow and node.exp.is_Integer and 0 < node.exp <= _HIGHEST_DEGREE:
        return reduce(_product, [_coefficients(node.base, x, parts)] * int(node.exp))
    if not isinstance(node, sp.Add | sp.Mul | Provided):
        raise _NoPolynomial
    rows = [_coefficients(each, x, parts) for each in node.args]
    if node.is_Add:
        return [sp.Add(*column) for column in zip_longest(*rows, fillvalue=sp.S.Zero)]
    return reduce(_product, rows) if node.is_Mul else rows[0]


def _product(a: Coefficients, b: Coefficients) -> Coefficients:
    degree = len(a) + len(b) - 2
    if degree > _HIGHEST_DEGREE:
        raise _NoPolynomial
    # Sums of sums would grow out of all bounds.
    if sum(len(sp.Add.make_args(each)) for each in (*a, *b)) > 4 * _HIGHEST_DEGREE:
        raise _NoPolynomial
    return [
        sp.Add(*(each * b[n - k] for k, each in enumerate(a) if 0 <= n - k < len(b)))
        for n in range(degree + 1)
    ]
