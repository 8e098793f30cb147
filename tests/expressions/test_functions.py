"""Special functions and boxes: each enclosure holds the value that SymPy computes with mpmath."""

from fractions import Fraction as F
from itertools import product

import flint
import pytest
import sympy as sp

from critical_energy.expressions.evaluation import Evaluator, Span, evaluate
from critical_energy.expressions.functions import SPECIAL
from critical_energy.expressions.intervals import (
    Imprecise,
    NotReal,
    Singular,
    Unresolved,
    correct_bits,
)

x, y, z = SYMBOLS = sp.symbols("x y z", real=True)
UNARY = "acot asec acsc acoth asech acsch coth sech csch floor ceiling frac factorial harmonic li"
CALLS = [kind(*SYMBOLS[:count]) for kind, count in SPECIAL if (kind, count) != (sp.LambertW, 2)]
CALLS += [getattr(sp, name)(x) for name in UNARY.split()]
CALLS += [sp.LambertW(x, -1), sp.atan2(x, y), sp.hyper([x, 2], [3], y), sp.Mod(x, y)]
CALLS += [sp.EulerGamma * x, sp.Catalan * x, sp.GoldenRatio * x]


def ends(value):
    return [sp.Rational(sp.Float._new(end, 300)) for end in Evaluator({}, 300).interval(value)]


@pytest.mark.parametrize("call", CALLS, ids=str)
def test_a_special_function_agrees_with_mpmath(call):
    symbols = sorted(call.free_symbols, key=str)
    grid = [F(-23, 10), F(-1, 5), F(3, 7), F(2)][len(symbols) - 1 :]
    if call.func is sp.elliptic_pi:
        grid.pop()  # mpmath takes seconds beyond the pole
    enclosed = 0
    for numbers in product(grid, repeat=len(symbols)):
        point = dict(zip(symbols, numbers, strict=True))
        try:
            value = Evaluator(point, 100).value(call)
        except Unresolved:
            continue
        except NotReal:
            value = None
        true = call.subs(point).evalf(45, chop=True)
        if value is None:
            assert not true.is_real, point
            continue
        low, high = ends(value)
        assert low - abs(true) / 10**40 <= true <= high + abs(true) / 10**40, point
        assert correct_bits(value) > 60
        enclosed += 1
    assert enclosed


@pytest.mark.parametrize(
    ("call", "at", "outcome"),
    [
        (sp.asin(x), 1, sp.pi / 2),
        (sp.acos(x), 1, 0),
        (sp.acosh(x), 1, 0),
        (sp.acot(x), 0, sp.pi / 2),
        (sp.elliptic_e(x), 1, 1),
        (sp.besselj(0, x), 0, 1),
        (sp.atan2(x, -1), 0, sp.pi),
        (sp.binomial(x, 3), -2, -4),
        (sp.binomial(x, 3), 2, 0),
        (sp.polylog(2, x), 1, sp.pi**2 / 6),
        (sp.gamma(x), -1, Singular),
        (sp.factorial(x), -1, Singular),
        (sp.atanh(x), 1, Singular),
        (sp.elliptic_k(x), 1, Singular),
        (sp.zeta(x), 1, Singular),
        (sp.bessely(0, x), 0, Singular),
        (sp.csch(x), 0, Singular),
        (sp.asin(x), 1 + F(1, 10**90), NotReal),
        (sp.LambertW(x), -1, NotReal),
        (sp.Function("own")(x), 1, Unresolved),
    ],
    ids=str,
)
def test_the_edge_of_a_domain(call, at, outcome):
    if isinstance(outcome, type):
        with pytest.raises(outcome):
            Evaluator({x: F(at)}, 100).value(call)
    else:
        assert abs(evaluate(call, {x: at}) - sp.N(outcome, 60)) < 1e-45


@pytest.mark.parametrize(
    ("expression", "box", "expected"),
    [
        (sp.sqrt(x), (0, 1), (0, 1)),
        (x ** sp.Rational(3, 10), (0, 1), (0, 1)),
        (abs(x), (-1, 2), (0, 2)),
        (x**2, (-1, 2), (0, 4)),
        (sp.Max(x, 0), (-1, 2), (0, 2)),
        (sp.cosh(x), (-1, 2), (1, sp.cosh(2))),
        (sp.acos(x), (-1, 1), (0, sp.pi)),
        (sp.Piecewise((x, x >= 0), (7, True)), (0, 1), (0, 1)),
    ],
    ids=str,
)
def test_the_range_over_a_box(expression, box, expected):
    low, high = ends(Evaluator({x: Span(*map(F, box))}, 100).value(expression))
    assert expected[0] - sp.S(10) ** -20 < low <= expected[0]
    assert expected[1] <= high < expected[1] + sp.S(10) ** -20


@pytest.mark.parametrize(
    "expression",
    [sp.sqrt(x), 1 / x, sp.floor(x), sp.sign(x), sp.gamma(x), sp.asin(x), sp.atan2(x, -1)],
    ids=str,
)
def test_a_box_on_which_it_is_not_real_and_continuous(expression):
    with pytest.raises(Imprecise):
        Evaluator({x: Span(F(-1, 2), F(2))}, 100).value(expression)


def test_the_precision_of_flint_is_left_as_it_was():
    before = flint.ctx.prec
    evaluate(sp.erf(x), {x: 1})
    assert flint.ctx.prec == before
