"""Claims that were not made from our ledger. Their truth is model-labelled."""

import json
from pathlib import Path

import pytest

from critical_energy.support.processes.bounded import run_bounded
from helpers.grammar_trials import FAILED, verdict_on

LINES = Path(__file__).with_name("claims.jsonl").read_text(encoding="utf-8").splitlines()
CLAIMS = [json.loads(each) for each in LINES]
AMBIGUOUS = {"f17"}  # sgn(…)^2 is refused
HOLDS = ("proved", "numeric")


@pytest.mark.parametrize(("name", "least_share"), [("outside", 0.92), ("probe", 0.92)])
def test_no_verdict_is_wrong_and_nearly_all_true_claims_hold(name, least_share):
    claims = [each for each in CLAIMS if each["set"] == name]
    found = [(x, y[0]) for x, y in zip(claims, run_bounded(verdict_on, claims), strict=True)]
    wrong = [x["id"] for x, y in found if y in (["refuted"] if x["true"] else HOLDS)]
    assert not wrong
    assert {claim["id"] for claim, verdict in found if verdict == FAILED} <= AMBIGUOUS
    true = [verdict in HOLDS for claim, verdict in found if claim["true"]]
    assert sum(true) >= least_share * len(true)
