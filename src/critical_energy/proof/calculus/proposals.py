"""Guesses at an antiderivative, the cheapest first. None of them is trusted."""

from collections.abc import Iterator
from functools import partial

import sympy as sp

from critical_energy.expressions.conditions import is_singular
from critical_energy.proof.calculus.effort import attempted
from critical_energy.proof.calculus.facts import Facts

_MOST_TERMS = 60
_OF_A_LINE = {
    sp.exp: sp.exp,
    sp.sin: lambda u: -sp.cos(u),
    sp.cos: sp.sin,
    sp.sinh: sp.cosh,
    sp.cosh: sp.sinh,
    sp.log: lambda u: u * sp.log(u) - u,
}


def terms_of(integrand: sp.Expr, t: sp.Symbol) -> dict[sp.Expr, sp.Expr]:
    """The coefficient of each term that holds the variable."""
    terms: dict[sp.Expr, sp.Expr] = {}
    for term in sp.Add.make_args(integrand):
        share, rest = term.as_independent(t, as_Add=False)
        parts = terms_of(rest, t) if rest.is_Add else {rest: sp.S.One}
        for part, own in parts.items():
            terms[part] = terms.get(part, 0) + share * own
    return terms


def plain_guesses(integrand: sp.Expr, t: sp.Symbol, facts: Facts) -> Iterator[sp.Expr]:
    """Term by term, where each is a function of something times the slope of that."""
    for form in _forms(integrand, facts):
        terms = terms_of(form, t)
        found = [_of_a_term(each, t) for each in terms] if len(terms) <= _MOST_TERMS else [None]
        if None not in found:
            yield sp.Add(*(share * x for share, x in zip(terms.values(), found, strict=True)))


def searched_guesses(integrand: sp.Expr, t: sp.Symbol, facts: Facts) -> Iterator[sp.Expr]:
    from sympy.integrals.manualintegrate import manualintegrate

    share, rest = integrand.as_independent(t, as_Add=False)
    integrate = partial(sp.integrate, conds="none")
    attempts = [partial(manualintegrate, rest, t), partial(integrate, rest, t)]
    if rest.is_rational_function(t):
        attempts.reverse()
    if (normal := facts.normal(rest)) != rest:
        attempts.append(partial(manualintegrate, normal, t))
    attempts[1:1] = [partial(_by_angle, rest, t, x) for x in _roots_of_quadratics(rest, t, facts)]
    for attempt in attempts:
        if (found := attempted(attempt, facts.budget)) is not None:
            for each in _branches(found):
                if not (each.has(sp.Integral, sp.I) or is_singular(each)):
                    yield share * _real_form(each, t)


def _forms(integrand: sp.Expr, facts: Facts) -> Iterator[sp.Expr]:
    yield integrand
    yield facts.normal(integrand)


def _of_a_term(term: sp.Expr, t: sp.Symbol) -> sp.Expr | None:
    if t not in term.free_symbols:
        return term * t
    term = sp.powsimp(term, combine="exp") if term.is_Mul else term
    for factor in sp.Mul.make_args(term):
        base, exponent = factor.as_base_exp()
        if t not in base.free_symbols:
            inner, outer = exponent, factor / sp.log(base)
        elif factor.func in _OF_A_LINE and not factor.args[0].diff(t).has(t) and factor == term:
            inner, outer = factor.args[0], _OF_A_LINE[factor.func](factor.args[0])
        elif t in exponent.free_symbols:
            continue
        elif exponent == -1:
            inner, outer = base, sp.log(sp.Abs(base, evaluate=False))
        else:
            inner, outer = base, base ** (exponent + 1) / (exponent + 1)
        if (slope := inner.diff(t)) != 0:
            scale = sp.powsimp(term / factor / slope, combine="exp")
            if t not in scale.free_symbols:
                return scale * outer
    return None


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
