"""The ways to split a proof into cases, the most promising first."""

from collections.abc import Iterator
from contextlib import suppress

import sympy as sp

from critical_energy.expressions.conditions import (
    CASEWISE,
    Eq,
    Form,
    Ge,
    Gt,
    Le,
    Lt,
    decided_forms,
    forms,
)
from critical_energy.expressions.symbols import variables_in
from critical_energy.proof.normal_form.polynomials import OutOfBudget
from critical_energy.proof.signs.inference import Signs
from critical_energy.proof.solving.regions import Region


def by_value(goal: sp.Basic, region: Region, needed: bool) -> list[Form]:
    """One case for each value of a symbol that has few. In an exponent or a sum it is needed."""
    places = [*(each.exp for each in goal.atoms(sp.Pow)), *goal.atoms(sp.Sum, sp.Product)]
    for variable in variables_in(places if needed else [goal, *region.conditions]):
        if variable.range.values:
            return [Form(Eq(variable, value), {}) for value in variable.range.values]
    return []


def further_cases(goal: sp.Basic, region: Region, signs: Signs | None) -> Iterator[list[Form]]:
    if signs and (known := decided_forms(goal, signs.decides)):
        yield [Form(sp.true, known)]
    yield by_value(goal, region, needed=False)
    yield forms(goal, *CASEWISE)
    for atom in signs.ring.atoms if signs else ():
        # The root of a square leaves an absolute value that the statement does not show.
        if isinstance(atom.expression, sp.Abs) and _is_open(
            inner := atom.expression.args[0], region
        ):
            yield [Form(Ge(inner, 0), {}), Form(Le(inner, 0), {})]
    for condition in [*(signs.tight if signs else ()), *_opposed(region)]:
        if condition in region.conditions:
            yield [Form(Eq(*condition.args), {condition: sp.true})]
    for condition in region.conditions:
        yield forms(condition, *CASEWISE)
    for condition in region.conditions:
        if isinstance(condition, sp.Or):
            yield [Form(each, {condition: sp.true}) for each in condition.args]
        elif isinstance(condition, sp.Ne) and not isinstance(goal, sp.Eq):
            yield [Form(side(*condition.args), {condition: sp.true}) for side in (Lt, Gt)]
    if not isinstance(goal, sp.Eq):
        parts = [*(x.base for x in goal.atoms(sp.Pow) if x.exp.is_negative), *variables_in([goal])]
        parts += [x.exp for x in goal.atoms(sp.Pow)]
        for part in sorted(parts, key=sp.default_sort_key):
            if signs and _is_open(part, region) and _has_both_signs(part, signs):
                yield [Form(Ge(part, 0), {}), Form(Le(part, 0), {})]


def _opposed(region: Region) -> list[sp.Basic]:
    """Each a ≥ b of which the reverse is a condition too."""
    closed = {x.gts - x.lts: x for x in region.conditions if isinstance(x, sp.Ge | sp.Le)}
    return [condition for gap, condition in closed.items() if -gap in closed]


def _has_both_signs(expression: sp.Expr, signs: Signs) -> bool:
    with suppress(OutOfBudget, ZeroDivisionError):
        return signs.seen(signs.normal.polynomial(expression)) >= {-1, 1}
    return False


def _is_open(expression: sp.Expr, region: Region) -> bool:
    return not {Ge(expression, 0), Le(expression, 0)} & set(region.conditions)
