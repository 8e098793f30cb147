"""The form in which a function is computed: equal to the derived one, and keeping its digits."""

from contextlib import suppress
from functools import lru_cache

import numpy as np
import sympy as sp

from critical_energy.codegen.stability.conditions import condition_test
from critical_energy.codegen.stability.powers import tidied
from critical_energy.codegen.stability.rewriting import rewritten
from critical_energy.codegen.stability.rounding import Unsupported
from critical_energy.derive.formula import Formula
from critical_energy.expressions.symbols import without_constants
from critical_energy.proof.prover import proves_equal
from critical_energy.support.errors import DerivationError


@lru_cache(maxsize=1024)
def stable_form(formula: Formula) -> sp.Expr:
    """The author's `stable=` as it is written, or else the derived form rewritten where need be."""
    if formula.stable is not None:
        if not proves_equal(formula.expression, formula.stable, formula.conditions):
            raise DerivationError(
                "the form given as stable= is not proved equal to the derived one"
            )
        return without_constants(formula.stable)
    start = tidied(without_constants(formula.expression))
    if formula.arguments and start.has(sp.Add, sp.Function):
        # The printer says what NumPy cannot compute.
        with suppress(Unsupported), np.errstate(all="ignore"):
            return rewritten(formula, start)
    return start


def stable_conditions(formula: Formula) -> list[sp.Basic]:
    """One test for each of `formula.conditions`, sharing the parts of the stable form."""
    result = stable_form(formula)
    return [condition_test(each, result) for each in formula.conditions]
