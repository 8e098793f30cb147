"""Name the slip: the small edits after which a refuted claim verifies.

Every bound is a count, never a time, because the result goes into the generated ledger.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import numpy as np
import sympy as sp

from critical_energy.expressions.evaluation import Point
from critical_energy.expressions.float_screen import FloatScreen, Values
from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import variables_in
from critical_energy.ledger.claims import Approximately, Approximation, Claim
from critical_energy.ledger.judge import Refuter, explicit, judge
from critical_energy.ledger.slips.candidates import (
    Candidate,
    confusions,
    pairs_of_confusions,
    pairs_of_edits,
    restorations,
    single_edits,
)
from critical_energy.ledger.slips.frozen import frozen, worked_out
from critical_energy.ledger.slips.misleading import Scruples
from critical_energy.ledger.slips.missing_conditions import PartialTruth
from critical_energy.ledger.slips.numbers import as_printed_number, slips_in_numbers
from critical_energy.ledger.slips.trees import along
from critical_energy.ledger.verdicts import Outcome, Verdict
from critical_energy.notation.latex.printer import latex
from critical_energy.notation.text_printer import text
from critical_energy.proof.comparison import value_at
from critical_energy.proof.dimensions import refuting_mismatch
from critical_energy.support.errors import EmptyDomainError
from critical_energy.support.records import SlipRecord

_MOST_SLIPS = 2
_MOST_SCREENED = 40
_MOST_JUDGED = 6
_MOST_UNSCREENED = 150
_CASES = (sp.Piecewise, sp.Max, sp.Min)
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
    if not refuter.points:
        return []
    if isinstance(claim.statement, Approximately):
        return slips_in_numbers(as_printed_number(claim, refuter.points))
    wrong = [goal for goal in claim.goals if refuter.refutes(goal) or _mismatches(claim, goal)]
    if len(wrong or claim.goals) > 1:
        return [
            slip
            for goal in wrong
            for slip in find_slips(replace(claim, statement=goal), outcome)[:1]
        ]
    return _Search(replace(claim, statement=(wrong or claim.goals)[0]), refuter, outcome).slips()


def _mismatches(claim: Claim, statement: sp.Basic) -> bool:
    return refuting_mismatch(statement, claim.fixed, claim.hypotheses) is not None


def _record(description: str, statement: sp.Basic) -> SlipRecord:
    repaired = bare(statement)
    return {
        "description": description,
        "repaired": {"text": text(repaired), "latex": latex(repaired)},
    }


class _Search:
    def __init__(self, claim: Claim, refuter: Refuter, outcome: Outcome) -> None:
        self._claim, self._refuter = claim, refuter
        self._frozen = frozen(claim.goals[0])
        self._goal = self._frozen.statement
        self._scruples = Scruples(claim, self._frozen)
        columns = _columns(claim, refuter.points, outcome)
        self._symbols = [each for each in claim.variables if each in columns]
        plain = FloatScreen(columns)
        for leaf, part in self._frozen.leaves.items():
            columns[leaf] = plain.value(bare(worked_out(claim, part)))
        self._screen = FloatScreen(columns)
        self._is_blind = self._frozen.has_an_antiderivative or not all(
            np.isfinite(columns[each]).any() for each in self._frozen.leaves
        )
        terms = [term for side in self._goal.args for term in sp.Add.make_args(side)]
        # A side that should be zero is as exact as its terms are large.
        sizes = [np.nan_to_num(np.abs(self._screen.value(each)), posinf=0) for each in terms]
        self._noise = 1e-4 * np.max(np.broadcast_arrays(*sizes), axis=0)

    def slips(self) -> list[SlipRecord]:
        goal, (typed,) = self._goal, self._claim.goals
        if not isinstance(goal, sp.Eq):
            of_the_sign = (x for x in single_edits(goal, self._symbols) if not x.last.path)
            if found := self._verified(of_the_sign):
                return found
        elif goal.has(sp.Piecewise):
            # A slip in one case leaves the others true, so it must not pass for a lost condition.
            edits = (each for each in single_edits(goal, self._symbols) if _is_in_a_case(each))
            if found := self._verified(self._promising(edits)):
                return found
        truth = PartialTruth(self._claim)
        if not _mismatches(self._claim, typed) and (condition := truth.condition()) is not None:
            return [_record(f"it holds if {text(condition)}", typed)]
        is_partly_true = truth.holds_in_part
        if is_partly_true and isinstance(goal, sp.Eq) and not goal.has(*_CASES):
            return []
        for search in self._searches():
            if is_partly_true and isinstance(goal, sp.Eq):
                search = filter(_is_in_a_case, search)
            if found := self._verified(self._promising(search)):
                return found
        return []

    def _searches(self) -> Iterator[Iterator[Candidate]]:
        goal, symbols = self._goal, self._symbols
        yield (each for each in single_edits(goal, symbols) if each.last.path)
        if isinstance(goal, sp.Eq) and not self._is_blind and not self._is_nearly_a_tautology():
            worked = explicit(self._claim)
            given = [bare(each) for each in worked.hypotheses if isinstance(each, sp.Eq)]
            # Beside 0, the other side worked out is the whole error, which mends any claim.
            sources = given if 0 in goal.args else [*given, *map(bare, worked.goals)]
            yield confusions(goal, sources)
            yield restorations(goal, symbols, sources)
            yield pairs_of_confusions(goal, sources)
            yield pairs_of_edits(goal, symbols)

    def _is_nearly_a_tautology(self) -> bool:
        """If one edit makes the sides the same, more edits only do so in disguise."""
        if self._scruples.needs_givens:
            return False
        edits = (each for each in single_edits(self._goal, self._symbols) if each.last.path)
        results = (each.result() for each in islice(self._promising(edits), _MOST_SCREENED))
        return any(each is not None and each.lhs == each.rhs for each in results)

    def _promising(self, candidates: Iterable[Candidate]) -> Iterator[Candidate]:
        if not self._is_blind:
            return filter(self._is_promising, candidates)
        likeliest = sorted(filter(self._is_allowed, candidates), key=lambda each: each.rank)
        return (
            each
            for each in likeliest[:_MOST_UNSCREENED]
            if (edited := each.result()) is not None
            and not self._refuter.refutes(self._frozen.thawed(edited))
        )

    def _is_allowed(self, candidate: Candidate) -> bool:
        return not any(self._frozen.protects(each.path) for each in candidate.edits)

    def _gaps(self, candidate: Candidate) -> tuple[list[Values], np.ndarray]:
        """The edited sides at the sample points, and their relative difference."""
        whole, path, new = candidate.start, candidate.last.path, candidate.last.replacement
        sides = [self._screen.value(side) for side in whole.args]
        sides[path[0]] = self._screen.value(whole.args[path[0]], path[1:], new)
        return sides, self._gap(*sides)

    def _gap(self, left: Values, right: Values) -> np.ndarray:
        with np.errstate(all="ignore"):
            size = np.maximum(np.maximum(np.abs(left), np.abs(right)), self._noise)
            return np.atleast_1d(np.where(left == right, 0, (left - right) / size))

    def _is_promising(self, candidate: Candidate) -> bool:
        whole, (sides, gap) = candidate.start, self._gaps(candidate)
        agrees = np.abs(gap) <= _CLOSE
        if isinstance(whole, sp.Eq):
            compared = np.count_nonzero(np.isfinite(sides[0]) | np.isfinite(sides[1]) | agrees)
            return bool(agrees.any() and agrees.sum() >= _SHARE_THAT_AGREES * compared)
        holds = agrees | (gap < 0 if "<" in whole.rel_op else gap > 0)
        is_tight = agrees.any() and not agrees.all()
        return bool(not isinstance(whole, sp.Ne) and holds.all() and is_tight)

    def _verified(self, candidates: Iterable[Candidate]) -> list[SlipRecord]:
        found: list[tuple[sp.Rel, Candidate]] = []
        judged = 0
        for repair in self._ranked(filter(self._is_allowed, candidates)):
            if len(found) == _MOST_SLIPS or judged == _MOST_JUDGED:
                break
            edited, candidate = repair
            if any(
                candidate.kinds == each[1].kinds or self._scruples.are_alike(each, repair)
                for each in found
            ):
                continue
            statement = self._frozen.thawed(edited)
            if self._refuter.refutes(statement) or _mismatches(self._claim, statement):
                continue
            judged += 1
            with suppress(EmptyDomainError):
                if self._is_mended(statement) and not self._scruples.ignores_the_givens(edited):
                    found.append(repair)
                    # Quadrature is slow, and one pair of edits is speculation enough.
                    is_slow = statement.has(sp.Integral)
                    if is_slow or len(candidate.kinds) > 1 or not isinstance(statement, sp.Eq):
                        break
        return [_record(each.description, self._frozen.thawed(edited)) for edited, each in found]

    def _is_mended(self, statement: sp.Basic) -> bool:
        """Where the error is too small to see, any edit seems to mend it: only a proof counts."""
        outcome = judge(replace(self._claim, statement=statement))
        left, right = map(self._screen.value, self._goal.args)
        is_faint = isinstance(self._goal, sp.Eq) and np.all(
            np.abs(self._gap(left, right)) <= _CLOSE
        )
        return outcome.verdict is Verdict.PROVED if is_faint else outcome.holds

    def _ranked(self, candidates: Iterable[Candidate]) -> list[tuple[sp.Rel, Candidate]]:
        """Each repaired statement once, with its likeliest edit. The simplest comes first."""
        repaired: dict[sp.Rel, Candidate] = {}
        for candidate in islice(sorted(candidates, key=lambda each: each.rank), _MOST_SCREENED):
            statement = candidate.result()
            if statement is not None and not self._scruples.object_to(statement, candidate):
                repaired.setdefault(statement, candidate)
        return sorted(repaired.items(), key=lambda each: (sp.count_ops(each[0].args), each[1].rank))


def _is_in_a_case(candidate: Candidate) -> bool:
    holders = along(candidate.start, candidate.last.path)
    return len(candidate.edits) == 1 and any(isinstance(each, _CASES) for each in holders)


def _columns(claim: Claim, points: Sequence[Point], outcome: Outcome) -> dict[sp.Basic, Values]:
    """The values of each symbol at the typical points and at the counterexample."""
    symbols = variables_in(points[0])
    rows = [[value_at(each, point) for each in symbols] for point in points]
    shown = outcome.counterexample["point"] if outcome.counterexample else {}
    own = [each for each in symbols if each in claim.variables]
    names = {each.name for each in own}
    if len(names) == len(own) and names <= shown.keys() and "not real" not in shown.values():
        rows.append([shown[each.name] if each in own else None for each in symbols])
    table = np.array([[np.nan if x is None else float(x) for x in row] for row in rows])
    return dict(zip(symbols, table.T, strict=True))
