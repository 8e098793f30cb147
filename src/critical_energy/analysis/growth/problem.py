"""From what a user gives to a checked problem: the crack, its blocks and where growth must stop."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

import fracture_formulas as ff
from critical_energy.analysis.growth.crack import Block, Crack, Cycle
from critical_energy.analysis.growth.geometry import ConstantFactor, Geometry, geometry_named
from critical_energy.analysis.growth.laws import STRESSES, Law
from critical_energy.analysis.growth.values import Values, nonnegative, number, positive, require
from critical_energy.support.errors import InputError, suggestion

ORDERS = ("repeated", "once", "mixed")
NEGATIVE_R = ("full-range", "tension-only")
WALLS = ("monobloc", "inner-layer", "middle-layer", "outer-layer")

_DIMENSIONS = ("y", "width", "thickness", "q", "aspect_ratio")
_LOADS = ("delta_sigma", "sigma_max", "delta_force", "force_max")
_OF_A_CYCLE = (*_LOADS, "r", "delta_k_th")
_CHOICES = {"order": ORDERS, "negative_r": NEGATIVE_R, "asme": WALLS}
_OTHERS = ("law", "geometry", "a_initial", "a_final", "k_c", "k_res", "sigma_res", "block")


@dataclass(frozen=True)
class Problem:
    crack: Crack
    a_initial: Values
    a_final: Values
    order: str
    asme: str | None


def posed(given: Mapping[str, Any]) -> tuple[Problem, tuple[int, ...]]:
    """The problem for the arguments of `crack_growth_life`, and the shape of its cases."""
    given = {name: value for name, value in given.items() if value is not None}
    for name, choices in _CHOICES.items():
        if name in given and given[name] not in choices:
            raise InputError(f"{name} is {given[name]!r}, not one of {', '.join(choices)}")
    shape = _shape(given)
    own = {*_DIMENSIONS, *_OF_A_CYCLE, *_CHOICES, *_OTHERS}
    law = Law.named(given["law"], {name: given[name] for name in given if name not in own})
    geometry = geometry_named(given["geometry"], **{name: given.get(name) for name in _DIMENSIONS})
    _check_combination(given, law, geometry)

    a_initial = positive("a_initial", given["a_initial"])
    geometry.check("a_initial", a_initial)
    a_final = number("a_final", given["a_final"]) if "a_final" in given else math.inf
    require("a_final", a_final, a_final >= a_initial, "at least a_initial")
    if "a_final" in given:
        geometry.check("a_final", a_final)

    crack = Crack(
        law,
        geometry,
        _blocks(given, law, geometry),
        positive("k_c", given["k_c"]) if "k_c" in given else None,
        number("k_res", given["k_res"]) if "k_res" in given else None,
        given["negative_r"] == "tension-only",
    )
    for block in crack.blocks:
        # With no K, only a constant that is wrong in itself can be refused.
        arguments = crack.tip(np.minimum(a_initial, geometry.largest), block).arguments
        law.function(**arguments | dict.fromkeys(law.needs & {"delta_k", "k_max"}, 0.0))
    return Problem(crack, a_initial, a_final, given["order"], given.get("asme")), shape


def _shape(given: Mapping[str, Any]) -> tuple[int, ...]:
    words = ("law", "geometry", "block", *_CHOICES)
    values = {name: value for name, value in given.items() if name not in words}
    blocks = given.get("block", ())
    if not isinstance(blocks, Sequence) or not all(isinstance(each, Mapping) for each in blocks):
        raise InputError(
            "block must be a list of dicts, such as [{'delta_sigma': 90, 'cycles': 5}]"
        )
    for position, block in enumerate(blocks, 1):
        values |= {f"block.{position}.{key}": x for key, x in block.items() if x is not None}
    shapes = {name: np.shape(number(name, value)) for name, value in values.items()}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
        raise InputError(f"the shapes do not broadcast: {listed}") from None


def _check_combination(given: Mapping[str, Any], law: Law, geometry: Geometry) -> None:
    name, asme = given["law"], given.get("asme")
    if "k_c" in law.needs and "k_c" not in given:
        raise InputError(f"the law {name} needs k_c (fracture toughness)")
    if "k_res" in given and "sigma_res" in given:
        raise InputError("give the residual stress once: as sigma_res or as k_res")
    if geometry.load == "force" and "sigma_res" in given:
        raise InputError("the compact specimen is loaded by a force: give k_res, not sigma_res")
    if law.needs & STRESSES and geometry.load == "force":
        raise InputError(f"the law {name} is in stress, which the compact specimen does not define")
    if law.needs & STRESSES and "k_res" in given:
        raise InputError(f"the law {name} is in stress: give sigma_res, not k_res")
    if asme and not isinstance(geometry, ConstantFactor):
        raise InputError("asme limits a depth in a wall: use the geometry surface-flaw or constant")
    if asme and "thickness" not in given:
        raise InputError(f"asme={asme} needs thickness, that of the wall or layer")
    if asme in ("monobloc", "outer-layer") and "k_c" not in given:
        raise InputError(f"asme={asme} needs k_c (fracture toughness), for the critical depth")
    if not given.keys() & {"a_final", "k_c", "width", "thickness"}:
        raise InputError("nothing ends the growth: give a_final, or k_c for the critical size")


def _blocks(given: Mapping[str, Any], law: Law, geometry: Geometry) -> tuple[Block, ...]:
    shared = {name: given[name] for name in _OF_A_CYCLE if name in given}
    written = [{k: x for k, x in each.items() if x is not None} for each in given.get("block", ())]
    if not written:
        return (_block(shared, {}, "", given, law, geometry),)
    if loads := [name for name in _LOADS if name in given]:
        raise InputError(f"give {loads[0]} in each block, not beside the blocks")
    blocks = []
    for position, fields in enumerate(written, 1):
        prefix, known = f"block.{position}.", (*_OF_A_CYCLE, "cycles")
        for name in fields:
            if name not in known:
                raise InputError(f"unknown name {prefix}{name}.{suggestion(str(name), known)}")
        if "cycles" not in fields and (position < len(written) or given["order"] == "mixed"):
            raise InputError(
                f"missing {prefix}cycles: only the last block of an ordered list may go without"
            )
        blocks.append(_block(fields, shared, prefix, given, law, geometry))
    return tuple(blocks)


def _block(
    fields: Mapping[str, Any],
    shared: Mapping[str, Any],
    prefix: str,
    given: Mapping[str, Any],
    law: Law,
    geometry: Geometry,
) -> Block:
    def named(name: str) -> str:
        return prefix + name if name in fields else name

    values = {**shared, **fields}
    by_range, by_peak = f"delta_{geometry.load}", f"{geometry.load}_max"
    if [name for name in _LOADS if name in values] not in ([by_range], [by_peak]):
        raise InputError(f"give the load as one of {prefix}{by_range} and {prefix}{by_peak}")
    if "delta_k_th" in law.needs and "delta_k_th" not in values:
        raise InputError(f"the law {given['law']} needs delta_k_th (threshold)")
    r = number(named("r"), values["r"])
    require(named("r"), r, r < 1, "below 1")
    if by_range in values:
        load = Cycle(nonnegative(named(by_range), values[by_range]), r)
        peak = ff.peak_intensity(load.range, r)
    else:
        peak = nonnegative(named(by_peak), values[by_peak])
        load = Cycle(peak * (1 - r), r)
    # K is linear in the load, so what holds for a cycle of K holds for a cycle of load.
    if "sigma_res" in given:
        residual = number("sigma_res", given["sigma_res"])
        load, peak = load.with_residual(residual), peak + residual
    if given["negative_r"] == "tension-only" and "k_res" not in given:
        load = load.tensile_part()
    threshold = nonnegative(named("delta_k_th"), values.get("delta_k_th", 0.0))
    cycles = positive(named("cycles"), values["cycles"]) if "cycles" in values else math.inf
    return Block(load, peak, threshold, cycles)
