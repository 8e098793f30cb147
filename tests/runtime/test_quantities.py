import numpy as np
import pint
import pytest

from critical_energy.runtime.errors import DomainError
from helpers.small_functions import absolute_temperature, duration, life, rate, sine, strength

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module")
def q():
    return pint.UnitRegistry().Quantity


def close(value):
    return pytest.approx(value, rel=1e-13, abs=0)


def test_quantities_are_converted_and_the_result_has_the_declared_unit(q):
    result = strength(q(2e8, "Pa"), q(75, "percent"))
    assert (result.magnitude, str(result.units)) == (close(100), "megapascal")
    assert type(result.magnitude) is float
    assert strength(200, q(0.75)) == q(100, "MPa")


def test_arrays_and_lists_of_quantities(q):
    single = q(np.array([1, 3], np.float32), "ksi")
    assert strength(single, 0).magnitude == close([6.894757293168361, 20.684271879505083])
    assert single.magnitude.tolist() == [1, 3]
    assert strength([q(1, "GPa"), q(2, "MPa")], 0).magnitude == close([1000, 2])
    masked = q(np.ma.array([1.0, -1.0], mask=[False, True]), "GPa")
    assert strength(masked, 0).magnitude.tolist() == [1000, None]


@pytest.mark.parametrize("invalid", ["raise", "nan"])
@pytest.mark.parametrize("unit", ["m", "", "MPa*m^0.5", "MPa*degree"])
def test_a_wrong_dimension_is_refused(q, unit, invalid):
    with pytest.raises(DomainError, match="stress must be convertible to MPa"):
        strength(q(1, unit), 0, invalid=invalid)


def test_other_mistakes_with_units_are_refused(q):
    with pytest.raises(DomainError, match="damage must be dimensionless"):
        strength(1, q(0.1, "mm"))
    with pytest.raises(DomainError, match="every element of stress"):
        strength([q(1, "GPa"), 2], 0)
    with pytest.raises(DomainError, match="damage must be a real number"):
        strength(1, np.array([q(10, "percent"), None], object))
    with pytest.raises(DomainError, match=r"stress = -1000.0 MPa is outside"):
        strength(q(-1, "GPa"), 0)


def test_the_units_of_other_libraries_are_not_stripped():
    class Foreign(np.ndarray):
        unit = "Pa"

    with pytest.raises(DomainError, match="only Pint"):
        strength(np.ones(2).view(Foreign), 0)


@pytest.mark.parametrize("unit", ["mm", "mm/cycle", "mm/count", "m/kilocycle"])
def test_a_cycle_is_a_count_and_a_life_is_a_bare_number(q, unit):
    cycles = life(q(1, "m"), q(2, unit))
    assert type(cycles) is float
    assert cycles == close(500)


def test_counts_and_frequencies_gain_no_factor_of_two_pi(q):
    for cycles in (600, q(600), q(600, "cycle"), q(0.6, "kilocycle")):
        for frequency in (q(10, "Hz"), q(10, "cycle/s"), q(600, "rpm"), q(10, "cps")):
            assert duration(cycles, frequency).m_as("s") == close(60)
    with pytest.raises(DomainError, match="frequency must be convertible to Hz"):
        duration(600, q(10, "rad/s"))


def test_angles_become_radians(q):
    assert sine(q(30, "degree")).magnitude == close(0.5)
    assert sine(q(90, "degree")).magnitude == 1
    assert sine(q(0.25, "turn")).magnitude == 1
    with pytest.raises(DomainError, match="damage must be dimensionless"):
        strength(1, q(30, "degree"))


def test_a_temperature_keeps_its_offset(q):
    assert absolute_temperature(q(20, "degC")).magnitude == close(293.15)


@pytest.mark.parametrize("m", [2, 3, 2.7, 3.14159])
@pytest.mark.parametrize("length", ["mm", "mm/cycle"])
def test_paris_coefficient_is_converted_with_its_exponent(q, m, length):
    intensity = q(1, "MPa*mm^0.5")
    result = rate(300 * intensity, q(2e-13, length) / intensity**m, m)
    assert result.m_as("mm/cycle") == close(2e-13 * 300**m)


def test_paris_coefficient_must_fit_its_exponent(q):
    c = q(1e-11, "m/cycle/(MPa*m^0.5)^3")
    with pytest.raises(DomainError, match="c must be convertible"):
        rate(10, c, 4)
    with pytest.raises(DomainError, match="m must be one finite number"):
        rate(10, c, [3, 4])
    assert rate(q(10, "MPa*m^0.5"), 1e-11, [3, 4]).magnitude == close([1e-8, 1e-7])
