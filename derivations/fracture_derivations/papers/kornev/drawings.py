"""Kornev: Figs. 1 and 3 to 8."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas

import fracture_formulas as ff
from critical_energy.analysis.stepwise.plate import LoadedPlate
from critical_energy.report.figure import OUTSIDE, Figure, line, shade_outside

_LENGTH = r"crack length $2\bar l$"
_SHORTEST = 0.2
_ZETA = 0.1
_BREAKS: dict[str, Any] = {"marker": "*", "markersize": 9, "color": "black", "linestyle": "none"}
_BOUND: dict[str, Any] = {"marker": "o", "markersize": 4.5, "color": "black", "linestyle": "none"}


class _Curve(NamedTuple):
    sigma_bar: float
    margin: float
    half_width: float
    coffin: float = 1.0


def _single_loading(canvas: Canvas) -> None:
    axes = canvas.subplots()
    for first, half_width in ((0, math.inf), (3, 250)):
        lengths = np.geomspace(0.025, min(1000, half_width * 0.9999), 600)
        fractions = lengths / half_width
        stresses = {r"$\bar\sigma^0_\infty$": ff.kornev_threshold_stress(lengths, fractions)}
        for margin in (1.5, 2.5):
            limit = ff.kornev_strain_limit(margin, 0)
            label = rf"$\bar\sigma^*_\infty$, $\bar\varepsilon_p = {margin}$"
            stresses[label] = ff.kornev_critical_stress(lengths, limit, fractions)
        width = r"\infty" if math.isinf(half_width) else half_width
        for index, (label, stress) in enumerate(stresses.items(), first):
            text = rf"{index + 1}: {label}, $\bar L = {width}$"
            axes.loglog(2 * lengths, stress, **line(index), label=text)
    shade_outside(axes, 0.05, _SHORTEST)
    axes.set(xlim=(0.05, 2000), ylim=(0.01, 1), xlabel=_LENGTH, ylabel=r"$\bar\sigma_\infty$")
    axes.legend(loc="lower left", bbox_to_anchor=(0.13, 0), labelspacing=0.25)


def _limit(curve: _Curve) -> float:
    """Unlike kornev_strain_limit, it may exceed 1."""
    return float(ff.kornev_opening_factor(0)) * curve.margin


def _formal_rate(curve: _Curve, lengths: Any) -> Any:
    """Eq. 9, also where kornev_rate refuses it. Only the ratio of the two strains matters."""
    place = curve.sigma_bar, lengths, lengths / curve.half_width
    scale = 1 + _limit(curve)
    strain, limit = ff.kornev_zone_strain(*place) / scale, _limit(curve) / scale
    return 2 * ff.kornev_jump(*place) / ff.kornev_cycles_per_jump(strain, limit, curve.coffin)


def _rate_curve(axes: Axes, index: int, curve: _Curve, label: str) -> None:
    def plot(lengths: Any, **style: Any) -> None:
        axes.loglog(2 * lengths, _formal_rate(curve, lengths), **style)

    plate = LoadedPlate(curve.sigma_bar, _limit(curve), curve.coffin, curve.half_width)
    net_yield = curve.half_width * (1 - curve.sigma_bar) * (1 - 1e-9)

    def from_threshold(end: float) -> Any:
        return plate.threshold * (1 + np.geomspace(1e-3, end / plate.threshold - 1, 150))

    if _limit(curve) < 1:
        # The fourth style is dotted, and would pass for one that is outside.
        plot(from_threshold(plate.critical), **line(index + (index >= 3)), label=label)
        plot(np.geomspace(plate.critical, net_yield, 100), **OUTSIDE)
        plot(plate.critical, **_BREAKS)
    else:
        plot(from_threshold(net_yield), **OUTSIDE, label=label)
    paris_start = ff.kornev_critical_length(curve.sigma_bar, 1 - _ZETA)
    if paris_start < net_yield:
        plot(paris_start, **_BOUND, markerfacecolor="white")
    plot(net_yield, **_BOUND)
    end = 2 * net_yield, _formal_rate(curve, net_yield)
    axes.annotate(
        str(index + 1), end, xytext=(5, 0), textcoords="offset points", va="center", size=9
    )


def _rates(curves: Sequence[_Curve], labels: Sequence[str], lowest: float, canvas: Canvas) -> None:
    axes = canvas.subplots()
    for index, (curve, label) in enumerate(zip(curves, labels, strict=True)):
        _rate_curve(axes, index, curve, f"{index + 1}: ${label}$")
    axes.set(xlabel=_LENGTH, ylabel=r"mean rate $\bar V$")
    highest = max(np.max(each.get_ydata()) for each in axes.lines)
    axes.set_ylim(lowest, 3 * highest)
    canvas.legend(loc="outside lower center", ncols=2, frameon=False, columnspacing=1)


def _lives(levels: Sequence[float], highest: float, canvas: Canvas) -> None:
    axes = canvas.subplots()
    limit = ff.kornev_strain_limit(5, 0.33)
    for index, level in enumerate(levels):
        first, last = ff.kornev_threshold_length(level), ff.kornev_critical_length(level, limit)
        shares = np.sin(np.linspace(0.005, np.pi / 2, 300)) ** 2 * (1 - 1e-9)
        lengths = first * (last / first) ** shares
        lives = ff.kornev_life_n3(level, ff.kornev_zone_strain(level, lengths), limit)
        label = rf"{index + 1}: $\bar\sigma_\infty = {level}$"
        axes.loglog(2 * lengths, lives, **line(index), label=label)
        axes.plot(2 * last, lives[-1], **_BREAKS)
    axes.set(xlabel=r"initial crack length $2\bar l_0$", ylabel="life $N^*$", ylim=(0.7, highest))
    axes.legend(loc="upper right")


def _rate_figure(number: int, text: str, curves: dict[str, _Curve], lowest: float) -> Figure:
    key = (
        " At a star the plate breaks. Grey dotted lines are outside the model: past failure, or "
        r"with $A\bar\varepsilon_p \geq 1$. The open and the filled dot are the bounds of Eq. 10, "
        rf"with $\zeta = {_ZETA}$ chosen here. The curves end where the net section yields."
    )
    draw = partial(_rates, list(curves.values()), list(curves), lowest)
    claims = ("kornev:eq9", "kornev:eq10.left_reached", "kornev:eq10.right_reached")
    return Figure(f"kornev:fig{number}", text + key, draw, size=(5.6, 4.9), claims=claims)


_MARGIN, _STRESS = r"\bar\varepsilon_p", r"\bar\sigma_\infty"
_NO_POISSON = "Poisson’s ratio is taken as 0, as in the paper’s Fig. 4."
_LIFE = (
    rf"The life of an infinite plate by Eq. 14 in closed form, for $C = 1$, ${_MARGIN} = 5$ and "
    "Poisson’s ratio 0.33. Each curve rises without bound at its threshold, and ends at a star, "
    "where the plate breaks in one loading."
)

FIGURES = [
    Figure(
        "kornev:fig1",
        "Fracture diagrams by Eq. 4. Damage accumulates between the threshold (1, 4) and the "
        f"critical stress. Cracks in the hatched band are too short for the model. {_NO_POISSON}",
        _single_loading,
        size=(5.6, 4.2),
        claims=("kornev:eq4", "kornev:eq5"),
    ),
    _rate_figure(
        3,
        f"The mean rate by Eq. 9, for ${_STRESS} = 0.5$ and $C = 1$. {_NO_POISSON}",
        {
            rf"{_MARGIN} = {margin},\ \bar L = {width}": _Curve(0.5, margin, width)
            for margin, width in ((2, 10), (2, 50), (2, 250), (2, 1000), (20, 1000))
        },
        1e-5,
    ),
    _rate_figure(
        4,
        "The mean rate by Eq. 9, for $C = 1$ and Poisson’s ratio 0.",
        {
            rf"{_STRESS} = {level},\ {_MARGIN} = {margin},\ \bar L = {width}": _Curve(
                level, margin, width
            )
            for level, width in ((0.5, 10), (0.5, 800), (0.25, 800))
            for margin in (2, 20)
        },
        1e-5,
    ),
    _rate_figure(
        5,
        rf"The mean rate by Eq. 9, for ${_STRESS} = 0.25$, $\bar L = 800$ and $C = 1$. "
        + _NO_POISSON,
        {f"{_MARGIN} = {margin}": _Curve(0.25, margin, 800) for margin in (1, 2, 5, 10, 20, 40)},
        1e-4,
    ),
    _rate_figure(
        6,
        rf"The mean rate by Eq. 9, for ${_MARGIN} = 2$ and $\bar L = 800$. The text gives "
        f"${_STRESS} = 0.5$ and nothing that tells curves 4 to 6 from curves 1 to 3, so three are "
        f"drawn. {_NO_POISSON}",
        {f"C = {coffin}": _Curve(0.5, 2, 800, coffin) for coffin in (0.25, 0.5, 1)},
        1e-6,
    ),
    Figure(
        "kornev:fig7",
        f"{_LIFE} The paper’s three-level loading is left out, since the text gives no values.",
        partial(_lives, (0.55, 0.5, 0.4), 1e5),
        claims=("kornev:eq14", "kornev:eq14.n3"),
    ),
    Figure(
        "kornev:fig8",
        _LIFE,
        partial(_lives, (0.2, 0.1, 0.05), 1e7),
        claims=("kornev:eq14", "kornev:text.low_loads"),
    ),
]
