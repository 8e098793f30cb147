"""`critical-energy assess`."""

from critical_energy.cli.common.procedures import procedure_command
from critical_energy.inputs.parameters import Choice

_METHOD = Choice("method", "how to assess", ("energy", "fad"))

command = procedure_command(
    __name__,
    "Assess a cracked part by critical energy (method=energy) or on a failure assessment diagram "
    "(method=fad).\n\nA value may carry a unit: 4mm, '29 ksi*in**0.5', 1000kgf.",
    _METHOD.choices,
    lambda case: case.take(_METHOD),
)
