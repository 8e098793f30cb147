"""Running a user's script, so that a spawned child can come by the same classes and state."""

import io
import re
import runpy
import sys
from collections.abc import Iterable
from contextlib import redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from types import ModuleType
from typing import Any

_STATELESS = {"critical_energy", "fracture_derivations", "sympy", "mpmath", "numpy"}

SCRIPTS: list[Path] = []  # those that this process has run, in order
THEIR_MODULES: set[str] = set()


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
    THEIR_MODULES.update(x for x in sys.modules.keys() - before if x.split(".")[0] not in known)
    SCRIPTS.append(whole)
    return names


def catch_up(scripts: Iterable[Path]) -> None:
    """Run what another process has. One that fails now may be an old one that is not needed."""
    for path in [each for each in scripts if each not in SCRIPTS]:
        with suppress(Exception, SystemExit), redirect_stderr(io.StringIO()):
            run_script(path)
