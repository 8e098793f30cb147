"""Inputs on which other tools give a wrong number without a word."""

import math
import subprocess
import sys

import numpy as np
import pint
import pytest

import fracture_formulas as ff

pytestmark = pytest.mark.filterwarnings("error")

both_ways = pytest.mark.parametrize(
    "given", [float, lambda x: np.full(2, x)], ids=["float", "array"]
)


def to_the_last_digits(value):
    return pytest.approx(value, rel=16 * 2.0**-52, abs=0)


def test_whole_numbers_do_not_overflow_and_take_negative_powers():
    assert ff.paris_rate(np.array([300_000_000]), 1, 3) == to_the_last_digits([2.7e25])
    life = ff.paris_life(np.array([1, 1]), np.array([4, 4]), np.array([2, 2]), 1, 4)
    assert life == to_the_last_digits([0.75 / (16 * math.pi**2)] * 2)


@both_ways
@pytest.mark.parametrize("m", [2, 2 + 1e-12, 2 - 1e-12])
def test_paris_life_passes_through_m_equal_to_two(given, m):
    at_two = math.log(10) / (1e-11 * 100**2 * math.pi)
    slope = -math.log(100 * math.sqrt(math.pi) * (0.001 * 0.01) ** 0.25)  # of log N against m
    life = ff.paris_life(0.001, 0.01, 100, 1e-11, given(m))
    assert life == to_the_last_digits(at_two * (1 + slope * (m - 2)))


@both_ways
def test_a_tiny_damage_gives_a_tiny_loss(given):
    assert ff.strength_loss(200, given(1e-12), 1) == to_the_last_digits(1e-10 * (1 + 0.25e-12))


@both_ways
def test_a_negative_base_is_an_error_or_follows_the_sign_rule(given):
    with pytest.raises(ff.DomainError, match="p_cr0"):
        ff.critical_stress(200, given(0.6), 1.5, p_cr0=0.5)
    closing = ff.mixed_mode_participation(given(-15), 0, 0, 60, 50, 40, 1.5, 1.5)
    assert closing == to_the_last_digits(-(0.25**2.5))


@both_ways
@pytest.mark.parametrize("delta_sigma", [math.nan, -100])
def test_a_meaningless_stress_range_has_no_life(given, delta_sigma):
    with pytest.raises(ff.DomainError, match="delta_sigma"):
        ff.paris_life(0.001, 0.01, given(delta_sigma), 1e-11, 3)


@both_ways
@pytest.mark.parametrize(("delta_k", "r"), [(10, 1.5), (72, 0), (71.3, 0), (40, 0.5)])
def test_forman_has_no_rate_past_instability_or_for_a_ratio_above_one(given, delta_k, r):
    with pytest.raises(ff.DomainError):
        ff.forman_rate(given(delta_k), given(r), 71.3, 7.13e-9, 2.7)


@both_ways
def test_a_stress_past_the_cut_off_is_outside_the_diagram(given):
    with pytest.raises(ff.DomainError, match="sigma_coh"):
        ff.fad_crack(given(501), 500)
    assert np.isnan(ff.fad_notch(given(501), 500, 3, invalid="nan")).all()


def test_pascals_are_not_taken_for_megapascals_nor_a_cycle_for_an_angle():
    q = pint.UnitRegistry().Quantity
    assert ff.critical_stress(q(2e8, "Pa"), 0.75, 1).m_as("MPa") == to_the_last_digits(100)
    for length in ("mm", "mm/cycle"):
        c = q(1e-8, length) / q(1, "MPa*m^0.5") ** 3
        life = ff.paris_life(q(1, "mm"), q(10, "mm"), q(1e8, "Pa"), c, 3)
        assert life == pytest.approx(776_634.444, abs=1e-3)


def test_the_package_imports_only_numpy():
    script = """
import sys, numpy
before = set(sys.modules)
from fracture_formulas import *
critical_stress(200, [0.1, 0.2], 1)
print(*{name.partition(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
"""
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert set(loaded) - {"numpy"} == {"fracture_formulas"}


def test_an_inverse_takes_back_a_result_from_the_edge():
    random = np.random.default_rng(0)
    sigma_cr, alpha = random.uniform(100, 900, 1000), random.uniform(0, 6, 1000)
    undamaged = ff.critical_stress(sigma_cr, 0, alpha, 0.8)
    damage = ff.damage_from_critical_stress(undamaged, sigma_cr, alpha, 0.8)
    assert 0 <= damage.min() <= damage.max() < 4e-15
