"""Identities, nested in each other. A rule's parameters name their signs: see Draft.filling."""

from helpers.grammar.drafts import slots_of
from helpers.grammar.trees import (
    PI,
    acos,
    asin,
    atan,
    cos,
    cosh,
    equal,
    exp,
    largest,
    least,
    ln,
    node,
    sign,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
)

_ALGEBRA = [
    lambda a, b: ((a + b) ** 2, a**2 + 2 * a * b + b**2),
    lambda a, b: ((a - b) ** 3, a**3 - 3 * a * b * (a - b) - b**3),
    lambda a, b: ((a**2 - b**2) / (a - b), a + b),
    lambda a, b: (a**3 + b**3, (a + b) * (a**2 - a * b + b**2)),
    lambda a, b, c: (a / b + c, (a + b * c) / b),
    lambda a, b: (1 / a - 1 / (a + b), b / (a * (a + b))),
    lambda a, b: (1 / (1 / a + 1 / b), a * b / (a + b)),
    lambda p, q: (sqrt(p * q), sqrt(p) * sqrt(q)),
    lambda m, n: (sqrt(m * n), sqrt(-m) * sqrt(-n)),
    lambda p: (sqrt(p**2), p),
    lambda n: (sqrt(n**2), -n),
    lambda p: (sqrt(p) ** 2, p),
    lambda p, q: (p * sqrt(q), sqrt(p**2 * q)),
    lambda n, q: (n * sqrt(q), -sqrt(n**2 * q)),
    lambda p, q: (1 / (sqrt(p) + sqrt(q)), (sqrt(p) - sqrt(q)) / (p - q)),
    lambda p, q: (sqrt(p + q + 2 * sqrt(p * q)), sqrt(p) + sqrt(q)),
    lambda s: (sqrt(1 - s**2) / (1 - s), sqrt((1 + s) / (1 - s))),
    lambda p, a, b: ((p**a) ** b, p ** (a * b)),
    lambda p, a, b: (p**a * p**b, p ** (a + b)),
    lambda p, q, a: ((p * q) ** a, p**a * q**a),
    lambda p: ((p**2) ** node("3/2"), p**3),
    lambda p: ((p**3) ** node("1/3"), p),
]
_LOGARITHMS = [
    lambda a, b: (exp(a + b), exp(a) * exp(b)),
    lambda a, b: (exp(a) ** b, exp(a * b)),
    lambda a: (ln(exp(a)), a),
    lambda p: (exp(ln(p)), p),
    lambda p, q: (ln(p * q), ln(p) + ln(q)),
    lambda m, n: (ln(m / n), ln(-m) - ln(-n)),
    lambda p, a: (ln(p**a), a * ln(p)),
    lambda p: (ln(p**2), 2 * ln(p)),
    lambda n: (ln(n**4), 4 * ln(-n)),
    lambda p, a: (p**a, exp(a * ln(p))),
    lambda p, q: (p ** ln(q), q ** ln(p)),
    lambda a: (ln(1 + exp(a)), a + ln(1 + exp(-a))),
    lambda a: (ln(a + sqrt(a**2 + 1)), -ln(sqrt(a**2 + 1) - a)),
    lambda a: (cosh(a) ** 2, 1 + sinh(a) ** 2),
    lambda a: (tanh(a), (exp(2 * a) - 1) / (exp(2 * a) + 1)),
    lambda a, b: (sinh(a + b), sinh(a) * cosh(b) + cosh(a) * sinh(b)),
    lambda p: (sqrt(cosh(p) ** 2 - 1), sinh(p)),
    lambda s: (tanh(ln((1 + s) / (1 - s)) / 2), s),
]
_TRIGONOMETRY = [
    lambda a: (sin(a) ** 2, 1 - cos(a) ** 2),
    lambda a: (sin(2 * a), 2 * sin(a) * cos(a)),
    lambda a: (cos(2 * a), 1 - 2 * sin(a) ** 2),
    lambda a: (cos(3 * a), 4 * cos(a) ** 3 - 3 * cos(a)),
    lambda a, b: (sin(a + b), sin(a) * cos(b) + cos(a) * sin(b)),
    lambda a, b: (cos(a) + cos(b), 2 * cos((a + b) / 2) * cos((a - b) / 2)),
    lambda a: (sin(a + PI / 2), cos(a)),
    lambda a: (sin(a) + cos(a), sqrt(2) * sin(a + PI / 4)),
    lambda a: (tan(a / 2), sin(a) / (1 + cos(a))),
    lambda a: (1 + tan(a) ** 2, 1 / cos(a) ** 2),
    lambda s: (sqrt(1 - sin(s) ** 2), cos(s)),
    lambda s: (sqrt((1 + cos(3 * s)) / 2), cos(3 * s / 2)),
    lambda s: (asin(sin(s)), s),
    lambda s: (atan(tan(s)), s),
    lambda s: (acos(cos(3 * s)), 3 * abs(s)),
    lambda s: (sin(asin(s)), s),
    lambda s: (cos(asin(s)), sqrt(1 - s**2)),
    lambda s: (asin(s), PI / 2 - acos(s)),
    lambda s: (2 * atan(s), atan(2 * s / (1 - s**2))),
    lambda p: (atan(1 / p), PI / 2 - atan(p)),
    lambda n: (atan(1 / n), -PI / 2 - atan(n)),
    lambda p, q: (atan(p) - atan(q), atan((p - q) / (1 + p * q))),
    lambda a: (sin(atan(a)), a / sqrt(1 + a**2)),
]
_ABSOLUTE_VALUES = [
    lambda a: (sqrt(a**2), abs(a)),
    lambda a, b: (abs(a * b), abs(a) * abs(b)),
    lambda a: (abs(a) ** 3, a**2 * abs(a)),
    lambda a: (a * sign(a), abs(a)),
    lambda p, a: (abs(p * a), p * abs(a)),
    lambda p, q: (abs(p + q), abs(p) + abs(q)),
    lambda p, n: (abs(p - n), p + abs(n)),
    lambda s: (abs(s - 1) + abs(s + 1), node(2)),
    lambda a, b: (largest(a, b), (a + b + abs(a - b)) / 2),
    lambda a, b: (largest(a, b) + least(a, b), a + b),
    lambda a, b: (least(a, b), -largest(-a, -b)),
    lambda a, b: (abs(a + b) + abs(a - b), 2 * largest(abs(a), abs(b))),
    lambda p, a, b: (p * largest(a, b), largest(p * a, p * b)),
    lambda n, a, b: (n * largest(a, b), least(n * a, n * b)),
    lambda p, q: (largest(p, q) ** 2, largest(p**2, q**2)),
    lambda p, q: (1 / least(p, q), largest(1 / p, 1 / q)),
]
_ALL = _ALGEBRA + _LOGARITHMS + _TRIGONOMETRY + _ABSOLUTE_VALUES


def identity(draft, rules=_ALL, may_nest=False):
    """Two forms of one value. If nested, a part is rewritten too, or is not always real."""
    rule = draft.pick(*rules)
    slots = slots_of(rule)
    depths = [draft.depth() if len(slots) == 1 else draft.pick(0, 0, 1) for _ in slots]
    left = [draft.filling(slot, depth) for slot, depth in zip(slots, depths, strict=True)]
    right = list(left)
    if may_nest and "a" in slots and draft.chance(0.25):
        left[slots.index("a")], right[slots.index("a")] = identity(draft)
    elif may_nest and "a" in slots and draft.chance(0.25):
        left[slots.index("a")] = right[slots.index("a")] = draft.partly_real()
    return rule(*left)[0], rule(*right)[1]


def _maker(rules):
    def make(draft):
        left, right = identity(draft, rules, may_nest=True)
        if draft.chance(0.15):
            before, after = identity(draft)
            return equal(left + before, after + right)
        return equal(*draft.dressed(left, right))

    return make


algebra, logarithms = _maker(_ALGEBRA), _maker(_LOGARITHMS)
trigonometry, absolute_values = _maker(_TRIGONOMETRY), _maker(_ABSOLUTE_VALUES)
