"""A unit is spelled in one way, whether it is declared or stands beside a value."""

import pytest

from critical_energy import InputError, Unit
from critical_energy.inputs.quantities import to_number
from critical_energy.support import unit_names

SPELLINGS = [
    ("N/mm2", "MPa", 1),
    ("N/mm²", "MPa", 1),
    ("kJ/m2", "N/mm", 1),
    ("mil", "mm", 0.0254),
    ("Nmm^-3/2", "MPa*m^0.5", 1000**-0.5),
    ("N mm-3/2", "MPa*m^0.5", 1000**-0.5),
    ("MPam^0.5", "MPa*m^0.5", 1),
    ("MNm^-3/2", "MPa√m", 1),
    ("ksi√in", "MPa*m^0.5", 6.894757293168 * 0.0254**0.5),
    ("Msi", "GPa", 6.894757293168),
    ("Mcycle", "cycle", 1e6),
    ("in./cycle", "m/cycle", 0.0254),
    ("mm/kcycle", "m/cycle", 1e-6),
    ("mm/Mcycles", "m/cycle", 1e-9),
    ("Nm", "J", 1),
    ("MPA", "kPa", 1000),
    ("%", "", 0.01),
]


@pytest.mark.parametrize(("written", "target", "factor"), SPELLINGS)
def test_a_declaration_and_a_value_read_it_alike(written, target, factor):
    assert float(Unit(written).in_terms_of(Unit(target))) == pytest.approx(factor, rel=1e-12)
    assert to_number(f"1 {written}", target) == pytest.approx(factor, rel=1e-12)


@pytest.mark.parametrize(("written", "target"), [x[:2] for x in SPELLINGS if x[2] == 1][:3])
def test_check_takes_it_for_the_same_unit(checked, written, target):
    symbols = f'[symbols]\nx = {{unit = "{written}"}}\ny = {{unit = "{target}"}}\n'
    assert checked(f"{symbols}[[claims]]\nid = 'a'\nclaim = 'x + y = y + x'")["verdict"] == "proved"


@pytest.mark.parametrize("written", ["mcycle", "m^9^9^9", "2 m", "MPa/", "furlongs_per_hour"])
def test_both_refuse_what_is_no_unit(written):
    with pytest.raises(InputError):
        Unit(written).dimension()
    with pytest.raises(InputError):
        to_number(f"1 {written}", "m")


@pytest.mark.parametrize(
    ("written", "advice"), [("kJ/kg.K", "put brackets"), ("N/Mm2", "or mm"), ("KN/M2", "write m")]
)
def test_a_declared_unit_may_not_be_ambiguous(written, advice):
    with pytest.raises(InputError, match=advice):
        Unit(written)


@pytest.mark.parametrize("name", unit_names._WITHOUT_PINT)
def test_the_units_known_without_pint_agree_with_it(name):
    size, *others = unit_names._from_pint(name)
    assert unit_names.named(name) == (pytest.approx(size, rel=1e-15, abs=0), *others)
