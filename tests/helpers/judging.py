"""Verdicts on claims typed in LaTeX, without a file or a child process."""

from critical_energy.checking.claims_file import Entry
from critical_energy.checking.entry_claims import claims_of
from critical_energy.expressions.symbols import symbol
from critical_energy.ledger.judge import judge
from critical_energy.notation.reader import plain_name


def outcome_of(line, positive="", real="", holding=""):
    """The line is a claim after its givens, each ended by ⊢. Spaces separate the symbols."""
    *given, claim = (each.strip() for each in line.split("⊢"))
    symbols = [
        symbol(plain_name(latex), latex, range=allowed)
        for names, allowed in ((positive, "(0, inf)"), (real, "(-inf, inf)"))
        for latex in names.split()
    ]
    entry = Entry("claim", claim, tuple(given), "", tuple(holding.split()))
    (part,) = claims_of(entry, symbols).parts
    return judge(part.claim)


def rows(table):
    """Each line is a verdict, or "holds", and a claim."""
    return [tuple(each.strip().split(maxsplit=1)) for each in table.strip().splitlines()]


def is_as_expected(outcome, expected):
    return outcome.holds if expected == "holds" else outcome.verdict == expected
