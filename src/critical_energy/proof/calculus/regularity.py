"""Proof that an expression is real, and analytic in a variable. Unlisted functions are refused."""

import sympy as sp

from critical_energy.expressions.conditions import Ge, Gt, Le, Lt, Ne, Needs, alike
from critical_energy.expressions.operators import Provided
from critical_energy.proof.calculus.facts import Facts, Unknown

_ENTIRE: tuple[type, ...] = (sp.exp, sp.sin, sp.cos, sp.sinh, sp.cosh, sp.tanh, sp.sech)
_ENTIRE += (sp.atan, sp.asinh, sp.Add, sp.Mul)
_ENTIRE += (sp.erf, sp.erfc, sp.erfi, sp.Si, sp.fresnels, sp.fresnelc)
STEPS = (sp.sign, sp.Heaviside)
KINKS = (sp.Abs, sp.Max, sp.Min)


def _of_power(base: sp.Expr, exponent: sp.Expr) -> list[sp.Basic]:
    if exponent.is_Integer:
        return [Ne(base, 0)] if exponent < 0 else []
    return [Gt(base, 0)]


def _of_a_real_power(base: sp.Expr, exponent: sp.Expr) -> list[sp.Basic]:
    if exponent.is_Integer:
        return _of_power(base, exponent)
    return [Ge(base, 0), sp.Or(Gt(base, 0), Ge(exponent, 0))]


def _of_gamma(x: sp.Expr) -> list[sp.Basic]:
    return [] if x.is_Rational and not x.is_Integer else [Gt(x, 0)]


_ANALYTIC: dict[type, Needs] = {
    **alike(_ENTIRE, lambda *_: []),
    **alike((sp.log, sp.Ci, sp.loggamma), lambda *x: [Gt(x[0], 0), sp.S(len(x) == 1)]),
    **alike((sp.tan, sp.sec), lambda x: [Ne(sp.cos(x), 0)]),
    **alike((sp.cot, sp.csc), lambda x: [Ne(sp.sin(x), 0)]),
    **alike((sp.coth, sp.csch, sp.acot), lambda x: [Ne(x, 0)]),
    **alike((sp.asin, sp.acos, sp.atanh), lambda x: [Gt(x, -1), Lt(x, 1)]),
    **alike((sp.acosh, sp.zeta), lambda *x: [Gt(x[0], 1), sp.S(len(x) == 1)]),
    **alike((sp.elliptic_k, sp.elliptic_e), lambda *x: [Lt(x[-1], 1)]),
    **alike((sp.besselj, sp.besseli), lambda n, x: [] if n.is_Integer else [Gt(x, 0)]),
    **alike((sp.bessely, sp.besselk), lambda n, x: [Gt(x, 0)]),
    sp.Pow: _of_power,
    sp.gamma: _of_gamma,
    sp.factorial: lambda x: _of_gamma(x + 1),
    sp.binomial: lambda n, k: [Gt(n, -1), Gt(k, -1), Gt(n - k, -1)],
    sp.beta: lambda x, y: [Gt(x, 0), Gt(y, 0)],
    sp.polygamma: lambda n, x: [sp.S(bool(n.is_Integer and n >= 0)), Gt(x, 0)],
}
# Where a function is also real, and continuous from within.
_AT_THE_EDGE: dict[type, Needs] = {
    **alike((*KINKS, *STEPS, sp.floor, sp.ceiling), lambda *_: []),
    **alike((sp.asin, sp.acos), lambda x: [Ge(x, -1), Le(x, 1)]),
    **alike((sp.acosh,), lambda x: [Ge(x, 1)]),
    **alike((sp.elliptic_e,), lambda *x: [Le(x[-1], 1)]),
    sp.Pow: _of_a_real_power,
}


class Convergent(sp.Integral):
    """An integral that is proved to exist. SymPy must not estimate or differentiate it."""

    def _eval_evalf(self, precision: int) -> None:
        return None

    def _eval_derivative(self, variable: sp.Symbol) -> None:
        return None

    def _eval_is_zero(self) -> None:
        return None

    def _eval_is_real(self) -> bool:
        return True


class Positive(Convergent):
    def _eval_is_extended_positive(self) -> bool:
        return True


def analytic_where(function: type, *arguments: sp.Expr) -> list[sp.Basic]:
    if function not in _ANALYTIC:
        raise Unknown
    return _ANALYTIC[function](*arguments)


def real(expression: sp.Expr, facts: Facts) -> sp.Expr:
    return regular(expression, None, facts)


def regular(node: sp.Expr, variable: sp.Symbol | None, facts: Facts) -> sp.Expr:
    """The same value, proved real and analytic in the variable, with its cases decided."""
    if node.is_Symbol or node.is_Rational or node.is_NumberSymbol:
        return node
    varies = variable in node.free_symbols
    if isinstance(node, Convergent) and not varies:
        return node
    if isinstance(node, sp.Piecewise):
        for piece, condition in node.args:
            if facts.truth(_regular_condition(condition, variable, facts)):
                return regular(piece, variable, facts)
        raise Unknown
    if node.func not in (*_ANALYTIC, *_AT_THE_EDGE, Provided, sp.UnevaluatedExpr):
        raise Unknown
    parts = [regular(each, variable, facts) for each in node.args]
    if isinstance(node, Provided | sp.UnevaluatedExpr):
        return parts[0]
    if not any(variable in each.free_symbols for each in parts) and node.func in _AT_THE_EDGE:
        facts.require(*_AT_THE_EDGE[node.func](*parts))
    elif isinstance(node, KINKS + STEPS):
        return _decided(node.func, parts, facts)
    else:
        facts.require(*analytic_where(node.func, *parts))
    return node if tuple(parts) == node.args else node.func(*parts)


def smooth_where(node: sp.Expr, variable: sp.Symbol) -> list[sp.Basic]:
    """What makes a real expression the integral of its derivative. Kinks do no harm to that."""
    if node.is_Symbol or variable not in node.free_symbols:
        return []
    own = [] if isinstance(node, KINKS) else analytic_where(node.func, *node.args)
    return [*(need for part in node.args for need in smooth_where(part, variable)), *own]


def _regular_condition(condition: sp.Basic, variable: sp.Symbol | None, facts: Facts) -> sp.Basic:
    if condition.is_Relational:
        sides = (regular(side, variable, facts) for side in condition.args)
        return condition.func(*sides, evaluate=False)
    if isinstance(condition, sp.And | sp.Or):
        return condition.func(*(_regular_condition(x, variable, facts) for x in condition.args))
    return condition


def _decided(function: type, parts: list[sp.Expr], facts: Facts) -> sp.Expr:
    first, *others = parts
    if function in STEPS:
        return function(facts.sign(first), *others)
    if function is sp.Abs:
        return -first if _is_below(first, sp.S.Zero, facts) else first
    for other in others:
        if _is_below(first, other, facts) == (function is sp.Max):
            first = other
    return first


def _is_below(a: sp.Expr, b: sp.Expr, facts: Facts) -> bool:
    """Either answer is right where they are equal."""
    return facts.holds(Le(a, b)) or not facts.truth(Ge(a, b))
