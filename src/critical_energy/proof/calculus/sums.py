"""Sums by telescoping, and power series from a table. An index takes whole steps."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple

import sympy as sp
from sympy.concrete.gosper import gosper_term

from critical_energy.expressions.conditions import Ge, Gt, Le, Lt, Ne
from critical_energy.expressions.symbols import replaced, symbol
from critical_energy.proof.calculus.approach import Approach
from critical_energy.proof.calculus.effort import attempted
from critical_energy.proof.calculus.facts import Facts, Open, Unknown
from critical_energy.proof.calculus.regularity import real

Closed = Callable[[sp.Expr, Facts], sp.Expr]
_HIGHEST_EXPONENT = 30
_HIGHEST_DEGREE = 8


class _Series(NamedTuple):
    """The sum of rᵏ·share(k) from k = `first` on. `value` asks for its conditions."""

    share: Callable[[sp.Expr], sp.Expr]
    first: int
    value: Callable[[sp.Expr, Facts], sp.Expr]


def _logarithm(r: sp.Expr, facts: Facts) -> sp.Expr:
    facts.require(Ge(r, -1), Lt(r, 1))
    return -sp.log(1 - r)


def _arctangent(r: sp.Expr, facts: Facts) -> sp.Expr:
    facts.require(Ge(r, -1), Lt(r, 1))
    return _by_root(r, facts, lambda x: sp.atanh(x) / x, lambda x: sp.atan(x) / x)


def _by_root(r: sp.Expr, facts: Facts, *forms: Callable[[sp.Expr], sp.Expr]) -> sp.Expr:
    """An even function of √r, in its form for r > 0 or for r < 0. It is 1 at 0."""
    sign = facts.sign(r)
    root = sp.powdenest(sp.sqrt(sign * r), force=True).replace(sp.Abs, lambda x: x)
    if not facts.is_zero(root**2 - sign * r):
        raise Unknown
    with suppress(Unknown, Open):
        return real(forms[sign < 0](real(root, facts)), facts) if sign else sp.S.One
    return forms[sign < 0](sp.sqrt(sign * r))


_TABLE = (
    _Series(lambda k: 1 / k, 1, _logarithm),
    _Series(lambda k: 1 / (2 * k + 1), 0, _arctangent),
    _Series(lambda k: 1 / sp.factorial(k), 0, lambda r, _: sp.exp(r)),
    _Series(lambda k: 1 / sp.factorial(2 * k), 0, lambda r, f: _by_root(r, f, sp.cosh, sp.cos)),
    _Series(
        lambda k: 1 / sp.factorial(2 * k + 1),
        0,
        lambda r, f: _by_root(r, f, lambda x: sp.sinh(x) / x, lambda x: sp.sin(x) / x),
    ),
    _Series(
        lambda k: 1 / sp.factorial(k) ** 2,
        0,
        lambda r, f: _by_root(r, f, lambda x: sp.besseli(0, 2 * x), lambda x: sp.besselj(0, 2 * x)),
    ),
)


def term_counts(node: sp.Expr) -> list[sp.Basic]:
    """What is taken for granted of a finite sum: that it has no fewer than zero terms."""
    if not isinstance(node, sp.Sum):
        return []
    _, low, high = node.limits[-1]
    is_open = (high - low).free_symbols and not (low.is_infinite or high.is_infinite)
    return [Ge(high, low - 1)] if is_open else []


def summed(node: sp.Sum, facts: Facts, closed: Closed, hints: Sequence[sp.Expr]) -> sp.Expr:
    """A finite sum is taken to have a whole number of terms. `hints` may equal it."""
    *inner, (index, low, high) = node.limits
    function = sp.Sum(node.function, *inner) if inner else node.function
    low = real(low, facts)
    k = symbol("index", range=f"[{low}, inf)" if low.is_Integer else "(-inf, inf)")
    function, within = replaced(function, {index: k}), facts.given(Ge(k, low))
    if high is not sp.oo:
        high = real(high, facts)
        within = within.given(Le(k, high))
        if (high - low).is_number and not (high - low).is_Integer:
            raise Unknown
    elif low.is_Integer:
        with suppress(Unknown), _for_every(k):
            return _from_the_table(function, k, low, facts, within)
    with _for_every(k):
        term = real(closed(function, within), within)
    guesses = [each.xreplace({high: k}) for each in hints if high.is_Symbol]
    for total in _partial_sums(term, k, guesses, facts):
        with suppress(Unknown), _for_every(k):
            now, before = (real(total.xreplace({k: each}), within) for each in (k, k - 1))
            if within.is_zero(now - before - term):
                first = real(total.xreplace({k: low - 1}), facts)
                if high is sp.oo:
                    return Approach(k, high, -1, facts).limit(total) - first
                return real(total.xreplace({k: high}), facts) - first
    raise Unknown


@contextmanager
def _for_every(k: sp.Symbol) -> Iterator[None]:
    """There are no cases of the index."""
    try:
        yield
    except Open as question:
        if k in question.expression.free_symbols:
            raise Unknown from None
        raise


def _partial_sums(
    term: sp.Expr, k: sp.Symbol, guesses: list[sp.Expr], facts: Facts
) -> Iterator[sp.Expr]:
    yield from guesses
    # With no assumption on it, SymPy writes no cases for the last index.
    last, whole = sp.Dummy(), sp.Dummy(integer=True)
    plain = term.xreplace({k: whole})
    for propose in (
        lambda: sp.factor((gosper_term(plain, whole) + 1) * plain).xreplace({whole: k}),
        lambda: sp.summation(plain, (whole, 1, last)).xreplace({last: k}),
    ):
        if (found := attempted(propose, facts.budget)) is not None:
            yield found


def _from_the_table(
    function: sp.Expr, k: sp.Symbol, low: sp.Integer, facts: Facts, within: Facts
) -> sp.Expr:
    if function.is_Add:
        return sp.Add(*(_from_the_table(each, k, low, facts, within) for each in function.args))
    ratio, rest = sp.S.One, sp.S.One
    powers = []
    for factor in sp.Mul.make_args(function):
        base, exponent = factor.as_base_exp()
        step = exponent.diff(k)
        if k in base.free_symbols or step == 0 or k in step.free_symbols:
            rest *= factor
            continue
        # With whole exponents, the base may have either sign.
        ratio *= real(base**step, facts)
        real(base ** exponent.xreplace({k: low}), facts)
        powers.append(factor)
    rest = real(rest, within)
    scale = sp.Mul(*powers).xreplace({k: low})
    if facts.holds(sp.Eq(ratio, 0, evaluate=False)):
        return scale * rest.xreplace({k: low})
    return scale * _power_series(rest, k, low, ratio, facts)


def _power_series(share: sp.Expr, k: sp.Symbol, low: sp.Expr, r: sp.Expr, facts: Facts) -> sp.Expr:
    """The sum of rʲ·share, where k = low + j, from j = 0 on."""
    j = symbol("index", range="[0, inf)")
    share = share.xreplace({k: j + low})
    z = sp.Dummy()
    if (total := _moments(share, j, 1 / (1 - z), z)) is not None:
        facts.require(Gt(r, -1), Lt(r, 1))
        return total.xreplace({z: r})
    if (total := _moments(share * sp.factorial(j), j, sp.exp(z), z)) is not None:
        return total.xreplace({z: r})
    for series in (*_TABLE, *_zeta_series(share, j), *_partial_fractions(share, j)):
        for start in range(series.first, series.first + 3):
            scale = facts.normal(share / series.share(j + start), factored=True)
            if j not in scale.free_symbols:
                if start and not facts.truth(Ne(r, 0)):
                    return share.xreplace({j: sp.S.Zero})
                skipped = (r**n * series.share(sp.S(n)) for n in range(series.first, start))
                return scale * (series.value(r, facts) - sp.Add(*skipped)) / r**start
    raise Unknown


def _moments(weight: sp.Expr, j: sp.Symbol, series: sp.Expr, z: sp.Dummy) -> sp.Expr | None:
    """The power series in z with its term j multiplied by the weight, if that is a polynomial."""
    if not weight.is_polynomial(j) or sp.degree(weight, j) > _HIGHEST_DEGREE:
        return None
    total = sp.S.Zero
    for coefficient in reversed(sp.Poly(weight, j).all_coeffs()):
        total, series = total + coefficient * series, z * series.diff(z)
    return total


def _partial_fractions(share: sp.Expr, j: sp.Symbol) -> Iterator[_Series]:
    """Those of coth and csch: the terms 1/(k² + c), for c > 0."""
    below = sp.denom(sp.together(share))
    if not below.is_polynomial(j) or sp.degree(below, j) != 2:
        return
    square, linear, fixed = sp.Poly(below, j).all_coeffs()
    c = sp.expand(fixed / square - (linear / square / 2) ** 2)

    def value(r: sp.Expr, facts: Facts) -> sp.Expr:
        facts.require(sp.S(r in (1, -1)), Gt(real(c, facts), 0))
        angle = sp.pi * sp.sqrt(c)
        return (angle * (sp.cosh(angle) if r == 1 else 1) / sp.sinh(angle) + 1) / (2 * c)

    if c != 0:
        yield _Series(lambda k: 1 / (k**2 + c), 0, value)


def _zeta_series(share: sp.Expr, j: sp.Symbol) -> Iterator[_Series]:
    s = -sp.factor(share).as_independent(j, as_Add=False)[1].as_base_exp()[1]
    if j in s.free_symbols:
        return

    def whole(r: sp.Expr, facts: Facts) -> sp.Expr:
        facts.require(Gt(s, 1), sp.S(r in (1, -1)))
        return sp.zeta(s) * (1 if r == 1 else 2 ** (1 - s) - 1)

    def odd(r: sp.Expr, facts: Facts) -> sp.Expr:
        if r == -1 and s.is_Integer and s.is_odd and 0 < s < _HIGHEST_EXPONENT:
            return abs(sp.euler(s - 1)) * (sp.pi / 2) ** s / (2 * sp.factorial(s - 1))
        facts.require(Gt(s, 1), sp.S(r == 1))
        return sp.zeta(s) * (1 - 2**-s)

    yield _Series(lambda k: k**-s, 1, whole)
    yield _Series(lambda k: (2 * k + 1) ** -s, 0, odd)
