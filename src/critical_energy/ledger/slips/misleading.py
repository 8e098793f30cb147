"""The edits that would make a claim verify and still mislead."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np
import sympy as sp

from critical_energy.expressions.evaluation import SIGNS_ALLOWED
from critical_energy.expressions.float_screen import FloatScreen
from critical_energy.expressions.operators import bare
from critical_energy.expressions.plain_signs import plain_signs
from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.ledger.claims import Claim
from critical_energy.ledger.judge import of_values
from critical_energy.ledger.slips.candidates import Candidate, changes_a_subscript
from critical_energy.ledger.slips.edits import Kind
from critical_energy.ledger.slips.frozen import Frozen
from critical_energy.proof.sampling.points import sample
from critical_energy.support.errors import EmptyDomainError

_POINTS = 8
_CLOSE = 1e-9


class Scruples:
    """The statements that it is shown are edits of `goal`, and frozen as that is."""

    def __init__(self, claim: Claim, goal: Frozen) -> None:
        self._claim, self._goal = claim, goal
        (typed,) = claim.goals
        relevant = (x for x in claim.hypotheses if isinstance(x, sp.Eq) or typed.rel_op != "==")
        self.needs_givens = bool(_bearing_on(typed, list(relevant)))
        tied = variables_in(each for each in claim.hypotheses if isinstance(each, sp.Eq))
        one_sided = typed.lhs.free_symbols ^ typed.rhs.free_symbols
        self._loose = {
            each
            for each in variables_in([goal.statement])
            if each in one_sided and each not in tied and not each.range.values
            if self.needs_givens and isinstance(typed, sp.Eq)
        }

    def object_to(self, statement: sp.Rel, candidate: Candidate) -> bool:
        edits = candidate.edits
        if len({each.description for each in edits}) < len(edits):
            return True
        renames = candidate.kinds == (Kind.SYMBOL,) or any(map(changes_a_subscript, edits))
        # An edit of each side can make any two meet halfway.
        if len({each.path[:1] for each in edits}) > 1 and not renames:
            return True
        # A symbol that the givens leave free is a missing given, unless it is another, misspelt.
        if self._loose and (not renames or statement.has(*self._loose)):
            return True
        return self._says_nothing(statement) or _rounds_a_constant(self._goal.statement, statement)

    def ignores_the_givens(self, statement: sp.Rel) -> bool:
        with suppress(EmptyDomainError):
            return self.needs_givens and of_values(Claim("", statement)).holds
        return False

    def are_alike(self, *repairs: tuple[sp.Rel, Candidate]) -> bool:
        """Whether one is the other rearranged, as y = √x is y² = x."""
        is_mirrored = len({candidate.last.path[:1] for _, candidate in repairs}) > 1
        if is_mirrored and not any(Kind.SYMBOL in candidate.kinds for _, candidate in repairs):
            return True
        (a, b), (c, d) = ([self._anywhere.value(x) for x in each.args] for each, _ in repairs)
        with np.errstate(all="ignore"):
            ratios = (a - b) / (c - d), np.log(np.abs(a / b)) / np.log(np.abs(c / d))
        return any(map(_is_constant, ratios))

    def _says_nothing(self, statement: sp.Rel) -> bool:
        if self._goal.statement.free_symbols and not statement.free_symbols:
            return True
        if not statement.free_symbols and statement.lhs != statement.rhs:
            return False
        return plain_signs(statement.lhs - statement.rhs) <= SIGNS_ALLOWED[statement.rel_op]

    @cached_property
    def _anywhere(self) -> FloatScreen:
        """At points that need not satisfy the givens."""
        variables = [*self._claim.variables, *self._goal.leaves]
        points = sample(variables, (), "slips", 4 * _POINTS)[:_POINTS]
        return FloatScreen({x: np.array([float(each[x]) for each in points]) for x in variables})


def _bearing_on(goal: sp.Basic, givens: Sequence[sp.Basic]) -> list[sp.Basic]:
    """Without those that share no symbol with the goal, or only define one that it lacks."""
    own: set[Variable] = set(variables_in([goal]))

    def is_idle(given: sp.Basic) -> bool:
        others = variables_in(each for each in givens if each is not given)
        defined = bare(given.lhs) if isinstance(given, sp.Eq) else None
        return isinstance(defined, Variable) and defined not in {*own, *others}

    if len(kept := [each for each in givens if not is_idle(each)]) < len(givens):
        return _bearing_on(goal, kept)
    return [each for each in kept if own & each.free_symbols]


def _rounds_a_constant(typed: sp.Basic, repaired: sp.Basic) -> bool:
    """Whether π has given way to a decimal that the givens hold."""
    new = repaired.atoms(sp.Rational) - typed.atoms(sp.Rational)
    return typed.has(sp.pi) and not repaired.has(sp.pi) and any(each.q > 16 for each in new)


def _is_constant(ratios: np.ndarray) -> bool:
    finite = np.atleast_1d(ratios)[np.isfinite(np.atleast_1d(ratios))]
    return bool(len(finite) and np.allclose(finite, finite[0], rtol=_CLOSE, atol=0))
