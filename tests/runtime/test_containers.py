import dask.array as da
import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr

from critical_energy.runtime.errors import DomainError
from helpers.small_functions import strength

DAMAGE = np.linspace(0, 0.9, 1000)
EXPECTED = 3 * np.sqrt(1 - DAMAGE)


def test_pandas_keeps_its_labels():
    damage = pd.Series([0, 0.75], index=["unit", "units"], name="damage")
    pd.testing.assert_series_equal(strength(2, damage), pd.Series([2.0, 1.0], damage.index))
    table = pd.DataFrame({"a": damage, "b": damage})
    pd.testing.assert_frame_equal(strength(2, table), 2 * np.sqrt(1 - table))


def test_series_with_different_labels_are_refused():
    with pytest.raises(DomainError, match="damage must have the same labels as stress"):
        strength(pd.Series([1, 2], [0, 1]), pd.Series([0, 0.5], [1, 0]))


def test_a_missing_value_in_pandas_is_nan_and_text_is_refused():
    stress = pd.Series([2, None], dtype="Int64")
    assert strength(stress, 0, invalid="nan").isna().tolist() == [False, True]
    with pytest.raises(DomainError, match="stress = nan MPa at index 1"):
        strength(stress, 0)
    with pytest.raises(DomainError, match="must be a real number"):
        strength(pd.Series(["1", "2"]), 0)


def test_xarray_broadcasts_by_name():
    stress = xr.DataArray([2, 4], dims="steel", name="stress", attrs={"units": "MPa"})
    damage = xr.DataArray([0, 0.75], coords={"time": [10, 20]})
    expected = xr.DataArray([[2.0, 1], [4, 2]], {"time": [10, 20]}, ("steel", "time"))
    xr.testing.assert_identical(strength(stress, damage), expected)
    xr.testing.assert_equal(xr.apply_ufunc(strength, stress, damage), expected)
    lazy = xr.apply_ufunc(
        strength, stress, damage.chunk(1), dask="parallelized", output_dtypes=[float]
    )
    xr.testing.assert_equal(lazy.compute(), expected)


def test_quantities_beside_and_inside_containers():
    q = pint.UnitRegistry().Quantity
    assert strength(q(1, "GPa"), pd.Series([0, 0.75])).tolist() == [1000, 500]
    inside = strength(xr.DataArray(q(np.array([1.0, 2.0]), "GPa"), dims="x"), 0)
    assert inside.data.m_as("MPa").tolist() == [1000, 2000]
    lazy = strength(q(da.ones(2, chunks=1), "GPa"), 0).magnitude
    assert lazy.compute().tolist() == [1000, 1000]


def test_a_dask_array_stays_lazy_and_broadcasts():
    lazy = strength([[3], [-3]], da.from_array(DAMAGE, chunks=300), invalid="nan")
    assert (lazy.shape, lazy.dtype) == ((2, 1000), np.float64)
    np.testing.assert_array_equal(lazy.compute(), [EXPECTED, np.full(1000, np.nan)])


def test_an_xarray_labelled_with_another_unit_is_refused():
    with pytest.raises(DomainError, match="stress has units='Pa', but stress must be in MPa"):
        strength(xr.DataArray([2e8], attrs={"units": "Pa"}), 0)
    with pytest.raises(DomainError, match="damage must be dimensionless"):
        strength(1, xr.DataArray([0.5], attrs={"units": "%"}))
    assert strength(1, xr.DataArray([0.75], attrs={"units": "1"})).item() == 0.5


def test_a_dataset_is_refused_for_the_unit_of_any_of_its_variables():
    def stresses(unit):
        return xr.Dataset({"a": ("x", [2.0], {"units": "MPa"}), "b": ("x", [4.0], {"units": unit})})

    with pytest.raises(ValueError, match="Pa"):
        strength(stresses("Pa"), 0)
    assert strength(stresses("MPa"), 0.75)["b"].item() == 2
