import inspect
import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from critical_energy.analysis import assess_energy
from critical_energy.analysis.energy.loads import Loads
from critical_energy.cli.assess.energy import PARAMETERS
from critical_energy.cli.main import main

EXAMPLES = Path(__file__).parents[2] / "examples"


def run(*words):
    return CliRunner().invoke(main, ["assess", *map(str, words)], catch_exceptions=False)


def test_the_example_of_jinescu2021_has_the_right_numbers():
    result = json.loads(run("--case", EXAMPLES / "jinescu2021.toml", "--json").stdout)
    steps = {step["label"]: step["value"] for step in result["working"]}
    assert (steps["Mode I"], steps["Mode II"]) == pytest.approx((6.109, 3.527), abs=5e-4)
    assert result["p_total"] == pytest.approx(0.00822, abs=5e-6)
    assert (result["damage"], result["p_cr"]) == pytest.approx((0.1575, 0.8425), abs=5e-5)
    assert result["load_factor"] == pytest.approx((0.8425 / 0.008214) ** 0.5, rel=1e-3)
    assert result["state"] == "subcritical"


def test_a_crack_of_400_mm_gives_the_papers_total():
    result = json.loads(run("--case", EXAMPLES / "jinescu2021.toml", "a=400mm", "--json").stdout)
    assert result["p_total"] == pytest.approx(0.8214, abs=3e-4)


def test_units_are_converted_and_assumed_ones_are_shown():
    result = run("method=energy", "k_i=14.5 ksi*in**0.5", "k_ic=31.86645")
    assert "total participation     0.25\n" in result.stdout
    assert "MPa√m for k_ic" in result.stdout


def test_a_load_within_the_scatter_band_says_so():
    result = run("method=energy", "sigma=190", "sigma_cr=200", "p_cr0=[0.81,1]")
    assert result.exit_code == 0
    assert "supercritical for the weakest part, subcritical for the strongest" in result.stdout


def test_an_unbounded_factor_is_null_in_json():
    words = "method=energy", "k_i=-10", "k_ic=50"
    assert json.loads(run(*words, "--json").stdout)["load_factor"] is None
    assert "load factor to failure  unbounded" in run(*words).stdout


def test_bad_input_exits_2_with_one_message():
    result = run("method=energy", "sigma=80")
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.count("\n") == 1
    assert "missing sigma_cr" in result.stderr


def test_the_plot_shows_the_failure_point(tmp_path):
    result = run("--case", EXAMPLES / "shaft.toml", "--plot", tmp_path / "shaft.svg")
    assert "The safety factor of 1.5 is not met." in result.stdout
    assert "failure at 1.435" in (tmp_path / "shaft.svg").read_text()


def test_the_command_takes_every_argument_of_the_function():
    own = set(inspect.signature(assess_energy).parameters) - {"loads"}
    assert {each.name for each in PARAMETERS} == own | set(Loads.__annotations__)
