"""The points that satisfy some conditions, as regions in which the equations are solved."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import sympy as sp

from critical_energy.expressions.conditions import (
    CASEWISE,
    Eq,
    decided_forms,
    definedness,
    flattened,
    substituted,
    within,
)
from critical_energy.expressions.plain_signs import plain_signs
from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.signs.inference import Signs
from critical_energy.proof.solving.inverses import solutions_by_inverses
from critical_energy.proof.solving.isolation import Solution, solutions
from critical_energy.proof.solving.systems import triangular, vanishing_terms
from critical_energy.proof.solving.whole_numbers import WholeNumber, without_periods

_MOST_REGIONS = 200
_STEPS_TO_RULE_OUT = 4000


@dataclass(frozen=True)
class Region:
    """`values` and `conditions` hold only the variables left free.

    An equation among the conditions is one that could not be solved.
    """

    values: Mapping[Variable, sp.Expr] = field(default_factory=dict)
    conditions: tuple[sp.Basic, ...] = ()


def regions(conditions: Iterable[sp.Basic], keep: Iterable[Variable] = ()) -> list[Region]:
    """Regions that together cover every solution. Variables in `keep` stay free if they can."""
    given = flattened(conditions)
    given = flattened([*given, *(need for each in given for need in _needs(each))])
    strict = {each.args for each in given if isinstance(each, sp.Gt | sp.Lt)}
    given = tuple(x for x in given if not (isinstance(x, sp.Ne) and x.args in strict))
    return list(_split(Region({}, given), frozenset(keep), Budget(_MOST_REGIONS), False))


def without_decided_cases(statement: sp.Basic, conditions: Iterable[sp.Basic]) -> sp.Basic:
    """Remove the absolute values, signs and cases that the conditions decide."""
    with suppress(OutOfBudget):
        plain = [each for each in conditions if not isinstance(each, sp.Eq)]
        signs = Signs(plain, budget=Budget(_STEPS_TO_RULE_OUT), depth=1)
        while not signs.is_contradictory and (known := decided_forms(statement, signs.decides)):
            statement = substituted(statement, known)
    return statement


def _needs(condition: sp.Basic) -> list[sp.Basic]:
    """What makes it real. An alternative is left out: sampling would find such a point anyway."""
    return [each for each in definedness(condition) if each.is_Relational]


def _split(
    region: Region, keep: frozenset[Variable], budget: Budget, is_branch: bool
) -> Iterator[Region]:
    conditions = region.conditions
    if sp.false in conditions or (is_branch and is_empty(conditions)):
        return
    for branches in _ways_to_split(region, keep):
        if branches is not None and budget.left >= len(branches):
            budget.spend(len(branches))
            for branch in branches:
                yield from _split(branch, keep, budget, len(branches) > 1)
            return
    yield region


def _ways_to_split(region: Region, keep: frozenset[Variable]) -> Iterator[list[Region] | None]:
    """Algebra comes first: its solutions are the easiest to prove things of."""

    def without(*removed: sp.Basic) -> Region:
        return Region(region.values, tuple(x for x in region.conditions if x not in removed))

    for condition in sorted(region.conditions, key=_urgency):
        if isinstance(condition, sp.Eq):
            yield _solved(without(condition), condition, keep)
        elif isinstance(condition, sp.Or) and condition.has(sp.Eq):
            yield [_with(without(condition), each, *_needs(each)) for each in condition.args]
    equations = [each for each in region.conditions if isinstance(each, sp.Eq)]
    for equation in equations:
        if terms := vanishing_terms(equation):
            yield [_with(without(equation), *terms)]
        rest = without(equation)
        unknowns = [each for each in variables_in([equation]) if not isinstance(each, WholeNumber)]
        for variable in sorted(unknowns, key=lambda x: (x in keep, equation.count(x))):
            if (found := solutions_by_inverses(equation, variable, rest.conditions)) is not None:
                yield [x for each in found for x in _branches(rest, variable, each)]
    is_coupled = all(len(each.free_symbols) > 1 for each in equations)
    if is_coupled and (basis := triangular(equations)):
        yield [_with(without(*equations), *basis)]


def _with(region: Region, *conditions: sp.Basic) -> Region:
    return Region(region.values, flattened([*region.conditions, *conditions]))


def narrowed(region: Region, *conditions: sp.Basic) -> list[Region]:
    """The parts of a region in which further conditions, on its free variables, hold."""
    found = []
    for part in regions([*region.conditions, *conditions]):
        known = {x: substituted(value, dict(part.values)) for x, value in region.values.items()}
        if not any(each is sp.false for each in known.values()):
            found.append(Region({**known, **part.values}, part.conditions))
    return found


def _urgency(condition: sp.Basic) -> int:
    if not isinstance(condition, sp.Eq):
        return 3
    if len(condition.free_symbols) < 2 and any(side.is_Symbol for side in condition.args):
        return 0
    return 1 if _defined_by(condition) else 2


def _defined_by(equation: sp.Eq) -> Variable | None:
    if equation.lhs in variables_in([equation]) and not equation.rhs.has_free(equation.lhs):
        variable: Variable = equation.lhs
        return variable
    return None


def _solved(region: Region, equation: sp.Eq, keep: frozenset[Variable]) -> list[Region] | None:
    if _defined_by(equation) is None and equation.has(*CASEWISE):
        equation = without_decided_cases(equation, region.conditions)
        if not equation.is_Relational:
            return None
    variable = _defined_by(equation)
    found: tuple[Solution, ...] | None = (Solution(equation.rhs),)
    if variable is None:
        if is_identity(equation):
            return [region]
        variable, found = _easiest(equation, keep)
    if variable is None or found is None:
        factors = sp.Mul.make_args(equation.lhs - equation.rhs)
        bases = [x.base if x.is_Pow and x.exp.is_positive else x for x in factors]
        if bases == [equation.lhs - equation.rhs]:
            return None
        return [_with(region, Eq(x, 0)) for x in bases]
    return [x for solution in found for x in _branches(region, variable, solution)]


def _easiest(
    equation: sp.Eq, keep: frozenset[Variable]
) -> tuple[Variable | None, tuple[Solution, ...] | None]:
    options: list[tuple[tuple[int, ...], Variable, tuple[Solution, ...]]] = []
    for variable in sorted(variables_in([equation]), key=equation.count):
        if options and equation.count(variable) > 1:
            break
        found = solutions(*equation.args, variable)
        values = [each.value for each in found or () if each.value is not None]
        if found is not None and not any(x.has(sp.I) or _may_be_split(variable, x) for x in values):
            is_awkward = bool(variable.range.values) or any(each.has(sp.log) for each in values)
            cost = is_awkward, len(found), variable in keep, sum(map(sp.count_ops, values))
            options.append((cost, variable, found))
    return min(options, key=lambda each: each[0])[1:] if options else (None, None)


def _may_be_split(variable: Variable, value: sp.Expr) -> bool:
    """Whether a whole number would get a value that may or may not be whole."""
    return isinstance(variable, WholeNumber) and value.is_integer is None


def split_roots(
    statements: Iterable[sp.Basic], values: Mapping[Variable, sp.Expr]
) -> list[tuple[sp.Pow, sp.Basic]]:
    """Each root that the values would turn from √(z²w) into |z|√w, with the case z = 0 so lost."""
    found = []
    for power in {x for each in statements for x in each.atoms(sp.Pow) if not x.exp.is_Integer}:
        base = substituted(power.base, dict(values))
        if base != power.base and base.is_Mul and -1 in plain_signs(base):
            found += [(power, Eq(x, 0)) for x in base.args if plain_signs(x) == {0, 1}]
    return sorted(found, key=sp.default_sort_key)


def _branches(region: Region, variable: Variable, solution: Solution) -> Iterator[Region]:
    yield _branch(region, variable, solution)
    stated = [*region.conditions, *region.values.values()]
    roots = split_roots(stated, {variable: solution.value}) if solution.value is not None else []
    for case in dict.fromkeys(each for _, each in roots):
        zeros = {power: sp.S.Zero**power.exp for power, each in roots if each == case}
        values = {x: substituted(value, zeros) for x, value in region.values.items()}
        conditions = (*(substituted(each, zeros) for each in region.conditions), case)
        yield _branch(Region(values, conditions), variable, solution)


def _branch(region: Region, variable: Variable, solution: Solution) -> Region:
    if solution.value is None:
        return _with(region, *solution.conditions)
    change = {variable: solution.value}
    conditions = [without_periods(substituted(each, change)) for each in region.conditions]
    conditions += [*solution.conditions, *_needs(solution.value), *within(variable, solution.value)]
    values = {each: substituted(value, change) for each, value in region.values.items()}
    is_fraction = isinstance(variable, WholeNumber) and solution.value.is_integer is False
    if is_fraction or any(value is sp.false for value in values.values()):
        conditions.append(sp.false)
    return Region(values | change, flattened(conditions))


def is_empty(conditions: tuple[sp.Basic, ...]) -> bool:
    """Whether the conditions are quickly proved to contradict each other."""
    with suppress(OutOfBudget):
        return Signs(conditions, budget=Budget(_STEPS_TO_RULE_OUT), depth=2).is_contradictory
    return False


def is_identity(equation: sp.Eq) -> bool:
    """Whether its sides are quickly proved equal wherever they are real."""
    with suppress(OutOfBudget, ZeroDivisionError):
        signs = Signs(about=[equation], budget=Budget(_STEPS_TO_RULE_OUT), depth=1)
        return signs.ring.is_zero(signs.normal.polynomial(equation.lhs - equation.rhs))
    return False
