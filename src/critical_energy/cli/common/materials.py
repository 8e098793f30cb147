"""The parameters that a procedure shares with the fit of its constant."""

from critical_energy.analysis.fad.diagram import STATES
from critical_energy.inputs.parameters import Choice, Number

STATE_OF_STRESS = (
    Choice("state", "state of stress at the tip", STATES, default="plane-stress"),
    Number("nu", "Poisson's ratio, for plane strain", default=0.3),
)
KORNEV_MATERIAL = (
    Number("sigma_y", "yield strength", "MPa"),
    Number("k_ic", "fracture toughness", "MPa*m^0.5", default=None),
    Number("structure_size", "Kornev's r, in place of k_ic", "m", default=None),
    Number("plastic_margin", "plastic strain at fracture over the strain at yield"),
    Number("nu", "Poisson's ratio", default=0.3),
)
