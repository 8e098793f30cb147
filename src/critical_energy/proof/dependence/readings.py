"""A problem with its derivatives and integrals made explicit, in each way that it can be read."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, product

import sympy as sp
from sympy.core.function import AppliedUndef

from critical_energy.expressions.operators import (
    At,
    Differential,
    Dotted,
    Operator,
    Partial,
    Primed,
    Provided,
    bare,
)
from critical_energy.expressions.symbols import Variable, rebuilt
from critical_energy.notation.text_printer import text
from critical_energy.proof.dependence.notation import Setting, setting_of, with_explicit_partials
from critical_energy.proof.dependence.rates import with_rates_defined
from critical_energy.proof.dependence.sites import (
    DERIVATIVES,
    RUNNING,
    Site,
    Unclear,
    left_symbol,
    named,
    stand_in,
    varied_in,
)
from critical_energy.proof.dependence.ties import Symbols, Ties
from critical_energy.proof.dependence.unknowns import Unknown
from critical_energy.proof.dependence.variations import Variation, constants_of, variations
from critical_energy.proof.dependence.working import Working
from critical_energy.proof.problem import Problem
from critical_energy.proof.solving.isolation import only_solution

_MOST_MAIN_READINGS = 8
_Key = tuple[sp.Symbol, Symbols]


@dataclass(frozen=True)
class Reading:
    """Nothing is worked out until `problem` is asked for, which may raise `Unclear`."""

    setting: Setting
    ties: Ties
    holding: Symbols
    chosen: dict[_Key, Variation]
    unless: str = ""  # for a reading that is not the main one: what it supposes

    @cached_property
    def laws(self) -> dict[Unknown, sp.Expr]:
        """The differential equations among the givens, solved for their highest derivatives."""
        laws: dict[Unknown, sp.Expr] = {}
        for equation in self.differential_equations:
            gap = bare(self._in_full(equation.lhs - equation.rhs, laws))
            slopes = [
                x for x in gap.atoms(Unknown) if x.arguments == self.ties.functions[x.function]
            ]
            slopes = [
                x for x in slopes if any(x.orders) and all(x.function != y.function for y in laws)
            ]
            if highest := max(slopes, key=lambda x: (sum(x.orders), x.sort_key()), default=None):
                unknown = sp.Dummy(real=True)
                if (value := only_solution(gap.xreplace({highest: unknown}), unknown)) is not None:
                    laws = {x: y.xreplace({highest: value}) for x, y in laws.items()}
                    laws[highest] = value
        return laws

    @cached_property
    def differential_equations(self) -> list[sp.Eq]:
        ties = self.ties
        stated = (x for x in ties.constraints if ties.has_derivative(x) and not _is_pin(x, ties))
        return [
            x for x in stated if not x.has(At) and self._in_full(x.lhs - x.rhs, {}).has(Unknown)
        ]

    @cached_property
    def problem(self) -> Problem:
        working, plain = self._working(self.laws), self._working({})
        source = self.setting.problem
        given = (
            (plain if each in self.differential_equations else working).worked(each)
            for each in source.hypotheses
        )
        problem = Problem(tuple(map(working.worked, source.goals)), tuple(given))
        if any(
            len(x.limits[-1]) == 1 for y in problem.statements for x in bare(y).atoms(sp.Integral)
        ):
            raise Unclear("An indefinite integral has no one value here: give it limits.")
        return problem

    @property
    def constants(self) -> str:
        """What is held constant, such as "E and W constant as a varies"."""
        by_variable: dict[str, list[sp.Symbol]] = {}
        for key, sites in _grouped(self.ties, self.holding).items():
            is_told = any(not isinstance(each.node, (sp.Sum, sp.Product, At)) for each in sites)
            if is_told and (held := constants_of(self.ties, self.chosen[key], sites)):
                by_variable.setdefault(named(held), []).append(key[0])
        return "; ".join(
            f"{held} constant as {' or '.join(dict.fromkeys(x.name for x in varied))} varies"
            for held, varied in by_variable.items()
        )

    def order_of(self, statements: Iterable[sp.Rel]) -> int:
        """The highest derivative of an unknown function in them that no law gives."""
        gaps = (self._in_full(each.lhs - each.rhs, self.laws) for each in statements)
        return max((sum(x.orders) for gap in gaps for x in gap.atoms(Unknown)), default=0)

    def _working(self, laws: dict[Unknown, sp.Expr]) -> Working:
        def variation_at(node: sp.Expr, variable: sp.Symbol) -> Variation:
            return self.chosen[_key(self.ties, self.holding, Site(node, node.args[0], variable))]

        return Working(self.ties, variation_at, laws)

    def _in_full(self, expression: sp.Expr, laws: dict[Unknown, sp.Expr]) -> sp.Expr:
        """With the definitions that hold derivatives put in."""
        working, ties = self._working(laws), self.ties
        expression = working.worked(expression)
        while hidden := [
            x for x in expression.free_symbols & ties.definitions.keys() if ties.has_derivative(x)
        ]:
            expression = expression.xreplace(
                {x: working.worked(ties.definitions[x]) for x in hidden}
            )
        return expression


def is_plain(problem: Problem) -> bool:
    """Whether nothing in it varies: it has no calculus, and no symbol that names a function."""
    kinds = (*DERIVATIVES, *RUNNING, sp.Subs, AppliedUndef)
    return not any(
        isinstance(node, kinds)
        or (isinstance(node, Operator) and not isinstance(node, Provided))
        or (isinstance(node, Variable) and "(" in node.latex)
        for each in problem.statements
        for node in sp.preorder_traversal(each)
    )


def with_slopes_as_symbols(problem: Problem) -> Problem | None:
    """What follows from the givens by algebra alone holds whatever varies."""
    kinds = (*DERIVATIVES, Differential, Primed, Dotted, At)
    if any(each.has(*RUNNING, AppliedUndef) for each in problem.statements):
        return None

    def opaque(node: sp.Basic, _: list[sp.Basic]) -> sp.Basic | None:
        return stand_in(node, text(node)) if isinstance(node, kinds) else None

    return problem.mapped(lambda each: rebuilt(each, opaque))


def main_readings(problem: Problem, holding: Iterable[sp.Symbol]) -> list[Reading]:
    """More than one, if the givens leave open what is constant."""
    held = frozenset(holding)
    return readings_of(with_rates_defined(as_typed(as_laws(problem, held)), held), held)


def as_laws(problem: Problem, constants: Symbols) -> Problem:
    """With V constant, V = Ri + L di/dt no longer defines V, nor V = AL beside dA and dL."""
    has_differentials = any(each.has(Differential) for each in problem.statements)

    def is_a_law(given: sp.Basic) -> bool:
        is_plainly_defined = not has_differentials and is_plain(Problem((given,), ()))
        return left_symbol(given) in constants and not is_plainly_defined

    return Problem(
        problem.goals, tuple(x.reversed if is_a_law(x) else x for x in problem.hypotheses)
    )


def as_typed(problem: Problem) -> Setting:
    return with_explicit_partials(setting_of(problem), only_plain=True)


def readings_of(setting: Setting, holding: Iterable[sp.Symbol]) -> list[Reading]:
    ties, held, options = options_of(setting, holding)
    main = [[each for each in ways if each.is_main] for ways in options.values()]
    rows = list(islice(product(*main), _MOST_MAIN_READINGS + 1))
    if len(rows) > _MOST_MAIN_READINGS:
        raise Unclear("The givens leave open what is constant: name those symbols in holding.")
    return [Reading(setting, ties, held, dict(zip(options, row, strict=True))) for row in rows]


def options_of(
    setting: Setting, holding: Iterable[sp.Symbol]
) -> tuple[Ties, Symbols, dict[_Key, list[Variation]]]:
    ties, held = Ties(setting.problem, setting.functions), frozenset(holding)
    options = _ways(ties, held)
    # A symbol that an equation moves is no unknown function after all.
    moved = {x for ways in options.values() for way in ways if way.is_main for x in way.moved}
    if solved := moved & ties.functions.keys() - ties.declared.keys() - ties.given_subjects:
        ties = Ties(setting.problem, setting.functions, solved)
        options = _ways(ties, held)
    return ties, held, options


def _ways(ties: Ties, holding: Symbols) -> dict[_Key, list[Variation]]:
    return {key: variations(ties, *key, sites) for key, sites in _grouped(ties, holding).items()}


def _grouped(ties: Ties, holding: Symbols) -> dict[_Key, list[Site]]:
    """A variable varies in one way throughout a claim, unless a derivative says what it holds."""
    groups: dict[_Key, list[Site]] = {}
    for site in ties.sites:
        groups.setdefault(_key(ties, holding, site), []).append(site)
    return groups


def _key(ties: Ties, holding: Symbols, site: Site) -> _Key:
    x, held = ties.outer(site.variable), set(holding)
    if isinstance(site.node, Partial | At):
        held |= {*map(ties.outer, (*getattr(site.node, "held", ()), *varied_in(site.node)))}
    if isinstance(site.node, Partial) and not site.node.held:
        # Beside ∂/∂x, ∂/∂y says that y is the other coordinate.
        others = {ties.outer(y.variable) for y in ties.sites if isinstance(y.node, Partial)}
        others -= {site.subject}
        plain = frozenset(ties.functions.keys() - ties.definitions.keys())
        held |= {
            y for y in others if y not in ties.reached(x, plain) and x not in ties.reached(y, plain)
        }
    return x, frozenset(held - {x})


def _is_pin(equation: sp.Eq, ties: Ties) -> bool:
    """Beside v = dx/dt, v = 5 is the value at one instant."""
    return left_symbol(equation) in ties.definitions and not ties.typed(equation.rhs)
