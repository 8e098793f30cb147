"""Paris' constants, from records of crack size against cycles."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from critical_energy.analysis.fit.paris import fit_paris
from critical_energy.analysis.fit.points import (
    Array,
    PointError,
    blaming_points,
    columns,
    groups_of,
    require,
    require_positive,
)
from critical_energy.analysis.fit.result import Fit
from critical_energy.analysis.growth.geometry import Geometry, geometry_named
from critical_energy.analysis.working import Working
from critical_energy.support.errors import InputError

_CYCLES_TOLERANCE = 0.05


def fit_paris_record(
    cycles: ArrayLike,
    a: ArrayLike,
    *,
    geometry: str,
    delta_sigma: float | None = None,
    sigma_max: float | None = None,
    delta_force: float | None = None,
    force_max: float | None = None,
    r: float | None = None,
    specimen: ArrayLike | None = None,
    min_growth: float = 0,
    delta_k_min: float | None = None,
    delta_k_max: float | None = None,
    delta_k_reference: float | None = None,
    **dimensions: float | None,
) -> Fit:
    """Fit `paris_rate` to readings of crack size `a`, in m, by the secant method.

    Two successive readings of a specimen give a rate at their mean size. A reading that does
    not advance on the last one used by more than `min_growth` is left out, so that the secant spans
    it. A point's "index" is that of its second reading. The statistic "cycles_ratio" is the
    cycles that the fitted law takes over the secants, divided by those measured.

    The geometry, its dimensions and the load are named as for `crack_growth_life`; `r` goes with
    `sigma_max` or `force_max`. The rest is as for `fit_paris`.
    """
    counts, sizes = columns(cycles=cycles, a=a)
    require_positive(a=sizes)
    require(counts >= 0, "cycles must not be negative")
    body = geometry_named(geometry, **dimensions)
    working = Working()
    loads = {"delta_sigma": delta_sigma, "sigma_max": sigma_max}
    loads |= {"delta_force": delta_force, "force_max": force_max}
    load = _load_range(body, loads, r, working)
    with blaming_points():
        body.check("a", sizes)
    if not min_growth >= 0:
        raise InputError("min_growth must not be negative")
    groups = groups_of(specimen, len(sizes))
    first, second, stalled = _successive_readings(counts, sizes, groups, min_growth)
    if len(first) < 2:
        raise InputError("the secant method takes at least three readings of a growing crack")
    middles = (sizes[first] + sizes[second]) / 2
    rates = (sizes[second] - sizes[first]) / (counts[second] - counts[first])
    fit = fit_paris(
        body.intensity(middles, load),
        rates,
        specimen=groups[first],
        delta_k_min=delta_k_min,
        delta_k_max=delta_k_max,
        delta_k_reference=delta_k_reference,
    )
    used = fit.points["index"]
    one, two = first[used[0]], second[used[0]]
    ends = {"a_1": sizes[one], "a_2": sizes[two]}
    working.add("First point, size", middles[used[0]], "m", "a = (a_1 + a_2)/2", **ends)
    body.show_intensity(working, "First point, range of K", float(middles[used[0]]), load)
    secant = "rate = (a_2 - a_1)/(n_2 - n_1)"
    ends |= {"n_1": counts[one], "n_2": counts[two]}
    working.add("First point, secant rate", rates[used[0]], "m/cycle", secant, **ends)
    spans = (counts[second] - counts[first])[used]
    ratio = float(np.average(np.exp(fit.points["residual"]), weights=spans))
    caution = (
        f"the fitted law takes {ratio:.3g} times the measured cycles to grow the crack. Secants "
        "between close readings are noisy, and bias the fit: try min_growth=0.25mm."
    )
    return replace(
        fit,
        statistics={**fit.statistics, "cycles_ratio": ratio},
        notes=fit.notes if abs(ratio - 1) < _CYCLES_TOLERANCE else (*fit.notes, caution),
        points={**fit.points, "index": second[used], "a": middles[used]},
        left_out=stalled | {int(second[at]): why for at, why in fit.left_out.items()},
        working=(*working, *fit.working),
    )


def _load_range(
    body: Geometry, loads: Mapping[str, float | None], r: float | None, working: Working
) -> float:
    whole, peak = f"delta_{body.load}", f"{body.load}_max"
    given = {name: load for name, load in loads.items() if load is not None}
    if list(given) not in ([whole], [peak]) or (peak in given and r is None):
        raise InputError(f"give the load of this geometry as {whole}, or as {peak} and r")
    ((name, load),) = given.items()
    if not 0 < load < np.inf:
        raise InputError(f"{name} must be above zero")
    if r is not None and not -np.inf < r < 1:
        raise InputError("r must be below 1")
    if r is None or name == whole:
        return load
    formula = f"{whole} = {peak}*(1 - r)"
    return working.add("Range of the load", load * (1 - r), body.load_unit, formula, r=r, **given)


def _successive_readings(
    counts: Array, sizes: Array, groups: NDArray[np.intp], min_growth: float
) -> tuple[NDArray[np.intp], NDArray[np.intp], dict[int, str]]:
    """The indices at the two ends of each secant, and the readings passed over."""
    first, second, stalled = [], [], {}
    for group in dict.fromkeys(groups.tolist()):
        own = np.flatnonzero(groups == group)
        last, *later = (own[::-1] if np.all(np.diff(counts[own]) < 0) else own).tolist()
        for at in later:
            if counts[at] < counts[last]:
                fault = "the cycles go down. If another specimen starts here, give `specimen`"
                raise PointError(fault, at)
            if sizes[at] - sizes[last] > min_growth and counts[at] > counts[last]:
                first.append(last)
                second.append(last := at)
            else:
                stalled[at] = (
                    "too little growth" if min_growth else "no advance on an earlier reading"
                )
    return np.array(first, np.intp), np.array(second, np.intp), stalled
