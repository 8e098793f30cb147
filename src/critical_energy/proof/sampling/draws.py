"""Exact values for one variable: typical ones, far-flung ones, and those at its edges."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from random import Random

import sympy as sp

from critical_energy.expressions.evaluation import evaluate, rounded
from critical_energy.expressions.symbols import Variable
from critical_energy.proof.solving.whole_numbers import WholeNumber

NEAR, NEARER, NEAREST = Fraction(1, 10**4), Fraction(1, 10**9), Fraction(1, 10**30)
MOST_TERMS = 100  # of a sum whose limit is drawn


@cache
def as_fraction(number: sp.Expr) -> Fraction:
    """Exact if it is rational, and otherwise to 45 digits."""
    if number.is_Rational:
        return Fraction(number.p, number.q)
    return rounded(evaluate(number, {}), 45)


def allows(variable: Variable, value: Fraction) -> bool:
    if variable.range.values:
        return value in map(as_fraction, variable.range.values)
    low, high = _ends(variable)
    is_above = low is None or value > low or (value == low and variable.range.low_closed)
    return is_above and (
        high is None or value < high or (value == high and variable.range.high_closed)
    )


def nearest(variable: Variable, value: Fraction) -> Fraction:
    """The value, or the allowed one that rounding has missed."""
    if variable.range.values:
        return min(map(as_fraction, variable.range.values), key=lambda each: abs(each - value))
    low, high = _ends(variable)
    value = value if low is None else max(value, low)
    return value if high is None else min(value, high)


def whole(variable: Variable, value: Fraction) -> Fraction:
    """A whole number near the value. A limit of a sum stays small enough to add its terms."""
    if variable.range.values:
        return value
    if not isinstance(variable, WholeNumber):
        value = Fraction(max(min(value, max(_ends(variable)[0] or 0, 0) + MOST_TERMS), -MOST_TERMS))
    near = [Fraction(round(value) + step) for step in (0, 1, -1)]
    return next((each for each in near if allows(variable, each)), near[0])


@cache
def float_ends(variable: Variable) -> tuple[float, float]:
    return float(variable.range.low), float(variable.range.high)


def example(variable: Variable, random: Random) -> Fraction:
    return typical(variable, random) if variable.example is None else as_fraction(variable.example)


def typical(variable: Variable, random: Random) -> Fraction:
    """A number of few digits, near the example if there is one."""
    low, high = _ends(variable)
    if variable.example and not variable.range.values and random.random() < 0.8:
        value = rounded(float(variable.example) * random.lognormvariate(0, 0.5), 2)
        if allows(variable, value):
            return value
    if low is not None and high is not None:
        return _inside(variable, low + (high - low) * Fraction(random.randint(1, 997), 998), random)
    return _away_from_the_end(variable, Fraction(random.lognormvariate(0.5, 1)), random)


def far_flung(variable: Variable, random: Random) -> Fraction:
    low, high = _ends(variable)
    size = Fraction(10 ** random.uniform(-4, 4))
    if low is not None and high is not None:
        return _inside(variable, (low + high * size) / (1 + size), random)
    return _away_from_the_end(
        variable, size * abs(as_fraction(variable.example or sp.S.One)), random
    )


def edges(variable: Variable, offsets: tuple[Fraction, ...]) -> list[Fraction]:
    """Each end of the range, and values that far from it. An infinite end is 1/offset."""
    if variable.range.values:
        return [as_fraction(each) for each in variable.range.values]
    low, high = _ends(variable)
    width = Fraction(1) if low is None or high is None else high - low
    values = [each for each in (low, high, Fraction(0)) if each is not None]
    for offset in offsets:
        values.append(low + offset * width if low is not None else (high or 0) - 1 / offset)
        values.append(high - offset * width if high is not None else (low or 0) + 1 / offset)
    return [each for each in dict.fromkeys(values) if allows(variable, each)]


def around(value: Fraction, offsets: tuple[Fraction, ...]) -> Iterator[Fraction]:
    yield value
    for offset in offsets:
        step = rounded(offset * (abs(value) or 1), 1)
        middle = rounded(value, len(str(offset.denominator)) + 2)
        yield from (middle + step, middle - step)


def grid(variable: Variable, per_decade: int = 3, decades: int = 9) -> list[Fraction]:
    """Ascending values over the whole range, crowded towards its ends and zero."""
    low, high = _ends(variable)
    reach = per_decade * decades
    sizes = [rounded(10 ** (step / per_decade), 3) for step in range(-reach, reach + 1)]
    if low is not None and high is not None:
        values = [(low + high * size) / (1 + size) for size in sizes]
        values += [low + (high - low) * Fraction(step, 41) for step in range(42)]
    else:
        start = low if low is not None else high or 0
        values = [start + side * size for size in sizes for side in (1, -1)]
        values += [start + Fraction(step, 3) for step in range(-30, 31)]
    return sorted({each for each in values if allows(variable, each)})


@cache
def _ends(variable: Variable) -> tuple[Fraction | None, Fraction | None]:
    """An irrational end is moved inwards by a hair."""

    def end(bound: sp.Expr, inwards: int) -> Fraction | None:
        if not bound.is_finite:
            return None
        return as_fraction(bound) * (
            1 if bound.is_Rational else 1 + inwards * sp.sign(bound).p * NEAREST * NEARER
        )

    return end(variable.range.low, 1), end(variable.range.high, -1)


def _away_from_the_end(variable: Variable, distance: Fraction, random: Random) -> Fraction:
    low, high = _ends(variable)
    if low is None and high is None:
        return rounded(distance, 2) * random.choice((1, -1))
    return _inside(variable, low + distance if low is not None else (high or 0) - distance, random)


def _inside(variable: Variable, value: Fraction, random: Random) -> Fraction:
    if variable.range.values:
        return as_fraction(random.choice(variable.range.values))
    low, high = _ends(variable)
    shorter = (rounded(value, digits) for digits in (2, 4, 8, 16, 32))
    return next(
        (each for each in shorter if allows(variable, each) and each not in (low, high)), value
    )
