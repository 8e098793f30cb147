"""How an expression responds to a change of units."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce

import sympy as sp
from sympy.core.function import AppliedUndef

from critical_energy.expressions.operators import At, Differential, Dotted, Partial, Primed
from critical_energy.expressions.symbols import Constant, Rounded, Variable, without_constants
from critical_energy.expressions.units import Unit
from critical_energy.notation.text_printer import text
from critical_energy.proof.exponents import Exponents

_KEEP_THEIR_UNIT = (sp.Max, sp.Min, sp.Mod, sp.UnevaluatedExpr, sp.re, sp.conjugate)


class Mismatch(Exception):
    pass


@dataclass(frozen=True)
class Measure:
    """A number times `unit`, plus the logarithm of `shift`: ln a is a number plus ln(m).

    The exponents of `shift` hold what multiplies a logarithm. Where logarithms multiply each
    other, they hold the slope, which is enough to tell whether the units used matter.
    """

    unit: Unit = field(default_factory=Unit)
    shift: Unit = field(default_factory=Unit)


def is_bare_number(node: sp.Expr) -> bool:
    rounded = {each: each.value for each in node.atoms(Constant) if not each.unit}
    return bool(node.xreplace(rounded).is_number)


@dataclass(frozen=True)
class Measures:
    """Raises `Mismatch` at the first terms that disagree."""

    exponents: Exponents
    names: tuple[Unit, ...]  # of which an unknown unit is made
    fixed: Mapping[sp.Basic, sp.Expr]
    assumed: dict[sp.Basic, Measure] = field(default_factory=dict)
    of_numbers: tuple[Unit, ...] = ()  # those that a typed number may carry unwritten

    def check(self, statement: sp.Basic) -> None:
        if statement.is_Relational:
            self._alternatives(statement.args, statement)
        else:
            for part in statement.args:
                self.check(part)

    def unknown(self) -> Unit:
        return self.exponents.product_of(self.names)

    def of(self, node: sp.Expr) -> Measure:
        if node in self.assumed:
            return self.assumed[node]
        if isinstance(node, Variable) and node.unit:
            return Measure(node.unit.at(self.fixed) if node.unit.free_symbols else node.unit)
        if isinstance(node, AppliedUndef | Primed | Dotted):
            return self.assumed.setdefault(node, Measure(self.unknown(), self.unknown()))
        if not node.args or node.is_number:
            return Measure()
        if node.is_Add:
            return self._of_sum(node)
        if node.is_Mul:
            return self._of_product(node)
        if node.is_Pow or isinstance(node, sp.exp):
            return self._of_power(node, *(node.args if node.is_Pow else (sp.E, node.exp)))
        if isinstance(node, sp.Piecewise):
            return self._of_pieces(node)
        if isinstance(node, sp.Derivative | Partial | Differential):
            return self._of_derivative(node)
        if isinstance(node, sp.Integral | sp.Sum | sp.Product):
            return self._of_accumulation(node)
        if isinstance(node, sp.Limit | sp.Subs | At):
            return self._of_value_at(node)
        return self._of_function(node)

    def _of_function(self, node: sp.Expr) -> Measure:
        if isinstance(node, sp.log) and len(node.args) == 2:
            return self.of(sp.log(node.args[0]) / sp.log(node.args[1]))
        if isinstance(node, sp.log):
            inner = self.of(node.args[0])
            return Measure(shift=inner.unit * self._times(inner.shift, 1 / node.args[0]))
        if isinstance(node, sp.Abs):
            inner = self.of(node.args[0])
            return replace(inner, shift=self._times(inner.shift, node / node.args[0]))
        if isinstance(node, _KEEP_THEIR_UNIT):
            return self._alternatives(node.args)
        if isinstance(node, sp.sign | sp.Heaviside | sp.atan2):
            self._alternatives(node.args[: 2 if isinstance(node, sp.atan2) else 1])
            return Measure()
        for argument in node.args:
            measure = self.of(argument)
            if not all(map(self.exponents.is_pure, (measure.unit, measure.shift))):
                described = self._described(argument, measure)
                raise Mismatch(
                    f"the argument of {node.func.__name__}, {described}, but must be dimensionless"
                )
        return Measure()

    def _of_number(self) -> Unit:
        return self.exponents.product_of(self.of_numbers)

    def _of_sum(self, node: sp.Add) -> Measure:
        terms = [
            (x, Measure(self._of_number(), self._of_number()) if is_bare_number(x) else self.of(x))
            for x in node.args
            if x != 0 and not x.is_infinite
        ]
        return Measure(self._common(terms), _product(each.shift for _, each in terms))

    def _of_product(self, node: sp.Mul) -> Measure:
        factors = list(map(self.of, node.args))
        shifts = (
            self._times(each.shift, sp.Mul(*node.args[:at], *node.args[at + 1 :]))
            for at, each in enumerate(factors)
            if each.shift
        )
        unit = _product(each.unit for each in factors)
        if self.of_numbers and any(is_bare_number(each) and each != -1 for each in node.args):
            unit *= self._of_number()
        return Measure(unit, _product(shifts))

    def _of_power(self, node: sp.Expr, base: sp.Expr, exponent: sp.Expr) -> Measure:
        below, above = self.of(base), self.of(exponent)
        if not self.exponents.is_pure(above.unit):
            role = "the exponent" if node.is_Pow else "the argument of exp,"
            raise Mismatch(f"{role} {self._described(exponent, above)}, but must be dimensionless")
        # In a^(1/3) ≈ a^0.33 the digits are rounded, and the values say whether rightly.
        power = exponent.xreplace({x: self.exponents.unknown() for x in exponent.atoms(Rounded)})
        unit = self._times(below.unit, power)
        if above.shift:
            unit *= self._times(above.shift, sp.log(base))
        return Measure(unit, below.shift and self._times(below.shift, exponent * node / base))

    def _of_derivative(self, node: sp.Expr) -> Measure:
        if isinstance(node, sp.Derivative):
            counts = list(node.variable_count)
        else:
            counts = [(each, 1) for each in getattr(node, "variables", ())]
        inner = self.of(node.expr)
        unit = inner.unit / _product(self._times(self.of(x).unit, sp.S(n)) for x, n in counts)
        # A constant shift has no slope. The slope of a^m in m has the factor ln a.
        varying = inner.shift.free_symbols | (inner.unit.free_symbols & {x for x, _ in counts})
        return Measure(unit, self.unknown() if varying else Unit())

    def _of_accumulation(self, node: sp.Expr) -> Measure:
        variable, *ends = node.limits[-1]
        function = node.func(*node.args[:-1]) if len(node.limits) > 1 else node.function
        is_integral = isinstance(node, sp.Integral)
        inside, loose = self._binding(variable, ends) if is_integral else (self, Unit())
        inner = inside.of(function)
        if variable in inner.unit.free_symbols:
            return Measure(self.unknown(), self.unknown())
        if isinstance(node, sp.Product):
            unit = self._times(inner.unit, ends[1] - ends[0] + 1)
        else:
            unit = inner.unit * loose * (inside.of(variable).unit if is_integral else Unit())
        # The constant of an indefinite integral takes up the ln(m) of ∫ da/a = ln a.
        return Measure(unit, self.unknown() if inner.shift or loose or len(ends) < 2 else Unit())

    def _of_value_at(self, node: sp.Expr) -> Measure:
        is_limit = isinstance(node, sp.Limit)
        places = [node.args[1:3]] if is_limit else zip(*node.args[1:3], strict=True)
        inside, loose = self, Unit()
        for variable, value in places:
            inside, more = inside._binding(variable, [value])
            loose *= more
            if not value.is_infinite:
                inside = replace(inside, fixed={**inside.fixed, variable: value})
        inner = inside.of(node.args[0])
        if (set(node.args[0].free_symbols) - node.free_symbols) & inner.unit.free_symbols:
            return Measure(self.unknown(), self.unknown())
        return Measure(inner.unit * loose, self.unknown() if inner.shift or loose else Unit())

    def _binding(self, variable: sp.Expr, values: Sequence[sp.Expr]) -> tuple["Measures", Unit]:
        """The measures within an operator, and the unit that a bare limit leaves unwritten.

        A bound variable needs no unit of its own: it takes that of its limits or its neighbours.
        """
        inside = replace(self, fixed={x: y for x, y in self.fixed.items() if x != variable})
        if values and variable not in self.assumed and not getattr(variable, "unit", None):
            inside = replace(inside, assumed=self.assumed | {variable: Measure(self.unknown())})
        own = inside.of(variable)
        limits = [x for x in values if x != 0 and not x.is_infinite]
        numbers = list(filter(is_bare_number, limits))
        self._common([*((x, self.of(x)) for x in limits if x not in numbers), (variable, own)])
        return inside, self.exponents.product_of([self.of(variable).unit] if numbers else [])

    def _of_pieces(self, node: sp.Piecewise) -> Measure:
        """A piece for a single exponent must match the general one there."""
        pieces = []
        excluded: dict[sp.Basic, sp.Expr] = {}
        for value, condition in node.args:
            self.check(condition)
            there = excluded | _one_value(condition)
            excluded = excluded | _one_value(sp.Not(condition))
            if not is_bare_number(value):
                pieces.append((value, there))
        if not pieces:
            return Measure(self.unknown() if any(x != 0 for x, _ in node.args) else Unit())
        general = min(reversed(pieces), key=lambda each: len(each[1]))[0]
        measure, is_shifted = self.of(general), False
        for value, there in pieces:
            own = replace(self, fixed={**self.fixed, **there}).of(value)
            expected = Measure(_tidy(measure.unit).at(there))
            self._common([(value, own), (general, expected)])
            is_shifted |= bool(own.shift) and not self.exponents.is_pure(own.shift)
        return Measure(measure.unit, self.unknown() if is_shifted else Unit())

    def _alternatives(self, parts: Iterable[sp.Expr], *statement: sp.Basic) -> Measure:
        """Things that are compared. One that is a bare number takes the unit of the others."""
        terms = [(x, self.of(x)) for x in parts if not is_bare_number(x) and not x.is_infinite]
        self._common(terms)
        for term, measure in terms[1:]:
            shift = measure.shift / terms[0][1].shift
            # m = lg(v/C)/lg K is free of the units where it holds, and only there.
            is_curved = any(x.free_symbols for _, y in shift.powers for x in y.atoms(sp.log))
            if not self.exponents.is_pure(shift, statement if is_curved else ()):
                raise Mismatch(self._contrast(terms[0], (term, measure)))
        return terms[0][1] if terms else Measure()

    def _common(self, terms: Sequence[tuple[sp.Expr, Measure]]) -> Unit:
        for term, measure in terms[1:]:
            if not self.exponents.is_pure(measure.unit / terms[0][1].unit):
                raise Mismatch(self._contrast(terms[0], (term, measure)))
        return terms[0][1].unit if terms else Unit()

    def _times(self, unit: Unit, factor: sp.Expr) -> Unit:
        return unit ** without_constants(factor).xreplace(self.fixed) if unit else unit

    def _contrast(self, *terms: tuple[sp.Expr, Measure]) -> str:
        return ", but ".join(self._described(*each) for each in terms)

    def _described(self, term: sp.Expr, measure: Measure) -> str:
        unit, shift = map(self.exponents.known, (measure.unit, measure.shift))
        if unit or not shift:
            return f"{text(term)} is {f'in {unit}' if unit else 'dimensionless'}"
        inside = (self.exponents.known(self.of(x).shift) for x in sp.ordered(term.atoms(sp.log)))
        names = " and ".join(dict.fromkeys(map(str, filter(None, inside)))) or str(shift)
        return f"{text(term)} holds the logarithm of a quantity in {names}"


def _product(units: Iterable[Unit]) -> Unit:
    return reduce(Unit.__mul__, filter(None, units), Unit())


def _tidy(unit: Unit) -> Unit:
    return Unit((name, sp.cancel(power)) for name, power in unit.powers)


def _one_value(condition: sp.Basic) -> dict[sp.Basic, sp.Expr]:
    is_one_value = isinstance(condition, sp.Eq) and condition.lhs.is_Symbol
    return {condition.lhs: condition.rhs} if is_one_value else {}
