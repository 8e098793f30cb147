"""The ledger covers the papers, and its verdicts meet the project's rules.

These tests read the generated ledger, which generated/test_current.py shows to be current.
"""

import re

import pytest

from critical_energy.support import catalogue

EQUATIONS = {"jinescu2020": 24, "jinescu2021": 36, "iordachescu": 67, "matvienko": 10, "kornev": 14}
TABLES = {"jinescu2020": 3, "iordachescu": 7}
CLAIMS = catalogue.claims()


def has_entry(name):
    return any(key == name or key.startswith(f"{name}.") for key in CLAIMS)


def test_every_numbered_equation_has_an_entry():
    wanted = [f"{paper}:eq{n}" for paper, last in EQUATIONS.items() for n in range(1, last + 1)]
    assert len(wanted) == 151
    assert [each for each in wanted if each not in CLAIMS] == []


def test_every_table_has_an_entry():
    wanted = [f"{paper}:table{n}" for paper, last in TABLES.items() for n in range(1, last + 1)]
    assert [each for each in wanted if not has_entry(each)] == []


def test_ids_follow_the_contract():
    form = re.compile(
        rf"({'|'.join(EQUATIONS)}):((eq|table|fig)\d+|example|text)(\.[\w.-]+)?|cross:[\w.-]+"
    )
    assert [each for each in CLAIMS if not form.fullmatch(each)] == []


def test_every_verdict_is_decided_and_as_expected():
    assert [
        key
        for key, each in CLAIMS.items()
        if each["verdict"] == "undecided" or not each["as_expected"]
    ] == []


def test_at_least_95_per_cent_of_the_algebraic_claims_that_hold_are_proved():
    verdicts = [each["verdict"] for each in CLAIMS.values() if not each["numbers"]]
    assert (
        verdicts.count("proved")
        >= 0.95 * (verdicts.count("proved") + verdicts.count("numeric"))
        > 0
    )


def test_every_finding_shows_its_evidence():
    for key, claim in CLAIMS.items():
        if claim["verdict"] in ("refuted", "conditional"):
            wrong = [each for each in claim["numbers"] if not each["holds"]]
            assert claim["counterexample"] or wrong or "dimensions" in claim["detail"], key
            assert claim["finding"]["effect"], key
            assert claim["verdict"] == "refuted" or claim["assumptions"], key


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("jinescu2020:eq9", "refuted"),
        ("jinescu2020:table2", "refuted"),
        ("jinescu2020:eq13", "conditional"),
        ("jinescu2020:eq24", "proved"),
        ("jinescu2020:table3", "proved"),
        ("matvienko:eq5", "proved"),
    ],
)
def test_known_verdicts(name, verdict):
    assert CLAIMS[name]["verdict"] == verdict


def test_table_2_is_recomputed():
    computed = [float(each["computed"]) for each in CLAIMS["jinescu2020:table2"]["numbers"]]
    assert computed == pytest.approx([233 * (0.95 - a / 1.3) ** 0.5 for a in (0.3, 0.5)], rel=1e-6)
