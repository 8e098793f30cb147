"""The values of rounded coefficients at which two formulas agree: guesses, for a proof to test."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import product

import mpmath
import sympy as sp

from critical_energy.expressions.evaluation import Evaluator, Point, Undefined
from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import Rounded, replaced, without_constants

Values = dict[Rounded, sp.Expr]

_BITS = 220
_STEP = sp.Rational(1, 10**20)
_NEGLIGIBLE = 1e-35
_INDEPENDENT = 1e-12
_MOST_STEPS = 30
_MOST_DENOMINATOR = 10**8
_SLOW = (sp.Integral, sp.Sum, sp.Limit)


class Fit:
    """Gauss and Newton's method, on the relative difference of the sides at some points."""

    def __init__(self, equation: sp.Eq, points: Sequence[Point]) -> None:
        self._unknowns = {each: sp.Dummy(real=True) for each in equation.atoms(Rounded)}
        self._sides = [without_constants(replaced(x, dict(self._unknowns))) for x in equation.args]
        self._known: dict[tuple[int, sp.Expr, tuple[sp.Expr, ...]], mpmath.mpf] = {}
        self._points = list(points)
        self._sizes: dict[int, mpmath.mpf] = {}
        printed = {each: each.value for each in self._unknowns}
        for row in range(len(points)):
            with suppress(Undefined):
                self._sizes[row] = max(abs(self._value(x, row, printed)) for x in self._sides) or 1

    def solved(self, start: Values, movable: Sequence[Rounded]) -> Values | None:
        """Of those that could do the same job, the first in `movable` does it."""
        with mpmath.workprec(_BITS), suppress(Undefined, ZeroDivisionError):
            moving = self._independent(start, movable)
            values = dict(start)
            for _ in range(_MOST_STEPS if moving else 0):
                gaps = self._gaps(values)
                if mpmath.norm(gaps) < _NEGLIGIBLE:
                    return self._exactly(values, moving)
                slopes = mpmath.matrix([list(self._slope(values, each)) for each in moving])
                steps = mpmath.lu_solve(slopes * slopes.T, slopes * gaps)
                if mpmath.norm(slopes.T * steps) < _INDEPENDENT * mpmath.norm(gaps):
                    break
                for each, step in zip(moving, steps, strict=True):
                    if abs(step) > 1000 * (1 + abs(each.value)):
                        return None
                    values[each] -= sp.Rational(mpmath.nstr(step, 45))
        return None

    def is_pinned(self, values: Values, coefficient: Rounded) -> bool:
        """Whether the givens fix its share of the right side, which the formula leaves open."""
        right, unknown = self._sides[1], self._unknowns[coefficient]
        if not sp.cancel(unknown * bare(right).diff(unknown) / bare(right)).free_symbols:
            return False
        moved = values | {coefficient: values[coefficient] * (1 + sp.Rational(1, 1000))}
        with mpmath.workprec(_BITS), suppress(Undefined, ZeroDivisionError):
            shares = [
                self._value(right, x, moved) / self._value(right, x, values) for x in self._sizes
            ]
            return bool(max(shares) - min(shares) < _NEGLIGIBLE)
        return True

    def _value(self, side: sp.Expr, row: int, values: Values) -> mpmath.mpf:
        own = {x: values[each] for each, x in self._unknowns.items() if side.has(x)}
        key = row, side, tuple(own.values())
        if key not in self._known:
            at = Evaluator({**self._points[row], **own}, _BITS)
            self._known[key] = at.middle(at.value(side))
        return self._known[key]

    def _gaps(self, values: Values) -> mpmath.matrix:
        left, right = self._sides
        return mpmath.matrix(
            [
                (self._value(left, row, values) - self._value(right, row, values)) / size
                for row, size in self._sizes.items()
            ]
        )

    def _slope(self, values: Values, coefficient: Rounded) -> mpmath.matrix:
        step = _STEP * (abs(coefficient.value) or 1)
        moved = values | {coefficient: values[coefficient] + step}
        return (self._gaps(moved) - self._gaps(values)) * step.q / step.p

    def _independent(self, values: Values, movable: Sequence[Rounded]) -> list[Rounded]:
        directions: dict[Rounded, mpmath.matrix] = {}
        for each in movable if self._sizes else ():
            rest = slope = self._slope(values, each)
            for direction in directions.values():
                rest = rest - direction * mpmath.fdot(direction, rest)
            if mpmath.norm(rest) > _INDEPENDENT * mpmath.norm(slope):
                directions[each] = rest / mpmath.norm(rest)
        return list(directions)

    def _exactly(self, near: Values, moving: Sequence[Rounded]) -> Values:
        """Some are known by their digits. The others are solved for, or else left as floats."""
        values = near | {each: _recognised(near[each]) for each in moving}
        sought = {self._unknowns[x]: x for x in moving if values[x].is_Float}
        if not sought:
            return values
        settled = {x: values[each] for each, x in self._unknowns.items() if x not in sought}
        difference = replaced(bare(self._sides[0] - self._sides[1]), dict(settled))
        rows = list(self._sizes)[: len(sought)]
        equations = [_at(difference, self._points[row]) for row in rows]
        if any(x.has(*_SLOW) or not x.free_symbols <= sought.keys() for x in equations):
            return values
        # As symbols, the constants cost SymPy no attempt to simplify them.
        names: dict[sp.Basic, sp.Basic] = {}
        equations = [_with_constants_named(each, names) for each in equations]
        constants = {name: value for value, name in names.items()}
        with suppress(NotImplementedError):
            for found in sp.solve(equations, list(sought), dict=True, check=False, simplify=False):
                exact = {x: sp.S(found.get(u, u)).xreplace(constants) for u, x in sought.items()}
                if all(_is_close(value, near[each]) for each, value in exact.items()):
                    return values | {each: _shortest(value) for each, value in exact.items()}
        return values


def _recognised(near: sp.Expr) -> sp.Expr:
    """A fraction, or one times a power of π, or the root of that."""
    for power, exponent in product((1, 2), (0, 1, -1, 2, -2)):
        share = sp.Rational((near**power / sp.pi**exponent).evalf(45))
        fraction = share.limit_denominator(_MOST_DENOMINATOR)
        if _is_close(fraction, share):
            root = (abs(fraction) * sp.pi**exponent) ** sp.Rational(1, power)
            return sp.sign(near) * root
    return sp.Float(near, 30)


def _is_close(value: sp.Expr, near: sp.Expr) -> bool:
    distance = abs(sp.N(value - near, 5, maxn=60))
    return bool(distance.is_Number and distance <= 1e-25 * (abs(near) + 1e-5 * (value == 0)))


def _at(expression: sp.Expr, point: Mapping[sp.Basic, object]) -> sp.Expr:
    values = {x: sp.S(v) for x, v in point.items() if isinstance(v, Fraction | sp.Basic)}
    for _ in values:
        expression = replaced(expression, values) if expression.has_free(*values) else expression
    return without_constants(expression)


def _with_constants_named(node: sp.Expr, names: dict[sp.Basic, sp.Basic]) -> sp.Expr:
    if node.is_Rational or node.is_Symbol:
        return node
    if not node.free_symbols:
        return names.setdefault(node, sp.Dummy())
    return node.func(*(_with_constants_named(each, names) for each in node.args))


def _shortest(value: sp.Expr) -> sp.Expr:
    is_plain = sp.count_ops(value) < 200
    return min([value, sp.simplify(value)], key=sp.count_ops) if is_plain else value
