"""What is said of a statement at one point, and that an estimate never refutes."""

from fractions import Fraction as F

import pytest
import sympy as sp
from sympy import Integral, Limit, Sum, cos, exp, oo, pi, sin, sqrt
from sympy import Rational as R

from critical_energy.proof.comparison import (
    Truth,
    counterexample,
    digits_at,
    is_confirmed,
    obstacle_at,
    truth_at,
)

x, a = sp.symbols("x a", real=True)
n = sp.Symbol("n", integer=True)
POINT = {a: F(3, 2)}
ESTIMATED = [
    (Integral(sin(x**2), (x, 0, oo)), sqrt(pi / 8)),
    (Integral(sin(a * x) / x, (x, -oo, oo)), pi),
    (Integral(sin(x) ** 2 / x**2, (x, 0, oo)), pi / 2),
    (Integral(sp.besselj(0, x), (x, 0, oo)), 1),
    (Integral(sp.loggamma(x), (x, 0, 1)), sp.log(2 * pi) / 2),
    (Sum(n**-a, (n, 1, oo)), sp.zeta(a)),
    (Sum((-1) ** n / (2 * n + 1), (n, 0, oo)), pi / 4),
    (Limit((1 - cos(x)) / x**2, x, 0, "+-"), R(1, 2)),
    (Limit((1 + a / x) ** x, x, oo), exp(a)),
]


def equal(left, right):
    return sp.Eq(left, right, evaluate=False)


@pytest.mark.parametrize(("left", "right"), ESTIMATED, ids=str)
def test_an_estimate_supports_or_casts_doubt(left, right):
    assert truth_at(equal(left, right), POINT) is Truth.TRUE
    assert 12 <= digits_at(equal(left, right), POINT) < 50
    wrong = equal(left, right * (1 + R(1, 10**10)))
    assert truth_at(wrong, POINT) is Truth.DOUBTFUL
    assert "estimate" in obstacle_at(wrong, POINT)


@pytest.mark.parametrize(
    ("left", "right", "truth"),
    [
        (Integral(x ** R(-3, 5), (x, 0, 1)), R(5, 2), Truth.TRUE),
        (Integral(x ** R(-3, 5), (x, 0, 1)), R(5, 2) + R(1, 10**17), Truth.FALSE),
        (Integral(sin(x), (x, 0, 2 * pi)), 0, Truth.TRUE),
        (Integral(x, (x, -pi, pi)), 0, Truth.TRUE),
        (Integral(exp(-200 - x), (x, 0, oo)), 0, Truth.FALSE),
        (Integral(1 / x, (x, -1, 1)), 0, Truth.FALSE),
        (Integral(sin(x), (x, 0, oo)), 1, Truth.DOUBTFUL),
        (Sum(cos(pi * n / 2), (n, 0, oo)), R(1, 2), Truth.DOUBTFUL),
        (Sum(1 / n**2, (n, 1, oo)), pi**2 / 8, Truth.FALSE),
        (Limit(abs(x) / x, x, 0, "+-"), 1, Truth.FALSE),
        (Limit(x * sp.log(x), x, 0), 0, Truth.TRUE),
        (Limit(sin(pi * x), x, oo), 0, Truth.DOUBTFUL),
        (sin(2 * pi * a), 0, Truth.TRUE),
        (sin(2 * pi * a), exp(-5000 * a), Truth.SKIPPED),
    ],
    ids=str,
)
def test_the_truth_at_a_point(left, right, truth):
    assert truth_at(equal(left, right), POINT) is truth


@pytest.mark.parametrize(
    ("left", "truth", "obstacle"),
    [
        (1 / (2 * a - 3), Truth.SKIPPED, ""),
        (exp(exp(100 * a)), Truth.SKIPPED, "the value is too large"),
        (sp.Function("own")(a), Truth.DOUBTFUL, "own cannot be computed"),
        (Integral(sin(x), (x, 0, oo)), Truth.DOUBTFUL, "the integral could not be enclosed"),
    ],
    ids=str,
)
def test_what_stood_in_the_way(left, truth, obstacle):
    goal = equal(left, 1)
    assert (truth_at(goal, POINT), obstacle_at(goal, POINT)) == (truth, obstacle)
    assert digits_at(goal, POINT) == 0


def test_a_formula_is_compared_to_fifty_digits():
    assert digits_at(equal(sin(a) ** 2 + cos(a) ** 2, 1), POINT) == 50


def test_a_counterexample_says_that_an_integral_diverges():
    record = counterexample(Integral(1 / x, (x, 0, 1)), Integral(sin(x), (x, -1, 1)), {}, [])
    assert (record["left"], record["right"]) == ("divergent", "0")


@pytest.mark.parametrize(
    ("condition", "is_met"),
    [
        (equal(exp(sp.log(a) / 2), sqrt(a) * (sin(a) ** 2 + cos(a) ** 2)), True),
        (equal(a, 2), False),
        (equal(sqrt(1 - a), sqrt(1 - a)), False),
        (equal(1 / (2 * a - 3), 1), False),
    ],
    ids=str,
)
def test_a_counterexample_must_satisfy_the_equations(condition, is_met):
    assert is_confirmed(equal(a, 0), POINT, [condition]) is is_met
