"""The sign oracle and the normal form against plain evaluation, on random expressions."""

from fractions import Fraction
from random import Random

import pytest
import sympy as sp

from critical_energy import Ge, Lt, symbol
from critical_energy.expressions.conditions import definedness, is_singular
from critical_energy.expressions.evaluation import Undefined, evaluate, holds
from critical_energy.proof.normal_form.polynomials import OutOfBudget, single
from critical_energy.proof.sampling import draws
from critical_energy.proof.signs.inference import Signs

RANGES = {"x": "(-inf, inf)", "p": "(0, inf)", "q": "[0, inf)", "u": "[0, 1]", "v": "(-1, 0]"}
VARIABLES = [symbol(name, range=each) for name, each in RANGES.items()]
x, p, q, u, v = VARIABLES


def expression(random, depth):
    if depth == 0:
        return random.choice([*VARIABLES, *VARIABLES, sp.S(1), sp.S(2), sp.S.Half])
    a, b = expression(random, depth - 1), expression(random, random.randrange(depth))
    return random.choice(
        [
            a + b,
            a - b,
            a - b,
            1 - a,
            a * b,
            a * b,
            a / b,
            a**2,
            sp.sqrt(a),
            a ** (p + 1),
            sp.log(a),
            sp.exp(b),
            sp.cos(b),
        ]
    )


def point(random):
    def value(variable):
        edges = draws.edges(variable, (Fraction(1, 8),))
        return random.choice([draws.typical(variable, random), random.choice(edges)])

    return {each: value(each) for each in VARIABLES}


@pytest.mark.parametrize("seed", range(4))
def test_no_sign_is_ruled_out_wrongly_and_the_normal_form_keeps_the_value(seed):
    random, compared = Random(seed), 0
    for _ in range(40):
        whole = expression(random, 3)
        if is_singular(whole) or whole.has(sp.I):
            continue
        conditions = [
            *definedness(whole),
            random.choice([sp.true, Lt(q, p), Ge(u, x), Lt(p * u, 1)]),
        ]
        try:
            signs = Signs(conditions, about=[whole], depth=4)
            possible = signs.of(whole)
            normal = signs.ring.expression(single(signs.normal.product(whole)))
        except (OutOfBudget, ZeroDivisionError):
            continue
        for at in (point(random) for _ in range(12)):
            try:
                if all(holds(each, at) for each in conditions):
                    value = evaluate(whole, at, 20)
                    assert (value > 0) - (value < 0) in possible, (whole, conditions, at)
                    assert abs(evaluate(normal, at, 20) - value) <= abs(value) * 1e-12, (
                        whole,
                        normal,
                        at,
                    )
                    compared += 1
            except Undefined:
                continue
    assert compared > 100
