"""Derivatives, limits and antiderivatives, as derivations and claims need them."""

import sympy as sp

from critical_energy.expressions.conditions import is_singular
from critical_energy.expressions.special import elementary
from critical_energy.expressions.symbols import Variable, exact, replaced
from critical_energy.support.errors import DerivationError

_MOST_DIFFERENTIATIONS = 3


def carried_out(expression: sp.Basic) -> sp.Basic:
    """Work out derivatives, limits and finite sums. Integrals stay."""
    if expression.is_Relational:
        return expression.func(*map(carried_out, expression.args), evaluate=False)
    expression = elementary(expression)
    if not expression.has(sp.Derivative, sp.Limit, sp.Subs, sp.Sum, sp.Product):
        return expression
    expression = expression.func(*map(carried_out, expression.args))
    if isinstance(expression, sp.Sum | sp.Product):
        is_finite = all((high - low).is_Integer for _, low, high in expression.limits)
        is_series = any(high.is_infinite for _, _, high in expression.limits)
        return expression.doit(deep=False) if is_finite or is_series else expression
    if isinstance(expression, sp.Derivative | sp.Limit | sp.Subs):
        return expression.doit(deep=False)
    return expression


def limit_of(expression: sp.Expr, variable: Variable, value: sp.Expr) -> sp.Expr:
    """The limit from within the variable's range. Both sides must agree if there are two."""
    if value.is_finite is not False and (quick := _by_lhopital(expression, variable, value)):
        return quick[0]
    sides = "+" if value == variable.range.low else "-" if value == variable.range.high else "+-"
    try:
        result = sp.limit(expression, variable, value, sides if value.is_finite else "+")
    except (ValueError, NotImplementedError, TypeError) as error:
        raise DerivationError(f"found no limit as {variable} tends to {value}: {error}") from error
    if result.has(sp.Limit, sp.AccumBounds) or is_singular(result):
        raise DerivationError(f"found no finite limit as {variable} tends to {value}")
    return exact(result)


def antiderivative(integrand: sp.Expr, variable: Variable) -> sp.Expr:
    factor, rest = sp.expand_power_base(integrand).as_independent(variable, as_Add=False)
    base, exponent = sp.powsimp(rest, combine="exp").as_base_exp()
    if base == variable and not exponent.has_free(variable) and exponent != -1:
        return factor * variable ** (exponent + 1) / (exponent + 1)
    result = sp.integrate(rest, variable, conds="none")
    if result.has(sp.Integral):
        raise DerivationError(
            f"SymPy finds no antiderivative with respect to {variable}: pass antiderivative="
        )
    return factor * result


def _by_lhopital(expression: sp.Expr, variable: Variable, value: sp.Expr) -> list[sp.Expr]:
    """Far quicker than SymPy's general method, where numerator and denominator are smooth."""
    if expression.has(sp.Piecewise, sp.Abs, sp.sign, sp.Max, sp.Min, sp.Heaviside, sp.floor):
        return []
    factor, rest = expression.as_independent(variable, as_Add=False)
    above, below = sp.fraction(rest, exact=True)
    for _ in range(_MOST_DIFFERENTIATIONS):
        if any(_is_irregular(each, variable, value) for each in (above, below)):
            break
        top, bottom = (replaced(each, {variable: value}) for each in (above, below))
        if bottom.is_nonzero:
            return [factor * top / bottom]
        if top != 0 or bottom != 0:
            break
        above, below = above.diff(variable), below.diff(variable)
    return []


def _is_irregular(expression: sp.Expr, variable: Variable, value: sp.Expr) -> bool:
    parts = sp.preorder_traversal(expression)
    return any(is_singular(replaced(part, {variable: value})) for part in parts) or any(
        power.exp.has_free(variable) and replaced(power.base, {variable: value}) == 0
        for power in expression.atoms(sp.Pow)
    )
