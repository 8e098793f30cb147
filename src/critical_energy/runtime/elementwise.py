"""Judge a block element by element, once its steps have run."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from .edges import has_rounded_edge
from .extended import readmit, recompute
from .plan import Plan


def settle(plan: Plan, slots: Sequence[Any], visible: Any, suspects: Any, passes: bool) -> None:
    """Write NaN outside the domain, and mend the `suspects`, which may have left the doubles.

    If the block `passes` its tests, only they need a second look.
    """
    program, out = plan.program, slots[plan.result_slot]
    inputs = slots[: len(plan.arguments)]
    if passes:
        doubtful = suspects & visible
    else:
        admitted = (plan.arguments[place].admits(inputs[place]) for place in plan.arrays)
        in_range = reduce(np.logical_and, admitted, visible)
        holds = reduce(np.logical_and, plan.conditions(slots), in_range)
        is_finite = np.isfinite(out)
        if has_rounded_edge(program):
            readmit(program, inputs, np.flatnonzero(in_range & ~holds & is_finite), holds)
        doubtful = holds & ~is_finite
        if suspects is not None:
            doubtful |= in_range & suspects
        np.putmask(out, ~holds, np.nan)
    recompute(program, inputs, np.flatnonzero(doubtful), out)
    np.clip(out, *program.bounds.limits, out=out)
