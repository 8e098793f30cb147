"""Printed numbers against their recomputation."""

import mpmath
import sympy as sp

from critical_energy.derive.relation import Relation
from critical_energy.expressions.conditions import Eq
from critical_energy.expressions.evaluation import Undefined, evaluate
from critical_energy.expressions.symbols import exact
from critical_energy.ledger.claims import PrintedNumber, last_digit
from critical_energy.notation.latex.printer import latex
from critical_energy.notation.text_printer import text
from critical_energy.proof.comparison import DIGITS, numeral
from critical_energy.support.records import NumberRecord


def computed(number: PrintedNumber) -> mpmath.mpf | None:
    try:
        return number.computed()
    except Undefined:
        return None


def agrees(printed: str, value: mpmath.mpf | None) -> bool:
    """Within one unit of the last printed digit."""
    if value is None:
        return False
    with mpmath.workdps(DIGITS):
        units = abs(value - evaluate(exact(printed), {})) / evaluate(last_digit(printed), {})
        return bool(units <= 1 + mpmath.mpf(10) ** (15 - DIGITS))


def number_record(number: PrintedNumber, value: mpmath.mpf | None) -> NumberRecord:
    is_relation = isinstance(number.of, Relation)
    formula: sp.Basic = Eq(number.of.lhs, number.expression) if is_relation else number.expression
    digits = len(number.printed.lower().split("e")[0].replace(".", "").lstrip("-−0"))
    return {
        "label": number.label,
        "printed": number.printed,
        "computed": "undefined" if value is None else numeral(value, max(digits + 2, 5)),
        "unit": str(number.own_unit or "") if number.unit is None else number.unit,
        "holds": agrees(number.printed, value),
        "formula": {"text": text(formula), "latex": latex(formula)},
        "substituted": latex(number.expression, number.point),
    }
