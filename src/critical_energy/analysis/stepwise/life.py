"""The life of a centre-cracked plate under pulsating tension, by Kornev's model."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import fracture_formulas as ff
from critical_energy.analysis.scalars import at_most_one, check_within_plate, positive, single
from critical_energy.analysis.stepwise import growth
from critical_energy.analysis.stepwise.growth import MOST_JUMPS, Ending, Level, Path
from critical_energy.analysis.stepwise.plate import LoadedPlate
from critical_energy.analysis.working import Step, Working
from critical_energy.support.errors import InputError

# By the reciprocal of Coffin's constant.
_CLOSED_FORMS: dict[float, Callable[..., Any]] = {
    1: ff.kornev_life_n3,
    2: ff.kornev_life_n4,
    3: ff.kornev_life_n5,
    4: ff.kornev_life_n6,
    5: ff.kornev_life_n7,
}
_COFFIN_RANGE = 0.2, 1.0
_SHORTEST_CRACK = 0.2  # Its full length over the structure size.


@dataclass(frozen=True)
class KornevGrowth:
    """`cycles` is infinite if the crack rests. `history` has (cycles, half length) pairs."""

    cycles: float
    ending: Ending
    a_final: float
    history: tuple[tuple[float, float], ...] = field(repr=False)


@dataclass(frozen=True)
class KornevLife:
    """`stepwise` and `jumps` are None if the crack takes more than a million jumps.

    `a_threshold` and `a_critical` hold a half length for each load level.
    """

    averaged: KornevGrowth
    stepwise: KornevGrowth | None
    jumps: int | None
    structure_size: float
    a_threshold: tuple[float, ...]
    a_critical: tuple[float, ...]
    working: tuple[Step, ...]
    notes: tuple[str, ...]


def kornev_life(
    *,
    a_initial: float,
    sigma_y: float,
    plastic_margin: float,
    sigma_max: float | None = None,
    blocks: Sequence[Mapping[str, float | None]] = (),
    structure_size: float | None = None,
    k_ic: float | None = None,
    coffin: float = 1.0,
    nu: float = 0.3,
    width: float | None = None,
    a_final: float | None = None,
    whole_cycles: bool = False,
) -> KornevLife:
    """Count the cycles, jump by jump and at the mean rate. Numbers are in MPa, m and MPa√m.

    The arguments are those of `critical-energy life law=kornev`, with a list of dicts for the
    blocks: `[{"sigma_max": 200, "cycles": 10}, {"sigma_max": 150}]`. Bad input raises a ValueError.

    >>> life = kornev_life(
    ...     a_initial=1, structure_size=1, sigma_max=0.5, sigma_y=1, plastic_margin=5, nu=0.33
    ... )
    >>> round(life.averaged.cycles, 5), life.averaged.ending
    (41.82998, 'instability')
    """
    a_initial, sigma_y = positive("a_initial", a_initial), positive("sigma_y", sigma_y)
    coffin, loads = positive("coffin", coffin), _loads(sigma_max, blocks)
    width = math.inf if width is None else positive("width", width)
    check_within_plate("a_initial", a_initial, width)
    if a_final is not None:
        check_within_plate("a_final", a_final := positive("a_final", a_final), width)
        if a_final <= a_initial:
            raise InputError(f"a_final = {a_final:.6g} m must exceed a_initial = {a_initial:.6g} m")

    working = Working()
    limit = _strain_limit(positive("plastic_margin", plastic_margin), single("nu", nu), working)
    r = structure_size_of(structure_size, k_ic, sigma_y, limit, working)
    initial = working.add("Initial half length", a_initial / r, "", "l_bar = a/r", a=a_initial, r=r)
    final = math.inf if a_final is None else a_final / r
    levels = [
        Level(LoadedPlate(stress / sigma_y, limit, coffin, width / 2 / r), cycles)
        for stress, cycles in loads
    ]
    averaged = growth.averaged(levels, initial, final)
    stepwise = None
    if averaged.jumps <= MOST_JUMPS:
        stepwise = growth.by_jumps(levels, initial, final, whole=whole_cycles)
    _show_levels(levels, [initial, *averaged.after_levels], r, working)
    _show_lives(levels, averaged, stepwise, working)
    return KornevLife(
        averaged=_in_metres(averaged, r, width),
        stepwise=_in_metres(stepwise, r, width) if stepwise else None,
        jumps=stepwise.jumps if stepwise else None,
        structure_size=r,
        a_threshold=tuple(plate.threshold * r for plate, _ in levels),
        a_critical=tuple(plate.critical * r for plate, _ in levels),
        working=tuple(working),
        notes=tuple(_notes(coffin, initial, stepwise)),
    )


def _loads(
    sigma_max: float | None, blocks: Sequence[Mapping[str, float | None]]
) -> list[tuple[float, float]]:
    at_most_one(sigma_max=sigma_max, blocks=blocks or None)
    if sigma_max is not None:
        return [(positive("sigma_max", sigma_max), math.inf)]
    if not blocks:
        raise InputError("give the peak stress sigma_max, or blocks with a sigma_max each")
    loads = []
    for number, block in enumerate(blocks, 1):
        if not isinstance(block, Mapping) or not block.keys() <= {"sigma_max", "cycles"}:
            raise InputError(f"block {number} takes sigma_max and cycles, and nothing else")
        cycles = block.get("cycles")
        if cycles is None and number < len(blocks):
            raise InputError(f"block {number} needs its cycles: only the last may go without")
        stress = positive(f"block.{number}.sigma_max", block.get("sigma_max"))
        cycles = math.inf if cycles is None else positive(f"block.{number}.cycles", cycles)
        loads.append((stress, cycles))
    return loads


def _strain_limit(plastic_margin: float, nu: float, working: Working) -> float:
    greatest = 1 / ff.kornev_opening_factor(nu)
    if plastic_margin >= greatest:
        raise InputError(
            f"plastic_margin = {plastic_margin:.6g}, but Kornev's model holds only below "
            f"{greatest:.4g} at nu = {nu:.6g}: the material is not quasi-brittle"
        )
    label = "Zone strain at failure"
    return working.call(label, ff.kornev_strain_limit, plastic_margin=plastic_margin, nu=nu)


def structure_size_of(
    given: float | None, k_ic: float | None, sigma_y: float, limit: float, working: Working
) -> float:
    at_most_one(structure_size=given, k_ic=k_ic)
    if given is not None:
        return positive("structure_size", given)
    if k_ic is None:
        raise InputError("give the toughness k_ic, or the structure_size that follows from it")
    material = {"k_ic": positive("k_ic", k_ic), "sigma_y": sigma_y, "strain_limit": limit}
    return working.call("Structure size r", ff.kornev_structure_size, **material)


def _show_levels(levels: list[Level], starts: list[float], r: float, working: Working) -> None:
    """The levels that the crack lives to see."""
    for number, ((plate, _), length) in enumerate(zip(levels, starts, strict=False), 1):
        name = f"Block {number}: " if len(levels) > 1 else ""

        def label(text: str, name: str = name) -> str:
            return name + text if name else text[0].upper() + text[1:]

        working.add(label("stress over the yield strength"), plate.sigma_bar, "", "sigma_bar")
        working.add(label("threshold half length"), plate.threshold * r, "m")
        working.add(label("critical half length"), plate.critical * r, "m")
        if not math.isnan(plate.strain(length)):
            working.call(
                label("zone strain at the start"),
                ff.kornev_zone_strain,
                sigma_bar=plate.sigma_bar,
                l_bar=length,
                cracked_fraction=length / plate.half_width,
            )


def _show_lives(
    levels: list[Level], averaged: Path, stepwise: Path | None, working: Working
) -> None:
    plate, initial = levels[0].plate, averaged.lengths[0]
    closed_form = _CLOSED_FORMS.get(1 / plate.coffin)
    is_plain = len(levels) == 1 and math.isinf(plate.half_width) and not plate.breaks(initial)
    if closed_form and is_plain and averaged.ending == "instability":
        working.call(
            "Life in closed form",
            closed_form,
            sigma_bar=plate.sigma_bar,
            initial_strain=plate.strain(initial),
            strain_limit=plate.strain_limit,
        )
    if math.isfinite(averaged.cycles[-1]):
        working.add("Cycles by integrating kornev_rate", averaged.cycles[-1])
    if stepwise and math.isfinite(stepwise.cycles[-1]):
        label = f"Cycles by adding kornev_cycles_per_jump over {stepwise.jumps} jumps"
        working.add(label, stepwise.cycles[-1])


def _in_metres(path: Path, r: float, width: float) -> KornevGrowth:
    # The last jump may end beyond the edge of the plate.
    sizes = [min(length * r, width / 2) for length in path.lengths]
    history = tuple(zip(path.cycles, sizes, strict=True))
    return KornevGrowth(path.cycles[-1], path.ending, sizes[-1], history)


def _notes(coffin: float, initial: float, stepwise: Path | None) -> Iterator[str]:
    low, high = _COFFIN_RANGE
    if not low <= coffin <= high:
        yield f"Kornev gives {low:g} to {high:g} as the range of Coffin's constant."
    if 2 * initial < _SHORTEST_CRACK:
        yield (
            f"the crack is {2 * initial:.3g} structure sizes long, and the model holds from "
            f"about {_SHORTEST_CRACK:g}."
        )
    if stepwise is None:
        yield f"the crack takes more than {MOST_JUMPS:,} jumps, so only the mean rate was used."
