"""The verifier on statements whose truth is known."""

import pytest
from sympy import (
    Abs,
    Derivative,
    Integral,
    Limit,
    Max,
    Piecewise,
    Rational,
    cos,
    exp,
    log,
    pi,
    sign,
    sin,
    sqrt,
    tan,
)

from critical_energy import (
    Approximately,
    Eq,
    Finding,
    Ge,
    Gt,
    Le,
    Lt,
    Paper,
    PrintedNumber,
    Unit,
    Verdict,
    constant,
    definition,
    symbol,
)
from critical_energy.ledger.claims import Claim
from critical_energy.ledger.judge import judge
from critical_energy.proof.prover import proves
from critical_energy.support.errors import EmptyDomainError

x, y = symbol("x"), symbol("y")
p, q, r, m, alpha = (symbol(name, range="(0, inf)") for name in ("p", "q", "r", "m", "alpha"))
d, u = symbol("d", range="[0, 1)"), symbol("u", range="[0, 1]")
nu, theta = symbol("nu", range="[0, 0.5)"), symbol("theta", range="[0, pi/2]")
delta = symbol("delta", range="{-1, 1}")
CRACKED = Eq(p, q * (1 - d) ** (1 / (alpha + 1)))

TRUE = [
    (Eq(d, 1 - (p / q) ** (alpha + 1)), CRACKED),
    (
        Eq(
            sqrt((4 * p**2 - 3 * x**2) / (1 - 2 * nu) ** 2),
            2 * p * sqrt(1 - 3 * (x / p) ** 2 / 4) / (1 - 2 * nu),
        ),
    ),
    (Eq(cos(x / 2) ** 2, (1 + cos(x)) / 2),),
    (Eq(1 + tan(x) ** 2, 1 / cos(x) ** 2),),
    (Eq(sqrt(1 - cos(theta) ** 2), sin(theta)),),
    (Eq(log(p * q / (1 - d)), log(p) + log(q) - log(1 - d)),),
    (Eq(2 ** (log(p + 1) / log(4)), sqrt(p + 1)),),
    (Eq(sqrt(3 + 2 * sqrt(2)), 1 + sqrt(2)),),
    (Eq(Abs(x) * sign(x), x),),
    (Eq(Max(x, y), (x + y + Abs(x - y)) / 2),),
    (Eq(delta**2 * x, x),),
    (Eq(2 * Piecewise((log(p), m > 2), (p, True)), Piecewise((2 * p, m <= 2), (log(p**2), True))),),
    (Eq(p, 2), Eq(p**2, 4)),
    (Eq(x, 0), Eq(x**2 + y**2, 0)),
    (Eq(Integral(1 / sqrt(p**2 - x**2), (x, 0, p)), pi / 2),),
    (Eq(Integral(r ** (-m / 2), (r, p, q)), (q ** (1 - m / 2) - p ** (1 - m / 2)) / (1 - m / 2)),),
    (Eq(Derivative(p**m, p), m * p ** (m - 1)),),
    (Eq(Limit((p**x - 1) / x, x, 0), log(p)),),
    (Ge(p**2 + q**2, 2 * p * q),),
    (Ge(x**2 + x * y + y**2, 0),),
    (Gt(x**2 - x + 1, 0),),
    (Ge(exp(x), 1 + x),),
    (Le(log(1 + p), p),),
    (Lt(sin(p), p),),
    (Ge(sqrt(1 / cos(pi * nu)), 1),),
    (Le(p, q), CRACKED),
    (Le(d**alpha * u**m, 1),),
    (Lt(p, r), Lt(p, q), Lt(q, r)),
    (Gt((q ** (1 - m / 2) - p ** (1 - m / 2)) / (1 - m / 2), 0), Lt(p, q)),
]
FALSE = [
    (Eq(d, (1 - p / q) ** (alpha + 1)), CRACKED),
    (Eq(sqrt(x**2), x),),
    (Eq(sqrt(x**y), x ** (y / 2)),),
    (Eq(log(x * y), log(x) + log(y)),),
    (Eq(sqrt(p) + Rational(1, 10**60), sqrt(p)),),
    (Eq(sqrt(p) + exp(-2000 - p), sqrt(p)),),
    (Eq(p / 10**30, 2 * p / 10**30),),
    (Eq(Abs(u - Rational(9999, 10000)), Rational(9999, 10000) - u),),
    (Eq(x, 2), Eq(x**2, 4)),
    (Eq(y, 1), Eq(x * y, x)),
    (Lt(x, 3), Eq(sin(x), Rational(1, 2))),
    (Lt(log(p), 1000),),
    (Lt(u, 1),),
    (Gt((u - Rational(3137, 10000)) ** 2 + (d - Rational(1, 7)) ** 2, Rational(1, 10**10)),),
    (Gt(sqrt(2) * sqrt(p + 1), sqrt(2 * p + 2)),),
]


def outcome_of(statement, *where, **more):
    return judge(Claim("test", statement, where=where, **more))


@pytest.mark.parametrize("case", TRUE, ids=str)
def test_a_true_statement_is_proved(case):
    assert outcome_of(*case).verdict == Verdict.PROVED


@pytest.mark.parametrize("case", FALSE, ids=str)
def test_a_false_statement_is_refuted_with_a_point(case):
    outcome = outcome_of(*case)
    assert outcome.verdict == Verdict.REFUTED
    assert outcome.counterexample["point"]


@pytest.mark.parametrize("case", [FALSE[0], FALSE[1], *FALSE[4:]], ids=str)
def test_the_prover_alone_proves_nothing_false(case):
    assert not proves(case[0], case[1:])


def test_a_pole_between_the_limits_is_not_overlooked():
    assert not outcome_of(Eq(Integral(1 / cos(x) ** 2, (x, 0, p)), tan(p))).holds


def test_a_true_statement_without_a_proof_is_numeric():
    assert (
        outcome_of(Eq(cos(pi / 7) * cos(2 * pi / 7) * cos(3 * pi / 7), Rational(1, 8))).verdict
        == Verdict.NUMERIC
    )


def test_an_unstated_assumption_gives_a_conditional_verdict_and_a_counterexample():
    outcome = outcome_of(Eq(sqrt(x**2), x), assuming=(Ge(x, 0),))
    assert outcome.verdict == Verdict.CONDITIONAL
    assert float(outcome.counterexample["point"]["x"]) < 0


def test_an_assumption_that_is_needless_or_not_enough_is_not_conditional():
    assert outcome_of(Eq(sqrt(p**2), p), assuming=(Ge(p, 1),)).verdict == Verdict.PROVED
    assert outcome_of(Eq(sqrt(x**2), x), assuming=(Ge(x, -1),)).verdict == Verdict.REFUTED


@pytest.mark.parametrize(
    "where", [(Gt(d, 2),), (Lt(p, q), Lt(q, p)), (Eq(x, 1), Eq(x, 2)), (Eq(x**2, -p),)]
)
def test_conditions_that_no_point_satisfies_are_an_error(where):
    with pytest.raises(EmptyDomainError):
        outcome_of(Eq(x, x + 1), *where)


@pytest.mark.parametrize(
    ("printed", "holds"), [("1.414", True), ("1.415", True), ("1.413", False), ("1.4140", False)]
)
def test_a_printed_number_may_be_one_unit_of_its_last_digit_off(printed, holds):
    assert outcome_of(Approximately(sqrt(p), printed), Eq(p, 2)).holds is holds
    assert (
        judge(Claim("test", numbers=(PrintedNumber("root", printed, sqrt(p), {p: 2}),))).holds
        is holds
    )


def test_a_printed_number_is_converted_to_its_unit_and_its_error_has_a_side():
    size, width = (symbol(name, unit="m", range="(0, inf)") for name in ("size", "width"))
    half = definition("Half", Eq(size, width / 2))
    paper = Paper("test")
    right = paper.numbers("a", [PrintedNumber("size", "25", half, {width: 0.05}, unit="mm")])
    wrong = paper.numbers(
        "b",
        [PrintedNumber("size", "250", half, {width: 0.05}, unit="mm")],
        finding=Finding("Too large.", unsafe_if="higher"),
    )
    assert judge(right).verdict == Verdict.PROVED
    assert (judge(wrong).verdict, judge(wrong).unsafe) == (Verdict.REFUTED, True)
    assert "10 times" in judge(wrong).effect


K = symbol("K", unit="MPa*m^0.5", range="(0, inf)")
rate = symbol("rate", unit="m/cycle", range="(0, inf)")
C = symbol("C", unit=Unit("m/cycle") / Unit("MPa*m^0.5") ** m, range="(0, inf)")
a, b = symbol("a", unit="m", range="(0, inf)"), symbol("b", unit="mm", range="(0, inf)")


@pytest.mark.parametrize(
    ("statement", "verdict"),
    [
        (Eq(rate, C * K**m), Verdict.GIVEN),
        (Eq(rate, C * K ** (m + 1)), Verdict.REFUTED),
        (Eq(rate, C * (K - 5.5) ** m), Verdict.REFUTED),
        (Eq(rate, C * (K - constant("5.5", "MPa*m^0.5")) ** m), Verdict.GIVEN),
        (Eq(x, log(a) - log(b)), Verdict.GIVEN),
        (Eq(x, log(a) + log(b)), Verdict.REFUTED),
        (Eq(x, exp(a)), Verdict.REFUTED),
    ],
    ids=str,
)
def test_dimensions_are_checked_with_symbolic_exponents(statement, verdict):
    assert outcome_of(statement, kind="given").verdict == verdict
