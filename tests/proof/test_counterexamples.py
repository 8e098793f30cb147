"""Thin failures are found, true claims beside them still hold, and thin domains are judged."""

import pytest
import sympy as sp
from sympy import Abs, Max, acos, asin, atan, cos, cosh, exp, log, sign, sin, sqrt, tan

from critical_energy import Eq, Ge, Gt, Le, Lt, Ne, symbol
from critical_energy.proof.counterexamples import Search
from critical_energy.support.errors import EmptyDomainError

R = sp.Rational
x, y, z, w, i, n = map(symbol, "xyzwin")
p, q = (symbol(name, range="(0, inf)") for name in "pq")
u, v = (symbol(name, range="[0, 1]") for name in "uv")
t = symbol("t", range="(-pi, pi)")
four = symbol("s", range="(0, 4)")
wide = symbol("s", range="(0, 100)")
half_turn = symbol("s", range="(0, pi]")
DISC = (x - 30) ** 2 + (y - 40) ** 2 - R(1, 100)
VALLEY = 10**6 * (x - 2 * y) ** 2 + (x + y - 70) ** 2 - R(1, 100)
BALL = (x - 13) ** 2 + (y + 170) ** 2 + (z - 5) ** 2 + (w - R(1, 3)) ** 2 - R(1, 10**4)
WAVES = sin(wide) + sin(sqrt(2) * wide) + sin(sqrt(3) * wide)


def verdict(goal, *given):
    evidence = Search([goal], given).run()
    assert bool(evidence.obstacle) == evidence.is_doubtful
    if evidence.failure:
        return "refuted"
    if evidence.is_proved and evidence.points_true:
        return "proved"
    return "undecided" if evidence.is_doubtful or not evidence.points_true else "numeric"


FALSE = {
    "a disc": [Ge(DISC, 0)],
    "a slanted valley": [Ge(VALLEY, 0)],
    "a ball in four variables": [Eq(Abs(BALL), BALL)],
    "two caps that overlap": [Eq(Max(0, 1 - (x - 30) ** 2) * Max(0, 1 - (y - x - 7) ** 2), 0)],
    "a narrow bump": [Lt(exp(-(10**6) * ((x - 7) ** 2 + (y - 9) ** 2)) + exp(-(x**2)) / 2, 0.9)],
    "a hidden corner": [Eq(sqrt((DISC**2).expand()), DISC)],
    "a branch of arcsin": [Eq(asin(sin(u * R(15708, 10**4) * v)), u * R(15708, 10**4) * v)],
    "the zero of a sign": [Eq(sign(cos(four) - four) ** 2, 1)],
    "touching at a root": [Gt((x**2 - 2) ** 2 + (y**3 - x - 1) ** 2, 0)],
    "touching at 1/e": [Gt(p * log(p), -exp(-1))],
    "touching at pi": [Gt(sin(half_turn), 0)],
    "crossing": [Ne(cos(x), x)],
    "beyond floats": [Ge(p * log(p), -exp(-1) + R(1, 10**40))],
    "far away together": [Lt(atan(p / 10**5) * atan(q / 10**7) * atan(-x / 10**6), 3.8)],
    "one high peak": [Lt(WAVES, 2.7)],
    "a later root": [Lt(p, 2), Eq(cos(p) * cosh(p), -1)],
    "two close roots": [Lt(x, 1), Eq(x**5 - 61 * x**4 + R(9302, 10) * x**3 + x, 1)],
    "close roots of no polynomial": [
        Lt(wide, 9),
        Eq((wide - 1) * ((wide - 37) ** 2 - R(1, 10**6)) + exp(-wide), 0),
    ],
    "another period": [Lt(x, 7), Eq(sin(x), R(1, 2))],
    "an odd period": [Gt(cos(x), 0), Eq(tan(x), 1)],
    "another branch": [Eq(t, acos(R(1, 3))), Eq(3 * cos(t), 1)],
    "a forced equality": [Eq(x + y, 3 * z), Ge(x, y), Ge(y, z), Ge(z, x)],
    "a single point": [Eq(x, 2), Le((x - 1) ** 2, 0)],
    "a thin given": [Lt(x, 30), Lt(DISC, 0)],
    "a system": [Gt(x, 0), Eq(x**3 + y**3 + x * y, 3), Eq(x**3 * y + y**3 * x + x, -4)],
    "a double root": [Ge(w, 0), Eq(x**2 - 2 * x * y + y**2, z**2 * w)],
    "a root that SymPy splits": [Ge(sqrt(x) + w, 0), Eq(x, (z - 37) ** 2 * w)],
    "and in a given": [Ge(w, 0), Eq(x, (z - 37) ** 2 * w), Lt(sqrt(x), y)],
    "a sum": [Le(sp.Sum(1 / i, (i, 1, n)), 4)],
}
PROVED = {
    "by enclosure": [Lt(WAVES, 2.9)],
    "in two variables": [Gt(sp.gamma(u + 1) + sp.erf(u * v), 0.88)],
    "the only root": [Lt(Abs(four - R(1875, 1000)), 0.001), Eq(cos(four) * cosh(four), -1)],
    "a cubic": [Gt(x, 0.6823), Eq(x**3 + x, 1)],
    "past a pole": [Gt(wide, 4.49), Eq(tan(wide), wide), Gt(wide, 1), Lt(wide, 4.7)],
    "any period": [Eq(cos(2 * x), R(1, 2)), Eq(sin(x), R(1, 2))],
    "a forced equality": [Eq(x + y, 2 * z), Ge(x, y), Ge(y, z), Ge(z, x)],
    "a longer circle": [Eq(x, z), Ge(x, y), Ge(y, z), Ge(z, w), Ge(w, x)],
    "a single point": [Eq(x, 1), Le((x - 1) ** 2, 0)],
    "a sum of squares": [Eq(x * y, 2), Le((x - 1) ** 2 + (y - 2) ** 2, 0)],
    "a narrow window": [Gt(x, 999), Gt(x, 1000), Lt(x, 1000 + R(1, 10**12))],
}
HOLDING = {
    "a thin given": [Lt(x * y, 1206), Lt(DISC, 0)],
    "unbounded angles": [Lt(sin(x) + sin(sqrt(2) * x) * cos(y), 2.1)],
    "a tie far out": [Lt(sp.erf(p), 1)],
    "a line and a circle": [Eq((3 * cos(t) - 4 * sin(t)) ** 2, 21), Eq(3 * sin(t) + 4 * cos(t), 2)],
    "a monotonic given": [Lt(x, y), Eq(x + exp(x), y)],
    "a system": [Lt(x, 9), Eq(x**3 + y**3 + x * y, 3), Eq(x**3 * y + y**3 * x + x, -4)],
    "a sum": [Ge(sp.Sum(1 / i, (i, 1, n)), log(n))],
}
NOT_HOLDING = {
    "peaks without end": [Lt(sin(p) + sin(sqrt(2) * p), 2 - R(1, 10**14))],
    "a double root": [Lt(p, 1), Eq((exp(p) - exp(3) * (p - 2)) * (2 * p - 1), 0)],
    "touching unseen": [Gt(Abs(cos(x) - x) + Abs(y - x**2), 0)],
}


@pytest.mark.parametrize("name", FALSE)
def test_a_thin_failure_is_found(name):
    assert verdict(*FALSE[name]) == "refuted"


@pytest.mark.parametrize("name", PROVED)
def test_it_is_proved(name):
    assert verdict(*PROVED[name]) == "proved"


@pytest.mark.parametrize("name", HOLDING)
def test_it_holds(name):
    assert verdict(*HOLDING[name]) in ("proved", "numeric")


@pytest.mark.parametrize("name", NOT_HOLDING)
def test_a_failure_out_of_reach_leaves_doubt(name):
    assert verdict(*NOT_HOLDING[name]) in ("refuted", "undecided")


@pytest.mark.parametrize(
    "given", [[Gt(x, y), Ge(y, z), Ge(z, x)], [Eq(sin(x), 2)], [Eq(cos(u), u + 1), Gt(u, 0.1)]]
)
def test_givens_that_are_proved_to_contradict_are_an_error(given):
    with pytest.raises(EmptyDomainError):
        Search([Eq(x, 1)], given)


def test_finding_no_point_is_only_doubt():
    search = Search([Eq(x, 1)], [Gt(sin(x) + sin(sqrt(2) * x), 2 - R(1, 10**60))])
    assert not search.typical
    assert "no point was found" in search.run().obstacle
