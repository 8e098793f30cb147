"""A definite integral: cut where it is not analytic, with a bound on what is left at each cut."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, pairwise
from math import inf

import sympy as sp

from critical_energy.expressions.balls import Ball, acb, arb, ball, enclosure, precision
from critical_energy.expressions.intervals import (
    ZERO,
    Divergent,
    Imprecise,
    TooLarge,
    Undefined,
    Unresolved,
    Value,
    magnitude,
)
from critical_energy.expressions.quadrature.ends import End, Near
from critical_energy.expressions.quadrature.integrands import (
    Function,
    Gap,
    Integrand,
    is_bounded,
)
from critical_energy.expressions.quadrature.operations import Unbounded
from critical_energy.expressions.quadrature.places import suspects
from critical_energy.expressions.quadrature.scope import Scope, Total

# How close quadrature goes to a singular end, as −log of the distance.
_DEPTHS = tuple(map(Fraction, (3, 12, 26, 35, 52, 110, 200, 400, 1500)))
_LARGEST_LIMIT = 1000  # log2
_NOT_ENCLOSED = "the integral could not be enclosed"

# For an end, in place of bounds: ever greater depths, each with a guess at the integral beyond it.
Guesses = Callable[[End, sp.Expr], Iterator[tuple[Fraction, Ball]]]


@dataclass(frozen=True)
class _Cut:
    place: sp.Expr | None  # None at infinity
    value: Value
    is_regular: bool


def integral(
    at: Scope,
    body: sp.Expr,
    x: sp.Symbol,
    low: sp.Expr,
    high: sp.Expr,
    goal: int,
    guesses: Guesses | None = None,
) -> Total:
    """To about `goal` bits of the integrand's size. `at` must have several times as many.

    With `guesses`, the result is no enclosure.
    """
    side = _direction(at, low, high)
    if not side:
        return Total(ZERO, -inf)
    with precision(at.bits):
        total = _Path(at, body, x, goal, guesses).total(*(low, high)[::side])
    return Total(at.multiply(Fraction(side), total.value), total.size, total.is_exhausted)


def _direction(at: Scope, low: sp.Expr, high: sp.Expr) -> int:
    infinities = {sp.oo: 1, -sp.oo: -1}
    values = [at.value(each) for each in (low, high) if each not in infinities]
    if any(magnitude(each) > _LARGEST_LIMIT for each in values):
        raise TooLarge("a limit of the integral is too large")
    if len(values) == 2:
        return 0 if low == high else at.sign(at.subtract(values[1], values[0]))
    if low == high:
        raise Unresolved("both limits of the integral are the same infinity")
    return infinities.get(high) or -infinities[low]


class _Path:
    def __init__(
        self, at: Scope, body: sp.Expr, x: sp.Symbol, goal: int, guesses: Guesses | None
    ) -> None:
        self.guesses = guesses
        self.at, self.body, self.x, self.goal = at, body, x, goal
        self.integrand = Integrand(at, x, goal)
        self.function = self.integrand.function(body)
        self.size = arb(0)  # an estimate: it sets the tolerance, and never enters the enclosure
        self.noise = arb(0)  # rounding errors: they show the size of terms that cancel to nothing

    def total(self, low: sp.Expr, high: sp.Expr) -> Total:
        plain: list[tuple[Ball, Ball]] = []
        ends: list[End] = []
        for first, last in pairwise(self._cuts(low, high)):
            self._divide(first, last, plain, ends)
        for start, stop in plain:
            self._sample(start, stop - start)
            self._sample(stop, start - stop)
        for end in ends:
            self._sample(ball(end.origin), ball(end.reach), is_far=end.place is None)
            if end.place is not None:
                self._look_at(ball(end.origin) + ball(end.reach) * 7 / 8)
        if self.size.is_zero():
            self.size = self.noise * 2 ** (self.at.bits // 2)
        # Divergence at any end settles it, so every end is looked at before any quadrature.
        tails = [self._tails(end) for end in ends]
        firsts = [next(each, None) for each in tails]
        parts = [self._quadrature(self.function, *each) for each in plain]
        starts = [each for each in firsts if each is not None]
        if len(starts) < len(ends):
            raise Unresolved(_NOT_ENCLOSED)
        # Only after these is it known how small the tails must be.
        parts += [self._towards(end, ZERO, x[0]) for end, x in zip(ends, starts, strict=True)]
        for end, start, deeper in zip(ends, starts, tails, strict=True):
            depth, tail = self._best(chain([start], deeper))
            parts += [tail, self._towards(end, start[0], depth)]
        total = sum(parts, arb(0))
        if total.is_zero():
            return Total(ZERO, -inf)
        size = magnitude(enclosure(self.size))
        return Total(enclosure(total), size, self.integrand.is_exhausted)

    def _cuts(self, low: sp.Expr, high: sp.Expr) -> list[_Cut]:
        at = self.at
        limits = [self._cut(each) for each in (low, high) if each.is_finite is not False]
        floats = [
            float(each) if each.is_infinite else float(at.middle(at.value(each)))
            for each in (low, high)
        ]
        cuts = list(limits)
        for place in suspects(at, self.body, self.x, *floats):
            with suppress(Undefined):
                value = at.value(place)
                sides = [at.sign(at.subtract(value, each.value)) for each in cuts]
                index = sides.count(1)
                is_inside = (index or low.is_infinite) and (index < len(cuts) or high.is_infinite)
                if is_inside and all(sides) and not (cut := self._cut(place)).is_regular:
                    cuts.insert(index, cut)
        cuts = cuts or [self._cut(sp.S.Zero)]
        if low.is_infinite or high.is_infinite:
            far = 2 ** (int(max(-2, *(magnitude(each.value) for each in cuts))) + 2)
            for side, limit in ((-1, low), (1, high)):
                if limit.is_infinite:
                    more = [self._cut(sp.Integer(side * far)), _Cut(None, ZERO, False)]
                    cuts = cuts + more if side > 0 else more[::-1] + cuts
        return cuts

    def _cut(self, place: sp.Expr) -> _Cut:
        value = self.at.value(place)
        return _Cut(place, value, is_bounded(self.function, self._around(ball(value)), True))

    def _divide(
        self, first: _Cut, last: _Cut, plain: list[tuple[Ball, Ball]], ends: list[End]
    ) -> None:
        at = self.at
        if first.place is None or last.place is None:
            ends.append(End(self.integrand, None, (first if last.place is None else last).value))
        elif first.is_regular and last.is_regular:
            plain.append((ball(first.value), ball(last.value)))
        else:
            middle = at.divide(at.add(first.value, last.value), Fraction(2))
            if isinstance(middle, tuple):
                middle = enclosure(ball(middle).mid())
            for cut, span in ((first, (first.value, middle)), (last, (middle, last.value))):
                if at.sign(at.subtract(span[1], span[0])) < 1:
                    raise Imprecise("two cuts cannot be told apart")
                if cut.is_regular:
                    plain.append((ball(span[0]), ball(span[1])))
                else:
                    ends.append(End(self.integrand, cut.place, at.subtract(middle, cut.value)))

    def _sample(self, origin: Ball, reach: Ball, is_far: bool = False) -> None:
        for depth in (0.7, 1.3, 2.3, 4.1, 7.3, 13, 23, 41):
            step = reach * arb(depth if is_far else -depth).exp()
            with suppress(Unbounded, Unresolved):
                self._grow(part := self.function(acb(origin + step), False).real * step)
                self.noise = self.noise.max(part.rad()).upper()

    def _grow(self, part: Ball) -> None:
        self.size = self.size.max(part.abs_lower()).upper()

    @property
    def _tolerance(self) -> Ball:
        return self.size * arb((1, -self.goal))

    def _best(self, tails: Iterator[tuple[Fraction, Ball]]) -> tuple[Fraction, Ball]:
        """The first that is good enough, or else the first that is about as good as any."""
        found = []
        for depth, tail in tails:
            self._grow(tail)
            if tail.rad() <= self._tolerance:
                return depth, tail
            found.append((depth, tail))
        self.integrand.is_exhausted = True
        least = min(tail.rad() for _, tail in found)
        return next(each for each in found if each[1].rad() <= 4 * least)

    def _tails(self, end: End) -> Iterator[tuple[Fraction, Ball]]:
        """Ever greater depths, each with the integral beyond it."""
        for depth in _DEPTHS:
            with suppress(Unresolved):
                near = Near(end, depth)
                width = near.step if self.at.sign(end.reach) > 0 else near.negate(near.step)
                germ = near.multiply(near.of(self.body), width)
                if near.diverges(germ):
                    raise Divergent("the integral diverges")
                yield depth, ball(near.integral(germ))
        if self.guesses:
            yield from self.guesses(end, self.body)

    def _towards(self, end: End, start: Fraction, depth: Fraction) -> Ball:
        if start == depth:
            return arb(0)
        function = self.integrand.function(self.body, end.tighter())
        origin, reach = acb(ball(end.origin)), acb(ball(end.reach))
        side, is_far = self.at.sign(end.reach), end.place is None

        def step(u: Ball) -> Ball:
            return reach * (u if is_far else -u).exp()

        def in_depth(u: Ball, analytic: bool) -> Ball:
            return function(origin + (width := step(u)), analytic) * width

        try:
            part = self.integrand.quadrature(in_depth, int(start), int(depth), self._tolerance)
        except Gap as gap:
            self._look_at((origin + step(gap.place)).real)
            raise Unresolved(_NOT_ENCLOSED) from None
        self._grow(part)
        return side * part

    def _quadrature(self, function: Function, low: Ball, high: Ball) -> Ball:
        try:
            part = self.integrand.quadrature(function, low, high, self._tolerance)
        except Gap as gap:
            if low < gap.place < high:
                self._look_at(gap.place)
            raise Unresolved(_NOT_ENCLOSED) from None
        self._grow(part)
        return part

    def _look_at(self, place: Ball) -> None:
        """Raise why the integrand has no value all round a point of the path, if that is so."""
        if is_bounded(self.function, place, False):
            return
        with suppress(Imprecise):
            self.at.where(self.x, enclosure(self._around(place))).value(self.body)

    def _around(self, place: Ball) -> Ball:
        size = arb(1) if place.contains(0) else place.abs_upper()
        return place + arb(0, size / 2 ** (self.at.bits - 40))
