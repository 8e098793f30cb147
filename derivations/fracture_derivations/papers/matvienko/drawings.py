"""Matvienko: Figs. 2 and 3."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas

from critical_energy.analysis.fad.diagram import Diagram, crossing
from critical_energy.report.figure import GUIDE, Figure, crowded_shares, line
from fracture_formulas import centre_crack_biaxiality

_SHARES = crowded_shares(400)


def _plot(axes: Axes, k: float, k_t: float | None, **style: Any) -> None:
    diagram = Diagram(1.0, "plane-strain", 0.3, float(centre_crack_biaxiality(k)), k_t)
    stresses = crossing(diagram.limit, 0.0, 1.0) * _SHARES
    axes.plot(stresses, [diagram.limit(each) for each in stresses], **style)


def _finish(axes: Axes, top: float) -> None:
    axes.axvline(1, **GUIDE)
    axes.set(xlim=(0, 2), ylim=(0, top), xlabel=r"$\sigma_C/\sigma_Y$", ylabel="$K_I/K_{mat}$")


def _crack(canvas: Canvas) -> None:
    axes = canvas.subplots()
    for index, k in enumerate((0, 0.5)):
        _plot(axes, k, None, **line(index), label=f"$k = {k}$")
    _finish(axes, 1.05)
    axes.legend(loc="lower left")


def _notch(canvas: Canvas) -> None:
    for axes, letter, k in zip(canvas.subplots(2, 1), "ab", (0, 0.5), strict=True):
        _plot(axes, k, None, **line(0), label="crack")
        for index, k_t in enumerate((10, 5, 3), 1):
            _plot(axes, k, k_t, **line(index), label=f"$K_t = {k_t}$")
        _finish(axes, 2.5)
        axes.set_title(f"({letter}) $k = {k}$")
    canvas.axes[0].legend(loc="upper right")


FIGURES = [
    Figure(
        "matvienko:fig2",
        "The failure curve of a centre crack in plane strain, by Eqs. 1 and 8, under uniaxial "
        r"($\beta = -1$) and biaxial ($\beta = -0.5$) tension. The dotted line is at the uniaxial "
        r"yield strength. $\nu = 0.3$ is chosen here.",
        _crack,
        claims=("matvienko:eq1", "matvienko:eq8"),
    ),
    Figure(
        "matvienko:fig3",
        "The failure curves of U-notches in plane strain, by Eqs. 2 and 8. Each rises without "
        r"bound where $K_t \sigma_C$ falls to the cohesive strength: to its left the notch does "
        r"not fail. $\nu = 0.3$ and the values of $K_t$ are chosen here.",
        _notch,
        size=(5.6, 5.8),
        claims=("matvienko:eq2", "matvienko:eq2.above_crack"),
    ),
]
