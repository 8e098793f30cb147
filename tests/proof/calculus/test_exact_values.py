"""Integrals, limits and sums: true statements are proved, and false ones are not."""

import pytest
import sympy as sp
from sympy import E, Max, Rational, atan, cos, exp, factorial, log, oo, pi, sign, sin, sqrt, tan

from critical_energy import Eq, Gt, Lt, symbol
from critical_energy.expressions.calculus import carried_out
from critical_energy.expressions.conditions import definedness
from critical_energy.expressions.operators import Provided
from critical_energy.proof.calculus.limits import without_limits
from critical_energy.proof.prover import proves

x, y, r, k = (symbol(name) for name in "xyrk")
a, b, n = (symbol(name, range="(0, inf)") for name in "abn")
s, m = symbol("s", range="(0, 1)"), symbol("m", range="(2, 10)")
q = symbol("q", range="(-1, 1)")
half = sp.S.Half


def integral(f, low, high, variable=x):
    return sp.Integral(f, (variable, low, high))


def limit(f, point, side="+-"):
    return sp.Limit(f, x, point, side)


def total(f, low, high=oo):
    return sp.Sum(f, (k, low, high))


TRUE = [
    (integral(x**2, r, y), (y**3 - r**3) / 3),
    (integral(x ** (s - 1), 0, 1), 1 / s),
    (integral(x ** (-m / 2), a, oo), a ** (1 - m / 2) / (m / 2 - 1)),
    (
        integral((b * sqrt(pi * x)) ** -m, a, n),
        2 * (a ** (1 - m / 2) - n ** (1 - m / 2)) / ((m - 2) * b**m * pi ** (m / 2)),
    ),
    (integral(1 / x, 1, a), log(a)),
    (integral(1 / x, -2, -1), -log(2)),
    (integral(log(x), 0, 1), -1),
    (integral(abs(x), -1, 2), Rational(5, 2)),
    (integral(sign(x - 1), 0, a), abs(a - 1) - 1),
    (integral(Max(0, 1 - abs(x - 3)), 0, 5), 1),
    (integral(abs(sin(x)), -pi, pi), 4),
    (integral(sqrt(x + 1 / x - 2), 0, 2), (8 - 2 * sqrt(2)) / 3),
    (integral(Provided(1, 1 / x), -1, 1), 2),
    (integral(1 / sqrt(a**2 - x**2), 0, a), pi / 2),
    (integral(sqrt((a + x) / (a - x)), -a, a), pi * a),
    (integral(x * sqrt((a + x) / (a - x)), -a, a), pi * a**2 / 2),
    (integral(1 / sqrt(a**2 - x**2), 0, s * a), sp.asin(s)),
    (integral(1 / (1 + x**2), -oo, oo), pi),
    (integral(1 / (2 + cos(x)), 0, 2 * pi), 2 * pi / sqrt(3)),
    (integral(x * sin(x) ** 2, 0, pi), pi**2 / 4),
    (integral(x**a * log(x) ** 2, 0, 1), 2 / (a + 1) ** 3),
    (integral(x ** (s - 1) / (1 + x), 0, oo), pi / sin(pi * s)),
    (integral(exp(-a * x) * cos(b * x), 0, oo), a / (a**2 + b**2)),
    (integral(sin(x) / x, 0, oo), pi / 2),
    (
        integral(x * exp(-a * x**2 + 2 * r * x), -oo, oo),
        sqrt(pi) * r * exp(r**2 / a) / a ** (3 * half),
    ),
    (integral(exp(-(x**2)), 0, r), sqrt(pi) * sp.erf(r) / 2),
    (integral(x ** (a - 1) * exp(-x), 0, oo), sp.gamma(a)),
    (integral(x**3 / (exp(x) - 1), 0, oo), pi**4 / 15),
    (
        integral(sqrt(1 - s * sin(x) ** 2), 0, pi / 2),
        integral(sqrt(1 - s * x**2) / sqrt(1 - x**2), 0, 1),
    ),
    (integral(integral(x * y, 0, 1 - x, y), 0, 1), Rational(1, 24)),
    (integral(integral(abs(x - y), 0, 1, y), 0, 1), Rational(1, 3)),
    (integral(2 * sp.gamma(x) + 1, 1, 2), 2 * integral(sp.gamma(y), 1, 2, y) + 1),
    (integral(1 / (1 - 2 * s * cos(x) + s**2), 0, pi), pi / (1 - s**2)),
    (integral(sqrt(1 - cos(x)), 0, 2 * pi), 4 * sqrt(2)),
    (total(k * a**k / factorial(k), 0), a * exp(a)),
    (limit((1 - cos(x)) / x**2, 0), half),
    (limit((tan(x) - sin(x)) / x**3, 0), half),
    (limit((a**x - 1) / x, 0), log(a)),
    (limit((1 + r / x) ** x, oo), exp(r)),
    (limit(x**x, 0), 1),
    (limit(sin(r * x) / (r * x), 0), 1),
    (limit(x**a * log(x), 0, "+"), 0),
    (limit(x**n * exp(-a * x), oo), 0),
    (limit(x * sin(1 / x), 0), 0),
    (limit(sqrt(x**2 + r * x) - x, oo), r / 2),
    (limit(sin(r * x) / sin(y * x), 0), r / y),
    (limit((x**3 - r**3) / (x - r), r), 3 * r**2),
    (limit(atan(r * x), oo), pi * sign(r) / 2),
    (limit(sp.acos(1 - x) / sqrt(x), 0), sqrt(2)),
    (limit(factorial(x) ** (1 / x) / x, oo), 1 / E),
    (limit(integral(exp(-y), 0, x, y), oo), 1),
    (limit(total(k / x**2, 1, x), oo), half),
    (total(k**2, 1, n), n * (n + 1) * (2 * n + 1) / 6),
    (total(k, 1, 1000), 500500),
    (total(s**k, 0, n), (1 - s ** (n + 1)) / (1 - s)),
    (total(1 / (k * (k + 1)), 1), 1),
    (total(q**k, 0), 1 / (1 - q)),
    (total(k * q**k, 1), q / (1 - q) ** 2),
    (total(1 / k**2, 1), pi**2 / 6),
    (total(1 / (2 * k - 1) ** 2, 1), pi**2 / 8),
    (total((-1) ** k / (2 * k + 1) ** 3, 0), pi**3 / 32),
    (total((-1) ** (k + 1) / k, 1), log(2)),
    (total((-1) ** k / (2 * k + 1), 0), pi / 4),
    (total(r**k / factorial(k), 0), exp(r)),
    (total((-1) ** k * r ** (2 * k + 1) / factorial(2 * k + 1), 0), sin(r)),
]
FALSE = [
    (integral(1 / x, -1, 1), 0),
    (integral(x**-2, -1, 1), -2),
    (integral(x / (1 + x**2), -oo, oo), 0),
    (integral(x**r, 0, 1), 1 / (r + 1)),
    (integral(1 / (2 + cos(x)), 0, a), 2 * atan(tan(a / 2) / sqrt(3)) / sqrt(3)),
    (integral(1 / (1 + x**2), 0, a), atan((10 * a + 1) / (10 - a)) - atan(Rational(1, 10))),
    (integral(abs(20 - x), 0, a), 20 * a - a**2 / 2),
    (integral(1 / cos(x) ** 2, 0, a), tan(a)),
    (integral(Provided(x, sqrt(x)), -1, 1), 0),
    (integral(exp(-r * x), 0, oo), 1 / r),
    (integral(x ** (a - 1) / (1 + x), 0, oo), pi / sin(pi * a)),
    (integral(exp(x) / x, 0, 1), integral(exp(y) / y, 0, 1, y)),
    (integral(sin(x), 0, oo), 1),
    (integral(1 / (1 - 2 * a * cos(x) + a**2), 0, pi), pi / (1 - a**2)),
    (limit(abs(x) / x, 0), 1),
    (limit(1 / x**2, 0), 0),
    (limit(1 / x**2, 0), -oo),
    (limit(sin(1 / x), 0), 0),
    (limit(x**r, 0, "+"), 0),
    (limit(exp(-r * x), oo), 0),
    (limit((r * x + 1) / (r * x + 2), oo), 1),
    (limit((r + x) / (r + 2 * x), 0), 1),
    (limit(sqrt(-1 - x**2) * x, 0), 0),
    (total(r**k, 0), 1 / (1 - r)),
    (total((-1) ** k, 0), half),
    (total(k**-a, 1), sp.zeta(a)),
    (total(1 / ((k - 3) * (k - 2)), 1), -half),
    (total(k, 1, n), n**2 / 2),
]


@pytest.mark.parametrize(("left", "right"), TRUE, ids=str)
def test_a_true_value_is_proved(left, right):
    assert proves(Eq(left, right))


@pytest.mark.parametrize(("left", "right"), FALSE, ids=str)
def test_a_false_or_missing_value_is_not_proved(left, right):
    assert not proves(Eq(left, right))


def test_an_integral_of_something_positive_is_positive():
    assert proves(Gt(integral(sp.gamma(x), 1, 1 + a), 0))
    assert not proves(Gt(integral(sp.gamma(x), 1, a), 0))


def test_a_factor_of_zero_hides_no_missing_integral():
    assert not proves(Eq(r * integral(1 / x, 0, 1), 0), [Eq(r, 0)])
    assert not proves(Eq(integral(r * sqrt(x - 5), 0, 1), 0), [Eq(r, 0)])


def test_a_sum_that_is_written_out_keeps_its_domain():
    assert definedness(carried_out(total((-1) ** k * sqrt(x), 1, 2))) == (x >= 0,)


def test_a_limit_is_replaced_only_where_it_is_finite():
    node = limit(exp(-r * x), oo)
    found = without_limits(node, [])
    assert [found.subs(r, value) for value in (1, 0)] == [0, 1]
    assert found.subs(r, -1).has(sp.Limit)
    assert without_limits(node, [Lt(r, 0)]) == node
