"""Typed numbers as one-valued symbols, so that SymPy cannot fold the arithmetic."""

import re
from fractions import Fraction
from functools import cache

import sympy as sp

from critical_energy.expressions.symbols import Variable, symbol
from critical_energy.expressions.units import Unit
from critical_energy.notation.latex.text import unit_latex

_MOST_DIGITS = 20
_QUANTITY = re.compile(r"\(([\d.]+) .+\)")


@cache
def held_number(digits: str) -> sp.Expr:
    if len(digits) > _MOST_DIGITS:
        return sp.Rational(Fraction(digits))
    return symbol(digits, digits, range=f"{{{digits}}}", example=digits)


@cache
def held_quantity(digits: str, typed: Unit, target: Unit) -> Variable | None:
    """It is named as typed, and its value is in `target`."""
    value = sp.Rational(Fraction(digits)) * typed.in_terms_of(target)
    if len(digits) > _MOST_DIGITS or not value.is_Rational or value == 0:
        return None
    latex = rf"({digits}\,{unit_latex(str(typed))})"
    return symbol(f"({digits} {typed})", latex, unit=target, range=f"{{{value}}}", example=value)


def is_quantity(variable: Variable) -> bool:
    return bool(_QUANTITY.fullmatch(variable.name))


def unconverted(variable: Variable) -> str | None:
    """The digits of a held quantity, if its value is another."""
    typed = _QUANTITY.fullmatch(variable.name)
    return typed[1] if typed and sp.Rational(Fraction(typed[1])) != variable.example else None
