"""The growth laws of the catalogue: every function that gives a rate from a load cycle."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import fracture_formulas as ff
from critical_energy.analysis.growth.values import Values, number
from critical_energy.support import catalogue
from critical_energy.support.errors import InputError, suggestion
from critical_energy.support.records import ArgumentRecord, FunctionRecord

# The arguments that the crack and its loading supply. All others are the law's constants.
STRESSES = frozenset({"sigma_max", "delta_sigma"})
SUPPLIED = STRESSES | {"delta_k", "k_max", "r", "beta", "a", "delta_k_th", "k_c"}


@cache
def law_records() -> dict[str, FunctionRecord]:
    """By the name that a user gives: "frost-dugdale" for `frost_dugdale_rate`."""
    return {
        name.removesuffix("_rate").replace("_", "-"): record
        for name, record in sorted(catalogue.functions().items())
        if record["result"]["name"] == "rate"
        and any(each["name"] in ("delta_k", "sigma_max") for each in record["arguments"])
    }


def law_record(name: str) -> FunctionRecord:
    """The function's own name will do too."""
    known = law_records()
    plain = str(name).strip().lower().replace("_", "-").replace(" ", "-").removesuffix("-rate")
    if plain not in known:
        advice = suggestion(plain, known) or f" They are {', '.join(known)}."
        raise InputError(f"there is no growth law {name!r}.{advice}")
    return known[plain]


def constants_of(record: FunctionRecord) -> list[ArgumentRecord]:
    return [each for each in record["arguments"] if each["name"] not in SUPPLIED]


@dataclass(frozen=True)
class Law:
    function: Callable[..., Any]
    needs: frozenset[str]  # those of SUPPLIED that it takes
    constants: dict[str, Values]

    @classmethod
    def named(cls, name: str, constants: Mapping[str, Any]) -> "Law":
        record = law_record(name)
        wanted = {each["name"]: each for each in constants_of(record)}
        for key in constants:
            if key not in wanted:
                advice = f"Its constants are {', '.join(wanted)}." if wanted else "It has none."
                raise InputError(f"the law {name} has no constant {key!r}. {advice}")
        missing = [
            f"{key} ({each['meaning']})"
            for key, each in wanted.items()
            if each["default"] is None and key not in constants
        ]
        if missing:
            raise InputError(f"the law {name} needs {'; '.join(missing)}")
        return cls(
            getattr(ff, record["name"]),
            SUPPLIED.intersection(each["name"] for each in record["arguments"]),
            {key: number(key, value) for key, value in constants.items()},
        )
