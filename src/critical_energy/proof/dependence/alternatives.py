"""The less likely readings of a problem. A claim that holds in one of them is not refuted."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product

import sympy as sp

from critical_energy.expressions.conditions import Eq
from critical_energy.expressions.operators import At
from critical_energy.proof.dependence.notation import Setting, setting_of, with_explicit_partials
from critical_energy.proof.dependence.readings import (
    Reading,
    as_laws,
    as_typed,
    options_of,
    readings_of,
)
from critical_energy.proof.dependence.sites import RUNNING, Unclear, named
from critical_energy.proof.dependence.ties import Symbols, Ties
from critical_energy.proof.problem import Problem

_MOST_OTHER_READINGS = 16
_MOST_COMBINATIONS = 4096


def other_readings(problem: Problem, main: Reading) -> Iterator[Reading]:
    options = options_of(main.setting, main.holding)[2]
    rows = islice(product(*options.values()), _MOST_COMBINATIONS)
    unusual = sorted(rows, key=lambda row: sum(not each.is_main for each in row))
    unusual = [row for row in unusual if not all(each.is_main for each in row)]
    for row in unusual[:_MOST_OTHER_READINGS]:
        yield Reading(main.setting, main.ties, main.holding, dict(zip(options, row, strict=True)))
    for setting, unless in _other_settings(problem, main):
        with suppress(Unclear):
            yield replace(readings_of(setting, main.holding)[0], unless=unless)


def _other_settings(problem: Problem, main: Reading) -> Iterator[tuple[Setting, str]]:
    own, ties = main.setting, main.ties
    if (explicit := with_explicit_partials(own, only_plain=False)).problem != own.problem:
        yield explicit, ""
    if (typed := as_typed(problem)).problem != own.problem:
        rates = ties.definitions.keys() - Ties(typed.problem, typed.functions).definitions.keys()
        yield typed, _if_constant(frozenset(rates))
    followed = ties.reached(sp.Tuple(*(each.operand for each in ties.sites)))
    idle = ties.definitions.keys() - followed - ties.declared.keys() - main.holding
    for constants in dict.fromkeys(
        [*(frozenset({x}) for x in sorted(idle, key=str)), frozenset(idle)]
    ):
        if (laws := as_laws(problem, constants)) != problem:
            with suppress(Unclear):
                yield as_typed(as_laws(laws, main.holding)), _if_constant(constants)
    with suppress(Unclear):
        if (joined := setting_of(problem, joining=True)).problem != setting_of(problem).problem:
            yield (
                joined,
                "symbols that differ only in their arguments are one function: declare it once",
            )
    varied = [
        (x, site.variable) for x in ties.constraints for site in ties.sites if x.has(site.node)
    ]
    again = [
        Eq(*(sp.Derivative(side, (x, order)) for side in equation.args))
        for equation, x in dict.fromkeys(varied)
        if equation not in main.differential_equations and not equation.has(At, *RUNNING)
        for order in (1, 2)
    ]
    if again:
        supposed = "a given with a derivative holds everywhere, and not just at one point"
        yield replace(own, problem=own.problem.given(*again)), supposed


def _if_constant(symbols: Symbols) -> str:
    if len(symbols) > 1:
        return f"{named(symbols)} are constant: list them in holding"
    return f"{named(symbols) if symbols else 'the rate'} is constant: list it in holding"
