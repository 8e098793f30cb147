"""Functions in terms of fewer functions."""

from collections.abc import Callable

import sympy as sp

from critical_energy.expressions.plain_signs import SignSet

# Each form is real at the same points as the original.
REWRITTEN: dict[type, Callable[..., sp.Expr]] = {
    sp.tan: lambda x: sp.sin(x) / sp.cos(x),
    sp.cot: lambda x: sp.cos(x) / sp.sin(x),
    sp.sec: lambda x: 1 / sp.cos(x),
    sp.csc: lambda x: 1 / sp.sin(x),
    sp.sinh: lambda x: (sp.exp(x) - sp.exp(-x)) / 2,
    sp.cosh: lambda x: (sp.exp(x) + sp.exp(-x)) / 2,
    sp.tanh: lambda x: (sp.exp(2 * x) - 1) / (sp.exp(2 * x) + 1),
    sp.coth: lambda x: (sp.exp(2 * x) + 1) / (sp.exp(2 * x) - 1),
    sp.sech: lambda x: 2 / (sp.exp(x) + sp.exp(-x)),
    sp.csch: lambda x: 2 / (sp.exp(x) - sp.exp(-x)),
    sp.erfc: lambda x: 1 - sp.erf(x),
    sp.factorial: lambda x: sp.gamma(x + 1),
    sp.asinh: lambda x: sp.log(x + sp.sqrt(x**2 + 1)),
    sp.acosh: lambda x: sp.log(x + sp.sqrt(x**2 - 1)),
    sp.atanh: lambda x: sp.log((1 + x) / (1 - x)) / 2,
    sp.acoth: lambda x: sp.log((x + 1) / (x - 1)) / 2,
    sp.asec: lambda x: sp.acos(1 / x),
    sp.acsc: lambda x: sp.asin(1 / x),
    sp.acos: lambda x: sp.pi / 2 - sp.asin(x),
    sp.UnevaluatedExpr: lambda x: x,
    sp.re: lambda x: x,
    sp.conjugate: lambda x: x,
    sp.im: lambda x: sp.S.Zero,
}

_MOST_SHIFTS = 12
_GAMMAS: dict[type, Callable[..., tuple[sp.Expr, ...]]] = {
    sp.gamma: lambda x: (x,),
    sp.factorial: lambda x: (x + 1,),
    sp.loggamma: lambda x: (x,),
    sp.beta: lambda x, y: (x, y, x + y),
    sp.binomial: lambda n, k: (n + 1, k + 1, n - k + 1),
}
# The function at the order n + 1 is a·(2n/x)·f(n) + b·f(n − 1).
_RECURRENCES = {
    sp.besselj: (1, -1),
    sp.bessely: (1, -1),
    sp.besseli: (-1, 1),
    sp.besselk: (1, 1),
}
# At the orders 1/2 and −1/2, times √(πx/2).
_HALF_ORDERS: dict[type, Callable[[sp.Expr], tuple[sp.Expr, sp.Expr]]] = {
    sp.besselj: lambda x: (sp.sin(x), sp.cos(x)),
    sp.bessely: lambda x: (-sp.cos(x), sp.sin(x)),
    sp.besseli: lambda x: (sp.sinh(x), sp.cosh(x)),
    sp.besselk: lambda x: (sp.pi * sp.exp(-x) / 2,) * 2,
}
SPECIAL = (sp.gamma, sp.loggamma, sp.beta, sp.binomial, sp.acot, *_RECURRENCES)


class SpecialFunctions:
    """Identities with conditions. None brings in a function at a point where it has a pole."""

    def __init__(self, signs_of: Callable[[sp.Expr], SignSet]) -> None:
        self._signs_of = signs_of
        self._highest: dict[sp.Expr, int] = {}

    def expect(self, expression: sp.Basic) -> None:
        """Find the largest whole shift of each argument of Γ: the others are raised to that."""
        for function in expression.atoms(*_GAMMAS):
            for argument in _GAMMAS[function.func](*function.args):
                stem, shift = _stem_and_shift(argument)
                self._highest[stem] = max(shift, self._highest.get(stem, shift))

    def rewritten(self, node: sp.Expr) -> sp.Expr | None:
        if isinstance(node, sp.gamma):
            return self._gamma(node.args[0])
        if isinstance(node, sp.beta | sp.binomial):
            parts = _GAMMAS[node.func](*node.args)
            if any(self._signs_of(each) != {1} for each in parts):
                return None
            first, second, third = map(sp.gamma, parts)
            return first * second ** (1 if isinstance(node, sp.beta) else -1) / third
        x = node.args[-1]
        if 0 in self._signs_of(x):
            return None
        if isinstance(node, sp.acot):
            return sp.atan(1 / x)
        if isinstance(node, sp.loggamma):
            return sp.log(sp.gamma(x)) if self._signs_of(x) == {1} else None
        (a, b), n = _RECURRENCES[node.func], node.order
        if n in (sp.S.Half, -sp.S.Half):
            return _HALF_ORDERS[node.func](x)[0 if n > 0 else 1] / sp.sqrt(sp.pi * x / 2)
        stem, shift = _stem_and_shift(n)
        shift += stem == sp.S.Half
        if 1 < shift <= _MOST_SHIFTS:
            return a * 2 * (n - 1) / x * node.func(n - 1, x) + b * node.func(n - 2, x)
        if -_MOST_SHIFTS <= shift < 0:
            return b * (node.func(n + 2, x) - a * 2 * (n + 1) / x * node.func(n + 1, x))
        return None

    def _gamma(self, x: sp.Expr) -> sp.Expr | None:
        stem, shift = _stem_and_shift(x)
        if stem.is_Rational:
            if shift and abs(shift) <= _MOST_SHIFTS:
                return sp.gamma(stem) * sp.rf(stem, shift)
            return _reflected(x) if sp.S.Half < x < 1 else None
        half, other = (_stem_and_shift(each)[0] for each in (x / 2, -x))
        if {half, _stem_and_shift(x / 2 + sp.S.Half)[0]} <= self._highest.keys():
            return 2 ** (x - 1) * sp.gamma(x / 2) * sp.gamma(x / 2 + sp.S.Half) / sp.sqrt(sp.pi)
        is_later = sp.default_sort_key(other) < sp.default_sort_key(stem)
        if is_later and other in self._highest and 0 not in self._signs_of(sp.sin(sp.pi * x)):
            return _reflected(x)
        if 0 < self._highest.get(stem, shift) - shift <= _MOST_SHIFTS:
            return sp.gamma(x + 1) / x
        return None


def of_half_an_inverse(angle: sp.Expr) -> tuple[sp.Expr, sp.Expr] | None:
    """The sine and the cosine of half an arcsine, arccosine or arctangent."""
    whole = 2 * angle
    if not isinstance(whole, sp.asin | sp.acos | sp.atan):
        return None
    cosine = sp.sqrt((1 + sp.cos(whole)) / 2)
    if isinstance(whole, sp.acos):
        return sp.sqrt((1 - sp.cos(whole)) / 2), cosine
    return sp.sin(whole) / (2 * cosine), cosine


def _reflected(x: sp.Expr) -> sp.Expr:
    return sp.pi / (sp.sin(sp.pi * x) * sp.gamma(1 - x))


def _stem_and_shift(argument: sp.Expr) -> tuple[sp.Expr, int]:
    argument = sp.expand_mul(argument)
    shift = int(sp.floor(argument.as_coeff_Add(rational=True)[0]))
    return argument - shift, shift
