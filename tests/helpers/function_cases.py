"""Every generated function with a few points of its domain, all read from the catalogue."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pytest

import fracture_formulas
from critical_energy.support import catalogue

NAMES = sorted(catalogue.functions())
POINTS = 6

every_function = pytest.mark.parametrize("name", NAMES)


class Case(NamedTuple):
    function: Any
    record: Any
    example: dict[str, float]
    columns: dict[str, np.ndarray]  # read-only; the first point is the example
    expected: np.ndarray  # from one call on Python floats for each point

    def with_each(self, convert):
        """The result if every column is converted."""
        return self.function(*map(convert, self.columns.values()))

    def with_one(self, argument, value, **options):
        """The result at the example, but for one argument."""
        return self.function(**{**self.example, argument: value}, **options)


@cache
def case(name):
    function, record = getattr(fracture_formulas, name), catalogue.function(name)
    example = {each["name"]: float(each["example"]) for each in record["arguments"]}
    random = np.random.default_rng(0)
    points = [example]
    while len(points) < POINTS:
        point = points[-1]
        for argument, value in example.items():
            moved = {**point, argument: value * random.uniform(0.97, 1.03)}
            point = point if np.isnan(function(**moved, invalid="nan")) else moved
        points.append(point)
    columns = {each: np.array([point[each] for point in points]) for each in example}
    for column in columns.values():
        column.flags.writeable = False
    return Case(function, record, example, columns, np.array([function(**at) for at in points]))


def assert_close(result, expected):
    """Equal in shape, in type and, but for rounding, in value."""
    np.testing.assert_allclose(result, expected, rtol=1e-12, atol=0, strict=True)
