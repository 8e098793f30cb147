import re
import subprocess

import pytest

from critical_energy import Paper
from critical_energy.notation.latex.text import escape, unit_latex
from critical_energy.publish.latex_files import latex_files
from critical_energy.report.pdflatex import TexError, compile_pdf
from critical_energy.support.output import write_tree
from helpers.sample_records import CLAIMS, FUNCTIONS, LONG, PAPERS, function, needs_tex

FILES = latex_files(FUNCTIONS, CLAIMS, PAPERS, "my_formulas")


def compiled(body, options="", packages="my_formulas", files=FILES):
    source = (
        rf"\documentclass[{options}]{{article}}\usepackage{{{packages}}}"
        rf"\begin{{document}}{body}\end{{document}}"
    )
    return compile_pdf("paper.tex", {**files, "paper.tex": source})


def glyphs(*equations):
    """The characters that TeX sets for each equation, read from its account of a box."""
    boxes = "".join(rf"\setbox0\hbox{{${each}$}}\shipout\box0" for each in equations)
    log = compiled(r"\showoutput" + boxes).log
    pages = log.split("Completed box being shipped out")[1:]
    return ["".join(re.findall(r"\\O[A-Z0-9]+/\S+ (\S+)", page)) for page in pages]


@needs_tex
@pytest.mark.parametrize("options", ["", "twocolumn"])
def test_long_equations_stay_within_the_margin_wherever_they_stand(options):
    result = compiled(
        r"\ceformula{long_factor} and $\ceformula{damage_from_stress}$"
        r"\begin{equation}\ceformula{one:eq5}\end{equation}"
        r"\begin{align}\ceformula{long_factor}\\ \ceformula{two:table2}\end{align}"
        r"\begin{itemize}\item \ceformula{long_factor}\end{itemize}",
        options,
    )
    assert result.flaws == []


@needs_tex
def test_the_same_equation_unbroken_is_reported_as_overfull():
    assert "Overfull" in compiled(rf"\[{LONG}\]").flaws[0]


@needs_tex
def test_a_wrong_or_conditional_equation_is_never_given_unawares():
    default, function_form, printed, conditional = glyphs(
        r"\ceformula{one:eq9.shear_part}",
        r"\ceformula{damage_from_stress}",
        r"\ceformula[printed]{one:eq9.shear_part}",
        r"\ceformula{two:eq1}",
    )
    assert default == function_form != printed
    assert conditional == "x=zifn=7"


@needs_tex
@pytest.mark.parametrize(
    ("call", "message"),
    [
        (r"\ceformula{no_such}", "There is no formula `no_such'"),
        (r"\ceformula[printed]{long_factor}", "has no form `printed'"),
        (r"\ceformula{one:eq10}", "`one:eq10' is refuted"),
        (r"\ceformula{two:text}", "has no equation"),
    ],
)
def test_a_name_without_an_equation_is_a_latex_error(call, message):
    with pytest.raises(TexError, match=re.escape(message)):
        compiled(call)


@needs_tex
def test_two_packages_and_an_awkward_nomenclature_compile_together():
    files = FILES | latex_files([function("mine", "σ = 1")], [], [], "own")
    body = r"\ceformula{mine}\ceformula{long_factor}\input{my_formulas-nomenclature}"
    assert compiled(body, packages="my_formulas,own", files=files).flaws == []
    assert "own.bib" not in files


def test_the_bibliography_holds_only_what_is_known():
    first, second = FILES["my_formulas.bib"].split("@")[1:]
    assert first.startswith("article{one,")
    assert r"title = {{On cracks \& 100\% of K\_I}}" in first
    assert "pages = {1--9}" in first
    assert second.startswith("misc{two,")
    assert "year" not in second


def test_the_nomenclature_lists_each_symbol_once_latin_before_greek():
    rows = re.findall(r"^\$(.*?)\$ &", FILES["my_formulas-nomenclature.tex"], re.MULTILINE)
    assert rows == ["C", "D", r"\sigma"]


def test_text_is_escaped_and_units_are_upright():
    assert escape(r"\input{x} 5%") == r"\textbackslash{}input\{x\} 5\%"
    assert escape("α₁") == r"\ensuremath{\alpha}\textsubscript{1}"
    assert unit_latex("m^(1 - m/2)/cycle/MPa^m") == (
        r"\mathrm{m}^{1 - m/2}/(\mathrm{cycle}\,\mathrm{MPa}^{m})"
    )


NAMES = ["Łucja Wąsik", "Đorđe Đorđević", "Þóra Guðnadóttir", "Éric Nguyễn", "Ħili Șerban"]


@needs_tex
@pytest.mark.parametrize("encoding", ["OT1", "T1"])
def test_every_latin_letter_is_typeset(encoding):
    letters = filter(str.isalpha, map(chr, [*range(0xC0, 0x180), *range(0x1EA0, 0x1EFA)]))
    body = escape(" ".join(letters))
    assert "U+" not in body
    source = rf"\documentclass{{article}}\usepackage[{encoding}]{{fontenc}}\usepackage{{lmodern}}"
    source += rf"\begin{{document}}\raggedright {body}\end{{document}}"
    assert "Missing character" not in compile_pdf("paper.tex", {"paper.tex": source}).log


@needs_tex
@pytest.mark.parametrize("style", ["abbrv", "alpha"])
def test_authors_keep_their_letters_where_bibtex_cuts_their_names(style, tmp_path):
    papers = [PAPERS[0] | {"authors": NAMES}, PAPERS[1]]
    write_tree(tmp_path, latex_files(FUNCTIONS, CLAIMS, papers, "my_formulas"), "")
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{lmodern,my_formulas}\begin{document}\cite{one}"
        rf"\bibliographystyle{{{style}}}\bibliography{{my_formulas}}\end{{document}}"
    )
    latex = ["pdflatex", "-interaction=nonstopmode", "paper"]
    for words in (latex, ["bibtex", "paper"], latex, ["pdftotext", "paper.pdf"]):
        subprocess.run(words, cwd=tmp_path, capture_output=True, check=True, timeout=120)
    text = (tmp_path / "paper.txt").read_text(encoding="utf-8")
    assert "Guðnad" in text
    assert "orđevi" in text


def test_one_author_need_not_be_in_a_list():
    assert Paper("mine", authors="A. Wąsik").authors == ["A. Wąsik"]
