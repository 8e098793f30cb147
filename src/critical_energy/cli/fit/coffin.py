"""`fit coffin`."""

from typing import TYPE_CHECKING

import numpy as np

from critical_energy.analysis.fit.coffin import fit_coffin
from critical_energy.analysis.fit.result import Fit
from critical_energy.cli.common.materials import KORNEV_MATERIAL
from critical_energy.cli.fit.panels import CURVE, panels, point_style
from critical_energy.cli.fit.shared_text import (
    HALF_LENGTH,
    RATE_NAMES,
    WIDTH,
    kind_help,
    length_notes,
    point_table,
)
from critical_energy.inputs.case import Case
from critical_energy.inputs.measurements import Data, Measured, Source, gather
from critical_energy.inputs.parameters import Number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "Coffin's constant in Kornev's model"

_PARAMETERS = (
    Measured("rate", "advance of one tip", "m/cycle", RATE_NAMES),
    HALF_LENGTH,
    Measured("sigma_max", "peak of the stress, which pulsates from zero", "MPa", ("sigma",)),
    WIDTH,
    *KORNEV_MATERIAL,
    Number("relative_error", "known relative s.d. of a rate", default=None),
)
HELP = kind_help("fit coffin", _PARAMETERS)


def read(case: Case, source: Source) -> Data:
    data = gather(case, source, _PARAMETERS)
    data.notes += length_notes(data, is_half_length=True)
    return data


def fit(data: Data) -> Fit:
    return fit_coffin(**data.inputs.values)


def summary(result: Fit, data: Data) -> list[str]:
    return point_table(result, data, {"a": "m", "rate": "m/cycle", "coffin": ""})


def draw(figure: "Figure", result: Fit, data: Data) -> None:
    points = result.points
    sizes = 1000 * points["a"]
    axes, _ = panels(figure, result, sizes, "Half length a, mm")
    label = f"$C$ = {result['coffin'].value:.3g}"
    for stress in np.unique(points["sigma_max"]):
        own = np.flatnonzero(points["sigma_max"] == stress)
        own = own[np.argsort(sizes[own])]
        axes.semilogy(sizes[own], points["fitted_rate"][own], **CURVE, marker="+", label=label)
        label = ""
    axes.semilogy(sizes, points["rate"], **point_style(result), label="Measured")
    axes.set(title=TITLE, ylabel="d$a$/d$N$, m/cycle")
    axes.legend()
