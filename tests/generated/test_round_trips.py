"""Every inverse undoes its function. A new pair is covered without a new test."""

import pytest

from critical_energy.support import catalogue
from critical_energy.testing.properties import check_round_trip
from helpers.derived import EXAMPLES, formulas, generated

pytestmark = pytest.mark.xdist_group("derived")

INVERSES = sorted(name for name, record in catalogue.functions().items() if record["inverse_of"])


@pytest.mark.parametrize("name", INVERSES)
def test_inverse_recovers_the_argument(name):
    check_round_trip(formulas()[name], generated, 2 * EXAMPLES)
