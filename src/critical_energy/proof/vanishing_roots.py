"""Roots of products. SymPy writes √(z²w) as |z|√w, which is not real at z = 0 if w < 0."""

from collections.abc import Iterator

import sympy as sp

from critical_energy.expressions.conditions import Eq, Ge, Ne, negated, provided, realness
from critical_energy.expressions.operators import Provided, bare, vanishing_factors
from critical_energy.expressions.symbols import rebuilt
from critical_energy.proof.problem import Problem
from critical_energy.proof.side_conditions import is_evident


def with_roots_split(problem: Problem) -> Iterator[Problem]:
    """Cases that cover it, in which each root that `whole_power` kept may be split."""
    kept = (x for each in problem.statements for x in each.atoms(Provided) if len(x.args) == 1)
    radicand = min(kept, key=sp.default_sort_key, default=None)
    if radicand is None:
        yield problem
        return
    split = _with(problem, radicand, radicand.expr)
    zeros = _lost_zeros(problem, radicand.expr)
    cases = [split.given(*(Ne(each, 0) for each in zeros))]
    cases += [split.given(negated(need)) for each in zeros for need in realness(each)]
    vanished = _with(problem, radicand, provided(sp.S.Zero, [radicand.expr]))
    cases += [vanished.given(Eq(each, 0)) for each in zeros]
    for case in cases:
        yield from with_roots_split(case)


def _lost_zeros(problem: Problem, product: sp.Expr) -> list[sp.Expr]:
    factors = vanishing_factors(product)
    rest = product / sp.Mul(*factors)
    free = sp.Tuple(*problem.statements).free_symbols
    known = tuple(each for each in problem.hypotheses if not each.has(Provided))
    zeros = [_core(each) for each in factors if each.free_symbols <= free]
    if not zeros or is_evident(Ge(bare(rest), 0), known):
        return []
    return [each for each in zeros if not is_evident(Ne(each, 0), known)]


def _core(factor: sp.Expr) -> sp.Expr:
    """What is zero when it is."""
    is_wrapped = isinstance(factor, sp.Abs) or (factor.is_Pow and factor.exp.is_Integer)
    return _core(factor.args[0]) if is_wrapped else factor


def _with(problem: Problem, old: sp.Expr, new: sp.Expr) -> Problem:
    return problem.mapped(lambda x: rebuilt(x, lambda node, _: new if node == old else None))
