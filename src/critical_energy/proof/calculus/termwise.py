"""Quick guesses at an antiderivative, term by term. None of them is trusted."""

from collections.abc import Iterator

import sympy as sp
from sympy.simplify.fu import TR8

from critical_energy.proof.calculus.facts import Facts

_MOST_FACTORS, _MOST_TERMS, _MOST_PARTS = 8, 40, 6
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


def multiplied_out(integrand: sp.Expr) -> sp.Expr:
    """Brackets above the line only, and nothing inside a function."""
    if integrand.is_Add:
        return sp.Add(*map(multiplied_out, integrand.args))
    terms = [sp.S.One]
    for factor in sp.Mul.make_args(integrand):
        base, count = factor.as_base_exp()
        is_bracket = base.is_Add and count.is_Integer and 0 < count <= _MOST_FACTORS
        for _ in range(count if is_bracket else 1):
            parts = sp.Add.make_args(multiplied_out(base)) if is_bracket else [factor]
            terms = list(sp.Add.make_args(sp.Add(*(x * y for x in terms for y in parts))))
            if len(terms) > _MOST_TERMS:
                return integrand
    return sp.Add(*terms)


def plain_guesses(integrand: sp.Expr, t: sp.Symbol, facts: Facts) -> Iterator[sp.Expr]:
    if (found := _of_a_sum(integrand, t, _MOST_PARTS)) is None:
        found = _of_a_sum(facts.normal(integrand), t, _MOST_PARTS)
    if found is not None:
        yield found


def _of_a_sum(integrand: sp.Expr, t: sp.Symbol, depth: int) -> sp.Expr | None:
    terms, total = terms_of(integrand, t), sp.S.Zero
    if len(terms) > _MOST_TERMS:
        return None
    for term, share in terms.items():
        found = _by_chain_rule(term, t)
        found = _of_a_reciprocal(term, t) if found is None else found
        if found is None and not depth:
            return None
        if found is None and (plainer := _plainer(term)) != term:
            found = _of_a_sum(plainer, t, depth - 1)
        elif found is None:
            found = _by_parts(term, t, depth)
        if found is None:
            return None
        total += share * found
    return total


def _plainer(term: sp.Expr) -> sp.Expr:
    if (expanded := multiplied_out(term)) != term:
        return expanded
    waves, rest = sp.S.One, sp.S.One
    for factor in sp.Mul.make_args(term):
        base, count = factor.as_base_exp()
        if isinstance(base, sp.sin | sp.cos) and count.is_Integer and 0 < count <= _MOST_FACTORS:
            waves *= factor
        else:
            rest *= factor
    return rest * TR8(waves) if waves.is_Mul or waves.is_Pow else term


def _by_parts(term: sp.Expr, t: sp.Symbol, depth: int) -> sp.Expr | None:
    factors = sp.Mul.make_args(term)
    for wave, growth in (factors, factors[::-1]) if len(factors) == 2 else ():
        if isinstance(wave, sp.sin | sp.cos) and isinstance(growth, sp.exp):
            a, b = (each.args[0].diff(t) for each in (growth, wave))
            if not (a + b).has(t):
                return growth * (a * wave - wave.diff(t)) / (a**2 + b**2)
    for kind in (sp.log, sp.Symbol):
        for factor in factors:
            base, count = factor.as_base_exp()
            if isinstance(base, kind) and count.is_Integer and count > 0:
                if (other := _of_a_sum(term / factor, t, 0)) is None or other.has(sp.Abs):
                    return None
                rest = _of_a_sum(sp.powsimp(factor.diff(t) * other, combine="exp"), t, depth - 1)
                return None if rest is None else factor * other - rest
    return None


def _of_a_reciprocal(term: sp.Expr, t: sp.Symbol) -> sp.Expr | None:
    """SymPy's forms for these are real only if it knows the signs of the parameters."""
    base, exponent = term.as_base_exp()
    if exponent != -1 or not base.is_Add:
        return None
    shares = terms_of(multiplied_out(base), t)
    p = shares.pop(sp.S.One, sp.S.Zero)
    if len(shares) != 1 or p == 0:
        return None
    ((part, q),) = shares.items()
    wave = part.base if part.is_Pow and part.exp == 2 else part
    if part == t**2:
        return _of_a_quadratic(p, q, t)
    if not isinstance(wave, sp.sin | sp.cos) or (slope := wave.args[0].diff(t)).has(t):
        return None
    angle = wave.args[0]
    if part != wave:
        first, second = (p, p + q) if isinstance(wave, sp.sin) else (p + q, p)
        return _of_a_quadratic(first, second, sp.tan(angle)) / slope
    angle -= sp.pi / 2 if isinstance(wave, sp.sin) else 0
    return 2 * _of_a_quadratic(p + q, p - q, sp.tan(angle / 2)) / slope


def _of_a_quadratic(p: sp.Expr, q: sp.Expr, u: sp.Expr) -> sp.Expr:
    """Of 1/(p + q·u²) with respect to u."""
    if p == 0 or q == 0:
        return u / p if q == 0 else -1 / (q * u)
    p, q = sp.factor(p), sp.factor(q)
    root, other = sp.sqrt(q / p), sp.sqrt(-q / p)
    above, below = (sp.log(sp.Abs(1 + side * other * u, evaluate=False)) for side in (1, -1))
    return sp.Piecewise(
        (sp.atan(root * u) / (p * root), q * p > 0), ((above - below) / (2 * p * other), True)
    )


def _by_chain_rule(term: sp.Expr, t: sp.Symbol) -> sp.Expr | None:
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
