"""The special functions: what Arb computes for each, and where it is real and analytic."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, reduce
from math import comb, factorial
from typing import Any

import sympy as sp

from critical_energy.expressions.balls import Ball, acb, arb, ball, enclosure, precision
from critical_energy.expressions.intervals import (
    ONE,
    ZERO,
    Arithmetic,
    Imprecise,
    NotReal,
    Singular,
    TooLarge,
    Undefined,
    Unresolved,
    Value,
    is_whole,
    magnitude,
)
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.special import elementary

_LARGEST_ORDER = 12  # log2: Arb's time grows with a function's parameters
_MOST_FACTORS = 400
_LARGEST_ROW = 2000  # of Pascal's triangle, that is computed exactly


@dataclass(frozen=True)
class Special:
    """Real on the real line and free of branch cuts, if the last argument is within the bounds."""

    compute: Callable[..., Ball]
    low: int | None = None
    high: int | None = None
    beyond: type[Undefined] = NotReal  # Unresolved, if it is real there for some parameters
    has_pole: Callable[..., bool] = lambda *_: False
    is_monotonic: bool = False
    is_tame: bool = False  # it takes arguments of any size
    is_entire_at_whole_order: bool = False
    # Where that is not all: of complex balls, whether they are certainly clear of every cut.
    is_clear: Callable[..., bool] = lambda *_: True


def _is_gamma_pole(x: Value) -> bool:
    return is_whole(x) and x <= 0


def _is_off_imaginary_cuts(z: Ball) -> bool:
    return bool(not z.real.contains(0) or abs(z.imag) < 1)


def _is_below_one(m: Ball, phi: Ball) -> bool:
    """Whether 1 − m sin² stays positive all the way from 0 to φ."""
    if not (m.imag.is_zero() and phi.imag.is_zero()):
        return bool(abs(phi.real) < arb.pi() / 2 and abs(m) * abs(phi.sin()) ** 2 < 1)
    return bool(m.real < 1 or (abs(phi) < arb.pi() / 2 and (m * phi.sin() * phi.sin()).real < 1))


def _at(*poles: int) -> Callable[..., bool]:
    return lambda *arguments: arguments[-1] in poles


def _ordered(name: str, **more: Any) -> Special:
    return Special(lambda order, z: getattr(z, name)(order), low=0, **more)


def _monotonic(
    compute: Callable[..., Ball], low: int | None = None, high: int | None = None, **more: Any
) -> Special:
    return Special(compute, low, high, **{"is_monotonic": True, "is_tame": True, **more})


def _bessel(name: str) -> Special:
    return _ordered(
        name,
        is_entire_at_whole_order=True,
        has_pole=lambda n, z: z == 0 and isinstance(n, Fraction) and n < 0 and not is_whole(n),
    )


def _lambert(branch: int) -> Callable[[Ball], bool]:
    return lambda z: bool(z.real > -arb(-1).exp() and (branch == 0 or z.real < 0))


# By SymPy's class and the number of arguments.
SPECIAL: dict[tuple[Any, int], Special] = {
    (sp.asin, 1): _monotonic(acb.asin, -1, 1),
    (sp.acos, 1): _monotonic(acb.acos, -1, 1),
    (sp.atan, 1): _monotonic(acb.atan, is_clear=_is_off_imaginary_cuts),
    (sp.sinh, 1): Special(acb.sinh, is_monotonic=True),
    (sp.cosh, 1): Special(acb.cosh),
    (sp.tanh, 1): _monotonic(acb.tanh),
    (sp.asinh, 1): _monotonic(acb.asinh, is_clear=_is_off_imaginary_cuts),
    (sp.acosh, 1): _monotonic(acb.acosh, 1),
    (sp.atanh, 1): _monotonic(acb.atanh, -1, 1, has_pole=_at(-1, 1)),
    (sp.sinc, 1): Special(acb.sinc),
    (sp.erf, 1): _monotonic(acb.erf),
    (sp.erfc, 1): Special(acb.erfc, is_monotonic=True),
    (sp.erfi, 1): Special(acb.erfi, is_monotonic=True),
    (sp.gamma, 1): Special(acb.gamma, has_pole=_is_gamma_pole),
    (sp.loggamma, 1): Special(acb.lgamma, 0, None, Unresolved, _is_gamma_pole, is_tame=True),
    (sp.polygamma, 2): Special(
        lambda n, z: z.polygamma(n),
        has_pole=lambda n, z: _is_gamma_pole(z),
        is_clear=lambda n, z: bool(n.imag.is_zero() and n.real.is_integer() and n.real >= 0),
    ),
    (sp.beta, 2): Special(
        lambda a, b: a.gamma() * b.gamma() * (a + b).rgamma(),
        has_pole=lambda a, b: _is_gamma_pole(a) or _is_gamma_pole(b),
    ),
    (sp.binomial, 2): Special(
        lambda n, k: (n + 1).gamma() * (k + 1).rgamma() * (n - k + 1).rgamma(),
        has_pole=lambda n, k: is_whole(n) and n < 0 and isinstance(k, Fraction) and not is_whole(k),
    ),
    (sp.uppergamma, 2): _ordered("gamma_upper", beyond=Unresolved),
    (sp.lowergamma, 2): _ordered("gamma_lower", beyond=Unresolved),
    (sp.expint, 2): _ordered("expint", beyond=Unresolved),
    (sp.Ei, 1): Special(
        lambda z: z.ei() if z.real > 0 else -(-z).expint(1),
        has_pole=_at(0),
        is_clear=lambda z: not z.real.contains(0),
    ),
    (sp.Si, 1): Special(acb.si),
    (sp.Shi, 1): Special(acb.shi, is_monotonic=True),
    (sp.Ci, 1): Special(acb.ci, 0, has_pole=_at(0)),
    (sp.Chi, 1): Special(acb.chi, 0, has_pole=_at(0)),
    (sp.fresnels, 1): Special(acb.fresnel_s),
    (sp.fresnelc, 1): Special(acb.fresnel_c),
    (sp.airyai, 1): Special(acb.airy_ai),
    (sp.airybi, 1): Special(acb.airy_bi),
    (sp.besselj, 2): _bessel("bessel_j"),
    (sp.besseli, 2): _bessel("bessel_i"),
    (sp.bessely, 2): _ordered("bessel_y", has_pole=_at(0)),
    (sp.besselk, 2): _ordered("bessel_k", has_pole=_at(0)),
    (sp.elliptic_k, 1): _monotonic(acb.elliptic_k, None, 1, has_pole=_at(1)),
    (sp.elliptic_e, 1): _monotonic(acb.elliptic_e, None, 1),
    (sp.elliptic_f, 2): Special(acb.elliptic_f, is_clear=lambda phi, m: _is_below_one(m, phi)),
    (sp.elliptic_e, 2): Special(acb.elliptic_e_inc, is_clear=lambda phi, m: _is_below_one(m, phi)),
    (sp.elliptic_pi, 2): Special(
        acb.elliptic_pi, None, 1, has_pole=lambda *x: 1 in x, is_clear=lambda n, m: n.real < 1
    ),
    (sp.elliptic_pi, 3): Special(
        acb.elliptic_pi_inc,
        is_clear=lambda n, phi, m: _is_below_one(m, phi) and _is_below_one(n, phi),
    ),
    (sp.LambertW, 1): _monotonic(acb.lambertw, is_clear=_lambert(0)),
    (sp.LambertW, 2): Special(
        lambda z, _: z.lambertw(-1), is_clear=lambda z, branch: branch == -1 and _lambert(-1)(z)
    ),
    (sp.zeta, 1): Special(acb.zeta, has_pole=_at(1)),
    (sp.zeta, 2): Special(acb.zeta, 0, None, Unresolved, lambda s, a: s == 1),
    (sp.polylog, 2): Special(
        lambda s, z: s.zeta() if z == 1 and s.real > 1 else z.polylog(s),
        high=1,
        beyond=Unresolved,
        has_pole=lambda s, z: z == 1 and isinstance(s, Fraction) and s <= 1,
    ),
}
CONSTANTS: dict[sp.Expr, Callable[[], Ball]] = {
    sp.EulerGamma: arb.const_euler,
    sp.Catalan: arb.const_catalan,
    sp.GoldenRatio: lambda: (1 + arb(5).sqrt()) / 2,
}
_MEANINGS: dict[tuple[Any, int], Callable[..., sp.Expr]] = {
    (sp.tan, 1): lambda x: sp.sin(x) / sp.cos(x),
    (sp.cot, 1): lambda x: sp.cos(x) / sp.sin(x),
    (sp.sec, 1): lambda x: 1 / sp.cos(x),
    (sp.csc, 1): lambda x: 1 / sp.sin(x),
    (sp.coth, 1): lambda x: 1 / sp.tanh(x),
    (sp.sech, 1): lambda x: 1 / sp.cosh(x),
    (sp.csch, 1): lambda x: 1 / sp.sinh(x),
    (sp.acot, 1): lambda x: sp.Piecewise((sp.pi / 2, sp.Eq(x, 0)), (sp.atan(1 / x), True)),
    (sp.asec, 1): lambda x: sp.acos(1 / x),
    (sp.acsc, 1): lambda x: sp.asin(1 / x),
    (sp.acoth, 1): lambda x: sp.atanh(1 / x),
    (sp.asech, 1): lambda x: sp.acosh(1 / x),
    (sp.acsch, 1): lambda x: sp.asinh(1 / x),
    (sp.log, 2): lambda x, base: sp.log(x) / sp.log(base),
    (sp.ceiling, 1): lambda x: -sp.floor(-x, evaluate=False),
    (sp.frac, 1): lambda x: x - sp.floor(x),
    (sp.Mod, 2): lambda x, y: x - y * sp.floor(x / y),
    (sp.factorial, 1): lambda x: sp.gamma(x + 1, evaluate=False),
    (sp.RisingFactorial, 2): lambda x, k: sp.binomial(x + k - 1, k) * sp.factorial(k),
    (sp.FallingFactorial, 2): lambda x, k: sp.binomial(x, k) * sp.factorial(k),
    (sp.harmonic, 1): lambda x: sp.polygamma(0, x + 1) + sp.EulerGamma,
    (sp.li, 1): lambda x: sp.Ei(sp.log(x)),
}


@lru_cache(maxsize=4096)
def plainer(node: sp.Expr) -> sp.Expr:
    """In terms of the functions that are computed directly, or else unchanged."""
    if meaning := _MEANINGS.get((node.func, len(node.args))):
        return Provided(meaning(*node.args), *node.args)
    if isinstance(node, sp.Derivative | sp.Subs):
        return node.doit(deep=False)
    return elementary(node)


def special_value(at: Arithmetic, kind: Any, values: Sequence[Value]) -> Value:
    special = SPECIAL[kind, len(values)]
    if special.has_pole(*values):
        raise Singular(f"a pole of {kind.__name__}")
    if (exact := _exactly(at, kind, values)) is not None:
        return exact
    *orders, x = values
    if not (special.is_entire_at_whole_order and is_whole(orders[0])):
        if special.is_entire_at_whole_order and isinstance(orders[0], tuple) and -1 in at.signs(x):
            raise Imprecise("the order may be a whole number")
        x = _within_bounds(at, special, x)
    if not special.is_tame:
        at.moderate(x)
    if any(magnitude(each) > _LARGEST_ORDER for each in orders):
        raise TooLarge(f"a parameter of {kind.__name__} is too large")
    if kind is sp.cosh:
        x = at.absolute(x)
    is_by_ends = (special.is_monotonic or kind is sp.cosh) and not isinstance(x, Fraction)
    results = []
    with precision(at.bits + 20):
        for place in [(end, end) for end in at.interval(x)] if is_by_ends else [x]:
            balls = [acb(ball(each)) for each in (*orders, place)]
            if not special.is_clear(*balls):
                if kind is sp.LambertW and ball(values[0]) < -arb(-1).exp():
                    raise NotReal("outside the domain of LambertW")
                raise Imprecise(f"{kind.__name__} may not be real")
            results.append(enclosure(special.compute(*balls).real))
    low, high = at.hull(*results)
    return ZERO if at.signs((low, high)) == {0} else (low, high)


def hypergeometric(at: Arithmetic, above: list[Value], below: list[Value], x: Value) -> Value:
    if any(magnitude(each) > _LARGEST_ORDER for each in (*above, *below, x)):
        raise TooLarge("an argument of hyper is too large")
    excess = len(above) - len(below)
    if excess > 1 or (excess == 1 and 1 in at.signs(at.subtract(x, ONE))):
        raise Unresolved("hyper cannot be computed on its cut")
    with precision(at.bits + 20):
        parameters = ([acb(ball(each)) for each in row] for row in (above, below))
        return enclosure(acb(ball(x)).hypgeom(*parameters).real)


def angle(at: Arithmetic, y: Value, x: Value) -> Value:
    """atan2, which is π on the negative axis and jumps below it."""
    if at.signs(x) == {1}:
        return special_value(at, sp.atan, [at.divide(y, x)])
    if at.signs(x) == {-1} and -1 not in at.signs(y):
        return at.add(at.pi(), special_value(at, sp.atan, [at.divide(y, x)]))
    if not (side := at.sign(y)):
        if at.sign(x):
            return at.pi()
        raise Singular("the angle of the origin")
    upright = at.multiply(Fraction(side, 2), at.pi())
    return at.subtract(upright, special_value(at, sp.atan, [at.divide(x, y)]))


def _within_bounds(at: Arithmetic, special: Special, x: Value) -> Value:
    for bound, outside in ((special.low, -1), (special.high, 1)):
        if bound is not None and outside in at.signs(gap := at.subtract(x, Fraction(bound))):
            if at.sign(gap):
                raise special.beyond("an argument is outside its function's real domain")
            return Fraction(bound)
    return x


def _exactly(at: Arithmetic, kind: Any, values: Sequence[Value]) -> Value | None:
    k = values[-1]
    if kind in (sp.cosh, sp.erfc) and k == ZERO:
        return ONE
    if kind is sp.binomial and all(is_whole(x) and 0 <= x <= _LARGEST_ROW for x in values):
        return Fraction(comb(*(x.numerator for x in values if is_whole(x))))
    if not is_whole(k) or k > _MOST_FACTORS:
        return None
    if kind is sp.gamma:
        return Fraction(factorial(int(k) - 1))
    if kind is sp.binomial:
        steps = map(Fraction, range(int(k)))
        factors = (at.divide(at.subtract(values[0], each), each + 1) for each in steps)
        return reduce(at.multiply, [ONE if k >= 0 else ZERO, *factors])
    return None
