"""Print an expression as Python, operation for operation.

SymPy's own printers and `cse` rebuild the expression, which can undo a form chosen for stability.
This printer only reads the tree: every nested sum and product keeps its brackets.
"""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from enum import IntEnum
from fractions import Fraction
from typing import NamedTuple

import sympy as sp

from critical_energy.codegen.python.names import Vocabulary
from critical_energy.expressions.symbols import Constant, Variable
from critical_energy.support.errors import DerivationError

_FUNCTIONS = {
    **{name: name for name in ("exp", "log", "expm1", "log1p", "exprel", "logrel", "hypot")},
    **{name: name for name in ("sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sign")},
    **{name: name for name in ("sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "floor")},
    "Abs": "absolute",
    "Max": "maximum",
    "Min": "minimum",
    "ceiling": "ceil",
}
_RECIPROCALS = {
    "sec": "cos",
    "csc": "sin",
    "cot": "tan",
    "sech": "cosh",
    "csch": "sinh",
    "coth": "tanh",
}

# A repeated part gets a name if it is longer than the first; any part, if longer than the second.
_WORTH_A_NAME, _TOO_LONG = 16, 64


class Binding(IntEnum):
    COMPARISON = 0
    LOGIC = 1
    SUM = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


class Code(NamedTuple):
    text: str
    binding: Binding = Binding.ATOM

    def within(self, binding: Binding) -> str:
        """The text as an operand of something that binds as tightly as this."""
        return self.text if self.binding > binding else f"({self.text})"


class Printer:
    """Prints in one line, as for a message."""

    def __init__(self, names: Mapping[Variable, str], vocabulary: Vocabulary | None = None) -> None:
        self.names = names
        self.word = vocabulary or Vocabulary()

    def __call__(self, expression: sp.Basic) -> str:
        return self.code(expression).text

    def operand(self, expression: sp.Basic) -> Code:
        return self.code(expression)

    def code(self, expression: sp.Basic) -> Code:
        if isinstance(expression, Constant):
            return self.code(expression.value)
        if expression in self.names:
            return Code(self.names[expression])
        if isinstance(expression, sp.UnevaluatedExpr):
            return self.code(expression.args[0])
        if expression is sp.pi:
            return Code(self.word("pi"))
        if expression.is_number and not _is_product_of_roots(expression):
            return number(expression)
        if expression.is_Add:
            return self._sum(expression)
        if expression.is_Mul or (expression.is_Pow and _is_divisor(expression)):
            is_negative, product = self._product(expression)
            return _negated(product) if is_negative else product
        if expression.is_Pow:
            return self._power(*expression.args)
        if isinstance(expression, sp.Piecewise):
            return self._piecewise(expression.args)
        if expression.is_Relational:
            left, right = (self.operand(side).text for side in expression.args)
            return Code(f"{left} {expression.rel_op} {right}", Binding.COMPARISON)
        if isinstance(expression, sp.And | sp.Or | sp.Not):
            return self.logic(expression)
        return self._function(expression)

    def logic(self, expression: sp.Basic) -> Code:
        parts = sorted(self.operand(each) for each in expression.args)
        if isinstance(expression, sp.Not):
            return Code(f"not ({parts[0].text})", Binding.LOGIC)
        texts = (f"({text})" if binding == Binding.LOGIC else text for text, binding in parts)
        return Code(
            (" and " if isinstance(expression, sp.And) else " or ").join(texts), Binding.LOGIC
        )

    def _sum(self, expression: sp.Add) -> Code:
        """The terms in SymPy's order, except that a positive one leads."""
        terms = [self._product(term) for term in expression.args]
        leading = next((term for term in terms if not term[0]), terms[0])
        terms.remove(leading)
        text = _negated(leading[1]).text if leading[0] else leading[1].within(Binding.SUM)
        for is_negative, term in terms:
            text += f" {'-' if is_negative else '+'} {term.within(Binding.SUM)}"
        return Code(text, Binding.SUM)

    def _product(self, expression: sp.Expr) -> tuple[bool, Code]:
        """The sign and the rest. All divisors go below one line, for a division is slow."""
        coefficient, above, below = sp.S.One, [], []
        for factor in sorted(sp.Mul.make_args(expression), key=_place_in_product):
            if factor.is_Rational:
                coefficient *= factor
            elif factor.is_Pow and _is_divisor(factor):
                below.append(self._power(factor.base, -factor.exp))
            else:
                above.append(self.operand(factor))
        size = abs(coefficient)
        if _is_best_as_fraction(size) or (above and size.p == 1 and 1 < size.q < 10):
            below.insert(0, number(sp.Integer(size.q)))
            size = sp.Integer(size.p)
        if size != 1 or not above:
            above.insert(0, number(size))
        product = _joined(above)
        if below:
            start = product.text if len(above) > 1 else product.within(Binding.SUM)
            product = Code(f"{start} / {_joined(below).within(Binding.PRODUCT)}", Binding.PRODUCT)
        return bool(coefficient < 0), product

    def _power(self, base: sp.Expr, exponent: sp.Expr) -> Code:
        if exponent == 1:
            return self.operand(base)
        if exponent == sp.S.Half:
            return self._call("sqrt", [base])
        left, right = self.operand(base), self.operand(exponent)
        gap = "" if left.text.isidentifier() and right.binding == Binding.ATOM else " "
        text = f"{left.within(Binding.POWER)}{gap}**{gap}{right.within(Binding.POWER)}"
        return Code(text, Binding.POWER)

    def _piecewise(self, pieces: tuple[sp.Basic, ...]) -> Code:
        """Where no piece applies the value is NaN, which the runtime reports."""
        if not pieces:
            return Code(self.word("nan"))
        value, condition = pieces[0].args
        if condition is sp.true:
            return self.operand(value)
        if condition is sp.false:
            return self._piecewise(pieces[1:])
        parts = self.operand(condition), self.operand(value), self._piecewise(pieces[1:])
        return Code(f"{self.word('where')}({', '.join(part.text for part in parts)})")

    def _function(self, expression: sp.Basic) -> Code:
        name = type(expression).__name__
        if isinstance(expression, sp.core.function.AppliedUndef):
            raise DerivationError(f"the function {name} has no definition")
        if name in _FUNCTIONS:
            return self._call(_FUNCTIONS[name], expression.args)
        if name in _RECIPROCALS:
            return Code(
                f"1 / {self._call(_RECIPROCALS[name], expression.args).text}", Binding.PRODUCT
            )
        if isinstance(expression, sp.Heaviside):
            return self.code(expression.rewrite(sp.Piecewise))
        if isinstance(expression, sp.ITE):
            return self.code(expression.to_nnf())
        if expression.is_Symbol:
            raise DerivationError(f"{expression} is not one of the arguments")
        raise DerivationError(f"NumPy cannot compute {name}, in {expression}")

    def _call(self, name: str, operands: Iterable[sp.Basic]) -> Code:
        return Code(f"{self.word(name)}({', '.join(self.operand(each).text for each in operands)})")


class BodyPrinter(Printer):
    """Prints a function's body. Long and repeated parts are assigned to names, in `lines`."""

    def __init__(
        self, names: Mapping[Variable, str], vocabulary: Vocabulary, whole: Iterable[sp.Basic]
    ) -> None:
        super().__init__(names, vocabulary)
        self.lines: list[str] = []
        self._named: dict[str, Code] = {}
        self._uses: Counter[sp.Basic] = Counter()
        for expression in whole:
            self._count(expression)

    def operand(self, expression: sp.Basic) -> Code:
        code = self.code(expression)
        limit = _WORTH_A_NAME if self._uses[expression] > 1 else _TOO_LONG
        if len(code.text) <= limit or not expression.args:
            return code
        if code.text not in self._named:
            name = f"t{len(self._named) + 1}"
            while name in self.names.values():
                name += "_"
            self._named[code.text] = Code(name)
            self.lines.append(f"{name} = {code.text}")
        return self._named[code.text]

    def whole(self, expression: sp.Basic) -> str:
        """The expression, or its name if a condition has given it one."""
        code = self.code(expression)
        return self._named.get(code.text, code).text

    def logic(self, expression: sp.Basic) -> Code:
        parts = sorted(self.operand(each).within(Binding.POWER) for each in expression.args)
        if isinstance(expression, sp.Not):
            return Code(f"~{parts[0]}", Binding.LOGIC)
        return Code((" & " if isinstance(expression, sp.And) else " | ").join(parts), Binding.LOGIC)

    def _count(self, expression: sp.Basic) -> None:
        self._uses[expression] += 1
        if self._uses[expression] == 1:
            for part in expression.args:
                self._count(part)


def number(value: sp.Expr) -> Code:
    """A small whole number or fraction as it is; any other number as the nearest double."""
    if value.is_Integer and abs(value) < 10**7:
        return Code(str(value), Binding.SUM if value < 0 else Binding.ATOM)
    if value.is_Rational and _is_best_as_fraction(value):
        return Code(f"{value.p} / {value.q}", Binding.SUM if value < 0 else Binding.PRODUCT)
    if value is sp.nan:
        raise DerivationError("the formula holds an undefined number")
    approximation = value if value.is_Rational else value.evalf(40)
    if not approximation.is_real or not math.isfinite(double := float(approximation)):
        raise DerivationError(f"{value} is not a finite real number")
    return Code(repr(double), Binding.SUM if double < 0 else Binding.ATOM)


def _is_best_as_fraction(value: sp.Rational) -> bool:
    is_small = max(abs(value.p), value.q) < 10**7
    return is_small and Fraction(f"{float(value):.15g}") != Fraction(value.p, value.q)


def _place_in_product(factor: sp.Expr) -> int:
    """Numbers come first, then symbols, then the rest."""
    return 0 if factor.is_number or isinstance(factor, Constant) else 1 if factor.is_Symbol else 2


def _is_product_of_roots(value: sp.Expr) -> bool:
    """Whether a number such as sqrt(3)*pi/2 is best printed as written: nothing in it cancels."""
    if value.is_Mul:
        return all(each.is_Rational or _is_product_of_roots(each) for each in value.args)
    if value.is_Pow:
        is_positive = value.base is sp.pi or (value.base.is_Rational and value.base > 0)
        return bool(is_positive and (2 * value.exp).is_Integer)
    return value is sp.pi


def _is_divisor(power: sp.Pow) -> bool:
    return bool(power.exp.is_Rational and power.exp < 0)


def _joined(factors: list[Code]) -> Code:
    if len(factors) == 1:
        return factors[0]
    return Code(" * ".join(factor.within(Binding.PRODUCT) for factor in factors), Binding.PRODUCT)


def _negated(code: Code) -> Code:
    return Code(f"-{code.within(Binding.SUM)}", Binding.SUM)
