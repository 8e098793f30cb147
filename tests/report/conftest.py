import pytest

from critical_energy.report.figure import Figure
from critical_energy.report.handbook import Handbook
from helpers.browser import chromium
from helpers.sample_records import CLAIMS, FUNCTIONS, PAPERS


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def sample_book():
    def draw(canvas):
        canvas.subplots().plot([0, 1])

    figure = Figure(
        "one:fig1", r"The strength $\sigma_{cr}$ & 5% of K_Ic.", draw, claims=("one:eq5",)
    )
    return Handbook(PAPERS, CLAIMS, FUNCTIONS, figures=[figure])
