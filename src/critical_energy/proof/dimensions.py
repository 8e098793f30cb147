"""Whether the terms of a statement have the same dimension, with symbolic exponents too."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import sympy as sp

from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import Constant, Variable
from critical_energy.expressions.units import SCALE, Unit
from critical_energy.proof.exponents import Exponents
from critical_energy.proof.measures import Measure, Measures, Mismatch, is_bare_number

Fixed = Mapping[Variable, sp.Expr]


def mismatch(statement: sp.Basic, fixed: Fixed | None = None, scales: bool = False) -> str | None:
    """Say where the units disagree as declared, if they do. With `scales`, mm and m disagree too.

    A side that is a bare number takes the unit of the other.
    """
    return _found(_measures([statement], fixed or {}, () if scales else (SCALE,)), statement)


def refuting_mismatch(statement: sp.Basic, fixed: Fixed, givens: Sequence[sp.Basic]) -> str | None:
    """A mismatch that no fair reading of the givens removes.

    After σ = 100, a typed number may stand for a stress. A symbol that has no unit takes the one
    that the givens need.
    """
    if mismatch(statement, fixed) is None:
        return None
    givens = [bare(part) for each in givens for part in sp.And.make_args(each)]
    declared = _measures([statement, *givens], fixed, (SCALE,), givens)
    equations = [each for each in givens if isinstance(each, sp.Eq)]
    measures = replace(declared, of_numbers=tuple(_tied_to_numbers(declared, givens)))
    omitted = _with_omitted_units(measures, equations)
    has_logarithms = any(each.has(sp.log) for each in equations)
    for each in omitted:
        shift = measures.unknown() if has_logarithms else Unit()
        measures.assumed[each] = Measure(measures.unknown(), shift)
    for each in equations:
        if each.has(*omitted):
            _found(measures, each)
    return _found(measures, statement)


def _measures(
    statements: Sequence[sp.Basic],
    fixed: Fixed,
    ignored: Collection[str],
    givens: Sequence[sp.Basic] = (),
) -> Measures:
    names = {name for each in statements for x in each.atoms(Variable) for name, _ in x.unit.powers}
    units = tuple(Unit([(name, sp.S.One)]) for name in sorted(names))
    values: dict[sp.Basic, sp.Expr] = {key: bare(value) for key, value in fixed.items()}
    return Measures(Exponents(ignored, givens), units, values)


def _found(measures: Measures, statement: sp.Basic) -> str | None:
    """A statement that fails settles no unknown."""
    settled = measures.exponents.settled
    try:
        measures.check(bare(statement))
    except Mismatch as found:
        measures.exponents.settled = settled
        return str(found)
    return None


def _tied_to_numbers(measures: Measures, givens: Sequence[sp.Basic]) -> Iterator[Unit]:
    for given in (each for each in givens if each.is_Relational):
        for number, other in (given.args, given.args[::-1]):
            if number != 0 and not number.is_infinite and is_bare_number(number):
                with suppress(Mismatch):
                    measure = measures.of(other)
                    yield from filter(None, map(measures.exponents.known, vars(measure).values()))


def _with_omitted_units(measures: Measures, equations: Sequence[sp.Eq]) -> list[Variable]:
    """Those without a unit in a given that mismatches, and those that givens tie to them."""
    found: set[Variable] = set()
    reached = [each for each in equations if _found(replace(measures, of_numbers=()), each)]
    while new := {x for each in reached for x in each.atoms(Variable) if _lacks_a_unit(x)} - found:
        found |= new
        reached = [each for each in equations if each.has(*new)]
    return sorted(found, key=lambda each: (each.position, each.name))


def _lacks_a_unit(variable: Variable) -> bool:
    return not variable.unit and not isinstance(variable, Constant)
