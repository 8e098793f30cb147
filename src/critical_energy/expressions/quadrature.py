"""Definite integrals to many digits, with roots and weak poles at the ends allowed."""

from collections.abc import Callable
from functools import cache
from typing import Any

import mpmath
import sympy as sp

from critical_energy.expressions.intervals import Unresolved

# The distance from an end is taken as such a power of the variable of integration.
_CROWDING = (2, 16)
_CROWDING_TO_INFINITY = (1, 8)
_ROUGH_BITS = 50


class Divergent(Unresolved):
    """The integral does not exist here, or quadrature cannot find it."""


def integral(
    function: Callable[[mpmath.mpf], Any], low: mpmath.mpf, high: mpmath.mpf, bits: int
) -> tuple[mpmath.mpf, mpmath.mpf]:
    """The value and a bound on its error. The ends must be good to twice as many bits."""
    if low == high:
        return mpmath.mpf(0), mpmath.mpf(0)
    is_finite = mpmath.isfinite(low) and mpmath.isfinite(high)
    for power in _CROWDING if is_finite else _CROWDING_TO_INFINITY:
        try:
            # quad stops at an absolute error and can overlook a narrow peak, so it is asked twice.
            rough, _, size = _from_both_ends(function, low, high, _ROUGH_BITS, power, 3, 1)
            value, error, _ = _from_both_ends(function, low, high, bits, power, 2, size or 1)
        except (ZeroDivisionError, ValueError, TypeError, NameError, OverflowError):
            continue
        if abs(value - rough) <= size * 1e-6 and error <= size * 1e-12:
            return value, 1000 * error + mpmath.ldexp(size, 20 - bits)
    raise Divergent("the integral does not converge")


@cache
def integrand(function: sp.Expr, variable: sp.Symbol) -> tuple[list[sp.Symbol], Any]:
    """Its parameters, and a function of the variable and of them."""
    parameters = sorted(function.free_symbols - {variable}, key=sp.default_sort_key)
    # Stand-ins keep users' names out of the code that lambdify runs.
    plain = {each: sp.Symbol(f"x{n}") for n, each in enumerate([variable, *parameters])}
    return parameters, sp.lambdify(list(plain.values()), function.xreplace(plain), "mpmath")


def _from_both_ends(
    function: Callable[[mpmath.mpf], Any],
    low: mpmath.mpf,
    high: mpmath.mpf,
    bits: int,
    power: int,
    parts: int,
    scale: mpmath.mpf,
) -> tuple[mpmath.mpf, mpmath.mpf, mpmath.mpf]:
    """The integral, its estimated error, and the size of its two halves."""
    with mpmath.workprec(2 * bits):
        middle = low + (high - low) / parts
        if not mpmath.isfinite(middle):
            inner = (end + side * (abs(end) + 1) / parts for end, side in ((low, 1), (high, -1)))
            middle = next(filter(mpmath.isfinite, inner), mpmath.mpf(1) / parts)

    def towards(end: mpmath.mpf, s: mpmath.mpf) -> mpmath.mpf:
        with mpmath.workprec(2 * bits):
            if mpmath.isinf(end):
                reach = mpmath.sign(end) * (abs(middle) + 1)
                x, slope = middle + reach * (s**-power - 1), -reach * power * s ** (-power - 1)
            else:
                x, slope = (
                    end + (middle - end) * s**power,
                    (middle - end) * power * s ** (power - 1),
                )
            value = 0 if x == end else function(x) * slope / scale
        if isinstance(value, mpmath.mpc) or not mpmath.isfinite(value):
            raise ValueError("not real")
        return value

    with mpmath.workprec(bits):
        (first, error), (second, other) = (
            mpmath.quad(lambda s, end=end: towards(end, s), [0, 1], error=True, maxdegree=7)
            for end in (low, high)
        )
        return scale * (first - second), scale * (error + other), scale * (abs(first) + abs(second))
