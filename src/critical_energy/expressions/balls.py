"""Between our exact numbers and intervals, and Arb's balls."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

import flint
from mpmath import libmp

from critical_energy.expressions.intervals import Imprecise, Interval, TooLarge, Value

# python-flint's type stubs lack many of the methods and conversions that it has.
Ball = Any
arb: Any = flint.arb
acb: Any = flint.acb

_LONGEST_EXPONENT = 64  # bits


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Arb's precision is global, and belongs to the program that calls us."""
    before, flint.ctx.prec = flint.ctx.prec, bits
    try:
        yield
    finally:
        flint.ctx.prec = before


def ball(value: Value) -> Ball:
    if isinstance(value, Fraction):
        return arb(flint.fmpq(value.numerator, value.denominator))
    low, high = (arb((int(-digits if sign else digits), power)) for sign, digits, power, _ in value)
    return low if value[0] == value[1] else low.union(high)


def enclosure(real: Ball) -> Interval:
    if not real.is_finite():
        raise Imprecise("the value is not bounded")
    return _raw(real.lower(), -1), _raw(real.upper(), 1)


def _raw(exact: Ball, outwards: int) -> Any:
    digits, power = map(int, exact.man_exp())
    if power.bit_length() > _LONGEST_EXPONENT:
        if power > 0:
            raise TooLarge("the value is too large")
        return libmp.from_man_exp(outwards, -(2 ** (_LONGEST_EXPONENT - 1)))
    return libmp.from_man_exp(digits, power)
