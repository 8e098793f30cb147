"""A centre-cracked plate under one level of load, in Kornev's dimensionless variables."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import fracture_formulas as ff
from critical_energy.analysis.scalars import root


@dataclass(frozen=True)
class LoadedPlate:
    """Lengths are half lengths over the structure size. `half_width` may be infinite."""

    sigma_bar: float
    strain_limit: float
    coffin: float
    half_width: float

    def strain(self, length: float) -> float:
        """The zone strain, or NaN once the net section has yielded."""
        fraction = length / self.half_width
        return float(ff.kornev_zone_strain(self.sigma_bar, length, fraction, invalid="nan"))

    def breaks(self, length: float) -> bool:
        return not self.strain(length) < self.strain_limit

    def jump(self, length: float) -> float:
        return float(ff.kornev_jump(self.sigma_bar, length, length / self.half_width))

    def rate(self, length: float) -> float:
        """The growth of the full length per cycle, or NaN past failure."""
        constants = self.strain_limit, self.coffin, length / self.half_width
        return float(ff.kornev_rate(self.sigma_bar, length, *constants, invalid="nan"))

    @cached_property
    def threshold(self) -> float:
        """The length up to which a crack does not grow."""
        if self.sigma_bar >= 1:
            return 0.0
        infinite = ff.kornev_threshold_length(self.sigma_bar)
        return self._length_at(ff.kornev_threshold_stress, float(infinite))

    @cached_property
    def critical(self) -> float:
        """The length from which the plate breaks in one loading."""
        if self.sigma_bar >= 1:
            return 0.0
        infinite = ff.kornev_critical_length(self.sigma_bar, self.strain_limit)
        return self._length_at(
            lambda length, fraction: ff.kornev_critical_stress(length, self.strain_limit, fraction),
            float(infinite),
        )

    def _length_at(self, stress: Callable[[float, float], float], when_infinite: float) -> float:
        """A finite plate is weaker than an infinite one, and fails before it is cut through."""

        def excess(length: float) -> float:
            if not 0 < length < self.half_width:
                return (length == 0) - self.sigma_bar
            return stress(length, length / self.half_width) - self.sigma_bar

        high = min(when_infinite, self.half_width)
        if math.isinf(self.half_width) or excess(high) >= 0:
            return when_infinite
        return root(excess, 0.0, high)
