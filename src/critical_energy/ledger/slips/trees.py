"""Walking an expression, and building parts of it that SymPy leaves as they are."""

from collections.abc import Iterator, Sequence

import sympy as sp

from critical_energy.expressions.symbols import Variable, replaced

Path = tuple[int, ...]

_FIRST_ARGUMENT_ONLY = (
    sp.Integral,
    sp.Sum,
    sp.Product,
    sp.Limit,
    sp.Derivative,
    sp.Subs,
    sp.functions.elementary.piecewise.ExprCondPair,
)


def sites(
    node: sp.Basic, path: Path = (), parent: sp.Basic | None = None
) -> Iterator[tuple[Path, sp.Basic, sp.Basic | None]]:
    if isinstance(node, sp.Expr) or parent is None:
        yield path, node, parent
    for index, part in enumerate(node.args):
        # Limits, the variable of a derivative and the conditions of a Piecewise are left alone.
        if index == 0 or not isinstance(node, _FIRST_ARGUMENT_ONLY):
            yield from sites(part, (*path, index), node)


def powers_in(term: sp.Expr) -> Iterator[tuple[sp.Expr, sp.Expr, list[sp.Expr]]]:
    """Each base and exponent in a product, with the other factors.

    SymPy writes (a/b)² as a²·b⁻², so factors with one exponent, up to its sign, count as one power.
    """
    factors = sp.Mul.make_args(term)
    pairs = [factor.as_base_exp() for factor in factors]
    for exponent in dict.fromkeys(unsigned(exponent) for _, exponent in pairs):
        shared = [index for index, pair in enumerate(pairs) if unsigned(pair[1]) == exponent]
        if exponent != 1:
            bases = (raised_to(pairs[i][0], 1 if pairs[i][1] == exponent else -1) for i in shared)
            yield times(*bases), exponent, [f for i, f in enumerate(factors) if i not in shared]


def renamed(node: sp.Basic, names: dict[Variable, Variable]) -> sp.Basic:
    if not isinstance(node, sp.Add | sp.Mul | sp.Pow):
        return replaced(node, names)
    return node.func(*(renamed(part, names) for part in node.args), evaluate=False)


def substituted_in(node: sp.Basic, parts: dict[sp.Basic, sp.Basic]) -> sp.Basic:
    """Plain replacement, which leaves a comparison standing."""
    if node.is_Relational:
        return _rebuilt(node, [side.xreplace(parts) for side in node.args])
    return node.xreplace(parts)


def unsigned(term: sp.Expr) -> sp.Expr:
    return -term if term.as_coeff_Mul()[0].is_negative else term


def without(node: sp.Expr, part: sp.Expr) -> list[sp.Expr]:
    return [each for each in node.args if each is not part]


def times(*factors: sp.Expr | int) -> sp.Expr:
    return sp.Mul(*factors, evaluate=False)


def plus(*terms: sp.Expr) -> sp.Expr:
    return sp.Add(*terms, evaluate=False)


def raised_to(base: sp.Expr, exponent: sp.Expr | int) -> sp.Expr:
    return base if exponent == 1 else sp.Pow(base, exponent, evaluate=False)


def _rebuilt(node: sp.Basic, parts: Sequence[sp.Basic]) -> sp.Basic:
    return node.func(*parts, evaluate=False) if node.is_Relational else node.func(*parts)


def along(whole: sp.Basic, path: Path) -> Iterator[sp.Basic]:
    """The nodes that hold the one at `path`."""
    for index in path:
        yield whole
        whole = whole.args[index]


def evaluated(node: sp.Basic) -> sp.Basic:
    return _rebuilt(node, [evaluated(part) for part in node.args]) if node.args else node


def put(whole: sp.Basic, path: Path, replacement: sp.Basic) -> sp.Basic:
    if not path:
        return replacement
    parts = list(whole.args)
    parts[path[0]] = put(parts[path[0]], path[1:], replacement)
    return _rebuilt(whole, parts)
