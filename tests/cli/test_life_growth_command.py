import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from critical_energy.analysis.growth.laws import law_records
from critical_energy.cli.life import growth
from critical_energy.cli.main import main

VESSEL = Path(__file__).parents[2] / "examples" / "life_vessel.toml"
PLATE = (
    "law=paris geometry=centre-crack width=50mm a_initial=1mm a_final=10mm delta_sigma=100MPa "
    "c=1e-11 m=3"
)


def life(pairs, *more):
    return CliRunner().invoke(main, ["life", *pairs.split(), *more])


def answer(pairs, *more):
    result = life(pairs, *more, "--json")
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def test_the_centre_crack_of_damocles():
    found = answer(PLATE)
    assert found["cycles"] == pytest.approx(743536.05, abs=0.005)
    assert (found["reason"], found["a_end"], found["a_critical"]) == ("size reached", 0.01, None)
    assert "Life: 743,536.05 cycles" in life(PLATE).stdout


def test_other_units_give_the_same_life():
    other = PLATE.replace("100MPa", "1e8Pa").replace("c=1e-11", "c=1e-8mm/cycle")
    assert answer(other)["cycles"] == pytest.approx(answer(PLATE)["cycles"], rel=1e-12)


def test_a_crack_below_the_threshold_has_no_number_of_cycles():
    found = answer(PLATE, "delta_k_th=6")
    assert (found["cycles"], found["reason"]) == (None, "below threshold")
    assert "Life: unlimited" in life(PLATE, "delta_k_th=6").stdout


def test_blocks_as_pairs_in_a_compact_specimen():
    specimen = "law=paris c=1e-11 m=3 geometry=compact-tension width=40mm thickness=10mm "
    specimen += "a_initial=12mm k_c=80 r=0.1"
    blocks = "block.1.force_max=10kN block.1.cycles=5000 block.2.delta_force=9kN"
    whole = answer(specimen, "force_max=10kN")
    assert answer(specimen, *blocks.split())["cycles"] == pytest.approx(whole["cycles"], rel=1e-10)


def test_the_vessel_example_with_a_plot(tmp_path):
    found = answer("", "--case", str(VESSEL), "--plot", str(tmp_path / "life.svg"))
    assert (found["reason"], found["a_end"]) == ("allowable depth", 0.01)
    assert "allowable depth" in (tmp_path / "life.svg").read_text()


def test_the_help_lists_every_law():
    assert all(f" {name}(" in growth.HELP for name in law_records())


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("r=1.5", "r = 1.5, but it must be below 1"),
        ("y=1.12", "unknown name 'y'"),
        ("k_c=50mm", "k_c: the unit mm does not convert"),
        ("asme=monobloc", "use the geometry surface-flaw"),
    ],
)
def test_bad_input_gets_one_message(more, message):
    result = life(PLATE, more)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
