"""The ways in which a symbol can vary while the givens stay true, and which of them is meant."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import sympy as sp

from critical_energy.expressions.conditions import Eq
from critical_energy.expressions.operators import At, Partial, bare
from critical_energy.expressions.symbols import replaced
from critical_energy.proof.dependence.sites import (
    DERIVATIVES,
    RUNNING,
    Site,
    Unclear,
    left_symbol,
    sites_in,
)
from critical_energy.proof.dependence.ties import Symbols, Ties
from critical_energy.proof.solving.regions import is_identity

_MOST_WAYS = 400


@dataclass(frozen=True)
class Variation:
    """As `variable` varies, each of `movers` keeps its equation true, and the defined follow.

    `unknown` vary in a way that nothing states. All the other symbols are constant.
    """

    variable: sp.Symbol
    held: Symbols
    movers: tuple[tuple[sp.Eq, sp.Symbol], ...] = ()
    unknown: Symbols = frozenset()
    is_main: bool = True  # otherwise a reading that only keeps a claim from being refuted

    @property
    def stop(self) -> Symbols:
        return self.held | {self.variable}

    @property
    def moved(self) -> Symbols:
        return frozenset(symbol for _, symbol in self.movers)

    @property
    def varying(self) -> Symbols:
        return self.moved | self.unknown | {self.variable}


def variations(ties: Ties, x: sp.Symbol, held: Symbols, sites: Sequence[Site]) -> list[Variation]:
    """More than one that is main means that the sites are ambiguous."""
    choice = _Choice(ties, x, held - {x}, sites)
    found = choice.as_defined()
    return _with_others_held(choice, found)


def constants_of(ties: Ties, variation: Variation, sites: Sequence[Site]) -> Symbols:
    """What a reader needs to be told is constant."""
    followed = sp.Tuple(*(each.operand for each in sites), *(x for x, _ in variation.movers))
    roots = ties.roots(followed, variation.stop)
    laws = (
        x for x in ties.constraints if x.has(*DERIVATIVES) and ties.typed(x) & variation.unknown
    )
    roots = roots.union(*(ties.roots(each, variation.stop) for each in laws)) - variation.varying
    bound = [x for x in ties.sites if isinstance(x.node, At) or not x.node.has_free(x.variable)]
    running = {ties.outer(x.variable) for x in bound} | {x.subject for x in bound}
    return frozenset(
        each
        for each in roots - running | (variation.held & ties.definitions.keys())
        if each in variation.held or not ties.roots(each, variation.stop) & variation.varying
    )


class _Choice:
    def __init__(self, ties: Ties, x: sp.Symbol, held: Symbols, sites: Sequence[Site]) -> None:
        self.ties, self.x, self.held, self.sites = ties, x, held, sites
        self.stop = held | {x}
        self.operands = sp.Tuple(*(each.operand for each in sites))
        self.needed = self.roots(self.operands)
        self._dependents = self._functions_of_it()
        self._defining = [
            Eq(s, ties.definitions[s]) for s in _sorted(self.stop) if s in ties.definitions
        ]
        self._constraints = [
            each
            for each in (*self._defining, *ties.constraints)
            if self._holds_throughout(each) and self._says_something(each)
        ]

    def roots(self, expression: sp.Basic) -> Symbols:
        return self.ties.roots(expression, self.stop)

    def varies(self, operand: sp.Expr, way: Variation) -> bool:
        return bool(self.roots(operand) & way.varying)

    def as_defined(self) -> list[Variation]:
        ways = self.ways()
        if not ways:
            raise Unclear(f"The givens do not let {self.x.name} vary: leave out one that fixes it.")
        tied = [each for each in ways if each.moved - self._dependents]
        still = next((each for each in ways if each not in tied), None)
        if still is None or not tied:
            return tied or ways[:1]
        operands = self.operands.args
        if any(self.varies(f, way) and not self.varies(f, still) for f in operands for way in tied):
            return tied
        optional = [pair for way in tied for pair in way.movers if pair[1] not in self._dependents]
        if all(self._states_a_value(equation) for equation, _ in optional):
            return [still, *(replace(each, is_main=False) for each in tied)]
        # Given x = L, a formula in x and L may be meant at that point, or along that line.
        # But pV = 9 is a curve: nothing else could keep it true.
        placing = (
            mover
            for equation, mover in optional
            if any(each.is_Symbol for each in bare(equation).args)
            or self.stated_in(equation) - self.stop - {mover}
        )
        return [*tied, replace(still, is_main=any(map(self._is_beside, placing)))]

    def ways(self) -> list[Variation]:
        found: dict[object, Variation] = {}
        start = Variation(self.x, self.held)
        for way in islice(self._extended(start, self._constraints), _MOST_WAYS):
            way = self._effective(way)
            found.setdefault((frozenset(x for x, _ in way.movers), way.moved), way)
        return list(found.values())

    def _extended(self, way: Variation, pending: list[sp.Eq]) -> Iterator[Variation]:
        """Each equation that the change reaches is kept true by a mover, or holds at one point."""
        reached = next((each for each in pending if self.stated_in(each) & way.varying), None)
        if reached is None:
            waiting = _sorted(self._dependents - way.varying)
            first = next((x for x in waiting if x in self.ties.given_subjects), None)
            if waiting:
                unknown = way.unknown | {waiting[0] if first is None else first}
                yield from self._extended(replace(way, unknown=unknown), pending)
            else:
                yield way
            return
        rest = [each for each in pending if each is not reached]
        free = _sorted(self.stated_in(reached) - way.varying - self.held)
        forced = [each for each in free if each in self._dependents]
        free = [x for x in free if not x.range.values and x not in self.ties.declared]
        for mover in forced[-1:] or free:
            yield from self._extended(replace(way, movers=(*way.movers, (reached, mover))), rest)
        must_stay = left_symbol(reached) in self.held and reached in self._defining and free
        if not (forced or must_stay or self.stated_in(reached) & way.moved):
            yield from self._extended(way, rest)

    def _effective(self, way: Variation) -> Variation:
        """Without the movers that the operands do not feel."""
        needed = set(self.needed)
        for _ in way.movers:
            needed = needed.union(*(self.roots(x) for x, mover in way.movers if mover in needed))
        return replace(way, movers=tuple(each for each in way.movers if each[1] in needed))

    def stated_in(self, expression: sp.Basic) -> Symbols:
        """Its roots, but not the arguments of its unknown functions."""
        unknown = self.ties.functions.keys() - self.ties.definitions.keys()
        return self.ties.roots(expression, self.stop | unknown)

    def _functions_of_it(self) -> Symbols:
        ties = self.ties
        found = {x for x, args in ties.functions.items() if self.x in self.roots(sp.Tuple(*args))}
        found |= {x.subject for x in ties.sites if ties.outer(x.variable) == self.x} - {None}
        if self.x not in ties.definitions and len(own := ties.functions.get(self.x, ())) == 1:
            found |= {each for each in own if each.is_Symbol}  # the inverse function
        return frozenset(map(ties.outer, found)) - ties.definitions.keys() - self.stop

    def _holds_throughout(self, equation: sp.Eq) -> bool:
        """Not so dU/da = 0, y(0) = 1, or what is said of an integral over the variable."""
        ties = self.ties
        behind = (ties.definitions.get(x, x) for x in ties.reached(equation, self.stop) - self.stop)
        return not any(
            not isinstance(each.node, RUNNING) or ties.outer(each.variable) == self.x
            for each in sites_in([equation, *behind])
        )

    def _says_something(self, equation: sp.Eq) -> bool:
        """Not so the second of K = σ√(πa) and σ = K/√(πa)."""
        plain, definitions = bare(equation), self.ties.definitions
        while known := (plain.free_symbols - self.stop) & definitions.keys():
            plain = replaced(plain, {each: bare(definitions[each]) for each in known})
        return plain == equation or not is_identity(plain)

    def _states_a_value(self, equation: sp.Eq) -> bool:
        """As K = K_c does, where K has a definition."""
        value = self.ties.typed(equation.rhs)
        is_plain = not value or (bare(equation.rhs).is_Symbol and not value & self.needed)
        return is_plain and left_symbol(equation) not in (None, *self.stop)

    def _is_beside(self, mover: sp.Symbol) -> bool:
        path = self.ties.reached(self.operands, self.stop) - self.stop
        formulas = [*self.operands, *(self.ties.definitions.get(each, each) for each in path)]
        formulas += [sp.Tuple(*self.ties.functions.get(each, ())) for each in path]
        return any({self.x, mover} <= self.ties.typed(each) for each in formulas)


def _with_others_held(choice: _Choice, found: list[Variation]) -> list[Variation]:
    """E = σ/ε may define E, or say how σ follows ε."""
    ties, first = choice.ties, found[0]
    path = ties.reached(choice.operands, choice.stop) | choice.stop
    guessed = (first.unknown & choice.needed) - ties.declared.keys() - ties.given_subjects
    is_idle = not choice.stated_in(choice.operands) & (first.varying - guessed)
    is_derivative = any(isinstance(each.node, DERIVATIVES) for each in choice.sites)
    is_partial = any(isinstance(each.node, Partial) for each in choice.sites)
    others = []
    for symbol, value in ties.definitions.items():
        roots, reached = choice.roots(value), ties.reached(value, choice.stop)
        is_linked = roots & first.varying and roots & choice.needed - {choice.x}
        is_downstream = any(bare(x) in reached & ties.definitions.keys() for x in choice.operands)
        if symbol in path or not is_linked or is_downstream or ties.has_derivative(value):
            continue
        # With x = r cos θ and y = r sin θ, y has as good a claim to be constant as θ.
        is_main = is_idle or (is_partial and choice.x not in roots and bool(roots & first.moved))
        ways = _Choice(ties, choice.x, choice.held | {symbol}, choice.sites).ways()
        holding = (x for x in ways if any(left_symbol(each) == symbol for each, _ in x.movers))
        others += [replace(each, is_main=is_main) for each in holding]
    if others and is_idle and is_derivative:
        return others
    return [*found, *others]


def _sorted(symbols: Symbols) -> list[sp.Symbol]:
    return sorted(symbols, key=lambda each: each.name)
