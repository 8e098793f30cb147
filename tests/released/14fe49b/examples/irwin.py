"""Irwin's plastic zone at a crack tip, in plane stress. docs/tutorial.md walks through it."""

from sympy import pi, sqrt

from critical_energy import (
    Eq,
    Gt,
    Paper,
    PrintedNumber,
    Topic,
    Verdict,
    definition,
    postulate,
    symbol,
)

POSITIVE = "(0, inf)"
INTENSITY = "MPa*m^0.5"

k = symbol("k", "K", "stress intensity factor", unit=INTENSITY, range=POSITIVE, example=50)
k_eff = symbol("k_eff", "K_{eff}", "effective stress intensity", unit=INTENSITY, range=POSITIVE)
sigma = symbol("sigma", r"\sigma", "remote stress", unit="MPa", range=POSITIVE, example=200)
sigma_y = symbol("sigma_y", r"\sigma_Y", "yield strength", unit="MPa", range=POSITIVE, example=500)
sigma_yy = symbol("sigma_yy", r"\sigma_{yy}", "opening stress", unit="MPa", range=POSITIVE)
load = symbol("load", "F", "load per unit thickness", unit="MPa*m", range=POSITIVE)
a = symbol("a", "a", "half length of the crack", unit="m", range=POSITIVE, example=0.02)
r = symbol("r", "r", "distance ahead of the tip", unit="m", range=POSITIVE)
r_y = symbol("r_y", "r_y", "distance at which the elastic field yields", unit="m", range=POSITIVE)
r_p = symbol("r_p", "r_p", "length of the plastic zone", unit="m", range=POSITIVE, example=0.003)

# Only postulates and definitions are typed in.
field = postulate("Elastic field ahead of the tip", Eq(sigma_yy, k / sqrt(2 * pi * r)))
balance = postulate("The yielded strip carries the load", Eq(sigma_y * r_p, load))
longer_crack = definition("Effective crack", Eq(k_eff, sigma * sqrt(pi * (a + r_y))))

# SymPy computes the rest.
first_estimate = field.substitute({sigma_yy: sigma_y, r: r_y}, because="yield").solve_for(r_y)
elastic_load = field.integrate(r, 0, r_y, as_=load, because="the load that yielding displaces")
zone = balance.using(elastic_load, first_estimate).solve_for(r_p)
corrected = (
    longer_crack.using(first_estimate)
    .substitute({k: k_eff}, because="the zone is that of the effective crack")
    .solve_for(k_eff)
)

topic = Topic("plastic_zone", "Irwin's plastic zone")
topic.publish(
    "plastic_zone_size",
    zone,
    "The length of the plastic zone ahead of a crack, in plane stress.",
    arguments=[k, sigma_y],
    inverses={k: "intensity_from_zone_size"},
)
topic.publish(
    "effective_intensity",
    corrected,
    "The stress intensity factor of a centre crack, with Irwin's correction.",
    arguments=[sigma, a, sigma_y],
)

# What a draft says, typed as it stands. Its Eq. 2 has lost a square.
draft = Paper("draft")
draft.claim(1, Eq(r_p, 2 * r_y), follows_from=[zone, first_estimate])
draft.claim(2, Eq(r_p, k / (pi * sigma_y)), follows_from=zone, expect=Verdict.REFUTED)
draft.claim(3, Gt(k_eff, sigma * sqrt(pi * a)), follows_from=corrected)
draft.numbers("example", [PrintedNumber("r_p", "3.18", zone, {k: 50, sigma_y: 500}, unit="mm")])
