"""What trying a claim at points has shown."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

import sympy as sp

from critical_energy.expressions.conditions import substituted
from critical_energy.expressions.evaluation import Bracket
from critical_energy.expressions.symbols import variables_in, without_constants
from critical_energy.proof.comparison import (
    DIGITS,
    Truth,
    digits_at,
    is_confirmed,
    obstacle_at,
    truth_at,
)
from critical_energy.proof.sampling.points import Sample
from critical_energy.proof.solving.regions import Region

_POINTS_FOR_THE_DIGITS = 6
_FAR, _FINE = 10, 10**100


@dataclass
class Evidence:
    is_proved: bool = False
    points_true: int = 0
    is_doubtful: bool = False
    obstacle: str = ""  # what stood in the way, as a clause
    failure: tuple[sp.Basic, Sample] | None = None
    digits: int = DIGITS  # the fewest to which the sides of an unproved equation agreed


class Trial:
    """Tries the goals at points, and keeps the evidence."""

    def __init__(self, goals: Sequence[sp.Basic], hypotheses: Sequence[sp.Basic]) -> None:
        self.evidence = Evidence()
        self.is_slow = any(each.has(sp.Integral) for each in (*goals, *hypotheses))
        self.true_at: list[Sample] = []
        self.skipped_at: list[Sample] = []
        self._goals, self._hypotheses = goals, hypotheses

    def afresh(self) -> "Trial":
        return Trial(self._goals, self._hypotheses)

    def doubt(self, obstacle: str) -> None:
        self.evidence.is_doubtful = True
        self.evidence.obstacle = self.evidence.obstacle or obstacle

    def fails(self, region: Region, points: Iterable[Sample]) -> bool:
        for point in points:
            truths = []
            for goal in self._goals:
                truth, judged = truth_at(goal, point), goal
                if truth in (Truth.SKIPPED, Truth.DOUBTFUL):
                    judged = _on_the_roots(goal, region, point, is_tie=truth is Truth.DOUBTFUL)
                    truth = truth if judged is goal else truth_at(judged, point)
                if truth is Truth.FALSE:
                    if is_confirmed(judged, point, region.conditions) and self.admits(point):
                        self.evidence.failure = goal, point
                        return True
                    self.doubt("it seems to fail at a point, which could not be confirmed")
                elif truth is Truth.DOUBTFUL and not _is_lost_in_the_distance(goal, point):
                    self.doubt(
                        obstacle_at(goal, point) or "the sides cannot be told apart at a point"
                    )
                truths.append(truth)
            is_true = all(each is Truth.TRUE for each in truths)
            (self.true_at if is_true else self.skipped_at).append(point)
            self.evidence.points_true += is_true
        return False

    def admits(self, point: Sample) -> bool:
        """Whether it satisfies the givens as they were stated, and the ranges."""
        ranges = [y for x in variables_in(point) for y in x.range.conditions_on(x)]
        return is_confirmed(_FALSE, point, [*ranges, *self._hypotheses])

    def obstacle(self, points: Iterable[Sample]) -> str:
        """Why a side could not be computed at one of these points, if it could not."""
        return next(filter(None, (obstacle_at(x, y) for y in points for x in self._goals)), "")

    def count_digits(self, goal: sp.Basic) -> None:
        for point in self.true_at[:_POINTS_FOR_THE_DIGITS] if isinstance(goal, sp.Eq) else ():
            self.evidence.digits = min(self.evidence.digits, digits_at(goal, point))


_FALSE = sp.Eq(0, 1, evaluate=False)


def _is_lost_in_the_distance(goal: sp.Basic, point: Sample) -> bool:
    """Far out, the sides of tanh x < 1 differ by less than any precision shows."""
    if goal.rel_op not in ("<", ">", "!=") or goal.has(sp.Integral, sp.Sum, sp.Limit):
        return False
    values = {x: value for x, value in point.items() if isinstance(value, Fraction)}
    # Where the sides only touch, they part again a little further on.
    further = ({**point, x: y * Fraction(102, 101)} for x, y in values.items() if abs(y) > _FAR)
    return any(each.denominator > _FINE for each in values.values()) or any(
        truth_at(goal, each) is Truth.DOUBTFUL for each in further
    )


def _on_the_roots(goal: sp.Basic, region: Region, point: Sample, is_tie: bool) -> sp.Basic:
    """No enclosure shows that a bracketed root is exactly one, so put in the zero that it gives."""
    if not any(isinstance(each, Bracket) for each in point.values()):
        return goal
    zeros = {
        without_constants(side * (each.lhs - each.rhs))
        for each in region.conditions
        for side in (1, -1)
        if isinstance(each, sp.Eq)
    }

    def is_zero(part: sp.Expr) -> bool:
        return without_constants(substituted(part, dict(region.values))) in zeros

    if is_tie and is_zero(goal.lhs - goal.rhs):
        return goal.func(0, 0, evaluate=False)
    steps = (x for x in goal.atoms(sp.sign, sp.Heaviside) if is_zero(x.args[0]))
    known = {each: each.func(0, *each.args[1:]) for each in steps}
    for each in goal.atoms(sp.core.relational.Relational) - {goal}:
        known |= {each: each.func(0, 0)} if is_zero(each.lhs - each.rhs) else {}
    return substituted(goal, known) if known else goal
