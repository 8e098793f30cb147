import pytest

from critical_energy.report.handbook import Handbook
from critical_energy.report.numbering import spans
from critical_energy.report.symbols_in_prose import in_notation
from helpers.sample_records import CLAIMS, FUNCTIONS, PAPERS, SIGMA, claim, symbol

CLAIM = claim(
    "one:eq1",
    "conditional",
    symbols=[SIGMA, symbol("a", "a", ""), symbol("life", "N^*", "")],
    assumptions=[{"text": "sigma > 0", "latex": r"\sigma > 0"}],
)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Proved if sigma > 0.", r"Proved if $\sigma > 0$."),
        ("put a plus sign before a", "put a plus sign before $a$"),
        ("the life is life*sqrt(sigma**2)", r"the life is $N^*$·√(${\sigma}^{2}$)"),
    ],
)
def test_names_become_symbols_and_english_words_stay(text, expected):
    assert in_notation(text, CLAIM) == expected


def test_a_function_that_cites_an_equation_is_linked_to_its_claim():
    citing = FUNCTIONS[1] | {"references": ["C. Other, “Notches”, Eq. 1"]}
    book = Handbook(PAPERS, CLAIMS, [citing])
    assert [each["id"] for each in book.claims_of(citing)] == ["two:eq1"]
    assert book.briefly(citing["references"][0]) == "Other, Eq. 1"


def test_step_numbers_are_gathered_into_spans():
    assert spans([7, 1, 2, 3, 9, 10]) == [(1, 3), (7, 7), (9, 10)]
