import numpy as np
import pytest

from critical_energy.runtime.errors import DomainError
from helpers.small_functions import power, reserve
from helpers.ways import take

pytestmark = pytest.mark.filterwarnings("error")

EPSILON = 2.0**-52


@pytest.fixture(autouse=True)
def tables_for_every_size(monkeypatch):
    take("long", monkeypatch)


@pytest.mark.skipif(np.finfo(np.longdouble).eps >= EPSILON, reason="no extended precision here")
@pytest.mark.parametrize("exponent", [2e-6, 0.37, 1 + 1e-12, 3, 5.3, 15.99, -1.5, -16])
def test_a_tabled_power_is_within_about_one_unit_in_the_last_place(exponent):
    x = 2 ** np.random.default_rng(0).uniform(-44, 28, 50_000)
    x[:4] = np.nextafter([1, 1, 2.0**-40, 2.0**24], [0, 2, 0, 0])
    result = power(x, exponent)
    assert np.abs(result / x.astype(np.longdouble) ** exponent - 1).max() < 1.1 * EPSILON
    assert (result != x**exponent).any(), "the table was not used"


@pytest.mark.parametrize("ordinary", [0, 100])
@pytest.mark.parametrize("exponent", [2.5, 3, -3])
def test_bases_beyond_the_table_give_what_numpy_gives(exponent, ordinary):
    x = np.array([0, -0.0, 5e-324, 1e-50, 1e50, -2, np.inf, np.nan, *[1] * ordinary])
    with np.errstate(all="ignore"):
        expected = x**exponent
    expected[~np.isfinite(expected) | ~np.isfinite(x)] = np.nan
    np.testing.assert_array_equal(power(x, exponent, invalid="nan"), expected)


def test_tables_do_not_move_the_edge_of_a_domain():
    x = np.random.default_rng(0).uniform(0, 3, 5000)
    limit = np.nextafter(x**2.7, np.inf)
    np.testing.assert_allclose(reserve(x, 2.7, limit), (2 * x * (x + 1)) ** 2.7, rtol=4e-15)
    assert np.isnan(reserve(x, 2.7, np.nextafter(limit, 0), invalid="nan")).all()
    with pytest.raises(DomainError, match="exponent = nan"):
        reserve(x, np.nan, limit)
