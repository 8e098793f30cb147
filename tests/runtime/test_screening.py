"""A block takes few tests, and those that are left out follow from the rest."""

import itertools
import math

import numpy as np
import pytest

from critical_energy.runtime.arguments import Argument
from critical_energy.runtime.calls import Checked
from critical_energy.runtime.terms import absolute, require, sqrt
from helpers.platforms import needs_long_double
from helpers.ways import take

pytestmark = pytest.mark.filterwarnings("error")

EDGES = [-math.inf, -1.0, -5e-324, -0.0, 0.0, 5e-324, 0.5, 1.0, 2.0, 1e308, math.inf, math.nan]


def ratio(a, b):
    require(a <= b, "a <= b")
    return a / b


def equal(a, b):
    require(a <= b, "a <= b")
    require(b <= a, "b <= a")
    return a - b


def difference(a, b):
    return sqrt(absolute(a)) - b**2


def scaled(a, b):
    return -(a * b) / 3 * b


def checked(formula, *ranges, result="(-inf, inf)"):
    arguments = [Argument(name, text) for name, text in zip("ab", ranges, strict=True)]
    return Checked(formula, formula, arguments, result)


@pytest.mark.parametrize(
    "formula", [ratio, equal, difference, pytest.param(scaled, marks=needs_long_double)]
)
@pytest.mark.parametrize(
    "ranges",
    [("(0, inf)",) * 2, ("[0, inf)", "(0, 1]"), ("(-inf, inf)",) * 2, ("(0, 2)", "(-inf, 1)")],
    ids=" ".join,
)
@pytest.mark.parametrize("way", ["blocks", "long"])
def test_a_block_is_refused_just_where_its_elements_are(formula, ranges, way, monkeypatch):
    take(way, monkeypatch)
    function = checked(formula, *ranges)
    # A NaN beside them sends all the points to be judged element by element.
    points = [*itertools.product(EDGES, repeat=2), (math.nan, math.nan)]
    expected = function.call(list(np.transpose(points)), "nan")
    assert np.isfinite(expected).any()
    for (a, b), value in zip(points, expected, strict=True):
        for given in ([np.full(2, a), b], [a, np.full(2, b)], [np.full(2, a), np.full(2, b)]):
            found = function.call(given, "nan")[0]
            assert found == pytest.approx(value, rel=1e-15, abs=1e-323, nan_ok=True), given


@pytest.mark.parametrize(
    ("formula", "ranges", "arrays", "passes"),
    [
        (scaled, ("[0, inf)", "(0, inf)"), (0,), 1),
        (ratio, ("(0, inf)", "(0, inf)"), (0, 1), 3),
    ],
)
def test_what_follows_from_other_tests_is_not_tested(formula, ranges, arrays, passes):
    plan = checked(formula, *ranges).plan_for(arrays, False)
    values = [None if at in arrays else np.float64(2) for at in range(2)]
    assert len(plan.tests(plan.program.run(values, skip=plan.varying))) == passes


def test_a_long_array_is_scaled_once():
    function = checked(scaled, "[0, inf)", "(0, inf)")
    assert [len(function.plan_for((0,), is_long).steps) for is_long in (False, True)] == [4, 1]
