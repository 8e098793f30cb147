"""The value of an expression at a point, to as many correct digits as are asked for."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from functools import reduce
from typing import Any

import mpmath
import sympy as sp

from critical_energy.expressions import quadrature
from critical_energy.expressions.balls import enclosure, precision
from critical_energy.expressions.functions import (
    CONSTANTS,
    SPECIAL,
    angle,
    hypergeometric,
    plainer,
    special_value,
)
from critical_energy.expressions.intervals import (
    ONE,
    ZERO,
    Arithmetic,
    Imprecise,
    NotReal,
    Singular,
    Undefined,
    Unresolved,
    Value,
    correct_bits,
)
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.symbols import Constant

__all__ = ["NotReal", "Singular", "Undefined", "Unresolved", "evaluate", "holds"]

# A value may also be an expression in the other variables, a Bracket, a Span or an Interval.
Point = Mapping[Any, Any]

SIGNS_ALLOWED = {
    "==": frozenset({0}),
    "!=": frozenset({-1, 1}),
    "<": frozenset({-1}),
    "<=": frozenset({-1, 0}),
    ">": frozenset({1}),
    ">=": frozenset({0, 1}),
}
_MOST_TERMS = 10_000
_MOST_BITS_OF_AN_INTEGRAL = 450


@dataclass(frozen=True)
class Bracket:
    """The zero of `expression` between two values of a variable at which its signs differ."""

    expression: sp.Expr
    low: Fraction
    high: Fraction


@dataclass(frozen=True)
class Span:
    """All the values from `low` to `high`, as one side of a box.

    On a box, a value encloses the expression's range, and shows that it is real and continuous
    there. `NotReal` and `Singular` mean that it has a value nowhere in the box, and `Imprecise`
    that a smaller box may tell.
    """

    low: Fraction
    high: Fraction


def evaluate(expression: sp.Expr, point: Point, digits: int = 50) -> mpmath.mpf:
    """Raise a kind of `Undefined` where there is no real value. Floats are taken exactly."""
    wanted = digits * 10 // 3 + 1
    for at in evaluators(point, wanted + 32, steps=(1, 2, 8, 32)):
        try:
            value = at.value(expression)
            if at.sign(value) == 0:
                return mpmath.mpf(0)
            if correct_bits(value) >= wanted:
                return at.middle(value)
        except Imprecise:
            continue
    raise Unresolved("too many digits cancel")


def holds(condition: sp.Basic, point: Point) -> bool:
    """False, too, where the condition has no meaning."""
    for at in evaluators(point, 160, steps=(1, 6)):
        try:
            return at.truth(condition)
        except Imprecise:
            continue
        except Undefined:
            break
    return False


def evaluators(point: Point, bits: int, steps: tuple[int, ...]) -> Iterator["Evaluator"]:
    for step in steps:
        yield Evaluator(point, bits * step, snap=step == steps[-1])


class Evaluator(Arithmetic):
    def __init__(self, point: Point, bits: int, snap: bool = False) -> None:
        super().__init__(bits, snap)
        self.point = point
        self._known: dict[sp.Basic, Value | Undefined] = {}

    def truth(self, condition: sp.Basic) -> bool:
        if condition.is_Relational:
            difference = self.subtract(self.value(condition.lhs), self.value(condition.rhs))
            allowed = SIGNS_ALLOWED[condition.rel_op]
            answers = {each in allowed for each in self.signs(difference)}
            return (
                answers.pop()
                if len(answers) == 1 and not self.snap
                else self.sign(difference) in allowed
            )
        if isinstance(condition, sp.And):
            return all(map(self.truth, condition.args))
        if isinstance(condition, sp.Or):
            return any(map(self._truth_where_defined, condition.args))
        if isinstance(condition, sp.Not):
            return not self.truth(condition.args[0])
        if isinstance(condition, sp.ITE):
            return self.truth(condition.args[1 if self.truth(condition.args[0]) else 2])
        return bool(condition)

    def value(self, expression: sp.Expr) -> Value:
        known = self._known.get(expression)
        if known is None:
            try:
                known = self._computed(expression)
            except Undefined as error:
                known = error
            self._known[expression] = known
        if isinstance(known, Undefined):
            raise known.with_traceback(None)
        return known

    def _truth_where_defined(self, condition: sp.Basic) -> bool:
        try:
            return self.truth(condition)
        except (NotReal, Singular):
            return False

    def _computed(self, node: sp.Expr) -> Value:
        if node.is_Symbol:
            return self.value(node.value) if isinstance(node, Constant) else self._given(node)
        if node.is_Rational:
            return Fraction(node.p, node.q)
        if node.is_Add:
            return reduce(self.add, self._values(node))
        if node.is_Mul:
            return reduce(self.multiply, self._values(node))
        if node.is_Pow:
            return self.power(*self._values(node))
        if node.func in _RULES:
            return _RULES[node.func](self, *self._values(node))
        if isinstance(node, sp.Piecewise):
            for piece, condition in node.args:
                if self.truth(condition):
                    return self.value(piece)
            raise Singular("no case applies")
        return self._uncommon(node)

    def _values(self, node: sp.Expr) -> list[Value]:
        try:
            return [self.value(each) for each in node.args]
        except NotReal:
            # A division by zero comes first, whatever the order of the arguments.
            for each in node.args:
                try:
                    self.value(each)
                except NotReal:
                    continue
            raise

    def _uncommon(self, node: sp.Expr) -> Value:
        if node is sp.pi:
            return self.pi()
        if node is sp.E:
            return self.exp(ONE)
        if node is sp.I:
            raise NotReal("the imaginary unit")
        if node in (sp.zoo, sp.nan, sp.oo, -sp.oo):
            raise Singular("division by zero")
        if node.is_Float:
            return self.value(sp.Rational(node))
        if isinstance(node, sp.Integral):
            return self._integral(node)
        if isinstance(node, sp.Sum) and len(node.limits) == 1:
            return self._sum(node.function, *node.limits[0])
        if node in CONSTANTS:
            with precision(self.bits):
                return enclosure(CONSTANTS[node]())
        if isinstance(node, sp.hyper):
            above, below = ([self.value(each) for each in row] for row in (node.ap, node.bq))
            return hypergeometric(self, above, below, self.value(node.argument))
        if (node.func, len(node.args)) in SPECIAL:
            return special_value(self, node.func, self._values(node))
        if isinstance(node, sp.Function) and all(isinstance(x, sp.Expr) for x in node.args):
            self._values(node)
        if (plain := plainer(node)) != node:
            return self.value(plain)
        raise Unresolved(f"{node.func.__name__} cannot be computed")

    def _given(self, variable: sp.Symbol) -> Value:
        given = self.point[variable]
        if isinstance(given, tuple | Fraction):
            return given
        if isinstance(given, Span):
            return self.hull(given.low, given.high)
        if isinstance(given, sp.Basic):
            return self.value(given)
        if isinstance(given, Bracket):
            return self._zero_within(variable, given)
        if isinstance(given, mpmath.mpf):
            return Fraction(*mpmath.libmp.to_rational(given._mpf_))
        return Fraction(given)

    def _with(self, variable: sp.Symbol, value: Any) -> "Evaluator":
        return Evaluator({**self.point, variable: value}, self.bits + 40)

    def _sum(self, term: sp.Expr, index: sp.Symbol, first: sp.Expr, last: sp.Expr) -> Value:
        low, high = self.value(first), self.value(last)
        if not (isinstance(low, Fraction) and isinstance(high, Fraction)):
            raise Unresolved("the limits of a sum are not whole numbers")
        if low.denominator * high.denominator != 1 or high - low > _MOST_TERMS:
            raise Unresolved("the limits of a sum are not small whole numbers")
        terms = (self._with(index, each).value(term) for each in range(int(low), int(high) + 1))
        return reduce(self.add, [ZERO, *terms])

    def _integral(self, node: sp.Integral) -> Value:
        if self.bits > _MOST_BITS_OF_AN_INTEGRAL:
            raise Unresolved("too many digits for an integral")
        *inner, (variable, *limits) = node.limits
        function = sp.Integral(node.function, *inner) if inner else node.function
        if function.has(sp.Integral):
            function = function.doit()
        if len(limits) != 2 or function.has(sp.Integral):
            raise Unresolved("cannot compute the integral")
        parameters, integrand = quadrature.integrand(function, variable)
        finer = Evaluator(self.point, 2 * self.bits)
        fixed = [finer.middle(finer.value(each)) for each in parameters]
        low, high = (
            mpmath.mpf(float(end)) if end.is_infinite else finer.middle(finer.value(end))
            for end in limits
        )
        value, error = quadrature.integral(lambda x: integrand(x, *fixed), low, high, self.bits)
        return self.spanning([value], error) if error else ZERO

    def _zero_within(self, variable: sp.Symbol, bracket: Bracket) -> Value:
        def residue(x: mpmath.mpf) -> mpmath.mpf:
            at = self._with(variable, x)
            return at.middle(at.value(bracket.expression))

        with mpmath.workprec(self.bits + 20):
            ends = [self.middle(bracket.low), self.middle(bracket.high)]
            slope = (residue(ends[1]) - residue(ends[0])) / (ends[1] - ends[0])
            try:
                zero = mpmath.findroot(
                    lambda x: residue(x) / slope, ends, solver="secant", verify=False
                )
            except ZeroDivisionError as error:
                raise Unresolved("the root does not converge") from error
        if not ends[0] <= zero <= ends[1]:
            raise Unresolved("the root does not converge")
        around = self.interval(self.spanning([zero]))
        sides = (self._with(variable, mpmath.mp.make_mpf(end)) for end in around)
        if len({at.sign(at.value(bracket.expression)) for at in sides}) < 2:
            raise Imprecise("the root is not enclosed")
        return around


def _extreme(at: Evaluator, values: tuple[Value, ...], pick: Callable[..., Any]) -> Value:
    exact = [each for each in values if isinstance(each, Fraction)]
    ends = zip(*map(at.interval, values), strict=True)
    low, high = (pick(each, key=mpmath.mp.make_mpf) for each in ends)
    if exact and at.interval(pick(exact)) == (low, high):
        return Fraction(pick(exact))
    return low, high


_RULES: dict[Any, Callable[..., Value]] = {
    sp.exp: Evaluator.exp,
    sp.log: lambda at, x, *base: at.divide(at.log(x), at.log(*base)) if base else at.log(x),
    sp.sin: Evaluator.sin,
    sp.cos: Evaluator.cos,
    sp.tan: lambda at, x: at.divide(at.sin(x), at.cos(x)),
    sp.cot: lambda at, x: at.divide(at.cos(x), at.sin(x)),
    sp.sec: lambda at, x: at.divide(ONE, at.cos(x)),
    sp.csc: lambda at, x: at.divide(ONE, at.sin(x)),
    sp.atan2: angle,
    sp.floor: Evaluator.floor,
    sp.Abs: Evaluator.absolute,
    sp.sign: lambda at, x: Fraction(at.sign(x)),
    sp.Heaviside: lambda at, x, middle: (ZERO, middle, ONE)[at.sign(x) + 1],
    sp.Max: lambda at, *values: _extreme(at, values, max),
    sp.Min: lambda at, *values: _extreme(at, values, min),
    sp.UnevaluatedExpr: lambda at, x: x,
    Provided: lambda at, x, *parts: x,
    # SymPy brings these in where it cannot tell that a value is real.
    sp.re: lambda at, x: x,
    sp.conjugate: lambda at, x: x,
    sp.im: lambda at, x: ZERO,
}


def rounded(number: float | mpmath.mpf | Fraction, digits: int) -> Fraction:
    if isinstance(number, mpmath.mpf):
        return Fraction(mpmath.nstr(number, digits))
    exact = Fraction(number)
    return Fraction(Context(digits).divide(Decimal(exact.numerator), Decimal(exact.denominator)))
