"""Name the slip: the small edits after which a refuted claim verifies.

Every bound is a count, never a time, because the result goes into the generated ledger.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import numpy as np
import sympy as sp

from critical_energy.expressions.calculus import carried_out
from critical_energy.expressions.evaluation import Point
from critical_energy.expressions.float_screen import FloatScreen, Values
from critical_energy.expressions.symbols import Variable
from critical_energy.ledger.claims import Approximately, Approximation, Claim
from critical_energy.ledger.judge import Refuter, judge
from critical_energy.ledger.slips.candidates import (
    Candidate,
    pairs_of_edits,
    restorations,
    single_edits,
)
from critical_energy.ledger.slips.edits import Kind
from critical_energy.ledger.slips.numbers import as_printed_number, slips_in_numbers
from critical_energy.ledger.verdicts import Outcome, Verdict
from critical_energy.notation.latex.printer import latex
from critical_energy.notation.text_printer import text
from critical_energy.proof.comparison import value_at
from critical_energy.proof.dimensions import mismatch
from critical_energy.support.errors import EmptyDomainError
from critical_energy.support.records import SlipRecord

_MOST_SLIPS = 2
_MOST_SCREENED = 40
_MOST_JUDGED = 6
_CLOSE = 1e-9
# Floating point fails at an ill-conditioned point, so a few points may dissent.
_SHARE_THAT_AGREES = 0.7


def find_slips(claim: Claim, outcome: Outcome) -> list[SlipRecord]:
    """The likeliest first. Two edits at once are tried only if no single one will do."""
    if outcome.verdict is not Verdict.REFUTED or isinstance(claim.statement, Approximation):
        return []
    if claim.numbers:
        return slips_in_numbers(claim.numbers)
    claim = replace(claim, where=(*claim.where, *claim.assuming), assuming=())
    if claim.kind == "given" and not claim.right_form:
        return []  # Many edits would mend its dimensions, and nothing says which is meant.
    if claim.kind == "given":
        claim = replace(claim, kind="derived", given=claim.right_form)
    refuter = Refuter(claim)
    if isinstance(claim.statement, Approximately):
        return slips_in_numbers(as_printed_number(claim, refuter.points))
    wrong = [goal for goal in claim.goals if refuter.refutes(goal) or mismatch(goal, claim.fixed)]
    if len(wrong or claim.goals) > 1:
        return [
            slip
            for goal in wrong
            for slip in find_slips(replace(claim, statement=goal), outcome)[:1]
        ]
    return _Search(claim, (wrong or claim.goals)[0], refuter, outcome).slips()


class _Search:
    def __init__(self, claim: Claim, goal: sp.Rel, refuter: Refuter, outcome: Outcome) -> None:
        self._claim, self._refuter = claim, refuter
        self._goal = carried_out(goal)
        self._as_printed = dict(zip(self._goal.args, goal.args, strict=True))
        self._symbols = [each for each in claim.variables if each in refuter.points[0]]
        self._screen = FloatScreen(_columns(self._symbols, refuter.points, outcome))
        terms = [term for side in self._goal.args for term in sp.Add.make_args(side)]
        # A side that should be zero is as exact as its terms are large.
        sizes = [np.nan_to_num(np.abs(self._screen.value(each)), posinf=0) for each in terms]
        self._noise = 1e-4 * np.max(np.broadcast_arrays(*sizes), axis=0)

    def slips(self) -> list[SlipRecord]:
        goal, symbols = self._goal, self._symbols
        searches = [single_edits(goal, symbols)]
        if isinstance(goal, sp.Eq):
            given = [carried_out(x) for x in self._claim.hypotheses if isinstance(x, sp.Eq)]
            searches += [restorations(goal, symbols, [*given, goal]), pairs_of_edits(goal, symbols)]
        for search in searches:
            promising = filter(self._is_promising, search)
            if found := self._verified(promising):
                return found
        # An edit that only slackens an inequality is a weak guess, not worth adding to a finding.
        if isinstance(goal, sp.Eq | sp.Ne) or self._claim.finding is not None:
            return []
        edits = [(self._slack(x), x) for x in single_edits(goal, symbols) if x.last.path]
        closest = [x for slack, x in sorted(edits, key=lambda each: each[0]) if slack < np.inf]
        return [
            slip | {"description": f"{slip['description']} (which leaves some slack)"}
            for slip in self._verified(closest[:_MOST_SCREENED])
        ]

    def _slack(self, candidate: Candidate) -> float:
        """How far from touching the edit leaves an inequality. Infinite if it still fails."""
        gap = self._gaps(candidate)[1] * (-1 if "<" in candidate.start.rel_op else 1)
        return float(gap.min()) if (gap >= -_CLOSE).all() else np.inf

    def _gaps(self, candidate: Candidate) -> tuple[list[Values], np.ndarray]:
        """The edited sides at the sample points, and their relative difference."""
        whole, path, new = candidate.start, candidate.last.path, candidate.last.replacement
        sides = [self._screen.value(side) for side in whole.args]
        sides[path[0]] = self._screen.value(whole.args[path[0]], path[1:], new)
        with np.errstate(all="ignore"):
            size = np.maximum(np.maximum(*map(np.abs, np.broadcast_arrays(*sides))), self._noise)
            gap = np.atleast_1d(np.where(sides[0] == sides[1], 0, (sides[0] - sides[1]) / size))
        return sides, gap

    def _is_promising(self, candidate: Candidate) -> bool:
        if not candidate.last.path:
            return True
        whole, (sides, gap) = candidate.start, self._gaps(candidate)
        agrees = np.abs(gap) <= _CLOSE
        if isinstance(whole, sp.Eq):
            compared = np.count_nonzero(np.isfinite(sides[0]) | np.isfinite(sides[1]) | agrees)
            return bool(agrees.any() and agrees.sum() >= _SHARE_THAT_AGREES * compared)
        holds = agrees | (gap < 0 if "<" in whole.rel_op else gap > 0)
        is_tight = agrees.any() and not agrees.all()
        return bool(not isinstance(whole, sp.Ne) and holds.all() and is_tight)

    def _verified(self, candidates: Iterable[Candidate]) -> list[SlipRecord]:
        found: dict[tuple[Kind, ...], SlipRecord] = {}
        judged = 0
        for statement, candidate in self._ranked(candidates):
            if len(found) == _MOST_SLIPS or judged == _MOST_JUDGED:
                break
            if candidate.kinds in found or (found and not isinstance(statement, sp.Eq)):
                continue
            if mismatch(statement, self._claim.fixed) or self._refuter.refutes(statement):
                continue
            judged += 1
            with suppress(EmptyDomainError):
                if judge(replace(self._claim, statement=statement)).holds:
                    found[candidate.kinds] = self._record(statement, candidate)
                    # Quadrature is slow, and one pair of edits is speculation enough.
                    if len(candidate.kinds) > 1 or statement.has(sp.Integral):
                        break
        return list(found.values())

    def _record(self, statement: sp.Rel, candidate: Candidate) -> SlipRecord:
        """A side that was not edited keeps its derivatives and sums."""
        sides = (self._as_printed.get(side, side) for side in statement.args)
        edited = candidate.last.path[:1] if len(candidate.kinds) == 1 else (0, 1)
        shown = statement.func(
            *(statement.args[at] if at in edited else side for at, side in enumerate(sides)),
            evaluate=False,
        )
        return {
            "description": candidate.description,
            "repaired": {"text": text(shown), "latex": latex(shown)},
        }

    def _ranked(self, candidates: Iterable[Candidate]) -> list[tuple[sp.Rel, Candidate]]:
        """Each repaired statement once, with its likeliest edit. The simplest comes first."""
        repaired: dict[sp.Rel, Candidate] = {}
        for candidate in islice(sorted(candidates, key=lambda each: each.rank), _MOST_SCREENED):
            statement = candidate.result()
            if statement is not None and not self._is_vacuous(statement, candidate):
                repaired.setdefault(statement, candidate)
        return sorted(
            repaired.items(),
            key=lambda each: (
                bool(each[1].last.path) and sp.count_ops(each[0].args) + 1,
                each[1].rank,
            ),
        )

    def _is_vacuous(self, statement: sp.Rel, candidate: Candidate) -> bool:
        """Whether it has stopped saying anything of what is given, as x = x does."""
        if self._goal.free_symbols and not statement.free_symbols:
            return True
        has_givens = any(isinstance(each, sp.Eq) for each in self._claim.hypotheses)
        return (has_givens or len(candidate.kinds) > 1) and statement.lhs == statement.rhs


def _columns(
    symbols: Sequence[Variable], points: Sequence[Point], outcome: Outcome
) -> dict[sp.Basic, Values]:
    """The values of each symbol at the typical points and at the counterexample."""
    rows = [[value_at(each, point) for each in symbols] for point in points]
    shown = outcome.counterexample["point"] if outcome.counterexample else {}
    names = {each.name for each in symbols}
    if len(names) == len(symbols) and names <= shown.keys() and "not real" not in shown.values():
        rows.append([shown[each.name] for each in symbols])
    table = np.array([[np.nan if x is None else float(x) for x in row] for row in rows])
    return dict(zip(symbols, table.T, strict=True))
