import multiprocessing
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from critical_energy.runtime.errors import DomainError
from critical_energy.runtime.threads import VARIABLE, set_num_threads, share, thread_limit
from helpers.small_functions import strength

DAMAGE = np.linspace(0, 0.9, 1_000_000)


@pytest.fixture(autouse=True)
def default_threads(monkeypatch):
    monkeypatch.delenv(VARIABLE, raising=False)
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)
    previous = set_num_threads(None)
    yield
    set_num_threads(previous)


@pytest.mark.parametrize("count", [1, 2, 5])
def test_the_limit_is_kept_and_changes_neither_result_nor_error(count, monkeypatch):
    started, start = [], threading.Thread.start
    monkeypatch.setattr(threading.Thread, "start", lambda self: started.append(start(self)))
    set_num_threads(count)
    np.testing.assert_array_equal(strength(3, DAMAGE), 3 * np.sqrt(1 - DAMAGE))
    assert len(started) == count - 1
    with pytest.raises(DomainError) as caught:
        strength(3, DAMAGE, 0.5)
    assert caught.value.index == (np.argmax(DAMAGE >= 0.5),)


def test_the_function_outranks_the_variable_which_outranks_openmp(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert thread_limit() == 1
    monkeypatch.setenv(VARIABLE, "3")
    assert thread_limit() == 3
    assert set_num_threads(2) is None
    assert thread_limit() == 2


def test_a_wrong_limit_is_refused(monkeypatch):
    with pytest.raises(ValueError, match="at least 1"):
        set_num_threads(0)
    monkeypatch.setenv(VARIABLE, "many")
    with pytest.raises(ValueError, match=VARIABLE):
        strength(3, DAMAGE)


def test_calls_from_many_threads_do_not_mix_and_start_no_more():
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda stress: strength(stress, DAMAGE), range(1, 9)))
        assert pool.submit(thread_limit).result() == 1
    for stress, result in enumerate(results, start=1):
        np.testing.assert_array_equal(result, stress * np.sqrt(1 - DAMAGE))


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="no fork")
def test_threads_work_after_a_fork():
    set_num_threads(2)
    expected = strength(3, DAMAGE)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        np.testing.assert_array_equal(pool.apply_async(strength, (3, DAMAGE)).get(60), expected)


def test_an_exception_in_a_helper_reaches_the_caller():
    def work(tasks):
        if threading.current_thread() is not caller:
            raise MemoryError

    caller = threading.current_thread()
    with pytest.raises(MemoryError):
        share(work, 10, threads=2)
