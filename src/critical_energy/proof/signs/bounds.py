"""Signs of polynomials in an atom that lies between bounds."""

from collections.abc import Iterator
from math import comb

import sympy as sp

from critical_energy.expressions.plain_signs import ANY, SignSet
from critical_energy.expressions.symbols import Variable
from critical_energy.proof.normal_form import exponents
from critical_energy.proof.normal_form.polynomials import (
    UNIT,
    Polynomial,
    raised,
    scaled,
    single,
    total,
)
from critical_energy.proof.signs.oracle import Oracle

HIGHEST_DEGREE = 24
_PI_BOUNDS = sp.Rational(314159265358, 10**11), sp.Rational(314159265359, 10**11)

_Bound = tuple[Polynomial, bool] | None  # and whether the atom never reaches it


def by_bounds(signs: Oracle, polynomial: Polynomial, seen: SignSet) -> SignSet:
    """Between bounds, a polynomial is a weighted mean of its Bernstein coefficients."""
    result = ANY
    for atom in atoms_in(polynomial):
        coefficients = _coefficients(polynomial, atom)
        for low, high in _bounds(signs, atom) if coefficients else ():
            result &= _between(signs, coefficients, low, high)
            if len(result) < 3:
                return result
    return result


def by_roots(signs: Oracle, polynomial: Polynomial, seen: SignSet) -> SignSet:
    """A polynomial in one variable has one sign if Sturm's theorem finds no root in the range."""
    atoms = atoms_in(polynomial)
    if len(atoms) > 1 or not (coefficients := _coefficients(polynomial, atoms[0])):
        return ANY
    shares = [exponents.as_sympy(each.get((), 0)) for each in reversed(coefficients)]
    whole = sp.Poly(shares, sp.Symbol("x"), domain=sp.QQ)
    lows, highs = (
        [exponents.as_sympy(end[0].get((), 0)) for end in ends if end and set(end[0]) <= {()}]
        for ends in zip((None, None), *_bounds(signs, atoms[0]), strict=True)
    )
    low, high = max(lows, default=None), min(highs, default=None)
    if (low is not None and high is not None and low > high) or whole.count_roots(low, high):
        return ANY
    return frozenset({int(sp.sign(whole.eval(next(x for x in (low, high, 0) if x is not None))))})


def by_discriminant(signs: Oracle, polynomial: Polynomial, seen: SignSet) -> SignSet:
    """A quadratic without two real roots has the sign of its leading coefficient."""
    for atom in atoms_in(polynomial):
        if len(terms := _coefficients(polynomial, atom)) == 3 and all(terms):
            c, b, a = terms
            gap = total([scaled(signs.ring.times(a, c), 4), scaled(signs.ring.times(b, b), -1)])
            if -1 in signs.seen(gap) or (leading := signs.of_polynomial(a)) not in ({1}, {-1}):
                continue
            if -1 not in (room := signs.of_polynomial(gap)):
                return leading | (room & {0})
    return ANY


def atoms_in(polynomial: Polynomial) -> list[int]:
    return sorted({atom for monomial in polynomial for atom, _ in monomial}, reverse=True)


def _coefficients(polynomial: Polynomial, atom: int) -> list[Polynomial]:
    """Of the powers 0, 1, 2, ... of the atom, or none if it has another kind of power."""
    by_degree: dict[int, Polynomial] = {}
    for monomial, share in polynomial.items():
        degree = dict(monomial).get(atom, 0)
        if not isinstance(degree, int) or not 0 <= degree <= HIGHEST_DEGREE:
            return []
        rest = tuple(each for each in monomial if each[0] != atom)
        by_degree.setdefault(degree, {})[rest] = share
    return [by_degree.get(degree, {}) for degree in range(max(by_degree) + 1)]


def _bounds(signs: Oracle, atom: int) -> Iterator[tuple[_Bound, _Bound]]:
    node = signs.ring.atoms[atom].expression
    lows: list[_Bound] = []
    highs: list[_Bound] = []
    for fact, is_strict in signs.facts:
        terms = _coefficients(fact, atom)
        if len(terms) == 2 and len(terms[1]) == 1:
            ((monomial, share),) = terms[1].items()
            slope = signs.of_product((share, monomial), depth=0)
            if slope in ({1}, {-1}):
                bound = scaled(terms[0], -1 / share, raised(monomial, -1))
                (lows if 1 in slope else highs).append((bound, is_strict))
    ends: list[tuple[sp.Expr, bool]] = []
    if isinstance(node, Variable):
        ends = [(node.range.low, not node.range.low_closed)]
        ends += [(node.range.high, not node.range.high_closed)]
    elif isinstance(node, sp.sin | sp.cos | sp.sign | sp.erf):
        ends = [(sp.S.NegativeOne, False), (sp.S.One, False)]
    elif isinstance(node, sp.atan | sp.asin):
        ends = [(side * sp.pi / 2, isinstance(node, sp.atan)) for side in (-1, 1)]
    elif node is sp.pi:
        ends = [(each, True) for each in _PI_BOUNDS]
    for found, (end, is_open) in zip((lows, highs), ends, strict=False):
        if end.is_finite:
            found.append((signs.normal.polynomial(end), is_open))
    for low in lows or [None]:
        for high in highs or [None]:
            if low or high:
                yield low, high


def _between(signs: Oracle, coefficients: list[Polynomial], low: _Bound, high: _Bound) -> SignSet:
    """Put x = (low + high·t)/(1 + t), or a bound ± t, and look at the coefficients of t ≥ 0."""
    ring, degree = signs.ring, len(coefficients) - 1
    start, is_open = low or high or ({}, False)
    is_bounded = low is not None and high is not None
    step = high[0] if low and high else scaled(single(UNIT), 1 if low else -1)
    if not is_bounded and not start and low:
        return ANY  # That would ask the same question again.
    new: list[list[Polynomial]] = [[] for _ in coefficients]
    for power, coefficient in enumerate(coefficients):
        spare = degree - power if is_bounded else 0
        for steps in range(power + 1) if coefficient else ():
            term = ring.times(ring.power(start, power - steps), ring.power(step, steps))
            term = ring.times(coefficient, term)
            for extra in range(spare + 1):
                new[steps + extra].append(scaled(term, comb(power, steps) * comb(spare, extra)))
    weights = [total(each) for each in new]
    if frozenset().union(*map(signs.seen, weights)) >= {-1, 1}:
        return ANY
    found: list[SignSet] = []
    for weight in weights:
        found.append(signs.of_polynomial(weight))
        if frozenset().union(*found) >= {-1, 1}:
            return ANY
    may_vanish = all(0 in each for each in found) or (not is_open and 0 in found[0])
    if low and high and not high[1] and 0 in found[-1]:
        may_vanish = True
    return frozenset().union(*found) - {0} | ({0} if may_vanish else set())
