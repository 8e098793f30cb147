"""Whether the terms of a statement have the same dimension, with symbolic exponents too."""

from collections.abc import Mapping
from functools import reduce

import sympy as sp

from critical_energy.expressions.symbols import Variable, without_constants
from critical_energy.expressions.units import SCALE, Unit
from critical_energy.notation.text_printer import text

_KEEP_THEIR_UNIT = (sp.Add, sp.Abs, sp.Max, sp.Min, sp.UnevaluatedExpr, sp.re, sp.conjugate)


class _Mismatch(Exception):
    pass


def mismatch(
    statement: sp.Basic, fixed: Mapping[Variable, sp.Expr] | None = None, scales: bool = False
) -> str | None:
    """Say where the dimensions disagree, if they do. With `scales`, mm and m disagree too.

    A side that is a bare number takes the unit of the other.
    """
    try:
        _Units(fixed or {}, scales).check(statement)
    except _Mismatch as found:
        return str(found)
    return None


class _Units:
    def __init__(self, fixed: Mapping[Variable, sp.Expr], scales: bool) -> None:
        self._fixed = fixed
        self._scales = scales

    def check(self, statement: sp.Basic) -> None:
        if statement.is_Relational:
            self._common([side for side in statement.args if not side.is_number])
        else:
            for part in statement.args:
                self.check(part)

    def _of(self, node: sp.Expr) -> Unit:
        if isinstance(node, Variable):
            return node.unit.at(self._fixed) if node.unit.free_symbols else node.unit
        if not node.args or node.is_number:
            return Unit()
        if node.is_Mul:
            return reduce(Unit.__mul__, map(self._of, node.args))
        if node.is_Pow:
            self._pure(node.exp, "the exponent")
            return Unit(
                (name, power * without_constants(node.exp).xreplace(self._fixed))
                for name, power in self._of(node.base).powers
            )
        if node.is_Add:
            return self._common(_with_logarithms_joined(node))
        if isinstance(node, _KEEP_THEIR_UNIT):
            return self._common(list(node.args))
        if isinstance(node, sp.Piecewise):
            return self._of_pieces(node)
        if isinstance(node, sp.Derivative):
            below = (self._of(variable) ** count for variable, count in node.variable_count)
            return reduce(Unit.__truediv__, below, self._of(node.expr))
        if isinstance(node, sp.Integral):
            for limits in node.limits:
                self._common([each for each in limits if not each.is_number])
            return reduce(Unit.__mul__, map(self._of, node.variables), self._of(node.function))
        if isinstance(node, sp.Limit):
            return _Units({**self._fixed, node.args[1]: node.args[2]}, self._scales)._of(
                node.args[0]
            )
        if isinstance(node, sp.Sum | sp.Subs):
            return self._of(node.args[0])
        if isinstance(node, sp.sign | sp.Heaviside | sp.atan2):
            self._common(list(node.args[: 2 if isinstance(node, sp.atan2) else 1]))
            return Unit()
        for argument in node.args:
            self._pure(argument, f"the argument of {node.func.__name__},")
        return Unit()

    def _of_pieces(self, node: sp.Piecewise) -> Unit:
        """The last piece gives the unit. One for a single exponent must match it there."""
        values = [value for value, _ in node.args if value != 0 and not value.is_infinite]
        general = _tidy(self._of(values[-1])) if values else Unit()
        for value, condition in node.args:
            self.check(condition)
            is_one_value = isinstance(condition, sp.Eq) and condition.lhs.is_Symbol
            there = {condition.lhs: condition.rhs} if is_one_value else {}
            own = _Units({**self._fixed, **there}, self._scales)._of(value)
            if value in values and not self._is_pure(own / general.at(there)):
                raise _Mismatch(f"{_described(value, own)}, but {_described(values[-1], general)}")
        return general

    def _common(self, terms: list[sp.Expr]) -> Unit:
        units = [(term, self._of(term)) for term in terms if term != 0 and not term.is_infinite]
        for term, unit in units[1:]:
            if not self._is_pure(unit / units[0][1]):
                raise _Mismatch(f"{_described(*units[0])}, but {_described(term, unit)}")
        return units[0][1] if units else Unit()

    def _pure(self, node: sp.Expr, role: str) -> None:
        if not self._is_pure(unit := self._of(node)):
            raise _Mismatch(f"{role} {_described(node, unit)}, but must be dimensionless")

    def _is_pure(self, unit: Unit) -> bool:
        powers = [
            power for base, power in unit.dimension().items() if self._scales or base != SCALE
        ]
        return all(power == 0 or sp.cancel(power) == 0 for power in powers)


def _tidy(unit: Unit) -> Unit:
    return Unit((name, sp.cancel(power)) for name, power in unit.powers)


def _described(term: sp.Expr, unit: Unit) -> str:
    tidy = _tidy(unit)
    return f"{text(term)} is {f'in {tidy}' if tidy else 'dimensionless'}"


def _with_logarithms_joined(total: sp.Add) -> list[sp.Expr]:
    """ln a − ln b is ln(a/b), which may be dimensionless where a and b are not."""
    terms, inside = [], []
    for term in total.args:
        logarithms = [each for each in sp.Mul.make_args(term) if isinstance(each, sp.log)]
        inside += [(logarithms[0].args[0], term / logarithms[0])] if len(logarithms) == 1 else []
        terms += [] if len(logarithms) == 1 else [term]
    if len(inside) < 2:
        return list(total.args)
    common = inside[0][1]
    joined = sp.Mul(
        *(sp.Pow(base, sp.cancel(share / common), evaluate=False) for base, share in inside),
        evaluate=False,
    )
    return [*terms, sp.Mul(common, sp.log(joined, evaluate=False), evaluate=False)]
