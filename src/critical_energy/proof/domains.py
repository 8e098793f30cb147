"""Finding points of a region however thin it is, or proving that it has none."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import sympy as sp

from critical_energy.expressions.conditions import Eq, Gt, Lt
from critical_energy.expressions.evaluation import holds
from critical_energy.proof.prover import Proof
from critical_energy.proof.sampling.points import Sample, Sampler
from critical_energy.proof.signs.boxes import throughout
from critical_energy.proof.solving.regions import Region, is_empty, narrowed

_STEPS_TO_PROVE_EMPTY = 60_000
_MOST_PARTS = 24


class Part(NamedTuple):
    """A region that is not proved empty. It has no points if none was found."""

    sampler: Sampler
    points: list[Sample]


def parts_of(region: Region, sampler_of: Callable[[Region], Sampler], count: int) -> list[Part]:
    """Parts that cover the region. Where no point of its inside is found, they are its faces."""
    found, waiting, tried = [], [region], 0
    while waiting:
        region, tried = waiting.pop(0), tried + 1
        if is_empty(region.conditions) or (part := _entered(sampler_of(region), count)) is None:
            continue
        may_split = not has_room(part) and tried + len(waiting) < _MOST_PARTS
        if may_split and any(isinstance(each, sp.Ge | sp.Le) for each in region.conditions):
            waiting += _faces(region)
        elif part.points:
            found.append(part)
        elif not throughout(sp.false, region.conditions).is_proved:
            found.append(Part(part.sampler, list(part.sampler.typical(count))))
    return found


def has_room(part: Part) -> bool:
    """Whether it has a point from which the free variables can move."""
    conditions = part.sampler.region.conditions
    inside = [_strict(each) for each in conditions if isinstance(each, sp.Ge | sp.Le)]
    return any(not part.sampler.free or all(holds(x, y) for x in inside) for y in part.points)


def _entered(sampler: Sampler, count: int) -> Part | None:
    """None if it is proved empty. The quickest ways come first."""
    points = list(sampler.typical(count, search=False)) or list(sampler.entered(descend=False))
    if not points:
        points, is_complete = sampler.with_every_root() if not sampler.free else ([], False)
        if not points and is_complete and sampler.unknowns:
            return None
    if not points:
        plain = Region({}, sampler.region.conditions)
        if Proof(_STEPS_TO_PROVE_EMPTY).shows(Lt(1, 0), plain, []):
            return None
        points = list(sampler.entered())
    if 0 < len(points) < count:
        points += sampler.typical(count, search=False)
    return Part(sampler, points)


def _faces(region: Region) -> Iterator[Region]:
    """Each point has some first inequality that holds as an equation, or is inside them all."""
    conditions = list(region.conditions)
    for each in region.conditions:
        if isinstance(each, sp.Ge | sp.Le):
            conditions.remove(each)
            yield from narrowed(Region(region.values, tuple(conditions)), Eq(*each.args))
            conditions.append(_strict(each))
    yield Region(region.values, tuple(conditions))


def _strict(inequality: sp.Basic) -> sp.Basic:
    return (Gt if isinstance(inequality, sp.Ge) else Lt)(*inequality.args)
