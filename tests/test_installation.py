"""The product works outside the checkout, from a wheel and from a git URL."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PACKAGES = ("critical_energy", "fracture_derivations", "fracture_formulas")


def run(*command, cwd):
    clean = {
        key: value
        for key, value in os.environ.items()
        if not key.startswith(("PYTHONPATH", "GIT_"))
    }
    clean["CRITICAL_ENERGY_START_METHOD"] = "spawn"  # A child must find the packages itself.
    result = subprocess.run(command, cwd=cwd, env=clean, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def from_wheel(source):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", cwd=source)
    return str(next(source.glob("dist/*.whl")))


def from_git(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    identity = [
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@localhost",
        "-c",
        "commit.gpgsign=false",
    ]
    for arguments in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "Test"]):
        run("git", *arguments, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("requirement", [from_wheel, from_git])
def test_verify_and_the_functions_work_when_installed(requirement, tmp_path):
    source, home = tmp_path / "source", tmp_path / "venv"
    for name in ("src", "derivations", "generated"):
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    venv.create(home)
    python = home / "bin" / "python"
    # The dependencies are borrowed. The checkout is not, since only .pth files lead to it.
    (next(home.glob("lib/*/site-packages")) / "borrowed.pth").write_text(
        sysconfig.get_path("purelib")
    )
    options = [
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--ignore-installed",
        "--no-compile",
    ]
    run(python, "-m", "pip", "install", *options, requirement(source), cwd=tmp_path)

    script = "; ".join(f"import {name}; print({name}.__file__)" for name in PACKAGES)
    assert all(
        Path(each).is_relative_to(home) for each in run(python, "-c", script, cwd=tmp_path).split()
    )
    script = "import fracture_formulas as f; print(f.critical_stress(200, 0.36, 1))"
    assert float(run(python, "-c", script, cwd=tmp_path)) == pytest.approx(160)
    output = run(
        home / "bin" / "critical-energy", "verify", "jinescu2020:eq9", "--json", cwd=tmp_path
    )
    assert json.loads(output)["claims"][0]["verdict"] == "refuted"
