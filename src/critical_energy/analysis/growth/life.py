"""The life of a growing fatigue crack."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal

from numpy.typing import ArrayLike

from critical_energy.analysis.growth import account
from critical_energy.analysis.growth.problem import posed
from critical_energy.analysis.growth.solution import solved
from critical_energy.analysis.growth.values import Floats, flattened
from critical_energy.analysis.working import Step
from critical_energy.support.errors import InputError


@dataclass(frozen=True)
class GrowthLife:
    """Floats and a string for single numbers, and arrays of the broadcast shape for arrays.

    `reason` is "size reached", "instability", "below threshold" (`cycles` is then infinite),
    "allowable depth", "cut through" or "end of blocks". `a_critical` and `a_allowable` are
    infinite where there is none. Only a single case has `working`, `notes` and `curve`.
    """

    cycles: Any
    reason: Any
    a_end: Any
    a_critical: Any
    a_allowable: Any
    working: tuple[Step, ...] = field(default=(), repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)
    _curve: Callable[[], tuple[Floats, Floats]] | None = field(
        default=None, repr=False, compare=False
    )

    def curve(self) -> tuple[Floats, Floats]:
        """Cycles, and the crack size after each of them, to plot."""
        if self._curve is None:
            raise InputError("only a single case has a curve: give numbers, not arrays")
        return self._curve()


def crack_growth_life(
    law: str = "paris",
    geometry: str = "constant",
    *,
    a_initial: ArrayLike,
    a_final: ArrayLike | None = None,
    delta_sigma: ArrayLike | None = None,
    sigma_max: ArrayLike | None = None,
    delta_force: ArrayLike | None = None,
    force_max: ArrayLike | None = None,
    r: ArrayLike = 0.0,
    block: Sequence[Mapping[str, ArrayLike | None]] = (),
    order: Literal["repeated", "once", "mixed"] = "repeated",
    k_c: ArrayLike | None = None,
    delta_k_th: ArrayLike | None = None,
    sigma_res: ArrayLike | None = None,
    k_res: ArrayLike | None = None,
    negative_r: Literal["full-range", "tension-only"] = "full-range",
    asme: Literal["monobloc", "inner-layer", "middle-layer", "outer-layer"] | None = None,
    y: ArrayLike | None = None,
    width: ArrayLike | None = None,
    thickness: ArrayLike | None = None,
    aspect_ratio: ArrayLike | None = None,
    q: ArrayLike | None = None,
    **constants: ArrayLike,
) -> GrowthLife:
    """Integrate a growth law from an initial crack until growth ends.

    Numbers are in MPa, m, MN, MPa√m and m/cycle, and any of them may be an array.

    Parameters
    ----------
    law, constants
        A growth law of `fracture_formulas`, such as "paris" for `paris_rate`, and its constants.
    geometry
        "constant" (`y`, and a `thickness` if there is one), "centre-crack" (full `width`; sizes are
        half lengths), "compact-tension" (`width`, `thickness`) or "surface-flaw" (`aspect_ratio`
        or `q`, and a `thickness` if there is one).
    a_initial, a_final
        The crack sizes. With no `a_final`, the crack grows until it is unstable or cuts through.
    delta_sigma, sigma_max, delta_force, force_max, r
        The load cycle: its range or its peak, and its ratio. The compact specimen takes a force.
    block, order
        In place of one load, a list of dicts, each with a load, `cycles`, and perhaps its own `r`
        and `delta_k_th`. They apply in order, "repeated" or "once", or evenly "mixed". A last
        block with no `cycles` lasts to the end.
    k_c, delta_k_th
        The toughness, which ends growth, and the threshold, up to which there is none.
    sigma_res, k_res
        A uniform residual stress, or a residual K that does not change as the crack grows.
    negative_r
        For R < 0 at the tip, whether ΔK is the "full-range", or "tension-only": K_max, with R = 0.
    asme
        Stop at the allowable depth of the ASME code for this kind of wall or layer.

    Raises
    ------
    fracture_formulas.DomainError
        If a number is outside its range.
    critical_energy.support.errors.InputError
        If the arguments do not fit together.
    """
    given = dict(locals())
    problem, shape = posed(given.pop("constants") | given)
    solution = solved(flattened(problem, shape), math.prod(shape))
    if shape:
        return GrowthLife(
            solution.cycles.reshape(shape),
            solution.reason.reshape(shape),
            solution.a_end.reshape(shape),
            solution.a_critical.reshape(shape),
            solution.a_allowable.reshape(shape),
        )
    return GrowthLife(
        solution.cycles.item(),
        solution.reason.item(),
        solution.a_end.item(),
        solution.a_critical.item(),
        solution.a_allowable.item(),
        account.working_of(problem, solution),
        account.notes_of(problem, solution),
        partial(account.growth_curve, problem, solution),
    )
