"""Solving an equation in which the unknown is inside a trigonometric or hyperbolic function."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import product

import sympy as sp

from critical_energy.expressions.conditions import Eq, Ge, Gt, Le, Lt, flattened, substituted
from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.signs.inference import Signs
from critical_energy.proof.solving.isolation import Solution, solutions
from critical_energy.proof.solving.whole_numbers import whole_number

_MOST_PERIODS = 8
_DEEPEST = 2
_LARGEST_EQUATION = 50
_STEPS_TO_BOUND = 6000
_HALF = sp.pi / 2


def _between(low: sp.Expr, value: sp.Expr, high: sp.Expr) -> tuple[sp.Basic, ...]:
    return Ge(value, low), Le(value, high)


def _inside(low: sp.Expr, value: sp.Expr, high: sp.Expr) -> tuple[sp.Basic, ...]:
    return Gt(value, low), Lt(value, high)


# Each argument at which the function is y, within one period if it has any.
_ARGUMENTS: dict[type, Callable[[sp.Expr], list[Solution]]] = {
    sp.sin: lambda y: [
        Solution(sp.asin(y), _between(-1, y, 1)),
        Solution(sp.pi - sp.asin(y), _inside(-1, y, 1)),
    ],
    sp.cos: lambda y: [
        Solution(sp.acos(y), _between(-1, y, 1)),
        Solution(-sp.acos(y), _inside(-1, y, 1)),
    ],
    sp.tan: lambda y: [Solution(sp.atan(y))],
    sp.cot: lambda y: [Solution(_HALF - sp.atan(y))],
    sp.asin: lambda y: [Solution(sp.sin(y), _between(-_HALF, y, _HALF))],
    sp.acos: lambda y: [Solution(sp.cos(y), _between(0, y, sp.pi))],
    sp.atan: lambda y: [Solution(sp.tan(y), _inside(-_HALF, y, _HALF))],
    sp.sinh: lambda y: [Solution(sp.asinh(y))],
    sp.cosh: lambda y: [Solution(sp.acosh(y), (Ge(y, 1),)), Solution(-sp.acosh(y), (Gt(y, 1),))],
    sp.tanh: lambda y: [Solution(sp.atanh(y), _inside(-1, y, 1))],
    sp.coth: lambda y: [Solution(sp.atanh(1 / y), (Gt(y**2, 1),))] if y != 0 else [],
    sp.asinh: lambda y: [Solution(sp.sinh(y))],
    sp.acosh: lambda y: [Solution(sp.cosh(y), (Ge(y, 0),))],
    sp.atanh: lambda y: [Solution(sp.tanh(y))],
}
_PERIODS = {sp.sin: 2 * sp.pi, sp.cos: 2 * sp.pi, sp.tan: sp.pi, sp.cot: sp.pi}
_RECIPROCALS = {sp.sec: sp.cos, sp.csc: sp.sin, sp.sech: sp.cosh, sp.csch: sp.sinh}


class _Stuck(Exception):
    pass


def solutions_by_inverses(
    equation: sp.Basic, variable: Variable, conditions: Sequence[sp.Basic] = ()
) -> tuple[Solution, ...] | None:
    """Like `solutions`, but only those within the ranges and the conditions are sure to be there.

    Where the periods are too many to list, a value holds a new symbol for a whole number.
    """
    side = equation.lhs - equation.rhs
    for function, reciprocal in _RECIPROCALS.items():
        side = side.replace(function, lambda x, f=reciprocal: 1 / f(x))
    if not any(each.has_free(variable) for each in side.atoms(*_ARGUMENTS)):
        return None
    try:
        found = list(_Inversion(variable, conditions).zeros(side, _DEEPEST))
    except (_Stuck, TypeError):  # SymPy refuses to compare what is not real.
        return None
    kept = []
    for value, own in found:
        own = flattened(own if value is None else (substituted(x, {variable: value}) for x in own))
        kept += [] if sp.false in own else [Solution(value, own)]
    return tuple(dict.fromkeys(kept))


class _Inversion:
    def __init__(self, variable: Variable, conditions: Sequence[sp.Basic]) -> None:
        self._x = variable
        self._conditions = [each for each in conditions if not isinstance(each, sp.Eq)]

    def zeros(self, side: sp.Expr, depth: int) -> Iterator[Solution]:
        if (found := solutions(side, sp.S.Zero, self._x)) is not None:
            yield from found
            return
        if depth == 0 or sp.count_ops(side) > _LARGEST_EQUATION:
            raise _Stuck
        factors = [each.as_base_exp() for each in sp.Mul.make_args(sp.factor_terms(side))]
        is_a_product = all(
            x.has_free(self._x) and n.is_Integer for x, n in factors if not x.is_number
        )
        if is_a_product and len(moving := [x for x, n in factors if x.free_symbols and n > 0]) > 1:
            for factor in moving:
                yield from self.zeros(factor, depth)
            return
        for argument, target, own in self._simpler(side):
            if sp.false in flattened(own):
                continue
            if target is None:
                yield Solution(None, own)
                continue
            for value, more in self.zeros(argument - target, depth - 1):
                yield Solution(value, (*own, *more))

    def _simpler(self, side: sp.Expr) -> list[tuple[sp.Expr, sp.Expr | None, tuple[sp.Basic, ...]]]:
        """An inner part, and each value that it may have, with the conditions for that."""
        parts = (x for x in sp.preorder_traversal(side) if x.func in _ARGUMENTS)
        nodes = list(dict.fromkeys(x for x in parts if x.has_free(self._x)))
        stand_in = sp.Dummy(real=True)
        for node in nodes:
            if not (plain := side.xreplace({node: stand_in})).has_free(self._x):
                return self._undone(node.func, node.args[0], plain, stand_in)
        for angle in dict.fromkeys(x.args[0] for x in nodes if x.func in _PERIODS):
            whole = _in_sine_and_cosine(side, angle)
            if whole is None or whole.has_free(self._x):
                continue
            for function, own, other in ((sp.cos, _COSINE, _SINE), (sp.sin, _SINE, _COSINE)):
                if whole.xreplace({other: -other}) == whole:
                    plain = whole.xreplace({other: sp.sqrt(1 - stand_in**2), own: stand_in})
                    with suppress(_Stuck):
                        return self._undone(function, angle, plain, stand_in)
            # The tangent of half the angle reaches all but the odd multiples of π.
            t = stand_in
            plain = whole.xreplace({_SINE: 2 * t / (1 + t**2), _COSINE: (1 - t**2) / (1 + t**2)})
            found = self._undone(sp.tan, angle / 2, plain, t)
            at_half_a_turn = (Eq(whole.xreplace({_SINE: 0, _COSINE: -1}), 0),)
            turns = self._shifts(angle, 2 * sp.pi)
            return found + [(angle, sp.pi + each, at_half_a_turn) for each in turns]
        raise _Stuck

    def _undone(
        self, function: type, argument: sp.Expr, side: sp.Expr, stand_in: sp.Dummy
    ) -> list[tuple[sp.Expr, sp.Expr | None, tuple[sp.Basic, ...]]]:
        if (values := solutions(side, sp.S.Zero, stand_in)) is None:
            raise _Stuck
        shifts = self._shifts(argument, _PERIODS[function]) if function in _PERIODS else [0]
        found: list[tuple[sp.Expr, sp.Expr | None, tuple[sp.Basic, ...]]] = []
        for value, own in values:
            if value is None:
                whole = {stand_in: function(argument)}
                found.append((argument, None, tuple(substituted(x, whole) for x in own)))
            elif value.has(sp.I):
                raise _Stuck
            else:
                for (first, more), shift in product(_ARGUMENTS[function](value), shifts):
                    found.append((argument, first + shift, (*own, *more)))
        return found

    def _shifts(self, angle: sp.Expr, period: sp.Expr) -> list[sp.Expr]:
        """Multiples of the period that take an angle in [−period/2, period] to all of its own."""
        low, high = (self._turns(angle / period, side) for side in (-1, 1))
        if low is not None and high is not None and low + high < _MOST_PERIODS:
            return [period * each for each in range(-low - 1, high + 1)]
        ends = (-sp.oo if low is None else -low - 1, sp.oo if high is None else high)
        return [period * whole_number(f"periods of {angle}", *ends)]

    def _turns(self, turns: sp.Expr, side: int) -> int | None:
        """A whole number that side·turns is proved not to exceed."""
        guesses = {0, 1, 2}
        if len(variables := variables_in([turns])) == 1:
            for end in (variables[0].range.low, variables[0].range.high):
                if (
                    end.is_finite
                    and (at := side * turns.xreplace({variables[0]: end})).is_comparable
                ):
                    guesses |= {int(sp.ceiling(at))} if at.is_finite else set()
        with suppress(OutOfBudget):
            signs = Signs(self._conditions, budget=Budget(_STEPS_TO_BOUND))
            return next((n for n in sorted(guesses) if signs.decides(Le(side * turns, n))), None)
        return None


_SINE, _COSINE = sp.Dummy("sine", real=True), sp.Dummy("cosine", real=True)


def _in_sine_and_cosine(side: sp.Expr, angle: sp.Expr) -> sp.Expr | None:
    """With the functions of small multiples of the angle written in its own sine and cosine."""
    new = {}
    for node in side.atoms(*_PERIODS):
        if (multiple := sp.cancel(node.args[0] / angle)).is_Integer and abs(multiple) <= 4:
            size = abs(multiple)
            sine = sp.sign(multiple) * _SINE * sp.chebyshevu(size - 1, _COSINE)
            cosine = sp.chebyshevt(size, _COSINE)
            ratios = {sp.sin: sine, sp.cos: cosine, sp.tan: sine / cosine, sp.cot: cosine / sine}
            new[node] = ratios[node.func]
    whole = side.xreplace(new)
    return whole if whole.is_rational_function(_SINE, _COSINE) else None
