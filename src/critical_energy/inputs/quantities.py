"""Values with units: `4mm`, `29 ksi*in**0.5`, `1000kgf`, `30deg`."""

import math
import re
from collections.abc import Mapping
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from critical_energy.support.errors import InputError
from critical_energy.support.unit_names import ANY_CASE, COUNTS, Named, named
from critical_energy.support.unit_spelling import Powers, names_in_exponents, powers_of

_DECIMAL = r"(?:\d+(?:_\d{3})*\.?\d*|\.\d+)"
_QUANTITY = re.compile(
    rf"(?P<digits>[-+]?{_DECIMAL})"
    r"(?:(?:[eE]|\s*[x×*]\s*10(?:\^|\*\*))(?P<power>[-+]?\d+)|\s*/\s*(?P<divisor>"
    rf"{_DECIMAL}))?\s*(?P<unit>.*)",
    re.DOTALL,
)

_EASILY_MISTAKEN = {"mPa": "millipascal: write MPa", "mN": "millinewton: write MN or N"}
_METRIC_LENGTHS = {"m", "cm", "mm", "um", "μm", "nm"}


class Quantity(NamedTuple):
    """A number and its unit as written, which is "" for a bare number."""

    number: float
    unit: str


def split_quantity(value: object) -> Quantity:
    """Split "4mm" into 4.0 and "mm". The number may be a fraction, and must be finite."""
    if isinstance(value, bool) or not isinstance(value, str | Real):
        raise InputError(f"{_short(value)} is not a number")
    found = _QUANTITY.fullmatch(str(value).replace("−", "-").strip())
    if not found:
        raise InputError(f"{_short(value)} is not a {'finite ' * isinstance(value, Real)}number")
    unit = found["unit"]
    if re.match(r",\d", unit):
        raise InputError(f"{_short(value)} has a comma: write a decimal point, and no separators")
    if re.match(r"[-+^.,\d]|\*\*|\*\s*\d", unit) and not unit.startswith("1/"):
        raise InputError(f"{_short(value)} is not a number with a unit, such as 4mm or 1e-11")
    number = float(f"{found['digits']}e{found['power'] or 0}")
    divisor = float(found["divisor"] or 1)
    if divisor == 0 or not math.isfinite(number / divisor):
        raise InputError(f"{_short(value)} is not a finite number")
    unit = unit.removeprefix("*").strip()
    return Quantity(number / divisor, f"1{unit}" if unit.startswith("/") else unit)


def to_number(value: object, unit: str = "", exponents: Mapping[str, Any] | None = None) -> float:
    """Express a value in `unit`. A bare number is taken to be in it already.

    `exponents` gives the arguments that a unit depends on: {"m": 3} for Paris' coefficient.
    """
    number, written = split_quantity(value)
    if not written:
        return number
    converted = _rounded(number * conversion_factor(written, unit, exponents))
    if not math.isfinite(converted):
        raise InputError(f"{_short(value)} is too large")
    return converted


def conversion_factor(source: str, target: str, exponents: Mapping[str, Any] | None = None) -> Any:
    """What to multiply by to go from one unit to another: an array if an exponent is one."""
    if source == target:
        return 1.0
    if is_rate_for_coefficient(source, target):
        return conversion_factor(source, "m/cycle")
    powers = powers_of(source, exponents or {})
    for name, power in powers_of(target, exponents or {}).items():
        powers[name] = powers.get(name, 0) - power
    powers = {name: power for name, power in powers.items() if np.any(power)}
    mismatch = [base for base, power in _dimension(powers).items() if np.any(abs(power) > 1e-9)]
    if mismatch:
        wanted = f"convert to {pretty(target)}" if target else "suit a pure number"
        raise InputError(f"the unit {source} does not {wanted}{_advice(powers, target)}")
    with np.errstate(all="ignore"):
        factor = np.float64(1)
        for name, power in powers.items():
            factor = factor * np.power(_named(name).size, power)
    if np.ndim(factor):
        return factor
    if not 0 < factor < math.inf:
        raise InputError(f"the unit {source} is too far in size from {pretty(target)}")
    return _rounded(float(factor))


def is_rate_for_coefficient(source: str, target: str) -> bool:
    """Whether a growth law's coefficient has only its rate's unit, as in "4e-9 mm/cycle".

    ΔK is then in MPa√m. That is not assumed of inches, which go with ksi√in.
    """
    if "cycle" not in target or not names_in_exponents(target) or names_in_exponents(source):
        return False
    powers = {name: power for name, power in powers_of(source, {}).items() if name not in COUNTS}
    return list(powers.values()) == [1] and all(x.casefold() in _METRIC_LENGTHS for x in powers)


def is_unit(text: str) -> bool:
    """Whether `text` reads as a unit."""
    try:
        _dimension(powers_of(text, dict.fromkeys(names_in_exponents(text), 1.0)))
    except InputError:
        return False
    return True


def pretty(unit: str) -> str:
    """A unit for people to read: "MPa√m" for "MPa*m^0.5"."""
    unit = unit.replace("m^(1 - m/2)/cycle/MPa^m", "(m/cycle)/(MPa√m)^m")
    return re.sub(r"\*?\b(\w+)\^0\.5\b", r"√\1", unit)


def _short(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 40 else f"{text[:37]}..."


def _rounded(number: float) -> float:
    """Drop the last-digit noise of a conversion, so that 9mm is 0.009."""
    return float(f"{number:.15g}")


def _dimension(powers: Powers) -> Powers:
    total: Powers = {}
    for name, power in powers.items():
        for base, exponent in {**_named(name).dimension, **_named(name).counted}.items():
            total[base] = total.get(base, 0) + exponent * power
    return total


def _advice(powers: Powers, target: str) -> str:
    if names_in_exponents(target) and "cycle" in target:
        return ": give the unit of ΔK too, as in in/cycle/(ksi√in)^m"
    if powers.keys() & {"kg", "lb", "lbs", "t"}:
        return ": that is a mass, and the forces are kgf, lbf and tf"
    return ""


def _named(name: str) -> Named:
    """No argument is in siemens or megametres, so in a value 4S and 4Mm are 4 s and 4 mm."""
    if name in _EASILY_MISTAKEN:
        raise InputError(f"{name} is {_EASILY_MISTAKEN[name]}")
    found = named(ANY_CASE.get(name.casefold(), name))
    if not found.starts_from_zero:
        raise InputError(f"{name} does not start from zero, so a factor cannot convert it")
    return found
