"""Walking downhill by exact steps, to where an inequality is tightest."""

from collections.abc import Iterator
from fractions import Fraction

import sympy as sp

from critical_energy.expressions.evaluation import Evaluator, Undefined, rounded
from critical_energy.proof.sampling import draws
from critical_energy.proof.sampling.points import Sample, Sampler

_STEPS = 150


def margin_at(goal: sp.Basic, point: Sample) -> float | None:
    """By how much an inequality holds: 0 if that is lost in rounding."""
    at = Evaluator(point, 160)
    try:
        enclosure = at.subtract(at.value(goal.lhs), at.value(goal.rhs))
    except Undefined:
        return None
    difference = 0 if 0 in at.signs(enclosure) else at.middle(enclosure)
    margin: float = -difference if "<" in goal.rel_op else difference
    return margin


def descent(goal: sp.Basic, sampler: Sampler, margin: float, point: Sample) -> tuple[float, Sample]:
    """Walk downhill, one variable at a time, to where the inequality is tightest."""
    movable = [each for each in sampler.free if not each.range.values]
    steps = {each: (abs(point[each]) or Fraction(1)) / 4 for each in movable}
    for count in range(_STEPS * min(len(movable), 3) // (4 if sampler.unknowns else 1)):
        variable = movable[count % len(movable)]
        moved = rounded(point[variable] + steps[variable], 30)
        found = sampler.completed({each: point[each] for each in sampler.free} | {variable: moved})
        new = margin_at(goal, found[0]) if found else None
        if new is not None and new < margin:
            margin, point = new, found[0]
            steps[variable] *= 2
            if margin < 0:
                break
        else:
            steps[variable] /= -2
    return margin, point


def shortened(sampler: Sampler, point: Sample) -> Iterator[Sample]:
    for digits in (1, 2, 3, 4, 6, 8) if sampler.free else ():
        yield from sampler.completed({each: rounded(point[each], digits) for each in sampler.free})


def is_a_trough(goal: sp.Basic, sampler: Sampler, margin: float, point: Sample) -> bool:
    """Whether the margin rises on both sides, as where a strict inequality touches."""
    draft = {each: point[each] for each in sampler.free}
    for variable, value in draft.items():
        steps = [
            sampler.completed(draft | {variable: value * (1 + x * draws.NEAR)}) for x in (1, -1)
        ]
        if all(x and (margin_at(goal, x[0]) or 0) > 100 * margin for x in steps):
            return True
    return False
