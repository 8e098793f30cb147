"""Finding points of a region however thin it is, or proving that it has none."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import sympy as sp

from critical_energy.expressions.conditions import Eq, Gt, Lt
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
    """Parts that cover the region. Where its inside is empty, they are its faces."""
    found, waiting, tried = [], [region], 0
    while waiting:
        region, tried = waiting.pop(0), tried + 1
        if is_empty(region.conditions):
            continue
        sampler = sampler_of(region)
        points = list(sampler.typical(count, search=False)) or list(sampler.entered())
        points += sampler.typical(count, search=False) if 0 < len(points) < count else ()
        is_complete = False
        if not points:
            points, is_complete = sampler.with_every_root()
        is_roomy = bool(points) and (len(points) >= count or not sampler.free)
        if not is_roomy and tried + len(waiting) < _MOST_PARTS and (faces := list(_faces(region))):
            waiting += faces
        elif points:
            found.append(Part(sampler, points))
        elif not (is_complete and sampler.unknowns and not sampler.free) and not is_void(region):
            found.append(Part(sampler, list(sampler.typical(count))))
    return found


def is_void(region: Region) -> bool:
    """Whether it is proved to have no point, with more effort than `is_empty` makes."""
    plain = Region({}, region.conditions)
    if Proof(_STEPS_TO_PROVE_EMPTY).shows(Lt(1, 0), plain, []):
        return True
    return throughout(sp.false, region.conditions).is_proved


def _faces(region: Region) -> Iterator[Region]:
    """Each point has some first inequality that holds as an equation, or is inside them all."""
    closed = [each for each in region.conditions if isinstance(each, sp.Ge | sp.Le)]
    conditions = list(region.conditions)
    for each in closed:
        conditions.remove(each)
        yield from narrowed(Region(region.values, tuple(conditions)), Eq(*each.args))
        conditions.append((Gt if isinstance(each, sp.Ge) else Lt)(*each.args))
    if closed:
        yield Region(region.values, tuple(conditions))
