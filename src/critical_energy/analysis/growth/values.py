"""Numbers that are one for all cases or one for each, and the checks on them."""

from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from critical_energy.support.errors import InputError
from fracture_formulas import DomainError

# A float, or an array whose last axis runs over the cases.
Values: TypeAlias = Any
Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

_Holder = TypeVar("_Holder")


def number(name: str, given: Any) -> Values:
    """A finite float, or an array of them."""
    if hasattr(given, "units") or np.ma.is_masked(given):
        raise InputError(f"{name} must be plain numbers, in MPa, m and MN, with none masked")
    try:
        values = np.asarray(given)
    except ValueError:
        values = np.asarray(None)
    if values.dtype.kind not in "iuf":
        raise InputError(f"{name} must be a number or an array of numbers")
    values = values.astype(float, copy=False)
    require(name, values, np.isfinite(values), "finite")
    return values if values.ndim else float(values)


def require(name: str, values: Values, holds: Any, condition: str) -> None:
    """Raise DomainError for the first value of which the condition does not hold."""
    if np.all(holds):
        return
    index = tuple(map(int, np.unravel_index(np.argmin(holds), np.shape(holds))))
    value = float(np.broadcast_to(values, np.shape(holds))[index])
    place = f" at index {index[0] if len(index) == 1 else index}" if index else ""
    message = f"{name} = {value:.6g}{place}, but it must be {condition}"
    raise DomainError(message, name, value, index, condition)


def positive(name: str, given: Any) -> Values:
    values = number(name, given)
    require(name, values, values > 0, "positive")
    return values


def nonnegative(name: str, given: Any) -> Values:
    values = number(name, given)
    require(name, values, values >= 0, "zero or more")
    return values


def flattened(holder: _Holder, shape: tuple[int, ...]) -> _Holder:
    """The same, with each array broadcast to the shape and laid out in one row."""
    return _mapped(holder, lambda array: np.broadcast_to(array, shape).ravel())


def taken(holder: _Holder, cases: Indices | slice | int) -> _Holder:
    """The same for some of the cases, or for one."""
    if isinstance(cases, int):
        return _mapped(holder, lambda array: float(array[cases]))
    return _mapped(holder, lambda array: array[cases])


def _mapped(holder: _Holder, change: Any) -> _Holder:
    changed: Any = holder
    if isinstance(holder, np.ndarray) and holder.ndim:
        changed = change(holder)
    elif isinstance(holder, dict):
        changed = {name: _mapped(each, change) for name, each in holder.items()}
    elif isinstance(holder, tuple):
        changed = tuple(_mapped(each, change) for each in holder)
    elif is_dataclass(holder) and not isinstance(holder, type):
        parts = {each.name: _mapped(getattr(holder, each.name), change) for each in fields(holder)}
        changed = replace(holder, **parts)
    result: _Holder = changed
    return result
