"""`critical-energy assess method=fad`."""

import math
from collections.abc import Iterator
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from critical_energy.analysis.fad import FadAssessment, assess_fad
from critical_energy.analysis.fad.assessment import outline
from critical_energy.cli.common.calculation import parameter_help, print_result, quantity
from critical_energy.cli.common.materials import STATE_OF_STRESS
from critical_energy.cli.common.plots import save_plot
from critical_energy.inputs.case import Case
from critical_energy.inputs.parameters import Number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PARAMETERS = [
    Number("sigma", "applied stress on the gross section", "MPa"),
    Number("a", "half length of the crack or notch", "m"),
    Number("k_mat", "fracture toughness", "MPa*m^0.5"),
    Number("sigma_y", "yield strength", "MPa"),
    *STATE_OF_STRESS,
    Number("width", "full width of the plate, else infinite", "m", default=None),
    Number("y", "geometry factor, in place of width", default=None),
    Number("k_t", "stress concentration factor of a notch, else a crack", default=None),
    Number("notch_radius", "root radius, in place of k_t", "m", default=None),
    Number("load_biaxiality", "remote stress along the crack over sigma, else 0", default=None),
    Number("biaxiality", "biaxiality ratio β = T/σ, in place of load_biaxiality", default=None),
    Number("sigma_u", "tensile strength, for SINTAP", "MPa", default=None),
    Number("modulus", "Young's modulus, for SINTAP", "MPa", default=None),
]
HELP = parameter_help("method=fad", PARAMETERS)


def run(case: Case, *, as_json: bool, plot: Path | None) -> None:
    inputs = case.read(PARAMETERS)
    result = assess_fad(**inputs.values)
    if plot:
        save_plot(plot, lambda figure: _draw(figure, result, inputs["sigma_y"]))
    shown = [
        each.name for each in fields(result) if each.name not in ("working", "notes", "_curves")
    ]
    print_result(
        "Assessment on a failure assessment diagram",
        inputs,
        result.working,
        summary=_summary(result),
        fields={"method": "fad", **{name: getattr(result, name) for name in shown}},
        notes=result.notes,
        as_json=as_json,
    )


def _summary(result: FadAssessment) -> Iterator[str]:
    both = result, result.sintap
    rows = {
        "": ("Matvienko", "SINTAP option 1"),
        "load": (f"σ/σ_Y = {result.stress_ratio:.6g}", f"L_r = {result.sintap.l_r:.6g}"),
        "K_r": (quantity(result.k_r),) * 2,
        "K_r at failure": tuple(_limit(each.k_r_limit) for each in both),
        "failure stress": tuple(quantity(each.failure_stress, "MPa") for each in both),
        "reserve factor": tuple(quantity(each.reserve_factor) for each in both),
        "the point is": tuple("inside" if each.acceptable else "outside" for each in both),
    }
    for label, (own, sintap) in rows.items():
        yield f"{label:16}{own:20}{sintap}"


def _limit(k_r: float) -> str:
    if math.isnan(k_r):
        return "past the cut-off"
    return "too blunt to fail" if math.isinf(k_r) else quantity(k_r)


def _draw(figure: "Figure", result: FadAssessment, sigma_y: float) -> None:
    axes = figure.subplots()
    failures = np.array([result.failure_stress, result.sintap.failure_stress]) / sigma_y
    slope = result.k_r / result.stress_ratio
    top = 1.15 * max(1.0, result.k_r, slope * failures.max())
    right = max(result.stress_ratio, 1.0)
    for which, (label, style) in enumerate([("Matvienko", "-"), ("SINTAP option 1", "--")]):
        ratios, limits = outline(result, which, sigma_y)
        axes.plot(ratios, np.minimum(limits, 10 * top), style, color=f"C{which}", label=label)
        right = max(right, ratios[-1])
    axes.axline((0, 0), slope=slope, color="grey", linestyle=":", label="load line")
    axes.plot(failures, slope * failures, "kx", label="failure")
    axes.plot(result.stress_ratio, result.k_r, "ko", label="assessed point")
    axes.set(xlim=(0, 1.05 * right), ylim=(0, top))
    axes.set(xlabel=r"$\sigma/\sigma_Y$", ylabel=r"$K_r = K_I/K_{mat}$")
    axes.set_title(f"Reserve factor {result.reserve_factor:.3g}")
    axes.legend()
