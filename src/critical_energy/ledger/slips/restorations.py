"""Edits that put back what a slip has lost. They borrow it from the equations that are given."""

from collections.abc import Iterable, Iterator, Sequence

import sympy as sp

from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.ledger.slips.edits import Edit, Kind
from critical_energy.ledger.slips.trees import plus, powers_in, raised_to, sites, times, unsigned

_MOST_OF_A_SORT = 24


def restorations_of(
    whole: sp.Basic, symbols: Sequence[Variable], sources: Sequence[sp.Basic]
) -> Iterator[Edit]:
    def usable(parts: Iterable[sp.Expr]) -> list[sp.Expr]:
        known = (each for each in dict.fromkeys(parts) if set(variables_in([each])) <= set(symbols))
        return list(known)[:_MOST_OF_A_SORT]

    nodes = [node for source in sources for _, node, _ in sites(source)]
    powers = (node.exp for node in nodes if node.is_Pow and node.exp != -1)
    exponents = usable(each for power in powers for each in (power, 1 / power))
    atoms = usable([*symbols, *(node for node in nodes if node.is_Rational and node > 0)])
    summands = (unsigned(term) for node in nodes if node.is_Add for term in node.args)
    terms = usable([sp.S.One, *symbols, *summands])
    factors = usable(x for node in nodes if node.is_Mul for x in node.args if not x.is_Symbol)
    for path, node, parent in sites(whole):
        if node.is_Relational:
            continue
        for other in dict.fromkeys([*atoms, *exponents]) if node.is_Rational else ():
            is_divisor = node.p == 1 and node.q > 9 and other.is_Rational
            subjects = (1 / other, 1 / node) if is_divisor else (other, node)
            yield Edit(Kind.SYMBOL, path, other, "write {} for {}", subjects)
        for new in () if node.is_Number else exponents:
            yield Edit(Kind.EXPONENT, path, raised_to(node, new), "raise {} to {}", (node, new))
            for base, old, others in powers_in(node):
                power = times(*others, raised_to(base, new))
                yield Edit(Kind.EXPONENT, path, power, "raise {} to {}, not {}", (base, new, old))
        for factor in () if isinstance(parent, sp.Mul) else factors:
            subjects = (unsigned(node), factor)
            yield Edit(Kind.FACTOR, path, times(node, factor), "multiply {} by {}", subjects)
        for term in () if isinstance(parent, sp.Add) else terms:
            if term == node:
                continue
            yield Edit(Kind.TERM, path, plus(node, term), "add {} to {}", (term, node))
            less = plus(node, times(-1, term))
            yield Edit(Kind.TERM, path, less, "subtract {} from {}", (term, node))
