"""Operations on Arb's complex balls that refuse a branch cut, a kink or a pole."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import sympy as sp

from critical_energy.expressions.balls import Ball, acb
from critical_energy.expressions.functions import Special
from critical_energy.expressions.operators import Provided

# Told `analytic`, it must be analytic on its complex ball. Otherwise the ball is real, and it must
# be real and bounded there. Either way it is then real on the path. If in doubt: `Unbounded`.
Compiled = Callable[[bool], Ball]

_LARGEST_ORDER = 2**12


class Unbounded(ArithmeticError):
    """An exception and not NaN, because Arb's sine of NaN is bounded."""


def unbounded(_: bool) -> Any:
    raise Unbounded


def finite(value: Ball) -> Ball:
    if not value.is_finite():
        raise Unbounded
    return value


def _positive(value: Ball) -> Ball:
    if not value.real > 0:
        raise Unbounded
    return value


def sign(real: Ball) -> int:
    return 1 if real > 0 else -1 if real < 0 else 0


def added(a: Compiled, b: Compiled) -> Compiled:
    return lambda analytic: a(analytic) + b(analytic)


def multiplied(a: Compiled, b: Compiled) -> Compiled:
    return lambda analytic: a(analytic) * b(analytic)


def whole_power(base: Ball, exponent: int) -> Ball:
    """Arb's own is NaN on a ball round zero."""
    if exponent < 0:
        base, exponent = finite(1 / base), -exponent
    if exponent < 2:
        return base if exponent else acb(1)
    half = whole_power(base, exponent // 2)
    return half * half * base if exponent % 2 else half * half


def power(base: Ball, exponent: Ball) -> Ball:
    if base.is_zero() and exponent.real > 0:
        return base
    return finite(_positive(base) ** exponent)


def special(kind: Special, analytic: bool, arguments: list[Ball]) -> Ball:
    *orders, z = arguments
    is_entire = kind.is_entire_at_whole_order and orders[0].is_exact()
    if not (is_entire and orders[0].imag.is_zero() and orders[0].real.is_integer()):
        if kind.low is not None:
            _positive(z - kind.low)
        if kind.high is not None:
            _positive(kind.high - z)
    if not (kind.is_clear(*arguments) and all(abs(x) < _LARGEST_ORDER for x in orders)):
        raise Unbounded
    value = finite(kind.compute(*arguments))
    return value if analytic else acb(value.real)


def piecewise(cases: list[tuple[Compiled, Any]], analytic: bool) -> Ball:
    values = []
    for piece, condition in cases:
        applies = condition(analytic)
        if applies is None and analytic:
            break
        if applies is not False:
            values.append(piece(analytic))
        if applies:
            return reduce(acb.union, values)
    raise Unbounded


def _step(analytic: bool, x: Ball, middle: Ball) -> Ball:
    value = x.real_heaviside(analytic=analytic)
    return value.union(middle) if x.real.contains(0) else value


def _extreme(pick: Any) -> Callable[..., Ball]:
    return lambda analytic, *all_: reduce(lambda a, b: finite(pick(a, b, analytic)), all_)


OPERATIONS: dict[Any, Callable[..., Ball]] = {
    sp.exp: lambda _, x: x.exp(),
    sp.log: lambda _, x, *base: _positive(x).log() / (_positive(*base).log() if base else 1),
    sp.sin: lambda _, x: x.sin(),
    sp.cos: lambda _, x: x.cos(),
    sp.Abs: lambda analytic, x: x.real_abs(analytic=analytic),
    sp.sign: lambda analytic, x: x.real_sgn(analytic=analytic),
    sp.floor: lambda analytic, x: x.real_floor(analytic=analytic),
    sp.Heaviside: _step,
    sp.Max: _extreme(acb.real_max),
    sp.Min: _extreme(acb.real_min),
    sp.im: lambda _, x: acb(0),
    **dict.fromkeys((Provided, sp.UnevaluatedExpr, sp.re, sp.conjugate), lambda _, x, *parts: x),
}
