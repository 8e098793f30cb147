"""Roots and logarithms, also in denominators, of what may be negative: both sides must agree."""

from helpers.grammar.drafts import slots_of
from helpers.grammar.trees import (
    HALF,
    ONE,
    PI,
    acos,
    asin,
    cos,
    equal,
    exp,
    ln,
    sin,
    sqrt,
)

# Their sides are real at the same points, whatever the sign of a.
_PARTLY_REAL = [
    lambda a: (1 / sqrt(a), sqrt(a) / a),
    lambda a: (a / sqrt(a), sqrt(a)),
    lambda a: (sqrt(1 / a), 1 / sqrt(a)),
    lambda a: (sqrt(a**3), a * sqrt(a)),
    lambda a: (ln(a**3), 3 * ln(a)),
    lambda a: (1 / ln(1 / a), -1 / ln(a)),
    lambda a: (1 / ln(a**2), 1 / (2 * ln(abs(a)))),
    lambda a: (ln(sqrt(a)), ln(a) / 2),
    lambda a: (1 / (1 + sqrt(a)), (1 - sqrt(a)) / (1 - a)),
    lambda a: (asin(a) + acos(a), PI / 2 + asin(a) + asin(-a)),
]
# And these, as long as p is positive.
_IF_POSITIVE = [
    lambda a, p: (sqrt(a / p), sqrt(a) / sqrt(p)),
    lambda a, p: (1 / sqrt(a * p), 1 / (sqrt(a) * sqrt(p))),
    lambda a, p: (sqrt(a * p) / sqrt(p), sqrt(a)),
    lambda a, p: (ln(a / p), ln(a) - ln(p)),
    lambda a, p: (1 / ln(a * p), 1 / (ln(a) + ln(p))),
    lambda a, p: (a * sqrt(p) / sqrt(p), a),
    lambda a, p: (a + ln(p) - ln(p), a),
    lambda a, p: (a / sqrt(p) ** 2, a / p),
    lambda p: (ln(p**2), 2 * ln(p)),
    lambda p: (ln(p) / ln(p**2), HALF),
    lambda p: (1 / exp(ln(p)), 1 / p),
    lambda p: (p / sqrt(p**2), ONE),
    lambda p: ((sqrt(p) + 1) * (sqrt(p) - 1), p - 1),
    lambda p: (sin(sqrt(p)) ** 2 + cos(sqrt(p)) ** 2, ONE),
]


def anywhere(draft):
    rule = draft.pick(*_IF_POSITIVE, *draft.either(_PARTLY_REAL, []))
    parts = [draft.filling(slot, draft.pick(0, 1, 1)) for slot in slots_of(rule)]
    return equal(*draft.dressed(*rule(*parts)))


def far_off(draft):
    rule, p = draft.pick(*_IF_POSITIVE), draft.dimple()
    if draft.chance(0.25):
        p = draft.defined(p)
    parts = [p if slot == "p" else draft.real(draft.pick(0, 0, 1)) for slot in slots_of(rule)]
    return equal(*rule(*parts))


MAKERS = [anywhere, anywhere, far_off]
