"""The asymptotic series of an expression. To find one is also to prove it real near the point."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import reduce
from itertools import count
from math import factorial

import sympy as sp
from sympy.functions.special.bessel import BesselBase

from critical_energy.expressions.conditions import is_singular
from critical_energy.expressions.evaluation import SIGNS_ALLOWED
from critical_energy.expressions.operators import Provided
from critical_energy.proof.calculus.facts import Facts, Unknown
from critical_energy.proof.calculus.regularity import analytic_where, real
from critical_energy.proof.calculus.series import (
    ONE,
    Asymptotics,
    Series,
    TooShort,
    constant,
    exponential,
    level,
    logarithm,
    raised,
)
from critical_energy.proof.normal_form.identities import REWRITTEN

_MOST_MULTIPLICATIONS = 8
_BOUNDED = (sp.sin, sp.cos, sp.atan, sp.erf, sp.Si)


class _Bounded(sp.Function):
    """Stands for something that is O(1)."""


def _tail(u: sp.Expr) -> sp.Expr:
    return sp.exp(-(u**2)) / (u * sp.sqrt(sp.pi)) * (1 - 1 / (2 * u**2) + _Bounded(u) / u**4)


def _stirling(u: sp.Expr) -> sp.Expr:
    rest = 1 / (12 * u) + _Bounded(u) / u**3
    return sp.sqrt(2 * sp.pi) * sp.exp((u - sp.S.Half) * sp.log(u) - u + rest)


# As u tends to +∞. All but the last are odd.
_FAR: dict[type, Callable[[sp.Expr], sp.Expr]] = {
    sp.atan: lambda u: sp.pi / 2 - sp.atan(1 / u, evaluate=False),
    sp.erf: lambda u: 1 - _tail(u),
    sp.Si: lambda u: sp.pi / 2 + _Bounded(u) / u,
    sp.fresnels: lambda u: sp.S.Half + _Bounded(u) / u,
    sp.fresnelc: lambda u: sp.S.Half + _Bounded(u) / u,
    sp.gamma: _stirling,
}


class NotRealNearby(Unknown):
    """On this side of the point the expression is certainly not real."""


class Expansion(Asymptotics):
    """As `variable` tends to `point` from above (side 1) or from below (−1)."""

    def __init__(
        self, variable: sp.Symbol, point: sp.Expr, side: int, facts: Facts, length: int
    ) -> None:
        super().__init__(facts, length)
        if point.is_infinite:
            own = Series(((sp.sign(point), level(0)),))
        else:
            own = Series((*constant(point).terms, (sp.S(side), level(0, -1))))
        self._known = {variable: own}
        self._variables = {variable}

    def of(self, node: sp.Expr) -> Series:
        if node not in self._known:
            self._known[node] = self._expanded(node)
        return self._known[node]

    def _expanded(self, node: sp.Expr) -> Series:
        if not node.free_symbols & self._variables:
            return constant(real(node, self.facts))
        if node.is_Add:
            return self.add(*map(self.of, node.args))
        if node.is_Mul:
            return reduce(self.multiply, map(self.of, node.args))
        if node.is_Pow:
            return self._power(*node.args)
        if isinstance(node, Provided):
            return next(iter([self.of(each) for each in node.args]))
        if isinstance(node, sp.Piecewise):
            return self.of(next((x for x, case in node.args if self._truth(case)), sp.nan))
        if isinstance(node, sp.Max | sp.Min):
            return self.of(reduce(lambda a, b: self._extreme(node.func, a, b), node.args))
        if node.func in REWRITTEN:
            return self.of(REWRITTEN[node.func](*map(self._named, node.args)))
        if not isinstance(node, sp.Function):
            raise Unknown
        return self._function(node)

    def _function(self, node: sp.Function) -> Series:
        varying = [each for each in node.args if each.free_symbols & self._variables]
        is_order = isinstance(node, BesselBase) and node.order in varying
        if len(varying) > 1 or is_order or (isinstance(node, sp.log) and len(node.args) > 1):
            raise Unknown
        inner = self.of(varying[0])
        if isinstance(node, _Bounded):
            return Series((), ONE)
        if isinstance(node, sp.exp):
            return self._exp(inner)
        if isinstance(node, sp.log):
            return self._log(inner)
        if isinstance(node, sp.Abs):
            inner = self.trimmed(inner)
            return self.scaled(inner, self.sign(inner)) if inner.terms else inner
        if isinstance(node, sp.sign | sp.Heaviside):
            return self.of(node.xreplace({varying[0]: sp.S(self.sign(inner))}))
        with suppress(TooShort):
            large, value, small = self.parted(inner)
            if not large.terms:
                return self._near(node, varying[0], value, small)
        first = self.trimmed(inner).terms[:1]
        if first and self.growth(first[0][1]) > 0 and node.func in _FAR:
            if (side := self.sign(inner)) < 0 and isinstance(node, sp.gamma):
                raise Unknown
            return self.of(side * _FAR[node.func](side * self._named(varying[0])))
        if isinstance(node, _BOUNDED):
            return Series((), ONE)
        raise TooShort

    def _named(self, node: sp.Expr) -> sp.Expr:
        """A symbol with the same series, which SymPy cannot simplify away or into a loop."""
        if not node.free_symbols & self._variables:
            return real(node, self.facts)
        name = sp.Dummy(real=True)
        self._known[name] = self.of(node)
        self._variables.add(name)
        return name

    def _near(self, node: sp.Function, inner: sp.Expr, value: sp.Expr, small: Series) -> Series:
        if isinstance(node, sp.asin) and not self.facts.truth(sp.Ne(value**2, 1, evaluate=False)):
            side, u = self.facts.sign(value), self._named(inner)
            return self.of(side * (sp.pi / 2 - 2 * sp.asin(sp.sqrt((1 - side * u) / 2))))
        if isinstance(node, sp.gamma) and self.facts.holds(sp.Le(value, 0, evaluate=False)):
            self.facts.budget.spend(5000)
            u = self._named(inner)
            return self.of(sp.gamma(u + 1) / u)
        place = sp.Dummy(real=True)
        parts = [place if each == inner else real(each, self.facts) for each in node.args]
        there = [value if each is place else each for each in parts]
        self.facts.require(*analytic_where(node.func, *there))
        return self.composed(self._taylor(node.func(*parts), place, value), small)

    def _taylor(self, function: sp.Expr, place: sp.Dummy, value: sp.Expr) -> Iterator[sp.Expr]:
        for order in count():
            share = function.xreplace({place: value})
            if is_singular(share) or share.has(sp.Derivative, sp.Subs):
                return
            yield real(share, self.facts) / factorial(order)
            function = function.diff(place)

    def _power(self, base: sp.Expr, exponent: sp.Expr) -> Series:
        inner, power = self.of(base), self.of(exponent)
        if exponent.is_Integer and 0 < exponent <= _MOST_MULTIPLICATIONS:
            return reduce(self.multiply, [inner] * int(exponent))
        varies = bool(exponent.free_symbols & self._variables)
        if not exponent.is_Integer and (sign := self.sign(inner)) <= 0:
            if sign == 0 and self.sign(power) > 0:
                return Series()
            raise NotRealNearby if sign < 0 and self._is_never_whole(power) else Unknown
        if varies:
            return self._exp(self.multiply(power, self._log(inner)))
        exponent = real(exponent, self.facts)
        share, order, small = self.factored(inner)
        shares = (sp.Mul(*(exponent - k for k in range(n))) / factorial(n) for n in count())
        return self.scaled(self.composed(shares, small), share**exponent, raised(order, exponent))

    def _is_never_whole(self, exponent: Series) -> bool:
        large, value, small = self.parted(exponent)
        is_fraction = value.is_Rational and not value.is_Integer
        return not large.terms and bool(is_fraction or self.trimmed(small).terms)

    def _exp(self, inner: Series) -> Series:
        if inner.error is not None and self.growth(inner.error) >= 0:
            if self.growth(inner.error) == 0:
                return Series((), exponential(inner.terms))
            share, order, _ = self.factored(inner)
            if self.facts.sign(share) > 0:
                raise TooShort
            return Series((), exponential([(share / 2, order)]))
        large, value, small = self.parted(inner)
        rest = self.composed((sp.Rational(1, factorial(n)) for n in count()), small)
        return self.scaled(rest, sp.exp(value), exponential(large.terms))

    def _log(self, inner: Series) -> Series:
        if self.sign(inner) < 0:
            raise NotRealNearby
        share, order, small = self.factored(inner)
        shares = (sp.Rational(-((-1) ** n), n) if n else sp.log(share) for n in count())
        return self.add(self.collected(logarithm(order)), self.composed(shares, small))

    def _extreme(self, function: type, a: sp.Expr, b: sp.Expr) -> sp.Expr:
        sign = self.sign(self.add(self.of(a), self.scaled(self.of(b), -1)))
        return a if (sign > 0) == (function is sp.Max) else b

    def _truth(self, condition: sp.Basic) -> bool:
        if isinstance(condition, sp.And | sp.Or):
            return (all if isinstance(condition, sp.And) else any)(map(self._truth, condition.args))
        if condition is sp.true:
            return True
        if condition.is_Relational:
            with suppress(NotRealNearby):
                left, right = map(self.of, condition.args)
                sign = self.sign(self.add(left, self.scaled(right, -1)))
                return sign in SIGNS_ALLOWED[condition.rel_op]
        raise Unknown
