"""Running the product in a process of its own, as if on another platform."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
WINDOWS = {
    "PYTHONPATH": os.pathsep.join(map(str, (ROOT / "tests/helpers/like_windows", ROOT / "tests"))),
    "PYTHONIOENCODING": "cp1252",
    "CRITICAL_ENERGY_START_METHOD": "",
}
needs_long_double = pytest.mark.skipif(
    np.finfo(np.longdouble).maxexp <= 1024, reason="long double is double on this platform"
)
# SymPy takes its integers and polynomials from python-flint, unless told otherwise.
PURE_SYMPY = {"SYMPY_GROUND_TYPES": "python"}


def python(*words, env, cwd=ROOT):
    return subprocess.run(
        [sys.executable, *map(str, words)],
        env=os.environ | env,
        cwd=cwd,
        capture_output=True,
        encoding=env.get("PYTHONIOENCODING", "utf-8"),
        timeout=500,
    )


def command(*words, **options):
    return python("-m", "critical_energy", *words, **options)
