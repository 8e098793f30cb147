"""Pickling after which a SymPy expression is exactly what it was.

SymPy's own calls each constructor again, which turns a + a = 2a into True and x/x into 1.
"""

import io
from typing import Any

import cloudpickle
import sympy as sp


def dumps(value: Any) -> bytes:
    """For `pickle.loads`. What a user's script defines is pickled too, by its code."""
    file = io.BytesIO()
    _Pickler(file).dump(value)
    return file.getvalue()


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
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
