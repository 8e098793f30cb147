"""The factor by which all loads can grow together before the part fails.

It works in logarithms, because under a steep law a participation can underflow and still matter.
"""

import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from critical_energy.analysis.energy.loads import Participation
from critical_energy.analysis.growth.values import Floats

_LARGEST_LOG = math.log(sys.float_info.max)


class _Term(NamedTuple):
    """The sum of the participations that have one exponent."""

    power: float
    log_size: float
    drives: bool


def load_factor(participations: Iterable[Participation], p_cr: float) -> float:
    """The least factor at which the total participation reaches `p_cr`; infinite if none does."""
    if p_cr <= 0:
        return 0.0
    terms = list(_terms([each for each in participations if each.ratio]))
    alone = [(math.log(p_cr) - term.log_size) / term.power for term in terms if term.drives]
    if not alone:
        return math.inf
    log_factor = alone[0] if len(terms) == 1 else _first_root(terms, p_cr, min(alone))
    return math.exp(log_factor) if log_factor < _LARGEST_LOG else math.inf


def total_participation(participations: Iterable[Participation], factors: Floats) -> Floats:
    with np.errstate(over="ignore", invalid="ignore"):
        terms = (np.copysign(abs(x.ratio * factors) ** x.exponent, x.ratio) for x in participations)
        return sum(terms, np.zeros_like(factors))


def _terms(participations: Sequence[Participation]) -> Iterator[_Term]:
    for power in sorted({each.exponent for each in participations}):
        ratios = [each.ratio for each in participations if each.exponent == power]
        largest = max(map(abs, ratios))
        if net := math.fsum(math.copysign(abs(x / largest) ** power, x) for x in ratios):
            yield _Term(power, power * math.log(largest) + math.log(abs(net)), net > 0)


def _first_root(terms: Sequence[_Term], p_cr: float, guess: float) -> float:
    """For two exponents, those of normal stress and of shear. At least one term drives."""
    from scipy.optimize import brentq

    def excess(x: float) -> float:
        driving = [term.log_size + term.power * x for term in terms if term.drives]
        resisting = [term.log_size + term.power * x for term in terms if not term.drives]
        return float(
            np.logaddexp.reduce(driving) - np.logaddexp.reduce([math.log(p_cr), *resisting])
        )

    low, high = terms
    end = _LARGEST_LOG
    if not high.drives:
        # The relief outgrows the load, so the total has a peak, and can fail only before it.
        slopes = low.log_size - high.log_size + math.log(low.power / high.power)
        end = min(end, slopes / (high.power - low.power))
    if excess(end) < 0:
        return math.inf
    return float(brentq(excess, min(guess, end) - 1, end, xtol=1e-15, maxiter=500))
