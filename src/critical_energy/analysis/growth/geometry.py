"""The cracked bodies: how the stress intensity factor follows from the load and the crack size."""

import math
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

import fracture_formulas as ff
from critical_energy.analysis.growth.roots import root_between
from critical_energy.analysis.growth.values import Floats, Values, positive, require, taken
from critical_energy.analysis.working import Working
from critical_energy.support.errors import InputError, suggestion

GEOMETRIES = ("constant", "centre-crack", "compact-tension", "surface-flaw")

# The factors are infinite where the ligament is gone, so a crack stops this much short of that.
_ALMOST = 1 - 2.0**-48
_LEAST_COMPACT_RATIO = 0.2


@dataclass(frozen=True)
class Geometry:
    """K grows with the crack size in each of them."""

    load: ClassVar[str] = "sigma"  # or "force"
    load_unit: ClassVar[str] = "MPa"

    def intensity(self, a: Values, load: Values) -> Values:
        """K for a stress or force, or ΔK for a range of it."""
        raise NotImplementedError

    def show_intensity(self, working: Working, label: str, a: float, load: float) -> float:
        raise NotImplementedError

    @property
    def span(self) -> Values:
        """The size at which K is infinite."""
        raise NotImplementedError

    @property
    def largest(self) -> Values:
        """The size at which the crack has cut through."""
        return self.span * _ALMOST

    def check(self, name: str, a: Values) -> None:
        raise NotImplementedError

    def size_at(self, unit_intensity: Floats) -> Floats:
        """The size at which a unit load gives this K."""
        raise NotImplementedError

    def _search(self, unit_intensity: Floats, low: Values, high: Values) -> Floats:
        def excess(a: Floats, cases: Any) -> Floats:
            # Nearly linear in a, and finite where K is not.
            ratio: Floats = unit_intensity[cases] / taken(self, cases).intensity(a, 1.0)
            return a * (1 - ratio * ratio)

        return root_between(excess, *np.broadcast_arrays(low, high, unit_intensity)[:2])


@dataclass(frozen=True)
class ConstantFactor(Geometry):
    y: Values = 1.0
    thickness: Values = math.inf

    def intensity(self, a: Values, load: Values) -> Values:
        return ff.stress_intensity_factor(load, a, self.y)

    def show_intensity(self, working: Working, label: str, a: float, load: float) -> float:
        return working.call(label, ff.stress_intensity_range, delta_sigma=load, a=a, y=self.y)

    @property
    def span(self) -> Values:
        return math.inf

    @property
    def largest(self) -> Values:
        return self.thickness

    def check(self, name: str, a: Values) -> None:
        require(name, a, a <= self.thickness, "a size in m, within the thickness")

    def size_at(self, unit_intensity: Floats) -> Floats:
        return np.asarray(ff.critical_crack_size(unit_intensity, 1.0, self.y))


@dataclass(frozen=True)
class CentreCrack(Geometry):
    width: Values

    def intensity(self, a: Values, load: Values) -> Values:
        return ff.stress_intensity_factor(load, a, ff.centre_crack_factor(a / self.width))

    def show_intensity(self, working: Working, label: str, a: float, load: float) -> float:
        y = working.call("Geometry factor", ff.centre_crack_factor, a_over_w=a / self.width)
        return ConstantFactor(y).show_intensity(working, label, a, load)

    @property
    def span(self) -> Values:
        return self.width / 2

    def check(self, name: str, a: Values) -> None:
        require(name, a, a <= self.width / 2, "a half length in m, within half the width")

    def size_at(self, unit_intensity: Floats) -> Floats:
        high = np.minimum(ConstantFactor().size_at(unit_intensity), self.largest)
        # Y falls towards a short crack, so the root is beyond the one for the greatest Y.
        steepest = ConstantFactor(ff.centre_crack_factor(high / self.width))
        return self._search(
            unit_intensity, np.minimum(steepest.size_at(unit_intensity), high), high
        )


@dataclass(frozen=True)
class CompactTension(Geometry):
    load: ClassVar[str] = "force"
    load_unit: ClassVar[str] = "MN"
    width: Values
    thickness: Values

    def intensity(self, a: Values, load: Values) -> Values:
        return ff.compact_tension_intensity(load, self._ratio(a), self.width, self.thickness)

    def show_intensity(self, working: Working, label: str, a: float, load: float) -> float:
        sizes = {"a_over_w": self._ratio(a), "width": self.width, "thickness": self.thickness}
        return working.call(label, ff.compact_tension_intensity, force=load, **sizes)

    @property
    def span(self) -> Values:
        return self.width

    def check(self, name: str, a: Values) -> None:
        is_calibrated = (self._ratio(a) >= _LEAST_COMPACT_RATIO) & (a <= self.width)
        require(name, a, is_calibrated, "a size in m, between 0.2 and 1 times the width")

    def size_at(self, unit_intensity: Floats) -> Floats:
        """A size below the calibration's range is given as the least within it."""
        return self._search(unit_intensity, _LEAST_COMPACT_RATIO * self.width, self.largest)

    def _ratio(self, a: Values) -> Values:
        """Rounding must not put 10 mm over 50 mm below the calibration's range."""
        ratio = a / self.width
        is_short = (ratio < _LEAST_COMPACT_RATIO) & (ratio > _LEAST_COMPACT_RATIO * _ALMOST)
        return ratio + is_short * (_LEAST_COMPACT_RATIO - ratio)


def geometry_named(
    name: str,
    *,
    y: Values = None,
    width: Values = None,
    thickness: Values = None,
    q: Values = None,
    aspect_ratio: Values = None,
) -> Geometry:
    """One of GEOMETRIES, with the dimensions that it takes. The others must be None."""
    if name not in GEOMETRIES:
        known = suggestion(str(name), GEOMETRIES) or f" They are {', '.join(GEOMETRIES)}."
        raise InputError(f"there is no geometry {name!r}.{known}")
    given = {"y": y, "width": width, "thickness": thickness, "q": q, "aspect_ratio": aspect_ratio}
    given = {key: value for key, value in given.items() if value is not None}
    needed, optional = _DIMENSIONS[name]
    if unused := [key for key in given if key not in needed + optional]:
        raise InputError(f"the geometry {name} takes no {unused[0]}")
    if missing := [key for key in needed if key not in given]:
        raise InputError(f"the geometry {name} needs {' and '.join(missing)}")
    if name == "surface-flaw":
        if (q is None) == (aspect_ratio is None):
            raise InputError("the geometry surface-flaw needs one of aspect_ratio and q")
        shape = ff.flaw_shape_parameter(given.pop("aspect_ratio")) if q is None else given.pop("q")
        given["y"] = ff.surface_flaw_factor(shape)
    kind = {"centre-crack": CentreCrack, "compact-tension": CompactTension}.get(
        name, ConstantFactor
    )
    geometry: Geometry = kind(**{key: positive(key, value) for key, value in given.items()})
    return geometry


_DIMENSIONS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "constant": ((), ("y", "thickness")),
    "centre-crack": (("width",), ()),
    "compact-tension": (("width", "thickness"), ()),
    "surface-flaw": ((), ("aspect_ratio", "q", "thickness")),
}
