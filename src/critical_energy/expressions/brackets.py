"""The root of an equation that has no closed form, enclosed by a change of sign."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import mpmath
import sympy as sp

from critical_energy.expressions.intervals import Imprecise, NotReal, Singular, Unresolved, Value
from critical_energy.expressions.quadrature.scope import Scope

_FEWEST_BITS = 60
_JUMPS = (
    sp.sign,
    sp.Heaviside,
    sp.floor,
    sp.ceiling,
    sp.frac,
    sp.Mod,
    sp.Piecewise,
    sp.atan2,
    sp.acot,
)


@dataclass(frozen=True)
class Bracket:
    """The zero of `expression` between two values of a variable at which its signs differ."""

    expression: sp.Expr
    low: Fraction
    high: Fraction


def zero_within(scope: Scope, variable: sp.Symbol, bracket: Bracket) -> Value:
    def at(x: Any) -> Scope:
        return scope.where(variable, x, more_bits=40)

    def residue(x: mpmath.mpf) -> mpmath.mpf:
        return scope.middle(at(x).value(bracket.expression))

    if any(each.has(*_JUMPS) for each in bracket.expression.atoms(sp.Integral, sp.Sum)):
        raise Unresolved("the equation may jump where its sign changes")
    try:
        with mpmath.workprec(scope.bits + 20):
            ends = [scope.middle(bracket.low), scope.middle(bracket.high)]
            slope = (residue(ends[1]) - residue(ends[0])) / (ends[1] - ends[0])
            zero = mpmath.findroot(
                lambda x: residue(x) / slope, ends, solver="secant", verify=False
            )
    except (ZeroDivisionError, NotReal, Singular) as error:
        raise Unresolved("the root does not converge") from error
    if not ends[0] <= zero <= ends[1]:
        raise Unresolved("the root does not converge")
    # An integral in the equation has fewer digits than the rest.
    for bits in (scope.bits - 4, scope.bits // 2, _FEWEST_BITS):
        margin = mpmath.ldexp(abs(zero) or ends[1] - ends[0], -bits)
        around = scope.interval(scope.add((zero._mpf_,) * 2, ((-margin)._mpf_, margin._mpf_)))
        with suppress(Imprecise, NotReal, Singular):
            sides = [at((end, end)).value(bracket.expression) for end in around]
            if scope.sign(sides[0]) * scope.sign(sides[1]) <= 0:
                at(around).value(bracket.expression)  # so it is continuous in between
                return around
    raise Imprecise("the root is not enclosed")
