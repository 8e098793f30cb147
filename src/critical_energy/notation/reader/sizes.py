"""Refuse a number before SymPy starts to work it out, if that could take for ever."""

import sympy as sp

from critical_energy.notation.reader.echo import text_of
from critical_energy.notation.reader.node import Node
from critical_energy.notation.reader.refusal import MAX_DIGITS, MAX_EXPONENT, LatexError

_TOO_MANY_DIGITS = 10 ** (MAX_DIGITS + 1)


def check_value(node: Node, value: sp.Expr) -> None:
    if value.has(sp.nan, sp.zoo) or value in (sp.oo, -sp.oo):
        raise LatexError(f"{text_of(node)} has no finite value", node.position)
    if any(max(abs(n.p), n.q) >= _TOO_MANY_DIGITS for n in value.atoms(sp.Rational)):
        raise _too_many_digits(node)


def check_argument(node: Node, argument: sp.Expr) -> None:
    """Of a factorial or the like."""
    if argument.is_Rational and abs(argument) > MAX_EXPONENT:
        raise LatexError(f"this argument exceeds the limit of {MAX_EXPONENT}", node.position)


def check_power(node: Node, base: sp.Expr, exponent: sp.Expr) -> None:
    size = max(_size(term) for term in sp.Add.make_args(exponent))
    inner = [_size(factor.as_base_exp()[1]) for factor in sp.Mul.make_args(base)]
    if size * max(1.0, *inner) > MAX_EXPONENT:
        raise LatexError(f"an exponent exceeds the limit of {MAX_EXPONENT}", node.position)
    coefficient = base.as_coeff_Mul()[0]
    if (
        exponent.is_number
        and size * (len(str(max(abs(coefficient.p), coefficient.q))) - 1) > MAX_DIGITS
    ):
        raise _too_many_digits(node)


def _size(number: sp.Expr) -> float:
    value = abs(number.evalf(5)) if number.is_number else sp.S.Zero
    return float(value) if value.is_Number else 0.0


def _too_many_digits(node: Node) -> LatexError:
    return LatexError(f"this number has more digits than the limit of {MAX_DIGITS}", node.position)
