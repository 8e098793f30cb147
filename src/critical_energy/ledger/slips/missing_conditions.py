"""A claim that holds on part of its domain lacks a condition, and no edit should be invented."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import sympy as sp

from critical_energy.expressions.conditions import Ge, Gt, Le, Lt, Ne, definedness, kinks
from critical_energy.expressions.evaluation import holds
from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import variables_in
from critical_energy.ledger.claims import Claim
from critical_energy.ledger.judge import explicit, judge
from critical_energy.proof.comparison import Truth, numeral, truth_at, value_at
from critical_energy.proof.sampling.points import Sampler
from critical_energy.proof.solving.regions import regions
from critical_energy.support.errors import EmptyDomainError

_POINTS = 32
_POINTS_WITH_AN_INTEGRAL = 10
_FEWEST_POINTS_OF_A_REGION = 8
_VALUES_OF_AN_OPEN_SET = 3
_MOST_KINKS = 12
_MOST_SURVEYED = 10
_MOST_JUDGED = 4
_JUST_PAST = sp.Rational(1, 100)
_MUCH = 0.25


class _Survey:
    """Whether the goals hold at typical points of a domain."""

    def __init__(self, goals: Sequence[sp.Basic], domain: Sequence[sp.Basic], count: int) -> None:
        samplers = [Sampler(each, variables_in(goals), "slips") for each in regions(tuple(domain))]
        share = max(_FEWEST_POINTS_OF_A_REGION, count // max(1, len(samplers)))
        self.points = [point for each in samplers for point in each.typical(share, search=False)]
        truths = [{truth_at(goal, point) for goal in goals} for point in self.points]
        self.true = [at for at, each in enumerate(truths) if each == {Truth.TRUE}]
        self.false = [at for at, each in enumerate(truths) if Truth.FALSE in each]
        self._values = {
            x: [numeral(value_at(x, point), 12) for point in self.points]
            for x in (variables_in(goals) if self.true else ())
        }

    def is_open(self, rows: Sequence[int]) -> bool:
        """x² = x holds at x = 1 by chance, and a formula without its δ = ±1 holds at δ = 1."""
        for variable, values in self._values.items():
            among, everywhere = len({values[at] for at in rows}), len(set(values))
            is_continuous = everywhere > 2 * _VALUES_OF_AN_OPEN_SET
            needed = everywhere if variable.range.values else 1
            if among < (_VALUES_OF_AN_OPEN_SET if is_continuous else needed):
                return False
        return bool(rows)


class PartialTruth:
    """Where a claim with one goal holds."""

    def __init__(self, claim: Claim) -> None:
        self._claim, self._worked = claim, explicit(claim)
        self._typical = self._survey()

    @property
    def holds_in_part(self) -> bool:
        return self._typical.is_open(self._typical.true)

    def condition(self) -> sp.Basic | None:
        """A bound on a symbol or a kink that mends the claim, and beyond which it fails."""
        kept: dict[sp.Basic, int] = {}
        typical = self._typical
        for condition in self._candidates() if self.holds_in_part else ():
            if not any(holds(condition, typical.points[at]) for at in typical.false):
                inside = [at for at in typical.true if holds(condition, typical.points[at])]
                kept |= {condition: len(inside)} if typical.is_open(inside) else {}
        widest = sorted(kept, key=lambda each: -kept[each])[:_MOST_SURVEYED]
        for condition in islice(filter(self._is_needed, widest), _MOST_JUDGED):
            with suppress(EmptyDomainError):
                if judge(replace(self._claim, where=(*self._claim.where, condition))).holds:
                    return condition
        return None

    def _survey(self, *conditions: sp.Basic) -> _Survey:
        goals = self._worked.goals
        count = _POINTS_WITH_AN_INTEGRAL if any(x.has(sp.Integral) for x in goals) else _POINTS
        return _Survey(goals, (*self._worked.hypotheses, *conditions), count)

    def _is_needed(self, condition: sp.Rel) -> bool:
        """Not if the claim still holds just past the bound, or on much of what lies beyond."""
        beyond = Gt(condition.lts, condition.gts)
        for domain in ([beyond, Lt(condition.lts, condition.gts + _JUST_PAST)], [beyond]):
            with suppress(EmptyDomainError):
                found = self._survey(*domain)
                if len(found.true) > _MUCH * len(found.points) and found.is_open(found.true):
                    return False
        return True

    def _candidates(self) -> Iterator[sp.Basic]:
        statements = [*self._worked.goals, *self._worked.hypotheses]
        needs = {need for each in statements for need in definedness(each)}
        (goal,) = self._claim.goals
        difference = bare(goal.lhs - goal.rhs)
        points = self._typical.points
        shown = [each for each in self._claim.variables if all(each in x for x in points)]
        places = [*variables_in([goal]), *(x for each in statements for x in kinks(each)), *shown]
        usable = (
            each
            for each in dict.fromkeys(map(bare, places))
            if set(shown).issuperset(variables_in([each])) and not (each / difference).is_number
        )
        # An integral or a series seldom has a kink where it ceases to converge.
        is_infinite = goal.has(sp.Integral, sp.Sum, sp.Product, sp.Limit)
        for each in variables_in([goal]) if is_infinite else ():
            if each in shown:
                yield from (Gt(each, -1), Lt(each, 1), Gt(each, 1), Lt(each, -1))
        for each in islice(usable, _MOST_KINKS):
            number, rest = each.as_coeff_Add()
            sides = (-rest, number) if rest.could_extract_minus_sign() else (rest, -number)
            if not needs & {Ne(each, 0), Gt(each, 0)}:
                yield from (Ge(*sides), Le(*sides))
            yield from (Gt(*sides), Lt(*sides))
