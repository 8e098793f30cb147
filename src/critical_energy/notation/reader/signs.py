"""A claim with ± on one side: at each point, one of the two signs makes it true."""

from collections.abc import Sequence
from dataclasses import replace

import sympy as sp

from critical_energy.expressions.conditions import Eq, definedness, provided
from critical_energy.expressions.operators import bare
from critical_energy.notation.reader.conventions import ambiguous
from critical_energy.notation.reader.meaning import SIGN, Builder
from critical_energy.notation.reader.node import Node


def check_no_tolerance(side: Node) -> None:
    """`5.0 \\pm 0.1` is an interval to most readers."""
    total = next(
        (x for x in side.walk() if x.kind == "sum" and x.children[-1].kind == "either"), None
    )
    if total is None or side.holds("symbol") or total.holds("root") or total.holds("constant"):
        return
    is_decimal = any(x.kind == "number" and not x.value.isdigit() for x in total.walk())
    if is_decimal or side.holds("quantity") or side.holds("scaled"):
        raise ambiguous(
            r"write a tolerance with \le, or two values as two claims", total.children[-1]
        )


def one_of_two(fixed: sp.Expr, signed: Node, builder: Builder) -> list[sp.Basic]:
    """|fixed − middle| = |spread|, and, if in doubt, that the sides are real together."""
    typed = [each for each in signed.walk() if each.kind == "either"]
    if len(typed) > 1 and len({each.value for each in typed}) == 1:
        raise ambiguous("these signs may or may not go together: write each choice", typed[1])
    upper, lower = (replace(builder, sign=sp.S(each)).whole(signed) for each in (1, -1))
    if (own := _real_if(upper)) != (other := _real_if(lower)):
        # Where only one choice is real, it stands for both.
        upper, lower = (
            sp.Piecewise((upper, sp.And(*(own - other))), (lower, True)),
            sp.Piecewise((lower, sp.And(*(other - own))), (upper, True)),
        )
    halves = _linear(bare(builder.whole(signed)))
    middle, spread = halves or ((bare(upper) + bare(lower)) / 2, (bare(upper) - bare(lower)) / 2)
    sides = (sp.Abs(bare(fixed) - middle), sp.Abs(spread))
    statements = [Eq(*(provided(each, [fixed, upper, lower]) for each in sides))]
    if _real_if(fixed) != _real_if(upper):
        statements.append(Eq(*(provided(sp.S.Zero, [each]) for each in (fixed, upper))))
    return statements


def _real_if(value: sp.Expr) -> set[sp.Basic]:
    return {each for each in definedness(value) if not isinstance(each, sp.Ne)}


def _linear(value: sp.Expr) -> Sequence[sp.Expr] | None:
    """The a and b of a ± b."""
    if value == SIGN or not value.has(SIGN):
        return (sp.S.Zero, sp.S.One) if value == SIGN else (value, sp.S.Zero)
    if not value.is_Add and not value.is_Mul:
        return None
    rest, signed = value.as_independent(SIGN, as_Add=value.is_Add)
    halves = _linear(signed) if signed != value else None
    if halves is None:
        return None
    return (rest + halves[0], halves[1]) if value.is_Add else [rest * each for each in halves]
