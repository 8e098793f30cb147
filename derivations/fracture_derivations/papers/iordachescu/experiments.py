"""Eqs. 38 to 40 and Tables 2 to 5: the tests on pipes of SA333 Gr. 6 steel."""

from sympy import Expr, Rational, log

from critical_energy import (
    Eq,
    Finding,
    Le,
    PrintedNumber,
    Verdict,
    definition,
    symbol,
)
from fracture_derivations import strain_life as strain
from fracture_derivations.growth_laws import paris
from fracture_derivations.growth_symbols import c, delta_k, m, modulus, rate
from fracture_derivations.literature import iordachescu as paper
from fracture_derivations.symbols import NONNEGATIVE, POSITIVE, stress

# R: C in m/cycle, and m.
TABLE_4 = {
    "0.1": ("3.807e-12", "3.03445"),
    "0.3": ("4.061e-12", "3.11734"),
    "0.5": ("4.079e-12", "2.90897"),
}
TABLE_4_MEANS = ("3.982e-12", "3.0")
# Wall thickness in mm, R, C, m, and the printed intercept.
TABLE_5 = (
    ("15.58", "0.1", "3.425e-9", "3.11095", "-8.534"),
    ("15.38", "0.3", "5.286e-10", "3.31972", "-7.687"),
    ("15.38", "0.1", "4.061e-9", "3.11734", "-7.137"),
    ("15.12", "0.5", "3.325e-9", "3.23678", "-8.821"),
    ("15.17", "0.5", "2.795e-8", "2.50078", "-8.362"),
    ("15.13", "0.1", "1.71e-8", "2.80217", "-9.7"),
)

paper.no_data("table2", about="The measured composition of the pipe steel")
paper.no_data("table3", about="The measured tensile properties of the pipe steel")
paper.no_data("fig2", about="A sketch of the notched pipe")

percent = symbol(
    "percent", r"(\Delta\varepsilon/2)", "strain amplitude in per cent", range=NONNEGATIVE
)
k = stress("k", "k", "cyclic strength coefficient, for strain in per cent", 354.27)
ductility = symbol(
    "ductility",
    r"\varepsilon_f",
    "fatigue ductility coefficient in per cent",
    range=POSITIVE,
    example=24.06,
)
in_percent = definition("Strain in per cent", Eq(percent, 100 * strain.strain))
PER_CENT = "the constants were fitted to strains in per cent"

cyclic_curve = (
    in_percent.using(strain.ramberg_osgood)
    .substitute({strain.k_cyclic: k * 100**strain.n_cyclic}, because=PER_CENT)
    .rewrite(100 * strain.amplitude / modulus + (strain.amplitude / k) ** (1 / strain.n_cyclic))
)
paper.claim(
    38,
    Eq(percent, 100 / modulus * strain.amplitude * (strain.amplitude / k) ** (1 / strain.n_cyclic)),
    follows_from=cyclic_curve,
    about="The cyclic stress-strain curve",
    note="σ_a is the paper's Δσ/2.",
    expect=Verdict.REFUTED,
    finding=Finding(
        "The plus sign of the Ramberg-Osgood law is lost: the elastic and plastic strains are "
        "multiplied.",
        unsafe_if="lower",
        weight=3,
    ),
)

reversals = 2 * strain.life
life_curve = in_percent.using(strain.strain_life).substitute(
    {strain.epsilon_f: ductility / 100}, because=PER_CENT
)
paper.claim(
    39,
    Eq(
        strain.strain,
        strain.sigma_f / (modulus * reversals**strain.b) + strain.epsilon_f * reversals**strain.c,
    ),
    follows_from=strain.strain_life,
    about="The strain-life relation of Basquin, Coffin and Manson",
    expect=Verdict.REFUTED,
    finding=Finding(
        "(2N)^b is in the denominator although b is negative, so the elastic strain that the steel "
        "bears grows with its life.",
        unsafe_if="higher",
        weight=4,
    ),
)
paper.claim(
    "eq39.percent",
    Eq(percent, strain.sigma_f / modulus * reversals**strain.b + ductility * reversals**strain.c),
    follows_from=life_curve,
    about="Eq. 39, with (2N)^b put right, gives the strain in per cent",
    expect=Verdict.REFUTED,
    finding=Finding(
        "Δε and ε_f are in per cent, but the elastic term lacks the factor 100 that it has in "
        "Eq. 38.",
        unsafe_if="higher",
        weight=2,
    ),
)


def _mean(name: str, column: int) -> tuple[Expr, dict[Expr, str]]:
    values = {
        symbol(f"{name.lower()}_{row}", f"{name}_{row}", f"{name} at R = {ratio}"): each[column]
        for row, (ratio, each) in enumerate(TABLE_4.items(), 1)
    }
    return sum(values) / len(values), values


paper.numbers(
    "table4",
    [
        PrintedNumber("Mean of C", TABLE_4_MEANS[0], *_mean("C", 0)),
        PrintedNumber("Mean of m", TABLE_4_MEANS[1], *_mean("m", 1)),
    ],
    about="The means of the Paris constants",
)

bare_range = symbol("bare_range", r"\Delta K", "ΔK in MPa√m", range="[10, 50]", example=20)


def _rate_at(ratio: str) -> Expr:
    coefficient, exponent = map(Rational, TABLE_4[ratio])
    return paris.rhs.subs({c: coefficient, m: exponent, delta_k: bare_range})


paper.claim(
    "table4.asymmetry",
    Le(_rate_at("0.3") / _rate_at("0.5"), 2.3),
    about="The ratio R has little effect: R = 0.3 and R = 0.5 differ by a factor of 2.3 at most",
    note="“Negligible” has no number in the paper. From 10 to 50 MPa√m these two laws are the "
    "furthest apart, and the higher R has the lower rate.",
)

bare_c = symbol("bare_c", "C", "C, as a bare number", range=POSITIVE, example="3.425e-9")
bare_k = symbol("bare_k", r"\Delta K", "ΔK, as a bare number", range=POSITIVE, example=20)
bare_rate = symbol("bare_rate", r"\frac{da}{dN}", "rate, as a bare number", range=POSITIVE)
paper.claim(
    40,
    Eq(log(bare_rate) / log(10), log(bare_c) / log(10) + m * log(bare_k) / log(10)),
    follows_from=paris.substitute({rate: bare_rate, c: bare_c, delta_k: bare_k}),
    about="The logarithm of Paris' law is a straight line, with the intercept b = log C",
)

intercept = definition(
    "Intercept of Eq. 40", Eq(symbol("b", "b", "intercept"), log(bare_c) / log(10))
)
paper.numbers(
    "table5",
    [
        PrintedNumber(f"b at s = {wall} mm, R = {ratio}", printed, intercept, {bare_c: coefficient})
        for wall, ratio, coefficient, _, printed in TABLE_5
    ],
    about="The intercepts of the six lines are log C",
    note="The table gives no unit. Its third row has the constants of Table 4 in mm/cycle, but "
    "at R = 0.1 where Table 4 has R = 0.3.",
    expect=Verdict.REFUTED,
    finding=Finding(
        "None of the six intercepts is log C. The lines give from 1/86 to 39 times the rate of "
        "the constants beside them.",
        origin="paper",
        unsafe_if="lower",
        weight=4,
    ),
)
paper.no_data("fig3", about="The measured growth rates of six pipes")
