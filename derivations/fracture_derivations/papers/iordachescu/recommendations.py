"""Table 6, and the growth rates and thresholds that the paper recommends for steels."""

from sympy import And, Rational, sqrt

from critical_energy import Eq, Finding, Le, Lt, PrintedNumber, Verdict, constant, symbol
from fracture_derivations.design_codes import (
    CUBIC,
    bs7910_threshold,
    modulus_ratio,
    recommended_threshold,
    steel_in_air,
)
from fracture_derivations.growth_laws import paris
from fracture_derivations.growth_symbols import INTENSITY, c, delta_k, delta_k_th, m, r, rate
from fracture_derivations.literature import iordachescu as paper
from fracture_derivations.symbols import POSITIVE

# Frequency in Hz, R, C in mm/cycle, and m.
TABLE_6 = (
    ("20", "0.1", "8.219e-8", "2.248"),
    ("20", "0.5", "1.226e-8", "2.920"),
    ("5", "0.1", "2.057e-8", "2.667"),
    ("5", "0.5", "5.464e-8", "2.306"),
    ("20", "0.5", "4.891e-8", "2.406"),
    ("20", "0.1", "1.313e-8", "2.167"),
)
IN_AIR = ("1.65e-8", "3")

bare_range = symbol("bare_range", r"\Delta K", "ΔK in MPa√m", range="[2, inf)", example=6)
*measured, recommended = (
    paris.rhs.subs({c: Rational(coefficient), m: Rational(exponent), delta_k: bare_range})
    for *_, coefficient, exponent in (*TABLE_6, IN_AIR)
)
paper.claim(
    "table6",
    And(*(Lt(each / recommended, 1) for each in measured)),
    assuming=bare_range >= 8.5,
    about="The six measured laws of 13CrMo4-5 steel lie below the rate of the standards",
    note="That rate is taken as the one recommended for air, and ΔK from the least threshold up. "
    "The text names tests at R = 0.3, of which the table has none. Its last row lies "
    "about eight times below its first, for the same frequency and R.",
    expect=Verdict.CONDITIONAL,
    finding=Finding(
        "The measured laws are all the lower only from 8.5 MPa√m up. The paper does not give the "
        "range of ΔK in its tests.",
        origin="paper",
        weight=1,
    ),
)

standard = symbol("standard", "A", "coefficient of BS 7910, for ΔK in N/mm^1.5", range=POSITIVE)
in_papers_units = standard * sqrt(1000) ** 3
paper.numbers(
    "text.recommended_constants",
    [
        PrintedNumber("C in air", IN_AIR[0], in_papers_units, {standard: "5.21e-13"}),
        PrintedNumber("C in sea water", "7.27e-8", in_papers_units, {standard: "2.3e-12"}),
    ],
    about="The recommended coefficients are those of BS 7910, with ΔK in MPa√m",
)
paper.given(
    "text.recommended_hot",
    Eq(rate, constant("1.65e-8", CUBIC) / 1000 * modulus_ratio**3 * delta_k**3),
    right_form=steel_in_air,
    about="Up to 600 °C the rate in air scales with the cube of the modulus ratio",
    note="The 1000 turns the paper's mm/cycle into m/cycle.",
)

sloping = constant("5.5", INTENSITY) - constant("6.8", INTENSITY) * r
paper.given(
    "text.threshold",
    Eq(delta_k_th, sloping),
    right_form=recommended_threshold,
    about="The recommended threshold for 0 ≤ R < 0.5",
)
paper.claim(
    "text.threshold_joins",
    Eq(delta_k_th, sloping),
    follows_from=recommended_threshold,
    where=Eq(r, 0.5),
    right_form=bs7910_threshold,
    about="The sloping threshold meets the value for R ≥ 0.5",
    note="The paper does not say that it does. The threshold of BS 7910, 5.38 − 6.77R, does.",
    expect=Verdict.REFUTED,
    finding=Finding(
        "5.5 − 6.8R ends at 2.1 MPa√m, not at the 2.0 that follows. With 5.4 the two would meet.",
        unsafe_if="higher",
        weight=1,
    ),
)
paper.claim(
    "text.threshold_standard",
    Le(bs7910_threshold.rhs, recommended_threshold.rhs)
    & Le(recommended_threshold.rhs, 1.06 * bs7910_threshold.rhs),
    about="The recommended threshold is that of BS 7910, or up to 6 % above it",
)
