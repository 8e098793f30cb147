"""No false mutant of a claim that holds gets past the verifier, or past the prover on its own.

Here each claim takes its turn at one sort of edit. benchmarks/slips.py gives each every kind.
"""

from itertools import cycle, islice

import pytest

from critical_energy import Eq, symbol
from critical_energy.ledger import library
from critical_energy.ledger.claims import Claim
from critical_energy.ledger.judge import judge
from critical_energy.ledger.slips.edits import Kind
from critical_energy.support.processes.bounded import Exceeded, run_bounded
from helpers.mutants import is_proved, mutants, standing

pytestmark = pytest.mark.xdist_group("ledger")

SECONDS = 3
SORTS = [
    [Kind.SIGN],
    [Kind.EXPONENT, Kind.ROOT],
    [Kind.DIGIT, Kind.POWER_OF_TEN, Kind.FACTOR],
    [Kind.SYMBOL],
]


def trial(numbered):
    """The mutant's name, whether it holds, and whether it is proved. None if none is found."""
    turn, claim = numbered
    for mutant in mutants(claim, islice(cycle(SORTS), turn, turn + len(SORTS))):
        return str(mutant), judge(mutant.claim).holds, is_proved(mutant.claim)
    return None


@pytest.mark.parametrize("paper", library.paper_keys())
def test_no_false_mutant_passes(paper):
    claims = standing(library.builtin_paper(paper).claims)
    results = run_bounded(trial, list(enumerate(claims)), SECONDS)
    assert [x for x in results if isinstance(x, Exceeded) and "limit" not in x.reason] == []
    finished = [each for each in results if isinstance(each, tuple)]
    assert len(finished) >= 0.75 * len(claims)
    assert [name for name, holds, proved in finished if holds or proved] == []


def test_the_prover_has_budget_enough_to_accept_what_is_true():
    a, b, m = (symbol(name, range="(0, inf)") for name in "abm")
    assert is_proved(Claim("root", Eq(a, (b - 1) ** (1 / m)), where=(Eq(b, 1 + a**m),)))
