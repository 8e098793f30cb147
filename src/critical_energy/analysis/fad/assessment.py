"""Place a cracked or notched plate on the diagram, and find the stress at which it fails."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import fracture_formulas as ff
from critical_energy.analysis.fad.diagram import Diagram, crossing
from critical_energy.analysis.fad.sintap import SintapAssessment, SintapCurve
from critical_energy.analysis.scalars import at_most_one, check_within_plate, positive, single
from critical_energy.analysis.working import Step, Working
from critical_energy.support.errors import InputError


@dataclass(frozen=True)
class FadAssessment:
    """`sigma_coh` and `k_r_limit` are those at the applied stress, and NaN past their end.

    `k_r_limit` is infinite where a notch is too blunt to fail. `acceptable` says that the point
    is inside Matvienko's diagram. `sintap` has SINTAP's own answer, which takes a notch as a crack.
    """

    acceptable: bool
    reserve_factor: float
    failure_stress: float
    stress_ratio: float
    k_i: float
    k_r: float
    k_r_limit: float
    sigma_coh: float
    sintap: SintapAssessment
    working: tuple[Step, ...]
    notes: tuple[str, ...]
    _curves: tuple[Diagram, SintapCurve] = field(repr=False)

    def curves_at(self, sigma: float) -> tuple[float, float]:
        """K_r at failure under any stress, on Matvienko's curve and on SINTAP's."""
        return self._curves[0].limit(sigma), self._curves[1].limit(sigma)


def assess_fad(
    *,
    sigma: float,
    a: float,
    k_mat: float,
    sigma_y: float,
    width: float | None = None,
    y: float | None = None,
    k_t: float | None = None,
    notch_radius: float | None = None,
    state: str = "plane-stress",
    nu: float = 0.3,
    biaxiality: float | None = None,
    load_biaxiality: float | None = None,
    sigma_u: float | None = None,
    modulus: float | None = None,
) -> FadAssessment:
    """Assess a crack or a U-notch by Matvienko's diagram. Numbers are in MPa, m and MPa√m.

    The arguments are those of `critical-energy assess method=fad`. Bad input raises a ValueError.

    >>> result = assess_fad(sigma=150, a=0.01, k_mat=50, sigma_y=350)
    >>> result.acceptable, round(result.failure_stress, 1)
    (True, 231.1)
    """
    sigma, a = positive("sigma", sigma), positive("a", a)
    k_mat, sigma_y = positive("k_mat", k_mat), positive("sigma_y", sigma_y)
    at_most_one(width=width, y=y)
    at_most_one(k_t=k_t, notch_radius=notch_radius)
    at_most_one(biaxiality=biaxiality, load_biaxiality=load_biaxiality)
    working = Working()

    factor, cracked_fraction = _geometry(a, width, y, working)
    k_i = working.call("Stress intensity", ff.stress_intensity_factor, sigma=sigma, a=a, y=factor)
    k_r = working.add("Toughness ratio", k_i / k_mat, "", "k_r = k_i/k_mat", k_i=k_i, k_mat=k_mat)
    if not 0 < k_r / sigma < math.inf:
        raise InputError("sigma, a and k_mat give a K_r beyond the range of floating point")
    if notch_radius is not None:
        k_t = _concentration(k_i, sigma, positive("notch_radius", notch_radius), working)
    diagram = Diagram(
        sigma_y,
        state,
        single("nu", nu),
        _biaxiality(biaxiality, load_biaxiality, working),
        None if k_t is None else single("k_t", k_t),
    )
    _show_curve(diagram, sigma, working)
    failure = crossing(diagram.limit, k_r / sigma, sigma_y)
    working.add("Failure stress, where the load line meets the curve", failure, "MPa", "sigma_c")
    reserve = working.add(
        "Reserve factor", failure / sigma, "", "f = sigma_c/sigma", sigma_c=failure, sigma=sigma
    )

    mu = None
    if modulus is not None:
        modulus = positive("modulus", modulus)
        mu = working.call("SINTAP's μ", ff.sintap_mu, sigma_y=sigma_y, modulus=modulus)
    tensile = sigma_y if sigma_u is None else positive("sigma_u", sigma_u)
    sintap = SintapCurve(sigma_y, tensile, cracked_fraction, mu)
    comparison = sintap.assess(sigma, k_r / sigma, working)

    notes = [
        *_limits_of_the_model(diagram, failure, comparison.l_r * reserve),
        *_bluntness(notch_radius, a),
        *_assumptions(y=y, sigma_u=sigma_u, modulus=modulus),
    ]
    return FadAssessment(
        acceptable=sigma < failure,
        reserve_factor=reserve,
        failure_stress=failure,
        stress_ratio=sigma / sigma_y,
        k_i=k_i,
        k_r=k_r,
        k_r_limit=diagram.limit(sigma),
        sigma_coh=diagram.cohesive_strength(sigma),
        sintap=comparison,
        working=tuple(working),
        notes=tuple(notes),
        _curves=(diagram, sintap),
    )


def _geometry(
    a: float, width: float | None, y: float | None, working: Working
) -> tuple[float, float]:
    """The geometry factor, and the fraction of the width that is cracked."""
    if width is None:
        return 1.0 if y is None else positive("y", y), 0.0
    width = positive("width", width)
    check_within_plate("a", a, width)
    factor = working.call("Geometry factor", ff.centre_crack_factor, a_over_w=a / width)
    return factor, 2 * a / width


def _concentration(k_i: float, sigma: float, radius: float, working: Working) -> float:
    arguments = {"k_i": k_i, "sigma": sigma, "rho": radius}
    if math.isnan(ff.notch_stress_concentration(**arguments, invalid="nan")):
        raise InputError(f"notch_radius = {radius:.6g} m, but it must be far below the size a")
    return working.call("Stress concentration", ff.notch_stress_concentration, **arguments)


def _biaxiality(ratio: float | None, of_load: float | None, working: Working) -> float:
    if ratio is not None:
        return single("biaxiality", ratio)
    of_load = 0.0 if of_load is None else single("load_biaxiality", of_load)
    return working.call("Biaxiality ratio", ff.centre_crack_biaxiality, load_biaxiality=of_load)


def _show_curve(diagram: Diagram, sigma: float, working: Working) -> None:
    if math.isnan(diagram.cohesive_strength(sigma)):
        return
    law, constants = diagram.strength_law()
    sigma_coh = working.call("Cohesive strength", law, sigma=sigma, **constants)
    if math.isfinite(diagram.limit(sigma)):
        notch = {} if diagram.k_t is None else {"k_t": diagram.k_t}
        curve = ff.fad_notch if notch else ff.fad_crack
        working.call("The curve at that stress", curve, sigma=sigma, sigma_coh=sigma_coh, **notch)


def _limits_of_the_model(diagram: Diagram, failure: float, l_r: float) -> Iterator[str]:
    if l_r > 1:
        yield (
            f"the net section yields at {failure / l_r:.6g} MPa, before the failure stress. "
            "Matvienko's diagram does not check for plastic collapse; SINTAP's does."
        )
    if math.isnan(diagram.cohesive_strength(failure * (1 + 1e-12))):
        yield "the failure stress is the one at which the T-stress alone makes the plate yield."
    if diagram.k_t is not None:
        yield "SINTAP's curve treats the notch as a crack."


def _bluntness(radius: float | None, a: float) -> Iterator[str]:
    # From here on, K_t is a tenth or more below that of an ellipse with the same radius.
    if radius is not None and radius > a / 20:
        yield "the notch is not slender, so k_t comes out low, which is unsafe: give k_t itself."


def _assumptions(*, y: float | None, sigma_u: float | None, modulus: float | None) -> Iterator[str]:
    if y is not None:
        yield "with y in place of width, SINTAP's load ratio is that of the gross section."
    if sigma_u is None:
        yield "without sigma_u, SINTAP's curve is cut off at yield."
    if modulus is None:
        yield "without modulus, SINTAP's curve is its lowest, with μ = 0.6."


def outline(result: FadAssessment, which: int, sigma_y: float) -> tuple[list[float], list[float]]:
    """σ/σ_Y and K_r along one of `curves_at`. They crowd towards its end, where it drops to 0."""

    def limit(ratio: float) -> float:
        return result.curves_at(ratio * sigma_y)[which]

    end = crossing(limit, 0.0, 1.0)
    ratios = [end * (1 - 1e-12) * math.sin(at / 599 * math.pi / 2) for at in range(600)]
    return [*ratios, end], [*map(limit, ratios), 0.0]
