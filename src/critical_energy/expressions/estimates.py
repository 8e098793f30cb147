"""Estimates of what cannot be enclosed. They may support a claim, and never refute or prove one.

Only a settled end is estimated: all that comes before it is enclosed.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate, pairwise
from math import log

import mpmath
import sympy as sp

from critical_energy.expressions.balls import Ball, acb, arb, ball, enclosure, precision
from critical_energy.expressions.evaluation import Evaluator, Point, relevant
from critical_energy.expressions.intervals import (
    ZERO,
    TooLarge,
    Unresolved,
    Value,
    magnitude,
    width,
)
from critical_energy.expressions.quadrature.ends import End, Near
from critical_energy.expressions.quadrature.integrals import integral
from critical_energy.expressions.quadrature.integrands import Integrand
from critical_energy.expressions.quadrature.iterated import is_definite
from critical_energy.expressions.quadrature.limits import approaches
from critical_energy.expressions.quadrature.operations import Unbounded
from critical_energy.expressions.quadrature.scope import Total, outermost, symbols_in
from critical_energy.expressions.quadrature.series import by_logarithms, terms, upwards, whole
from critical_energy.expressions.quadrature.settling import is_settled

_BITS = 384
_AGREEMENT = 44  # bits, of two estimates
_LENGTHS = (30, 41)
_FAR = (10**3, 10**6, 10**9)
_STARTS = (3, 6, 12, 25, 50, 100, 200, 400, 800, 1600)  # of a tail, in terms or half waves
# −log of the distance from an end.
_DEPTHS = tuple(map(Fraction, (3, 5, 8, 12, 26, 35, 52, 75, 110, 200, 400, 1500, 6000)))
_UNSETTLED = "it does not settle within reach"
_NEAR_A_LIMIT = (200, 64, 30, 20, 8)  # −log2 of the distance

# Two estimates by different means, and the size against which they are compared.
Pair = tuple[mpmath.mpf, mpmath.mpf, mpmath.mpf]


class Estimator(Evaluator):
    """Its intervals are NOT enclosures: an estimate's is merely wider than two methods differ."""

    def _computed(self, node: sp.Expr) -> Value:
        if not isinstance(node, sp.Integral | sp.Sum | sp.Product | sp.Limit):
            return super()._computed(node)
        try:
            enclosed = super()._computed(node)
        except Unresolved:
            if (total := _estimate(node, frozenset(relevant(node, self.point)))) is None:
                raise
        else:
            if node not in self.sizes or width(enclosed) <= self.sizes[node] - _AGREEMENT:
                return enclosed
            total = _estimate(node, frozenset(relevant(node, self.point)))
            if total is None or 0 not in self.signs(self.subtract(total.value, enclosed)):
                return enclosed
        self.sizes[node] = total.size
        return total.value


@lru_cache(maxsize=256)
def _estimate(node: sp.Expr, given: frozenset[tuple[object, object]]) -> Total | None:
    at = Evaluator(dict(given), _BITS)
    with mpmath.workprec(_BITS), precision(_BITS), suppress(ArithmeticError, ValueError):
        if isinstance(node, sp.Product) and node.limits[-1][2].is_infinite:
            return by_logarithms(at, node, lambda series: _required(_estimate(series, given)))
        for first, second, size in _pairs(at, node):
            if size and abs(first - second) <= mpmath.ldexp(size, -_AGREEMENT):
                margin = 2 * abs(first - second) + mpmath.ldexp(size, -2 * _AGREEMENT)
                ends = (second - margin)._mpf_, (second + margin)._mpf_
                return Total(ends, float(mpmath.mag(size)))
    return None


def _required(total: Total | None) -> Total:
    if total is None:
        raise Unresolved("there is no estimate")
    return total


def _pairs(at: Evaluator, node: sp.Expr) -> Iterator[Pair]:
    if isinstance(node, sp.Limit):
        yield from _limit(at.point, node)
    elif isinstance(node, sp.Sum):
        if any(each.is_infinite for each in node.limits[-1][1:]):
            n = outermost(node)[1]
            yield _joined([_series(at, x, n, whole(at, first)) for x, first in upwards(node)])
    elif _is_a_single_integral(node):
        body, x, low, high = outermost(node)
        if not (low.is_infinite or high.is_infinite) or not _phases(body, x):
            yield _by_its_middle(at, body, x, low, high)
        elif high == sp.oo and low != -sp.oo:
            yield _by_half_waves(at, body, x, low)
        elif low == -sp.oo:
            halves = [(body.xreplace({x: -x}), sp.S.Zero if high == sp.oo else -high)]
            halves += [(body, sp.S.Zero)] if high == sp.oo else []
            yield _joined([_by_half_waves(at, each, x, start) for each, start in halves])


def _is_a_single_integral(node: sp.Expr) -> bool:
    is_single = len(node.limits) == 1 and not node.function.has(sp.Integral)
    return isinstance(node, sp.Integral) and is_definite(node) and is_single


def _joined(pairs: list[Pair]) -> Pair:
    first, second, size = map(sum, zip(*pairs, strict=True))
    return first, second, size


def _limit(point: Point, node: sp.Limit) -> Iterator[Pair]:
    """Its values at two distances, on each side that is asked for."""
    at = Evaluator(point, 8 * _BITS)
    body, ends = approaches(Evaluator(point, _BITS), node)

    def value(distance: Fraction, end: End) -> mpmath.mpf:
        if end.place is None:
            far = Fraction(round(1 / distance)) if node.args[1].is_integer else 1 / distance
            place = at.multiply(end.reach, far)
        else:
            place = at.add(at.value(end.place), at.multiply(end.reach, distance))
        number = at.where(end.x, place).value(body)
        if width(number) > max(magnitude(number), -4 * _BITS) - 2 * _AGREEMENT:
            raise Unresolved("too many digits cancel")
        return at.middle(number)

    for depth in _NEAR_A_LIMIT if ends else ():
        with suppress(TooLarge):
            near, nearer = Fraction(97, 89) / 2**depth, Fraction(71, 101) / 2 ** (depth * 5 // 4)
            values = [value(each, end) for each in (near, nearer) for end in ends]
            if not all(is_settled(Near(end, Fraction(depth * 2, 3)), body) for end in ends):
                return
            best = values[-1]
            worst = max(values, key=lambda each: abs(each - best))
            if abs(best) > abs(worst) / 2:
                yield worst, best, abs(best)
            else:  # it falls to zero
                yield worst, mpmath.mpf(0), abs(value(Fraction(3, 7), ends[0]))
            return


def _series(at: Evaluator, term: sp.Expr, n: sp.Symbol, first: int) -> Pair:
    def far(index: int) -> mpmath.mpf:
        return at.middle(at.where(n, Fraction(index)).value(term))

    _check_the_fall(far)
    start = next((x for x in _STARTS if _has_settled(at, term, n, max(first, 0) + x)), None)
    if start is None:
        raise Unresolved(_UNSETTLED)
    last = max(first, 0) + start + _LENGTHS[1]
    return _accelerated([at.middle(each) for each in terms(at, term, n, first, last)], last)


def _has_settled(at: Evaluator, body: sp.Expr, x: sp.Symbol, start: float) -> bool:
    """From `start` on, to infinity."""
    reach = min(1, start / 3)  # germs need a depth of at least 1
    end = End(Integrand(at, x, 0), None, Fraction(reach))
    return is_settled(Near(end, Fraction(log(start / reach))), body, is_strict=True)


def _check_the_fall(term: Callable[[int], mpmath.mpf]) -> None:
    """Acceleration gives a value to many a series that diverges."""
    sizes = []
    for index in _FAR:
        this, following = term(index), term(index + 1)
        sizes.append(abs(this) * (1 if this * following < 0 else index))
    if not all(later <= earlier * 0.7 for earlier, later in pairwise(sizes)):
        raise Unresolved("the terms do not fall")


def _accelerated(values: list[mpmath.mpf], last: int) -> Pair:
    """Levin's transformation of some of the last terms, and Sidi's of more. `last` is an index."""
    fewer = _LENGTHS[1] - _LENGTHS[0]
    sums = list(accumulate(values))
    skipped = max(0, len(sums) - _LENGTHS[1])
    estimates = []
    for method, part in (("levin", slice(skipped, -fewer)), ("sidi", slice(skipped + 2, None))):
        rest = list(accumulate(values[part]))
        before = sums[part][0] - rest[0]
        # Sidi's is made for alternating terms.
        is_alternating = values[-1] * values[-2] < 0
        transformation = mpmath.levin(method=method if is_alternating else "levin", variant="u")
        transformation.theta = last + 1 - len(values) + part.start
        estimates.append(before + transformation.update_psum(rest)[0])
    return estimates[0], estimates[1], max(map(abs, values))


def _phases(body: sp.Expr, x: sp.Symbol) -> list[sp.Expr]:
    waves = body.atoms(sp.sin, sp.cos, sp.besselj, sp.bessely)
    phases = {each.args[-1] for each in waves if x in symbols_in(each)}
    return sorted(phases, key=sp.default_sort_key)


def _by_half_waves(at: Evaluator, body: sp.Expr, x: sp.Symbol, low: sp.Expr) -> Pair:
    """To infinity, as the series of its integrals between the places where a phase is nπ."""
    phase = _phases(body, x)[0].as_independent(x, as_Add=True)[1]
    factor, power = phase.as_coeff_exponent(x)
    if x in symbols_in(factor) or at.sign(at.value(power)) < 1:
        raise Unresolved("the phase is no power")
    rate, exponent = abs(ball(at.value(factor))), ball(at.value(power))
    start = ball(at.value(low))
    first = int(float(rate * start**exponent / arb.pi())) + 1 if start > 0 else 1
    integrand = Integrand(at, x, 4 * _AGREEMENT)
    function = integrand.function(body)

    def place(turn: int) -> Ball:
        return (turn * arb.pi() / rate) ** (1 / exponent)

    def half_wave(index: int) -> mpmath.mpf:
        ends = place(first + index), place(first + index + 1)
        size = abs(function(acb(ends[0] * 2 + ends[1]) / 3, False)) * (ends[1] - ends[0])
        tolerance = size.upper() / 2**integrand.goal
        return at.middle(enclosure(integrand.quadrature(function, *ends, tolerance)))

    turns = (first + each for each in _STARTS)
    if not (first := next((n for n in turns if _has_settled(at, body, x, float(place(n)))), 0)):
        raise Unresolved(_UNSETTLED)
    _check_the_fall(half_wave)
    bound = sp.Symbol("first zero", real=True)
    head = at.where(bound, enclosure(place(first))).value(sp.Integral(body, (x, low, bound)))
    if head != ZERO and width(head) > magnitude(head) - _AGREEMENT - 8:
        raise Unresolved("the start is not enclosed")
    waves = [half_wave(index) for index in range(_LENGTHS[1])]
    return _joined(
        [
            (at.middle(head),) * 2 + (abs(at.middle(head)),),
            _accelerated(waves, first + len(waves) - 1),
        ]
    )


def _by_its_middle(at: Evaluator, body: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr) -> Pair:
    """The ends of its enclosure, but for tails that have no bound and seem negligible."""
    total = integral(at, body, x, low, high, _AGREEMENT + 16, _guessed_tails)
    first, second = map(mpmath.mp.make_mpf, at.interval(total.value))
    return first, second, mpmath.mpf(2) ** total.size


def _guessed_tails(end: End, body: sp.Expr) -> Iterator[tuple[Fraction, Ball]]:
    """Where the integrand has settled and falls fast, its tail is not much more than its size."""
    function, sizes = end.integrand.function(body), []
    for depth in _DEPTHS:
        step = ball(end.reach) * ball(depth if end.place is None else -depth).exp()
        with suppress(Unbounded, Unresolved):
            size = abs(function(acb(ball(end.origin) + step), False) * step)
            if size.rel_accuracy_bits() > 2:
                sizes.append((depth, size.upper()))
            elif size < 2.0**-_BITS:
                sizes.append((depth, arb(0)))
    for at, (depth, size) in enumerate(sizes[:-1]):
        falls = all(later <= earlier / 2 for (_, earlier), (_, later) in pairwise(sizes[at:]))
        if falls and is_settled(Near(end, depth), body):
            yield depth, arb(0, 64 * size)
