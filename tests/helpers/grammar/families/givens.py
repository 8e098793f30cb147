"""Several givens, solved forwards and backwards. A lax draft loses a branch."""

from helpers.grammar.families.rewriting import identity
from helpers.grammar.ranges import REALS
from helpers.grammar.trees import (
    ONE,
    ZERO,
    above,
    acos,
    asin,
    at_least,
    at_most,
    atan,
    cos,
    cosh,
    equal,
    exp,
    ln,
    node,
    sin,
    sqrt,
    substituted,
    tan,
    unequal,
)

_POSITIVE = "(0, inf)"


def _implied(draft, value):
    """A new symbol that a given ties to `value`, seldom outright, and its solution."""
    p, c = draft.positive(draft.pick(0, 0, 1)), draft.size()
    if draft.is_lax or draft.chance(0.25):
        size = value**2 + c
        root, side = draft.pick((sqrt(size), lambda u: u**2), (size, abs))
        new = draft.charted(draft.either(root, -root), draft.either(_POSITIVE, REALS))
        draft.give(equal(side(new), size))
        return new, root
    solution, given = draft.pick(
        (value, lambda u: equal(u, value)),
        (value, lambda u: equal(u, value)),
        (value / p, lambda u: equal(u * p, value)),
        (value - p, lambda u: equal(value, u + p)),
        (exp(value), lambda u: equal(ln(u), value)),
        (value + ln(p), lambda u: equal(exp(u - value), p)),
        (value + p**2, lambda u: equal(sqrt(u - value), p)),
        (value + c / p, lambda u: equal(c / (u - value), p)),
        (value + p ** node("1/3"), lambda u: equal((u - value) ** 3, p)),
    )
    new = draft.charted(solution)
    draft.give(given(new))
    return new, solution


def forwards(draft):
    last, solution = _implied(draft, draft.real(draft.pick(0, 1)))
    for _ in range(draft.pick(0, 1, 1, 2)):
        new, step = _implied(draft, draft.real(draft.pick(0, 1), last))
        last, solution = new, substituted(step, last, solution)
    left = draft.real(draft.pick(0, 0, 1), last)
    return equal(left, substituted(left, last, solution))


def rewritten(draft):
    """Two symbols, each defined by one side of an identity."""
    left, right = identity(draft)
    return equal(*draft.dressed(draft.defined(left), draft.defined(right)))


def _step(draft, is_positive):
    """A function, its inverse, and whether its value is positive."""
    p, c = draft.pick(draft.size, lambda: draft.positive(0))(), draft.size()
    anywhere = [
        (lambda x: p * x + c, lambda y: (y - c) / p, is_positive),
        (lambda x: c - x / p, lambda y: p * (c - y), False),
        (lambda x: p * exp(x), lambda y: ln(y / p), True),
        (atan, tan, is_positive),
        (lambda x: x / (x + p), lambda y: p * y / (1 - y), is_positive),
    ]
    if_positive = [
        (lambda x: p * x**2, lambda y: sqrt(y / p), True),
        (lambda x: sqrt(x**2 + c), lambda y: sqrt(y**2 - c), True),
        (lambda x: p / x**2, lambda y: sqrt(p / y), True),
        (lambda x: c * x**p, lambda y: (y / c) ** (1 / p), True),
        (lambda x: ln(x**2), lambda y: exp(y / 2), False),
        (lambda x: abs(x) + c, lambda y: y - c, True),
        (cosh, lambda y: ln(y + sqrt(y**2 - 1)), True),
    ]
    return draft.pick(*anywhere, *if_positive * (is_positive or draft.is_lax))


def backwards(draft):
    is_positive = not draft.is_lax and draft.chance(0.7)
    first = last = draft.new(_POSITIVE if is_positive else REALS)
    inverses = []
    for _ in range(draft.pick(1, 2, 2, 3)):
        function, inverse, is_positive = _step(draft, is_positive)
        last = draft.defined(function(last))
        inverses.append(inverse)
    for inverse in reversed(inverses):
        last = inverse(last)
    return equal(first, last)


def linear_system(draft):
    x, y = draft.new(), draft.new()
    a, b, c = draft.positive(0), draft.positive(draft.pick(0, 1)), draft.size()
    s, t = draft.defined(a * x + b * y), draft.defined(x - c * y)
    return draft.pick(equal(x, (c * s + b * t) / (a * c + b)), equal((a * c + b) * y, s - a * t))


def sum_and_product(draft):
    x, y, c = draft.new(), draft.new(), draft.size()
    s, product = draft.defined(x + y), draft.defined(c * x * y)
    draft.give(draft.either(at_least(x, y), unequal(x, y), at_least(x**2, y**2), above(x, 0)))
    return equal(*draft.dressed(x, (s + sqrt(s**2 - 4 * product / c)) / 2))


def cancelled(draft):
    """A factor of both sides, which may be zero at one value of its symbol."""
    value, zero = draft.real(draft.depth()), draft.random.randint(-9, 30)
    a = draft.new(draft.either(f"({zero}, inf)", REALS, f"[{zero}, inf)"))
    factor = draft.pick(a - zero, (a - zero) ** 2, (a - zero) * draft.positive(0))
    u = draft.new() if draft.is_lax else draft.charted(value)
    draft.hint(a, zero)
    draft.give(equal(factor * u, factor * value))
    return equal(*draft.dressed(u, value))


def quadratic(draft):
    p, n = draft.pick(draft.size(), draft.positive(0)), -draft.size()
    x = draft.charted(draft.either(p, n), draft.either(_POSITIVE, REALS, "(-10, inf)"))
    draft.give(draft.pick(equal(x**2 + p * n, (p + n) * x), equal(x + p * n / x, p + n)))
    return equal(*draft.dressed(x, p))


def angle(draft):
    """A trigonometric given, on a range that holds one branch or a little more."""
    function, inverse, one_branch, more, beyond = draft.pick(
        (sin, asin, "[-1.5, 1.5]", "[-1.5, 1.6]", "1.59"),
        (cos, acos, "[0, 3]", "[0, 3.2]", "3.19"),
        (cos, acos, "(0, 3.1)", "(-0.1, 3)", "-0.05"),
        (tan, atan, "(-1.5, 1.5)", "(-1.5, 2)", "1.9"),
    )
    x, p = draft.new(draft.either(one_branch, more, REALS)), draft.positive(draft.pick(0, 1))
    draft.hint(x, beyond)
    return equal(*draft.dressed(x, inverse(draft.defined(p * function(x)) / p)))


def thin(draft):
    """Inequalities that leave a domain with no interior, or in a lax draft with a little."""
    value, hair = draft.real(draft.pick(0, 1)), draft.either(ZERO, node(10) ** -6, ONE)
    x, y = draft.charted(value + hair), draft.charted(value)
    if draft.chance(0.5):
        draft.give(at_least(x, y), at_least(y, value), at_least(value + hair, x))
    else:
        draft.give(at_most((x - y) ** 2 + (y - value) ** 2, hair * hair))
    return equal(*draft.dressed(x, value))


MAKERS = [forwards, backwards] * 4 + [rewritten, linear_system, sum_and_product]
MAKERS += [cancelled, quadratic, angle, thin]
