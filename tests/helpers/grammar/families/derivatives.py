"""Derivatives that follow the givens. A lax draft holds constant something that varies."""

from helpers.grammar.differentiation import slope
from helpers.grammar.ranges import REALS
from helpers.grammar.trees import (
    ONE,
    PI,
    ZERO,
    cos,
    derivative,
    equal,
    exp,
    ln,
    node,
    sin,
    sinh,
    sqrt,
    substituted,
)


def _function(draft, x):
    """Of x, and often of a parameter."""
    return draft.real(draft.pick(0, 1), draft.curve(draft.pick(1, 1, 1, 2), x))


def unknown_function(draft, x):
    """A declared Y(x), which is one of a family of positive functions at the oracle's points."""
    height, rate = draft.new("[0.5, 3]"), draft.new("[-1, 1]")
    name = f"{draft.pick('Y', 'f', 'g')}({x.detail})"
    return draft.charted(height * (2 + sin(rate * x)), draft.pick(REALS, "(0, inf)"), name)


def direct(draft):
    x = draft.new(draft.pick(REALS, "(0, inf)", "(-2, 3)"))
    value = _function(draft, x)
    left = derivative(draft.defined(value) if draft.chance(0.6) else value, x)
    right = slope(value, x, chain_rule=not draft.is_lax)
    if draft.chance(0.2):
        return equal(derivative(left, x), slope(right, x))
    return equal(left, right)


def partly_real(draft):
    """On a range where the function is real, or, in a lax draft, where only its slope is."""
    x, c, p = draft.new(draft.either("(0, inf)", REALS)), draft.size(), draft.positive(0)
    value = draft.pick(ln(c * x), p * ln(x) + c * x, x**p, sqrt(c * x), x**x, c * x * abs(x))
    left = derivative(draft.defined(value) if draft.chance(0.3) else value, x)
    if draft.chance(0.3):
        return equal(left, substituted(slope(value, x), abs(x), x))
    return equal(*draft.dressed(left, slope(value, x)))


def chained(draft):
    x = draft.new()
    inner = draft.curve(draft.pick(0, 1), x) * draft.pick(1, draft.variable())
    u = draft.defined(inner)
    outer = draft.curve(1, u)
    outer = draft.pick(outer, outer + x, x * outer, x * u)
    through = slope(outer, u) * slope(inner, x)
    right = slope(outer, x) + draft.either(through, ZERO, slope(outer, u))
    if draft.chance(0.4):
        right = substituted(right, u, inner)
    return equal(derivative(draft.defined(outer) if draft.chance(0.8) else outer, x), right)


def rising(draft, t):
    """Of t alone, with a slope that is positive everywhere."""
    c = draft.size()
    return draft.pick(c * t + draft.number(), t**3 + c * t, c * exp(t), t + exp(c * t), sinh(t))


def tied(draft):
    """Through a third symbol, which is all that the variable depends on."""
    t = draft.new()
    place = rising(draft, t)
    x = draft.defined(place)
    draft.claim.along[x.detail] = t.detail
    value = draft.curve(1, t)
    y, rate = draft.defined(value), slope(value, t) / slope(place, t)
    if draft.chance(0.4):
        return equal(derivative(draft.defined(x * y), x), y + x * draft.either(rate, ZERO))
    return equal(derivative(y, x), draft.either(rate, ZERO, slope(value, t)))


def implicit(draft):
    """One equation in x and y, and no other symbol."""
    t, a, b = draft.new(), draft.size(), draft.size()
    match draft.pick("ellipse", "powers", "linear in x"):
        case "ellipse":
            x, y = draft.charted(a * cos(t)), draft.charted(b * sin(t))
            side, level = x**2 / (a * a) + y**2 / (b * b), ONE
        case "powers":
            m, n = draft.pick(1, 2, 3), draft.pick(1, 2, node("7/5"))
            x = draft.charted(exp(t), "(0, inf)")
            y = draft.charted((a / x**m) ** (1 / node(n)), "(0, inf)")
            side, level = x**m * y**n, a
        case _:
            y = draft.charted(t)
            rest, factor = rising(draft, y), draft.pick(b, y**2 + b)
            x = draft.charted((a - rest) / factor)
            side, level = x * factor + rest, a
    draft.claim.along[x.detail] = t.detail
    draft.give(equal(side, level))
    rate = -slope(side, x) / slope(side, y)
    if draft.chance(0.3):
        return equal(derivative(x * y, x), y + x * draft.either(rate, ZERO))
    return equal(derivative(y, x), draft.either(rate, ZERO, -rate, 1 / rate))


def unknown(draft):
    x = draft.new("(0, inf)")
    y = unknown_function(draft, x)
    factor = draft.pick(draft.positive(0) * sqrt(PI * x), draft.curve(1, x), draft.size() * x)
    value = draft.pick(y * factor, y * factor, y**2 * factor, y + factor)
    right = slope(value, x) + draft.either(slope(value, y) * derivative(y, x), ZERO)
    return equal(derivative(draft.defined(value) if draft.chance(0.7) else value, x), right)


MAKERS = [direct, direct, chained, chained, partly_real, tied, implicit, unknown]
