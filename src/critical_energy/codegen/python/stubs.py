"""Type stubs, which say that numbers give a float and arrays give an array."""

from collections.abc import Sequence

from critical_energy.codegen.python.names import argument_names
from critical_energy.derive.formula import Formula

_IMPORTS = """\
# mypy: disable-error-code="overload-overlap"
from typing import Any, overload

from numpy.typing import ArrayLike

from ._runtime.decorator import Invalid
from ._runtime.kinds import FloatArray, Plain
"""


def topic_stub(formulas: Sequence[Formula]) -> str:
    return "\n".join([_IMPORTS, *map(_overloads, formulas)])


def _overloads(formula: Formula) -> str:
    names = argument_names(formula.name, formula.arguments)
    lines = []
    for taken, given in (("float", "float"), ("Plain", "FloatArray"), ("ArrayLike", "Any")):
        parameters = "".join(
            f"{name}: {taken}{' = ...' if each in formula.defaults else ''}, "
            for each, name in names.items()
        )
        signature = f"{formula.name}({parameters}*, invalid: Invalid = ...) -> {given}"
        lines += ["@overload", f"def {signature}: ..."]
    return "\n".join(lines) + "\n"
