"""A comparison whose derivatives, integrals and the like are symbols, out of an edit's reach."""

from dataclasses import dataclass, replace

import sympy as sp
from sympy.core.function import AppliedUndef

from critical_energy.expressions.conditions import Eq
from critical_energy.expressions.operators import At, Differential, Dotted, Partial, Primed, bare
from critical_energy.expressions.symbols import Variable, symbol
from critical_energy.ledger.claims import Claim
from critical_energy.ledger.judge import explicit
from critical_energy.ledger.slips.trees import Path, substituted_in
from critical_energy.notation.text_printer import text

_SYMPYS = (sp.Derivative, sp.Integral, sp.Sum, sp.Product, sp.Limit, sp.Subs, AppliedUndef)
_OPERATORS = (*_SYMPYS, At, Differential, Dotted, Partial, Primed)


@dataclass(frozen=True)
class Frozen:
    """`leaves` says what each new symbol stands for. A symbol is named as that is printed."""

    statement: sp.Rel
    leaves: dict[Variable, sp.Expr]

    def thawed(self, edited: sp.Basic) -> sp.Basic:
        return substituted_in(edited, dict(self.leaves))

    @property
    def has_an_antiderivative(self) -> bool:
        """Which has no value of its own."""
        integrals = (each for part in self.leaves.values() for each in part.atoms(sp.Integral))
        return any(len(limits) < 3 for each in integrals for limits in each.limits)

    def protects(self, path: Path) -> bool:
        """A side that is one operator is the question, and the other side is the answer."""
        sides = self.statement.args
        return len(path) == 1 and sides[path[0]] in self.leaves and not sides[1 - path[0]].is_Symbol


def frozen(statement: sp.Rel) -> Frozen:
    names = {each: symbol(text(each)) for each in dict.fromkeys(_outermost_operators(statement))}
    plain = bare(substituted_in(statement, dict(names)))
    return Frozen(plain, {name: each for each, name in names.items() if plain.has(name)})


def worked_out(claim: Claim, part: sp.Expr) -> sp.Expr:
    """A part of the claim, in a form that has a value at the claim's points, or else NaN."""
    worked = explicit(replace(claim, statement=Eq(part, 0))).statement
    return worked.lhs if isinstance(worked, sp.Eq) and bare(worked.rhs) == 0 else sp.nan


def _outermost_operators(node: sp.Basic) -> list[sp.Expr]:
    if isinstance(node, _OPERATORS):
        return [node]
    return [each for part in node.args for each in _outermost_operators(part)]
