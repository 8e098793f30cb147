"""What a paper prints, and what each printed thing is said to follow from."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from typing import Any, Literal

import mpmath
import sympy as sp

from critical_energy.derive.relation import Conditions, Relation
from critical_energy.expressions.conditions import Eq, Ge, Le, as_conditions, definedness
from critical_energy.expressions.evaluation import NotReal, evaluate, holds
from critical_energy.expressions.symbols import Variable, exact, variables_in
from critical_energy.expressions.units import Unit
from critical_energy.ledger.verdicts import Verdict
from critical_energy.proof.problem import Problem
from critical_energy.support.errors import DerivationError

Relations = Relation | Iterable[Relation]
_LABEL = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]*")


def last_digit(printed: str) -> sp.Rational:
    """One unit of the last digit: 0.01 for "179.23"."""
    try:
        place = Decimal(printed.replace("−", "-")).as_tuple().exponent
    except (InvalidOperation, AttributeError, TypeError):
        place = "n"
    if not isinstance(place, int):
        raise DerivationError(f"give the printed number as text, such as '0.50', not {printed!r}")
    return sp.S(10) ** place


@dataclass(frozen=True)
class Approximately:
    """The statement that an expression is within one unit of the last digit of `printed`."""

    expression: sp.Expr
    printed: str

    def bounds(self) -> tuple[sp.Basic, sp.Basic]:
        slack, value = last_digit(self.printed), exact(self.printed)
        return Ge(self.expression, value - slack), Le(self.expression, value + slack)


@dataclass(frozen=True)
class Approximation:
    """`left` ≈ `right`, between formulas. Their typed decimals are `Rounded`."""

    left: sp.Expr
    right: sp.Expr


@dataclass(frozen=True, eq=False)
class PrintedNumber:
    """A number as printed, and the relation or expression that should give it at the values `at`.

    The values are in their symbols' units. `unit` is that of the print: a relation's result is
    converted to it.
    """

    label: str
    printed: str
    of: Relation | sp.Expr
    at: Mapping[Variable, Any] = field(default_factory=dict)
    unit: str | None = None

    def __post_init__(self) -> None:
        last_digit(self.printed)
        if missing := [x.name for x in variables_in([self.expression]) if x not in self.at]:
            raise DerivationError(f"{self.label}: there is no value for {', '.join(missing)}")

    @property
    def expression(self) -> sp.Expr:
        return self.of.rhs if isinstance(self.of, Relation) else exact(self.of)

    @property
    def point(self) -> dict[Variable, sp.Expr]:
        return {variable: exact(value) for variable, value in self.at.items()}

    @property
    def own_unit(self) -> Unit | None:
        result = self.of.lhs if isinstance(self.of, Relation) else None
        return result.unit.at(self.point) if isinstance(result, Variable) else None

    @property
    def scale(self) -> sp.Expr:
        """What turns the expression's value into the printed unit."""
        if self.unit is None or self.own_unit is None:
            return sp.S.One
        return self.own_unit.in_terms_of(Unit(self.unit))

    def computed(self) -> mpmath.mpf:
        """Raise `Undefined` outside the relation's domain."""
        point = self.point
        needs = [*definedness(self.expression), *getattr(self.of, "conditions", ())]
        needs = [each for each in needs if point.keys() >= set(variables_in([each]))]
        is_in_range = all(
            value in variable.range for variable, value in point.items() if value.is_number
        )
        if not is_in_range or not all(holds(each, point) for each in needs):
            raise NotReal("outside the domain")
        return evaluate(self.expression * self.scale, point)


@dataclass(frozen=True)
class Finding:
    """What the errata say of a claim if it fails.

    `origin` and `weight` (1 to 5, for the most consequential) are judgements. The effect is
    computed: the printed value against the derived one, which are the claim's right and left
    sides unless `compare` gives the two. `unsafe_if` says which way an error of it is unsafe.
    """

    summary: str
    origin: Literal["paper", "transcription", "unknown"] = "unknown"
    unsafe_if: Literal["higher", "lower"] | None = None
    weight: int = 2
    compare: tuple[sp.Expr, sp.Expr] | None = None


@dataclass(frozen=True, eq=False)
class Claim:
    """It holds if it is true wherever the ranges, `given` and `where` are satisfied."""

    id: str
    statement: sp.Basic | Approximately | Approximation | None = None
    given: tuple[Relation, ...] = ()
    where: tuple[sp.Basic, ...] = ()
    assuming: tuple[sp.Basic, ...] = ()
    numbers: tuple[PrintedNumber, ...] = ()
    kind: Literal["derived", "given", "no-data"] = "derived"
    expect: Verdict | None = None
    about: str = ""
    note: str = ""
    finding: Finding | None = None
    right_form: tuple[Relation, ...] = ()  # shown beside the print, in place of `given`
    holding: tuple[Variable, ...] = ()  # constant in its derivatives and integrals

    def is_expected(self, verdict: Verdict) -> bool:
        """Unless `expect` says otherwise, a claim is expected to stand, with what it assumes."""
        if self.expect is not None:
            return verdict == self.expect
        return verdict not in (Verdict.REFUTED, Verdict.UNDECIDED)

    @property
    def relations(self) -> tuple[Relation, ...]:
        recomputed = (each.of for each in self.numbers if isinstance(each.of, Relation))
        return tuple(dict.fromkeys([*self.given, *self.right_form, *recomputed]))

    @property
    def goals(self) -> tuple[sp.Basic, ...]:
        return goals_of(self.statement)

    @property
    def hypotheses(self) -> tuple[sp.Basic, ...]:
        own = (part for each in self.given for part in (each.statement, *each.conditions))
        return *self.where, *own

    @property
    def problem(self) -> Problem:
        return Problem(self.goals, self.hypotheses)

    @property
    def variables(self) -> tuple[Variable, ...]:
        """Those that a reader sees."""
        shown = [*self.goals, *(each.statement for each in self.given), *self.where, *self.assuming]
        return variables_in([*shown, *(each.expression for each in self.numbers)])

    @property
    def fixed(self) -> dict[Variable, sp.Expr]:
        """Values of the symbols that units may hold in their exponents."""
        inherited = {key: value for each in self.given for key, value in each.fixed.items()}
        equations = [x for x in (*self.hypotheses, *self.assuming) if isinstance(x, sp.Eq)]
        stated = {x.lhs: x.rhs for x in equations if x.lhs.is_Symbol and not x.lhs.unit}
        own = self.variables
        return {key: value for key, value in inherited.items() if key not in own} | stated


def goals_of(statement: sp.Basic | Approximately | Approximation | None) -> tuple[sp.Basic, ...]:
    if isinstance(statement, Approximation):
        return (Eq(statement.left, statement.right),)
    if isinstance(statement, Approximately):
        return statement.bounds()
    if statement is None:
        return ()
    return tuple(statement.args) if isinstance(statement, sp.And) else (statement,)


class Paper:
    """A publication and its claims. A claim's id is `key:label`, and the label 9 means "eq9"."""

    def __init__(
        self,
        key: str,
        *,
        title: str = "",
        authors: Sequence[str] = (),
        journal: str = "",
        year: int | None = None,
        volume: str = "",
        pages: str = "",
    ) -> None:
        self.key = _checked(key)
        self.title = title or key
        self.authors = [authors] if isinstance(authors, str) else list(authors)
        self.journal, self.year, self.volume, self.pages = journal, year, volume, pages
        self.claims: list[Claim] = []

    def cite(self, where: int | str = "") -> str:
        """A reference for a docstring: `cite(5)` for Eq. 5, or `cite("Table 1")`."""
        place = f"Eq. {where}" if isinstance(where, int) else where
        return ", ".join(filter(None, [*self.authors, f"“{self.title}”", place]))

    def claim(
        self,
        label: int | str,
        statement: sp.Basic | Approximately,
        *,
        follows_from: Relations = (),
        where: Conditions = (),
        assuming: Conditions = (),
        holding: Variable | Iterable[Variable] = (),
        right_form: Relations = (),
        about: str = "",
        note: str = "",
        expect: Verdict | None = None,
        finding: Finding | None = None,
    ) -> Claim:
        """A statement as printed.

        `where` holds what the paper states, and `assuming` what it needs but does not state.
        `holding` names what is constant in its derivatives and integrals, where that is in doubt.
        """
        return self._add(
            label,
            statement=_statement(label, statement),
            given=_relations(follows_from),
            where=as_conditions(where),
            assuming=as_conditions(assuming),
            holding=_symbols(holding),
            right_form=_relations(right_form),
            about=about,
            note=note,
            expect=expect,
            finding=finding,
        )

    def given(
        self,
        label: int | str,
        statement: sp.Basic,
        *,
        about: str = "",
        note: str = "",
        right_form: Relations = (),
        expect: Verdict | None = None,
        finding: Finding | None = None,
    ) -> Claim:
        """A definition, postulate or empirical law. Only its dimensions can be checked."""
        return self._add(
            label,
            statement=_statement(label, statement),
            kind="given",
            right_form=_relations(right_form),
            about=about,
            note=note,
            expect=expect,
            finding=finding,
        )

    def numbers(
        self,
        label: int | str,
        numbers: Iterable[PrintedNumber],
        *,
        about: str = "",
        note: str = "",
        expect: Verdict | None = None,
        finding: Finding | None = None,
    ) -> Claim:
        """A table or a worked example. Each number is recomputed."""
        if not (listed := tuple(numbers)):
            raise DerivationError(f"{self.key}:{label} has no numbers")
        return self._add(
            label, numbers=listed, about=about, note=note, expect=expect, finding=finding
        )

    def no_data(self, label: int | str, *, about: str, note: str = "") -> Claim:
        """A statement that rests on measurements which the text does not contain."""
        return self._add(label, kind="no-data", about=about, note=note)

    def _add(self, label: int | str, **fields: Any) -> Claim:
        name = f"{self.key}:{f'eq{label}' if isinstance(label, int) else _checked(label)}"
        if any(each.id == name for each in self.claims):
            raise DerivationError(f"two claims have the id {name}")
        self.claims.append(Claim(name, **fields))
        return self.claims[-1]


def _checked(label: str) -> str:
    if not _LABEL.fullmatch(label):
        raise DerivationError(
            f"{label!r} cannot be part of an id: use letters, digits, '.', '_', '-'"
        )
    return label


def _statement(label: int | str, statement: Any) -> sp.Basic | Approximately:
    if isinstance(statement, Approximately):
        return Approximately(exact(statement.expression), statement.printed)
    if not isinstance(statement, sp.Basic) or not all(x.is_Relational for x in goals_of(statement)):
        raise DerivationError(
            f"claim {label} is {statement!r}: state it with critical_energy's Eq, Lt, Le, Gt, Ge"
        )
    return exact(statement)


def _relations(given: Relations) -> tuple[Relation, ...]:
    listed = tuple(given) if isinstance(given, Iterable) else (given,)
    relations = tuple(getattr(each, "relation", each) for each in listed)
    if not all(isinstance(each, Relation) for each in relations):
        raise DerivationError("a claim follows from relations: put bare conditions in where=")
    return relations


def _symbols(given: Variable | Iterable[Variable]) -> tuple[Variable, ...]:
    listed = tuple(given) if isinstance(given, Iterable) else (given,)
    if not all(isinstance(each, Variable) for each in listed):
        raise DerivationError("holding= takes symbols, as symbol() makes them")
    return listed
