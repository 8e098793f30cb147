"""Coffin's constant in Kornev's step-wise model, from measured growth rates."""

import numpy as np
from numpy.typing import ArrayLike

import fracture_formulas as ff
from critical_energy.analysis.fit.points import columns, require, require_positive
from critical_energy.analysis.fit.regression import Unknown, solve
from critical_energy.analysis.fit.result import Fit
from critical_energy.analysis.stepwise.life import structure_size_of
from critical_energy.analysis.working import Working
from critical_energy.support.errors import InputError

_USUAL_RANGE = 0.2, 1.0


def fit_coffin(
    rate: ArrayLike,
    a: ArrayLike,
    sigma_max: ArrayLike,
    *,
    sigma_y: float,
    plastic_margin: float,
    k_ic: float | None = None,
    structure_size: float | None = None,
    nu: float = 0.3,
    width: ArrayLike | None = None,
    relative_error: float | None = None,
) -> Fit:
    """Fit `kornev_rate` to rates measured on centre cracks. One rate gives Kornev's Eq. 12.

    Parameters
    ----------
    rate, a, sigma_max
        The advance of one tip in m/cycle, the half length in m, and the peak stress in MPa.
    relative_error
        The relative standard deviation of a rate, if it is known.

    The rest is as for `kornev_life`.

    Returns
    -------
    Fit
        With the constant "coffin". Its points have each rate's own "coffin".
    """
    named = {"rate": rate, "a": a, "sigma_max": sigma_max, "width": 1 if width is None else width}
    rates, sizes, stresses, widths = columns(**named)
    require_positive(rate=rates, a=sizes, sigma_max=stresses, width=widths)
    require(stresses < sigma_y, "sigma_max must be below sigma_y")
    working = Working()
    limit = working.call(
        "Strain limit", ff.kornev_strain_limit, plastic_margin=plastic_margin, nu=nu
    )
    r = structure_size_of(structure_size, k_ic, sigma_y, limit, working)
    # Kornev measures lengths in r, and his rate is that of the full length.
    rate_bar, l_bar, sigma_bar = 2 * rates / r, sizes / r, stresses / sigma_y
    fraction = np.zeros(len(sizes)) if width is None else 2 * sizes / widths
    require(fraction < 1, "a, the half length, must be less than half the width")
    strain = ff.kornev_zone_strain(sigma_bar, l_bar, fraction, invalid="nan")
    require(strain < limit, "by the model, this crack breaks the plate in one loading")
    require(strain > 0, "by the model, this crack is below the threshold and does not grow")
    each = ff.kornev_coffin_constant(
        rate_bar, sigma_bar, l_bar, strain, limit, fraction, invalid="nan"
    )
    if not np.isfinite(each).any():
        raise InputError("no constant gives so high a rate: it is over one jump in every cycle")
    solution = solve(
        lambda coffin: np.log(
            rate_bar / ff.kornev_rate(sigma_bar, l_bar, limit, coffin, fraction, invalid="nan")
        ),
        [Unknown("coffin", float(np.nanmedian(each)))],
        remedy="the rates are about one jump in every cycle",
        relative_error=relative_error,
    )
    at = int(np.argmax(np.isfinite(each)))
    plate = {"sigma_bar": sigma_bar[at], "l_bar": l_bar[at], "cracked_fraction": fraction[at]}
    working.add("First rate", rate_bar[at], "", "rate_bar = 2*rate/r", rate=rates[at], r=r)
    working.call("Its zone strain", ff.kornev_zone_strain, **plate)
    strains = {"zone_strain": strain[at], "strain_limit": limit}
    working.call(
        "Its constant", ff.kornev_coffin_constant, rate_bar=rate_bar[at], **plate, **strains
    )
    points = {
        "index": np.arange(len(rates)),
        "a": sizes,
        "sigma_max": stresses,
        "rate": rates,
        "fitted_rate": rates * np.exp(-solution.residuals),
        "coffin": each,
        "residual": solution.residuals,
    }
    notes = [*solution.notes, *solution.trend(np.log(sizes), "the crack size")]
    low, high = _USUAL_RANGE
    if not low <= round(solution.values["coffin"], 6) <= high:
        notes.append(f"Kornev gives Coffin's constant the range {low:g} to {high:g}.")
    statistics = {"structure_size": r}
    constants = solution.estimates()
    return Fit(constants, solution.scatter, points, statistics, {}, tuple(notes), tuple(working))
