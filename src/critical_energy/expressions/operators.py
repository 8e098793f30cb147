"""Notation that SymPy lacks, or would simplify before anyone knows what varies with what."""

from typing import Any

import sympy as sp

from critical_energy.expressions.symbols import rebuilt


class Operator(sp.Expr):
    is_commutative = True
    is_number = False

    def __new__(cls, *arguments: Any) -> "Operator":
        parts = (sp.Tuple(*x) if isinstance(x, tuple | list) else x for x in arguments)
        made: Operator = sp.Expr.__new__(cls, *(sp.sympify(x, strict=True) for x in parts))
        return made

    @property
    def expr(self) -> sp.Expr:
        return self.args[0]


class Provided(Operator):
    """`Provided(value, *parts)` is `value` where each part is real and finite, and has none else.

    SymPy turns the square of √x into x, and the slope of ln x into 1/x. The parts keep the domain.
    With no parts, it only keeps a radicand whole: see `whole_power`.
    """

    def _eval_derivative(self, variable: sp.Symbol) -> sp.Expr:
        return Provided(self.expr.diff(variable), *self.args[1:])

    def _eval_is_extended_real(self) -> bool:
        return True


class Partial(Operator):
    """`Partial(f, (x, x, y), (p,))` is (∂³f/∂x²∂y) at constant p. `sympy.Derivative` is d/dx."""

    @property
    def variables(self) -> tuple[sp.Symbol, ...]:
        return tuple(self.args[1])

    @property
    def held(self) -> tuple[sp.Symbol, ...]:
        return tuple(self.args[2])


class Primed(Operator):
    """`Primed(y, 2)` is y″: the givens say with respect to what."""


class Dotted(Operator):
    """`Dotted(x, 2)` is ẍ: with respect to the time."""


class At(Operator):
    """`At(f, (x, y), (0, b))` is f where x = 0 and y = b, as in f(0, b) or after a bar."""


class Differential(Operator):
    """`Differential(f)` is df, outside an integral."""

    @property
    def _form_field(self) -> sp.Expr:
        """SymPy's printers go by a class's name, and ask this of their own Differential."""
        return self.expr


def whole_power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    """A root stays over its whole radicand, where SymPy would split it and so lose points."""
    is_root = exponent.is_Rational and exponent.q > 1 and exponent > 0
    return (Provided(base) if is_root and vanishing_factors(base) else base) ** exponent


def vanishing_factors(product: sp.Expr) -> list[sp.Expr]:
    """Those that are never negative and may be zero, beside another that may be negative."""
    factors = [each for each in sp.Mul.make_args(product) if not each.is_number]
    if all(each.is_extended_nonnegative for each in factors):
        return []
    unsigned = (each for each in factors if each.is_extended_nonnegative)
    return [x for x in unsigned if not (x.is_extended_positive or x.as_base_exp()[1].is_negative)]


def bare(expression: sp.Basic) -> sp.Basic:
    """The values alone, without what `Provided` adds."""
    if not expression.has(Provided):
        return expression
    return rebuilt(expression, lambda node, parts: parts[0] if isinstance(node, Provided) else None)
