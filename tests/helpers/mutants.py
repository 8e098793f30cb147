"""Seeded single edits of the ledger's claims that make them false.

Whether a mutant is false is decided here, by SymPy's own floating point, and not by the verifier.
The verifier's sampler only proposes points, each of which is checked against the hypotheses.
"""

from dataclasses import dataclass, replace
from decimal import Context, Decimal
from random import Random

import sympy as sp

from critical_energy import Approximately, Verdict
from critical_energy.expressions.calculus import carried_out
from critical_energy.expressions.symbols import exact, variables_in, without_constants
from critical_energy.ledger.claims import Claim, last_digit
from critical_energy.ledger.slips.candidates import applied
from critical_energy.ledger.slips.edits import Edit, edits_of
from critical_energy.ledger.slips.trees import along
from critical_energy.proof.comparison import value_at
from critical_energy.proof.normal_form.polynomials import Budget
from critical_energy.proof.prover import Proof
from critical_energy.proof.sampling.points import sample
from critical_energy.proof.solving.regions import regions

OPERATORS = (sp.Derivative, sp.Integral, sp.Sum, sp.Product, sp.Limit, sp.Subs)
DIGITS = 60
POINTS = 4
TRIES_OF_A_KIND = 4
PROVER_CASES, PROVER_STEPS = 12, 6_000
SAME, DIFFERENT = 1e-30, 1e-14


@dataclass(frozen=True)
class Mutant:
    claim: Claim
    edit: Edit
    is_in_an_operator: bool  # such as an integral, where no slip is looked for

    def __str__(self):
        return f"{self.claim.id}: {self.edit.description}"


def standing(claims):
    """The claims that `verify` requires to hold."""
    return [
        each
        for each in claims
        if each.kind == "derived"
        and not each.assuming
        and each.expect in (None, Verdict.PROVED, Verdict.NUMERIC)
    ]


def mutants(claim, kinds, seed=""):
    """One false mutant for each group of kinds in `kinds`, where a few tries find one."""
    random = Random(claim.id + seed)
    target = _Number(claim, random) if claim.numbers else _Statement(claim, random)
    for group in kinds:
        edits = list(edits_of(target.whole, target.symbols, group))
        for edit in random.sample(edits, min(len(edits), TRIES_OF_A_KIND)):
            edited = applied(edit, target.whole)
            if edited is not None and (false := target.mutated(edited)):
                holders = along(target.whole, edit.path)
                yield Mutant(false, edit, any(isinstance(x, OPERATORS) for x in holders))
                break


def is_proved(claim):
    """Whether the prover alone, shown no point, accepts the statement.

    It would spend seconds on splitting a false one into cases, so it gets a smaller budget.
    """
    hypotheses = [carried_out(each) for each in claim.hypotheses]
    return bool(claim.goals) and all(
        Proof(_cases=Budget(PROVER_CASES), _steps_left=PROVER_STEPS).shows(goal, region, [])
        for region in regions(hypotheses, keep=variables_in(x.rhs for x in claim.goals))
        for goal in map(carried_out, claim.goals)
    )


class _Number:
    def __init__(self, claim, random):
        self._claim = claim
        self.whole = random.choice(claim.numbers).expression
        self._rows = [each for each in claim.numbers if each.expression == self.whole]
        self.symbols = [
            x for x in variables_in(self._rows[0].at) if all(x in row.at for row in self._rows)
        ]

    def mutated(self, formula):
        """The table as its author would print it after using the wrong formula."""
        wrong = {}
        for row in self._rows:
            point = {x: value.evalf(DIGITS) for x, value in row.point.items()}
            values = (_value(each * row.scale, point) for each in (self.whole, formula))
            if printed := _misprinted(*values, row.printed):
                wrong[row] = replace(row, printed=printed)
        numbers = tuple(wrong.get(each, each) for each in self._claim.numbers)
        return replace(self._claim, numbers=numbers, finding=None) if wrong else None


class _Statement:
    def __init__(self, claim, random):
        self._claim, self.symbols = claim, claim.variables
        self._printed = getattr(claim.statement, "printed", None)
        self.whole = claim.statement.expression if self._printed else random.choice(claim.goals)
        self._hypotheses = [carried_out(each) for each in claim.hypotheses]
        variables = variables_in([*claim.goals, *self._hypotheses])
        self.symbols = [each for each in claim.variables if each in variables]
        self._points = [
            {x: sp.Float(value, DIGITS) for x, value in values.items()}
            for point in sample(variables, self._hypotheses, "mutants", 3 * POINTS)[1::3]
            or sample(variables, self._hypotheses, "mutants", 1)
            if None not in (values := {x: value_at(x, point) for x in variables}).values()
        ]

    def mutated(self, edited):
        for point in self._points:
            if self._printed:
                values = (_value(each, point) for each in (self.whole, edited))
                printed = _misprinted(*values, self._printed)
                statement = Approximately(self.whole, printed) if printed else None
            else:
                is_false = _truth(edited, point) is False and _has_real_powers(edited, point)
                statement = edited if is_false else None
            if statement is not None and self._is_in_the_domain(point):
                return replace(self._claim, statement=statement, finding=None)
        return None

    def _is_in_the_domain(self, point):
        in_range = all(x.range.values or value in x.range for x, value in point.items())
        return in_range and all(_truth(each, point) for each in self._hypotheses)


def _value(expression, point):
    """None unless it is a real number."""
    expression = without_constants(carried_out(expression))
    if expression.has(sp.Integral, sp.Sum):
        value = expression.subs(point).evalf(17)
    else:
        try:
            value = expression.xreplace(point).evalf(DIGITS)
        except (TypeError, ValueError, ZeroDivisionError):
            return None
    return value if value.is_Number and value.is_finite else None


def _has_real_powers(statement, point):
    """A proof takes the base of a fractional or symbolic power as not negative."""
    powers = (each for each in carried_out(statement).atoms(sp.Pow) if not each.exp.is_integer)
    bases = (_value(each.base, point) for each in powers)
    return all(base is None or base >= 0 for base in bases)


def _misprinted(right, wrong, like):
    """The wrong value to as many digits as `like` has, if it is more than a unit from the right."""
    if right is None or wrong is None or not 1e-99 < abs(wrong) < 1e99:
        return None
    digits = len(Decimal(like.replace("−", "-")).as_tuple().digits)
    printed = str(Context(digits).create_decimal(str(wrong)))
    return printed if abs(right - exact(printed)) > 1.001 * last_digit(printed) else None


def _truth(statement, point):
    """None where it is too close to call."""
    if isinstance(statement, sp.And | sp.Or):
        truths = [_truth(each, point) for each in statement.args]
        return all(truths) if isinstance(statement, sp.And) else any(truths)
    if not statement.is_Relational:
        return bool(statement)
    left, right = (_value(side, point) for side in statement.args)
    if left is None or right is None:
        return None
    gap = abs(left - right) / max(abs(left), abs(right), 1e-12)
    if gap > DIFFERENT:
        return bool(statement.func(left, right))
    is_tie = gap < SAME or statement.has(sp.Integral)
    return True if is_tie and statement.rel_op in ("==", "<=", ">=") else None
