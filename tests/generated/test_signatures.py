"""Arguments are ordered by declaration, so moving a symbol could break callers unnoticed."""

from pathlib import Path

from critical_energy.support import catalogue
from critical_energy.support.catalogue import signature


def test_published_signatures_are_kept():
    promised = Path(__file__).with_name("signatures.txt").read_text().splitlines()
    assert sorted(map(signature, catalogue.functions().values())) == promised
