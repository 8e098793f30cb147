"""The families of claims. A maker takes a Draft, adds its givens, and returns the statement."""

from helpers.grammar.families import (
    derivatives,
    givens,
    inequalities,
    integrals,
    powers,
    reality,
    rewriting,
    series,
)

# By name: how many claims in a hundred, and the makers.
FAMILIES = {
    "algebra": (10, [rewriting.algebra]),
    "exp and log": (7, [rewriting.logarithms]),
    "trigonometry": (8, [rewriting.trigonometry]),
    "absolute values": (6, [rewriting.absolute_values]),
    "givens": (15, givens.MAKERS),
    "negative bases": (10, powers.MAKERS),
    "where real": (10, reality.MAKERS),
    "inequalities": (10, inequalities.MAKERS),
    "derivatives": (12, derivatives.MAKERS),
    "integrals": (9, integrals.MAKERS),
    "sums, limits and cases": (3, series.MAKERS),
}
