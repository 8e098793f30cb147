import itertools
import pickle
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from critical_energy.runtime import elementwise
from critical_energy.runtime.errors import DomainError
from helpers.platforms import needs_long_double
from helpers.small_functions import (
    cosine_between,
    cube,
    guarded_log,
    headroom,
    life,
    relative_exp,
    remainder,
    strength,
    tangled_root,
    there_and_back,
)

pytestmark = pytest.mark.filterwarnings("error")


def error_of(function, *arguments):
    with pytest.raises(DomainError) as caught:
        function(*arguments)
    return caught.value


def extra_bytes(function, given):
    tracemalloc.start()
    try:
        result = function(*given, invalid="nan")
        return tracemalloc.get_traced_memory()[1] - result.nbytes
    finally:
        tracemalloc.stop()


def damages(*shape):
    return np.random.default_rng(0).uniform(0, 0.9, shape)


LAYOUTS = {
    "contiguous": lambda: damages(300_001),
    "strided": lambda: damages(600_001)[::-2],
    "fortran": lambda: np.asfortranarray(damages(700, 501)),
    "permuted": lambda: damages(70, 60, 71).transpose(1, 2, 0),
    "long rows": lambda: damages(2, 2, 70_001),
    "float32": lambda: damages(300_001).astype(np.float32),
    "big-endian": lambda: damages(1000).astype(">f8"),
    "long double": lambda: damages(1000).astype(np.longdouble),
    "unaligned": lambda: np.frombuffer(b"x" + damages(1000).tobytes(), offset=1),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_numpys_result_and_places_an_error(layout):
    damage = LAYOUTS[layout]()
    stress = np.arange(1, damage.shape[-1] + 1)
    expected = stress * np.sqrt(1 - damage.astype(float))
    np.testing.assert_array_equal(strength(stress, damage), expected, strict=True)

    damage = damage if damage.flags.writeable else damage.copy()
    index = tuple(size * 2 // 3 for size in damage.shape)
    damage[index] = 1.5
    assert error_of(strength, stress, damage).index == index
    expected[index] = np.nan
    np.testing.assert_array_equal(strength(stress, damage, invalid="nan"), expected)


def test_the_error_names_argument_value_index_and_condition():
    error = error_of(strength, [[100], [200]], [0.1, 0.2, 1.25])
    assert str(error) == "strength: damage = 1.25 at index 2 is outside the range 0 <= damage < 1"
    copy = pickle.loads(pickle.dumps(error))
    assert (type(copy), str(copy)) == (DomainError, str(error))
    assert (copy.argument, copy.value, copy.index) == ("damage", 1.25, (2,))
    assert copy.condition == "0 <= damage < 1"


def test_a_joint_condition_shows_its_arguments_at_the_broadcast_index():
    error = error_of(strength, 100, [0.1, 0.6], [[0.9], [0.5]])
    assert str(error) == (
        "strength: damage = 0.6, limit = 0.5 at index (1, 1) break the condition damage < limit"
    )


def test_open_and_closed_ends_differ_by_one_float():
    for wrap in (float, lambda value: np.array([value, value])):
        assert np.all(strength(wrap(5e-324), wrap(-0.0), wrap(1.0)) == 5e-324)
        assert np.all(strength(1, wrap(np.nextafter(1, 0))) > 0)
        assert error_of(strength, wrap(0.0), 0.5).argument == "stress"
        assert error_of(strength, 1, wrap(-5e-324)).argument == "damage"
        assert error_of(strength, 1, 0.5, wrap(np.nextafter(1, 2))).argument == "limit"


def test_an_infinite_divisor_is_refused_although_the_result_is_finite():
    assert error_of(life, [1, 1], [1, np.inf]).argument == "per_cycle"


def test_a_range_of_single_values():
    assert cube(2, [-1, 1]).tolist() == [8, 8]
    assert "unused in {-1, 1}" in str(error_of(cube, 2, [1, 0]))
    assert error_of(cube, 2, 0.5).argument == "unused"


def test_integers_are_computed_in_floating_point():
    assert cube(np.array([300_000_000, 1])).tolist() == [2.7e25, 1]
    assert cube(np.int8(100)) == 1e6
    assert cube([10**30, 1]) == pytest.approx([1e90, 1])
    assert error_of(cube, 10**400).argument == "x"


def test_exact_numbers_are_accepted():
    assert cube([Fraction(1, 2), Decimal("2"), mpmath.mpf(3)]).tolist() == [0.125, 8, 27]


@pytest.mark.parametrize(
    "value",
    [
        *("1", b"1", None, True, 1 + 0j, {1.0}, np.timedelta64(1), np.datetime64(1, "ns")),
        *([1.0, "2"], [[1.0], [True]], [1.0, None], [[1.0], [1.0, 2.0]], [1.0, np.complex64(1)]),
        *(np.array(["1"]), np.array([1j]), np.array([True]), np.array([1, "2"], object)),
    ],
    ids=repr,
)
@pytest.mark.parametrize("invalid", ["raise", "nan"])
def test_what_is_not_a_real_number_is_always_an_error(value, invalid):
    with pytest.raises(DomainError, match=r"^cube: x = "):
        cube(value, invalid=invalid)


def test_mistakes_in_the_call_are_named():
    with pytest.raises(ValueError, match=r"stress \(2,\), damage \(3,\)"):
        strength([1, 2], [0, 0, 0])
    with pytest.raises(ValueError, match='invalid must be "raise" or "nan", not \'NaN\''):
        strength(1, 0, invalid="NaN")
    with pytest.raises(TypeError, match=r"strength\(\) missing .* 'damage'"):
        strength(1)


def test_a_wrong_scalar_is_an_error_beside_an_empty_array():
    assert error_of(strength, -1, []).argument == "stress"


def test_the_unused_branch_is_silent_even_if_numpy_is_told_to_raise():
    with np.errstate(all="raise"):
        assert guarded_log([-1, 0, 1, np.e]).tolist() == [0, 0, 0, 1]
        assert guarded_log(-1.0) == 0
        assert np.geterr()["over"] == "raise"


@pytest.mark.parametrize("x", [0.0, 5e-324, -1e-300, 1e-12, -1e-5, 1.0, -800.0, 700.0])
def test_exprel_is_accurate(x):
    with mpmath.workdps(50):
        expected = pytest.approx(float(mpmath.expm1(x) / x) if x else 1, rel=1e-15, abs=0)
    assert relative_exp(x) == expected
    assert relative_exp([x, 1])[0] == expected


def test_a_result_that_overflows_is_an_error():
    assert "overflow" in str(error_of(cube, 1e200))
    assert error_of(cube, [1, -1e200]).index == (1,)
    assert np.isnan(cube([1, 1e200], invalid="nan")).tolist() == [False, True]


@needs_long_double
@pytest.mark.parametrize("size", [1e200, 1e-200, 1e-160])
def test_an_intermediate_value_may_leave_the_range_of_doubles(size):
    assert cosine_between(3 * size, 4 * size) == pytest.approx(0.6, rel=1e-15)
    assert cosine_between([3, 3 * size], [4, 4 * size]) == pytest.approx([0.6, 0.6], rel=1e-15)
    assert cosine_between([3 * size] * 2, 4 * size) == pytest.approx([0.6, 0.6], rel=1e-15)


@needs_long_double
@pytest.mark.parametrize("x", [1e-12, 1e12])
def test_a_power_may_leave_the_range_of_doubles(x):
    assert there_and_back(x, 50) == pytest.approx(x, rel=1e-14, abs=0)
    assert there_and_back([x, 1], 50) == pytest.approx([x, 1], rel=1e-14, abs=0)


def test_masks_are_joined_and_what_they_hide_is_not_checked():
    stress = np.ma.array([[100], [-1]], mask=[[False], [True]])
    damage = np.ma.masked_invalid([0.75, np.nan])
    assert strength(stress, damage).tolist() == [[50, None], [None, None]]
    assert damage.mask.tolist() == [False, True]
    assert strength([damage.filled(0) + 1, stress.T[0]], 0).tolist() == [[1.75, 1], [100, None]]
    assert strength(np.ma.masked, 0.5) is np.ma.masked
    assert error_of(strength, np.ma.array([-1, -2], mask=[True, False]), 0).index == (1,)


@pytest.mark.parametrize(
    "arguments",
    [
        lambda n: (np.ones(n), np.zeros(n)),
        lambda n: (np.ones(n, np.int32), np.zeros(n, np.float32)),
        lambda n: (np.ones(2 * n)[::2], 0.5),
        lambda n: (np.ones((n // 1000, 1)), np.zeros(1000)),
        lambda n: (np.ones(n), np.full(n, np.nan)),
    ],
    ids=["doubles", "other types", "strided", "broadcast", "all invalid"],
)
def test_memory_beyond_the_result_is_less_than_one_temporary_array(arguments):
    given = arguments(4_000_000)
    assert extra_bytes(strength, given) < 20e6


@pytest.mark.parametrize("x", [1e-9, 1e-300], ids=["mended", "recomputed"])
def test_memory_stays_within_32_mb_on_the_costliest_way(x, monkeypatch):
    monkeypatch.setenv("CRITICAL_ENERGY_NUM_THREADS", "4")
    given = np.full(2_100_000, 1e-9), np.full(2_100_000, 0.1, np.float32)
    given[0][::50] = x
    assert extra_bytes(tangled_root, given) < 32e6


@needs_long_double
def test_only_the_elements_that_left_the_range_are_computed_again(monkeypatch):
    seen, recompute = [], elementwise.recompute

    def spy(program, inputs, positions, out):
        seen.extend(positions)
        recompute(program, inputs, positions, out)

    monkeypatch.setattr(elementwise, "recompute", spy)
    x, y = np.full(1000, 3.0), np.full(1000, 4.0)
    x[[5, 700]], y[[5, 700]] = (3e200, 3e-200), (4e200, 4e-200)
    assert cosine_between(x, y) == pytest.approx(np.full(1000, 0.6), rel=1e-15)
    assert seen == [5, 700]


def test_rounding_does_not_take_a_result_out_of_its_range():
    assert 1 - 0.9 - 0.1 < 0
    assert remainder(0.9, 0.1) == 0
    assert remainder([0.9, 0.5], 0.1).tolist() == [0, 0.4]
    assert np.isnan(remainder([0.9, 0.95], 0.1, invalid="nan")).tolist() == [False, True]


def test_a_scalar_limit_is_as_sharp_as_an_array_of_limits():
    edges = [-np.inf, -1.0, -5e-324, -0.0, 0.0, 5e-324, 1.0, np.inf, np.nan]
    for x, low, high in itertools.product(edges, repeat=3):
        is_inside = np.isfinite([x, low, high]).all() and low < x <= high
        for limits in ((low, high), ([low] * 2, [high] * 2)):
            result = headroom([x, x], *limits, invalid="nan")
            assert np.isfinite(result).tolist() == [is_inside] * 2, (x, low, high)


@pytest.mark.parametrize("given", [float, lambda x: [x, x]])
def test_a_computed_edge_allows_for_rounding_and_no_more(given):
    assert np.all(remainder(given(0.5 + 1e-15), 0.5) == 0)
    assert error_of(remainder, given(0.5 + 1e-14), 0.5).condition == "a + b <= 1"


@pytest.mark.parametrize("x", [1e-12, 1e12])
def test_a_root_of_what_left_every_range_is_refused(x):
    error_of(there_and_back, x, 1e6)
    assert np.isnan(there_and_back([x, 1], 1e6, invalid="nan")).tolist() == [True, False]
