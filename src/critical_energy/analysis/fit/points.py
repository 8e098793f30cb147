"""Checking measurements, and saying which one is at fault."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from critical_energy.support.errors import InputError
from fracture_formulas import DomainError

Array = NDArray[np.float64]


class PointError(InputError):
    """A measurement that cannot be used. The command turns `index` into a line number."""

    def __init__(self, fault: str, index: int) -> None:
        super().__init__(f"at index {index}: {fault}")
        self.fault, self.index = fault, index

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.fault, self.index)


def columns(**named: ArrayLike) -> list[Array]:
    """Finite, flat arrays of one length. A single number stands for all the points."""
    arrays = {name: _flat(name, values) for name, values in named.items()}
    lengths = {name: len(array) for name, array in arrays.items() if array.ndim}
    if len(set(lengths.values())) > 1:
        listed = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise InputError(f"the numbers of points differ: {listed}")
    count = next(iter(lengths.values()), 1)
    if count == 0:
        raise InputError("there are no points to fit")
    broadcast = [np.full(count, array) for array in arrays.values()]
    for name, array in zip(arrays, broadcast, strict=True):
        require(np.isfinite(array), f"{name} is not a finite number")
    return broadcast


def require(holds: NDArray[np.bool_], fault: str) -> None:
    if not holds.all():
        raise PointError(fault, int(np.argmin(holds)))


def require_positive(**named: Array) -> None:
    for name, values in named.items():
        require(values > 0, f"{name} must be above zero")


def groups_of(labels: ArrayLike | None, count: int) -> NDArray[np.intp]:
    """A number from 0 for each point, the same for points with the same label."""
    if labels is None:
        return np.zeros(count, np.intp)
    if np.shape(labels) != (count,):
        raise InputError(f"specimen must have one label for each of the {count} points")
    return np.unique(np.asarray(labels, str), return_inverse=True)[1]


@contextmanager
def blaming_points() -> Iterator[None]:
    """Turn a formula's complaint about one element of the measurements into a PointError."""
    try:
        yield
    except DomainError as error:
        if not error.index:
            raise
        index = error.index[0]
        raise PointError(str(error).replace(f" at index {index}", ""), index) from error


def _flat(name: str, values: Any) -> Array:
    if hasattr(values, "magnitude"):
        raise InputError(f"{name} has a unit: give plain numbers in MPa, m, MPa√m and m/cycle")
    if np.ma.is_masked(values):
        raise InputError(f"{name} has masked values: leave those points out")
    try:
        array = np.asarray(values)
        if array.dtype.kind in "iufO" and array.ndim < 2:
            return array.astype(np.float64)
    except (TypeError, ValueError):
        pass
    raise InputError(f"{name} must be a real number or a flat sequence of them")
