"""Sums and products, and infinite series with a bound on their tails."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, reduce
from math import inf

import sympy as sp
from mpmath import libmp

from critical_energy.expressions.balls import precision
from critical_energy.expressions.intervals import (
    ONE,
    ZERO,
    Divergent,
    Imprecise,
    NotReal,
    Singular,
    TooLarge,
    Unresolved,
    Value,
    is_whole,
    magnitude,
    width,
)
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.quadrature.ends import End, Near
from critical_energy.expressions.quadrature.germs import Germs
from critical_energy.expressions.quadrature.integrands import Integrand
from critical_energy.expressions.quadrature.places import over_one_denominator
from critical_energy.expressions.quadrature.scope import Scope, Total, outermost, symbols_in

MOST_TERMS = 4000
_LENGTHS = (16, 64, 250, 1000)
_MOST_OPERATIONS = 60


def running_total(at: Scope, node: sp.Sum | sp.Product, known: dict[int, list[Total]]) -> Total:
    """A finite one. `known` keeps the totals of 0, 1, 2, … terms, by their first index."""
    term, n, low, high = outermost(node)
    first, last, is_sum = whole(at, low), whole(at, high), isinstance(node, sp.Sum)
    _check_the_length(first, last)
    totals = known.setdefault(first, [Total(ZERO, -inf) if is_sum else Total(ONE, 0)])
    for index in range(first + len(totals) - 1, last + 1):
        value, before = at.where(n, Fraction(index)).value(term), totals[-1]
        if is_sum:
            totals.append(Total(at.add(before.value, value), max(before.size, magnitude(value))))
        else:
            totals.append(Total(product := at.multiply(before.value, value), magnitude(product)))
    return totals[last - first + 1]


def infinite_total(at: Scope, node: sp.Sum | sp.Product, goal: int) -> Total:
    n = outermost(node)[1]
    if isinstance(node, sp.Product):
        return by_logarithms(at, node, lambda series: infinite_total(at, series, goal))
    with precision(at.bits):
        parts = [_series(at, body, n, whole(at, first), goal) for body, first in upwards(node)]
    value = reduce(at.add, (each.value for each in parts))
    return Total(value, max(each.size for each in parts), any(x.is_exhausted for x in parts))


def by_logarithms(at: Scope, node: sp.Product, summed: Callable[[sp.Sum], Total]) -> Total:
    """An infinite product: its first factors, which may have any sign, and a series."""
    factor, n, low, high = outermost(node)
    if high != sp.oo or low.is_infinite:
        raise Unresolved("the product could not be enclosed")
    first = whole(at, low)
    start = max(first, 0) + _LENGTHS[0]
    head = reduce(at.multiply, terms(at, factor, n, first, start - 1))
    try:
        rest = summed(sp.Sum(sp.log(factor, evaluate=False), (n, start, sp.oo)))
    except (NotReal, Singular):  # a product of zero has no logarithm, and yet a value
        raise Unresolved("the product could not be enclosed") from None
    value = at.multiply(head, at.exp(rest.value))
    return Total(value, magnitude(value), rest.is_exhausted)


def upwards(node: sp.Sum) -> list[tuple[sp.Expr, sp.Expr]]:
    """An infinite series as one or two that run to +∞: the term and first index of each."""
    term, n, low, high = outermost(node)
    if low != -sp.oo:
        return [(term, low)]
    mirrored = term.xreplace({n: -n})
    return [(term, sp.S.Zero), (mirrored, sp.S.One)] if high == sp.oo else [(mirrored, -high)]


def whole(at: Scope, limit: sp.Expr) -> int:
    value = at.value(limit)
    if is_whole(value):
        return int(value)
    if 0 in at.signs(at.subtract(value, at.floor(value))):
        raise Imprecise("a limit of the sum may be a whole number")
    raise Singular("a limit of the sum is not a whole number")


def terms(at: Scope, term: sp.Expr, n: sp.Symbol, first: int, last: int) -> list[Value]:
    _check_the_length(first, last)
    return [at.where(n, Fraction(each)).value(term) for each in range(first, last + 1)]


def _check_the_length(first: int, last: int) -> None:
    if last < first - 1:
        # Papers take it as empty, and SymPy as minus the terms in between.
        raise Singular("the limits of the sum are reversed")
    if last - first > MOST_TERMS:
        raise TooLarge("the sum has too many terms")


def _total(at: Scope, values: list[Value], is_exhausted: bool = False) -> Total:
    size = max(map(magnitude, values), default=-inf)
    return Total(reduce(at.add, [ZERO, *values]), size, is_exhausted)


def _series(at: Scope, term: sp.Expr, n: sp.Symbol, first: int, goal: int) -> Total:
    values = terms(at, term, n, first, max(first, 0) + _LENGTHS[0] - 1)
    tolerance = max(map(magnitude, values)) - goal
    found = []
    for start in (max(first, 0) + each for each in _LENGTHS):
        found += [(width(tail), start, tail) for tail in _tails(at, term, n, start)]
        if found and min(each[0] for each in found) <= tolerance:
            break
    if not found:
        raise Unresolved("the series could not be enclosed")
    least = min(each[0] for each in found)
    # Where it converges slowly, more terms are not worth their few bits.
    slack = 0 if least <= tolerance else 10
    _, start, tail = next(each for each in found if each[0] <= least + slack)
    values += terms(at, term, n, first + len(values), start - 1)
    return _total(at, [*values, tail], least > tolerance)


def _depth(at: Scope, index: int, side: int) -> Fraction:
    """Its logarithm, rounded down (0) or up (1)."""
    return Fraction(*libmp.to_rational(at.interval(at.log(Fraction(index)))[side]))


def _tails(at: Scope, term: sp.Expr, n: sp.Symbol, start: int) -> Iterator[Value]:
    """Enclosures of the sum of the terms from `start` on."""
    # The germs hold from the term before it on.
    near = Near(End(Integrand(at, n, 0), None, ONE), _depth(at, start - 1, 0))
    for test in (_by_ratio, _by_integral):
        with suppress(Unresolved):
            yield test(near, term, n, start)


def _by_ratio(near: Near, term: sp.Expr, n: sp.Symbol, start: int) -> Value:
    at, first = near.at, near.at.where(n, Fraction(start)).value(term)
    if isinstance(term, Provided):
        for each in term.args[1:]:
            near.of(each)
        term = term.expr
    if (ratio := _ratio(term, n)) is None or 0 in at.signs(first):
        raise Unresolved("the terms have no simple ratio")
    germ = near.of(ratio)
    with suppress(Imprecise):
        inverse = at.absolute(near.range(near.power(germ, -ONE)))
        if 1 not in at.signs(at.subtract(inverse, ONE)):
            raise Divergent("the series diverges")
    ratios = near.range(germ)
    if at.signs(margin := at.subtract(ONE, at.absolute(ratios))) == {1}:
        # Each term is at most that share of the one before.
        shares = at.hull(ratios, at.negate(ratios) if -1 in at.signs(ratios) else ZERO)
        return at.multiply(first, at.add(ONE, at.divide(shares, margin)))
    # Leibniz: the signs alternate, and a fall of at least c/n a step takes the terms to zero.
    fall = near.of(over_one_denominator(n * ratio + n))
    if at.signs(ratios) == {-1} and at.signs(fall.size) == {1}:
        near.range(near.power(fall, -ONE))
        return at.hull(ZERO, first)
    raise Unresolved("the terms do not fall fast enough")


def _by_integral(near: Near, term: sp.Expr, n: sp.Symbol, start: int) -> Value:
    """A falling shape's sum is between its integrals from `start` and from one before."""
    at, germ = near.at, near.of(term)
    in_depth = near.multiply(germ, near.step)
    if near.diverges(in_depth):
        raise Divergent("the series diverges")
    near.range(germ)
    later = Germs(at, _depth(at, start, 1))
    return at.hull(near.integral(in_depth), later.integral(in_depth))


@lru_cache(maxsize=256)
def _ratio(term: sp.Expr, n: sp.Symbol) -> sp.Expr | None:
    """Of a term to the one before, if it is a product of powers and factorials."""
    if sp.count_ops(term) > _MOST_OPERATIONS:
        return None
    ratios = [_ratio_of_factor(each, n) for each in sp.Mul.make_args(term)]
    return None if None in ratios else sp.Mul(*ratios)


def _ratio_of_factor(factor: sp.Expr, n: sp.Symbol) -> sp.Expr | None:
    if n not in symbols_in(factor):
        return sp.S.One
    if factor.is_rational_function(n):
        return factor.xreplace({n: n + 1}) / factor
    base, exponent = factor.as_base_exp()
    if n not in symbols_in(base):
        step = exponent.diff(n)
        return None if n in symbols_in(step) else base**step
    if exponent != 1:
        inner = None if n in symbols_in(exponent) else _ratio(base, n)
        return None if inner is None else inner**exponent
    if isinstance(factor, sp.factorial | sp.gamma):
        argument = factor.args[0] + int(isinstance(factor, sp.factorial))
        step = argument.diff(n)
        if step.is_Integer and 0 < step < 9:
            return sp.Mul(*(argument + k for k in range(step)))
    if isinstance(factor, sp.binomial):
        above, below = factor.args
        if below == n and n not in symbols_in(above):
            return (above - n) / (n + 1)
        return _ratio(factor.rewrite(sp.factorial), n)
    return None
