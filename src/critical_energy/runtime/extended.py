"""A second look at single elements: near an edge, or where a value left the range of doubles."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .edges import conditions_hold
from .program import Program

_DOUBLE = np.finfo(np.float64)
_CAN_UNDERFLOW = frozenset({"multiply", "divide", "square", "power", "exp"})

# Every intermediate value is kept, so take few at a time.
_VALUES_AT_ONCE = 131072


def readmit(program: Program, inputs: Sequence[Any], positions: Any, holds: Any) -> None:
    """Set `holds` at those of the positions that miss the domain only by rounding."""
    for part in _parts(program, positions):
        holds[part] = conditions_hold(program, program.run(_at(inputs, part)))


def recompute(program: Program, inputs: Sequence[Any], positions: Any, out: Any) -> None:
    """Mend `out` at those of the positions that need it. What is still not finite becomes NaN."""
    for part in _parts(program, positions):
        needed = ~np.isfinite(out[part])
        values = program.run(_at(inputs, part))
        for place, counts in _where_counting(program, values).items():
            operation, operands, _ = program.nodes[place]
            if operands and counts.any():
                given = [values[at] for at in operands]
                needed |= counts & _left_range(operation, given, values[place])
        if not needed.any():
            continue
        part = part[needed]
        # Even a long double's range can be left, and on Windows and Apple silicon it is a double's.
        # A result that depends on a value which was lost in this way is refused.
        result, other = (_extended(program, _at(inputs, part), x) for x in (False, True))
        is_negligible = np.maximum(abs(result), abs(other)) < _DOUBLE.smallest_normal
        is_sure = is_negligible | (abs(result - other) <= 8 * _DOUBLE.eps * abs(result))
        out[part] = np.where(is_sure & np.isfinite(result), result, np.nan)


def _where_counting(program: Program, values: Sequence[Any]) -> dict[int, Any]:
    """Where each node's value counts: in a branch that is not chosen, it does not."""
    found: dict[int, Any] = dict.fromkeys(
        [program.result, *(x.node for x in program.conditions)], np.True_
    )
    for place in sorted(program.needed(), reverse=True):
        operation, operands, _ = program.nodes[place]
        shares = [found[place]] * len(operands)
        if operation == "where":
            shares[1:] = found[place] & values[operands[0]], found[place] & ~values[operands[0]]
        for at, share in zip(operands, shares, strict=True):
            found[at] = found[at] | share if at in found else share
    return found


def _extended(program: Program, inputs: Sequence[Any], is_nudged: bool) -> Any:
    """The result by way of long doubles. A nudge moves what left their range a little back."""
    values = [each.astype(np.longdouble) for each in inputs]
    steps: Any = 0
    for place in range(len(values), len(program.nodes)):
        operation, places, constant = program.nodes[place]
        operands = [values[at] for at in places]
        value: Any = program.operation(place).on_arrays(*operands) if places else constant
        if is_nudged and places and (is_lost := _left_range(operation, operands, value)).any():
            steps = steps + is_lost  # More each time, or two nudges could cancel in a quotient.
            limits = np.finfo(value.dtype)
            size = np.minimum(abs(value) + limits.smallest_subnormal * steps, limits.max)
            value = np.where(is_lost, np.copysign(size, value), value)
        values.append(value)
    result = np.asarray(values[program.result], np.float64)
    return np.where(conditions_hold(program, values), result, np.nan)


def _left_range(operation: str, operands: Sequence[Any], value: Any) -> Any:
    """Where it overflowed or underflowed, from operands that are finite and not zero."""
    left = np.isinf(value)
    if operation in _CAN_UNDERFLOW:
        left = left | (abs(value) < np.finfo(value.dtype).smallest_normal)
    for operand in operands[:2]:
        left = left & (operand != 0) & np.isfinite(operand)
    return left


def _parts(program: Program, positions: Any) -> Iterator[Any]:
    step = max(1, _VALUES_AT_ONCE // len(program.nodes))
    return (positions[start : start + step] for start in range(0, positions.size, step))


def _at(inputs: Sequence[Any], positions: Any) -> list[Any]:
    return [each[positions] if each.ndim else each for each in inputs]
