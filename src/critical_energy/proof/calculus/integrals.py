"""A definite integral, piece by piece: on each open piece, everything is proved analytic."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import sympy as sp

from critical_energy.expressions.conditions import Ge, Gt, Lt
from critical_energy.expressions.symbols import Variable, replaced, symbol
from critical_energy.proof.calculus.approach import Approach, Divergent
from critical_energy.proof.calculus.facts import Facts, Open, Unknown
from critical_energy.proof.calculus.proposals import searched_guesses
from critical_energy.proof.calculus.regularity import Convergent, Positive, real, regular
from critical_energy.proof.calculus.table import from_the_table
from critical_energy.proof.calculus.termwise import multiplied_out, plain_guesses, terms_of
from critical_energy.proof.solving.isolation import solutions
from critical_energy.support.errors import DerivationError

Closed = Callable[[sp.Expr, Facts], sp.Expr]
_MOST_CUTS = 6
_QUARTER_TURNS = sorted(range(-8, 17), key=abs)
# One name for every variable of integration, so that equal integrals look the same.
_BOUND = symbol("bound")


def integrated(
    node: sp.Integral, facts: Facts, closed: Closed, hints: Sequence[sp.Expr]
) -> sp.Expr:
    """The value, in which integrals that are proved to exist may remain. `hints` may equal it."""
    *inner, (variable, *ends) = node.limits
    if len(ends) != 2:
        raise Unknown
    function = sp.Integral(node.function, *inner) if inner else node.function
    low, high = (x if x in (sp.oo, -sp.oo) else real(closed(x, facts), facts) for x in ends)
    guesses = [
        side * hint.xreplace({end: variable})
        for hint in hints
        for side, end in ((1, high), (-1, low))
        if end.is_Symbol and end in hint.free_symbols
    ]
    if low.is_infinite or high.is_infinite:
        if low == high:
            raise Unknown
        direction = 1 if low == -sp.oo or high == sp.oo else -1
    elif not (direction := facts.sign(high - low)):
        return sp.S.Zero
    low, high = (low, high)[::direction]
    return direction * _Path(low, high, facts, closed).integral(function, variable, guesses)


@dataclass
class _Path:
    """An open interval that is not empty. `inside` adds that `t` lies in it."""

    low: sp.Expr
    high: sp.Expr
    facts: Facts
    closed: Closed
    cuts: int = 0

    def __post_init__(self) -> None:
        self.t = t = self._variable()
        bounds = [(Gt, self.low), (Lt, self.high)]
        self.inside = self.facts.given(*(side(t, x) for side, x in bounds if not x.is_infinite))

    def integral(self, function: sp.Expr, old: sp.Symbol, guesses: list[sp.Expr]) -> sp.Expr:
        t = self.t
        function = _with_half_angles(replaced(function, {old: t}))
        guesses = [each.xreplace({old: t}) for each in guesses]
        try:
            integrand = regular(self.closed(function, self.inside), t, self.inside)
        except Open as question:
            return self._in_two(question, function, guesses)
        ways: tuple[Callable[[], sp.Expr], ...] = (
            lambda: self._by_guesses(integrand, plain_guesses(integrand, t, self.inside)),
            lambda: self._by_guesses(integrand, guesses),
            lambda: self._by_table(integrand),
            lambda: self._by_search(integrand),
        )
        for way in ways:
            try:
                return way()
            except Divergent:
                raise
            except Unknown:
                continue
        return self._left_standing(integrand)

    def _variable(self) -> Variable:
        """With as much of the interval in its range as a range can hold."""
        low, high = (
            str(end) if end.is_Rational or (end / sp.pi).is_Rational else None
            for end in (self.low, self.high)
        )
        if low is None:
            low = "0" if self.low != -sp.oo and self.facts.holds(Ge(self.low, 0)) else "-inf"
        if high is None:
            high = "0" if self.high != sp.oo and self.facts.holds(Ge(0, self.high)) else "inf"
        try:
            return symbol("between", range=f"({low}, {high})")
        except DerivationError:
            raise Unknown from None

    def _by_guesses(self, integrand: sp.Expr, guesses: Iterable[sp.Expr]) -> sp.Expr:
        for guess in guesses:
            try:
                return self._by_antiderivative(integrand, guess)
            except Divergent:
                raise
            except Unknown:
                continue
        raise Unknown

    def _by_search(self, integrand: sp.Expr) -> sp.Expr:
        """It is slow, so not for what plainly diverges."""
        for end in self._ends():
            is_integrable = True
            with suppress(Unknown, Open):
                is_integrable = end.is_integrable(integrand)
            if not is_integrable:
                raise Divergent
        return self._by_guesses(integrand, searched_guesses(integrand, self.t, self.inside))

    def _by_antiderivative(self, integrand: sp.Expr, guess: sp.Expr) -> sp.Expr:
        t = self.t
        try:
            primitive = regular(guess, t, self.inside)
        except Open as question:
            # Cases are worth their cost only for a guess that is right somewhere.
            error = _without_sizes(guess).diff(t) - integrand
            if not guess.has(sp.Piecewise) and not self.inside.is_zero(error):
                raise Unknown from None
            return self._in_two(question, integrand, [guess])
        if not self.inside.is_zero(primitive.diff(t) - integrand):
            raise Unknown
        share, rest = primitive.as_independent(t, as_Add=False)
        try:
            first, last = (end.limit(rest, is_real=True) for end in self._ends())
        except Divergent:
            if self.facts.sign(share) == 0:
                return sp.S.Zero
            raise
        return share * (last - first)

    def _by_table(self, integrand: sp.Expr) -> sp.Expr:
        def looked_up(form: sp.Expr) -> sp.Expr:
            where = self.t, self.low, self.high, self.facts, self.inside
            terms = terms_of(form, self.t).items()
            return sp.Add(*(share * from_the_table(term, *where) for term, share in terms))

        with suppress(Unknown):
            return looked_up(integrand)
        if (expanded := multiplied_out(integrand)) != integrand:
            with suppress(Unknown):
                return looked_up(expanded)
        if self.low == -self.high:
            half = replace(self, low=sp.S.Zero)
            sides = (integrand.xreplace({self.t: side * half.t}) for side in (1, -1))
            with suppress(Unknown):
                return sp.Add(*map(half._by_table, sides))
        if self.low == 0 or self.low.is_infinite:
            raise Unknown
        length = sp.oo if self.high.is_infinite else self.high - self.low
        moved = replace(self, low=sp.S.Zero, high=length)
        return moved._by_table(integrand.xreplace({self.t: self.low + moved.t}))

    def _left_standing(self, integrand: sp.Expr) -> sp.Expr:
        """Term by term if each converges, so that sums of integrals can be compared."""
        for terms in (terms_of(x, self.t) for x in (multiplied_out(integrand), integrand)):
            if all(end.is_integrable(term) for term in terms for end in self._ends()):
                return sp.Add(*(share * self._standing(term) for term, share in terms.items()))
        if all(end.is_integrable(integrand) for end in self._ends()):
            return self._standing(integrand)
        raise Unknown

    def _standing(self, term: sp.Expr) -> sp.Expr:
        with suppress(Unknown):
            return self._by_guesses(term, plain_guesses(term, self.t, self.inside))
        if term.has(Convergent):
            raise Unknown
        kind = Positive if self.inside.holds(Gt(term, 0)) else Convergent
        return kind(term.xreplace({self.t: _BOUND}), (_BOUND, self.low, self.high))

    def _ends(self) -> list[Approach]:
        return [Approach(self.t, *each, self.facts) for each in ((self.low, 1), (self.high, -1))]

    def _in_two(self, question: Open, function: sp.Expr, guesses: list[sp.Expr]) -> sp.Expr:
        """Cut where the open sign may change. A cut at any other point would do no harm."""
        if self.t not in question.expression.free_symbols:
            raise question
        for candidate in self._zeros(question.expression) if self.cuts < _MOST_CUTS else ():
            try:
                cut = real(candidate, self.facts)
                ends = [(Gt, self.low), (Lt, self.high)]
                self.facts.require(*(side(cut, x) for side, x in ends if not x.is_infinite))
            except Unknown:
                continue
            parts = (replace(self, cuts=self.cuts + 1, **{end: cut}) for end in ("high", "low"))
            return sp.Add(*(each.integral(function, self.t, guesses) for each in parts))
        raise Unknown

    def _zeros(self, expression: sp.Expr) -> Iterator[sp.Expr]:
        t = self.t
        waves = expression.atoms(sp.sin, sp.cos, sp.tan, sp.cot)
        for angle in sorted({each.args[0] for each in waves}, key=sp.default_sort_key):
            if (slope := angle.diff(t)).is_number and slope != 0:
                for turns in _QUARTER_TURNS:
                    place = sp.expand(t + (turns * sp.pi / 2 - angle) / slope)
                    if t not in place.free_symbols and expression.xreplace({t: place}) == 0:
                        yield place
        factors = sp.Mul.make_args(self.inside.normal(expression, factored=True))
        for factor in dict.fromkeys([*(each.as_base_exp()[0] for each in factors), expression]):
            found = solutions(factor, sp.S.Zero, t) if t in factor.free_symbols else ()
            yield from (each.value for each in found or () if each.value is not None)


def _with_half_angles(function: sp.Expr) -> sp.Expr:
    """The root of 1 ± cos u hides a square, and with it a kink."""
    squares = {}
    for power in function.atoms(sp.Pow):
        for wave in power.base.atoms(sp.cos) if not power.exp.is_Integer else ():
            fixed, rest = power.base.as_independent(wave, as_Add=True)
            if (side := rest / wave / fixed if fixed != 0 else 0) in (1, -1):
                half = (sp.cos if side == 1 else sp.sin)(wave.args[0] / 2)
                squares[power] = (2 * fixed * half**2) ** power.exp
    return function.xreplace(squares)


def _without_sizes(guess: sp.Expr) -> sp.Expr:
    """ln |u| has the slope u′/u on both sides of zero."""
    return guess.replace(
        lambda x: isinstance(x, sp.log) and isinstance(x.args[0], sp.Abs),
        lambda x: sp.log(x.args[0].args[0]),
    )
