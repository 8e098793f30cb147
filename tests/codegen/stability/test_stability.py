"""Stable forms, of formulas that no built-in derivation holds."""

import math
import subprocess
import sys

import numpy as np
import pytest
import sympy as sp
from sympy import acos, cos, exp, log, sin, sqrt, tan, tanh

from critical_energy import DomainError, Eq, InputError, Topic, definition, symbol
from critical_energy.codegen.accuracy.truth import Truth
from critical_energy.codegen.python.callables import numpy_callable
from critical_energy.codegen.stability import rewriting, stable_conditions, stable_form
from critical_energy.codegen.stability.rounding import Values
from critical_energy.derive.formula import Formula
from critical_energy.expressions.special import expm1, log1p

f = symbol("f")
x = symbol("x", range="(0, inf)", example=2)
y = symbol("y", range="(0, inf)", example=3)
p = symbol("p", example=3)
t = symbol("t", range="[0, 1)", example=0.3)


def formula(expression, where=()):
    return Formula.of(definition("f", Eq(f, expression), where=where))


def with_limit(expression, where=()):
    return Formula.of(definition("f", Eq(f, expression), where=where).with_limit_at(p, 0))


def plainly(function, values):
    columns = {each: np.array([at]) for each, at in zip(function.arguments, values, strict=True)}
    with np.errstate(all="ignore"):
        return float(Values(columns).of(function.expression)[0])


@pytest.mark.parametrize(
    ("expression", "values"),
    [
        (1 - (1 - t) ** x, (0.5, 1e-12)),
        (1 - exp(-x * y), (1e-6, 1e-7)),
        (log(1 + x) / x, (1e-12,)),
        (log((1 + t) / (1 - t)), (1e-12,)),
        (log(x) - log(y), (1.3e-200, 1e-200)),
        ((1 + x / y) ** y, (1.0, 1e13)),
        (sqrt(x + 1) - sqrt(x), (1e12,)),
        ((sqrt(p**2 + x) - p) / 2, (1.0, 1e6)),
        ((x + 1) ** sp.Rational(1, 3) - x ** sp.Rational(1, 3), (1e12,)),
        (1 / x - 1 / (x + 1), (1e12,)),
        ((x + y) ** 2 - x**2, (1.1, 1e-12)),
        (p**3 - 3 * p**2 + 3 * p - 1, (1.00001,)),
        (1 / cos(t) - 1, (1e-6,)),
        (log(cos(t)), (1e-6,)),
        (tan(t) - sin(t), (1e-6,)),
        (1 - tanh(x), (15.0,)),
        (acos(exp(-x)), (1e-12,)),
        (1 - (x / (x + y)) ** 2, (1.0, 1e-12)),
    ],
    ids=str,
)
def test_lost_digits_are_kept(expression, values):
    function = formula(expression)
    truth = Truth(function, values)
    assert truth.fault(plainly(function, values))
    assert not truth.fault(numpy_callable(function)(*values))


@pytest.mark.parametrize("exponent", [0.0, 1e-12, -1e-300, 0.5, -3.0])
@pytest.mark.parametrize(
    "function",
    [with_limit((y**p - x**p) / p, where=x <= y), with_limit((x**p + p * y / 1000) ** (1 / p))],
    ids=["difference", "root"],
)
def test_a_removable_singularity_is_accurate_at_it_and_near_it(function, exponent):
    values = (2.0, 3.0, exponent)
    truth = Truth(function, values)
    assert truth.is_double
    assert not truth.fault(numpy_callable(function)(*values))


@pytest.mark.parametrize(
    "expression", [x * sqrt(y), 1 - x / y, (x / y) ** (p + 1), sqrt(1 - t**2), x - y + p], ids=str
)
def test_an_accurate_form_stays_as_it_is(expression):
    assert stable_form(formula(expression)) == expression


def test_split_powers_are_gathered_in_the_result_and_in_the_conditions():
    ratio = x ** (1 + t) * y ** (-1 - t)
    function = formula(sqrt(1 - ratio))
    assert stable_form(function) == sqrt(1 - (x / y) ** (1 + t))
    assert not any(each.has(x ** (1 + t)) for each in stable_conditions(function))
    sizes = np.linspace(0.1, 900, 200)
    assert not numpy_callable(function)(sizes, sizes, 0.37).any()


def test_a_condition_does_not_lose_a_small_term():
    function = numpy_callable(formula(x, where=sp.Max(0, 1 - (x - 1) / 10**20) < 1))
    assert function(2.0) == 2.0
    with pytest.raises(DomainError):
        function(0.5)


def test_a_false_proposal_is_not_taken(monkeypatch):
    """It is off by less than any probe can see, so only the prover stands in its way."""
    almost = expm1(7 * x) * (1 + sp.Rational(1, 10**30))
    monkeypatch.setattr(rewriting, "proposals", lambda node: iter([almost]))
    assert stable_form(formula(exp(7 * x) - 1)) == exp(7 * x) - 1
    monkeypatch.setattr(rewriting, "proposals", lambda node: iter([expm1(9 * x)]))
    assert stable_form(formula(exp(9 * x) - 1)) == expm1(9 * x)


def test_a_form_that_divides_by_zero_is_not_taken(monkeypatch):
    """The prover passes it, since it is equal wherever it is real."""
    monkeypatch.setattr(
        rewriting, "proposals", lambda node: iter([expm1(5 * t) ** 2 / expm1(-5 * t)])
    )
    assert stable_form(formula(exp(5 * t) - exp(10 * t))) == exp(5 * t) - exp(10 * t)


def test_a_loss_that_is_left_is_reported(caplog):
    assert stable_form(formula(x - sin(x))) == x - sin(x)
    assert "function may lose digits, as at x = " in caplog.text
    caplog.clear()
    stable_form(formula(1 - cos(t)))
    assert not caplog.text


def test_an_authors_form_is_emitted_as_written():
    relation = definition("f", Eq(f, log(1 + x) + y))
    published = Topic("own").publish("own", relation, stable=log1p(x) + y)
    assert stable_form(published) == log1p(x) + y
    assert numpy_callable(published)(1e-20, 1e-20) == 2e-20


def test_an_authors_form_that_differs_is_an_error():
    relation = definition("f", Eq(f, log(1 + x)))
    published = Topic("own").publish("own", relation, stable=log1p(x) * (1 + 1e-12))
    with pytest.raises(InputError, match=r"own: .*stable="):
        numpy_callable(published)


def test_the_form_does_not_depend_on_the_hash_seed():
    script = (
        "from critical_energy import *\n"
        "f, x, y = (symbol(name, range='(0, inf)', example=2) for name in 'fxy')\n"
        "print(definition('f', Eq(f, (x + y) ** y - x**y)).numpy().source)"
    )
    first, second = (
        subprocess.check_output([sys.executable, "-c", script], env={"PYTHONHASHSEED": seed})
        for seed in "12"
    )
    assert first == second
    assert b"log1p" in first


def test_the_model_of_rounding():
    """In (1 + x) − 1 the first sum costs ε/2, and the result moves as x does."""
    nested = sp.Add(sp.UnevaluatedExpr(1 + x), -1)
    bound = Values({x: np.array([1e-6])}).bound(nested)
    assert math.isclose(bound.rounding[0], 0.5, rel_tol=1e-5)
    assert math.isclose(bound.sensitivity[0], 1e-6)
