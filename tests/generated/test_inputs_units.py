"""Every generated function converts Pint quantities, and refuses a wrong dimension."""

import re

import pint
import pytest

from fracture_formulas import DomainError
from helpers.function_cases import case, every_function

pytestmark = pytest.mark.filterwarnings("error")

# Another unit for each of ours, and how many of it make one.
OTHER_UNITS = {"MPa": ("kPa", 1e3), "m": ("mm", 1e3), "MN": ("kN", 1e3), "s": ("ms", 1e3)}

BRACKETS = r"\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)"
FACTOR = re.compile(rf"(/?)([A-Za-z]\w*)(?:\^({BRACKETS}|[\w.]+))?")


@pytest.fixture(scope="module")
def q():
    return pint.UnitRegistry().Quantity


def in_other_units(q, value, unit, example):
    """Converted by the factors above, not by Pint. None if the arguments leave the unit open."""
    quantity = q(value)
    for slash, name, exponent in FACTOR.findall(unit):
        try:
            power = eval(exponent or "1", {}, example) * (-1 if slash else 1)
        except NameError:
            return None
        other, count = OTHER_UNITS.get(name, (name, 1))
        quantity = quantity * q(float(count), other) ** power
    return quantity


@every_function
def test_quantities_are_converted(name, q):
    at = case(name)
    given = dict(at.example)
    for each in at.record["arguments"]:
        quantity = in_other_units(q, each["example"], each["unit"], at.example)
        if quantity is None:
            with pytest.raises(DomainError, match="must be a bare number"):
                at.with_one(each["name"], q(each["example"], "m"))
        elif each["unit"] or len(given) == 1 or each is at.record["arguments"][0]:
            given[each["name"]] = quantity
    result, unit = at.function(**given), at.record["result"]["unit"]
    if unit == "cycle":
        assert result == pytest.approx(at.expected[0], rel=1e-11)
    else:
        expected = in_other_units(q, at.expected[0], unit, at.example)
        ratio = (result - expected).magnitude, result.magnitude
        assert abs(ratio[0]) <= 1e-11 * abs(ratio[1])


@every_function
def test_a_wrong_dimension_is_refused(name, q):
    at = case(name)
    for argument, value in at.example.items():
        with pytest.raises(DomainError) as caught:
            at.with_one(argument, q(value, "ampere"), invalid="nan")
        assert caught.value.argument == argument
