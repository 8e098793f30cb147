"""Definite integrals. In a lax draft they diverge, or their antiderivatives jump."""

from helpers.grammar.differentiation import slope
from helpers.grammar.families.derivatives import unknown_function
from helpers.grammar.trees import (
    INFINITY,
    PI,
    ZERO,
    atan,
    cos,
    derivative,
    equal,
    exp,
    integral,
    largest,
    ln,
    node,
    sqrt,
    substituted,
    tan,
)

_LENGTHS = ("(0, inf)", "(0, 3)", "[1, 4]")


def _ends(draft):
    low = draft.pick(ZERO, node(draft.random.randint(-3, 1)), draft.new("[-2, 1]"))
    return low, draft.pick(node(draft.random.randint(2, 4)), draft.new("(-2, 3)"))


def _between(antiderivative, x, low, high):
    return substituted(antiderivative, x, high) - substituted(antiderivative, x, low)


def _polynomial(draft, x):
    degrees = draft.random.sample(range(1, 6), 2)
    return draft.number() * x ** degrees[0] + draft.pick(draft.number, draft.variable)() * (
        x ** degrees[1]
    )


def _scaled(draft, integrand, x, low, high, value, **how):
    factor = draft.pick(draft.number, draft.number, lambda: draft.positive(0))()
    return equal(integral(factor * integrand, x, low, high, **how), factor * value)


def smooth(draft):
    x = draft.new()
    primitive = _polynomial(draft, x) if draft.chance(0.5) else draft.curve(1, x)
    low, high = _ends(draft)
    integrand = slope(primitive, x, chain_rule=not draft.is_lax)
    return equal(integral(integrand, x, low, high), _between(primitive, x, low, high))


def singular_end(draft):
    x, a = draft.new(), draft.pick(draft.size(), draft.new(draft.pick(*_LENGTHS)))
    p = -node(draft.pick(*draft.either(["1/2", "1/3", "3/5", "3/4", "9/10"], ["3/2", "11/10", 2])))
    if draft.chance(0.3):
        p = draft.new(draft.either("(-1, 2)", "(-2, 2)"))
        draft.hint(p, "-3/2")
    powers = [(x**p, a ** (p + 1) / (p + 1)), ((a - x) ** p, a ** (p + 1) / (p + 1))]
    others = [
        (1 / sqrt(a**2 - x**2), PI / 2),
        (x / sqrt(a**2 - x**2), a),
        (sqrt(x / (a - x)), PI * a / 2),
        (ln(x), a * ln(a) - a),
    ]
    integrand, value = draft.pick(*powers * 2, *draft.either(others, []))
    return _scaled(draft, integrand, x, 0, a, value, flattening=4)


def infinite(draft):
    x, a = draft.new(), draft.pick(draft.size(), draft.new(draft.pick(*_LENGTHS)))
    if draft.is_lax or draft.chance(0.5):
        m = node(draft.pick(*draft.either(["3/2", "8/5", 2, 3, "6/5"], ["1/2", "9/10"])))
        if draft.chance(0.4):
            m = draft.new(draft.either("(1, 5)", "(0.5, 5)"))
            draft.hint(m, "3/4")
        return _scaled(draft, x**-m, x, a, INFINITY, a ** (1 - m) / (m - 1), flattening=4)
    integrand, value = draft.pick(
        (exp(-a * x), 1 / a),
        (x**2 * exp(-a * x), 2 / a**3),
        (1 / (x**2 + a**2), PI / (2 * a)),
        (1 / (x + a) ** 2, 1 / a),
        (exp(-a * x**2), sqrt(PI / a) / 2),
    )
    return _scaled(draft, integrand, x, 0, INFINITY, value, flattening=1)


def kinked(draft):
    x, c = draft.new(), draft.pick(ZERO, draft.number() / 4)
    u, (low, high) = x - c, _ends(draft)
    integrand, primitive = draft.pick(
        (abs(u), u * abs(u) / 2),
        (sqrt(u**2), u * abs(u) / 2),
        (u * abs(u), abs(u) ** 3 / 3),
        (largest(u, 0), u * (u + abs(u)) / 4),
    )
    primitive = draft.either(primitive, substituted(primitive, abs(u), u))
    return _scaled(draft, integrand, x, low, high, _between(primitive, x, low, high), breaks=[c])


def jumping(draft):
    x, b = draft.new(), draft.size()
    if draft.chance(0.35):
        low, high = draft.new(draft.either("(0, 2)", "(-0.5, 2)")), draft.size()
        draft.hint(low, "-1/4")
        value = _between(-atan(b / x) / b, x, low, high)
        return _scaled(draft, 1 / (x**2 + b * b), x, low, high, value, breaks=[0, 1])
    a, t = b + draft.size(), draft.new(draft.either("(-3, 3.1)", "(0, 3.2)", "(0, 3.3)", "(0, 6)"))
    draft.hint(t, "3.18")
    value = 2 / sqrt(a * a - b * b) * atan(sqrt((a - b) / (a + b)) * tan(t / 2))
    return _scaled(draft, 1 / (a + b * cos(x)), x, 0, t, value, breaks=[-2, 2, 3, 4])


def pole(draft):
    """Beyond the limits, or in a lax draft between them."""
    x, c = draft.new(), draft.number()
    primitive = draft.pick(-1 / (x - c), -1 / (x - c) ** 3, ln(abs(x - c)))
    integrand = 1 / (x - c) if primitive.kind == "ln" else slope(primitive, x)
    low = c + draft.size() * draft.either(1, -1)
    high = c + draft.pick(draft.size(), draft.new("[1, 4]"))
    value = _between(primitive, x, low, high)
    return _scaled(draft, integrand, x, low, high, value, breaks=[c], flattening=1)


def narrow_load(draft):
    """A hat that quadrature may step over. A lax draft does."""
    x, centre, width = draft.new(), draft.size(), node(draft.pick("1/100", "1/10000"))
    hat, level = largest(0, 1 - abs(x - centre) / width), draft.size()
    breaks = [centre - width, centre, centre + width]
    return _scaled(draft, level + hat, x, 0, 10, 10 * level + draft.either(width, 0), breaks=breaks)


def moving_limit(draft):
    """Leibniz's rule, of which a lax draft forgets a term."""
    x, t, c = draft.new(), draft.new(draft.pick(*_LENGTHS)), draft.size()
    primitive = _polynomial(draft, x)
    weight, high = slope(primitive, x), c * t
    at_the_end = c * substituted(weight, x, high) * (t + high)
    within = substituted(primitive, x, high)
    right = draft.either(at_the_end + within, at_the_end, within)
    return equal(derivative(integral(weight * (t + x), x, 0, high), t), right)


def defined_integrand(draft):
    x, (low, high) = draft.new(), _ends(draft)
    primitive = _polynomial(draft, x)
    y = draft.defined(slope(primitive, x))
    if draft.chance(0.5):
        c = draft.number()
        y, primitive = draft.defined(c * y + x), c * primitive + x**2 / 2
    value = draft.either(_between(primitive, x, low, high), y * (high - low))
    return equal(integral(y, x, low, high), value)


def tied_integrand(draft):
    """As a strain energy: the integrand and the variable both follow a load."""
    x, a, b, n = draft.new("[0, inf)"), draft.size(), draft.size(), draft.pick(1, 1, 2, 3)
    load = draft.charted(b * x, "[0, inf)")
    draft.give(equal(x, load / b))
    y = draft.defined(a * load**n)
    return equal(integral(y, x, 0, x), x * y / draft.either(n + 1, 1))


def unknown_integrand(draft):
    x, high, c = draft.new("[0, inf)"), draft.new("(0, 3)"), draft.size()
    y, n = unknown_function(draft, x), draft.pick(1, 2, 3)
    rest = c * high ** (n + 1) / (n + 1)
    if draft.is_lax:
        return equal(integral(c * y * x**n, x, 0, high), y * rest)
    return equal(integral(y + c * x**n, x, 0, high), integral(y, x, 0, high) + rest)


MAKERS = [smooth, singular_end, infinite, kinked, jumping, defined_integrand] * 2
MAKERS += [smooth, pole, narrow_load, moving_limit, tied_integrand, unknown_integrand]
