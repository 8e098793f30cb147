import mpmath
import numpy as np
import pytest
import sympy as sp

from critical_energy import DomainError, Eq, Topic, Verdict, definition, postulate, symbol
from critical_energy.derive.formula import Formula
from critical_energy.expressions.evaluation import NotReal, Singular, evaluate
from critical_energy.ledger.derivation_checks import checked, checks_of
from critical_energy.support.errors import DerivationError, EmptyDomainError

x, y, area = symbol("x"), symbol("y"), symbol("area")
p, q, m = (symbol(name, range="(0, inf)") for name in "pqm")
d = symbol("d", range="[0, 1)")
parabola = postulate("Parabola", Eq(y, x**2))


def verdicts(relation):
    return {checked(each).verdict for each in checks_of([Formula.of(relation)])}


def test_a_root_must_be_chosen_by_a_condition():
    with pytest.raises(DerivationError, match="2 roots"):
        parabola.solve_for(x)
    assert parabola.solve_for(x, choose=x < 0).rhs == -sp.sqrt(y)


def test_what_is_no_root_is_refused():
    with pytest.raises(DerivationError, match="no root"):
        postulate("Root", Eq(sp.sqrt(x), -p)).solve_for(x)


def test_a_relation_records_its_steps_and_postulates():
    doubling = definition("Doubling", Eq(x, 2 * p))
    relation = parabola.using(doubling).solve_for(p, because="we want p")
    assert [each.title for each in relation.postulates] == ["Parabola", "Doubling"]
    assert [each.because for each in relation.steps] == ["Doubling", "we want p"]
    assert relation.rhs == sp.sqrt(y) / 2


def test_a_replaced_symbol_leaves_its_range_as_a_condition():
    strength = postulate("Strength", Eq(y, 1 - d)).substitute({d: p / q})
    assert [str(each) for each in Formula.of(strength).conditions] == ["p < q"]
    with pytest.raises(EmptyDomainError):
        postulate("Strength", Eq(y, 1 - d)).specialise({d: 1})


def test_an_integral_is_extended_to_its_removable_singularity():
    relation = postulate("Power", Eq(y, p**-m)).integrate(p, 1, q, as_=area).with_limit_at(m, 1)
    assert verdicts(relation) == {Verdict.PROVED}
    assert relation.numpy()(q=3.0, m=1.0) == pytest.approx(np.log(3), rel=1e-15)


def test_a_wrong_step_is_refuted():
    assert Verdict.REFUTED in verdicts(parabola.rewrite(x * sp.Abs(x)))
    assert Verdict.REFUTED in verdicts(parabola.integrate(x, 0, p, as_=area, antiderivative=x**3))
    across_a_pole = postulate("Pole", Eq(y, 1 / x**2)).integrate(x, -1, p, as_=area)
    assert Verdict.REFUTED in verdicts(across_a_pole)


def test_an_antiderivative_that_jumps_is_refuted():
    bell = postulate("Bell", Eq(y, 1 / (1 + x**2)))
    jumping = bell.integrate(x, -1, p, as_=area, antiderivative=-sp.atan(1 / x))
    assert Verdict.REFUTED in verdicts(jumping)
    stepping = bell.integrate(x, -1, p, as_=area, antiderivative=sp.atan(x) + sp.sign(x))
    assert Verdict.REFUTED in verdicts(stepping)
    assert verdicts(bell.integrate(x, -1, p, as_=area)) == {Verdict.PROVED}


def test_a_limit_that_needs_a_general_parameter_is_refuted():
    ratio = postulate("Ratio", Eq(y, (d + p) / (d + 2 * p)))
    assert Verdict.REFUTED in verdicts(ratio.limit(p, 0))
    assert verdicts(ratio.assuming(d > 0).limit(p, 0)) == {Verdict.PROVED}


def test_a_function_may_not_mix_millimetres_and_metres():
    size, width = symbol("size", unit="mm"), symbol("width", unit="m")
    assert verdicts(definition("Half", Eq(size, width / 2))) == {Verdict.REFUTED}


def test_a_relation_gives_checked_functions_on_the_spot():
    relation = postulate("Strength", Eq(y, p * sp.sqrt(1 - d)))
    assert relation.numpy()(p=[1, 2], d=0.75).tolist() == [0.5, 1.0]
    with mpmath.workdps(40):
        assert abs(relation.mpmath()(p=1, d=0.5) - mpmath.sqrt(0.5)) < 1e-39
    with pytest.raises(DomainError, match="d"):
        relation.numpy()(p=1, d=1.5)
    assert r"\sqrt" in relation._repr_latex_()


def test_decimals_are_exact():
    assert postulate("Scale", Eq(y, 0.886 * x + 1 / 3)).rhs == sp.Rational(
        443, 500
    ) * x + sp.Rational(1, 3)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: postulate("Typo", y == x), "Eq"),
        (lambda: postulate("Plain", Eq(y, sp.Symbol("z"))), "declare it"),
        (lambda: parabola.substitute({p: 1}), "not in"),
        (lambda: Topic("t").publish("f", postulate("Implicit", Eq(y**2, x))), "solve"),
        (lambda: Topic("t").publish("f", parabola, arguments=[p]), "lack x"),
        (lambda: symbol("z", range="[1, 0]"), "empty"),
    ],
)
def test_a_mistake_in_a_script_names_its_cause(mistake, message):
    with pytest.raises(DerivationError, match=message):
        mistake()


def test_evaluation_survives_cancellation_and_takes_floats_exactly():
    with mpmath.workdps(60):
        assert (
            abs(evaluate(sp.exp(p) - 1 - p, {p: sp.S(10) ** -200}) * mpmath.mpf(10) ** 400 - 0.5)
            < 1e-50
        )
        assert evaluate(10 * p - 1, {p: 0.1}) == mpmath.mpf(0.1) * 10 - 1 != 0
    with pytest.raises(NotReal):
        evaluate(x**p, {x: -1, p: 0.5})
    with pytest.raises(Singular):
        evaluate(1 / (x - y), {x: 1, y: 1})
