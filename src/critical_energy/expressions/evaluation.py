"""The value of an expression at a point, to as many correct digits as are asked for."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any

import mpmath
import sympy as sp

from critical_energy.expressions.balls import enclosure, precision
from critical_energy.expressions.brackets import Bracket, zero_within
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
    SIGNS_ALLOWED,
    ZERO,
    Divergent,
    Imprecise,
    NotReal,
    Singular,
    Undefined,
    Unresolved,
    Value,
    correct_bits,
)
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.quadrature.integrals import integral
from critical_energy.expressions.quadrature.iterated import is_definite, reduced
from critical_energy.expressions.quadrature.limits import NoLimit, has_no_limit
from critical_energy.expressions.quadrature.scope import Scope, Total, outermost, symbols_in
from critical_energy.expressions.quadrature.series import infinite_total, running_total
from critical_energy.expressions.symbols import Constant

__all__ = [
    "SIGNS_ALLOWED",
    "Bracket",
    "NotReal",
    "Singular",
    "Undefined",
    "Unresolved",
    "evaluate",
    "holds",
]

# A value may also be an expression in the other variables, a Bracket, a Span or an Interval.
Point = Mapping[Any, Any]

_MANY_BITS = 500
# The bits that an integral or a series aims at, and those that it works with.
_COARSE, _FINE = (72, 384), (180, 896)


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


class Evaluator(Scope):
    def __init__(self, point: Point, bits: int, snap: bool = False) -> None:
        super().__init__(bits, snap)
        self.point = point
        self.sizes: dict[sp.Expr, float] = {}  # of the integrals and sums that it has met
        self._known: dict[sp.Basic, Value | Undefined] = {}

    def where(self, variable: sp.Symbol, value: Any, more_bits: int = 0) -> "Evaluator":
        return Evaluator({**self.point, variable: value}, self.bits + more_bits)

    def applied(self, kind: Any, values: Sequence[Value]) -> Value:
        if kind in _RULES:
            return _RULES[kind](self, *values)
        if (kind, len(values)) in SPECIAL:
            return special_value(self, kind, values)
        raise Unresolved(f"{kind.__name__} cannot be computed")

    def truth(self, condition: sp.Basic) -> bool:
        if condition.is_Relational:
            difference = self.subtract(self.value(condition.lhs), self.value(condition.rhs))
            allowed = SIGNS_ALLOWED[condition.rel_op]
            answers = {each in allowed for each in self.signs(difference)}
            return answers.pop() if len(answers) == 1 else self.sign(difference) in allowed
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
        if isinstance(node, sp.Integral | sp.Sum | sp.Product):
            return self._total(node)
        if isinstance(node, sp.Limit):
            if has_no_limit(self, node):
                raise NoLimit("there is no finite limit")
            raise Unresolved("the limit could not be enclosed")
        if node in CONSTANTS:
            with precision(self.bits):
                return enclosure(CONSTANTS[node]())
        if isinstance(node, sp.hyper):
            above, below = ([self.value(each) for each in row] for row in (node.ap, node.bq))
            return hypergeometric(self, above, below, self.value(node.argument))
        if (node.func, len(node.args)) in SPECIAL:
            return self.applied(node.func, self._values(node))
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
            return self.value(_without_pi(given))
        if isinstance(given, Bracket):
            return zero_within(self, variable, given)
        if isinstance(given, mpmath.mpf):
            return Fraction(*mpmath.libmp.to_rational(given._mpf_))
        return Fraction(given)

    def _total(self, node: sp.Expr) -> Value:
        if isinstance(node, sp.Integral):
            if not is_definite(node):
                raise Unresolved("an indefinite integral has no value")
            if not isinstance(plain := reduced(node), sp.Integral):
                try:
                    return self.value(plain)
                except Divergent:  # an inner one, whose factor may be zero
                    raise Unresolved("the integral could not be enclosed") from None
        if isinstance(node, sp.Integral) or any(x.is_infinite for x in node.limits[-1][1:]):
            given = frozenset(relevant(node, self.point))
            total = _enclosed(node, given, *_COARSE)
            if self.bits > _MANY_BITS and isinstance(total, Total) and not total.is_exhausted:
                finer = _enclosed(node, given, *_FINE)
                if isinstance(finer, Total) and correct_bits(finer.value) >= correct_bits(
                    total.value
                ):
                    total = finer
            if isinstance(total, Undefined):
                raise total.with_traceback(None)
        else:
            term = outermost(node)[0]
            given = frozenset(relevant(term, self.point))
            known = _running_totals(node.func, term, outermost(node)[1], given, self.bits)
            total = running_total(self, node, known)
        self.sizes[node] = total.size
        return total.value


@lru_cache(maxsize=16)
def _running_totals(*_: Any) -> dict[int, list[Total]]:
    """Shared by all the lengths of one sum, so that each costs only its further terms."""
    return {}


@lru_cache(maxsize=512)
def _enclosed(
    node: sp.Expr, given: frozenset[tuple[Any, Any]], goal: int, bits: int
) -> Total | Undefined:
    at = Evaluator(dict(given), bits)
    try:
        if isinstance(node, sp.Integral):
            return integral(at, *outermost(reduced(node)), goal)
        return infinite_total(at, node, goal)
    except Divergent as error:
        if len(node.limits) > 1 or node.function.has(sp.Integral):
            # An inner integral was parted from its factor, which may be zero.
            return Unresolved("the integral could not be enclosed")
        return error
    except Undefined as error:
        return error


@lru_cache(maxsize=1024)
def _without_pi(value: sp.Basic) -> sp.Basic:
    """(2πk + π)/π as 2k + 1, which is exact. A polynomial has no domain to lose."""
    if isinstance(value, sp.Expr) and value.has(1 / sp.pi) and value.is_polynomial():
        plain = sp.expand_mul(value)
        if not plain.has(sp.pi) and plain.free_symbols == value.free_symbols:
            return plain
    return value


def relevant(
    node: sp.Basic, point: Point, seen: frozenset[Any] = frozenset()
) -> Iterator[tuple[Any, Any]]:
    """The values that it depends on, directly or not."""
    for symbol in symbols_in(node) - seen:
        if symbol in point:
            yield symbol, (given := point[symbol])
            inner = given.expression if isinstance(given, Bracket) else given
            if isinstance(inner, sp.Basic):
                yield from relevant(inner, point, seen | {symbol})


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
