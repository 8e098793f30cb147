"""Other forms of equations that cannot be solved one at a time."""

from collections.abc import Sequence

import sympy as sp

from critical_energy.expressions.conditions import Eq
from critical_energy.expressions.plain_signs import plain_signs
from critical_energy.expressions.symbols import variables_in, without_constants

_MOST_ROOTS = 40


def vanishing_terms(equation: sp.Basic) -> list[sp.Basic] | None:
    """A sum of terms of one sign is zero where each term is."""
    terms = sp.Add.make_args(equation.lhs - equation.rhs)
    if len(terms) < 2 or frozenset().union(*map(plain_signs, terms)) >= {-1, 1}:
        return None
    return [Eq(each, 0) for each in terms]


def triangular(equations: Sequence[sp.Basic]) -> list[sp.Basic] | None:
    """Small polynomial equations as a Gröbner basis, which has the same solutions."""
    sides = [without_constants(each.lhs - each.rhs) for each in equations]
    variables = variables_in(sides)
    if not 2 <= len(variables) <= min(3, len(sides)):
        return None
    if not all(each.is_polynomial(*variables) and sp.count_ops(each) < 40 for each in sides):
        return None
    if any(power.exp > 8 for each in sides for power in each.atoms(sp.Pow)):
        return None
    polynomials = [sp.Poly(each, *variables) for each in sides]
    if not all(each.domain in (sp.ZZ, sp.QQ) for each in polynomials):
        return None
    if sp.prod(each.total_degree() for each in polynomials) > _MOST_ROOTS:
        return None
    basis = sp.groebner(polynomials, *variables, order="grevlex")
    if basis.exprs == [1]:
        return [sp.false]
    if not basis.is_zero_dimensional:
        return None
    return [Eq(each, 0) for each in reversed(basis.fglm("lex").exprs)]
