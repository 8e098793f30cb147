"""A command's inputs: `name=value` pairs laid over a TOML case file."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from critical_energy.inputs.parameters import (
    REQUIRED,
    Blocks,
    Choice,
    Number,
    Parameter,
    plain_name,
)
from critical_energy.inputs.quantities import is_rate_for_coefficient, pretty
from critical_energy.support.errors import InputError, suggestion
from critical_energy.support.text_files import read_toml
from critical_energy.support.unit_spelling import names_in_exponents


class Entry(NamedTuple):
    """One input as it was understood, for the printed working."""

    name: str  # "block.2.cycles" for a field of a block
    value: Any
    unit: str
    remark: str  # "default", the value as written if it was converted, or ""


@dataclass
class Inputs:
    """The values of the declared parameters, in the declared units."""

    values: dict[str, Any] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    assumed_units: dict[str, str] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Any:
        return self.values[name]


class Case:
    """What the user wrote, before it is known which parameters apply. Pairs override the file."""

    def __init__(self, pairs: Iterable[str] = (), file: Path | None = None) -> None:
        self._written = _by_plain_name(read_toml(file).items()) if file else {}
        for name, value in _by_plain_name(map(_split_pair, pairs)).items():
            self._override(name, value)

    def __contains__(self, name: str) -> bool:
        return plain_name(name) in self._written

    def written(self, name: str) -> Any:
        """The value as the user wrote it."""
        return self._written[plain_name(name)]

    def peek(self, parameter: Parameter) -> Any:
        """Read one parameter early, because it decides which others apply."""
        name = plain_name(parameter.name)
        if name not in self._written and parameter.default is REQUIRED:
            raise InputError(f"missing {describe(parameter)}")
        only = {name: self._written[name]} if name in self._written else {}
        return _read(only, [parameter], "", {}, Inputs())[parameter.name]

    def take(self, parameter: Parameter) -> Any:
        """Read the parameter that chooses a procedure, which then need not declare it."""
        value = self.peek(parameter)
        self._written.pop(plain_name(parameter.name), None)
        return value

    def refuse_others(self, parameters: Sequence[Parameter]) -> None:
        """Refuse a name that is none of these, before a misspelling can look like an omission."""
        _refuse_unknown(self._written, parameters, "")

    def read(self, parameters: Sequence[Parameter]) -> Inputs:
        """Read all the parameters, and refuse any other name."""
        inputs = Inputs()
        inputs.values = _read(self._written, parameters, "", {}, inputs)
        return inputs

    def _override(self, name: str, value: str) -> None:
        if "." not in name:
            self._written[name] = value
            return
        blocks_name, _, rest = name.partition(".")
        position, _, key = rest.partition(".")
        if not (position.isdecimal() and len(position) < 7 and key):
            raise InputError(f"cannot read the name {name}: a block's field is NAME.1.FIELD")
        blocks = _as_blocks(self._written.get(blocks_name, []), blocks_name)
        if not 1 <= int(position) <= len(blocks) + 1:
            raise InputError(f"{name}: number the blocks in order, from 1")
        if int(position) > len(blocks):
            blocks.append({})
        blocks[int(position) - 1][key] = value
        self._written[blocks_name] = blocks


def describe(parameter: Parameter, prefix: str = "") -> str:
    """A parameter's name, with its meaning and its unit or choices."""
    detail = parameter.meaning
    if isinstance(parameter, Number) and parameter.unit:
        detail += f", in {pretty(parameter.unit)}"
    if isinstance(parameter, Choice):
        detail += f": {', '.join(parameter.choices)}"
    return f"{prefix}{parameter.name} ({detail})" if detail else f"{prefix}{parameter.name}"


def _split_pair(pair: str) -> tuple[str, str]:
    name, equals, value = (part.strip() for part in pair.partition("="))
    if not (name and equals):
        raise InputError(
            f"expected name=value, not {pair!r}. Put no spaces around =, and quote a value that "
            'has any: k_ic="29 ksi√in"'
        )
    if not value:
        raise InputError(f"{name} has no value")
    return name, value


def _by_plain_name(items: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in items:
        if plain_name(name) in found:
            raise InputError(f"{name} is given twice")
        found[plain_name(name)] = value
    return found


def _as_blocks(written: object, name: str) -> list[dict[str, Any]]:
    blocks: list[Any] = written if isinstance(written, list) else [written]
    if not all(isinstance(block, dict) for block in blocks):
        raise InputError(f"{name} takes [[{name}]] tables, or pairs such as {name}.1.FIELD=VALUE")
    return [_by_plain_name(block.items()) for block in blocks]


def _refuse_unknown(written: Iterable[str], parameters: Sequence[Parameter], prefix: str) -> None:
    known = {plain_name(parameter.name) for parameter in parameters}
    names = [parameter.name for parameter in parameters]
    for name in written:
        if name not in known:
            advice = suggestion(name, names) or f" The names are {', '.join(names)}."
            raise InputError(f"unknown name {prefix + name!r}.{advice}")


def _check_names(written: Mapping[str, Any], parameters: Sequence[Parameter], prefix: str) -> None:
    _refuse_unknown(written, parameters, prefix)
    missing = [
        describe(parameter, prefix)
        for parameter in parameters
        if parameter.default is REQUIRED and plain_name(parameter.name) not in written
    ]
    if missing:
        raise InputError(f"missing {'; '.join(missing)}")


def _reading_order(parameter: Parameter) -> int:
    """Paris' m is read before the C whose unit depends on it, and blocks after both."""
    if isinstance(parameter, Blocks):
        return 2
    return int(isinstance(parameter, Number) and bool(names_in_exponents(parameter.unit)))


def _read(
    written: Mapping[str, Any],
    parameters: Sequence[Parameter],
    prefix: str,
    outer: Mapping[str, Any],
    inputs: Inputs,
) -> dict[str, Any]:
    _check_names(written, parameters, prefix)
    values: dict[str, Any] = {}
    for parameter in sorted(parameters, key=_reading_order):
        name, key = prefix + parameter.name, plain_name(parameter.name)
        numbers = {n: v for n, v in {**outer, **values}.items() if isinstance(v, int | float)}
        if key not in written:
            value = parameter.default
            if value is not None and not isinstance(parameter, Blocks):
                inputs.entries.append(Entry(name, value, getattr(parameter, "unit", ""), "default"))
        elif isinstance(parameter, Blocks):
            value = [
                _read(block, parameter.fields, f"{name}.{position}.", numbers, inputs)
                for position, block in enumerate(_as_blocks(written[key], name), 1)
            ]
        else:
            try:
                value = parameter.read(written[key], numbers)
            except InputError as error:
                raise InputError(f"{name}: {error}") from error
            _record(name, parameter, written[key], value, inputs)
        values[parameter.name] = value
    return {parameter.name: values[parameter.name] for parameter in parameters}


def _record(name: str, parameter: Parameter, written: Any, value: Any, inputs: Inputs) -> None:
    if not isinstance(parameter, Number):
        inputs.entries.append(Entry(name, value, "", ""))
        return
    units = parameter.units_written(written)
    if parameter.unit and "" in units:
        inputs.assumed_units[name] = pretty(parameter.unit)
    elif any(unit and is_rate_for_coefficient(unit, parameter.unit) for unit in units):
        inputs.assumed_units[name] = f"{units[0]} with ΔK in MPa√m"
    converted = any(pretty(unit) not in ("", pretty(parameter.unit)) for unit in units)
    inputs.entries.append(
        Entry(name, value, parameter.unit, f"from {written}" if converted else "")
    )
