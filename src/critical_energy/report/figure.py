"""What a figure is, the style that all figures share, and how one becomes a file."""

import io
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import matplotlib as mpl
import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas
from numpy.typing import NDArray

# After Okabe and Ito. Each colour has its own dashes, so that neither is needed alone.
COLOURS = ("#0072b2", "#d55e00", "#008560", "#1a1a1a", "#b5508c", "#a87400", "#3d93c6")
DASHES = ("-", "--", "-.", ":", (0, (7, 1.5, 1, 1.5, 1, 1.5)), (0, (9, 3)), (0, (2.5, 1)))
MARKERS = ("o", "s", "^", "D", "v", "P", "X")

# Keyword arguments of `plot` for the lines that mean the same in every figure.
DERIVED: dict[str, Any] = {"color": COLOURS[0], "linestyle": "-"}
PRINTED: dict[str, Any] = {"color": COLOURS[1], "linestyle": "--"}
GUIDE: dict[str, Any] = {"color": "#6b6b6b", "linestyle": ":", "linewidth": 1.0}
OUTSIDE: dict[str, Any] = {"color": "#8c8c8c", "linestyle": (0, (1, 1.6)), "linewidth": 1.3}

_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=DASHES),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#444444",
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 10.5,
    "grid.color": "#e6e6e6",
    "grid.linewidth": 0.6,
    "font.family": "STIXGeneral",
    "font.size": 11,
    "mathtext.fontset": "stix",
    "legend.fontsize": 10,
    "legend.edgecolor": "#d0d0d0",
    "legend.framealpha": 0.85,
    "legend.handlelength": 2.8,
    "lines.linewidth": 1.7,
    "hatch.linewidth": 0.5,
    "pdf.fonttype": 42,
    "svg.hashsalt": "critical-energy",
}
_NO_DATE: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


@dataclass(frozen=True)
class Figure:
    """A drawing. `draw` gets an empty Matplotlib figure of `size` inches, already styled.

    `id` reads like "kornev:fig3". The caption is plain Unicode text, with mathematics between
    dollar signs if need be. The figure is also shown with the claim of the same id, and `claims`
    names others that should link to it.
    """

    id: str
    caption: str
    draw: Callable[[Canvas], None]
    size: tuple[float, float] = (5.6, 3.7)
    claims: tuple[str, ...] = ()

    @property
    def paper(self) -> str:
        return self.id.partition(":")[0]

    def render(self, *formats: Literal["svg", "pdf", "png"]) -> dict[str, bytes]:
        """Draw once and return the file's bytes in each format, the same on every run."""
        rendered = {}
        with mpl.rc_context():
            mpl.rcdefaults()
            mpl.rcParams.update(_STYLE)
            canvas = Canvas(figsize=self.size, layout="constrained")
            self.draw(canvas)
            for kind in formats:
                file = io.BytesIO()
                canvas.savefig(file, format=kind, dpi=150, metadata=_NO_DATE.get(kind))
                rendered[str(kind)] = file.getvalue()
                # Laying out takes half of the time, and once is enough.
                canvas.set_layout_engine(None)
        return rendered


def line(index: int) -> dict[str, Any]:
    """Keyword arguments of `plot` for the curve with this number."""
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": DASHES[index % len(DASHES)]}


def points(index: int) -> dict[str, Any]:
    """Keyword arguments of `plot` for the measured points that go with `line(index)`."""
    marker = MARKERS[index % len(MARKERS)]
    return line(index) | {"linestyle": "none", "marker": marker, "markerfacecolor": "white"}


def crowded_shares(count: int) -> NDArray[np.float64]:
    """From 0 to just under 1, crowded towards 1, where a curve may end with a vertical tangent."""
    return np.sin(np.linspace(0, np.pi / 2, count)) * (1 - 1e-12)


def shade_outside(axes: Axes, low: float, high: float, label: str | None = None) -> None:
    """Hatch the stretch of the horizontal axis on which a model is not valid."""
    axes.axvspan(low, high, facecolor="none", edgecolor="#b5b5b5", hatch="///", lw=0, label=label)
