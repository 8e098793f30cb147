"""Seeded points of a region: typical ones first, then its edges, boundaries and kinks."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, islice, pairwise
from random import Random
from typing import Any

import sympy as sp

from critical_energy.expressions.conditions import Ge, definedness
from critical_energy.expressions.evaluation import Bracket, Evaluator, Undefined, holds, rounded
from critical_energy.expressions.intervals import correct_bits, magnitude
from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.proof.sampling import draws
from critical_energy.proof.sampling.draws import NEAR, NEARER, NEAREST
from critical_energy.proof.signs.inference import Signs
from critical_energy.proof.solving.isolation import solutions
from critical_energy.proof.solving.regions import Region, regions
from critical_energy.support.errors import EmptyDomainError

Draft = dict[Variable, Fraction]
Sample = dict[Variable, Any]  # also holds the solved variables, as expressions or brackets

_RESTARTS, _MOVES = 6, 20


def sample(
    variables: Sequence[Variable], conditions: Iterable[sp.Basic], seed: str, count: int
) -> list[Sample]:
    """Up to `count` points. Without equations among the conditions, every value is a Fraction."""
    samplers = [Sampler(region, variables, seed) for region in regions(conditions)]
    stages = chain(
        *(each.typical(max(1, count // 4)) for each in samplers),
        *(each.edges() for each in samplers),
        *(each.thorough() for each in samplers),
    )
    points = list(islice(stages, count))
    if not points:
        raise EmptyDomainError("no point satisfies the ranges and the conditions")
    return points


class Sampler:
    def __init__(self, region: Region, variables: Iterable[Variable], seed: str) -> None:
        self.region = region
        everything = variables_in([*variables, *region.conditions, *region.values.values()])
        self.free = [each for each in everything if each not in region.values]
        self._random = Random(seed)
        self._equations: list[tuple[sp.Expr, Variable]] = []
        self._conditions = []
        for condition in region.conditions:
            unknown = self._unknown_of(condition)
            if unknown is None:
                self._conditions.append(condition)
            else:
                self._equations.append((condition.lhs - condition.rhs, unknown))
                self.free.remove(unknown)
        self._found: list[Draft] = []
        self._tried: set[tuple[Fraction, ...]] = set()
        self._has_searched = False

    def typical(self, count: int, search: bool = True) -> Iterator[Sample]:
        """`search` looks hard for a first point, which takes long if there is none."""
        yield from self._tested({each: draws.example(each, self._random) for each in self.free})
        for _ in range(4 * count):
            if len(self._found) >= count:
                return
            yield from self._tested(self._drawn(draws.typical))
        if search and not self._found and not self._has_searched:
            self._has_searched = True
            yield from self._searched()
        for _ in range(6 * count if self._found and self.free else 0):
            if len(self._found) >= count:
                return
            variable = self._random.choice(self.free)
            yield from self._moved(variable, draws.typical(variable, self._random), tries=1)

    def edges(self, kinks: Sequence[sp.Expr] = ()) -> Iterator[Sample]:
        """Each variable at each end of its range, and on both sides of each boundary and kink."""
        if not self._found:
            return
        for variable in self.free:
            for value in draws.edges(variable, (NEARER,)):
                yield from self._moved(variable, value)
        for _ in range(4):
            yield from self._tested(self._drawn(draws.far_flung))
        for expression in [*self._boundaries(), *kinks]:
            yield from self._crossing(expression, (NEARER,), variables=1)

    def thorough(
        self, kinks: Sequence[sp.Expr] = (), numbers: Iterable[Fraction] = ()
    ) -> Iterator[Sample]:
        """For what could not be proved. `numbers` are values worth trying for any variable."""
        if not self._found:
            return
        offsets = (NEAR, NEARER, NEAREST)
        special = [*map(Fraction, (0, 1, -1, 2, 3, -2)), Fraction(1, 2), *numbers]
        for expression in [*self._boundaries(), *kinks]:
            yield from self._crossing(expression, (Fraction(1, 10), *offsets), variables=4)
        for variable in self.free:
            values = [*draws.edges(variable, (*offsets, NEAREST**10, NEAREST**200))]
            values += [near for each in special for near in draws.around(each, (NEARER,))]
            values += draws.grid(variable, 3 if len(self.free) < 3 else 1, 6)[:: len(self.free)]
            for value in values:
                yield from self._moved(variable, value, tries=2)
        for draw in (draws.typical, draws.far_flung, self._at_an_edge, self._whole):
            for _ in range(60):
                yield from self._tested(self._drawn(draw))

    def special(self, variables: Iterable[Variable]) -> Iterator[Sample]:
        """Small whole numbers, at which a negative base has a real power."""
        for variable in variables if self._found else ():
            for value in (1, 2, 3) * 2 if variable in self.free else ():
                yield from self._moved(variable, Fraction(value), tries=1)

    def finds_every_root(self) -> bool:
        """A scan can miss a root of an unsolved equation, unless the equation is monotonic."""
        if any(isinstance(each, sp.Eq) for each in self._conditions):
            return False
        return all(
            any(
                Signs(about=[equation]).decides(Ge(side * equation.diff(unknown), 0))
                for side in (1, -1)
            )
            and not any(
                isinstance(each, sp.Ne) and each.has_free(unknown) for each in definedness(equation)
            )
            for equation, unknown in self._equations
        )

    def completed(self, draft: Draft) -> list[Sample]:
        """The points of the region at which the free variables have these values."""
        if not all(draws.allows(*each) for each in draft.items()):
            return []
        return [point for point in self._solved(draft) if not self._violated(point, first=True)]

    def crossings(self, expression: sp.Expr, variable: Variable, draft: Draft) -> list[Fraction]:
        """Values of one variable, the others fixed, at or next to which the expression is zero."""
        found = (
            solutions(expression, sp.S.Zero, variable) if expression.count(variable) < 3 else None
        )
        if found is None:
            return [each.low for each in _brackets(expression, variable, draft, halvings=36)[:4]]
        values = []
        for value, _ in found:
            try:
                at = Evaluator(draft, 240)
                number = None if value is None else at.value(value)
            except (Undefined, KeyError):
                continue
            if isinstance(number, Fraction):
                values.append(number)
            elif number is not None and correct_bits(number) > 130 and abs(magnitude(number)) < 900:
                values.append(rounded(at.middle(number), 40))
        return values

    def _unknown_of(self, condition: sp.Basic) -> Variable | None:
        """The variable to find numerically: one that no earlier equation holds."""
        if not isinstance(condition, sp.Eq):
            return None
        used = {each for equation, _ in self._equations for each in equation.free_symbols}
        options = [x for x in variables_in([condition]) if x not in used and not x.range.values]
        return min(options, key=condition.count, default=None)

    def _solved(self, draft: Draft) -> list[Sample]:
        points: list[Sample] = [{**draft, **self.region.values}]
        for equation, unknown in self._equations:
            points = [
                point | {unknown: each if each.low < each.high else each.low}
                for point in points
                for each in _brackets(equation, unknown, point, halvings=24)[:12]
            ]
        return points

    def _violated(self, point: Sample, first: bool = False) -> list[sp.Basic]:
        at, violated = Evaluator(point, 160), []
        for condition in self._conditions:
            try:
                is_met = at.truth(condition)
            except Undefined:
                is_met = holds(condition, point)
            if not is_met:
                violated.append(condition)
                if first:
                    break
        return violated

    def _tested(self, draft: Draft) -> Iterator[Sample]:
        key = tuple(draft[each] for each in self.free)
        if key in self._tried or (self._equations and len(self._tried) > 150):
            return
        self._tried.add(key)
        if points := self.completed(draft):
            self._found.append(draft)
            yield from points

    def _drawn(self, draw: Any) -> Draft:
        return {each: draw(each, self._random) for each in self.free}

    def _at_an_edge(self, variable: Variable, random: Random) -> Fraction:
        if random.random() < 0.3:
            return draws.typical(variable, random)
        return random.choice(draws.edges(variable, (NEAR, NEAREST)))

    def _whole(self, variable: Variable, random: Random) -> Fraction:
        value = Fraction(random.randint(-3, 4))
        return value if draws.allows(variable, value) else draws.typical(variable, random)

    def _base(self) -> Draft:
        return self._random.choice(self._found[:8])

    def _moved(self, variable: Variable, value: Fraction, tries: int = 3) -> Iterator[Sample]:
        for _ in range(tries):
            if points := list(self._tested(self._base() | {variable: value})):
                yield from points
                return

    def _boundaries(self) -> list[sp.Expr]:
        comparisons = (each for whole in self._conditions for each in _comparisons(whole))
        return list(dict.fromkeys(each.lhs - each.rhs for each in comparisons))

    def _crossing(
        self, expression: sp.Expr, offsets: tuple[Fraction, ...], variables: int
    ) -> Iterator[Sample]:
        movable = [
            each for each in self.free if expression.has_free(each) and not each.range.values
        ]
        for variable in sorted(movable, key=expression.count)[: variables + 2]:
            if variables == 0 or (variables == 1 and expression.count(variable) > 2 < len(movable)):
                return
            base = self._base()
            values = [
                x for x in self.crossings(expression, variable, base) if draws.allows(variable, x)
            ]
            variables -= bool(values)
            for value in values:
                for near in draws.around(value, offsets):
                    yield from self._tested(base | {variable: near})

    def _searched(self) -> Iterator[Sample]:
        """Move one variable at a time, never to a point that violates more conditions."""
        for restart in range(_RESTARTS if self.free else 0):
            draft = self._drawn(draws.far_flung if restart % 2 else draws.example)
            for _ in range(3 if self._equations else _MOVES):
                violated = self._violations(draft)
                if not violated and (points := list(self._tested(draft))):
                    yield from points
                    return
                options = self._proposals(draft, self._random.choice(violated or [sp.false]))
                best = min(options, key=lambda each: len(self._violations(each)), default=draft)
                draft = best if len(self._violations(best)) <= len(violated) else draft

    def _violations(self, draft: Draft) -> list[sp.Basic]:
        nowhere = [sp.false] * (len(self._conditions) + 1)
        return min(map(self._violated, self._solved(draft)), key=len, default=nowhere)

    def _proposals(self, draft: Draft, condition: sp.Basic) -> list[Draft]:
        variable = self._random.choice([x for x in self.free if condition.has_free(x)] or self.free)
        values = [draw(variable, self._random) for draw in (draws.typical, draws.far_flung)]
        for comparison in _comparisons(condition):
            is_cheap = comparison.count(variable) == 1 or self._random.random() < 0.3
            if comparison.has_free(variable) and is_cheap and not self._equations:
                for value in self.crossings(comparison.lhs - comparison.rhs, variable, draft):
                    offset = self._random.choice((Fraction(1, 5), NEAR, NEARER, NEAREST))
                    values += reversed(list(draws.around(value, (offset, Fraction(1, 5)))))
        return [draft | {variable: each} for each in values if draws.allows(variable, each)]


def _comparisons(condition: sp.Basic) -> list[sp.Basic]:
    if condition.is_Relational:
        return [condition]
    return [each for part in condition.args for each in _comparisons(part)]


def _brackets(
    expression: sp.Expr, variable: Variable, point: Sample, halvings: int
) -> list[Bracket]:
    """Short intervals over which the sign changes, nearest to zero first."""

    def value_at(value: Fraction) -> Any:
        at = Evaluator(point | {variable: value}, 120)
        try:
            number = at.value(expression)
            return at.middle(number) * abs(at.sign(number))
        except (Undefined, KeyError):
            return None

    scanned = [(x, value_at(x)) for x in draws.grid(variable, per_decade=2)]
    found = [Bracket(expression, x, x) for x, value in scanned if value == 0]
    changes = [(a, b) for a, b in pairwise(scanned) if a[1] and b[1] and (a[1] > 0) != (b[1] > 0)]
    for (low, first), (high, last) in sorted(changes, key=lambda each: abs(each[0][0]))[:12]:
        value = first
        for _ in range(halvings):
            middle = (low + high) / 2
            if not (value := value_at(middle)):
                low = high = middle
                break
            low, high = (middle, high) if (value > 0) == (first > 0) else (low, middle)
        # A pole or a jump changes the sign too.
        if value is not None and abs(value) < max(abs(first), abs(last)) / 1000:
            found.append(Bracket(expression, low, high))
    return sorted(found, key=lambda each: abs(each.low))
