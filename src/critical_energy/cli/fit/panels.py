"""The figure of a fit: the points with the fitted curve, and their residuals below."""

import math
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from critical_energy.analysis.fit.result import Fit

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

CURVE: dict[str, Any] = {"color": "#b2450a", "linewidth": 1.8, "zorder": 3}
_MANY_POINTS = 1000


def point_style(fit: Fit) -> dict[str, Any]:
    style = {"color": "#1b5e9e", "linestyle": "none", "marker": "o"}
    if len(fit.points["index"]) > _MANY_POINTS:
        return style | {"markersize": 2, "markeredgewidth": 0, "alpha": 0.4, "rasterized": True}
    return style | {"markersize": 4.5, "markerfacecolor": "none"}


def panels(
    figure: "Figure", fit: Fit, along: ArrayLike, label: str, *, share_x: bool = True
) -> tuple["Axes", "Axes"]:
    """Draw the residuals against `along`, and leave the upper panel to the caller."""
    figure.set_size_inches(6.5, 6.8)
    upper, lower = figure.subplots(2, sharex=share_x, height_ratios=(2.2, 1))
    lower.plot(along, fit.points["residual"], **point_style(fit))
    lower.axhline(0, **CURVE)
    if math.isfinite(fit.scatter):
        band = 2 * fit.scatter
        lower.axhspan(-band, band, color="0.9", zorder=0)
        lower.set_title("Residuals, and two standard deviations either way", size=10, loc="left")
    lower.set(xlabel=label, ylabel="ln (measured / fitted)")
    return upper, lower
