"""What the part can take: the critical participation after deterioration and residual stress."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import fracture_formulas as ff
from critical_energy.analysis.working import Working
from critical_energy.support import catalogue
from critical_energy.support.errors import InputError

Entries = Sequence[Mapping[str, float | None]]

CAUSES: dict[str, Callable[..., Any]] = {
    "fatigue": ff.cyclic_damage,
    "creep": ff.creep_damage,
    "corrosion": ff.corrosion_damage,
    "vibration": ff.vibration_damage,
    "crack": ff.crack_damage,
}


def deteriorations(
    known: Sequence[float],
    causes: Mapping[str, Entries],
    alphas: Mapping[str, float],
    working: Working,
) -> dict[str, float]:
    """Each deterioration under a name such as "fatigue.1". `alphas` has the α of each cause."""
    found = {}
    for number, value in enumerate(known, 1):
        if not 0 <= value <= 1:
            raise InputError(f"damage = {value:g}, but a deterioration lies between 0 and 1")
        found[f"damage.{number}"] = float(value)
    for cause, entries in causes.items():
        for number, entry in enumerate(entries, 1):
            given = {name: value for name, value in entry.items() if value is not None}
            name = f"{cause}.{number}"
            found[name] = _by_cause(name, _function(cause, given), given, alphas[cause], working)
    return found


def _function(cause: str, given: Mapping[str, float]) -> Callable[..., Any]:
    has_length = cause == "crack" and given.keys() & {"c", "c_cr"}
    return ff.surface_crack_damage if has_length else CAUSES[cause]


def _by_cause(
    name: str,
    function: Callable[..., Any],
    given: Mapping[str, float],
    alpha: float,
    working: Working,
) -> float:
    wanted = [each["name"] for each in catalogue.function(function.__name__)["arguments"]]
    exponent = {"alpha": alpha} if "alpha" in wanted else {}
    needed = [each for each in wanted if each not in exponent]
    if set(given) != set(needed):
        raise InputError(
            f"{name} takes {', '.join(needed)}, but has {', '.join(given) or 'nothing'}"
        )
    try:
        return working.call(f"Deterioration by {name}", function, **given, **exponent)
    except ff.DomainError as error:
        raise InputError(f"{name}: {error}") from error


def add_up(label: str, symbol: str, terms: Mapping[str, float], working: Working) -> float:
    """The sum, as a step of the working if there is more than one term."""
    total = math.fsum(terms.values())
    if len(terms) > 1:
        named = {name.replace(".", "_"): value for name, value in terms.items()}
        working.add(label, total, "", f"{symbol} = {' + '.join(named)}", **named)
    return total


def residual_participation(
    p_res: float | None,
    sigma_res: float | None,
    sigma_cr: float | None,
    alpha: float,
    working: Working,
) -> float:
    if sigma_res is None:
        return p_res or 0.0
    if p_res is not None:
        raise InputError("give the residual stress as sigma_res or as p_res, not both")
    if sigma_cr is None:
        raise InputError("missing sigma_cr, the critical value of sigma_res")
    return working.call(
        "Participation of the residual stress",
        ff.residual_stress_participation,
        sigma_res=sigma_res,
        sigma_cr=sigma_cr,
        alpha=alpha,
    )


def critical_band(
    p_cr0: Sequence[float], damage: float, p_res: float, working: Working
) -> tuple[float, float]:
    """The critical participation of the weakest and of the strongest part."""
    if len(p_cr0) not in (1, 2):
        raise InputError("p_cr0 takes one value, or the two ends of its scatter band")
    if damage >= 1:
        # The material is destroyed, and no compressive residual stress brings it back.
        damage, p_res = 1, max(p_res, 0)
    ends = sorted(p_cr0)
    whose = [""] if len(ends) == 1 else [" of the weakest part", " of the strongest part"]
    band = [
        working.call(
            f"Critical participation{part}",
            ff.critical_participation,
            damage=damage,
            p_res=p_res,
            p_cr0=end,
        )
        for part, end in zip(whose, ends, strict=True)
    ]
    return band[0], band[-1]
