"""What must hold of every function: it agrees with mpmath, and its inverse undoes it."""

import math
import sys
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
from hypothesis import HealthCheck, Phase, example, given, settings

from critical_energy.codegen.accuracy import BOUND, EPSILON
from critical_energy.codegen.accuracy.truth import Truth
from critical_energy.codegen.python.callables import numpy_callable
from critical_energy.codegen.stability.probes import admits
from critical_energy.derive.formula import Formula
from critical_energy.expressions.evaluation import holds
from critical_energy.expressions.symbols import variables_in
from critical_energy.ledger.library import from_script
from critical_energy.support.errors import InputError
from critical_energy.testing.strategies import Inputs, inputs

Check = Callable[[], None]
Function = Callable[..., Any]
FunctionOf = Callable[[Formula], Function]

# A round trip that may be further off than this has lost the argument, and shows nothing.
_WIDEST_TOLERANCE = 1e-3


def checks_of_script(path: Path, examples: int) -> dict[str, Check]:
    formulas = from_script(path).formulas
    if not formulas:
        raise InputError(f"{path} publishes no function, so there is nothing to test")
    function_of, checks = cache(numpy_callable), dict[str, Check]()
    for each in formulas:
        checks[f"{each.name}-accuracy"] = partial(check_accuracy, each, function_of, examples)
        if each.inverse_of:
            checks[f"{each.name}-round-trip"] = partial(
                check_round_trip, each, function_of, examples
            )
    return checks


def check_accuracy(formula: Formula, function_of: FunctionOf, examples: int) -> None:
    """On floats and on arrays: within the bound inside the domain, and refused outside it."""
    function = function_of(formula)

    def check(anywhere: Inputs, inside: Inputs) -> None:
        for values in dict.fromkeys([inside, anywhere]):
            truth = Truth(formula, values)
            in_array = function(*(np.full(2, each) for each in values), invalid="nan")[0]
            for result in (function(*values, invalid="nan"), float(in_array)):
                if fault := truth.fault(result):
                    raise AssertionError(f"{_call(formula, values)} {fault}")

    _run(check, formula, examples)


def check_round_trip(inverse: Formula, function_of: FunctionOf, examples: int) -> None:
    """The argument comes back, as nearly as the two bounds promise, on the inverse's branch."""
    forward = inverse.inverse_of
    assert forward is not None
    known = {*forward.arguments, forward.result}
    if not known.issuperset([*inverse.arguments, inverse.result]):
        raise InputError(f"{inverse.name} and {forward.name} must share their symbols")
    branch = [
        each for each in inverse.relation.conditions if known.issuperset(variables_in([each]))
    ]
    compared = []

    def check(_: Inputs, values: Inputs) -> None:
        there, result = Truth(forward, values), function_of(forward)(*values, invalid="nan")
        if math.isnan(result) or not there.is_double:
            return
        point = dict(zip(forward.arguments, values, strict=True)) | {forward.result: result}
        returning, start = tuple(point[each] for each in inverse.arguments), point[inverse.result]
        back = Truth(inverse, returning)
        if not all(admits(each, point[each]) for each in inverse.arguments):
            return
        if not all(holds(each, point) for each in branch) or not back.is_double:
            return
        found = function_of(inverse)(*returning, invalid="nan")
        if math.isnan(found) and not back.fault(found):
            return
        # A function that is even in the argument can only give back its size.
        mirrored = [(point | {inverse.result: -start})[each] for each in forward.arguments]
        if start < 0 <= found and function_of(forward)(*mirrored, invalid="nan") == result:
            start = -start
        least = BOUND * EPSILON
        if not abs(found - start) <= least * abs(start):
            tolerance = least * max(1, back.condition()) * (1 + BOUND * max(1, there.condition()))
            if tolerance > _WIDEST_TOLERANCE:
                return
            if not abs(found - start) <= tolerance * max(abs(start), sys.float_info.min):
                raise AssertionError(
                    f"{_call(forward, values)} is {result!r}, from which {inverse.name}"
                    f" gives {found!r}"
                )
        compared.append(values)

    _run(check, forward, examples)
    if not compared:
        raise AssertionError(f"no result of {forward.name} was in the domain of {inverse.name}")


def _run(check: Callable[[Inputs, Inputs], None], formula: Formula, examples: int) -> None:
    typical = tuple(float(formula.example[each]) for each in formula.arguments)

    @settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.explicit, Phase.generate, Phase.shrink],
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    @given(inputs(formula))
    @example((typical, typical))
    def run(points: tuple[Inputs, Inputs]) -> None:
        check(*points)

    run()


def _call(formula: Formula, values: Inputs) -> str:
    pairs = zip(formula.arguments, values, strict=True)
    return f"{formula.name}({', '.join(f'{each.name}={value!r}' for each, value in pairs)})"
