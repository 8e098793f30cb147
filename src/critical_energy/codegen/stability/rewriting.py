"""Rewrite, one proved step at a time, until the model of rounding finds the bound kept."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np
import sympy as sp

from critical_energy.codegen.stability.cost import cost
from critical_energy.codegen.stability.powers import tidied
from critical_energy.codegen.stability.probes import Probes
from critical_energy.codegen.stability.rounding import (
    Array,
    Unsupported,
    Values,
    operands_of,
    parts_of,
)
from critical_energy.codegen.stability.rules import proposals
from critical_energy.derive.formula import Formula
from critical_energy.expressions.conditions import Ge, Le
from critical_energy.proof.prover import proves, proves_equal

# The model's error, in ε times the condition number, from which a form is rewritten. It is below
# the promised 16 because the probes do not find the very worst point.
_LIMIT = 12
_WORTH_A_WARNING, _HOPELESS = 1e3, 1e9
_PROBES, _DECADES, _GENERATIONS, _ATTEMPTS = 1200, 80, 6, 3
_MOST_STEPS, _MOST_SUSPECTS, _MOST_PROOFS = 6, 6, 4

Lemma = tuple[sp.Expr, sp.Expr]


class Candidate(NamedTuple):
    expression: sp.Expr
    lemmas: tuple[Lemma, ...]  # it equals the form before it if each of these pairs is equal


def rewritten(formula: Formula, start: sp.Expr) -> sp.Expr:
    """`start` itself if it keeps its digits."""
    probes = Probes(formula, _DECADES)
    points = probes.spread(_PROBES, rounds=9, halvings=24)
    for _ in range(_ATTEMPTS):
        search = Search(formula, start, probes.values(points))
        best = search.best()
        if best == start or search.score(best):
            _warn_of_loss(formula, points, search.errors(best))
            break
        # A new form may fail in a corner that the old one's probes missed: climb to it.
        harder = points
        for _ in range(_GENERATIONS):
            harder = probes.bred(harder, Search(formula, start, probes.values(harder)).errors(best))
        errors = Search(formula, start, probes.values(harder)).errors(best)
        if errors.max() <= _LIMIT:
            break
        points = np.hstack([points, harder[:, np.argsort(-errors, kind="stable")[: _PROBES // 10]]])
    return best


def _warn_of_loss(formula: Formula, points: Array, errors: Array) -> None:
    if errors.max() > _WORTH_A_WARNING:
        # Of the bad points, the least outlandish.
        oddness = abs(np.log(abs(points) + 1e-300)).sum(axis=0)
        point = points[:, np.where(errors > _WORTH_A_WARNING, oddness, np.inf).argmin()]
        logging.getLogger("critical_energy").warning(
            "%s may lose digits, as at %s, and no proved rewriting helps: give it a stable= form.",
            formula.name,
            ", ".join(
                f"{x.name} = {at:.6g}" for x, at in zip(formula.arguments, point, strict=True)
            ),
        )


class Search:
    def __init__(self, formula: Formula, start: sp.Expr, values: Values) -> None:
        self._conditions = formula.conditions
        self._values = values
        self._start = start
        self._first = values.bound(start)
        self._is_trusted = self._first.rounding < 1e6 * abs(self._first.value)
        # Next to the boundary, rounding may put either form outside it.
        self._is_clear = self._first.sensitivity <= 1e13 * abs(self._first.value)
        self._is_clear &= np.isfinite(self._first.value)
        self._is_judged = ~values.leaves_range(start)

    def best(self) -> sp.Expr:
        expression, score = self._start, self.score(self._start)
        for _ in range(_MOST_STEPS):
            if not score:
                break
            ranked = [(self._rank(each), each) for each in self._candidates(expression)]
            ranked.sort(key=lambda pair: pair[0])
            better = [each for rank, each in ranked if rank[0] < _grade(score)]
            found = next(filter(self._is_proved, better[:_MOST_PROOFS]), None)
            if found is None:
                break
            expression, score = found.expression, self.score(found.expression)
        return expression

    def score(self, expression: sp.Expr) -> float:
        """Zero if the bound is kept at every probe."""
        return float(np.log(np.maximum(self.errors(expression) / _LIMIT, 1)).sum())

    def errors(self, expression: sp.Expr) -> Array:
        bound, first = self._values.bound(expression), self._first
        errors = np.nan_to_num(bound.rounding / bound.scale * (bound.scale > 0))
        # A proof says nothing of the points at which the new form divides by zero.
        differs = abs(bound.value - first.value) > 1e-6 * first.scale
        is_lost = (~np.isfinite(bound.value) & self._is_clear) | (differs & self._is_trusted)
        errors = np.where(is_lost, np.inf, np.minimum(errors, _HOPELESS))
        return np.where(self._is_judged & ~self._values.leaves_range(expression), errors, 0)

    def _rank(self, candidate: Candidate) -> tuple[float, float]:
        with suppress(Unsupported):
            return _grade(self.score(candidate.expression)), cost(candidate.expression)
        return np.inf, 0

    def _candidates(self, expression: sp.Expr) -> Iterable[Candidate]:
        found = (each for node in self._suspects(expression) for each in _edits(expression, node))
        return {each.expression: each for each in found}.values()

    def _suspects(self, expression: sp.Expr) -> list[sp.Expr]:
        """The parts that magnify the rounding of an operand where the error is too large."""
        bound, is_bad = self._values.bound(expression), self.errors(expression) > _LIMIT
        counts = {}
        for node in parts_of(expression):
            if operands_of(node):
                heaviest = np.max([bound.weights[each] for each in operands_of(node)], axis=0)
                magnifies = heaviest > 2 * np.maximum(bound.weights[node], bound.scale)
                counts[node] = np.count_nonzero(is_bad & magnifies)
        found = [each for each in counts if counts[each] and not each.is_Mul]
        return sorted(found, key=lambda each: -counts[each])[:_MOST_SUSPECTS]

    def _is_proved(self, candidate: Candidate) -> bool:
        return all(_is_true(*pair, self._conditions) for pair in candidate.lemmas)


@cache
def _is_true(old: sp.Expr, new: sp.Expr, conditions: tuple[sp.Basic, ...]) -> bool:
    if isinstance(old, sp.acos):
        # The prover knows no identity of inverse functions, but these two say the same.
        has_cosine = _is_true(old.args[0], sp.expand_trig(sp.cos(new)), conditions)
        return has_cosine and all(proves(x, conditions) for x in (Ge(new, 0), Le(new, sp.pi)))
    # Conditions with cases multiply the prover's work, and an identity seldom rests on them.
    plain = tuple(each for each in conditions if not each.has(sp.Or, sp.Piecewise))
    return any(proves_equal(old, new, each) for each in dict.fromkeys([plain, conditions]))


@cache
def _edits(expression: sp.Expr, node: sp.Expr) -> list[Candidate]:
    edits = (_edited(Candidate(expression, ()), node, form) for form in _safely(proposals(node)))
    return [each for edit in edits for each in (edit, *_without_special_cases(edit))]


def _edited(candidate: Candidate, node: sp.Expr, form: sp.Expr) -> Candidate:
    lemmas = [*candidate.lemmas, (node, form)]

    def prove_later(old: sp.Expr, new: sp.Expr) -> bool:
        lemmas.append((old, new))
        return True

    whole = tidied(candidate.expression.xreplace({node: form}), prove_later)
    return Candidate(whole, tuple(lemmas))


def _safely(forms: Iterator[sp.Expr]) -> Iterator[sp.Expr]:
    """SymPy refuses to compare what it finds is not real, which ends a rule's proposals."""
    with suppress(TypeError):
        yield from (each for each in forms if not each.has(sp.I, sp.zoo, sp.nan))


def _without_special_cases(candidate: Candidate) -> Iterator[Candidate]:
    """A limit needs no case of its own once the general form has lost its singularity."""
    for node in parts_of(candidate.expression):
        if isinstance(node, sp.Piecewise):
            kept = [each for each in node.args if not isinstance(each.cond, sp.Eq)]
            if 0 < len(kept) < len(node.args):
                yield _edited(candidate, node, sp.Piecewise(*kept))


def _grade(score: float) -> float:
    """Coarse, so that a cheaper form wins among those that are about as good."""
    return float(np.ceil(3 * np.log1p(score)))
