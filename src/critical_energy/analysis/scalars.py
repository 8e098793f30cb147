"""For a procedure that takes one case at a time: checks on its inputs, and a root."""

import sys
from collections.abc import Callable
from typing import Any

from critical_energy.analysis.growth import values
from critical_energy.support.errors import InputError


def single(name: str, given: Any) -> float:
    """One finite number."""
    value = values.number(name, given)
    if not isinstance(value, float):
        raise InputError(f"{name} must be one number, not an array")
    return value


def positive(name: str, given: Any) -> float:
    return float(values.positive(name, single(name, given)))


def at_most_one(**given: object) -> None:
    if all(each is not None for each in given.values()):
        raise InputError(f"give {' or '.join(given)}, not both")


def check_within_plate(name: str, half_length: float, width: float) -> None:
    if 2 * half_length >= width:
        raise InputError(
            f"{name} = {half_length:.6g} m is a half length, so it must be less than half the "
            f"width of {width:.6g} m"
        )


def root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq  # SciPy is slow to load, and many cases need no root.

    return float(brentq(function, low, high, xtol=sys.float_info.min, rtol=1e-15, maxiter=500))
