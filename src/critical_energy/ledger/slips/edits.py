"""The small edits that a slip of the pen makes, for the search for slips and the mutation tests.

The set is closed under undoing, as far as SymPy's automatic simplification allows.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from itertools import combinations, pairwise

import sympy as sp

from critical_energy.expressions.symbols import Constant, Variable, constant
from critical_energy.ledger.slips import wordings
from critical_energy.ledger.slips.trees import (
    Path,
    evaluated,
    plus,
    powers_in,
    put,
    raised_to,
    renamed,
    sites,
    times,
    unsigned,
    without,
)
from critical_energy.notation.numerals import exact_decimal
from critical_energy.notation.text_printer import text

_Change = tuple["Kind", sp.Basic, str, tuple[sp.Basic, ...]]

_HALF = sp.Rational(1, 2)
_LN_10 = sp.log(10)
_DECADES = (1, -1, 2, -2, 3, -3, 6, -6)
_USUAL_FACTORS = (sp.S(2), sp.S(3), sp.S(4), sp.pi, sp.sqrt(2), sp.sqrt(sp.pi))
_LOOKALIKES = {sp.sin: sp.cos, sp.cos: sp.sin, sp.sinh: sp.cosh, sp.cosh: sp.sinh}
_MOST_DIGITS = 8
_MOST_FACTORS_PARTED = 6


class Kind(StrEnum):
    """In the order in which they are offered as explanations."""

    SIGN = "sign"
    ROOT = "root"
    BRACKET = "bracket"
    POWER_OF_TEN = "power of ten"
    UNITY = "taken as 1"
    EXPONENT = "exponent"
    SYMBOL = "symbol"
    FACTOR = "factor"
    DIGIT = "digit"
    TERM = "term"


@dataclass(frozen=True)
class Edit:
    """Put `replacement` at `path`, the indices into `args` that lead down from the whole.

    `replacement` is unevaluated, because most edits are discarded after a glance at their value.
    """

    kind: Kind
    path: Path
    replacement: sp.Basic
    wording: str
    subjects: tuple[sp.Basic, ...]

    @property
    def description(self) -> str:
        return self.wording.format(*(_phrase(evaluated(each)) for each in self.subjects))

    def applied_to(self, whole: sp.Basic) -> sp.Basic:
        return put(whole, self.path, evaluated(self.replacement))


def edits_of(
    whole: sp.Basic, symbols: Sequence[Variable], kinds: Collection[Kind] = tuple(Kind)
) -> Iterator[Edit]:
    """Every single edit of an expression or a comparison, which may bring in one of `symbols`."""
    # Nobody typed the ln 10 by which SymPy divides in lg x.
    untyped = {_LN_10, 1 / _LN_10} if whole.has(1 / _LN_10) else set()
    for path, node, parent in sites(whole):
        for kind, replacement, wording, subjects in _changes(node, parent, symbols, kinds):
            if kind in kinds and untyped.isdisjoint(subjects):
                yield Edit(kind, path, replacement, wording, subjects)


def _changes(
    node: sp.Basic, parent: sp.Basic | None, symbols: Sequence[Variable], kinds: Collection[Kind]
) -> Iterator[_Change]:
    if node.is_Relational:
        yield from _of_comparison(node)
        return
    if node.is_Rational or isinstance(node, Constant):
        yield from _of_number(node) if Kind.DIGIT in kinds else ()
    elif node in symbols:
        for other in symbols:
            if other != node:
                yield Kind.SYMBOL, other, "write {} for {}", (other, node)
    elif node.is_Add:
        yield from _of_sum(node)
    elif node.is_Mul:
        yield from _of_product(node)
    elif node.is_Pow:
        yield from _of_power(node)
    elif node.func in _LOOKALIKES:
        other = _LOOKALIKES[node.func](*node.args, evaluate=False)
        yield Kind.SYMBOL, other, "write {} for {}", (other, node)
    elif isinstance(node, sp.log) and node != _LN_10:
        yield _other_base(node, parent)
    if (parent is None or parent.is_Relational) and Kind.SYMBOL in kinds:
        yield from _of_all_occurrences(node, symbols)
    if not isinstance(parent, sp.Mul) and node != 0:
        yield Kind.SIGN, times(-1, node), *wordings.of_sign(node, parent)
        if Kind.FACTOR in kinds or Kind.POWER_OF_TEN in kinds:
            is_exponent = isinstance(parent, sp.Pow) and node == parent.exp
            # SymPy may never finish building a millionth power.
            yield from _scaled(node, symbols, _DECADES[:2] if is_exponent else _DECADES)
    if node in (0, 1, -1):
        return
    if isinstance(parent, sp.Add) and node.is_Atom and unsigned(node) == node:
        yield Kind.UNITY, sp.S.One, "write 1 for {}", (node,)
    if not node.is_Pow and not (isinstance(parent, sp.Pow) and node == parent.base):
        yield from _raised(node, parent)


def _other_base(logarithm: sp.log, parent: sp.Basic | None) -> _Change:
    if isinstance(parent, sp.Mul) and 1 / _LN_10 in parent.args:
        return Kind.SYMBOL, times(logarithm, _LN_10), "write ln {0} for lg {0}", logarithm.args
    return Kind.SYMBOL, times(logarithm, 1 / _LN_10), "write lg {0} for ln {0}", logarithm.args


def _of_comparison(comparison: sp.Rel) -> Iterator[_Change]:
    if comparison.rel_op not in ("==", "!="):
        opposite = comparison.func(comparison.rhs, comparison.lhs, evaluate=False)
        yield Kind.SIGN, opposite, "reverse the inequality", ()
    if comparison.rel_op in ("<", ">"):
        weaker = sp.Rel(*comparison.args, comparison.rel_op + "=", evaluate=False)
        yield Kind.SIGN, weaker, "allow equality", ()


def _scaled(
    term: sp.Expr, symbols: Sequence[Variable], decades: Sequence[int]
) -> Iterator[_Change]:
    """Edits of a whole term, side, exponent, base or argument."""
    size = unsigned(term)
    for decade in decades:
        wording = f"{'multiply' if decade > 0 else 'divide'} {{}} by {10 ** abs(decade)}"
        yield Kind.POWER_OF_TEN, times(sp.S(10) ** decade, term), wording, (size,)
    for factor in (*_USUAL_FACTORS, *symbols):
        if term.is_Rational and factor.is_Rational:
            for other in (term * factor, term / factor):
                yield Kind.FACTOR, other, "write {} for {}", (abs(other), size)
            continue
        yield Kind.FACTOR, times(term, factor), "multiply {} by {}", (size, factor)
        yield Kind.FACTOR, times(term, raised_to(factor, -1)), "divide {} by {}", (size, factor)


def _raised(node: sp.Expr, parent: sp.Basic | None = None) -> Iterator[_Change]:
    sign, size = (-1, -node) if node.is_Mul and node.args[0] == -1 else (1, node)
    for kind, exponent in ((Kind.ROOT, _HALF), (Kind.EXPONENT, 2), (Kind.EXPONENT, -1)):
        raised = times(sign, raised_to(size, exponent))
        yield kind, raised, *wordings.of_raising(size, sp.S(exponent), parent)


def _other_exponents(exponent: sp.Expr) -> Iterator[sp.Expr]:
    others = (sp.sign(exponent.as_coeff_Mul()[0]), exponent + 1, exponent - 1, 2 * exponent)
    for other in dict.fromkeys((*others, exponent / 2, 1 / exponent, -exponent)):
        if other not in (exponent, 0):
            yield other


def _exponent_change(base: sp.Expr, old: sp.Expr, new: sp.Expr, result: sp.Expr) -> _Change:
    is_dropped = new == 1 or (old, new) == (-_HALF, -1)
    return Kind.ROOT if is_dropped else Kind.EXPONENT, result, *wordings.of_exponent(base, old, new)


def _of_power(power: sp.Pow) -> Iterator[_Change]:
    base, exponent = power.args
    for other in _other_exponents(exponent):
        yield _exponent_change(base, exponent, other, raised_to(base, other))
    if base.is_Add:
        for term in base.args:
            size = unsigned(term)
            raised = times(1 if size == term else -1, raised_to(size, exponent))
            wording = "move the bracket, so that the exponent {} applies to {} alone"
            moved = plus(raised, *without(base, term))
            yield Kind.BRACKET, moved, wording, (exponent, size)
            if len(base.args) > 2:
                wording = "take {} out of the bracket that is raised to {}"
                moved = plus(term, raised_to(plus(*without(base, term)), exponent))
                yield Kind.BRACKET, moved, wording, (size, exponent)
    elif base.is_Mul:
        for factor in base.args:
            moved = times(factor, raised_to(times(*without(base, factor)), exponent))
            wording = "take {} out of the bracket that is raised to {}"
            yield Kind.BRACKET, moved, wording, (factor, exponent)


def _splits(product: sp.Mul) -> Iterator[tuple[sp.Expr, ...]]:
    """One of the two groups, for each way to part the factors."""
    first, *others = product.args
    for count in range(len(others) if len(others) < _MOST_FACTORS_PARTED else 0):
        yield from ((first, *some) for some in combinations(others, count))


def _of_product(product: sp.Mul) -> Iterator[_Change]:
    for base, exponent, others in powers_in(product):
        if len(others) < len(product.args) - 1:
            for other in _other_exponents(exponent):
                yield _exponent_change(
                    base, exponent, other, times(*others, raised_to(base, other))
                )
    for first in _splits(product):
        terms = (times(*first), times(*(factor for factor in product.args if factor not in first)))
        yield Kind.TERM, plus(*terms), "put a plus sign between {} and {}", terms
    symbolic = tuple(factor for factor in product.args if factor.free_symbols)
    for group in dict.fromkeys([symbolic, *combinations(symbolic, 2)]):
        if 1 < len(group) < len(product.args):
            rest = [factor for factor in product.args if factor not in group]
            for kind, raised, wording, subjects in _raised(times(*group)):
                yield kind, times(*rest, raised), wording, subjects
    for factor in product.args:
        others = without(product, factor)
        if factor != -1:
            yield Kind.FACTOR, times(*others), "drop the factor {}", (factor,)
        if factor.is_Add:
            for term in factor.args:
                moved = plus(times(*others, plus(*without(factor, term))), term)
                wording = "take {} out of the bracket that {} multiplies"
                yield Kind.BRACKET, moved, wording, (unsigned(term), times(*others))
        elif factor.is_Pow:
            for inner in others:
                base = times(factor.base, inner)
                moved = times(raised_to(base, factor.exp), *(f for f in others if f != inner))
                yield Kind.BRACKET, moved, *wordings.of_joining(inner, factor)


def _of_sum(total: sp.Add) -> Iterator[_Change]:
    for term in total.args:
        rest = without(total, term)
        for factor in dict.fromkeys([plus(*rest), *rest]):
            staying = [each for each in rest if each != factor] if factor in rest else []
            joined = plus(times(term, factor), *staying)
            yield Kind.TERM, joined, "multiply {} and {} instead of adding them", (term, factor)
    for term in total.args:
        others = without(total, term)
        yield Kind.TERM, plus(*others), "drop the term {}", (unsigned(term),)
        # All the other terms move into this term's bracket, or else one of them does.
        for moving in dict.fromkeys([tuple(others), *((other,) for other in others)]):
            staying = [other for other in others if other not in moving]
            for base, exponent, factors in powers_in(term):
                wider = plus(*moving, times(*factors, base) if factors == [-1] else base)
                moved = times(*([] if factors == [-1] else factors), raised_to(wider, exponent))
                wording = "move the bracket, so that the exponent {} applies to {}"
                yield Kind.BRACKET, plus(moved, *staying), wording, (exponent, wider)
            for factor in without(term, sp.S.NegativeOne) if term.is_Mul else ():
                wider = plus(factor, *moving)
                moved = plus(times(*without(term, factor), wider), *staying)
                wording = "move the bracket, so that {} multiplies {}"
                yield Kind.BRACKET, moved, wording, (times(*without(term, factor)), wider)


def _of_all_occurrences(side: sp.Expr, symbols: Sequence[Variable]) -> Iterator[_Change]:
    present = [each for each in symbols if each in side.free_symbols]
    for one, other in combinations(present, 2):
        yield Kind.SYMBOL, renamed(side, {one: other, other: one}), "swap {} and {}", (one, other)
    for old in (each for each in present if side.count(each) > 1):
        for new in (each for each in symbols if each not in present):
            wording = "write {} for {} throughout one side"
            yield Kind.SYMBOL, renamed(side, {old: new}), wording, (new, old)


def _of_number(number: sp.Expr) -> Iterator[_Change]:
    value = number.value if isinstance(number, Constant) else number
    if not value.is_Rational:
        return
    others: list[sp.Rational] = []
    decimal = exact_decimal(abs(value))
    if decimal is not None:
        others += map(sp.Rational, other_digits(f"{Decimal(decimal):f}"))
    if 1 < value.q < 100:
        others += [sp.Rational(p, value.q) for p in _whole_variants(abs(value.p))]
        others += [sp.Rational(abs(value.p), q) for q in _whole_variants(value.q) if q]
    for other in dict.fromkeys(others):
        if other not in (0, abs(value)):
            signed = -other if value < 0 else other
            new = constant(signed, number.unit) if isinstance(number, Constant) else signed
            yield Kind.DIGIT, new, "write {} for {}", (other, abs(value))


def _whole_variants(number: int) -> list[int]:
    return [int(each) for each in other_digits(str(number)) if "." not in each]


def other_digits(digits: str) -> Iterator[str]:
    """A decimal with a digit changed, two digits swapped, or its first digit lost or regained."""
    places = [index for index, char in enumerate(digits) if char.isdigit()]
    if len(digits.replace(".", "").lstrip("0")) > _MOST_DIGITS:
        return
    for place in places:
        for digit in "0123456789".replace(digits[place], ""):
            yield digits[:place] + digit + digits[place + 1 :]
    if "." not in digits:
        yield from (f"{lost}.{digits}" for lost in range(10))
    elif digits.index(".") == 1:
        yield digits[2:]
    for first, second in pairwise(places):
        if digits[first] != digits[second]:
            between = digits[first + 1 : second]
            yield digits[:first] + digits[second] + between + digits[first] + digits[second + 1 :]


def _phrase(subject: sp.Basic) -> str:
    return f"({text(subject)})" if subject.is_Add else text(subject)
