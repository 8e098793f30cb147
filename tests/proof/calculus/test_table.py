"""Each entry of the table of integrals against quadrature."""

import mpmath
import pytest
import sympy as sp
from sympy import Rational, cos, exp, oo, pi, sin, sqrt

from critical_energy import symbol
from critical_energy.proof.calculus.facts import Facts
from critical_energy.proof.calculus.sums import summed
from critical_energy.proof.calculus.table import from_the_table
from critical_energy.proof.normal_form.polynomials import Budget

a, b = Rational(4, 3), Rational(2, 5)
t, x = symbol("t", range="(0, inf)"), symbol("x")
ENTRIES = [
    (t**a * exp(1 - 2 * t**3), 0, oo),
    (t**-4 * exp(-2 / t), 0, oo),
    (t**a / (exp(2 * t) - 1), 0, oo),
    (t**a / (exp(2 * t) + 1), 0, oo),
    (t**4 * exp(2 * t) / (exp(2 * t) - 1) ** 2, 0, oo),
    (x**3 * exp(x - 2 * x**2), -oo, oo),
    (exp(-2 * t**2) * cos(3 * t), 0, oo),
    (exp(-2 * x**2) * cos(3 * x), -oo, oo),
    (t**b / (2 + 3 * t**2) ** (2 * a), 0, oo),
    (t**b * (16 - 2 * t**3) ** a, 0, 2),
    ((t - 1) ** a * (3 - t) ** b, 1, 3),
    (sin(t) ** a * cos(t) ** b, 0, pi / 2),
    (sin(t) ** a, 0, pi),
    (sqrt(3 - sin(t) ** 2), 0, pi),
    (1 / sqrt(2 + cos(t) ** 2), 0, pi / 2),
    (sqrt(3 - t**2) / sqrt(1 - t**2), 0, 1),
    (1 / (sqrt(3 - t**2) * sqrt(1 - t**2)), 0, 1),
]


@pytest.mark.parametrize("frequency", [2, -2])
@pytest.mark.parametrize("wave", [sin(x) / t, cos(x) / (3 + 2 * t**2), t * sin(x) / (3 + 2 * t**2)])
def test_an_oscillating_entry_agrees_with_quadrature(wave, frequency):
    b = symbol("b")
    facts = Facts([b * frequency > 0], Budget(10**6))
    integrand = wave.xreplace({x: b * t})
    value = from_the_table(integrand, t, sp.S.Zero, oo, facts, facts)
    function = sp.lambdify(t, integrand.subs(b, frequency), "mpmath")
    expected = mpmath.quadosc(function, [0, mpmath.inf], omega=2)
    assert float(value.subs(b, frequency)) == pytest.approx(float(expected), rel=1e-9)


@pytest.mark.parametrize("first", [0, 1, 2])
@pytest.mark.parametrize(
    "term",
    [
        1 / (x**2 + a),
        (-1) ** x / (3 * x**2 + b),
        a**x / sp.factorial(x) ** 2,
        (-a) ** x / sp.factorial(x) ** 2,
    ],
    ids=str,
)
def test_a_series_agrees_with_its_terms(term, first):
    value = summed(sp.Sum(term, (x, first, oo)), Facts([], Budget(10**6)), lambda x, _: x, [])
    expected = mpmath.nsum(sp.lambdify(x, term, "mpmath"), [first, mpmath.inf])
    assert float(value) == pytest.approx(float(expected), rel=1e-9)


@pytest.mark.parametrize(("integrand", "low", "high"), ENTRIES, ids=str)
def test_an_entry_agrees_with_quadrature(integrand, low, high):
    (variable,) = integrand.free_symbols
    facts = Facts([], Budget(10**6))
    path = facts.given(*(each for each in (variable > low, variable < high) if not each.has(oo)))
    value = from_the_table(integrand, variable, sp.S(low), sp.S(high), facts, path)
    with mpmath.workdps(25):
        ends = [
            mpmath.mpf(sp.N(each, 25)) if sp.S(each).is_finite else float(each)
            for each in (low, high)
        ]
        expected = mpmath.quad(sp.lambdify(variable, integrand, "mpmath"), ends)
    assert float(value) == pytest.approx(float(expected.real), rel=1e-9)
