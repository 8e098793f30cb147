"""A seeded search for the input at which a function is least accurate.

Long doubles screen many points quickly. They only choose the points: mpmath gives the verdict.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from critical_energy.codegen.accuracy import BOUND, EPSILON, Record
from critical_energy.codegen.accuracy.truth import Truth
from critical_energy.codegen.stability import stable_form
from critical_energy.codegen.stability.powers import tidied
from critical_energy.codegen.stability.probes import Probes
from critical_energy.codegen.stability.rounding import Array
from critical_energy.derive.formula import Formula
from critical_energy.expressions.special import elementary
from critical_energy.expressions.symbols import without_constants

_POPULATION, _GENERATIONS = 3000, 10
_REACHES = (3, 16, 308)  # decades from the example
_OF_EACH_KIND = 10


class Outcome(NamedTuple):
    record: Record
    faults: list[str]


class _Screen(NamedTuple):
    """Errors in ε times max(1, condition number); 0 where long doubles cannot tell."""

    ours: Array
    plain: Array
    modelled: Array
    is_refused: Array
    is_doubtful: Array


def worst_case(formula: Formula, function: Callable[..., Any], seed: int = 0) -> Outcome:
    with np.errstate(all="ignore"):
        plain = _lambdified(formula)
        found = [_hard_points(formula, function, plain, reach, seed) for reach in _REACHES]
        points = np.unique(np.hstack(found), axis=1)
        by_array, by_lambdify = function(*points, invalid="nan"), plain(*points)
    faults, worst, plain_share, plain_failures = [], None, 0.0, 0
    count = out_of_reach = 0
    for values, ours, theirs in zip(points.T.tolist(), by_array, by_lambdify, strict=True):
        truth = Truth(formula, values)
        at = {each.name: value for each, value in zip(formula.arguments, values, strict=True)}
        for result in _distinct(float(ours), function(*values, invalid="nan")):
            if fault := truth.fault(result):
                faults.append(f"{formula.name}({written(at)}) {fault}")
            if truth.is_double and not math.isnan(result):
                share = truth.share(result, of_interest=worst[0] if worst else 0)
                if worst is None or share > worst[0]:
                    worst = share, at, truth.error(result), truth.condition()
        if truth.is_double and math.isnan(ours):
            out_of_reach += truth.is_out_of_reach
        elif truth.is_double:
            count += 1
            if math.isfinite(theirs):
                plain_share = max(plain_share, truth.share(theirs, of_interest=plain_share))
            else:
                plain_failures += 1
    if worst is None:
        raise ValueError(f"{formula.name} gave a number at none of the points")
    share, at, error, condition = worst
    record = Record(
        at=at,
        error=_short(error),
        condition=_short(condition),
        share=_short(share),
        lambdify_share=_short(plain_share),
        lambdify_failures=plain_failures,
        points=count,
        out_of_reach=out_of_reach,
        rewritten=stable_form(formula) != tidied(without_constants(formula.expression)),
    )
    return Outcome(record, faults)


def written(at: dict[str, float]) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in at.items())


def _hard_points(
    formula: Formula,
    function: Callable[..., Any],
    plain: Callable[..., Any],
    decades: int,
    seed: int,
) -> Array:
    probes = Probes(formula, decades, seed=1000 * (seed + 1) + decades)

    def screen(points: Array) -> _Screen:
        return _screened(formula, probes, points, function(*points, invalid="nan"), plain(*points))

    def some(points: Array, where: Array) -> Array:
        return points[:, probes.random.permutation(np.flatnonzero(where))[:_OF_EACH_KIND]]

    def worst(points: Array, errors: Array) -> Array:
        return points[:, np.argsort(-errors, kind="stable")[:_OF_EACH_KIND]]

    points = probes.spread(_POPULATION, rounds=12, halvings=72)
    first = screen(points)
    # These need not satisfy the conditions, which rounding may judge wrongly in either direction.
    strays = probes.strayed(points, share=1 / len(points))
    is_stray, is_refused = ~probes.inside(strays), np.isnan(function(*strays, invalid="nan"))
    chosen = [
        some(points, np.ones(_POPULATION, bool)),
        some(points, first.is_refused),
        some(points, first.is_doubtful),
        some(strays, is_stray & is_refused),
        some(strays, is_stray & ~is_refused),
        worst(points, first.plain),
    ]
    best, errors = points, first.ours
    for _ in range(_GENERATIONS):
        points = probes.bred(points, first.ours + first.modelled / 2)
        first = screen(points)
        best, errors = np.hstack([best, points]), np.append(errors, first.ours)
    best, unique = np.unique(best, axis=1, return_index=True)
    return np.hstack([*chosen, worst(best, errors[unique])])


def _screened(
    formula: Formula, probes: Probes, points: Array, ours: Array, plain: Array
) -> _Screen:
    bound = probes.values(points.astype(np.longdouble)).bound(stable_form(formula))
    size = np.maximum(abs(bound.value), np.finfo(float).tiny)
    is_clear = (size < np.finfo(float).max) & (bound.sensitivity * BOUND * EPSILON < size / 100)
    scale = np.maximum(size, bound.sensitivity)

    def where_clear(errors: Array) -> Array:
        return np.where(is_clear & np.isfinite(errors), errors, 0)

    return _Screen(
        ours=where_clear(abs(ours - bound.value) / scale / EPSILON),
        plain=where_clear(abs(plain - bound.value) / scale / EPSILON),
        modelled=where_clear(bound.rounding / scale) * np.isfinite(ours),
        is_refused=np.isnan(ours) & ~(size > np.finfo(float).max) & (size > np.finfo(float).tiny)
        | np.isnan(ours) & ((bound.value == 0) | np.isnan(bound.value)),
        is_doubtful=~is_clear & ~np.isnan(ours),
    )


def _lambdified(formula: Formula) -> Callable[..., Any]:
    symbols = {each: sp.Symbol(f"x{at}") for at, each in enumerate(formula.arguments)}
    expression = elementary(without_constants(formula.expression)).xreplace(symbols)
    function = sp.lambdify(list(symbols.values()), expression, "numpy")
    return lambda *columns: np.broadcast_to(function(*columns), columns[0].shape)


def _distinct(a: float, b: float) -> list[float]:
    return [a] if a == b or (math.isnan(a) and math.isnan(b)) else [a, b]


def _short(number: float) -> float:
    return float(f"{min(number, 1e300):.3g}")
