"""What integrals and series need of an evaluator, which in turn needs them."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import sympy as sp

from critical_energy.expressions.intervals import Arithmetic, Value

_BOUND = "bound "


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
    def where(self, variable: sp.Symbol, value: Any, more_bits: int = 0) -> "Scope":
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
def unbound(node: sp.Expr, body: sp.Expr, variable: sp.Symbol) -> tuple[sp.Expr, sp.Symbol]:
    """Rename the node's bound variable, so that it has neither its namesake's range nor value."""
    # A longer name than any around it: their values may be given in terms of each other.
    names = [each.name for each in node.atoms(sp.Symbol) if each.name.startswith(_BOUND)]
    name = _BOUND + "′" * max(map(len, names), default=0)
    kind = "integer" if isinstance(node, sp.Sum | sp.Product) else "real"
    fresh = sp.Symbol(name, **{kind: True})
    return body.xreplace({variable: fresh}), fresh


@lru_cache(maxsize=1024)
def outermost(node: sp.Expr) -> tuple[sp.Expr, sp.Symbol, sp.Expr, sp.Expr]:
    """The body, the variable and the limits of a definite integral, a sum or a product."""
    *inner, (variable, low, high) = node.limits
    body = node.func(node.function, *inner) if inner else node.function
    return *unbound(node, body, variable), low, high
