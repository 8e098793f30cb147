"""Pickling after which a SymPy expression is exactly what it was.

SymPy's own calls each constructor again, which turns a + a = 2a into True and x/x into 1.
"""

import io
import pickle
from typing import Any

import cloudpickle
import sympy as sp

from critical_energy.support.processes.scripts import SCRIPTS, THEIR_MODULES, catch_up


def dumps(value: Any) -> bytes:
    """For `loads`. If it holds a class or function of a script's, loading runs the scripts."""
    pickler = _Pickler(file := io.BytesIO())
    pickler.dump(value)
    return pickle.dumps((SCRIPTS if pickler.needs_scripts else [], file.getvalue()))


def loads(pickled: bytes) -> Any:
    scripts, value = pickle.loads(pickled)
    catch_up(scripts)
    return pickle.loads(value)


class _Pickler(cloudpickle.Pickler):
    needs_scripts = False

    def reducer_override(self, value: Any) -> Any:
        if callable(value) and getattr(value, "__module__", None) in THEIR_MODULES:
            self.needs_scripts = True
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
