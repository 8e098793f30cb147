"""The range of a symbol: an interval such as "[0, 1)", or a few values such as "{-1, 1}"."""

import re
from dataclasses import dataclass
from fractions import Fraction

import sympy as sp

from critical_energy.support.errors import DerivationError

_INTERVAL = re.compile(r"\s*([\[(\]])([^,;]+)[,;]([^,;]+)([\])\[])\s*")
_DECIMAL = r"(?:\d{1,60}\.?\d{0,60}|\.\d{1,60})(?:e[+-]?\d{1,3})?"
_BOUND = re.compile(
    rf"([+-]?)(?:(inf|infty|infinity|oo|∞)|({_DECIMAL})?\*?(pi|π)?(?:/({_DECIMAL}))?)"
)


@dataclass(frozen=True)
class Range:
    """Where a symbol may lie. `values`, if any, are the only points allowed."""

    low: sp.Expr
    high: sp.Expr
    low_closed: bool
    high_closed: bool
    values: tuple[sp.Expr, ...] = ()

    @classmethod
    def parse(cls, text: str) -> "Range":
        stripped = text.strip()
        if stripped.startswith("{") and stripped.endswith("}"):
            values = tuple(sorted({_bound(part, text) for part in stripped[1:-1].split(",")}))
            if not all(value.is_finite for value in values):
                raise DerivationError(f"the values in the range {text!r} must be finite")
            return cls(values[0], values[-1], True, True, values)
        match = _INTERVAL.fullmatch(text)
        if not match:
            raise DerivationError(
                f"cannot read the range {text!r}: write it like '(0, inf)', '[0, 1)' or '{{-1, 1}}'"
            )
        low, high = _bound(match[2], text), _bound(match[3], text)
        low_closed = match[1] == "[" and bool(low.is_finite)
        high_closed = match[4] == "]" and bool(high.is_finite)
        if low == high and low_closed and high_closed:
            return cls(low, high, True, True, (low,))
        if not low < high:
            raise DerivationError(f"the range {text!r} is empty")
        return cls(low, high, low_closed, high_closed)

    def __str__(self) -> str:
        if self.values:
            return "{" + ", ".join(map(_bound_text, self.values)) + "}"
        opening, closing = "[" if self.low_closed else "(", "]" if self.high_closed else ")"
        return f"{opening}{_bound_text(self.low)}, {_bound_text(self.high)}{closing}"

    def __contains__(self, value: sp.Expr) -> bool:
        if self.values:
            return value in self.values
        is_above = value >= self.low if self.low_closed else value > self.low
        return bool(is_above and (value <= self.high if self.high_closed else value < self.high))

    def conditions_on(self, expression: sp.Expr) -> list[sp.Basic]:
        """State that `expression` lies in this range."""
        if self.values:
            return [sp.Or(*(sp.Eq(expression, value) for value in self.values))]
        conditions = []
        if self.low.is_finite:
            conditions.append(
                (sp.Ge if self.low_closed else sp.Gt)(expression, self.low, evaluate=False)
            )
        if self.high.is_finite:
            conditions.append(
                (sp.Le if self.high_closed else sp.Lt)(expression, self.high, evaluate=False)
            )
        return conditions

    def assumptions(self) -> dict[str, bool]:
        """The part of the range that SymPy's assumptions can express."""
        if self.low >= 0:
            return {"nonnegative" if self.low == 0 and self.low_closed else "positive": True}
        if self.high <= 0:
            return {"nonpositive" if self.high == 0 and self.high_closed else "negative": True}
        return {"real": True}


def _bound(part: str, whole: str) -> sp.Expr:
    match = _BOUND.fullmatch(re.sub(r"[\s\\]", "", part).lower().replace("−", "-"))
    if not match or not (match[2] or match[3] or match[4]) or Fraction(match[5] or 1) == 0:
        raise DerivationError(f"cannot read {part.strip()!r} in the range {whole!r}")
    sign = -1 if match[1] == "-" else 1
    if match[2]:
        return sign * sp.oo
    factor = Fraction(match[3] or 1) / Fraction(match[5] or 1)
    return sign * sp.Rational(factor.numerator, factor.denominator) * (sp.pi if match[4] else 1)


def _bound_text(bound: sp.Expr) -> str:
    if not bound.is_finite:
        return "inf" if bound > 0 else "-inf"
    if bound.is_Rational and not bound.is_Integer and sp.Rational(repr(float(bound))) == bound:
        return repr(float(bound))
    return str(bound)
