import math

import numpy as np
import pytest
from scipy.integrate import quad

import fracture_formulas as ff

LIMIT = ff.kornev_strain_limit(5, 0.33)


def test_the_life_in_closed_form():
    life = ff.kornev_life_n3(0.5, ff.kornev_zone_strain(0.5, 1), LIMIT)
    assert life == pytest.approx(41.82998, abs=5e-6)


@pytest.mark.parametrize("n", range(3, 8))
def test_each_closed_form_is_the_integral_of_the_rate(n):
    end = ff.kornev_critical_length(0.3, LIMIT)
    cycles, _ = quad(lambda x: 2 / ff.kornev_rate(0.3, x, LIMIT, 1 / (n - 2)), 5, end, epsrel=1e-12)
    life = getattr(ff, f"kornev_life_n{n}")(0.3, ff.kornev_zone_strain(0.3, 5), LIMIT)
    assert life == pytest.approx(1 + cycles, rel=1e-10)


def test_the_rate_is_zero_up_to_the_threshold_and_refused_past_failure():
    assert list(ff.kornev_rate(0.5, [0.1, ff.kornev_threshold_length(0.5)], LIMIT, 0.4)) == [0, 0]
    with pytest.raises(ff.DomainError):
        ff.kornev_rate(0.5, 1.001 * ff.kornev_critical_length(0.5, LIMIT), LIMIT, 1)


def test_the_two_critical_stresses_bound_the_zone_strain():
    stresses = [ff.kornev_threshold_stress(20, 0.4), ff.kornev_critical_stress(20, LIMIT, 0.4)]
    assert ff.kornev_zone_strain(stresses, 20, 0.4) == pytest.approx([0, LIMIT], abs=1e-14)


def test_coffins_constant_comes_back_from_the_rate():
    rate = ff.kornev_rate(0.4, 3, LIMIT, 0.37, 0.2)
    strain = ff.kornev_zone_strain(0.4, 3, 0.2)
    assert ff.kornev_coffin_constant(rate, 0.4, 3, strain, LIMIT, 0.2) == pytest.approx(0.37)


def test_a_long_crack_fails_at_the_toughness():
    r, l_bar = ff.kornev_structure_size(60, 400, LIMIT), 1e16
    sigma = 400 * ff.kornev_critical_stress(l_bar, LIMIT)
    assert sigma * math.sqrt(math.pi * l_bar * r) == pytest.approx(60, rel=1e-7)


def test_the_numbers_that_the_findings_quote():
    factors = ff.kornev_opening_factor(np.linspace(0, 0.4999, 500))
    assert (round(20 * factors.min(), 1), round(20 * factors.max(), 2)) == (2.9, 3.98)
    assert 1 - 2 * factors.max() > 0.6
    with pytest.raises(ff.DomainError):
        ff.kornev_strain_limit(10, 0.33)
