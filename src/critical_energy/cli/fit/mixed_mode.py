"""`fit mixed-mode`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from critical_energy.analysis.fit.mixed_mode import (
    IN_G,
    IN_K,
    Criterion,
    fit_mixed_mode,
    fit_mixed_mode_energy,
)
from critical_energy.analysis.fit.result import Fit
from critical_energy.cli.fit.panels import CURVE, panels, point_style
from critical_energy.cli.fit.shared_text import kind_help
from critical_energy.inputs.case import Case
from critical_energy.inputs.measurements import Data, Measured, Source, gather
from critical_energy.inputs.parameters import Number, Parameter
from critical_energy.support.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

TITLE = "Mixed-mode criterion"

_FIT = "fit"
_SHOWN_UNITS = {"k": "MPa√m", "g": "J/m²"}


@dataclass(frozen=True)
class _NumberOrFit(Parameter):
    def read(self, written: object, others: Mapping[str, Any]) -> Any:
        is_fit = str(written).strip().lower() == _FIT
        return _FIT if is_fit else Number(self.name, "").read(written, others)


def _parameters(criterion: Criterion, what: str, letters: str) -> list[Parameter]:
    loads, toughnesses = [], []
    for number, name in enumerate(criterion.loads, 1):
        mode = "I" * number
        aliases = tuple(f"{letter}{ending}" for letter in letters for ending in (mode, number))
        loads.append(Measured(name, f"mode {mode} {what}", criterion.unit, aliases, default=None))
        meaning = "toughness, fitted if left out"
        toughnesses.append(Number(f"{name}c", meaning, criterion.unit, default=None))
    return [*loads, *toughnesses]


_PARAMETERS = (
    *_parameters(IN_K, "K at fracture", "k"),
    *_parameters(IN_G, "G or J, in place of K", "gj"),
    _NumberOrFit("alpha", "1/k of the hardening law, or the word fit", default=1.0),
    Number("alpha_1", "the same in shear, if it differs", default=None),
)
HELP = kind_help("fit mixed-mode", _PARAMETERS)


def read(case: Case, source: Source) -> Data:
    data = gather(case, source, _PARAMETERS)
    values = data.inputs.values = {n: v for n, v in data.inputs.values.items() if v is not None}
    if not values.keys() & {*IN_K.loads, *IN_G.loads}:
        raise InputError(data.lacking("k_i", "g_i"))
    in_k, in_g = ([name for name in values if name[:2] == start] for start in ("k_", "g_"))
    if in_k and in_g:
        raise InputError(f"{in_k[0]} and {in_g[0]} cannot be mixed: give the points in K or in G")
    if len(values.keys() & {*IN_K.loads, *IN_G.loads}) == 1:
        data.notes.append("only one mode is loaded. If a column was missed, name it with --column.")
    if values["alpha"] == _FIT:
        values["alpha"] = None
    return data


def fit(data: Data) -> Fit:
    function = fit_mixed_mode if _criterion(data) is IN_K else fit_mixed_mode_energy
    return function(**data.inputs.values)


def summary(result: Fit, data: Data) -> list[str]:
    band = {name.removeprefix("p_cr_"): f"{p:.3g}" for name, p in result.statistics.items()}
    scale = [] if "p_cr" in result.constants else ["P_cr = 1 sets the scale of the toughnesses."]
    line = f"Band of P_cr: {band['min']} to {band['max']}, mean {band['mean']}"
    if len(result.points["index"]) >= 10:
        line += f"; nine tests in ten from {band['5']} to {band['95']}"
    return [*scale, line]


def draw(figure: "Figure", result: Fit, data: Data) -> None:
    criterion, points = _criterion(data), result.points
    loaded = [name for name in criterion.loads if name in points]
    label = f"Mix of modes, degrees from pure {_symbol(loaded[0])}, loads over toughnesses"
    axes, _ = panels(figure, result, points["mix"], label, share_x=len(loaded) != 2)
    law = {name: value for name, value in data.inputs.values.items() if isinstance(value, float)}
    law |= {name: estimate.value for name, estimate in result.constants.items()}
    levels = [
        ("Highest test", result.statistics["p_cr_max"], ":"),
        ("Fitted", law.get("p_cr", 1), "-"),
        ("Lowest test", result.statistics["p_cr_min"], "--"),
    ]
    for name, level, dashes in levels:
        label = f"{name}, $P_{{cr}}$ = {level:.3g}"
        style: dict[str, Any] = CURVE | {"linestyle": dashes, "label": label}
        if len(loaded) == 2:
            _draw_locus(axes, criterion, {n: points[n] for n in loaded}, law, level, style)
        else:
            axes.axhline(level, **style)
    x, y = loaded if len(loaded) == 2 else ("mix", "participation")
    axes.plot(points[x], points[y], **point_style(result), label="Measured")
    if len(loaded) == 2:
        unit = _SHOWN_UNITS[criterion.letter]
        axes.set(xlabel=f"{_symbol(x)}, {unit}", ylabel=f"{_symbol(y)}, {unit}")
    else:
        axes.set_ylabel("Participation at fracture")
    axes.set_title(TITLE)
    axes.legend()


def _criterion(data: Data) -> Criterion:
    return IN_K if data.inputs.values.keys() & set(IN_K.loads) else IN_G


def _symbol(name: str) -> str:
    letter, mode = name.upper().split("_")
    return f"${letter}_\\mathrm{{{mode}}}$"


def _draw_locus(
    axes: "Axes",
    criterion: Criterion,
    loads: Mapping[str, Any],
    law: Mapping[str, float],
    level: float,
    style: Mapping[str, Any],
) -> None:
    spans = [
        np.linspace(1.2 * min(values.min(), 0), 1.2 * max(values.max(), law[f"{name}c"]), 300)
        for name, values in loads.items()
    ]
    grid = dict(zip(loads, np.meshgrid(*spans), strict=True))
    field = criterion.participation([grid.get(name, 0) for name in criterion.loads], law)
    look = {"colors": style["color"], "linestyles": style["linestyle"]}
    axes.contour(*spans, field, [level], **look)
    axes.plot([], [], **style)  # A contour has no entry in the legend.
