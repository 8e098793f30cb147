"""A relation published as a function, and the topic that gathers such functions."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from random import Random
from typing import Any

import sympy as sp

from critical_energy.derive.relation import Conditions, Relation
from critical_energy.expressions.calculus import as_formula
from critical_energy.expressions.conditions import definedness, flattened, substituted, within
from critical_energy.expressions.evaluation import holds
from critical_energy.expressions.symbols import Variable, exact, variables_in
from critical_energy.expressions.units import Unit
from critical_energy.proof.pruning import pruned
from critical_energy.proof.sampling import draws
from critical_energy.proof.sampling.points import sample
from critical_energy.support.errors import DerivationError, EmptyDomainError


@dataclass(frozen=True, eq=False, repr=False)
class Formula:
    name: str
    relation: Relation
    arguments: tuple[Variable, ...]
    summary: str = ""
    notes: str = ""
    topic: str = ""
    defaults: Mapping[Variable, sp.Expr] = field(default_factory=dict)
    suggested: Mapping[Variable, sp.Expr] = field(default_factory=dict)  # for the example
    references: tuple[str, ...] = ()
    inverse_of: "Formula | None" = None
    stable: sp.Expr | None = None

    @classmethod
    def of(cls, relation: Relation, name: str = "function") -> "Formula":
        return cls(name, relation, _arguments(name, relation, None, {}))

    @property
    def result(self) -> Variable:
        result: Variable = self.relation.lhs
        return result

    @cached_property
    def expression(self) -> sp.Expr:
        return as_formula(self.relation.rhs)

    @cached_property
    def raw_conditions(self) -> tuple[sp.Basic, ...]:
        """Those on symbols that have cancelled out are no conditions on the arguments."""
        own = (
            substituted(each, {self.result: self.expression}) for each in self.relation.conditions
        )
        needs = [*definedness(self.expression), *own, *within(self.result, self.expression)]
        known = set(self.arguments)
        return tuple(each for each in flattened(needs) if known.issuperset(variables_in([each])))

    @cached_property
    def conditions(self) -> tuple[sp.Basic, ...]:
        """What the arguments must satisfy besides their ranges."""
        random = Random(self.name)
        kinds = [draws.typical, draws.far_flung] * 8
        points = [{each: draw(each, random) for each in self.arguments} for draw in kinds]
        return pruned(self.raw_conditions, [self.example, *points])

    @cached_property
    def example(self) -> dict[Variable, sp.Expr]:
        stated = {each: each.example for each in self.arguments} | {
            **self.defaults,
            **self.suggested,
        }
        point = {each: stated[each] for each in self.arguments}
        if None not in point.values() and all(holds(each, point) for each in self.raw_conditions):
            return point
        try:
            (found,) = sample(self.arguments, self.raw_conditions, self.name, count=1)
        except EmptyDomainError as error:
            raise EmptyDomainError(f"{self.name}: {error}") from error
        drawn = {each: sp.S(found[each]) for each in self.arguments}
        return {each: value.xreplace(drawn) for each, value in drawn.items()}

    def unit_of(self, variable: Variable) -> Unit:
        return variable.unit.at(self.relation.fixed)

    def _repr_latex_(self) -> str:
        return self.relation._repr_latex_()

    def __repr__(self) -> str:
        return f"{self.name}({', '.join(each.name for each in self.arguments)})"


class Topic:
    """Functions that belong together. `generate` writes one module for each topic."""

    def __init__(self, name: str, title: str = "") -> None:
        self.name = name
        self.title = title
        self.formulas: list[Formula] = []

    def publish(
        self,
        name: str,
        relation: Relation,
        summary: str = "",
        *,
        arguments: Sequence[Variable] | None = None,
        defaults: Mapping[Variable, Any] | None = None,
        example: Mapping[Variable, Any] | None = None,
        notes: str = "",
        references: Iterable[str] = (),
        stable: sp.Expr | None = None,
        inverses: Mapping[Variable, str | tuple[str, str]] | None = None,
    ) -> Formula:
        """Make a function of a relation that is solved for a symbol.

        `inverses` gives, for an argument, the name of the function that finds it from the result,
        or that name and a summary. `stable` is an equal form that keeps more digits.
        """
        formula = self._add(
            name, relation, summary, arguments, defaults, example, notes, references, stable, None
        )
        for variable, named in (inverses or {}).items():
            self.publish_inverse(formula, variable, *([named] if isinstance(named, str) else named))
        return formula

    def publish_inverse(
        self,
        formula: Formula,
        variable: Variable,
        name: str,
        summary: str = "",
        *,
        relation: Relation | None = None,
        choose: Conditions = (),
        arguments: Sequence[Variable] | None = None,
        example: Mapping[Variable, Any] | None = None,
        notes: str = "",
        stable: sp.Expr | None = None,
    ) -> Formula:
        """Make the function that finds an argument of `formula` from its result.

        Pass `relation` if solving takes more than `solve_for`.
        """
        relation = relation or formula.relation.solve_for(variable, choose=choose)
        others = [each for each in formula.arguments if each != variable]
        wanted, known = (
            variable.meaning or variable.name,
            formula.result.meaning or formula.result.name,
        )
        return self._add(
            name,
            relation,
            summary or f"The {wanted}, from the {known}.",
            arguments or [formula.result, *others],
            {each: value for each, value in formula.defaults.items() if each != variable},
            {each: value for each, value in formula.suggested.items() if each != variable}
            | dict(example or {}),
            notes,
            formula.references,
            stable,
            formula,
        )

    def _add(
        self,
        name: str,
        relation: Relation,
        summary: str,
        arguments: Sequence[Variable] | None,
        defaults: Mapping[Variable, Any] | None,
        example: Mapping[Variable, Any] | None,
        notes: str,
        references: Iterable[str],
        stable: sp.Expr | None,
        inverse_of: Formula | None,
    ) -> Formula:
        if any(each.name == name for each in self.formulas):
            raise DerivationError(f"two functions are named {name}: rename one")
        given = _values(name, defaults)
        formula = Formula(
            name,
            relation,
            _arguments(name, relation, arguments, given),
            summary,
            notes,
            self.name,
            given,
            _values(name, example),
            (references,) if isinstance(references, str) else tuple(references),
            inverse_of,
            None if stable is None else exact(stable),
        )
        self.formulas.append(formula)
        return formula


def _values(name: str, given: Mapping[Variable, Any] | None) -> dict[Variable, sp.Expr]:
    values = {variable: exact(value) for variable, value in (given or {}).items()}
    for variable, value in values.items():
        if not value.is_number or value not in variable.range:
            raise DerivationError(f"{name}: {variable} = {value} is outside {variable.range}")
    return values


def _arguments(
    name: str,
    relation: Relation,
    stated: Sequence[Variable] | None,
    defaults: Mapping[Variable, sp.Expr],
) -> tuple[Variable, ...]:
    if not isinstance(relation, Relation):
        raise DerivationError(f"{name}: expected a relation, such as postulate(...) returns")
    result = relation.lhs
    is_solved = isinstance(relation.statement, sp.Eq) and isinstance(result, Variable)
    if not is_solved or relation.rhs.has_free(result):
        raise DerivationError(f"{name}: solve {relation!r} for a symbol first")
    needed = variables_in([relation.rhs])
    arguments = sorted(needed, key=defaults.__contains__) if stated is None else list(stated)
    if missing := [each.name for each in (*needed, *defaults) if each not in arguments]:
        raise DerivationError(f"{name}: the arguments lack {', '.join(missing)}")
    if arguments != sorted(arguments, key=defaults.__contains__):
        raise DerivationError(f"{name}: arguments with a default must come last")
    return tuple(arguments)
