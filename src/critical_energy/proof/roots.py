"""Choosing the one root of an equation that a derivation means."""

from collections.abc import Sequence

import sympy as sp

from critical_energy.expressions.conditions import (
    CASEWISE,
    definedness,
    flattened,
    substituted,
    within,
)
from critical_energy.expressions.evaluation import holds
from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.proof.sampling.points import sample
from critical_energy.proof.solving.isolation import Solution, solutions
from critical_energy.proof.solving.regions import is_empty, without_decided_cases
from critical_energy.support.errors import DerivationError, EmptyDomainError


def chosen_root(
    equation: sp.Eq, variable: Variable, conditions: Sequence[sp.Basic]
) -> tuple[sp.Expr, tuple[sp.Basic, ...]]:
    """The only root that can meet the conditions, and what they require of the other variables."""
    if not equation.has_free(variable):
        raise DerivationError(f"cannot solve for {variable}: it is not in the relation")
    if equation.has(*CASEWISE):
        equation = without_decided_cases(equation, conditions)
    found = solutions(equation.lhs, equation.rhs, variable)
    candidates = []
    for value, own in found if found is not None else _by_sympy(equation, variable):
        if value is None or any(isinstance(each, sp.Eq) for each in own):
            continue
        needs = [
            substituted(each, {variable: value}) for each in (*definedness(equation), *conditions)
        ]
        needs = list(flattened([*own, *needs, *within(variable, value)]))
        if sp.false not in needs:
            candidates.append((value, tuple(needs)))
    if len(candidates) > 1:
        candidates = [each for each in candidates if not is_empty(each[1])]
    if len(candidates) > 1 or found is None:
        candidates = [each for each in candidates if _is_met(equation, variable, *each)]
    if not candidates:
        raise DerivationError(f"found no root for {variable} within its range and the conditions")
    if len(candidates) > 1:
        listed = "; ".join(str(value) for value, _ in candidates)
        raise DerivationError(
            f"{variable} has {len(candidates)} roots ({listed}): state which with choose="
        )
    return candidates[0]


def _by_sympy(equation: sp.Eq, variable: Variable) -> list[Solution]:
    try:
        values = sp.solve(equation.lhs - equation.rhs, variable, check=False, simplify=False)
    except NotImplementedError as error:
        raise DerivationError(f"cannot solve for {variable} in closed form") from error
    return [Solution(value) for value in values]


def _is_met(
    equation: sp.Eq, variable: Variable, value: sp.Expr, needs: tuple[sp.Basic, ...]
) -> bool:
    """Whether it is a root anywhere. `verify` proves that it is one everywhere."""
    variables = [each for each in variables_in([equation, value]) if each != variable]
    try:
        points = sample(variables, [*definedness(value), *needs], variable.name, count=1)
    except EmptyDomainError:
        return False
    return holds(equation, {**points[0], variable: value})
