from fractions import Fraction

import sympy as sp
from sympy.core.random import rng

from critical_energy.proof.normal_form.polynomials import Budget, Ring


def factors_of(expression):
    ring, variables = Ring(Budget(10**6)), sorted(expression.free_symbols, key=str)
    atoms = [ring.atom(each) for each in variables]
    polynomial = {
        tuple(each for each in zip(atoms, powers, strict=True) if each[1]): Fraction(int(share))
        for powers, share in sp.Poly(expression, *variables).terms()
    }
    return ring.factored(polynomial)[1]


def test_factoring_leaves_the_random_numbers_of_sympy_as_they_were():
    x, y = sp.symbols("x y")
    before = rng.getstate()
    assert len(factors_of(x**4 - y**4)) == 3
    assert rng.getstate() == before


def test_a_polynomial_too_costly_to_factor_stays_whole():
    x, y, z = sp.symbols("x y z")
    assert len(factors_of((x**2 - y**2 * z**2) ** 4 * (x**8 - y**6 * z**8 + y**2 + z**2))) == 1
