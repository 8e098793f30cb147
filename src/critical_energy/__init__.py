"""Derive relations with SymPy, check printed claims against them, and publish them as functions."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from critical_energy.derive.formula import Topic
    from critical_energy.derive.relation import Relation, definition, empirical_law, postulate
    from critical_energy.expressions.conditions import Eq, Ge, Gt, Le, Lt, Ne
    from critical_energy.expressions.symbols import Variable, constant, symbol
    from critical_energy.expressions.units import Unit
    from critical_energy.ledger.claims import Approximately, Finding, Paper, PrintedNumber
    from critical_energy.ledger.verdicts import Verdict
    from critical_energy.runtime.errors import DomainError
    from critical_energy.support.errors import InputError

__all__ = [
    "Approximately",
    "DomainError",
    "Eq",
    "Finding",
    "Ge",
    "Gt",
    "InputError",
    "Le",
    "Lt",
    "Ne",
    "Paper",
    "PrintedNumber",
    "Relation",
    "Topic",
    "Unit",
    "Variable",
    "Verdict",
    "constant",
    "definition",
    "empirical_law",
    "postulate",
    "symbol",
]

# Loaded on first use, so that the commands that need no SymPy start quickly.
_HOMES = (
    "support.errors",
    "runtime.errors",
    "expressions.symbols",
    "expressions.conditions",
    "derive.relation",
    "derive.formula",
    "ledger.claims",
)


def __getattr__(name: str) -> Any:
    for home in _HOMES if name in __all__ else ():
        if hasattr(module := import_module(f"{__name__}.{home}"), name):
            return getattr(module, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__]
