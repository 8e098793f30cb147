"""SymPy's searches, bounded by a count of calls so that the machine's speed does not matter."""

import sys
from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy.core.cache import clear_cache

from critical_energy.proof.normal_form.polynomials import Budget
from critical_energy.support.processes.time_limits import OutOfTime, interrupted_after

_MOST_CALLS, _CALLS_A_STEP = 800_000, 16
# Only for one long operation, in which no call is counted.
_CPU_SECONDS = 10


def attempted(propose: Callable[[], sp.Expr], budget: Budget) -> sp.Expr | None:
    """A guess, which the caller must prove. Any failure of SymPy's is just no guess."""
    left = _MOST_CALLS

    def count(*_: Any) -> None:
        nonlocal left
        left -= 1
        if left < 0:
            raise OutOfTime

    # What earlier claims left in the cache would change the count.
    clear_cache()
    tracer = sys.gettrace()
    try:
        with interrupted_after(_CPU_SECONDS):
            try:
                sys.settrace(count)
                return propose()
            finally:
                sys.settrace(tracer)
    except MemoryError:
        raise
    except (OutOfTime, Exception):
        return None
    finally:
        budget.spend((_MOST_CALLS - left) // _CALLS_A_STEP)
