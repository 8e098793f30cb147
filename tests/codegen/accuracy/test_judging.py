"""The tests of accuracy can fail: each kind of fault is planted, and must be found."""

import math
import subprocess
import sys

import numpy as np
import pytest
import sympy as sp
from click.testing import CliRunner

from critical_energy import Eq, Topic, definition, symbol
from critical_energy.codegen.accuracy import EPSILON
from critical_energy.codegen.accuracy.truth import Truth
from critical_energy.codegen.accuracy.worst_case import worst_case
from critical_energy.codegen.python.callables import numpy_callable
from critical_energy.testing.__main__ import main
from critical_energy.testing.properties import check_accuracy, check_round_trip

f = symbol("f", range="[0, inf)")
x = symbol("x", range="[0, inf)", example=2)
y = symbol("y", range="(0, inf)", example=3)

topic = Topic("planted")
GAP = topic.publish("gap", definition("gap", Eq(f, sp.sqrt(y - x))))
POWER = topic.publish("power", definition("power", Eq(f, x**3 / y)))
RISE = topic.publish("rise", definition("rise", Eq(f, 1 - sp.exp(-x))))
ROOT = topic.publish_inverse(POWER, x, "root")

SCRIPT = """
from sympy import sin
from critical_energy import Eq, Topic, definition, symbol
f, x = symbol("f", range="[0, inf)"), symbol("x", range="[0, inf)", example=2)
topic = Topic("own")
topic.publish("cube", definition("cube", Eq(f, x**3)), inverses={x: "side"})
"""


def rise_as_typed(x, invalid):
    return 1 - np.exp(-x)


def test_the_condition_number_sums_over_the_arguments():
    assert Truth(POWER, (2.0, 3.0)).condition() == pytest.approx(4)
    assert Truth(GAP, (2.0, 3.0)).condition() == pytest.approx(2.5)


def test_the_bound_is_16_epsilon_times_the_condition_number():
    truth = Truth(POWER, (2.0, 8.0))
    assert not truth.fault(1 + 63 * EPSILON)
    assert "times the bound" in truth.fault(1 + 65 * EPSILON)


@pytest.mark.parametrize(
    ("formula", "values", "result", "fault"),
    [
        (GAP, (2.0, 3.0), math.nan, "refused"),
        (GAP, (3.0, 3.0), math.nan, "refused"),
        (GAP, (math.nextafter(3, 0), 3.0), math.nan, None),
        (GAP, (3.001, 3.0), 0.0, "outside the domain"),
        (GAP, (3.001, 3.0), math.nan, None),
        (POWER, (1e200, 1e300), math.nan, "refused"),
        (POWER, (1e200, 1.0), math.nan, None),
        (POWER, (1e200, 1.0), 1e308, "times the bound"),
        (POWER, (1e-200, 1.0), 0.0, None),
        (POWER, (1e-100, 1.0), 0.0, "times the bound"),
        (POWER, (0.0, 1.0), 1e-300, "times the bound"),
    ],
)
def test_edges_overflow_and_underflow(formula, values, result, fault):
    found = Truth(formula, values).fault(result)
    assert fault in found if fault else found is None


def test_hypothesis_finds_lost_digits():
    with pytest.raises(AssertionError, match="times the bound"):
        check_accuracy(RISE, lambda formula: rise_as_typed, examples=15)


def test_the_search_finds_lost_digits_and_passes_the_stable_form():
    assert worst_case(RISE, rise_as_typed).faults
    record, faults = worst_case(RISE, numpy_callable(RISE))
    assert not faults
    assert record["rewritten"]
    assert 0 < record["share"] < 1 < record["lambdify_share"]


def test_a_round_trip_finds_an_inverse_that_is_slightly_off():
    def function_of(formula):
        function = numpy_callable(formula)
        scale = 1 + 1e-11 * (formula is ROOT)
        return lambda *values, invalid: scale * function(*values, invalid=invalid)

    with pytest.raises(AssertionError, match="from which root gives"):
        check_round_trip(ROOT, function_of, examples=5)


def test_one_line_tests_a_script_from_any_folder(tmp_path):
    (tmp_path / "own.py").write_text(SCRIPT)
    (tmp_path / "test_own.py").write_text(
        "from critical_energy.testing import tests_for\ntest_own = tests_for('own.py', examples=5)"
    )
    (elsewhere := tmp_path / "elsewhere").mkdir()
    command = [sys.executable, "-m", "pytest", "-v", "../test_own.py"]
    run = subprocess.run(command, cwd=elsewhere, capture_output=True, text=True)
    assert "test_own[side-round-trip] PASSED" in run.stdout
    assert " 3 passed" in run.stdout


def test_the_command_exits_1_for_a_fault_and_2_for_bad_input(tmp_path):
    script = tmp_path / "own.py"
    script.write_text(SCRIPT + 'topic.publish("lag", definition("lag", Eq(f, x - sin(x))))')
    run = CliRunner().invoke(main, [str(script), "--examples", "15"])
    assert run.exit_code == 1
    assert "passed  cube-accuracy" in run.stdout
    assert "FAILED  lag-accuracy: lag(x=" in run.stdout
    run = CliRunner().invoke(main, [str(tmp_path / "absent.py")])
    assert (run.exit_code, run.stderr.count("\n")) == (2, 1)
