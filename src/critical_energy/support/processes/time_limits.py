"""Limits on processor time, which a busy machine does not use up. They work on every platform."""

import _thread
import faulthandler
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any


class OutOfTime(BaseException):
    """Not an Exception, because SymPy catches those."""


@contextmanager
def interrupted_after(seconds: float) -> Iterator[None]:
    """Raise OutOfTime in the block. Python can interrupt only its main thread."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    is_due = False

    def expire() -> None:
        nonlocal is_due
        is_due = True
        _thread.interrupt_main()

    def handle(*signalled: Any) -> None:
        if is_due:
            raise OutOfTime
        if callable(before):
            before(*signalled)

    before = signal.getsignal(signal.SIGINT)
    try:
        signal.signal(signal.SIGINT, handle)
        with _watched(seconds, expire):
            yield
    finally:
        signal.signal(signal.SIGINT, before)


@contextmanager
def ended_after(seconds: float) -> Iterator[None]:
    """End the process, even within one long operation such as 9**9**9."""
    if hasattr(signal, "setitimer"):
        signal.setitimer(signal.ITIMER_PROF, seconds)
        yield
        signal.setitimer(signal.ITIMER_PROF, 0)
        return
    # No Python thread runs during such an operation, but faulthandler's timer does.
    with open(os.devnull, "wb") as nowhere:

        def rearm(left: float) -> None:
            faulthandler.dump_traceback_later(1.5 * left + 1, exit=True, file=nowhere)

        with _watched(seconds, lambda: os._exit(1), rearm):
            yield
        faulthandler.cancel_dump_traceback_later()


@contextmanager
def _watched(
    seconds: float, expire: Callable[[], None], on_waking: Callable[[float], None] | None = None
) -> Iterator[None]:
    deadline, finished = time.process_time() + seconds, threading.Event()

    def watch() -> None:
        while (left := deadline - time.process_time()) > 0:
            if on_waking:
                on_waking(left)
            if finished.wait(max(left, 0.01)):
                return
        expire()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()
