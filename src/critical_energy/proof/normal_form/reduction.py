"""From SymPy's expressions to polynomials in atoms, by rules that hold wherever they are real.

A power or a logarithm is split over factors only when their signs are known.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import reduce
from math import lcm

import sympy as sp

from critical_energy.expressions.plain_signs import SignSet
from critical_energy.expressions.symbols import Constant
from critical_energy.proof.normal_form import exponents
from critical_energy.proof.normal_form.exponents import Exponent
from critical_energy.proof.normal_form.identities import (
    REWRITTEN,
    SPECIAL,
    SpecialFunctions,
    of_half_an_inverse,
)
from critical_energy.proof.normal_form.polynomials import (
    UNIT,
    Monomial,
    Polynomial,
    Product,
    Ring,
    alone,
    multiplied,
    raised,
    scaled,
    single,
    total,
)

_MOST_ANGLE_MULTIPLES = 12
_INVERSES = {sp.acos: (sp.cos, 0), sp.asin: (sp.sin, -sp.pi / 2), sp.atan: (sp.tan, -sp.pi / 2)}
_TRIGONOMETRIC = (sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc)


class NormalForm:
    def __init__(
        self,
        ring: Ring,
        signs_of_atom: Callable[[int], SignSet],
        signs_of: Callable[[sp.Expr], SignSet],
    ) -> None:
        self.ring = ring
        self._signs_of_atom = signs_of_atom
        self._signs_of = signs_of
        self._polynomials: dict[sp.Expr, Polynomial] = {}
        self._products: dict[sp.Expr, Product] = {}
        self._angle_parts: dict[sp.Expr, int] = {}
        self._special = SpecialFunctions(signs_of)

    def forget(self) -> None:
        """Convert afresh from now on, because more signs are known."""
        self._polynomials.clear()
        self._products.clear()

    def expect_angles(self, expressions: Iterable[sp.Basic]) -> None:
        """Find the smallest part of each angle, so that θ can be written as twice θ/2."""
        for expression in expressions:
            self._special.expect(expression)
            for function in expression.atoms(*_TRIGONOMETRIC):
                for share, angle in _angle_terms(function.args[0]):
                    self._angle_parts[angle] = lcm(self._angle_parts.get(angle, 1), share.q)

    def polynomial(self, expression: sp.Expr) -> Polynomial:
        if expression not in self._polynomials:
            self._polynomials[expression] = self._polynomial(expression)
        return self._polynomials[expression]

    def product(self, expression: sp.Expr) -> Product:
        if expression not in self._products:
            self._products[expression] = self._product(expression)
        return self._products[expression]

    def power(self, base: Product, exponent: Exponent) -> Product:
        share, monomial = base
        if isinstance(exponent, int):
            self.ring.budget.spend(abs(exponent))
            return share**exponent, raised(monomial, exponent)
        if not share:
            if self._signs_of(exponents.as_sympy(exponent)) == {1}:
                return base
            return alone(self.ring.atom(sp.S.Zero ** exponents.as_sympy(exponent)))
        return Fraction(1), raised(self.nonnegative_factors(base), exponent)

    def _polynomial(self, node: sp.Expr) -> Polynomial:
        if node.is_Add:
            return total(map(self.polynomial, node.args))
        if node.is_Mul:
            return reduce(self.ring.times, map(self.polynomial, node.args))
        if node.is_Pow and node.exp.is_Integer and node.exp > 0:
            return self.ring.power(self.polynomial(node.base), int(node.exp))
        if (plainer := self._plainer(node)) is not None:
            return self.polynomial(plainer)
        if node.func in REWRITTEN:
            return self.polynomial(REWRITTEN[node.func](*node.args))
        if isinstance(node, sp.log):
            return self._logarithm(self.product(node.args[0]))
        if isinstance(node, sp.sin | sp.cos):
            return self._sine_and_cosine(node.args[0])[isinstance(node, sp.cos)]
        return single(self.product(node))

    def _product(self, node: sp.Expr) -> Product:
        if node.is_Rational:
            return Fraction(node.p, node.q), ()
        if isinstance(node, Constant):
            return self.product(node.value)
        if node.is_Mul:
            return multiplied(map(self.product, node.args))
        if node.is_Pow or isinstance(node, sp.exp):
            return self._raised(*node.as_base_exp() if isinstance(node, sp.exp) else node.args)
        if node.is_Add or node.func in (*REWRITTEN, sp.log, sp.sin, sp.cos):
            return self.ring.factored(self.polynomial(node))
        if (plainer := self._plainer(node)) is not None:
            return self.product(plainer)
        if isinstance(node, sp.sign) and len(signs := self._signs_of(node.args[0])) == 1:
            return Fraction(min(signs)), ()
        if isinstance(node, sp.Abs):
            share, monomial = self.product(node.args[0])
            return multiplied([(abs(share), ()), *(self._size(*each) for each in monomial)])
        if isinstance(node, sp.Function) and all(isinstance(x, sp.Expr) for x in node.args):
            plain = node.func(*(self.ring.expression(single(self.product(x))) for x in node.args))
            if plain.func != node.func:
                factor, inner = plain.as_coeff_Mul()
                if inner.func == node.func:
                    return Fraction(factor.p, factor.q), alone(self.ring.atom(inner))[1]
                return self.product(plain) if plain.is_number else alone(self.ring.atom(node))
            node = plain
        return alone(self.ring.atom(node))

    def _plainer(self, node: sp.Expr) -> sp.Expr | None:
        if isinstance(node, SPECIAL):
            self.ring.budget.spend(20)
            return self._special.rewritten(node)
        return self._angle_undone(node)

    def _angle_undone(self, node: sp.Expr) -> sp.Expr | None:
        """arccos(cos x) is x on the principal branch, and likewise the others."""
        direct, low = _INVERSES.get(node.func, (None, 0))
        if direct is None or not isinstance(node.args[0], direct):
            return None
        angle = node.args[0].args[0]
        is_principal = -1 not in self._signs_of(angle - low) | self._signs_of(low + sp.pi - angle)
        return angle if is_principal else None

    def _raised(self, base: sp.Expr, exponent: sp.Expr) -> Product:
        if not exponent.is_Rational and not _is_plain(exponent):
            exponent = self.ring.expression(single(self.product(exponent)))
        if base is sp.E or (exponent.has(sp.log) and 0 not in self._signs_of(base)):
            logarithm = self.ring.factored(self._logarithm(self.product(base)))
            return self._exponential(multiplied([self.product(exponent), logarithm]))
        return self.power(self.product(base), exponents.canonical(exponent))

    def _exponential(self, argument: Product) -> Product:
        """exp(c·log f) is a power of f."""
        terms = single((argument[0], ()))
        for atom, exponent in argument[1]:
            if isinstance(exponent, int) and exponent > 0:
                terms = self.ring.times(terms, self.ring.power(self.ring.opened(atom), exponent))
            else:
                terms = scaled(terms, 1, ((atom, exponent),))
        factors = []
        for monomial, share in terms.items():
            logs = [each for each in monomial if self.ring.atoms[each[0]].expression.func is sp.log]
            base = sp.E
            if len(logs) == 1 and logs[0][1] == 1:
                base = self.ring.atoms[logs[0][0]].expression.args[0]
                monomial = tuple(each for each in monomial if each != logs[0])
            exponent = exponents.canonical(self.ring.expression({monomial: share}))
            factors.append(self.power(self.product(base), exponent))
        return multiplied(factors)

    def _logarithm(self, argument: Product) -> Polynomial:
        if not argument[0]:
            raise ZeroDivisionError
        terms = []
        for atom, exponent in self.nonnegative_factors(argument):
            inner = self.ring.atoms[atom].expression
            own = UNIT if inner is sp.E else alone(self.ring.atom(sp.log(inner, evaluate=False)))
            terms.append(scaled(self.polynomial(exponents.as_sympy(exponent)), *own))
        return total(terms)

    def nonnegative_factors(self, base: Product) -> Monomial:
        """Write a product that is not negative with atoms that are not negative."""
        share, monomial = base
        sign = 1 if share > 0 else -1
        factors = [*self._primes(share.numerator, 1), *self._primes(share.denominator, -1)]
        unsigned = []
        for atom, exponent in monomial:
            if isinstance(exponent, int) and exponent % 2:
                signs = self._signs_of_atom(atom)
                if signs >= {-1, 1}:
                    unsigned.append((atom, exponent))
                    continue
                sign *= -1 if -1 in signs else 1
            factors.append(self._size(atom, exponent))
        if sign < 0 and not unsigned:
            # It can only be zero. A factor of −1 would say that it has no root at all.
            return alone(self.ring.bracket(single(base)))[1]
        # What is left must carry the remaining sign, so it stays in one bracket.
        rest = single((Fraction(sign), ()))
        for atom, _ in unsigned:
            rest = self.ring.times(rest, self.ring.opened(atom))
        if len(unsigned) == 1:
            atom, exponent = unsigned[0]
            factors.append(alone(atom if sign > 0 else self.ring.bracket(rest), exponent))
        elif unsigned:
            factors.append(alone(self.ring.bracket(rest)))
            factors += [self._size(atom, exponent - 1) for atom, exponent in unsigned]
        return multiplied(factors)[1]

    def _size(self, atom: int, exponent: Exponent) -> Product:
        """The absolute value of a power of an atom."""
        if not isinstance(exponent, int) or -1 not in (signs := self._signs_of_atom(atom)):
            return alone(atom, exponent)
        if 1 not in signs:
            return alone(self.ring.bracket(scaled(self.ring.opened(atom), -1)), exponent)
        size = sp.Abs(self.ring.atoms[atom].expression, evaluate=False)
        return alone(self.ring.atom(size, single(alone(atom, 2)), period=2), exponent)

    def _primes(self, number: int, exponent: int) -> list[Product]:
        if abs(number) == 1:
            return []
        factors = sp.factorint(abs(number), limit=10_000, use_rho=False, use_pm1=False)
        return [
            alone(self.ring.bracket({(): Fraction(int(prime))}), int(count) * exponent)
            for prime, count in factors.items()
        ]

    def _sine_and_cosine(self, angle: sp.Expr) -> tuple[Polynomial, Polynomial]:
        times = self.ring.times
        sine: Polynomial = {}
        cosine = single(UNIT)
        for share, term in _angle_terms(angle):
            count = share * self._angle_parts.get(term, 1)
            if term is sp.pi or not count.is_Integer or abs(count) > _MOST_ANGLE_MULTIPLES:
                count = sp.sign(share)
            own_sine, own_cosine = self._of_one_angle(share * term / count)
            own_sine = scaled(own_sine, 1 if count > 0 else -1)
            for _ in range(abs(int(count))):
                sine, cosine = (
                    total([times(sine, own_cosine), times(cosine, own_sine)]),
                    total([times(cosine, own_cosine), scaled(times(sine, own_sine), -1)]),
                )
        return sine, cosine

    def _of_one_angle(self, angle: sp.Expr) -> tuple[Polynomial, Polynomial]:
        sine, cosine = sp.sin(angle), sp.cos(angle)
        if halves := of_half_an_inverse(angle):
            return self.polynomial(halves[0]), self.polynomial(halves[1])
        is_inverse = isinstance(angle, sp.asin | sp.acos | sp.atan)
        if is_inverse or not (sine.has(sp.sin, sp.cos) or cosine.has(sp.sin, sp.cos)):
            return self.polynomial(sine), self.polynomial(cosine)
        atom = self.ring.atom(sp.sin(angle, evaluate=False))
        square = total([single(UNIT), scaled(single(alone(atom, 2)), -1)])
        other = self.ring.atom(sp.cos(angle, evaluate=False), square, period=2)
        return single(alone(atom)), single(alone(other))


def _angle_terms(angle: sp.Expr) -> list[tuple[sp.Rational, sp.Expr]]:
    terms = sp.Add.make_args(sp.expand_mul(angle))
    return [term.as_coeff_Mul() for term in terms if term != 0]


def _is_plain(exponent: sp.Expr) -> bool:
    """A ratio of polynomials in the variables."""
    if exponent.atoms(sp.Function, Constant):
        return False
    return all(power.exp.is_Integer for power in exponent.atoms(sp.Pow))
