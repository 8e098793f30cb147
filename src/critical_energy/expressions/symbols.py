"""Symbols that know their meaning, their LaTeX, their unit and their range."""

import itertools
import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, NamedTuple

import sympy as sp

from critical_energy.expressions.ranges import Range
from critical_energy.expressions.units import Unit
from critical_energy.support.errors import DerivationError

_declarations = itertools.count()


class _Declaration(NamedTuple):
    name: str
    latex: str
    meaning: str
    unit: Unit
    range: Range
    example: sp.Expr | None
    position: tuple[str, int]


class Variable(sp.Symbol):
    """A SymPy symbol made by `symbol`. Two that differ in any attribute are different symbols.

    `position` orders symbols as they were declared, which is the order in which they are printed.
    """

    __slots__ = ("_key", "example", "latex", "meaning", "position", "range", "unit")
    name: str
    latex: str
    meaning: str
    unit: Unit
    range: Range
    example: sp.Expr | None
    position: tuple[str, int]
    _key: tuple[Any, ...]

    def __new__(cls, declared: _Declaration) -> "Variable":
        self: Variable = sp.Symbol.__xnew__(cls, declared.name, **declared.range.assumptions())
        for attribute, value in declared._asdict().items():
            setattr(self, attribute, value)
        # SymPy's cache hands back any equal object, so equality must cover every attribute.
        self._key = (*map(str, declared[:-1]), *declared.position)
        return self

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (_Declaration(*(getattr(self, field) for field in _Declaration._fields)),), {}

    def _hashable_content(self) -> tuple[Any, ...]:
        return self._key

    def _latex(self, printer: Any) -> str:
        return self.latex


# SymPy's code printers go by a class's name, and have a Variable of their own.
Variable.__name__ = "DeclaredSymbol"


class Constant(Variable):
    """A number with a unit, made by `constant`. Only the dimension check sees it as a symbol."""

    __slots__ = ()

    @property
    def value(self) -> sp.Expr:
        return self.example


class Rounded(Constant):
    """A decimal beside ≈. Its name is its digits as printed, which say how exact it is."""

    __slots__ = ()


def symbol(
    name: str,
    latex: str | None = None,
    meaning: str = "",
    *,
    unit: str | Unit = "",
    range: str = "(-inf, inf)",
    example: float | str | sp.Expr | None = None,
) -> Variable:
    """Declare a real quantity.

    `name` is its name as a function's argument. `example` is a typical value: documentation uses
    it, and sampling starts from it.
    """
    allowed = Range.parse(range)
    typical = None if example is None else exact(example)
    if typical is not None and typical not in allowed:
        raise DerivationError(f"the example {example} of {name} is outside its range {allowed}")
    latex = sp.latex(sp.Symbol(name)) if latex is None else latex
    return Variable(
        _Declaration(name, latex, meaning, _as_unit(unit), allowed, typical, _position())
    )


def constant(value: float | str | sp.Expr, unit: str | Unit) -> Constant:
    """A number that carries a unit, such as `constant("5.5", "MPa*m^0.5")`.

    Its `latex` is the bare number; printers add the unit.
    """
    number = exact(value)
    text = f"{float(number):.15g}"
    only = Range(number, number, True, True, (number,))
    return Constant(_Declaration(text, text, "", _as_unit(unit), only, number, ("", 0)))


def rounded_number(digits: str) -> Rounded:
    number = exact(digits)
    only = Range(number, number, True, True, (number,))
    return Rounded(_Declaration(digits, digits, "", Unit(), only, number, ("", 0)))


def exact(value: Any) -> sp.Basic:
    """Turn a number, a decimal string or an expression into SymPy, with every decimal rational."""
    if isinstance(value, str):
        try:
            fraction = Fraction(value.replace("−", "-"))
        except (ValueError, ZeroDivisionError) as error:
            raise DerivationError(f"{value!r} is not a number") from error
        return sp.Rational(fraction.numerator, fraction.denominator)
    try:
        expression = sp.sympify(value, strict=True)
    except sp.SympifyError as error:
        raise DerivationError(f"expected a number or an expression, not {value!r}") from error
    decimals = {number: _meant_by(number) for number in expression.atoms(sp.Float)}
    return replaced(expression, decimals) if decimals else expression


def replaced(expression: sp.Basic, replacements: dict[sp.Basic, sp.Basic]) -> sp.Basic:
    """Replace all at once, and leave a comparison standing even if it becomes plainly true."""
    if expression.is_Relational:
        sides = (replaced(side, replacements) for side in expression.args)
        return expression.func(*sides, evaluate=False)
    if expression.has(sp.Derivative, sp.Integral, sp.Limit, sp.Sum):
        return expression.subs(replacements, simultaneous=True)
    return expression.xreplace(replacements)


def rebuilt(
    node: sp.Basic, change: Callable[[sp.Basic, list[sp.Basic]], sp.Basic | None]
) -> sp.Basic:
    """From the leaves up. `change` gets each node as it was, with its parts as they now are."""
    parts = [rebuilt(each, change) for each in node.args]
    changed = change(node, parts)
    return with_parts(node, parts) if changed is None else changed


def with_parts(node: sp.Basic, parts: list[sp.Basic]) -> sp.Basic:
    if all(new is old for new, old in zip(parts, node.args, strict=True)):
        return node
    return node.func(*parts, evaluate=False) if node.is_Relational else node.func(*parts)


def without_constants(expression: sp.Basic) -> sp.Basic:
    """Put each constant's bare number in its place."""
    values = {each: each.value for each in expression.atoms(Constant)}
    return replaced(expression, values) if values else expression


def variables_in(expressions: Iterable[sp.Basic]) -> tuple[Variable, ...]:
    """The free variables, constants apart, in the order of their declaration."""
    found = {each for expression in expressions for each in expression.free_symbols}
    undeclared = sorted(each.name for each in found if not isinstance(each, Variable))
    if undeclared:
        raise DerivationError(f"{undeclared[0]} has no range or unit: declare it with symbol()")
    variables = (each for each in found if not isinstance(each, Constant))
    return tuple(sorted(variables, key=lambda each: (each.position, each.name)))


def _as_unit(unit: str | Unit) -> Unit:
    return unit if isinstance(unit, Unit) else Unit(unit)


def _position() -> tuple[str, int]:
    # The count depends on the order of imports, but the order within one module does not.
    return sys._getframe(2).f_globals.get("__name__", ""), next(_declarations)


def _meant_by(number: sp.Float) -> sp.Rational:
    """The decimal that was typed, or the small fraction, such as 1/3, that Python rounded."""
    decimal = Fraction(f"{float(number):.15g}")
    simple = decimal.limit_denominator(1000)
    meant = simple if float(simple) == float(number) else decimal
    return sp.Rational(meant.numerator, meant.denominator)
