import io
import sys

import pytest

from critical_energy.support.catalogue import claims, functions
from critical_energy.support.console import spell_out_what_cannot_be_encoded


@pytest.fixture
def printed(monkeypatch):
    def printed(text, encoding):
        with monkeypatch.context() as patch:
            for name in ("stdout", "stderr"):
                patch.setattr(sys, name, io.TextIOWrapper(io.BytesIO(), encoding))
            spell_out_what_cannot_be_encoded()
            print(text, end="", flush=True)
            return sys.stdout.buffer.getvalue().decode(encoding)

    return printed


@pytest.mark.parametrize(
    ("text", "encoding", "expected"),
    [
        ("−88.9 %", "cp1252", "-88.9 %"),
        ("30 MPa√m", "cp1252", "30 MPa*sqrt(m)"),
        ("Δσ ≤ σ_Y", "cp1252", "Delta sigma <= sigma_Y"),
        ("10⁻⁷ × 5 µm", "cp1252", "10^-7 × 5 µm"),
        ("Wąsik, 30°", "ascii", "Wasik, 30deg"),
        ("Δσ ≤ 30 MPa√m", "utf-8", "Δσ ≤ 30 MPa√m"),
    ],
)
def test_what_the_encoding_lacks_is_spelled_out(printed, text, encoding, expected):
    assert printed(text, encoding) == expected


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_nothing_in_the_catalogue_is_left_as_a_code(printed, encoding):
    signs = {each for each in repr([claims(), functions()]) if not each.isascii()}
    assert "σ" in signs
    assert [each for each in signs if "\\" in printed(each, encoding)] == []
