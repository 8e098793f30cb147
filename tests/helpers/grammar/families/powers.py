"""Powers of negative numbers, which are real at whole exponents only."""

from helpers.grammar.ranges import REALS
from helpers.grammar.trees import (
    PI,
    at_least,
    cos,
    equal,
    exp,
    ln,
    node,
    sqrt,
)

_WHOLE = [
    lambda u, v, n: equal((u * v) ** n, u**n * v**n),
    lambda u, v, n: equal((u / v) ** n, u**n / v**n),
    lambda u, v, n: equal((-u) ** n, (-1) ** n * u**n),
    lambda u, v, n: equal((u**n) ** 2, (u**2) ** n),
    lambda u, v, n: equal(abs(u**n), abs(u) ** n),
    lambda u, v, n: equal(u * (-1) ** n, u * cos(PI * n)),
]
_EVEN = [
    lambda u, v, n: equal(u**n, abs(u) ** n),
    lambda u, v, n: equal((u - v) ** n, (v - u) ** n),
    lambda u, v, n: equal((u**n) ** (1 / n), abs(u)),
    lambda u, v, n: equal(sqrt(u**n), abs(u) ** (n / 2)),
    lambda u, v, n: equal(ln(u**n), n * ln(abs(u))),
    lambda u, v, n: at_least(u**n + v**2, 0),
]
_ODD = [
    lambda u, v, n: equal((u - v) ** n, -((v - u) ** n)),
    lambda u, v, n: equal(u**n, u * abs(u) ** (n - 1)),
    lambda u, v, n: equal(ln(u**n), n * ln(u)),
    lambda u, v, n: equal(sqrt(u**n), u ** (n / 2)),
    lambda u, v, n: at_least(u * u**n, 0),
]
# Their sides are real at the same points, for any exponent above 1.
_ANY = [
    lambda u, v, n: equal(u ** (n + 1), u * u**n),
    lambda u, v, n: equal(u**n / u, u ** (n - 1)),
    lambda u, v, n: equal((2 * u) ** n, 2**n * u**n),
    lambda u, v, n: equal(u**n * (u + v), u ** (n + 1) + v * u**n),
]
# These hold for positive bases, and most have sides that are not real elsewhere, but for a few n.
_POSITIVE = [
    lambda u, v, n: equal((u**n) ** (1 / n), u),
    lambda u, v, n: equal(ln(u**n), n * ln(u)),
    lambda u, v, n: equal(u**n, exp(n * ln(u))),
    lambda u, v, n: equal(sqrt(u**n), u ** (n / 2)),
    lambda u, v, n: equal(sqrt(u ** (2 * n)), u**n),
    lambda u, v, n: equal((u**n) ** 2, u ** (2 * n)),
    lambda u, v, n: equal(abs(u**n), u**n),
]


def _whole(draft, values):
    """A symbol that takes only some of these values, by its range or by givens."""
    value, c = draft.pick(*values), draft.random.randint(2, 7)
    match draft.pick("set", "set", "given", "equation", "chain", "roots"):
        case "set":
            return draft.new(f"{{{', '.join(map(str, sorted(draft.random.sample(values, 2))))}}}")
        case "given":
            return draft.defined(value)
        case "equation":
            n = draft.charted(value)
            draft.give(equal(c * n + 1, c * value + 1))
            return n
        case "chain":
            return draft.defined(draft.defined(value + c) - c)
    n = draft.charted(draft.new(f"{{{values[0]}, {values[1]}}}"))
    draft.give(equal((n - values[0]) * (n - values[1]), 0))
    return n


def _around(draft, value):
    """A symbol in an interval that holds this whole number and no other."""
    low, high = (value + side * draft.pick(2**-10, 0.25, 0.375, 0.75) for side in (-1, 1))
    n = draft.new(f"({low}, {high})")
    draft.hint(n, value)
    return n


def _stated(draft, rule, n, u=None):
    statement = rule(u or draft.real(draft.pick(0, 1, 1)), draft.real(draft.pick(0, 1)), n)
    return equal(*draft.dressed(*statement.parts)) if statement.kind == "=" else statement


def whole_exponent(draft):
    even, odd = [2, 4, 6, 8], [3, 5, 7]
    rules, values, others = draft.pick(
        (_EVEN, even, odd),
        (_ODD, odd, even),
        (_WHOLE + _ANY, [2, 3, 4, 5], even),
        draft.pick((_EVEN, [-4, -2, 2], [-3, -1]), (_ODD + _WHOLE, [-3, -1, 3], [-4, -2])),
    )
    rules = draft.either(rules, rules, _POSITIVE)
    return _stated(draft, draft.pick(*rules), _whole(draft, draft.either(values, others)))


def exponent_in_an_interval(draft):
    n = _around(draft, draft.pick(2, 3, 4, 6, 7, 13, 22))
    if draft.is_lax or draft.chance(0.6):
        return _stated(draft, draft.pick(*draft.either(_ANY, _POSITIVE, _POSITIVE, _WHOLE)), n)
    return _stated(draft, draft.pick(*_POSITIVE), n, draft.positive(draft.pick(0, 1)))


def root_of_a_given(draft):
    """A positive power has a negative base at an even exponent only."""
    is_even = draft.is_lax or draft.chance(0.5)
    values = [2, 4, 6] if is_even else [3, 5, 7]
    n = _whole(draft, values) if draft.chance(0.5) else _around(draft, draft.pick(*values))
    x, c = draft.new(REALS), draft.size()
    base = draft.pick(x, x, x + draft.number())
    y = draft.defined(c * base**n, "(0, inf)")
    return equal(abs(base) if is_even and not draft.is_lax else base, (y / c) ** (1 / n))


def numeric_root(draft):
    value, root = draft.pick(*draft.either([3, 5], [2, 4])), draft.random.randint(2, 9)
    n, x = draft.defined(value), draft.charted(draft.either(root, -root))
    draft.give(equal(x**n, root**value))
    return equal(*draft.dressed(x, node(root)))


MAKERS = [whole_exponent] * 4 + [exponent_in_an_interval, root_of_a_given] * 2 + [numeric_root]
