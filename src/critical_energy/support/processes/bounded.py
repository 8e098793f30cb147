"""Work in child processes, each item with a limit on time and memory, so that nothing hangs."""

import gc
import multiprocessing
import os
import pickle
import signal
import sys
import time
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple, TypeVar

from critical_energy.support.errors import InputError
from critical_energy.support.processes.pickling import dumps, loads
from critical_energy.support.processes.starting import cores, start_method, start_without_main
from critical_energy.support.processes.time_limits import ended_after

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress = Callable[[int, int], None]  # items done, of how many

SECONDS = 20.0
_EXTRA_MEMORY = 2 << 30
_MOST_WORKERS = 8
_SECONDS_TO_START = 300
# The limit counts processor time, so that a busy machine changes no verdict. The clock backs it up.
_CLOCK_FACTOR = 6


@dataclass(frozen=True)
class Exceeded:
    """Why an item has no result."""

    reason: str


class _Job(NamedTuple):
    function: Callable[[Any], Any]
    items: Sequence[Any]
    seconds: float
    prepare: Callable[[], object] | None


def run_bounded(
    function: Callable[[Item], Result],
    items: Sequence[Item],
    seconds: float = SECONDS,
    progress: Progress | None = None,
    prepare: Callable[[], object] | None = None,
) -> list[Result | Exceeded]:
    """The results, in order. An InputError in a child is raised here.

    `prepare` fills the caches that the work needs. Like starting a child, it is not timed.
    """
    job = _Job(function, items, seconds, prepare)
    context = multiprocessing.get_context(start_method())
    is_forked = context.get_start_method() == "fork"
    if is_forked and prepare:
        prepare()
    try:
        pickled = b"" if is_forked or not items else dumps(job)
    except (pickle.PicklingError, TypeError) as error:
        raise InputError(
            f"cannot hand the work to another process ({error}): "
            "define your own classes and functions at the top level of the script"
        ) from error
    results: dict[int, Result | Exceeded] = {}
    waiting = list(reversed(range(len(items))))
    busy: list[_Worker] = []
    try:
        while waiting or busy:
            running = len(busy)
            for _ in range(min(len(waiting), min(cores(), _MOST_WORKERS) - running)):
                busy.append(_Worker(context, job if is_forked else None, seconds))
            for worker in busy[running:]:
                worker.await_ready()  # On Windows, sending to one that never started would hang.
                worker.send(pickled)
            for worker in busy[running:]:
                worker.await_ready()
                worker.start(waiting.pop())
            wait(
                [each.pipe for each in busy],
                max(0, min(x.deadline for x in busy) - time.monotonic()),
            )
            for worker in [x for x in busy if x.has_ended()]:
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
    """A forked one inherits its job. A spawned one is sent it."""

    def __init__(self, context: Any, job: _Job | None, seconds: float) -> None:
        self.pipe, theirs = context.Pipe()
        self._seconds = seconds
        inherited = (job, self.pipe) if job else ()
        self._process = context.Process(target=_serve, args=(theirs, *inherited), daemon=True)
        start_without_main(self._process)
        theirs.close()

    def send(self, message: bytes) -> None:
        with suppress(OSError):  # The child has died, which its silence will show.
            self.pipe.send_bytes(message)

    def await_ready(self) -> None:
        if fault := self._received(_SECONDS_TO_START, "it does not answer"):
            raise InputError(f"cannot start a process to work in: {fault}")

    def start(self, index: int) -> None:
        self.index, self.deadline = index, time.monotonic() + _CLOCK_FACTOR * self._seconds + 1
        self.send(b"%d" % index)

    def has_ended(self) -> bool:
        # Unlike `poll`, this does not raise on Windows once the child has died.
        return bool(wait([self.pipe], 0)) or self.deadline <= time.monotonic()

    def result(self) -> Any:
        return self._received(0, _out_of_time(self._seconds))

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()

    def _received(self, patience: float, otherwise: object) -> Any:
        with suppress(EOFError, OSError):
            if wait([self.pipe, self._process.sentinel], patience) and self.pipe.poll():
                return loads(self.pipe.recv_bytes())
        return otherwise


def _serve(
    pipe: Connection, job: _Job | None = None, parents_end: Connection | None = None
) -> None:
    if parents_end:
        parents_end.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdout = sys.stderr  # What a script's modules print must not mix with the results.
    with suppress(EOFError, OSError):
        pipe.send_bytes(dumps(None))
        pickled = pipe.recv_bytes()
        loaded = job or _attempted(_loaded, pickled)
        if not isinstance(loaded, _Job):
            pipe.send_bytes(dumps(getattr(loaded, "reason", loaded)))
            return
        _limit_memory()
        gc.freeze()  # Collecting what was built before would only cost time.
        gc.set_threshold(50_000)
        pipe.send_bytes(dumps(None))
        while True:
            item, start = loaded.items[int(pipe.recv_bytes())], time.process_time()
            with ended_after(loaded.seconds):
                result = _attempted(loaded.function, item)
            # Timers are coarse, each in its own way. This is the same everywhere.
            is_late = time.process_time() - start > loaded.seconds
            pipe.send_bytes(dumps(_out_of_time(loaded.seconds) if is_late else result))


def _loaded(pickled: bytes) -> _Job:
    job: _Job = loads(pickled)
    if job.prepare:
        job.prepare()
    return job


def _out_of_time(seconds: float) -> Exceeded:
    return Exceeded(f"the limit of {seconds:g} s was reached")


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
