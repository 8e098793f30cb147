"""Signs on boxes, isolated zeros and the slope tactic against plain evaluation, at random."""

from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest
import sympy as sp

from critical_energy import Ge, Gt, symbol
from critical_energy.expressions.conditions import definedness, is_singular
from critical_energy.expressions.evaluation import Evaluator, Span, Undefined
from critical_energy.proof.normal_form.polynomials import OutOfBudget
from critical_energy.proof.sampling import zeros
from critical_energy.proof.signs.boxes import Boxes, throughout
from critical_energy.proof.signs.inference import Signs

x, y = symbol("x", range="(0, 3]"), symbol("y", range="[-1, 1]")
FUNCTIONS = [sp.sin, sp.cos, sp.tan, sp.atan, sp.exp, sp.log, sp.sqrt, sp.Abs, sp.sign, sp.erf]
FUNCTIONS += [sp.asin, sp.tanh, sp.gamma, lambda u: sp.Max(u, 1), lambda u: 1 / u, lambda u: u**2]
GRID = [Fraction(1, 1000), *(Fraction(each, 8) for each in range(1, 25))]


def expression(random, leaves, depth):
    if depth == 0:
        return random.choice([*leaves, *leaves, sp.S.One])
    a, b = (expression(random, leaves, each) for each in (depth - 1, random.randrange(depth)))
    return random.choice([a + b, a - b, a * b, *[None] * 3]) or random.choice(FUNCTIONS)(a)


def expressions(seed, leaves, count):
    random = Random(seed)
    while count:
        whole = expression(random, leaves, 2) - expression(random, leaves, random.randint(0, 2))
        if whole.has(x) and not is_singular(whole) and not whole.has(sp.I):
            count -= 1
            yield whole


def sign_at(whole, point):
    at = Evaluator(point, 400, snap=True)
    try:
        return at.sign(at.value(whole))
    except Undefined:
        return None


def check_signs(whole):
    points = [
        {x: a, y: Fraction(b, 2)} for a in GRID for b in range(-2, 3) if whole.has(y) or not b
    ]
    seen = [(each, sign) for each in points if (sign := sign_at(whole, each)) is not None]
    for low, high in ((0, 1), (1, 3)):
        box = {x: Span(Fraction(low), Fraction(high)), y: Span(Fraction(0), Fraction(1))}
        inside = {sign for at, sign in seen if low <= at[x] <= high and at[y] >= 0}
        assert inside <= Boxes(10**4, order=3).signs(whole, box), whole
    try:
        signs = Signs(definedness(whole), [at for at, _ in seen[1::9]], [whole], depth=4)
        assert {sign for _, sign in seen} <= signs.of(whole), whole
    except (OutOfBudget, ZeroDivisionError):
        pass


def check_zeros(whole):
    found, is_complete = zeros.isolated(whole, x, {})
    signs = [(each, sign_at(whole, {x: each})) for each in GRID]
    for (low, first), (high, last) in pairwise(signs) if is_complete else ():
        is_continuous = len(Boxes(9, 0).signs(sp.atan(whole) + 2, {x: Span(low, high)})) == 1
        if last == 0 or (is_continuous and first * last < 0):
            assert any(low <= each.high and each.low <= high for each in found), whole


def test_no_sign_is_omitted():
    for whole in (*expressions(0, [x], 12), *expressions(0, [x, y], 8)):
        check_signs(whole)


def test_no_zero_is_omitted():
    for whole in expressions(1, [x], 10):
        check_zeros(whole)


def test_touching_at_an_end_counts_only_if_the_end_is_in_the_range():
    closed = symbol("x", range="[0, 3]")
    assert throughout(Gt(x, sp.sin(x)), []).is_proved
    assert throughout(Ge(closed, sp.sin(closed)), []).is_proved
    assert not throughout(Gt(closed, sp.sin(closed)), []).is_proved


@pytest.mark.parametrize(
    "flat", [sp.sqrt(x**2 - 2 * x + 1) + x - 1, sp.Max(x, 1) - 1, sp.sqrt(1 - sp.cos(x) ** 2)]
)
def test_what_may_be_flat_or_turn_is_not_called_strictly_monotonic(flat):
    check_signs(sp.atan(flat) + flat)


def test_a_gap_in_the_domain_is_not_monotonic():
    z = symbol("z")
    assert zeros.is_monotonic(z + sp.log(z), z)
    assert not zeros.is_monotonic(z - 1 / z, z)
    assert not zeros.is_monotonic(sp.log(z**2 - 1) * sp.sign(z), z)
