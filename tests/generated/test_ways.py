"""Short arrays, blocks and long arrays are checked in different ways, and must agree."""

import math

import numpy as np
import pytest

from critical_energy.expressions.ranges import Range
from helpers.function_cases import assert_close, case, every_function
from helpers.ways import WAYS, take

pytestmark = pytest.mark.filterwarnings("error")

RUNTIME = "fracture_formulas._runtime"


@every_function
def test_every_way_gives_the_scalar_results(name, monkeypatch):
    at = case(name)
    first, *others = (column[-1] for column in at.columns.values())
    results = {}
    for way in WAYS:
        take(way, monkeypatch, RUNTIME)
        results[way] = at.with_each(np.array)
        assert_close(results[way], at.expected)
        assert_close(at.function(np.array([first, first]), *others), at.expected[[-1, -1]])
    np.testing.assert_array_equal(results["short"], results["blocks"])


@every_function
def test_the_quick_tests_of_a_block_miss_no_single_bad_value(name, monkeypatch):
    at = case(name)
    take("blocks", monkeypatch, RUNTIME)
    arrays = {argument: np.full(2, value) for argument, value in at.example.items()}
    for each in at.record["arguments"]:
        argument, good, allowed = each["name"], each["example"], Range.parse(each["range"])
        for odd in {math.nan, math.inf, -good, 50 * good, float(allowed.low), float(allowed.high)}:
            is_refused = math.isnan(at.with_one(argument, np.array([odd]), invalid="nan")[0])
            assert is_refused or odd in allowed
            assert is_refused == math.isnan(at.with_one(argument, odd, invalid="nan"))
            for others in (at.example, arrays):
                result = at.function(**{**others, argument: np.array([good, odd])}, invalid="nan")
                assert np.isnan(result).tolist() == [False, is_refused], (argument, odd)
