"""The places where a statement may change its form, those that it does not show included."""

from collections.abc import Iterable, Iterator
from enum import IntEnum

import sympy as sp

from critical_energy.expressions.conditions import definedness, is_singular, kinks, substituted
from critical_energy.expressions.plain_signs import plain_signs
from critical_energy.expressions.symbols import without_constants

PERIODIC = (sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc)
_ARCS = (sp.asin, sp.acos, sp.atan, sp.acot, sp.atan2, sp.asec, sp.acsc)
_BOUND = (sp.Integral, sp.Sum, sp.Product)
_LARGEST_TO_FACTOR = 40


class Kind(IntEnum):
    HINT = 0  # worth a look: an identity carries on past a pole
    CORNER = 1  # each side must be searched, or shown to be empty
    JUMP = 2  # and so must the zeros themselves


def kinks_of(statement: sp.Basic) -> dict[sp.Expr, Kind]:
    """Expressions in the free variables, at whose zeros something may change."""
    found: dict[sp.Expr, Kind] = {}
    for expression, kind in _all(without_constants(statement)):
        if not isinstance(expression, sp.Expr) or is_singular(expression) or expression.has(sp.I):
            continue
        own = [(expression, kind), *((each, Kind.HINT) for each in _factors(expression))]
        for part, its_kind in own:
            if part.free_symbols and part.free_symbols <= statement.free_symbols:
                part = -part if -part in found else part
                found[part] = max(its_kind, found.get(part, Kind.HINT))
    return found


def signed_factors(conditions: Iterable[sp.Basic]) -> list[sp.Expr]:
    """The factors in each uv > 0, which also holds where both are negative, however seldom."""
    found = []
    for each in conditions:
        if isinstance(each, sp.Gt | sp.Ge | sp.Lt | sp.Le):
            factors = sp.Mul.make_args(each.lhs - each.rhs)
            signed = [x.as_base_exp()[0] for x in factors if plain_signs(x) >= {-1, 1}]
            found += signed if len(signed) > 1 else []
    return list(dict.fromkeys(found))


def valley_floors(statement: sp.Basic) -> list[sp.Expr]:
    """The sums in several variables that are squared, or stand between bars."""
    nodes = (x for x in _nodes(statement) if isinstance(x, sp.Abs) or (x.is_Pow and x.exp.is_even))
    inner = (each.args[0] for each in nodes)
    return list(dict.fromkeys(x for x in inner if x.is_Add and len(x.free_symbols) > 1))


def inner_parts(expression: sp.Basic) -> list[sp.Expr]:
    """The arguments and brackets that are not linear. A narrow peak is where one is extreme."""
    found = []
    for node in _nodes(expression):
        if node.is_Pow or node.is_Function or node.is_Mul:
            found += [x for x in node.args if x.is_Add or not node.is_Mul]
    parts = (x for x in dict.fromkeys(found) if isinstance(x, sp.Expr) and x.free_symbols)
    return [each for each in parts if not is_linear(each)]


def is_linear(expression: sp.Expr) -> bool:
    terms = sp.Add.make_args(expression)
    return all(x.is_number or x.as_independent(*x.free_symbols)[1].is_Symbol for x in terms)


def _all(statement: sp.Basic) -> Iterator[tuple[sp.Basic, Kind]]:
    poles = _poles(statement)
    others = {x.lhs - x.rhs for x in definedness(statement) if isinstance(x, sp.Gt | sp.Ge)}
    for each in kinks(statement):
        yield each, Kind.HINT if each in poles and each not in others else Kind.CORNER
    for node in _nodes(statement):
        if isinstance(node, sp.sign | sp.Heaviside):
            yield node.args[0], Kind.JUMP
        elif isinstance(node, sp.Abs):
            yield node.args[0], Kind.CORNER
        elif node.is_Relational and node is not statement:
            yield node.lhs - node.rhs, Kind.JUMP
        elif isinstance(node, sp.floor | sp.ceiling | sp.frac):
            yield sp.sin(sp.pi * node.args[0]), Kind.JUMP
        elif isinstance(node, _BOUND):
            yield from _at_the_limits(node)
        elif isinstance(node, _ARCS):
            yield from ((each, Kind.CORNER) for each in _poles(node))
            kind = Kind.JUMP if isinstance(node, sp.acot | sp.atan2) else Kind.HINT
            yield from ((each, kind) for each in node.args)
        if isinstance(node, _ARCS) or (node.is_Pow and not node.exp.is_Integer):
            # arcsin(sin x) and √(1 − cos²x) turn where the argument only touches its bound.
            for inner in _nodes(node.args[0]):
                if isinstance(inner, sp.sin | sp.cos):
                    yield from ((f(inner.args[0]), Kind.HINT) for f in (sp.sin, sp.cos))


def _at_the_limits(node: sp.Basic) -> Iterator[tuple[sp.Basic, Kind]]:
    variable, *ends = node.limits[-1]
    body = node.func(node.function, *node.limits[:-1]) if node.limits[1:] else node.function
    if len(ends) == 2 and all(each.is_infinite is not True for each in ends):
        yield ends[1] - ends[0], Kind.HINT
    for each, kind in _all(body):
        if not each.has_free(variable):
            yield each, kind
        for end in ends if each.has_free(variable) else ():
            if not end.is_infinite:
                yield substituted(each, {variable: end}), Kind.CORNER if kind else Kind.HINT
    # Whether it converges at an end turns on an exponent.
    for power in body.atoms(sp.Pow):
        if power.base.has_free(variable):
            yield power.exp + 1, Kind.HINT


def _poles(expression: sp.Basic) -> list[sp.Expr]:
    return [x.lhs - x.rhs for x in definedness(expression) if isinstance(x, sp.Ne)]


def _factors(expression: sp.Expr) -> list[sp.Expr]:
    """A square touches zero where its base crosses it."""
    if sp.count_ops(expression) > _LARGEST_TO_FACTOR or is_linear(expression):
        return []
    is_small = all(x.exp.is_Integer and abs(x.exp) < 7 for x in expression.atoms(sp.Pow))
    if is_small and not expression.atoms(sp.Function, *_BOUND):
        expression = sp.factor(expression)
    return [each.as_base_exp()[0] for each in sp.Mul.make_args(expression)]


def _nodes(expression: sp.Basic) -> Iterator[sp.Basic]:
    """All but what is under an integral, a sum or a limit."""
    if not isinstance(expression, (*_BOUND, sp.Limit)):
        for part in expression.args:
            yield from _nodes(part)
    yield expression
