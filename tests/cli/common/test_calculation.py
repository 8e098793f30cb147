import json
import math

import numpy as np
import pytest

from critical_energy.analysis.working import Working
from critical_energy.cli.common.calculation import print_result
from critical_energy.cli.common.plots import save_plot
from critical_energy.inputs.case import Case
from critical_energy.inputs.parameters import Number
from critical_energy.support.errors import InputError

EXPECTED = """\
Title

Inputs
  a     = 0.004 m  (from 4mm)
  sigma = -45 MPa

Units assumed
  MPa for sigma

Working
  Product:
    p = sigma*a
      = (-45)*0.004
      = -0.18 MPa*m

Result
  Done.
"""


def show(as_json):
    parameters = [Number("a", "length", "m"), Number("sigma", "stress", "MPa")]
    inputs = Case(["a=4mm", "sigma=-45"]).read(parameters)
    working = Working()
    working.add("Product", -0.18, "MPa*m", "p = sigma*a", **inputs.values)
    fields = {"cycles": math.inf, "curve": np.array([1.0, np.nan])}
    print_result(
        "Title", inputs, working, summary=["Done."], fields=fields, notes=["Mind."], as_json=as_json
    )


def test_the_working_shows_formula_numbers_and_result(capsys):
    show(as_json=False)
    assert capsys.readouterr() == (EXPECTED, "Note: Mind.\n")


def test_json_is_strict(capsys):
    show(as_json=True)
    printed = json.loads(capsys.readouterr().out, parse_constant=pytest.fail)
    assert (printed["cycles"], printed["curve"]) == (None, [1, None])
    assert printed["inputs"]["a"] == {"value": 0.004, "unit": "m"}
    assert printed["assumed_units"] == {"sigma": "MPa"}
    assert printed["working"][0]["value"] == -0.18


@pytest.mark.parametrize("suffix", [".png", ".svg", ".pdf"])
def test_a_plot_replaces_only_a_plot_of_ours(tmp_path, suffix):
    ours, theirs = tmp_path / f"ours{suffix}", tmp_path / f"theirs{suffix}"
    save_plot(ours, lambda figure: figure.set_facecolor("red"))
    first = ours.read_bytes()
    save_plot(ours, lambda figure: figure.set_facecolor("blue"))
    assert ours.read_bytes() != first

    theirs.write_text("made with critical-energy --plot, then edited")
    with pytest.raises(InputError, match="left alone"):
        save_plot(theirs, lambda figure: None)
    assert theirs.read_text().endswith("edited")


def test_an_unknown_plot_format_is_refused(tmp_path):
    with pytest.raises(InputError, match="must end in"):
        save_plot(tmp_path / "data.csv", lambda figure: None)
