"""Real arithmetic: on Fractions where it can be exact, and otherwise at mpmath's precision."""

import operator
from fractions import Fraction
from math import isqrt

import mpmath
from mpmath import mp, mpf

NOT_REAL = None


class Silent(Exception):
    """The point says nothing: something is divided by zero, or rounding could decide."""


class Moot(Silent):
    """ln 0 or 0^0, which readers may take for not real, for a division by zero or for a value."""


def is_exact(value):
    return type(value) is Fraction


def rounded(value):
    return mpf(value.numerator) / value.denominator if is_exact(value) else value


def as_fraction(value):
    if is_exact(value):
        return value
    return Fraction(*map(int, mpmath.libmp.to_rational(value._mpf_)))


def denoised(value, scale):
    """An inexact zero, if rounding errors in numbers as large as `scale` could explain `value`."""
    return mpf(0) if value and mp.mag(value) < mp.mag(scale) - 0.75 * mp.prec else value


def sign_of(value):
    if not value and not is_exact(value):
        raise Silent
    return (value > 0) - (value < 0)


def _combined(operation, a, b):
    return operation(a, b) if is_exact(a) and is_exact(b) else operation(rounded(a), rounded(b))


def add(a, b):
    result = _combined(operator.add, a, b)
    return result if is_exact(result) else denoised(result, rounded(a))


def times(a, b):
    if any(is_exact(x) and not x for x in (a, b)):
        return Fraction(0)
    return _combined(operator.mul, a, b)


def over(a, b):
    if not b:
        raise Silent
    return times(a, 1 / b)


def power(base, exponent):
    is_whole = is_exact(exponent) and exponent.denominator == 1
    if is_whole and 0 < exponent <= 64:
        return base ** int(exponent)
    if sign_of(base) == 0:
        if sign_of(exponent) > 0:
            return base
        raise Silent if exponent else Moot
    if is_whole:
        return (base if abs(exponent) <= 64 else rounded(base)) ** int(exponent)
    if abs(exponent) > 1000:
        raise Silent
    if base < 0:
        sign_of(add(exponent, Fraction(-round(as_fraction(exponent)))))  # It may be whole.
        return NOT_REAL
    if is_exact(exponent) and exponent.denominator == 2:
        return _root(base) ** exponent.numerator
    return base if base == 1 else rounded(base) ** rounded(exponent)


def _root(value):
    if sign_of(value) < 0:
        return NOT_REAL
    if is_exact(value):
        root = Fraction(isqrt(value.numerator), isqrt(value.denominator))
        if root * root == value:
            return root
    return mpmath.sqrt(rounded(value))


def _logarithm(value):
    if sign_of(value) == 0:
        raise Moot
    if is_exact(value) and value == 1:
        return Fraction(0)
    return NOT_REAL if value < 0 else denoised(mpmath.log(rounded(value)), 1)


def _smooth(function, at_zero, has_zeros=False):
    def evaluated(value):
        if is_exact(value) and not value:
            return Fraction(at_zero)
        result = function(rounded(value))
        return denoised(result, rounded(value)) if has_zeros else result

    return evaluated


def _arc(function):
    def evaluated(value):
        return NOT_REAL if sign_of(add(abs(value), Fraction(-1))) > 0 else function(rounded(value))

    return evaluated


_sine, _cosine = _smooth(mpmath.sin, 0, True), _smooth(mpmath.cos, 1, True)
OPERATIONS = {
    "add": add,
    "times": times,
    "over": over,
    "power": power,
    "minus": operator.neg,
    "abs": abs,
    "sign": lambda value: Fraction(sign_of(value)),
    "max": lambda a, b: a if add(a, -b) > 0 else b,
    "min": lambda a, b: b if add(a, -b) > 0 else a,
    "sqrt": _root,
    "ln": _logarithm,
    "exp": _smooth(mpmath.exp, 1),
    "sin": _sine,
    "cos": _cosine,
    "tan": lambda value: over(_sine(value), _cosine(value)),
    "asin": _arc(mpmath.asin),
    "acos": _arc(mpmath.acos),
    "atan": _smooth(mpmath.atan, 0),
    "sinh": _smooth(mpmath.sinh, 0),
    "cosh": _smooth(mpmath.cosh, 1),
    "tanh": _smooth(mpmath.tanh, 0),
}
# The signs of left - right at which each relation holds.
SIGNS = {"=": (0,), "!=": (-1, 1), "<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}
