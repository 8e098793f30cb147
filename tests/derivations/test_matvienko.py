import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import fracture_formulas as ff


def test_on_the_crack_curve_the_mean_of_westergaards_stress_is_the_cohesive_strength():
    k_mat, sigma_coh, a = 50, 400, 0.003
    sigma = ff.fad_failure_stress(a, k_mat, sigma_coh)
    d = ff.cohesive_zone_length(k_mat, sigma_coh)
    force, _ = quad(lambda x: sigma * x / math.sqrt(x + a), a, a + d, weight="alg", wvar=(-0.5, 0))
    assert force / d == pytest.approx(sigma_coh, rel=1e-12)
    k_r = ff.stress_intensity_factor(sigma, a) / k_mat
    assert ff.fad_crack(sigma, sigma_coh) == pytest.approx(k_r, rel=1e-14)


def test_the_notch_curve_needs_the_shortened_length():
    k_mat, sigma_coh, sigma, k_t = 50, 400, 240, 4
    k = k_mat * ff.fad_notch(sigma, sigma_coh, k_t)
    rho = brentq(lambda rho: ff.notch_stress_concentration(k, sigma, rho) - k_t, 1e-5, 1e-2)

    def mean_over(d):
        def field(r):
            return k / math.sqrt(2 * math.pi * r) * (1 + rho / (2 * r))

        return quad(field, rho / 2, rho / 2 + d)[0] / d

    d_0 = ff.cohesive_zone_length(k_mat, sigma_coh)
    assert mean_over(d_0 * (1 - 0.6**2)) == pytest.approx(sigma_coh, rel=1e-8)
    assert mean_over(d_0) < 0.9 * sigma_coh


def test_the_ends_of_the_curves():
    assert list(ff.fad_crack([0, 400], 400)) == [1, 0]
    assert ff.fad_notch(400, 400, 3) == 0
    assert ff.fad_notch(240, 400, 1e9) == pytest.approx(0.8, rel=1e-15)


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (ff.fad_crack, (401, 400)),
        (ff.fad_notch, (401, 400, 3)),
        (ff.fad_notch, (100, 400, 4)),
        (ff.sintap_option_1, (1.26, 400, 600)),
        (ff.sintap_option_1, (1.01, 400, 400)),
    ],
)
def test_a_point_outside_a_diagram_is_refused(function, arguments):
    with pytest.raises(ff.DomainError):
        function(*arguments)


def test_sintap():
    at_yield = (0.3 + 0.7 * math.exp(-0.5)) / math.sqrt(1.5)
    mu = ff.sintap_mu(400, 200_000)
    assert (mu, ff.sintap_mu(200, 200_000), ff.sintap_cutoff(400, 600)) == (0.5, 0.6, 1.25)
    curve = ff.sintap_option_1([0, 1, 1.25], 400, 600, mu)
    assert curve == pytest.approx([1, at_yield, at_yield * 1.25**-4.5], rel=1e-14)
    assert ff.sintap_option_1(1, 400, 400) == pytest.approx(0.558621, abs=1e-6)


def plane_strain_curve(load, beta):
    return ff.fad_crack(load, ff.cohesive_strength_biaxial_plane_strain(1, load, beta, 0.3))


def test_biaxial_curves_move_outward_only_at_high_stress():
    def shift(load):
        return plane_strain_curve(load, -0.5) - plane_strain_curve(load, -1)

    assert brentq(shift, 0.1, 1) == pytest.approx(0.345, abs=1e-3)
    assert -1e-4 < shift(np.linspace(0, 0.345, 100)).min() < 0


def test_the_assumed_biaxiality_is_not_conservative():
    assert plane_strain_curve(1, -0.5) / plane_strain_curve(1, -0.75) == pytest.approx(
        1.02, abs=1e-3
    )
