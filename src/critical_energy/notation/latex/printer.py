"""Expressions as LaTeX, typeset as an author would."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import groupby
from typing import Any, Literal

import sympy as sp
from sympy.printing.latex import LatexPrinter

from critical_energy.expressions.operators import At, Differential, Dotted, Partial, Primed, bare
from critical_energy.expressions.special import elementary
from critical_energy.expressions.symbols import Constant, Rounded, Variable, exact
from critical_energy.notation.latex.breaks import width
from critical_energy.notation.latex.pieces import (
    BESSEL,
    ELLIPTIC,
    FUNCTIONS,
    TRIGONOMETRIC,
    Binding,
    Piece,
    binding_of,
    bracketed,
    is_tall,
    number_piece,
    product,
    slashed,
    symbol_piece,
)
from critical_energy.notation.latex.text import unit_latex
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
from critical_energy.notation.numerals import exact_decimal
from critical_energy.notation.statement_layout import cases_outermost, chained

_RELATIONS = {"==": "=", "!=": r"\neq", "<": "<", "<=": r"\leq", ">": ">", ">=": r"\geq"}
_SIGNS = {"±": r"\pm", "∓": r"\mp"}
_LONGEST_VALUE = 12
_WIDEST_SLASHED = 16  # em
_Place = Literal["line", "fraction", "exponent"]


def latex(expression: sp.Basic, values: Mapping[Variable, Any] | None = None) -> str:
    """Typeset an expression or a statement. `values` stand in place of symbols, unevaluated."""
    expression = cases_outermost(elementary(bare(sp.sympify(expression, strict=True))))
    return str(_Printer(expression, values or {}).doprint(expression))


class _Printer(LatexPrinter):
    def __init__(self, whole: sp.Basic, values: Mapping[Variable, Any]) -> None:
        super().__init__()
        self._layout = Layout(whole)
        self._values = values
        self._place: _Place = "line"

    def _print(self, expr: Any, **options: Any) -> str:
        if isinstance(expr, sp.Expr) and not options:
            return self._piece(self._layout.arrange(expr)).latex
        return str(super()._print(expr, **options))

    def _piece(self, node: Node) -> Piece:
        match node:
            case Sum(terms):
                signed = (
                    f"{_SIGNS.get(sign, sign)} {self._at_least(Binding.SLASHED, term).latex}"
                    for sign, term in terms
                )
                return Piece(re.sub(r"^\+ |(?<=^-) ", "", " ".join(signed)), Binding.SUM)
            case Quotient():
                return self._quotient(node)
            case Power(base, exponent):
                return self._power(base, exponent)
            case Root(radicand):
                return Piece(rf"\sqrt{{{self._piece(radicand).latex}}}", Binding.RAISED)
            case Leaf(expression):
                return self._leaf(expression)
            case Decimal():
                return number_piece(node)

    def _at_least(self, binding: Binding, node: Node) -> Piece:
        piece = self._piece(node)
        return piece if piece.binding >= binding else bracketed(piece)

    @contextmanager
    def _within(self, place: _Place) -> Iterator[None]:
        outer, self._place = self._place, place
        yield
        self._place = outer

    def _quotient(self, node: Quotient) -> Piece:
        if not node.below:
            return product([self._piece(each) for each in node.above])
        with self._within("exponent" if self._place == "exponent" else "fraction"):
            above, below = (
                [self._piece(each) for each in side] for side in (node.above, node.below)
            )
        if self._is_slashed(above, below):
            return slashed(above, below)
        # A tall factor stands beside the fraction, not on top of it.
        free = [self._piece(each) for each in node.above]
        beside = [index for index, each in enumerate(free) if is_tall(each.latex)]
        is_number = all(isinstance(each, Decimal) or each == Leaf(sp.pi) for each in node.below)
        if is_tall(product(below).latex):
            beside = []
        elif (len(beside) == len(above) and not is_number) or "/" in product(below).latex:
            beside = [index for index in beside if not _is_modest(above[index])]
        on_top = [each for index, each in enumerate(above) if index not in beside]
        # So does a measured coefficient: 4.64 a/W.
        is_measured = (
            len(on_top) > 1 and isinstance(node.above[0], Decimal) and "." in above[0].latex
        )
        before = [on_top.pop(0)] if is_measured else []
        fraction = rf"\frac{{{product(on_top).latex}}}{{{product(below).latex}}}"
        return product([*before, Piece(fraction, Binding.RAISED), *(free[each] for each in beside)])

    def _is_slashed(self, above: list[Piece], below: list[Piece]) -> bool:
        """A fraction within a fraction would be set too small."""
        if self._place == "fraction":
            return _is_modest(slashed(above, below))
        sides = (product(above), product(below))
        is_simple = all(
            each.binding >= Binding.RAISED and not is_tall(each.latex) for each in sides
        )
        return self._place == "exponent" and is_simple and not any("(" in x.latex for x in sides)

    def _power(self, base: Node, exponent: Node) -> Piece:
        with self._within("exponent"):
            raised = f"^{{{self._piece(exponent).latex}}}"
        if isinstance(base, Leaf) and isinstance(exponent, Decimal):
            name = type(base.expression).__name__
            if name in TRIGONOMETRIC:
                return self._call(FUNCTIONS[name] + raised, base.expression.args)
        return Piece(self._at_least(Binding.ATOM, base).latex + raised, Binding.RAISED)

    def _leaf(self, expression: sp.Basic) -> Piece:
        name = type(expression).__name__
        if expression in self._values:
            return _value(self._values[expression])
        if isinstance(expression, Rounded):
            return number_piece(Decimal(expression.name))
        if isinstance(expression, Constant):
            number, unit = _value(expression.value), unit_latex(str(expression.unit))
            binding = min(number.binding, Binding.SLASHED)
            joined = unit[1:] if unit.startswith("1/") else rf"\,{unit}"
            return Piece(number.latex + joined, binding) if unit else number
        if isinstance(expression, Variable):
            return symbol_piece(expression.latex)
        if isinstance(expression, sp.UnevaluatedExpr):
            return self._piece(self._layout.arrange(expression.args[0]))
        if isinstance(expression, sp.Float):
            return number_piece(Decimal(f"{float(expression):.15g}"))
        if isinstance(expression, sp.Abs):
            return Piece(rf"\left|{self._print(expression.args[0])}\right|", Binding.ATOM)
        if name in ("Max", "Min"):
            return self._call(FUNCTIONS[name], tuple(reading_order(expression.args)))
        if name == "log" and len(expression.args) == 2:
            return self._call(rf"\log_{{{self._print(expression.args[1])}}}", expression.args[:1])
        if name in BESSEL:
            order, argument = expression.args
            return self._call(f"{BESSEL[name]}_{{{self._print(order)}}}", (argument,))
        if name in ELLIPTIC:
            return self._call(ELLIPTIC[name], with_modulus(expression))
        if name in FUNCTIONS and len(expression.args) == 1:
            return self._call(FUNCTIONS[name], expression.args)
        printed = str(super()._print(expression))
        if isinstance(expression, sp.Piecewise | sp.Integral | sp.Limit | sp.Sum | sp.Product):
            return Piece(printed, Binding.SLASHED)
        return Piece(printed, binding_of(printed) if expression.is_Atom else Binding.COMPOUND)

    def _call(self, name: str, arguments: tuple[sp.Basic, ...]) -> Piece:
        inside = Piece(", ".join(map(self._print, arguments)), Binding.SUM)
        is_letter = arguments[0].is_Symbol and arguments[0] not in self._values
        if is_letter and binding_of(inside.latex) == Binding.ATOM and name[1:4] in TRIGONOMETRIC:
            return Piece(f"{name} {inside.latex}", Binding.COMPOUND)
        return Piece(name + bracketed(inside, nest=False).latex, Binding.COMPOUND)

    def _operand(self, expression: sp.Expr) -> str:
        return self._at_least(Binding.SLASHED, self._layout.arrange(expression)).latex

    def _differential(self, variable: sp.Expr, d: str = "d") -> str:
        name = latex(variable)
        return d + (name if binding_of(name) >= Binding.RAISED else f"({name})")

    def _print_Relational(self, statement: sp.Basic) -> str:
        sign = _RELATIONS[statement.rel_op]
        return f"{self._print(statement.lhs)} {sign} {self._print(statement.rhs)}"

    def _connected(self, word: str, statement: sp.Basic) -> str:
        parts = (
            bracketed(Piece(self._print(part), Binding.SUM)).latex
            if isinstance(part, sp.And | sp.Or)
            else self._print(part)
            for part in reading_order(statement.args)
        )
        return rf" \;\text{{{word}}}\; ".join(parts)

    def _print_And(self, statement: sp.And) -> str:
        links = chained(statement)
        if not links:
            return self._connected("and", statement)
        rest = (f"{_RELATIONS[each.rel_op]} {self._print(each.rhs)}" for each in links[1:])
        return " ".join([self._print(links[0]), *rest])

    def _print_Or(self, statement: sp.Or) -> str:
        return self._connected("or", statement)

    def _print_Piecewise(self, expression: sp.Piecewise) -> str:
        values = [self._print(value) for value, _ in expression.args]
        with self._within("fraction"):
            conditions = [
                r"\text{otherwise}" if each == sp.true else rf"\text{{if}}\; {self._print(each)}"
                for _, each in expression.args
            ]
        style, gap = (
            (r"\displaystyle ", r" \\[2.5ex] ") if any(map(is_tall, values)) else ("", r" \\ ")
        )
        rows = (f"{style}{value} & {when}" for value, when in zip(values, conditions, strict=True))
        return rf"\begin{{cases}} {gap.join(rows)} \end{{cases}}"

    def _print_Integral(self, integral: sp.Integral) -> str:
        values = self._values
        bound = {limit[0] for limit in integral.limits}
        self._values = {symbol: value for symbol, value in values.items() if symbol not in bound}
        printed = self._operand(integral.function)
        self._values = values
        for variable, *ends in integral.limits:
            marks = "_^"[2 - len(ends) :]
            with self._within("fraction"):
                limits = "".join(
                    f"{m}{{{self._print(e)}}}" for m, e in zip(marks, ends, strict=True)
                )
            printed = rf"\int{limits} {printed} \, {self._differential(variable)}"
        return printed

    def _print_Limit(self, limit: sp.Limit) -> str:
        function, variable, point, direction = limit.args
        side = "" if str(direction) == "+-" or point.is_infinite else f"^{{{direction}}}"
        end = self._layout.arrange(point)
        target = self._at_least(Binding.ATOM, end) if side else self._piece(end)
        return rf"\lim_{{{latex(variable)} \to {target.latex}{side}}} {self._operand(function)}"

    def _print_Sum(self, series: sp.Sum | sp.Product) -> str:
        sign = r"\sum" if isinstance(series, sp.Sum) else r"\prod"
        printed = self._operand(series.function)
        for index, low, high in series.limits:
            printed = (
                f"{sign}_{{{latex(index)}={self._print(low)}}}^{{{self._print(high)}}} {printed}"
            )
        return printed

    _print_Product = _print_Sum

    def _rate(self, operand: sp.Expr, counts: Sequence[tuple[sp.Expr, int]], d: str) -> str:
        below = r"\,".join(
            self._differential(variable, d) + ("" if count == 1 else f"^{{{count}}}")
            for variable, count in counts
        )
        order = sum(count for _, count in counts)
        above = d if order == 1 else f"{d.strip()}^{{{order}}}"
        function = self._piece(self._layout.arrange(operand))
        if operand.is_Symbol:
            return rf"\frac{{{above}{function.latex}}}{{{below}}}"
        return rf"\frac{{{above}}}{{{below}}}{bracketed(function).latex}"

    def _print_Derivative(self, derivative: sp.Derivative) -> str:
        return self._rate(derivative.expr, derivative.variable_count, "d")

    def _print_Partial(self, partial: Partial) -> str:
        counts = [(each, len(list(run))) for each, run in groupby(partial.variables)]
        rate = self._rate(partial.expr, counts, r"\partial ")
        held = ", ".join(map(latex, partial.held))
        return rf"\left({rate}\right)_{{{held}}}" if held else rate

    def _print_Primed(self, primed: Primed) -> str:
        operand = self._at_least(Binding.ATOM, self._layout.arrange(primed.expr))
        return operand.latex + "'" * int(primed.args[1])

    def _print_Dotted(self, dotted: Dotted) -> str:
        return rf"\{'d' * int(dotted.args[1])}ot{{{self._print(dotted.expr)}}}"

    def _print_At(self, at: At) -> str:
        pairs = (f"{latex(x)}={self._print(y)}" for x, y in zip(*at.args[1:], strict=True))
        return rf"\left.{self._operand(at.expr)}\right|_{{{', '.join(pairs)}}}"

    def _print_Differential(self, differential: Differential) -> str:
        operand = self._piece(self._layout.arrange(differential.expr))
        return "d" + (operand if operand.binding == Binding.ATOM else bracketed(operand)).latex


def _is_modest(piece: Piece) -> bool:
    return (
        not is_tall(piece.latex.replace(r"^{\frac", "")) and width(piece.latex) <= _WIDEST_SLASHED
    )


def _value(given: Any) -> Piece:
    """A number in a symbol's place: a decimal if it has a short one, rounded if it is long."""
    value = exact(given)
    decimal = exact_decimal(value) if value.is_Rational else None
    if decimal is not None and len(decimal.as_tuple().digits) <= _LONGEST_VALUE:
        return number_piece(decimal)
    if value.is_Rational and value.q > 1000:
        return number_piece(Decimal(str(value.evalf(6))).normalize())
    return _Printer(value, {})._piece(Layout(value).arrange(value))
