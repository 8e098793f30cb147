"""An integrand as a function of Arb's complex balls, and Arb's quadrature of it."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import cache, reduce

import sympy as sp

from critical_energy.expressions.balls import Ball, acb, arb, ball, enclosure
from critical_energy.expressions.functions import SPECIAL, plainer
from critical_energy.expressions.intervals import Undefined, Unresolved, is_whole
from critical_energy.expressions.quadrature import operations
from critical_energy.expressions.quadrature.iterated import is_definite
from critical_energy.expressions.quadrature.operations import Compiled, Unbounded
from critical_energy.expressions.quadrature.places import derivative
from critical_energy.expressions.quadrature.scope import Scope, outermost, symbols_in

Function = Callable[[Ball, bool], Ball]

_MOST_EVALUATIONS = 100_000
_MOST_IN_ONE_PIECE = 12_000
_PLAIN_GOAL = 72  # bits, for which these two hold
_MOST_SECOND_TRIES = 400
_MOST_HALVINGS = 6
_NARROW = 40  # bits


class Gap(Unresolved):
    """The integrand was not seen to have a value at this point of the path."""

    def __init__(self, place: Ball) -> None:
        super().__init__("the integral could not be enclosed")
        self.place = place


class Integrand:
    """It must be made and called at one and the same precision of Arb."""

    def __init__(self, at: Scope, variable: sp.Symbol, goal: int) -> None:
        self.at, self.variable, self.goal = at, variable, goal
        self.evaluations = self._second_tries = 0
        self._effort = (goal / _PLAIN_GOAL) ** 2
        self.is_exhausted = False
        self._places: dict[sp.Symbol, Ball] = {variable: acb(0)}

    def function(self, node: sp.Expr, tighter: Mapping[sp.Expr, Function] = {}) -> Function:
        """`tighter` has other forms of some parts, for where too much cancels in them."""
        compiled, places, variable = self._compiled(node, tighter), self._places, self.variable

        is_nested = node.has(sp.Integral)

        def call(x: Ball, analytic: bool) -> Ball:
            before, places[variable] = places[variable], x
            try:
                return operations.finite(compiled(analytic))
            except Unbounded:
                if analytic or is_nested:
                    raise
                return self._by_intervals(node, x)
            finally:
                places[variable] = before

        return call

    def quadrature(self, function: Function, low: Ball, high: Ball, tolerance: Ball) -> Ball:
        """Along the real line. It stops at that absolute error, or at `goal` bits."""
        errors: list[BaseException] = []
        start, limit = self.evaluations, int(_MOST_IN_ONE_PIECE * self._effort)

        def guarded(x: Ball, analytic: bool) -> Ball:
            # Nothing can be raised through Arb. Zeros make it finish at once.
            try:
                return acb(0) if errors else self._counted(function, x, analytic)
            except BaseException as error:
                errors.append(error)
                return acb(0)

        result = acb.integral(
            guarded,
            low,
            high,
            rel_tol=arb((1, -self.goal)),
            abs_tol=tolerance,
            eval_limit=limit,
            depth_limit=limit,
            use_heap=True,
        )
        if errors:
            raise errors[0]
        self.is_exhausted |= self.evaluations - start > 0.9 * limit
        if not result.is_finite():
            raise Unresolved("the integral could not be enclosed")
        return result.real

    def _by_intervals(self, node: sp.Expr, x: Ball) -> Ball:
        """Slower, but a ball cannot tell that e^x is positive where x varies much."""
        self._second_tries += 1
        if self._second_tries <= _MOST_SECOND_TRIES:
            with suppress(Undefined):
                return acb(ball(self.at.where(self.variable, enclosure(x.real)).value(node)))
        raise Unbounded

    def _counted(self, function: Function, x: Ball, analytic: bool) -> Ball:
        self.evaluations += 1
        if self.evaluations > _MOST_EVALUATIONS * self._effort:
            raise Unresolved("the integral could not be enclosed within the limit on work")
        try:
            return function(x, analytic)
        except Unbounded:
            if not analytic and not is_bounded(function, x.mid(), False):
                raise Gap(x.real.mid()) from None
            return acb(arb.nan(), arb.nan())

    def _compiled(self, node: sp.Expr, tighter: Mapping[sp.Expr, Function]) -> Compiled:
        direct, places, variable = self._direct(node, tighter), self._places, self.variable
        if (other := tighter.get(node)) is None:
            return direct

        def better(analytic: bool) -> Ball:
            value = direct(analytic)
            if value.rel_accuracy_bits() > self.goal:
                return value
            try:
                return min(value, other(places[variable], analytic), key=acb.rad)
            except Unbounded:
                return value

        return better

    def _direct(self, node: sp.Expr, tighter: Mapping[sp.Expr, Function]) -> Compiled:
        places = self._places
        if symbols_in(node).isdisjoint(places):
            try:
                constant = acb(ball(self.at.value(node)))
            except Undefined:
                return operations.unbounded  # it may be in a case that is never reached
            return lambda _: constant
        if node.is_Symbol:
            return lambda _: places[node]
        if isinstance(node, sp.Piecewise):
            cases = [
                (self._compiled(piece, tighter), self._condition(condition, tighter))
                for piece, condition in node.args
            ]
            return lambda analytic: operations.piecewise(cases, analytic)
        if isinstance(node, sp.Integral) and is_definite(node):
            return self._inner(*outermost(node))
        if isinstance(node, sp.atan2):
            y, x = node.args
            return self._compiled(2 * sp.atan(y / (sp.sqrt(x**2 + y**2) + x)), tighter)
        key = node.func, len(node.args)
        if not (
            node.is_Add
            or node.is_Mul
            or node.is_Pow
            or node.func in operations.OPERATIONS
            or key in SPECIAL
        ):
            if (plain := plainer(node)) == node:
                raise Unresolved(f"{node.func.__name__} cannot be computed under an integral")
            return self._compiled(plain, tighter)
        parts = [self._compiled(each, tighter) for each in node.args]
        is_risky = isinstance(node, sp.log) or (
            node.is_Pow and not (node.exp.is_Integer and node.exp > 0)
        )
        if is_risky and node.args[0].is_Add and len(places) == 1 and not node.has(sp.Integral):
            parts[0] = self._centred(node.args[0], parts[0])
        first, last = parts[0], parts[-1]
        if node.is_Add or node.is_Mul:
            return reduce(operations.added if node.is_Add else operations.multiplied, parts)
        if node.is_Pow:
            if (whole := self._whole(node.exp)) is not None:
                return lambda analytic: operations.whole_power(first(analytic), whole)
            return lambda analytic: operations.power(first(analytic), last(analytic))
        if key in SPECIAL:
            special = SPECIAL[key]
            return lambda analytic: operations.special(
                special, analytic, [x(analytic) for x in parts]
            )
        operation = operations.OPERATIONS[node.func]
        return lambda analytic: operations.finite(
            operation(analytic, *[x(analytic) for x in parts])
        )

    def _centred(self, node: sp.Expr, direct: Compiled) -> Compiled:
        """By the mean value theorem where it seems to be zero: it may only come close."""
        places, variable = self._places, self.variable

        @cache
        def slope() -> Compiled:
            try:
                return self._compiled(derivative(node, variable, 1), {})
            except Unresolved:
                return operations.unbounded

        def centred(analytic: bool) -> Ball:
            value, x = direct(analytic), places[variable]
            if not value.real.contains(0):
                return value
            try:
                direct(True)
                spread = slope()(True) * (x - x.mid())
                places[variable] = x.mid()
                other = direct(True) + spread
            except Unbounded:
                return value
            finally:
                places[variable] = x
            return min(value, other if analytic else acb(other.real), key=acb.rad)

        is_blurred = node.count(variable) > 1 or node.has(sp.sin, sp.cos, sp.cosh)
        return centred if is_blurred else direct

    def _whole(self, exponent: sp.Expr) -> int | None:
        try:
            is_fixed = symbols_in(exponent).isdisjoint(self._places)
            value = self.at.value(exponent) if is_fixed else Fraction(1, 2)
        except Undefined:
            return None
        return int(value) if is_whole(value) and abs(value) < 2**20 else None

    def _condition(
        self, node: sp.Basic, tighter: Mapping[sp.Expr, Function]
    ) -> Callable[[bool], bool | None]:
        """None, where it may be true on a part of the ball."""
        if symbols_in(node).isdisjoint(self._places):
            try:
                answer = self.at.truth(node)
            except Undefined:
                return operations.unbounded
            return lambda _: answer
        if node.is_Relational:
            left, right = (self._compiled(each, tighter) for each in node.args)
            answers = {1: node.rel_op in (">", ">=", "!="), -1: node.rel_op in ("<", "<=", "!=")}
            return lambda analytic: answers.get(
                operations.sign((left(analytic) - right(analytic)).real)
            )
        if not isinstance(node, sp.And | sp.Or):
            if (plain := sp.to_nnf(node, simplify=False)) == node:
                raise Unresolved(f"{node.func.__name__} cannot be computed under an integral")
            return self._condition(plain, tighter)
        parts = [self._condition(each, tighter) for each in node.args]
        decisive = isinstance(node, sp.Or)

        def joined(analytic: bool) -> bool | None:
            seen = [each(analytic) for each in parts]
            return decisive if decisive in seen else None if None in seen else not decisive

        return joined

    def _inner(self, body: sp.Expr, y: sp.Symbol, low: sp.Expr, high: sp.Expr) -> Compiled:
        """An integral in the integrand. With y = low + s·(high − low), s runs from 0 to 1."""
        places, outer = self._places, list(self._places)
        if y in places:
            fresh = sp.Symbol(f"inner {len(places)}", real=True)
            body, y = body.xreplace({y: fresh}), fresh
        first, last = self._compiled(low, {}), self._compiled(high, {})
        places[y] = acb(0)
        compiled = self._compiled(body, {})
        del places[y]

        def integral(analytic: bool) -> Ball:
            start = first(analytic)
            length = last(analytic) - start

            def along(s: Ball, analytic_in_s: bool) -> Ball:
                places[y] = start + length * s
                try:
                    return operations.finite(compiled(analytic or analytic_in_s))
                finally:
                    del places[y]

            if analytic or any(places[x].rel_accuracy_bits() < _NARROW for x in outer):
                return length * self._mean(along, arb(0), arb(1), _MOST_HALVINGS)
            size = abs(along(acb(3) / 7, False)) + abs(along(acb(6) / 7, False))
            try:
                return length * self.quadrature(along, 0, 1, size.upper() / 2**self.goal)
            except Gap:
                raise Unbounded from None

        return integral

    def _mean(self, function: Function, low: Ball, high: Ball, halvings: int) -> Ball:
        self.evaluations += 1
        try:
            return function(acb(low.union(high)), False)
        except Unbounded:
            if not halvings:
                raise
        middle = (low + high) / 2
        halves = (low, middle), (middle, high)
        return sum(self._mean(function, *each, halvings - 1) for each in halves) / 2


def is_bounded(function: Function, x: Ball, analytic: bool) -> bool:
    try:
        function(acb(x), analytic)
    except Unbounded:
        return False
    return True
