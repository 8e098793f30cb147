"""What must be proved for an integral or a limit in a derivation to stand."""

from typing import NamedTuple

import sympy as sp

from critical_energy.expressions.conditions import (
    Eq,
    Ge,
    Gt,
    Ne,
    definedness,
    flattened,
    is_singular,
    substituted,
)
from critical_energy.expressions.symbols import Variable, replaced, symbol
from critical_energy.proof.calculus.facts import Unknown
from critical_energy.proof.calculus.regularity import smooth_where
from critical_energy.proof.signs.inference import Signs


class Obligation(NamedTuple):
    """What `verify` must prove for a step to stand."""

    statement: sp.Basic
    conditions: tuple[sp.Basic, ...]


def of_an_integral(
    integrand: sp.Expr,
    path: tuple[Variable, sp.Expr, sp.Expr],
    primitive: sp.Expr,
    values: tuple[sp.Expr, sp.Expr],
    needs: tuple[sp.Basic, ...],
    conditions: list[sp.Basic],
) -> list[Obligation]:
    """That the primitive has the right slope, is smooth on the path, and tends to the values.

    `needs` are the conditions of the integrand, and `conditions` those of the result.
    """
    variable, ends = path[0], path[1:]
    inside = symbol(f"{variable.name}_between", unit=variable.unit)
    is_rising = _is_rising(*ends, conditions)
    between = flattened([*conditions, _between(inside, *ends, is_rising)])
    try:
        smooth = smooth_where(primitive, variable)
    except Unknown:
        whole = sp.Integral(integrand, path)
        checks = [Obligation(Eq(whole, values[1] - values[0]), flattened(conditions))]
        on_the_path = needs
    else:
        slope = Eq(primitive.diff(variable), integrand)
        checks = [Obligation(slope, (*needs, *definedness(primitive)))]
        apart = [] if any(end.is_infinite for end in ends) else [Ne(*ends)]
        for end, side, value in zip(ends, "+-", values, strict=True):
            there = flattened(substituted(each, {variable: end}) for each in smooth)
            is_plain = end.is_finite and set(there) <= set(flattened(conditions))
            if not is_plain and sp.false not in (known := flattened([*conditions, *apart])):
                limit = limit_in(primitive, variable, end, side if is_rising else "+-")
                checks.append(Obligation(Eq(limit, value), known))
        on_the_path = (*needs, *definedness(integrand), *smooth)
    checks += [
        Obligation(substituted(each, {variable: inside}), between)
        for each in flattened(on_the_path)
        if each.is_Relational and each.has_free(variable)
    ]
    return checks


def _is_rising(lower: sp.Expr, upper: sp.Expr, known: list[sp.Basic]) -> bool:
    if lower.is_infinite or upper.is_infinite:
        return lower is -sp.oo or upper is sp.oo
    return Signs(known, depth=1).decides(Ge(upper, lower))


def limit_in(
    expression: sp.Expr, variable: Variable, value: sp.Expr, sides: str = "+-"
) -> sp.Limit:
    """With a variable of its own, since conditions and the value may hold the same one."""
    moving = symbol(variable.name, variable.latex, unit=variable.unit, range=str(variable.range))
    return sp.Limit(replaced(expression, {variable: moving}), moving, value, sides)


def _between(inside: Variable, lower: sp.Expr, upper: sp.Expr, is_rising: bool) -> sp.Basic:
    def rising(low: sp.Expr, high: sp.Expr) -> sp.Basic:
        return sp.And(*(x for x in (Gt(inside, low), Gt(high, inside)) if not is_singular(x)))

    if is_rising or lower.is_infinite or upper.is_infinite:
        return rising(lower, upper) if is_rising else rising(upper, lower)
    return sp.Or(rising(lower, upper), rising(upper, lower))
