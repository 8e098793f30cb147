"""What every generated function makes of numbers and arrays, good and bad."""

import inspect
import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import fracture_formulas
from critical_energy.expressions.ranges import Range
from fracture_formulas import DomainError
from helpers.function_cases import NAMES, POINTS, assert_close, case, every_function

pytestmark = pytest.mark.filterwarnings("error")


def test_the_catalogue_lists_what_the_package_exports():
    assert set(fracture_formulas.__all__) == {*NAMES, "DomainError", "set_num_threads"}


@every_function
def test_scalars_give_a_float(name):
    function, record, example, *_ = case(name)
    assert list(inspect.signature(function).parameters) == [*example, "invalid"]
    for kind in (float, np.float64, np.array, np.longdouble):
        result = function(*map(kind, example.values()))
        assert type(result) is float
        assert result == pytest.approx(record["example_value"], rel=1e-12, abs=1e-300)


@every_function
def test_any_layout_gives_the_scalar_results(name):
    at = case(name)
    for convert in (
        list,
        tuple,
        lambda values: values,
        lambda values: values[:1],
        lambda values: values[:0],
        lambda values: values[::-2],
        lambda values: values.reshape(3, 1, 2),
        lambda values: values.reshape(2, 3).T,
        lambda values: values.reshape(2, 3).tolist(),
        lambda values: np.empty((2, 0)) + values[0],
    ):
        result = at.with_each(convert)
        assert type(result) is np.ndarray
        assert_close(result, np.array(convert(at.expected)))


@every_function
def test_each_argument_broadcasts_on_its_own(name):
    at = case(name)
    for argument, value in at.example.items():
        assert_close(at.with_one(argument, [[value]] * 2), np.full((2, 1), at.expected[0]))
    axes = range(len(at.example))
    grid = np.meshgrid(*(each[:2] for each in at.columns.values()), indexing="ij", sparse=True)
    result = at.function(*grid, invalid="nan")
    assert result.shape == tuple(2 for _ in axes)
    assert_close(result.ravel()[[0, -1]], at.expected[:2])


@every_function
def test_other_types_are_computed_as_doubles(name):
    at = case(name)
    for argument, value in at.example.items():
        for values in (
            np.array([value, value], np.float32),
            np.array([math.floor(value) % 2**62, 1, 2, 300_000_000, -3]),
            np.array([0, 1, 200], np.uint8),
        ):
            as_doubles = at.with_one(argument, values.astype(float), invalid="nan")
            assert_close(at.with_one(argument, values, invalid="nan"), as_doubles)
    whole = [int(each) if each.is_integer() else each for each in at.example.values()]
    assert at.function(*whole) == at.expected[0]


@every_function
def test_inputs_are_neither_changed_nor_returned(name):
    at = case(name)
    given = [column.copy() for column in at.columns.values()]
    result = at.function(*given)
    np.testing.assert_array_equal(given, list(at.columns.values()))
    assert not any(np.shares_memory(result, each) for each in given)


def values_outside(text):
    allowed = Range.parse(text)
    low, high = float(allowed.low), float(allowed.high)
    return {
        math.nan,
        math.inf,
        -math.inf,
        math.nextafter(low, -math.inf) if allowed.low_closed else low,
        math.nextafter(high, math.inf) if allowed.high_closed else high,
    }


@every_function
def test_a_value_outside_its_range_is_named_or_gives_nan(name):
    at = case(name)
    for each in at.record["arguments"]:
        argument, good = each["name"], each["example"]
        for bad in values_outside(each["range"]):
            for given, index in ((bad, ()), (np.array([good, bad, good]), (1,))):
                with pytest.raises(DomainError, match=f"^{name}: {argument} = {bad}") as caught:
                    at.with_one(argument, given)
                assert (caught.value.argument, caught.value.index) == (argument, index)
                is_nan = np.isnan(at.with_one(argument, given, invalid="nan"))
                assert is_nan.tolist() == ([False, True, False] if index else True)


@every_function
def test_what_is_not_a_real_number_is_refused(name):
    at = case(name)
    for argument, good in at.example.items():
        for bad in (str(good), complex(good), None, [good, str(good)], np.array([good], complex)):
            with pytest.raises(DomainError, match=f"{argument} must be a real number"):
                at.with_one(argument, bad, invalid="nan")


@every_function
def test_far_from_the_example_there_is_a_number_or_an_error_and_both_ways_agree(name):
    at = case(name)
    random = np.random.default_rng(0)
    factors = [1] * 8 + [0, -1, 0.5, 2, 10, 1e-9, 1e9, 1e-25, 1e25, 1e-200, 1e200]
    columns = [value * random.choice(factors, 60) for value in at.example.values()]
    results = at.function(*columns, invalid="nan")
    assert not np.isinf(results).any()
    for point, result in zip(np.transpose(columns).tolist(), results, strict=True):
        if np.isnan(result):
            with pytest.raises(DomainError):
                at.function(*point)
        else:
            assert at.function(*point) == pytest.approx(result, rel=1e-9, abs=1e-300), point


@every_function
def test_masks_survive_and_hide_bad_values(name):
    at = case(name)
    hidden = np.arange(POINTS) == 2
    for argument, column in at.columns.items():
        masked = np.ma.array(np.where(hidden, np.nan, column), mask=hidden)
        result = at.function(**{**at.columns, argument: masked})
        assert result.mask.tolist() == hidden.tolist()
        assert_close(result.compressed(), at.expected[~hidden])


def test_functions_are_pickled_by_name():
    functions = [case(name).function for name in NAMES]
    assert pickle.loads(pickle.dumps(functions)) == functions


def test_threads_may_share_a_function():
    def call(job):
        at, point = job
        result = at.with_each(lambda column: np.full(9000, column[point]))
        assert_close(result, np.full(9000, at.expected[point]))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(call, [(case(name), point) for name in NAMES for point in range(4)]))
