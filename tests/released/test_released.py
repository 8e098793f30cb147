"""Everything that a release offered still works. More may be added; nothing here may be lost.

Never edit these tests or their data to make them pass: a failure is a broken promise to users.
"""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from released import surface

RELEASES = sorted(each.parent for each in Path(__file__).parent.glob("*/commands.txt"))
every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda each: each.name)


def pinned(release, section):
    return json.loads((release / f"{section}.json").read_text(encoding="utf-8"))


def missing(promised, offered):
    """Keys that are gone, and what is gone from the list under each of the others."""
    return [
        (key, item)
        for key, items in promised.items()
        for item in (None, *items)
        if key not in offered or (item and item not in offered[key])
    ]


def accepts_the_same_calls(old, new):
    def positional(parameters):
        stars = (at for at, each in enumerate(parameters) if each.startswith("*"))
        return [each.partition("=")[0] for each in parameters[: next(stars, len(parameters))]]

    def is_kept(each):
        return each == "*" or each in new or any(x.startswith(f"{each}=") for x in new)

    added = [each for each in new if each not in old]
    return (
        positional(new)[: len(positional(old))] == positional(old)
        and all(map(is_kept, old))
        and all("=" in each or each.startswith("*") for each in added)
    )


@pytest.mark.parametrize(
    ("new", "is_compatible"),
    [
        ("a b=1 * c=2", True),
        ("a=0 b=1 d=4 * c=2 e=5", True),
        ("b=1 * a c=2", False),
        ("a d=4 b=1 * c=2", False),
        ("a b=2 * c=2", False),
        ("a b=1", False),
        ("a b=1 * c=2 d", False),
    ],
)
def test_the_comparison_of_signatures(new, is_compatible):
    assert accepts_the_same_calls(["a", "b=1", "*", "c=2"], new.split()) is is_compatible


@every_release
def test_names_and_signatures(release):
    promised, offered = pinned(release, "names"), surface.names()
    assert sorted(promised.keys() - offered.keys()) == []
    assert {
        name: offered[name]
        for name, old in promised.items()
        if old is not None and not accepts_the_same_calls(old, offered[name])
    } == {}


@every_release
def test_commands_and_their_flags(release):
    assert missing(pinned(release, "flags"), surface.flags()) == []


@every_release
def test_modules_of_the_derivations(release):
    assert missing(pinned(release, "modules"), surface.derivation_modules()) == []


@every_release
def test_claim_ids(release):
    ids = pinned(release, "claims")
    assert [each for each in ids if surface.invoke("show", each).exit_code] == []


@pytest.mark.parametrize(
    ("release", "line"),
    [(release, line) for release in RELEASES for line in pinned(release, "results")],
    ids=lambda each: each.name if isinstance(each, Path) else each.partition(" | ")[0][:40],
)
def test_stored_files_give_their_fields_and_values(release, line):
    promised, offered = pinned(release, "results")[line], surface.result_of(line, release)
    assert offered["exit"] == promised["exit"]
    assert sorted(set(promised["fields"]) - set(offered["fields"])) == []
    for path, value in promised["values"].items():
        expected = pytest.approx(value, rel=1e-6, abs=0) if isinstance(value, float) else value
        assert offered["values"][path] == expected, path


@every_release
def test_a_stored_script_is_generated_into_its_old_folder(release, tmp_path):
    """The files that the old manifest lists are ours to replace, and no others."""
    shutil.copy(release / "manifest.json", tmp_path / surface.MANIFEST)
    for name in (*pinned(release, "manifest")["files"], "notes.txt"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("as it was")
    result = surface.invoke("generate", release / "examples" / "irwin.py", "--out", tmp_path)
    assert result.exit_code == 0, result.output
    assert (tmp_path / "notes.txt").read_text() == "as it was"
    assert "draft:eq2" in (tmp_path / "ERRATA.md").read_text(encoding="utf-8")
    package = (tmp_path / "latex" / "irwin-formulas.sty").read_text(encoding="utf-8")
    assert re.search(r"\\ceformula\b", package)
    use = "import irwin_formulas as f; print(f.plastic_zone_size(k=50, sigma_y=500))"
    size = subprocess.check_output([sys.executable, "-Bc", use], cwd=tmp_path / "python")
    assert float(size) == pytest.approx(0.0031831, rel=1e-5)
