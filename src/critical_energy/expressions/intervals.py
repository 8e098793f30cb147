"""Arithmetic that is exact while it can be, and otherwise encloses the true value."""

from fractions import Fraction
from functools import lru_cache
from math import floor, isqrt
from typing import Any, TypeGuard

import mpmath
from mpmath import libmp
from mpmath.libmp import libmpi

Interval = tuple[Any, Any]  # mpmath's raw floats
# Told apart by isinstance(value, tuple), which is far quicker than asking for a Fraction.
Value = Fraction | Interval

ZERO, ONE = Fraction(0), Fraction(1)
SIGNS_ALLOWED = {
    "==": frozenset({0}),
    "!=": frozenset({-1, 1}),
    "<": frozenset({-1}),
    "<=": frozenset({-1, 0}),
    ">": frozenset({1}),
    ">=": frozenset({0, 1}),
}
_LONGEST_FRACTION = 4000  # bits
_LARGEST_ARGUMENT = 40  # log2 of what exp, sin and cos accept


class Undefined(ArithmeticError):
    """An expression has no value that can be given at a point."""


class NotReal(Undefined):
    """A root, power or logarithm of a negative number."""


class Divergent(NotReal):
    """An integral or a series that certainly has no finite value."""


class Singular(Undefined):
    """A division by zero."""


class Unresolved(Undefined):
    """The value cannot be enclosed. The message says why, as a clause."""


class TooLarge(Unresolved):
    """The numbers are beyond reach."""


class Imprecise(Unresolved):
    """More precision might settle it."""


class Arithmetic:
    """Operations at one precision. With `snap`, what cannot be told from zero is zero."""

    def __init__(self, bits: int, snap: bool = False) -> None:
        self.bits = bits
        self.snap = snap

    def interval(self, value: Value) -> Interval:
        if isinstance(value, tuple):
            return value
        p, q = value.numerator, value.denominator
        return _rounded_outwards(p, q, self.bits)

    def signs(self, value: Value) -> set[int]:
        """Those that it may have."""
        if not isinstance(value, tuple):
            return {self.sign(value)}
        return set(range(libmp.mpf_sign(value[0]), libmp.mpf_sign(value[1]) + 1))

    def hull(self, *values: Value) -> Interval:
        lows, highs = zip(*map(self.interval, values), strict=True)
        return min(lows, key=mpmath.mp.make_mpf), max(highs, key=mpmath.mp.make_mpf)

    def sign(self, value: Value) -> int:
        if not isinstance(value, tuple):
            return (value.numerator > 0) - (value.numerator < 0)
        low, high = libmp.mpf_sign(value[0]), libmp.mpf_sign(value[1])
        if low == high:
            return int(low)
        if self.snap and magnitude(value) < -self.bits // 4:
            return 0
        raise Imprecise("a value cannot be told from zero")

    def add(self, a: Value, b: Value) -> Value:
        if not isinstance(a, tuple) and not isinstance(b, tuple):
            return self._bounded(a + b)
        return self._apply(libmpi.mpi_add, a, b)

    def subtract(self, a: Value, b: Value) -> Value:
        return self.add(a, self.negate(b))

    def negate(self, value: Value) -> Value:
        return -value if not isinstance(value, tuple) else self._apply(libmpi.mpi_neg, value)

    def absolute(self, value: Value) -> Value:
        return abs(value) if not isinstance(value, tuple) else self._apply(libmpi.mpi_abs, value)

    def multiply(self, a: Value, b: Value) -> Value:
        if not isinstance(a, tuple):
            if not isinstance(b, tuple):
                return self._bounded(a * b)
            if not a:
                return ZERO
        elif not isinstance(b, tuple) and not b:
            return ZERO
        return self._apply(libmpi.mpi_mul, a, b)

    def divide(self, above: Value, below: Value) -> Value:
        return self.multiply(above, self.power(below, -ONE))

    def power(self, base: Value, exponent: Value) -> Value:
        if is_whole(exponent) and abs(exponent.numerator) < 2**20:
            return self._whole_power(base, exponent.numerator)
        if not self.snap and self.signs(base) == {0, 1} and self.signs(exponent) == {1}:
            top = self.interval(base)[1]
            return self.hull(ZERO, self.power((top, top), exponent))
        sign = self.sign(base)
        if sign == 0:
            if self.sign(exponent) < 0:
                raise Singular("division by zero")
            return ZERO if self.sign(exponent) else ONE
        if sign < 0:
            if is_whole(exponent) and base == -ONE:
                return -ONE if exponent % 2 else ONE
            if is_whole(exponent):
                raise TooLarge("the exponent is too large")
            if isinstance(exponent, tuple) and _may_be_whole(exponent):
                raise Imprecise("the exponent may be a whole number")
            raise NotReal("a negative number to a fractional power")
        if not isinstance(exponent, tuple) and exponent.denominator == 2:
            return self.power(self._root(base), 2 * exponent)
        return self.exp(self.multiply(exponent, self.log(base)))

    def exp(self, value: Value) -> Value:
        return ONE if value == ZERO else self._apply(libmpi.mpi_exp, self.moderate(value))

    def log(self, value: Value) -> Value:
        sign = self.sign(value)
        if sign <= 0:
            raise NotReal("the logarithm of a negative number") if sign else Singular("log(0)")
        return ZERO if value == ONE else self._apply(libmpi.mpi_log, value)

    def sin(self, value: Value) -> Value:
        return ZERO if value == ZERO else self._apply(libmpi.mpi_sin, self.moderate(value))

    def cos(self, value: Value) -> Value:
        return ONE if value == ZERO else self._apply(libmpi.mpi_cos, self.moderate(value))

    def floor(self, value: Value) -> Value:
        if not isinstance(value, tuple):
            return Fraction(floor(value))
        low, high = (libmp.to_int(end, "f") for end in self.interval(self.moderate(value)))
        if low == high or (high == low + 1 and not self.sign(self.subtract(value, Fraction(high)))):
            return Fraction(high)
        raise Imprecise("a value cannot be told from a whole number")

    def pi(self) -> Value:
        return self._apply(libmpi.mpi_pi)

    def middle(self, value: Value) -> mpmath.mpf:
        return mpmath.mp.make_mpf(libmpi.mpi_mid(self.interval(value), self.bits))

    def moderate(self, value: Value) -> Value:
        if magnitude(value) > _LARGEST_ARGUMENT:
            raise (TooLarge if correct_bits(value) > 2 else Imprecise)("the value is too large")
        return value

    def _whole_power(self, base: Value, exponent: int) -> Value:
        if exponent < 0 and self.sign(base) == 0:
            raise Singular("division by zero")
        if not isinstance(base, tuple) and _length(base) * abs(exponent) < _LONGEST_FRACTION:
            return base**exponent
        result: Interval = libmpi.mpi_pow_int(self.interval(base), exponent, self.bits)
        return result

    def _root(self, value: Value) -> Value:
        if not isinstance(value, tuple):
            root = Fraction(isqrt(value.numerator), isqrt(value.denominator))
            if root * root == value:
                return root
        return self._apply(libmpi.mpi_sqrt, value)

    def _apply(self, operation: Any, *values: Value) -> Interval:
        result: Interval = operation(*map(self.interval, values), self.bits)
        return result

    def _bounded(self, value: Fraction) -> Value:
        return value if _length(value) < _LONGEST_FRACTION else self.interval(value)


def is_whole(value: Value) -> TypeGuard[Fraction]:
    return not isinstance(value, tuple) and value.denominator == 1


def magnitude(value: Value) -> float:
    """About log2 of the largest absolute value enclosed."""
    if not isinstance(value, tuple):
        if not value:
            return float("-inf")
        return value.numerator.bit_length() - value.denominator.bit_length()
    return max((end[2] + end[3] if end[1] else float("-inf")) for end in value)


def width(value: Value) -> float:
    """About log2 of it."""
    if not isinstance(value, tuple) or value[0] == value[1]:
        return float("-inf")
    _, _, exponent, digits = libmp.mpf_sub(value[1], value[0], 10, "c")
    return int(exponent + digits)


def correct_bits(value: Value) -> float:
    spread = width(value)
    return float("inf") if spread == float("-inf") else float(magnitude(value) - spread)


@lru_cache(maxsize=4096)
def _rounded_outwards(p: int, q: int, bits: int) -> Interval:
    return libmp.from_rational(p, q, bits, "f"), libmp.from_rational(p, q, bits, "c")


def _length(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _may_be_whole(interval: Interval) -> bool:
    return bool(libmp.mpf_le(libmp.mpf_ceil(interval[0]), interval[1]))
