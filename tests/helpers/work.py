"""Work for child processes. A spawned one must be able to import it."""

import time

from critical_energy.support.errors import InputError
from critical_energy.support.processes.time_limits import OutOfTime, interrupted_after


def work(item):
    while item == "forever":
        pass
    if item == "one operation":
        return 9**9**9 % 2
    if item == "idle":
        return time.sleep(0.6)
    if item == "interrupted":
        try:
            with interrupted_after(0.05):
                work("forever")
        except OutOfTime:
            return "gave up"
    if item == "greedy":
        return len(bytearray(1 << 50))
    if item == "bad":
        raise InputError("bad input")
    return 1 / item
