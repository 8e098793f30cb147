import gc
import json
import os
import sys

import pytest
from click.testing import CliRunner

from critical_energy.cli.main import main

# The workers already fill the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
if sys.platform == "linux":
    # As for a user there. Beside pytest's own threads, the product would choose spawn.
    os.environ.setdefault("CRITICAL_ENERGY_START_METHOD", "fork")


def pytest_collection_finish():
    """SymPy's many small objects make the default rate of garbage collection costly."""
    gc.freeze()
    gc.set_threshold(100_000, 20, 100)


@pytest.fixture
def run_check(tmp_path):
    """Run `critical-energy check` on a file with this text, or with these bytes."""

    def run(content, *options):
        path = tmp_path / "claims.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return CliRunner().invoke(main, ["check", str(path), *options], catch_exceptions=False)

    return run


@pytest.fixture
def checked(run_check):
    """The JSON record of the one claim in a file."""

    def record(content):
        (only,) = json.loads(run_check(content, "--json").stdout)["claims"]
        return only

    return record
