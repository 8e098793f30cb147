"""The derivative of an explicit expression, with no value where it has a kink or no meaning."""

from collections.abc import Sequence

import sympy as sp

from critical_energy.expressions.conditions import kinks, provided
from critical_energy.expressions.operators import Provided, bare
from critical_energy.expressions.plain_signs import plain_signs
from critical_energy.expressions.special import elementary
from critical_energy.expressions.symbols import rebuilt
from critical_energy.proof.dependence.sites import Unclear, outermost, running_for


def slope(expression: sp.Expr, rates: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
    """The rate of change, where the symbols change at these rates."""
    expression = elementary(expression)
    value = bare(expression)
    result = sp.Add(*(_by(value, x) * rate for x, rate in rates.items()))
    corners = [1 / each for each in _corners(value) if each.has(*rates)]
    result = provided(result, [expression, *corners])
    # An integral that diverges has no derivative.
    integrals = [x for x in outermost(expression, sp.Integral) if len(x.limits[-1]) == 3]
    lost = [each for each in integrals if each.has(*rates)]
    return Provided(result, *lost) if lost else result


def _by(node: sp.Expr, x: sp.Symbol) -> sp.Expr:
    if x not in node.free_symbols:
        return sp.S.Zero
    if node == x:
        return sp.S.One
    if isinstance(node, sp.Abs):
        return sp.sign(node.args[0]) * _by(node.args[0], x)
    if isinstance(node, sp.sign | sp.Heaviside | sp.floor | sp.ceiling):
        return sp.S.Zero
    if isinstance(node, sp.Max | sp.Min):
        first, rest = node.args[0], node.func(*node.args[1:])
        leads = first >= rest if isinstance(node, sp.Max) else first <= rest
        return sp.Piecewise((_by(first, x), leads), (_by(rest, x), True))
    if isinstance(node, sp.Piecewise):
        return sp.Piecewise(*((_by(value, x), condition) for value, condition in node.args))
    if isinstance(node, sp.Integral):
        return _of_integral(node, x)
    if isinstance(node, sp.Sum) and not any(each.has(x, sp.oo) for each in node.limits):
        return sp.Sum(_by(node.function, x), *node.limits)
    if isinstance(node, sp.Sum | sp.Product | sp.Limit):
        raise Unclear("A limit or a series is not differentiated: give its closed form.")
    if isinstance(node, sp.UnevaluatedExpr):
        return _by(node.args[0], x)
    if node.is_Pow and not node.exp.has(x):
        return node.exp * node.base ** (node.exp - 1) * _by(node.base, x)
    # SymPy knows each function's own rule, and stand-ins keep it from the parts.
    parts = {each: sp.Dummy(real=True) for each in _operands(node) if x in each.free_symbols}
    outline, back = node.xreplace(parts), {stand_in: each for each, stand_in in parts.items()}
    result = sp.Add(*(outline.diff(s).xreplace(back) * _by(each, x) for each, s in parts.items()))
    if result.has(sp.Derivative, sp.Subs):
        raise Unclear(f"The derivative of {node.func.__name__} is not known.")
    return result


def _operands(node: sp.Basic) -> list[sp.Expr]:
    return [x for each in node.args for x in (each if isinstance(each, sp.Tuple) else [each])]


def _of_integral(node: sp.Integral, x: sp.Symbol) -> sp.Expr:
    *inner, (running, *ends) = node.limits
    integrand = sp.Integral(node.function, *inner) if inner else node.function
    if not ends:
        return integrand if running == x else sp.Integral(_by(integrand, x), running)
    factor, rest = integrand.as_independent(running, as_Add=False)
    if x in factor.free_symbols:
        whole = sp.Integral(rest, (running, *ends))
        return _by(factor, x) * whole + factor * _by(whole, x)
    if _moves_roughly(integrand, running, x):
        # On a path from 0 to 1, a singular end stays where it is.
        share = running_for(running, "(0, 1)")
        length = ends[1] - ends[0]
        fixed = _factored(integrand.xreplace({running: ends[0] + length * share}) * length)
        if length.has(sp.oo, -sp.oo) or _moves_roughly(fixed, share, x):
            raise Unclear(
                "It is not shown that this integral may be differentiated under its sign."
            )
        return sp.Integral(_by(fixed, x), (share, 0, 1))
    swept = [
        side * integrand.xreplace({running: end}) * _by(end, x)
        for side, end in zip((-1, 1), ends, strict=True)
        if x in end.free_symbols
    ]
    inside = _by(integrand, x)
    is_endless = any(each.is_infinite for each in ends)
    if inside != 0 and is_endless and _waves(integrand, running, x):
        raise Unclear("It is not shown that this integral may be differentiated under its sign.")
    return sp.Add(*swept, sp.Integral(inside, (running, *ends)) if inside != 0 else 0)


def _moves_roughly(integrand: sp.Expr, running: sp.Symbol, x: sp.Symbol) -> bool:
    """Whether a jump, a kink or a pole of the integrand may move with x."""
    moving = (each for each in kinks(integrand) if {running, x} <= each.free_symbols)
    return any(0 in plain_signs(each) for each in moving)


def _waves(integrand: sp.Expr, running: sp.Symbol, x: sp.Symbol) -> bool:
    waves = integrand.atoms(sp.sin, sp.cos, sp.besselj, sp.bessely)
    return any({running, x} <= each.free_symbols for each in waves)


def _factored(expression: sp.Expr) -> sp.Expr:
    def split(node: sp.Basic, parts: Sequence[sp.Basic]) -> sp.Basic | None:
        if node.is_Pow:
            return sp.expand_power_base(sp.factor_terms(sp.expand(parts[0])) ** parts[1])
        return sp.Abs(sp.factor_terms(parts[0])) if isinstance(node, sp.Abs) else None

    return rebuilt(expression, split)


def _corners(node: sp.Basic) -> list[sp.Expr]:
    """What is zero where the graph has a corner or a jump."""
    if isinstance(node, sp.Integral | sp.Sum):
        return []
    own: list[sp.Expr] = []
    if node.is_Relational:
        own = [node.lhs - node.rhs]
    elif isinstance(node, sp.Abs | sp.sign | sp.Heaviside):
        own = [node.args[0]]
    elif isinstance(node, sp.floor | sp.ceiling):
        own = [sp.sin(sp.pi * node.args[0])]
    elif isinstance(node, sp.Max | sp.Min):
        own = [a - b for at, a in enumerate(node.args) for b in node.args[:at]]
    return [*own, *(each for part in node.args for each in _corners(part))]
