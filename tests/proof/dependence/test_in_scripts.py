"""A script's derivatives and integrals mean what those of a claims file do."""

import pytest
from sympy import Derivative, Function, Integral, Subs, exp, pi, sqrt

from critical_energy import Eq, Paper, postulate, symbol
from critical_energy.ledger.judge import judge
from critical_energy.support.errors import DerivationError

x, a, b, k = (symbol(name, range="(0, inf)") for name in "xabk")
y, z, intensity = symbol("y"), symbol("z"), symbol("K")
shape = symbol("Y", "Y(a)", range="(0, inf)")
f = Function("f")


def verdict(statement, *given, **options):
    laws = [postulate("A law", each) for each in given]
    return judge(Paper("p").claim(1, statement, follows_from=laws, **options)).verdict


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        (Eq(Derivative(y, x), 0), "refuted"),
        (Eq(Derivative(y, x), 2 * x), "proved"),
        (Eq(Integral(y, (x, 0, b)), b**3 / 3), "proved"),
        (Eq(Integral(y, (x, 0, b)), b * x**2), "refuted"),
        (Eq(Integral(y, x), x**3 / 3), "proved"),
        (Eq(Subs(y, x, 3), 9), "proved"),
    ],
)
def test_a_parabola(statement, expected):
    assert verdict(statement, Eq(y, x**2)) == expected


@pytest.mark.parametrize("factor", [shape, f(a)])
def test_a_function_is_no_constant(factor):
    law = Eq(intensity, factor * sqrt(pi * a))
    slope = intensity / (2 * a)
    assert verdict(Eq(Derivative(intensity, a), slope), law) == "refuted"
    slope += Derivative(factor, a) * sqrt(pi * a)
    assert verdict(Eq(Derivative(intensity, a), slope), law) == "proved"


def test_an_initial_value_problem():
    given = Eq(Derivative(f(x), x), k * f(x)), Eq(f(0), b)
    assert verdict(Eq(f(x), b * exp(k * x)), *given) == "proved"
    assert verdict(Eq(f(x), b * exp(2 * k * x)), *given) == "refuted"


def test_holding():
    claim, given = Eq(Derivative(y, x), 1 / b), (Eq(y, a + b), Eq(x, a * b))
    assert verdict(claim, *given) == "undecided"
    assert verdict(claim, *given, holding=b) == "proved"
    assert verdict(claim, *given, holding=[a]) == "refuted"
    with pytest.raises(DerivationError, match="takes symbols"):
        verdict(claim, *given, holding=["a"])


def test_a_function_of_a_ratio_as_sympy_differentiates_it():
    slope = Derivative(a * f(a / b), a)
    assert verdict(Eq(slope, f(a / b) + a * f(a / b).diff(a))) == "proved"
    assert verdict(Eq(slope, f(a / b) - a * f(a / b).diff(a))) == "refuted"


def test_a_derivative_with_respect_to_a_function_is_not_guessed():
    energy = Derivative(f(x), x) ** 2 - k * f(x) ** 2
    assert verdict(Eq(Derivative(energy, f(x)), -2 * k * f(x))) == "undecided"
