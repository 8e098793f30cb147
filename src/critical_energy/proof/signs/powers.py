"""Signs found by comparing powers, roots and logarithms."""

from fractions import Fraction
from math import lcm

import sympy as sp

from critical_energy.expressions.evaluation import Undefined, evaluate, rounded
from critical_energy.expressions.plain_signs import ANY, SignSet, of_product, of_sum
from critical_energy.proof.normal_form import exponents
from critical_energy.proof.normal_form.polynomials import (
    Monomial,
    Polynomial,
    joined,
    raised,
    scaled,
    total,
)
from critical_energy.proof.signs.bounds import HIGHEST_DEGREE
from critical_energy.proof.signs.oracle import Oracle


def by_comparison(signs: Oracle, polynomial: Polynomial, seen: SignSet) -> SignSet:
    """Two sides that are not negative compare as any positive power of them does."""
    kinds: dict[Monomial, Polynomial] = {}
    for monomial, share in polynomial.items():
        kind = tuple((a, rest) for a, e in monomial if (rest := _beyond_whole(e)) != 0)
        kinds.setdefault(kind, {})[monomial] = share
    if len(kinds) == 2:
        first, second = kinds.values()
        return _compared(signs, first, second)
    roots = [atom for kind in kinds for atom, exponent in kind if exponent == Fraction(1, 2)]
    if not roots:
        return ANY
    root = max(roots), Fraction(1, 2)
    first, second = (
        total(terms for kind, terms in kinds.items() if (root in kind) is has)
        for has in (True, False)
    )
    return _compared(signs, first, second, squared=True)


def by_logarithms(signs: Oracle, polynomial: Polynomial, seen: SignSet) -> SignSet:
    """A sum of logarithms has the sign of the product less one."""
    factors: list[tuple[sp.Expr, Fraction]] = []
    for monomial, share in polynomial.items():
        node = signs.ring.atoms[monomial[0][0]].expression if monomial else None
        if len(monomial) != 1 or monomial[0][1] != 1 or not isinstance(node, sp.log):
            return ANY
        factors.append((node.args[0], share))
    if max(abs(share) for _, share in factors) > HIGHEST_DEGREE:
        return ANY
    return signs.of(sp.Mul(*(base ** exponents.as_sympy(share) for base, share in factors)) - 1)


def by_rising(signs: Oracle, polynomial: Polynomial, seen: SignSet) -> SignSet:
    """Two values of a function that only rises compare as its arguments do."""
    if len(polynomial) != 2 or sum(polynomial.values(), Fraction(0)) != 0:
        return ANY
    nodes = []
    for monomial in sorted(polynomial, key=polynomial.__getitem__):
        if len(monomial) != 1 or monomial[0][1] != 1:
            return ANY
        nodes.append(signs.ring.atoms[monomial[0][0]].expression)
    lower, upper = nodes
    if lower.func != upper.func or lower.func not in (sp.atan, sp.asin, sp.erf):
        return ANY
    return signs.of(upper.args[0] - lower.args[0])


def _beyond_whole(exponent: exponents.Exponent) -> exponents.Exponent:
    return exponents.plus(exponent, -int(exponents.constant_part(exponent) // 1))


def _compared(signs: Oracle, a: Polynomial, b: Polynomial, squared: bool = False) -> SignSet:
    """The sign of a + b."""
    ring = signs.ring
    of_a, of_b = signs.of_polynomial(a), signs.of_polynomial(b)
    if of_a >= {-1, 1} and not of_b >= {-1, 1}:
        a, b, of_a, of_b = b, a, of_b, of_a
    if of_a >= {-1, 1} or not a or not b:
        return ANY
    side = -1 if -1 in of_a else 1
    if -side not in of_b:
        return of_sum(of_a, of_b)
    if squared or side in of_b:
        larger = signs.of_polynomial(total([ring.times(a, a), scaled(ring.times(b, b), -1)]))
    else:
        larger = _larger_in_size(signs, scaled(a, side), scaled(b, -side))
        larger |= {0} if 0 in of_a & of_b else set()
    if side in of_b:
        return ANY if -1 in larger else frozenset(side * each for each in larger | {1})
    return frozenset(side * each for each in larger)


def _larger_in_size(signs: Oracle, a: Polynomial, b: Polynomial) -> SignSet:
    """The sign of a − b, neither negative, from the root of a/b that has whole exponents."""
    normal, (above, below) = signs.normal, map(signs.ring.factored, (a, b))
    if not (above[0] and below[0]):
        return ANY
    ratio = joined(normal.nonnegative_factors(above), raised(normal.nonnegative_factors(below), -1))
    scale = next((e for _, e in ratio if not exponents.is_rational(e)), 1)
    direction = signs.of(exponents.as_sympy(scale))
    ratio = raised(ratio, exponents.canonical(1 / exponents.as_sympy(scale)))
    if direction >= {-1, 1} or not all(exponents.is_rational(e) for _, e in ratio):
        return ANY
    whole = _with_whole_exponents(ratio)
    larger = _against_one(signs, whole) if whole is not None else _against_a_number(signs, ratio)
    return of_product(larger, direction)


def _with_whole_exponents(ratio: Monomial) -> Monomial | None:
    whole = raised(ratio, lcm(*(Fraction(e).denominator for _, e in ratio)))
    return whole if all(abs(Fraction(e)) <= 2 * HIGHEST_DEGREE for _, e in whole) else None


def _against_one(signs: Oracle, ratio: Monomial, one: Fraction = Fraction(1)) -> SignSet:
    top = tuple((atom, e) for atom, e in ratio if e > 0)
    bottom = tuple((atom, -e) for atom, e in ratio if e < 0)
    return signs.of_polynomial(total([{top: Fraction(1)}, {bottom: -one}]))


def _against_a_number(signs: Oracle, ratio: Monomial) -> SignSet:
    """With exponents such as 0.833: c·xᵉ against 1 is x against a number, which is enclosed."""
    fixed = tuple(each for each in ratio if signs.ring.atoms[each[0]].expression.is_number)
    varying = tuple(each for each in ratio if each not in fixed)
    scale = 1 / abs(Fraction(varying[0][1])) if varying else Fraction(1)
    base = _with_whole_exponents(raised(varying, scale))
    if base is None:
        return ANY
    root = Fraction(base[0][1]) / Fraction(varying[0][1]) if varying else scale
    try:
        level = rounded(
            evaluate(signs.ring.expression({raised(fixed, -root): Fraction(1)}), {}), 25
        )
    except Undefined:
        return ANY
    for side in (1, -1):
        if -side not in _against_one(signs, base, level * (1 + Fraction(side, 10**20))):
            return frozenset({side})
    return ANY
