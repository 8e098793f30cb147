"""Special functions, inverse functions and roots, and the points at which their rules fail."""

import mpmath
import pytest
import sympy as sp
from sympy import Rational, acos, asin, atan, besselj, cos, gamma, log, pi, sin, sqrt

from critical_energy import Eq, Ge, Gt, Lt, symbol
from critical_energy.proof.normal_form.identities import SpecialFunctions
from critical_energy.proof.prover import proves

x, y = symbol("x"), symbol("y")
a, b = (symbol(name, range="(0, inf)") for name in "ab")
s, u = symbol("s", range="(0, 1)"), symbol("u", range="[-1, 1]")
z = symbol("z", range="[0, inf)")
half, third = Rational(1, 2), Rational(1, 3)

TRUE = [
    Eq(sp.sech(x) ** 2 + sp.tanh(x) ** 2, 1),
    Eq(sp.csch(x) * sp.sinh(x), 1),
    Eq(sp.erf(x) + sp.erfc(x), 1),
    Eq(gamma(x + 2), x * (x + 1) * gamma(x)),
    Eq(sp.factorial(a + 1), (a + 1) * sp.factorial(a)),
    Eq(sp.beta(a + 1, b), sp.beta(a, b) * a / (a + b)),
    Eq(sp.binomial(a + b, a), sp.factorial(a + b) / (sp.factorial(a) * sp.factorial(b))),
    Eq(gamma(s) * gamma(1 - s), pi / sin(pi * s)),
    Eq(gamma(4 * third) * gamma(2 * third), 2 * pi / (3 * sqrt(3))),
    Eq(gamma(a) * gamma(a + half), 2 ** (1 - 2 * a) * sqrt(pi) * gamma(2 * a)),
    Eq(besselj(y - 1, a) + besselj(y + 1, a), 2 * y * besselj(y, a) / a),
    Eq(sp.besseli(0, x) - sp.besseli(2, x), 2 * sp.besseli(1, x) / x),
    Eq(sp.besselk(y + 1, a) - sp.besselk(y - 1, a), 2 * y * sp.besselk(y, a) / a),
    Eq(besselj(3 * half, a), sqrt(2 / (pi * a)) * (sin(a) / a - cos(a))),
    Eq(sp.loggamma(a + 1), sp.loggamma(a) + log(a)),
    Eq(cos(acos(u) / 2), sqrt((1 + u) / 2)),
    Eq(sp.tan(atan(x) / 2), x / (1 + sqrt(1 + x**2))),
    Eq(cos(3 * acos(u)), 4 * u**3 - 3 * u),
    Eq(sin(2 * atan(x)), 2 * x / (1 + x**2)),
    Eq(atan(x), 2 * atan(x / (1 + sqrt(1 + x**2)))),
    Eq(atan(x), asin(x / sqrt(1 + x**2))),
    Eq(atan(a) + sp.acot(a), pi / 2),
    Eq(acos(s), 2 * asin(sqrt((1 - s) / 2))),
    Eq(pi, 16 * atan(Rational(1, 5)) - 4 * atan(Rational(1, 239))),
    Eq(sqrt(2 * sqrt(3) + 4), 1 + sqrt(3)),
    Eq(sqrt(10 + 2 * sqrt(6) + 2 * sqrt(10) + 2 * sqrt(15)), sqrt(2) + sqrt(3) + sqrt(5)),
    Eq((90 + 34 * sqrt(7)) ** third, 3 + sqrt(7)),
]
FALSE = [
    Eq(atan(x) + atan(1 / x), pi / 2),
    Eq(atan(a) + atan(b), atan((a + b) / (1 - a * b))),
    Eq(2 * asin(u), asin(2 * u * sqrt(1 - u**2))),
    Eq(sqrt(4 - 2 * sqrt(3)), 1 - sqrt(3)),
    Eq(gamma(x + 1), (x + 1) * gamma(x)),
    Gt(z ** log(2 + a), 0),
    Ge(sqrt(-z * a), 1),
]


@pytest.mark.parametrize("statement", TRUE, ids=str)
def test_an_identity_is_proved(statement):
    assert proves(statement)


@pytest.mark.parametrize("statement", FALSE, ids=str)
def test_what_fails_somewhere_is_not_proved(statement):
    assert not proves(statement)


@pytest.mark.parametrize("function", [sp.besselj, sp.bessely, sp.besseli, sp.besselk])
@pytest.mark.parametrize("order", [half, -half, 3 * half, 7 * third, -third])
def test_a_bessel_function_keeps_its_value(function, order):
    form = SpecialFunctions(lambda _: frozenset({1})).rewritten(function(order, a))
    expected = getattr(mpmath, function.__name__)(float(order), 1.25)
    assert float(form.subs(a, Rational(5, 4))) == pytest.approx(float(expected), rel=1e-12)


def test_two_opposed_inequalities_are_an_equation():
    assert proves(Eq(x**4, 16), [Ge(x**2 - 4, 0), Ge(4, x**2)])


def test_arctangents_add_on_the_principal_branch():
    assert proves(Eq(atan(x) + atan(y), atan((x + y) / (1 - x * y))), [Lt(x * y, 1)])


def test_a_root_that_is_real_at_one_point_counts_there():
    assert not proves(Eq(sqrt(y - x**2), 1), [Eq(y, 0)])
    assert proves(Eq(sqrt(y - x**2), 0), [Eq(y, 0)])
