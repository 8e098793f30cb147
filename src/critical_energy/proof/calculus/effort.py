"""SymPy's searches, bounded by a count of calls so that the machine's speed does not matter."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

import sympy as sp
from sympy.core.cache import clear_cache

from critical_energy.proof.normal_form.polynomials import Budget
from critical_energy.support.processes.time_limits import OutOfTime, interrupted_after

_MOST_CALLS, _CALLS_A_STEP = 800_000, 16
# Only for one long operation, in which no call is counted.
_CPU_SECONDS = 10
# These change what outlives the search: the facts on a symbol, a precision, a module, a setting.
_DELICATE_MODULES = ("sympy.core.facts", "mpmath.", "importlib.")
_DELICATE_FUNCTIONS = ("__enter__", "__exit__")


def attempted(propose: Callable[[], sp.Expr], budget: Budget) -> sp.Expr | None:
    """A guess, which the caller must prove. Any failure of SymPy's is just no guess."""
    left, home = _MOST_CALLS, sys._getframe()

    def count(frame: FrameType, *_: Any) -> None:
        nonlocal left
        left -= 1
        if left < 0 and _can_be_left(frame, home):
            raise OutOfTime

    def stop_again() -> None:
        nonlocal left
        left = min(left, -1)
        sys.settrace(count)

    # What earlier claims left in the cache would change the count.
    clear_cache()
    tracer = sys.gettrace()
    try:
        with _when_swallowed(stop_again), interrupted_after(_CPU_SECONDS):
            try:
                sys.settrace(count)
                found = propose()
            finally:
                sys.settrace(tracer)
        return found if left >= 0 else None
    except MemoryError:
        raise
    except (OutOfTime, Exception):
        return None
    finally:
        sys.settrace(tracer)
        if left < 0:
            clear_cache()
        budget.spend((_MOST_CALLS - max(left, 0)) // _CALLS_A_STEP)


def _can_be_left(frame: FrameType | None, home: FrameType) -> bool:
    while frame is not None and frame is not home:
        module = str(frame.f_globals.get("__name__"))
        if module.startswith(_DELICATE_MODULES) or frame.f_code.co_name in _DELICATE_FUNCTIONS:
            return False
        frame = frame.f_back
    return True


@contextmanager
def _when_swallowed(act: Callable[[], None]) -> Iterator[None]:
    """Python prints an exception that is raised in a finaliser, and carries on."""
    before = sys.unraisablehook

    def hook(unraisable: Any) -> None:
        if unraisable.exc_type is OutOfTime:
            act()
        else:
            before(unraisable)

    sys.unraisablehook = hook
    try:
        yield
    finally:
        sys.unraisablehook = before
