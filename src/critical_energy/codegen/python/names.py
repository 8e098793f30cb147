"""The Python names of functions, arguments and the runtime's vocabulary."""

import keyword
import unicodedata
from collections.abc import Iterable, Sequence

from critical_energy.expressions.symbols import Variable
from critical_energy.support.errors import DerivationError

# What a package's `__init__`, its stubs and its examples need for themselves.
_TAKEN = frozenset(
    {"DomainError", "set_num_threads", "Any", "ArrayLike", "FloatArray", "Invalid", "Plain"}
    | {"overload", "float", "print", "abs", "globals"}
)


def argument_names(function: str, arguments: Sequence[Variable]) -> dict[Variable, str]:
    """A word that Python or the signature reserves gets a trailing underscore: `lambda_`."""
    names: dict[Variable, str] = {}
    for argument in arguments:
        name = unicodedata.normalize("NFKC", argument.name)  # as Python's parser does
        if not name.isidentifier() or name.startswith("_"):
            raise DerivationError(
                f"{function}: {argument.name!r} cannot name an argument: "
                "use letters, digits and underscores, and begin with a letter"
            )
        if keyword.iskeyword(name) or name == "invalid":
            name += "_"
        if name in names.values():
            raise DerivationError(f"{function} has two arguments named {name}: rename one")
        names[argument] = name
    return names


def check_public_name(name: str, kind: str) -> None:
    """Refuse a name that a function or a topic cannot have."""
    is_plain = name.isidentifier() and name == unicodedata.normalize("NFKC", name)
    if not is_plain or name.startswith("_") or keyword.iskeyword(name):
        raise DerivationError(
            f"{name!r} cannot name a {kind}: use letters, digits and underscores, "
            "begin with a letter, and avoid Python's keywords"
        )
    if name in _TAKEN:
        raise DerivationError(f"{name!r} cannot name a {kind}: the generated package needs it")


class Vocabulary:
    """The runtime's names that a module uses. One that a user has taken gets an underscore."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = frozenset(taken)
        self._used: dict[str, set[str]] = {}

    def __call__(self, name: str, module: str = "terms") -> str:
        self._used.setdefault(module, set()).add(name)
        return f"_{name}" if name in self._taken else name

    def imports(self, runtime: str) -> list[str]:
        lines = []
        for module, used in sorted(self._used.items()):
            start = f"from {runtime}.{module} import "
            lines += import_lines(start, sorted(used - self._taken)) if used - self._taken else []
            lines += [f"{start}{name} as _{name}" for name in sorted(used & self._taken)]
        return lines


def import_lines(start: str, names: Sequence[str]) -> list[str]:
    line = start + ", ".join(names)
    return [line] if len(line) <= 100 else [f"{start}(", *(f"    {name}," for name in names), ")"]
