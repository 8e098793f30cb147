import mpmath
import numpy as np
import pytest

from helpers.small_functions import cube_root, raised, tangled_root
from helpers.ways import WAYS, take

pytestmark = pytest.mark.filterwarnings("error")

EXACT_EXPONENTS = {
    raised: lambda alpha: 1 + alpha,
    cube_root: lambda alpha: mpmath.mpf(1) / 3,
    tangled_root: lambda alpha: mpmath.mpf(1) / 3 - (mpmath.mpf("3.07") - alpha) ** 2 / (7 + alpha),
}


@pytest.mark.parametrize("function", EXACT_EXPONENTS)
@pytest.mark.parametrize("alpha", [1e-3, 0.1, 1e-17])
@pytest.mark.parametrize("way", WAYS)
def test_a_rounded_exponent_costs_no_digits(function, alpha, way, monkeypatch):
    take(way, monkeypatch)
    x = [1e-250, 1e-29, 3e-12, 1e-11, 0.5, 1.0, 2.0, 1e25, 1e250]
    with mpmath.workdps(50):
        exponent = EXACT_EXPONENTS[function](mpmath.mpf(alpha))
        expected = [float(mpmath.mpf(each) ** exponent) for each in x]
    for result in (
        [function(each, alpha) for each in x],
        [function(np.array(each), alpha) for each in x],
        function(np.array(x), alpha),
        function(np.array(x), np.full(len(x), alpha)),
    ):
        np.testing.assert_allclose(result, expected, rtol=4 * 2.0**-52)


def test_zero_and_overflow_are_left_alone():
    assert raised(0.0, 0.1) == 0
    np.testing.assert_array_equal(raised([0, 1, 1e300], 0.1, invalid="nan"), [0, 1, np.nan])
