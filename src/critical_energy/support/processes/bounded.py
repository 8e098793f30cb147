"""Work in child processes, each item with a limit on time and memory, so that nothing hangs."""

import gc
import multiprocessing
import os
import signal
import sys
import time
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from critical_energy.support.errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress = Callable[[int, int], None]  # items done, of how many

SECONDS = 20.0
_EXTRA_MEMORY = 2 << 30
_MOST_WORKERS = 8
# The limit counts processor time, so that a busy machine changes no verdict. The clock backs it up.
_CLOCK_FACTOR = 6


@dataclass(frozen=True)
class Exceeded:
    """Why an item has no result."""

    reason: str


def run_bounded(
    function: Callable[[Item], Result],
    items: Sequence[Item],
    seconds: float = SECONDS,
    progress: Progress | None = None,
) -> list[Result | Exceeded]:
    """The results, in order. An InputError in a child is raised here."""
    results: dict[int, Result | Exceeded] = {}
    waiting = list(reversed(range(len(items))))
    busy: list[_Worker] = []
    try:
        while waiting or busy:
            while waiting and len(busy) < min(_cores(), _MOST_WORKERS):
                busy.append(_Worker(function, items, seconds))
                busy[-1].start(waiting.pop())
            wait(
                [each.pipe for each in busy],
                max(0, min(x.deadline for x in busy) - time.monotonic()),
            )
            for worker in [x for x in busy if x.pipe.poll() or x.deadline <= time.monotonic()]:
                result = worker.result()
                if isinstance(result, InputError):
                    raise result
                results[worker.index] = result
                if progress:
                    progress(len(results), len(items))
                if waiting and not isinstance(result, Exceeded):
                    worker.start(waiting.pop())
                else:
                    worker.stop()
                    busy.remove(worker)
    finally:
        for worker in busy:
            worker.stop()
    return [results[index] for index in range(len(items))]


class _Worker:
    def __init__(
        self, function: Callable[[Any], Any], items: Sequence[Any], seconds: float
    ) -> None:
        context: Any = multiprocessing.get_context("spawn" if sys.platform == "win32" else "fork")
        self.pipe, theirs = context.Pipe()
        self._seconds = seconds
        self._process = context.Process(
            target=_serve, args=(theirs, self.pipe, function, items, seconds), daemon=True
        )
        self._process.start()
        theirs.close()

    def start(self, index: int) -> None:
        self.index, self.deadline = index, time.monotonic() + _CLOCK_FACTOR * self._seconds + 1
        self.pipe.send(index)

    def result(self) -> Any:
        with suppress(EOFError, OSError):
            if self.pipe.poll():
                return self.pipe.recv()
        return Exceeded(f"the limit of {self._seconds:g} s was reached")

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


def _serve(
    pipe: Connection,
    parents_end: Connection,
    function: Callable[[Any], Any],
    items: Sequence[Any],
    seconds: float,
) -> None:
    parents_end.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _limit_memory()
    gc.freeze()  # Collecting what the parent built would only cost time.
    gc.set_threshold(50_000)
    with suppress(EOFError, OSError):
        while True:
            item = items[pipe.recv()]
            if hasattr(signal, "setitimer"):
                signal.setitimer(signal.ITIMER_PROF, seconds)  # Its signal ends the process.
            pipe.send(_attempted(function, item))


def _attempted(function: Callable[[Any], Any], item: Any) -> Any:
    try:
        return function(item)
    except InputError as error:
        return error
    except (MemoryError, OverflowError, RecursionError):
        return Exceeded("the limit on memory was reached")
    except Exception as error:  # SymPy fails in many ways, and the other claims must go on.
        place = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{os.path.basename(place.filename)}:{place.lineno}"
        return Exceeded(f"the computation failed with {type(error).__name__} at {where} ({error})")


def _limit_memory() -> None:
    with suppress(ImportError, OSError, ValueError):
        import resource

        with open("/proc/self/statm") as status:
            used = int(status.read().split()[0]) * resource.getpagesize()
        hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        resource.setrlimit(resource.RLIMIT_AS, (used + _EXTRA_MEMORY, hard))


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
