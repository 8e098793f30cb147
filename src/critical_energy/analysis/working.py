"""The working of a calculation: for each step the formula, the numbers put in it and the result."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from critical_energy.support import catalogue


@dataclass(frozen=True)
class Step:
    """One line of working. `formula` is "symbol = expression", a symbol alone, or empty."""

    label: str
    value: float
    unit: str = ""
    formula: str = ""
    numbers: Mapping[str, float] = field(default_factory=dict)
    function: str | None = None  # The function of fracture_formulas that gave the value.

    @property
    def substituted(self) -> str:
        """The right side of the formula, with the numbers in place of their names."""

        def number(name: re.Match[str]) -> str:
            if name[0] not in self.numbers:
                return name[0]
            text = f"{self.numbers[name[0]]:.6g}"
            return f"({text})" if text.startswith("-") or "e" in text else text

        return re.sub(r"\b[^\W\d]\w*", number, self.formula.partition(" = ")[2])


class Working:
    """Records the steps of a calculation on single numbers as it is carried out."""

    def __init__(self) -> None:
        self._steps: list[Step] = []

    def __iter__(self) -> Iterator[Step]:
        return iter(self._steps)

    def call(self, label: str, function: Callable[..., Any], /, **arguments: float) -> float:
        """Call a function of fracture_formulas, and record it with the catalogue's formula."""
        value = float(function(**arguments))
        record = catalogue.function(function.__name__)
        defaults = {
            a["name"]: a["default"] for a in record["arguments"] if a["default"] is not None
        }
        numbers = defaults | {name: float(number) for name, number in arguments.items()}
        unit, formula = record["result"]["unit"], record["equation"]["text"]
        self._steps.append(Step(label, value, unit, formula, numbers, record["name"]))
        return value

    def add(
        self, label: str, value: float, unit: str = "", formula: str = "", /, **numbers: float
    ) -> float:
        """Record a value found in another way: a sum, a root, an integral."""
        self._steps.append(Step(label, float(value), unit, formula, numbers))
        return float(value)
