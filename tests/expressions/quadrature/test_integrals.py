"""Integrals and series: each enclosure holds the known value, and is narrow."""

from fractions import Fraction as F

import pytest
import sympy as sp
from sympy import Integral, Product, Sum, cos, exp, log, oo, pi, sin, sqrt
from sympy import Rational as R

from critical_energy.expressions.evaluation import Bracket, Evaluator, Span
from critical_energy.expressions.intervals import Divergent, NotReal, Singular, Unresolved
from critical_energy.expressions.operators import Provided

x, y, z, a, b, s = sp.symbols("x y z a b s", real=True)
n = sp.Symbol("n")
POINT = {a: F(7, 10), b: sqrt(2) * a, s: F(3, 100), x: F(5)}


def ends(node, point=POINT, bits=220):
    at = Evaluator(point, bits)
    return [sp.Float._new(end, 2000) for end in at.interval(at.value(node))]


def assert_encloses(node, exact, digits):
    low, high = ends(node)
    true = sp.S(exact).subs(b, POINT[b]).subs(POINT).evalf(130)
    assert low - 1e-120 <= true <= high + 1e-120
    assert high - low <= (abs(true) or 1) / 10**digits


INTEGRALS = [
    (x ** R(-3, 5), 0, 1, R(5, 2)),
    (x ** R(-999, 1000), 0, 1, 1000),
    (x ** (1 / pi - 1), 0, 1, pi),
    (1 / sqrt(a**2 - x**2), -a, a, pi),
    (1 / sqrt(2 * a**2 - x**2), 0, b, pi / 2),
    (sqrt((1 + x) / (1 - x)), -1, 1, pi),
    (sqrt((b + x) / (b - x)), -b, b, pi * b),
    (sqrt(x + 1 / x - 2), 0, 2, (8 - 2 * sqrt(2)) / 3),
    (sqrt(2 - 2 * cos(2 * x)) / 2, -3 * pi / 4, pi / 2, 2 + sqrt(2) / 2),
    (sqrt(sp.tan(x)), 0, pi / 2, pi / sqrt(2)),
    (log(sin(x)), 0, pi, -pi * log(2)),
    (log(x) / (1 - x), 0, 1, -(pi**2) / 6),
    (log(2 - 2 * cos(x)), 0, pi, 0),
    (log(x) ** 2 / sqrt(x), 0, 1, 16),
    (sin(x) / x, -1, 1, 2 * sp.Si(1)),
    ((x - sin(x)) / x**3, 0, 1, (sin(1) + cos(1) + sp.Si(1)) / 2 - 1),
    (1 / sin(x) - 1 / x, 0, pi / 2, log(4 / pi)),
    (sp.acos(x / a), -a, a, pi * a),
    (sp.asin(x) / x, 0, 1, pi * log(2) / 2),
    (sp.atanh(x), 0, 1, log(2)),
    (sp.elliptic_k(x), 0, 1, 2),
    (sqrt(1 - s * x**2) / sqrt(1 - x**2), 0, 1, sp.elliptic_e(s)),
    (x ** (s - 1) / (1 + x), 0, oo, pi / sin(pi * s)),
    (x ** R(-17, 10), 10**9, oo, 10 ** R(-63, 10) / R(7, 10)),
    (log(1 + 1 / x**2), 0, oo, pi),
    (1 / x - 1 / (1 + x), 1, oo, log(2)),
    (exp(-((x - 500) ** 2)), -oo, oo, sqrt(pi)),
    (x * exp(-a * x**2 + 4 * x), -oo, oo, 2 * sqrt(pi) * exp(4 / a) / a ** R(3, 2)),
    (x**3 * exp(-(x**2)), 0, oo, R(1, 2)),
    (x**3 / (exp(x) - 1), 0, oo, pi**4 / 15),
    (exp(-a * x) * cos(x), 0, oo, a / (1 + a**2)),
    (exp(x - exp(x)), -oo, oo, 1),
    (exp(-(log(x) ** 2)) / x, 0, oo, sqrt(pi)),
    (exp(-1 / x) / x**2, 0, 1, exp(-1)),
    (sp.sech(x), -oo, oo, pi),
    (sp.erfc(x), 0, oo, 1 / sqrt(pi)),
    (sp.atan(x) / (1 + x**2), 0, oo, pi**2 / 8),
    (exp(x), 0, -oo, -1),
    (abs(x), 2, -1, R(-5, 2)),
    (abs(sin(x)), 0, 3 * pi, 6),
    (abs(x - a) ** R(-1, 2), 0, 1, 2 * sqrt(a) + 2 * sqrt(1 - a)),
    (sp.sign(x - 1), 0, 3, 1),
    (sp.floor(x), 0, R(7, 2), R(9, 2)),
    (sp.Max(0, R(1, 10**4) - abs(x - R(4321, 10**4))), 0, 1, R(1, 10**8)),
    (sqrt(sp.Max(0, x)), -1, 1, R(2, 3)),
    (sp.Piecewise((sqrt(x), x > 0), (-x, True)), -1, 1, R(7, 6)),
    (sp.Heaviside(x - a) * exp(-x), 0, oo, exp(-a)),
    (1 / (2 + cos(x)), 0, 2 * pi, 2 * pi / sqrt(3)),
    (1 / (x**2 + R(1, 10**20)), -1, 1, 2 * 10**10 * sp.atan(10**10)),
    (1 / (1 + R(1, 10**18) - cos(x)), 0, pi, pi / sqrt((1 + R(1, 10**18)) ** 2 - 1)),
    (1 - sp.tanh(x) ** 2, 0, oo, 1),
    (sin(x) ** 2 + cos(x) ** 2 - 1, 0, 1, 0),
    (sp.besselj(1, x), -1, 2, sp.besselj(0, 1) - sp.besselj(0, 2)),
    (Provided(x, sqrt(x)), 0, 1, R(1, 2)),
    (sin(x), -1, 1, 0),
    (x, 0, x, R(25, 2)),
    (Integral(1, (z, 0, 1 - x - y), (y, 0, 1 - x)), 0, 1, R(1, 6)),
    (Integral(1, (y, -sqrt(1 - x**2), sqrt(1 - x**2))), -1, 1, pi),
    (Integral(exp(-(x**2) - y**2), (y, 0, oo)), 0, oo, pi / 4),
    (Integral(x * exp(y), (y, 0, 1)), 0, 1, (sp.E - 1) / 2),
    (Integral(exp(y), (y, 0, x)) / x, 0, 1, sp.Ei(1) - sp.EulerGamma),
    (1 / sqrt(sp.Piecewise((x, x > 0), (-x, True))), -1, 1, 4),
    (Integral(1 / (1 + x + y), (y, 0, x)), 0, 1, 3 * log(3) / 2 - 2 * log(2)),
]


@pytest.mark.parametrize(("body", "low", "high", "exact"), INTEGRALS, ids=str)
def test_an_integral_is_enclosed(body, low, high, exact):
    assert_encloses(Integral(body, (x, low, high)), exact, 17)


def test_more_bits_give_more_digits():
    low, high = ends(Integral(1 / sqrt(1 - x**2), (x, 0, 1)), bits=1760)
    assert low < pi.evalf(200) / 2 < high < low + 1e-50


def test_an_integral_over_a_box():
    low, high = ends(Integral(exp(a * x), (x, 0, 1)), {a: Span(F(1), F(11, 10))})
    assert 1.6 < low < sp.E - 1 < (exp(1.1) - 1) / 1.1 < high < 1.9


@pytest.mark.parametrize(
    ("node", "outcome"),
    [
        (Integral(1 / x, (x, -1, 1)), Divergent),
        (Integral(x ** R(-101, 100), (x, 0, 1)), Divergent),
        (Integral(x / (1 + x**2), (x, -oo, oo)), Divergent),
        (Integral(1 / (x - 20), (x, 0, 21)), Divergent),
        (Integral(sp.tan(x), (x, 0, 2)), Divergent),
        (Integral(1 / (x * log(x)), (x, 2, oo)), Divergent),
        (Integral(exp(s * x), (x, 0, oo)), Divergent),
        (Integral(sqrt(x), (x, -R(1, 10**9), 1)), NotReal),
        (Integral(Provided(1, sqrt(x)), (x, -1, 1)), NotReal),
        (Integral(x * sqrt(a - 1), (x, -1, 1)), NotReal),
        (Integral(log(cos(x) - x), (x, 0, 1)), NotReal),
        (Integral(exp(x) / (a - R(7, 10)), (x, 0, 1)), Singular),
        (Integral(sin(x), (x, 0, oo)), Unresolved),
        (Integral(1 / (cos(x) - x), (x, 0, 1)), Unresolved),
        (Integral(sp.Function("own")(x), (x, 0, 1)), Unresolved),
        (sp.Limit(sin(x) / x, x, 0), Unresolved),
        (Sum(1 / n, (n, 1, oo)), Divergent),
        (Sum((-1) ** n, (n, 0, oo)), Divergent),
        (Sum(2**n, (n, 0, oo)), Divergent),
        (Sum(1 / n**2, (n, 0, oo)), Singular),
        (Sum(n, (n, 1, a)), Singular),
        (Sum(n, (n, 1, -x)), Singular),
        (Sum(n, (n, 1, 10**9)), Unresolved),
    ],
    ids=str,
)
def test_what_has_no_value(node, outcome):
    with pytest.raises(outcome):
        ends(node)


@pytest.mark.parametrize(
    ("node", "exact", "digits"),
    [
        (Sum(n**2, (n, 1, x)), 55, 60),
        (Sum(n, (n, 6, x)), 0, 60),
        (Sum(x, (x, 1, x)), 15, 60),
        (Sum(y, (y, 1, n), (n, 1, 3)), 10, 60),
        (Product(n, (n, 1, x)), 120, 60),
        (Product(n, (n, 6, x)), 1, 60),
        (Sum(a**n, (n, 0, oo)), 1 / (1 - a), 20),
        (Sum(n * (-a) ** n, (n, 0, oo)), -a / (1 + a) ** 2, 20),
        (Sum((-1) ** n * x ** (2 * n) / sp.factorial(2 * n), (n, 0, oo)), cos(x), 19),
        (Sum(sp.binomial(s, n) * a**n, (n, 0, oo)), (1 + a) ** s, 20),
        (Sum(a**n * cos(n) / n, (n, 1, oo)), -log(1 - 2 * a * cos(1) + a**2) / 2, 18),
        (Sum(2 ** -abs(n), (n, -oo, oo)), 3, 20),
        (Sum(1 / n**2, (n, 1, oo)), pi**2 / 6, 3),
        (Sum((-1) ** n / n, (n, 1, oo)), -log(2), 1),
    ],
    ids=str,
)
def test_a_sum_is_enclosed(node, exact, digits):
    assert_encloses(node, exact, digits)


def test_a_root_is_enclosed_but_a_jump_is_no_root():
    near = F(1414, 1000), F(1415, 1000)
    low, high = ends(x, {x: Bracket(x**2 - 2, *near)})
    assert low < sqrt(2).evalf(100) < high < low + 1e-60
    with pytest.raises(Unresolved):
        ends(x, {x: Bracket(x**2 - 2 + sp.sign(x**2 - 2) / 10**80, *near)})
