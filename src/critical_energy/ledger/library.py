"""Finding the topics and papers that derivation scripts declare."""

import gc
import pkgutil
import re
import sys
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any

from critical_energy.derive.formula import Formula, Topic
from critical_energy.ledger.claims import Claim, Paper
from critical_energy.support.catalogue import DERIVATIONS
from critical_energy.support.errors import InputError, suggestion
from critical_energy.support.processes.scripts import run_script

_PAPERS = f"{DERIVATIONS}.papers"
# A paper's figures are drawn with the generated functions, so deriving must not load them.
_DRAWINGS = "drawings"


@dataclass(frozen=True)
class Library:
    topics: tuple[Topic, ...] = ()
    papers: tuple[Paper, ...] = ()

    @property
    def formulas(self) -> list[Formula]:
        return [formula for topic in self.topics for formula in topic.formulas]

    @property
    def claims(self) -> list[Claim]:
        """By paper, and within a paper in reading order."""
        return [claim for paper in self.papers for claim in sorted(paper.claims, key=_place)]


@cache
def builtin() -> Library:
    values = _values_under(DERIVATIONS)
    order = import_module(f"{DERIVATIONS}.literature").PAPERS
    return Library(_topics(values), tuple(order))


@cache
def builtin_topics() -> tuple[Topic, ...]:
    """Quicker than `builtin`, since it loads no paper."""
    return _topics(_values_under(DERIVATIONS, skip=_PAPERS))


def paper_keys() -> list[str]:
    return [each.key for each in import_module(f"{DERIVATIONS}.literature").PAPERS]


def builtin_paper(key: str) -> Library:
    """One paper, loading only what it needs."""
    if key not in paper_keys():
        raise InputError(f"there is no paper {key!r}.{suggestion(key, paper_keys())}")
    _values_under(f"{_PAPERS}.{key}")
    return Library(
        (), tuple(x for x in import_module(f"{DERIVATIONS}.literature").PAPERS if x.key == key)
    )


def drawings() -> list[ModuleType]:
    """The modules in which the papers list their `FIGURES`."""
    names = (f"{_PAPERS}.{key}.{_DRAWINGS}" for key in sorted(paper_keys()))
    return [import_module(name) for name in names if find_spec(name)]


def from_script(path: Path) -> Library:
    """Run a user's script, and take the topics and papers among its global names."""
    path = Path(path)
    if not path.is_file():
        raise InputError(f"there is no file {path}")
    try:
        values = list(run_script(path).values())
    except (Exception, SystemExit) as error:
        raise InputError(_failure(path, error)) from error
    # What it has only imported from the built-in derivations is not its own.
    modules = [module for name, module in sys.modules.items() if name.split(".")[0] == DERIVATIONS]
    borrowed = {id(value) for module in modules for value in vars(module).values()}
    own = [value for value in values if id(value) not in borrowed]
    papers = tuple(dict.fromkeys(each for each in own if isinstance(each, Paper)))
    library = Library(_topics(own), papers)
    if not library.formulas and not library.claims:
        raise InputError(f"{path} publishes no function and states no claim: use Topic or Paper")
    return library


def _failure(path: Path, error: BaseException) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == str(path)]
    cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    if isinstance(error, SyntaxError):
        lines, cause = lines or [error.lineno], f"SyntaxError: {error.msg}"
    return f"{path}{f', line {lines[-1]}' if lines and lines[-1] else ''}: {cause}"


def _values_under(name: str, skip: str = "") -> list[Any]:
    if name == skip or name.endswith(f".{_DRAWINGS}") or find_spec(name) is None:
        return []
    with _without_collection():
        module = import_module(name)
    children = sorted(each.name for each in pkgutil.iter_modules(getattr(module, "__path__", [])))
    values = list(vars(module).values())
    return values + [x for child in children for x in _values_under(f"{name}.{child}", skip)]


@contextmanager
def _without_collection() -> Iterator[None]:
    """Derivations build many lasting objects, and scanning them takes a sixth of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _topics(values: Iterable[Any]) -> tuple[Topic, ...]:
    found = dict.fromkeys(each for each in values if isinstance(each, Topic))
    return tuple(sorted(found, key=lambda each: each.name))


def _place(claim: Claim) -> tuple[int, int]:
    """Equations, tables and figures by number; the rest as declared."""
    match = re.match(r"(eq|table|fig|example)(\d*)", claim.id.partition(":")[2])
    if not match:
        return 4, 0
    return ("eq", "table", "example", "fig").index(match[1]), int(match[2] or 0)
