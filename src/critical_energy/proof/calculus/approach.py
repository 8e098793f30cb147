"""What an expression does as its variable approaches a point from one side."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar

import sympy as sp

from critical_energy.expressions.conditions import Gt
from critical_energy.proof.calculus.expansion import Expansion
from critical_energy.proof.calculus.facts import Facts, Open, Unknown
from critical_energy.proof.calculus.regularity import analytic_where, real
from critical_energy.proof.calculus.series import Series, TooShort, joined, level

_LENGTHS = (1, 2, 4, 7, 10)
_Answer = TypeVar("_Answer")


class Divergent(Unknown):
    """There is no finite value to look for."""


@dataclass(frozen=True)
class Approach:
    """From above if `side` is 1, and from below if it is −1. The facts do not hold the variable."""

    variable: sp.Symbol
    point: sp.Expr
    side: int
    facts: Facts

    def limit(self, expression: sp.Expr, *, is_real: bool = False) -> sp.Expr:
        """The finite limit. `is_real` says that the expression is known to be real on the way."""
        with suppress(Unknown, Open):
            return self._by_parts(expression, is_real)
        return self._from_series(expression, _finite_limit)

    def sign(self, expression: sp.Expr) -> int:
        return self._from_series(expression, Expansion.sign)

    def is_integrable(self, expression: sp.Expr) -> bool:
        """Whether it is bounded by a power whose integral converges at the point."""

        # 1/(w ln² w) far out, and w/ln² w at a distance of 1/w.
        largest = joined(level(0, -1 if self.point.is_infinite else 1), level(1, -2))

        def decide(expansion: Expansion, series: Series) -> bool:
            large = tuple(x for x in series.terms if expansion.compare(x[1], largest) > 0)
            if expansion.trimmed(Series(large)).terms:
                return False
            if series.error is not None and expansion.compare(series.error, largest) > 0:
                raise TooShort
            return True

        return self._from_series(expression, decide)

    def _by_parts(self, node: sp.Expr, is_real: bool) -> sp.Expr:
        """By continuity, which needs no knowledge of the leading terms."""
        if self.variable not in node.free_symbols:
            return real(node, self.facts)
        if node.is_Symbol and not self.point.is_infinite:
            return self.point
        if node.is_Symbol or not (node.is_Add or node.is_Mul or node.is_Pow or node.is_Function):
            raise Unknown
        if isinstance(node, sp.Piecewise):
            raise Unknown
        parts = [self._by_parts(each, is_real) for each in node.args]
        is_root = is_real and node.is_Pow and self.facts.holds(Gt(parts[1], 0))
        if not (is_root or isinstance(node, sp.Abs | sp.Max | sp.Min)):
            self.facts.require(*analytic_where(node.func, *_as_written(node, parts)))
        return node.func(*parts)

    def _from_series(
        self, expression: sp.Expr, read: Callable[[Expansion, Series], _Answer]
    ) -> _Answer:
        for length in _LENGTHS:
            with suppress(TooShort):
                expansion = Expansion(self.variable, self.point, self.side, self.facts, length)
                return read(expansion, expansion.of(expression))
        raise Unknown


def _as_written(node: sp.Expr, limits: list[sp.Expr]) -> list[sp.Expr]:
    """An exponent or an order that only tends to a whole number is not one."""
    if node.is_Pow:
        return [limits[0], node.exp]
    return [node.order, limits[1]] if isinstance(node, sp.besselj | sp.besseli) else limits


def _finite_limit(expansion: Expansion, series: Series) -> sp.Expr:
    large, value, _ = expansion.parted(series)
    if large.terms:
        raise Divergent
    return value
