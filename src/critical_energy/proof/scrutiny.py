"""The harder search, for a goal that the prover left open in a region.

It ends in a failure, in a proof by enclosure, in doubt, or with every place searched.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import chain, islice

import sympy as sp

from critical_energy.expressions.conditions import Eq, Gt, Lt, definedness, substituted
from critical_energy.expressions.evaluation import Evaluator, Undefined, holds
from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import variables_in, without_constants
from critical_energy.proof.comparison import is_nonzero
from critical_energy.proof.descent import descent, is_a_trough, margin_at, shortened
from critical_energy.proof.domains import Part, parts_of
from critical_energy.proof.evidence import Trial
from critical_energy.proof.far_ends import failing_end
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.prover import Proof
from critical_energy.proof.sampling import draws
from critical_energy.proof.sampling.kinks import (
    Kind,
    is_linear,
    kinks_of,
    signed_factors,
    valley_floors,
)
from critical_energy.proof.sampling.points import Sample, Sampler
from critical_energy.proof.sampling.suspects import Suspects
from critical_energy.proof.signs.boxes import throughout
from critical_energy.proof.signs.inference import Signs
from critical_energy.proof.solving.regions import Region, narrowed, without_decided_cases
from critical_energy.proof.solving.whole_numbers import WholeNumber

_MOST_KINKS = 16
_MOST_CELLS = 96
_CELLS_WITH_AN_INTEGRAL = 16
_POINTS_IN_A_CASE = 4
_MOST_PARTS = 8
_MOST_CURVES = 6
_STEPS_ON_A_CURVE = 30_000
_LARGEST_GRADIENT = 150
_STEPS_FOR_A_RESIDUE = 150_000
_TOUCHING = 1e-12


class Scrutiny:
    def __init__(
        self,
        goal: sp.Basic,
        part: Part,
        trial: Trial,
        sampler_of: Callable[[Region], Sampler],
        is_nested: bool = False,
    ) -> None:
        self._is_nested = is_nested
        self._stated, self._trial, self._sampler_of = goal, trial, sampler_of
        self._sampler, self._region = part.sampler, part.sampler.region
        self._points = list(part.points)
        self._goal = self._solved(goal)
        self._kinks: dict[sp.Expr, Kind] = {}
        # Putting in the solved values can hide a kink, or make one.
        for kink, kind in [*kinks_of(goal).items(), *kinks_of(self._goal).items()]:
            if isinstance(kink := self._solved(kink), sp.Expr) and kink.free_symbols:
                self._kinks[kink] = max(kind, self._kinks.get(kink, kind))
        for factor in signed_factors(self._region.conditions):
            self._kinks[factor] = max(Kind.CORNER, self._kinks.get(factor, Kind.CORNER))
        self.is_proved = False

    def fails(self, stuck_in: Region | None) -> bool:
        roots, has_every_root = self._sampler.with_every_root()
        if self._fails(roots):
            return True
        if not self._goal.is_Relational:
            self._trial.doubt("the sides have no real value in a case")
            return False
        suspects = Suspects(self._goal, list(self._kinks), self._sampler)
        is_equation = isinstance(self._goal, sp.Eq)
        if self._fails(
            suspects.in_each_cell(_CELLS_WITH_AN_INTEGRAL if self._slow else _MOST_CELLS)
        ):
            return True
        if not is_equation and not self._slow:
            if self._fails(suspects.tightest()) or self._fails_on_a_box():
                return True
            if self.is_proved:
                return False
        if self._fails_at_a_kink() or self._fails_in_the_open_case(stuck_in):
            return True
        if self._fails(
            self._sampler.edges(list(self._kinks)) if self._slow else self._far_and_wide(suspects)
        ):
            return True
        if not has_every_root:
            self._trial.doubt("a given could not be solved, and may have roots that were not found")
        if not self._slow and not self._is_nested and self._fails_on_a_curve():
            return True
        if not self._slow and (end := failing_end(self._goal, self._region, self._points)):
            self._trial.doubt(f"it fails as {end}, but at no point that can be computed")
        if is_equation:
            return self._fails_below_the_digits(self._region, self._points)
        if self._slow:
            if self._sampler.free:
                self._trial.doubt("an inequality with an integral cannot be searched widely enough")
            return False
        if suspects.has_unseen_peaks():
            self._trial.doubt("it has more peaks than can be searched")
        return self._fails_where_it_touches() or self._fails_downhill()

    @property
    def _slow(self) -> bool:
        return self._trial.is_slow

    def _solved(self, expression: sp.Basic) -> sp.Basic:
        return without_constants(substituted(expression, dict(self._region.values)))

    def _fails(self, points: Iterable[Sample]) -> bool:
        for point in points:
            self._points.append(point)
            if self._trial.fails(self._region, [point]):
                # A point of fewer digits is easier to check by hand.
                self._trial.fails(self._region, shortened(self._sampler, point))
                return True
        return False

    def _far_and_wide(self, suspects: Suspects) -> Iterator[Sample]:
        places = list(self._kinks)
        if not isinstance(self._goal, sp.Eq):
            difference = bare(self._goal.lhs - self._goal.rhs)
            places += [difference, *(difference.diff(each) for each in self._sampler.free[:3])]
        numbers = sorted(map(draws.as_fraction, self._goal.atoms(sp.Rational)))
        thorough = self._sampler.thorough(places, numbers[:12])
        return chain(suspects.at_the_extremes(), self._sampler.corners(), thorough)

    def _fails_on_a_box(self) -> bool:
        self.is_proved, suspect = throughout(self._goal, self._region.conditions)
        if suspect is None or not self._points:
            return False
        draft = {each: self._points[0][each] for each in self._sampler.free} | suspect
        return self._fails(self._sampler.completed(draft))

    def _fails_at_a_kink(self) -> bool:
        kinks = {kink: kind for kink, kind in self._kinks.items() if kind is not Kind.HINT}
        if len(kinks) > _MOST_KINKS:
            self._trial.doubt("it has more cases than can be searched")
        skipped = set(map(id, self._trial.skipped_at))
        for kink, kind in islice(kinks.items(), _MOST_KINKS):
            seen = {_sign_at(kink, each) for each in self._points if id(each) not in skipped}
            cases = [compare(kink, 0) for sign, compare in ((1, Gt), (-1, Lt)) if sign not in seen]
            for case in [*cases, Eq(kink, 0)] if kind is Kind.JUMP else cases:
                if self._fails_in(narrowed(self._region, case), is_needed=True):
                    return True
        return False

    def _fails_on_a_curve(self) -> bool:
        """A given u ≥ 0 may hold at lone zeros of u, and a square may dig a long, thin valley."""
        closed = (x for x in self._region.conditions if isinstance(x, sp.Ge | sp.Le))
        faces = [x.lhs - x.rhs for x in closed if not is_linear(x.lhs - x.rhs)]
        floors = [] if isinstance(self._goal, sp.Eq) else valley_floors(self._goal)
        if len(faces) > _MOST_CURVES:
            self._trial.doubt("it has more cases than can be searched")
        # A valley is only a hint, so what is doubtful there does not count.
        curves = [(each, self._trial) for each in faces[:_MOST_CURVES]]
        curves += [(each, self._trial.afresh()) for each in floors[:_MOST_CURVES]]
        for curve, trial in curves:
            for region in narrowed(self._region, Eq(curve, 0))[:_MOST_PARTS]:
                if self._fails_throughout(region, trial):
                    self._trial.evidence.failure = trial.evidence.failure
                    return True
        if isinstance(self._goal, sp.Eq | sp.Ne):
            return False
        # Solved for a symbol, this reaches as far as e^20000.
        broken = Eq(self._goal.lts, self._goal.gts + 1)
        return self._fails_in(narrowed(self._region, broken), is_needed=False)

    def _fails_throughout(self, region: Region, trial: Trial) -> bool:
        for part in parts_of(region, self._sampler_of, _POINTS_IN_A_CASE):
            if trial.fails(part.sampler.region, part.points):
                return True
            if Proof(_STEPS_ON_A_CURVE).shows(self._stated, part.sampler.region, part.points):
                continue
            if not part.points:
                trial.doubt("a case could be neither searched nor shown to be empty")
            elif Scrutiny(self._stated, part, trial, self._sampler_of, is_nested=True).fails(None):
                return True
        return False

    def _fails_in_the_open_case(self, case: Region | None) -> bool:
        return case not in (None, self._region) and self._fails_in([case], is_needed=True)

    def _fails_in(self, regions: list[Region], is_needed: bool) -> bool:
        """`is_needed`: a part in which the goal could not be tried leaves it in doubt."""
        trial = self._trial
        if is_needed and len(regions) > _MOST_PARTS:
            trial.doubt("it has more cases than can be searched")
        for region in regions[:_MOST_PARTS]:
            if is_needed:
                parts = parts_of(region, self._sampler_of, 2 if self._slow else _POINTS_IN_A_CASE)
            else:
                sampler = self._sampler_of(region)
                parts = [Part(sampler, list(sampler.typical(1, search=False)))]
            for sampler, points in parts:
                before = len(trial.true_at)
                more = sampler.edges(()) if is_needed and not self._slow else ()
                roots, has_every_root = sampler.with_every_root() if is_needed else ([], True)
                if trial.fails(sampler.region, chain(points, roots, more)):
                    return True
                if self._fails_below_the_digits(sampler.region, points):
                    return True
                if is_needed and not (points and has_every_root):
                    trial.doubt("a case could be neither searched nor shown to be empty")
                elif is_needed and len(trial.true_at) == before and (why := trial.obstacle(points)):
                    trial.doubt(why)
        return False

    def _fails_below_the_digits(self, region: Region, points: list[Sample]) -> bool:
        """An error far below 50 digits of the sides is plain in their difference's normal form."""
        goal = without_constants(substituted(self._stated, dict(region.values)))
        if not isinstance(goal, sp.Eq) or goal.has(sp.Integral, sp.Sum, sp.Product, sp.Limit):
            return False
        needs, true_at = definedness(goal), set(map(id, self._trial.true_at))
        points = [x for x in points[:12] if id(x) in true_at and all(holds(y, x) for y in needs)]
        with suppress(OutOfBudget, ZeroDivisionError):
            if not points:
                return False
            goal = without_decided_cases(bare(goal), region.conditions)
            known = [each for each in (*region.conditions, *needs) if not isinstance(each, sp.Eq)]
            signs = Signs(known, points, [goal], Budget(_STEPS_FOR_A_RESIDUE))
            if signs.is_contradictory or not goal.is_Relational:
                return False
            common, rest = signs.ring.cleared(signs.normal.polynomial(goal.lhs - goal.rhs))
            residue = signs.ring.expression({common: Fraction(1)}) * signs.ring.expression(rest)
            for point in points:
                if is_nonzero(residue, point) and self._trial.admits(point):
                    self._trial.evidence.failure = self._stated, point
                    return True
        return False

    def _fails_where_it_touches(self) -> bool:
        """The exact points, such as √2 or 1/e, at which the sides meet or are closest."""
        goal = bare(self._goal)
        difference = goal.lhs - goal.rhs
        moving = [
            x
            for x in variables_in([difference])
            if not (x.range.values or isinstance(x, WholeNumber))
        ]
        cases = []
        if len(moving) <= 3 and sp.count_ops(difference) < _LARGEST_GRADIENT:
            cases.append([Eq(sp.factor_terms(difference.diff(each)), 0) for each in moving])
        if goal.rel_op in ("<", ">", "!="):
            cases.append([Eq(*goal.args)])
            closed = (x for x in self._region.conditions if isinstance(x, sp.Ge | sp.Le))
            cases += [[Eq(*each.args)] for each in closed]
            cases += [[Eq(each, 0)] for each in islice(self._kinks, _MOST_KINKS)]
            for each in moving:
                own = each.range
                ends = ((own.low, own.low_closed), (own.high, own.high_closed))
                cases += [[Eq(each, x)] for x, is_closed in ends if is_closed and not x.is_Rational]
        usable = (x for x in cases if not any(y.has(sp.Derivative, sp.DiracDelta) for y in x))
        return any(self._fails_in(narrowed(self._region, *x), is_needed=False) for x in usable)

    def _fails_downhill(self) -> bool:
        goal, sampler = self._stated, self._sampler
        margins = [(x, each) for each in self._points if (x := margin_at(goal, each)) is not None]
        if isinstance(goal, sp.Ne) and margins:
            if len({x > 0 for x, _ in margins if x}) > 1:
                self._trial.doubt("the sides cross, and may meet")
                return False
            goal = (Gt if any(x > 0 for x, _ in margins) else Lt)(*goal.args)
            margins = [(abs(x), each) for x, each in margins]
        # Margins often vanish at an open end or far away, which must not hide a trough elsewhere.
        is_strict = "=" not in goal.rel_op
        by_margin = sorted(margins, key=lambda each: each[0])
        touching = _TOUCHING * next((x for x, _ in margins if x), 1)
        tiny = [each for each in margins if each[0] < touching]
        ends = [descent(goal, sampler, *x) for x in (*margins[:1], *by_margin[:2])]
        for _, point in ends:
            if self._fails([point, *shortened(sampler, point)]):
                return True
        for margin, point in [*ends, *tiny[:60]] if is_strict else ():
            if margin < touching and is_a_trough(goal, sampler, margin, point):
                self._trial.doubt("the sides seem to touch")
                break
        return False


def _sign_at(expression: sp.Expr, point: Sample) -> int | None:
    with suppress(Undefined, KeyError):
        at = Evaluator(point, 160)
        return at.sign(at.value(expression))
    return None
