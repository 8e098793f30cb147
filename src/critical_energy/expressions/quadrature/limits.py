"""Limits that certainly do not exist, by the germs on each side."""

from contextlib import suppress
from fractions import Fraction

import sympy as sp

from critical_energy.expressions.balls import precision
from critical_energy.expressions.intervals import ONE, Divergent, Undefined, Value
from critical_energy.expressions.quadrature.ends import End, Near
from critical_energy.expressions.quadrature.integrands import Integrand
from critical_energy.expressions.quadrature.scope import Scope, unbound
from critical_energy.expressions.symbols import Variable

_DEPTH = Fraction(20)


class NoLimit(Divergent):
    """It may be infinite, and so still larger or smaller than a number."""


def approaches(at: Scope, node: sp.Limit) -> tuple[sp.Expr, list[End]]:
    """Its body, and each side that is asked for and that the variable's range reaches."""
    expression, variable, target, direction = node.args
    body, x = unbound(node, expression, variable)
    integrand = Integrand(at, x, 0)
    if target.is_infinite:
        return body, [End(integrand, None, ONE if target == sp.oo else -ONE)]
    sides = [side for sign, side in (("+", 1), ("-", -1)) if sign in str(direction)]
    if len(sides) == 2 and isinstance(variable, Variable):
        edges = {1: variable.range.high, -1: variable.range.low}
        sides = [
            side
            for side, edge in edges.items()
            if edge.is_infinite or at.signs(at.value(edge - target)) == {side}
        ]
    return body, [End(integrand, target, Fraction(side)) for side in sides]


def has_no_limit(at: Scope, node: sp.Limit) -> bool:
    """Whether it grows beyond all bounds on one side, or the two sides stay apart."""
    ranges: list[Value] = []
    with precision(at.bits), suppress(Undefined):
        body, ends = approaches(at, node)
        for end in ends:
            with suppress(Undefined):
                near = Near(end, _DEPTH)
                germ = near.of(body)
                if near.grows(germ):
                    return True
                ranges.append(near.range(germ))
    return len(ranges) == 2 and 0 not in at.signs(at.subtract(*ranges))
