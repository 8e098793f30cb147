"""A refutation on dimensions is right, and what depends on the units used is still found."""

import pytest
import sympy as sp
from sympy import Derivative, Integral, Limit, Max, Piecewise, Rational, Sum, exp, log, oo, pi, sqrt

from critical_energy import Eq, Ge, Gt, Lt, Ne, Unit, symbol
from critical_energy.derive.relation import Relation
from critical_energy.expressions.operators import At, Differential, Partial, Primed, Provided
from critical_energy.expressions.symbols import rounded_number
from critical_energy.ledger.claims import Claim
from critical_energy.proof.dimensions import mismatch, refuting_mismatch


def positive(names, unit=""):
    return [symbol(name, unit=unit, range="(0, inf)") for name in names.split()]


x, y, m, n, i, bare_k = positive("x y m n i k")
a, b = positive("a b", "m")
s, t = positive("s t", "MPa")
(K,), (v,), (N,) = positive("K", "MPa*m^0.5"), positive("v", "m/cycle"), positive("N", "cycle")
(C,) = positive("C", Unit("m/cycle") / Unit("MPa*m^0.5") ** m)
(angle,), (share,) = positive("angle", "deg"), positive("share", "%")
Y = sp.Function("Y")
PARIS = Eq(v, C * K**m)
GENERAL = (b ** (1 - m / 2) - a ** (1 - m / 2)) / (C * s**m * (1 - m / 2))
SPECIAL = log(b / a) / (C * s**2)


def lg(value):
    return log(value) / log(10)


def found(statement, *givens):
    equations = tuple(Relation(each) for each in givens if each.rel_op == "==")
    where = tuple(each for each in givens if each.rel_op != "==")
    claim = Claim("c", statement, equations, where)
    return refuting_mismatch(statement, claim.fixed, claim.hypotheses)


MATCHING = [
    (Eq(lg(v), lg(C) + m * lg(K)), PARIS),
    (Eq(lg(s), lg(t) + x * lg(N)),),
    (Eq(log(a) - log(b), log(a / b)),),
    (Eq(m, (lg(v) - lg(C)) / lg(K)), PARIS),
    (Eq(m, (lg(v) - lg(C)) / lg(K)),),
    (Eq(C, 10 ** (lg(v) - m * lg(K))), PARIS),
    (Eq(a**x, exp(x * log(a), evaluate=False)),),
    (Eq(log(a) ** 2 - log(b) ** 2, log(a * b) * log(a / b)),),
    (Eq(a * log(a) - a * log(b), a * log(a / b)),),
    (Eq(y, lg(C) + m * x), PARIS, Eq(y, lg(v)), Eq(x, lg(K))),
    (Eq(Derivative(log(a), a), 1 / a),),
    (Eq(Derivative(a * log(a), a), log(a) + 1),),
    (Eq(Derivative(a**m, m), a**m * log(a)),),
    (Eq(Differential(log(v)) / Differential(log(K)), m), PARIS),
    (Eq(Differential(K**2), 2 * K * Differential(K)),),
    (Eq(Integral(1 / a, a), log(a)),),
    (Eq(Integral(log(a), (a, 0, b)), b * log(b) - b),),
    (Eq(Integral(1 / a, (a, 1, b)), log(b)),),
    (Eq(Integral(s, (x, 0, a)), s * a),),
    (Eq(Integral(1 / sqrt(a**2 - x**2), (x, 0, a)), pi * y),),
    (Eq(Integral(s * a, (a, 0, 2)), 2 * s),),
    (Eq(Integral(exp(-a / b), (a, 0, oo)), b),),
    (Eq(Limit(((a + x) ** 2 - a**2) / x, x, 0), 2 * a),),
    (Eq(Limit(GENERAL, m, 2), Limit(SPECIAL, m, 2)),),
    (Eq(Sum(a * x**i, (i, 0, oo)), a / (1 - x)),),
    (Eq(sp.Product(a * i, (i, 1, n)), a**n * sp.factorial(n)),),
    (Eq(N, Piecewise((SPECIAL, Eq(m, 2)), (GENERAL, True))),),
    (Eq(N, Piecewise((GENERAL, Ne(m, 2)), (SPECIAL, True))),),
    (Eq(N, Piecewise((GENERAL, Lt(m, 2)), (SPECIAL, Eq(m, 2)))),),
    (Eq(s, Piecewise((t, Lt(a, 1)), (100, True))),),
    (Ge(Max(s, 100), s),),
    (Eq(Provided(a, sqrt(s)), b),),
    (Eq(Partial(K**2, (s, a), ()), 2 * pi * s),),
    (Eq(At(s * a, (a,), (b,)), s * b),),
    (Eq(sp.Subs(s * x, x, b), s * b),),
    (Eq(K, Y(a) * s + Primed(y, 1)),),
    (Eq(a * sp.sin(angle) * share, b * sp.besselj(0, a / b) * sp.gamma(x)),),
    (Eq(s + 50, 150), Eq(s, 100)),
    (Gt(s - 100, 0), Gt(s, 100)),
    (Eq(K, 100 * sqrt(pi * a)), Eq(K, s * sqrt(pi * a)), Eq(s, 100)),
    (Eq(a**n, a**2), Eq(2 * n, 4)),
    (Eq(a**n, a ** (m + 1)), Eq(n - m, 1)),
    (Eq(bare_k**2, pi * s**2 * a), Eq(bare_k, s * sqrt(pi * a))),
    (Eq(y, 2 * s * sqrt(a)), Eq(bare_k**2, s**2 * a), Eq(y, 2 * bare_k)),
    (Eq(a ** Rational(1, 3), a ** rounded_number("0.33")),),
    (Eq(s, rounded_number("1.77") * pi),),
]
MISMATCHED = [
    (Eq(log(a), log(s)),),
    (Eq(x, log(a)),),
    (Eq(x, 1 / log(a)),),
    (Eq(x, sp.sin(log(a))),),
    (Eq(x, exp(a)),),
    (Eq(x, 10 ** lg(a)),),
    (Eq(lg(N), 12 - 3 * lg(s)),),
    (Eq(lg(v), lg(C) + lg(K)), PARIS),
    (Eq(lg(v), lg(C) + n * lg(K)), PARIS),
    (Eq(m, lg(v) / lg(K)), PARIS),
    (Eq(Derivative(log(a), a), x),),
    (Eq(Differential(K), Differential(s)),),
    (Eq(Integral(s, a), s),),
    (Eq(Integral(s, (x, 0, a)), s),),
    (Eq(Integral(s, (a, 0, t)), s * t),),
    (Eq(Integral(s, (a, 0, 2)), b),),
    (Eq(Limit(a * sp.sin(x) / x, x, 0), s),),
    (Eq(Sum(a * x**i, (i, 0, oo)), s),),
    (Eq(N, Piecewise((GENERAL, Ne(m, 2)), (a * SPECIAL, True))),),
    (Eq(s, Piecewise((t, Lt(a, s)), (0, True))),),
    (Eq(Provided(a, sqrt(s)), s),),
    (Eq(Partial(K**2, (s, a), ()), s * a),),
    (Eq(At(s * a, (a,), (t,)), s * b),),
    (Eq(x, sp.elliptic_k(a)),),
    (Eq(x, sp.besselj(0, a)),),
    (Gt(s + 50, 0),),
    (Gt(s + 50, 0), Eq(a, 50)),
    (Gt(s + 2 * a, 0), Eq(s, 100)),
    (Eq(s, a), Eq(s, 100), Eq(a, 100)),
    (Gt(a + x, 0), Eq(x, 2 * y)),
    (Eq(a**n, a**2), Eq(2 * n, 6)),
    (Gt(bare_k + s, 0), Eq(bare_k, s * sqrt(pi * a))),
    (Eq(K, s), Eq(K, s)),
]


@pytest.mark.parametrize("case", MATCHING)
def test_a_fair_statement_is_not_refuted(case):
    assert found(*case) is None


@pytest.mark.parametrize("case", MISMATCHED)
def test_what_depends_on_the_units_is_found(case):
    assert "but" in found(*case)


def test_it_names_the_unit_in_a_logarithm():
    assert found(Eq(x, lg(a))).endswith("holds the logarithm of a quantity in m")


def test_a_given_without_its_unit_still_mismatches_as_declared():
    assert mismatch(Eq(bare_k, s * sqrt(a)), {bare_k: s * sqrt(a)})


def test_scales_tell_the_logarithms_of_mm_and_m_apart():
    (small,) = positive("small", "mm")
    assert mismatch(Eq(log(a), log(small))) is None
    assert mismatch(Eq(log(a), log(small)), scales=True)
