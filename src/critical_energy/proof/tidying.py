"""A shorter form of an expression, with factors that share an exponent gathered into one ratio."""

from collections.abc import Sequence
from contextlib import suppress

import sympy as sp

from critical_energy.expressions.conditions import definedness
from critical_energy.expressions.symbols import Constant
from critical_energy.proof.normal_form import exponents
from critical_energy.proof.normal_form.polynomials import OutOfBudget
from critical_energy.proof.signs.inference import Signs, size_of
from critical_energy.proof.solving.isolation import sign_absorbed


def tidied(expression: sp.Expr, conditions: Sequence[sp.Basic]) -> sp.Expr:
    # The normal form would strip constants of their units.
    if expression.has(Constant, sp.Piecewise):
        return sp.powsimp(expression)
    with suppress(OutOfBudget, ZeroDivisionError):
        signs = Signs([*conditions, *definedness(expression)], about=[expression], depth=2)
        return _shortest(expression, signs)
    return expression


def _shortest(node: sp.Expr, signs: Signs) -> sp.Expr:
    if not (node.is_Add or node.is_Mul or node.is_Pow):
        return node
    by_parts = node.func(*(_shortest(part, signs) for part in node.args))
    return min(_gathered(node, signs), by_parts, node, key=size_of)


def _gathered(node: sp.Expr, signs: Signs) -> sp.Expr:
    share, monomial = signs.normal.product(node)
    bases: dict[sp.Expr, sp.Expr] = {}
    for atom, own in monomial:
        exponent = sp.factor(exponents.as_sympy(own))
        side = -1 if exponent.could_extract_minus_sign() else 1
        bases[side * exponent] = (
            bases.get(side * exponent, 1) * signs.ring.atoms[atom].expression ** side
        )
    powers = (base**power for power, base in bases.items())
    return sign_absorbed(sp.Mul(exponents.as_sympy(share), *powers))
