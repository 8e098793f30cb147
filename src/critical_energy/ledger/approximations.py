"""The verdict on ≈ between formulas. Only printed digits say how close the sides should be."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import islice

import mpmath
import sympy as sp

from critical_energy.expressions.conditions import Gt, Le, Lt
from critical_energy.expressions.evaluation import Point
from critical_energy.expressions.symbols import Rounded, replaced, variables_in
from critical_energy.ledger.claims import Claim, last_digit
from critical_energy.ledger.coefficients import Fit, Values
from critical_energy.ledger.effects import with_effect
from critical_energy.ledger.verdicts import Outcome, Verdict
from critical_energy.notation.text_printer import text
from critical_energy.proof.comparison import Truth, counterexample, numeral, truth_at, value_at
from critical_energy.proof.sampling.points import Sampler
from critical_energy.proof.solving.regions import regions

_TYPICAL_POINTS = 12
_MOST_FURTHER_POINTS = 100
_POINTS_WITH_AN_INTEGRAL = 4
_UNBOUNDED = 1e6
_LONGEST_EXACT_VALUE = 60
_NEARLY_ALL = sp.Rational(999, 1000)


def of_approximation(
    claim: Claim, of_values: Callable[[Claim], Outcome], explicit: Callable[[Claim], Claim]
) -> Outcome:
    """`of_values` judges an equation, and `explicit` works out its derivatives."""
    (equation,) = claim.goals

    def judged(values: Values) -> Outcome:
        return of_values(replace(claim, statement=_stated(equation, values)))

    printed = {each: each.value for each in equation.atoms(Rounded)}
    if (as_printed := judged(printed)).holds:
        return replace(as_printed, detail=f"The sides are exactly equal. {as_printed.detail}")
    worked = explicit(replace(claim, statement=equation))
    if not isinstance(worked.statement, sp.Eq):
        return Outcome(Verdict.UNDECIDED, as_printed.detail)
    source, is_slow = _points(worked), worked.statement.has(sp.Integral)
    points = list(islice(source, _POINTS_WITH_AN_INTEGRAL if is_slow else _TYPICAL_POINTS))
    fit = Fit(worked.statement, points)
    fits = list(_fits(fit, worked.statement))
    if fits and not _missed(fits[-1]):
        is_testable = len(_inexact(fits[-1])) < 2 and not _strains_one_digit(fits)
        if is_testable and (outcome := judged(fits[-1])).holds:
            meant = " and ".join(f"{x.name} for {_shown(fits[-1][x])}" for x in _moved(fits[-1]))
            detail = f"The sides are equal, with {meant}, within one unit of the last digit."
            return replace(outcome, detail=f"{detail} {outcome.detail}")
    elif fits and _is_misprinted(fits[0], equation, fit):
        outcome = judged(fits[0])
        if outcome.verdict is Verdict.PROVED:
            return _refuted(worked, fits[0], points)
    points += islice(source, 0 if is_slow else _MOST_FURTHER_POINTS)
    return Outcome(Verdict.UNDECIDED, _gap(worked.statement, points) or as_printed.detail)


def _points(claim: Claim) -> Iterator[Point]:
    variables = variables_in(claim.goals)
    samplers = [Sampler(each, variables, "gap") for each in regions(claim.hypotheses)]
    for each in samplers:
        yield from each.typical(_TYPICAL_POINTS)
    for each in samplers:
        yield from each.edges()


def _inexact(values: Values) -> list[Rounded]:
    return [each for each, value in values.items() if value.is_Float]


def _stated(equation: sp.Eq, values: Values) -> sp.Basic:
    """Where a value is known only by its digits: that the difference changes sign over its unit."""
    if not (inexact := _inexact(values)):
        return replaced(equation, dict(values))
    (coefficient,) = inexact
    ends = (coefficient.value + side * last_digit(coefficient.name) for side in (-1, 1))
    low, high = (replaced(equation, {**values, coefficient: end}) for end in ends)
    return Le((low.lhs - low.rhs) * (high.lhs - high.rhs), 0)


def _fits(fit: Fit, equation: sp.Eq) -> Iterator[Values]:
    """After a fit, what it moved too far stays near its bound, and the others make up for it."""
    values = {each: each.value for each in equation.atoms(Rounded)}
    movable = sorted(values, key=lambda x: (not equation.rhs.has(x), -_digits(x), x.name))
    while (found := fit.solved(values, movable)) is not None:
        yield found
        if not (missed := _missed(found)):
            return
        values |= missed
        movable = [each for each in movable if each not in missed]


def _digits(coefficient: Rounded) -> int:
    return len(Decimal(coefficient.name.replace("−", "-")).as_tuple().digits)


def _moved(values: Values) -> list[Rounded]:
    return sorted((x for x, value in values.items() if value != x.value), key=lambda x: x.name)


def _missed(values: Values) -> Values:
    """The nearest stand-in for each that is a whole unit away, which no rounding explains."""
    return {
        each: each.value + side * last_digit(each.name) * _NEARLY_ALL
        for each, value in values.items()
        for is_within, side in ((Lt, 1), (Gt, -1))
        if truth_at(is_within(value, each.value + side * last_digit(each.name)), {}) is Truth.FALSE
    }


def _strains_one_digit(fits: Sequence[Values]) -> bool:
    """Whether a decimal such as 0.5, which is likely exact, has made up for another's error."""
    return any(_digits(x) == 1 and x not in _moved(fits[0]) for x in _moved(fits[-1]))


def _is_misprinted(values: Values, equation: sp.Eq, fit: Fit) -> bool:
    """Whether one coefficient of the result differs, and not because something is neglected.

    1.02·K ≈ K neglects 2 %, and x ≈ x + 0.5 a term. If x = 0.1 is given, some coefficient makes
    sin x ≈ x − 0.1667·x³ exact, but the sides do not have one form.
    """
    if len(moved := _moved(values)) != 1 or _inexact(values):
        return False
    (coefficient,) = moved
    is_once_on_the_right = [side.count(coefficient) for side in equation.args] == [0, 1]
    return (
        is_once_on_the_right and values[coefficient] != 0 and not fit.is_pinned(values, coefficient)
    )


def _shown(value: sp.Expr) -> str:
    exact, digits = text(value), numeral(value_at(value, {}))
    is_worth_showing = exact != digits and len(exact) <= _LONGEST_EXACT_VALUE and not value.is_Float
    return f"{exact} = {digits}" if is_worth_showing else digits


def _refuted(claim: Claim, values: Values, points: Sequence[Point]) -> Outcome:
    (coefficient,), (equation,) = _moved(values), claim.goals
    detail = (
        f"The sides have the same form, but the coefficient {coefficient.name} should be "
        f"{_shown(values[coefficient])}: at least one unit of its last digit away."
    )
    failures = (
        counterexample(equation.lhs, equation.rhs, point, variables_in(point))
        for point in points
        if truth_at(equation, point) is Truth.FALSE
    )
    return with_effect(
        Outcome(Verdict.REFUTED, detail, next(failures, None)),
        claim.finding,
        "the coefficient is {printed} as printed, {derived} as derived",
        value_at(coefficient.value, {}),
        value_at(values[coefficient], {}),
    )


def _gap(equation: sp.Eq, points: Sequence[Point]) -> str:
    """The largest difference found, relative to the left side. Empty if none is found."""
    sides = [(x, y, point) for point in points for x, y in [_sides(equation, point)] if x != y]
    if not sides:
        return ""
    opening = "Nothing says how close the sides should be."
    if gaps := [(abs(y / x - 1), point) for x, y, point in sides if x and y is not None]:
        largest = max(gap for gap, _ in gaps)
        size = numeral(100 * largest, 3)
        if all(numeral(100 * gap, 3) == size for gap, _ in gaps) and len(gaps) == len(points):
            return f"{opening} They differ by {size} % at every point tried."
        if largest > _UNBOUNDED:
            gap, point = next(each for each in gaps if each[0] > _UNBOUNDED)
            return (
                f"{opening} Their relative difference seems to grow without bound: it is "
                f"{numeral(gap, 3)}{_where(equation, point)}."
            )
        point = next(point for gap, point in gaps if numeral(100 * gap, 3) == size)
        return f"{opening} The largest difference found is {size} %{_where(equation, point)}."
    left, right, point = sides[0]
    return f"{opening} They are {numeral(left)} and {numeral(right)}{_where(equation, point)}."


def _sides(equation: sp.Eq, point: Point) -> tuple[mpmath.mpf | None, mpmath.mpf | None]:
    if truth_at(equation, point) is not Truth.FALSE:
        return None, None
    return value_at(equation.lhs, point), value_at(equation.rhs, point)


def _where(equation: sp.Eq, point: Point) -> str:
    values = (f"{x.name} = {numeral(value_at(x, point), 4)}" for x in variables_in([equation]))
    return f", at {listed}" if (listed := ", ".join(values)) else ""
