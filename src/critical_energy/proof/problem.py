"""Statements to decide, and what they are given."""

from collections.abc import Callable
from dataclasses import dataclass

import sympy as sp


@dataclass(frozen=True)
class Problem:
    goals: tuple[sp.Basic, ...]
    hypotheses: tuple[sp.Basic, ...]

    @property
    def statements(self) -> tuple[sp.Basic, ...]:
        return *self.hypotheses, *self.goals

    def given(self, *conditions: sp.Basic) -> "Problem":
        return Problem(self.goals, tuple(dict.fromkeys([*self.hypotheses, *conditions])))

    def mapped(self, change: Callable[[sp.Basic], sp.Basic]) -> "Problem":
        return Problem(tuple(map(change, self.goals)), tuple(map(change, self.hypotheses)))
