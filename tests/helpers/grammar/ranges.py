"""The range of a symbol, and the values in it that the oracle tries."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import inf

_TELLING = [Fraction(x, 2) for x in (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, 6, -6, 8, 10, 24, -24)]
_NEAR = Fraction(1, 10**4)


@dataclass(frozen=True)
class Range:
    text: str
    low: object = -inf
    high: object = inf
    members: tuple = ()

    def __contains__(self, value):
        if self.members:
            return value in self.members
        is_end = (value == self.low and "[" in self.text) or (
            value == self.high and "]" in self.text
        )
        return is_end or self.low < value < self.high

    def draw(self, random, is_telling):
        """A telling value is an end, or near one, or a whole number or a half."""
        if self.members:
            return random.choice(self.members)
        if is_telling:
            return random.choice(_telling(self))
        low = self.low if self.low > -inf else min(self.high, 4) - 8
        high = self.high if self.high < inf else max(self.low, -4) + 8
        return low + (high - low) * Fraction(random.randrange(1, 97), 97)


@cache
def _telling(allowed):
    ends = [allowed.low, allowed.low + _NEAR, allowed.high, allowed.high - _NEAR]
    return [x for x in [*ends, *_TELLING] if x in allowed]


@cache
def range_of(text):
    """From "(0, inf)", "[-1.5, 2)" or "{2, 4}"."""
    values = [float(x) if "inf" in x else Fraction(x) for x in text[1:-1].split(",")]
    if text[0] == "{":
        return Range(text, min(values), max(values), tuple(values))
    return Range(text, *values)


REALS = "(-inf, inf)"
