"""Matvienko's failure curve, and the stress at which a load line meets it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import fracture_formulas as ff
from critical_energy.analysis.scalars import root
from critical_energy.support.errors import InputError

STATES = ("plane-stress", "plane-strain")


@dataclass(frozen=True)
class Diagram:
    """The curve of a crack, or of a notch if there is a `k_t`."""

    sigma_y: float
    state: str = "plane-stress"
    nu: float = 0.3
    biaxiality: float = -1.0
    k_t: float | None = None

    def __post_init__(self) -> None:
        if self.state not in STATES:
            raise InputError(f"state must be {' or '.join(STATES)}, not {self.state!r}")
        # Refuses a bad argument by name, which the search for a root would take for failure.
        ff.cohesive_strength_biaxial_plane_strain(self.sigma_y, 0.0, self.biaxiality, self.nu)
        if self.k_t is not None and not self.k_t > 1:
            raise InputError(f"k_t = {self.k_t:.6g}, but a notch has k_t > 1")

    def strength_law(self) -> tuple[Callable[..., Any], dict[str, float]]:
        """The function for the cohesive strength, and its arguments besides the stress."""
        constants = {"sigma_y": self.sigma_y, "biaxiality": self.biaxiality}
        if self.state == "plane-stress":
            return ff.cohesive_strength_biaxial_plane_stress, constants
        return ff.cohesive_strength_biaxial_plane_strain, constants | {"nu": self.nu}

    def cohesive_strength(self, sigma: float) -> float:
        """NaN where the T-stress alone makes the zone yield."""
        law, constants = self.strength_law()
        return float(law(sigma=sigma, **constants, invalid="nan"))

    def limit(self, sigma: float) -> float:
        """K_r at failure: infinite where a notch cannot fail, and NaN past the diagram's end."""
        sigma_coh = self.cohesive_strength(sigma)
        if self.k_t is None:
            return float(ff.fad_crack(sigma, sigma_coh, invalid="nan"))
        if self.k_t * sigma <= sigma_coh:
            return math.inf
        return float(ff.fad_notch(sigma, sigma_coh, self.k_t, invalid="nan"))


def crossing(limit: Callable[[float], float], slope: float, scale: float) -> float:
    """The stress at which the line K_r = slope σ leaves a falling curve, or passes its end."""

    def margin(sigma: float) -> float:
        allowed = limit(sigma)
        if not allowed > 0:
            return -1.0
        return math.pi / 4 - math.atan2(slope * sigma, allowed)

    high = min(scale, 1 / slope) if slope else scale
    while margin(high) > 0:
        high *= 2
    return root(margin, 0.0, high)


def cohesive_strength(
    sigma: Any, sigma_y: float, state: str = "plane-stress", nu: float = 0.3, biaxiality: float = -1
) -> Any:
    """The cohesive strength at one applied stress or at an array of them."""
    law, constants = Diagram(sigma_y, state, nu, biaxiality).strength_law()
    return law(sigma=sigma, **constants)


def failure_stress(
    *,
    a: float,
    k_mat: float,
    sigma_y: float,
    width: float | None = None,
    state: str = "plane-stress",
    nu: float = 0.3,
    biaxiality: float = -1,
) -> float:
    """The gross stress at which a centre crack of half length `a` fails."""
    y = 1.0 if width is None else ff.centre_crack_factor(a / width)
    slope = float(ff.stress_intensity_factor(1.0, a, y)) / k_mat
    return crossing(Diagram(sigma_y, state, nu, biaxiality).limit, slope, sigma_y)
