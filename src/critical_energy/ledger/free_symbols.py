"""Symbols of a refuted claim of which the givens say nothing."""

from contextlib import suppress

import sympy as sp

from critical_energy.expressions.evaluation import Point, holds
from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.notation.reader import applied
from critical_energy.proof.problem import Problem
from critical_energy.proof.solving.isolation import solutions

_MOST_OCCURRENCES = 2


def left_free(problem: Problem, goal: sp.Rel, point: Point) -> list[Variable]:
    """Those for which another value mends the counterexample, as if a given were missing."""
    goal = bare(goal)
    equations = [each for each in problem.hypotheses if isinstance(each, sp.Eq)]
    stated = variables_in(equations if isinstance(goal, sp.Eq) else problem.hypotheses)
    every = variables_in(problem.statements)
    stated += variables_in(x for each in stated for x in (applied(each, every) or ("", ()))[1])
    left, right = (set(variables_in([side])) for side in goal.args)
    loose = [each for each in variables_in([goal]) if each not in stated and each in left ^ right]
    if not equations:
        # An identity needs no given, but y = x² does.
        loose = [each for each in loose if each == goal.lhs and right and isinstance(goal, sp.Eq)]
    return [
        each
        for each in loose
        if goal.count(each) <= _MOST_OCCURRENCES and _mends(each, goal, point)
    ]


def _mends(variable: Variable, goal: sp.Rel, point: Point) -> bool:
    for value, conditions in solutions(*goal.args, variable) or ():
        needs = [] if value is None else [*conditions, *variable.range.conditions_on(value)]
        with suppress(KeyError):
            if value is not None and all(holds(each, point) for each in needs):
                return True
    return False
