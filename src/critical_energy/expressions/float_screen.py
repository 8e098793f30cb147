"""The value of an expression in floating point, at many points at once.

It only picks, of thousands of edits or points, those that the verifier sees. NaN is "not real".
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import sympy as sp

from critical_energy.expressions.numpy_operations import OPERATIONS
from critical_energy.expressions.symbols import Constant

Values = Any  # a NumPy scalar or array, whose last axis runs over the points


def _by_cases(*rows: tuple[Values, Values]) -> Values:
    return np.select([x[1] for x in rows], [x[0] for x in rows], np.nan)


_OPERATIONS: dict[str, Callable[..., Values]] = {
    **OPERATIONS,
    "ExprCondPair": lambda value, condition: (value, condition),
    "Piecewise": _by_cases,
}
_MOST_TERMS = 200

# The tanh-sinh rule on (0, 1), which copes with a singularity at either end.
_STEPS = np.linspace(-3, 3, 61)
_NODES = 1 / (1 + np.exp(-np.pi * np.sinh(_STEPS)))
_WEIGHTS = 0.1 * np.pi * np.cosh(_STEPS) * _NODES * _NODES[::-1]


class FloatScreen:
    """Remembers the value of every part, so an edit costs only the way from it to the top."""

    def __init__(self, values: Mapping[sp.Basic, Values], axes: int = 1) -> None:
        self._variables = dict(values)
        self._known = dict(values)
        self._axes = axes
        self._inner: dict[sp.Basic, tuple[FloatScreen, Values]] = {}

    def value(
        self, node: sp.Basic, path: Sequence[int] = (), replacement: sp.Basic | None = None
    ) -> Values:
        """The value of `node`, with `replacement`, if any, at `path`."""
        with np.errstate(all="ignore"):
            return self._plain(node) if replacement is None else self._at(node, path, replacement)

    def _plain(self, node: sp.Basic) -> Values:
        value = self._known.get(node)
        if value is None:
            value = self._known[node] = self._at(node, None, node)
        return value

    def _at(self, node: sp.Basic, path: Sequence[int] | None, replacement: sp.Basic) -> Values:
        if path is not None and not path:
            return self._plain(replacement)
        if not node.args:
            return _of_atom(node)
        if isinstance(node, sp.Integral | sp.Sum):
            if len(node.limits) > 1:
                node = node.func(sp.UnevaluatedExpr(node.func(*node.args[:-1])), node.limits[-1])
                path = path and (0, 0, *path)
            inner, weights = self._over(node)
            parts = weights * inner.value(
                node.args[0], path[1:] if path else (), replacement if path else None
            )
            return np.where(weights == 0, 0, parts).sum(axis=0)
        operation = _OPERATIONS.get(type(node).__name__)
        if operation is None:
            return np.float64("nan")
        parts = [self._plain(part) for part in node.args]
        if path:
            parts[path[0]] = self._at(node.args[path[0]], path[1:], replacement)
        return operation(*parts)

    def _over(self, node: sp.Basic) -> tuple["FloatScreen", Values]:
        """A screen with one more axis, along which the variable of an integral or a sum runs."""
        limits = node.limits[0]
        key = sp.Tuple(isinstance(node, sp.Sum), limits)
        if key not in self._inner:
            variable, *ends = limits
            low, high = map(self._plain, ends) if len(ends) == 2 else (np.nan, np.nan)
            shape = (-1, *[1] * self._axes)
            if isinstance(node, sp.Sum):
                places = low + np.arange(_MOST_TERMS).reshape(shape)
                weights = np.where(high - low < _MOST_TERMS, places <= high, np.nan)
            else:
                nodes, weights = _NODES.reshape(shape), _WEIGHTS.reshape(shape)
                if np.all(np.isposinf(high)):
                    places, weights = low + nodes / nodes[::-1], weights / nodes[::-1] ** 2
                else:
                    places, weights = low + (high - low) * nodes, weights * (high - low)
            self._inner[key] = (
                FloatScreen(self._variables | {variable: places}, self._axes + 1),
                weights,
            )
        return self._inner[key]


def _of_atom(atom: sp.Basic) -> Values:
    if atom is sp.true or atom is sp.false:
        return np.bool_(atom is sp.true)
    try:
        return np.float64(float(atom.value if isinstance(atom, Constant) else atom))
    except (TypeError, OverflowError):
        return np.float64("nan")
