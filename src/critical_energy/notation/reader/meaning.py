"""Build SymPy expressions from `Node`s.

SymPy simplifies as it builds: the square of a root of x becomes x, though the root is not real
for negative x. So the builder also keeps each part that may have no value.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

import sympy as sp

from critical_energy.expressions.conditions import provided
from critical_energy.expressions.operators import (
    At,
    Differential,
    Dotted,
    Partial,
    Primed,
    Provided,
    whole_power,
)
from critical_energy.expressions.symbols import Variable, constant, rounded_number, symbol
from critical_energy.expressions.units import Unit
from critical_energy.notation.reader import angles, sizes
from critical_energy.notation.reader import vocabulary as words
from critical_energy.notation.reader.echo import text_of
from critical_energy.notation.reader.held import held_number, held_quantity
from critical_energy.notation.reader.node import Node
from critical_energy.notation.reader.piecewise import are_disjoint
from critical_energy.notation.reader.quantities import PERCENT, is_angle
from critical_energy.notation.reader.refusal import LatexError

SIGN = symbol("sign", r"\pm", "the upper or the lower sign", range="{-1, 1}")
COMPARISONS = {"=": sp.Eq, "!=": sp.Ne, "<": sp.Lt, "<=": sp.Le, ">": sp.Gt, ">=": sp.Ge}

_CONSTANTS = {"pi": sp.pi, "e": sp.E}
_ANY = "(-inf, inf)"
_FUNCTIONS = words.FUNCTIONS | words.OTHER_FUNCTIONS
# `provided` cannot tell where these have a value.
_OPAQUE: tuple[type, ...] = (sp.Integral, sp.Sum, sp.Product, sp.Limit, sp.Derivative, Partial, At)
_OPAQUE += (sp.gamma, sp.beta, sp.factorial, sp.elliptic_k, sp.elliptic_e, sp.elliptic_f)
_OPAQUE += (sp.besselj, sp.bessely, sp.besseli, sp.besselk)


@dataclass(frozen=True)
class Builder:
    """With `holds_numbers`, SymPy cannot fold the arithmetic: each number is a one-valued symbol.

    `doubts` collects what has two meanings in print. `is_contrary` takes the other one.
    """

    holds_numbers: bool = False
    rounds: bool = False
    is_contrary: bool = False
    uses_degrees: bool = False
    sign: sp.Expr = SIGN
    units: Mapping[Unit, Unit] = field(default_factory=dict)
    doubts: list[str] = field(default_factory=list)
    overrun: set[Variable] = field(default_factory=set)  # sent to a sign that its range excludes
    bound: Mapping[Variable, Variable] = field(default_factory=dict)
    indices: frozenset[Variable] = frozenset()
    parts: list[sp.Expr] = field(default_factory=list)

    def whole(self, node: Node) -> sp.Expr:
        """The value, provided that each of its parts has one."""
        inner = replace(self, parts=[])
        return with_parts(inner.build(node), inner.parts)

    def build(self, node: Node) -> sp.Expr:
        value = self._operator(node)
        value = self._operation(node) if value is None else self._kept(value)
        sizes.check_value(node, value)
        return value

    @property
    def _exact(self) -> "Builder":
        return replace(self, holds_numbers=False, rounds=False)

    def _kept(self, part: sp.Expr) -> sp.Expr:
        self.parts.append(part)
        return part

    def _keep_functions_in(self, arguments: Sequence[Node]) -> None:
        """U(a,P) varies through P(a), even in a claim that never shows P."""
        inner = (x for each in arguments for x in each.walk() if x.kind == "symbol" and x.children)
        self.parts.extend(self._symbol(each.value) for each in inner)

    def _operation(self, node: Node) -> sp.Expr:
        match node.kind:
            case "list":
                raise LatexError(
                    "a list in brackets must be part of a declared symbol", node.position
                )
            case "number":
                return self._number(text_of(node))
            case "nothing":
                return sp.S.One
            case "symbol":
                self._keep_functions_in(node.children)
                return self._symbol(node.value)
            case "constant" if node.value in _CONSTANTS:
                return _CONSTANTS[node.value]
            case "constant":
                raise LatexError("infinity can only be an end or a limit", node.position)
            case "scaled" | "quantity":
                return self._quantity(node)
        first, *others = node.children
        is_raised = node.kind in ("power", "root")
        parts = [self.build(first), *map((self._exact if is_raised else self).build, others)]
        match node.kind:
            case "sum":
                return sp.Add(*parts)
            case "negative":
                return -parts[0]
            case "either":
                return (self.sign if node.value == "±" else -self.sign) * parts[0]
            case "product":
                return sp.Mul(*parts)
            case "reciprocal":
                return self._reciprocal(first, parts[0])
            case "fraction":
                return parts[0] * self._reciprocal(others[0], parts[1])
            case "power":
                return self._power(node, *parts)
            case "root":
                return self._root(node, *parts)
            case "absolute":
                return sp.Abs(parts[0])
        return parts[0]

    def _number(self, digits: str) -> sp.Expr:
        if self.holds_numbers and Fraction(digits) not in (0, 1):
            return held_number(digits)
        if self.rounds and "." in digits:
            return rounded_number(digits)
        return sp.Rational(Fraction(digits))

    def _symbol(self, declared: Variable) -> Variable:
        return self.bound.get(declared, declared)

    def _quantity(self, node: Node) -> sp.Expr:
        unit = {"percent": PERCENT, "degrees": angles.DEGREE}.get(node.value, node.value)
        if is_angle(unit):
            target = angles.DEGREE if self.uses_degrees else Unit()
            factor = angles.size_of(unit) / angles.size_of(target)
        else:
            target = self.units.get(unit, Unit())
            factor = unit.in_terms_of(target)
            is_held = self.holds_numbers and target and node.children[0].kind == "number"
            if is_held and (held := held_quantity(text_of(node.children[0]), unit, target)):
                return held
        number = self.build(node.children[0])
        if not target or number == 0:
            return number * factor
        if number.is_Rational and number > 0:
            return constant(number * factor, target)
        return number * constant(factor, target)

    def _reciprocal(self, node: Node, divisor: sp.Expr) -> sp.Expr:
        if divisor.is_zero:
            raise LatexError("division by zero", node.position)
        return self._kept(1 / divisor)

    def _power(self, node: Node, base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
        sizes.check_power(node, base, exponent)
        whole = {each: sp.Dummy(integer=True) for each in self.indices}
        if base.is_number and base.is_nonzero and exponent.xreplace(whole).is_integer:
            return base**exponent
        return self._kept(whole_power(base, exponent))

    def _root(self, node: Node, radicand: sp.Expr, index: sp.Expr = sp.S(2)) -> sp.Expr:  # noqa: B008
        exponent = self._reciprocal(node.children[-1], index)
        if index.is_odd and not radicand.is_nonnegative:
            return sp.sign(radicand) * self._power(node, sp.Abs(radicand), exponent)
        return self._power(node, radicand, exponent)

    def _operator(self, node: Node) -> sp.Expr | None:
        match node.kind:
            case "call":
                return self._call(node)
            case "factorial":
                sizes.check_argument(node, argument := self._exact.build(node.children[0]))
                return sp.factorial(argument)
            case "primed" | "dotted":
                kind = Primed if node.kind == "primed" else Dotted
                return kind(self.whole(node.children[0]), node.value)
            case "derivative":
                operand = self.whole(node.children[0])
                variables, held = (tuple(map(self._symbol, node.value[at])) for at in (0, 2))
                if not node.value.is_partial:
                    return sp.Derivative(operand, *variables)
                measures = (Partial(self.whole(x), variables, held) for x in node.children[1:])
                return Partial(operand, variables, held) / sp.Mul(*measures)
            case "integral" | "series":
                return self._integral_or_series(node)
            case "limit":
                return self._limit(node)
            case "at":
                return self._at(node.children[0], node.value, node.children[1:])
            case "between":
                operand, low, high = node.children
                variable = (Node("symbol", node.position, value=node.value[0]),)
                return self._at(operand, variable, [high]) - self._at(operand, variable, [low])
            case "cases":
                return self._cases(node)
        return None

    def _call(self, node: Node) -> sp.Expr:
        name = node.value
        if name == "d":
            return Differential(self.whole(node.children[0]))
        builder = self._exact if name in words.OTHER_FUNCTIONS else self
        arguments = [builder.build(each) for each in node.children]
        if name in ("exp", *words.HYPERBOLIC):
            sizes.check_power(node, sp.E, arguments[0])
        elif name in ("gamma", "beta", "binomial"):
            for each in arguments:
                sizes.check_argument(node, each)
        elif name in words.CIRCULAR:
            arguments = [angles.in_radians(arguments[0], node.children[0].position)]
        try:
            value = _FUNCTIONS[name](*arguments)
            if name == "arccot" and not arguments[0].is_nonnegative:
                self.doubts.append("whether arccot of a negative number is positive")
                value -= sp.Piecewise((sp.pi * int(self.is_contrary), arguments[0] < 0), (0, True))
        except (ValueError, TypeError):
            raise LatexError(f"an argument of {name} is not real", node.position) from None
        return value

    def _visit(self, declared: Variable, *points: sp.Expr) -> None:
        sign = 1 if declared.is_nonnegative else -1 if declared.is_nonpositive else 0
        if any((sign * each).is_extended_negative for each in points):
            self.overrun.add(declared)

    def _running(self, declared: Variable, allowed: str) -> tuple[Variable, "Builder"]:
        """A stand-in. The declared range would let SymPy drop the bars of |x| from -1 to 1."""
        running = symbol(declared.name, declared.latex, unit=declared.unit, range=allowed)
        return running, replace(self, holds_numbers=False, bound={**self.bound, declared: running})

    def _integral_or_series(self, node: Node) -> sp.Expr:
        body, declared = node.children[0], node.value[0]
        if len(node.children) == 1:
            return sp.Integral(self.whole(body), self._symbol(declared))
        low, high = map(self._end, node.children[1:])
        self._visit(declared, low, high)
        if node.kind == "integral":
            never_negative = low.is_extended_nonnegative and high.is_extended_nonnegative
            running, inner = self._running(declared, "(0, inf)" if never_negative else _ANY)
            return sp.Integral(inner.whole(body), (running, low, high))
        if any(end.is_number and not (end.is_Integer or end.is_infinite) for end in (low, high)):
            raise LatexError("an index runs between whole numbers", node.children[1].position)
        if (high - low + 1).is_extended_negative:
            raise LatexError("the upper limit is below the lower", node.children[2].position)
        allowed = "(0, inf)" if low.is_positive else "[0, inf)" if low.is_nonnegative else _ANY
        running, inner = self._running(declared, allowed)
        summand = replace(inner, indices=self.indices | {running}).whole(body)
        return (sp.Sum if node.value[1] == "sum" else sp.Product)(summand, (running, low, high))

    def _limit(self, node: Node) -> sp.Expr:
        """At an end of its range, the variable can come from one side only."""
        (body, target), (declared, side) = node.children, node.value
        if target.holds("symbol", declared):
            raise LatexError(f"{declared.latex} cannot tend to itself", target.position)
        self._visit(declared, point := self._end(target))
        side = side or {declared.range.low: "+", declared.range.high: "-"}.get(point, "+-")
        is_positive = point.is_extended_positive or (point.is_nonnegative and side == "+")
        running, inner = self._running(declared, "(0, inf)" if is_positive else _ANY)
        return sp.Limit(inner.whole(body), running, point, side)

    def _at(self, body: Node, variables: Sequence[Node], values: Sequence[Node]) -> sp.Expr:
        names = [each.value for each in variables if each.kind == "symbol"]
        free = replace(self, bound={x: y for x, y in self.bound.items() if x not in names})
        operand, own = free.whole(body), [free._exact.build(each) for each in variables]
        ends = zip(own, values, strict=True)
        points = [angles.as_value_of(x, self._end(end), end.position) for x, end in ends]
        for index, (declared, point) in enumerate(zip(own, points, strict=True)):
            if declared in names and not _has_sign_of(point, declared):
                self._visit(declared, point)
                running, inner = free._running(declared, _ANY)
                if (wider := inner.whole(body)) != operand.xreplace({declared: running}):
                    free, operand, own[index] = inner, wider, running
        return self._kept(At(operand, own, points))

    def _end(self, node: Node) -> sp.Expr:
        unsigned = node.children[0] if node.kind in ("negative", "either") else node
        if unsigned.kind == "constant" and unsigned.value == "inf":
            if node.kind == "either":
                raise LatexError("give each infinity a claim of its own", node.position)
            return sp.oo if unsigned is node else -sp.oo
        return self._exact.build(node)

    def _cases(self, node: Node) -> sp.Expr:
        """SymPy takes the first case that applies."""
        values, conditions = node.children[::2], node.children[1::2]
        rows = [
            (self.whole(x), self._condition(y)) for x, y in zip(values, conditions, strict=True)
        ]
        count = len(rows) - (conditions[-1].kind == "otherwise")
        if not are_disjoint([condition for _, condition in rows[:count]]):
            self.doubts.append("which case is taken where two apply")
            rows[:count] = rows[:count][::-1] if self.is_contrary else rows[:count]
        return sp.Piecewise(*rows, evaluate=False)

    def _condition(self, node: Node) -> sp.Basic:
        if node.kind != "relation":
            return (sp.Or if node.kind == "or" else sp.And)(*map(self._condition, node.children))
        sides = angles.in_degrees(list(map(self._exact.build, node.children)), node.position)
        if any(each.is_extended_real is False for each in sides):
            raise LatexError("a side of this condition is not real", node.position)
        return COMPARISONS[node.value](*sides, evaluate=False)


def with_parts(value: sp.Expr, parts: Sequence[sp.Expr]) -> sp.Expr:
    """An integral that cancels must still exist, and a function's argument must be known."""
    lost = (x for x in parts if (isinstance(x, _OPAQUE) or _is_a_function(x)) and not value.has(x))
    guarded = provided(value, parts)
    kept = guarded.args[1:] if guarded is not value else ()
    kept = tuple(dict.fromkeys([*kept, *lost]))
    return Provided(value, *kept) if kept else value


def _is_a_function(part: sp.Expr) -> bool:
    return isinstance(part, Variable) and part.latex.endswith(")")


def _has_sign_of(point: sp.Expr, declared: Variable) -> bool:
    return all(
        getattr(point, f"is_extended_{x}") for x in declared.range.assumptions() if x != "real"
    )
