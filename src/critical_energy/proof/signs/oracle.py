"""What a tactic may ask. `inference.Signs` answers, by way of the tactics in turn."""

from collections.abc import Iterable, Sequence
from typing import Protocol

import sympy as sp

from critical_energy.expressions.evaluation import Point
from critical_energy.expressions.plain_signs import SignSet
from critical_energy.proof.normal_form.polynomials import Polynomial, Product, Ring
from critical_energy.proof.normal_form.reduction import NormalForm


class Oracle(Protocol):
    ring: Ring
    normal: NormalForm
    facts: list[tuple[Polynomial, bool]]  # not negative; whether positive
    points: Sequence[Point]
    depth: int

    def of(self, expression: sp.Expr) -> SignSet: ...
    def of_polynomial(self, polynomial: Polynomial, depth: int | None = None) -> SignSet: ...
    def of_product(self, whole: Product, depth: int | None = None) -> SignSet: ...
    def decides(self, condition: sp.Basic) -> bool: ...
    def seen(self, polynomial: Polynomial) -> SignSet: ...
    def only_given(self, condition: sp.Basic, about: Iterable[sp.Basic]) -> "Oracle": ...
