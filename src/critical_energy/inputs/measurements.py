"""Gathering what a fit needs, from the columns of a table and from `name=value` pairs."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from critical_energy.inputs.case import Case, Entry, Inputs
from critical_energy.inputs.parameters import REQUIRED, Number, Parameter
from critical_energy.inputs.tables import Batch, Column, Table, TableOptions, Wanted, open_table
from critical_energy.inputs.tables.columns import positions_of
from critical_energy.inputs.tables.layout import count_numbers, is_missing
from critical_energy.support.csv_text import line_ranges
from critical_energy.support.errors import InputError, suggestion

SPECIMEN = Wanted("specimen", aliases=("specimen id", "specimen no", "sample", "panel", "coupon"))

_SUMMARY_LABEL = re.compile(
    r"(mean|average|avg|median|s\.?d|std\.? ?(dev)?|standard deviation|min(imum)?|max(imum)?)[.:]?",
    re.IGNORECASE,
)
_MOST_FAULTS_SHOWN = 5
_LONGEST_LIST = 120


@dataclass(frozen=True)
class Measured(Number):
    """A number that a column may give for each point, or a pair for all of them."""

    aliases: tuple[str, ...] = ()
    several: bool = False  # Whether there may be one column for each specimen.


@dataclass(frozen=True)
class Source:
    """A table, and which of its rows to use. `only` and `exclude` hold (column, text) pairs."""

    path: Path | None
    options: TableOptions
    only: Sequence[tuple[str, str]] = ()
    exclude: Sequence[tuple[str, str]] = ()
    unique: bool = False


@dataclass
class Data:
    """`inputs.values` has an array for each name that came from a column."""

    inputs: Inputs
    name: str = ""
    lines: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0, np.int64))
    specimen: NDArray[np.str_] | None = None
    left_out: list[tuple[int, str]] = field(default_factory=list)  # Line and reason.
    notes: list[str] = field(default_factory=list)
    table: Table | None = None  # Closed by now, but it can still say which columns it has.

    def lacking(self, *names: str) -> str:
        """Say that one of these is needed, and that none was found."""
        if not self.table:
            return f"missing {' or '.join(names)}: give a file, or values as pairs"
        others = f". It may have {' or '.join(names[1:])} instead" if names[1:] else ""
        return self.table.missing(names[0]) + others


def gather(
    case: Case, source: Source, parameters: Sequence[Parameter], *, by_specimen: bool = False
) -> Data:
    case.refuse_others(parameters)
    if source.path is None:
        if source != Source(None, TableOptions()):
            raise InputError("the options that describe a table need a file")
        return Data(case.read(parameters))
    measured = [each for each in parameters if isinstance(each, Measured)]
    wanted = [Wanted(m.name, m.unit, m.aliases, m.several) for m in measured]
    with open_table(source.path, wanted + [SPECIMEN] * by_specimen, source.options) as table:
        found = {
            m.name: table.columns(m.name)
            for m in measured
            if m.name not in case and (m.name in table or m.default is REQUIRED)
        }
        data = Data(case.read([p for p in parameters if p.name not in found]), table.name)
        data.table = table
        data.notes += [
            f"the value given for {m.name} is used, not its column."
            for m in measured
            if m.name in case and m.name in table
        ]
        if found:
            _describe(data.inputs, table, found)
            _read_points(table, _selected(table, source, data), found, data)
        elif any(m.name in case for m in measured):
            raise InputError(f"nothing is left to take from {table.name}")
    return data


def left_out_notes(left_out: Iterable[tuple[int, str]]) -> list[str]:
    """One note for each reason, with the lines that it applies to."""
    by_reason: dict[str, list[int]] = {}
    for line, reason in left_out:
        by_reason.setdefault(reason, []).append(line)
    return [
        f"{len(lines)} left out ({reason}): {_shortened(lines)}."
        for reason, lines in by_reason.items()
    ]


def _shortened(lines: Iterable[int]) -> str:
    listed = line_ranges(sorted(set(lines)))
    if len(listed) <= _LONGEST_LIST:
        return listed
    return f"{listed[:_LONGEST_LIST].rpartition(',')[0]} and more, which --json lists"


def _describe(inputs: Inputs, table: Table, found: Mapping[str, list[Column]]) -> None:
    entries = []
    for name, (first, *others) in found.items():
        label = f"column {first.heading!r}" if first.heading else first.label
        label += f" and {len(others)} more" * bool(others) + f", in {first.unit}" * bool(first.unit)
        entries.append(Entry(name, label, "", ""))
        if (assumed := table.assumed_unit(first)) not in ("", "cycle"):
            inputs.assumed_units[name] = assumed
    inputs.entries[:0] = entries


def _selected(table: Table, source: Source, data: Data) -> Batch:
    """The rows to use, as one batch."""
    only, exclude = (_tests(table, each) for each in (source.only, source.exclude))
    lines: list[int] = []
    kept: list[tuple[str, ...]] = []
    problems, seen, repeats = {}, set(), []
    for batch in table.batches():
        for at, cells in enumerate(batch.rows()):
            line, reason = batch.lines[at], _reason_to_skip(cells, only, exclude)
            if not reason and cells in seen:
                reason = "a repeat of an earlier row" * source.unique
                repeats += [line] * (not source.unique)
            seen.add(cells)
            if reason:
                data.left_out.append((line, reason))
                continue
            if at in batch.problems:
                problems[len(lines)] = batch.problems[at]
            lines.append(line)
            kept.append(cells)
    for option, tests in (("--only", only), ("--exclude", exclude)):
        for position, texts in tests.items():
            present = sorted({_key(cells[position]) for cells in seen})
            for text in sorted(texts.difference(present)):
                raise InputError(
                    f"{option}: no row of {table.name} has {text!r} in column {position + 1}."
                    + suggestion(text, present)
                )
    if not kept:
        raise InputError(f"{table.name} has no rows to fit")
    if repeats:
        data.notes.append(f"repeats of earlier rows, which --unique drops: {_shortened(repeats)}.")
    return Batch(lines, [list(cells) for cells in zip(*kept, strict=True)], problems)


def _tests(table: Table, pairs: Iterable[tuple[str, str]]) -> dict[int, set[str]]:
    tests: dict[int, set[str]] = {}
    for selector, text in pairs:
        positions = positions_of(table.headings, selector)
        if len(positions) != 1:
            raise InputError(
                f"{table.name} has {len(positions) or 'no'} columns called {selector!r}."
                + suggestion(selector, table.headings)
            )
        tests.setdefault(positions[0], set()).add(_key(text))
    return tests


def _key(cell: str) -> str:
    """What a cell is compared by: 0.10 is 0,1 and YES is yes."""
    if re.fullmatch(r"[-+]?\d*[.,]?\d+", cell) and len(cell) < 16:
        return f"{float(cell.replace(',', '.')):.15g}"
    return cell.casefold()


def _reason_to_skip(
    cells: Sequence[str], only: Mapping[int, set[str]], exclude: Mapping[int, set[str]]
) -> str:
    if any(_key(cells[at]) not in texts for at, texts in only.items()):
        return "by --only"
    if any(_key(cells[at]) in texts for at, texts in exclude.items()):
        return "by --exclude"
    if _SUMMARY_LABEL.fullmatch(cells[0]):
        return "a summary row"
    if not any(count_numbers([cell]) for cell in cells):
        return "no numbers in the row"
    return ""


def _read_points(table: Table, rows: Batch, found: Mapping[str, list[Column]], data: Data) -> None:
    """Columns side by side, one for each specimen, are put end to end."""
    count = max(map(len, found.values()))
    if any(len(columns) not in (1, count) for columns in found.values()):
        listed = " and ".join(f"{len(columns)} for {name}" for name, columns in found.items())
        raise InputError(f"{table.name}: the columns do not pair up: there are {listed}")
    labels = np.full(len(rows.lines), "")
    if SPECIMEN.name in table:
        (column,) = table.columns(SPECIMEN.name)
        data.inputs.entries.insert(0, Entry(SPECIMEN.name, f"column {column.label!r}", "", ""))
        labels = np.array(_filled_down(rows.columns[column.position]))
    parts: list[dict[str, Any]] = []
    for side in range(count):
        own = {name: columns[side % len(columns)] for name, columns in found.items()}
        values, complete = _complete_rows(table, rows, own, data)
        values |= {"line": np.array(rows.lines), "specimen": np.char.add(f"{side} ", labels)}
        parts.append({name: array[complete] for name, array in values.items()})
    if not any(len(part["line"]) for part in parts):
        raise InputError(f"{table.name} has no row with a number for each of {', '.join(found)}")
    whole = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    data.lines, data.specimen = whole.pop("line"), whole.pop("specimen")
    data.inputs.values |= whole


def _filled_down(labels: Sequence[str]) -> list[str]:
    """People write a specimen's name on its first row only."""
    last = ""
    return [last := label or last for label in labels]


def _complete_rows(
    table: Table, rows: Batch, columns: Mapping[str, Column], data: Data
) -> tuple[dict[str, Any], NDArray[np.bool_]]:
    """A missing value leaves its point out. Any other fault stops the fit."""
    values, faults = {}, dict(rows.problems)
    gaps: dict[int, str] = {}
    for name, column in columns.items():
        own = replace(rows, columns=list(rows.columns), problems={})
        cells = own.columns[column.position] = list(rows.columns[column.position])
        values[name] = table.numbers(own, column)
        for at, fault in own.problems.items():
            if is_missing(cells[at]):
                gaps.setdefault(at, f"no {name}")
            else:
                faults.setdefault(at, fault)
    if faults:
        ordered = sorted(faults)
        shown = [f"line {rows.lines[at]}: {faults[at]}" for at in ordered[:_MOST_FAULTS_SHOWN]]
        if others := [rows.lines[at] for at in ordered[_MOST_FAULTS_SHOWN:]]:
            shown.append(f"and {len(others)} more, from line {others[0]}")
        raise InputError(f"{table.name}, {'; '.join(shown)}")
    data.left_out += [(rows.lines[at], reason) for at, reason in sorted(gaps.items())]
    complete = np.ones(len(rows.lines), bool)
    complete[list(gaps)] = False
    return values, complete
