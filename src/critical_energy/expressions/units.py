"""Units whose exponents may be symbolic, as that of Paris' coefficient is."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache
from typing import Any

import sympy as sp

from critical_energy.support.errors import DerivationError
from critical_energy.support.unit_names import named
from critical_energy.support.unit_spelling import check_unambiguous, powers_of

# A pseudo-dimension: the decimal logarithm of a unit's size. It tells mm from m.
SCALE = "scale"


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
        return sp.Mul(*(sp.Rational(f"{named(x).size:.15g}") ** power for x, power in ratio.powers))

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
    check_unambiguous(text)
    return tuple((name, _rational(power)) for name, power in powers_of(text, {}).items())


@cache
def _named_dimension(name: str) -> dict[str, sp.Expr]:
    """An angle is a pure number."""
    size, dimension, *_ = named(name)
    bases = {base: _rational(power) for base, power in dimension.items()}
    return bases | {SCALE: _rational(math.log10(size))} if bases or size != 1 else {}
