"""Derivatives, limits and antiderivatives, as derivations and claims need them."""

import sympy as sp

from critical_energy.expressions.conditions import is_singular, provided
from critical_energy.expressions.operators import Provided, bare
from critical_energy.expressions.special import elementary
from critical_energy.expressions.symbols import Variable, exact, replaced
from critical_energy.support.errors import DerivationError

BINDERS = (sp.Integral, sp.Limit, sp.Sum, sp.Product)
_MOST_DIFFERENTIATIONS = 3
_MOST_TERMS = 200


def carried_out(expression: sp.Basic) -> sp.Basic:
    """Work out derivatives, and write out short sums. Integrals, limits and series stay."""
    if expression.is_Relational:
        return expression.func(*map(carried_out, expression.args), evaluate=False)
    expression = elementary(expression)
    if not expression.has(sp.Derivative, sp.Subs, sp.Sum, sp.Product):
        return expression
    expression = expression.func(*map(carried_out, expression.args))
    if isinstance(expression, sp.Sum | sp.Product):
        return _written_out(expression)
    if isinstance(expression, sp.Derivative | sp.Subs):
        return expression.doit(deep=False)
    return expression


def as_formula(expression: sp.Expr) -> sp.Expr:
    """With limits and series as SymPy finds them: good for a function, but no proof."""
    kinds = sp.Limit | sp.Sum | sp.Product
    return bare(carried_out(expression)).replace(
        lambda x: isinstance(x, kinds) and (x.has(sp.Limit, sp.oo) or _has_known_length(x)),
        lambda x: x.doit(deep=False),
    )


def parts_with_a_domain(node: sp.Expr) -> list[sp.Expr]:
    """Those that must be real for it to be, and that SymPy may cancel after a substitution."""
    is_opaque = isinstance(node, (*BINDERS, sp.Piecewise))
    inner = [] if is_opaque else [x for each in node.args for x in parts_with_a_domain(each)]
    is_plain = not node.args or isinstance(node, sp.Add | sp.Mul | sp.Tuple | Provided)
    return list(dict.fromkeys(inner if is_plain else [*inner, node]))


def _has_known_length(node: sp.Sum | sp.Product) -> bool:
    return all((high - low).is_Integer for _, low, high in node.limits)


def _written_out(node: sp.Sum | sp.Product) -> sp.Expr:
    *inner, (index, low, high) = node.limits
    if not (high - low).is_Integer or high - low >= _MOST_TERMS:
        return node
    term = node.func(node.function, *inner) if inner else node.function
    places = [{index: low + k} for k in range(high - low + 1)]
    terms = (carried_out(replaced(term, each)) for each in places)
    parts = (replaced(part, each) for part in parts_with_a_domain(term) for each in places)
    return provided((sp.Add if isinstance(node, sp.Sum) else sp.Mul)(*terms), parts)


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
