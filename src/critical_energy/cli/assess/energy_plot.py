"""The figure of `assess method=energy --plot`."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from critical_energy.analysis.energy.assessment import EnergyAssessment
from critical_energy.analysis.energy.load_factor import total_participation
from critical_energy.report.figure import COLOURS, DERIVED, GUIDE, PRINTED


def draw(figure: Figure, result: EnergyAssessment) -> None:
    shares, growth = figure.subplots(1, 2, width_ratios=(2, 3))
    is_short = result.state == "subcritical" and not result.acceptable and result.safety_factor > 1
    figure.suptitle(f"The loading is {result.state}{', but short of the safety factor' * is_short}")
    _shares(shares, result)
    _growth(growth, result)


def _shares(axes: Axes, result: EnergyAssessment) -> None:
    loads = {each.load: each.value for each in result.participations}
    spent = dict(result.deteriorations) | ({"residual": result.p_res} if result.p_res else {})
    for values, colour, hatch in ((loads, COLOURS[0], ""), (spent, "#d9d9d9", "//")):
        bars = axes.barh(list(values), list(values.values()), color=colour, hatch=hatch)
        axes.bar_label(bars, fmt="%.3g", padding=3)
    axes.axvline(0, color="black", linewidth=0.8)
    axes.invert_yaxis()
    axes.margins(x=0.7)
    axes.grid(visible=False)
    axes.set_xlabel("participation or deterioration")


def _growth(axes: Axes, result: EnergyAssessment) -> None:
    marks = [1, result.safety_factor, result.load_factor, result.load_factor_strongest]
    factors = np.linspace(0, 1.15 * max(filter(math.isfinite, marks)), 300)
    total = total_participation(result.participations, factors)
    axes.plot(factors, total, **DERIVED, label="total participation")
    axes.axhline(result.p_cr, **PRINTED, label="critical participation")
    if result.p_cr_strongest > result.p_cr:
        axes.axhspan(result.p_cr, result.p_cr_strongest, color="#f3d9c6", label="scatter band")
    if result.safety_factor > 1:
        axes.axvline(result.safety_factor, **GUIDE, label="safety factor")
    axes.plot(1, result.p_total, "ko", label="as loaded")
    if 0 < result.load_factor < math.inf:
        label = f"failure at {result.load_factor:.4g}"
        axes.plot(result.load_factor, result.p_cr, "X", color=COLOURS[1], ms=9, label=label)
    levels = [0, result.p_total, result.p_cr, result.p_cr_strongest]
    span = max(levels) - min(levels) or 1
    axes.set(xlabel="factor on all loads", ylabel="participation", xlim=(0, factors[-1]))
    axes.set_ylim(min(levels) - 0.05 * span, max(levels) + 0.5 * span)
    axes.legend(loc="upper left")
