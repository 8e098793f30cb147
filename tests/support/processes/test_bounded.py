import threading
import time

import pytest

from critical_energy import Eq, InputError, Verdict, symbol
from critical_energy.ledger import audit
from critical_energy.ledger.claims import Claim
from critical_energy.support.processes.bounded import Exceeded, run_bounded
from helpers.work import work


@pytest.fixture(params=["fork", "spawn"])
def each_start(request, monkeypatch):
    monkeypatch.setenv("CRITICAL_ENERGY_START_METHOD", request.param)


def test_an_item_over_a_limit_does_not_stop_the_others(each_start):
    results = run_bounded(work, [1, "forever", "greedy", 0, 4], seconds=0.3)
    assert [results[0], results[4]] == [1, 0.25]
    assert all(isinstance(each, Exceeded) for each in results[1:4])
    assert "0.3 s" in results[1].reason
    assert "memory" in results[2].reason
    assert "ZeroDivisionError" in results[3].reason


def test_bad_input_in_a_child_is_raised(each_start):
    with pytest.raises(InputError, match="bad input"):
        run_bounded(work, [1, "bad"])


def test_neither_waiting_nor_preparing_uses_up_the_limit(each_start):
    def prepare():
        start = time.process_time()
        while time.process_time() < start + 0.4:
            pass

    results = run_bounded(work, ["idle", "interrupted"], seconds=0.3, prepare=prepare)
    assert results == [None, "gave up"]


def test_a_child_that_cannot_start_is_an_error_and_no_verdict(monkeypatch):
    monkeypatch.setenv("CRITICAL_ENERGY_START_METHOD", "spawn")
    with pytest.raises(InputError, match=r"cannot start a process.*ZeroDivisionError"):
        run_bounded(work, [1], prepare=lambda: 1 / 0)
    monkeypatch.setenv("PYTHONHASHSEED", "no number")
    with pytest.raises(InputError, match="cannot start a process to work in: it does not answer"):
        run_bounded(work, [1])


def test_work_that_cannot_be_sent_is_refused_with_its_cause(monkeypatch):
    monkeypatch.setenv("CRITICAL_ENERGY_START_METHOD", "spawn")
    with pytest.raises(InputError, match=r"cannot hand the work.*lock"):
        run_bounded(work, [threading.Lock()])


def test_more_than_the_memory_allowed_is_refused_on_linux():
    (result,) = run_bounded(lambda size: len(bytearray(size)), [3 << 30])
    assert result == Exceeded("the limit on memory was reached")


def test_a_claim_over_the_time_limit_is_undecided(monkeypatch):
    monkeypatch.setattr(audit, "judge", lambda claim: work("forever"))
    x = symbol("x")
    ((_, outcome),) = audit.audit([Claim("slow", Eq(x, x))], [], seconds=0.1).claims
    assert outcome.verdict == Verdict.UNDECIDED
