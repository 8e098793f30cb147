"""Pickling after which a SymPy expression is exactly what it was.

SymPy's own calls each constructor again, which turns a + a = 2a into True and x/x into 1.
"""

import io
import pickle
import sys
from typing import Any

import cloudpickle
import sympy as sp

from critical_energy.support.processes.scripts import LOADED_BY, SCRIPTS, catch_up


def dumps(value: Any) -> bytes:
    """For `loads`. If it holds a class or function of a script's, loading runs the scripts."""
    pickler = _Pickler(file := io.BytesIO())
    pickler.dump(value)
    return pickle.dumps((SCRIPTS[pickler.first_script :], file.getvalue()))


def loads(pickled: bytes) -> Any:
    scripts, value = pickle.loads(pickled)
    catch_up(scripts)
    return pickle.loads(value)


class _Pickler(cloudpickle.Pickler):
    first_script = sys.maxsize  # Those after it are needed too: they may have changed its modules.

    def reducer_override(self, value: Any) -> Any:
        if callable(value) and (module := getattr(value, "__module__", None)) in LOADED_BY:
            self.first_script = min(self.first_script, LOADED_BY[module])
        if not isinstance(value, sp.Basic) or not value._args:
            return super().reducer_override(value)
        own = (kind for kind in type(value).__mro__ if kind is not sp.Basic)
        names = {name for kind in own for name in vars(kind).get("__slots__", ())}
        names = names - {"__weakref__", "__dict__"} | getattr(value, "__dict__", {}).keys()
        state = {name: getattr(value, name) for name in names if hasattr(value, name)}
        return _rebuilt, (type(value), value._args, state)


def _rebuilt(kind: type, args: tuple[sp.Basic, ...], state: dict[str, Any]) -> sp.Basic:
    node = sp.Basic.__new__(kind, *args)
    for name, value in state.items():
        object.__setattr__(node, name, value)
    return node
