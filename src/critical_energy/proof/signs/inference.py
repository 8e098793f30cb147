"""Which signs an expression can take, given the ranges and some conditions.

An answer is proved: it may list a sign that never occurs, but it omits none that does.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from math import isfinite

import sympy as sp

from critical_energy.expressions.conditions import definedness, flattened
from critical_energy.expressions.evaluation import SIGNS_ALLOWED, Evaluator, Point, Undefined, holds
from critical_energy.expressions.plain_signs import ANY, SignSet, of_product, of_sum, plain_signs
from critical_energy.expressions.symbols import Variable
from critical_energy.proof.normal_form import exponents
from critical_energy.proof.normal_form.polynomials import (
    Budget,
    Monomial,
    OutOfBudget,
    Polynomial,
    Product,
    Ring,
    key_of,
    scaled,
)
from critical_energy.proof.normal_form.reduction import NormalForm
from critical_energy.proof.signs.tactics import TACTICS, by_facts

NONZERO, POSITIVE, NONNEGATIVE = frozenset({-1, 1}), frozenset({1}), frozenset({0, 1})
_UNLIMITED = 99
_STEPS = 60_000
_MOST_POINTS = 40


class Signs:
    """`points` satisfy the conditions. They prove nothing: they only cut off hopeless attempts."""

    def __init__(
        self,
        conditions: Iterable[sp.Basic] = (),
        points: Sequence[Point] = (),
        about: Iterable[sp.Basic] = (),
        budget: Budget | None = None,
        depth: int = 3,
    ) -> None:
        self.ring = Ring(budget or Budget(_STEPS))
        self.normal = NormalForm(self.ring, self.of_atom, self.of)
        self.facts: list[tuple[Polynomial, bool]] = []  # not negative; whether positive
        self.tight: list[sp.Basic] = []  # inequalities that can hold only as equations
        self.is_contradictory = False
        self.points = points
        self._points = [Evaluator(point, 160) for point in points[:_MOST_POINTS]]
        self._assumed: dict[int, SignSet] = {}
        self._tried: dict[object, tuple[SignSet, int]] = {}
        self._values: dict[tuple[int, exponents.Exponent], list[float]] = {}
        self.depth = depth
        given = flattened(conditions)
        given = flattened([*(need for each in given for need in definedness(each)), *given])
        self.normal.expect_angles([*given, *about])
        for condition in sorted(given, key=size_of):
            self.assume(condition)

    def assume(self, condition: sp.Basic) -> None:
        self.is_contradictory |= condition is sp.false
        if self.is_contradictory or not condition.is_Relational:
            return
        allowed = SIGNS_ALLOWED[condition.rel_op]
        try:
            whole = self.normal.product(condition.lhs - condition.rhs)
            # Only quick tactics: most conditions say something new.
            known = self.of_product(whole, depth=2)
        except ZeroDivisionError:
            self.is_contradictory = True
            return
        if not known & allowed:
            self.is_contradictory = True
        elif not known <= allowed:
            self._learn(whole, allowed & known)
            self.tight += [condition] if allowed & known == {0} != allowed else []
            self.normal.forget()
            self._tried = {key: (signs, 0) for key, (signs, _) in self._tried.items()}

    def only_given(self, condition: sp.Basic, about: Iterable[sp.Basic]) -> "Signs":
        """Another, on the same budget, that knows the ranges and this condition alone."""
        points = [point for point in self.points if holds(condition, point)]
        return Signs([condition], points, about, self.ring.budget, self.depth)

    def of(self, expression: sp.Expr) -> SignSet:
        if self.is_contradictory:
            return frozenset()
        if expression.is_Add:
            terms = [self.normal.product(term) for term in expression.args]
            if len(by_term := self._of_sum(terms, depth=2)) == 1:
                return by_term
            return by_term & self.of_product(self.normal.product(expression))
        return self.of_product(self.normal.product(expression))

    def decides(self, condition: sp.Basic) -> bool:
        """Whether the condition is proved to hold."""
        if isinstance(condition, sp.And | sp.Or):
            return (all if isinstance(condition, sp.And) else any)(
                map(self.decides, condition.args)
            )
        if self.is_contradictory or not condition.is_Relational:
            return self.is_contradictory or condition is sp.true
        with suppress(OutOfBudget, ZeroDivisionError):
            return self.of(condition.lhs - condition.rhs) <= SIGNS_ALLOWED[condition.rel_op]
        return False

    def of_polynomial(self, polynomial: Polynomial, depth: int | None = None) -> SignSet:
        if self.seen(polynomial) >= NONZERO:
            return ANY
        by_term = self._of_sum([(share, each) for each, share in polynomial.items()], depth=0)
        if len(by_term) == 1:
            return by_term
        return by_term & self.of_product(self.ring.factored(polynomial), depth)

    def of_product(self, whole: Product, depth: int | None = None) -> SignSet:
        signs = frozenset({(whole[0] > 0) - (whole[0] < 0)})
        for atom, exponent in whole[1]:
            own = self._of_power(atom, exponent, depth)
            signs = of_product(signs, own)
        return signs

    def of_atom(self, atom: int, depth: int | None = None) -> SignSet:
        depth = self.depth if depth is None else min(depth, self.depth)
        signs, tried = self._tried.get(atom, (ANY, -1))
        signs &= self._assumed.get(atom, ANY)
        if tried >= depth or len(signs) < 2:
            return signs
        self._tried[atom] = signs, _UNLIMITED  # A tactic may come back to this atom.
        outer, self.depth = self.depth, depth
        try:
            signs &= self._of_new_atom(atom, signs)
        finally:
            self.depth = outer
            self._tried[atom] = signs, depth
        return signs

    def seen(self, polynomial: Polynomial) -> SignSet:
        """The signs that it clearly has at the sample points."""
        signs: set[int] = set()
        self.ring.budget.spend(len(polynomial))
        with suppress(OverflowError):
            terms = [self._term_values(*each) for each in polynomial.items()]
            for values in zip(*terms, strict=True):
                size = sum(map(abs, values))
                if isfinite(size) and abs(total := sum(values)) > 1e-9 * size > 1e-200:
                    signs.add(1 if total > 0 else -1)
        return frozenset(signs)

    def _of_new_atom(self, atom: int, signs: SignSet) -> SignSet:
        own = self.ring.atoms[atom]
        if own.expansion is None or own.period > 1:
            return self._of_function(own.expression) & self._by_facts(atom)
        if (opposite := self.ring.opposite(atom)) is not None:
            return signs & of_product(self.of_atom(opposite), frozenset({-1}))
        seen = self.seen(own.expansion)
        if seen >= NONZERO:
            return ANY
        signs &= self._of_sum([(share, each) for each, share in own.expansion.items()], None)
        if len(own.expansion) == 1 or self.depth == 0:
            return signs
        self.depth -= 1
        for tactic in TACTICS:
            if len(signs) < 2:
                break
            signs &= tactic(self, own.expansion, seen)
        return signs

    def _by_facts(self, atom: int) -> SignSet:
        """A variable's sign may follow from a condition, as x > 0 does from x > y²."""
        polynomial: Polynomial = {((atom, 1),): Fraction(1)}
        is_bounded = any(a == atom for fact, _ in self.facts for each in fact for a, _ in each)
        if not is_bounded or self.depth == 0 or (seen := self.seen(polynomial)) >= NONZERO:
            return ANY
        self.depth -= 1
        return by_facts(self, polynomial, seen)

    def _of_function(self, node: sp.Expr) -> SignSet:
        if isinstance(node, Variable):
            return plain_signs(node)
        if isinstance(node, sp.log):
            return self.of(node.args[0] - 1)
        if isinstance(node, sp.Abs):
            return frozenset(map(abs, self.of(node.args[0])))
        if isinstance(node, sp.sign | sp.atan | sp.asin | sp.erf):
            return self.of(node.args[0])
        if node.is_number:
            with suppress(Undefined):
                at = Evaluator({}, 400)
                return frozenset({at.sign(at.value(node))})
        if isinstance(node, sp.sin | sp.cos):
            return self._of_sine(node.args[0] + (sp.pi / 2 if isinstance(node, sp.cos) else 0))
        if node.is_positive or node.is_nonnegative:
            return POSITIVE if node.is_positive else NONNEGATIVE
        return ANY

    def _of_sine(self, angle: sp.Expr) -> SignSet:
        past_zero = self.of(angle)
        if past_zero >= NONZERO:
            return ANY
        side = -1 if -1 in past_zero else 1
        before_half_turn = self.of(sp.pi - side * angle)
        return ANY if -1 in before_half_turn else past_zero | (before_half_turn & {0})

    def _of_power(self, atom: int, exponent: exponents.Exponent, depth: int | None) -> SignSet:
        signs = self.of_atom(atom, depth)
        if isinstance(exponent, int):
            signs = signs if exponent % 2 else frozenset(map(abs, signs))
        else:
            # 0⁰ is 1.
            signs = signs & NONNEGATIVE if exponents.is_rational(exponent) else signs - {-1} | {1}
        return signs

    def _of_sum(self, terms: list[Product], depth: int | None) -> SignSet:
        signs = frozenset({0})
        for term in terms:
            if (signs := of_sum(signs, self.of_product(term, depth))) == ANY:
                break
        return signs

    def _learn(self, whole: Product, allowed: SignSet) -> None:
        """Record what a condition says about the factors whose signs are open."""
        share, monomial = whole
        if 0 not in allowed:
            for atom, exponent in monomial:
                if exponents.is_rational(exponent):
                    self._assumed[atom] = self._assumed.get(atom, ANY) & NONZERO
        sign = 1 if share > 0 else -1
        open_factors = []
        for atom, exponent in monomial:
            signs = self._of_power(atom, exponent, depth=2)
            if len(signs) == 1 and 0 not in signs:
                sign *= min(signs)
            else:
                open_factors.append((atom, exponent))
        wanted = frozenset(sign * each for each in allowed)
        rest: Polynomial = {tuple(open_factors): Fraction(1)}
        if len(open_factors) == 1 and isinstance(count := open_factors[0][1], int) and count % 2:
            atom = open_factors[0][0]
            self._assumed[atom] = self._assumed.get(atom, ANY) & wanted
            rest = self.ring.opened(atom)
        else:
            rest = self.expanded(tuple(open_factors))
        known = {key_of(fact) for fact, is_strict in self.facts if is_strict or 0 in wanted}
        for side in (1, -1):
            if -side not in wanted and key_of(fact := scaled(rest, side)) not in known:
                self.facts.append((fact, 0 not in wanted))

    def expanded(self, monomial: Monomial) -> Polynomial:
        """Multiply out the brackets that are raised to whole, positive powers."""
        result: Polynomial = {(): Fraction(1)}
        for atom, exponent in monomial:
            if isinstance(exponent, int) and exponent > 0:
                result = self.ring.times(result, self.ring.power(self.ring.opened(atom), exponent))
            else:
                result = scaled(result, 1, ((atom, exponent),))
        return result

    def _term_values(self, monomial: Monomial, share: Fraction) -> list[float]:
        values = [float(share)] * len(self._points)
        for power in monomial:
            if power not in self._values:
                self._values[power] = [self._power_at(at, *power) for at in self._points]
            values = [a * b for a, b in zip(values, self._values[power], strict=True)]
        return values

    def _power_at(self, at: Evaluator, atom: int, exponent: exponents.Exponent) -> float:
        try:
            base = at.value(self.ring.atoms[atom].expression)
            power = float(at.middle(at.value(exponents.as_sympy(exponent))))
            value = float(at.middle(base)) ** power if at.sign(base) else 0.0**power
        except (ArithmeticError, KeyError):
            return float("nan")
        is_usable = isinstance(value, float) and (1e-100 < abs(value) < 1e100 or not at.sign(base))
        return value if is_usable else float("nan")


def size_of(condition: sp.Basic) -> int:
    return sum(1 for _ in sp.preorder_traversal(condition))
