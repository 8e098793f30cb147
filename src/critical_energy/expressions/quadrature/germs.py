"""Arithmetic on how functions behave as t = e^−u falls to zero, for all u beyond a depth."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce

from critical_energy.expressions.intervals import (
    ONE,
    ZERO,
    Arithmetic,
    Imprecise,
    Interval,
    Value,
)

_LOWEST_EXPONENT = Fraction(-(2**36))


@dataclass(frozen=True)
class Germ:
    """size · t^power · u^logs · exp(rate / t^speed), with each of the five within its interval.

    They may vary with t. All but the size is the germ's shape, which is positive.
    """

    size: Value
    power: Value = ZERO
    logs: Value = ZERO
    rate: Value = ZERO
    speed: Value = ZERO

    @property
    def is_flat(self) -> bool:
        return self.power == self.logs == self.rate == ZERO

    @property
    def shape(self) -> "Germ":
        return replace(self, size=ONE)


class Germs:
    """`Imprecise` means that a bound was not found at this depth, which is at least 1."""

    def __init__(self, at: Arithmetic, depth: Fraction) -> None:
        self.at, self.depth = at, depth
        self.unit = at.hull(ZERO, ONE)
        self._tops: dict[Germ, Value] = {}

    def range(self, germ: Germ) -> Value:
        if germ.is_flat or germ.size == ZERO:
            return germ.size
        return self.at.multiply(germ.size, self.at.hull(ZERO, self._top(germ.shape)))

    def is_bounded(self, germ: Germ) -> bool:
        try:
            self.range(germ)
        except Imprecise:
            return False
        return True

    def grows(self, germ: Germ) -> bool:
        """Whether it certainly passes every bound."""
        orders = (germ.rate, self.at.negate(germ.power), germ.logs)
        leading = next((each for each in orders if each != ZERO), ZERO)
        is_rising = self.at.signs(leading) == {1}
        is_fast = germ.rate == ZERO or self.at.signs(germ.speed) == {1}
        return is_rising and is_fast and 0 not in self.at.signs(germ.size)

    def multiply(self, a: Germ, b: Germ) -> Germ:
        at = self.at
        if (size := at.multiply(a.size, b.size)) == ZERO:
            return Germ(ZERO)
        growth = self.add(self._growth(a), self._growth(b))
        speed = ZERO if growth.size == ZERO else at.negate(growth.power)
        return Germ(size, at.add(a.power, b.power), at.add(a.logs, b.logs), growth.size, speed)

    def divide(self, a: Germ, b: Germ) -> Germ:
        return self.multiply(a, self.power(b, -ONE))

    def negate(self, germ: Germ) -> Germ:
        return replace(germ, size=self.at.negate(germ.size))

    def add(self, a: Germ, b: Germ) -> Germ:
        if ZERO in (a.size, b.size):
            return b if a.size == ZERO else a
        for large, small in ((a, b), (b, a)):
            if self.is_bounded(share := self.divide(small, large.shape)):
                return replace(large, size=self.at.add(large.size, self.range(share)))
        if a.speed != b.speed or isinstance(a.speed, tuple):
            raise Imprecise("neither term is the larger")
        at = self.at
        sizes = (at.multiply(self.unit, each.size) for each in (a, b))
        return Germ(
            at.add(*sizes),
            _end(at.hull(a.power, b.power), 0),
            _end(at.hull(a.logs, b.logs), 1) if a.logs != ZERO or b.logs != ZERO else ZERO,
            _end(at.hull(a.rate, b.rate), 1) if a.speed else ZERO,
            a.speed,
        )

    def power(self, germ: Germ, exponent: Value) -> Germ:
        size = self.at.power(germ.size, exponent)
        orders = (self.at.multiply(x, exponent) for x in (germ.power, germ.logs, germ.rate))
        return Germ(size, *orders, germ.speed)  # type: ignore[call-arg]

    def log(self, germ: Germ) -> Germ:
        at = self.at
        terms = [
            Germ(at.log(germ.size)),
            Germ(at.multiply(germ.logs, self.unit), logs=ONE / 2),  # 0 ≤ log u ≤ √u
            Germ(at.negate(germ.power), logs=ONE),
            self._growth(germ),
        ]
        return reduce(self.add, terms)

    def exp(self, germ: Germ) -> Germ:
        at = self.at
        if self.is_bounded(germ):
            return Germ(at.exp(self.range(germ)))
        if germ.rate == germ.logs == ZERO and at.signs(germ.power) == {-1}:
            return Germ(ONE, rate=germ.size, speed=at.negate(germ.power))
        if germ.shape == Germ(ONE, logs=ONE):
            return Germ(ONE, at.negate(germ.size))
        if at.signs(germ.size) != {-1}:
            raise Imprecise("it grows too fast")
        # It falls at least as fast as u/c, so its exponential is at most t^(1/c).
        c = _end(at.interval(self.range(self.divide(Germ(-ONE, logs=ONE), germ))), 1)
        return Germ(self.unit, at.power(c, -ONE))

    def integral(self, germ: Germ) -> Value:
        """Over u, from the depth on."""
        at, shape = self.at, germ.shape
        if germ.size == ZERO:
            return ZERO
        if shape.power == shape.rate == ZERO and at.signs(more := at.add(shape.logs, ONE)) == {-1}:
            return at.negate(at.multiply(germ.size, at.divide(at.power(self.depth, more), more)))
        fall = self._fall(shape)
        if at.signs(fall) != {1}:
            raise Imprecise("it may not converge")
        area = at.divide(self._top(shape), fall)
        return at.multiply(germ.size, area if shape.rate == ZERO else at.hull(ZERO, area))

    def diverges(self, germ: Germ) -> bool:
        """Whether it keeps one sign and is at least c/u, so that it certainly has no integral."""
        if 0 in self.at.signs(germ.size):
            return False
        return self.is_bounded(self.divide(Germ(ONE, logs=-ONE), germ.shape))

    def _growth(self, germ: Germ) -> Germ:
        return Germ(germ.rate, self.at.negate(germ.speed))

    def _fall(self, shape: Germ) -> Value:
        """−d log(shape)/du lies in this from the depth on, or above it if there is a rate."""
        at = self.at
        fall = at.subtract(shape.power, at.multiply(at.divide(shape.logs, self.depth), self.unit))
        if shape.rate == ZERO:
            return fall
        if 1 in at.signs(shape.rate):
            raise Imprecise("it may grow")
        return at.subtract(fall, at.multiply(shape.speed, self._exponent(shape)))

    def _exponent(self, shape: Germ) -> Value:
        return self.at.multiply(shape.rate, self.at.exp(self.at.multiply(shape.speed, self.depth)))

    def _top(self, shape: Germ) -> Value:
        """Its value at the depth, from where it only falls."""
        at = self.at
        if shape not in self._tops:
            if -1 in at.signs(self._fall(shape)):
                raise Imprecise("it may grow")
            log = at.subtract(self._exponent(shape), at.multiply(shape.power, self.depth))
            if shape.logs != ZERO:
                log = at.add(log, at.multiply(shape.logs, at.log(self.depth)))
            if -1 in at.signs(at.subtract(log, _LOWEST_EXPONENT)):
                self._tops[shape] = at.hull(ZERO, at.exp(_end(at.hull(log, _LOWEST_EXPONENT), 1)))
            else:
                self._tops[shape] = at.exp(log)
        return self._tops[shape]


def _end(interval: Interval, which: int) -> Interval:
    return interval[which], interval[which]
