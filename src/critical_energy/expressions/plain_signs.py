"""The signs that can be read off an expression's shape, far quicker than SymPy's assumptions."""

from contextlib import suppress
from functools import cache
from itertools import product

import sympy as sp

from critical_energy.expressions.evaluation import Evaluator, Undefined
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.symbols import Variable

SignSet = frozenset[int]
ANY: SignSet = frozenset({-1, 0, 1})


@cache
def plain_signs(node: sp.Expr) -> SignSet:
    """Those that it may have wherever it is real and finite."""
    if isinstance(node, Variable):
        ends = node.range.values or (node.range.low, node.range.high)
        signs = {1 if each > 0 else -1 for each in ends if each != 0}
        return frozenset(signs | ({0} if 0 in node.range else set()))
    if node.is_number:
        return _of_number(node)
    if node.is_Add or node.is_Mul:
        result = plain_signs(node.args[0])
        for part in node.args[1:]:
            result = (of_sum if node.is_Add else of_product)(result, plain_signs(part))
        return result
    if node.is_Pow:
        return _of_power(plain_signs(node.base), node.exp)
    if isinstance(node, sp.Abs):
        return frozenset(map(abs, plain_signs(node.args[0])))
    if isinstance(node, sp.sign | sp.UnevaluatedExpr | Provided):
        return plain_signs(node.args[0])
    return frozenset({1}) if isinstance(node, sp.exp | sp.cosh) else ANY


def of_sum(a: SignSet, b: SignSet) -> SignSet:
    return ANY if a | b >= {-1, 1} else frozenset(x or y for x, y in product(a, b))


def of_product(a: SignSet, b: SignSet) -> SignSet:
    return frozenset(x * y for x, y in product(a, b))


def _of_number(number: sp.Expr) -> SignSet:
    """SymPy would answer from floating point, and from quadrature."""
    if number.is_Rational or number in (sp.oo, -sp.oo):
        return frozenset({int(sp.sign(number))})
    if not number.has(sp.Integral, sp.Sum):
        with suppress(Undefined):
            at = Evaluator({}, 200)
            return frozenset({at.sign(at.value(number))})
    return ANY


def _of_power(base: SignSet, exponent: sp.Expr) -> SignSet:
    if exponent.is_Integer:
        signs = base if exponent.is_odd else frozenset(map(abs, base))
    elif -1 in base and not exponent.is_Rational:
        return ANY  # The exponent may be a whole number.
    else:
        signs = base - {-1} | ({1} if 0 in plain_signs(exponent) else set())
    return signs if 1 in plain_signs(exponent) else signs - {0}
