"""Every generated function on pandas, xarray and Dask."""

import dask
import dask.array as da
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from distributed import Client, LocalCluster

from fracture_formulas import DomainError, critical_stress
from helpers.function_cases import NAMES, POINTS, assert_close, case, every_function

LABELS = [f"specimen {number}" for number in range(POINTS)]


@every_function
@pytest.mark.filterwarnings("error")
def test_labels_survive(name):
    at = case(name)
    series = at.with_each(lambda column: pd.Series(column, LABELS))
    assert series.index.tolist() == LABELS
    assert_close(series.to_numpy(), at.expected)

    first, *others = at.columns.values()
    labelled = xr.DataArray(first, coords={"test": LABELS})
    for result in (at.function(labelled, *others), xr.apply_ufunc(at.function, labelled, *others)):
        assert result.test.values.tolist() == LABELS
        assert_close(result.values, at.expected)


@pytest.fixture(scope="module")
def mapped():
    """Each function on two blocks of its first argument."""
    ones = da.ones(4, chunks=2)

    def blocks(at):
        first, *others = at.example.values()
        return da.map_blocks(at.function, first * ones, *others, meta=np.empty(0))

    return da.stack([blocks(case(name)) for name in NAMES])


@pytest.fixture(scope="module")
def expected():
    return [[case(name).expected[0]] * 4 for name in NAMES]


def test_map_blocks_on_threads(mapped, expected):
    assert_close(mapped.compute(scheduler="threads"), expected)


def test_map_blocks_on_a_cluster_of_processes(mapped, expected):
    damage = da.from_array(np.array([0, 0.75, 0.1, 1.5]), chunks=2)
    cluster = LocalCluster(
        n_workers=1, threads_per_worker=2, dashboard_address=None, host="127.0.0.1"
    )
    with cluster, Client(cluster):
        results, direct = dask.compute(mapped, critical_stress(200, damage[:2], 1))
        with pytest.raises(DomainError) as caught:
            critical_stress(200, damage, 1).compute()
    assert_close(results, expected)
    assert_close(direct, [200.0, 100.0])
    assert (caught.value.argument, caught.value.value) == ("damage", 1.5)
