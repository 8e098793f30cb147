"""The curves of each refuted formula as plain data, which the handbook draws without SymPy."""

import math
from collections.abc import Sequence

from critical_energy.expressions.symbols import Variable
from critical_energy.ledger.claims import Claim
from critical_energy.ledger.verdicts import Outcome, Verdict
from critical_energy.notation.latex.pieces import symbol_piece
from critical_energy.publish.sweeps import Values, sweep
from critical_energy.support.processes.bounded import Exceeded, run_bounded
from critical_energy.support.records import Axis, Curves

_SECONDS = 120


def curve_records(judged: Sequence[tuple[Claim, Outcome]]) -> list[Curves]:
    """A refuted claim has none if nothing in it varies, or if only its dimensions are wrong."""
    refuted = [claim for claim, outcome in judged if outcome.verdict is Verdict.REFUTED]
    found = run_bounded(curves_of, [claim for claim in refuted if claim.goals], _SECONDS)
    return [each for each in found if each and not isinstance(each, Exceeded)]


def curves_of(claim: Claim) -> Curves | None:
    swept = sweep(claim)
    if swept is None:
        return None
    return {
        "id": claim.id,
        "along": _axis(swept.along),
        "quantity": _axis(swept.sides.quantity) if swept.sides.quantity else None,
        "logarithmic": swept.is_logarithmic,
        "fixed": [
            (_axis(each), f"{float(f'{value:.4g}'):g}") for each, value in swept.fixed.items()
        ],
        "x": _rounded(swept.x),
        "derived": _rounded(swept.derived),
        "printed": _rounded(swept.printed),
    }


def _axis(variable: Variable) -> Axis:
    return {
        "name": variable.name,
        "latex": symbol_piece(variable.latex).latex,
        "unit": str(variable.unit),
    }


def _rounded(values: Values) -> list[float | None]:
    return [None if math.isnan(each) else float(f"{each:.5g}") for each in values]
