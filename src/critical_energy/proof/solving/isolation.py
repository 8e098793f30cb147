"""Solving one equation for one variable, over the reals, with no solution lost."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import sympy as sp

from critical_energy.expressions.conditions import (
    CASEWISE,
    Eq,
    Form,
    Ge,
    Gt,
    Lt,
    Ne,
    flattened,
    forms,
    is_singular,
    substituted,
)
from critical_energy.expressions.plain_signs import plain_signs
from critical_energy.expressions.special import elementary

_LARGEST_EXPANSION = 200


class Solution(NamedTuple):
    """With no value, the equation holds whatever the variable is, under these conditions."""

    value: sp.Expr | None
    conditions: tuple[sp.Basic, ...] = ()


class _Stuck(Exception):
    pass


@cache
def solutions(left: sp.Expr, right: sp.Expr, variable: sp.Symbol) -> tuple[Solution, ...] | None:
    """All solutions, wherever both sides are real; or None, if they cannot be written down.

    The caller must still require that the sides be real at a solution.
    """
    try:
        found = list(_solve(elementary(left) - elementary(right), sp.S.Zero, variable))
    except _Stuck:
        return None
    kept = []
    for value, conditions in found:
        if value is not None:
            conditions = tuple(substituted(each, {variable: value}) for each in conditions)
        conditions = flattened(conditions)
        if sp.false not in conditions and not (value is not None and is_singular(value)):
            kept.append(Solution(value, conditions))
    return tuple(dict.fromkeys(kept))


def only_solution(gap: sp.Expr, variable: sp.Symbol) -> sp.Expr | None:
    """The value at which `gap` is zero, if there is just one for all but special coefficients."""
    values = {each.value for each in solutions(gap, sp.S.Zero, variable) or ()} - {None}
    return values.pop() if len(values) == 1 else None


def sign_absorbed(product: sp.Expr) -> sp.Expr:
    """−x/(a − b) as x/(b − a)."""
    share, rest = product.as_coeff_Mul()
    for factor in sp.Mul.make_args(rest) if share < 0 else ():
        base, exponent = factor.as_base_exp()
        if base.is_Add and exponent.is_odd and any(x.as_coeff_Mul()[0] < 0 for x in base.args):
            return sp.Mul(-share, rest / factor, (-base) ** exponent)
    return product


def _solve(side: sp.Expr, target: sp.Expr, x: sp.Symbol, *given: sp.Basic) -> Iterator[Solution]:
    if sp.false in flattened(given):
        return
    for value, conditions in _peeled(side, target, x):
        yield Solution(value, (*given, *conditions))


def _peeled(side: sp.Expr, target: sp.Expr, x: sp.Symbol) -> Iterator[Solution]:
    if not side.has_free(x):
        yield Solution(None, (Eq(side, target),))
    elif side == x:
        yield Solution(target)
    elif side.is_Add and (parts := side.as_independent(x, as_Add=True))[0] != 0:
        yield from _solve(parts[1], target - parts[0], x)
    elif side.is_Mul and (parts := side.as_independent(x, as_Add=False))[0] != 1:
        factor, rest = parts
        yield from _solve(rest, _quotient(target, factor), x, *_nonzero(factor))
        if 0 in plain_signs(factor):
            yield Solution(None, (Eq(factor, 0), Eq(target, 0)))
    elif side.is_Pow and not (side.base.has_free(x) and side.exp.has_free(x)):
        yield from _of_power(side.base, side.exp, target, x)
    elif isinstance(side, sp.exp):
        yield from _solve(side.args[0], sp.log(target), x, Gt(target, 0))
    elif isinstance(side, sp.log):
        yield from _solve(side.args[0], sp.exp(target), x)
    elif side.is_Mul and target == 0:
        for factor in side.args:
            yield from _solve(factor, target, x)
    elif cases := _cases_in(side, x):
        for condition, replacements in cases:
            yield from _solve(side.xreplace(replacements), target, x, condition)
    else:
        yield from _of_several_occurrences(side, target, x)


def _cases_in(side: sp.Expr, x: sp.Symbol) -> list[Form]:
    parts = (each for each in sp.postorder_traversal(side) if isinstance(each, CASEWISE))
    node = next((each for each in parts if each.has_free(x)), None)
    if node is None:
        return []
    inner = [each for each in side.atoms(*CASEWISE) if each.args[0] == node.args[0]]
    return forms(sp.Tuple(*sorted(inner, key=sp.default_sort_key)), *CASEWISE)


def _of_power(
    base: sp.Expr, exponent: sp.Expr, target: sp.Expr, x: sp.Symbol
) -> Iterator[Solution]:
    if exponent.has_free(x):
        if not base.is_nonnegative:
            raise _Stuck
        logarithm = sp.log(target) / sp.log(base)
        yield from _solve(exponent, logarithm, x, Gt(target, 0), Gt(base, 0), Ne(base, 1))
        yield Solution(None, (Eq(base, 1), Eq(target, 1)))
        yield Solution(None, (Eq(base, 0), Eq(sp.S.Zero**exponent, target)))
    elif exponent.is_Integer and exponent < 0:
        if target != 0:
            yield from _solve(base**-exponent, 1 / target, x, Ne(target, 0))
    elif exponent.is_Integer:
        yield from _of_root(base, 1, target, exponent, x, Ge(target, 0))
        if exponent.is_even and target != 0:
            yield from _of_root(base, -1, target, exponent, x, Gt(target, 0))
        elif target != 0:
            yield from _of_root(base, -1, -target, exponent, x, Gt(-target, 0))
    else:
        reached = Gt(target, 0) if exponent.is_negative else Ge(target, 0)
        yield from _of_root(base, 1, target, exponent, x, reached, Ne(exponent, 0))
        yield Solution(None, (Eq(exponent, 0), Eq(target, 1)))


def _of_root(
    base: sp.Expr, sign: int, target: sp.Expr, exponent: sp.Expr, x: sp.Symbol, *given: sp.Basic
) -> Iterator[Solution]:
    signs = plain_signs(target)
    if 1 in signs and not (root := _root(target, exponent)).has(sp.I):
        yield from _solve(base, sign * root, x, *given)
        # SymPy writes √(z²w) as |z|√w, which has lost the root at z = 0 and w < 0.
        factors = sp.Mul.make_args(target)
        is_lost = -1 in signs and any(plain_signs(each) == {0, 1} for each in factors)
    else:
        is_lost = 0 in signs
    if isinstance(given[0], sp.Ge) and is_lost:
        yield from _solve(base, sp.S.Zero, x, Eq(target, 0), *given[1:])


def _of_several_occurrences(side: sp.Expr, target: sp.Expr, x: sp.Symbol) -> Iterator[Solution]:
    if sp.count_ops(side) > _LARGEST_EXPANSION:
        raise _Stuck
    for form in _arrangements(side, x):
        if form.count(x) < side.count(x) and form.count(x) == 1:
            yield from _solve(form, target, x)
            return
    for kernel in _kernels(side, x):
        stand_in = sp.Dummy(real=True)
        plain = side.xreplace({kernel: stand_in})
        if not plain.has_free(x) and plain.is_rational_function(stand_in):
            for value, conditions in _of_ratio(plain, target, stand_in):
                if value is None:
                    yield Solution(None, conditions)
                else:
                    yield from _solve(kernel, value, x, *conditions)
            return
    raise _Stuck


def _arrangements(side: sp.Expr, x: sp.Symbol) -> Iterator[sp.Expr]:
    """Equal forms in which x may occur just once."""
    if side.is_Add and all(term.has_free(x) for term in side.args):
        # SymPy splits a power over factors only if they are known to be positive.
        split = [sp.powsimp(sp.expand_power_base(term), combine="exp") for term in side.args]
        pairs = [term.as_independent(x, as_Add=False) for term in split]
        if len({rest for _, rest in pairs}) == 1:
            yield sp.Add(*(factor for factor, _ in pairs)) * pairs[0][1]
    elif side.is_Mul:
        split = sp.expand_power_base(side).as_independent(x, as_Add=False)
        yield split[0] * sp.powsimp(split[1], combine="exp")


def _kernels(side: sp.Expr, x: sp.Symbol) -> Iterator[sp.Expr]:
    yield x
    for node in sp.postorder_traversal(side):
        is_transcendental = node.is_Function or (node.is_Pow and not node.exp.is_Integer)
        if is_transcendental and node.has_free(x) and node != side:
            yield node


def _of_ratio(side: sp.Expr, target: sp.Expr, x: sp.Dummy) -> Iterator[Solution]:
    """A ratio of polynomials whose numerator has factors of degree one or two."""
    if any(abs(power.exp) > 8 for power in side.atoms(sp.Pow) if power.base.has_free(x)):
        raise _Stuck
    # Stand-ins keep the coefficients as they are written.
    hidden: dict[sp.Expr, sp.Dummy] = {}
    above = sp.together(_frozen(side - target, x, hidden)).as_numer_denom()[0]
    shown = {stand_in: part for part, stand_in in hidden.items()}
    whole = sp.Poly(above, x)
    factors = [whole] if whole.degree() < 3 else [each for each, _ in whole.factor_list()[1]]
    if whole.degree() >= 3 and not (content := whole.factor_list()[0]).is_number:
        yield Solution(None, (Eq(content.xreplace(shown), 0),))
    for factor in factors:
        if factor.degree() > 2:
            raise _Stuck
        terms = [_tidy(each.xreplace(shown)) for each in factor.all_coeffs()]
        yield from _of_quadratic(*[sp.S.Zero] * (3 - len(terms)), *terms)


def _of_quadratic(a: sp.Expr, b: sp.Expr, c: sp.Expr) -> Iterator[Solution]:
    if a != 0:
        middle, spread = _tidy(-b / (2 * a)), _tidy((b**2 - 4 * a * c) / (4 * a**2))
        outside, inside = _square_root_up_to_sign(spread)
        if 0 in plain_signs(outside) and -1 in plain_signs(inside):
            yield Solution(middle, (*_nonzero(a), Eq(outside, 0), Lt(inside, 0)))
        if 1 not in plain_signs(inside) and inside != 0:
            yield Solution(middle, (*_nonzero(a), Eq(inside, 0)))
        for side in (1, -1) if 1 in plain_signs(inside) or inside == 0 else ():
            root = middle + side * outside * sp.sqrt(inside)
            yield Solution(
                root, (*_nonzero(a), Ge(inside, 0), Ne(spread, 0) if side < 0 else sp.true)
            )
    if b != 0:
        yield Solution(_quotient(-c, b), (Eq(a, 0), Ne(b, 0)))
    yield Solution(None, (Eq(a, 0), Eq(b, 0), Eq(c, 0)))


def _frozen(node: sp.Expr, x: sp.Dummy, hidden: dict[sp.Expr, sp.Dummy]) -> sp.Expr:
    if node.is_Atom:
        return node
    if node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer):
        return node.func(*(_frozen(part, x, hidden) for part in node.args))
    return hidden.setdefault(node, sp.Dummy(f"c{len(hidden)}", real=True))


def _tidy(expression: sp.Expr) -> sp.Expr:
    return sp.factor(expression) if expression.is_rational_function() else expression


def _quotient(above: sp.Expr, below: sp.Expr) -> sp.Expr:
    if below.as_coeff_Mul()[0] < 0:
        above, below = -above, -below
    return sign_absorbed(above / below)


def _nonzero(factor: sp.Expr) -> list[sp.Basic]:
    return [Ne(each, 0) for each in sp.Mul.make_args(factor.as_numer_denom()[0])]


def _root(target: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    """Positive factors that are such powers come out from under the root."""
    inverse = 1 / exponent if exponent.is_polynomial() else sp.factor(1 / exponent)
    outside, inside = [], []
    for factor in sp.Mul.make_args(target):
        base, own = factor.as_base_exp()
        if (
            base.is_positive
            and not own.is_Rational
            and (share := sp.cancel(own / exponent)).is_Rational
        ):
            outside.append(base**share)
        else:
            inside.append(factor)
    base, own = sp.Mul(*inside).as_base_exp()
    if base.is_positive and inverse.as_coeff_Mul()[0] < 0:
        return sp.Mul(*outside) * (base**-own) ** -inverse
    return sp.Mul(*outside) * sign_absorbed(sp.Mul(*inside)) ** inverse


def _square_root_up_to_sign(square: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """What comes out of the root, and what stays under it."""
    outside, inside = [], []
    for factor in sp.Mul.make_args(square):
        base, exponent = factor.as_base_exp()
        if exponent.is_Integer and exponent.is_even:
            constant = base.as_coeff_Add()[0]
            outside.append((-base if constant < 0 else base) ** (exponent // 2))
        elif factor.is_Rational and sp.sqrt(abs(factor)).is_Rational:
            outside.append(sp.sqrt(abs(factor)))
            inside.append(sp.sign(factor))
        else:
            inside.append(factor)
    return sp.Mul(*outside), sign_absorbed(sp.Mul(*inside))
