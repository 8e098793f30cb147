"""Starting a child process: by `fork` where that is safe, and else by `spawn`."""

import multiprocessing
import os
import signal
import sys
import threading
from multiprocessing.process import BaseProcess
from types import ModuleType

from critical_energy.support.errors import InputError

VARIABLE = "CRITICAL_ENERGY_START_METHOD"


def start_method() -> str:
    """Windows has no fork. On macOS, or beside another thread, a forked child may crash or hang."""
    has_fork = hasattr(os, "fork") and "fork" in multiprocessing.get_all_start_methods()
    # The limit that serves in place of `setitimer` can hang a forked child.
    methods = ["fork", "spawn"] if has_fork and hasattr(signal, "setitimer") else ["spawn"]
    if asked := os.environ.get(VARIABLE, "").strip():
        if asked not in methods:
            raise InputError(f"{VARIABLE} must be {' or '.join(methods)} here, not {asked!r}")
        return asked
    is_safe = sys.platform == "linux" and threading.active_count() == 1
    is_wanted = multiprocessing.get_start_method(allow_none=True) in (None, "fork")
    return methods[0] if is_safe and is_wanted else "spawn"


def start_without_main(process: BaseProcess) -> None:
    """A spawned child would run the caller's program again, and it needs nothing from there."""
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        process.start()
    finally:
        sys.modules["__main__"] = main


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
