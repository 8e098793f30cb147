"""The parameters that describe a cracked body and its load cycle, for `life` and `fit`."""

from critical_energy.analysis.growth.geometry import GEOMETRIES
from critical_energy.inputs.parameters import Choice, Number

GEOMETRY = Choice("geometry", "the cracked body", GEOMETRIES, default="constant")

_WALL = Number("thickness", "wall thickness, at which growth ends", "m", default=None)
DIMENSIONS = {
    "constant": [Number("y", "geometry factor", default=1.0), _WALL],
    "centre-crack": [Number("width", "full width of the plate", "m")],
    "compact-tension": [
        Number("width", "width from the load line", "m"),
        Number("thickness", "thickness", "m"),
    ],
    "surface-flaw": [
        Number("aspect_ratio", "depth over half length, which stays the same", default=None),
        Number("q", "flaw shape parameter, in place of aspect_ratio", default=None),
        _WALL,
    ],
}


def load_parameters(geometry: str) -> list[Number]:
    """The range of the load and its greatest value, of which a user gives one."""
    if geometry == "compact-tension":
        return [
            Number("delta_force", "range of the force", "MN", default=None),
            Number("force_max", "greatest force, in place of delta_force", "MN", default=None),
        ]
    return [
        Number("delta_sigma", "stress range", "MPa", default=None),
        Number("sigma_max", "greatest stress, in place of delta_sigma", "MPa", default=None),
    ]
