"""No solution is lost: a point that satisfies a random equation lies in one of its regions."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest
import sympy as sp

from critical_energy import Eq, symbol
from critical_energy.expressions.conditions import definedness, is_singular
from critical_energy.expressions.evaluation import holds
from critical_energy.expressions.symbols import variables_in
from critical_energy.proof.solving.regions import regions
from critical_energy.proof.solving.whole_numbers import WholeNumber

x, y, z = map(symbol, "xyz")
q = symbol("q", range="[0, inf)")
t = symbol("t", range="(-7, 9]")
VALUES = {x: (-2, -1, 0, 1, 3), y: (-1, 0, 2), z: (-4, 0, 1), q: (0, 1, 4), t: (-6, -1, 0, 2, 9)}
FUNCTIONS = [sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.atan, sp.asin, sp.acos, sp.sinh, sp.cosh]
FUNCTIONS += [sp.tanh, sp.asinh, sp.acosh, sp.atanh, sp.exp, sp.log, sp.sqrt, sp.Abs, sp.sign]


def expression(random, leaves, depth):
    if depth == 0:
        return random.choice([*leaves, *leaves, sp.S(1), sp.S(2)])
    a, b = (expression(random, leaves, each) for each in (depth - 1, random.randrange(depth)))
    return random.choice(
        [
            lambda: a + b,
            lambda: a - b,
            lambda: a * b,
            lambda: a / b,
            lambda: a**2 - b,
            lambda: a**3 + b**2,
            lambda: a**2 * b,
            lambda: (a * (a - 2 * b)).expand(),
            lambda: random.choice(FUNCTIONS)(a),
            lambda: random.choice(FUNCTIONS)(a),
            lambda: 2 * sp.sin(a) - sp.cos(a),
        ]
    )()


def is_in(region, point):
    counts = [
        each for each in variables_in(region.values.values()) if isinstance(each, WholeNumber)
    ]
    same = [Eq(variable, value) for variable, value in region.values.items()]
    for periods in product(range(-20, 21), repeat=len(counts)):
        whole = point | dict(zip(counts, map(Fraction, periods), strict=True))
        if all(holds(each, whole) for each in (*same, *region.conditions)):
            return True
    return False


def lost(equation):
    variables = variables_in([equation])
    grid = product(*(map(Fraction, VALUES[each]) for each in variables))
    points = [dict(zip(variables, each, strict=True)) for each in grid]
    found = regions([equation])
    return [p for p in points if holds(equation, p) and not any(is_in(r, p) for r in found)]


def equations(seed, count):
    random = Random(seed)
    while count:
        leaves = random.sample(list(VALUES), random.randint(1, 3))
        side = expression(random, leaves, random.randint(2, 3))
        there = side.xreplace({each: sp.S(random.choice(VALUES[each])) for each in leaves})
        is_real = all(holds(each, {}) for each in definedness(there))
        # `is_in` tries only so many periods.
        is_real &= all(abs(each) < 40 for each in there.atoms(sp.Integer))
        if side.free_symbols and is_real and not is_singular(side + there) and not side.has(sp.I):
            count -= 1
            yield Eq(side, there if random.random() < 0.7 else 0)


def test_no_solution_of_a_random_equation_is_lost():
    for equation in equations(seed=0, count=30):
        assert not lost(equation), equation


@pytest.mark.parametrize(
    "equation",
    [
        Eq(x**2, y**2 * z),
        Eq(x**2 - 2 * x * y + y**2 + z**2, 0),
        Eq(x**3 + y**2, 0),
        Eq((t**3 + (t**2 - t) ** 2) ** 3 + sp.tan(y) ** 2, 27),
        Eq((x**2 - 1) ** 2 + (y**3 - x - 1) ** 2, 0),
        Eq(sp.sin(sp.pi * t) + sp.cos(sp.pi * t), -1),
    ],
)
def test_a_root_at_which_a_factor_vanishes_is_kept(equation):
    assert not lost(equation)
