"""A claim being built, and random expressions whose signs are known."""

from fractions import Fraction

from helpers.grammar.claims import Claim
from helpers.grammar.ranges import REALS, range_of
from helpers.grammar.trees import (
    ZERO,
    asin,
    atan,
    cos,
    cosh,
    equal,
    exp,
    ln,
    node,
    sin,
    sqrt,
    symbol,
    tanh,
)

_NAMES = [*"abchkmnpqrstuvwxyzAFKW", r"\alpha", r"\beta", r"\sigma", r"\theta", r"\lambda"]
_RANGES = {
    "positive": ["(0, inf)", "(0, inf)", "(0, inf)", "(0, 1)", "[1, inf)", "(0, 5]", "[0.5, 3]"],
    "negative": ["(-inf, 0)", "(-inf, 0)", "[-4, -1]", "(-1, 0)"],
    "unit": ["(-1, 1)", "(0, 1)", "[0, 1)", "[-0.5, 0.5]"],
    "real": [REALS, REALS, REALS, REALS, "(0, inf)", "[0, inf)", "(-3, 2]", "[-1, 1]", "(-inf, 1)"],
}
_MOST_SYMBOLS = 3


class Draft:
    """Unless it `is_lax`, what a family builds on it must be true. A lax one cuts corners."""

    def __init__(self, random, is_lax):
        self.random, self.is_lax, self.claim = random, is_lax, Claim()
        self._names = random.sample(_NAMES, len(_NAMES))
        self._variables = {kind: [] for kind in _RANGES}

    def pick(self, *choices):
        return self.random.choice(choices)

    def chance(self, probability):
        return self.random.random() < probability

    def either(self, sound, *lax):
        return self.pick(*lax) if self.is_lax else sound

    def new(self, allowed=REALS, name=None):
        name = name or self._names.pop()
        self.claim.ranges[name] = range_of(allowed)
        return symbol(name)

    def charted(self, value, allowed=REALS, name=None):
        """A new symbol that has this value at the oracle's points."""
        new = self.new(allowed, name)
        self.claim.chart[new.detail] = node(value)
        return new

    def defined(self, value, allowed=REALS):
        new = self.charted(value, allowed)
        self.give(equal(new, value))
        return new

    def give(self, *givens):
        self.claim.givens += givens

    def hint(self, variable, value):
        self.claim.hints[variable.detail] = node(value).detail

    def variable(self, kind="real"):
        """One of the few symbols that the claim's parts share."""
        known = self._variables[kind]
        if kind == "real":
            known = [x for each in self._variables.values() for x in each]
        count = sum(map(len, self._variables.values()))
        if known and (count >= _MOST_SYMBOLS or self.chance(0.35)):
            return self.pick(*known)
        self._variables[kind].append(self.new(self.pick(*_RANGES[kind])))
        return self._variables[kind][-1]

    def size(self):
        """A positive number."""
        return node(Fraction(self.random.randint(1, 9), self.pick(1, 1, 1, 1, 2, 3, 5)))

    def number(self):
        return self.size() * self.pick(1, 1, -1)

    def depth(self):
        return self.pick(0, 0, 1, 1, 1, 2)

    def real(self, depth, leaf=None):
        """Real and smooth everywhere. It holds `leaf`, if there is one."""
        if depth <= 0:
            return leaf or self.variable()
        u = self.real(depth - 1, leaf)
        return self.pick(
            lambda: u + self.number(),
            lambda: self.number() * u,
            lambda: self.number() * u + self.number(),
            lambda: u + self.variable(),
            lambda: u - self.size() * self.variable(),
            lambda: u * self.variable(),
            lambda: u ** self.pick(2, 2, 3),
            lambda: u / self.positive(depth - 1),
            lambda: self.pick(sin, cos, exp, atan)(u),
        )()

    def curve(self, depth, leaf):
        """Real and smooth everywhere, and of `leaf` alone."""
        if depth <= 0:
            return self.pick(leaf, self.number() * leaf, leaf + self.number())
        u = self.curve(depth - 1, leaf)
        return self.pick(
            lambda: u ** self.pick(2, 3),
            lambda: u**2 + self.number() * leaf,
            lambda: leaf * self.pick(sin, cos, exp)(u),
            lambda: self.pick(sin, cos, exp, atan, tanh)(u),
            lambda: self.pick(sqrt, ln)(u**2 + self.size()),
            lambda: self.number() / (u**2 + self.size()),
        )()

    def positive(self, depth):
        if depth <= 0:
            return self.variable("positive")
        return self.pick(
            lambda: self.positive(depth - 1) + self.size(),
            lambda: self.size() * self.positive(depth - 1),
            lambda: self.positive(depth - 1) + self.positive(0),
            lambda: self.positive(depth - 1) * self.positive(0),
            lambda: self.positive(0) / self.positive(depth - 1),
            lambda: self.real(depth - 1) ** 2 + self.size(),
            lambda: self.size() - self.negative(depth - 1),
            lambda: self.pick(exp, exp, cosh)(self.real(depth - 1)),
            lambda: 1 + self.size() + self.pick(sin, cos)(self.real(depth - 1)),
            lambda: sqrt(self.positive(depth - 1)),
        )()

    def negative(self, depth):
        if depth <= 0:
            return self.variable("negative")
        return self.pick(
            lambda: -self.positive(depth - 1),
            lambda: self.negative(depth - 1) - self.size(),
            lambda: self.negative(depth - 1) * self.positive(0),
        )()

    def unit(self, depth):
        """Strictly between -1 and 1."""
        if depth <= 0:
            return self.variable("unit")
        return self.pick(
            lambda: self.unit(depth - 1) / (1 + self.size()),
            lambda: self.unit(depth - 1) * self.unit(0),
            lambda: 1 / (1 + self.positive(depth - 1)),
            lambda: sin(self.real(depth - 1)) / (1 + self.size()),
        )()

    def partly_real(self):
        """Not real, or not smooth, at some points."""
        u = self.real(self.pick(0, 0, 1))
        return self.pick(
            lambda: self.pick(sqrt, sqrt, ln, asin, abs)(u),
            lambda: u ** node(self.pick("1/3", "2/3", "3/2", "-1/2")),
            lambda: self.number() / self.pick(u, sqrt(u)),
            lambda: u ** self.variable("positive"),
        )()

    def dimple(self):
        """Positive, but in a lax draft not so in one small region, which may be far off."""
        distance, depth = ZERO, node(10) ** -self.pick(1, 2, 4, 8)
        is_cut_off = not self.is_lax and self.chance(0.3)
        for _ in range(self.pick(1, 1, 2)):
            centre = self.random.randint(2, self.pick(9, 60, 900))
            x = self.new(f"(-inf, {centre - 1})") if is_cut_off else self.new()
            centre += 0 if is_cut_off else self.pick(0, 0, node("3/7"), -2 * centre)
            self.hint(x, centre)
            expanded = x**2 - 2 * centre * x + node(centre) * centre
            distance += self.pick((x - centre) ** 2, (x - centre) ** 2, expanded, abs(x - centre))
        return distance - depth if self.is_lax or is_cut_off else distance + depth

    def filling(self, slot, depth):
        """For the slot of a rule: p and q are positive, m and n negative, s is within (-1, 1)."""
        makers = {"p": self.positive, "q": self.positive, "s": self.unit}
        makers |= {"m": self.negative, "n": self.negative}
        if slot in "pqmn" and self.chance(0.2 if self.is_lax else 0.03):
            return self.dimple() if slot in "pq" else -self.dimple()
        if slot in makers and not (self.is_lax and self.chance(0.7)):
            return makers[slot](depth)
        return self.real(depth)

    def dressed(self, left, right):
        """Both sides, changed alike in a way that keeps where they are real."""
        other = self.real(self.pick(0, 0, 1)) if self.chance(0.6) else self.number()
        factor = self.size()
        change = self.pick(
            lambda x: x,
            lambda x: x + other,
            lambda x: other - factor * x,
            lambda x: x * other,
            lambda x: factor * x,
            lambda x: x / (other**2 + factor),
        )
        sides = [change(left), change(right)]
        return sides[::-1] if self.chance(0.3) else sides


def slots_of(rule):
    return rule.__code__.co_varnames[: rule.__code__.co_argcount]
