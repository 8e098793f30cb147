"""Each fit finds the constants that made its data, and its intervals mean what they say."""

import pickle

import numpy as np
import pytest
from scipy import stats

import fracture_formulas as ff
from critical_energy import analysis
from critical_energy.analysis import (
    fit_coffin,
    fit_deterioration,
    fit_k_mat,
    fit_mixed_mode,
    fit_mixed_mode_energy,
    fit_paris,
    fit_paris_record,
)
from critical_energy.support.errors import InputError

RANGES = np.geomspace(8, 40, 12)
ANGLES = np.radians(np.linspace(0, 90, 9))
PLATE = {"geometry": "centre-crack", "width": 0.1, "delta_sigma": 100}
KORNEV = {"sigma_y": 500, "k_ic": 50, "plastic_margin": 4}


def values(fit, *names):
    return [fit[name].value for name in names]


def noise(seed, size, scatter=0.1):
    return np.exp(np.random.default_rng(seed).normal(0, scatter, size))


def record(sizes):
    life = analysis.crack_growth_life(
        law="paris", a_initial=sizes[0], a_final=sizes[1:], c=1e-11, m=3, **PLATE
    )
    return np.array([0, *life.cycles])


def test_paris_agrees_with_a_straight_line_on_log_axes():
    rates = 1e-11 * RANGES**3 * noise(1, 12)
    fit, line = fit_paris(RANGES, rates), stats.linregress(np.log(RANGES), np.log(rates))
    c, m = fit["c"], fit["m"]
    assert (m.value, np.log(c.value)) == pytest.approx((line.slope, line.intercept), rel=1e-8)
    errors = m.standard_error, c.standard_error / c.value
    assert errors == pytest.approx((line.stderr, line.intercept_stderr), rel=1e-6)
    assert m.high - m.value == pytest.approx(stats.t.ppf(0.975, 10) * line.stderr, rel=1e-6)
    centre = fit["rate_at_reference"]
    assert centre.standard_error / centre.value == pytest.approx(fit.scatter / 12**0.5, rel=1e-5)
    assert fit.notes == ()


def test_intervals_cover_the_truth_when_specimens_differ():
    ranges, specimen = np.tile(RANGES, 6), np.repeat(range(6), 12)
    covered = {"by specimen": 0, "pooled": 0}
    for seed in range(100):
        rates = 1e-11 * ranges**3 * noise(seed, 72) * noise(seed + 999, 6, 0.3)[specimen]
        for name, labels in (("by specimen", specimen), ("pooled", None)):
            fit = fit_paris(ranges, rates, specimen=labels, delta_k_reference=20)
            covered[name] += fit["rate_at_reference"].low < 8e-8 < fit["rate_at_reference"].high
    assert 89 <= covered["by specimen"] <= 99
    assert covered["pooled"] < 60


def test_a_law_that_does_not_suit_the_data_is_noted():
    ranges = np.geomspace(8, 65, 30)
    fit = fit_paris(ranges, ff.forman_rate(ranges, 0, 70, 1e-9, 2.7) * noise(2, 30, 0.05))
    assert "residuals follow ΔK" in fit.notes[0]


def test_points_left_out_are_listed():
    rates = 1e-11 * RANGES**3
    rates[[0, 5]] = 1, -1
    fit = fit_paris(RANGES, rates, delta_k_min=9)
    assert values(fit, "c", "m") == pytest.approx([1e-11, 3], rel=1e-9, abs=0)
    assert sorted(fit.left_out) == [0, 5]
    assert sorted([*fit.left_out, *fit.points["index"]]) == list(range(12))


def test_the_secant_method_undoes_the_life_integral():
    sizes = np.geomspace(0.005, 0.03, 200)
    fit = fit_paris_record(record(sizes), sizes, **PLATE)
    assert values(fit, "c", "m") == pytest.approx([1e-11, 3], rel=1e-4, abs=0)
    assert fit.statistics["cycles_ratio"] == pytest.approx(1, abs=1e-4)

    peak = PLATE | {"delta_sigma": None, "sigma_max": 125, "r": 0.2}
    backwards = fit_paris_record(record(sizes)[::-1], sizes[::-1], **peak)
    assert values(backwards, "c", "m") == pytest.approx(values(fit, "c", "m"), rel=1e-9, abs=0)


def test_a_secant_spans_a_reading_that_steps_back():
    fit = fit_paris_record([0, 10, 20, 30, 40], [0.01, 0.011, 0.0105, 0.015, 0.02], **PLATE)
    assert fit.points["rate"] == pytest.approx([1e-4, 2e-4, 5e-4])
    assert (fit.points["index"].tolist(), list(fit.left_out)) == ([1, 3, 4], [2])


def test_noisy_secants_are_noted_and_min_growth_cures_them():
    sizes = np.linspace(0.005, 0.02, 400)
    cycles, read = record(sizes), sizes + np.random.default_rng(1).normal(0, 2.5e-5, 400)
    assert "min_growth" in fit_paris_record(cycles, read, **PLATE).notes[-1]
    fit = fit_paris_record(cycles, read, min_growth=5e-4, **PLATE)
    assert fit.statistics["cycles_ratio"] == pytest.approx(1, abs=0.01)


def test_the_band_is_that_of_the_tests_participations():
    radii = np.linspace(0.9, 1, 9)
    fit = fit_mixed_mode(
        40 * radii * np.cos(ANGLES), 30 * radii * np.sin(ANGLES), k_ic=40, k_iic=30
    )
    assert fit["p_cr"].value == pytest.approx(stats.gmean(radii**2))
    band = [fit.statistics[f"p_cr_{name}"] for name in ("min", "mean", "max")]
    assert band == pytest.approx([0.81, np.mean(radii**2), 1])
    assert fit.points["residual"] == pytest.approx(np.log(radii / stats.gmean(radii)), abs=1e-9)


@pytest.mark.parametrize(("alpha", "alpha_1"), [(1, 1), (3, 3), (1, 2)])
def test_toughnesses_and_exponent_are_found_with_closing_cracks_too(alpha, alpha_1):
    k_i = np.linspace(-30, 39, 9)
    k_ii = ff.critical_mode_ii_intensity(k_i, 0, 40, 30, 1, alpha, alpha_1)
    fit = fit_mixed_mode(k_i, k_ii, alpha=None, alpha_1=None if alpha == alpha_1 else alpha_1)
    assert values(fit, "k_ic", "k_iic", "alpha") == pytest.approx([40, 30, alpha], rel=1e-6)


def test_a_fit_in_g_is_the_fit_in_k_squared():
    k_i, k_iii = 40 * np.cos(ANGLES) * noise(1, 9), 25 * np.sin(ANGLES) * noise(2, 9)
    in_k, in_g = fit_mixed_mode(k_i, k_iii=k_iii), fit_mixed_mode_energy(k_i**2, g_iii=k_iii**2)
    assert np.sqrt(values(in_g, "g_ic", "g_iiic")) == pytest.approx(values(in_k, "k_ic", "k_iiic"))
    assert in_g.scatter == pytest.approx(2 * in_k.scatter)


@pytest.mark.parametrize("state", ["plane-stress", "plane-strain"])
def test_k_mat_undoes_the_assessment(state):
    plate, sizes = {"sigma_y": 500, "state": state, "width": 0.08}, [0.004, 0.01, 0.02]
    stresses = [analysis.assess_fad(sigma=1, a=a, k_mat=60, **plate).failure_stress for a in sizes]
    fit = fit_k_mat(sizes, stresses, **plate)
    assert fit["k_mat"].value == pytest.approx(60, rel=1e-9)
    assert fit.points["fitted_sigma"] == pytest.approx(stresses, rel=1e-9)


def test_k_mat_is_the_mean_of_the_tests_or_is_fitted_with_the_cohesive_strength():
    sizes, own = np.array([0.002, 0.005, 0.01, 0.02]), np.array([55, 62, 58, 65])
    mean = fit_k_mat(sizes, ff.fad_failure_stress(sizes, own, 600), sigma_coh=600)["k_mat"]
    assert (mean.value, mean.standard_error) == pytest.approx((60, stats.sem(own)))
    both = fit_k_mat(sizes, ff.fad_failure_stress(sizes, 60, 600))
    assert values(both, "k_mat", "sigma_coh") == pytest.approx([60, 600])


def test_deterioration_is_the_inverse_of_the_critical_stress():
    # Jinescu's printed Eq. 9 would give 0.04.
    damage = fit_deterioration(160, sigma_cr=200, alpha=1, relative_error=0.02)["damage"]
    assert (damage.value, damage.standard_error) == pytest.approx((0.36, 2 * 0.64 * 0.02))
    assert fit_deterioration(200, sigma_cr=200, alpha=1)["damage"].value == 0
    assert np.isnan(fit_deterioration(160, sigma_cr=200, alpha=1)["damage"].standard_error)


def test_deterioration_against_crack_size():
    sizes = np.array([0, 0.002, 0.005, 0.009])
    strengths = ff.critical_stress_with_crack(400, sizes, 0.012, 2, 0.95)
    fit = fit_deterioration(strengths, a=sizes, alpha=2, p_cr0=0.95)
    assert values(fit, "a_cr", "sigma_cr") == pytest.approx([0.012, 400])
    assert fit.points["damage"][1:] == pytest.approx(ff.crack_damage(sizes[1:], 0.012, 2))


@pytest.mark.parametrize("width", [None, 0.2])
def test_coffins_constant_undoes_the_life(width):
    def rate(a):
        ends = {"a_initial": a - 1e-7, "a_final": a + 1e-7}
        life = analysis.kornev_life(**ends, sigma_max=200, coffin=0.4, width=width, **KORNEV)
        return 2e-7 / life.averaged.cycles

    sizes = [0.003, 0.004, 0.005]
    fit = fit_coffin([rate(a) for a in sizes], sizes, 200, width=width, **KORNEV)
    assert [fit["coffin"].value, *fit.points["coffin"]] == pytest.approx([0.4] * 4, rel=1e-6)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fit_paris([10, 20], [1e-8]), "numbers of points differ"),
        (lambda: fit_paris([], []), "no points"),
        (lambda: fit_paris([10, np.nan], [1, 2]), "at index 1: delta_k is not a finite"),
        (lambda: fit_paris(["10", "20"], [1, 2]), "delta_k must be a real number"),
        (lambda: fit_paris([10, 10], [1, 2]), "do not determine"),
        (lambda: fit_paris([10, 20], [2, 1]), "rises with it"),
        (lambda: fit_paris([10, 20], [1, 2], delta_k_min=30), "0 of the 2 points"),
        (
            lambda: fit_paris_record([0, 9, 0, 9], [0.01, 0.02] * 2, **PLATE),
            "index 2: the cycles go",
        ),
        (lambda: fit_paris_record([0, 1, 2], [0.01, 0.02, 9], **PLATE), "index 2: a = 9"),
        (lambda: fit_paris_record([0, 1], [1, 2], geometry="constant", sigma_max=9), "and r"),
        (lambda: fit_mixed_mode([10, 20, 30], [5, 10, 15]), "more mixes of modes"),
        (lambda: fit_mixed_mode([9, -9], [1, 1], k_ic=9, k_iic=9), "index 1: .* held shut"),
        (lambda: fit_mixed_mode_energy([1, -1], [1, 2]), "at index 1"),
        (lambda: fit_k_mat([0.01, 0.001], [200, 510], sigma_y=500), "index 1: sigma reaches"),
        (lambda: fit_k_mat([0.01, 0.04], [200, 100]), "give sigma_y"),
        (lambda: fit_deterioration(210, sigma_cr=200, alpha=1), "no deterioration"),
        (lambda: fit_deterioration([100, 150], a=[0.001, 0.002], alpha=1), "must fall"),
        (lambda: fit_coffin(1e-6, 1e-4, 200, **KORNEV), "below the threshold"),
        (lambda: fit_coffin(1e-6, 0.1, 200, **KORNEV), "in one loading"),
        (lambda: fit_coffin(1, 0.004, 200, **KORNEV), "so high a rate"),
    ],
)
def test_data_that_cannot_be_fitted_are_refused(call, cause):
    with pytest.raises(InputError, match=cause) as caught:
        call()
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
