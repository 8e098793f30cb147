"""The far field of a sum's or a product's limit, which other searches keep short."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import product
from math import log

import sympy as sp

from critical_energy.expressions.balls import precision
from critical_energy.expressions.conditions import Ge, Gt, Lt, definedness, substituted
from critical_energy.expressions.evaluation import Evaluator, Undefined, rounded
from critical_energy.expressions.intervals import ONE
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.quadrature.ends import End, Near
from critical_energy.expressions.quadrature.integrands import Integrand
from critical_energy.expressions.quadrature.series import MOST_TERMS
from critical_energy.expressions.quadrature.settling import is_settled
from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.proof.comparison import Truth, quick_truth_at
from critical_energy.proof.descent import margin_at
from critical_energy.proof.domains import Part
from critical_energy.proof.evidence import Trial
from critical_energy.proof.prover import proves
from critical_energy.proof.sampling import draws
from critical_energy.proof.sampling.points import Sample
from critical_energy.proof.solving.regions import is_empty
from critical_energy.proof.solving.whole_numbers import limits_of_sums

_TOTALS = (sp.Sum, sp.Product)
_FAR = (211, 610, 1597, MOST_TERMS)
_FURTHER_BASES = 2
_BITS = 220
_LEAST_MARGIN = 1e-30
_UNSEEN = "a sum or a product may have more terms than can be searched"


class LongSums:
    """For a goal that is neither proved nor refuted. `givens` may hold the sums instead."""

    def __init__(self, goal: sp.Basic, givens: Sequence[sp.Basic], part: Part, trial: Trial):
        self._goal, self._part, self._trial = goal, part, trial
        self._region = part.sampler.region
        values = dict(self._region.values)
        self._statements = [substituted(each, values) for each in (goal, *givens)]
        limits = (substituted(x, values) for pair in limits_of_sums([goal, *givens]) for x in pair)
        self._counts = [each for each in variables_in(limits) if each in part.sampler.free]
        self._totals = [x for each in self._statements for x in each.atoms(*_TOTALS)]

    def fails(self) -> bool:
        for count in self._counts if self._part.points else ():
            sides = [x for x in (1, -1) if self._may_pass(count, x * draws.MOST_TERMS)]
            is_complete = self._is_cheap(count) and self._part.sampler.free == [count]
            for point in self._points(count) if sides else ():
                truth = quick_truth_at(self._goal, point)
                if truth is Truth.FALSE and self._trial.fails(self._region, [point]):
                    return True
                is_complete &= truth is Truth.TRUE
            for side in sides:
                is_seen = is_complete and not self._may_pass(count, side * MOST_TERMS)
                is_seen = is_seen or self._stays_as_it_is(count, side)
                if not (is_seen or (is_complete and side > 0 and self._keeps_its_margin(count))):
                    self._trial.doubt(_UNSEEN)
        return False

    def _points(self, count: Variable) -> Iterator[Sample]:
        """Every length at one point if that is cheap, and a few long ones at others."""
        if self._reach == draws.MOST_TERMS:
            return
        sampler = self._part.sampler
        ends = {round(abs(x)) for x in draws.edges(count, ()) if abs(x) < MOST_TERMS}
        first = range(MOST_TERMS + 1) if self._is_cheap(count) else sorted({*_FAR, *ends})
        others = [_FAR[:2]] * _FURTHER_BASES if sampler.free[1:] else []
        for base, sizes in zip(self._part.points, [first, *others], strict=False):
            for size, side in product(sizes, (1, -1)):
                yield from sampler.with_count(base, count, Fraction(side * size))

    @property
    def _reach(self) -> int:
        is_nested = any(x.function.has(*_TOTALS) or x.limits[1:] for x in self._totals)
        return draws.MOST_TERMS if is_nested or self._trial.is_slow else MOST_TERMS

    def _is_cheap(self, count: Variable) -> bool:
        """Whether one more of it only adds terms to a running total."""
        return self._reach == MOST_TERMS and not any(
            sp.Tuple(x.function, x.limits[0][1]).has_free(count) for x in self._totals
        )

    def _may_pass(self, count: Variable, bound: int) -> bool:
        if abs(bound) >= draws.float_ends(count)[bound > 0] * (1 if bound > 0 else -1):
            return False
        return not is_empty((*self._region.conditions, (Gt if bound > 0 else Lt)(count, bound)))

    def _stays_as_it_is(self, count: Variable, side: int) -> bool:
        """Whether it is an equation in which nothing new happens beyond what was tried."""
        if not isinstance(self._goal, sp.Eq) or not self._statements[0].is_Relational:
            return False
        x = sp.Symbol("count", real=True)
        at = Evaluator(self._part.points[0], _BITS)
        with precision(_BITS), suppress(Undefined):
            near = Near(End(Integrand(at, x, 0), None, side * ONE), Fraction(log(self._reach)))
            parts = (part for each in self._statements[0].args for part in _parts(each, count))
            return all(is_settled(near, each.xreplace({count: x})) for each in parts)
        return False

    def _keeps_its_margin(self, count: Variable) -> bool:
        """Whether all further terms are proved to use up less than an inequality has to spare."""
        goal, last = self._statements[0], Fraction(MOST_TERMS)
        if not isinstance(goal, sp.Gt | sp.Ge | sp.Lt | sp.Le):
            return False
        margin = goal.gts - goal.lts
        point = next(iter(self._part.sampler.with_count(self._part.points[0], count, last)), None)
        if point is None or (step := _step(margin, count)) is None:
            return False
        if not (spare := margin_at(goal, point)) or not _LEAST_MARGIN < spare < 1 / _LEAST_MARGIN:
            return False
        # From n = last on, these add up to about half of what there is to spare.
        allowance = sp.S(rounded(spare * MOST_TERMS / 2, 1)) / (count * (count + 1))
        needs, beyond = definedness(step), [Ge(count, MOST_TERMS)]
        return all(proves(each, beyond) for each in (*needs, Ge(step + allowance, 0)))


def _step(margin: sp.Expr, count: Variable) -> sp.Expr | None:
    """The least that one more term adds to a formula plus multiples of sums up to the count."""
    following, parts = {count: count + 1}, []
    for part in sp.Add.make_args(margin):
        share, total = part.as_independent(count, as_Add=False)
        if isinstance(total, sp.Sum) and total.limits[0][2] == count:
            now, before = total.function.xreplace({total.variables[0]: count + 1}), sp.S.Zero
        elif total.has(*_TOTALS):
            return None
        else:
            now, before = total.xreplace(following), total
        change = now - before
        if isinstance(total, sp.log) and (share.is_positive or share.is_negative):
            # 1 − 1/r ≤ ln r ≤ r − 1, and the prover does better without logarithms.
            ratio = sp.exp(now) / sp.exp(before)
            change = 1 - 1 / ratio if share.is_positive else ratio - 1
        parts.append(Provided(share * change, now))
    return sp.Add(*parts)


def _parts(node: sp.Expr, count: Variable, share: int = 2) -> Iterator[sp.Expr]:
    """What is around its sums, and the term of each at an index that grows with the count."""
    walk, totals = sp.preorder_traversal(node), []
    for each in walk:
        if isinstance(each, _TOTALS):
            totals.append(each)
            walk.skip()
    yield node.xreplace(dict.fromkeys(totals, sp.pi))
    for total in totals:
        indices = {x: count / (share + at) for at, x in enumerate(total.variables[::-1])}
        yield from _parts(total.function.xreplace(indices), count, share + len(indices))
