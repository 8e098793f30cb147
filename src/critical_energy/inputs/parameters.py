"""The kinds of parameter that a command declares, and how each reads a user's value."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from enum import Enum
from typing import Any

from critical_energy.inputs.quantities import split_quantity, to_number
from critical_energy.support.errors import InputError, suggestion
from critical_energy.support.records import ArgumentRecord


class _Required(Enum):
    REQUIRED = "required"


REQUIRED = _Required.REQUIRED


@dataclass(frozen=True)
class Parameter:
    """A named input. With `default=None` it is optional, and its value is then None."""

    name: str
    meaning: str
    _: KW_ONLY
    default: Any = REQUIRED

    def read(self, written: object, others: Mapping[str, Any]) -> Any:
        """The value meant by what the user wrote. `others` are the values read so far."""
        raise NotImplementedError


@dataclass(frozen=True)
class Number(Parameter):
    """A float in `unit`, whose exponents may name other parameters."""

    unit: str = ""

    @classmethod
    def from_argument(cls, argument: ArgumentRecord) -> "Number":
        """The parameter for an argument of a function in the catalogue."""
        default = REQUIRED if argument["default"] is None else argument["default"]
        return cls(argument["name"], argument["meaning"], argument["unit"], default=default)

    def read(self, written: object, others: Mapping[str, Any]) -> Any:
        return to_number(written, self.unit, others)

    def units_written(self, written: object) -> list[str]:
        return [split_quantity(written).unit]


@dataclass(frozen=True)
class Numbers(Number):
    """A tuple of floats: one value, a TOML array, or `0.1,0.05` on the command line."""

    def read(self, written: object, others: Mapping[str, Any]) -> tuple[float, ...]:
        return tuple(to_number(item, self.unit, others) for item in _items(written))

    def units_written(self, written: object) -> list[str]:
        return [split_quantity(item).unit for item in _items(written)]


@dataclass(frozen=True)
class Text(Parameter):
    def read(self, written: object, others: Mapping[str, Any]) -> str:
        if isinstance(written, list | dict):
            raise InputError("expected text in quotes")
        return str(written).strip()


@dataclass(frozen=True)
class Choice(Parameter):
    """One of `choices`, whatever its letter case, and with `_` or a space for `-`."""

    choices: Sequence[str]

    def read(self, written: object, others: Mapping[str, Any]) -> str:
        for choice in self.choices:
            if plain_name(choice) == plain_name(str(written)):
                return choice
        raise InputError(
            f"{written!r} is not one of {', '.join(self.choices)}."
            + suggestion(str(written), self.choices)
        )


@dataclass(frozen=True)
class Flag(Parameter):
    def read(self, written: object, others: Mapping[str, Any]) -> bool:
        word = str(written).strip().lower()
        if word not in ("true", "yes", "on", "1", "false", "no", "off", "0"):
            raise InputError(f"{written!r} is neither true nor false")
        return word in ("true", "yes", "on", "1")


@dataclass(frozen=True)
class Blocks(Parameter):
    """A list of dicts: `[[name]]` tables in a case file, or pairs such as `name.1.field=value`."""

    fields: Sequence[Parameter]


def plain_name(name: str) -> str:
    return re.sub(r"[-_\s]+", "_", name.strip().lower())


def _items(written: object) -> list[object]:
    if isinstance(written, list):
        return written
    if not isinstance(written, str):
        return [written]
    text = written.strip()
    if text.startswith("[") and text.endswith("]"):
        text = text[1:-1]
    elif re.search(r"(?:^|[,;\s])[-+]?\d+,\d+(?![\d.])", text):
        raise InputError(f"{text!r} is ambiguous: write decimal points, and a list as [{text}]")
    return [*re.split("[,;]", text)]
