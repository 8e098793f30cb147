"""The rules of differentiation, by which claims are built. The oracle does not use them."""

from helpers.grammar.trees import ONE, ZERO, cos, cosh, exp, ln, names_in, sin, sinh, sqrt

_OUTER = {
    "sqrt": lambda u: 1 / (2 * sqrt(u)),
    "exp": exp,
    "ln": lambda u: 1 / u,
    "sin": cos,
    "cos": lambda u: -sin(u),
    "atan": lambda u: 1 / (1 + u**2),
    "sinh": cosh,
    "cosh": sinh,
    "tanh": lambda u: 1 / cosh(u) ** 2,
    "abs": lambda u: u / abs(u),
}


def slope(tree, variable, chain_rule=True):
    """The partial derivative. Without `chain_rule`, a function's inner derivative is forgotten."""
    if variable.detail not in names_in(tree):
        return ZERO
    if tree == variable:
        return ONE
    u, v = tree.parts[0], tree.parts[-1]
    du, dv = (slope(x, variable, chain_rule) for x in (u, v))
    inner = du if chain_rule else ONE
    match tree.kind:
        case "add":
            return du + dv
        case "minus":
            return -du
        case "times":
            return du * v + u * dv
        case "over":
            return du / v if dv == ZERO else (du * v - u * dv) / v**2
        case "power" if dv == ZERO:
            return v * u ** (v - 1) * inner
        case "power":
            return tree * (dv * ln(u) + v * du / u)
    return inner * _OUTER[tree.kind](u)
