"""The worst error that `benchmarks/accuracy.py` found in each built-in function."""

import json
from pathlib import Path
from typing import TypedDict

from critical_energy.support.catalogue import DERIVATIONS, package_directory

EPSILON = 2.0**-52

# The relative error is at most BOUND * EPSILON * max(1, condition number).
BOUND = 16


class Record(TypedDict):
    """The point at which the error is the largest share of the bound."""

    at: dict[str, float]
    error: float  # relative, in units of ε
    condition: float
    share: float
    lambdify_share: float  # its largest, at those of the points where it gives a number
    lambdify_failures: int  # at how many it gives none
    points: int  # how many were compared with mpmath
    out_of_reach: int  # how many were refused because a part of the formula is beyond 10^±4932
    rewritten: bool


def measured_file() -> Path:
    return package_directory(DERIVATIONS) / "measured_accuracy.json"


def measured() -> dict[str, Record]:
    """By the function's name."""
    return dict(json.loads(measured_file().read_text(encoding="utf-8")))


def sentence(record: Record) -> str:
    return (
        f"The worst error found is {record['share']:.0%} of the bound {BOUND} ε × max(1, condition"
        f" number): {record['error']:.2g} ε at condition number {record['condition']:.2g}."
    )
