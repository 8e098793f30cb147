"""Random claims, labelled by an oracle that shares no code with the verifier."""

import ast
from pathlib import Path
from random import Random

import pytest

from helpers import grammar
from helpers.grammar import FAMILIES, claim_at, family_at
from helpers.grammar import trees as t
from helpers.grammar.claims import Claim
from helpers.grammar.oracle import examine
from helpers.grammar.ranges import REALS, range_of
from helpers.grammar_trials import FAILED, Trial, trials, verdict_on

SEED, CHUNKS, CHUNK = 1, 5, 30
LEAST_SHARE_DECIDED = 0.8
x, y, n = map(t.symbol, "xyn")


@pytest.mark.parametrize("chunk", range(CHUNKS))
def test_no_verdict_is_wrong(chunk):
    done = trials(SEED, range(chunk * CHUNK, (chunk + 1) * CHUNK))
    faults = [str(each) for each in done if each.is_wrong or each.verdict == FAILED]
    assert not faults, "\n".join(faults)
    assert not [claim for each in done for claim in each.misbuilt]
    assert sum(each.verdict != "undecided" for each in done) >= LEAST_SHARE_DECIDED * CHUNK


def test_the_batch_has_every_family():
    assert {family_at(SEED, index) for index in range(CHUNKS * CHUNK)} == set(FAMILIES)


def test_a_claim_depends_on_its_seed_and_index_alone():
    assert claim_at(3, 4) == claim_at(3, 4) != claim_at(4, 4)


def test_the_grammar_imports_only_itself_mpmath_and_the_standard_library():
    allowed = {"mpmath", "contextlib", "dataclasses", "fractions", "functools", "itertools"}
    allowed |= {"math", "operator", "random"}
    imported = set()
    for path in Path(grammar.__file__).parent.rglob("*.py"):
        for each in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(each, ast.Import):
                imported |= {alias.name for alias in each.names}
            elif isinstance(each, ast.ImportFrom):
                imported.add(each.module)
    assert {each for each in imported if each.split(".")[:2] != ["helpers", "grammar"]} == allowed


@pytest.mark.parametrize(("claim", "holds"), [("x + x = 2x", True), ("x + x = 3x", False)])
@pytest.mark.parametrize("label", [True, False])
def test_a_verdict_against_the_label_is_wrong(claim, holds, label):
    case = {"symbols": {"x": {}}, "given": [], "claim": claim, "true": label}
    assert Trial(case, (), *verdict_on(case)).is_wrong == (label != holds)


def findings(statement, allowed=REALS, **others):
    ranges = {"x": range_of(allowed), "y": range_of(REALS), "n": range_of("{2, 4}")}
    return examine(Claim(statement, ranges, **others), Random(0))


def singular(integrand, low, high, **how):
    return t.integral(integrand, x, low, high, flattening=4, **how)


TINY = t.node(10) ** -12
CUBE = {"givens": [t.equal(y, x**3)], "chart": {"y": x**3}}
POWER = singular(x ** t.node("-3/5"), 0, 1)


@pytest.mark.parametrize(
    ("true", "false", "context"),
    [
        (t.equal(t.sqrt(x**2), abs(x)), t.equal(t.sqrt(x**2), x), {}),
        (t.equal(x / t.sqrt(x), t.sqrt(x)), t.equal(t.sqrt(x) ** 2, x), {}),
        (t.equal(x**2 / x, x), t.equal(x**2 / x, x + TINY), {}),
        (t.equal(t.sin(x + t.PI), -t.sin(x)), t.equal(t.sin(x + t.PI), TINY - t.sin(x)), {}),
        (t.equal(x**n, abs(x) ** n), t.equal((x**n) ** (1 / n), x), {}),
        (t.at_least(t.exp(x), 1 + x), t.above(t.exp(x), 1 + x), {}),
        (t.above(x, 0), t.above(x, 1), {"allowed": "[1, 2]"}),
        (t.above(x, 0), t.above(x, 2), {"givens": [t.above(x, 1)]}),
        (t.equal(t.derivative(y, x), 3 * x**2), t.equal(t.derivative(y, x), 0), CUBE),
        (t.equal(POWER, "5/2"), t.equal(POWER, TINY + "5/2"), {}),
        (
            t.equal(singular(x**-2, 1, t.INFINITY), 1),
            t.equal(singular(x**-2, -1, 1, breaks=[0]), -2),
            {},
        ),
        (t.equal(t.limit(t.sin(x) / x, x, 0), 1), t.equal(t.limit(abs(x) / x, x, 0), 1), {}),
        (t.equal(t.total(x, x, 1, n), n * (n + 1) / 2), t.equal(t.total(x, x, 1, n), n + 1), {}),
    ],
)
def test_the_oracle_tells_a_true_claim_from_a_false_one(true, false, context):
    found = findings(true, **context)
    assert found.points_true
    assert not found.witness
    assert findings(false, **context).witness


def test_a_point_that_breaks_a_given_is_no_witness():
    found = findings(t.equal(y, x), givens=[t.equal(y, x)], chart={"y": x + 1})
    assert (found.witness, found.points_true) == (None, 0)


def test_a_fault_in_the_grammar_is_reported(monkeypatch):
    def careless(draft):
        u = draft.new()
        return t.equal(u + u, draft.pick(2, 3) * u)

    for family, (weight, _) in FAMILIES.items():
        monkeypatch.setitem(FAMILIES, family, (weight, [careless]))
    made = [claim_at(0, index) for index in range(20)]
    assert any(each.misbuilt for each in made)
    assert not any("3" in each.claim.printed()["claim"] for each in made if each.is_true)
