"""The real handbook: every page in Chromium, every figure, the PDF and the LaTeX package."""

import re
import shutil
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from click.testing import CliRunner

from critical_energy.cli.main import main
from critical_energy.report.pdflatex import compile_pdf
from critical_energy.report.site import PAGES
from critical_energy.support import catalogue
from helpers.browser import PHONE, watched_page
from helpers.sample_records import needs_tex

pytestmark = pytest.mark.xdist_group("handbook")

LATEX = Path(__file__).parents[2] / "generated" / "latex"
REDRAWN = {
    "jinescu2020": ["fig1", "fig3", "fig5b"],
    "jinescu2021": ["fig2", "fig3", "fig6", "fig7b"],
    "iordachescu": [""],
    "matvienko": ["fig2", "fig3"],
    "kornev": ["fig1", "fig3", "fig4", "fig5", "fig6", "fig7", "fig8"],
}


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    directory = tmp_path_factory.mktemp("handbook")
    pdf = ["--pdf"] if shutil.which("pdflatex") else []
    result = CliRunner().invoke(main, ["report", "--out", str(directory), *pdf])
    assert result.exit_code == 0, result.output or result.exception
    return directory, result


class Anchors(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.links = [], set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.ids += [value for name, value in attrs if name == "id"]
        self.links |= {value for name, value in attrs if name in ("href", "src")}


def test_every_claim_and_function_has_an_anchor_and_no_link_is_dead(report):
    site, _ = report
    pages = {name: Anchors(site / name) for name in PAGES}
    assert set(catalogue.claims()) <= set(pages["index.html"].ids)
    assert set(catalogue.functions()) <= set(pages["functions.html"].ids)
    for name, page in pages.items():
        assert len(page.ids) == len(set(page.ids))
        for link in map(urlsplit, page.links - {"data:,"}):
            assert not link.netloc
            assert (site / (link.path or name)).is_file()
            assert not link.fragment or unquote(link.fragment) in pages[link.path or name].ids


def test_the_figures_of_the_papers_and_of_the_refuted_formulas_are_drawn(report):
    drawn = [path.stem for path in (report[0] / "figures").glob("*.svg")]
    wanted = [f"{paper}-{name}" for paper, names in REDRAWN.items() for name in names]
    for stem in [*wanted, "jinescu2020-eq9-compared"]:
        assert any(each.startswith(stem) for each in drawn), stem
    assert sum(each.endswith("-compared") for each in drawn) == len(catalogue.curves())


@pytest.mark.parametrize("name", PAGES)
def test_a_page_opened_in_full_fits_a_phone_and_shows_no_raw_latex(report, browser, name):
    with watched_page(browser, report[0], PHONE) as page:
        page.goto((report[0] / name).as_uri())
        text = page.evaluate("document.body.textContent")
        page.evaluate("document.querySelectorAll('.entry').forEach(each => each.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        assert page.locator("merror").count() == 0
        assert (page.locator("math").count() > 10) and len(text) > 1000
        assert re.findall(r".{,30}(?:\\[A-Za-z]|\$|[_^]\{).{,30}", text) == []


@needs_tex
def test_the_pdf_has_no_overfull_line_lost_character_or_undefined_reference(report):
    site, result = report
    assert "pdflatex" not in result.stderr
    assert result.stdout.split() == [str(site / "index.html"), str(site / "handbook.pdf")]
    assert "[}U+" not in (site / "handbook.tex").read_text(encoding="utf-8")


@needs_tex
@pytest.mark.parametrize("options", ["", "twocolumn"])
def test_every_name_and_id_of_the_package_stays_within_the_margin(options):
    calls = [f"{{{name}}}" for name in catalogue.functions()]
    for name, claim in catalogue.claims().items():
        is_withheld = claim["verdict"] == "refuted" and claim["printed"] and not claim["derived"]
        calls += [f"[printed]{{{name}}}"] if claim["printed"] else []
        calls += (
            [f"{{{name}}}"] if (claim["printed"] or claim["numbers"]) and not is_withheld else []
        )
    body = "".join(f"\\begin{{equation}}\\ceformula{each}\\end{{equation}}\n\n" for each in calls)
    body += "" if options else r"\input{fracture-formulas-nomenclature}"
    source = (
        rf"\documentclass[{options}]{{article}}\usepackage{{fracture-formulas}}"
        rf"\begin{{document}}{body}\end{{document}}"
    )
    files = {path.name: path.read_bytes() for path in LATEX.iterdir()}
    assert compile_pdf("paper.tex", files | {"paper.tex": source}).flaws == []
