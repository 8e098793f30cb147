"""The quick screen for slips must agree with SymPy, or it would discard the right edit."""

import numpy as np
import pytest
import sympy as sp

from critical_energy import symbol
from critical_energy.expressions.float_screen import FloatScreen
from critical_energy.ledger.slips.candidates import applied
from critical_energy.ledger.slips.edits import Kind, edits_of

a, b, x = (symbol(name, range="(0, inf)") for name in "abx")
j = sp.Symbol("j", integer=True)
POINTS = [{a: 0.7, b: 1.9}, {a: 2.3, b: 0.4}]


@pytest.mark.parametrize(
    ("whole", "kinds"),
    [
        (sp.sqrt(a + b / 3) * sp.cos(a) ** 2 - sp.Max(a, b) ** (a + 1), list(Kind)),
        (sp.Piecewise((a - b, a > 1), (sp.log(b + 2), True)), [Kind.SIGN, Kind.SYMBOL]),
        (sp.Integral(x**2 + b, (x, 1, a)) + sp.Sum(a**j + b, (j, 1, 4)), [Kind.SIGN]),
        (sp.Integral(b * x + a, (x, 0, a), (a, 0, b)), [Kind.SIGN]),
    ],
    ids=["algebra", "cases", "integral and sum", "double integral"],
)
def test_each_edit_has_the_value_of_the_edited_expression(whole, kinds):
    screen = FloatScreen({each: np.array([point[each] for point in POINTS]) for each in (a, b)})
    compared = 0
    for edit in list(edits_of(whole, [a, b], kinds))[:: 9 if len(kinds) > 2 else 1]:
        if (edited := applied(edit, whole)) is not None:
            values = [complex(edited.doit().subs(point)) for point in POINTS]
            expected = [np.nan if each.imag else each.real for each in values]
            found = screen.value(whole, edit.path, edit.replacement)
            assert found == pytest.approx(expected, nan_ok=True), edit.description
            compared += 1
    assert compared >= 3
