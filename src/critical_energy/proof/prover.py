"""Proof: reduce a statement to its normal form, splitting into cases where that is not enough."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

import sympy as sp

from critical_energy.expressions.calculus import BINDERS, carried_out
from critical_energy.expressions.conditions import (
    CASEWISE,
    Eq,
    Form,
    definedness,
    flattened,
    forms,
    is_singular,
    negated,
    substituted,
)
from critical_energy.expressions.evaluation import Point, holds
from critical_energy.expressions.operators import Provided, bare
from critical_energy.expressions.symbols import variables_in, without_constants
from critical_energy.proof.calculus.sums import term_counts
from critical_energy.proof.calculus.values import binders_in, cases_of, swapped
from critical_energy.proof.cases import by_value, further_cases
from critical_energy.proof.inverses import sufficient
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.sampling.points import sample
from critical_energy.proof.signs.inference import Signs, size_of
from critical_energy.proof.solving.isolation import solutions
from critical_energy.proof.solving.regions import Region, is_empty, regions
from critical_energy.support.errors import EmptyDomainError

_DEPTH = 5
_MOST_CASES, _MOST_AUXILIARY_CASES = 120, 24
_STEPS_A_CASE = 150_000
_STEPS_IN_ALL = 500_000


def proves_equal(a: sp.Expr, b: sp.Expr, conditions: Iterable[sp.Basic] = ()) -> bool:
    """Whether the two are proved equal wherever the conditions hold and both are real."""
    return proves(Eq(a, b), conditions)


def proves(statement: sp.Basic, conditions: Iterable[sp.Basic] = ()) -> bool:
    goal, given = carried_out(statement), [carried_out(each) for each in conditions]
    return all(Proof().shows(goal, each, _points(goal, each)) for each in regions(given))


@dataclass
class Proof:
    """After a failure, `stuck_in` is the case that is open, and `residue` what is left there."""

    _steps_left: int = _STEPS_IN_ALL
    stuck_in: Region | None = None
    residue: sp.Expr | None = None
    _cases: Budget = field(default_factory=lambda: Budget(_MOST_CASES))
    _is_auxiliary: bool = False

    def shows(self, statement: sp.Basic, region: Region, points: Sequence[Point]) -> bool:
        if _is_infinite(statement):
            return False
        try:
            return self._shows(carried_out(statement), region, list(points))
        except (OutOfBudget, RecursionError):
            return False

    def _shows(self, statement: sp.Basic, region: Region, points: list[Point]) -> bool:
        self._cases.spend(1)
        # Before values go in: a factor of zero would hide an integral that does not exist.
        if binders_in(statement) and statement.is_Relational:
            return self._shows_by_values(statement, region, points)
        if binders_in(statement):
            return self._shows_compound(statement, region, points)
        goal = carried_out(without_constants(substituted(statement, dict(region.values))))
        if not goal.is_Relational:
            return self._shows_compound(goal, region, points)
        if sp.false in definedness(goal) and (real := _real_part(goal)) != goal:
            # SymPy has made i·|x| of the root of −x², which is real, and zero, where x is.
            needs = [each for each in definedness(statement) if each is not sp.false]
            there = (_real_part(substituted(each, dict(region.values))) for each in needs)
            return self._within(Form(sp.And(*flattened(there)), {}), real, region, points)
        if is_singular(goal) or sp.false in region.conditions:
            return True
        if binders_in(goal):
            return self._shows_by_values(goal, region, points)
        if goal.has(Provided):
            return self._within(Form(sp.And(*definedness(goal)), {}), bare(goal), region, points)
        cases = by_value(goal, region, needed=True) or forms(goal, sp.Piecewise)
        if not cases:
            is_shown, signs = self._directly(goal, region, points)
            if is_shown:
                return True
            if self._by_inverses(goal, region, points):
                return True
            cases = next(filter(None, further_cases(goal, region, signs)), [])
        if not cases:
            self.stuck_in = region
            return False
        return all(self._within(case, goal, region, points) for case in cases)

    def _shows_compound(self, goal: sp.Basic, region: Region, points: list[Point]) -> bool:
        if isinstance(goal, sp.And):
            return all(self._shows(each, region, points) for each in goal.args)
        if isinstance(goal, sp.Or):
            *others, last = sorted(goal.args, key=size_of)
            return self._within(Form(sp.And(*map(negated, others)), {}), last, region, points)
        if goal is sp.true or is_empty(region.conditions):
            return True
        self.stuck_in, self.residue = region, None
        return False

    def _shows_by_values(self, goal: sp.Basic, region: Region, points: list[Point]) -> bool:
        """Put its value in place of one integral, limit or sum, wherever the rest is real."""
        node, values = binders_in(goal)[0], dict(region.values)
        if any(node in binders_in(each) for each in goal.atoms(sp.Piecewise)) and (
            cases := forms(goal, sp.Piecewise)
        ):
            return all(self._within(case, goal, region, points) for case in cases)
        needs = [x for x in (*definedness(goal), *term_counts(node)) if not binders_in(x)]
        known = flattened([*region.conditions, *(substituted(each, values) for each in needs)])
        if sp.false in known:
            return True
        if cases := by_value(substituted(node, values), region, needed=True):
            return all(self._within(case, goal, region, points) for case in cases)
        for conditions, value in cases_of(node, Region(values, known), _hints(goal, node)):
            case = Form(sp.And(*conditions, *(x for x in known if x not in region.conditions)), {})
            rest = sp.false if value is None else swapped(goal, {node: value})
            if not self._within(case, rest, region, points):
                return False
        return True

    def _by_inverses(self, goal: sp.Basic, region: Region, points: list[Point]) -> bool:
        """What is left of these goals says nothing of ours, so another proof takes them."""
        if self.residue is None or self._is_auxiliary:
            return False
        region = Region(region.values, flattened([*region.conditions, *definedness(goal)]))
        for goals in sufficient(self.residue):
            other = Proof(
                self._steps_left, _cases=Budget(_MOST_AUXILIARY_CASES), _is_auxiliary=True
            )
            is_shown = all(other.shows(each, region, points) for each in goals)
            self._steps_left = other._steps_left
            if is_shown:
                return True
        return False

    def _within(self, case: Form, goal: sp.Basic, region: Region, points: list[Point]) -> bool:
        conditions = [substituted(each, case.replacements) for each in region.conditions]
        inside = [point for point in points if holds(case.condition, point)]
        for part in regions([case.condition, *conditions]):
            known = {x: substituted(value, dict(part.values)) for x, value in region.values.items()}
            narrower = Region({**known, **part.values}, part.conditions)
            if not self._shows(substituted(goal, case.replacements), narrower, inside):
                return False
        return True

    def _directly(
        self, goal: sp.Basic, region: Region, points: list[Point]
    ) -> tuple[bool, Signs | None]:
        difference, signs = goal.lhs - goal.rhs, None
        allowed = min(_STEPS_A_CASE, self._steps_left)
        budget = Budget(allowed)
        self.residue = None
        try:
            # Most identities need no condition, and conditions take time to digest.
            known = (*region.conditions, *definedness(goal))
            attempts = [((), 1)] if isinstance(goal, sp.Eq) else []
            for conditions, depth in [*attempts, (known, 2), (known, _DEPTH)]:
                signs = Signs(conditions, points, [goal], budget, depth)
                if signs.is_contradictory:
                    return True, signs
                if isinstance(goal, sp.Eq):
                    common, rest = signs.ring.cleared(signs.normal.polynomial(difference))
                    if not rest:
                        return True, signs
                    factor = signs.ring.expression({common: Fraction(1)})
                    self.residue = factor * signs.ring.expression(rest)
                    if difference.has(*CASEWISE) and conditions is known:
                        break
                if conditions is known and signs.decides(goal):
                    return True, signs
            return False, signs
        except (OutOfBudget, ZeroDivisionError):
            return False, signs
        finally:
            self._steps_left -= allowed - budget.left


def _is_infinite(statement: sp.Basic) -> bool:
    """Whether ∞ is written in it as a value, which is not the same as a division by zero."""
    if isinstance(statement, BINDERS):
        return False
    return statement in (sp.oo, -sp.oo) or any(map(_is_infinite, statement.args))


def _real_part(statement: sp.Basic) -> sp.Basic:
    roots = (x for x in statement.atoms(sp.Pow) if x.base == -1 and x.exp.is_Rational)
    return substituted(statement, dict.fromkeys([sp.I, *roots], sp.S.Zero))


def _hints(goal: sp.Basic, node: sp.Expr) -> list[sp.Expr]:
    """What the goal says that the node is."""
    if not isinstance(goal, sp.Eq) or binders_in(goal) != [node]:
        return []
    value = sp.Dummy(real=True)
    found = solutions(*bare(swapped(goal, {node: value})).args, value) or ()
    return [each.value for each in found if each.value is not None]


def _points(about: sp.Basic, region: Region) -> list[Point]:
    with suppress(EmptyDomainError):
        free = variables_in([substituted(about, dict(region.values))])
        return list(sample(free, [*region.conditions], "proof", count=16, search=False))
    return []
