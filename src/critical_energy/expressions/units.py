"""Units whose exponents may be symbolic, as that of Paris' coefficient is."""

import math
import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache
from typing import Any

import sympy as sp

from critical_energy.support.errors import DerivationError

# A pseudo-dimension: the decimal logarithm of a unit's size. It tells mm from m.
SCALE = "scale"

# Counts and angles. Pint would take a cycle for 2π radians.
_PURE_NUMBERS = frozenset({"cycle", "cycles", "rad", "radian"})
_TOWER = re.compile(r"(\^|\*\*)[^A-Za-zµμ]*(\^|\*\*)")


class Unit:
    """A product of named units: `Unit("m/cycle") / Unit("MPa*m^0.5") ** m`."""

    __slots__ = ("powers",)
    powers: tuple[tuple[str, sp.Expr], ...]

    def __init__(self, text: str | Iterable[tuple[str, sp.Expr]] = "") -> None:
        totals: dict[str, sp.Expr] = {}
        for name, exponent in _parse(text) if isinstance(text, str) else text:
            totals[name] = sp.expand(totals.get(name, 0) + exponent)
        self.powers = tuple((name, power) for name, power in totals.items() if power != 0)

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit(self.powers + other.powers)

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1

    def __pow__(self, exponent: sp.Expr | int) -> "Unit":
        return Unit((name, power * exponent) for name, power in self.powers)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Unit) and dict(self.powers) == dict(other.powers)

    def __hash__(self) -> int:
        return hash(frozenset(self.powers))

    def __bool__(self) -> bool:
        return bool(self.powers)

    def __repr__(self) -> str:
        return f"Unit({str(self)!r})"

    def __str__(self) -> str:
        """Text that Pint reads too, if the exponents are numbers: "MPa*m^0.5", "m/cycle"."""
        above = [_power_text(*item) for item in self.powers if not _is_divisor(item[1])]
        below = [_power_text(name, -power) for name, power in self.powers if _is_divisor(power)]
        return "/".join(["*".join(above) or ("1" if below else ""), *below])

    @property
    def free_symbols(self) -> set[sp.Symbol]:
        return {symbol for _, power in self.powers for symbol in power.free_symbols}

    def at(self, values: Mapping[sp.Symbol, sp.Expr]) -> "Unit":
        """The unit with values given to the symbols in its exponents."""
        return Unit((name, power.subs(values)) for name, power in self.powers)

    def in_terms_of(self, other: "Unit") -> sp.Expr:
        """How many of the other unit make one of this."""
        ratio = self / other
        if any(power != 0 for base, power in ratio.dimension().items() if base != SCALE):
            raise DerivationError(f"cannot convert {self or 'a pure number'} to {other or 'one'}")
        return sp.Mul(*(_size(name) ** power for name, power in ratio.powers))

    def dimension(self) -> dict[str, sp.Expr]:
        """The exponents of the base dimensions and of `SCALE`."""
        total: dict[str, sp.Expr] = {}
        for name, power in self.powers:
            for base, exponent in _named_dimension(name).items():
                total[base] = total.get(base, 0) + exponent * power
        return total


def _is_divisor(power: sp.Expr) -> bool:
    return all(term.as_coeff_Mul()[0] < 0 for term in sp.Add.make_args(power))


def _power_text(name: str, power: sp.Expr) -> str:
    if power == 1:
        return name
    if power.is_Rational and power.q in (1, 2, 4):
        return f"{name}^{float(power):g}"
    return f"{name}^{power}" if power.is_Symbol else f"{name}^({power})"


def _rational(number: Any) -> sp.Rational:
    fraction = Fraction(float(number)).limit_denominator(10**6)
    return sp.Rational(fraction.numerator, fraction.denominator)


@cache
def _parse(text: str) -> tuple[tuple[str, sp.Expr], ...]:
    if text.strip() in ("", "1", "-", "dimensionless"):
        return ()
    from pint.util import ParserHelper

    spelled = re.sub(r"(?:√|sqrt)\s*(?:\((\w+)\)|(\w+))", r" \1\2^0.5", text)
    spelled = spelled.replace("·", "*").replace("%", "percent").strip()
    try:
        if len(spelled) > 100 or _TOWER.search(spelled):
            raise ValueError(text)
        parsed = ParserHelper.from_string(spelled)
        if parsed.scale != 1:
            raise ValueError(text)
        return tuple((name, _rational(power)) for name, power in parsed.items())
    except Exception as error:  # Pint's parser raises many kinds.
        raise DerivationError(
            f"cannot read the unit {text!r}: write it like 'MPa*m^0.5'"
        ) from error


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def _named_dimension(name: str) -> dict[str, sp.Expr]:
    if name in _PURE_NUMBERS:
        return {}
    try:
        size, _ = _registry().get_root_units(name, check_nonmult=False)
        bases = _registry().get_dimensionality(name)
    except Exception as error:  # As above.
        raise DerivationError(f"unknown unit {name!r}") from error
    dimension = {base.strip("[]"): _rational(power) for base, power in bases.items()}
    return dimension | {SCALE: _rational(math.log10(size))}


def _size(name: str) -> sp.Rational:
    size = 1 if name in _PURE_NUMBERS else _registry().get_root_units(name, check_nonmult=False)[0]
    return sp.Rational(f"{size:.15g}")
