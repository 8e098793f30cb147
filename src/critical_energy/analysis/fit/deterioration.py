"""Deterioration from measured strengths, by the principle of critical energy."""

import numpy as np
from numpy.typing import ArrayLike

import fracture_formulas as ff
from critical_energy.analysis.fit.points import Array, columns, require, require_positive
from critical_energy.analysis.fit.regression import Solution, Unknown, solve
from critical_energy.analysis.fit.result import Fit
from critical_energy.analysis.working import Working
from critical_energy.support.errors import InputError

_STEP = 1e-6


def fit_deterioration(
    sigma_cracked: ArrayLike,
    *,
    alpha: float,
    sigma_cr: float | None = None,
    p_cr0: float = 1,
    a: ArrayLike | None = None,
    relative_error: float | None = None,
) -> Fit:
    """Find the deterioration of each test, and one constant for them all.

    Parameters
    ----------
    sigma_cracked
        The measured strengths, in MPa.
    alpha, sigma_cr, p_cr0
        As for `critical_stress`. With crack sizes, `sigma_cr` is fitted too unless it is given.
    a
        The crack size of each test, in m.
    relative_error
        The relative standard deviation of a measured strength, if it is known.

    Returns
    -------
    Fit
        With crack sizes, the constant "a_cr" of `critical_stress_with_crack`. Without them the
        tests are repeats, and the constant is "damage". The points have "damage" and
        "damage_error", which are NaN for a test that is stronger than the sound material.
    """
    strengths, sizes = columns(sigma_cracked=sigma_cracked, a=0 if a is None else a)
    require_positive(sigma_cracked=strengths)
    require(sizes >= 0, "a must not be negative")
    law = {"alpha": alpha, "p_cr0": p_cr0}
    ff.critical_stress(1 if sigma_cr is None else sigma_cr, 0, alpha, p_cr0)  # Checks the ranges.
    if a is not None:
        solution = _against_size(strengths, sizes, sigma_cr, law, relative_error)
        notes = [*solution.notes, *solution.trend(sizes, "the crack size")]
    elif sigma_cr is not None:
        solution = _as_repeats(strengths, sigma_cr, law, relative_error)
        notes = list(solution.notes)
    else:
        raise InputError("give sigma_cr, the strength of the sound material, or the crack sizes a")
    law["sigma_cr"] = solution.values["sigma_cr"] if sigma_cr is None else sigma_cr

    def damage(strength: Array) -> Array:
        return ff.damage_from_critical_stress(
            strength, law["sigma_cr"], alpha, p_cr0, invalid="nan"
        )

    each = damage(strengths)
    slope = (damage(strengths * (1 - _STEP)) - each) / _STEP
    points = {
        "index": np.arange(len(strengths)),
        **({} if a is None else {"a": sizes}),
        "sigma_cracked": strengths,
        "fitted_sigma_cracked": strengths * np.exp(-solution.residuals),
        "damage": each,
        "damage_error": slope * np.fmax(solution.scatter, relative_error or np.nan),
        "residual": solution.residuals,
    }
    working = Working()
    if np.isfinite(each).any():
        weakest = float(strengths.min())
        working.call("Weakest test", ff.damage_from_critical_stress, sigma_cracked=weakest, **law)
    if stronger := int(np.isnan(each).sum()):
        notes.append(
            f"stronger than the sound material, and so with no deterioration of their own: "
            f"{stronger} of the {len(each)} tests."
        )
    return Fit(solution.estimates(), solution.scatter, points, {}, {}, tuple(notes), tuple(working))


def _as_repeats(
    strengths: Array, sigma_cr: float, law: dict[str, float], relative_error: float | None
) -> Solution:
    alpha, p_cr0 = law["alpha"], law["p_cr0"]
    typical = float(np.exp(np.log(strengths).mean()))
    start = ff.damage_from_critical_stress(typical, sigma_cr, alpha, p_cr0, invalid="nan")
    if np.isnan(start) and typical > 1.001 * ff.critical_stress(sigma_cr, 0, alpha, p_cr0):
        raise InputError(
            f"the measured strength, {typical:.6g} MPa, is above that of the sound material, "
            f"{ff.critical_stress(sigma_cr, 0, alpha, p_cr0):.6g} MPa: there is no deterioration"
        )
    return solve(
        lambda damage: np.log(
            strengths / ff.critical_stress(sigma_cr, damage, alpha, p_cr0, invalid="nan")
        ),
        [Unknown("damage", float(np.nan_to_num(start)), is_scale=False, low=0, high=p_cr0)],
        remedy="the strengths are too small a part of sigma_cr. Are their units the same?",
        relative_error=relative_error,
    )


def strength_curve(
    fit: Fit, sigma_cr: float | None, alpha: float, p_cr0: float
) -> tuple[Array, Array]:
    """Crack sizes up to the largest tested, and the fitted strength at each."""
    sizes, sound = np.linspace(0, fit.points["a"].max(), 200), sigma_cr or fit["sigma_cr"].value
    return sizes, ff.critical_stress_with_crack(sound, sizes, fit["a_cr"].value, alpha, p_cr0)


def _against_size(
    strengths: Array,
    sizes: Array,
    given: float | None,
    law: dict[str, float],
    relative_error: float | None,
) -> Solution:
    if not sizes.any():
        raise InputError("a_cr cannot be fitted when every crack size is zero")
    alpha, p_cr0 = law["alpha"], law["p_cr0"]

    def residuals(a_cr: float, sigma_cr: float = given or 0) -> Array:
        fitted = ff.critical_stress_with_crack(sigma_cr, sizes, a_cr, alpha, p_cr0, invalid="nan")
        return np.log(strengths / fitted)

    # Start where the longest crack does half the damage that can be borne.
    start = float(sizes.max()) / ff.crack_size_from_damage(p_cr0 / 2, 1, alpha)
    unknowns = [Unknown("a_cr", start, "m")]
    if given is None:
        unknowns.append(Unknown("sigma_cr", float(strengths.max()), "MPa"))
    remedy = "the strength must fall from sigma_cr as the crack grows"
    return solve(residuals, unknowns, remedy=remedy, relative_error=relative_error)
