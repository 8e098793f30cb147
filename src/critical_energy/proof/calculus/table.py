"""Standard definite integrals, each with the conditions under which it converges."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple

import sympy as sp

from critical_energy.expressions.conditions import Gt, Lt
from critical_energy.proof.calculus.facts import Facts, Unknown
from critical_energy.proof.calculus.regularity import real

_HIGHEST_MOMENT = 12


class Entry(NamedTuple):
    """Under the conditions, the integral of `integrand` is `value`."""

    integrand: sp.Expr
    conditions: tuple[sp.Basic, ...]
    value: sp.Expr


class _Shape(NamedTuple):
    """A product as tᵃ · exp(argument) · the other powers, up to a constant factor."""

    t: sp.Symbol
    a: sp.Expr
    argument: sp.Expr
    others: dict[sp.Expr, sp.Expr]


def from_the_table(
    term: sp.Expr, t: sp.Symbol, low: sp.Expr, high: sp.Expr, facts: Facts, path: Facts
) -> sp.Expr:
    """The shape only suggests an entry: the term must be proved a constant multiple of it."""
    shape = _shape(term, t)
    for entries in _TABLES:
        for entry in entries(shape, low, high):
            scale = path.normal(term / entry.integrand, factored=True)
            if t not in scale.free_symbols and all(
                real(each.lhs, facts) is not None and facts.truth(each) for each in entry.conditions
            ):
                return real(scale * entry.value, facts)
    raise Unknown


def _shape(term: sp.Expr, t: sp.Symbol) -> _Shape:
    powers: dict[sp.Expr, sp.Expr] = {}
    argument = sp.S.Zero
    pending = [(term, sp.S.One)]
    while pending:
        node, exponent = pending.pop()
        base, own = node.as_base_exp()
        if t not in node.free_symbols:
            continue
        if node.is_Mul:
            pending += [(each, exponent) for each in node.args]
        elif t in own.free_symbols:
            argument += exponent * own * sp.log(base)
        elif own != 1:
            pending.append((base, exponent * own))
        else:
            powers[node] = powers.get(node, 0) + exponent
    return _Shape(t, powers.pop(t, sp.S.Zero), argument, powers)


def _by_power(expression: sp.Expr, t: sp.Symbol) -> dict[sp.Expr, sp.Expr]:
    """The coefficient of each power of t; nothing, if it is no sum of such powers."""
    found: dict[sp.Expr, sp.Expr] = {}
    for term in sp.Add.make_args(sp.expand(expression)):
        share, rest = term.as_independent(t, as_Add=False)
        base, exponent = sp.powsimp(rest).as_base_exp() if rest != 1 else (t, sp.S.Zero)
        if base != t or t in exponent.free_symbols:
            return {}
        found[exponent] = found.get(exponent, 0) + share
    return found


def _binomial(expression: sp.Expr, t: sp.Symbol) -> Iterator[tuple[sp.Expr, sp.Expr, sp.Expr]]:
    """As p + q·tᶜ."""
    shares = _by_power(expression, t)
    fixed = shares.pop(sp.S.Zero, sp.S.Zero)
    if len(shares) == 1:
        ((c, share),) = shares.items()
        yield fixed, share, c


def _beta(x: sp.Expr, y: sp.Expr) -> sp.Expr:
    return sp.gamma(x) * sp.gamma(y) / sp.gamma(x + y)


def _gamma_integrals(shape: _Shape, low: sp.Expr, high: sp.Expr) -> Iterator[Entry]:
    t, a, argument, others = shape
    if (low, high) != (0, sp.oo):
        return
    for _, q, c in _binomial(argument, t) if not others else ():
        s = (a + 1) / c
        for side in (1, -1):
            needs = Gt(side * c, 0), Lt(q, 0), Gt(s, 0)
            yield Entry(t**a * sp.exp(q * t**c), needs, sp.gamma(s) / (side * c * (-q) ** s))
    for base in others if len(others) == 1 else ():
        for growth in sorted(base.atoms(sp.exp), key=sp.default_sort_key):
            for b in (growth.args[0] / t, -growth.args[0] / t):
                if t not in b.free_symbols:
                    value, needs = sp.gamma(a + 1) * sp.zeta(a + 1) / b ** (a + 1), Gt(b, 0)
                    wave = sp.exp(b * t)
                    yield Entry(t**a / (wave - 1), (needs, Gt(a, 0)), value)
                    yield Entry(t**a / (wave + 1), (needs, Gt(a, 0)), value * (1 - 2**-a))
                    value = (a * sp.gamma(a) * sp.zeta(a)) / b ** (a + 1)
                    yield Entry(t**a * wave / (wave - 1) ** 2, (needs, Gt(a, 1)), value)


def _gaussians(shape: _Shape, low: sp.Expr, high: sp.Expr) -> Iterator[Entry]:
    t, a, argument, others = shape
    shares = _by_power(argument, t)
    if high != sp.oo or 2 not in shares or not set(shares) <= {0, 1, 2}:
        return
    p, q, z = -shares[sp.S(2)], shares.get(sp.S.One, sp.S.Zero), sp.Dummy()
    whole = sp.sqrt(sp.pi / p) * sp.exp(z**2 / (4 * p))
    if low == -sp.oo and a.is_Integer and 0 <= a <= _HIGHEST_MOMENT:
        value = whole.diff(z, a).xreplace({z: q})
        yield Entry(t**a * sp.exp(q * t - p * t**2), (Gt(p, 0),), value)
    for wave in others if low in (0, -sp.oo) else ():
        if isinstance(wave, sp.cos) and t not in (b := wave.args[0] / t).free_symbols:
            value = sp.sqrt(sp.pi / p) * sp.exp(-(b**2) / (4 * p)) / (2 if low == 0 else 1)
            yield Entry(sp.exp(-p * t**2) * wave, (Gt(p, 0),), value)


def _beta_integrals(shape: _Shape, low: sp.Expr, high: sp.Expr) -> Iterator[Entry]:
    t, a, argument, others = shape
    if argument != 0 or low.is_infinite:
        return
    for base, b in others.items() if low == 0 and len(others) == 1 else ():
        for p, q, c in _binomial(base, t):
            s = (a + 1) / c
            if high is sp.oo:
                needs = Gt(p, 0), Gt(q, 0), Gt(c, 0), Gt(s, 0), Gt(-b - s, 0)
                if p != 0:
                    yield Entry(t**a * base**b, needs, p**b * (p / q) ** s * _beta(s, -b - s) / c)
            else:
                value = high ** (a + 1 + b * c) * _beta(s, b + 1) / c
                yield Entry(t**a * (high**c - t**c) ** b, (Gt(c, 0), Gt(s, 0), Gt(b, -1)), value)
    if high.is_infinite:
        return
    powers = [sp.S.Zero, sp.S.Zero]
    for base, exponent in {t: a, **others}.items():
        for at, end in enumerate((low, high)):
            powers[at] += exponent if sp.expand(base.xreplace({t: end})) == 0 else 0
    x, y = powers
    value = (high - low) ** (x + y + 1) * _beta(x + 1, y + 1)
    yield Entry((t - low) ** x * (high - t) ** y, (Gt(x, -1), Gt(y, -1)), value)


def _quarter_turns(shape: _Shape, low: sp.Expr, high: sp.Expr) -> Iterator[Entry]:
    t, _, _, others = shape
    sine, cosine = sp.sin(t), sp.cos(t)
    if low != 0 or high.is_infinite or not (turns := 2 * high / sp.pi).is_Integer:
        return
    x, y = (others.get(each, sp.S.Zero) for each in (sine, cosine))
    if turns == 1 or (turns == 2 and y == 0):
        value = turns * _beta((x + 1) / 2, (y + 1) / 2) / 2
        yield Entry(sine**x * cosine**y, (Gt(x, -1), Gt(y, -1)), value)
    for base in others:
        first, last = (base.xreplace({t: end}) for end in (low, sp.pi / 2))
        if first != 0 and not (first + last).has(sp.zoo, sp.nan):
            m = 1 - last / first
            root = sp.sqrt(first * (1 - m * sine**2))
            needs = Gt(first, 0), Lt(m, 1)
            yield Entry(root, needs, turns * sp.sqrt(first) * sp.elliptic_e(m))
            yield Entry(1 / root, needs, turns * sp.elliptic_k(m) / sp.sqrt(first))


def _elliptic_integrals(shape: _Shape, low: sp.Expr, high: sp.Expr) -> Iterator[Entry]:
    t = shape.t
    for base in shape.others if (low, high) == (0, 1) else ():
        for p, q, c in _binomial(base, t):
            if c == 2 and p != 0:
                m = -q / p
                root, circle = sp.sqrt(1 - m * t**2), sp.sqrt(1 - t**2)
                yield Entry(root / circle, (Lt(m, 1),), sp.elliptic_e(m))
                yield Entry(1 / (root * circle), (Lt(m, 1),), sp.elliptic_k(m))


def _waves(shape: _Shape, low: sp.Expr, high: sp.Expr) -> Iterator[Entry]:
    """Dirichlet's and Laplace's. They are odd or even in the frequency, so it has two entries."""
    t, _, argument, others = shape
    if (low, high) != (0, sp.oo) or argument != 0:
        return
    waves = (each.args[0] / t for each in others if isinstance(each, sp.sin | sp.cos))
    for b, side in product([x for x in waves if t not in x.free_symbols], (1, -1)):
        sine, cosine, is_rising = sp.sin(b * t), sp.cos(b * t), Gt(side * b, 0)
        yield Entry(sine / t, (is_rising,), side * sp.pi / 2)
        for base in others:
            for p, q, c in _binomial(base, t):
                if c == 2 and p != 0:
                    needs, root = (Gt(p / q, 0), is_rising), sp.sqrt(p / q)
                    value = sp.pi * sp.exp(-side * b * root) / (2 * q)
                    yield Entry(cosine / base, needs, value / root)
                    yield Entry(t * sine / base, needs, side * value)


_TABLES: tuple[Callable[[_Shape, sp.Expr, sp.Expr], Iterator[Entry]], ...] = (
    _gamma_integrals,
    _gaussians,
    _beta_integrals,
    _quarter_turns,
    _elliptic_integrals,
    _waves,
)
