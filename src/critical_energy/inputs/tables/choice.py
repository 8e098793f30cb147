"""Choosing the separator, or the sheet, under which a file makes most sense."""

import re
from collections.abc import Sequence

from critical_energy.inputs.tables.columns import Wanted, find_columns
from critical_energy.inputs.tables.layout import Layout, count_numbers, work_out
from critical_energy.inputs.tables.numerals import is_number
from critical_energy.inputs.tables.options import TableOptions
from critical_energy.inputs.tables.source import WHITE_SPACE, Source
from critical_energy.support.errors import InputError

_ROWS_JUDGED = 30
_RUN_OF_NUMBERS = re.compile(r"[-+\d.,eE]*\d(?:[\s;|]+[-+\d.,eE]*\d)+")


def best_layout(
    sources: Sequence[Source], name: str, wanted: Sequence[Wanted], options: TableOptions
) -> Layout:
    """The reading that makes most sense, or an error if two different ones make equal sense."""
    layouts = [work_out(source, wanted, options) for source in sources]
    layouts = [layout for layout in layouts if layout.headings]
    if not layouts:
        where = f" from line {options.header_line} on" if options.header_line else ""
        raise InputError(f"{name} holds no table{where}")
    merits = [_merit(layout, wanted, options) for layout in layouts]
    best, *equals = (each for each, m in zip(layouts, merits, strict=True) if m == max(merits))
    if max(merits)[0] == 0:
        return max([best, *equals], key=lambda each: len(each.headings))
    if equals and best.source.sheet:
        sheets = ", ".join(str(layout.source.sheet) for layout in (best, *equals))
        raise InputError(f"{name} has such a table on several sheets ({sheets}): give --sheet")
    for other in equals:
        if other.body != best.body and max(merits)[1]:
            raise InputError(
                f"{name}: line {best.body[0].line} can be cut into columns in two ways. Give "
                "--separator comma if commas part the columns, else semicolon, tab or space"
            )
    return best


def _merit(layout: Layout, wanted: Sequence[Wanted], options: TableOptions) -> tuple[float, ...]:
    matches = len(find_columns(layout.headings, wanted, options.columns))
    rows = [row.cells for row in layout.body[:_ROWS_JUDGED]]
    cells = [cell for row in rows for cell in row if cell]
    numbers = count_numbers(cells)
    if layout.source.sheet:
        return matches, numbers > 0
    uncut = sum(bool(_RUN_OF_NUMBERS.fullmatch(cell)) and not is_number(cell) for cell in cells)
    return (
        matches,
        numbers > 0,
        layout.header_fits and not _is_aligned_by_tabs(layout),
        2 * uncut <= len(rows),
        # Spaces occur within text, so they count as the separator only if nothing else does.
        layout.source.separator != WHITE_SPACE,
        numbers / max(len(cells), 1),
    )


def _is_aligned_by_tabs(layout: Layout) -> bool:
    """Whether tabs were doubled to line up bare numbers, and so leave a column with nothing."""
    rows = [row.cells[layout.margin :] for row in layout.body]
    if layout.source.separator != "\t" or any(layout.headings) or len(set(map(len, rows))) > 1:
        return False
    return not all(map(any, list(zip(*rows, strict=True))[: len(layout.headings)]))
