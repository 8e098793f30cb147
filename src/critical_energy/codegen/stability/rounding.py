"""A first-order model of the rounding error of an expression, at many points at once.

It bounds the error from derivatives and does not sample it, so what it says does not depend on
the last bits of a platform's `pow`.
"""

from collections.abc import Mapping
from functools import cache, reduce
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from critical_energy.expressions.evaluation import evaluate
from critical_energy.expressions.numpy_operations import OPERATIONS
from critical_energy.expressions.special import expm1, exprel

Array = Any
Columns = Mapping[Any, Array]  # for each variable, its value at each point


class Unsupported(Exception):
    """NumPy has no such function."""


class Bound(NamedTuple):
    """Absolute sizes at each point. `rounding` is in units of ε."""

    value: Array
    rounding: Array
    sensitivity: Array  # Σ |x ∂f/∂x|: the condition number times |f|
    weights: dict[sp.Expr, Array]  # |v ∂f/∂v| for each part v

    @property
    def scale(self) -> Array:
        return np.maximum(abs(self.value), self.sensitivity)


_GROWING = (sp.exp, expm1, exprel, sp.sinh, sp.cosh)
_STEPS = (sp.sign, sp.floor, sp.ceiling, sp.Heaviside)
_EXACT = (*_STEPS, sp.Abs, sp.Max, sp.Min, sp.Piecewise, sp.UnevaluatedExpr, sp.Symbol)


class Values:
    """Computes in the precision of the columns. Call it with NumPy's warnings off."""

    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        self._ones = np.ones_like(next(iter(columns.values())))
        self._known: dict[sp.Basic, Array] = dict(columns)
        self._slopes: dict[sp.Expr, list[Array]] = {}

    def of(self, node: sp.Basic) -> Array:
        """Of an expression, or the truth of a condition."""
        if node not in self._known:
            self._known[node] = self._computed(node)
        return self._known[node]

    def bound(self, expression: sp.Expr) -> Bound:
        nothing = 0 * self._ones
        adjoints = {expression: self._ones}
        mended: dict[sp.Expr, Array] = {}
        rounding, sensitivity, weights = nothing, nothing, {}
        for node in reversed(parts_of(expression)):
            adjoint, excused = adjoints[node], mended.get(node) if _is_arithmetic(node) else None
            weights[node] = abs(_times(adjoint, self.of(node)))
            if node.is_Symbol:
                sensitivity = sensitivity + weights[node]
                continue
            exposed = adjoint if excused is None else adjoint - excused
            rounding = rounding + abs(_times(exposed, self._own_error(node)))
            for place, (part, slope) in enumerate(self._operands(node)):
                share = _times(adjoint, slope)
                adjoints[part] = adjoints.get(part, 0) + share
                # The runtime makes good what rounding takes from an exponent.
                if node.is_Pow and place == 1:
                    mended[part] = mended.get(part, 0) + share
                elif excused is not None:
                    mended[part] = mended.get(part, 0) + _times(excused, slope)
        return Bound(self.of(expression), rounding, sensitivity, weights)

    def leaves_range(self, expression: sp.Expr) -> Array:
        """Where some part overflows or underflows, or nearly."""
        largest = np.finfo(self._ones.dtype).max ** 0.9
        found = np.zeros(self._ones.shape, bool)
        for node in parts_of(expression):
            if node.is_Mul or node.is_Pow or isinstance(node, _GROWING):
                size = abs(self.of(node))
                extreme = (size > largest) | (size < 1 / largest)
                for part in node.args if extreme.any() else ():
                    extreme &= (self.of(part) != 0) & np.isfinite(self.of(part))
                found |= extreme
        return found

    def _computed(self, node: sp.Basic) -> Array:
        if node in (sp.true, sp.false):
            return np.full(self._ones.shape, bool(node))
        if node.is_number:
            return self._ones * _number(node)[0] + self._ones * _number(node)[1]
        if isinstance(node, sp.Piecewise):
            values, tests = ([self.of(piece.args[at]) for piece in node.args] for at in (0, 1))
            return np.select(tests, values, np.nan)
        operands = [self.of(each) for each in node.args]
        if node.is_Pow:
            return _power(operands[0], node.exp, operands[1])
        if type(node).__name__ not in OPERATIONS:
            raise Unsupported(type(node).__name__)
        return OPERATIONS[type(node).__name__](*operands)

    def _operands(self, node: sp.Expr) -> list[tuple[sp.Expr, Array]]:
        """Each operand, with the derivative of the node with respect to it."""
        if node not in self._slopes:
            self._slopes[node] = self._derivatives(node) if operands_of(node) else []
        return list(zip(operands_of(node), self._slopes[node], strict=True))

    def _derivatives(self, node: sp.Expr) -> list[Array]:
        value, operands = self.of(node), [self.of(each) for each in operands_of(node)]
        if node.is_Add or isinstance(node, sp.UnevaluatedExpr):
            return [self._ones] * len(operands)
        if node.is_Mul:
            places = range(len(operands))
            return [reduce(np.multiply, operands[:at] + operands[at + 1 :]) for at in places]
        if node.is_Pow:
            base, exponent = operands
            at_zero = np.where(exponent > 1, 0, np.where(exponent == 1, 1, np.inf))
            by_base = np.where(base == 0, at_zero, exponent * value / base)
            return [by_base, _times(value, np.log(abs(base)))]
        if isinstance(node, sp.Piecewise):
            tests = [self.of(piece.cond) for piece in node.args]
            chosen = np.argmax(tests, axis=0)
            return [self._ones * (chosen == at) for at in range(len(tests))]
        if isinstance(node, sp.Max | sp.Min):
            chosen = np.argmax([each == value for each in operands], axis=0)
            return [self._ones * (chosen == at) for at in range(len(operands))]
        if isinstance(node, _STEPS):
            return [0 * self._ones] * len(operands)
        symbols, derivatives = _template(node.func, len(operands))
        return list(map(Values(dict(zip(symbols, operands, strict=True))).of, derivatives))

    def _own_error(self, node: sp.Expr) -> Array:
        size = abs(self.of(node))
        if node.is_number:
            return abs(_number(node)[1]) / np.finfo(float).eps
        if node.is_Add:
            # As the printer orders them.
            terms = sorted(node.args, key=lambda term: term is not _leading(node))
            return sum(map(abs, list(accumulate(map(self.of, terms)))[1:])) / 2
        if node.is_Mul:
            return size * (sum(not _is_power_of_two(each) for each in node.args) - 1) / 2
        if isinstance(node, _EXACT) or (node.is_Pow and node.exp == -1):
            return 0 * self._ones
        return size / 2 if node.is_Pow and abs(node.exp) in (2, sp.S.Half) else size


def operands_of(node: sp.Expr) -> tuple[sp.Expr, ...]:
    if isinstance(node, sp.Piecewise):
        return tuple(piece.expr for piece in node.args)
    return () if node.is_number else tuple(node.args)


def parts_of(expression: sp.Expr) -> list[sp.Expr]:
    """Each once, after its operands."""
    found: dict[sp.Expr, None] = {}

    def visit(node: sp.Expr) -> None:
        if node not in found:
            for operand in operands_of(node):
                visit(operand)
            found[node] = None

    visit(expression)
    return list(found)


def _times(a: Array, b: Array) -> Array:
    """Zero times anything is zero: an unused branch may be undefined."""
    product = a * b
    return np.where((a == 0) | (b == 0), 0, product) if np.isnan(product).any() else product


def _power(base: Array, exponent: sp.Expr, value: Array) -> Array:
    if exponent.is_Rational and exponent.q <= 2 and abs(exponent.p) <= 4:
        whole = reduce(np.multiply, [base if exponent.q == 1 else np.sqrt(base)] * abs(exponent.p))
        return whole if exponent.p > 0 else 1 / whole
    return np.power(base, value)


def _leading(total: sp.Add) -> sp.Expr:
    return next((each for each in total.args if each.as_coeff_Mul()[0] > 0), total.args[0])


def _is_arithmetic(node: sp.Expr) -> bool:
    return bool(node.is_number or node.is_Add or node.is_Mul or (node.is_Pow and node.exp == -1))


def _is_power_of_two(node: sp.Expr) -> bool:
    return bool(node.is_Rational and abs(node.p * node.q).bit_count() == 1)


@cache
def _number(node: sp.Expr) -> tuple[float, float]:
    """The nearest double, and what it lacks."""
    try:
        exact = node if node.is_Rational else sp.Rational(str(evaluate(node, {}, 40)))
        return float(exact), float(exact - sp.Rational(float(exact)))
    except (ArithmeticError, TypeError, ValueError) as error:
        raise Unsupported(str(node)) from error


@cache
def _template(function: Any, count: int) -> tuple[list[sp.Symbol], list[sp.Expr]]:
    symbols = [sp.Symbol(f"x{at}", real=True) for at in range(count)]
    return symbols, [function(*symbols).diff(each) for each in symbols]
