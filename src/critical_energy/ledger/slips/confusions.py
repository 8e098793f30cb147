"""Edits for what SymPy's arithmetic hides: a factor typed for an exponent, or digits for π."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product

import sympy as sp

from critical_energy.ledger.slips.edits import Edit, Kind
from critical_energy.ledger.slips.trees import (
    Path,
    evaluated,
    plus,
    powers_in,
    raised_to,
    sites,
    times,
    unsigned,
)

_MOST_EXPONENTS = 8
_MOST_FACTORS = 6
_MOST_SUMS = 6
_RAISE = "raise {} to {} instead of multiplying by it"
_LOWER = "multiply {} by {} instead of raising it to that"
_CONSTANTS = (sp.pi, 1 / sp.pi, sp.S.One, sp.pi**2, sp.pi**-2, sp.E, sp.log(2), sp.log(10))
_MOST_DENOMINATOR = 16
_ROUNDING = 0.01


def exponent_confusions(whole: sp.Basic, sources: Sequence[sp.Basic]) -> Iterator[Edit]:
    """r·1.5 for r^1.5, and the reverse. In 0.21·r, only a source tells that 1.5 is a factor."""
    nodes = dict.fromkeys(node for source in sources for _, node, _ in sites(source))
    powers, sums = [x for x in nodes if x.is_Pow], [x for x in nodes if x.is_Add][:_MOST_SUMS]
    found = (unsigned(each.exp) for each in powers if each.exp.is_Rational and each.exp != -1)
    known = list(dict.fromkeys(found))[:_MOST_EXPONENTS]
    for path, term in _terms(whole):
        yield from _raised(path, term, known)
        yield from _parted(path, term, sums)
        for base, exponent, others in powers_in(term):
            for factor, shown in ((exponent, base), (raised_to(exponent, -1), raised_to(base, -1))):
                lowered = times(*others, base, factor)
                yield Edit(Kind.EXPONENT, path, lowered, _LOWER, (shown, exponent))


def _parted(path: Path, term: sp.Expr, sums: Sequence[sp.Add]) -> Iterator[Edit]:
    """SymPy has joined 3·r·0.75 + r·1.5 into one term. A source holds the powers that it was."""
    for total in sums if term.free_symbols else ():
        alike = [
            (each, base, exponent, lowered)
            for each in total.args
            for base, exponent, others in powers_in(each)
            if ((lowered := evaluated(times(*others, base, exponent))) / term).is_number
        ][:_MOST_FACTORS]
        for some in (x for count in range(len(alike)) for x in combinations(alike, count + 1)):
            powers, bases, exponents, products = zip(*some, strict=True)
            if (rest := term - sp.Add(*products)) in (0, *total.args):
                listed = " and ".join(["{}"] * len(some))
                wording = f"raise {{}} to {listed} instead of multiplying by them"
                wording = wording if len(some) > 1 else _RAISE
                parted = plus(rest, *powers)
                yield Edit(Kind.EXPONENT, path, parted, wording, (bases[0], *exponents))


def _terms(whole: sp.Basic) -> Iterator[tuple[Path, sp.Expr]]:
    for path, node, parent in sites(whole):
        if isinstance(node, sp.Expr) and not isinstance(parent, sp.Mul):
            yield path, node


def _raised(path: Path, term: sp.Expr, known: Sequence[sp.Expr]) -> Iterator[Edit]:
    # SymPy has turned (1 + x)·1.5 into a sum.
    factors = term.primitive() if term.is_Add else sp.Mul.make_args(term)
    symbolic = [each for each in factors if each.free_symbols][:_MOST_FACTORS]
    own = [unsigned(each) for each in factors if each.is_Rational or each.is_Symbol]
    groups = [(each,) for each in symbolic] + [*combinations(symbolic, 2), tuple(symbolic)]
    for group, exponent in product(dict.fromkeys(groups), dict.fromkeys([*known, *own])):
        if group and exponent != 1 and exponent not in group:
            base, others = times(*group), [each for each in factors if each not in group]
            power, inverse = raised_to(base, exponent), raised_to(exponent, -1)
            yield Edit(
                Kind.EXPONENT, path, times(*others, inverse, power), _RAISE, (base, exponent)
            )
            if all(each.is_Pow and each.exp == -1 for each in group):
                subjects = (raised_to(base, -1), exponent)
                yield Edit(Kind.EXPONENT, path, times(*others, exponent, power), _RAISE, subjects)


def squares_under_a_root(whole: sp.Basic) -> Iterator[Edit]:
    """√((1 − ν)²) for √(1 − ν²). SymPy has turned it into |ν − 1|."""
    wording = "move the bracket, so that the exponent 2 applies to {} alone"
    for path, node, _ in sites(whole):
        if isinstance(node, sp.Abs) and node.args[0].is_Add:
            for total in (node.args[0], -node.args[0]):
                for term in total.args:
                    size = unsigned(term)
                    root = raised_to(plus(total - term, term * size), sp.S.Half)
                    yield Edit(Kind.BRACKET, path, root, wording, (size,))


def rounded_constants(whole: sp.Basic) -> Iterator[Edit]:
    """3.14 or 1.77 beside =, where only π or √π is exact."""
    for path, term in _terms(whole):
        number, rest = term.as_independent(*term.free_symbols, as_Add=False)
        if (number**2).is_Rational and number.is_real and not number.is_integer:
            for exact in _constants_near(abs(number)):
                replacement = times(sp.sign(number), exact, rest)
                subjects = (exact, abs(number)) if number.is_Rational else (exact**2, number**2)
                yield Edit(Kind.DIGIT, path, replacement, "write {} for the rounded {}", subjects)


def _constants_near(number: sp.Expr) -> Iterator[sp.Expr]:
    for power, constant in product((1, 2), _CONSTANTS) if 1e-3 < number < 1e3 else ():
        share = Fraction(float(number**power / constant)).limit_denominator(_MOST_DENOMINATOR)
        exact = (sp.S(share) * constant) ** sp.Rational(1, power)
        is_simpler = not exact.is_Rational or (number.is_Rational and 10 * exact.q < number.q)
        if is_simpler and 0 < abs(float(exact / number) - 1) < _ROUNDING:
            yield exact
