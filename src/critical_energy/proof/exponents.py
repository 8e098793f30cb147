"""Whether the exponents of a unit vanish, when some are unknown and some depend on the givens."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

import sympy as sp
from sympy.core.function import AppliedUndef

from critical_energy.expressions.operators import At, Differential, Dotted, Partial, Primed
from critical_energy.expressions.symbols import Variable, variables_in
from critical_energy.expressions.units import Unit
from critical_energy.proof.comparison import is_nonzero
from critical_energy.proof.sampling.points import Sample, sample
from critical_energy.support.errors import EmptyDomainError

_OPERATORS = (At, Differential, Dotted, Partial, Primed)
_NOT_SAMPLED = (sp.Derivative, sp.Integral, sp.Subs, AppliedUndef, *_OPERATORS)
_POINTS = 12


class Exponents:
    """Each demand that a unit be a pure number settles what unknowns it can, by elimination."""

    def __init__(self, ignored: Collection[str], givens: Iterable[sp.Basic]) -> None:
        self._ignored = ignored
        self._givens = tuple(each for each in givens if _can_be_sampled(each))
        self._unknowns: list[sp.Dummy] = []
        self.settled: dict[sp.Basic, sp.Expr] = {}

    def unknown(self) -> sp.Expr:
        self._unknowns.append(sp.Dummy(real=True))
        return self._unknowns[-1]

    def product_of(self, units: Iterable[Unit]) -> Unit:
        """These units, each to an unknown power."""
        return Unit(power for each in units for power in (each ** self.unknown()).powers)

    def known(self, unit: Unit) -> Unit:
        """For display, with what is still unknown left out."""
        rest = dict.fromkeys(self._unknowns, sp.S.Zero)
        return Unit((x, sp.cancel(y.xreplace(self.settled).xreplace(rest))) for x, y in unit.powers)

    def is_pure(self, unit: Unit, where: Sequence[sp.Basic] = ()) -> bool:
        powers = (power for base, power in unit.dimension().items() if base not in self._ignored)
        return all(power == 0 or self._vanishes(power, where) for power in powers)

    def _vanishes(self, power: sp.Expr, where: Sequence[sp.Basic]) -> bool:
        power = sp.cancel(power.xreplace(self.settled))
        if power.is_Rational:
            return bool(power == 0)
        if unknowns := [each for each in reversed(self._unknowns) if power.has(each)]:
            self._settle(power, unknowns)
            return True
        if not _can_be_sampled(power):
            return True
        conditions = (*self._givens, *filter(_can_be_sampled, where))
        return not any(is_nonzero(power, x) for x in _points(variables_in([power]), conditions))

    def _settle(self, power: sp.Expr, unknowns: Sequence[sp.Dummy]) -> None:
        for each in unknowns:
            rest, term = sp.expand(power).as_independent(each, as_Add=True)
            if not (slope := sp.cancel(term / each)).has(*unknowns) and slope != 0:
                new = {each: -rest / slope}
                self.settled = {x: y.xreplace(new) for x, y in self.settled.items()} | new
                return


def _can_be_sampled(expression: sp.Basic) -> bool:
    is_declared = all(isinstance(each, Variable) for each in expression.free_symbols)
    return is_declared and not expression.has(*_NOT_SAMPLED)


@lru_cache(maxsize=16)
def _points(variables: tuple[Variable, ...], conditions: tuple[sp.Basic, ...]) -> list[Sample]:
    try:
        return sample(variables, conditions, "exponents", _POINTS) if variables else [{}]
    except EmptyDomainError:
        return []
