"""Pieces of LaTeX, and the brackets and spaces that they need when they are put together."""

import re
from decimal import Decimal
from enum import IntEnum
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from critical_energy.notation.numerals import scientific

TRIGONOMETRIC = {"sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth"}
FUNCTIONS = {name: f"\\{name}" for name in (*TRIGONOMETRIC, "exp")} | {
    "log": r"\ln",
    "asin": r"\arcsin",
    "acos": r"\arccos",
    "atan": r"\arctan",
    "sign": r"\operatorname{sgn}",
    "asinh": r"\operatorname{arsinh}",
    "acosh": r"\operatorname{arcosh}",
    "atanh": r"\operatorname{artanh}",
    "erf": r"\operatorname{erf}",
    "erfc": r"\operatorname{erfc}",
    "gamma": r"\Gamma",
    "Max": r"\max",
    "Min": r"\min",
}
BESSEL = {f"bessel{letter.lower()}": rf"\mathrm{{{letter}}}" for letter in "JYIK"}
ELLIPTIC = {f"elliptic_{letter.lower()}": rf"\mathrm{{{letter}}}" for letter in "KEF"}
_GROUP = re.compile(r"\{[^{}]*\}|\([^()]*\)")
_ONE_LETTER = re.compile(
    r"(\\(bar|hat|tilde|dot) ?)?(\\[A-Za-z]+ ?@?|[^\W\d_]|@)(_ ?(@|\w|\\[A-Za-z]+))?"
)


class Binding(IntEnum):
    """How firmly a piece holds together: looser ones need brackets in more places."""

    SUM = 0
    SLASHED = 1  # a/W, or a number with its unit
    COMPOUND = 2  # ΔK, σ(a;c), ln(x): one factor, but not one letter
    RAISED = 3  # takes no further superscript
    ATOM = 4


class Piece(NamedTuple):
    latex: str
    binding: Binding


def number_piece(number: Decimal) -> Piece:
    digits, power = scientific(number)
    if number < 0:
        return Piece("-" + number_piece(number.copy_abs()).latex, Binding.SUM)
    if not power:
        return Piece(digits, Binding.ATOM)
    if digits == "1":
        return Piece(f"10^{{{power}}}", Binding.RAISED)
    return Piece(rf"{digits} \times 10^{{{power}}}", Binding.COMPOUND)


def product(factors: list[Piece]) -> Piece:
    if len(factors) < 2:
        return factors[0] if factors else Piece("1", Binding.ATOM)
    closed = [
        bracketed(each) if _needs_brackets(each, index, len(factors)) else each
        for index, each in enumerate(factors)
    ]
    joined = closed[0].latex + "".join(_gap(*pair) + pair[1].latex for pair in pairwise(closed))
    is_open = closed[-1].binding == Binding.SLASHED
    return Piece(joined, Binding.SLASHED if is_open else Binding.COMPOUND)


def slashed(above: list[Piece], below: list[Piece]) -> Piece:
    top, bottom = product(above), product(below)
    is_one_factor = len(below) == 1 and not (
        bottom.binding == Binding.COMPOUND and bottom.latex[0].isdigit()
    )
    top = top if top.binding > Binding.SLASHED else bracketed(top)
    bottom = bottom if is_one_factor and bottom.binding > Binding.SLASHED else bracketed(bottom)
    return Piece(f"{top.latex}/{bottom.latex}", Binding.SLASHED)


def symbol_piece(latex: str) -> Piece:
    """A symbol declared in brackets, such as (a/W), keeps them only where it needs them."""
    if inside := re.fullmatch(r"\(([^()]*)\)", latex):
        binding = binding_of(inside[1])
        return (
            Piece(inside[1], binding) if binding <= Binding.SLASHED else Piece(latex, Binding.ATOM)
        )
    return Piece(latex, binding_of(latex))


def _needs_brackets(factor: Piece, index: int, count: int) -> bool:
    if (
        factor.latex.startswith((r"\int", r"\lim", r"\sum", r"\begin"))
        and factor.binding != Binding.SUM
    ):
        return index < count - 1
    # Nothing follows it that the slash could take: π a/W.
    if (
        index == count - 1
        and factor.binding == Binding.SLASHED
        and re.fullmatch(r"[^\s\d/][^\s/]*/[^\s/]+", factor.latex)
    ):
        return False
    # The symbol 2l̄ must not merge with a coefficient before it.
    starts_with_digit = re.match(r"[\d.]+ ?(?!\\times|\\cdot)[\\A-Za-z]", factor.latex)
    return factor.binding <= Binding.SLASHED or bool(index and starts_with_digit)


def _gap(left: Piece, right: Piece) -> str:
    after_number = left.latex[-1].isdigit() or left.latex[0].isdigit()
    if right.latex[0].isdigit() or (after_number and re.match(r"\\frac\{[\d.]+\}", right.latex)):
        return r" \cdot "
    if right.latex.startswith((*FUNCTIONS.values(), r"\log", r"\left(", r"\left[")):
        return " "
    if (
        Binding.COMPOUND in (left.binding, right.binding)
        or left.latex in (r"\Delta", "d")
        or (left.latex.startswith(r"\sqrt") and not right.latex.startswith(r"\sqrt"))
    ):
        return r"\, "
    return " "


def is_tall(text: str) -> bool:
    return any(command in text for command in (r"\frac", r"\int", r"\sum", r"\lim", r"\begin"))


def bracketed(piece: Piece, nest: bool = True) -> Piece:
    text = piece.latex
    # A tall bracket cannot be mistaken for the small ones inside it.
    towers = is_tall(text.replace(r"^{\frac", ""))
    nested = nest and (r"\left(" if towers else "(") in text and "[" not in text
    opening, closing = "[]" if nested else "()"
    if is_tall(text) or "^" in text or r"\sqrt" in text:
        return Piece(rf"\left{opening}{text}\right{closing}", Binding.ATOM)
    return Piece(f"{opening}{text}{closing}", Binding.ATOM)


@cache
def binding_of(symbol: str) -> Binding:
    """Judge a symbol's LaTeX by what stands outside its braces and brackets."""
    outline, count = symbol.strip(), 1
    while count:
        outline, count = _GROUP.subn(lambda group: "@" if group[0][0] == "{" else "@@", outline)
    plain = re.sub(r"\^ ?(@|\\[A-Za-z]+|.)|'", "", outline)
    if re.search(r"[+-]|\\pm|\\mp", plain):
        return Binding.SUM
    if "/" in plain:
        return Binding.SLASHED
    if not _ONE_LETTER.fullmatch(plain) or symbol.startswith(("{", r"\sqrt")):
        return Binding.COMPOUND
    return Binding.ATOM if plain == outline else Binding.RAISED
