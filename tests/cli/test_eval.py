import csv
import io
import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

import fracture_formulas as ff
from critical_energy.cli.main import main
from critical_energy.support import catalogue

KSI = 6.894757293168361


def run(*words, table=None):
    words = ["eval", *words, *(["--table", "-"] if table is not None else [])]
    return CliRunner().invoke(main, words, input=table, catch_exceptions=False)


def rows_of(result):
    return list(csv.reader(io.StringIO(result.stdout)))


def test_one_value_comes_first_and_assumed_units_are_noted():
    result = run("critical_stress", "sigma_cr=200", "damage=36%", "alpha=1")
    assert result.stdout.splitlines()[0] == "critical_stress = 160 MPa"
    assert "200*(1 - 0.36)" in result.stdout
    assert "MPa for sigma_cr" in result.stderr


def test_every_function_gives_its_example_singly_and_from_a_table():
    for name, record in catalogue.functions().items():
        point = {argument["name"]: argument["example"] for argument in record["arguments"]}
        expected = pytest.approx(record["example_value"], rel=1e-9, abs=1e-300)
        single = run(name, *(f"{key}={value}" for key, value in point.items()), "--json")
        assert json.loads(single.stdout)["value"] == expected, name
        table = f"{','.join(point)}\n{','.join(map(str, point.values()))}\n"
        assert float(rows_of(run(name, table=table))[1][-1]) == expected, name


@pytest.mark.parametrize(
    ("words", "table", "cause"),
    [
        ("critical_stres", None, "Did you mean critical_stress"),
        ("critical_stress sigma_cr=1 damage=2 alpha=1", None, "damage = 2.0"),
        ("critical_stress sigma_cr=1mm damage=0 alpha=1", None, "does not convert to MPa"),
        ("critical_stress sigma_cr=1", None, "missing damage"),
        ("critical_stress sigma_cr=1 damage=0 alpha=1 --sheet x", None, "need --table"),
        ("critical_stress alpha=1 --table nowhere.csv", None, "cannot read nowhere.csv"),
        ("critical_stress alpa=1", "sigma_cr,damage\n1,0\n", "Did you mean alpha"),
        ("critical_stress", "sigma_cr,damage\n1,0\n", "alpha=VALUE"),
        ("critical_stress alpha=-1", "sigma_cr,damage\n1,0\n", "alpha = -1.0"),
        ("critical_stress alpha=1", "sigma_cr [mm],damage\n1,0\n", "does not convert"),
    ],
)
def test_bad_input_gets_one_message_and_no_output(words, table, cause):
    result = run(*words.split(), table=table)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr
    assert result.stderr.count("\n") == 1


def test_a_table_comes_back_as_plain_csv_with_one_more_column():
    table = 'Title\nPart;σ_cr, ksi;Damage;mass\n"a; ""b""";10,5;0,36;1,5\n'
    result = run("critical_stress", "alpha=1", table=table)
    header, row = rows_of(result)
    assert header == ["Part", "σ_cr, ksi", "Damage", "mass", "critical_stress"]
    assert row[:-1] == ['a; "b"', "10.5", "0.36", "1.5"]
    assert float(row[-1]) == pytest.approx(10.5 * KSI * 0.8, rel=1e-14)
    assert result.exit_code == 0


def test_bad_rows_are_kept_and_named_by_line():
    table = "sigma_cr,damage\n100,0\n\n100,2\nx,0\n100,0,7\n100,0.75\n"
    result = run("critical_stress", "alpha=1", table=table)
    assert [row[-1] and float(row[-1]) for row in rows_of(result)[1:]] == [100, "", "", "", 50]
    assert "Line 4: damage = 2.0 is outside" in result.stderr
    assert "Line 5: sigma_cr 'x' is not a number" in result.stderr
    assert "Line 6: has 3 fields" in result.stderr
    assert result.exit_code == 2

    rows = json.loads(run("critical_stress", "alpha=1", "--json", table=table).stdout)["rows"]
    assert [(row["line"], row["value"]) for row in rows[::2]] == [(2, 100), (5, None), (7, 50)]
    assert "not a number" in rows[2]["error"]


def test_past_the_first_hundred_bad_rows_are_listed_without_reasons():
    result = run("critical_stress", "alpha=1", table="sigma_cr,damage\n" + "1,2\n" * 150)
    assert "Line 101: damage" in result.stderr
    assert "lines 102-151" in result.stderr


def test_text_cannot_become_a_formula_in_a_spreadsheet():
    labels = ["=1+1", "@SUM(A1)", "+cmd|x", "-2+3", "\t=1", "x;=1", "-5", "-5 mm", "-", "a=b"]
    table = "=id,sigma_cr,damage\n" + "".join(f'"{label}",1,0\n' for label in labels)
    result = run("critical_stress", "alpha=1", table=table)
    guarded = ["'=id", "'=1+1", "'@SUM(A1)", "'+cmd|x", "'-2+3", "'=1"]
    assert [row[0] for row in rows_of(result)] == guarded + labels[5:]
    assert '"x;=1"' in result.stdout


def test_a_unit_may_depend_on_a_column():
    result = run("basquin_life", "basquin_a=1e6 ksi^m", table="sigma_a [ksi],m\n10,2\n10,3\n")
    assert [float(row[-1]) for row in rows_of(result)[1:]] == pytest.approx([1e4, 1e3])


def test_a_pair_overrides_a_column_and_says_so():
    result = run("critical_stress", "alpha=0", table="sigma_cr,damage,alpha\n100,0.5,1\n")
    assert float(rows_of(result)[1][-1]) == ff.critical_stress(100, 0.5, 0)
    assert "not its column" in result.stderr


def test_eval_does_not_import_sympy():
    words = ["eval", "critical_stress", "sigma_cr=10ksi", "alpha=1", "--table", "-"]
    command = [sys.executable, "-X", "importtime", "-m", "critical_energy", *words]
    result = subprocess.run(
        command, input="damage\n0\n", capture_output=True, text=True, check=True
    )
    assert "numpy" in result.stderr
    assert "sympy" not in result.stderr
