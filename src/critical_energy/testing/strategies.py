"""Hypothesis strategies made from declared ranges and conditions."""

from functools import reduce

import numpy as np
from hypothesis import strategies as st

from critical_energy.codegen.stability.probes import limits
from critical_energy.codegen.stability.rounding import Values
from critical_energy.derive.formula import Formula
from critical_energy.expressions.symbols import Variable, without_constants

Inputs = tuple[float, ...]


def inputs(formula: Formula) -> st.SearchStrategy[tuple[Inputs, Inputs]]:
    """A point within the ranges, and one like it that satisfies the joint conditions too."""
    example = np.array([float(formula.example[each]) for each in formula.arguments])
    conditions = [without_constants(each) for each in formula.raw_conditions]

    def inside(drawn: Inputs) -> Inputs:
        # To filter would reject most draws. Instead the example takes what values it can.
        point, waiting = example, list(range(len(drawn)))
        while waiting:
            is_taken = np.arange(len(drawn))[:, None] == waiting
            options = np.column_stack([drawn, np.where(is_taken.T, drawn, point).T])
            with np.errstate(all="ignore"):
                values = Values(dict(zip(formula.arguments, options, strict=True)))
                holds = reduce(np.logical_and, map(values.of, conditions), options[0] < np.inf)
            if holds[0]:
                return drawn
            if not holds.any():
                break
            point = options[:, holds.argmax()]
            del waiting[holds.argmax() - 1]
        return tuple(point.tolist())

    points = st.tuples(*map(_values, formula.arguments, example.tolist()))
    return points.map(lambda drawn: (drawn, inside(drawn)))


def _values(variable: Variable, example: float) -> st.SearchStrategy[float]:
    """Near the example, many decades from it, near an end of the range, or anywhere in it."""
    if variable.range.values:
        return st.sampled_from([float(each) for each in variable.range.values])
    low, high = limits(variable)
    scale = example or 1.0

    def clipped(value: float) -> float:
        return min(max(value, low), high)

    ends = [float(each) for each in (variable.range.low, variable.range.high) if each.is_finite]
    near_end = st.builds(
        lambda end, side, decades: clipped(end + side * 10.0**-decades),
        st.sampled_from([*ends, *(each for each in (0.0, 1.0, 2.0) if low < each < high)] or [low]),
        st.sampled_from([1, -1]),
        st.integers(0, 17),
    )
    return st.one_of(
        st.integers(-1000, 1000).map(lambda step: clipped(scale * 2 ** (step / 1000))),
        st.integers(-1500, 1500).map(lambda step: clipped(scale * 10 ** (step / 100))),
        near_end,
        st.floats(low, high),
    )
