"""`critical-energy life`."""

from critical_energy.cli.common.procedures import procedure_command
from critical_energy.inputs.case import Case
from critical_energy.inputs.parameters import Text

_LAW = Text("law", "a growth law such as paris, or kornev")


def _module_for(case: Case) -> str:
    if case.peek(_LAW).lower() != "kornev":
        return "growth"
    case.take(_LAW)
    return "kornev"


command = procedure_command(
    __name__,
    "Compute a crack-growth life, by integrating a growth law (law=paris, law=forman, ...) or by "
    "Kornev's step-wise model (law=kornev).\n\nA value may carry a unit: 4mm, 15ksi, 1000kgf.",
    ("growth", "kornev"),
    _module_for,
)
