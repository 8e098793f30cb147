"""A formula as a checked function of single numbers, at any precision."""

import inspect
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any

import mpmath
import numpy as np
import sympy as sp

from critical_energy.codegen.python.names import argument_names
from critical_energy.codegen.python.printer import Printer
from critical_energy.derive.formula import Formula
from critical_energy.expressions.evaluation import Undefined, evaluate, holds
from critical_energy.expressions.symbols import Variable
from critical_energy.runtime.arguments import Argument
from critical_energy.runtime.diagnosis import joint_error, range_error
from critical_energy.runtime.errors import DomainError, refusal

_GUARD_DIGITS = 5


class MpmathFunction:
    """Arguments are taken exactly: 0.1 is the double nearest to a tenth, and "0.1" is a tenth."""

    def __init__(self, formula: Formula) -> None:
        self.__name__, self.__doc__ = formula.name, formula.summary
        self._names = argument_names(formula.name, formula.arguments)
        self._expression = formula.expression
        self._conditions = [(each, Printer(self._names)(each)) for each in formula.conditions]
        self._arguments = [
            Argument(name, str(each.range), str(formula.unit_of(each)))
            for each, name in self._names.items()
        ]
        kind = inspect.Parameter
        parameters = [
            kind(name, kind.POSITIONAL_OR_KEYWORD, default=formula.defaults.get(each, kind.empty))
            for each, name in self._names.items()
        ]
        invalid = kind("invalid", kind.KEYWORD_ONLY, default="raise")
        self.__signature__ = inspect.Signature([*parameters, invalid])

    def __repr__(self) -> str:
        return f"<mpmath function {self.__name__}({', '.join(self.__signature__.parameters)})>"

    def __call__(self, /, *values: Any, **named: Any) -> Any:
        bound = self.__signature__.bind(*values, **named)
        bound.apply_defaults()
        *given, invalid = bound.arguments.values()
        if invalid not in ("raise", "nan"):
            raise ValueError(f'{self.__name__}: invalid must be "raise" or "nan", not {invalid!r}')
        point = {
            each: self._exact(name, value)
            for (each, name), value in zip(self._names.items(), given, strict=True)
        }
        try:
            return self._value(point, list(zip(self._arguments, given, strict=True)))
        except DomainError:
            if invalid == "raise":
                raise
            return mpmath.nan

    def _value(self, point: dict[Variable, sp.Expr], given: list[tuple[Argument, Any]]) -> Any:
        for (variable, number), (argument, value) in zip(point.items(), given, strict=True):
            if not number.is_finite or number not in variable.range:
                raise range_error(self.__name__, argument, value)
        for condition, text in self._conditions:
            if not holds(condition, point):
                raise joint_error(self.__name__, text, given)
        try:
            return +evaluate(self._expression, point, digits=mpmath.mp.dps + _GUARD_DIGITS)
        except Undefined as error:
            raise joint_error(self.__name__, "that the result is a real number", given) from error

    def _exact(self, name: str, value: Any) -> sp.Expr:
        number = _exact(value)
        if number is None:
            raise refusal(self.__name__, name, value, f"{name} must be one real number")
        return number


def _exact(value: Any) -> sp.Expr | None:
    """The number itself, NaN if it is not finite, or None if it is not a real number."""
    if isinstance(value, bool):
        return None
    if isinstance(value, sp.Expr) and not value.is_Float:
        return value if value.is_number and (value.is_real or not value.is_finite) else None
    if isinstance(value, Rational):
        return sp.Rational(int(value.numerator), int(value.denominator))
    if isinstance(value, float | np.floating | Decimal):
        try:
            return sp.Rational(*value.as_integer_ratio())
        except (ValueError, OverflowError):
            return sp.nan
    if isinstance(value, str):
        try:
            return _exact(Fraction(value))
        except (ValueError, ZeroDivisionError):
            return None
    if hasattr(value, "_mpf_"):
        if not mpmath.isfinite(value):
            return sp.nan
        return sp.Rational(*map(int, mpmath.libmp.to_rational(value._mpf_)))
    return None
