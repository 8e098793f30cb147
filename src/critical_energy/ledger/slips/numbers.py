"""Name the slip in a printed number: a misprint, or the wrong formula that does give it.

Among thousands of edits some give any short number, so a formula is named only if such a match
is unlikely to be chance.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import MAX_PREC, ROUND_DOWN, Context, Decimal
from math import prod

import numpy as np
import sympy as sp

from critical_energy.expressions.conditions import Eq
from critical_energy.expressions.evaluation import Point
from critical_energy.expressions.float_screen import FloatScreen
from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import (
    Variable,
    constant,
    exact,
    replaced,
    rounded_number,
    variables_in,
)
from critical_energy.ledger.claims import Approximately, Claim, PrintedNumber, last_digit
from critical_energy.ledger.printed_numbers import agrees, computed
from critical_energy.ledger.slips.candidates import Candidate, pairs_of_edits, single_edits
from critical_energy.ledger.slips.edits import Edit, Kind, other_digits
from critical_energy.ledger.slips.frozen import frozen, worked_out
from critical_energy.notation.latex.printer import latex
from critical_energy.notation.reader.held import is_quantity, unconverted
from critical_energy.notation.text_printer import text
from critical_energy.proof.comparison import numeral, value_at
from critical_energy.support.records import Math, SlipRecord

_MOST_CHANCE = 0.03
_MOST_DECADES = 12
_MOST_FORMULAS = 6
_MOST_MISPRINTS = 2
_DIGITS_TO_TELL_A_MISPRINT = 3


@dataclass(frozen=True)
class _Explanation:
    numbers: tuple[PrintedNumber, ...]
    description: str
    repaired: Math


def slips_in_numbers(numbers: Sequence[PrintedNumber]) -> list[SlipRecord]:
    """At most one explanation for each wrong number. One may explain several."""
    wrong = [each for each in numbers if not agrees(each.printed, computed(each))]
    found: list[_Explanation] = []
    for explain in (_by_scale, _by_one_edit, _by_a_digit, _by_two_edits):
        explained = {number for each in found for number in each.numbers}
        found += explain([each for each in wrong if each not in explained])
    return [
        {
            "description": _labels(each.numbers, len(numbers)) + each.description,
            "repaired": each.repaired,
        }
        for each in sorted(found, key=lambda each: numbers.index(each.numbers[0]))
    ]


def as_printed_number(claim: Claim, points: Sequence[Point]) -> list[PrintedNumber]:
    """A claim with ≈ as a worked example, if the givens fix its value."""
    assert isinstance(claim.statement, Approximately)
    expression = bare(claim.statement.expression)
    worked = worked_out(claim, expression)
    if len({numeral(value_at(worked, point), 20) for point in points}) != 1:
        return []
    definitions = {
        each.lhs: each.rhs
        for each in map(bare, reversed(claim.hypotheses))
        if isinstance(each, sp.Eq) and each.lhs.is_Symbol and not _is_plain_value(each.rhs)
    }
    while usable := [each for each in variables_in([expression]) if each in definitions]:
        expression = replaced(expression, {usable[0]: definitions.pop(usable[0])})
    whole = frozen(Eq(expression, 0))
    parts = {x: worked_out(claim, part) for x, part in whole.leaves.items()}
    expression = whole.statement.lhs
    values = {x: value_at(parts.get(x, x), points[0]) for x in variables_in([expression])}
    if None in values.values():
        return []
    at = {each: numeral(value, 50) for each, value in values.items()}
    return [PrintedNumber("", claim.statement.printed, expression, at)]


def _is_plain_value(value: sp.Expr) -> bool:
    is_held = isinstance(value, Variable) and value.range.values and not is_quantity(value)
    return bool(value.is_Rational or is_held)


def _labels(numbers: Sequence[PrintedNumber], among: int) -> str:
    return f"{'; '.join(each.label for each in numbers)}: " if among > 1 else ""


def _decimal(number: PrintedNumber) -> Decimal:
    return Decimal(number.printed.replace("−", "-"))


def _listed(numbers: Sequence[PrintedNumber]) -> str:
    *others, last = (each.printed for each in numbers)
    return f"the printed {', '.join(others)} and {last}" if others else f"the printed {last}"


def _by_scale(wrong: Sequence[PrintedNumber]) -> Iterator[_Explanation]:
    groups: dict[str, list[tuple[PrintedNumber, Decimal]]] = {}
    for number in wrong:
        printed, value = _decimal(number), computed(number)
        options = {"of the wrong sign": -printed}
        for decade in range(1, _MOST_DECADES + 1) if len(printed.as_tuple().digits) > 1 else ():
            options[f"too large by a factor of {10**decade}"] = printed.scaleb(-decade)
            options[f"too small by a factor of {10**decade}"] = printed.scaleb(decade)
        if fault := next((key for key, new in options.items() if agrees(str(new), value)), None):
            groups.setdefault(fault, []).append((number, options[fault]))
        elif value is not None and len(printed.as_tuple().digits) > _DIGITS_TO_TELL_A_MISPRINT:
            # Rounding on the way often spoils the last digit too.
            for fault, new in options.items():
                unit, precise = (
                    Decimal(1).scaleb(int(new.as_tuple().exponent)),
                    Decimal(numeral(value, 25)),
                )
                if abs(precise - new) < 5 * unit:
                    nearly = groups.setdefault(f"{fault}, apart from the last digit", [])
                    nearly.append((number, precise.quantize(unit, context=Context(MAX_PREC))))
    for fault, members in groups.items():
        numbers = tuple(number for number, _ in members)
        description = f"{_listed(numbers)} {'are' if len(numbers) > 1 else 'is'} {fault}"
        yield _Explanation(numbers, description, _math(numbers[0], None, str(members[0][1])))


def _by_a_digit(wrong: Sequence[PrintedNumber]) -> Iterator[_Explanation]:
    for number in wrong if len(wrong) <= _MOST_MISPRINTS else ():
        printed, value = _decimal(number), computed(number)
        if value is None or len(printed.as_tuple().digits) < _DIGITS_TO_TELL_A_MISPRINT:
            continue
        precise = Decimal(numeral(value, 25))
        if abs(precise.adjusted() - printed.adjusted()) > 1 or len(number.printed) > 20:
            continue
        digits, mark, power = number.printed.replace("−", "-").lower().partition("e")
        for other in (each + mark + power for each in other_digits(digits)):
            if Decimal(other) in (precise.quantize(printed), precise.quantize(printed, ROUND_DOWN)):
                # The author may have cut the digits off, but what we offer is rounded.
                right = f"{precise.quantize(printed).scaleb(-int(power or 0)):f}{mark}{power}"
                description = f"write {right} for the printed {number.printed}"
                yield _Explanation((number,), description, _math(number, None, right))
                break


def _by_one_edit(wrong: Sequence[PrintedNumber]) -> Iterator[_Explanation]:
    for rows in _by_formula(wrong):
        formula, symbols = rows[0].expression, _symbols(rows)
        edits = [*_lost_conversions(formula, symbols), *single_edits(formula, symbols)]
        yield from _by_edits(rows, edits)


def _lost_conversions(formula: sp.Expr, symbols: Sequence[Variable]) -> Iterator[Candidate]:
    for each in symbols:
        if digits := unconverted(each):
            number = rounded_number(digits)
            subjects = (each, number, constant(each.example, each.unit))
            edited = replaced(formula, {each: number})
            wording = "take {} as {}, and not as {}"
            yield Candidate(formula, (Edit(Kind.POWER_OF_TEN, (), edited, wording, subjects),))


def _by_two_edits(wrong: Sequence[PrintedNumber]) -> Iterator[_Explanation]:
    for rows in _by_formula(wrong)[:2]:
        yield from _by_edits(rows, pairs_of_edits(rows[0].expression, _symbols(rows)))


def _by_formula(wrong: Sequence[PrintedNumber]) -> list[list[PrintedNumber]]:
    groups: dict[sp.Expr, list[PrintedNumber]] = {}
    for number in wrong:
        groups.setdefault(number.expression, []).append(number)
    return list(groups.values())[:_MOST_FORMULAS]


def _symbols(rows: Sequence[PrintedNumber]) -> list[Variable]:
    return [each for each in variables_in(rows[0].at) if all(each in row.at for row in rows)]


def _by_edits(rows: list[PrintedNumber], edits: Iterable[Candidate]) -> Iterator[_Explanation]:
    """The edit that gives the most rows, then the one that gives the most of the rest."""
    candidates = sorted(edits, key=lambda each: each.rank)
    if not candidates:
        return
    screen = FloatScreen(
        {x: _floats(value_at(x, row.point) for row in rows) for x in _symbols(rows)}
    )
    scales = _floats(value_at(row.scale, {}) for row in rows)
    printed = _floats(row.printed.replace("−", "-") for row in rows)
    units = _floats(last_digit(row.printed) for row in rows)
    with np.errstate(all="ignore"):
        values = [screen.value(x.start, x.last.path, x.last.replacement) for x in candidates]
        distances = np.abs([scales * each - printed for each in values])
    errors = np.abs(_floats(map(computed, rows)) - printed)
    reach = np.fmin(errors, np.abs(printed))
    matches = distances <= units * (1 + 1e-9)
    is_open = np.ones(len(rows), dtype=bool)
    for index in sorted(
        np.flatnonzero(matches.any(axis=1)).tolist(), key=lambda at: -matches[at].sum()
    ):
        given = np.flatnonzero(matches[index] & is_open)
        rivals = distances[: 1 + _last_of_its_kinds(candidates, index)]
        chance = prod(_chance(rivals[:, row], units[row], reach[row]) for row in given)
        numbers = tuple(rows[row] for row in given)
        if chance <= _MOST_CHANCE and (explanation := _confirmed(candidates[index], numbers)):
            is_open[given] = False
            yield explanation


def _last_of_its_kinds(candidates: Sequence[Candidate], index: int) -> int:
    kinds = candidates[index].rank[0]
    return max(at for at, each in enumerate(candidates) if each.rank[0] <= kinds)


def _chance(distances: np.ndarray, unit: float, reach: float) -> float:
    """That one of these edits would give a number as far from the right one as this is."""
    near = np.unique(np.round(distances[distances <= reach] / unit))
    return min(1.0, len(near) * unit / reach) if reach else 1.0


def _confirmed(candidate: Candidate, numbers: tuple[PrintedNumber, ...]) -> _Explanation | None:
    formula = candidate.result()
    if formula is None or not all(
        agrees(each.printed, value_at(formula * each.scale, each.point)) for each in numbers
    ):
        return None
    verb = "follow" if len(numbers) > 1 else "follows"
    description = f"{_listed(numbers)} {verb} if you {candidate.description}"
    return _Explanation(numbers, description, _math(numbers[0], formula, numbers[0].printed))


def _floats(values: Iterable[object]) -> np.ndarray:
    return np.array([np.nan if each is None else each for each in values], dtype=float)


def _math(number: PrintedNumber, formula: sp.Expr | None, printed: str) -> Math:
    formula = number.expression if formula is None else formula
    digits, _, power = printed.lower().replace("−", "-").partition("e")
    typeset = rf"{digits} \times 10^{{{int(power)}}}" if power else digits
    held = {each: exact(each.name) for each in number.at if each.name[0] in "0123456789."}
    return {
        "text": f"{text(formula)} ≈ {digits}{f'e{int(power)}' if power else ''}",
        "latex": rf"{latex(formula, held) if held else latex(formula)} \approx {typeset}",
    }
