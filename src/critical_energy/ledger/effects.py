"""The size of an error, and whether it is on the unsafe side."""

from dataclasses import replace

import mpmath

from critical_energy.ledger.claims import Finding
from critical_energy.ledger.verdicts import Outcome
from critical_energy.proof.comparison import numeral


def with_effect(
    outcome: Outcome,
    finding: Finding | None,
    wording: str,
    printed: mpmath.mpf | None,
    derived: mpmath.mpf | None,
    sized: bool = True,
) -> Outcome:
    """`wording` has the fields {printed} and {derived}."""
    digits = next((n for n in (4, 8, 16, 32) if numeral(printed, n) != numeral(derived, n)), 4)
    effect = wording.replace("{printed}", numeral(printed, digits))
    effect = effect.replace("{derived}", numeral(derived, digits))
    if printed is None or derived is None or printed == derived:
        return replace(outcome, effect=effect)
    unsafe_if = finding.unsafe_if if finding else None
    unsafe = None if unsafe_if is None else bool(printed > derived) == (unsafe_if == "higher")
    if not derived:
        return replace(outcome, effect=effect, unsafe=unsafe, error=1.0)
    error = (printed - derived) / abs(derived)
    if printed / derived >= 3:
        size = f"{numeral(printed / derived, 3)} times as large"
    elif 0 < printed / derived <= 0.05:
        size = f"1/{numeral(derived / printed, 3)} as large"
    else:
        size = f"{'+' if error > 0 else '−'}{numeral(100 * abs(error), 3)} %"
    effect += f" ({size})" if sized else ""
    return replace(outcome, effect=effect, unsafe=unsafe, error=float(abs(error)))
