"""Blocks of cycles, applied in their order, for one case.

Each block is integrated from where the last one left the crack. Where a pass through all the
blocks changes the crack little, the sizes at the ends of passes lie on a smooth curve, whose slope
follows from a few passes. Integrating that curve skips any number of passes and keeps their order.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev, chebyshev

from critical_energy.analysis.growth.crack import Block, Crack
from critical_energy.analysis.growth.quadrature import alone, breaks_between, cycles_between
from critical_energy.analysis.growth.values import Floats, Values

_STEP_TOLERANCE = 1e-10
_SMOOTHNESS = 2e-9  # The fourth difference of the growth per pass, over that growth.
_FEWEST_SKIPPED = 20
_TRIAL_PASSES = 6
_DEGREE = 20
# The order shifts a life by a few passes at most, so beyond this many it does not show.
_COUNTLESS = 1e11


class Stage(NamedTuple):
    """The state after a block, or after skipped passes, for which `block` is None."""

    cycles: float
    a: float
    block: int | None


class March:
    """After `run`, `stages` is the history, and its last stage is where growth ended."""

    def __init__(self, crack: Crack, a: float, a_stop: float, critical: Sequence[float]) -> None:
        self._crack = crack
        self._limits = [min(a_stop, each) for each in critical]
        self._pass_cycles = sum(block.cycles for block in crack.blocks)
        self.stages = [Stage(0.0, a, None)]
        self.is_exhausted = False

    def run(self, *, repeat: bool) -> None:
        if not repeat or math.isinf(self._pass_cycles):
            self.is_exhausted = not self._one_pass()
            return
        a, first_limit = self.stages[-1].a, min(self._limits)
        if a >= first_limit:
            self._one_pass()
            return
        if not self._crack.mean_rate(a) > 0:
            self.stages.append(Stage(math.inf, a, None))
            return
        ends = np.array([a]), np.array([first_limit])
        barriers = [first_limit, *(float(x[0]) for x in breaks_between(self._crack, *ends))]
        if cycles_between(self._crack, *ends)[0] > _COUNTLESS * self._pass_cycles:
            self._mix_until(first_limit)
        passes_to_wait = 1
        while True:
            a = self.stages[-1].a
            barrier = min((each for each in barriers if each > a), default=a)
            if self._skip_passes(barrier):
                passes_to_wait = 1
                continue
            if any(self._one_pass() for _ in range(passes_to_wait)):
                return
            if self.stages[-1].a == a:  # The growth of a pass is lost in rounding.
                self._mix_until(barrier)
            passes_to_wait *= 2

    def _mix_until(self, size: float) -> None:
        cycles, a, _ = self.stages[-1]
        self.stages.append(Stage(cycles + _cycles(self._crack, a, size), size, None))

    def _one_pass(self) -> bool:
        """Whether growth ended in it."""
        for index, (block, limit) in enumerate(zip(self._crack.blocks, self._limits, strict=True)):
            cycles, a, _ = self.stages[-1]
            spent, a = (0.0, a) if a >= limit else self._through(block, a, limit)
            self.stages.append(Stage(cycles + spent, a, index))
            if a >= limit or math.isinf(spent):
                return True
        return False

    def _through(self, block: Block, a: float, limit: float) -> tuple[float, float]:
        """The cycles spent in a block, and the size after them."""
        from scipy.optimize import brentq

        at_first_rate = block.cycles * rate if (rate := self._crack.rate(a, block)) else 0.0
        if not at_first_rate:
            return block.cycles, a
        if at_first_rate < min(0.03 * a, (limit - a) / 2):
            whole = self._growth(block, a, block.cycles, limit)
            half = self._growth(block, a, block.cycles / 2, limit)
            halves = half + self._growth(block, a + half, block.cycles / 2, limit)
            if abs(halves - whole) < _STEP_TOLERANCE * halves and a + halves < limit:
                return block.cycles, a + (halves + (halves - whole) / 15)
        crack = alone(self._crack, block)
        if (to_limit := _cycles(crack, a, limit)) <= block.cycles:
            return to_limit, limit
        size = brentq(lambda x: _cycles(crack, a, x) - block.cycles, a, limit, xtol=1e-16 * a)
        return block.cycles, size

    def _growth(self, block: Block, a: Values, cycles: float, limit: float) -> Values:
        """One step of the classical Runge-Kutta method."""
        least = min if isinstance(a, float) else np.minimum
        slopes = [0.0]
        for share in (0, 0.5, 0.5, 1):
            size = a + share * cycles * slopes[-1] if share else a
            slopes.append(self._crack.rate(least(size, limit), block))
        return cycles * (slopes[1] + 2 * (slopes[2] + slopes[3]) + slopes[4]) / 6

    def _skip_passes(self, barrier: float) -> bool:
        """Go a whole number of passes towards the next size at which the rate is not smooth."""
        from scipy.optimize import brentq

        cycles, a, _ = self.stages[-1]
        reach = min(a, barrier - a) / 2
        while reach > _FEWEST_SKIPPED * self._pass_cycles * self._crack.mean_rate(a):
            passes = self._passes_over(a, reach, barrier)
            if passes is not None and (whole := math.floor(passes(reach))) >= 1:
                growth = brentq(passes - whole, 0, reach, xtol=1e-16 * a)
                if a + growth == a:
                    return False
                self.stages.append(Stage(cycles + whole * self._pass_cycles, a + growth, None))
                return True
            reach /= 4
        return False

    def _passes_over(self, a: float, reach: float, barrier: float) -> Chebyshev | None:
        """The passes as a function of the growth from `a`, if that is smooth enough to trust."""
        growths = (chebyshev.chebpts1(_DEGREE + 1) + 1) * reach / 2
        size: Floats = a + growths
        per_pass = np.zeros((_TRIAL_PASSES, size.size))
        for row in per_pass:
            for block in self._crack.blocks:
                row += self._growth(block, size + row, block.cycles, barrier)
            size = size + row
            if not np.all(size < barrier):
                return None
        differences = [np.diff(per_pass, order, axis=0)[0] for order in range(_TRIAL_PASSES)]
        if np.any(np.abs(differences[4:]) > _SMOOTHNESS * per_pass[0]):
            return None
        # Gregory's series for a derivative, in forward differences.
        slope = sum((-1) ** order * each / (order + 1) for order, each in enumerate(differences))
        curve = Chebyshev.fit(growths, np.reciprocal(slope), _DEGREE, domain=[0, reach])
        if np.abs(curve.coef[-2:]).max() > _STEP_TOLERANCE * curve.coef[0]:
            return None
        passes: Chebyshev = curve.integ(lbnd=0)
        return passes


def _cycles(crack: Crack, low: float, high: float) -> float:
    return float(cycles_between(crack, np.array([low]), np.array([high]))[0])
