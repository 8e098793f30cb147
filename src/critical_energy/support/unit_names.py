"""What the name of a unit stands for. Pint knows most, and loads only if it is needed."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from critical_energy.support.errors import InputError, suggestion


class Named(NamedTuple):
    size: float  # in grams, metres, seconds and radians
    dimension: dict[str, float]
    counted: Mapping[str, float] = {}  # the powers of radians, bits and the like
    starts_from_zero: bool = True


_STRESSES = ("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "Msi")
_FORCES = ("N", "kN", "MN", "kgf", "lbf", "kip")
_LENGTHS = ("m", "cm", "mm", "um", "µm", "in", "inch", "ft")
LOADS = {*_STRESSES, *_FORCES, "J", "kJ"}
_COMMON = (*_STRESSES, *_FORCES, *_LENGTHS, "J", "kJ", "deg", "rad", "s", "min", "h", "mil", "mils")
# The units of the field are known in any letter case, unless that makes them one of `_OTHERS`.
ANY_CASE = {name.casefold(): name for name in _COMMON}
_OTHERS = {"S", "H", "M", "mM", "uM", "µM", "μM", "Mm", "mN", "mPa", "pA", "fT", "kn"}
# To Pint a mil is an angle, and Nm a count of yarn.
_FOR_PINT = {"mil": "thou", "mils": "thou", "Msi": "Mpsi", '"': "inch", "%": "percent"}
_JOINED = re.compile(f"((?i:{'|'.join(_STRESSES)})|{'|'.join(_FORCES)})(m|cm|mm|in|ft)")
# Pint takes a cycle for 2π radians. Here it is a count.
_CYCLES = re.compile(r"(\w*?)cyc(?:le)?s?", re.IGNORECASE)
_PREFIXES = {"": "", "K": "k", "kilo": "k", "mega": "M", "giga": "G", "k": "k", "M": "M", "G": "G"}
COUNTS = {"cycle": 1.0, "kcycle": 1e3, "Mcycle": 1e6, "Gcycle": 1e9}

# Loading Pint takes most of a second, which the commonest units are spared. A test compares them.
_STRESS = {"mass": 1.0, "length": -1.0, "time": -2.0}
_FORCE = {"mass": 1.0, "length": 1.0, "time": -2.0}
_WITHOUT_PINT = {
    "m": Named(1.0, {"length": 1.0}),
    "mm": Named(1e-3, {"length": 1.0}),
    "in": Named(0.0254, {"length": 1.0}),
    "Pa": Named(1e3, _STRESS),
    "MPa": Named(1e9, _STRESS),
    "GPa": Named(1e12, _STRESS),
    "ksi": Named(4448221.6152605 / 0.0254**2, _STRESS),
    "N": Named(1e3, _FORCE),
    "kN": Named(1e6, _FORCE),
    "MN": Named(1e9, _FORCE),
    "s": Named(1.0, {"time": 1.0}),
    "h": Named(3600.0, {"time": 1.0}),
    "K": Named(1.0, {"temperature": 1.0}),
    "rad": Named(1.0, {}, {"radian": 1.0}),
    "percent": Named(0.01, {}),
}


def factors_of(word: str) -> list[str]:
    """The units in a word, spelled as Pint reads them: N and mm in "Nmm", thou in "mil"."""
    if joined := _JOINED.fullmatch(word):
        return [*factors_of(joined[1]), joined[2]]
    if cycles := _CYCLES.fullmatch(word):
        prefix = cycles[1] if len(cycles[1]) < 2 else cycles[1].lower()
        if prefix not in _PREFIXES:
            raise InputError(f"unknown unit {word!r}: cycles are counted in {', '.join(COUNTS)}")
        return [f"{_PREFIXES[prefix]}cycle"]
    name = word if word in _OTHERS else ANY_CASE.get(word.casefold(), word)
    return [_FOR_PINT.get(name, name)]


@cache
def named(name: str) -> Named:
    """For a name that `factors_of` gives."""
    if name in COUNTS:
        return Named(COUNTS[name], {})
    return _WITHOUT_PINT.get(name) or _from_pint(name)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _from_pint(name: str) -> Named:
    registry = _registry()
    try:
        unit = registry.Unit(registry.get_name(name))
        size, roots = registry.get_root_units(unit, check_nonmult=False)
        zero = registry.Quantity(0.0, unit).to_root_units().magnitude
    except Exception as error:  # Pint raises many kinds.
        raise InputError(f"unknown unit {name!r}.{suggestion(name, _COMMON)}") from error
    dimension = {base.strip("[]"): float(power) for base, power in unit.dimensionality.items()}
    powers = registry.Quantity(1.0, roots).unit_items()
    counted = {root: float(x) for root, x in powers if not registry.get_dimensionality(root)}
    return Named(float(size), dimension, counted, bool(zero == 0))
