"""`critical-energy report`: the handbook as a web site and as a PDF."""

from pathlib import Path

import click

from critical_energy.support.output import check_directory


@click.command("report")
@click.option(
    "--out",
    "directory",
    required=True,
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="Where to write. Files there that are not the handbook's are left alone.",
)
@click.option("--pdf", is_flag=True, help="Also compile DIR/handbook.pdf, with pdflatex.")
def command(directory: Path, pdf: bool) -> None:
    """Write the handbook: every claim, worked example, figure and function.

    Open DIR/index.html in a browser. The site needs no server and no network.
    """
    check_directory(directory)
    # Imported late, so that --help does not wait for Matplotlib.
    from critical_energy.report.builtin import builtin_handbook
    from critical_energy.report.files import publish

    def note(text: str) -> None:
        click.echo(text, err=True)

    note("Reading the ledger ...")
    for entry in publish(builtin_handbook(), directory, pdf, note):
        click.echo(entry)
