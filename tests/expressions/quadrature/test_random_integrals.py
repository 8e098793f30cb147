"""Random integrands with known integrals: an enclosure never misses the true value."""

import random

import mpmath
import pytest
import sympy as sp
from sympy import Rational as R

from critical_energy.expressions.evaluation import Evaluator
from critical_energy.expressions.intervals import Divergent, Unresolved, width

x = sp.Symbol("x", real=True)
t = sp.Symbol("t", positive=True)


def number(draw, low=1, high=30):
    return R(draw.randint(low, high), draw.choice([7, 10, 13]))


def bounded(draw, u, depth):
    """A continuous function of u ≥ 0, with a limit at infinity."""
    if not depth:
        u = number(draw) * u ** draw.choice([1, 1, 2, R(1, 2), R(7, 10)])
        return draw.choice([sp.exp(-u), 1 / (1 + u), sp.atan(u), sp.tanh(u), u / sp.sqrt(1 + u**2)])
    a, b = (bounded(draw, u, depth - 1) for _ in range(2))
    c = number(draw, 1, 9)
    forms = [a * b, a - c * b, sp.sin(3 * a), sp.log(1 + c * a**2), 1 / (c + a**2), abs(a - c)]
    return draw.choice([*forms, sp.erf(a), sp.cos(a) * b, sp.asinh(a)])


def case(seed):
    """An integral of a derivative, whose value mpmath takes from the antiderivative's ends."""
    draw = random.Random(seed)
    start = draw.choice([0, 0, number(draw), -sp.sqrt(2), sp.pi / 2])
    side = draw.choice([1, -1])
    length = draw.choice([sp.oo, number(draw)])
    whole = bounded(draw, t, draw.randint(0, 2))
    if length.is_finite:
        whole *= draw.choice([1, t ** number(draw, 1, 9), t * sp.log(t), sp.sqrt(length - t)])
    far = sp.S(10) ** 200
    ends = [1 / far**3, length - 1 / far if length.is_finite else far]
    first, last = (
        sp.lambdify(t, whole, "mpmath")(sp.Float(each, 300)._to_mpmath(1000)) for each in ends
    )
    body = whole.diff(t).subs(t, side * (x - start))
    return sp.Integral(side * body, (x, start, start + side * length)), last - first


def is_enclosed(seed):
    with mpmath.workdps(300):
        node, true = case(seed)
        at = Evaluator({}, 220)
        try:
            value = at.value(node)
        except Unresolved:
            return False
        low, high = map(mpmath.mp.make_mpf, at.interval(value))
        assert low - 1e-40 <= true <= high + 1e-40, node
    return width(value) < -45


def test_the_integral_of_a_derivative():
    assert sum(map(is_enclosed, range(8, 15))) >= 6


@pytest.mark.parametrize("seed", range(8))
def test_a_power_diverges_just_when_it_should(seed):
    draw = random.Random(seed)
    power, place = -1 + R(draw.randint(-2, 2), 1000), number(draw)
    node = sp.Integral(abs(x - place) ** power * (2 + sp.sin(x)), (x, 0, 5))
    if power <= -1:
        with pytest.raises(Divergent):
            Evaluator({}, 220).value(node)
    else:
        at = Evaluator({}, 220)
        assert abs(at.middle(at.value(node)) * (power + 1) / (4 + 2 * sp.sin(place)) - 1) < 0.01
