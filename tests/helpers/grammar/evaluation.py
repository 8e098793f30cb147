"""The value of a tree at a point. Derivatives, integrals and limits are found numerically."""

from fractions import Fraction
from functools import reduce
from itertools import pairwise

import mpmath
from mpmath import mp, mpf

from helpers.grammar.values import (
    NOT_REAL,
    OPERATIONS,
    SIGNS,
    Silent,
    add,
    as_fraction,
    denoised,
    is_exact,
    over,
    rounded,
    sign_of,
)

# Beyond these, what rounding has lost could be magnified into a difference.
_MOST_BITS, _LARGEST_ARGUMENT = 100, 60


class _NowhereReal(Exception):
    pass


class Evaluator:
    def __init__(self, claim, is_guarded=True):
        self._claim, self._is_guarded = claim, is_guarded

    def completed(self, point):
        """The point with the symbols of the chart."""
        point = dict(point)
        for name, tree in self._claim.chart.items():
            point[name] = self.value(tree, point)
        return point

    def value(self, tree, point):
        kind = tree.kind
        if kind == "symbol":
            return point[tree.detail]
        if kind == "number":
            return tree.detail
        if kind not in OPERATIONS:
            return getattr(self, f"_{kind}")(tree, point)
        values = [self.value(part, point) for part in tree.parts]
        if any(each is NOT_REAL for each in values):
            if kind == "over" and values[1] is not NOT_REAL and not values[1]:
                raise Silent
            return NOT_REAL
        is_steep = kind in ("exp", "sinh", "cosh", "tanh")
        if self._is_guarded and is_steep and abs(values[0]) > _LARGEST_ARGUMENT:
            raise Silent
        result = OPERATIONS[kind](*values)
        if self._is_guarded and result and abs(_bits(result)) > _MOST_BITS:
            raise Silent
        return result

    def holds(self, relation, point):
        """Whether a given or a condition holds. Only an equation may do so within rounding."""
        left, right = (self.value(side, point) for side in relation.parts)
        if left is NOT_REAL or right is NOT_REAL:
            return False
        gap = add(left, -right)
        return not gap if relation.kind == "=" else sign_of(gap) in SIGNS[relation.kind]

    def _moved(self, tree, point, name, value):
        result = self.value(tree, self.completed({**point, name: value}))
        if result is NOT_REAL:
            raise _NowhereReal
        return result

    def _pi(self, tree, point):
        return +mp.pi

    def _infinity(self, tree, point):
        return mp.inf

    def _cases(self, tree, point):
        value, condition, otherwise = tree.parts
        return self.value(value if self.holds(condition, point) else otherwise, point)

    def _derivative(self, tree, point):
        operand, variable = tree.parts
        if self.value(operand, point) is NOT_REAL:
            return NOT_REAL
        mover = self._claim.along.get(variable.detail, variable.detail)
        free = Evaluator(self._claim, is_guarded=False)

        def rate(of):
            def moved(value):
                return rounded(free._moved(of, point, mover, value))

            return denoised(mpmath.diff(moved, rounded(point[mover])), 1)

        try:
            return over(rate(operand), rate(variable))
        except _NowhereReal:
            raise Silent from None  # at the edge of where it is real

    def _sum(self, tree, point):
        term, index, *ends = tree.parts
        first, last = (self.value(each, point) for each in ends)
        free = Evaluator(self._claim, is_guarded=False)

        def term_at(place):
            return free._moved(term, point, index.detail, Fraction(place))

        try:
            if last == mp.inf:
                return _series(term_at, int(first))
            if first.denominator != 1 or last.denominator != 1 or last < first:
                raise Silent
            return reduce(add, map(term_at, range(int(first), int(last) + 1)))
        except _NowhereReal:
            return NOT_REAL

    def _limit(self, tree, point):
        """Not real, if the values from the two sides differ."""
        operand, variable, target = tree.parts
        target, step = self.value(target, point), Fraction(1, 2 ** (2 * mp.prec))
        free = Evaluator(self._claim, is_guarded=False)
        found = []
        for side in (1,) if target == mp.inf else (1, -1):
            with mp.workprec(20 * mp.prec):
                places = [1 / x if target == mp.inf else target + side * x for x in (step, step**2)]
                try:
                    values = [free._moved(operand, point, variable.detail, x) for x in places]
                except _NowhereReal:
                    raise Silent from None
            near, nearer = (denoised(+rounded(x), 1) for x in values)
            if add(near, -nearer):
                raise Silent
            found.append(nearer)
        return NOT_REAL if add(found[0], -found[-1]) else found[0]

    def _integral(self, tree, point):
        """Not real, if it diverges or its integrand is not real."""
        integrand, variable, *places = tree.parts
        places = [self.value(each, point) for each in places]
        if any(each is NOT_REAL for each in places):
            raise Silent
        start, end, *breaks = (x if x == mp.inf else as_fraction(x) for x in places)
        if start == end:
            raise Silent
        is_forward = end == mp.inf or start < end
        low, high = (start, end) if is_forward else (end, start)
        inner = sorted(x for x in breaks if low < x and (high == mp.inf or x < high))
        free = Evaluator(self._claim, is_guarded=False)

        def function(value):
            return rounded(free._moved(integrand, point, variable.detail, value))

        try:
            pieces = [
                piece
                for a, b in pairwise([low, *inner, high])
                for piece in _pieces(function, a, b, tree.detail)
            ]
            if tree.detail and any(map(_diverges, pieces)):
                return NOT_REAL
            result = sum(_quadrature(each, bool(tree.detail)) for each in pieces)
        except _NowhereReal:
            return NOT_REAL
        return denoised(result if is_forward else -result, 1)


def _bits(value):
    if is_exact(value):
        return value.numerator.bit_length() - value.denominator.bit_length()
    return mp.mag(value)


def _series(term_at, first):
    """Of terms that end up geometric. Not real, if they do not shrink."""
    count, far = 2 * mp.prec, 2**mp.prec
    if abs(term_at(2 * far)) >= abs(term_at(far)) >= 1:
        return NOT_REAL
    if denoised(rounded(term_at(count)), 1):
        raise Silent
    return denoised(mpmath.fsum(rounded(term_at(first + x)) for x in range(count)), 1)


def _pieces(function, low, high, flattening):
    """Functions on (0, 1) whose integrals add up to that of `function`, singular at 0 only."""
    if not flattening:
        start, width = rounded(low), rounded(high - low)
        return [lambda u: width * function(start + width * u)]

    def from_end(end, width):
        # The place is exact, so that its distance from the end is not lost.
        return lambda u: (
            function(end + width * as_fraction(u**flattening))
            * (rounded(abs(width)) * flattening * u ** (flattening - 1))
        )

    def from_infinity(u):
        return function(rounded(low) + u**-flattening) * flattening * u ** (-flattening - 1)

    if high == mp.inf:
        return [from_end(low, Fraction(1)), from_infinity]
    return [from_end(low, (high - low) / 2), from_end(high, (low - high) / 2)]


def _diverges(piece):
    """Whether it grows at least as 1/u."""
    near, nearer = (abs(u * piece(u)) for u in (mpf(10) ** -15, mpf(10) ** -30))
    return nearer > near * (1 - mpf(10) ** -6)


def _quadrature(piece, is_singular):
    method = "tanh-sinh" if is_singular else "gauss-legendre"
    result, error = mpmath.quad(piece, [0, 1], method=method, error=True, maxdegree=6)
    if denoised(error, 1 + abs(result)):
        raise Silent
    return result
