"""Seeded points of a region: typical ones first, then its edges, boundaries and kinks."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice, product
from math import prod
from random import Random
from typing import Any

import numpy as np
import sympy as sp

from critical_energy.expressions.evaluation import Evaluator, Undefined, holds, rounded
from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.proof.sampling import draws, zeros
from critical_energy.proof.sampling.cloud import Cloud, Floats
from critical_energy.proof.sampling.draws import NEAR, NEARER, NEAREST
from critical_energy.proof.solving.regions import Region, regions
from critical_energy.proof.solving.whole_numbers import WholeNumber
from critical_energy.support.errors import EmptyDomainError

Draft = dict[Variable, Fraction]
Sample = dict[Variable, Any]  # also holds the solved variables, as expressions or brackets

_RESTARTS, _MOVES = 6, 20
_MOST_SCANS = 150
_MOST_CORNERS = 64
_HUGE = Fraction(10**300)


def sample(
    variables: Sequence[Variable],
    conditions: Iterable[sp.Basic],
    seed: str,
    count: int,
    search: bool = True,
) -> list[Sample]:
    """Up to `count` points. Without equations among the conditions, every value is a Fraction."""
    samplers = [Sampler(region, variables, seed) for region in regions(conditions)]
    stages = chain(
        *(each.typical(max(1, count // 4), search) for each in samplers),
        *(each.edges() for each in samplers),
        *(each.thorough() for each in samplers),
    )
    points = list(islice(stages, count))
    if not points:
        raise EmptyDomainError("no point satisfies the ranges and the conditions")
    return points


class Sampler:
    """`whole` are further variables that take only whole values."""

    def __init__(
        self,
        region: Region,
        variables: Iterable[Variable],
        seed: str,
        whole: Collection[Variable] = (),
    ) -> None:
        self.region = region
        everything = variables_in([*variables, *region.conditions, *region.values.values()])
        self.free = [each for each in everything if each not in region.values]
        self._whole_ones = [
            each for each in self.free if isinstance(each, WholeNumber) or each in whole
        ]
        self._random = Random(seed)
        self._equations: list[tuple[sp.Expr, Variable]] = []
        self._conditions = []
        for condition in _fewest_unknowns_first(region.conditions):
            unknown = self._unknown_of(condition)
            if unknown is None:
                self._conditions.append(condition)
            else:
                self._equations.append((condition.lhs - condition.rhs, unknown))
                self.free.remove(unknown)
        self.unknowns = [unknown for _, unknown in self._equations]
        self._found: list[Draft] = []
        self._tried: set[tuple[Fraction, ...]] = set()
        self._has_searched = False

    def typical(
        self,
        count: int,
        search: bool = True,
    ) -> Iterator[Sample]:
        """`search` looks hard for a first point, which takes long if there is none."""
        yield from self._tested({each: draws.example(each, self._random) for each in self.free})
        for _ in range(4 * count):
            if len(self._found) >= count:
                return
            yield from self._tested(self._drawn(draws.typical))
        if search and not self._found and not self._has_searched:
            self._has_searched = True
            yield from self.entered()
            yield from () if self._found else self._searched()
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
        for expression in [*self.boundaries(), *kinks]:
            yield from self._crossing(expression, (NEARER,), variables=1)

    def thorough(
        self, kinks: Sequence[sp.Expr] = (), numbers: Iterable[Fraction] = ()
    ) -> Iterator[Sample]:
        """For what could not be proved. `numbers` are values worth trying for any variable."""
        if not self._found:
            return
        offsets = (NEAR, NEARER, NEAREST)
        special = [*map(Fraction, (0, 1, -1, 2, 3, -2)), Fraction(1, 2), *numbers]
        for expression in [*self.boundaries(), *kinks]:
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

    def corners(self) -> Iterator[Sample]:
        """Several variables at once at the ends of their ranges, or far away."""
        ends = [draws.edges(each, (NEARER,)) for each in self.free]
        if prod(map(len, ends)) <= _MOST_CORNERS:
            corners = list(product(*ends))
        else:
            corners = [tuple(map(self._random.choice, ends)) for _ in range(_MOST_CORNERS)]
        for corner in corners:
            yield from self._tested(dict(zip(self.free, corner, strict=True)))

    def special(self, variables: Iterable[Variable]) -> Iterator[Sample]:
        """Small whole numbers, at which a negative base has a real power."""
        for variable in variables if self._found else ():
            for value in (1, 2, 3) * 2 if variable in self.free else ():
                yield from self._moved(variable, Fraction(value), tries=1)

    def entered(self, descend: bool = True) -> Iterator[Sample]:
        """Points of a region that may be thin, by way of floating point."""
        if self.cloud.variables:
            for point in self.cloud.entered(descend).T[:4]:
                yield from self.near(point, digits=(3, 6, 12, 17), first_only=True)

    def near(
        self, point: Floats, digits: Sequence[int], first_only: bool = False
    ) -> Iterator[Sample]:
        """Exact points at a point of the cloud, rounded to so many digits."""
        for count in digits if np.isfinite(point).all() else ():
            yield from (found := list(self._tested(self.cloud.exact(point, count))))
            if found and first_only:
                return

    @cached_property
    def cloud(self) -> Cloud:
        return self.cloud_with([])

    def cloud_with(self, more: Sequence[Variable]) -> Cloud:
        return Cloud([*self.free, *more], self._equations, self._conditions, self._whole_ones)

    def as_floats(self) -> Floats:
        """Some of the points found so far, as the cloud holds them."""
        drafts = [] if self._equations else self._found[:40]
        rows = [
            [float(max(-_HUGE, min(x[y], _HUGE))) for x in drafts] for y in self.cloud.variables
        ]
        return np.array(rows)

    def with_every_root(self) -> tuple[list[Sample], bool]:
        """Typical points with the unsolved equations' roots isolated, and whether that is all."""
        if any(isinstance(each, sp.Eq) for each in self._conditions):
            return [], False
        if not self._equations:
            return [], True
        is_monotonic = all(zeros.is_monotonic(*each) for each in self._equations)
        if is_monotonic and self._found and (self.free or len(self._equations) == 1):
            return [], True
        found, is_complete = [], bool(self._found or not self.free)
        for draft in self._found[:8] or [self._drawn(draws.example)]:
            start = {**draft, **self.region.values}
            points, is_all = zeros.of_system(self._equations, start, self._conditions)
            is_complete &= is_all
            found += [each for each in points if not self._violated(each, first=True)]
            if not is_complete:
                break
        return found, is_complete

    def completed(self, draft: Draft) -> list[Sample]:
        """The points of the region at which the free variables have these values.

        A value for the unknown of an unsolved equation is a hint of where a root is.
        """
        if not all(draws.allows(x, draft[x]) for x in self.free):
            return []
        if any(draft[each] != draws.whole(each, draft[each]) for each in self._whole_ones):
            return []
        return [point for point in self._solved(draft) if not self._violated(point, first=True)]

    def with_count(self, base: Sample, count: Variable, value: Fraction) -> list[Sample]:
        """The point with another limit of a sum, which may be longer than any that is drawn."""
        draft = {each: base[each] for each in self.free} | {count: value}
        points = self._solved(draft) if draws.allows(count, value) else []
        return [point for point in points if not self._violated(point, first=True)]

    def _unknown_of(self, condition: sp.Basic) -> Variable | None:
        """The variable to find numerically: one that no earlier equation holds."""
        if not isinstance(condition, sp.Eq):
            return None
        used = {each for equation, _ in self._equations for each in equation.free_symbols}
        options = [x for x in variables_in([condition]) if x not in used and not x.range.values]
        options = [each for each in options if each not in self._whole_ones]
        return min(options, key=condition.count, default=None)

    def _solved(self, draft: Draft) -> list[Sample]:
        points: list[Sample] = [{x: draft[x] for x in self.free} | dict(self.region.values)]
        for equation, unknown in self._equations:
            hints = [draft[unknown]] if unknown in draft else []
            points = [
                point | {unknown: zeros.as_value(each)}
                for point in points
                for each in zeros.scanned(equation, unknown, point, 24, hints)[: zeros.MOST_ZEROS]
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
        draft = draft | {each: draws.whole(each, draft[each]) for each in self._whole_ones}
        key = tuple(draft[each] for each in self.free)
        hints = tuple(rounded(draft[x], 3) for _, x in self._equations if x in draft)
        # A scan for roots is slow. What the cloud suggests is worth more of them.
        most = _MOST_SCANS * (2 if hints else 1)
        if (key := key + hints) in self._tried or (self._equations and len(self._tried) > most):
            return
        self._tried.add(key)
        if points := self.completed(draft):
            self._found.append({each: draft[each] for each in self.free})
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

    def boundaries(self) -> list[sp.Expr]:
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
                x for x in zeros.crossings(expression, variable, base) if draws.allows(variable, x)
            ]
            variables -= bool(values)
            for value in values:
                for near in draws.around(value, offsets):
                    yield from self._tested(base | {variable: near})

    def _searched(self) -> Iterator[Sample]:
        """For what floats cannot see: move one variable at a time, to break fewer conditions."""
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
                for value in zeros.crossings(comparison.lhs - comparison.rhs, variable, draft):
                    offset = self._random.choice((Fraction(1, 5), NEAR, NEARER, NEAREST))
                    values += reversed(list(draws.around(value, (offset, Fraction(1, 5)))))
        return [draft | {variable: each} for each in values if draws.allows(variable, each)]


def _comparisons(condition: sp.Basic) -> list[sp.Basic]:
    if condition.is_Relational:
        return [condition]
    return [each for part in condition.args for each in _comparisons(part)]


def _fewest_unknowns_first(conditions: Sequence[sp.Basic]) -> list[sp.Basic]:
    return sorted(conditions, key=lambda x: len(x.free_symbols) if isinstance(x, sp.Eq) else 0)
