"""`fit paris`: from rates, or with a geometry from records of crack size."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from critical_energy.analysis.fit.paris import fit_paris
from critical_energy.analysis.fit.paris_record import fit_paris_record
from critical_energy.analysis.fit.result import Fit
from critical_energy.cli.common.geometry import DIMENSIONS, GEOMETRY, load_parameters
from critical_energy.cli.fit.panels import CURVE, panels, point_style
from critical_energy.cli.fit.shared_text import RATE_NAMES, SIZE_NAMES, kind_help, length_notes
from critical_energy.inputs.case import Case
from critical_energy.inputs.measurements import Data, Measured, Source, gather
from critical_energy.inputs.parameters import REQUIRED, Number, Parameter
from critical_energy.support.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "Paris' law"

_K = "MPa*m^0.5"
_RATES = (
    Measured("delta_k", "range of K", _K, ("dk", "k range", "sif range"), default=None),
    Measured("rate", "growth rate", "m/cycle", RATE_NAMES, default=None),
)
_RECORD = (
    Measured("cycles", "cycles so far", "cycle", ("n", "cycle", "cycle count"), several=True),
    Measured("a", "crack size", "m", SIZE_NAMES),
    replace(GEOMETRY, default=REQUIRED),
    Number("min_growth", "growth that a secant must exceed", "m", default=0.0),
)
_RATIO = Number("r", "load ratio, needed with a greatest load", default=None)
_RANGE = (
    Number("delta_k_min", "least ΔK to use", _K, default=None),
    Number("delta_k_max", "greatest ΔK to use", _K, default=None),
    Number("delta_k_reference", "where to give the fitted rate", _K, default=None),
)
HELP = "\n\n".join(
    [
        kind_help(
            "fit paris, from rates", [*(replace(p, default=REQUIRED) for p in _RATES), *_RANGE]
        ),
        kind_help("fit paris, from a record (with the dimensions and load of `life`)", _RECORD),
    ]
)


def read(case: Case, source: Source) -> Data:
    if source.path is None:
        raise InputError("fit paris needs a file of rates, or of crack sizes and cycles")
    return _read_record(case, source) if "geometry" in case else _read_rates(case, source)


def _read_rates(case: Case, source: Source) -> Data:
    advice = "For a record of crack size against cycles, give geometry= with the load"
    parts = [p for name in DIMENSIONS for p in (*DIMENSIONS[name], *load_parameters(name))]
    if any(p.name in case for p in parts):
        raise InputError(f"missing geometry ({', '.join(DIMENSIONS)})")
    data = gather(case, source, [*_RATES, *_RANGE], by_specimen=True)
    for each in _RATES:
        if data.inputs[each.name] is None:
            raise InputError(f"{data.lacking(each.name)}. {advice}")
    return data


def _read_record(case: Case, source: Source) -> Data:
    geometry = case.peek(GEOMETRY)
    cycles, size, *others = _RECORD
    # Unless they are picked, columns a0 and a are not two specimens.
    size = replace(size, several="a" in source.options.columns)
    body: list[Parameter] = [*DIMENSIONS[geometry], *load_parameters(geometry), _RATIO]
    data = gather(case, source, [cycles, size, *others, *body, *_RANGE], by_specimen=True)
    data.notes += length_notes(data, is_half_length=geometry == "centre-crack")
    if (data.inputs["r"] or 0) < 0:
        data.notes.append("ΔK is taken over the whole cycle, its compressive part included.")
    return data


def fit(data: Data) -> Fit:
    values = data.inputs.values
    if "geometry" in values:
        return fit_paris_record(**values, specimen=data.specimen)
    return fit_paris(**values, specimen=data.specimen)


def summary(result: Fit, data: Data) -> list[str]:
    figures = result.statistics
    lines = [
        f"ΔK from {figures['delta_k_lowest']:.4g} to {figures['delta_k_highest']:.4g} MPa√m, "
        f"with the reference at {figures['delta_k_reference']:.4g}"
    ]
    if "cycles_ratio" in figures:
        lines.append(f"Cycles by the fitted law over those measured: {figures['cycles_ratio']:.3f}")
    if figures["specimens"] > 1:
        lines.append(f"{figures['specimens']} specimens")
    return lines


def draw(figure: "Figure", result: Fit, data: Data) -> None:
    from matplotlib.ticker import AutoLocator, LogLocator, NullLocator

    points = result.points
    axes, lower = panels(figure, result, points["delta_k"], r"$\Delta K$, MPa√m")
    axes.loglog(points["delta_k"], points["rate"], **point_style(result), label="Measured")
    order = np.argsort(points["delta_k"])
    label = f"$C$ = {result['c'].value:.3g}, $m$ = {result['m'].value:.3f}"
    axes.loglog(points["delta_k"][order], points["fitted_rate"][order], **CURVE, label=label)
    is_wide = np.ptp(np.log10(points["delta_k"])) > 0.7
    lower.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)) if is_wide else AutoLocator())
    lower.xaxis.set_major_formatter("{x:g}")
    lower.xaxis.set_minor_locator(NullLocator())
    axes.set(title=TITLE, ylabel="d$a$/d$N$, m/cycle")
    axes.legend(loc="upper left")
