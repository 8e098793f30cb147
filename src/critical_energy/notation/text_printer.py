"""Expressions as one line of plain text, in the order of their LaTeX, with Python's operators."""

from decimal import Decimal
from typing import Any

import sympy as sp
from sympy.printing.str import StrPrinter

from critical_energy.expressions.operators import At, Differential, Dotted, Partial, Primed, bare
from critical_energy.expressions.special import elementary
from critical_energy.expressions.symbols import Constant, Rounded
from critical_energy.notation.layout import (
    Layout,
    Leaf,
    Node,
    Power,
    Quotient,
    Root,
    Sum,
    reading_order,
    with_modulus,
)
from critical_energy.notation.numerals import scientific


def text(expression: sp.Basic) -> str:
    """Write an expression or a statement for a terminal, with the symbols' Python names."""
    expression = elementary(bare(sp.sympify(expression, strict=True)))
    return str(_Printer(expression).doprint(expression))


class _Printer(StrPrinter):
    def __init__(self, whole: sp.Basic) -> None:
        super().__init__({"full_prec": False})
        self._layout = Layout(whole)

    def _print(self, expr: Any, **options: Any) -> str:
        if isinstance(expr, sp.Expr):
            return self._node(self._layout.arrange(expr))
        return str(super()._print(expr, **options))

    def _node(self, node: Node) -> str:
        match node:
            case Sum(terms):
                signed = " ".join(f"{sign} {self._bracketed(term, Sum)}" for sign, term in terms)
                return signed[0].strip("+") + signed[2:]
            case Quotient(above, below):
                top, bottom = (
                    "*".join(self._bracketed(each, Sum, Quotient) for each in side)
                    for side in (above, below)
                )
                bottom = f"({bottom})" if len(below) > 1 else bottom
                return f"{top or 1}/{bottom}" if below else top
            case Power(base, exponent):
                parts = (self._bracketed(each, Sum, Quotient, Power) for each in (base, exponent))
                return "**".join(parts)
            case Root(radicand):
                return f"sqrt({self._node(radicand)})"
            case Leaf(expression):
                return str(super()._print(expression))
            case Decimal():
                digits, power = scientific(node)
                return f"{digits}e{power}" if power else digits

    def _bracketed(self, node: Node, *loose: type) -> str:
        return f"({self._node(node)})" if isinstance(node, loose) else self._node(node)

    def _print_Constant(self, constant: Constant) -> str:
        return f"({constant.name} {constant.unit})" if constant.unit else f"({constant.name})"

    def _print_Rounded(self, number: Rounded) -> str:
        return number.name

    def _print_UnevaluatedExpr(self, held: sp.UnevaluatedExpr) -> str:
        return self._bracketed(self._layout.arrange(held.args[0]), Sum, Quotient, Power)

    def _print_Abs(self, expression: sp.Abs) -> str:
        return f"abs({self._print(expression.args[0])})"

    def _print_MinMaxBase(self, expression: sp.Expr) -> str:
        arguments = ", ".join(map(self._print, reading_order(expression.args)))
        return f"{type(expression).__name__.lower()}({arguments})"

    def _print_Partial(self, partial: Partial) -> str:
        held = f", holding {self.stringify(partial.held, ', ')}" if partial.held else ""
        return f"partial({self.stringify((partial.expr, *partial.variables), ', ')}{held})"

    def _print_Primed(self, primed: Primed) -> str:
        operand = self._bracketed(self._layout.arrange(primed.expr), Sum, Quotient, Power)
        return operand + "'" * int(primed.args[1])

    def _print_Dotted(self, dotted: Dotted) -> str:
        return f"{'d' * int(dotted.args[1])}ot({self._print(dotted.expr)})"

    def _print_At(self, at: At) -> str:
        pairs = (self.stringify(pair, " = ") for pair in zip(*at.args[1:], strict=True))
        return f"at({self._print(at.expr)}, {', '.join(pairs)})"

    def _print_Limit(self, limit: sp.Limit) -> str:
        function, variable, point = map(self._print, limit.args[:3])
        sides = {} if limit.args[2].is_infinite else {"+": " from above", "-": " from below"}
        return f"limit({function}, {variable} -> {point}{sides.get(str(limit.args[3]), '')})"

    def _print_Differential(self, differential: Differential) -> str:
        return f"d({self._print(differential.expr)})"

    def _print_elliptic_k(self, integral: sp.Expr) -> str:
        *others, modulus = map(self._print, with_modulus(integral))
        return f"{type(integral).__name__}({', '.join([*others, f'modulus {modulus}'])})"

    _print_elliptic_e = _print_elliptic_f = _print_elliptic_k

    def _print_Infinity(self, _: sp.Expr) -> str:
        return "inf"

    def _print_Relational(self, statement: sp.Basic) -> str:
        sign = "=" if statement.rel_op == "==" else statement.rel_op
        return f"{self._print(statement.lhs)} {sign} {self._print(statement.rhs)}"

    def _connected(self, word: str, statement: sp.Basic) -> str:
        return f" {word} ".join(
            f"({self._print(part)})" if isinstance(part, sp.And | sp.Or) else self._print(part)
            for part in reading_order(statement.args)
        )

    def _print_And(self, statement: sp.And) -> str:
        return self._connected("and", statement)

    def _print_Or(self, statement: sp.Or) -> str:
        return self._connected("or", statement)

    def _print_Piecewise(self, expression: sp.Piecewise) -> str:
        rows = (
            f"{self._print(value)} "
            + ("otherwise" if condition == sp.true else f"if {self._print(condition)}")
            for value, condition in expression.args
        )
        return "{" + "; ".join(rows) + "}"
