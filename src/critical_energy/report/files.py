"""Writing the handbook's files into a directory."""

from collections.abc import Callable
from pathlib import Path

from critical_energy.report.document import document_source
from critical_energy.report.handbook import Handbook
from critical_energy.report.pdflatex import TexError, compile_pdf
from critical_energy.report.site import site_files
from critical_energy.report.wording import file_stem
from critical_energy.support.output import write_tree

ENTRY, SOURCE, PDF = "index.html", "handbook.tex", "handbook.pdf"


def publish(book: Handbook, directory: Path, pdf: bool, note: Callable[[str], None]) -> list[Path]:
    """Write the site, and the PDF if asked, and return the files to open.

    If TeX fails, the site and the PDF's sources are written all the same.
    """
    note(f"Drawing {len(book.drawings)} figures ...")
    files: dict[str, str | bytes] = {}
    for figure in book.drawings:
        images = figure.render("svg", "pdf") if pdf else figure.render("svg")
        files |= {f"{file_stem(figure.id)}.{kind}": image for kind, image in images.items()}
    failure = None
    if pdf:
        files[SOURCE] = document_source(book)
        note(f"Compiling {SOURCE} ...")
        try:
            compiled = compile_pdf(SOURCE, files)
        except TexError as error:
            failure = error
        else:
            files[PDF] = compiled.pdf
            for flaw in compiled.flaws:
                note(f"pdflatex: {flaw}")
    changed = write_tree(directory, files | site_files(book, has_pdf=PDF in files), ENTRY)
    if PDF in changed and PDF not in files:
        note(f"The {PDF} of an earlier run was removed, since it may no longer match the site.")
    if failure:
        raise TexError(
            f"{failure}\nThe site is {directory / ENTRY}, and the LaTeX {directory / SOURCE}."
        )
    return [directory / ENTRY, *([directory / PDF] if pdf else [])]
