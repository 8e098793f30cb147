"""Asymptotic series in a variable w that tends to ∞, each with a proved bound on what is left out.

An order is a product of powers of w, ln w, ln ln w, ..., and of exponentials of other orders.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

import sympy as sp

from critical_energy.expressions.conditions import Ne
from critical_energy.proof.calculus.facts import Facts, Unknown

# Pairs of a base and its exponent. Base n is the n-fold logarithm; base `order` is exp(order).
Order: TypeAlias = frozenset[tuple[Any, sp.Expr]]
Term: TypeAlias = tuple[sp.Expr, Order]
ONE: Order = frozenset()


class TooShort(Unknown):
    """All the terms that were kept have cancelled."""


class Series(NamedTuple):
    """Terms by falling order, whose coefficients may be zero, plus O(error)."""

    terms: tuple[Term, ...] = ()
    error: Order | None = None

    @property
    def bound(self) -> Order | None:
        return self.terms[0][1] if self.terms else self.error


def constant(value: Any) -> Series:
    return Series(((sp.S(value), ONE),) if value != 0 else ())


def level(depth: int, exponent: Any = 1) -> Order:
    return frozenset({(depth, sp.S(exponent))})


def joined(a: Order, b: Order) -> Order:
    powers = dict(a)
    for base, exponent in b:
        powers[base] = sp.expand(powers.get(base, 0) + exponent)
    return frozenset(each for each in powers.items() if each[1] != 0)


def raised(order: Order, exponent: Any) -> Order:
    return joined(ONE, frozenset((base, own * exponent) for base, own in order))


def logarithm(order: Order) -> list[Term]:
    terms = [(own, level(base + 1) if isinstance(base, int) else base) for base, own in order]
    return sorted(terms, key=lambda each: _name(each[1]))


def exponential(terms: Iterable[Term]) -> Order:
    result = ONE
    for share, order in terms:
        (base, own), *others = order
        is_logarithm = not others and own == 1 and isinstance(base, int) and base > 0
        result = joined(result, frozenset({(base - 1 if is_logarithm else order, share)}))
    return result


def _name(order: Order) -> str:
    """A key to sort by, so that questions come in the same sequence in every run."""
    return str(sorted((str(x) if isinstance(x, int) else _name(x), str(e)) for x, e in order))


class Asymptotics:
    """Arithmetic that keeps `length` terms."""

    def __init__(self, facts: Facts, length: int) -> None:
        self.facts, self.length = facts, length
        self._growths: dict[Order, int] = {}

    def growth(self, order: Order) -> int:
        """1 if it tends to ∞, −1 if to 0, and 0 if it is 1."""
        if order not in self._growths:
            if all(isinstance(base, int) for base, _ in order):
                shares = [own for _, own in sorted(order, key=lambda each: each[0])]
            else:
                shares = [share for share, _ in self._sorted(logarithm(order))]
            self._growths[order] = next(filter(None, map(self.facts.sign, shares)), 0)
        return self._growths[order]

    def compare(self, a: Order, b: Order) -> int:
        return 0 if a == b else self.growth(joined(a, raised(b, -1)))

    def collected(self, terms: Iterable[Term], errors: Iterable[Order | None] = ()) -> Series:
        error = None
        for each in errors:
            if each is not None and (error is None or self.compare(each, error) > 0):
                error = each
        kept = self._sorted(x for x in terms if error is None or self.compare(x[1], error) > 0)
        if len(kept) > self.length:
            return Series(tuple(kept[: self.length]), kept[self.length][1])
        return Series(tuple(kept), error)

    def add(self, *parts: Series) -> Series:
        return self.collected((x for each in parts for x in each.terms), (x.error for x in parts))

    def multiply(self, a: Series, b: Series) -> Series:
        pairs = ((a.error, b.bound), (b.error, a.bound))
        return self.collected(
            ((x * y, joined(m, n)) for x, m in a.terms for y, n in b.terms),
            (joined(m, n) for m, n in pairs if m is not None and n is not None),
        )

    def scaled(self, series: Series, share: Any, order: Order = ONE) -> Series:
        return self.multiply(series, Series(((sp.S(share), order),)))

    def trimmed(self, series: Series) -> Series:
        """With a first coefficient that is proved not to be zero, or with no terms."""
        for at, (share, _) in enumerate(series.terms):
            if self.facts.truth(Ne(share, 0)):
                return Series(series.terms[at:], series.error)
        return Series((), series.error)

    def sign(self, series: Series) -> int:
        """The sign that it has from some w on."""
        terms, error = self.trimmed(series)
        if not terms and error is not None:
            raise TooShort
        return self.facts.sign(terms[0][0]) if terms else 0

    def factored(self, series: Series) -> tuple[sp.Expr, Order, Series]:
        """As coefficient · order · (1 + small)."""
        terms, error = self.trimmed(series)
        if not terms:
            raise Unknown if error is None else TooShort
        share, order = terms[0]
        return share, order, self.scaled(Series(terms[1:], error), 1 / share, raised(order, -1))

    def parted(self, series: Series) -> tuple[Series, sp.Expr, Series]:
        """As large + constant + small. The large part is trimmed."""
        if series.error is not None and self.growth(series.error) >= 0:
            raise TooShort
        large, fixed, small = (
            tuple(each for each in series.terms if self.growth(each[1]) == growth)
            for growth in (1, 0, -1)
        )
        value = sp.Add(*(share for share, _ in fixed))
        return self.trimmed(Series(large)), value, Series(small, series.error)

    def composed(self, coefficients: Iterable[sp.Expr], small: Series) -> Series:
        """An analytic function of something small, from its first Taylor coefficients."""
        parts, power = [], constant(1)
        for _, share in zip(range(self.length), coefficients, strict=False):
            parts.append(self.scaled(power, share))
            power = self.multiply(power, small)
            if power.bound is None:
                break
        return self.add(*parts, Series((), power.bound))

    def _sorted(self, terms: Iterable[Term]) -> list[Term]:
        result: list[Term] = []
        for share, order in terms:
            self.facts.budget.spend(10)
            if share == 0:
                continue
            at = next((n for n, x in enumerate(result) if self.compare(order, x[1]) >= 0), None)
            if at is None:
                result.append((share, order))
            elif self.compare(order, result[at][1]) == 0:
                result[at] = result[at][0] + share, result[at][1]
            else:
                result.insert(at, (share, order))
        return [each for each in result if each[0] != 0]
