"""Names and text that the kinds of fit share."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from critical_energy.analysis.fit.result import Fit
from critical_energy.cli.common.calculation import parameter_help
from critical_energy.inputs.measurements import Data, Measured
from critical_energy.inputs.parameters import Parameter
from critical_energy.inputs.quantities import pretty

RATE_NAMES = ("da/dn", "dl/dn", "growth rate", "crack growth rate")
SIZE_NAMES = ("length", "crack length", "crack size", "half length", "half crack length")
HALF_LENGTH = Measured("a", "half length of the centre crack", "m", SIZE_NAMES)
WIDTH = Measured("width", "full width of the plate, else infinite", "m", ("w",), default=None)

_MOST_ROWS = 40


def kind_help(heading: str, parameters: Sequence[Parameter]) -> str:
    """The list of parameters, with a star on those that a column may give."""
    marked = [replace(p, name=f"{p.name}*") if isinstance(p, Measured) else p for p in parameters]
    return parameter_help(heading, marked)


def point_table(fit: Fit, data: Data, units: Mapping[str, str]) -> list[str]:
    """Those of the named columns of `fit.points` that it has, one line a point."""
    index = fit.points["index"]
    if len(index) < 2:
        return []
    if len(index) > _MOST_ROWS:
        return ["--json lists the points."]
    columns = [["line", *map(str, data.lines[index])]]
    for name, unit in units.items():
        if name in fit.points:
            cells = ["-" if np.isnan(value) else f"{value:.4g}" for value in fit.points[name]]
            columns.append([f"{name}, {pretty(unit)}" if unit else name, *cells])
    aligned = [[cell.rjust(max(map(len, cells))) for cell in cells] for cells in columns]
    return ["", *map("  ".join, zip(*aligned, strict=True))]


def length_notes(data: Data, *, is_half_length: bool) -> list[str]:
    """The two ways in which a column of crack sizes is misread without any error."""
    notes = []
    if "a" in data.inputs.assumed_units and np.max(data.inputs["a"], initial=0) > 1:
        notes.append("a has no unit and is read in m, which makes it over a metre long.")
    if is_half_length and data.table and "a" in data.table:
        heading = data.table.columns("a")[0].heading
        if "length" in heading.lower() and "half" not in heading.lower():
            notes.append(f"{heading!r} is taken for half the length of the crack.")
    return notes
