import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_generated_is_current_under_another_hash_seed():
    """It verifies every claim and derivation too. The committed files come from a random seed."""
    result = subprocess.run(
        [sys.executable, "-m", "critical_energy", "generate", "--check"],
        env=os.environ | {"PYTHONHASHSEED": "12345"},
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    assert "is current" in result.stdout
