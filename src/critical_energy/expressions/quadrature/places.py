"""Where an integrand may have a kink or a singularity, and what is exactly zero there."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

import sympy as sp
from sympy.polys.polyerrors import BasePolynomialError

from critical_energy.expressions.functions import SPECIAL, plainer
from critical_energy.expressions.intervals import Undefined, magnitude
from critical_energy.expressions.operators import bare
from critical_energy.expressions.quadrature.scope import Scope, symbols_in

_TURN = sp.Symbol("any whole number", integer=True)
_MOST_TURNS = 40
_FEW_TURNS = 3
_MOST_OPERATIONS = 80
_HIGHEST_POWER = 8
_CHEAP = (sp.sin, sp.cos, sp.tan, sp.asin, sp.acos, sp.atan, sp.exp, sp.log, sp.Abs, sp.sign)


def suspects(at: Scope, body: sp.Expr, x: sp.Symbol, low: float, high: float) -> Iterator[sp.Expr]:
    """A guess: a wrong one costs time, and a missed one leaves the integral unresolved."""
    for place in _suspects(body, x):
        if _TURN not in symbols_in(place):
            yield place
            continue
        with suppress(Undefined, ZeroDivisionError, OverflowError, ValueError):
            first, second = (float(at.middle(at.value(_turned(place, n)))) for n in (0, 1))
            turns = sorted((end - first) / (second - first) for end in (low, high))
            nearest = round(min(max(0.0, turns[0]), turns[1]))
            reach = _MOST_TURNS if turns[1] - turns[0] < _MOST_TURNS else _FEW_TURNS
            for n in range(nearest - reach, nearest + reach + 1):
                if turns[0] - 0.01 < n < turns[1] + 0.01:
                    yield _turned(place, n)


def vanishes(at: Scope, node: sp.Expr, x: sp.Symbol, place: sp.Expr) -> bool:
    """Whether it is certainly zero there."""
    there = at.where(x, place)
    signs = there.signs(there.value(node))
    if len(signs) == 1 or 0 not in signs:
        return signs == {0}
    # SymPy refuses to compare what is not real, even in a case that does not apply.
    with suppress(TypeError, ValueError):
        return _is_zero_at(at, bare(node).xreplace({x: place}))
    return False


def _is_zero_at(at: Scope, rest: sp.Expr) -> bool:
    for _ in range(4):
        if not _is_small(rest):
            break
        if _is_zero(rest):
            return True
        if not all(isinstance(each, _CHEAP) for each in rest.atoms(sp.Function)):
            break
        rest = rest.xreplace(_exact_values(at, rest))
    return False


@lru_cache(maxsize=1024)
def derivative(node: sp.Expr, x: sp.Symbol, order: int) -> sp.Expr:
    return derivative(node, x, order - 1).diff(x) if order else bare(node)


@lru_cache(maxsize=1024)
def over_one_denominator(node: sp.Expr) -> sp.Expr:
    if not _is_small(node):
        return node
    node = node.replace(sp.tanh, lambda g: 1 - 2 / (sp.exp(2 * g) + 1))
    above, below = sp.fraction(sp.together(node))
    return sp.expand_mul(sp.expand_multinomial(above)) / below


def _exact_values(at: Scope, node: sp.Expr) -> dict[sp.Symbol, sp.Expr]:
    """Expressions first: they keep the numbers small."""
    given = {each: at.point.get(each, getattr(each, "value", None)) for each in symbols_in(node)}
    return {each: bare(x) for each, x in given.items() if isinstance(x, sp.Expr)} or {
        each: sp.Rational(x.numerator, x.denominator)
        for each, x in given.items()
        if isinstance(x, Fraction) and x.denominator < 2**200 and magnitude(x) < 200
    }


def _is_small(node: sp.Expr) -> bool:
    """Whether SymPy can multiply it out in no time."""
    exponents = [each.exp for each in node.atoms(sp.Pow)]
    return bool(
        sp.count_ops(node) < _MOST_OPERATIONS
        and all(x.is_Rational and max(abs(x.p), x.q) <= _HIGHEST_POWER for x in exponents)
    )


@lru_cache(maxsize=1024)
def _is_zero(node: sp.Expr) -> bool:
    return bool(node == 0 or sp.expand(sp.numer(sp.together(node))) == 0)


@lru_cache(maxsize=4096)
def _turned(place: sp.Expr, turns: int) -> sp.Expr:
    return place.xreplace({_TURN: sp.Integer(turns)})


@lru_cache(maxsize=1024)
def _suspects(body: sp.Expr, x: sp.Symbol) -> tuple[sp.Expr, ...]:
    levels = dict.fromkeys(_levels(body, x))
    return tuple(dict.fromkeys(each for g, level in levels for each in _solved(bare(g), level, x)))


def _levels(node: sp.Basic, x: sp.Symbol) -> Iterator[tuple[sp.Expr, sp.Expr]]:
    """Each part, with a value of it at which the whole may not be analytic."""
    if x not in symbols_in(node) or isinstance(node, sp.Integral):
        return
    zero = sp.S.Zero
    if node.is_Pow:
        if not (node.exp.is_Integer and node.exp > 0):
            yield node.base, zero
    elif isinstance(node, sp.log | sp.Abs | sp.sign | sp.Heaviside | sp.atan2 | sp.Ei | sp.gamma):
        yield node.args[0], zero
    elif isinstance(node, sp.floor):
        yield node.args[0], _TURN
    elif node.is_Relational or isinstance(node, sp.Max | sp.Min):
        yield from ((a - b, zero) for a, b in combinations(node.args, 2))
    elif special := SPECIAL.get((node.func, len(node.args))):
        yield from ((node.args[-1], sp.S(n)) for n in (special.low, special.high) if n is not None)
    elif isinstance(node, sp.Function):
        node = plainer(node).args[0] if plainer(node) != node else node
        if node.is_Pow:
            yield node.base, zero
    for each in node.args:
        yield from _levels(each, x)


def _solved(node: sp.Expr, level: sp.Expr, x: sp.Symbol) -> list[sp.Expr]:
    """Where `node` may be `level`: by undoing its operations, one after the other."""
    if node == x:
        return [level]
    if not isinstance(node, sp.Expr):
        return []
    varying = [each for each in node.args if x in symbols_in(each)]
    if level == 0 and (node.is_Mul or node.is_Pow):
        return [place for each in varying for place in _solved(each, level, x)]
    if len(varying) == 1:
        levels = _undone(node, varying[0], level)
        return [place for each in levels for place in _solved(varying[0], each, x)]
    if varying and node.is_rational_function(x) and _is_small(node):
        return _roots(sp.numer(sp.together(node - level)), x)
    waves = sorted(node.atoms(sp.sin, sp.cos), key=sp.default_sort_key)
    angles = [each.args[0] for each in waves if each != node]
    return [place for each in angles for place in _solved(each, _TURN * sp.pi / 4, x)]


def _undone(node: sp.Expr, part: sp.Expr, level: sp.Expr) -> list[sp.Expr]:
    others = [each for each in node.args if each != part]
    if node.is_Add:
        return [level - sp.Add(*others)]
    if node.is_Mul:
        return [level / sp.Mul(*others)]
    if node.is_Pow and part == node.base:
        is_plain = node.exp.is_Rational and node.exp.q <= _HIGHEST_POWER
        root = sp.Pow(abs(level), 1 / node.exp, evaluate=is_plain or level == 1)
        return [root, -root]
    if node.is_Pow or isinstance(node, sp.exp):
        return [sp.log(level) / sp.log(node.base)]
    if isinstance(node, sp.log):
        return [sp.exp(level)]
    if isinstance(node, sp.Abs):
        return [level, -level]
    turns = 2 * sp.pi * _TURN
    if isinstance(node, sp.sin):
        return [turns + sp.asin(level), turns + sp.pi - sp.asin(level)]
    if isinstance(node, sp.cos):
        return [turns + sp.acos(level), turns - sp.acos(level)]
    if isinstance(node, sp.tan):
        return [turns / 2 + sp.atan(level)]
    return [level] if level == 0 else []


def _roots(polynomial: sp.Expr, x: sp.Symbol) -> list[sp.Expr]:
    roots = []
    with suppress(BasePolynomialError):
        if (whole := sp.Poly(polynomial, x)).degree() > _HIGHEST_POWER:
            return []
        for factor, _ in whole.factor_list()[1]:
            if factor.degree() == 1:
                roots.append(-factor.nth(0) / factor.nth(1))
            elif factor.degree() == 2:
                a, b, c = factor.all_coeffs()
                roots += [(side * sp.sqrt(b**2 - 4 * a * c) - b) / (2 * a) for side in (1, -1)]
    return roots
