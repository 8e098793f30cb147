"""A built-in relation among the givens of a claims file, written in the user's symbols."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from importlib.util import find_spec

import sympy as sp

from critical_energy.checking.claims_file import BuiltIn, located
from critical_energy.derive.formula import Formula, Topic
from critical_energy.expressions.conditions import Eq, substituted, within
from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.ledger import library
from critical_energy.notation.reader import LatexReader
from critical_energy.notation.text_printer import text
from critical_energy.proof.pruning import pruned
from critical_energy.support import catalogue
from critical_energy.support.errors import InputError, suggestion


@dataclass(frozen=True)
class Bound:
    equation: sp.Basic
    conditions: tuple[sp.Basic, ...]
    echo: str
    unmatched: tuple[Variable, ...]  # its own symbols, which the user never types


@cache
def formula_named(name: str) -> Formula:
    """Derivations are computed on import, so only the relation's own topic is loaded."""
    topics = {key: each["topic"] for key, each in catalogue.functions().items()}
    if name not in topics:
        advice = suggestion(name, topics) or " `critical-energy list` names them."
        raise InputError(f"{name} is neither an equation nor a built-in relation.{advice}")
    module = f"{catalogue.DERIVATIONS}.{topics[name]}"
    values = vars(import_module(module)).values() if find_spec(module) else library.builtin_topics()
    formulas = (formula for each in values if isinstance(each, Topic) for formula in each.formulas)
    return next(each for each in formulas if each.name == name)


def with_built_in_symbols(
    declared: Sequence[Variable], built_ins: Sequence[BuiltIn]
) -> list[Variable]:
    """The declared symbols, and those of the relations that no declared one stands for."""
    symbols = list(declared)
    for given in built_ins:
        for own in _symbols_of(formula_named(given.name)):
            if own.name not in given.bindings and _counterpart(own, symbols) is None:
                symbols.append(own)
    return symbols


def bound(given: BuiltIn, symbols: Sequence[Variable], typed: Collection[Variable]) -> Bound:
    """An argument with a default takes it, unless the claim or its givens type its symbol."""
    formula = formula_named(given.name)
    own = {each.name: each for each in _symbols_of(formula)}
    values: dict[Variable, sp.Expr] = {}
    for name, latex in given.bindings.items():
        if name not in own:
            raise InputError(f"{given.name} has no symbol {name}: it has {', '.join(own)}")
        with located(name):
            values[own[name]] = LatexReader(symbols).expression(latex)
    unmatched = []
    for each in (each for each in own.values() if each not in values):
        values[each] = _counterpart(each, symbols)
        if values[each] not in typed and each in formula.defaults:
            values[each] = formula.defaults[each]
        elif values[each] not in typed:
            unmatched.append(each)
    equation = substituted(Eq(formula.result, formula.expression), values)
    if not isinstance(equation, sp.Eq):
        raise InputError(f"{given.name} has no value with these bindings")
    ranges = (condition for each in own.values() for condition in _range(each, values[each]))
    conditions = pruned([*ranges, *(substituted(x, values) for x in formula.conditions)])
    defaults = [f"{x.name} = {values[x]}" for x in formula.defaults if values[x].is_number]
    echo = f"{given.name}: {text(equation)}"
    echo += f", with {', '.join(defaults)}" if defaults else ""
    echo += f", where {' and '.join(map(text, conditions))}" if conditions else ""
    return Bound(equation, conditions, echo, tuple(unmatched))


def _range(own: Variable, value: sp.Expr) -> list[sp.Basic]:
    """The relation holds only within its own ranges, however wide the user's are."""
    is_alike = isinstance(value, Variable) and value.range == own.range
    return [] if is_alike else within(own, value)


def _symbols_of(formula: Formula) -> tuple[Variable, ...]:
    return formula.result, *formula.arguments


def _counterpart(own: Variable, symbols: Sequence[Variable]) -> Variable | None:
    """The symbol that is spelled the same, or else the one whose plain name is the same."""
    if own in symbols:
        return own
    by_name = (each for each in variables_in(symbols) if each.name == own.name)
    return LatexReader(symbols).symbols.find(own.latex) or next(by_name, None)
