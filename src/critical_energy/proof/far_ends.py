"""Failures so far out, or so near an end, that only an asymptotic series shows them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

import sympy as sp

from critical_energy.expressions.conditions import substituted
from critical_energy.expressions.evaluation import SIGNS_ALLOWED
from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import Variable, variables_in, without_constants
from critical_energy.notation.text_printer import text
from critical_energy.proof.calculus.approach import Approach
from critical_energy.proof.calculus.facts import Facts, Open, Unknown
from critical_energy.proof.normal_form.polynomials import Budget, OutOfBudget
from critical_energy.proof.sampling.points import Sample
from critical_energy.proof.solving.regions import Region

_STEPS = 20_000
_MOST_VARIABLES = 4


def failing_end(goal: sp.Rel, region: Region, points: Sequence[Sample]) -> str:
    """Such as "x tends to oo", with the other symbols as at the first point. Empty if none."""
    variables = variables_in([goal])
    for x in variables[:_MOST_VARIABLES] if points else ():
        fixed = {y: sp.S(v) for y, v in points[0].items() if y != x and isinstance(v, Fraction)}
        *given, claim = (
            substituted(bare(without_constants(each)), fixed) for each in (*region.conditions, goal)
        )
        if not claim.is_Relational or claim.free_symbols != {x}:
            continue
        for end, side in _ends(x):
            approach = Approach(x, end, side, Facts((), Budget(_STEPS)))
            with suppress(Unknown, Open, OutOfBudget, sp.PolynomialError, NotImplementedError):
                needs = (each for each in given if each.has(x))
                if not _holds(claim, approach) and all(_holds(y, approach) for y in needs):
                    return f"{x.name} tends to {text(end)}"
    return ""


def _ends(x: Variable) -> Iterator[tuple[sp.Expr, int]]:
    if not x.range.values and not x.is_integer:
        yield from ((x.range.high, -1), (x.range.low, 1))
        yield from ((sp.S.Zero, side) for side in (1, -1) if x.range.low < 0 < x.range.high)


def _holds(condition: sp.Basic, approach: Approach) -> bool:
    if not condition.is_Relational:
        raise Unknown
    return approach.sign(condition.lhs - condition.rhs) in SIGNS_ALLOWED[condition.rel_op]
