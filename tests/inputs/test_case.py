import pytest

from critical_energy.inputs.case import Case
from critical_energy.inputs.parameters import Blocks, Choice, Flag, Number, Numbers
from critical_energy.support.errors import InputError

LAW = Choice("law", "growth law", ["paris", "centre-crack"], default="paris")
PARAMETERS = [
    LAW,
    Number("c", "coefficient", "m^(1 - m/2)/cycle/MPa^m", default=None),
    Number("m", "exponent", default=3.0),
    Number("a", "crack length", "m"),
    Numbers("damage", "deterioration", default=()),
    Flag("closed", "whether the crack closes", default=False),
    Blocks("block", "loads", [Number("range", "stress range", "MPa")], default=()),
]
CASE = 'format = 1\na = "4 µm"\n[[block]]\nrange = "0.1 GPa"\n[[block]]\nrange = 50\n'


def read(*pairs, file=None):
    return Case(pairs, file).read(PARAMETERS)


def test_pairs_are_read_with_defaults_and_assumed_units():
    inputs = read("A=0.004", "law=Centre_Crack", "damage=0.1,5%", "closed=yes")
    assert inputs.values == {
        "law": "centre-crack",
        "c": None,
        "m": 3,
        "a": 0.004,
        "damage": (0.1, 0.05),
        "closed": True,
        "block": (),
    }
    assert inputs.assumed_units == {"a": "m"}


def test_a_coefficient_is_converted_with_the_exponent_given_after_it():
    assert read("a=1m", "c=1 mm/cycle/(MPa√mm)^m", "m=4")["c"] == pytest.approx(1000)


def test_a_coefficient_in_a_rate_unit_says_what_is_assumed_of_k():
    assumed = read("a=1m", "c=1e-8mm/cycle").assumed_units
    assert assumed == {"c": "mm/cycle with ΔK in MPa√m"}


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_case_file_is_read_however_it_was_saved(tmp_path, encoding, newline, caplog):
    file = tmp_path / "case.toml"
    file.write_bytes(CASE.replace("\n", newline).encode(encoding))
    inputs = read(file=file)
    assert (inputs["a"], inputs["block"]) == (4e-6, [{"range": 100}, {"range": 50}])
    assert inputs.assumed_units == {"block.2.range": "MPa"}
    assert ("Windows-1252" in caplog.text) == (encoding == "cp1252")


def test_pairs_override_the_file_and_its_blocks(tmp_path):
    file = tmp_path / "case.toml"
    file.write_text(CASE, encoding="utf-8")
    inputs = read("a=1mm", "block.2.range=60", "block.3.range=70", file=file)
    assert inputs["a"] == 0.001
    assert [block["range"] for block in inputs["block"]] == [100, 60, 70]


def test_peeking_ignores_the_other_names():
    assert Case(["law=centre-crack", "anything=1"]).peek(LAW) == "centre-crack"


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ([], r"missing a \(crack length, in m\)"),
        (["a=1", "A=2"], "given twice"),
        (["damages=1"], "Did you mean damage"),
        (["a=1", "zzz=1"], "The names are law, c"),
        (["a=1", "mm"], "expected name=value"),
        (["a="], "a has no value"),
        (["a=1MPa"], "a: the unit MPa does not convert to m"),
        (["a=1", "law=center-crack"], "Did you mean centre-crack"),
        (["a=1", "damage=0,1"], "ambiguous"),
        (["a=1", "closed=maybe"], "neither true nor false"),
        (["a=1", "block=3"], r"\[\[block\]\] tables"),
        (["a=1", "block.2.range=3"], "in order"),
        (["a=1", "block.1.rang=3"], "'block.1.rang'. Did you mean range"),
    ],
)
def test_bad_pairs_get_one_message(pairs, message):
    with pytest.raises(InputError, match=message):
        read(*pairs)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"format = 2", "has format 2.*upgrade"),
        (b"format = 'one'", "whole number"),
        (b"a = 4mm\n", 'line 1.*in quotes: "4mm"'),
        (b"a = 0,5", "decimal point: 0.5"),
        ("a = “4mm”".encode(), "straight quotes"),
        (b"a = nan", "not a finite number"),
        (b"a = [1, 2]", "not a number"),
        (b"a = " + b"[" * 5000, "nested too deeply"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_files_get_one_message(tmp_path, content, message):
    file = tmp_path / "case.toml"
    file.write_bytes(content)
    with pytest.raises(InputError, match=message):
        read(file=file)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*absent\.toml"):
        read(file=tmp_path / "absent.toml")
