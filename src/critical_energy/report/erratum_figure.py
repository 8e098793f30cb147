"""The figure of a refuted formula: as printed against derived."""

from functools import partial

import numpy as np
from matplotlib.figure import Figure as Canvas
from matplotlib.mathtext import MathTextParser

from critical_energy.notation.latex.text import unit_latex
from critical_energy.report.figure import DERIVED, PRINTED, Figure
from critical_energy.report.wording import number_latex
from critical_energy.support.records import Axis, Curves

_SIZE = (5.0, 3.0)


def comparison(curves: Curves) -> Figure:
    return Figure(f"{curves['id']}.compared", _caption(curves), partial(_draw, curves), _SIZE)


def _draw(curves: Curves, canvas: Canvas) -> None:
    # Fixed margins: finding them would double the time for each of these many figures.
    canvas.set_layout_engine(None)
    axes, quantity = canvas.add_axes((0.16, 0.17, 0.8, 0.76)), curves["quantity"]
    x, derived, printed = np.array([curves["x"], curves["derived"], curves["printed"]], dtype=float)
    axes.plot(x, derived, **DERIVED, label="derived" if quantity else "left side")
    axes.plot(x, printed, **PRINTED, label="as printed" if quantity else "right side")
    axes.set(xlabel=_label(curves["along"]), ylabel=_label(quantity) if quantity else "value")
    axes.margins(x=0)
    axes.ticklabel_format(scilimits=(-3, 5), useMathText=True, useOffset=False)
    if curves["logarithmic"]:
        axes.set_yscale("log")
    axes.legend()
    with np.errstate(all="ignore"):
        errors = 100 * (printed / derived - 1)
    errors = errors[np.isfinite(errors)]
    # Curves this close look like one.
    if quantity and errors.size and abs(errors).max() < 5:
        ends = dict.fromkeys(
            f"{each:+.2g} %".replace("-", "−") for each in (errors.min(), errors.max())
        )
        axes.set_title(f"as printed: {' to '.join(ends)}", loc="right")


def _label(axis: Axis) -> str:
    label = f"${axis['latex']}$" + (f", ${unit_latex(axis['unit'])}$" if axis["unit"] else "")
    try:
        MathTextParser("path").parse(label)
    except ValueError:
        # Matplotlib knows only a part of LaTeX.
        return f"{axis['name']} {axis['unit']}".strip()
    return label


def _caption(curves: Curves) -> str:
    quantity, along = curves["quantity"], f"${curves['along']['latex']}$"
    caption = (
        f"${quantity['latex']}$ against {along}, as printed and as derived"
        if quantity
        else f"The two sides of the printed statement against {along}"
    )
    values = [f"${x['latex']} = {number_latex(value, x['unit'])}$" for x, value in curves["fixed"]]
    caption += f", at {', '.join(values)}." if values else "."
    if curves["printed"].count(None) > len(curves["printed"]) / 20:
        caption += " Where the dashed curve is missing, the printed form has no real value."
    return caption
