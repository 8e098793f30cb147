"""Inequalities: those whose sides touch, and those that fail only in a narrow window."""

from helpers.grammar.drafts import slots_of
from helpers.grammar.trees import (
    ONE,
    above,
    applied,
    at_least,
    at_most,
    atan,
    below,
    cos,
    cosh,
    exp,
    largest,
    ln,
    node,
    sin,
    sqrt,
)

# The sides of each touch at a = 0.
_TOUCHING = [
    lambda a: at_least(exp(a), 1 + a),
    lambda a: at_least(cos(a), 1 - a**2 / 2),
    lambda a: at_least(cosh(a), 1 + a**2 / 2),
    lambda a: at_most(abs(sin(a)), abs(a)),
    lambda a: at_most(ln(1 + a**2), a**2),
    lambda a: at_most(sqrt(1 + a**2), 1 + a**2 / 2),
    lambda a: at_least(a * atan(a), 0),
    lambda a: at_least((1 + a) ** 4, 1 + 4 * a),
    lambda a: at_most(1 / (1 + a**2), 1),
    lambda a: at_least(a**4 + a**2, a**3),
]
_GENERAL = [
    lambda a, b: at_least(a**2 + b**2, 2 * a * b),
    lambda a, b: at_least(a**2 + b**2, a * b),
    lambda a, b: at_most(abs(a + b), abs(a) + abs(b)),
    lambda a, b: at_least(largest(a, b), (a + b) / 2),
    lambda a, b: at_most(sqrt(a**2 + b**2), abs(a) + abs(b)),
    lambda a: at_most(sin(a) + cos(a), sqrt(2)),
    lambda p: at_least(p + 1 / p, 2),
    lambda n: at_most(n + 1 / n, -2),
    lambda p, q: at_most(sqrt(p * q), (p + q) / 2),
    lambda p, q: below(sqrt(p + q), sqrt(p) + sqrt(q)),
    lambda p, q: at_least(p**3 + q**3, p * q * (p + q)),
    lambda p, q: below(p / (p + q), 1),
    lambda p: at_most(ln(p), p - 1),
    lambda p: below(p / (1 + p), ln(1 + p)),
    lambda p: below(sin(p), p),
    lambda p: below(atan(p), p),
    lambda p: above(exp(p), 1 + p + p**2 / 2),
    lambda s: at_least(1 / (1 - s), 1 + s),
    lambda s: at_most(s**4, s**2),
]
_REVERSED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


def _moved(draft, statement):
    """The same added to both sides, or both multiplied by something of a known sign."""
    (left, right), kind = statement.parts, statement.kind
    match draft.pick("added", "scaled", "positive", "negative", "one side"):
        case "added":
            other = draft.real(draft.pick(0, 1))
            return applied(kind, left + other, right + other)
        case "one side":
            return applied(kind, draft.size() * (left - right), 0)
        case "negative":
            factor, kind = draft.filling("n", 0), _REVERSED[kind]
        case "positive":
            factor = draft.filling("p", 0)
        case _:
            factor = draft.size()
    return applied(kind, factor * left, factor * right)


def general(draft):
    rule = draft.pick(*_GENERAL, *_TOUCHING)
    return _moved(draft, rule(*(draft.filling(x, draft.pick(0, 0, 1)) for x in slots_of(rule))))


def touching(draft):
    """At one place. A lax draft denies that they touch, or lets them cross by a hair."""
    x, place = draft.new(), draft.number() * draft.pick(1, 1, 7, 100)
    draft.hint(x, place)
    statement = draft.pick(*_TOUCHING)(draft.pick(ONE, draft.size()) * (x - place))
    small, large = statement.parts if statement.kind == "<=" else statement.parts[::-1]
    hair = node(10) ** -draft.pick(2, 6, 12)
    sound = draft.pick(at_most(small, large), below(small, large + hair))
    return _moved(draft, draft.either(sound, below(small, large), at_most(small + hair, large)))


def window(draft):
    if draft.chance(0.5):
        return _moved(draft, above(draft.dimple(), 0))
    x, place = draft.new(), draft.size() * draft.pick(1, 10)
    draft.hint(x, place)
    distance = draft.pick(10, 1000, 10**6) * (x - place) ** 2
    peak = draft.pick(exp(-distance), 1 / (1 + distance))
    return _moved(draft, below(node(draft.either("999/1000", "1001/1000")) * peak, 1))


def ordered(draft):
    """A function keeps the order that is given, where it rises."""
    c = draft.size()
    function, allowed = draft.pick(
        (lambda x: x**2 + c * x, "[0, inf)"),
        (lambda x: -c / x, "(0, inf)"),
        (lambda x: x / (c + x), "[0, inf)"),
        (lambda x: x + 1 / x, "[1, inf)"),
        (lambda x: x * exp(x), "[-1, inf)"),
        (lambda x: x**3 - 3 * x, "[1, inf)"),
        (lambda x: ln(c + x**2), "(0, inf)"),
        (sin, "[-1.5, 1.5]"),
    )
    x, y = (draft.new(draft.either(allowed, "(-3, inf)")) for _ in "xy")
    draft.give(below(x, y))
    sides = [function(x), function(y)]
    return _moved(draft, below(*(map(draft.defined, sides) if draft.chance(0.3) else sides)))


MAKERS = [general, general, touching, window, ordered]
