"""Finite sums, limits and definitions by cases."""

from helpers.grammar.differentiation import slope
from helpers.grammar.trees import (
    INFINITY,
    ONE,
    PI,
    ZERO,
    at_most,
    atan,
    below,
    cases,
    cos,
    equal,
    exp,
    largest,
    limit,
    ln,
    node,
    sin,
    sqrt,
    substituted,
    total,
)


def finite_sum(draft):
    k, a, c = draft.new(), draft.variable(), draft.size()
    count = draft.random.randint(2, 7)
    n = draft.pick(node(count), draft.new(f"{{{count}, {count + 3}}}"))
    term, value = draft.pick(
        (a * k + c, a * n * (n + 1) / 2 + c * n),
        (c * k**2, c * n * (n + 1) * (2 * n + 1) / 6),
        (a**k, a * (a**n - 1) / (a - 1)),
        (a / (k * (k + 1)), a * n / (n + 1)),
        (ln((k + c + 1) / (k + c)), ln((n + c + 1) / (c + 1))),
    )
    return equal(*draft.dressed(total(term, k, draft.either(1, 0, 2), n), value))


def geometric(draft):
    """In a lax draft it diverges for some ratios."""
    k, ratio = draft.new(), draft.filling("s", draft.pick(0, 0, 1))
    term, value = draft.pick((ONE, ratio / (1 - ratio)), (k, ratio / (1 - ratio) ** 2))
    return equal(*draft.dressed(total(term * ratio**k, k, 1, INFINITY), value))


def difference_quotient(draft):
    x, place = draft.new(), draft.pick(ZERO, draft.number(), draft.variable())
    value = draft.curve(1, x)
    quotient = (value - substituted(value, x, place)) / (x - place)
    rate = slope(value, x, chain_rule=not draft.is_lax)
    return equal(limit(quotient, x, place), substituted(rate, x, place))


def signed_limit(draft):
    """It exists, or has this value, for one sign of a parameter, or from one side."""
    x, p, c = draft.new(), draft.filling("p", 0), draft.size()
    operand, place, value = draft.pick(
        (c * atan(p * x), INFINITY, c * PI / 2),
        (sqrt(p**2 * x**2 + c) / x, INFINITY, p),
        ((c * x + 1) / (abs(p) * x + c), INFINITY, c / p),
        ((1 + c / x) ** (p * x), INFINITY, exp(c * abs(p))),
        (sin(c * x) / draft.either(x, abs(x)), 0, c),
        (sqrt(1 - cos(c * x)) / draft.either(abs(x), x), 0, c / sqrt(2)),
    )
    return equal(*draft.dressed(limit(operand, x, place), value))


def by_cases(draft):
    u, v = draft.real(draft.pick(0, 1)), draft.pick(draft.number(), draft.variable())
    edge = v + draft.either(0, node("1/100"), node(1))
    if draft.is_lax and u.kind == "symbol" and v.kind == "number":
        draft.hint(u, v + "1/200")
    condition = draft.pick(below, at_most)(u, edge)
    left, right = draft.pick(
        (cases(v - u, condition, u - v), abs(u - v)),
        (cases(v, condition, u), largest(u, v)),
        (cases(0, condition, (u - v) ** 2), (u - v) * (u - v + abs(u - v)) / 2),
    )
    return equal(*draft.dressed(draft.defined(left) if draft.chance(0.5) else left, right))


MAKERS = [finite_sum, finite_sum, geometric, difference_quotient, signed_limit, by_cases, by_cases]
