import numpy as np
import pytest
import sympy as sp
from sympy.codegen import cfunctions

from critical_energy.expressions import special
from critical_energy.expressions.numpy_operations import OPERATIONS

PAIRED = "Add Mul Pow Max Min atan2 hypot Heaviside"
LOGIC = {"And": [True, False], "Or": [True, False], "Not": [True], "ITE": [False, True, False]}


@pytest.mark.parametrize("name", OPERATIONS)
def test_each_is_what_sympy_computes(name):
    kind = (vars(cfunctions) | vars(sp) | vars(special))[name]
    is_paired = name in PAIRED.split() or name.endswith(("Than", "quality"))
    for numbers in ([0.3, 0.7], [0.5, 0.5], [0.7, 0.3]):
        operands = LOGIC.get(name, [x + (name == "acosh") for x in numbers[: 1 + is_paired]])
        exact = special.elementary(kind(*map(sp.sympify, operands))).doit()
        expected = bool(exact) if exact in (sp.true, sp.false) else float(exact)
        assert float(OPERATIONS[name](*map(np.array, operands))) == pytest.approx(float(expected))
