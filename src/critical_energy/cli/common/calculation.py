"""What `assess`, `life` and `fit` share: their options, and how they print a calculation."""

import json
import math
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, is_dataclass
from enum import Enum
from pathlib import Path
from typing import Any

import click
import numpy as np

from critical_energy.analysis.working import Step
from critical_energy.cli.common.plots import check_plot_file
from critical_energy.inputs.case import Inputs, describe
from critical_energy.inputs.parameters import REQUIRED, Blocks, Parameter
from critical_energy.inputs.quantities import pretty
from critical_energy.support.errors import InputError


def case_options(function: Callable[..., None]) -> Callable[..., None]:
    """Give a command the arguments `pairs`, `case_file`, `as_json` and `plot`."""
    file = click.Path(path_type=Path)
    decorators = (
        click.argument("pairs", nargs=-1, metavar="[NAME=VALUE]..."),
        click.option(
            "--case", "case_file", type=file, help="A TOML file of values. Pairs override it."
        ),
        click.option("--json", "as_json", is_flag=True, help="Print JSON."),
        click.option(
            "--plot", type=file, callback=_checked_plot, help="Draw a .png, .svg or .pdf figure."
        ),
    )
    for decorate in reversed(decorators):
        function = decorate(function)
    return function


def parameter_help(heading: str, parameters: Sequence[Parameter]) -> str:
    """A paragraph for a command's help or epilog that lists its parameters."""
    lines = (
        textwrap.fill(line, 76, initial_indent="  ", subsequent_indent="      ")
        for line in _help_lines(parameters, "")
    )
    return "\n".join(["\b", f"{heading}:", *lines])


@contextmanager
def domain_errors_as_input() -> Iterator[None]:
    """Turn a formula's DomainError into one message and exit status 2."""
    from fracture_formulas import DomainError

    try:
        yield
    except DomainError as error:
        raise InputError(str(error)) from error


def quantity(value: Any, unit: str = "") -> str:
    """A value to six figures, with its unit."""
    if isinstance(value, tuple | list):
        return ", ".join(quantity(item, unit) for item in value) or "none"
    if isinstance(value, bool):
        return str(value).lower()
    text = f"{value:.6g}" if isinstance(value, float) else str(value)
    return f"{text} {pretty(unit)}".rstrip()


def print_result(
    title: str,
    inputs: Inputs,
    working: Iterable[Step],
    *,
    summary: Iterable[str],
    fields: Mapping[str, Any],
    notes: Iterable[str] = (),
    as_json: bool,
) -> None:
    """Print the inputs, the working and the `summary` lines, or JSON that starts with `fields`."""
    notes = list(notes)
    if as_json:
        shared = {
            "inputs": {e.name: {"value": e.value, "unit": e.unit} for e in inputs.entries},
            "assumed_units": inputs.assumed_units,
            "working": [_step_record(step) for step in working],
            "notes": notes,
        }
        print_json({**fields, **shared})
        return
    sections = {
        "Inputs": _input_lines(inputs),
        "Units assumed": _assumed_unit_lines(inputs.assumed_units),
        "Working": [line for step in working for line in _step_lines(step)],
        "Result": list(summary),
    }
    click.echo(title)
    for heading, lines in sections.items():
        if lines:
            click.echo("\n".join(["", heading, *(f"  {line}".rstrip() for line in lines)]))
    for note in notes:
        click.echo(f"Note: {note}", err=True)


def print_json(content: Any) -> None:
    """Print strict JSON, in which a number that is not finite is null."""
    click.echo(json.dumps(_plain(content), indent=2, allow_nan=False))


def note_units(inputs: Inputs) -> None:
    """Say on standard error what was converted, defaulted and assumed."""
    for entry in inputs.entries:
        if entry.remark:
            value = quantity(entry.value, entry.unit)
            click.echo(f"Note: {entry.name} = {value} ({entry.remark}).", err=True)
    if lines := _assumed_unit_lines(inputs.assumed_units):
        click.echo(f"Note: units assumed: {'; '.join(lines)}.", err=True)


def _assumed_unit_lines(assumed: Mapping[str, str]) -> list[str]:
    """One line a unit: "MPa for sigma, sigma_cr"."""
    return [
        f"{unit} for {', '.join(name for name in assumed if assumed[name] == unit)}"
        for unit in dict.fromkeys(assumed.values())
    ]


def _checked_plot(context: click.Context, option: click.Parameter, path: Path | None) -> Any:
    if path is not None:
        check_plot_file(path)
    return path


def _help_lines(parameters: Sequence[Parameter], prefix: str) -> Iterator[str]:
    for parameter in parameters:
        line = describe(parameter, prefix)
        if parameter.default is REQUIRED:
            yield line
        elif parameter.default in (None, (), []):
            yield f"{line}, optional"
        else:
            yield f"{line}, default {quantity(parameter.default)}"
        if isinstance(parameter, Blocks):
            yield from _help_lines(parameter.fields, f"{parameter.name}.N.")


def _input_lines(inputs: Inputs) -> list[str]:
    width = max((len(entry.name) for entry in inputs.entries), default=0)
    return [
        f"{entry.name:{width}} = {quantity(entry.value, entry.unit)}"
        + (f"  ({entry.remark})" if entry.remark else "")
        for entry in inputs.entries
    ]


def _step_lines(step: Step) -> list[str]:
    result = quantity(step.value, step.unit)
    symbol, _, expression = step.formula.partition(" = ")
    if not expression:
        return [f"{step.label}: {symbol} = {result}" if symbol else f"{step.label}: {result}"]
    sides = dict.fromkeys([step.substituted, result])
    indent = " " * len(symbol)
    continued = [f"  {indent} = {side}" for side in sides if side != expression]
    return [f"{step.label}:", f"  {step.formula}", *continued]


def _step_record(step: Step) -> dict[str, Any]:
    return {
        "label": step.label,
        "function": step.function,
        "formula": step.formula,
        "numbers": step.numbers,
        "value": step.value,
        "unit": step.unit,
    }


def _plain(content: Any) -> Any:
    if isinstance(content, np.ndarray | np.generic):
        return _plain(content.tolist())
    if isinstance(content, Enum):
        return _plain(content.value)
    if is_dataclass(content) and not isinstance(content, type):
        return _plain(asdict(content))
    if isinstance(content, Mapping):
        return {name: _plain(value) for name, value in content.items()}
    if isinstance(content, list | tuple):
        return [_plain(item) for item in content]
    if isinstance(content, float) and not math.isfinite(content):
        return None
    return content
