"""Labelled and lazy arrays keep their kind. Their libraries are looked up, never imported."""

import re
import sys
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .arguments import Argument
from .errors import DomainError


def of_kind(values: Sequence[Any], module: str, *kinds: str) -> list[int]:
    """The places of the values that belong to one of a library's classes."""
    library = sys.modules.get(module)
    classes = tuple(getattr(library, kind) for kind in kinds if hasattr(library, kind))
    return [place for place, value in enumerate(values) if isinstance(value, classes)]


def check_unit_label(function: str, argument: Argument, value: Any) -> None:
    """A `units` attribute is only text. It cannot be converted, and must not be ignored."""
    for variable in value.data_vars.values() if hasattr(type(value), "data_vars") else ():
        check_unit_label(function, argument, variable)
    label = getattr(value, "attrs", {}).get("units")
    declared = argument.unit if isinstance(argument.unit, str) else None
    if label is not None and (declared is None or _spelling(str(label)) != _spelling(declared)):
        wanted = "dimensionless" if declared == "" else f"in {declared or 'its declared unit'}"
        condition = f"{argument.name} must be {wanted}"
        advice = "make it a Pint quantity, or convert it and drop the attribute"
        message = f"{function}: {argument.name} has units={label!r}, but {condition}: {advice}"
        raise DomainError(message, argument.name, value, (), condition)


def _spelling(unit: str) -> str:
    return "" if unit in ("1", "-", "dimensionless") else re.sub(r"[\s*^]+", " ", unit.strip())


def call_on_xarray(call: Callable[..., Any], values: Sequence[Any]) -> Any:
    """Broadcast by dimension name. The arguments' name and attributes do not fit the result."""
    result = sys.modules["xarray"].apply_ufunc(call, *values, dask="allowed", keep_attrs=False)
    if hasattr(result, "name"):
        result.name = None
    return result


def call_on_dask(call: Callable[..., Any], values: Sequence[Any]) -> Any:
    dask = sys.modules["dask.array"]
    arrays = [dask.asanyarray(value) for value in values]
    axes = [tuple(reversed(range(array.ndim))) for array in arrays]
    pairs = [item for pair in zip(arrays, axes, strict=True) for item in pair]
    result_axes = max(axes, key=len)
    meta = np.empty((0,) * len(result_axes))
    return dask.blockwise(call, result_axes, *pairs, dtype=np.float64, meta=meta)


def call_on_pandas(
    function: str,
    names: Sequence[str],
    call: Callable[..., Any],
    values: Sequence[Any],
    places: Sequence[int],
) -> Any:
    """Labels must agree: aligning them would bring in NaN, and ignoring them would mix rows."""
    first = values[places[0]]
    bare = list(values)
    for place in places:
        value = values[place]
        if value.ndim != first.ndim or not all(map(_same_labels, value.axes, first.axes)):
            condition = f"{names[place]} must have the same labels as {names[places[0]]}"
            raise DomainError(f"{function}: {condition}", names[place], value, (), condition)
        dtypes = [value.dtype] if value.ndim == 1 else list(value.dtypes)
        if all(isinstance(each, np.dtype) for each in dtypes):
            bare[place] = value.to_numpy()
        elif all(each.kind in "fiu" and not hasattr(each, "units") for each in dtypes):
            bare[place] = value.to_numpy(np.float64, na_value=np.nan)
        else:
            bare[place] = value.to_numpy(object)
    result = call(*bare)
    if np.shape(result) != first.shape or type(result) is not np.ndarray:
        return result
    library = sys.modules["pandas"]
    return (library.Series if first.ndim == 1 else library.DataFrame)(
        result, *first.axes, copy=False
    )


def _same_labels(one: Any, other: Any) -> bool:
    return bool(one.equals(other))
