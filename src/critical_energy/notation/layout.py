"""Arranging an expression as an author would write it, before it is put into any notation.

SymPy sorts terms for its own ends and spreads powers and coefficients over products and sums. This
module undoes that, and never changes the value.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

import sympy as sp

from critical_energy.expressions.symbols import Constant
from critical_energy.notation.numerals import exact_decimal, is_decimal


@dataclass(frozen=True)
class Sum:
    """Terms, each with its sign: +, -, ± or ∓. A lone term has no plus."""

    terms: tuple[tuple[str, "Node"], ...]


@dataclass(frozen=True)
class Quotient:
    above: tuple["Node", ...]
    below: tuple["Node", ...] = ()


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True)
class Root:
    radicand: "Node"


@dataclass(frozen=True)
class Leaf:
    """A symbol, a function or anything else that has no order to choose."""

    expression: sp.Basic


Node = Sum | Quotient | Power | Root | Leaf | Decimal


@dataclass(frozen=True)
class _Factor:
    base: sp.Expr
    exponent: sp.Expr
    divides: bool


class Layout:
    """Arranges the parts of one expression."""

    def __init__(self, whole: sp.Basic) -> None:
        self._is_a_name = whole.is_Symbol
        self._exponent_symbols = {
            symbol for power in whole.atoms(sp.Pow) for symbol in power.exp.free_symbols
        }

    def arrange(self, expression: sp.Expr) -> Node:
        if expression.is_Add and _content(expression) == 1:
            return self._sum(expression)
        sign, node = self._term(expression)
        return node if sign == "+" else Sum(((sign, node),))

    def _term(self, term: sp.Expr) -> tuple[str, Node]:
        factors = sp.Mul.make_args(term)
        others = [each for each in factors if getattr(each, "latex", "") != r"\pm"]
        is_either = len(others) == len(factors) - 1 and not self._is_a_name
        negative, node = self._product(sp.Mul(*others, evaluate=False) if is_either else term)
        return ("±∓" if is_either else "+-")[negative], node

    def _sum(self, expression: sp.Add) -> Sum:
        terms = sorted(expression.args, key=lambda term: (_places(term), _degree(term)))
        # Authors write 1 + ν, but α + 1 for an exponent, wherever it stands.
        if expression.free_symbols <= self._exponent_symbols:
            terms.sort(key=lambda term: not term.free_symbols)
        signed = [self._term(term) for term in terms]
        if _is_series(terms):
            first = next((i for i, (sign, _) in enumerate(signed) if sign == "+"), 0)
            signed.insert(0, signed.pop(first))
        else:
            signed.sort(key=lambda term: (term[0] in "±∓", term[0] == "-"))
        return Sum(tuple(signed))

    def _product(self, expression: sp.Expr) -> tuple[bool, Node]:
        coefficient, factors = _split(expression)
        negative, factors = _turn_differences(bool(coefficient < 0), factors)
        size, factors = _unrationalise(abs(coefficient), factors)
        factors = _with_common_logarithm(factors)
        if size.p == 1 < size.q <= 10 and factors and all(each.divides for each in factors):
            above: list[Node] = []
            below = _coefficient(1 / size, alone=False)[0]
        else:
            above, below = _coefficient(size, alone=not factors)
        for group in sorted(_share_exponents(factors), key=_rank):
            divides = all(factor.divides for factor in group)
            (below if divides else above).append(self._power(group, divides))
        return negative, _quotient(above, below)

    def _power(self, group: list[_Factor], inverted: bool) -> Node:
        exponent = group[0].exponent
        if len(group) > 1:
            parts = [each.base if each.divides == inverted else 1 / each.base for each in group]
            factors = {factor for part in parts for factor in sp.Mul.make_args(part)}
            cancels = any(each.is_Symbol and 1 / each in factors for each in factors)
            cancels |= sum(each.is_Rational for each in parts) > 1
            base = self.arrange(sp.Mul(*parts, evaluate=cancels))
        elif exponent != 1 or group[0].base.is_Rational:
            base = self.arrange(group[0].base)
        elif group[0].base.is_Add:
            base = self._sum(group[0].base)
        else:
            base = Leaf(group[0].base)
        if exponent == 1:
            return base
        return Root(base) if exponent == sp.S.Half else Power(base, self.arrange(exponent))


def with_modulus(elliptic: sp.Expr) -> tuple[sp.Expr, ...]:
    """The arguments of an elliptic integral, with the modulus k in place of SymPy's m = k²."""
    *others, parameter = elliptic.args
    powers = [each.as_base_exp() for each in sp.Mul.make_args(parameter)]
    halved = (base ** (power / 2) for base, power in powers if power.is_even)
    rest = sp.Mul(*(base**power for base, power in powers if not power.is_even))
    return *others, sp.Mul(*halved) * sp.sqrt(rest)


def reading_order(expressions: Iterable[sp.Basic]) -> list[sp.Basic]:
    """Sort the arguments of a symmetric function by their symbols' declarations, numbers last."""
    return sorted(expressions, key=lambda x: (not _places(x), _places(x), sp.default_sort_key(x)))


def _with_common_logarithm(factors: list[_Factor]) -> list[_Factor]:
    """SymPy turns log(x, 10) into log(x)/log(10)."""
    ten = _Factor(sp.log(10), sp.S.One, True)
    logs = [x for x in factors if isinstance(x.base, sp.log) and x.exponent == 1 and not x.divides]
    if ten not in factors or len(logs) != 1 or len(logs[0].base.args) != 1:
        return factors
    common = replace(logs[0], base=sp.log(logs[0].base.args[0], 10, evaluate=False))
    return [common, *(each for each in factors if each not in (ten, logs[0]))]


def _quotient(above: list[Node], below: list[Node]) -> Node:
    if len(above) == 1 and not below:
        return above[0]
    return Quotient(tuple(above), tuple(below)) if above or below else Decimal(1)


def _coefficient(size: sp.Rational, alone: bool) -> tuple[list[Node], list[Node]]:
    if size.q == 1 or is_decimal(size):
        return ([] if size == 1 else [exact_decimal(size) or Decimal(0)]), []
    if not alone and size.p >= 10 and is_decimal(1 / size):
        return [], _coefficient(1 / size, alone)[0]
    return ([] if size.p == 1 else [Decimal(size.p)]), [Decimal(size.q)]


def _split(expression: sp.Expr) -> tuple[sp.Rational, list[_Factor]]:
    """The rational coefficient and the other factors, with no exponent negative."""
    coefficient, factors = sp.S.One, []
    pending = [expression]
    while pending:
        part = pending.pop(0)
        if part.is_Mul:
            pending[:0] = part.args
        elif part.is_Rational and 1 in (abs(coefficient), abs(part)):
            coefficient *= part
        elif part.is_Number and part.is_extended_negative:
            pending[:0] = [sp.S.NegativeOne, -part]
        else:
            factors.append(_factor(part))
    for index, factor in enumerate(factors):
        is_plain = factor.base.is_Add and factor.exponent in (1, 2, 3)
        content = _content(factor.base) if is_plain else sp.S.One
        if content != 1 and (factor.exponent == 1 or content.is_Integer):
            coefficient *= content ** (-factor.exponent if factor.divides else factor.exponent)
            terms = (term / content for term in factor.base.args)
            factors[index] = replace(factor, base=sp.Add(*terms, evaluate=False))
    return coefficient, factors


def _factor(part: sp.Expr) -> _Factor:
    base, exponent = part.args if part.is_Pow else (part, sp.S.One)
    divides = all(_is_subtracted(term) for term in sp.Add.make_args(exponent))
    exponent = -exponent if divides else exponent
    if exponent == 1 and (base.is_Mul or base.is_Pow):
        return _Factor(sp.UnevaluatedExpr(base), exponent, divides)
    return _Factor(base, exponent, divides)


def _is_subtracted(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_extended_negative)


def _content(total: sp.Add) -> sp.Rational:
    """The coefficient that SymPy spread over a sum: 2 of 2 − 2ν, 1/2 of α/2 + 1/2."""
    sizes = [abs(term.as_coeff_Mul(rational=True)[0]) for term in total.args]
    if not total.free_symbols or 0 in sizes or len({size.q for size in sizes}) > 1:
        return sp.S.One
    if len(set(sizes)) > 1 and any(is_decimal(size) or size.p > 16 for size in sizes):
        return sp.S.One
    return sp.Rational(math.gcd(*(size.p for size in sizes)), sizes[0].q)


def _turn_differences(negative: bool, factors: list[_Factor]) -> tuple[bool, list[_Factor]]:
    """Write −(D − 1) as 1 − D, and (D − 1)/(R − 1) as (1 − D)/(1 − R)."""
    sums = [i for i, each in enumerate(factors) if each.base.is_Add and each.exponent.is_Integer]
    odd = [i for i in sums if factors[i].exponent.is_odd]
    turned = [i for i in odd if negative + len(odd) > 1 and _is_backwards(factors[i].base)]
    if turned:
        # As many as leave no minus sign in front.
        turned = turned[: len(turned) - (len(turned) + negative) % 2]
        negative = False
    turned += [
        i
        for i in sums
        if i not in odd and factors[i].base.as_coeff_Add()[0] < 0 and _is_backwards(factors[i].base)
    ]
    return negative, [
        replace(each, base=sp.Add(*(-term for term in each.base.args), evaluate=False))
        if i in turned
        else each
        for i, each in enumerate(factors)
    ]


def _is_backwards(total: sp.Add) -> bool:
    """Whether a sum is negative at its symbols' typical values."""
    if all(_is_subtracted(term) for term in total.args):
        return True
    typical = {symbol: getattr(symbol, "example", None) for symbol in total.free_symbols}
    if None in typical.values() or total.has(sp.Derivative, sp.Integral, sp.Limit):
        return False
    if not all(isinstance(each, sp.log | sp.exp) for each in total.atoms(sp.Function)):
        return False
    value = total.xreplace({symbol: sp.N(number) for symbol, number in typical.items()})
    return bool(value.is_extended_negative) and any(map(_is_subtracted, total.args))


def _unrationalise(size: sp.Rational, factors: list[_Factor]) -> tuple[sp.Rational, list[_Factor]]:
    """Write √2/2 as 1/√2, so that K/√(2πr) can come together again."""
    for index, factor in enumerate(factors):
        if factor.base.is_Integer and factor.exponent == sp.S.Half and not factor.divides:
            shared = sp.Integer(math.gcd(factor.base.p, size.q))
            if shared > 1 and factor.base > 0 and (size.p == 1 or not is_decimal(size)):
                roots = [(factor.base / shared, False), (shared, True)]
                if size.p == 1 and shared == factor.base == 10 and size.q > 10:
                    # A change of unit: 1/√1000.
                    roots, size = [(size.q**2 / shared, True)], 1 / shared
                kept = [_Factor(base, sp.S.Half, divides) for base, divides in roots if base != 1]
                return size * shared, [*factors[:index], *kept, *factors[index + 1 :]]
    return size, factors


def _share_exponents(factors: list[_Factor]) -> list[list[_Factor]]:
    """Group the factors that go under one power or root."""
    by_exponent: dict[sp.Expr, list[_Factor]] = {}
    for factor in factors:
        by_exponent.setdefault(factor.exponent, []).append(factor)
    groups = []
    for exponent, group in by_exponent.items():
        if exponent.is_Integer:
            is_ratio = exponent != 1 and len({each.divides for each in group}) == 2
            joined = group if is_ratio else []
        else:
            # √x √y is not √(xy) if both are negative.
            doubtful = [each for each in group if not each.base.is_nonnegative]
            joined = [each for each in group if len(doubtful) < 2 or each not in doubtful]
        groups += [joined] if joined else []
        groups += [[each] for each in group if each not in joined]
    return groups


def _rank(group: list[_Factor]) -> tuple[Any, ...]:
    """Numbers, π, symbols, brackets, roots, functions; among equals, the order of declaration."""
    base, exponent = group[0].base, group[0].exponent
    kind: float
    if base.has(sp.Integral, sp.Limit, sp.Sum, sp.Product, sp.Piecewise):
        kind = 8
    elif exponent == sp.S.Half:
        kind = 1 if all(each.base.is_Rational for each in group) else 6
    elif len(group) > 1 or base.is_Mul or base.is_Pow:
        kind = 5
    elif base.is_Add or isinstance(base, sp.Abs):
        kind = 4 if sp.count_ops(base) < 5 else 5.5
    elif base.is_Number or isinstance(base, Constant):
        kind = 0
    elif base.is_Atom:
        kind = 3 if exponent.free_symbols else 2
    else:
        kind = 7
    places = sorted(place for each in group for place in _places(each.base))
    return kind, places, isinstance(base, sp.cos)


def _places(expression: sp.Basic) -> list[tuple[tuple[str, int], str]]:
    """The declarations of the symbols that say what a term is about: exponents do not."""
    if expression.is_Symbol:
        position = getattr(expression, "position", ("~", 0))
        return [] if isinstance(expression, Constant) else [(position, expression.name)]
    if expression.is_Pow:
        return _places(expression.base) or _places(expression.exp)
    return sorted({place for part in expression.args for place in _places(part)})


def _degree(term: sp.Expr) -> float:
    powers = (part.as_base_exp() for part in sp.Mul.make_args(term) if part.free_symbols)
    return max(
        (abs(float(power)) if power.is_Number else math.inf for _, power in powers), default=0
    )


def _is_series(terms: list[sp.Expr]) -> bool:
    """Whether the terms are powers of one quantity, whose order matters more than their signs."""
    varying = [term for term in terms if term.free_symbols]
    return (
        len({frozenset(term.free_symbols) for term in varying}) == 1
        and len({_degree(term) for term in varying}) == len(varying) > 1
    )
