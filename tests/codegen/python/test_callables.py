import doctest
import inspect
import math
import pickle
import re
from fractions import Fraction

import dask.array as da
import mpmath
import numpy as np
import pint
import pytest
import sympy as sp

from critical_energy import Eq, Unit, constant, definition, symbol
from critical_energy.runtime.errors import DomainError
from critical_energy.support.errors import DerivationError

pytestmark = pytest.mark.filterwarnings("error")

x = symbol("x", example=2)
u = symbol("u", range="(0, inf)", example=3)
v = symbol("v", range="(0, inf)", example=5)
y = symbol("y")


def relation(expression, *conditions, result=y):
    return definition("A test", Eq(result, expression), where=conditions)


@pytest.fixture(scope="module")
def root():
    return relation(sp.sqrt(v - u), u <= v)


@pytest.fixture(scope="module", params=["numpy", "mpmath"])
def function(request, root):
    return getattr(root, request.param)()


def test_a_callable_has_a_signature_and_checks_its_domain(function):
    assert list(inspect.signature(function).parameters) == ["u", "v", "invalid"]
    assert function(1, v=5) == 2
    with pytest.raises(DomainError, match=r"u = -1.* is outside the range 0 < u < inf"):
        function(-1, 5)
    with pytest.raises(DomainError, match="break the condition u <= v"):
        function(6, 5)
    for bad in (math.nan, math.inf, 6):
        assert math.isnan(function(bad, 5, invalid="nan"))
    for bad in (1j, None, True, "one"):
        with pytest.raises(DomainError, match=r"u must be .* real number"):
            function(bad, 5, invalid="nan")
    with pytest.raises(ValueError, match="invalid must be"):
        function(1, 5, invalid="ignore")
    with pytest.raises(TypeError, match="'v'"):
        function(1)


def test_a_callable_can_be_pickled(function):
    copy = pickle.loads(pickle.dumps(function))
    assert copy(1, 5) == 2
    with pytest.raises(DomainError, match="u <= v"):
        copy(6, 5)


def test_a_numpy_callable_is_documented_and_serves_dask(root):
    function = root.numpy()
    name = function.__name__
    example = doctest.DocTestParser().get_doctest(function.__doc__, {name: function}, name, None, 0)
    assert doctest.DocTestRunner(verbose=False).run(example) == (0, 2)
    lazy = pickle.loads(pickle.dumps(function(da.from_array(np.array([1, 4]), chunks=1), 5)))
    assert lazy.compute(scheduler="threads").tolist() == [2, 1]


def test_mpmath_takes_arguments_exactly_and_keeps_the_working_precision():
    function = relation(1 - sp.sqrt(1 - x)).mpmath()
    with mpmath.workdps(120):
        of_tenth, of_double = (1 - mpmath.sqrt(1 - mpmath.mpf(each)) for each in ("0.1", 0.1))
    with mpmath.workdps(60):
        for tenth in ("0.1", Fraction(1, 10), sp.Rational(1, 10)):
            assert function(tenth) == +of_tenth
        for double in (0.1, np.float64(0.1), mpmath.mpf(0.1)):
            assert function(double) == +of_double != +of_tenth
    assert function(-(2.0**-200)) == -(2.0**-201)
    with pytest.raises(DomainError, match="x <= 1"):
        function(2)


EXPRESSIONS = [
    *(each(x / 3) for each in (sp.sin, sp.cos, sp.tan, sp.sec, sp.csc, sp.cot, sp.asin, sp.acos)),
    *(each(x) for each in (sp.sinh, sp.cosh, sp.tanh, sp.coth, sp.asinh, sp.atan, sp.exp)),
    sp.acosh(1 + u) + sp.atanh(x / 4) * sp.log(u, 10),
    sp.atan2(x, u) / sp.sec(u) ** 2,
    sp.floor(x) + sp.ceiling(u) * sp.sign(x) * abs(x),
    sp.Max(x, u, 1) - sp.Min(x, -u) + sp.Heaviside(x),
    -(x**2) - u ** -sp.Rational(3, 2) / (v - x) ** 3,
    (u**v) ** x + u ** (v**x) + 2**-x + sp.Rational(2, 3) ** x,
    sum((-1) ** n * sp.sin(n * x + u) / (n + v) for n in range(1, 7)),
    u / (v / (x + 5) + 1) - (x - u) * (-v) / 7,
    sp.sqrt(3) * sp.pi * x / 2 + sp.E * u ** sp.Rational(1, 3) + sp.log(2),
    sp.Piecewise((u, (x < 0) & (u > 1) | (v > 9)), (v, sp.Ne(x, 2.5)), (7, True)),
]


@pytest.mark.parametrize("expression", EXPRESSIONS, ids=str)
def test_the_emitted_code_computes_what_sympy_does(expression):
    function = relation(expression).numpy()
    points = {x: [-1.25, 0.5, 2.5], u: [3.5, 0.75, 1.5], v: [0.25, 2.0, 4.0]}
    points = {each: points[each] for each in points if expression.has(each)}
    for place, row in enumerate(zip(*points.values(), strict=True)):
        value = expression.subs(dict(zip(points, map(sp.Rational, row), strict=True)))
        expected = pytest.approx(float(value.evalf(30)), rel=1e-14)
        assert function(*row) == expected
        assert function(*points.values())[place] == expected


def test_the_unused_branch_of_a_piecewise_is_silent():
    function = relation(sp.Piecewise((sp.log(x) / x, x > 0), (sp.sqrt(-x), True))).numpy()
    with np.errstate(all="raise"):
        assert function([-4, 0, 1]).tolist() == [function(each) for each in (-4, 0, 1)] == [2, 0, 0]


def test_where_no_piece_applies_is_outside_the_domain():
    function = relation(sp.Piecewise((x, x > 0))).numpy()
    for outside in (-1, [1, -1]):
        with pytest.raises(DomainError, match="x = -1"):
            function(outside)


def test_a_decimal_constant_becomes_the_nearest_double():
    assert relation(x * sp.Rational("0.12345678901234567")).numpy()(1) == 0.12345678901234567
    assert relation((0.1 + x) - 0.3).numpy()(0) == -0.2


def test_a_constant_with_a_unit_and_a_unit_with_a_symbolic_exponent():
    m = symbol("m", range="(0, inf)", example=3)
    k = symbol("k", unit="MPa*m^0.5", range="(0, inf)", example=10)
    c = symbol("c", unit=Unit("m") / Unit("MPa*m^0.5") ** m, range="(0, inf)", example=1e-11)
    law = c * (k + constant(2, "MPa*m^0.5")) ** m
    function = relation(law, result=symbol("step", unit="m")).numpy()
    q = pint.UnitRegistry().Quantity
    step = function(k=q(8000, "kPa*m^0.5"), c=q(1e-8, "mm") / q(1, "MPa*m^0.5") ** 2.5, m=2.5)
    assert step.m_as("m") == pytest.approx(1e-11 * 10**2.5, rel=1e-13, abs=0)


def test_what_numpy_cannot_compute_is_named():
    with pytest.raises(DerivationError, match="besselj"):
        relation(sp.besselj(0, x)).numpy()


def test_a_condition_is_tested_on_the_sum_that_the_root_takes():
    function = relation(sp.sqrt(v - u - x), u + x <= v).numpy()
    assert function(x=1, u=3, v=4) == 0
    with pytest.raises(DomainError, match="<= v"):
        function(x=1, u=3, v=math.nextafter(4, 0))
    assert re.search(r"require\(v - \w - \w >= 0, ", function.source)


def test_a_condition_is_not_moved_onto_a_sum_that_would_lose_it():
    function = relation(sp.sqrt(1 + x + u), x + u > 0).numpy()
    assert function(x=-1e-30, u=2e-30) == 1


def test_a_condition_on_the_sign_of_the_result_is_tested_on_the_result():
    function = relation(sp.sqrt(v) / 2 - u / 2, u <= sp.sqrt(v)).numpy()
    assert ' >= 0, "u <= sqrt(v)")' in function.source
    np.testing.assert_array_equal(function([1, 3, 4], 9, invalid="nan"), [1, 0, np.nan])
