"""The mixed-mode functions, against the paper's numbers and against each other."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import ellipe

import fracture_formulas as ff

TOUGHNESS = 50, 45, 55


def test_the_worked_example_has_a_tenth_of_the_printed_intensities():
    theta = math.radians(30)
    k_i = ff.stress_intensity_factor(ff.inclined_normal_stress(60, theta), 0.004, 1.211)
    k_ii = ff.mode_ii_stress_intensity(ff.inclined_shear_stress(60, theta), 0.004, 1.211)
    assert (k_i, k_ii) == pytest.approx((6.109, 3.527), abs=5e-4)
    total = ff.mixed_mode_participation(k_i, k_ii, 0, 81, 70.148, 1, 1, 1)
    assert total == pytest.approx(0.00822, abs=5e-6)
    printed = ff.mixed_mode_participation(61.08, 35.27, 0, 81, 70.148, 1, 1, 1)
    assert printed == pytest.approx(0.8214, abs=5e-5)


def test_the_printed_geometry_factor_is_that_of_a_shallower_ellipse():
    phi = round(ellipe(1 - 0.1**2), 3)
    assert 1.1 / phi**2 == pytest.approx(1.0656, abs=5e-5)


@pytest.mark.parametrize("alpha", [0, 0.5, 1, 2, 3.7])
def test_a_closing_crack_counts_negative_for_every_exponent(alpha):
    total = ff.mixed_mode_participation(-25, -9, 0, *TOUGHNESS, alpha, 1)
    assert total == pytest.approx(0.04 - 0.5 ** (alpha + 1))


@pytest.mark.parametrize(
    ("function", "power"),
    [
        (ff.mixed_mode_participation_elastic, 2),
        (ff.mixed_mode_participation_rapid, 1.5),
        (ff.mixed_mode_participation_shock, 1),
    ],
)
def test_the_loading_rate_sets_the_exponent(function, power):
    assert function(-25, 9, -11, *TOUGHNESS) == pytest.approx(2 * 0.2**power - 0.5**power)


def test_the_curve_in_compression_passes_root_two_and_goes_on():
    k_ii = ff.critical_mode_ii_intensity(np.array([50, 0, -50, -100]), 0, *TOUGHNESS, 1, 1)
    assert k_ii / 45 == pytest.approx([0, 1, 2**0.5, 5**0.5])


def test_no_critical_intensity_is_left_beyond_the_surface():
    with pytest.raises(ff.DomainError):
        ff.critical_mode_i_intensity(40, 40, *TOUGHNESS, 1, 1)


def test_panasyuk_is_eq22_only_with_one_shear_exponent():
    derived = ff.mixed_mode_participation(20, 15, 10, *TOUGHNESS, 2, 3)
    assert ff.panasyuk_criterion(20, 15, 10, *TOUGHNESS, 3, 4, 4) == pytest.approx(derived)
    assert ff.panasyuk_criterion(20, 15, 10, *TOUGHNESS, 3, 4, 2) > 1.1 * derived


def test_each_ctod_and_j_variant_has_its_papers_exponent():
    half, k = (1, 0, 0, 2, 1, 1), 0.2
    found = [
        ff.ctod_participation_proportional(*half, 1 / k, 1),
        ff.ctod_participation_fully_plastic(*half, k, 1),
        ff.ctod_participation_small_scale(*half, 1 / k, 1),
        ff.j_participation_fully_plastic(*half),
        ff.j_participation_small_scale(*half, 1 / k, 1),
    ]
    assert -np.log2(found) == pytest.approx([6, 1.2, 3, 1, 3])


def test_the_critical_energy_gives_matvienkos_curve():
    sigma, strength, toughness = np.linspace(20, 380, 7), 400, 50
    critical_size = ff.critical_crack_size(toughness, sigma)
    size = ff.tolerable_crack_size(sigma, strength, critical_size, 1)
    k_r = ff.stress_intensity_factor(sigma, size) / toughness
    assert k_r == pytest.approx(ff.fad_crack(sigma, strength))


@pytest.mark.parametrize("theta", [-2.5, -0.4, 0, 0.9, math.pi / 2])
def test_the_stresses_on_an_inclined_crack_lie_on_mohrs_circle(theta):
    normal = ff.inclined_normal_stress(100, theta, -40)
    shear = ff.inclined_shear_stress(100, theta, -40)
    assert (normal, shear) == pytest.approx(
        (30 + 70 * math.cos(2 * theta), 70 * math.sin(2 * theta))
    )


def test_dugdales_strip_cancels_the_singularity():
    sigma, a, sigma_y = 250, 0.01, 350
    end = a + ff.dugdale_zone_size(sigma, a, sigma_y)
    weight, _ = quad(lambda x: (end + x) ** -0.5, a, end, weight="alg", wvar=(0, -0.5))
    closing = 2 * sigma_y * math.sqrt(end / math.pi) * weight
    assert ff.plastic_zone_intensity(sigma, a, end - a) == pytest.approx(closing)


def test_a_small_dugdale_zone_has_the_textbook_size():
    k_i = ff.stress_intensity_factor(1, 0.01)
    expected = math.pi / 8 * (k_i / 350) ** 2
    assert ff.dugdale_zone_size(1, 0.01, 350) == pytest.approx(expected, rel=1e-4)


def test_the_sandstone_damages_are_truncated():
    damage = ff.damage_from_strength_loss([30.76, 65.38, 88.46, 115.38, 126.92], 200, 1)
    assert np.floor(1000 * damage).tolist() == [283, 546, 688, 820, 866]
