"""From an entry of a claims file to the claims that the verifier judges."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import sympy as sp

from critical_energy.checking.built_in_givens import Bound, bound, with_built_in_symbols
from critical_energy.checking.claims_file import BuiltIn, Entry, located
from critical_energy.derive.relation import Relation
from critical_energy.expressions.conditions import Eq, within
from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import Constant, Variable, replaced, symbol, variables_in
from critical_energy.expressions.units import SCALE, Unit
from critical_energy.ledger.claims import Approximately, Approximation, Claim, goals_of
from critical_energy.notation.reader import Comparison, LatexReader, Reading
from critical_energy.notation.text_printer import text
from critical_energy.proof.dimensions import mismatch
from critical_energy.support.errors import InputError

_RATIO = symbol("a ratio")


@dataclass(frozen=True)
class Part:
    """One link of a chain."""

    claim: Claim
    echo: str
    is_restated: bool = False


@dataclass(frozen=True)
class EntryClaims:
    """The entry holds if all its parts do."""

    entry: Entry
    echo: str
    given_echoes: tuple[str, ...]
    parts: tuple[Part, ...]
    doubts: tuple[str, ...]  # where print has two conventions


def claims_of(
    entry: Entry, declared: Sequence[Variable], hold_numbers: bool = False, contrary: bool = False
) -> EntryClaims:
    with located("given"):
        symbols = with_built_in_symbols(
            declared, [x for x in entry.given if isinstance(x, BuiltIn)]
        )
    reader = LatexReader(symbols, hold_numbers, contrary)
    readings: dict[int, Reading] = {}
    built_ins: dict[int, Bound] = {}
    for number, given in enumerate(entry.given, 1):
        if isinstance(given, str):
            with located(f"given {number}"):
                readings[number] = _given(reader, given)
    claim = reader.read(entry.claim, any(each.has_sign for each in readings.values()))
    typed = claim.symbols.union(*(each.symbols for each in readings.values()))
    for number, given in enumerate(entry.given, 1):
        if isinstance(given, BuiltIn):
            with located(f"given {number}"):
                built_ins[number] = bound(given, symbols, typed)

    premise = _premise(entry, readings.values(), built_ins.values())
    with located("holding"):
        premise = replace(premise, holding=tuple(map(reader.symbol, entry.holding)))
    echoes = (given.echo for _, given in sorted((readings | built_ins).items()))
    parts = [
        Part(replace(premise, statement=_statement(each)), each.echo, each.is_restated)
        for each in claim.comparisons
    ]
    if not hold_numbers:
        _check_matched(premise, claim, built_ins)
        _check_typed_units(premise, claim, readings)
        _check_overrun(symbols, claim, readings)
        _check_scales(premise, parts)
    doubts = dict.fromkeys(x for each in (claim, *readings.values()) for x in each.doubts)
    return EntryClaims(entry, claim.echo, tuple(echoes), tuple(parts), tuple(doubts))


def _given(reader: LatexReader, latex: str) -> Reading:
    reading = reader.read(latex, shared_sign=True)
    if any(each.is_approximate and not each.printed for each in reading.comparisons):
        raise InputError(
            r"\approx between formulas does not say how close they are, so it cannot be given: "
            "write = to take it as exact, or bound the difference"
        )
    return reading


def _premise(entry: Entry, readings: Iterable[Reading], built_ins: Iterable[Bound]) -> Claim:
    """A claim that lacks only its statement."""
    given = [Relation(each.equation, each.conditions) for each in built_ins]
    where: list[sp.Basic] = []
    for comparison in (each for reading in readings for each in reading.comparisons):
        statement = _statement(comparison)
        if isinstance(statement, sp.Eq):
            given.append(Relation(statement))
        else:
            where += goals_of(statement) if comparison.printed else [statement]
    premise = Claim(entry.id, None, tuple(given), tuple(dict.fromkeys(where)), about=entry.about)
    found = next(filter(None, (mismatch(bare(x), premise.fixed) for x in premise.hypotheses)), None)
    return replace(premise, note=f"A given's dimensions do not match: {found}." if found else "")


def _statement(comparison: Comparison) -> sp.Basic | Approximately | Approximation:
    if not comparison.is_approximate:
        return comparison.statement
    if comparison.printed is None:
        return Approximation(*comparison.statement.args)
    if comparison.statement.rhs.has(Constant) and mismatch(comparison.statement):
        return comparison.statement  # No digits make up for the wrong dimension.
    return Approximately(comparison.printed.expression, comparison.printed.digits)


def _check_typed_units(premise: Claim, claim: Reading, givens: dict[int, Reading]) -> None:
    """Refuse a typed unit that could not be converted, where a number would be taken for it."""
    for number, reading in {0: claim, **givens}.items():
        for each in (each for each in reading.comparisons if each.has_own_unit):
            statement, place = each.statement, f"given {number}: " if number else ""
            found = mismatch(statement, premise.fixed)
            if found and (number or not any(x.unit for x in variables_in([statement]))):
                raise InputError(f"{place}{found}. Declare the symbols with their units")
            for side, other in (statement.args, statement.args[::-1]):
                if bare(side).is_number and side != 0 and mismatch(Eq(_RATIO, other)):
                    raise InputError(f"{place}{each.echo}: give the bare number its unit too")


def _check_overrun(symbols: Sequence[Variable], claim: Reading, givens: dict[int, Reading]) -> None:
    """For a positive x, the given y = |x| is read as y = x, and cannot be integrated from −1."""
    overrun = claim.overrun.union(*(each.overrun for each in givens.values()))
    for variable in variables_in(overrun):
        wide = symbol(variable.name, variable.latex, unit=variable.unit)
        reader = LatexReader(wide if each == variable else each for each in symbols)
        for number, given in givens.items():
            pairs = zip(given.comparisons, _given(reader, given.text).comparisons, strict=True)
            for narrow, other in pairs:
                if text(replaced(narrow.statement, {variable: wide})) != text(other.statement):
                    raise InputError(
                        f"given {number} holds only for {variable.latex} in {variable.range}, "
                        "which an end or a limit leaves: widen that range"
                    )


def _check_matched(premise: Claim, claim: Reading, built_ins: dict[int, Bound]) -> None:
    """Refuse what looks like one quantity under two names: the claim would be refuted for it."""
    tied = variables_in(each.statement for each in premise.given)
    loose = [each.latex for each in variables_in(claim.symbols) if each not in tied]
    for number, given in built_ins.items():
        if loose and given.unmatched:
            name = given.echo.partition(":")[0]
            theirs = ", ".join(f"{each.name} ({each.latex})" for each in given.unmatched)
            raise InputError(
                f"given {number}: nothing stands for {theirs} of {name}, and nothing ties "
                f"{', '.join(loose)} to it. Say which is which: "
                f"""{{ relation = "{name}", {given.unmatched[0].name} = '{loose[0]}' }}"""
            )


def _check_scales(premise: Claim, parts: Sequence[Part]) -> None:
    """Refuse mm beside m where it matters: the author may or may not have converted already.

    It cannot matter unless some quantity with a unit is tied to a number other than zero.
    """
    statements = [*premise.hypotheses, *(goal for part in parts for goal in part.claim.goals)]
    statements = list(map(bare, statements))
    bounds = [x for each in variables_in(statements) for x in within(each, each)]
    if not any(map(_ties_a_unit_to_a_number, [*statements, *bounds])):
        return
    # A bare number takes the unit of the other side, which for l/L would be m/mm.
    sides = (side for each in statements if each.is_Relational for side in each.args)
    products = (side for side in sides if side.is_Mul or side.is_Pow)
    statements += [Eq(_RATIO, x) for x in products if len(_units_in(x)) > 1]
    for each in statements:
        found = mismatch(each, premise.fixed, scales=True)
        if found and not mismatch(each, premise.fixed):
            raise InputError(
                f"the units differ in size: {found}. No symbol is converted, so declare the "
                "symbols in one system, such as MPa, m and MPa*m^0.5"
            )


def _units_in(expression: sp.Expr) -> set[Unit]:
    """Those that have a dimension."""
    units = {each.unit for each in expression.atoms(Variable)}
    return {each for each in units if each.dimension().keys() - {SCALE}}


def _ties_a_unit_to_a_number(statement: sp.Basic) -> bool:
    if any(each.unit for each in statement.atoms(Constant)):
        return True
    if not statement.is_Relational:
        return any(map(_ties_a_unit_to_a_number, statement.args))
    has_units = any(each.unit for each in variables_in([statement]))
    return has_units and any(side.is_number and side != 0 for side in statement.args)
