"""The quick proof that most side conditions have: they follow from a few small givens."""

from collections.abc import Sequence
from functools import cache

import sympy as sp

from critical_energy.expressions.conditions import flattened, substituted
from critical_energy.proof.signs.inference import Signs, size_of
from critical_energy.proof.solving.regions import regions, without_decided_cases

_SPARE_SIZE = 12


@cache
def is_evident(condition: sp.Basic, known: tuple[sp.Basic, ...]) -> bool:
    """Whether it is quickly proved wherever it has a meaning and `known` holds."""
    if _by_its_like(condition, known):
        return True
    return any(isinstance(each, sp.Eq) for each in known) and all(
        _by_its_like(substituted(condition, dict(each.values)), each.conditions)
        for each in regions(known)
    )


def _by_its_like(condition: sp.Basic, known: Sequence[sp.Basic]) -> bool:
    if set(flattened([condition])) <= set(known):
        return True
    near = [
        each
        for each in known
        if each.free_symbols <= condition.free_symbols
        and size_of(each) <= size_of(condition) + _SPARE_SIZE
        and not isinstance(each, sp.Eq)
    ]
    plain = [without_decided_cases(each, near) if each.has(sp.Abs) else each for each in near]
    return Signs([*near, *plain], about=[condition], depth=2).decides(condition)
