"""Estimates of what cannot be enclosed. They may support a claim, and never refute or prove one."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate, pairwise

import mpmath
import sympy as sp

from critical_energy.expressions.balls import Ball, acb, arb, ball, enclosure, precision
from critical_energy.expressions.evaluation import Evaluator, Point, relevant
from critical_energy.expressions.intervals import (
    ZERO,
    TooLarge,
    Undefined,
    Unresolved,
    Value,
    magnitude,
    width,
)
from critical_energy.expressions.quadrature.integrands import Integrand
from critical_energy.expressions.quadrature.iterated import is_definite
from critical_energy.expressions.quadrature.operations import Unbounded
from critical_energy.expressions.quadrature.scope import Total, outermost, symbols_in, unbound
from critical_energy.expressions.quadrature.series import terms, upwards, whole

_BITS = 384
_AGREEMENT = 44  # bits, of two estimates
_LENGTHS = (30, 41)
_FAR = (10**3, 10**6, 10**9)
_NEAR_A_LIMIT = (200, 64, 30, 20, 8)  # −log2 of the distance

# Two estimates by different means, and the size against which they are compared.
Pair = tuple[mpmath.mpf, mpmath.mpf, mpmath.mpf]


class Estimator(Evaluator):
    """Its intervals are NOT enclosures: an estimate's is merely wider than two methods differ."""

    def _computed(self, node: sp.Expr) -> Value:
        if not isinstance(node, sp.Integral | sp.Sum | sp.Limit):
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
        for first, second, size in _pairs(at, node):
            if size and abs(first - second) <= mpmath.ldexp(size, -_AGREEMENT):
                margin = 2 * abs(first - second) + mpmath.ldexp(size, -2 * _AGREEMENT)
                ends = (second - margin)._mpf_, (second + margin)._mpf_
                return Total(ends, float(mpmath.mag(size)))
    return None


def _pairs(at: Evaluator, node: sp.Expr) -> Iterator[Pair]:
    if isinstance(node, sp.Limit):
        yield from _limit(at.point, node)
    elif isinstance(node, sp.Sum):
        if any(each.is_infinite for each in node.limits[-1][1:]):
            n = outermost(node)[1]
            yield _joined([_series(at, x, n, whole(at, first)) for x, first in upwards(node)])
    elif is_definite(node) and len(node.limits) == 1 and not node.function.has(sp.Integral):
        body, x, low, high = outermost(node)
        if not (low.is_infinite or high.is_infinite) or not _phases(body, x):
            yield _by_quadrature(at, body, x, low, high)
        elif high == sp.oo and low != -sp.oo:
            yield _by_half_waves(at, body, x, low)
        elif low == -sp.oo:
            halves = [(body.xreplace({x: -x}), sp.S.Zero if high == sp.oo else -high)]
            halves += [(body, sp.S.Zero)] if high == sp.oo else []
            yield _joined([_by_half_waves(at, each, x, start) for each, start in halves])


def _joined(pairs: list[Pair]) -> Pair:
    first, second, size = map(sum, zip(*pairs, strict=True))
    return first, second, size


def _limit(point: Point, node: sp.Limit) -> Iterator[Pair]:
    """Its values at two distances, on each side that is asked for."""
    expression, variable, target, direction = node.args
    body, x = unbound(node, expression, variable)
    at = Evaluator(point, 8 * _BITS)
    sides = [side for sign, side in (("+", 1), ("-", -1)) if sign in str(direction)]

    def value(distance: Fraction, side: int) -> mpmath.mpf:
        if target.is_infinite:
            far = Fraction(round(1 / distance)) if variable.is_integer else 1 / distance
            place: Value = far if target == sp.oo else -far
        else:
            place = at.add(at.value(target), side * distance)
        number = at.where(x, place).value(body)
        if width(number) > max(magnitude(number), -4 * _BITS) - 2 * _AGREEMENT:
            raise Unresolved("too many digits cancel")
        return at.middle(number)

    for depth in _NEAR_A_LIMIT:
        with suppress(TooLarge):
            near, nearer = Fraction(97, 89) / 2**depth, Fraction(71, 101) / 2 ** (depth * 5 // 4)
            values = [value(each, side) for each in (near, nearer) for side in sides]
            best = values[-1]
            worst = max(values, key=lambda each: abs(each - best))
            if abs(best) > abs(worst) / 2:
                yield worst, best, abs(best)
            else:  # it falls to zero
                yield worst, mpmath.mpf(0), abs(value(Fraction(3, 7), sides[0]))
            return


def _series(at: Evaluator, term: sp.Expr, n: sp.Symbol, first: int) -> Pair:
    def far(index: int) -> mpmath.mpf:
        return at.middle(at.where(n, Fraction(index)).value(term))

    _check_the_fall(far)
    values = [at.middle(each) for each in terms(at, term, n, first, max(first, 0) + _LENGTHS[1])]
    return _accelerated(values, _LENGTHS[1] - _LENGTHS[0])


def _check_the_fall(term: Callable[[int], mpmath.mpf]) -> None:
    """Acceleration gives a value to many a series that diverges."""
    sizes = []
    for index in _FAR:
        this, following = term(index), term(index + 1)
        sizes.append(abs(this) * (1 if this * following < 0 else index))
    if not all(later <= earlier * 0.7 for earlier, later in pairwise(sizes)):
        raise Unresolved("the terms do not fall")


def _accelerated(values: list[mpmath.mpf], fewer: int) -> Pair:
    """Levin's transformation of the first terms, and Sidi's of the last."""
    sums = list(accumulate(values))
    skipped = max(0, len(sums) - _LENGTHS[1])
    estimates = []
    for method, part in (("levin", slice(skipped, -fewer)), ("sidi", slice(skipped + 2, None))):
        rest = list(accumulate(values[part]))
        before = sums[part][0] - rest[0]
        # Sidi's is made for alternating terms.
        is_alternating = values[-1] * values[-2] < 0
        transformation = mpmath.levin(method=method if is_alternating else "levin", variant="u")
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

    _check_the_fall(half_wave)
    bound = sp.Symbol("first zero", real=True)
    head = at.where(bound, enclosure(place(first))).value(sp.Integral(body, (x, low, bound)))
    if head != ZERO and width(head) > magnitude(head) - _AGREEMENT - 8:
        raise Unresolved("the start is not enclosed")
    waves = [half_wave(index) for index in range(_LENGTHS[1])]
    return _joined(
        [
            (at.middle(head),) * 2 + (abs(at.middle(head)),),
            _accelerated(waves, _LENGTHS[1] - _LENGTHS[0]),
        ]
    )


def _by_quadrature(at: Evaluator, body: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr) -> Pair:
    """The tanh–sinh rule, on two different divisions of the path."""
    function = Integrand(at, x, 2 * _AGREEMENT).function(body)
    ends = [mpmath.mpf(float(x)) if x.is_infinite else at.middle(at.value(x)) for x in (low, high)]
    finite = [each for each in ends if mpmath.isfinite(each)] or [mpmath.mpf(0)]

    def value(place: mpmath.mpf) -> mpmath.mpf:
        raw = place._mpf_
        try:
            return at.middle(enclosure(function(acb(ball((raw, raw))), False).real))
        except (Unbounded, Undefined):
            # The last nodes may round to beyond an end, or be too far out to compute.
            if abs(place) > 1e9 or any(abs(place - x) <= abs(x) * 1e-30 for x in finite):
                return mpmath.mpf(0)
            raise

    results = []
    for share in (mpmath.mpf(3) / 7, mpmath.mpf(8) / 11):
        if len(finite) == 2:
            cut = ends[0] + share * (ends[1] - ends[0])
        else:
            side = mpmath.sign(ends[1] if mpmath.isinf(ends[1]) else ends[0])
            cut = finite[0] + side * share * (abs(finite[0]) + 1)
        with mpmath.workprec(3 * _AGREEMENT):
            results.append(
                [
                    mpmath.quad(value, each, maxdegree=5)
                    for each in pairwise([ends[0], cut, ends[1]])
                ]
            )
    return sum(results[0]), sum(results[1]), sum(map(abs, results[1]))
