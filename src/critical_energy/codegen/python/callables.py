"""A formula as a checked function, on the spot and with no file written."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

from critical_energy.codegen.python.docstring import docstring
from critical_energy.codegen.python.function import function_source
from critical_energy.codegen.python.names import Vocabulary, argument_names
from critical_energy.codegen.python.precise import MpmathFunction
from critical_energy.derive.formula import Formula
from critical_energy.derive.relation import Relation
from critical_energy.runtime.arguments import Argument
from critical_energy.runtime.calls import Checked


def numpy_callable(subject: Formula | Relation) -> Callable[..., Any]:
    """The function that `generate` would write. Its `source` is that text."""
    formula = subject if isinstance(subject, Formula) else Formula.of(subject)
    word = Vocabulary([formula.name, *argument_names(formula.name, formula.arguments).values()])
    function = function_source(formula, word, docstring(formula))
    imports = "\n".join(word.imports("critical_energy.runtime"))
    return NumpyFunction(formula.name, imports, function)


def mpmath_callable(relation: Relation) -> Callable[..., Any]:
    """A function of single numbers whose result is correct to mpmath's working precision."""
    return MpmathFunction(Formula.of(relation))


class NumpyFunction:
    """No module holds it, so it is pickled as its source."""

    def __init__(self, name: str, imports: str, source: str) -> None:
        self._name, self._imports, self.source = name, imports, source
        namespace: dict[str, Any] = {}
        exec(imports, namespace)
        # The name is `_checked` if the formula has a `checked` of its own.
        namespace["checked"] = namespace["_checked"] = self._declare
        exec(source, namespace)
        self._compiled: Callable[..., Any] = namespace[name]

    def __call__(self, /, *values: Any, **named: Any) -> Any:
        return self._compiled(*values, **named)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self._name, self._imports, self.source)

    def __repr__(self) -> str:
        return f"<NumPy function {self._name}({', '.join(inspect.signature(self).parameters)})>"

    def _declare(self, *arguments: Argument, **result: Any) -> Callable[..., Any]:
        def decorate(formula: Callable[..., Any]) -> Callable[..., Any]:
            functools.update_wrapper(self, formula, ("__name__", "__doc__"))
            return Checked(formula, self, arguments, **result).compile()

        return decorate


# A Dask worker may unpickle the function once for each task.
@functools.lru_cache(maxsize=128)
def _restored(name: str, imports: str, source: str) -> NumpyFunction:
    return NumpyFunction(name, imports, source)
