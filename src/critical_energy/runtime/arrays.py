"""Evaluate a program on arrays, block by block, checking each block while it is in the cache."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from .arguments import Argument
from .blocks import Blocks, aligned_empty
from .elementwise import settle
from .overflow import RangeWatch
from .plan import Plan
from .powers import power_tables
from .threads import share, thread_limit

# Up to here, equal bits for whole arrays, their parts and scalars matter more than milliseconds.
LONG_FROM = 2_000_000

# A long result fills whole huge pages: the small ones at its ends would take a fifth of the time.
# A thread takes a page at a time, so that no two fault in the same one.
_PAGE_BYTES = 2 * 2**20
_ELEMENTS_PER_PAGE = _PAGE_BYTES // 8

# Elements in a block. Threads want longer steps, for each step takes the interpreter's lock.
_BLOCK_ALONE, _BLOCK_SHARED = 32768, _ELEMENTS_PER_PAGE
_ELEMENTS_PER_THREAD = 131072
_BUFFER_BYTES = 24 * 2**20


class Evaluation:
    """One call. `values` are real arrays that broadcast to `shape`; `mask` has that shape."""

    def __init__(
        self,
        arguments: Sequence[Argument],
        plan_for: Callable[..., Plan],
        values: Sequence[Any],
        shape: tuple[int, ...],
        mask: Any,
    ) -> None:
        self._arrange(values, shape or (1,), mask)
        is_long = self.result.size >= LONG_FROM
        self.plan = plan_for(tuple(self.arrays), is_long)
        with RangeWatch() as watch:
            scalars = [np.float64(each.flat[0]) if each.size == 1 else None for each in values]
            fixed = self.plan.program.run(scalars, skip=self.plan.varying)
            self.fixed_left_range = watch.left_range
            tables = power_tables(self.plan.program, fixed) if is_long else {}
        self.fixed: list[Any] = [None if value is None else np.asarray(value) for value in fixed]
        if tables:
            self.plan = plan_for(tuple(self.arrays), is_long, tuple(tables))
            self.fixed = [tables.get(place, value) for place, value in enumerate(self.fixed)]
        self.tests = self.plan.tests(fixed)
        self.scalars_in_range = all(
            argument.admits(scalar)
            for argument, scalar in zip(arguments, scalars, strict=True)
            if scalar is not None
        )

    def run(self, stop_at_failure: bool) -> tuple[Any, tuple[int, ...] | None]:
        """The result, with NaN outside the domain, or else the index of the first failure."""
        size, failure = self.result.size, None
        if size:
            wanted = size // _ELEMENTS_PER_THREAD
            threads = min(wanted, thread_limit()) if wanted > 1 else 1
            blocks = Blocks(self.result.shape, self._block_size(threads))
            stride = min(_ELEMENTS_PER_PAGE // blocks.largest, blocks.count // (4 * threads)) or 1

            def work(tasks: Iterator[int]) -> int | None:
                numbers = (
                    number
                    for task in tasks
                    for number in range(task * stride, min((task + 1) * stride, blocks.count))
                )
                return self._work(blocks, numbers, stop_at_failure)

            failure = share(work, math.ceil(blocks.count / stride), threads)
        if failure is None:
            result = self.result.reshape(self.shape)
            return result.T if self.is_transposed else result, None
        index = tuple(map(int, np.unravel_index(failure, self.shape)))
        return None, index[::-1] if self.is_transposed else index

    def _arrange(self, values: Sequence[Any], shape: tuple[int, ...], mask: Any) -> None:
        """Give the arrays, the mask and the result one shape, which follows their memory."""
        arrays = {
            place: value if value.shape == shape else np.broadcast_to(value, shape)
            for place, value in enumerate(values)
            if value.size != 1
        }
        mask = None if mask is None else mask.reshape(shape)
        self.is_transposed = len(shape) > 1 and _is_fortran_ordered(values)
        if self.is_transposed:
            arrays = {place: array.T for place, array in arrays.items()}
            shape, mask = shape[::-1], None if mask is None else mask.T
        self.shape, size = shape, math.prod(shape)
        if mask is None and all(array.flags.c_contiguous for array in arrays.values()):
            arrays, shape = {place: array.ravel() for place, array in arrays.items()}, (size,)
        self.arrays, self.mask = arrays, mask
        self.to_copy = [
            place
            for place, array in arrays.items()
            if array.dtype != np.float64 or not (array.flags.c_contiguous and array.flags.aligned)
        ]
        row = aligned_empty(size, np.float64, _PAGE_BYTES) if size >= LONG_FROM else np.empty(size)
        self.result = row.reshape(shape)

    def _block_size(self, threads: int) -> int:
        """A power of two, so that whole blocks fill a page."""
        best = (
            min(_BLOCK_SHARED, self.result.size // (2 * threads)) if threads > 1 else _BLOCK_ALONE
        )
        affordable = _BUFFER_BYTES // (8 * threads * (self.plan.width + len(self.to_copy)))
        return 1 << (int(min(best, affordable)).bit_length() - 1)

    def _work(self, blocks: Blocks, numbers: Iterator[int], stop_at_failure: bool) -> int | None:
        """Fill some blocks of the result. Return the flat position of a failure that stops it."""
        plan = self.plan
        buffers = [aligned_empty(blocks.largest, kind) for kind in plan.buffer_types]
        copies = {place: aligned_empty(blocks.largest, np.float64) for place in self.to_copy}
        slots: list[Any] = [*self.fixed, None, *buffers]
        with RangeWatch() as watch:
            for number in numbers:
                index, start = blocks[number]
                out = slots[plan.result_slot] = self.result[index].ravel()
                if buffers and slots[-1].size != out.size:
                    slots[plan.result_slot + 1 :] = [buffer[: out.size] for buffer in buffers]
                for place, array in self.arrays.items():
                    slots[place] = _flat(array[index], copies.get(place))
                suspects = np.ones(out.size, bool) if self.fixed_left_range else None
                watch.left_range = False
                for function, operands, target in plan.steps:
                    function(*[slots[at] for at in operands], out=slots[target])
                    if watch.left_range:
                        more = watch.suspects(slots[target])
                        suspects = more if suspects is None else suspects | more
                # Checked afterwards, when the arithmetic has brought the block into the cache.
                passes = self.scalars_in_range and all(test(slots[at]) for at, test in self.tests)
                if passes and suspects is None:
                    continue
                visible = (
                    np.ones(out.size, bool) if self.mask is None else ~self.mask[index].ravel()
                )
                if self.scalars_in_range:
                    settle(plan, slots, visible, suspects, passes)
                else:
                    out.fill(np.nan)
                if stop_at_failure and (failed := visible & np.isnan(out)).any():
                    return start + int(failed.argmax())
        return None


def _flat(block: Any, copy: Any) -> Any:
    """The block as a row of doubles, in `copy` if there is one."""
    if copy is None:
        return block.ravel()
    row = copy[: block.size]
    np.copyto(row.reshape(block.shape), block)
    return row


def _is_fortran_ordered(values: Sequence[Any]) -> bool:
    largest = max(values, key=lambda value: value.size)
    return bool(largest.flags.f_contiguous and not largest.flags.c_contiguous)
