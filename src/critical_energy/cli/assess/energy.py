"""`critical-energy assess method=energy`."""

import math
from collections.abc import Iterator
from dataclasses import fields
from pathlib import Path

from critical_energy.analysis.energy.assessment import RATES, EnergyAssessment, assess_energy
from critical_energy.analysis.energy.capacity import CAUSES
from critical_energy.analysis.energy.loads import AS_DAMAGE
from critical_energy.cli.common.calculation import parameter_help, print_result, quantity
from critical_energy.cli.common.plots import save_plot
from critical_energy.inputs.case import Case
from critical_energy.inputs.parameters import Blocks, Choice, Number, Numbers, Parameter
from critical_energy.support import catalogue
from critical_energy.support.errors import InputError

_STRESS, _INTENSITY = "MPa", "MPa*m^0.5"


def _optional(unit: str, **meanings: str) -> list[Parameter]:
    return [Number(name, meaning, unit, default=None) for name, meaning in meanings.items()]


def _cause(name: str, meaning: str, *more: Parameter) -> Blocks:
    arguments = catalogue.function(CAUSES[name].__name__)["arguments"]
    own = [Number.from_argument(each) for each in arguments if each["name"] != "alpha"]
    return Blocks(name, meaning, [*own, *more], default=())


_GROUPS: dict[str, list[Parameter]] = {
    "static loads": _optional(
        _STRESS,
        sigma="normal stress",
        sigma_transverse="normal stress at right angles to sigma",
        sigma_cr="critical normal stress: yield or ultimate",
        tau="shear stress",
        tau_t="out-of-plane shear stress",
        tau_cr="critical shear stress",
    ),
    "cyclic loads": _optional(
        _STRESS,
        sigma_a="stress amplitude",
        sigma_m="mean stress, negative in compression",
        sigma_max="largest stress, in place of those two",
        sigma_min="smallest stress",
        sigma_f="fully reversed fatigue strength at the required life",
        sigma_m_cr="critical mean stress",
        tau_a="shear amplitude",
        tau_m="mean shear stress",
        tau_f="fully reversed shear fatigue strength",
        tau_m_cr="critical mean shear stress",
    ),
    "mixed mode": [
        *_optional(
            _INTENSITY,
            k_i="mode I stress intensity factor, negative if closing",
            k_ii="mode II stress intensity factor",
            k_iii="mode III stress intensity factor",
            k_ic="mode I toughness",
            k_iic="mode II toughness",
            k_iiic="mode III toughness",
        ),
        *_optional("m", a="crack size, to find the K values from the static loads"),
        *_optional("rad", theta="angle between the crack's normal and sigma, else 0"),
        *_optional(
            "",
            y="geometry factor, else 1",
            y_ii="for mode II, else y",
            y_iii="for mode III, else y",
        ),
    ],
    "material and margin": [
        Number("alpha", "1/k of the power law; 1 is linear-elastic", default=1.0),
        *_optional("", alpha_1="the same for shear, else alpha"),
        Choice("rate", "loading rate", tuple(RATES), default="static"),
        Numbers("p_cr0", "P_cr(0), or its scatter band as [0.81,1]", default=(1.0,)),
        *_optional(_STRESS, sigma_res="residual stress, measured against sigma_cr"),
        *_optional("", p_res="or its participation"),
        Number("safety_factor", "on all the loads", default=1.0),
    ],
    "deterioration": [
        Numbers("damage", "known deteriorations, as 0.1 or [0.1,0.05]", default=()),
        _cause("fatigue", "blocks of earlier cycles"),
        _cause("creep", "periods of creep"),
        _cause("corrosion", "periods of uniform corrosion"),
        _cause("vibration", "vibrations"),
        _cause(
            "crack",
            "cracks that are not given by their K",
            *_optional("m", c="half length of a surface crack", c_cr="its critical value"),
        ),
    ],
}
PARAMETERS = [parameter for group in _GROUPS.values() for parameter in group]
HELP = "\n\n".join(
    parameter_help(f"method=energy, {heading}", group) for heading, group in _GROUPS.items()
)


def run(case: Case, *, as_json: bool, plot: Path | None) -> None:
    if "a_cr" in case:
        raise InputError(f"unknown name 'a_cr'. {AS_DAMAGE}")
    inputs = case.read(PARAMETERS)
    inputs.entries = [entry for entry in inputs.entries if entry.value != ()]
    result = assess_energy(**inputs.values)
    if plot:
        from critical_energy.cli.assess.energy_plot import draw

        save_plot(plot, lambda figure: draw(figure, result))
    shown = [each.name for each in fields(result) if each.name not in ("working", "notes")]
    print_result(
        "Assessment by critical energy",
        inputs,
        result.working,
        summary=_summary(result),
        fields={"method": "energy", **{name: getattr(result, name) for name in shown}},
        notes=result.notes,
        as_json=as_json,
    )


def _summary(result: EnergyAssessment) -> Iterator[str]:
    rows = {f"participation of {each.load}": quantity(each.value) for each in result.participations}
    rows["total participation"] = quantity(result.p_total)
    rows["critical participation"] = _band(result.p_cr, result.p_cr_strongest)
    rows["load factor to failure"] = _band(result.load_factor, result.load_factor_strongest)
    width = max(map(len, rows))
    yield from (f"{label:{width}}  {value}" for label, value in rows.items())
    if result.state == result.state_strongest:
        yield f"The loading is {result.state}."
    else:
        yield (
            f"The loading lies within the scatter band: {result.state} for the weakest part, "
            f"{result.state_strongest} for the strongest."
        )
    if result.safety_factor > 1:
        is_met = "is met" if result.acceptable else "is not met"
        yield f"The safety factor of {quantity(result.safety_factor)} {is_met}."


def _band(*ends: float) -> str:
    shown = ("unbounded" if math.isinf(end) else quantity(end) for end in ends)
    return " to ".join(dict.fromkeys(shown))
