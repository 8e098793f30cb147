"""Least squares on the generated functions, with the uncertainty of what it finds."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares
from scipy.special import fdtrc, stdtrit

from critical_energy.analysis.fit.points import Array
from critical_energy.analysis.fit.result import Estimate
from critical_energy.support.errors import InputError

_FEWEST_GROUPS = 3
_WORST_CONDITION = 1e7
_TREND_LEVEL = 0.01
_ROUNDING = 1e-9


class Unknown(NamedTuple):
    """A constant to find. A scale is positive, and is fitted by its logarithm."""

    name: str
    start: float
    unit: str = ""
    is_scale: bool = True
    low: float = -math.inf  # The limits apply only if it is not a scale.
    high: float = math.inf

    def value(self, coordinate: float) -> float:
        with np.errstate(over="ignore"):
            return float(np.exp(coordinate) if self.is_scale else coordinate)


@dataclass(frozen=True)
class Solution:
    unknowns: Sequence[Unknown]
    coordinates: Array
    residuals: Array
    jacobian: Array
    covariance: Array  # Of the coordinates.
    freedom: float  # Of the covariance.
    scatter: float
    notes: tuple[str, ...]

    @property
    def values(self) -> dict[str, float]:
        return _named(self.unknowns, self.coordinates)

    def estimates(self) -> dict[str, Estimate]:
        errors = np.sqrt(np.diag(self.covariance))
        return {
            unknown.name: self._estimate(unknown, float(coordinate), float(error))
            for unknown, coordinate, error in zip(
                self.unknowns, self.coordinates, errors, strict=True
            )
        }

    def derived(self, function: Callable[..., float], unit: str) -> Estimate:
        """A positive function of the constants, with the uncertainty that they pass on to it."""

        def logarithm(coordinates: Array) -> float:
            return math.log(function(**_named(self.unknowns, coordinates)))

        here, step = self.coordinates, 1e-6
        steps = step * np.eye(len(here))
        slopes = np.array([logarithm(here + s) - logarithm(here - s) for s in steps]) / (2 * step)
        error = float(np.sqrt(np.maximum(slopes @ self.covariance @ slopes, 0)))
        return self._estimate(Unknown("", 1, unit), logarithm(here), error)

    def trend(self, along: Array, name: str) -> tuple[str, ...]:
        """A note if a cubic in `along` explains more of the residuals than chance would."""
        if not self.scatter > _ROUNDING or np.ptp(along) == 0:
            return ()
        scaled = (along - along.mean()) / along.std()
        design = np.column_stack([self.jacobian, np.vander(scaled, 4)])
        design /= np.linalg.norm(design, axis=0)
        weights, _, rank, _ = np.linalg.lstsq(design, self.residuals, rcond=1e-6)
        added, left = int(rank) - len(self.unknowns), len(along) - int(rank)
        if added < 1 or left < 1:
            return ()
        after = max(np.sum((self.residuals - design @ weights) ** 2), _ROUNDING**2)
        explained = max(np.sum(self.residuals**2) - after, 0)
        if fdtrc(added, left, explained / added / (after / left)) > _TREND_LEVEL:
            return ()
        return (
            f"the residuals follow {name} by more than chance (F test, 1 % level), so the law "
            "does not describe the whole range. The intervals do not allow for that.",
        )

    def _estimate(self, unknown: Unknown, coordinate: float, error: float) -> Estimate:
        reach = float(stdtrit(self.freedom, 0.975)) * error if self.freedom > 0 else math.nan
        ends = np.clip([coordinate - reach, coordinate + reach], unknown.low, unknown.high)
        value = unknown.value(coordinate)
        standard_error = error * value if unknown.is_scale else error
        low, high = map(unknown.value, ends)
        return Estimate(value, standard_error, low, high, unknown.unit)


def solve(
    residuals: Callable[..., Array],
    unknowns: Sequence[Unknown],
    *,
    remedy: str,
    groups: NDArray[np.intp] | None = None,
    relative_error: float | None = None,
) -> Solution:
    """Minimise the squares of `residuals(**constants)`, which are NaN outside the law's domain.

    Points of one group, a specimen, err together. `remedy` is the advice for data that leave a
    constant undetermined. `relative_error` stands in for the scatter if the points show less.
    """

    def at(coordinates: Array) -> Array:
        with np.errstate(all="ignore"):
            return residuals(**_named(unknowns, coordinates))

    names = " and ".join(unknown.name for unknown in unknowns)
    undetermined = InputError(f"the data do not determine {names}: {remedy}")
    start = np.array([math.log(each.start) if each.is_scale else each.start for each in unknowns])
    first = at(start)
    count = len(first)
    if count < len(unknowns):
        raise InputError(f"fitting {names} takes at least {len(unknowns)} points, not {count}")
    if not np.isfinite(first).all():
        raise undetermined
    limits = [each.low for each in unknowns], [each.high for each in unknowns]
    try:
        with np.errstate(all="ignore"):
            found = least_squares(at, start, "3-point", limits, ftol=1e-14, xtol=1e-14, gtol=1e-15)
    except (ValueError, np.linalg.LinAlgError) as error:  # It ran into the edge of the domain.
        raise undetermined from error
    jacobian = np.asarray(found.jac)
    if not (found.success and _has_full_rank(jacobian)):
        raise undetermined
    for limit in map(np.array, limits):  # SciPy stops just short of a limit.
        np.copyto(found.x, limit, where=np.abs(found.x - limit) < _ROUNDING)
    scatter = math.sqrt(2 * found.cost / spare) if (spare := count - len(unknowns)) else math.nan
    covariance, freedom, notes = _uncertainty(jacobian, found.fun, scatter, groups, relative_error)
    notes += [
        f"{each.name} is held at the limit of its range: the data would take it further."
        for each, coordinate in zip(unknowns, found.x, strict=True)
        if min(coordinate - each.low, each.high - coordinate) < 1e-6 and scatter > _ROUNDING
    ]
    notes += [
        f"the data say little about {each.name}: its standard error is over half its value."
        for each, coordinate, variance in zip(unknowns, found.x, np.diag(covariance), strict=True)
        if 4 * variance > (1 if each.is_scale else max(coordinate**2, _ROUNDING))
    ]
    return Solution(
        unknowns, found.x, found.fun, jacobian, covariance, freedom, scatter, tuple(notes)
    )


def _uncertainty(
    jacobian: Array,
    residuals: Array,
    scatter: float,
    groups: NDArray[np.intp] | None,
    relative_error: float | None,
) -> tuple[Array, float, list[str]]:
    """The covariance, its degrees of freedom, and any caution."""
    unscaled, spare = np.linalg.inv(jacobian.T @ jacobian), len(jacobian) - jacobian.shape[1]
    if relative_error is not None:
        if not 0 < relative_error < 1:
            raise InputError("relative_error must lie between 0 and 1: 5 % is 0.05")
        if not scatter > relative_error:
            return relative_error**2 * unscaled, math.inf, []
    notes = [] if spare else ["no points are left over to show the scatter or the uncertainty."]
    if groups is not None and (count := len(np.unique(groups))) > 1 and spare:
        if (between := _jackknife(jacobian, residuals, groups)) is not None:
            return between, min(count - 1, spare), notes
        notes.append("the specimens are too few for the intervals to allow for their scatter.")
    return scatter**2 * unscaled, spare, notes


def _named(unknowns: Sequence[Unknown], coordinates: Array) -> dict[str, float]:
    return {each.name: each.value(at) for each, at in zip(unknowns, coordinates, strict=True)}


def _has_full_rank(jacobian: Array) -> bool:
    if not np.isfinite(jacobian).all() or len(jacobian) < jacobian.shape[1]:
        return False
    sizes = np.linalg.svd(jacobian, compute_uv=False)
    return bool(sizes[-1] * _WORST_CONDITION > max(sizes[0], 1))


def _jackknife(jacobian: Array, residuals: Array, groups: NDArray[np.intp]) -> Array | None:
    """The covariance from how far the fit moves when each group in turn is left out."""
    whole = jacobian.T @ jacobian
    moves = []
    for group in np.unique(groups):
        own = groups == group
        rest = whole - jacobian[own].T @ jacobian[own]
        if np.linalg.cond(rest) > 1e12:
            return None
        moves.append(np.linalg.solve(rest, jacobian[own].T @ residuals[own]))
    if len(moves) < _FEWEST_GROUPS:
        return None
    return np.asarray(np.transpose(moves) @ moves * (len(moves) - 1) / len(moves))
