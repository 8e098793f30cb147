"""Reading the generated catalogue, without SymPy."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from critical_energy.support.errors import InputError, suggestion
from critical_energy.support.records import ClaimRecord, Curves, FunctionRecord, PaperRecord

PACKAGE = "fracture_formulas"
DERIVATIONS = "fracture_derivations"
FUNCTIONS_FILE = "catalogue.json"
LEDGER_FILE = "ledger.json"
CURVES_FILE = "curves.json"


def package_directory(name: str = PACKAGE) -> Path:
    """Where a package is, found without importing it."""
    spec = find_spec(name)
    if spec is None or not spec.submodule_search_locations:
        raise InputError(f"the package {name} is not installed")
    return Path(next(iter(spec.submodule_search_locations)))


@cache
def _load(name: str) -> Any:
    path = package_directory() / name
    try:
        return json.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: run `critical-energy generate`") from error


def functions() -> dict[str, FunctionRecord]:
    return {record["name"]: record for record in _load(FUNCTIONS_FILE)["functions"]}


def topics() -> dict[str, str]:
    """The title of each topic, by name."""
    return dict(_load(FUNCTIONS_FILE)["topics"])


def claims() -> dict[str, ClaimRecord]:
    return {record["id"]: record for record in _load(LEDGER_FILE)["claims"]}


def papers() -> dict[str, PaperRecord]:
    return {record["key"]: record for record in _load(LEDGER_FILE)["papers"]}


def curves() -> list[Curves]:
    return list(_load(CURVES_FILE)["curves"])


def function(name: str) -> FunctionRecord:
    """The function called `name`, or an error with a suggestion."""
    known = functions()
    if name not in known:
        raise InputError(f"there is no function {name!r}.{suggestion(name, known)}")
    return known[name]


def signature(function: FunctionRecord) -> str:
    arguments = (
        each["name"] + ("" if each["default"] is None else f"={each['default']:.15g}")
        for each in function["arguments"]
    )
    return f"{function['name']}({', '.join(arguments)})"
