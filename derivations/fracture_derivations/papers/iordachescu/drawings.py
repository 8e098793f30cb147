"""The growth-rate curves of Iordăchescu and Sima."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas
from matplotlib.ticker import NullFormatter

import fracture_formulas as ff
from critical_energy.report.figure import GUIDE, Figure, line
from fracture_derivations.papers.iordachescu.experiments import TABLE_4_MEANS, TABLE_5
from fracture_derivations.papers.iordachescu.recommendations import TABLE_6

_MM = 1e-3


def _logarithmic(axes: Axes, ticks: list[int]) -> None:
    axes.set(xscale="log", yscale="log", xlabel=r"$\Delta K$, MPa$\sqrt{\mathrm{m}}$")
    axes.set(ylabel="$da/dN$, m/cycle")
    axes.set_xticks(ticks, [str(each) for each in ticks])
    axes.xaxis.set_minor_formatter(NullFormatter())


def _domains(canvas: Canvas) -> None:
    axes = canvas.subplots()
    c, m = map(float, TABLE_4_MEANS)
    r, k_c, matched_at = 0.1, 100.0, 20.0
    threshold, unstable = ff.steel_threshold(r), (1 - r) * k_c
    # Dense at both ends, where the curves are steep.
    delta_k = threshold + (unstable - threshold) / (1 + np.exp(-np.linspace(-7, 7, 400)))
    laws: dict[str, Callable[[Any], Any]] = {
        "Paris, Eq. 7": lambda k: ff.paris_rate(k, 1, m),
        "Donahue, Eq. 10": lambda k: ff.donahue_rate(k, threshold, 1, m),
        "Forman, Eq. 9": lambda k: ff.forman_rate(k, r, k_c, 1, m),
        "Priddle, Eq. 33": lambda k: ff.priddle_rate(
            k, ff.peak_intensity(k, r), threshold, k_c, 1, 2
        ),
    }
    for index, (label, law) in enumerate(laws.items()):
        scale = ff.paris_rate(matched_at, c, m) / law(matched_at)
        axes.plot(delta_k, scale * law(delta_k), label=label, **line(index))
    for edge in (threshold, unstable):
        axes.axvline(edge, **GUIDE)
    for name, place in (("I", 6.2), ("II", matched_at), ("III", 62)):
        axes.text(place, 1.02, name, transform=axes.get_xaxis_transform(), ha="center")
    _logarithmic(axes, [5, 10, 20, 50, 100])
    axes.set(xlim=(4, 105), ylim=(1e-12, 1e-3))
    axes.legend(loc="upper left", bbox_to_anchor=(0.07, 1))


def _pipes(canvas: Canvas) -> None:
    above, below = canvas.subplots(2, sharey=True)
    delta_k = np.geomspace(10, 50, 2)
    for index, (wall, r, *constants) in enumerate(TABLE_5):
        c, m, intercept = map(float, constants)
        label = f"$s$ = {wall} mm, $R$ = {r}"
        above.plot(delta_k, ff.paris_rate(delta_k, c * _MM, m), label=label, **line(index))
        below.plot(delta_k, ff.paris_rate(delta_k, 10**intercept * _MM, m), **line(index))
    for axes, title in ((above, "From the constants $C$ and $m$"), (below, "The printed lines")):
        _logarithmic(axes, [10, 20, 30, 40, 50])
        axes.set_title(title)
    canvas.legend(loc="outside lower center", ncols=2)


def _heat_resistant(canvas: Canvas) -> None:
    axes = canvas.subplots()
    delta_k = np.geomspace(4, 50, 2)
    for index, (frequency, r, *constants) in enumerate(TABLE_6):
        c, m = map(float, constants)
        label = f"{index + 1}: {frequency} Hz, $R$ = {r}"
        axes.plot(delta_k, ff.paris_rate(delta_k, c * _MM, m), label=label, **line(index))
    in_air = ff.steel_air_rate(delta_k)
    axes.plot(delta_k, in_air, "-", color="#999999", linewidth=4, zorder=1, label="recommended")
    _logarithmic(axes, [5, 10, 20, 50])
    canvas.legend(loc="outside lower center", ncols=3)


FIGURES = [
    Figure(
        "iordachescu:fig1",
        "The three domains of crack growth, by four laws of Table 1. Paris' law has the mean "
        "constants of Table 4, and the threshold is the recommended one for $R = 0.1$. Chosen "
        "here: $K_C$ = 100 MPa√m, $m = 2$ in Eq. 33, and coefficients that make the laws meet at "
        "20 MPa√m. The dotted verticals are the threshold and instability.",
        _domains,
        claims=("iordachescu:eq9", "iordachescu:eq10", "iordachescu:eq33"),
    ),
    Figure(
        "iordachescu:fig3",
        "The growth rates of the six pipes of Table 5, from its constants and from its printed "
        "lines, which should be the same. The table's rates are read as mm/cycle. The range of "
        r"$\Delta K$ is chosen here.",
        _pipes,
        size=(5.6, 6.4),
        claims=("iordachescu:table5",),
    ),
    Figure(
        "iordachescu:table6",
        "The six laws measured on 13CrMo4-5 steel, by row, and the rate recommended in air. "
        r"The range of $\Delta K$ is chosen here.",
        _heat_resistant,
        size=(5.6, 4.4),
    ),
]
