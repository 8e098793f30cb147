"""`critical-energy check`, as an author or referee meets it."""

import codecs
import json

import pytest

SYMBOLS = r"""
[symbols]
'\sigma_{cr}(a;c)' = { unit = "MPa", range = "(0, inf)" }
'\sigma_{cr}' = { unit = "MPa", range = "(0, inf)" }
D = { range = "[0, 1)" }          # no unit: dimensionless; no range: any real
'\alpha' = { range = "(0, inf)" }
x = {}
"""
EQ_6 = r"'\sigma_{cr}(a;c) = \sigma_{cr} \cdot [1 - D]^{\frac{1}{\alpha+1}}'"
RATIO = r"\frac{\sigma_{cr}(a;c)}{\sigma_{cr}}"
EQ_9 = rf"D = \left(1 - {RATIO}\right)^{{\alpha+1}}"
INVERSE = rf"D = 1 - \left({RATIO}\right)^{{\alpha+1}}"


def entry(claim, given="", name="eq9"):
    return f"\n[[claims]]\nid = '{name}'\ngiven = [{given}]\nclaim = '{claim}'\n"


def test_a_refuted_claim_shows_its_reading_a_counterexample_and_the_slip(run_check):
    result = run_check(SYMBOLS + entry(EQ_9, EQ_6))
    assert result.exit_code == 1
    assert result.stdout.startswith("eq9: refuted")
    for line in (
        "sigma_cr(a;c) = sigma_cr*(1 - D)^(1/(alpha + 1))",
        "D = (1 - sigma_cr(a;c)/sigma_cr)^(alpha + 1)",
        "Counterexample",
        "move the bracket",
        "D = 1 - (sigma_cr(a;c)/sigma_cr)**(alpha + 1)",
    ):
        assert line in result.stdout


def test_the_counterexample_satisfies_the_given_and_gives_both_sides(checked):
    example = checked(SYMBOLS + entry(EQ_9, EQ_6))["counterexample"]
    cracked, sound, damage, alpha = (
        float(example["point"][name]) for name in ("sigma_cr(a;c)", "sigma_cr", "D", "alpha")
    )
    assert cracked == pytest.approx(sound * (1 - damage) ** (1 / (alpha + 1)))
    assert float(example["left"]) == pytest.approx(damage)
    assert float(example["right"]) == pytest.approx((1 - cracked / sound) ** (alpha + 1), 1e-5)


def test_exits_0_only_if_every_claim_holds(run_check):
    right = SYMBOLS + entry(INVERSE, EQ_6, "Éq. 9: mended")
    assert run_check(right).exit_code == 0
    result = run_check(right + entry("x^2 > 0"), "--json")
    verdicts = [(each["id"], each["verdict"]) for each in json.loads(result.stdout)["claims"]]
    assert (result.exit_code, verdicts) == (1, [("Éq. 9: mended", "proved"), ("eq9", "refuted")])


def test_a_claim_out_of_time_is_undecided_and_fails(run_check):
    claim = r"\int_0^D e^{x^2} \sin x \, dx \le 1"
    result = run_check(SYMBOLS + entry(claim), "--time-limit", "0.001")
    assert (result.exit_code, result.stdout.splitlines()[0]) == (1, "eq9: undecided")


def test_a_chain_names_the_link_that_fails(checked):
    record = checked(SYMBOLS + entry(r"0 \le D < 0.5 < 1"))
    assert (record["verdict"], record["detail"][:8]) == ("refuted", "D < 0.5:")


def test_contradictory_givens_are_an_error_and_the_other_verdicts_survive(run_check):
    result = run_check(SYMBOLS + entry("x = 3", "'x > 1', 'x < D'") + entry("D < 1", name="next"))
    assert result.exit_code == 2
    assert "the givens of eq9 contradict each other" in result.stderr
    assert "eq9: undecided" in result.stdout
    assert "next: proved" in result.stdout


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.replace("\n", "\r\n").encode(),
    ],
    ids=["bom", "utf-16", "unmarked utf-16", "crlf"],
)
def test_reads_the_same_however_it_was_saved(checked, saved):
    text = SYMBOLS + f"[[claims]]\ngiven = {EQ_6}\nclaim = '''\n{INVERSE}\n'''\nabout = 'σ'"
    assert checked(saved(text)) == checked(text)
    assert checked(text)["verdict"] == "proved"


def test_backslashes_may_be_doubled_in_double_quotes(checked):
    record = checked(SYMBOLS + '[[claims]]\nclaim = """\n\\\\frac{x}{2}\t= 0.5 x"""')
    assert record["reading"]["claim"] == "x/2 = 0.5*x"


@pytest.mark.parametrize(
    ("given", "claim", "verdict"),
    [
        ("'critical_stress'", INVERSE, "proved"),
        ("'critical_stress'", EQ_9, "refuted"),
        ("'critical_stress'", INVERSE.replace("1 -", "P_{cr}(0) -"), "proved"),
        ("{ relation = 'critical_stress', p_cr0 = 0.95 }", INVERSE, "refuted"),
        ("{ relation = 'critical_stress', damage = 'x' }", f"x{INVERSE[1:]}", "proved"),
        ("{ relation = 'critical_stress', damage = 'x' }", r"x \ge 0", "proved"),
    ],
)
def test_a_given_may_name_a_built_in_relation(checked, given, claim, verdict):
    record = checked(SYMBOLS + entry(claim, given))
    assert record["verdict"] == verdict
    assert record["reading"]["given"][0].startswith("critical_stress: sigma_cr(a;c) = ")


PARIS = r"""
[symbols]
C = { unit = "m/cycle/(MPa*m^0.5)^m", range = "(0, inf)" }
'\frac{da}{dN}' = { unit = "m/cycle" }
'\Delta K' = { unit = "MPa√m", range = "(0, inf)" }
m = { range = "(0, inf)" }
"""


def test_a_unit_may_hold_a_symbol_in_its_exponent(checked):
    law = r"'da/dN = C (\Delta K)^m'"
    record = checked(PARIS + entry(r"\Delta K = \left(\frac{da/dN}{C}\right)^{1/m}", law))
    assert (record["verdict"], record["note"]) == ("proved", "")
    wrong = checked(PARIS + entry(r"da/dN = C (\Delta K)^{2m}", law))
    assert "dimensions do not match" in wrong["detail"]


MIXED = r"""
[symbols]
K = { unit = "MPa*m^0.5" }
s = { unit = "MPa", range = "(0, inf)" }
a = { unit = "mm", range = "(0, inf)" }
W = { unit = "m", range = "(0, inf)" }
"""


def test_mixed_units_are_accepted_where_no_number_depends_on_them(checked):
    record = checked(MIXED + entry(r"K^2 = \pi a s^2", r"'K = s \sqrt{\pi a}'"))
    assert record["verdict"] == "proved"


def test_a_given_with_wrong_dimensions_gets_a_note(checked):
    assert "dimensions do not match" in checked(MIXED + entry("K > 0", "'K = s'"))["note"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "nothing to check"),
        (SYMBOLS + "[claims]\nclaim = 'x = x'", "[[claims]]"),
        (SYMBOLS + "[[claims]]\nid = 'a'", "claim a: the key 'claim' is missing"),
        (SYMBOLS + entry("x = x") + "givens = []", "unknown key 'givens'. Did you mean given?"),
        (SYMBOLS + entry("x = x") + "holding = ['q']", "holding: position 1: undeclared symbol q"),
        (SYMBOLS + entry("x = x") + "holding = ['2x']", "expected one declared symbol"),
        (SYMBOLS + entry("x = x") + "holding = [1]", "holding must be a list"),
        (SYMBOLS + entry("x = x") * 2, "two claims have the id eq9"),
        (SYMBOLS + entry("x = x", "1"), "each given must be LaTeX"),
        (SYMBOLS + entry("x = q"), "claim eq9: position 5: undeclared symbol q"),
        (SYMBOLS + entry("x = x", "'D > 0', 'x = (D'"), "given 2: position 5: unbalanced"),
        (SYMBOLS + entry("D = 1/2x"), "position 8: ambiguous"),
        (SYMBOLS + entry("x = 9^{9^{9^9}}"), "limit of 1000"),
        (SYMBOLS + entry("x = x", "'critical_stres'"), "Did you mean critical_stress"),
        (SYMBOLS + entry("x = x", "{ relation = 'critical_stress', q = 'x' }"), "no symbol q"),
        (SYMBOLS + entry(f"x{INVERSE[1:]}", "'critical_stress'"), "damage = 'x'"),
        (SYMBOLS + '[[claims]]\nclaim = "x = \\frac{x}{1}"', r"line 9: in double quotes, TOML"),
        (SYMBOLS + '[[claims]]\nclaim = "x \\ne 1"', r"eats the backslash of \ne"),
        (SYMBOLS + entry("x = x", r'"x = \sqrt{D}"'), r"eats the backslash of \sqrt"),
        ('[symbols]\n"\\tau" = {}' + entry("1 = 1"), r"eats the backslash of \tau"),
        (SYMBOLS + entry(r"x = \\sqrt{D}"), "type each backslash once"),
        ("[symbols]\nx = 'MPa'" + entry("x = x"), "symbol x: write it like"),
        ("[symbols]\nx = { range = [0, 1] }" + entry("x = x"), "range must be text"),
        ("[symbols]\nx = { range = '(1, 0)' }" + entry("x = x"), "is empty"),
        ("[symbols]\nx = { unit = 'MPaa' }" + entry("x = x"), "symbol x: unknown unit"),
        ("[symbols]\n'a/W' = {}" + entry("1 = 1"), "not a symbol"),
        (MIXED + entry(r"K \approx 159.5", r"'K = s \sqrt{\pi a}', 's = 45', 'a = 4'"), "in size"),
        (MIXED + entry(r"a/W = 4", "'a = 4', 'W = 1'"), "differ in size"),
        (SYMBOLS + entry("x = x") + "#" * 1_000_000, "larger than the limit"),
        (b"\x00\x01\x02\x03" * 99, "claims.toml"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_bad_input_gets_one_message(run_check, content, message):
    result = run_check(content)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert result.stderr.count("Error:") == 1


def test_an_unreadable_claim_hides_no_other(run_check):
    content = SYMBOLS + entry("x = q", name="a") + entry("D < 1") + entry("x = (D", name="b")
    result = run_check(content)
    assert result.exit_code == 2
    assert "eq9: proved" in result.stdout
    assert "3 claims: 1 proved, 2 not read." in result.stdout
    assert "claim a: position 5: undeclared" in result.stderr
    assert "claim b: position 5: unbalanced" in result.stderr
    result = run_check(content, "--json")
    printed = json.loads(result.stdout)
    assert (result.exit_code, [each["id"] for each in printed["claims"]]) == (2, ["eq9"])
    assert [each["id"] for each in printed["errors"]] == ["a", "b"]
    assert all(each["message"] in result.stderr for each in printed["errors"])
