"""Finding the wanted columns, and their units, in a header."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import NamedTuple

from critical_energy.inputs.quantities import conversion_factor, is_rate_for_coefficient, pretty
from critical_energy.support.errors import InputError
from critical_energy.support.unit_spelling import names_in_exponents

_MARKED_UNIT = (
    re.compile(r"(.*?)[\s,/]*\[(.*)\]", re.DOTALL),
    re.compile(r"([^,]+?)\s*\((?!0\))(.*)\)", re.DOTALL),
    re.compile(r"([^,]+),\s*(.+)", re.DOTALL),
)
_BEFORE_UNMARKED_UNIT = re.compile(r"\s+in\s+|[\s_/]+|(?=%)")


@dataclass(frozen=True)
class Wanted:
    """A column that a command can use. Its numbers are converted to `unit`."""

    name: str
    unit: str = ""
    aliases: tuple[str, ...] = ()
    several: bool = False  # Whether cycles1, cycles2, ... may all be it.


class Column(NamedTuple):
    """Where a wanted column is. `unit` is the one that the file or the user gives, if any."""

    wanted: Wanted
    position: int
    heading: str
    unit: str

    @property
    def label(self) -> str:
        return self.heading or f"column {self.position + 1}"

    @property
    def assumed_unit(self) -> str:
        """The unit that its bare numbers are taken to have without the file's saying so."""
        if self.unit and is_rate_for_coefficient(self.unit, self.wanted.unit):
            return f"{self.unit} with ΔK in MPa√m"
        return "" if self.unit else pretty(self.wanted.unit)


def find_columns(
    headings: Sequence[str], wanted: Sequence[Wanted], picks: Mapping[str, str]
) -> dict[str, list[Column]]:
    """Every column that could be each wanted one. `picks` are the user's own choices."""
    found = {
        each.name: _picked(headings, each, picks[each.name])
        for each in wanted
        if each.name in picks
    }
    taken = {column.position for columns in found.values() for column in columns}
    # The plainer reading wins: "a_m" is the argument a_m if there is one, else a in metres.
    for reading in (_with_marked_unit, _whole, _with_unmarked_unit):
        for each in wanted:
            if found.get(each.name) or each.name in picks:
                continue
            found[each.name] = [
                Column(each, position, heading, unit)
                for position, heading in enumerate(headings)
                if position not in taken and (unit := reading(heading, each)) is not None
            ]
            taken |= {column.position for column in found[each.name]}
    return {name: columns for name, columns in found.items() if columns}


def split_heading(heading: str) -> tuple[str, str]:
    """Split "sigma [ksi]", "sigma (ksi)" or "sigma, ksi" into the name and the unit."""
    for form in _MARKED_UNIT:
        if found := form.fullmatch(heading):
            return found[1].strip(), found[2].strip()
    return heading, ""


@lru_cache(maxsize=4096)
def plain(name: str) -> str:
    """A name without its case and punctuation, and with Greek spelled out: ΔK is deltak."""
    letters = unicodedata.normalize("NFKC", name).replace("∆", "Δ").casefold()
    spelled = re.sub("[α-ω]", lambda greek: unicodedata.name(greek[0]).split()[-1], letters)
    return re.sub(r"[-\s_./(){}$\\\u200b\ufeff]", "", spelled.lower().replace("lamda", "lambda"))


def fits_some(unit: str, wanted: Sequence[Wanted]) -> bool:
    """Whether any of the wanted columns could have this unit."""
    return any(each.unit and _converts(unit, each.unit) for each in wanted)


def _is_called(name: str, wanted: Wanted) -> bool:
    # The number in cycles/1000 is a scale, not a specimen.
    is_numbered = wanted.several and not re.search(r"/|000$", name)
    stem = plain(name).rstrip("0123456789") if is_numbered else plain(name)
    return any(stem == plain(known) for known in (wanted.name, *wanted.aliases))


def _with_marked_unit(heading: str, wanted: Wanted) -> str | None:
    name, unit = split_heading(heading)
    return unit if name != heading and _is_called(name, wanted) else None


def _whole(heading: str, wanted: Wanted) -> str | None:
    return "" if _is_called(heading, wanted) else None


def _with_unmarked_unit(heading: str, wanted: Wanted) -> str | None:
    """Read "a_mm", "a / mm" or "GI_J_m2", but only if the ending is a unit that fits."""
    for gap in _BEFORE_UNMARKED_UNIT.finditer(heading[:100]):
        ending = heading[gap.end() :]
        if _is_called(heading[: gap.start()], wanted) and (wanted.unit or ending == "%"):
            for unit in (re.sub("[_ ](?:per[_ ])?", "/", ending), ending.replace("_", " ")):
                if unit and _converts(unit, wanted.unit):
                    return unit
    return None


def _converts(unit: str, target: str) -> bool:
    try:
        conversion_factor(unit, target, dict.fromkeys(names_in_exponents(target), 3.0))
    except InputError:
        return False
    return not unit.isdecimal()


def _picked(headings: Sequence[str], wanted: Wanted, pick: str) -> list[Column]:
    for selector, unit in ((pick, ""), split_heading(pick)):
        if positions := positions_of(headings, selector):
            return [
                Column(wanted, at, headings[at], unit or _unit_of(headings[at], wanted))
                for at in positions
            ]
    return []


def positions_of(headings: Sequence[str], selector: str) -> list[int]:
    """The columns that a user means by a number from 1, a heading or a pattern."""
    if selector.isdecimal() and len(selector) < 7:
        return [int(selector) - 1] if 1 <= int(selector) <= len(headings) else []
    tests = (
        lambda heading: heading == selector,
        lambda heading: plain(selector) in (plain(heading), plain(split_heading(heading)[0])),
        lambda heading: "[" not in selector and fnmatchcase(heading.lower(), selector.lower()),
    )
    for test in tests:
        if positions := [at for at, heading in enumerate(headings) if heading and test(heading)]:
            return positions
    return []


def _unit_of(heading: str, wanted: Wanted) -> str:
    """The unit in a heading whose name is not one that we know."""
    if unit := split_heading(heading)[1]:
        return unit
    for gap in _BEFORE_UNMARKED_UNIT.finditer(heading[:100]):
        if unit := _with_unmarked_unit(heading, Wanted(heading[: gap.start()], wanted.unit)) or "":
            return unit
    return ""
