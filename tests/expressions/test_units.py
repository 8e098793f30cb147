import pytest
import sympy as sp

from critical_energy import InputError, Unit, symbol


def test_a_symbolic_exponent_carries_into_the_conversion():
    m = symbol("m", range="(0, inf)")
    bs7910, ours = Unit("mm/cycle") / Unit("Nmm^-3/2") ** m, Unit("m/cycle") / Unit("MPa√m") ** m
    assert sp.simplify(bs7910.in_terms_of(ours).subs(m, 3)) == sp.sqrt(1000)


def test_units_of_two_dimensions_do_not_convert():
    with pytest.raises(InputError, match="cannot convert"):
        Unit("MPa").in_terms_of(Unit("m"))
