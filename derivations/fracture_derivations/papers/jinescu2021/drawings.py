"""Jinescu: the curves of Figs. 2, 3, 6 and 7b."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure as Canvas
from numpy.typing import NDArray

import fracture_formulas as ff
from critical_energy.report.figure import COLOURS, DERIVED, OUTSIDE, Figure, crowded_shares, line

_SHARES = crowded_shares(200)
_ELASTIC: dict[str, Any] = {"k_ic": 1, "k_iic": 1, "k_iiic": 1, "alpha": 1, "alpha_1": 1}
_RATIO = {mode: f"$K_{{{mode}}}/K_{{{mode}c}}$" for mode in ("I", "II", "III")}


def _sliding(k_i: Any, p_cr: float = 1) -> NDArray[np.float64]:
    return np.asarray(ff.critical_mode_ii_intensity(k_i=k_i, k_iii=0, p_cr=p_cr, **_ELASTIC))


def _tearing(k_i: Any, k_ii: Any) -> NDArray[np.float64]:
    return np.asarray(ff.critical_mode_iii_intensity(k_i=k_i, k_ii=k_ii, **_ELASTIC))


def _surface(canvas: Canvas) -> None:
    axes: Any = canvas.add_subplot(projection="3d")
    radius, angle = np.meshgrid(_SHARES[np.r_[0:199:11, 199]], np.linspace(0, np.pi / 2, 16))
    k_i, k_ii = radius * np.cos(angle), radius * np.sin(angle)
    axes.plot_surface(
        k_i, k_ii, _tearing(k_i, k_ii), color="#cfe5f3", edgecolor=COLOURS[0], lw=0.3, shade=False
    )
    ticks = [0, 0.5, 1]
    axes.set(xlabel=_RATIO["I"], ylabel=_RATIO["II"])
    axes.zaxis.set_rotate_label(False)
    axes.set_zlabel(_RATIO["III"], rotation=90)
    axes.set(xlim=(0, 1), ylim=(0, 1), zlim=(0, 1), xticks=ticks, yticks=ticks, zticks=ticks)
    axes.set_yticklabels(["0.0", "0.5", ""])  # The two axes share the 1.0 at their corner.
    axes.view_init(elev=22, azim=32)
    axes.set_box_aspect((1, 1, 1), zoom=0.88)


def _scatter_band(canvas: Canvas) -> None:
    axes = canvas.subplots()
    curves = []
    for index, radius in enumerate((1.0, 0.9)):
        k_i = radius * _SHARES
        curves.append(np.array([k_i, _sliding(k_i, radius**2)]))
        axes.plot(*curves[-1], **line(index), label=rf"$\sqrt{{P_{{cr}}}} = {radius}$")
    axes.fill(*np.hstack([curves[0], curves[1][:, ::-1]]), color="#e4e4e4", linewidth=0)
    axes.set(xlim=(0, 1.05), ylim=(0, 1.05), aspect=1, xlabel=_RATIO["I"], ylabel=_RATIO["II"])
    axes.legend(loc="lower left")


def _pairs_of_modes(canvas: Canvas) -> None:
    panels = (
        ("(a) Eq. 26", "I", "II", _sliding(_SHARES)),
        ("(b) Eq. 27", "I", "III", _tearing(_SHARES, 0)),
        ("(c) Eq. 28", "II", "III", _tearing(0, _SHARES)),
    )
    for axes, (title, across, up, curve) in zip(canvas.subplots(1, 3), panels, strict=True):
        axes.plot(_SHARES, curve, **DERIVED)
        axes.set(title=title, xlabel=_RATIO[across], ylabel=_RATIO[up], aspect=1)
        axes.set(xlim=(0, 1.05), ylim=(0, 1.05), xticks=[0, 1], yticks=[0, 1])


def _opening_and_closing(canvas: Canvas) -> None:
    axes = canvas.subplots()
    for k_i, style, label in (
        (_SHARES, line(0), r"opening, $\delta_\sigma = 1$"),
        (-_SHARES, line(1), r"closing, $\delta_\sigma = -1$"),
        (np.linspace(-1.6, -1, 40), OUTSIDE, "Eq. 30 beyond the paper’s curve"),
    ):
        axes.plot(k_i, _sliding(k_i), **style, label=label)
    for name, k_i_there in (("A", 1), ("B", 0), ("C", -1)):
        point = k_i_there, float(_sliding(k_i_there))
        axes.plot(*point, "ko", markersize=4, clip_on=False)
        axes.annotate(name, point, xytext=(5, 5), textcoords="offset points")
    axes.axvline(0, color="#444444", linewidth=0.8)
    axes.set(xlim=(-1.6, 1.2), ylim=(0, 2), aspect=1, xlabel=_RATIO["I"], ylabel=_RATIO["II"])
    axes.legend(loc="lower left")


_NO_POINTS = "The text does not give the measured points."
FIGURES = [
    Figure(
        "jinescu2021:fig2",
        "The surface on which an open crack starts to run, by Eq. 21. The paper gives no "
        "value: $P_{cr} = 1$ is chosen here.",
        _surface,
        size=(5.6, 4.2),
        claims=("jinescu2021:eq21",),
    ),
    Figure(
        "jinescu2021:fig3",
        "Fracture under modes I and II, by Eq. 26 with the paper’s two values of the critical "
        f"participation. Its tests are said to lie in the shaded band. {_NO_POINTS}",
        _scatter_band,
        claims=("jinescu2021:eq26", "jinescu2021:fig3.parameters"),
    ),
    Figure(
        "jinescu2021:fig6",
        r"Fracture under each pair of modes, with $\delta_\sigma = 1$ and $P_{cr} = 1$. In these "
        f"ratios the three curves are the same quarter circle. {_NO_POINTS}",
        _pairs_of_modes,
        size=(5.6, 2.2),
        claims=("jinescu2021:eq26", "jinescu2021:eq27", "jinescu2021:eq28"),
    ),
    Figure(
        "jinescu2021:fig7b",
        "Eq. 26 with $P_{cr} = 1$, for a crack that opens (AB) and one that closes (BC). The paper "
        r"stops at C and calls its $\sqrt{2}$ the maximum, but the curve goes on rising.",
        _opening_and_closing,
        size=(5.6, 4.0),
        claims=("jinescu2021:eq30", "jinescu2021:eq30.maximum", "jinescu2021:fig7.end"),
    ),
]
