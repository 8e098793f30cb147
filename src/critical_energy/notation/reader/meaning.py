"""Build SymPy expressions from `Node`s.

SymPy simplifies as it builds: the square of a root of x becomes x, though the root is not real
for negative x. So the builder also keeps each part that may have no value.
"""

from fractions import Fraction
from functools import cache

import sympy as sp

from critical_energy.expressions.conditions import provided
from critical_energy.expressions.symbols import Variable, symbol
from critical_energy.notation.reader.echo import text_of
from critical_energy.notation.reader.node import Node
from critical_energy.notation.reader.refusal import MAX_DIGITS, MAX_EXPONENT, LatexError
from critical_energy.notation.reader.vocabulary import FUNCTIONS

_CONSTANTS = {"pi": sp.pi, "e": sp.E}
_SCALES = {"percent": sp.Rational(1, 100), "degrees": sp.pi / 180}
_TOO_MANY_DIGITS = 10 ** (MAX_DIGITS + 1)
_MOST_DIGITS_HELD = 20


class Builder:
    """With `hold_numbers`, SymPy cannot fold the arithmetic: each number is a one-valued symbol."""

    def __init__(self, hold_numbers: bool = False) -> None:
        self._hold_numbers = hold_numbers
        self._parts: list[sp.Expr] = []
        self._bound: dict[Variable, Variable] = {}

    def whole(self, node: Node) -> sp.Expr:
        """The value, provided that each of its parts has one."""
        outer, self._parts = self._parts, []
        value = self.build(node)
        parts, self._parts = self._parts, outer
        return provided(value, parts)

    def build(self, node: Node) -> sp.Expr:
        expression = self._integral(node) if node.kind == "integral" else self._operation(node)
        if expression.has(sp.nan, sp.zoo) or expression in (sp.oo, -sp.oo):
            raise LatexError(f"{text_of(node)} has no finite value", node.position)
        if any(max(abs(n.p), n.q) >= _TOO_MANY_DIGITS for n in expression.atoms(sp.Rational)):
            raise _too_many_digits(node)
        return expression

    def _operation(self, node: Node) -> sp.Expr:
        if node.kind == "derivative":
            variable, order = node.value
            operand = self.whole(node.children[0])
            return sp.Derivative(operand, (self._bound.get(variable, variable), order))
        if node.kind == "list":
            raise LatexError("a list in brackets must be part of a declared symbol", node.position)
        parts = [self._part(node, index) for index in range(len(node.children))]
        match node.kind:
            case "number" if self._hold_numbers and Fraction(text_of(node)) not in (0, 1):
                return _held(text_of(node))
            case "number":
                return sp.Rational(Fraction(node.value.replace(",", ".")))
            case "symbol":
                return self._bound.get(node.value, node.value)
            case "constant" if node.value in _CONSTANTS:
                return _CONSTANTS[node.value]
            case "constant":
                raise LatexError("infinity can only be a limit of an integral", node.position)
            case "sum":
                return sp.Add(*parts)
            case "negative":
                return -parts[0]
            case "product":
                return sp.Mul(*parts)
            case "reciprocal":
                return self._reciprocal(node.children[0], parts[0])
            case "fraction":
                return parts[0] * self._reciprocal(node.children[1], parts[1])
            case "scaled":
                return parts[0] * _SCALES[node.value]
            case "power":
                return self._power(node, *parts)
            case "root":
                return self._root(node, *parts)
            case "absolute":
                return sp.Abs(parts[0])
            case "call":
                return self._call(node, parts)
        return parts[0]

    def _part(self, node: Node, index: int) -> sp.Expr:
        is_exponent = index == 1 and node.kind in ("power", "root")
        builder = Builder() if self._hold_numbers and is_exponent else self
        builder._bound, builder._parts = self._bound, self._parts
        return builder.build(node.children[index])

    def _kept(self, part: sp.Expr) -> sp.Expr:
        self._parts.append(part)
        return part

    def _reciprocal(self, node: Node, divisor: sp.Expr) -> sp.Expr:
        if divisor.is_zero:
            raise LatexError("division by zero", node.position)
        return self._kept(1 / divisor)

    def _power(self, node: Node, base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
        _check_size(node, base, exponent)
        return self._kept(base**exponent)

    def _root(self, node: Node, radicand: sp.Expr, index: sp.Expr = sp.S(2)) -> sp.Expr:  # noqa: B008
        exponent = self._reciprocal(node.children[-1], index)
        if index.is_odd and not radicand.is_nonnegative:
            return sp.sign(radicand) * self._power(node, sp.Abs(radicand), exponent)
        return self._power(node, radicand, exponent)

    def _call(self, node: Node, arguments: list[sp.Expr]) -> sp.Expr:
        name, argument = node.value, arguments[0]
        if name in ("exp", "sinh", "cosh"):
            _check_size(node, sp.E, argument)
        try:
            return self._kept(FUNCTIONS[name](*arguments))
        except ValueError:
            raise LatexError(f"an argument of {name} is not real", node.position) from None

    def _integral(self, node: Node) -> sp.Expr:
        integrand, low, high = node.children[0], *map(self._limit, node.children[1:])
        # The limits say where the variable runs. Its declared range would let SymPy drop
        # the bars of |x| in an integral from -1 to 1.
        declared = node.value[0]
        never_negative = low.is_extended_nonnegative and high.is_extended_nonnegative
        running = symbol(
            declared.name,
            declared.latex,
            unit=declared.unit,
            range="(0, inf)" if never_negative else "(-inf, inf)",
        )
        inner = Builder()
        inner._bound = self._bound | {declared: running}
        return sp.Integral(inner.whole(integrand), (running, low, high))

    def _limit(self, node: Node) -> sp.Expr:
        unsigned = node.children[0] if node.kind == "negative" else node
        if unsigned.kind == "constant" and unsigned.value == "inf":
            return sp.oo if unsigned is node else -sp.oo
        return self.build(node)


@cache
def _held(digits: str) -> sp.Expr:
    if len(digits) > _MOST_DIGITS_HELD:
        return sp.Rational(Fraction(digits))
    return symbol(digits, digits, range=f"{{{digits}}}", example=digits)


def _check_size(node: Node, base: sp.Expr, exponent: sp.Expr) -> None:
    """Refuse a power before SymPy starts to work it out."""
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
