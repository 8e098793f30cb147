"""Sums of products of atoms, whose exponents may be fractions or symbolic.

An atom is a variable, a function's value, a prime, or a bracket that cannot be factored.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm, prod
from typing import Any

import flint
import sympy as sp

from critical_energy.proof.normal_form import exponents
from critical_energy.proof.normal_form.exponents import Exponent

Monomial = tuple[tuple[int, Exponent], ...]  # by atom, in ascending order
Polynomial = dict[Monomial, Fraction]
Product = tuple[Fraction, Monomial]

UNIT: Product = (Fraction(1), ())
_HIGHEST_DEGREE_FACTORED = 16
_MOST_TERMS_FACTORED = 60
# SymPy factors a dense array of coefficients, and takes minutes beyond this many, times the terms.
_MOST_WORK_FACTORED = 50_000


class OutOfBudget(Exception):
    """The work allowed is spent. It is counted, not timed, so that a verdict is repeatable."""


class Budget:
    def __init__(self, steps: int) -> None:
        self.left = steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise OutOfBudget


@dataclass(frozen=True)
class Atom:
    """If it has an expansion, the atom raised to `period` equals it. That holds earlier atoms."""

    expression: sp.Expr
    expansion: Polynomial | None = None
    period: int = 1


def total(polynomials: Iterable[Polynomial]) -> Polynomial:
    result: Polynomial = {}
    for polynomial in polynomials:
        for monomial, share in polynomial.items():
            result[monomial] = result.get(monomial, 0) + share
    return {monomial: share for monomial, share in result.items() if share}


def joined(a: Monomial, b: Monomial) -> Monomial:
    if not (a and b):
        return a or b
    powers = dict(a)
    for atom, exponent in b:
        powers[atom] = exponents.plus(powers[atom], exponent) if atom in powers else exponent
    return tuple((atom, powers[atom]) for atom in sorted(powers) if powers[atom] != 0)


def raised(monomial: Monomial, exponent: Exponent) -> Monomial:
    if exponent == 0:
        return ()
    return tuple((atom, exponents.times(own, exponent)) for atom, own in monomial)


def scaled(polynomial: Polynomial, share: Fraction | int, by: Monomial = ()) -> Polynomial:
    if not share:
        return {}
    return {joined(monomial, by): own * share for monomial, own in polynomial.items()}


def multiplied(products: Iterable[Product]) -> Product:
    share, monomial = UNIT
    for other_share, other in products:
        share, monomial = share * other_share, joined(monomial, other)
    return share, monomial


def single(product: Product) -> Polynomial:
    return {product[1]: product[0]} if product[0] else {}


def alone(atom: int, exponent: Exponent = 1) -> Product:
    return Fraction(1), ((atom, exponent),) if exponent != 0 else ()


def key_of(polynomial: Polynomial) -> frozenset[tuple[Monomial, Fraction]]:
    return frozenset(polynomial.items())


def _constant_power(monomial: Monomial, atom: int) -> int | Fraction:
    return exponents.constant_part(dict(monomial).get(atom, 0))


def _fraction(rational: Any) -> Fraction:
    return Fraction(int(rational.p), int(rational.q))


class Ring:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.atoms: list[Atom] = []
        self._index: dict[object, int] = {}
        self._factored: dict[object, Product] = {}

    def atom(
        self, expression: sp.Expr, expansion: Polynomial | None = None, period: int = 1
    ) -> int:
        if expression not in self._index:
            self._index[expression] = len(self.atoms)
            self.atoms.append(Atom(expression, expansion, period))
        return self._index[expression]

    def bracket(self, polynomial: Polynomial) -> int:
        """The atom that stands for a polynomial."""
        if len(polynomial) == 1:
            ((monomial, share),) = polynomial.items()
            if share == 1 and len(monomial) == 1 and monomial[0][1] == 1:
                return monomial[0][0]
        key = key_of(polynomial)
        if key not in self._index:
            self._index[key] = len(self.atoms)
            self.atoms.append(Atom(self.expression(polynomial), polynomial))
        return self._index[key]

    def opposite(self, atom: int) -> int | None:
        """An earlier atom that is the negative of this one."""
        other = self._index.get(key_of(scaled(self.opened(atom), -1)))
        return other if other is not None and other < atom else None

    def opened(self, atom: int) -> Polynomial:
        own = self.atoms[atom]
        return own.expansion if own.expansion and own.period == 1 else single(alone(atom))

    def expression(self, polynomial: Polynomial) -> sp.Expr:
        return sp.Add(
            *(
                sp.Mul(
                    exponents.as_sympy(share),
                    *(self.atoms[a].expression ** exponents.as_sympy(e) for a, e in monomial),
                )
                for monomial, share in polynomial.items()
            )
        )

    def times(self, a: Polynomial, b: Polynomial) -> Polynomial:
        self.budget.spend(len(a) * len(b))
        return total(scaled(a, share, monomial) for monomial, share in b.items())

    def power(self, polynomial: Polynomial, count: int) -> Polynomial:
        if len(polynomial) == 1:
            self.budget.spend(count)
            ((monomial, share),) = polynomial.items()
            return {raised(monomial, count): share**count}
        result = single(UNIT)
        for _ in range(count):
            self.budget.spend(1)
            result = self.times(result, polynomial)
        return result

    def cleared(self, polynomial: Polynomial) -> tuple[Monomial, Polynomial]:
        """A common factor, and the rest with no bracket left to a whole power. Zero is empty."""
        common: Monomial = ()
        below = len(self.atoms)
        while True:
            self.budget.spend(len(polynomial))
            present = (atom for monomial in polynomial for atom, _ in monomial if atom < below)
            below = max((atom for atom in present if self.atoms[atom].expansion), default=-1)
            if below < 0:
                return common, polynomial
            expansion, period = self.atoms[below].expansion or {}, self.atoms[below].period
            if period > 1:
                # Else 1/cos would become cos/(1 − sin²), whose sign is harder to see.
                lowest = min(int(_constant_power(each, below) // 1) for each in polynomial)
                common = joined(common, alone(below, lowest)[1])
                polynomial = scaled(polynomial, 1, alone(below, -lowest)[1])
            by_count: dict[int, Polynomial] = {}
            for monomial, share in polynomial.items():
                count = int(_constant_power(monomial, below) // period)
                rest = joined(monomial, alone(below, -count * period)[1])
                by_count.setdefault(count, {})[rest] = share
            least = min(by_count)
            common = joined(common, alone(below, least * period)[1])
            polynomial = total(
                self.times(terms, self.power(expansion, count - least)) if count > least else terms
                for count, terms in by_count.items()
            )

    def is_zero(self, polynomial: Polynomial) -> bool:
        return not self.cleared(polynomial)[1]

    def factored(self, polynomial: Polynomial) -> Product:
        key = key_of(polynomial)
        if key not in self._factored:
            common, rest = self.cleared(polynomial)
            if len(rest) < 2:
                monomial, share = next(iter(rest.items()), ((), Fraction(0)))
                self._factored[key] = share, joined(common, monomial)
            else:
                self._factored[key] = multiplied([(Fraction(1), common), *self._factors(rest)])
        return self._factored[key]

    def _factors(self, polynomial: Polynomial) -> list[Product]:
        """Factor over the rationals, with each kind of power of an atom as a variable."""
        rows = [
            {(a, term): share for a, e in monomial for term, share in exponents.parts(e).items()}
            for monomial in polynomial
        ]
        kinds = list(dict.fromkeys(kind for row in rows for kind in row))
        columns = [[row.get(kind, Fraction(0)) for row in rows] for kind in kinds]
        lowest = [min(column) for column in columns]
        steps = [
            Fraction(1, lcm(*((each - low).denominator for each in column)))
            for column, low in zip(columns, lowest, strict=True)
        ]
        degrees = [
            [int((each - low) / step) for each in column]
            for column, low, step in zip(columns, lowest, steps, strict=True)
        ]

        def monomial_of(shares: Iterable[Fraction]) -> Monomial:
            return multiplied(
                alone(atom, exponents.times(exponents.canonical(term), share))
                for (atom, term), share in zip(kinds, shares, strict=True)
                if share
            )[1]

        terms = dict(zip(zip(*degrees, strict=True), polynomial.values(), strict=True))
        share, factors = self._over_rationals(terms, degrees)
        result = [(share, monomial_of(lowest))]
        for factor, count in factors:
            own_share, atom = self._primitive(
                {
                    monomial_of(d * step for d, step in zip(row, steps, strict=True)): value
                    for row, value in factor.items()
                }
            )
            result.append((own_share**count, ((atom, count),)))
        return result

    def _over_rationals(
        self, terms: dict[tuple[int, ...], Fraction], degrees: list[list[int]]
    ) -> tuple[Fraction, list[tuple[dict[tuple[int, ...], Fraction], int]]]:
        is_irreducible = any(
            max(column) == 1 and sum(column) in (1, len(column) - 1) for column in degrees
        )
        work = len(terms) * prod(max(column) + 1 for column in degrees)
        is_large = max(map(max, degrees)) > _HIGHEST_DEGREE_FACTORED or work > _MOST_WORK_FACTORED
        if is_irreducible or is_large or len(terms) > _MOST_TERMS_FACTORED:
            return Fraction(1), [(terms, 1)]
        self.budget.spend(max(20 * len(terms) * len(degrees), work // 4))
        ring = flint.fmpq_mpoly_ctx.get(("x", len(degrees)), "lex")
        shares = {row: flint.fmpq(c.numerator, c.denominator) for row, c in terms.items()}
        share, factors = ring.from_dict(shares).factor()
        found = [
            ({tuple(map(int, row)): _fraction(c) for row, c in factor.terms()}, int(count))
            for factor, count in factors
        ]
        found.sort(key=lambda each: (max(each[0])[0], each[1], list(each[0].items())))
        return _fraction(share), found

    def _primitive(self, polynomial: Polynomial) -> tuple[Fraction, int]:
        """One atom for all the multiples of a polynomial."""
        order = sorted(polynomial, key=lambda m: [(a, exponents.sort_key(e)) for a, e in m])
        shares = polynomial.values()
        share = Fraction(gcd(*(c.numerator for c in shares)), lcm(*(c.denominator for c in shares)))
        share *= 1 if polynomial[order[0]] > 0 else -1
        return share, self.bracket({monomial: polynomial[monomial] / share for monomial in order})
