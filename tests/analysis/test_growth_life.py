"""Lives against other tools' values, and against SciPy on laws typed here."""

import itertools
import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import fracture_formulas as ff
from critical_energy.analysis import crack_growth_life
from critical_energy.analysis.growth.laws import constants_of, law_records
from critical_energy.support.errors import InputError

PARIS = {"c": 1e-11, "m": 3}
GROWTH = {"a_initial": 1e-3, "a_final": 1e-2, "delta_sigma": 100}
PLATE = {"geometry": "centre-crack", "width": 0.05}
COMPACT = {"geometry": "compact-tension", "width": 0.05, "thickness": 0.01}


def plate_k(a, stress=100):
    return stress * math.sqrt(math.pi * a / math.cos(math.pi * a / 0.05))


def compact_k(a, force):
    x = a / 0.05
    polynomial = 0.886 + 4.64 * x - 13.32 * x**2 + 14.72 * x**3 - 5.6 * x**4
    return force / (0.01 * math.sqrt(0.05)) * (2 + x) / (1 - x) ** 1.5 * polynomial


def size_at(intensity, value, low=1e-6, high=0.0249999):
    return brentq(lambda a: intensity(a) - value, low, high, xtol=1e-18)


def integral(rate, *sizes):
    pieces = itertools.pairwise(sizes)
    return sum(
        quad(lambda a: 1 / rate(a), *x, epsabs=0, epsrel=1e-12, limit=200)[0] for x in pieces
    )


def close(value):
    return pytest.approx(value, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("changes", "cycles"),
    [
        ({}, 776_634.444),
        ({"m": 2}, 7_329_355.989),
        ({"m": 2 + 1e-12}, 7_329_355.989),
        (PLATE, 743_536.049),
        ({"law": "walker", "r": 0.5, "r_exponent": 1.5}, 274_581.741),
    ],
)
def test_lives_from_damocles(changes, cycles):
    life = crack_growth_life(**GROWTH | PARIS | changes)
    assert life.cycles == pytest.approx(cycles, abs=1e-3)
    assert (life.reason, life.a_end) == ("size reached", 0.01)


@pytest.mark.parametrize("name", law_records())
def test_every_law_of_the_catalogue_is_integrated(name):
    record = law_records()[name]
    constants = {each["name"]: each["example"] for each in constants_of(record)}

    def rate(a):
        k = plate_k(a)
        supplied = {"a": a, "delta_k": k, "r": 0.2, "k_max": k / 0.8, "beta": 0.25, "k_c": 70}
        supplied |= {"delta_k_th": 3, "delta_sigma": 100, "sigma_max": 125} | constants
        return getattr(ff, record["name"])(*(supplied[x["name"]] for x in record["arguments"]))

    life = crack_growth_life(name, **PLATE, **GROWTH, r=0.2, k_c=70, delta_k_th=3, **constants)
    assert life.cycles == close(integral(rate, 1e-3, 1e-2))


@pytest.mark.parametrize("m", [0.4, 2.7])
def test_priddle_from_just_above_the_threshold_to_instability(m):
    threshold = plate_k(1e-3) * (1 - 1e-4)
    life = crack_growth_life(
        "priddle",
        **PLATE,
        a_initial=1e-3,
        delta_sigma=100,
        k_c=60,
        delta_k_th=threshold,
        c=1e-6,
        m=m,
    )
    critical = size_at(plate_k, 60)

    def rate(a):
        return 1e-6 * ((plate_k(a) - threshold) / (60 - plate_k(a))) ** m

    assert life.cycles == close(integral(rate, 1e-3, 1.001e-3, 1.1e-3, 1e-2, critical))
    assert (life.reason, life.a_end, life.a_critical) == ("instability", *[close(critical)] * 2)


def test_forman_in_a_compact_specimen_from_the_edge_of_its_calibration():
    life = crack_growth_life(
        "forman", **COMPACT, a_initial=0.01, force_max=0.01, r=0.1, k_c=71.3, c=7.13e-9, m=2.7
    )
    critical = size_at(lambda a: compact_k(a, 0.01), 71.3, 0.01, 0.049)

    def rate(a):
        return 7.13e-9 * compact_k(a, 0.009) ** 2.7 / (0.9 * 71.3 - compact_k(a, 0.009))

    assert (life.cycles, life.reason) == (close(integral(rate, 0.01, critical)), "instability")


def test_a_crack_with_no_toughness_cuts_through():
    life = crack_growth_life(**PLATE, a_initial=1e-3, delta_sigma=100, **PARIS)
    assert life.cycles == close(integral(lambda a: 1e-11 * plate_k(a) ** 3, 1e-3, 0.025))
    assert (life.reason, life.a_end) == ("cut through", close(0.025))


def test_each_case_of_an_array_ends_in_its_own_way():
    stresses = np.array([0, 10, 100, 400, 2000])
    common = PLATE | GROWTH | {"law": "forman", "k_c": 60, "delta_k_th": 3, "c": 1e-9}
    lives = crack_growth_life(**common | {"delta_sigma": stresses}, m=[[2.5], [3]])
    expected = ["below threshold"] * 2 + ["size reached"] + ["instability"] * 2
    assert lives.reason.tolist() == [expected] * 2
    assert lives.cycles[1, [0, 1, 4]].tolist() == [math.inf, math.inf, 0]
    for stress, cycles, size in zip(stresses, lives.cycles[1], lives.a_end[1], strict=True):
        single = crack_growth_life(**common | {"delta_sigma": stress}, m=3)
        assert (cycles, size) == (close(single.cycles), close(single.a_end))


def test_no_cases_give_no_lives():
    assert crack_growth_life(**PLATE, **GROWTH, k_c=[], **PARIS).cycles.shape == (0,)


def test_the_convention_for_negative_r_is_stated_and_can_be_chosen():
    full = crack_growth_life(**GROWTH, **PARIS, r=-1)
    tensile = crack_growth_life(**GROWTH, **PARIS, r=-1, negative_r="tension-only")
    assert tensile.cycles == close(8 * full.cycles)
    assert any("full range" in note for note in full.notes)


def test_a_uniform_residual_stress_shifts_the_ratio_and_the_critical_size():
    walker = {"law": "walker", "r_exponent": 1.5, "a_initial": 1e-3, "k_c": 60, **PARIS, **PLATE}
    shifted = crack_growth_life(**walker, delta_sigma=100, sigma_res=100)
    assert shifted.cycles == close(crack_growth_life(**walker, delta_sigma=100, r=0.5).cycles)
    assert shifted.a_critical == close(size_at(lambda a: plate_k(a, 200), 60))
    closed = crack_growth_life(**walker, delta_sigma=100, sigma_res=-100)
    assert (closed.cycles, closed.reason) == (math.inf, "below threshold")


def test_a_residual_k_holds_the_crack_partly_shut_until_it_has_grown():
    life = crack_growth_life(
        **PLATE, **GROWTH, **PARIS, r=0.5, k_res=-9, k_c=80, negative_r="tension-only"
    )

    def rate(a):
        return 1e-11 * min(plate_k(a), plate_k(a, 200) - 9) ** 3

    assert life.cycles == close(integral(rate, 1e-3, size_at(plate_k, 9), 1e-2))
    assert life.a_critical == close(size_at(lambda a: plate_k(a, 200), 89))


@pytest.mark.parametrize(
    ("asme", "k_c", "depth"),
    [
        ("monobloc", 100, 0.005),
        ("monobloc", 20, 0.01 / (1.21 * math.pi)),
        ("inner-layer", 100, 0.02),
        ("middle-layer", 100, 0.005),
        ("outer-layer", 40, 0.04 / (1.21 * math.pi)),
    ],
)
def test_asme_allowable_depths(asme, k_c, depth):
    flaw = {"geometry": "surface-flaw", "q": 1, "thickness": 0.02, "a_initial": 1e-3}
    life = crack_growth_life(**flaw, delta_sigma=100, k_c=k_c, asme=asme, **PARIS)
    assert (life.reason, life.a_end) == ("allowable depth", close(depth))
    assert life.cycles == close(ff.paris_life(1e-3, depth, 100, y=1.1, **PARIS))


def test_a_flaw_beyond_the_allowable_depth_has_no_life():
    life = crack_growth_life(
        **GROWTH | {"a_initial": 0.006}, thickness=0.02, asme="middle-layer", **PARIS
    )
    assert (life.cycles, life.reason) == (0, "allowable depth")


def one_by_one(blocks, threshold, m=3):
    """Paris' law with Y = 1 from 1 to 10 mm, each block in closed form."""
    a, spent, power = 1e-3, 0, 1 - m / 2
    while True:
        for stress, cycles in blocks:
            if stress * math.sqrt(math.pi * a) > threshold:
                pace = power * 1e-11 * (stress * math.sqrt(math.pi)) ** m
                if (left := (1e-2**power - a**power) / pace) <= cycles:
                    return spent + left
                a = (a**power + pace * cycles) ** (1 / power)
            spent += cycles


def as_blocks(blocks):
    return [{"delta_sigma": stress, "cycles": cycles} for stress, cycles in blocks]


@pytest.mark.parametrize(
    "blocks",
    [
        [(100, 2e5), (150, 5e4)],
        [(150, 5e4), (100, 2e5)],
        [(50, 300), (150, 7)],
        [(50, 9e3), (90, 900)],
    ],
)
def test_blocks_repeat_in_their_order(blocks):
    life = crack_growth_life(
        a_initial=1e-3, a_final=1e-2, block=as_blocks(blocks), delta_k_th=4, **PARIS
    )
    assert life.cycles == close(one_by_one(blocks, threshold=4))
    cycles, sizes = life.curve()
    assert (cycles[-1], sizes[0], sizes[-1]) == (life.cycles, 1e-3, 1e-2)
    assert min(np.diff(cycles)) >= 0 and min(np.diff(sizes)) >= 0


def test_skipped_passes_keep_the_order_of_blocks_that_do_not_commute():
    blocks = [(60, 600), (150, 10)]
    common = {
        "law": "donahue",
        "a_initial": 1e-3,
        "a_final": 4e-3,
        "delta_k_th": 3,
        "c": 1e-9,
        "m": 2,
    }
    a, spent = 1e-3, 0

    def cycles_at(a, stress):  # An antiderivative of 1/rate.
        excess = stress * math.sqrt(math.pi * a) - 3
        return 2 * (math.log(excess) - 3 / excess) / (1e-9 * math.pi * stress**2)

    for stress, cycles in blocks * 10_000:
        goal = cycles_at(a, stress) + cycles
        if (beyond := goal - cycles_at(4e-3, stress)) >= 0:
            break
        a = brentq(lambda x, s, n: cycles_at(x, s) - n, a, 4e-3, (stress, goal), xtol=1e-19)
        spent += cycles
    ordered = crack_growth_life(**common, block=as_blocks(blocks)).cycles
    assert ordered == close(spent + cycles - beyond)
    mixed = crack_growth_life(**common, block=as_blocks(blocks), order="mixed").cycles
    assert 1e-5 < abs(mixed / ordered - 1) < 1e-2


def test_mixed_blocks_with_one_that_passes_the_threshold_on_the_way():
    blocks = as_blocks([(40, 99), (100, 1)])
    life = crack_growth_life(
        **PLATE, a_initial=1e-3, a_final=1e-2, block=blocks, order="mixed", delta_k_th=4, **PARIS
    )

    def rate(a):
        return 1e-13 * (plate_k(a) ** 3 + 99 * plate_k(a, 40) ** 3 * (plate_k(a, 40) > 4))

    assert life.cycles == close(integral(rate, 1e-3, size_at(plate_k, 10), 1e-2))


def test_blocks_applied_once_leave_a_size_and_an_open_last_block_a_life():
    common = {"a_initial": 1e-3, "a_final": 1e-2, **PARIS}
    first = {"delta_sigma": 100, "cycles": 3e5}
    once = crack_growth_life(**common, block=[first], order="once")
    size = ff.paris_crack_size(3e5, 1e-3, 100, **PARIS)
    assert (once.cycles, once.reason, once.a_end) == (3e5, "end of blocks", close(size))
    to_the_end = crack_growth_life(**common, block=[first, {"delta_sigma": [50, 0]}])
    assert to_the_end.cycles.tolist() == [
        close(3e5 + ff.paris_life(size, 1e-2, 50, **PARIS)),
        math.inf,
    ]


def test_an_overload_breaks_the_part_when_it_comes():
    blocks = as_blocks([(100, 7e5), (500, 1)])
    life = crack_growth_life(a_initial=1e-3, k_c=50, block=blocks, **PARIS)
    assert (life.cycles, life.reason) == (7e5, "instability")
    assert life.a_end > life.a_critical


def test_countless_passes_take_no_longer():
    blocks = as_blocks([(1, 1), (2, 1)])
    life = crack_growth_life(a_initial=1e-3, a_final=1e-2, block=blocks, c=1e-13, m=3)
    assert life.cycles == close(ff.paris_life(1e-3, 1e-2, 4.5 ** (1 / 3), 1e-13, 3))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"r": 1.5}, "r = 1.5, but it must be below 1"),
        ({"delta_sigma": [100, -1]}, "delta_sigma = -1 at index 1"),
        ({"delta_sigma": math.nan}, "must be finite"),
        ({"a_final": 1e-4}, "at least a_initial"),
        ({"a_initial": 0}, "a_initial = 0, but it must be positive"),
        ({"c": -1, "delta_k_th": 99}, "c = -1"),
        (PLATE | {"a_final": 0.03}, "half the width"),
        (COMPACT | {"delta_sigma": None, "delta_force": 0.01}, "between 0.2 and 1"),
        ({"law": "hyperbolic-ratio", "r_limit": 0.2, "r": 0.5}, "r < r_limit"),
        ({"law": "inverse-toughness", "k_c": 15, "r": -1}, "delta_k < k_c"),
    ],
)
def test_numbers_outside_their_range_are_refused(changes, message):
    with pytest.raises(ff.DomainError, match=message):
        crack_growth_life(**GROWTH | PARIS | changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"law": "pariss"}, "no growth law 'pariss'.*paris"),
        ({"law": "forman"}, "needs k_c"),
        ({"law": "donahue"}, "needs delta_k_th"),
        ({"law": "walker"}, "needs r_exponent"),
        ({"gamma": 0.5}, "no constant 'gamma'"),
        ({"width": 0.05}, "constant takes no width"),
        ({"geometry": "surface-flaw"}, "one of aspect_ratio and q"),
        ({"a_final": None}, "nothing ends the growth"),
        ({"sigma_max": 120}, "one of delta_sigma and sigma_max"),
        ({"sigma_res": 1, "k_res": 1}, "residual stress once"),
        ({"asme": "monobloc", "thickness": 0.02}, "needs k_c"),
        ({"order": "random"}, "not one of repeated"),
        ({"delta_sigma": "100"}, "must be a number"),
        ({"delta_sigma": [1, 2], "c": [1, 2, 3]}, "do not broadcast"),
        ({"block": [{"delta_sigma": 1}]}, "in each block"),
        ({"delta_sigma": None, "block": [{"delta_sigma": 1}] * 2}, "missing block.1.cycles"),
    ],
)
def test_arguments_that_do_not_fit_together_are_refused(changes, message):
    with pytest.raises(InputError, match=message):
        crack_growth_life(**GROWTH | PARIS | changes)
