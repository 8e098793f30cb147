"""What integrals and series need of an evaluator, which in turn needs them."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from typing import Any

import sympy as sp

from critical_energy.expressions.intervals import Arithmetic, Value


class Scope(Arithmetic, ABC):
    point: Mapping[Any, Any]

    @abstractmethod
    def value(self, expression: sp.Expr) -> Value: ...

    @abstractmethod
    def truth(self, condition: sp.Basic) -> bool: ...

    @abstractmethod
    def applied(self, kind: Any, values: Sequence[Value]) -> Value:
        """A function, by its SymPy class, of these arguments."""

    @abstractmethod
    def where(self, variable: sp.Symbol, value: Any) -> "Scope":
        """The same, with one more value."""


@dataclass(frozen=True)
class Total:
    """An integral or a sum."""

    value: Value
    size: float  # about log2 of what it would be if nothing in it cancelled
    is_exhausted: bool = False  # it is wide for the limit on work, not for lack of digits


@lru_cache(maxsize=2**14)
def symbols_in(node: sp.Basic) -> frozenset[sp.Symbol]:
    return frozenset(node.free_symbols)


@lru_cache(maxsize=1024)
def unbound(body: sp.Expr, variable: sp.Symbol, whole: bool = False) -> tuple[sp.Expr, sp.Symbol]:
    """Rename a bound variable, so that it has neither the range nor the value of its namesake."""
    taken = {each.name for each in body.atoms(sp.Symbol)}
    name = next(name for n in count() if (name := f"bound {n}") not in taken)
    fresh = sp.Symbol(name, integer=True) if whole else sp.Symbol(name, real=True)
    return body.xreplace({variable: fresh}), fresh


def outermost(node: sp.Expr) -> tuple[sp.Expr, sp.Symbol, sp.Expr, sp.Expr]:
    """The body, the variable and the limits of a definite integral, a sum or a product."""
    *inner, (variable, low, high) = node.limits
    body = node.func(node.function, *inner) if inner else node.function
    return *unbound(body, variable, not isinstance(node, sp.Integral)), low, high
