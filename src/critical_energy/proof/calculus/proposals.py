"""SymPy's guesses at an antiderivative. None of them is trusted."""

from collections.abc import Iterator
from functools import partial

import sympy as sp

from critical_energy.expressions.conditions import is_singular
from critical_energy.proof.calculus.effort import attempted
from critical_energy.proof.calculus.facts import Facts


def searched_guesses(integrand: sp.Expr, t: sp.Symbol, facts: Facts) -> Iterator[sp.Expr]:
    from sympy.integrals.manualintegrate import manualintegrate

    share, rest = integrand.as_independent(t, as_Add=False)
    integrate = partial(sp.integrate, conds="none")
    attempts = [partial(manualintegrate, rest, t), partial(integrate, rest, t)]
    if rest.is_rational_function(t):
        attempts.reverse()
    if (normal := facts.normal(rest)) != rest:
        at = 0 if _roots(normal) < _roots(rest) else len(attempts)
        attempts.insert(at, partial(manualintegrate, normal, t))
    attempts[1:1] = [partial(_by_angle, rest, t, x) for x in _roots_of_quadratics(rest, t, facts)]
    for attempt in attempts:
        if (found := attempted(attempt, facts.budget)) is not None:
            for each in _branches(found):
                if not (each.has(sp.Integral, sp.I) or is_singular(each)):
                    yield share * _real_form(each, t)


def _roots(integrand: sp.Expr) -> int:
    return sum(x.base.is_Add and not x.exp.is_Integer for x in integrand.atoms(sp.Pow))


def _roots_of_quadratics(integrand: sp.Expr, t: sp.Symbol, facts: Facts) -> list[sp.Expr]:
    """The r of a root of r² − t², which may be written as roots of r + t and r − t."""
    bases = {x.base for x in integrand.atoms(sp.Pow) if x.exp.is_Rational and x.exp.q == 2}
    under = sp.Mul(*(part for x in bases if x.has(t) for part in x.as_numer_denom()))
    if not under.is_polynomial(t) or sp.degree(under, t) != 2:
        return []
    square, line, fixed = sp.Poly(under, t).all_coeffs()
    radius = -fixed / square
    is_circle = line == 0 and facts.holds(sp.Lt(t**2, radius, evaluate=False))
    return [facts.normal(sp.sqrt(radius), factored=True)] if is_circle else []


def _by_angle(integrand: sp.Expr, t: sp.Symbol, radius: sp.Expr) -> sp.Expr:
    """With t = r·sin θ, as a rational function of u = tan(θ/2)."""
    u, gap = sp.Dummy(real=True), sp.Dummy(positive=True)
    r = sp.Dummy(positive=True)
    place = 2 * r * u / (1 + u**2)
    inside = integrand.xreplace({t: place * radius / r})

    def rooted(power: sp.Pow) -> sp.Expr:
        base = sp.factor(power.base).xreplace({u - 1: -gap})
        parts = (x.as_base_exp() for x in sp.Mul.make_args(base))
        return sp.Mul(*(x ** (own * power.exp) for x, own in parts)).xreplace({gap: 1 - u})

    inside = inside.replace(lambda x: x.is_Pow and not x.exp.is_Integer and x.has(u), rooted)
    found = sp.integrate(sp.factor(inside * place.diff(u) * radius / r), u, conds="none")
    return found.xreplace({u: t / (radius + sp.sqrt(radius**2 - t**2))})


def _branches(guess: sp.Expr) -> Iterator[sp.Expr]:
    """Each piece in turn: SymPy's conditions are often for complex values."""
    cases = guess.atoms(sp.Piecewise)
    for at in range(max((len(each.args) for each in cases), default=1)):
        yield guess.replace(sp.Piecewise, lambda *x, at=at: x[min(at, len(x) - 1)][0])


def _real_form(guess: sp.Expr, t: sp.Symbol) -> sp.Expr:
    """The same slope, without the steps and the branches that SymPy chose."""

    def size(x: sp.Expr) -> sp.Expr:
        return sp.log(sp.Abs(x, evaluate=False) if x.has(t) else x)

    guess = guess.replace(sp.floor, lambda _: sp.S.Zero).replace(sp.log, size)
    for function in (sp.atanh, sp.acoth):
        guess = guess.replace(function, lambda x: (size(1 + x) - size(1 - x)) / 2)
    return guess
