import numpy as np
import pytest
from sympy import sqrt

from critical_energy import Eq, Le, Paper, postulate, symbol
from critical_energy.publish.erratum_curves import curves_of
from critical_energy.report.erratum_figure import comparison

load = symbol("load", r"\sigma", unit="MPa", range="[0, inf)", example=100)
strength = symbol("strength", r"\sigma_c", unit="MPa", range="(0, inf)", example=200)
damage = symbol("damage", "D", range="[0, 1]", example=0.5)
LAW = postulate("The law", Eq(load, strength * sqrt(1 - damage)))


def curves(statement):
    found = curves_of(Paper("p").claim(1, statement, follows_from=LAW))
    return found, *np.array([found["x"], found["derived"], found["printed"]], dtype=float)


def test_a_wrong_inverse_is_drawn_against_the_right_one():
    found, x, derived, printed = curves(Eq(damage, (1 - load / strength) ** 2))
    assert (found["along"]["name"], found["quantity"]["name"]) == ("load", "damage")
    assert np.ptp(x) > 150
    assert derived == pytest.approx(1 - (x / 200) ** 2, abs=1e-4)
    assert printed == pytest.approx((1 - x / 200) ** 2, abs=1e-4)
    assert r"at $\sigma_c = 200\;\mathrm{MPa}$." in comparison(found).caption


def test_a_criterion_is_solved_for_what_the_derivation_gives():
    found, x, derived, printed = curves(Eq(load / strength + damage, 1))
    assert (found["along"]["name"], found["quantity"]["name"]) == ("damage", "load")
    assert derived == pytest.approx(200 * np.sqrt(1 - x), abs=0.1)
    assert printed == pytest.approx(200 * (1 - x), abs=0.1)


def test_an_inequality_shows_its_two_sides():
    found, _, left, right = curves(Le(load, strength / 2))
    assert found["quantity"] is None
    assert (left > right).any()


def test_where_the_print_is_not_real_the_caption_says_so():
    found, x, _, printed = curves(Eq(load, strength * sqrt(1 - 2 * damage)))
    assert (np.isnan(printed) == (x > 0.5)).all()
    assert "no real value" in comparison(found).caption


def test_a_true_claim_and_a_bare_postulate_have_no_curves():
    paper = Paper("p")
    assert curves_of(paper.claim(1, LAW.statement, follows_from=LAW)) is None
    assert curves_of(paper.given(2, Eq(load, damage))) is None
