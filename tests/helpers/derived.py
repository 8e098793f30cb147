"""The built-in formulas, and the functions that were generated from them."""

import os
from functools import cache

import fracture_formulas
from critical_energy.ledger.library import builtin_topics

# Inputs for each function. Set ACCURACY_EXAMPLES for a longer run.
EXAMPLES = int(os.environ.get("ACCURACY_EXAMPLES", 15))


@cache
def formulas():
    return {each.name: each for topic in builtin_topics() for each in topic.formulas}


def generated(formula):
    return getattr(fracture_formulas, formula.name)
