"""Running a user's script, so that a spawned child can come by the same classes and state."""

import io
import re
import runpy
import sys
from collections.abc import Iterable
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from types import ModuleType
from typing import Any

from critical_energy.support.errors import InputError

_STATELESS = {"critical_energy", "fracture_derivations", "sympy", "mpmath", "numpy"}

SCRIPTS: list[Path] = []  # those that this process has run, in order
LOADED_BY: dict[str, int] = {}  # for each module of theirs, the place of its script in SCRIPTS


def run_script(path: Path) -> dict[str, Any]:
    """Its global names. What it prints must not mix with the results, so goes to stderr."""
    name, whole = "script_" + re.sub(r"\W", "_", path.stem), path.resolve()
    before = set(sys.modules)
    sys.path.insert(0, str(whole.parent))
    try:
        with redirect_stdout(sys.stderr):
            names = runpy.run_path(str(path), run_name=name)
    finally:
        sys.path.remove(str(whole.parent))
    sys.modules[name] = ModuleType(name)
    vars(sys.modules[name]).update(names)
    known = _STATELESS | sys.stdlib_module_names
    own = (each for each in sys.modules.keys() - before if each.split(".")[0] not in known)
    LOADED_BY.update(dict.fromkeys([name, *own], len(SCRIPTS)))
    SCRIPTS.append(whole)
    return names


def catch_up(scripts: Iterable[Path]) -> None:
    """Run what another process has. Half of a script's state could change a verdict."""
    for path in [each for each in scripts if each not in SCRIPTS]:
        try:
            with redirect_stderr(io.StringIO()):
                run_script(path)
        except (Exception, SystemExit) as error:
            raise InputError(
                f"{path} must run again there, since its expressions hold classes or functions "
                f"of your own, and that failed with {type(error).__name__}: {error}"
            ) from error
