"""What NumPy computes for each kind of SymPy node, by the name of the node's class."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np


def _folded(operation: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *operands: reduce(operation, operands)


_SAME_NAME = "exp log expm1 log1p hypot sin cos tan asin acos atan atan2 sinh cosh tanh"
OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(np, name) for name in f"{_SAME_NAME} asinh acosh atanh sign floor".split()},
    "Add": _folded(np.add),
    "Mul": _folded(np.multiply),
    "Max": _folded(np.maximum),
    "Min": _folded(np.minimum),
    "And": _folded(np.logical_and),
    "Or": _folded(np.logical_or),
    "Not": np.logical_not,
    "ITE": np.where,
    "Equality": np.equal,
    "Unequality": np.not_equal,
    "StrictLessThan": np.less,
    "LessThan": np.less_equal,
    "StrictGreaterThan": np.greater,
    "GreaterThan": np.greater_equal,
    "Pow": np.power,
    "ceiling": np.ceil,
    "Abs": np.absolute,
    "Heaviside": np.heaviside,
    "UnevaluatedExpr": np.positive,
    "exprel": lambda x: np.where(x == 0, 1, np.expm1(x) / x),
    "logrel": lambda x: np.where(x == 0, 1, np.log1p(x) / x),
    "sec": lambda x: 1 / np.cos(x),
    "csc": lambda x: 1 / np.sin(x),
    "cot": lambda x: 1 / np.tan(x),
    "sech": lambda x: 1 / np.cosh(x),
    "csch": lambda x: 1 / np.sinh(x),
    "coth": lambda x: 1 / np.tanh(x),
}
