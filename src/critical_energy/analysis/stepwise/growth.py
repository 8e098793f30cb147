"""Grow a crack through its load levels, jump by jump or at the mean rate."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from scipy.integrate import quad

import fracture_formulas as ff
from critical_energy.analysis.scalars import root
from critical_energy.analysis.stepwise.plate import LoadedPlate
from critical_energy.support.errors import InputError

Ending = Literal["instability", "size reached", "below threshold", "blocks ended"]

MOST_JUMPS = 1_000_000
_POINTS_OF_A_CURVE = 40


class Level(NamedTuple):
    plate: LoadedPlate
    cycles: float  # Infinite if the level lasts to the end.


@dataclass
class Path:
    """The length of the crack against the cycles."""

    cycles: list[float]
    lengths: list[float]
    ending: Ending = "blocks ended"
    jumps: int = 0  # At the mean rate, a rough count.
    after_levels: list[float] = field(default_factory=list)  # lengths

    def go(self, more_cycles: float, length: float) -> None:
        self.cycles.append(self.cycles[-1] + more_cycles)
        self.lengths.append(length)

    def end(self, ending: Ending, more_cycles: float = 0.0) -> "Path":
        if more_cycles:
            self.go(more_cycles, self.lengths[-1])
        self.ending = ending
        return self


def by_jumps(levels: Sequence[Level], initial: float, final: float, *, whole: bool) -> Path | None:
    """Eqs. 6 to 8, or None if that takes more than MOST_JUMPS.

    A zone that is partly embrittled when the level changes keeps that share of its life used up.
    """
    path, used = Path([0.0], [initial]), 0.0
    for plate, duration in levels:
        length, left = path.lengths[-1], duration
        while left > 0:
            strain = plate.strain(length)
            if not strain < plate.strain_limit:
                return path.end("instability", 1)
            if strain == 0 and math.isinf(left):
                return path.end("below threshold", math.inf)
            period = _period(plate, strain, whole=whole)
            needed = (1 - used) * period
            if whole and used and math.isfinite(needed):
                needed = math.ceil(round(needed, 9))
            if needed > left:
                used += left / period
                path.go(left, length)
                break
            length, used, left = length + plate.jump(length), 0.0, left - needed
            path.go(needed, length)
            path.jumps += 1
            if length >= final and final < plate.critical:
                return path.end("size reached")
            if path.jumps > MOST_JUMPS:
                return None
        path.after_levels.append(length)
    return path


def _period(plate: LoadedPlate, strain: float, *, whole: bool) -> float:
    if strain == 0:
        return math.inf
    period = float(ff.kornev_cycles_per_jump(strain, plate.strain_limit, plate.coffin))
    return math.ceil(period) if whole else period


def averaged(levels: Sequence[Level], initial: float, final: float) -> Path:
    """Eq. 14, with the rate of Eq. 9 for a plate of any width."""
    path = Path([0.0], [initial])
    for plate, duration in levels:
        length = path.lengths[-1]
        if plate.breaks(length):
            return path.end("instability", 1)
        if plate.strain(length) == 0:
            if math.isinf(duration):
                return path.end("below threshold", math.inf)
            path.go(duration, length)
        elif _reaches(path, plate, min(final, plate.critical), duration):
            return (
                path.end("size reached") if final < plate.critical else path.end("instability", 1)
            )
        path.after_levels.append(path.lengths[-1])
    return path


def _reaches(path: Path, plate: LoadedPlate, target: float, duration: float) -> bool:
    """Extend the path to the target length, or as far as the duration allows."""
    start, left = path.lengths[-1], duration
    # The integrand has a pole at the threshold, and is smooth in the log of the distance to it.
    gap = max(start - plate.threshold, math.ulp(start))

    def length_at(t: float) -> float:
        return start + gap * math.expm1(t)

    def slowness(t: float) -> float:
        rate = plate.rate(length_at(t))
        if rate < 1e-290:
            raise InputError("the crack grows too slowly to count its cycles: is coffin too small?")
        # Rounding can put a point just past the critical length.
        return 0.0 if math.isnan(rate) else 2 * gap * math.exp(t) / rate

    def cycles(low: float, high: float) -> float:
        return float(quad(slowness, low, high, epsabs=0, epsrel=1e-11, full_output=True)[0])

    def length_after(count: float, low: float, high: float) -> float:
        return length_at(root(lambda t: cycles(low, t) - count, low, high))

    marks = np.linspace(0, math.log1p(max(target - start, 0) / gap), _POINTS_OF_A_CURVE)
    for low, high in pairwise(marks):
        needed = cycles(low, high)
        before, is_cut_short = path.lengths[-1], needed > left
        after = length_after(left, low, high) if is_cut_short else length_at(high)
        path.go(min(needed, left), after)
        path.jumps += int((after - before) / plate.jump((before + after) / 2))
        if is_cut_short:
            return False
        left -= needed
    path.lengths[-1] = max(target, start)
    return True
