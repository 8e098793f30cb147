"""The tactics in the order in which they are tried, and those that need no bounds or powers."""

from collections.abc import Callable, Iterator
from fractions import Fraction

import sympy as sp

from critical_energy.expressions.conditions import (
    Gt,
    definedness,
    flattened,
    is_singular,
    substituted,
)
from critical_energy.expressions.evaluation import Evaluator, Undefined
from critical_energy.expressions.plain_signs import ANY, SignSet
from critical_energy.expressions.symbols import Variable, without_constants
from critical_energy.proof.normal_form import exponents
from critical_energy.proof.normal_form.polynomials import (
    Monomial,
    Polynomial,
    joined,
    raised,
    scaled,
    total,
)
from critical_energy.proof.signs.bounds import atoms_in, by_bounds, by_discriminant, by_roots
from critical_energy.proof.signs.oracle import Oracle
from critical_energy.proof.signs.powers import by_comparison, by_logarithms, by_rising

_DEPTH_FOR_A_SLOPE = 3
_SMOOTH = (sp.Add, sp.Mul, sp.Pow, sp.log, sp.exp, sp.sin, sp.cos, sp.atan)


def by_value(signs: Oracle, polynomial: Polynomial, seen: SignSet) -> SignSet:
    """A number."""
    atoms = [signs.ring.atoms[atom].expression for atom in atoms_in(polynomial)]
    if all(each.is_number for each in atoms):
        number = signs.ring.expression(polynomial)
        try:
            at = Evaluator({}, 1000)
            return frozenset({at.sign(at.value(number))}) if number.is_number else ANY
        except Undefined:
            pass
    return ANY


def by_slope(signs: Oracle, polynomial: Polynomial, seen: SignSet) -> SignSet:
    """What only rises from an end of a variable's range, or from 0 or 1, stays above that value."""
    powers = [each for monomial in polynomial for each in monomial]
    atoms = [signs.ring.atoms[atom].expression for atom, _ in powers]
    is_algebraic = all(exponents.is_rational(exponent) for _, exponent in powers)
    if is_algebraic and not any(isinstance(x, sp.Function) for x in atoms):
        return ANY
    if len(seen) != 1 or signs.depth < _DEPTH_FOR_A_SLOPE:
        return ANY
    whole = without_constants(signs.ring.expression(polynomial))
    if not all(x.is_Atom or isinstance(x, _SMOOTH) for x in sp.preorder_traversal(whole)):
        return ANY
    (side,) = seen
    for variable in sorted(whole.free_symbols, key=sp.default_sort_key):
        if not isinstance(variable, Variable) or variable.range.values:
            continue
        slope = side * whole.diff(variable)
        for start in dict.fromkeys((variable.range.low, variable.range.high, sp.S.Zero, sp.S.One)):
            if not (start.is_finite and variable.range.low <= start <= variable.range.high):
                continue
            first = side * whole.xreplace({variable: start})
            if is_singular(first) or first.has(sp.I):
                continue
            signs.ring.budget.spend(1000)
            if -1 in (at_start := signs.of(first)) or not _reaches(signs, whole, variable, start):
                continue
            rise: set[int] = set()
            for way in signs.of(variable - start):
                # The way from the start may leave the conditions: only the ranges hold on it.
                free = signs.only_given(Gt(way * (variable - start), 0), [whole])
                if way and not all(map(free.decides, definedness(whole))):
                    return ANY
                own = free.of(way * slope) if way else frozenset({0})
                rise |= (
                    own - {0} if way and 0 in own and _is_never_flat(free, whole, slope) else own
                )
            if -1 not in rise:
                return frozenset({side, 0} if 0 in at_start & rise else {side})
    return ANY


def _reaches(signs: Oracle, whole: sp.Expr, variable: Variable, start: sp.Expr) -> bool:
    """Whether it is continuous at the start, which SymPy's 1/∞ = 0 would not show."""
    anywhere = sp.Dummy(real=True)
    needs = definedness(whole.xreplace({variable: anywhere}))
    there = flattened(substituted(x, {anywhere: start}) for x in needs if x.has_free(anywhere))
    return all(map(signs.decides, there))


def _is_never_flat(signs: Oracle, whole: sp.Expr, slope: sp.Expr) -> bool:
    """An analytic function of one variable that is not constant is not so on any interval."""
    bases = (each.base for each in whole.atoms(sp.Pow) if not each.exp.is_Integer)
    if len(whole.free_symbols) > 1 or not all(signs.decides(Gt(each, 0)) for each in bases):
        return False
    return bool(signs.seen(signs.normal.polynomial(slope)))


def by_facts(signs: Oracle, polynomial: Polynomial, seen: SignSet) -> SignSet:
    """Subtract a multiple of something that is known not to be negative, to cancel a term."""
    result = ANY
    for side in seen or (1, -1):
        for fact, is_strict in list(signs.facts):
            for multiple in _cancelling(scaled(polynomial, side), fact):
                signs.ring.budget.spend(4 * len(fact))
                rest = total([scaled(polynomial, side), scaled(fact, -multiple[0], multiple[1])])
                if len(rest) > len(polynomial) + 1 or -1 in signs.seen(rest):
                    continue
                weight = signs.of_product(multiple)
                if -1 in weight or -1 in (left := signs.of_polynomial(rest)):
                    continue
                if 0 not in left or (is_strict and 0 not in weight):
                    return frozenset({side})
                result &= {side, 0}
    return result


def _cancelling(polynomial: Polynomial, fact: Polynomial) -> Iterator[tuple[Fraction, Monomial]]:
    """The multiples of `fact` that have a term of `polynomial`."""
    found = set()
    for monomial, share in polynomial.items():
        for own, own_share in fact.items():
            if not own or not all(_divides(power, dict(monomial)) for power in own):
                continue
            multiple = share / own_share, joined(monomial, raised(own, -1))
            if multiple not in found:
                found.add(multiple)
                yield multiple
    if () in polynomial and () in fact:
        yield polynomial[()] / fact[()], ()


def _divides(
    power: tuple[int, exponents.Exponent], monomial: dict[int, exponents.Exponent]
) -> bool:
    own, other = power[1], monomial.get(power[0], 0)
    if exponents.is_rational(own):
        return bool(own <= max(0, exponents.constant_part(other)))
    return exponents.parts(own).keys() - {1} <= exponents.parts(other).keys()


TACTICS: tuple[Callable[[Oracle, Polynomial, SignSet], SignSet], ...] = (
    by_value,
    by_logarithms,
    by_rising,
    by_comparison,
    by_bounds,
    by_roots,
    by_discriminant,
    by_facts,
    by_slope,
)
