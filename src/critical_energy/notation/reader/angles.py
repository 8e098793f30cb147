"""Symbols that are declared in degrees. Their values are in degrees, and a sine wants radians.

The factors are constants with units, so that `check` refuses whatever still mixes the two.
"""

import math
from collections.abc import Sequence

import sympy as sp

from critical_energy.expressions.symbols import Variable, constant
from critical_energy.expressions.units import Unit
from critical_energy.notation.reader import vocabulary as words
from critical_energy.notation.reader.node import Node
from critical_energy.notation.reader.refusal import LatexError
from critical_energy.support.unit_names import named

DEGREE = Unit("deg")
_INVERSES = (sp.asin, sp.acos, sp.atan)
_SMALLEST_MULTIPLE = sp.Rational(1, 20)  # θ/57.3 is converted already.


def is_in_degrees(unit: Unit) -> bool:
    return bool(_degrees(unit) != 0)


def size_of(angle: Unit) -> sp.Expr:
    """In radians."""
    return sp.pi / 180 if is_in_degrees(angle) else angle.in_terms_of(Unit())


def uses_degrees(sides: Sequence[Node]) -> bool:
    nodes = [node for side in sides for node in side.walk()]
    if any(x.kind == "call" and x.value in words.CIRCULAR for x in nodes):
        for node in nodes:
            is_bound = node.kind in ("integral", "limit", "between")
            varied = node.value.variables if node.kind == "derivative" else ()
            for each in node.value[:1] if is_bound else varied:
                if is_in_degrees(each.unit):
                    raise LatexError(f"for calculus, declare {each.latex} in rad", node.position)
    return any(is_in_degrees(each.unit) for side in sides for each in side.variables())


def in_radians(angle: sp.Expr, position: int) -> sp.Expr:
    """The argument of a sine. In πθ/180, the author has converted it."""
    terms = sp.Add.make_args(angle)
    if any(_is_other_angle(each.unit) for each in angle.atoms(Variable)):
        raise LatexError("declare an angle in rad or deg", position)
    if not any(map(_power, terms)):
        return angle
    converted = []
    for term in terms:
        is_converted = sp.pi in sp.Mul.make_args(term)
        is_small = abs(term.as_coeff_Mul()[0]) < _SMALLEST_MULTIPLE and not is_converted
        if term.is_Rational or _power(term) not in (0, 1) or (_power(term) and is_small):
            raise LatexError(
                r"ambiguous: degrees or radians? Write a number of degrees like 90^\circ", position
            )
        factor = constant(1 if is_converted else sp.pi / 180, DEGREE**-1)
        converted.append(term * factor if _power(term) else term)
    return sp.Add(*converted)


def in_degrees(sides: Sequence[sp.Expr], position: int) -> list[sp.Expr]:
    """If some terms are in degrees, so are bare numbers, and π/3 or an arctangent is converted."""
    sides = [sp.Add(*map(_as_converted, sp.Add.make_args(x))) if _power(x) else x for x in sides]
    terms = [term for side in sides for term in sp.Add.make_args(side) if term != 0]
    if not any(_power(each) == 1 for each in terms):
        return list(sides)
    if any(map(_is_in_radians, terms)) and any(each.is_Rational for each in terms):
        raise LatexError(
            r"ambiguous: degrees or radians? Write a number of degrees like 90^\circ", position
        )
    return [
        side if side.is_Rational else sp.Add(*map(_converted, sp.Add.make_args(side)))
        for side in sides
    ]


def as_value_of(variable: sp.Expr, value: sp.Expr, position: int) -> sp.Expr:
    if _power(variable):
        return value if value.is_infinite else in_degrees([variable, value], position)[1]
    return in_radians(value, position) if _power(value) else value


def _as_converted(term: sp.Expr) -> sp.Expr:
    """πθ/180 is in radians."""
    is_small = abs(term.as_coeff_Mul()[0]) < _SMALLEST_MULTIPLE
    is_converted = _power(term) == 1 and is_small and sp.pi in sp.Mul.make_args(term)
    return term * constant(1, DEGREE**-1) if is_converted else term


def _converted(term: sp.Expr) -> sp.Expr:
    if term.is_Rational:
        return sp.sign(term) * constant(abs(term), DEGREE)
    if _is_in_radians(term):
        return term * constant(180 / sp.pi, DEGREE)
    is_converted = not _power(term) and 1 / sp.pi in sp.Mul.make_args(term)
    return term * constant(1, DEGREE) if is_converted else term


def _is_in_radians(term: sp.Expr) -> bool:
    factors = sp.Mul.make_args(term)
    return (
        not _power(term)
        and 1 / sp.pi not in factors
        and all(not x.is_Number or abs(x) < 1 / _SMALLEST_MULTIPLE for x in factors)
        and any(
            x is sp.pi or isinstance(x, _INVERSES) or getattr(x, "unit", None) == Unit("rad")
            for x in factors
        )
    )


def _power(term: sp.Expr) -> sp.Expr:
    """Of the degree in a term's unit."""
    if isinstance(term, Variable):
        return _degrees(term.unit)
    if term.is_Mul:
        return sp.Add(*map(_power, term.args))
    if term.is_Pow:
        return _power(term.base) * term.exp
    if isinstance(term, sp.Add | sp.Abs | sp.Max | sp.Min):
        return next(filter(None, map(_power, term.args)), sp.S.Zero)
    return sp.S.Zero


def _degrees(unit: Unit) -> sp.Expr:
    return sp.Add(*(power for name, power in unit.powers if _is_degree(name)))


def _is_degree(name: str) -> bool:
    return math.isclose(named(name).size, math.pi / 180) and not named(name).dimension


def _is_other_angle(unit: Unit) -> bool:
    return any(
        "radian" in named(name).counted and named(name).size != 1 and not _is_degree(name)
        for name, _ in unit.powers
    )
