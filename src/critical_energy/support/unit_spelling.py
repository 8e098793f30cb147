"""Reading a unit as people write it, in a script, a claims file, a value or a heading.

Pint's own parser does integer arithmetic, so `9**9**9` would hang it, and it cannot take an
exponent that names another argument, as the unit of Paris' coefficient does.
"""

import re
from collections.abc import Mapping
from typing import Any

from critical_energy.support.errors import InputError
from critical_energy.support.unit_names import LOADS, factors_of

# An exponent is a float, or an array if it depends on a column of a table.
Powers = dict[str, Any]

_LONGEST = 120
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᐟ⁄˙", "0123456789-//.")
_SPELLINGS = (
    (r"\*\*", "^"),
    ("−", "-"),
    ("[·⋅×•]", "*"),
    (r"\^?½", "^0.5"),
    (r"[{\[]", "("),
    (r"[}\]]", ")"),
    (r"(?i)sqrt", "√"),
    (r"(?i)\bper\b", "/"),
    ("°", "degree"),
    (r"(\w+)\s+squared\b|\b(?:square|sq)\s+(\w+)", r"\1\2^2"),
    (r"(\w+)\s+cubed\b|\bcubic\s+(\w+)", r"\1\2^3"),
    (r"(?<=[^\W\d])\.(?![\w√(])", ""),  # in./cycle
)
_JOINT = r"(?<=[^\W\d])[.-](?=[^\W\d]|√)"  # MPa.m^0.5, ksi-in^0.5
_NAME_WITH_DIGITS = r"[^\W\d]*(?:H2O|_[A-Z]?\d)\w*|[^\W\d]+0(?![\d.])"  # mmH2O, g_0


def powers_of(unit: str, exponents: Mapping[str, Any]) -> Powers:
    """Read "mm/cycle/(MPa√m)^m" as {"mm": 1, "cycle": -1, "MPa": -3, "m": -1.5}, given m = 3."""
    if unit.strip() in ("", "-", "–", "dimensionless"):
        return {}
    if len(unit) > _LONGEST:
        raise InputError(f"the unit {unit[:20]!r}... is too long")
    text = re.sub(_JOINT, "*", _plain(unit))
    try:
        return _Parser(text, exponents).whole()
    except (SyntaxError, ZeroDivisionError) as error:
        raise InputError(f"cannot read the unit {unit!r}: write it like MPa*m^0.5") from error


def names_in_exponents(unit: str) -> set[str]:
    """The arguments that a unit depends on: {"m"} for "m^(1 - m/2)/cycle/MPa^m"."""
    asked = _Recorder()
    powers_of(unit, asked)
    return set(asked)


def check_unambiguous(unit: str) -> None:
    """For a unit that is declared, where no other unit can show that it was misread."""
    if re.search(rf"/[^/()*]*{_JOINT}", _plain(unit[:_LONGEST])):
        raise InputError(f"the unit {unit!r} is ambiguous: put brackets around all that divides")
    names = powers_of(unit, _Recorder()).keys()
    if names & LOADS and (odd := names & {"M", "Mm", "mM"}):
        raise InputError(f"{odd.pop()} in {unit!r} is not the metre or millimetre: write m or mm")


def _plain(unit: str) -> str:
    text = re.sub(
        "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᐟ⁄˙]+", lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), unit
    )
    for spelling, plain in _SPELLINGS:
        text = re.sub(spelling, plain, text)
    return text


class _Recorder(dict[str, float]):
    def __missing__(self, name: str) -> float:
        # No difference of small multiples of this is zero.
        return self.setdefault(name, 2.718281828 + len(self))


class _Parser:
    def __init__(self, text: str, exponents: Mapping[str, Any]) -> None:
        self._rest = text.strip()
        self._exponents = exponents

    def whole(self) -> Powers:
        powers = self._product()
        if self._rest:
            raise SyntaxError
        return powers

    def _take(self, pattern: str) -> str:
        found = re.match(pattern, self._rest)
        if not found:
            return ""
        self._rest = self._rest[found.end() :].lstrip()
        return found[0]

    def _close(self) -> None:
        if not self._take(r"\)"):
            raise SyntaxError

    def _product(self) -> Powers:
        total = self._power()
        while self._rest and not self._rest.startswith(")"):
            sign = -1 if self._take("[*/]") == "/" else 1
            for name, exponent in self._power().items():
                total[name] = total.get(name, 0) + sign * exponent
        return total

    def _power(self) -> Powers:
        exponent = 0.5 if self._take("√") else 1.0
        before: list[str] = []  # In Nmm^-2 the exponent is that of mm alone.
        if self._take(r"\("):
            base = self._product()
            self._close()
        elif self._take(r"1(?:\.0*)?(?![\d.])"):
            base = {}
        elif name := self._take(_NAME_WITH_DIGITS):
            base = {name: 1.0}
        elif name := self._take(r"[^\W\d]+(?:-?\d+(?:\.\d+|/\d)?)?|[%\"]"):
            # An exponent may follow without a caret: J/m2, MPa m1/2.
            stem = re.split(r"-?\d", name)[0]
            *before, last = factors_of(stem)
            base = {last: _Parser(name[len(stem) :] or "1", {})._sum()}
        else:
            raise SyntaxError
        if before and exponent != 1:
            raise SyntaxError
        if self._take(r"\^"):
            exponent = exponent * self._operand()
            if divisor := self._take(r"/\s*\d+(?![\d.])"):  # m^1/2 can only mean m^(1/2).
                exponent = exponent / float(divisor[1:])
        return dict.fromkeys(before, 1.0) | {name: x * exponent for name, x in base.items()}

    def _sum(self) -> Any:
        total = self._term()
        while self._rest.startswith(("+", "-")):
            total = total + self._term()
        return total

    def _term(self) -> Any:
        value = self._operand()
        while operator := self._take("[*/]"):
            value = value * self._operand() if operator == "*" else value / self._operand()
        return value

    def _operand(self) -> Any:
        sign = -1.0 if self._take("[-+]") == "-" else 1.0
        if number := self._take(r"(?:\d+\.?\d*|\.\d+)(?:e-?\d(?!\d))?"):
            return sign * float(number)
        if name := self._take(r"[^\W\d]\w*"):
            try:
                return sign * self._exponents[name]
            except KeyError:
                raise InputError(f"the exponent {name} in the unit has no value") from None
        if not self._take(r"\("):
            raise SyntaxError
        value = self._sum()
        self._close()
        return sign * value
