"""Arranging a whole statement as an author would. Its meaning never changes."""

import sympy as sp

from critical_energy.expressions.operators import At, Differential, Dotted, Partial, Primed

_OPERATORS = (At, Differential, Dotted, Partial, Primed)


def chained(conjunction: sp.And) -> list[sp.Basic]:
    """The inequalities as the links of a < b ≤ c, or nothing if they do not form one chain."""
    if not all(each.is_Relational and hasattr(each, "lts") for each in conjunction.args):
        return []
    links = {
        each.lts: (sp.Le if "=" in each.rel_op else sp.Lt)(each.lts, each.gts, evaluate=False)
        for each in conjunction.args
    }
    starts = list(links.keys() - {each.rhs for each in links.values()})
    chain = [links.pop(starts[0])] if len(starts) == 1 else []
    while chain and chain[-1].rhs in links:
        chain.append(links.pop(chain[-1].rhs))
    return chain if len(chain) == len(conjunction.args) else []


def cases_outermost(expression: sp.Basic) -> sp.Basic:
    """Where a formula holds one case distinction, write the whole formula in each case."""
    if isinstance(expression, sp.Eq):
        return sp.Eq(*map(cases_outermost, expression.args), evaluate=False)
    inner = expression.atoms(sp.Piecewise)
    binds = expression.has(sp.Integral, sp.Derivative, sp.Limit, sp.Sum, sp.Product, *_OPERATORS)
    if len(inner) != 1 or binds or not isinstance(expression, sp.Expr):
        return expression
    (cases,) = inner
    rows = [(expression.xreplace({cases: value}), when) for value, when in cases.args]
    if any(value.has(sp.zoo, sp.nan) for value, _ in rows):
        return expression
    return sp.Piecewise(*rows, evaluate=False)
