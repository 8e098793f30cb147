"""`fit deterioration`."""

from typing import TYPE_CHECKING

from critical_energy.analysis.fit.deterioration import fit_deterioration, strength_curve
from critical_energy.analysis.fit.result import Fit
from critical_energy.cli.fit.panels import CURVE, panels, point_style
from critical_energy.cli.fit.shared_text import SIZE_NAMES, kind_help, point_table
from critical_energy.inputs.case import Case
from critical_energy.inputs.measurements import Data, Measured, Source, gather
from critical_energy.inputs.parameters import Number
from critical_energy.support.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "Deterioration from measured strengths"

_PARAMETERS = (
    Measured("sigma_cracked", "measured strength", "MPa", ("strength", "sigma"), default=None),
    Measured("strength_loss", "or the loss of strength", "MPa", default=None),
    Measured("a", "crack size", "m", SIZE_NAMES, default=None),
    Number("sigma_cr", "sound strength, fitted if left out when a is given", "MPa", default=None),
    Number("alpha", "1/k of the hardening law, 1 if linear elastic"),
    Number("p_cr0", "critical participation of the sound material", default=1.0),
    Number("relative_error", "known relative s.d. of a strength", default=None),
)
HELP = kind_help("fit deterioration", _PARAMETERS)


def read(case: Case, source: Source) -> Data:
    data = gather(case, source, _PARAMETERS)
    values = data.inputs.values
    loss = values.pop("strength_loss")
    if values["sigma_cracked"] is not None:
        if loss is not None:
            data.notes.append("sigma_cracked is used, and strength_loss is not.")
    elif loss is None:
        raise InputError(data.lacking("sigma_cracked", "strength_loss"))
    elif values["sigma_cr"] is None:
        raise InputError("strength_loss needs sigma_cr, the strength from which it is lost")
    else:
        values["sigma_cracked"] = values["sigma_cr"] - loss
    return data


def fit(data: Data) -> Fit:
    return fit_deterioration(**data.inputs.values)


def summary(result: Fit, data: Data) -> list[str]:
    columns = {"a": "m", "sigma_cracked": "MPa", "damage": "", "damage_error": ""}
    return point_table(result, data, columns)


def draw(figure: "Figure", result: Fit, data: Data) -> None:
    points, values = result.points, data.inputs.values
    if "a" in points:
        along = 1000 * points["a"]
        axes, _ = panels(figure, result, along, "Crack size a, mm")
        sizes, curve = strength_curve(result, values["sigma_cr"], values["alpha"], values["p_cr0"])
        a_cr = result["a_cr"].value
        axes.plot(1000 * sizes, curve, **CURVE, label=f"$a_{{cr}}$ = {1000 * a_cr:.4g} mm")
    else:
        along = points["index"] + 1
        axes, lower = panels(figure, result, along, "Test")
        lower.locator_params(axis="x", integer=True)
        label = f"$D$ = {result['damage'].value:.3g}"
        axes.axhline(points["fitted_sigma_cracked"][0], **CURVE, label=label)
    axes.plot(along, points["sigma_cracked"], **point_style(result), label="Measured")
    axes.set(title=TITLE, ylabel="Strength, MPa", ylim=(0, 1.1 * axes.get_ylim()[1]))
    axes.legend()
