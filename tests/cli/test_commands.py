"""verify, generate, list and show, as a user runs them."""

import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from critical_energy.cli.main import main
from helpers.platforms import ROOT

SCRIPT = """
from sympy import pi, sqrt
from critical_energy import Eq, Paper, Topic, Verdict, definition, symbol

radius = symbol("radius", "r", "radius", unit="m", range="(0, inf)", example=2)
area = symbol("area", "A", "area", unit="m^2", range="(0, inf)")
circle = definition("Circle", Eq(area, pi * radius**2))
topic = Topic("circles", "Circles")
topic.publish("circle_area", circle, "The area.", inverses={radius: "circle_radius"})
paper = Paper("notes")
paper.claim(1, Eq(radius, sqrt(area / pi)), follows_from=circle)
print("chatter")
"""
WRONG = "paper.claim(2, Eq(radius, sqrt(area) / pi), follows_from=circle{})\n"


def invoke(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def script(tmp_path):
    def write(extra=""):
        (tmp_path / "my.py").write_text(SCRIPT + extra)
        return tmp_path / "my.py"

    return write


def test_verify_gives_json_and_keeps_progress_off_stdout(script):
    result = invoke("verify", script(), "--json")
    assert result.exit_code == 0
    assert [(x["id"], x["verdict"]) for x in json.loads(result.stdout)["claims"]] == [
        ("notes:eq1", "proved")
    ]
    assert "Verifying" in result.stderr


@pytest.mark.parametrize(
    ("extra", "code"),
    [
        (WRONG.format(""), 1),
        (WRONG.format(", expect=Verdict.REFUTED"), 0),
        (
            "paper.claim(2, Eq(area, pi * radius**2), follows_from=circle, expect=Verdict.REFUTED)",
            1,
        ),
        ("topic.publish('bad', circle.rewrite(3 * radius**2))", 1),
    ],
)
def test_verify_exits_1_unless_all_is_as_expected(script, extra, code):
    assert invoke("verify", script(extra)).exit_code == code


@pytest.mark.parametrize(
    ("extra", "cause"),
    [
        ("circle.solve_for(radius, choose=radius > radius + area)", "line 13"),
        ("1 +", "SyntaxError"),
        ("radios", "NameError"),
        ("paper.claim(3, Eq(area, area), where=[radius > 2, radius < 1])", "notes:eq3"),
    ],
)
def test_a_faulty_script_gets_one_message(script, extra, cause):
    result = invoke("verify", script(extra))
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_generate_writes_a_package_that_is_the_same_under_any_hash_seed(script, tmp_path):
    path, out = script(WRONG.format(", expect=Verdict.REFUTED")), tmp_path / "out"
    for seed, options in (("1", []), ("2", ["--check"])):
        command = [
            sys.executable,
            "-m",
            "critical_energy",
            "generate",
            path,
            "--out",
            out,
            *options,
        ]
        subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, check=True)
    use = "import my_formulas; print(my_formulas.circle_radius(3.141592653589793))"
    assert float(
        subprocess.check_output([sys.executable, "-Bc", use], cwd=out / "python")
    ) == pytest.approx(1)
    assert "notes:eq2" in (out / "ERRATA.md").read_text()
    (out / "ERRATA.md").write_text("edited")
    result = invoke("generate", path, "--out", out, "--check")
    assert (result.exit_code, (out / "ERRATA.md").read_text()) == (1, "edited")
    assert "ERRATA.md" in result.stdout


def test_generate_emits_nothing_from_a_wrong_derivation(script, tmp_path):
    path = script("topic.publish('bad', circle.rewrite(3 * radius**2))")
    assert invoke("generate", path, "--out", tmp_path / "out").exit_code == 1
    assert not (tmp_path / "out").exists()


def test_show_gives_the_print_the_derivation_and_the_counterexample():
    output = invoke("show", "jinescu2020:eq9").stdout
    assert all(
        each in output for each in ("refuted", "Printed", "Derived", "Steps", "0.36", "0.04")
    )


def test_show_never_gives_a_refuted_form_to_paste():
    pasted = invoke("show", "jinescu2020:eq9", "--latex").stdout
    assert pasted == invoke("show", "damage_from_critical_stress", "--latex").stdout


@pytest.mark.parametrize(
    ("arguments", "meant"),
    [
        (["show", "critical_stres"], "critical_stress"),
        (["verify", "jinescu2020:eq09"], "jinescu2020:eq9"),
        (["verify", "matvenko"], "matvienko"),
        (["list", "cohesiv_strength"], "cohesive_strength"),
        (["verfy"], "verify"),
    ],
)
def test_an_unknown_name_gets_a_suggestion(arguments, meant):
    result = invoke(*arguments)
    assert result.exit_code == 2
    assert meant in result.stderr.partition("Did you mean")[2]


def test_list_and_show_do_not_import_sympy():
    code = (
        "import sys; from critical_energy.cli.main import main\n"
        "for words in (['list', 'refuted'], ['show', 'critical_stress']):\n"
        "    main(words, standalone_mode=False)\n"
        "assert 'sympy' not in sys.modules"
    )
    output = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert "jinescu2020:eq9" in output
    assert "jinescu2020:eq24" not in output


def test_verify_sums_up_many_claims_with_the_findings_first():
    lines = invoke("verify", ROOT / "examples/irwin.py").stdout.splitlines()
    assert lines[0].startswith("Findings (1)")
    assert lines[1].split()[:2] == ["draft:eq2", "refuted"]
    assert ["draft", "3", "0", "0", "1", "0", "0", "0"] in [each.split() for each in lines]
