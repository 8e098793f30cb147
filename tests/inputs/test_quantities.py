import math
import subprocess
import sys

import numpy as np
import pytest

from critical_energy.inputs.quantities import conversion_factor, pretty, to_number
from critical_energy.support.errors import InputError

K = "MPa*m^0.5"
PARIS_C = "m^(1 - m/2)/cycle/MPa^m"
KSI = 4.4482216152605e-3 / 0.0254**2
KSI_ROOT_INCH = KSI * math.sqrt(0.0254)


@pytest.mark.parametrize(
    ("written", "unit", "expected"),
    [
        ("4mm", "m", 0.004),
        ("4 MM", "m", 0.004),
        ("4 Mm", "m", 0.004),
        ("40 µm", "m", 4e-5),
        ("2 mil", "m", 50.8e-6),
        ("0.5in", "m", 0.0127),
        ("2e8 Pa", "MPa", 200),
        ("200 mpa", "MPa", 200),
        ("200 N/mm²", "MPa", 200),
        ("200 N/mm2", "MPa", 200),
        ("−3 ksi", "MPa", -3 * KSI),
        ("1000kgf", "MN", 9.80665e-3),
        ("29 ksi*in**0.5", K, 29 * KSI_ROOT_INCH),
        ("29 ksi-in^1/2", K, 29 * KSI_ROOT_INCH),
        ("29 ksi sqrt(in)", K, 29 * KSI_ROOT_INCH),
        ("30MPa√m", K, 30),
        ("30 MPa.m1/2", K, 30),
        ("30 MPa·m^(1/2)", K, 30),
        ("30 MN m^-3/2", K, 30),
        ("1000 N/mm^1.5", K, math.sqrt(1000)),
        ("5 kJ/m^2", "MPa*m", 0.005),
        ("30deg", "rad", math.pi / 6),
        ("30°", "rad", math.pi / 6),
        ("1e-4 mm/cycle", "m/cycle", 1e-7),
        ("1e-4 mm", "m/cycle", 1e-7),
        ("20 kilocycles", "cycle", 20000),
        ("500 cycles", "", 500),
        ("5%", "", 0.05),
        ("1/3", "", 1 / 3),
        ("1/4 in", "m", 0.00635),
        ("2×10^-3", "", 0.002),
        ("10 Hz", "cycle/s", 10),
        ("3/min", "1/s", 0.05),
        ("1_000", "", 1000),
        (7, "MPa", 7),
    ],
)
def test_values_are_converted(written, unit, expected):
    assert to_number(written, unit) == pytest.approx(expected, rel=1e-13)


def test_conversion_leaves_no_noise_in_the_last_digit():
    assert to_number("9mm", "m") == 0.009


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("1e-8 mm/cycle", 1e-11),
        ("1e-8 mm/cycle/(MPa√m)^m", 1e-11),
        ("1e-8 (mm/cycle)/(MPa*m^0.5)^3", 1e-11),
        ("5.21e-13 mm/cycle/(N/mm^1.5)^m", 5.21e-16 * 1000**1.5),
        ("3.6e-10 in/cycle/(ksi√in)^m", 3.6e-10 * 0.0254 / KSI_ROOT_INCH**3),
    ],
)
def test_the_unit_of_paris_coefficient_follows_the_exponent(written, expected):
    assert to_number(written, PARIS_C, {"m": 3}) == pytest.approx(expected, rel=1e-13, abs=0)


def test_an_exponent_may_be_a_column():
    factor = conversion_factor("mm/cycle/(MPa√mm)^m", PARIS_C, {"m": np.array([2.0, 4.0])})
    assert factor == pytest.approx([1, 1000])


@pytest.mark.parametrize(
    ("written", "unit", "message"),
    [
        ("9**9**9", "", "not a number with a unit"),
        ("9 m**9**9**9", "m", "cannot read the unit"),
        ("1 m^(1/0)", "m", "cannot read the unit"),
        ("1 " + "(" * 500, "m", "too long"),
        ("1 km^999/m^998", "m", "too far in size"),
        ("4mm", "MPa", "does not convert to MPa"),
        ("30 MPa", K, "does not convert to MPa√m"),
        ("30deg", "", "pure number"),
        ("1 cycle", "rad", "does not convert"),
        ("1000kg", "MN", "kgf"),
        ("200 mPa", "MPa", "millipascal"),
        ("200 MPaa", "MPa", "Did you mean MPa"),
        ("20 degC", "K", "does not start from zero"),
        ("3.6e-10 in/cycle", PARIS_C, "give the unit of ΔK too"),
        ("1e-8 mm/cycle/(MPa√m)^2", PARIS_C, "does not convert"),
        ("1,5", "", "decimal point"),
        ("1 000", "", "not a number"),
        ("1.2.3", "", "not a number"),
        ("nan", "", "not a number"),
        ("1e999", "", "not a finite number"),
        ("1/0", "", "not a finite number"),
        (math.inf, "", "not a finite number"),
        (True, "", "not a number"),
    ],
)
def test_bad_values_are_refused(written, unit, message):
    with pytest.raises(InputError, match=message):
        to_number(written, unit, {"m": 3})


def test_units_are_printed_as_engineers_write_them():
    assert pretty(K) == "MPa√m"
    assert pretty(PARIS_C) == "(m/cycle)/(MPa√m)^m"


def test_bare_numbers_load_neither_pint_nor_sympy():
    script = (
        "import sys; from critical_energy.inputs.quantities import to_number;"
        "to_number('4', 'm'); to_number('4 MPa√m', 'MPa*m^0.5');"
        "print({'pint', 'sympy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
