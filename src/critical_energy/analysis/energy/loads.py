"""The participation of each load: static stresses, cycles, and the three modes of a crack."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypedDict

import fracture_formulas as ff
from critical_energy.analysis.working import Working
from critical_energy.support.errors import InputError, suggestion


class Loads(TypedDict, total=False):
    """The loads, and the critical values that they are measured against. None is as if absent."""

    sigma: float | None
    sigma_transverse: float | None
    sigma_cr: float | None
    tau: float | None
    tau_t: float | None
    tau_cr: float | None
    sigma_a: float | None
    sigma_m: float | None
    sigma_max: float | None
    sigma_min: float | None
    sigma_f: float | None
    sigma_m_cr: float | None
    tau_a: float | None
    tau_m: float | None
    tau_f: float | None
    tau_m_cr: float | None
    k_i: float | None
    k_ii: float | None
    k_iii: float | None
    k_ic: float | None
    k_iic: float | None
    k_iiic: float | None
    a: float | None
    theta: float | None
    y: float | None
    y_ii: float | None
    y_iii: float | None


@dataclass(frozen=True)
class Participation:
    """A load's share of the critical energy: its `ratio` to its critical value, to a power.

    Both `value` and `ratio` are negative for a load that opposes the failure.
    """

    load: str
    value: float
    ratio: float
    exponent: float


@dataclass(frozen=True)
class _Kind:
    label: str
    critical: str
    function: Callable[..., Any]
    arguments: tuple[str, str, str]  # the function's names for load, critical value and exponent
    is_signed: bool = False


_NORMAL = ff.participation, ("sigma", "sigma_cr", "alpha")
_SHEAR = ff.shear_participation, ("tau", "tau_cr", "alpha_1")
_KINDS = {
    "sigma": _Kind("the normal stress", "sigma_cr", *_NORMAL),
    "sigma_transverse": _Kind("the transverse stress", "sigma_cr", *_NORMAL),
    "tau": _Kind("the shear stress", "tau_cr", *_SHEAR),
    "tau_t": _Kind("the tearing shear stress", "tau_cr", *_SHEAR),
    "sigma_a": _Kind("the stress amplitude", "sigma_f", *_NORMAL),
    "sigma_m": _Kind(
        "the mean stress",
        "sigma_m_cr",
        ff.mean_stress_participation,
        ("sigma_m", "sigma_m_cr", "alpha"),
        is_signed=True,
    ),
    "tau_a": _Kind("the shear amplitude", "tau_f", *_SHEAR),
    "tau_m": _Kind("the mean shear stress", "tau_m_cr", *_SHEAR),
    "k_i": _Kind("mode I", "k_ic", ff.mode_i_participation, ("k_i", "k_ic", "alpha"), True),
    "k_ii": _Kind("mode II", "k_iic", ff.mode_ii_participation, ("k_ii", "k_iic", "alpha_1")),
    "k_iii": _Kind("mode III", "k_iiic", ff.mode_iii_participation, ("k_iii", "k_iiic", "alpha_1")),
}
_REMOTE = ("sigma", "sigma_transverse", "tau", "tau_t")
_GEOMETRY = ("theta", "y", "y_ii", "y_iii")
_POSITIVE = {"y", "y_ii", "y_iii", *(kind.critical for kind in _KINDS.values())}
_NONNEGATIVE = {"a", "sigma_a", "tau_a"}
AS_DAMAGE = "To count a crack as a deterioration, give it as crack.1.a and crack.1.a_cr."


def checked(loads: Mapping[str, Any]) -> dict[str, float]:
    """The values that are given, each refused under the user's own name if out of range."""
    for name in loads:
        if name not in Loads.__annotations__:
            raise InputError(f"unknown name {name!r}.{suggestion(name, Loads.__annotations__)}")
    given = {name: float(value) for name, value in loads.items() if value is not None}
    for name, value in given.items():
        if not math.isfinite(value):
            raise InputError(f"{name} = {value}, but it must be finite")
        if name in _POSITIVE and value <= 0:
            raise InputError(f"{name} = {value:g}, but it must be positive")
        if name in _NONNEGATIVE and value < 0:
            raise InputError(f"{name} = {value:g}, but it cannot be negative")
    return given


def participations(
    given: Mapping[str, float], exponents: Mapping[str, float], working: Working, notes: list[str]
) -> tuple[Participation, ...]:
    """`exponents` holds alpha and alpha_1."""
    values = {**given, **_cycle(given, working)}
    if "a" in given:
        values |= _intensities(given, working)
        # These stresses load the crack. They also count on their own if a strength is given.
        uncounted = [x for x in _REMOTE if x in values and _KINDS[x].critical not in values]
        values = {name: value for name, value in values.items() if name not in uncounted}
    elif unused := [name for name in _GEOMETRY if name in given]:
        raise InputError(f"{unused[0]} describes a crack, so its size a is needed too")

    found = []
    for name, kind in _KINDS.items():
        if name not in values or (values[name] == 0 and kind.critical not in values):
            continue
        if kind.critical not in values:
            advice = f". {AS_DAMAGE}" if "a" in given and name == "k_i" else ""
            raise InputError(f"missing {kind.critical}, the critical value of {name}{advice}")
        load = values[name] if kind.is_signed else abs(values[name])
        alpha = exponents[kind.arguments[2]]
        arguments = dict(zip(kind.arguments, (load, values[kind.critical], alpha), strict=True))
        label = f"Participation of {kind.label}, {name} against {kind.critical}"
        value = working.call(label, kind.function, **arguments)
        found.append(Participation(name, value, load / values[kind.critical], alpha + 1))
    if not found and not values.keys() & _KINDS.keys():
        raise InputError(
            "there is no load. Give sigma or tau (static), sigma_a or tau_a (cyclic), "
            "or k_i, k_ii or k_iii (mixed mode), each with its critical value"
        )
    notes.extend(_cautions(values))
    return tuple(found)


def _cycle(given: Mapping[str, float], working: Working) -> dict[str, float]:
    ends = {name: given[name] for name in ("sigma_max", "sigma_min") if name in given}
    if not ends:
        return {}
    if len(ends) == 1 or given.keys() & {"sigma_a", "sigma_m"}:
        raise InputError("give a cycle as sigma_max and sigma_min, or as sigma_a and sigma_m")
    return {
        "sigma_a": working.call("Stress amplitude", ff.stress_amplitude, **ends),
        "sigma_m": working.call("Mean stress", ff.mean_stress, **ends),
    }


def _intensities(given: Mapping[str, float], working: Working) -> dict[str, float]:
    if twice := [name for name in ("k_i", "k_ii", "k_iii") if name in given]:
        raise InputError(f"give either {twice[0]}, or the crack size a with its stresses")
    if not given.keys() & _REMOTE:
        raise InputError(f"a crack of size a needs a static sigma, tau or tau_t. {AS_DAMAGE}")
    normal, sliding = _on_the_crack(given, working)
    a, y, found = given["a"], given.get("y", 1.0), {}
    if normal is not None:
        size = working.call("Mode I", ff.stress_intensity_factor, sigma=abs(normal), a=a, y=y)
        found["k_i"] = size
        if normal < 0:
            found["k_i"] = working.add("The stress closes the crack", -size, "MPa*m^0.5", "k_i")
    for mode, stress, function in (
        ("ii", sliding, ff.mode_ii_stress_intensity),
        ("iii", given.get("tau_t"), ff.mode_iii_stress_intensity),
    ):
        if stress is not None:
            found[f"k_{mode}"] = working.call(
                f"Mode {mode.upper()}", function, tau=abs(stress), a=a, y=given.get(f"y_{mode}", y)
            )
    return found


def _on_the_crack(
    given: Mapping[str, float], working: Working
) -> tuple[float | None, float | None]:
    """The normal stress and the in-plane shear stress, where there is one."""
    theta = given.get("theta", 0.0)
    if theta == 0:
        only_transverse = 0.0 if "sigma_transverse" in given else None
        return given.get("sigma", only_transverse), given.get("tau")
    if abs(theta) > math.pi:
        raise InputError(
            f"theta = {theta:g} rad is more than half a turn. For degrees write {theta:g}deg"
        )
    if given.get("tau") or not given.keys() & {"sigma", "sigma_transverse"}:
        raise InputError(
            "theta is measured from the principal stress: give an inclined crack's load as sigma "
            "and sigma_transverse, without tau"
        )
    remote = {name: given.get(name, 0.0) for name in ("sigma", "sigma_transverse")}
    return (
        working.call(
            "Stress normal to the crack", ff.inclined_normal_stress, theta=theta, **remote
        ),
        working.call(
            "Shear stress along the crack", ff.inclined_shear_stress, theta=theta, **remote
        ),
    )


def _cautions(values: Mapping[str, float]) -> Iterator[str]:
    for name in ("sigma", "sigma_transverse"):
        if values.get(name, 0) < 0:
            yield f"{name} counts by its size, so sigma_cr must be the strength in compression."
    if values.get("sigma_m", 0) < 0:
        yield "A compressive mean stress is taken as a relief. Crushing is not checked."
    if values.get("k_i", 0) < 0:
        yield "A closing K_I is taken as a relief, to which the criterion sets no limit."
    if values.get("k_i", 0) > 0 and not values.keys() & {"sigma", "sigma_transverse", "sigma_m"}:
        yield (
            "The remote stress has no participation of its own here, which is unsafe near the "
            "strength. It counts if both sigma and sigma_cr are given."
        )
