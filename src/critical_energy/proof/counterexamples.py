"""The search for a counterexample, around an attempt at proof."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, islice

import sympy as sp

from critical_energy.expressions.calculus import carried_out
from critical_energy.expressions.conditions import kinks, substituted
from critical_energy.expressions.evaluation import Evaluator, Undefined, rounded
from critical_energy.expressions.symbols import variables_in, without_constants
from critical_energy.proof.comparison import Truth, is_confirmed, is_nonzero, truth_at
from critical_energy.proof.prover import Proof
from critical_energy.proof.sampling import draws
from critical_energy.proof.sampling.points import Sample, Sampler
from critical_energy.proof.solving.regions import Region, regions
from critical_energy.support.errors import EmptyDomainError

_TYPICAL_POINTS = 8
# Quadrature to 50 digits is slow.
_POINTS_WITH_AN_INTEGRAL = 4
_DESCENT_STEPS = 200
_TOUCHING = 1e-12


@dataclass
class Evidence:
    is_proved: bool = False
    points_true: int = 0
    is_doubtful: bool = False
    obstacle: str = ""  # what stood in the way, as a clause
    failure: tuple[sp.Basic, Sample] | None = None


class Search:
    def __init__(self, goals: Sequence[sp.Basic], hypotheses: Iterable[sp.Basic]) -> None:
        self.goals = [carried_out(each) for each in goals]
        given = [carried_out(each) for each in hypotheses]
        self._variables = variables_in([*self.goals, *given])
        on_the_right = variables_in(each.rhs for each in self.goals)
        self._samplers = [self._sampler(each) for each in regions(given, keep=on_the_right)]
        self._typical: list[list[Sample]] = []
        for each in self._samplers:
            # A further region in which no point turns up is searched only if its proof fails.
            self._typical.append(list(each.typical(_TYPICAL_POINTS, not any(self._typical))))
        self._is_slow = any(each.has(sp.Integral) for each in (*self.goals, *given))
        self._evidence = Evidence()
        if not any(self._typical):
            raise EmptyDomainError(
                "no point was found that satisfies the givens and the ranges"
                if self._samplers
                else "the givens contradict each other or the ranges: no point satisfies them all"
            )

    @property
    def typical(self) -> list[Sample]:
        return list(chain(*self._typical))

    def run(self) -> Evidence:
        evidence, stages = self._evidence, list(zip(self._samplers, self._typical, strict=True))
        if any(self._fails(sampler, points) for sampler, points in stages):
            return evidence
        exponents = variables_in(
            x.exp for goal in self.goals for x in goal.atoms(sp.Pow) if not x.base.is_nonnegative
        )
        edges = []
        for sampler, _ in stages:
            near = chain(sampler.edges(self._kinks(sampler)), sampler.special(exponents))
            edges.append(list(self._affordable(near)))
            if self._fails(sampler, edges[-1]):
                return evidence
        evidence.is_proved = True
        for (sampler, points), more in zip(stages, edges, strict=True):
            for goal in self.goals:
                if not (proof := Proof()).shows(goal, sampler.region, [*points, *more]):
                    evidence.is_proved = False
                    if self._fails_where_unproved(goal, sampler, [*points, *more], proof):
                        return evidence
        return evidence

    def _sampler(self, region: Region) -> Sampler:
        return Sampler(region, self._variables, "search")

    def _affordable(self, points: Iterable[Sample]) -> Iterator[Sample]:
        return islice(points, _POINTS_WITH_AN_INTEGRAL if self._is_slow else None)

    def _kinks(self, sampler: Sampler) -> list[sp.Expr]:
        found = (
            substituted(x, dict(sampler.region.values)) for goal in self.goals for x in kinks(goal)
        )
        return [each for each in found if isinstance(each, sp.Expr)]

    def _fails(self, sampler: Sampler, points: Iterable[Sample]) -> bool:
        for point in self._affordable(points):
            truths = [truth_at(goal, point) for goal in self.goals]
            for goal, truth in zip(self.goals, truths, strict=True):
                if truth is Truth.FALSE and is_confirmed(goal, point, sampler.region.conditions):
                    self._evidence.failure = goal, point
                    return True
            self._evidence.is_doubtful |= Truth.FALSE in truths or Truth.DOUBTFUL in truths
            self._evidence.points_true += all(each is Truth.TRUE for each in truths)
        return False

    def _fails_where_unproved(
        self, goal: sp.Basic, sampler: Sampler, points: list[Sample], proof: Proof
    ) -> bool:
        if not points:
            points = [*sampler.typical(_TYPICAL_POINTS), *sampler.edges(self._kinks(sampler))]
            if self._fails(sampler, points):
                return True
        narrow, inside = sampler, points
        if proof.stuck_in is not None and proof.stuck_in != sampler.region:
            narrow = self._sampler(proof.stuck_in)
            inside = [*narrow.typical(_TYPICAL_POINTS), *narrow.edges()]
            if self._fails(narrow, inside):
                return True
        # An error far below 50 digits of the sides is plain in what their normal form leaves.
        for point in inside[:12] if proof.stuck_in and proof.residue is not None else ():
            if truth_at(goal, point) is Truth.TRUE and is_nonzero(proof.residue, point):
                self._evidence.failure = goal, point
                return True
        self._evidence.is_doubtful |= not sampler.finds_every_root()
        self._evidence.is_doubtful |= bool(self._is_slow and sampler.free) and goal.rel_op != "=="
        difference = without_constants(
            substituted(goal.lhs - goal.rhs, dict(sampler.region.values))
        )
        self._evidence.is_doubtful |= not isinstance(goal, sp.Eq) and _oscillates(difference)
        places = self._kinks(sampler)
        if not isinstance(goal, sp.Eq) and isinstance(difference, sp.Expr) and not self._is_slow:
            places += [difference, *(difference.diff(each) for each in sampler.free[:3])]
        numbers = sorted({draws.as_fraction(x) for x in without_constants(goal).atoms(sp.Rational)})
        more = list(self._affordable(sampler.thorough(places, numbers[:12])))
        if self._fails(sampler, more):
            return True
        if isinstance(goal, sp.Eq) or self._is_slow:
            return False
        margins = [
            (x, point) for point in (*points, *more) if (x := _margin(goal, point)) is not None
        ]
        if isinstance(goal, sp.Ne):
            self._evidence.is_doubtful |= len({x > 0 for x, _ in margins}) > 1
            return False
        starts = [*margins[:2], *sorted(margins, key=lambda each: each[0])[:2]]
        for start in starts:
            margin, point = _descent(goal, sampler, *start)
            if self._fails(sampler, [point, *_shortened(sampler, point)]):
                return True
            if "=" not in goal.rel_op and margin < _TOUCHING * margins[0][0]:
                self._evidence.is_doubtful |= _is_a_trough(goal, sampler, margin, point)
        return False


def _oscillates(expression: sp.Basic) -> bool:
    """Whether it has more peaks than sampling can visit."""
    angles = variables_in(expression.atoms(sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc))
    return any(not (each.range.high - each.range.low).is_finite for each in angles)


def _margin(goal: sp.Basic, point: Sample) -> float | None:
    """By how much an inequality holds."""
    at = Evaluator(point, 160)
    try:
        difference = at.middle(at.subtract(at.value(goal.lhs), at.value(goal.rhs)))
    except Undefined:
        return None
    margin: float = -difference if "<" in goal.rel_op else difference
    return margin


def _descent(
    goal: sp.Basic, sampler: Sampler, margin: float, point: Sample
) -> tuple[float, Sample]:
    """Walk downhill, one variable at a time, to where the inequality is tightest."""
    movable = [each for each in sampler.free if not each.range.values]
    steps = {each: (abs(point[each]) or Fraction(1)) / 4 for each in movable}
    for count in range(_DESCENT_STEPS * min(len(movable), 3)):
        variable = movable[count % len(movable)]
        moved = rounded(point[variable] + steps[variable], 30)
        found = sampler.completed({each: point[each] for each in sampler.free} | {variable: moved})
        new = _margin(goal, found[0]) if found else None
        if new is not None and new < margin:
            margin, point = new, found[0]
            steps[variable] *= 2
            if margin < 0:
                break
        else:
            steps[variable] /= -2
    return margin, point


def _shortened(sampler: Sampler, point: Sample) -> Iterator[Sample]:
    for places in range(1, 9):
        yield from sampler.completed({each: round(point[each], places) for each in sampler.free})


def _is_a_trough(goal: sp.Basic, sampler: Sampler, margin: float, point: Sample) -> bool:
    """Whether the margin rises on both sides, as where a strict inequality touches."""
    draft = {each: point[each] for each in sampler.free}
    for variable, value in draft.items():
        steps = [
            sampler.completed(draft | {variable: value * (1 + x * draws.NEAR)}) for x in (1, -1)
        ]
        if all(x and (_margin(goal, x[0]) or 0) > 100 * margin for x in steps):
            return True
    return False
