"""Other ways to write one part of an expression, which may keep more digits.

A rule only proposes. The model of rounding says whether it helps; the prover, whether it is true.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import combinations, islice

import sympy as sp

from critical_energy.codegen.stability.powers import gathered, raised
from critical_energy.expressions.special import expm1, exprel, log1p, logrel

Forms = Iterator[sp.Expr]

_MOST_TERMS, _MOST_INNER_FORMS, _LARGEST_TO_FACTOR = 6, 4, 120

_LESS_ONE: dict[type, Callable[[sp.Expr], sp.Expr]] = {
    sp.cos: lambda x: -2 * sp.sin(x / 2) ** 2,
    sp.sin: lambda x: -(sp.cos(x) ** 2) / (1 + sp.sin(x)),
    sp.cosh: lambda x: 2 * sp.sinh(x / 2) ** 2,
    sp.tanh: lambda x: -2 / (sp.exp(2 * x) + 1),
    sp.coth: lambda x: 2 / expm1(2 * x),
}


def proposals(node: sp.Expr) -> Forms:
    """The plainer ones come first."""
    if node.is_Add:
        yield from _of_sum(node)
    elif node.is_Pow:
        yield from _of_power(*node.args)
    elif isinstance(node, sp.log):
        yield from _logarithms(node.args[0])
        for excess in _few(_minus_one(node.args[0])):
            yield _either(excess > -sp.S.Half, log1p(excess), node)
    elif isinstance(node, sp.acos):
        for excess in _few(_minus_one(node.args[0])):
            yield 2 * sp.asin(sp.sqrt(-excess / 2))
    elif isinstance(node, sp.acosh):
        for excess in _few(_minus_one(node.args[0])):
            yield log1p(excess + sp.sqrt(excess * (excess + 2)))


def _of_sum(total: sp.Add) -> Forms:
    for first, second in combinations(total.args[:_MOST_TERMS], 2):
        a, b = (second, first) if first.could_extract_minus_sign() else (first, second)
        rest = sp.Add(*(each for each in total.args if each not in (a, b)))
        yield from (rest + each for each in _differences(a, -b))
    if sp.count_ops(total) <= _LARGEST_TO_FACTOR:
        yield from _as_polynomial(total)


def _as_polynomial(total: sp.Expr) -> Forms:
    """Factored, multiplied out and nested, with all but sums and products left as they are."""
    names = {each: sp.Dummy(f"x{at:03}") for at, each in enumerate(_opaque_parts(total))}
    parts, plain = {name: each for each, name in names.items()}, total.xreplace(names)
    with suppress(sp.PolynomialError, NotImplementedError):
        yield sp.factor(plain).xreplace(parts)
        yield sp.expand(plain).xreplace(parts)
        if plain.is_polynomial():
            yield sp.horner(plain).xreplace(parts)


def _opaque_parts(node: sp.Expr) -> list[sp.Expr]:
    if node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer):
        return list(dict.fromkeys(x for each in node.args for x in _opaque_parts(each)))
    return [] if node.is_Rational else [node]


def _differences(a: sp.Expr, b: sp.Expr) -> Forms:
    """a − b, for when the two are close."""
    a, b = (each.replace(sp.tan, lambda x: sp.sin(x) / sp.cos(x)) for each in (a, b))
    common, a, b = _without_common_factor(a, b)
    yield from (common * each for each in _bare_differences(a, b))


def _bare_differences(a: sp.Expr, b: sp.Expr) -> Forms:
    if a.func is b.func and a.func in (sp.log, sp.cos, sp.sin):
        x, y = a.args[0], b.args[0]
        if a.func is sp.log:
            yield from _logarithms(x / y)
            yield from (-each for each in _logarithms(y / x))
        else:
            mean = (x + y) / 2
            product = (
                2 * sp.sin((x - y) / 2) * (sp.cos(mean) if a.func is sp.sin else -sp.sin(mean))
            )
            yield _either(sp.Abs(x - y) < 1, product, a - b)
        return
    if _has_root(a) or _has_root(b):
        conjugate = sp.factor_terms(sp.expand_mul(sp.expand_multinomial(a**2 - b**2))) / (a + b)
        yield conjugate
        yield _either(_same_sign(a, b), conjugate, a - b)
    if a.is_Pow and b.is_Pow and a.exp == b.exp:
        yield from _differences_of_like_powers(a.base, b.base, a.exp)
    for top, bottom, sign in ((a, b, 1), (b, a, -1)):
        if top.is_number:
            continue
        for excess in _minus_one(gathered(top / bottom)):
            if excess.has(expm1, exprel, sp.sin, sp.sinh) or top.is_Pow or top.is_Function:
                yield sign * bottom * excess
            if isinstance(excess, expm1):
                yield _either(excess.args[0] < 1, sign * bottom * excess, a - b)


def _differences_of_like_powers(x: sp.Expr, y: sp.Expr, exponent: sp.Expr) -> Forms:
    """Taking out the larger power keeps the argument of exprel negative, where it is tame."""
    size = sp.Abs(exponent, evaluate=False)
    for more, less, sign in ((x, y, 1), (y, x, -1)):
        for logarithm in _few(_logarithms(more / less)):
            larger = _Base((more, exponent > 0), (less, True)) ** exponent
            yield sign * larger * exponent * logarithm * exprel(-size * logarithm)
    growth = exponent * sp.log(x / y)
    larger = _Base((x, growth > 0), (y, True)) ** exponent
    yield larger * growth * exprel(-sp.Abs(growth, evaluate=False))


class _Base(sp.Piecewise):
    """A choice that is made first and raised to a power once, not once for each case."""

    def _eval_power(self, exponent: sp.Expr) -> None:
        return None


def _of_power(base: sp.Expr, exponent: sp.Expr) -> Forms:
    """A large exponent magnifies the rounding of a base near 1, or near one of its terms."""
    if exponent.is_number and abs(exponent) < 8:
        return
    splits = [(sp.S.One, each) for each in _few(_minus_one(base))]
    for term in base.args[:_MOST_TERMS] if base.is_Add else ():
        if term != 1 and not term.could_extract_minus_sign():
            splits.append((raised(term, exponent), gathered((base - term) / term)))
    for lead, excess in splits:
        for logarithm in (log1p(excess), excess * logrel(excess)):
            near = sp.exp(exponent * logarithm)
            yield lead * near
            yield lead * _either(excess < 1, near, (1 + excess) ** exponent)
            yield _either(excess > -sp.S.Half, lead * near, base**exponent)


def _minus_one(node: sp.Expr) -> Forms:
    """node − 1, for when it is near 1."""
    if isinstance(node, sp.sec):
        node = 1 / sp.cos(node.args[0])
    above, below = sp.fraction(node) if node.is_Mul else (node, sp.S.One)
    if node.is_Add:
        yield node - 1
        for term in node.args[:_MOST_TERMS] if 1 not in node.args else ():
            yield from (node - term + each for each in _few(_minus_one(term)) if each != term - 1)
    elif node.func in _LESS_ONE:
        yield _LESS_ONE[node.func](*node.args)
    elif node.is_Pow and node.exp in (2, sp.S.Half, -1, -2, -sp.S.Half):
        root = node.base ** abs(node.exp)
        factor = {2: node.base + 1, 1: 1, sp.S.Half: 1 / (root + 1)}[abs(node.exp)]
        factor *= 1 if node.exp > 0 else -1 / root
        yield from (factor * each for each in _minus_one(node.base))
    elif node.is_Pow or any(map(_is_exponential, sp.Mul.make_args(node))):
        for logarithm in _few(_logarithms(node)):
            yield expm1(logarithm)
            yield logarithm * exprel(logarithm)
    elif below != 1:
        yield (above - below) / below
        if _has_root(above) or _has_root(below):
            yield (above**2 - below**2) / (below * (above + below))
    else:
        yield node - 1
        if node.is_Mul and not node.args[0].is_number:
            first, rest = node.as_two_terms()
            yield next(_minus_one(first)) * rest + next(_minus_one(rest))


def _logarithms(node: sp.Expr) -> Forms:
    if isinstance(node, sp.exp):
        yield node.args[0]
    elif node.is_Pow:
        yield from (node.exp * each for each in _logarithms(node.base))
    elif node.is_Mul and any(map(_is_exponential, node.args)):
        yield sp.Add(*(next(_logarithms(each)) for each in node.args))
    else:
        if not node.is_Atom:
            yield from map(log1p, _few(_minus_one(node)))
        yield sp.log(node)
        above, below = sp.fraction(node)
        if below != 1:
            yield -log1p((below - above) / above)


def _without_common_factor(a: sp.Expr, b: sp.Expr) -> tuple[sp.Expr, sp.Expr, sp.Expr]:
    shared = [each for each in sp.Mul.make_args(a) if each in sp.Mul.make_args(b)]
    a, b = (sp.Mul(*(x for x in sp.Mul.make_args(side) if x not in shared)) for side in (a, b))
    return sp.Mul(*shared), a, b


def _same_sign(a: sp.Expr, b: sp.Expr) -> sp.Basic:
    return sp.Mul(*(x for x in sp.Mul.make_args(a * b) if not (x.is_positive or _has_root(x)))) > 0


def _either(condition: sp.Basic, chosen: sp.Expr, otherwise: sp.Expr) -> sp.Expr:
    return sp.Piecewise((chosen, condition), (otherwise, True))


def _few(forms: Forms) -> Forms:
    return islice(forms, _MOST_INNER_FORMS)


def _has_root(node: sp.Expr) -> bool:
    factors = sp.Mul.make_args(node)
    return any(x.is_Pow and x.exp.is_Rational and x.exp.q == 2 and not x.is_number for x in factors)


def _is_exponential(node: sp.Expr) -> bool:
    return isinstance(node, sp.exp) or (node.is_Pow and not (2 * node.exp).is_Integer)
