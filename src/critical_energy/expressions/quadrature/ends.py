"""An expression's germ at one end of a path: a singular point, a kink, or infinity."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, reduce
from math import factorial
from typing import Any

import sympy as sp

from critical_energy.expressions.balls import Ball, acb, ball, enclosure
from critical_energy.expressions.functions import plainer
from critical_energy.expressions.intervals import (
    ONE,
    SIGNS_ALLOWED,
    ZERO,
    Imprecise,
    Undefined,
    Unresolved,
    Value,
)
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.quadrature.germs import Germ, Germs
from critical_energy.expressions.quadrature.integrands import (
    Function,
    Integrand,
    is_bounded,
)
from critical_energy.expressions.quadrature.operations import Unbounded
from critical_energy.expressions.quadrature.places import (
    derivative,
    over_one_denominator,
    vanishes,
)
from critical_energy.expressions.quadrature.scope import Scope, symbols_in

_HIGHEST_ORDER = 6
_Z = sp.Symbol("any argument", real=True)
_ZERO_AT_ZERO = (sp.sin, sp.asin, sp.atan, sp.sinh, sp.tanh, sp.asinh, sp.atanh, sp.erf, sp.erfi)
_AT_AN_EDGE: dict[Any, Callable[[sp.Expr], sp.Expr]] = {
    sp.acos: lambda g: 2 * sp.atan(sp.sqrt(1 - g) / sp.sqrt(1 + g), evaluate=False),
    sp.asin: lambda g: sp.pi / 2 - sp.acos(g, evaluate=False),
    sp.atanh: lambda g: (sp.log(1 + g) - sp.log(1 - g)) / 2,
    sp.acosh: lambda g: 2 * sp.asinh(sp.sqrt((g - 1) / 2)),
    sp.asinh: lambda g: sp.sign(g) * sp.log(abs(g) + sp.sqrt(g**2 + 1)),
    sp.sinh: lambda g: (sp.exp(g) - sp.exp(-g)) / 2,
    sp.cosh: lambda g: (sp.exp(g) + sp.exp(-g)) / 2,
    sp.tanh: lambda g: 1 - 2 / (sp.exp(2 * g) + 1),
    sp.erf: lambda g: sp.sign(g) * (1 - sp.erfc(abs(g))),
}


class End:
    """x = place + reach·t, or reach/t if there is no place, for t = e^−u in (0, 1]."""

    def __init__(self, integrand: Integrand, place: sp.Expr | None, reach: Value) -> None:
        self.integrand, self.place, self.reach = integrand, place, reach
        self.at: Scope = integrand.at
        self.x = integrand.variable
        self.origin = ZERO if place is None else self.at.value(place)
        self._orders: dict[sp.Expr, int] = {}

    def order(self, node: sp.Expr) -> int:
        """How many of it and its derivatives are certainly zero at the place."""
        if self.place is None:
            return 0
        if node not in self._orders:
            count = 0
            with suppress(Undefined):
                while count < _HIGHEST_ORDER and vanishes(
                    self.at, derivative(node, self.x, count), self.x, self.place
                ):
                    count += 1
            self._orders[node] = count
        return self._orders[node]

    def tighter(self) -> dict[sp.Expr, Function]:
        """Taylor's remainder for each part with a multiple zero, which balls would blur."""
        forms = {}
        for node, order in self._orders.items():
            if order > 1:
                with suppress(Unresolved):
                    forms[node] = self._remainder(node, order)
        return forms

    def _remainder(self, node: sp.Expr, order: int) -> Function:
        whole = self.integrand.function(node)
        slope = self.integrand.function(derivative(node, self.x, order))
        origin = acb(ball(self.origin))

        def form(x: Ball, _: bool) -> Ball:
            between = x.union(origin)
            whole(between, True)
            return reduce(acb.__mul__, [x - origin] * order, slope(between, True)) / factorial(
                order
            )

        return form


class Near(Germs):
    """The germs of expressions at an end. `NotReal` holds for all of it."""

    at: Scope

    def __init__(self, end: End, depth: Fraction) -> None:
        super().__init__(end.at, depth)
        self.end = end
        self._known: dict[sp.Expr, Germ] = {}
        self.step = Germ(end.reach, -ONE if end.place is None else ONE)

    def of(self, node: sp.Expr) -> Germ:
        if node not in self._known:
            if self.end.x not in symbols_in(node):
                germ = Germ(self.at.value(node))
            elif len(self.at.signs((germ := self._composed(node)).size)) > 1:
                with suppress(Undefined):
                    germ = self._uncancelled(node) or germ
            self._known[node] = germ
        return self._known[node]

    def _composed(self, node: sp.Expr) -> Germ:
        if node.is_Symbol:
            return self.add(Germ(self.end.origin), self.step)
        if node.is_Add or node.is_Mul:
            return reduce(self.add if node.is_Add else self.multiply, map(self.of, node.args))
        if node.is_Pow:
            return self._power(*node.args)
        if isinstance(node, sp.Piecewise):
            for piece, condition in node.args:
                if self._truth(condition):
                    return self.of(piece)
        if not isinstance(node, sp.Function | sp.Max | sp.Min | Provided) or node.is_Piecewise:
            return self._on_the_box(node)
        germs = [self.of(each) for each in node.args]
        if isinstance(node, Provided):
            return germs[0]
        if (plain := plainer(node)) != node:
            return self.of(plain)
        try:
            return self._function(node, germs)
        except Unresolved:
            if node.func not in _AT_AN_EDGE:
                raise
            return self.of(_AT_AN_EDGE[node.func](*node.args))

    def _power(self, base: sp.Expr, exponent: sp.Expr) -> Germ:
        germ = self.of(base)
        if self.end.x not in symbols_in(exponent):
            return self.power(germ, self.at.value(exponent))
        power, signs = self.of(exponent), self.at.signs(germ.size)
        if signs == {1}:
            return self.exp(self.multiply(power, self._log(base)))
        if signs == {-1} and exponent.is_integer:
            size = self.exp(self.multiply(power, self.log(self.negate(germ))))
            return self.multiply(Germ(self.at.hull(-ONE, ONE)), size)
        raise Imprecise("the base may not be positive")

    def _log(self, argument: sp.Expr) -> Germ:
        germ = self.of(argument)
        log = self.log(germ)
        if germ.is_flat and len(self.at.signs(log.size)) > 1:
            return self.divide(self.of(argument - 1), Germ(self.at.hull(ONE, germ.size)))
        return log

    def _function(self, node: sp.Expr, germs: list[Germ]) -> Germ:
        at, kind, last = self.at, node.func, germs[-1]
        if kind is sp.exp:
            return self.exp(last)
        if kind is sp.log:
            return self._log(*node.args)
        if kind is sp.Abs:
            return replace(last, size=at.absolute(last.size))
        if kind in (sp.sign, sp.Heaviside):
            return Germ(at.applied(kind, [germs[0].size, *map(self.range, germs[1:])]))
        if kind in (sp.Max, sp.Min):
            with suppress(Imprecise):
                side = 1 if kind is sp.Max else -1
                pick = reduce(lambda a, b: a if self._sign(a, b) == side else b, node.args)
                return self.of(pick)
        if not self.is_bounded(last):
            return self._far_out(kind, germs)
        ranges = [self.range(each) for each in germs]
        if kind is sp.floor:
            floors = (at.floor((each, each)) for each in at.interval(ranges[0]))
            return Germ(at.hull(*floors))
        if kind in _ZERO_AT_ZERO and not last.is_flat:
            return self.multiply(last, Germ(at.where(_Z, ranges[0]).value(_slope(kind))))
        if (
            kind is sp.elliptic_k
            and at.signs(ranges[0]) == {1}
            and self.end.order(1 - node.args[0])
        ):
            # K(m) + ½ log(1 − m) falls from π/2 to log 4 as m goes from 0 to 1.
            rest = Germ(at.hull(at.log(Fraction(4)), at.divide(at.pi(), Fraction(2))))
            return self.add(rest, self.of(-sp.log(1 - node.args[0]) / 2))
        value = at.applied(kind, ranges)
        if kind in (sp.acos, sp.acosh) and 0 in at.signs(value):
            raise Imprecise("at the edge of the domain")
        return Germ(value)

    def _far_out(self, kind: Any, germs: list[Germ]) -> Germ:
        """A function of an argument that has no bound."""
        at, last = self.at, germs[-1]
        if kind in (sp.sin, sp.cos):
            return Germ(at.hull(-ONE, ONE))
        side = at.sign(last.size)
        if kind is sp.atan:
            rest = at.applied(sp.atan, [self.range(self.power(last, -ONE))])
            return Germ(at.subtract(at.multiply(Fraction(side, 2), at.pi()), rest))
        if kind is sp.erfc and side > 0:
            return self.multiply(Germ(self.unit), self.exp(self.negate(self.power(last, 2 * ONE))))
        if kind is sp.erfc:
            return Germ(at.hull(ONE, 2 * ONE))
        if kind is sp.besselj and side > 0 and -1 not in at.signs(germs[0].size):
            return Germ(at.hull(-ONE, ONE))
        if kind is sp.floor:
            return self.add(last, Germ(at.negate(self.unit)))
        raise Imprecise(f"no bound is known for {kind.__name__}")

    def _uncancelled(self, node: sp.Expr) -> Germ | None:
        """Another way to a germ whose size may be zero."""
        at, end = self.at, self.end
        if node.is_Symbol or node.is_Mul or node.is_Pow:
            return None
        if order := end.order(node):
            box = self._box()
            if is_bounded(end.integrand.function(node), ball(box), True):
                slope = at.where(end.x, box).value(derivative(node, end.x, order))
                size = Germ(at.divide(slope, Fraction(factorial(order))))
                return self.multiply(size, self.power(self.step, Fraction(order)))
        if node.is_Add and (wave := node + 1).func is sp.cos:
            return self.of(-2 * sp.sin(wave.args[0] / 2) ** 2)
        if node.is_Add and isinstance(joined := over_one_denominator(node), sp.Mul | sp.Pow):
            germ = self.of(joined) if node not in joined.atoms(sp.Add) else None
            return germ if germ and 0 not in at.signs(germ.size) else None
        return None

    def _box(self) -> Value:
        return self.at.add(self.end.origin, self.range(self.step))

    def _on_the_box(self, node: sp.Expr) -> Germ:
        try:
            value = self.end.integrand.function(node)(acb(ball(self._box())), False)
        except Unbounded:
            raise Imprecise("it may not be bounded") from None
        return Germ(enclosure(value.real))

    def _sign(self, left: sp.Expr, right: sp.Expr) -> int:
        return self.at.sign(self.of(Provided(left - right, left, right)).size)

    def _truth(self, condition: sp.Basic) -> bool:
        if self.end.x not in symbols_in(condition):
            return self.at.truth(condition)
        if condition.is_Relational:
            return self._sign(*condition.args) in SIGNS_ALLOWED[condition.rel_op]
        if not isinstance(condition, sp.And | sp.Or):
            raise Unresolved(f"{condition.func.__name__} cannot be computed under an integral")
        try:
            return (all if isinstance(condition, sp.And) else any)(map(self._truth, condition.args))
        except Undefined as error:
            raise Imprecise(str(error)) from None


@lru_cache
def _slope(kind: Any) -> sp.Expr:
    return kind(_Z).diff(_Z)
