import pytest
from click.testing import CliRunner

from critical_energy.cli.main import main
from critical_energy.report.files import publish
from critical_energy.support.errors import InputError
from critical_energy.support.output import write_tree
from helpers.sample_records import needs_tex


@needs_tex
def test_awkward_text_and_long_equations_compile_without_a_flaw(sample_book, tmp_path):
    notes = []
    _, pdf = publish(sample_book, tmp_path, True, notes.append)
    assert pdf.read_bytes().startswith(b"%PDF")
    assert [note for note in notes if "pdflatex" in note] == []
    assert 'href="handbook.pdf"' in (tmp_path / "index.html").read_text(encoding="utf-8")

    publish(sample_book, tmp_path, False, notes.append)
    assert not pdf.exists()
    assert "was removed" in notes[-1]


def test_without_tex_the_source_is_left_with_advice(sample_book, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match=r"(?s)apt install texlive.*handbook\.tex"):
        publish(sample_book, tmp_path, True, print)
    assert r"\end{document}" in (tmp_path / "handbook.tex").read_text(encoding="utf-8")
    assert (tmp_path / "figures/one-fig1.pdf").exists()
    assert "handbook.pdf" not in (tmp_path / "index.html").read_text(encoding="utf-8")


def test_a_generated_package_in_the_same_folder_is_kept(sample_book, tmp_path):
    package = {"python/my_formulas/__init__.py": "", "latex/my_formulas.sty": ""}
    write_tree(tmp_path, package, "python/my_formulas/__init__.py")
    publish(sample_book, tmp_path, False, print)
    assert all((tmp_path / name).is_file() for name in (*package, "index.html"))


def test_a_page_of_the_user_is_left_alone(sample_book, tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(InputError, match="left alone"):
        publish(sample_book, tmp_path, False, print)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_file_as_the_directory_is_refused_in_one_line(tmp_path):
    (tmp_path / "file").touch()
    result = CliRunner().invoke(main, ["report", "--out", str(tmp_path / "file")])
    assert result.exit_code == 2
    assert result.stderr == f"Error: {tmp_path / 'file'} is a file, not a directory\n"
