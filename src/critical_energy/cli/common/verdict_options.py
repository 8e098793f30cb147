"""The options that `verify` and `check` share."""

import math
from collections.abc import Callable

import click

from critical_energy.support.errors import InputError
from critical_energy.support.processes.bounded import SECONDS


def verdict_options(function: Callable[..., None]) -> Callable[..., None]:
    as_json = click.option("--json", "as_json", is_flag=True, help="Print every claim as JSON.")
    time_limit = click.option(
        "--time-limit",
        type=click.FloatRange(1e-3, 1e5),
        default=SECONDS,
        show_default=True,
        metavar="SECONDS",
        callback=_number,
        help="Processor time for one comparison, after which it is undecided.",
    )
    return as_json(time_limit(function))


def _number(_context: object, _option: object, seconds: float) -> float:
    if math.isnan(seconds):
        raise InputError("--time-limit must be a number")
    return seconds
