"""What is known of the parameters, and how a calculation asks for more."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from typing import TypeVar

import sympy as sp

from critical_energy.expressions.conditions import Eq, Gt, Lt, flattened
from critical_energy.expressions.evaluation import SIGNS_ALLOWED, Point, holds
from critical_energy.expressions.plain_signs import ANY, SignSet, plain_signs
from critical_energy.expressions.symbols import variables_in
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.sampling.points import Sampler
from critical_energy.proof.signs.inference import Signs
from critical_energy.proof.solving.regions import Region

_STEPS_A_QUESTION = 40_000
_STEPS_TO_ASK = 200
_POINTS = 6
_HALF_TURNS = range(-4, 9)
_QUICK, _THOROUGH = 1, 5
_Answer = TypeVar("_Answer")
WITH_SIGN = {1: Gt, -1: Lt, 0: Eq}


class Unknown(Exception):
    """No value was proved."""


class Open(Exception):
    """The calculation can go on once it is told the sign of a real expression."""

    def __init__(self, expression: sp.Expr, signs: SignSet) -> None:
        self.expression, self.signs = expression, signs


class Facts:
    """Ask only about expressions that are already proved real."""

    def __init__(
        self,
        conditions: Iterable[sp.Basic],
        budget: Budget,
        signs: Mapping[sp.Expr, SignSet] | None = None,
    ) -> None:
        self.conditions = flattened(conditions)
        self.budget = budget
        self._signs = dict(signs or {})
        self._inferences: dict[int, Signs] = {}
        self._asked: set[tuple[sp.Expr, int]] = set()

    def given(self, *conditions: sp.Basic) -> "Facts":
        return Facts([*self.conditions, *conditions], self.budget, self._signs)

    def with_sign(self, expression: sp.Expr, sign: int) -> "Facts":
        narrower = self.given(WITH_SIGN[sign](expression, 0))
        narrower._signs |= {expression: frozenset({sign}), -expression: frozenset({-sign})}
        return narrower

    def sign(self, expression: sp.Expr) -> int:
        signs = self._narrowed(expression, lambda signs: len(signs) < 2)
        if len(signs) > 1:
            raise _open(expression, signs)
        return min(signs, default=1)

    def truth(self, condition: sp.Basic) -> bool:
        if isinstance(condition, sp.And):
            return all(map(self.truth, condition.args))
        if isinstance(condition, sp.Or):
            return self.holds(condition) or any(map(self.truth, condition.args))
        if isinstance(condition, sp.logic.boolalg.BooleanAtom):
            return bool(condition)
        if not condition.is_Relational:
            raise Unknown
        allowed, difference = SIGNS_ALLOWED[condition.rel_op], condition.lhs - condition.rhs
        signs = self._narrowed(difference, lambda signs: signs <= allowed or not signs & allowed)
        if signs & allowed and signs - allowed:
            raise _open(difference, signs)
        return signs <= allowed

    def holds(self, condition: sp.Basic) -> bool:
        """Whether it is proved with no further case."""
        if isinstance(condition, sp.Or):
            return any(map(self.holds, condition.args))
        with suppress(Open, Unknown):
            return self.truth(condition)
        return False

    def require(self, *conditions: sp.Basic) -> None:
        if not all(map(self.truth, conditions)):
            raise Unknown

    def is_zero(self, expression: sp.Expr) -> bool:
        """Whether its normal form vanishes."""
        if expression.is_Rational:
            return bool(expression == 0)

        def vanishes(budget: Budget) -> bool:
            attempts = (Signs(x, (), [expression], budget, 2) for x in ((), self.conditions))
            if any(x.ring.is_zero(x.normal.polynomial(expression)) for x in attempts):
                return True
            if all(power.exp.is_Integer for power in expression.atoms(sp.Pow)):
                return False
            signs = Signs(self.conditions, self._points, [expression], budget, _THOROUGH)
            return signs.decides(Eq(expression, 0))

        return self._bounded(vanishes, False)

    def normal(self, expression: sp.Expr, *, factored: bool = False) -> sp.Expr:
        """The same value, with each power split over the factors whose signs are known."""

        def converted(budget: Budget) -> sp.Expr:
            signs = Signs(self.conditions, (), [expression], budget, 2)
            if factored:
                share, monomial = signs.normal.product(expression)
                return signs.ring.expression({monomial: share})
            return signs.ring.expression(signs.normal.polynomial(expression))

        return self._bounded(converted, expression)

    @cached_property
    def _points(self) -> list[Point]:
        sampler = Sampler(Region({}, self.conditions), variables_in(self._signs), "proof")
        return list(sampler.typical(_POINTS, False))

    def _narrowed(self, expression: sp.Expr, is_enough: Callable[[SignSet], bool]) -> SignSet:
        signs: SignSet = self._signs.get(expression, ANY) & plain_signs(expression)
        self._signs[expression] = signs
        for depth in (_QUICK, _THOROUGH):
            if not is_enough(signs) and (expression, depth) not in self._asked:
                self._asked.add((expression, depth))
                self._signs[expression] = signs = signs & self._inferred(expression, depth)
        if not is_enough(signs) and isinstance(expression, sp.sin | sp.cos):
            self._signs[expression] = signs = signs & self._of_a_wave(expression)
        return signs

    def _of_a_wave(self, wave: sp.sin | sp.cos) -> SignSet:
        angle = wave.args[0] + (sp.pi / 2 if isinstance(wave, sp.cos) else 0)
        for turns in _HALF_TURNS:
            bounds = Gt(angle, turns * sp.pi), Lt(angle, (turns + 1) * sp.pi)
            points = (x for x in self._points if angle.free_symbols <= x.keys())
            if all(holds(sp.And(*bounds), x) for x in points) and all(map(self.holds, bounds)):
                return frozenset({-1 if turns % 2 else 1})
        return ANY

    def _inferred(self, expression: sp.Expr, depth: int) -> SignSet:
        def infer(budget: Budget) -> SignSet:
            if depth not in self._inferences:
                points = self._points if depth == _THOROUGH else ()
                self._inferences[depth] = Signs(self.conditions, points, (), budget, depth)
            self._inferences[depth].ring.budget = budget
            return self._inferences[depth].of(expression)

        return self._bounded(infer, ANY)

    def _bounded(self, work: Callable[[Budget], _Answer], otherwise: _Answer) -> _Answer:
        budget = Budget(_STEPS_A_QUESTION)
        with suppress(OutOfBudget, ZeroDivisionError):
            otherwise = work(budget)
        self.budget.spend(_STEPS_TO_ASK + _STEPS_A_QUESTION - max(budget.left, 0))
        return otherwise


def _open(expression: sp.Expr, signs: SignSet) -> Exception:
    return Open(expression, signs) if expression.free_symbols else Unknown()
