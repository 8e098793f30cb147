"""≈ between formulas holds to the printed digits, and accuses only a misprinted coefficient."""

import pytest
from sympy import Derivative, Integral, Rational, cos, exp, pi, sin, sqrt

from critical_energy import Eq, Lt, Verdict, symbol
from critical_energy.derive.relation import Relation
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.symbols import rounded_number as r
from critical_energy.ledger.claims import Approximation, Claim
from critical_energy.ledger.judge import judge
from critical_energy.ledger.recording import math
from critical_energy.ledger.slips.search import find_slips

x, y = (symbol(name, range="(0, inf)") for name in "xy")
a = symbol("a", unit="m", range="(0, inf)")
sigma = symbol("sigma", unit="MPa", range="(0, inf)")
k = symbol("K", unit="MPa*m^0.5", range="(0, inf)")
irwin = sigma * sqrt(pi * a)
plain = sigma * sqrt(a)


def claim_of(left, right, *givens):
    equations = tuple(Relation(each) for each in givens if each.rel_op == "==")
    where = tuple(each for each in givens if each.rel_op != "==")
    return Claim("c", Approximation(left, right), equations, where)


@pytest.mark.parametrize(
    ("sides", "words"),
    [
        ((x / 2, r("0.5") * x), "exactly equal"),
        ((irwin, r("1.77") * plain), "1.77 for sqrt(pi) = 1.77245"),
        ((r("1.77") * plain, irwin), "1.77 for sqrt(pi)"),
        ((k, r("1.77") * plain, Eq(k, irwin)), "1.77 for sqrt(pi)"),
        (((k / sigma) ** 2 / (3 * pi), r("0.106") * (k / sigma) ** 2), "0.106 for 1/(3*pi)"),
        ((irwin, sigma * sqrt(r("3.14") * a)), "3.14 for pi"),
        ((irwin, plain / r("0.564")), "0.564 for 1/sqrt(pi)"),
        ((x / 3 + pi * y, r("0.3") * x + r("3.14") * y), "0.3 for 1/3"),
        ((sqrt(2) * x + pi * x**2, r("1.41") * x + r("3.14") * x**2), "3.14 for pi"),
        (((pi * x) ** Rational(1, 3), r("1.46") * x ** r("0.333")), "0.333 for 1/3"),
        ((r("1.12") * irwin, r("1.99") * plain), "1.99 for"),
        ((r("1.12") * irwin, r("2.00") * plain), "1.12 for"),
        ((Derivative(pi * x**2, x), r("6.28") * x), "6.28 for 2*pi"),
        ((y * Integral(exp(-(x**2)), (x, 0, 1)), r("0.747") * y), "0.747 for 0.746824"),
        ((Provided(pi * x, sqrt(x)), r("3.14") * x), "3.14 for pi"),
    ],
)
def test_it_holds_within_the_printed_digits(sides, words):
    outcome = judge(claim_of(*sides))
    assert outcome.verdict is Verdict.PROVED
    assert words in outcome.detail


@pytest.mark.parametrize(
    ("sides", "words"),
    [
        ((irwin, r("1.87") * plain), "1.87 should be sqrt(pi) = 1.77245"),
        ((irwin, r("1.7736") * plain), "1.7736 should be"),
        ((r("1.12") * irwin, r("2.19") * plain), "2.19 should be"),
        ((y, r("0.1") * 5 * x, Eq(y, x)), "0.1 should be 0.2"),
        ((1 + x / 3, 1 + r("0.43") * x), "0.43 should be 1/3"),
        ((irwin, r("1.77") * sigma * a), "dimensions do not match"),
    ],
)
def test_a_misprinted_coefficient_is_refuted(sides, words):
    claim = claim_of(*sides)
    outcome = judge(claim)
    assert outcome.verdict is Verdict.REFUTED
    assert words in outcome.detail
    assert find_slips(claim, outcome) == []


@pytest.mark.parametrize(
    ("sides", "words"),
    [
        ((sin(x), x, Lt(x, 0.1)), "0.167 %, at x = 0.1"),
        ((sin(x), x), "without bound"),
        ((cos(x), 1 - r("0.5") * x**2, Lt(x, 0.1)), "largest difference"),
        ((r("1.02") * x, x), "1.96 % at every point"),
        ((irwin, 2 * plain), "12.8 % at every point"),
        ((x, x + r("0.50"), Lt(1000, x)), "0.05 %"),
        ((y * sin(x), y * (x - r("0.1667") * x**3), Eq(x, 0.1)), "at every point"),
        ((r("0.5") * irwin, r("0.99") * plain), "11.7 %"),
        ((pi * (x + y), r("3.24") * x + r("3.34") * y), "largest difference"),
        ((x - x, r("0.1") * 5000), "They are 0 and 500"),
        ((x - x, r("0.25") * x**2, Lt(x, 0.1)), "They are 0 and"),
    ],
)
def test_any_other_gap_is_measured_and_not_blamed(sides, words):
    outcome = judge(claim_of(*sides))
    assert outcome.verdict is Verdict.UNDECIDED
    assert words in outcome.detail


def test_it_is_printed_with_its_digits():
    assert math(Approximation(pi * x, r("3.10") * x)) == {
        "text": "pi*x ≈ 3.10*x",
        "latex": r"\pi x \approx 3.10 x",
    }
