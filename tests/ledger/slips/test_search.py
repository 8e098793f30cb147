"""Naming the slip: in the papers, in typed claims, and in seeded edits of claims that hold."""

from random import Random

import pytest

from critical_energy.ledger import library
from critical_energy.ledger.judge import judge
from critical_energy.ledger.slips.edits import Kind
from critical_energy.ledger.slips.search import find_slips
from critical_energy.support.processes.bounded import Exceeded, run_bounded
from helpers.mutants import mutants, standing

pytestmark = pytest.mark.xdist_group("ledger")

SYMBOLS = """
[symbols]
x = {}
y = {}
a = { range = "(0, inf)" }
b = { range = "(0, inf)" }
m = { range = "(0, inf)" }
"""


def slips_of(name):
    (claim,) = (x for x in library.builtin_paper(name.partition(":")[0]).claims if x.id == name)
    return find_slips(claim, judge(claim))


def test_explains_table_2_by_a_lost_square_root():
    first, second = (each["description"] for each in slips_of("jinescu2020:table2"))
    assert "179.23 follows if you drop the square root" in first
    assert first.endswith("write 1 for 0.95")
    assert second.endswith("131.73 follows if you drop the square root of (0.95 - a/a_cr)")


def test_explains_eq_9_by_a_bracket_and_a_subscript():
    (slip,) = slips_of("jinescu2020:eq9")
    assert slip["description"].startswith("write alpha for alpha_1, and move the bracket")
    assert slip["repaired"]["text"] == "damage = 1 - (sigma_cracked/sigma_cr)**(alpha + 1)"


def test_explains_the_worked_example_by_a_factor_of_ten():
    (slip,) = slips_of("jinescu2021:example")
    assert slip["description"].endswith("61.08 and 35.27 are too large by a factor of 10")


@pytest.mark.parametrize(
    ("given", "claim", "description"),
    [
        ("", r"(a + b)^2 = a^2 + ab + b^2", "multiply a*b by 2"),
        ("", r"\frac{d}{dx} \cos x = \sin x", "change the sign of sin(x)"),
        ("", r"\sqrt{ab} < \frac{a + b}{2}", "allow equality"),
        ("", r"\sqrt{ab} \ge \frac{a + b}{2}", "reverse the inequality"),
        ("y = b a^m", "a = (y/b)^m", "raise y/b to 1/m, not m"),
        (r"y = b \sqrt{\pi a}", r"a = \frac{y}{\pi b}", "square y/b"),
        ("y = 0.886 + 4.64 x", "y = 0.866 + 4.64 x", "write 0.886 for 0.866"),
        ("", r"a + b + m \le \sqrt{a} - \frac{1}{2}", "reverse the inequality"),
        ("y = a - b m", "y = a", "subtract b*m from a"),
        ("", r"\sqrt{2} \approx 1.4412", "write 1.4142 for the printed 1.4412"),
        ("a = 0.004", r"\sqrt{\pi a} \approx 11.21", "too large by a factor of 100"),
        ("", r"233 (0.95 - 0.5/1.3)^{0.5} \approx 131.73", "drop the square root"),
    ],
)
def test_names_the_slip_in_a_typed_claim(checked, given, claim, description):
    text = f"{SYMBOLS}[[claims]]\ngiven = [{given and repr(given)}]\nclaim = '{claim}'"
    first, *_ = checked(text.replace("\\\\", "\\"))["slips"]
    assert description in first["description"]


@pytest.mark.parametrize(
    "claim", [r"e^x = \sin y + 17 a", r"\sqrt{2} \approx 7.391", r"\ln 3 + \sqrt{7} \approx 5.2"]
)
def test_invents_no_slip_for_what_is_simply_wrong(checked, claim):
    record = checked(f"{SYMBOLS}[[claims]]\nclaim = '{claim}'")
    assert (record["verdict"], record["slips"]) == ("refuted", [])


def test_repairs_nine_in_ten_seeded_edits():
    random = Random("slips")
    claims = random.sample(standing(library.builtin().claims), 32)
    drawn = [each for claim in claims for each in mutants(claim, [[random.choice(list(Kind))]])]
    # No guess is made inside an operator, or at how much slack an inequality should have.
    drawn = [
        each
        for each in drawn
        if not each.is_in_an_operator and getattr(each.claim.statement, "rel_op", "==") == "=="
    ]
    found = run_bounded(lambda x: find_slips(x.claim, judge(x.claim)), drawn, seconds=60)
    assert [each for each in found if isinstance(each, Exceeded)] == []
    missed = [str(each) for each, slips in zip(drawn, found, strict=True) if not slips]
    assert len(drawn) >= 20
    assert len(missed) <= len(drawn) / 10, missed
