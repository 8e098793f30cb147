"""Paris' constants, from growth rates."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

import fracture_formulas as ff
from critical_energy.analysis.fit.points import Array, columns, groups_of, require_positive
from critical_energy.analysis.fit.regression import Unknown, solve
from critical_energy.analysis.fit.result import Fit
from critical_energy.analysis.working import Working
from critical_energy.support import catalogue
from critical_energy.support.errors import InputError

_OUT_OF_RANGE = "outside the chosen range of ΔK"


def fit_paris(
    delta_k: ArrayLike,
    rate: ArrayLike,
    *,
    specimen: ArrayLike | None = None,
    delta_k_min: float | None = None,
    delta_k_max: float | None = None,
    delta_k_reference: float | None = None,
) -> Fit:
    """Fit `paris_rate` to growth rates, by least squares on their logarithms.

    Parameters
    ----------
    delta_k, rate
        The points, in MPa√m and m/cycle. A rate of zero or less is left out.
    specimen
        A label for each point. With three specimens or more, the intervals allow for the scatter
        between them.
    delta_k_min, delta_k_max
        Only points in this range are used.
    delta_k_reference
        Where to report the fitted rate: by default at the geometric mean of the points.

    Returns
    -------
    Fit
        With the constants "c", "m" and "rate_at_reference".
    """
    ranges, rates = columns(delta_k=delta_k, rate=rate)
    require_positive(delta_k=ranges)
    groups = groups_of(specimen, len(rates))
    left_out = _outside(ranges, delta_k_min, delta_k_max)
    left_out |= dict.fromkeys(np.flatnonzero(rates <= 0).tolist(), "the rate is not above zero")
    used = np.setdiff1d(np.arange(len(rates)), list(left_out)).astype(np.intp)
    if left_out and len(used) < 2:
        raise InputError(
            f"{len(used)} of the {len(rates)} points have a rate above zero and a ΔK in the chosen "
            f"range: their ΔK runs from {ranges.min():.4g} to {ranges.max():.4g} MPa√m"
        )
    fit = _fit(ranges[used], rates[used], groups[used], delta_k_reference)
    return replace(fit, points={"index": used, **fit.points}, left_out=left_out)


def _outside(ranges: Array, low: float | None, high: float | None) -> dict[int, str]:
    low, high = -np.inf if low is None else low, np.inf if high is None else high
    if not low < high:
        raise InputError(f"delta_k_min = {low:g} is not below delta_k_max = {high:g}")
    return dict.fromkeys(np.flatnonzero((ranges < low) | (ranges > high)).tolist(), _OUT_OF_RANGE)


def _fit(ranges: Array, rates: Array, groups: NDArray[np.intp], reference: float | None) -> Fit:
    remedy = "they need points at different ΔK, and a rate that rises with it"
    x, y = np.log(ranges), np.log(rates)
    # The straight line on log axes is only the start: the law itself is what is fitted.
    slope = np.cov(x, y, bias=True)[0, 1] / x.var() if np.ptp(x) > 1e-9 else 0
    if not 0 < slope < 100:
        raise InputError(f"the data do not determine c and m: {remedy}")
    units = {a["name"]: a["unit"] for a in catalogue.function("paris_rate")["arguments"]}
    solution = solve(
        lambda c, m: y - np.log(ff.paris_rate(delta_k=ranges, c=c, m=m, invalid="nan")),
        [
            Unknown("c", np.exp(y.mean() - slope * x.mean()), units["c"]),
            Unknown("m", slope, is_scale=False),
        ],
        remedy=remedy,
        groups=groups,
    )
    at = float(np.exp(x.mean()) if reference is None else reference)
    if not at > 0:
        raise InputError("delta_k_reference must be above zero")
    working = Working()
    working.call("Fitted rate at the reference", ff.paris_rate, delta_k=at, **solution.values)
    rate = solution.derived(lambda c, m: ff.paris_rate(delta_k=at, c=c, m=m), "m/cycle")
    notes = [*solution.notes, *solution.trend(x, "ΔK")]
    if not ranges.min() <= at <= ranges.max():
        notes.append("the reference ΔK is outside the data, so its rate is an extrapolation.")
    points = {
        "delta_k": ranges,
        "rate": rates,
        "fitted_rate": ff.paris_rate(
            delta_k=ranges, c=solution.values["c"], m=solution.values["m"]
        ),
        "residual": solution.residuals,
    }
    statistics = {
        "delta_k_lowest": float(ranges.min()),
        "delta_k_highest": float(ranges.max()),
        "delta_k_reference": at,
        "specimens": len(np.unique(groups)),
    }
    constants = solution.estimates() | {"rate_at_reference": rate}
    return Fit(constants, solution.scatter, points, statistics, {}, tuple(notes), tuple(working))
