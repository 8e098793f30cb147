import shutil

from click.testing import CliRunner

from critical_energy.cli.main import main
from helpers.platforms import ROOT


def generate(script, out, *options):
    result = CliRunner().invoke(main, ["generate", str(script), "--out", str(out), *options])
    assert result.exit_code == 0, result.output


def contents(folder):
    return {x: x.read_bytes() for x in folder.rglob("[!.]*") if x.is_file()}


def test_two_scripts_in_one_folder_are_both_kept(tmp_path):
    first, out = ROOT / "examples/irwin.py", tmp_path / "out"
    second = shutil.copy(first, tmp_path / "second.py")
    generate(first, out)
    before = contents(out)
    generate(second, out)
    assert before.items() < contents(out).items()
    assert (out / "python/second_formulas/__init__.py").is_file()
    assert sorted(x.name for x in out.glob("*.md")) == ["ERRATA-second_formulas.md", "ERRATA.md"]
    generate(first, out, "--check")
    generate(second, out, "--check")
