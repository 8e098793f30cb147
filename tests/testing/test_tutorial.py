"""The tutorial quotes its script truly, and gets Irwin's results. test_docs runs its commands."""

import math
import re
import runpy
from pathlib import Path

import pytest

from critical_energy.testing import tests_for

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"

test_functions = tests_for(EXAMPLES / "irwin.py", examples=10)


def test_every_line_of_python_in_the_tutorial_is_in_the_examples():
    sources = "".join(
        (EXAMPLES / name).read_text("utf-8") for name in ("irwin.py", "test_irwin.py")
    )
    page = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
    quoted = "".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)).splitlines()
    assert quoted
    assert [line for line in quoted if line not in sources.splitlines()] == []


def test_the_derivation_gives_irwins_results():
    script = runpy.run_path(str(EXAMPLES / "irwin.py"))
    assert script["zone"].numpy()(k=50, sigma_y=500) == pytest.approx(0.1**2 / math.pi)
    iterated = 0
    for _ in range(50):
        iterated = 200 * math.sqrt(math.pi * (0.02 + (iterated / 500) ** 2 / (2 * math.pi)))
    assert script["corrected"].numpy()(sigma=200, a=0.02, sigma_y=500) == pytest.approx(iterated)
