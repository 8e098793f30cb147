"""Functions that keep their digits near zero. Stable forms are written with them."""

from collections.abc import Callable

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

__all__ = ["elementary", "expm1", "exprel", "log1p", "logrel"]


class exprel(sp.Function):
    """(exp(x) − 1)/x, and 1 at x = 0."""

    is_real = True

    @classmethod
    def eval(cls, x: sp.Expr) -> sp.Expr | None:
        return sp.S.One if x.is_zero else None

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        (x,) = self.args
        return sp.Piecewise((sp.S.Half, sp.Eq(x, 0)), ((sp.exp(x) - self) / x, True))


class logrel(sp.Function):
    """log(1 + x)/x, and 1 at x = 0."""

    @classmethod
    def eval(cls, x: sp.Expr) -> sp.Expr | None:
        return sp.S.One if x.is_zero else None

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        (x,) = self.args
        return sp.Piecewise((-sp.S.Half, sp.Eq(x, 0)), ((1 / (1 + x) - self) / x, True))


_MEANINGS: dict[type, Callable[..., sp.Expr]] = {
    expm1: lambda x: sp.exp(x) - 1,
    log1p: lambda x: sp.log(1 + x),
    exprel: lambda x: sp.Piecewise((1, sp.Eq(x, 0)), ((sp.exp(x) - 1) / x, True)),
    logrel: lambda x: sp.Piecewise((1, sp.Eq(x, 0)), (sp.log(1 + x) / x, True)),
    sp.codegen.cfunctions.hypot: lambda x, y: sp.sqrt(x**2 + y**2),
}


def elementary(expression: sp.Basic) -> sp.Basic:
    """Write the functions of this module with exp and log."""
    if not expression.has(*_MEANINGS):
        return expression
    return expression.replace(
        lambda part: part.func in _MEANINGS, lambda part: _MEANINGS[part.func](*part.args)
    )
