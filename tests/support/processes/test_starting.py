import sys
import threading

import pytest

from critical_energy import InputError
from critical_energy.support.processes.starting import VARIABLE, start_method


@pytest.mark.parametrize(
    ("platform", "threads", "method"),
    [("linux", 1, "fork"), ("linux", 2, "spawn"), ("darwin", 1, "spawn"), ("win32", 1, "spawn")],
)
def test_fork_is_used_only_where_it_is_safe(monkeypatch, platform, threads, method):
    monkeypatch.delenv(VARIABLE)
    monkeypatch.setattr("multiprocessing.get_start_method", lambda allow_none: None)
    monkeypatch.setattr(sys, "platform", platform)
    monkeypatch.setattr(threading, "active_count", lambda: threads)
    assert start_method() == method


def test_a_method_that_is_not_there_is_refused(monkeypatch):
    monkeypatch.setenv(VARIABLE, "fork")
    monkeypatch.delattr("os.fork")
    with pytest.raises(InputError, match="must be spawn here, not 'fork'"):
        start_method()
