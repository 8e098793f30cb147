"""Compare the total participation of the loads with the critical participation."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Literal, Unpack

from critical_energy.analysis.energy import capacity
from critical_energy.analysis.energy.capacity import Entries
from critical_energy.analysis.energy.load_factor import load_factor
from critical_energy.analysis.energy.loads import Loads, Participation, checked, participations
from critical_energy.analysis.working import Step, Working
from critical_energy.support.errors import InputError

State = Literal["subcritical", "critical", "supercritical"]

# The α that gives Faupel's exponents, 1.5 and 1. A static load takes the material's.
RATES = {"static": None, "rapid": 0.5, "shock": 0.0}
_ROUNDING = 1e-9


@dataclass(frozen=True)
class EnergyAssessment:
    """`state`, `p_cr` and `load_factor` are those of the weakest part of the scatter band.

    The fields that end in `_strongest` are those of its other end. `acceptable` says that the
    weakest part is subcritical, and that its load factor is at least the safety factor.
    """

    state: State
    acceptable: bool
    load_factor: float
    p_total: float
    p_cr: float
    participations: tuple[Participation, ...]
    damage: float
    deteriorations: Mapping[str, float]
    p_res: float
    safety_factor: float
    state_strongest: State
    load_factor_strongest: float
    p_cr_strongest: float
    working: tuple[Step, ...]
    notes: tuple[str, ...]


def assess_energy(
    *,
    alpha: float = 1.0,
    alpha_1: float | None = None,
    rate: Literal["static", "rapid", "shock"] = "static",
    damage: float | Sequence[float] = (),
    fatigue: Entries = (),
    creep: Entries = (),
    corrosion: Entries = (),
    vibration: Entries = (),
    crack: Entries = (),
    sigma_res: float | None = None,
    p_res: float | None = None,
    p_cr0: float | Sequence[float] = 1.0,
    safety_factor: float = 1.0,
    **loads: Unpack[Loads],
) -> EnergyAssessment:
    """Assess a part by the principle of critical energy. Numbers are in MPa, m, MPa√m and rad.

    The arguments are those of `critical-energy assess method=energy`. Each load that is given
    takes part, against its own critical value. A cause of deterioration is a list of dicts, such
    as `fatigue=[{"cycles": 5e4, "life": 8e5, "m": 3}]`. Bad input raises a ValueError.

    >>> result = assess_energy(sigma=80, sigma_cr=200, damage=0.36)
    >>> result.state, round(result.load_factor, 9)
    ('subcritical', 2.0)
    """
    material = {"alpha": alpha, "alpha_1": alpha if alpha_1 is None else alpha_1}
    _check(material, rate, safety_factor)
    at_rate = RATES[rate]
    exponents = material if at_rate is None else dict.fromkeys(material, at_rate)
    given, working = checked(loads), Working()
    notes: list[str] = []

    shares = participations(given, exponents, working, notes)
    terms = {f"p_{each.load}": each.value for each in shares}
    p_total = capacity.add_up("Total participation", "p_total", terms, working)

    causes = {
        "fatigue": fatigue,
        "creep": creep,
        "corrosion": corrosion,
        "vibration": vibration,
        "crack": crack,
    }
    # A crack feels the present load. The other causes acted before it, at their own pace.
    alphas = dict.fromkeys(causes, alpha) | {"crack": exponents["alpha"]}
    deteriorations = capacity.deteriorations(_listed(damage), causes, alphas, working)
    total_damage = capacity.add_up("Total deterioration", "damage", deteriorations, working)
    residual = capacity.residual_participation(
        p_res, sigma_res, given.get("sigma_cr"), alpha, working
    )
    weakest, strongest = capacity.critical_band(_listed(p_cr0), total_damage, residual, working)

    factor = load_factor(shares, weakest)
    working.add("Factor on all loads at which p_total reaches p_cr", factor, "", "load_factor")
    state = _state(p_total, weakest)
    notes += _cautions(shares, bool(crack), total_damage, residual, state, factor)
    return EnergyAssessment(
        state=state,
        acceptable=state == "subcritical" and factor >= safety_factor * (1 - _ROUNDING),
        load_factor=factor,
        p_total=p_total,
        p_cr=weakest,
        participations=shares,
        damage=total_damage,
        deteriorations=deteriorations,
        p_res=residual,
        safety_factor=safety_factor,
        state_strongest=_state(p_total, strongest),
        load_factor_strongest=load_factor(shares, strongest),
        p_cr_strongest=strongest,
        working=tuple(working),
        notes=tuple(notes),
    )


def _check(material: Mapping[str, float], rate: str, safety_factor: float) -> None:
    for name, value in material.items():
        if not 0 <= value < math.inf:
            raise InputError(f"{name} = {value:g}, but it must be finite and not negative")
    if rate not in RATES:
        raise InputError(f"rate = {rate!r} is not one of {', '.join(RATES)}")
    if not 1 <= safety_factor < math.inf:
        raise InputError(f"safety_factor = {safety_factor:g}, but it must be finite and at least 1")


def _listed(values: float | Sequence[float]) -> list[float]:
    return [float(values)] if isinstance(values, int | float | Real) else [*map(float, values)]


def _state(p_total: float, p_cr: float) -> State:
    if math.isclose(p_total, p_cr, rel_tol=_ROUNDING):
        return "critical"
    # With nothing left the part has failed already, whatever relief a closing load would give.
    return "subcritical" if max(p_total, 0) < p_cr else "supercritical"


def _cautions(
    shares: Sequence[Participation],
    has_crack_damage: bool,
    damage: float,
    p_res: float,
    state: State,
    factor: float,
) -> Iterator[str]:
    if has_crack_damage and any(each.load.startswith("k_") for each in shares):
        yield "A crack counts by its K and as a deterioration. If it is one crack, drop either."
    if damage >= 1:
        yield f"The deteriorations add up to {damage:.4g}: the material has no strength left."
    elif p_res < 0:
        yield "The compressive residual stress is taken as a gain, so it must not relax."
    elif p_res > 0:
        yield (
            "The residual stress takes part on its own. Where it acts along a load, adding the two "
            "stresses is the more severe check."
        )
    if state == "subcritical" and factor < 1:
        yield "The full load is subcritical, but the part fails on the way to it."
