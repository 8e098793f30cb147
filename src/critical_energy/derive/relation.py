"""A relation knows how it was derived: its steps, its conditions and the postulates under it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias

import sympy as sp

from critical_energy.derive.obligations import Obligation, limit_in, of_an_integral
from critical_energy.expressions import calculus
from critical_energy.expressions.conditions import (
    Eq,
    Ne,
    as_conditions,
    definedness,
    flattened,
    is_singular,
    substituted,
    within,
)
from critical_energy.expressions.symbols import (
    Variable,
    constant,
    exact,
    replaced,
    variables_in,
)
from critical_energy.notation.latex.printer import latex
from critical_energy.notation.text_printer import text
from critical_energy.proof.roots import chosen_root
from critical_energy.proof.signs.inference import Signs
from critical_energy.proof.tidying import tidied
from critical_energy.support.errors import DerivationError, EmptyDomainError

Conditions: TypeAlias = sp.Basic | Iterable[sp.Basic]


class Postulate(NamedTuple):
    title: str
    kind: str
    source: str
    statement: sp.Basic


class Step(NamedTuple):
    action: str  # with {} for each subject
    subjects: tuple[Any, ...]
    because: str
    result: sp.Basic
    obligations: tuple[Obligation, ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class Relation:
    """Start one with `postulate`, `definition` or `empirical_law`. Each step returns a new one."""

    statement: sp.Basic
    conditions: tuple[sp.Basic, ...] = ()
    steps: tuple[Step, ...] = ()
    postulates: tuple[Postulate, ...] = ()
    title: str = ""
    # What was put in for symbols, which units may still hold in their exponents.
    fixed: Mapping[Variable, sp.Expr] = field(default_factory=dict)

    @property
    def lhs(self) -> sp.Expr:
        return self.statement.lhs

    @property
    def rhs(self) -> sp.Expr:
        return self.statement.rhs

    def substitute(self, values: Mapping[Variable, Any], *, because: str = "") -> "Relation":
        """Put expressions in place of symbols, all at once. Their ranges become conditions."""
        return self._replacing("substitute", values, because)

    def specialise(self, values: Mapping[Variable, Any], *, because: str = "") -> "Relation":
        """Take a particular case. It is `substitute` under the name that a reader expects."""
        return self._replacing("take the case", values, because)

    def using(self, *others: "Relation", because: str = "") -> "Relation":
        """Eliminate, in turn, the symbol that each of the other relations gives."""
        result = self
        for other in others:
            if not isinstance(other.statement, sp.Eq) or not isinstance(other.lhs, Variable):
                raise DerivationError(f"cannot use {other!r}: solve it for a symbol first")
            merged = replace(
                result,
                conditions=flattened([*other.conditions, *result.conditions]),
                steps=tuple(dict.fromkeys([*result.steps, *other.steps])),
                postulates=tuple(dict.fromkeys([*result.postulates, *other.postulates])),
                fixed={**other.fixed, **result.fixed},
            )
            reason = because or other.title
            result = merged._replacing("use", {other.lhs: other.rhs}, reason)
        return result

    def assuming(self, *conditions: sp.Basic, because: str = "") -> "Relation":
        """Narrow the relation to where the conditions hold."""
        added = as_conditions(conditions)
        step = Step("assume " + ", ".join(["{}"] * len(added)), added, because, self.statement)
        return self._after(step, [*self.conditions, *added])

    def solve_for(
        self, variable: Variable, *, choose: Conditions = (), because: str = ""
    ) -> "Relation":
        """Solve the equation. Where it has several roots, `choose` states which is meant."""
        choice = as_conditions(choose)
        root, conditions = chosen_root(
            self._equation("solve"), variable, [*self.conditions, *choice]
        )
        result = Eq(variable, root)
        action = "solve for {}" + "".join(", taking the root with {}" for _ in choice)
        check = Obligation(self.statement, (result, *conditions))
        return self._after(Step(action, (variable, *choice), because, result, (check,)), conditions)

    def rewrite(self, form: Any, *, because: str = "") -> "Relation":
        """Give the right side another form, or apply a function such as `sympy.factor` to it."""
        is_function = callable(form) and not isinstance(form, sp.Basic)
        new = exact(form(self.rhs) if is_function else form)
        result = self.statement.func(self.lhs, new, evaluate=False)
        conditions = flattened([*self.conditions, *definedness(self.rhs)])
        check = Obligation(Eq(self.rhs, new), conditions)
        return self._after(Step("rewrite", (), because, result, (check,)), conditions)

    def simplify(self, *, because: str = "") -> "Relation":
        """Shorten the right side: cancel, and gather powers into ratios."""
        return self.rewrite(tidied(self.rhs, self.conditions), because=because)

    def differentiate(self, variable: Variable, *, as_: Variable, because: str = "") -> "Relation":
        """State that `as_` is the derivative of the right side."""
        result = Eq(as_, self._equation("differentiate").rhs.diff(variable))
        step = Step("differentiate with respect to {}", (variable,), because, result)
        return self._after(step, self._without_left_side())

    def integrate(
        self,
        variable: Variable,
        lower: Any,
        upper: Any,
        *,
        as_: Variable,
        antiderivative: sp.Expr | None = None,
        because: str = "",
    ) -> "Relation":
        """State that `as_` is the integral of the right side."""
        integrand, ends = self._equation("integrate").rhs, (exact(lower), exact(upper))
        primitive = antiderivative or calculus.antiderivative(integrand, variable)
        first, last = (_at(primitive, variable, end) for end in ends)
        factor = primitive.as_independent(variable, as_Add=False)[0]
        result = Eq(as_, factor * (last / factor - first / factor))
        needs = self._without_left_side()
        conditions = [_at_end(each, variable, end) for each in needs for end in ends]
        conditions += definedness(result)
        path = (variable, *ends)
        checks = of_an_integral(integrand, path, primitive, (first, last), needs, conditions)
        action = "integrate over {} from {} to {}"
        return self._after(Step(action, path, because, result, tuple(checks)), conditions)

    def limit(self, variable: Variable, value: Any, *, because: str = "") -> "Relation":
        """Let a symbol on the right side tend to a value."""
        value = exact(value)
        result = Eq(
            self.lhs, calculus.limit_of(self._equation("take a limit").rhs, variable, value)
        )
        conditions = [_at_end(each, variable, value) for each in self.conditions]
        check = Obligation(
            Eq(limit_in(self.rhs, variable, value), result.rhs), flattened(conditions)
        )
        step = Step("let {} tend to {}", (variable, value), because, result, (check,))
        return self._after(step, conditions, {variable: value})

    def with_limit_at(self, variable: Variable, value: Any, *, because: str = "") -> "Relation":
        """Extend the relation to a value of a symbol at which it has only a limit."""
        value, right = exact(value), self._equation("take a limit").rhs
        checks = []
        if is_singular(replaced(right, {variable: value})):
            limit = calculus.limit_of(right, variable, value)
            there = flattened(_at_end(each, variable, value) for each in self.conditions)
            checks.append(Obligation(Eq(limit_in(right, variable, value), limit), there))
            right = sp.Piecewise((limit, sp.Eq(variable, value)), (right, True))
        elsewhere = [each for each in self.conditions if not each.has_free(variable)]
        conditions = [_admitting(each, variable, value, elsewhere) for each in self.conditions]
        action = "extend to {} = {} by its limit"
        step = Step(action, (variable, value), because, Eq(self.lhs, right), tuple(checks))
        return self._after(step, conditions)

    # These two are the one place where a stage imports a later one, which in turn needs this.
    def numpy(self) -> Callable[..., Any]:
        """The right side as a checked NumPy function of its symbols, by name."""
        from critical_energy.codegen.python.callables import numpy_callable

        return numpy_callable(self)

    def mpmath(self) -> Callable[..., Any]:
        """The right side as a checked function at mpmath's working precision."""
        from critical_energy.codegen.python.callables import mpmath_callable

        return mpmath_callable(self)

    def latex(self) -> str:
        return latex(self.statement)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex()}$"

    def __repr__(self) -> str:
        return text(self.statement)

    def _equation(self, action: str) -> sp.Eq:
        if not isinstance(self.statement, sp.Eq):
            raise DerivationError(f"cannot {action}: {self!r} is not an equation")
        return self.statement

    def _without_left_side(self) -> tuple[sp.Basic, ...]:
        return flattened(substituted(each, {self.lhs: self.rhs}) for each in self.conditions)

    def _replacing(self, verb: str, values: Mapping[Variable, Any], because: str) -> "Relation":
        present = variables_in([self.statement, *self.conditions])
        changes, ranges = {}, []
        for variable, given in values.items():
            if variable not in present:
                raise DerivationError(f"cannot replace {variable}: it is not in {self!r}")
            value = exact(given)
            ranges += within(variable, value)
            has_unit = variable.unit and value.is_number and value != 0
            changes[variable] = constant(value, variable.unit) if has_unit else value
        result = replaced(self.statement, changes)
        if is_singular(result):
            raise DerivationError(f"{self!r} divides by zero there: take a limit instead")
        action = f"{verb} " + ", ".join(["{} = {}"] * len(changes))
        subjects = tuple(part for change in changes.items() for part in change)
        conditions = [*(substituted(each, changes) for each in self.conditions), *ranges]
        after = self._after(Step(action, subjects, because, result), conditions, changes)
        # A change of notation with no reason given is no step worth printing.
        is_notation = not because and all(type(each) is Variable for each in changes.values())
        return replace(after, steps=self.steps, title=self.title) if is_notation else after

    def _after(
        self, step: Step, conditions: Iterable[sp.Basic], changes: dict[Variable, Any] | None = None
    ) -> "Relation":
        kept = flattened(conditions)
        if sp.false in kept:
            action = step.action.format(*step.subjects)
            raise EmptyDomainError(f"no point satisfies the ranges and conditions if we {action}")
        fixed = {each: replaced(value, changes or {}) for each, value in self.fixed.items()}
        fixed = (changes or {}) | fixed
        return Relation(step.result, kept, (*self.steps, step), self.postulates, "", fixed)


def postulate(
    title: str, statement: sp.Basic, *, where: Conditions = (), source: str = ""
) -> Relation:
    """A physical assumption, taken without proof."""
    return _start("postulate", title, statement, where, source)


def definition(
    title: str, statement: sp.Basic, *, where: Conditions = (), source: str = ""
) -> Relation:
    """What a symbol stands for."""
    return _start("definition", title, statement, where, source)


def empirical_law(
    title: str, statement: sp.Basic, *, where: Conditions = (), source: str = ""
) -> Relation:
    """A law that rests on measurements."""
    return _start("empirical law", title, statement, where, source)


def _start(kind: str, title: str, statement: sp.Basic, where: Conditions, source: str) -> Relation:
    if not getattr(statement, "is_Relational", False):
        raise DerivationError(f"{title}: write the statement as Eq(left, right), not {statement!r}")
    statement, conditions = exact(statement), flattened(as_conditions(where))
    variables_in([statement, *conditions])
    if sp.false in conditions:
        raise EmptyDomainError(f"{title}: no point satisfies the ranges and conditions")
    return Relation(statement, conditions, (), (Postulate(title, kind, source, statement),), title)


def _at(expression: sp.Expr, variable: Variable, value: sp.Expr) -> sp.Expr:
    direct = replaced(expression, {variable: value})
    return calculus.limit_of(expression, variable, value) if is_singular(direct) else direct


def _at_end(condition: sp.Basic, variable: Variable, value: sp.Expr) -> sp.Basic:
    """A condition at a value that is only approached."""
    if value.is_infinite and condition.has_free(variable):
        return sp.true
    there = substituted(condition, {variable: value})
    if condition.is_Relational and sp.false in flattened([there]):
        is_touched = not there.is_Relational or is_singular(there) or there.lhs == there.rhs
        return sp.true if is_touched else there
    return there


def _admitting(
    condition: sp.Basic, variable: Variable, value: sp.Expr, known: list[sp.Basic]
) -> sp.Basic:
    """The condition, but no longer excluding that one value."""
    if sp.false not in flattened([substituted(condition, {variable: value})]):
        return condition
    if Signs([Ne(variable, value), *known], depth=2).decides(condition):
        return sp.true
    return sp.Or(sp.Eq(variable, value), condition)
