"""`fit k-mat`."""

from typing import TYPE_CHECKING

from critical_energy.analysis.fad.diagram import Diagram
from critical_energy.analysis.fit.result import Fit
from critical_energy.analysis.fit.toughness import failure_curve, fit_k_mat
from critical_energy.cli.common.materials import STATE_OF_STRESS
from critical_energy.cli.fit.panels import CURVE, panels, point_style
from critical_energy.cli.fit.shared_text import (
    HALF_LENGTH,
    WIDTH,
    kind_help,
    length_notes,
    point_table,
)
from critical_energy.inputs.case import Case
from critical_energy.inputs.measurements import Data, Measured, Source, gather
from critical_energy.inputs.parameters import Number
from critical_energy.support.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TITLE = "Toughness from residual strength"

_STRESS_NAMES = ("sigma_c", "sigma_f", "failure stress", "residual strength", "strength", "stress")
_TESTS = (HALF_LENGTH, Measured("sigma", "gross stress at failure", "MPa", _STRESS_NAMES), WIDTH)
_CONSTRAINT = (
    Number("sigma_y", "yield strength", "MPa", default=None),
    *STATE_OF_STRESS,
    Number("biaxiality", "biaxiality ratio β = T/σ", default=-1.0),
)
_STRENGTH = Number("sigma_coh", "cohesive strength, fitted without sigma_y", "MPa", default=None)
HELP = kind_help("fit k-mat", [*_TESTS, *_CONSTRAINT, _STRENGTH])


def read(case: Case, source: Source) -> Data:
    case.refuse_others([*_TESTS, *_CONSTRAINT, _STRENGTH])
    constraint = [each.name for each in _CONSTRAINT if each.name in case]
    if constraint and "sigma_y" not in case:
        raise InputError(f"{constraint[0]} has no effect without sigma_y")
    data = gather(case, source, [*_TESTS, *(_CONSTRAINT if constraint else ()), _STRENGTH])
    data.notes += length_notes(data, is_half_length=True)
    return data


def fit(data: Data) -> Fit:
    return fit_k_mat(**data.inputs.values)


def summary(result: Fit, data: Data) -> list[str]:
    worst = 100 * result.statistics["worst_stress_error"]
    units = {"a": "m", "sigma": "MPa", "fitted_sigma": "MPa", "k_mat": "MPa*m^0.5"}
    table = point_table(result, data, units)
    return [f"The failure stresses are predicted within {worst:.2g} %", *table] if table else []


def draw(figure: "Figure", result: Fit, data: Data) -> None:
    points, values, k_mat = result.points, data.inputs.values, result["k_mat"].value
    axes, _ = panels(figure, result, points["sigma"], "Failure stress, MPa")
    diagram = Diagram(*(values[x.name] for x in _CONSTRAINT)) if "sigma_y" in values else None
    axes.plot(*failure_curve(result, diagram), **CURVE, label=f"$K_{{mat}}$ = {k_mat:.4g} MPa√m")
    axes.plot(points["sigma"], points["k_i"], **point_style(result), label="Measured")
    axes.set(
        title=TITLE, ylabel=r"$K_\mathrm{I}$ at failure, MPa√m", xlim=(0, None), ylim=(0, None)
    )
    axes.legend(loc="lower left")
