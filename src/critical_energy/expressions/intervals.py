"""Arithmetic that is exact while it can be, and otherwise encloses the true value."""

from fractions import Fraction
from math import isqrt
from typing import Any

import mpmath
from mpmath import libmp
from mpmath.libmp import libmpi

Interval = tuple[Any, Any]  # mpmath's raw floats
Value = Fraction | Interval

ZERO, ONE = Fraction(0), Fraction(1)
_LONGEST_FRACTION = 4000  # bits
_LARGEST_ARGUMENT = 40  # log2 of what exp, sin and cos accept


class Undefined(ArithmeticError):
    """An expression has no value that can be given at a point."""


class NotReal(Undefined):
    """A root, power or logarithm of a negative number."""


class Singular(Undefined):
    """A division by zero."""


class Unresolved(Undefined):
    """The value is too large, or cannot be computed."""


class Imprecise(Unresolved):
    """More precision might settle it."""


class Arithmetic:
    """Operations at one precision. With `snap`, what cannot be told from zero is zero."""

    def __init__(self, bits: int, snap: bool = False) -> None:
        self.bits = bits
        self.snap = snap

    def interval(self, value: Value) -> Interval:
        if not isinstance(value, Fraction):
            return value
        p, q = value.numerator, value.denominator
        return libmp.from_rational(p, q, self.bits, "f"), libmp.from_rational(p, q, self.bits, "c")

    def sign(self, value: Value) -> int:
        if isinstance(value, Fraction):
            return (value.numerator > 0) - (value.numerator < 0)
        low, high = libmp.mpf_sign(value[0]), libmp.mpf_sign(value[1])
        if low == high:
            return int(low)
        if self.snap and magnitude(value) < -self.bits // 4:
            return 0
        raise Imprecise("cannot be told from zero")

    def add(self, a: Value, b: Value) -> Value:
        if isinstance(a, Fraction) and isinstance(b, Fraction):
            return self._bounded(a + b)
        return self._apply(libmpi.mpi_add, a, b)

    def subtract(self, a: Value, b: Value) -> Value:
        return self.add(a, self.negate(b))

    def negate(self, value: Value) -> Value:
        return -value if isinstance(value, Fraction) else self._apply(libmpi.mpi_neg, value)

    def absolute(self, value: Value) -> Value:
        return abs(value) if isinstance(value, Fraction) else self._apply(libmpi.mpi_abs, value)

    def multiply(self, a: Value, b: Value) -> Value:
        if isinstance(a, Fraction):
            if isinstance(b, Fraction):
                return self._bounded(a * b)
            if not a:
                return ZERO
        elif isinstance(b, Fraction) and not b:
            return ZERO
        return self._apply(libmpi.mpi_mul, a, b)

    def power(self, base: Value, exponent: Value) -> Value:
        is_whole = isinstance(exponent, Fraction) and exponent.denominator == 1
        if isinstance(exponent, Fraction) and is_whole and abs(exponent) < 2**20:
            return self._whole_power(base, exponent.numerator)
        sign = self.sign(base)
        if sign == 0:
            if self.sign(exponent) < 0:
                raise Singular("division by zero")
            return ZERO if self.sign(exponent) else ONE
        if sign < 0:
            if is_whole:
                raise Unresolved("the exponent is too large")
            if not isinstance(exponent, Fraction) and _may_be_whole(exponent):
                raise Imprecise("the exponent may be a whole number")
            raise NotReal("a negative number to a fractional power")
        if isinstance(exponent, Fraction) and exponent.denominator == 2:
            return self.power(self._root(base), 2 * exponent)
        return self.exp(self.multiply(exponent, self.log(base)))

    def exp(self, value: Value) -> Value:
        return ONE if value == ZERO else self._apply(libmpi.mpi_exp, self._moderate(value))

    def log(self, value: Value) -> Value:
        sign = self.sign(value)
        if sign <= 0:
            raise NotReal("the logarithm of a negative number") if sign else Singular("log(0)")
        return ZERO if value == ONE else self._apply(libmpi.mpi_log, value)

    def sin(self, value: Value) -> Value:
        return ZERO if value == ZERO else self._apply(libmpi.mpi_sin, self._moderate(value))

    def cos(self, value: Value) -> Value:
        return ONE if value == ZERO else self._apply(libmpi.mpi_cos, self._moderate(value))

    def pi(self) -> Value:
        return self._apply(libmpi.mpi_pi)

    def middle(self, value: Value) -> mpmath.mpf:
        return mpmath.mp.make_mpf(libmpi.mpi_mid(self.interval(value), self.bits))

    def spanning(self, numbers: list[mpmath.mpf], margin: mpmath.mpf = 0) -> Value:
        """An interval round numbers that are good to about this precision."""
        with mpmath.workprec(self.bits + 10):
            margin += mpmath.ldexp(max(map(abs, numbers)), 4 - self.bits)
            return (min(numbers) - margin)._mpf_, (max(numbers) + margin)._mpf_

    def _whole_power(self, base: Value, exponent: int) -> Value:
        if exponent < 0 and self.sign(base) == 0:
            raise Singular("division by zero")
        if isinstance(base, Fraction) and _length(base) * abs(exponent) < _LONGEST_FRACTION:
            return base**exponent
        result: Interval = libmpi.mpi_pow_int(self.interval(base), exponent, self.bits)
        return result

    def _root(self, value: Value) -> Value:
        if isinstance(value, Fraction):
            root = Fraction(isqrt(value.numerator), isqrt(value.denominator))
            if root * root == value:
                return root
        return self._apply(libmpi.mpi_sqrt, value)

    def _apply(self, operation: Any, *values: Value) -> Interval:
        result: Interval = operation(*map(self.interval, values), self.bits)
        return result

    def _bounded(self, value: Fraction) -> Value:
        return value if _length(value) < _LONGEST_FRACTION else self.interval(value)

    def _moderate(self, value: Value) -> Value:
        if magnitude(value) > _LARGEST_ARGUMENT:
            raise (Unresolved if correct_bits(value) > 2 else Imprecise)("the value is too large")
        return value


def magnitude(value: Value) -> float:
    """About log2 of the largest absolute value enclosed."""
    if isinstance(value, Fraction):
        if not value:
            return float("-inf")
        return value.numerator.bit_length() - value.denominator.bit_length()
    return max((end[2] + end[3] if end[1] else float("-inf")) for end in value)


def correct_bits(value: Value) -> float:
    if isinstance(value, Fraction) or value[0] == value[1]:
        return float("inf")
    width = libmp.mpf_sub(value[1], value[0], 10, "c")
    return float(magnitude(value) - width[2] - width[3])


def _length(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _may_be_whole(interval: Interval) -> bool:
    return bool(libmp.mpf_le(libmp.mpf_ceil(interval[0]), interval[1]))
