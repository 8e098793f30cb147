"""Eqs. 1 to 45: values from other tools, and the numbers that the ledger's notes quote."""

import math

import numpy as np
import pytest
from scipy.special import ellipe

import fracture_formulas as ff
from critical_energy.analysis.growth.laws import law_records
from fracture_derivations.papers.iordachescu.experiments import TABLE_5


def test_geometry_factors_from_easigrow():
    assert ff.compact_tension_factor([0.2, 0.5]) == pytest.approx([4.273685, 9.659079], abs=1e-6)
    assert ff.centre_crack_factor(0.25) == pytest.approx(1.189207, abs=1e-6)
    assert ff.centre_crack_factor(0) == 1


def test_forman_from_easigrow():
    assert ff.forman_rate(10, 0, 71.3, 7.13e-9, 2.7) == pytest.approx(5.829470e-8, abs=1e-14)


@pytest.mark.parametrize(
    ("m", "cycles"), [(3, 776_634.444), (2, 7_329_355.989), (2 + 1e-12, 7_329_355.989)]
)
def test_paris_life_from_damocles_and_its_inverses(m, cycles):
    assert ff.paris_life(1e-3, 1e-2, 100, 1e-11, m) == pytest.approx(cycles, abs=1e-3)
    assert ff.paris_crack_size(cycles, 1e-3, 100, 1e-11, m) == pytest.approx(1e-2, rel=1e-8)
    assert ff.paris_allowable_flaw(cycles, 1e-2, 100, 1e-11, m) == pytest.approx(1e-3, rel=1e-8)
    allowed = ff.paris_allowable_stress_range(cycles, 1e-3, 1e-2, 1e-11, m)
    assert allowed == pytest.approx(100, rel=1e-8)


def test_each_law_of_table_1_has_a_function():
    references = [each for record in law_records().values() for each in record["references"]]
    cited = {each.rpartition("Eq. ")[2] for each in references if "Iordăchescu" in each}
    assert cited >= {str(equation) for equation in range(7, 38)}


def laws_that_take(argument):
    for record in law_records().values():
        example = {each["name"]: each["example"] for each in record["arguments"]}
        if argument in example:
            yield pytest.param(getattr(ff, record["name"]), example, id=record["name"])


@pytest.mark.parametrize(("law", "example"), list(laws_that_take("delta_k_th")))
def test_nothing_grows_up_to_the_threshold(law, example):
    rates = law(**example | {"delta_k": example["delta_k_th"] * np.array([0, 0.5, 1, 1.01])})
    assert (rates > 0).tolist() == [False, False, False, True]


@pytest.mark.parametrize(("law", "example"), list(laws_that_take("k_c")))
def test_an_unstable_crack_has_no_rate(law, example):
    with pytest.raises(ff.DomainError, match="k_c"):
        law(**example | {"k_c": 0.9 * example["delta_k"]})


@pytest.mark.parametrize(
    "call",
    [
        lambda: ff.forman_rate(10, 1.5, 70, 1e-9, 3),
        lambda: ff.paris_life(1e-3, 1e-2, -100, 1e-11, 3),
        lambda: ff.paris_life(1e-3, 1e-2, math.nan, 1e-11, 3),
        lambda: ff.paris_life(1e-2, 1e-3, 100, 1e-11, 3),
        lambda: ff.paris_crack_size(2e6, 1e-3, 100, 1e-11, 3),
        lambda: ff.compact_tension_factor(0.1),
        lambda: ff.centre_crack_factor(0.5),
        lambda: ff.residual_stress_ratio(1, 5, -5),
    ],
)
def test_input_outside_the_domain_is_refused(call):
    with pytest.raises(ff.DomainError):
        call()


def test_the_tensile_part_of_a_cycle():
    assert ff.tensile_intensity_range(10, [-3, -1, 0, 0.5]).tolist() == [2.5, 5, 10, 10]


def test_the_flaw_shape_parameter_is_close_to_the_elliptic_integral():
    ratio = np.linspace(0, 1, 21)
    assert ff.flaw_shape_parameter(ratio) == pytest.approx(ellipe(1 - ratio**2) ** 2, rel=3e-3)


def test_the_steels_two_curves_agree_only_with_strain_in_per_cent():
    stress = 586.06 * 2e3**-0.0757
    by_life = ff.strain_life_amplitude(1e3, 203e3, 586.06, -0.0757, 0.2406, -0.4814)
    in_per_cent = ff.cyclic_strain_amplitude(stress, 203e3, 354.27 * 100**0.1523, 0.1523)
    assert in_per_cent == pytest.approx(by_life, rel=0.05)
    assert ff.cyclic_strain_amplitude(stress, 203e3, 354.27, 0.1523) > 50 * by_life


def test_the_lines_of_table_5_against_its_constants():
    factors = [10 ** float(intercept) / float(c) for _, _, c, _, intercept in TABLE_5]
    assert all(abs(math.log10(each)) > 0.05 for each in factors)
    assert (round(1 / min(factors)), round(max(factors))) == (86, 39)


def test_the_vessels_two_lives_imply_an_exponent_of_2_9():
    def ratio(m):
        return np.divide(*ff.paris_life(0.0127, 0.1, [184.096, 275.8], 1e-11, m))

    assert ratio(2.85) < 130_000 / 40_000 < ratio(2.95)


def test_the_recommended_rates_and_thresholds():
    assert ff.steel_air_rate(10, [1, 1.2]) == pytest.approx([1.65e-8, 1.65e-8 * 1.728], abs=1e-20)
    assert ff.steel_marine_rate(10) == pytest.approx(7.27e-8, abs=1e-20)
    ratios = [-1, 0, 0.5 - 1e-9, 0.5]
    assert ff.steel_threshold(ratios) == pytest.approx([5.5, 5.5, 2.1, 2])
    assert ff.bs7910_threshold(ratios) == pytest.approx([5.38, 5.38, 1.99, 1.99], abs=0.005)
