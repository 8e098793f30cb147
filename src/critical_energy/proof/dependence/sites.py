"""The places in a statement at which a symbol varies: derivatives, integrals, limits and sums."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

import sympy as sp

from critical_energy.expressions.operators import At, Partial, Provided, bare
from critical_energy.expressions.symbols import Variable, symbol

DERIVATIVES = (sp.Derivative, Partial)
RUNNING = (sp.Integral, sp.Sum, sp.Product, sp.Limit)


class Unclear(Exception):
    """A derivative or an integral has no one meaning. The text says what to declare."""


class Site(NamedTuple):
    """`operand` is followed as `variable` varies."""

    node: sp.Expr
    operand: sp.Expr
    variable: sp.Symbol

    @property
    def subject(self) -> sp.Symbol | None:
        """The symbol that is differentiated or evaluated by itself, and so is a function."""
        if not isinstance(self.node, (*DERIVATIVES, At)):
            return None
        inner = self.operand
        while isinstance(inner, (*DERIVATIVES, Provided)):
            inner = inner.args[0]
        return inner if inner.is_Symbol else None


def sites_in(statements: Iterable[sp.Basic]) -> Iterator[Site]:
    for statement in statements:
        for node in sp.preorder_traversal(statement):
            yield from (Site(node, node.args[0], each) for each in dict.fromkeys(varied_in(node)))


def varied_in(node: sp.Basic) -> tuple[sp.Symbol, ...]:
    if isinstance(node, sp.Derivative):
        return tuple(x for x, order in node.variable_count for _ in range(_whole(order)))
    if isinstance(node, Partial):
        return node.variables
    if isinstance(node, At):
        return tuple(min(each.free_symbols, key=lambda x: x.position) for each in node.args[1])
    if isinstance(node, sp.Limit):
        return (node.args[1],)
    return tuple(limits[0] for limits in node.limits) if isinstance(node, RUNNING) else ()


def outermost(node: sp.Basic, kinds: type | tuple[type, ...]) -> list[sp.Basic]:
    """Its parts of these kinds, but none within another or within a case."""
    if isinstance(node, kinds):
        return [node]
    parts = () if isinstance(node, sp.Piecewise) else node.args
    return [found for each in parts for found in outermost(each, kinds)]


def left_symbol(statement: sp.Basic) -> sp.Symbol | None:
    left = bare(statement.lhs) if isinstance(statement, sp.Eq) else None
    return left if left is not None and left.is_Symbol else None


@cache
def stand_in(key: Hashable, name: str, allowed: str = "(-inf, inf)") -> Variable:
    """A new symbol, and the same one for the same key, so that equal things stay equal."""
    return symbol(name, name, range=allowed)


@cache
def running_for(typed: Variable, allowed: str, depth: int = 0) -> Variable:
    """The variable of an integral or a limit that has `depth` others within it."""
    return symbol(typed.name, typed.latex, unit=typed.unit, range=allowed)


def named(symbols: Iterable[sp.Symbol]) -> str:
    *others, last = sorted(each.name for each in symbols)
    return f"{', '.join(others)} and {last}" if others else last


def nothing_says_how(symbols: Collection[sp.Symbol], x: sp.Symbol) -> Unclear:
    first = min(symbols, key=lambda each: each.name)
    return Unclear(
        f"Nothing says how {named(symbols)} depend{'s' * (len(symbols) == 1)} on {x.name}: "
        f"give a formula, or declare a function such as {first.latex}({x.latex})."
    )


def _whole(order: sp.Expr) -> int:
    if not order.is_Integer:
        raise Unclear("The order of a derivative must be a number.")
    return int(order)
