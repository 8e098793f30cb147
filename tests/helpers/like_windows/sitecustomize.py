"""On PYTHONPATH, this takes from a process and its children what Windows lacks."""

import builtins
import multiprocessing
import os
import signal
import sys

import numpy

multiprocessing.set_start_method("spawn")
LACKING = {
    os: "fork forkpty killpg setsid getpgid sched_getaffinity sysconf",
    signal: "setitimer getitimer alarm pause ITIMER_PROF ITIMER_REAL ITIMER_VIRTUAL SIGALRM "
    "SIGPROF SIGVTALRM SIGXCPU SIGPIPE SIGUSR1",
}
for module, names in LACKING.items():
    for name in names.split():
        vars(module).pop(name, None)
sys.modules["resource"] = None
numpy.longdouble = numpy.float64


def in_code_page(file, mode="r", buffering=-1, encoding=None, *more, open=open, **options):
    is_default = "b" not in mode and encoding in (None, "locale")
    return open(file, mode, buffering, "cp1252" if is_default else encoding, *more, **options)


builtins.open = sys.modules["io"].open = in_code_page
