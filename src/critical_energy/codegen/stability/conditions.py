"""The conditions of a function, in forms that rounding and overflow do not judge wrongly."""

from collections.abc import Iterator

import sympy as sp

from critical_energy.codegen.stability.cost import cost
from critical_energy.codegen.stability.powers import is_identity, tidied
from critical_energy.expressions.symbols import without_constants


def condition_test(condition: sp.Basic, result: sp.Expr) -> sp.Basic:
    """The same condition, in the form that adds least to the work of the result."""
    test = tidied(without_constants(condition))
    if isinstance(test, sp.Lt | sp.Le | sp.Gt | sp.Ge):
        test = _without_extreme(test)
    if not test.is_Relational or cost(result, *test.args) == cost(result):
        return test
    return min([test, *_divided(test)], key=lambda each: cost(result, *each.args))


def _without_extreme(test: sp.Basic) -> sp.Basic:
    """max(0, 1 − x) < 1 as −x < 0, in which a small x is not lost."""
    compare = sp.Lt if isinstance(test, sp.Lt | sp.Gt) else sp.Le
    if isinstance(test.lts, sp.Max) and test.gts.is_number:
        return sp.And(*(compare(each - test.gts, 0) for each in test.lts.args))
    if isinstance(test.gts, sp.Min) and test.lts.is_number:
        return sp.And(*(compare(test.lts - each, 0) for each in test.gts.args))
    return test


def _divided(test: sp.Basic) -> Iterator[sp.Basic]:
    """Both sides over one of their terms that is a positive power."""
    terms = [each for side in test.args for each in sp.Add.make_args(side)]
    for divisor in terms:
        if divisor.is_Pow and divisor.base.is_positive and not divisor.exp.is_number:
            sides = [
                sp.Add(*(tidied(each / divisor) for each in sp.Add.make_args(side)))
                for side in test.args
            ]
            if is_identity((sides[0] - sides[1]) * divisor, test.lhs - test.rhs):
                yield test.func(*sides, evaluate=False)
