"""The search for a counterexample, around an attempt at proof."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice

import sympy as sp

from critical_energy.expressions.calculus import carried_out
from critical_energy.expressions.conditions import Le, kinks, substituted
from critical_energy.expressions.symbols import variables_in
from critical_energy.proof.comparison import roughly_agree
from critical_energy.proof.domains import Part, has_room, parts_of
from critical_energy.proof.evidence import Evidence, Trial
from critical_energy.proof.long_sums import LongSums
from critical_energy.proof.prover import Proof
from critical_energy.proof.sampling.points import Sample, Sampler
from critical_energy.proof.scrutiny import Scrutiny
from critical_energy.proof.solving.regions import Region, narrowed, regions, split_roots
from critical_energy.proof.solving.whole_numbers import WholeNumber, limits_of_sums, without_periods
from critical_energy.support.errors import EmptyDomainError

__all__ = ["Evidence", "Search"]

_TYPICAL_POINTS = 8
# Of each kind before the proof: an integral takes a hundred times as long as a formula.
_POINTS_WITH_AN_INTEGRAL = 3
_NO_POINT = "no point was found that satisfies the givens and the ranges"


class Search:
    """Raises EmptyDomainError if the givens are proved to contradict each other."""

    def __init__(self, goals: Sequence[sp.Basic], hypotheses: Iterable[sp.Basic]) -> None:
        stated = list(hypotheses)
        limits = limits_of_sums([*goals, *stated])
        self._whole = variables_in(chain(*limits))
        self.goals = [carried_out(each) for each in goals]
        self._given = [carried_out(each) for each in stated]
        self._given += [Le(*each) for each in limits if not any(x.is_infinite for x in each)]
        self._variables = variables_in([*self.goals, *self._given])
        self._parts: list[Part] = []
        found = regions(self._given, keep=variables_in(each.rhs for each in self.goals))
        cases = [(x, case) for x in found for _, case in split_roots(self.goals, x.values)]
        for region in chain(found, *(narrowed(*each) for each in cases)):
            # A further region in which no point turns up is searched only if its proof fails.
            sampler = self._sampler(region)
            self._parts.append(Part(sampler, list(sampler.typical(_TYPICAL_POINTS, search=False))))
        if not self.typical:
            self._parts = [each for part in self._parts for each in self._parts_of(part)]
        if not self._parts:
            raise EmptyDomainError(
                "the givens contradict each other or the ranges: no point satisfies them all"
            )

    @property
    def typical(self) -> list[Sample]:
        """Empty if no point was found."""
        return [point for part in self._parts for point in part.points]

    def run(self) -> Evidence:
        trial = Trial(self.goals, self._given)
        evidence, most = trial.evidence, _POINTS_WITH_AN_INTEGRAL if trial.is_slow else None
        if not self.typical:
            trial.doubt(_NO_POINT)
        if any(trial.fails(sampler.region, points[:most]) for sampler, points in self._parts):
            return evidence
        exponents = variables_in(
            x.exp for goal in self.goals for x in goal.atoms(sp.Pow) if not x.base.is_nonnegative
        )
        tried = []
        for sampler, points in self._parts:
            near = chain(sampler.edges(self._kinks(sampler)), sampler.special(exponents))
            edges = list(islice(near, most))
            if trial.fails(sampler.region, edges):
                return evidence
            tried.append(Part(sampler, [*points, *edges]))
        is_proved = True
        for part in tried:
            for goal in self.goals:
                if not _is_shown(goal, part, proof := Proof()):
                    is_proved &= self._scrutinised(goal, part, proof, trial)
                    if evidence.failure is not None:
                        return evidence
        evidence.is_proved = is_proved
        if is_proved and not evidence.points_true:
            # A proof needs only a cross-check, which a slowly converging integral can still give.
            checks = (all(roughly_agree(x, y) for x in self.goals) for y in self.typical[:most])
            evidence.points_true = sum(checks)
        if not is_proved or not evidence.points_true:
            self._weigh(trial)
        return evidence

    def _scrutinised(self, goal: sp.Basic, whole: Part, proof: Proof, trial: Trial) -> bool:
        """Search harder where the prover failed. Whether that proves the goal after all."""
        sampler, is_proved = whole.sampler, True
        for part in [whole] if has_room(whole) or not self.typical else self._parts_of(whole):
            region = part.sampler.region
            if region != sampler.region and _is_shown(goal, part, proof := Proof()):
                continue
            if part is not whole and trial.fails(region, part.points):
                return False
            scrutiny = Scrutiny(goal, part, trial, self._sampler)
            if scrutiny.fails(proof.stuck_in):
                return False
            if not scrutiny.is_proved:
                is_proved = False
                if LongSums(goal, self._given, part, trial).fails():
                    return False
                trial.count_digits(goal)
                if not part.points:
                    trial.doubt("a case could be neither searched nor shown to be empty")
        return is_proved

    def _weigh(self, trial: Trial) -> None:
        """Ordinary points at which a side could not be computed leave too much unseen."""
        skipped = set(map(id, trial.skipped_at))
        obstacles = [trial.obstacle([each]) for each in self.typical if id(each) in skipped]
        if (obstacles := list(filter(None, obstacles))) and 2 * len(obstacles) >= len(self.typical):
            trial.doubt(obstacles[0])

    def _parts_of(self, part: Part) -> list[Part]:
        return parts_of(part.sampler.region, self._sampler, _TYPICAL_POINTS)

    def _sampler(self, region: Region) -> Sampler:
        return Sampler(region, self._variables, "search", self._whole)

    def _kinks(self, sampler: Sampler) -> list[sp.Expr]:
        found = (
            substituted(x, dict(sampler.region.values)) for goal in self.goals for x in kinks(goal)
        )
        return [each for each in found if isinstance(each, sp.Expr)]


def _is_shown(goal: sp.Basic, part: Part, proof: Proof) -> bool:
    region = part.sampler.region
    if any(each.has(WholeNumber) for each in region.values.values()):
        goal = without_periods(substituted(goal, dict(region.values)))
    return proof.shows(goal, region, part.points)
