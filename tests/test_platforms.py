"""The same results as if on Windows, and on SymPy's own numbers. helpers/like_windows says how."""

import json

import pytest

from helpers.platforms import PURE_SYMPY, ROOT, WINDOWS, command, python

CLAIMS = r"""
[symbols]
a = { unit = "m", range = "(0, inf)" }
x = { range = "(0, 1)" }
[[claims]]
id = "trivial"
claim = 'a + a = 2a'
[[claims]]
id = "factors"
claim = '\frac{x^2 - 1/4}{x + 1/2} = x - 1/2'
[[claims]]
id = "wrong"
claim = 'a + a = 3a'
"""
SCRIPT = """
import functools, threading
import sympy as sp
import beside
from critical_energy import Eq, Paper, Verdict, symbol

print("only once")
beside.SLOPE, LOCK = 2, threading.Lock()

@functools.cache
def slope():
    with LOCK:
        return 3

class Own(sp.Function):
    def fdiff(self, argindex=1):
        return sp.Integer(slope())

x = symbol("x", "σ", "contrainte élastique", range="(0, inf)")
paper = Paper("mine")
paper.claim(1, Eq(x + x, 2 * x))
paper.claim(2, Eq(1, 2), expect=Verdict.REFUTED)
paper.claim(3, Eq(sp.Derivative(Own(x), x), 3))
paper.claim(4, Eq(sp.Derivative(beside.Line(x), x), 2))
"""
BESIDE = """
import sympy as sp
SLOPE = 1
class Line(sp.Function):
    def fdiff(self, argindex=1):
        return sp.Integer(SLOPE)
"""


def test_the_simulation_takes_effect():
    probe = (
        "import os, signal, sympy.external.gmpy as g;"
        "print(hasattr(os, 'fork'), hasattr(signal, 'setitimer'), g.GROUND_TYPES,"
        " open('README.md').encoding)"
    )
    assert python("-c", probe, env=WINDOWS | PURE_SYMPY).stdout == "False False python cp1252\n"


def test_every_verdict_and_generated_file_is_the_same():
    """The committed ledger holds all the verdicts, and was written under fork."""
    result = command("generate", "--check", env=WINDOWS | PURE_SYMPY)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "is current" in result.stdout


@pytest.mark.parametrize("env", [WINDOWS, PURE_SYMPY], ids=["windows", "pure"])
def test_check_gives_the_same_records(env, run_check, tmp_path):
    expected = json.loads(run_check(CLAIMS, "--json").stdout)
    assert [each["verdict"] for each in expected["claims"]] == ["proved", "proved", "refuted"]
    result = command("check", tmp_path / "claims.toml", "--json", "--time-limit", 2, env=env)
    assert json.loads(result.stdout) == expected


def test_a_script_with_its_own_classes_and_modules_gets_the_same_verdicts(tmp_path):
    (tmp_path / "mine.py").write_text(SCRIPT, encoding="utf-8")
    (tmp_path / "beside.py").write_text(BESIDE)
    here, there = (command("verify", tmp_path / "mine.py", "--json", env=x) for x in ({}, WINDOWS))
    verdicts = [each["verdict"] for each in json.loads(there.stdout)["claims"]]
    assert verdicts == ["proved", "refuted", "proved", "proved"]
    assert there.stderr.count("only once") == 1
    assert there.stdout == here.stdout


def test_a_script_that_fails_when_run_again_gets_no_verdict(tmp_path):
    once = SCRIPT.replace('print("only once")', 'open("flag", "x").close()')
    (tmp_path / "mine.py").write_text(once, encoding="utf-8")
    (tmp_path / "beside.py").write_text(BESIDE)
    result = command("verify", "mine.py", env=WINDOWS, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert "mine.py must run again" in result.stderr
    assert "FileExistsError" in result.stderr


def test_the_time_limit_needs_no_signal_and_the_callers_program_runs_once(tmp_path):
    (tmp_path / "unguarded.py").write_text(
        "from critical_energy.support.processes.bounded import run_bounded\n"
        "from helpers.work import work\n"
        "items = ['forever', 'one operation', 'idle', 'interrupted', 4]\n"
        "print(*(getattr(x, 'reason', x) for x in run_bounded(work, items, 0.3)), sep='; ')\n"
    )
    late = "the limit of 0.3 s was reached"
    result = python(tmp_path / "unguarded.py", env=WINDOWS)
    assert (result.stdout, result.stderr) == (f"{late}; {late}; None; gave up; 0.25\n", "")


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["show", "jinescu2020:eq9"], "Effect"),
        (["assess", "--case", ROOT / "examples/fad_plate.toml"], "MPa*sqrt(m)"),
        (["life", "--help"], "MPa*sqrt(m)"),
        (["list"], "critical_stress("),
    ],
)
def test_output_to_a_pipe_in_a_code_page_is_readable(words, expected):
    result = command(*words, env=WINDOWS)
    assert (result.returncode, result.stderr) == (0, "")
    assert expected in result.stdout
    assert "\\u" not in result.stdout


def test_without_a_long_double_a_lost_value_is_refused_only_where_it_counts():
    calls = {
        "cycles_from_damage(0, 2e6, 5e-324, 1)": "nan",
        "crack_size_from_intensity(5.62e-161, 3.6e92, 5.62e-161)": "nan",
        "fad_crack(1e-200, 1)": "1.0",
        "paris_rate(1e-200, 1e-11, 3)": "0.0",
    }
    listed = ", ".join(f"{each[:-1]}, invalid='nan')" for each in calls)
    result = python("-c", f"from fracture_formulas import *; print({listed})", env=WINDOWS)
    assert result.stdout.split() == list(calls.values()), result.stderr


def test_a_users_functions_pass_their_property_tests_without_a_long_double():
    result = python("-m", "critical_energy.testing", "examples/irwin.py", env=WINDOWS)
    assert (result.returncode, result.stdout.count("passed")) == (0, 4), result.stdout
