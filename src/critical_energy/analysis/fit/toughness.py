"""The toughness K_mat of Matvienko's diagram, from the residual strength of cracked plates."""

import math

import numpy as np
from numpy.typing import ArrayLike

import fracture_formulas as ff
from critical_energy.analysis.fad.diagram import Diagram, cohesive_strength, failure_stress
from critical_energy.analysis.fit.points import (
    Array,
    blaming_points,
    columns,
    require,
    require_positive,
)
from critical_energy.analysis.fit.regression import Solution, Unknown, solve
from critical_energy.analysis.fit.result import Fit
from critical_energy.analysis.working import Working
from critical_energy.support.errors import InputError

_NEAR_COLLAPSE = 0.85


def fit_k_mat(
    a: ArrayLike,
    sigma: ArrayLike,
    *,
    width: ArrayLike | None = None,
    sigma_y: float | None = None,
    state: str = "plane-stress",
    nu: float = 0.3,
    biaxiality: float = -1,
    sigma_coh: float | None = None,
) -> Fit:
    """Find K_mat from the gross stresses `sigma` that broke centre cracks of half length `a`.

    The cohesive strength follows from `sigma_y`, `state`, `nu` and `biaxiality` as in `assess_fad`,
    or is the constant `sigma_coh`. K_mat is then the mean of the tests' own, as Matvienko takes
    it. With neither, K_mat and a constant cohesive strength are both fitted to the stresses.

    Parameters
    ----------
    a, sigma, width
        In m and MPa. `width` is the full width of each plate, which is infinite without it.

    Returns
    -------
    Fit
        With the constant "k_mat", and "sigma_coh" if that is fitted. Its residuals compare the
        measured and the predicted failure stress.
    """
    sizes, stresses, widths = columns(a=a, sigma=sigma, width=1 if width is None else width)
    require_positive(a=sizes, sigma=stresses, width=widths)
    ratios = np.zeros(len(sizes)) if width is None else sizes / widths
    require(2 * ratios < 1, "a, the half length, must be less than half the width")
    y = ff.centre_crack_factor(ratios)
    if sigma_y is not None and sigma_coh is not None:
        raise InputError("give sigma_y or sigma_coh, not both")
    if sigma_y is not None:
        with blaming_points():
            strengths = cohesive_strength(stresses, sigma_y, state, nu, biaxiality)
        solution = _mean(sizes, stresses, strengths, y)
        fitted = np.array(
            [
                failure_stress(
                    a=size,
                    k_mat=solution.values["k_mat"] / factor,
                    sigma_y=sigma_y,
                    state=state,
                    nu=nu,
                    biaxiality=biaxiality,
                )
                for size, factor in zip(sizes.tolist(), y.tolist(), strict=True)
            ]
        )
    else:
        if sigma_coh is None:
            solution = _with_cohesive_strength(sizes, stresses, y)
        else:
            solution = _mean(sizes, stresses, np.full(len(y), sigma_coh), y)
        strengths = np.full(len(y), solution.values.get("sigma_coh", sigma_coh))
        fitted = ff.fad_failure_stress(sizes, solution.values["k_mat"], strengths, y)
    residuals, spare = np.log(stresses / fitted), len(y) - len(solution.unknowns)
    points = {
        "index": np.arange(len(y)),
        "a": sizes,
        "sigma": stresses,
        "sigma_coh": strengths,
        "k_i": ff.stress_intensity_factor(stresses, sizes, y),
        "k_mat": ff.fad_toughness(stresses, sizes, strengths, y, invalid="nan"),
        "fitted_sigma": fitted,
        "residual": residuals,
    }
    working, at = Working(), int(np.argmin(stresses / strengths))
    test = {"sigma": stresses[at], "a": sizes[at], "sigma_coh": strengths[at], "y": y[at]}
    working.call("Toughness of the test furthest from collapse", ff.fad_toughness, **test)
    notes = [*solution.notes, *solution.trend(np.log(sizes), "the crack size")]
    if "sigma_coh" not in solution.values and (stresses > _NEAR_COLLAPSE * strengths).any():
        notes.append(
            f"a test broke at over {_NEAR_COLLAPSE} of the cohesive strength, where an error "
            "in the stress is magnified in its toughness and tends to raise the mean."
        )
    return Fit(
        solution.estimates(),
        math.sqrt(np.sum(residuals**2) / spare) if spare else math.nan,
        points,
        statistics={"worst_stress_error": float(np.abs(fitted / stresses - 1).max())},
        notes=tuple(notes),
        working=tuple(working),
    )


def failure_curve(fit: Fit, diagram: Diagram | None) -> tuple[Array, Array]:
    """Stresses, and K_I at failure. Without a diagram the cohesive strength is constant."""
    strengths, k_mat = fit.points["sigma_coh"], fit["k_mat"].value
    if diagram:
        stresses = np.linspace(0, 1.5 * strengths.max(), 1500)
        return stresses, k_mat * np.array([diagram.limit(each) for each in stresses.tolist()])
    stresses = np.linspace(0, strengths[0], 500)
    return stresses, k_mat * ff.fad_crack(stresses, strengths[0], invalid="nan")


def _mean(sizes: Array, stresses: Array, strengths: Array, y: Array) -> Solution:
    fault = "sigma reaches the cohesive strength, so the test says nothing of the toughness"
    require(stresses < strengths, fault)
    each = ff.fad_toughness(stresses, sizes, strengths, y)
    mean = float(each.mean())
    unknown = Unknown("k_mat", mean, "MPa*m^0.5")
    return solve(lambda k_mat: (each - k_mat) / mean, [unknown], remedy="check the units")


def _with_cohesive_strength(sizes: Array, stresses: Array, y: Array) -> Solution:
    def residuals(k_mat: float, sigma_coh: float) -> Array:
        return np.log(stresses / ff.fad_failure_stress(sizes, k_mat, sigma_coh, y, invalid="nan"))

    largest = float(ff.stress_intensity_factor(stresses, sizes, y).max())
    unknowns = [
        Unknown("k_mat", largest, "MPa*m^0.5"),
        Unknown("sigma_coh", 1.5 * float(stresses.max()), "MPa"),
    ]
    return solve(residuals, unknowns, remedy="give sigma_y, or test a wider range of cracks")
