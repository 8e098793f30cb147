"""Removing an integral from a statement: by differentiation, or by SymPy within a time limit."""

from collections.abc import Iterator
from functools import cache

import sympy as sp

from critical_energy.expressions.conditions import Eq, is_singular, substituted
from critical_energy.expressions.symbols import variables_in
from critical_energy.proof.solving.isolation import solutions
from critical_energy.support.processes.time_limits import OutOfTime, interrupted_after

_CPU_SECONDS = 4


def without_integrals(goal: sp.Basic) -> Iterator[list[sp.Basic]]:
    """Statements that together imply the goal.

    By differentiation: the sides change alike, and agree where the integral is empty. That they
    are continuous in between is left to the sampling.
    """
    integrals = goal.atoms(sp.Integral)
    integral = min(integrals, key=sp.default_sort_key)
    if isinstance(goal, sp.Eq) and len(integrals) == 1 and len(integral.limits[0]) == 3:
        _, lower, upper = integral.limits[0]
        area = sp.Dummy(real=True)
        found = solutions(*(side.xreplace({integral: area}) for side in goal.args), area) or ()
        values = [each.value for each in found if each.value is not None]
        for variable in variables_in([upper, lower] if len(values) == 1 else []):
            if integral.function.has_free(variable) and variable not in integral.variables:
                continue
            starts = [
                each.value
                for each in solutions(upper, lower, variable) or ()
                if each.value is not None
            ]
            first = substituted(values[0], {variable: starts[0]}) if starts else sp.nan
            if isinstance(first, sp.Expr) and not is_singular(first):
                slope = sum(
                    side * integral.function.subs(integral.variables[0], end) * end.diff(variable)
                    for side, end in ((1, upper), (-1, lower))
                    if end.has_free(variable)
                )
                yield [Eq(slope, values[0].diff(variable)), Eq(first, 0)]
    if (value := integrated(integral)) is not None:
        yield [goal.func(*(side.xreplace({integral: value}) for side in goal.args), evaluate=False)]


@cache
def integrated(integral: sp.Integral) -> sp.Expr | None:
    try:
        with interrupted_after(_CPU_SECONDS):
            value = integral.doit()
    except (OutOfTime, NotImplementedError, ValueError, TypeError, sp.PolynomialError):
        return None
    return None if value.has(sp.Integral, sp.I) or is_singular(value) else value
