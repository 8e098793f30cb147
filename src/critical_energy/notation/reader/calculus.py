"""Integrals and derivatives of quantities that the givens define.

With σ = M ε^k given, the integral of σ over ε is not σ times the length of the interval.
"""

from collections.abc import Sequence
from dataclasses import replace

import sympy as sp

from critical_energy.expressions.symbols import Variable, symbol
from critical_energy.notation.reader.meaning import Requirement
from critical_energy.support.errors import InputError


class Dependence:
    """How the symbols depend on each other, according to `equations`."""

    def __init__(self, equations: Sequence[sp.Eq]) -> None:
        self._equations = tuple(equations)

    def resolved(self, expression: sp.Basic) -> sp.Basic:
        """Work out each derivative, and put definitions into each integrand."""
        if not expression.has(sp.Integral, sp.Derivative):
            return expression
        if isinstance(expression, sp.Derivative):
            return self._derivative(expression)
        if isinstance(expression, sp.Integral):
            result = self.resolved(expression.function)
            for variable, *ends in expression.limits:
                limits = (variable, *map(self.resolved, ends))
                result = sp.Integral(self._along(variable, result), limits)
            return result
        parts = map(self.resolved, expression.args)
        if expression.is_Relational:
            return expression.func(*parts, evaluate=False)
        return expression.func(*parts)

    def on_every_path(self, requirement: Requirement) -> Requirement:
        """The requirement with a new symbol that runs between the limits of each integral."""
        side = self.resolved(requirement.condition.lhs)
        for variable, low, high in requirement.within:
            side = self._along(variable, side).subs(variable, _between(variable, low, high))
        condition = requirement.condition.func(
            self.resolved(side), requirement.condition.rhs, evaluate=False
        )
        return replace(requirement, condition=condition)

    def _derivative(self, derivative: sp.Derivative) -> sp.Expr:
        result = self.resolved(derivative.expr)
        for variable, order in derivative.variable_count:
            along = self._along(variable, result)
            if along.free_symbols and variable not in along.free_symbols:
                raise InputError(
                    f"nothing says how {result} depends on {variable}: define it in given, or "
                    "declare the whole derivative as a symbol"
                )
            result = along.diff(variable, order)
        return result

    def _along(self, variable: Variable, expression: sp.Expr) -> sp.Expr:
        """`expression` with all its dependence on `variable` in view."""
        expanded = self._expanded(expression, variable)
        others = {each for each in expanded.free_symbols if each.latex != variable.latex}
        for equation in self._equations:
            tied = others & equation.free_symbols
            if not tied or self._is_first_definition(equation, variable):
                continue
            whole = self._without(equation)._expanded(equation.lhs - equation.rhs, variable)
            if _mentions(whole, variable):
                names = " and ".join(sorted(each.name for each in tied))
                raise InputError(
                    f"a given ties {names} to {variable}, so it is unclear what is held constant: "
                    f"give the one that varies explicitly, as a function of {variable}"
                )
        return expanded.subs(dict.fromkeys(expanded.free_symbols - others, variable))

    def _expanded(self, expression: sp.Expr, variable: Variable) -> sp.Expr:
        values: dict[Variable, sp.Expr] = {}
        for equation in self._equations:
            defined, value = _definition(equation)
            if defined is None or defined.latex == variable.latex:
                continue
            if defined in expression.free_symbols - set(values):
                rest = self._without(equation)
                value = rest._expanded(rest.resolved(value), variable)
                if _mentions(value, variable):
                    values[defined] = value
        return expression.subs(values, simultaneous=True) if values else expression

    def _is_first_definition(self, equation: sp.Eq, variable: Variable) -> bool:
        defined, _ = _definition(equation)
        if defined is None or defined.latex == variable.latex:
            return False
        return equation is next(each for each in self._equations if _definition(each)[0] == defined)

    def _without(self, equation: sp.Eq) -> "Dependence":
        return Dependence([each for each in self._equations if each is not equation])


def _definition(equation: sp.Eq) -> tuple[Variable | None, sp.Expr]:
    for side, value in (equation.args, equation.args[::-1]):
        if isinstance(side, Variable) and side not in value.free_symbols:
            return side, value
    return None, sp.S.Zero


def _mentions(expression: sp.Expr, variable: Variable) -> bool:
    """The variable of an integral is a stand-in for the declared symbol with the same LaTeX."""
    return any(each.latex == variable.latex for each in expression.free_symbols)


def _between(variable: Variable, low: sp.Expr, high: sp.Expr) -> sp.Expr:
    finite = [end for end in (low, high) if not end.is_infinite]
    if len(finite) == 2:
        return low + (high - low) * symbol(f"{variable.name}_along", range="(0, 1)")
    if not finite:
        return symbol(f"{variable.name}_along", unit=variable.unit)
    distance = symbol(f"{variable.name}_along", unit=variable.unit, range="(0, inf)")
    return finite[0] + (distance if sp.oo in (low, high) else -distance)
