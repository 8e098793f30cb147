"""The papers' numbered equations, read from their text, equal the forms typed into the ledger."""

import re
from pathlib import Path
from random import Random

import pytest
import sympy as sp

from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import symbol, variables_in, without_constants
from critical_energy.ledger import library
from critical_energy.notation.reader import LatexError, LatexReader
from critical_energy.notation.reader.spelling import pieces_of, spelling

PAPERS = Path(__file__).resolve().parents[4] / "shared" / "papers"
pytestmark = [
    pytest.mark.skipif(not PAPERS.is_dir(), reason="the papers in ../shared are absent"),
    pytest.mark.xdist_group("ledger"),
]

CALCULUS = (sp.Integral, sp.Sum, sp.Derivative, sp.Limit, sp.Subs)
DISPLAY = re.compile(r"\$\$(.*?)\$\$(\s*\(\d+\))?", re.DOTALL)
NUMBER = re.compile(r"(?:\\tag\{|\\q?quad *\()(\d+)[)}]")
LAYOUT = re.compile(
    r"\\left\.|\\right\\\}(?= \\quad)|\\(?:begin|end)\{(?:aligned|array)\}(?:\{l\})?"
    r"|-? ?\\text\{[^{}]*[a-z]{5}[^{}]*\}|\\text\{ for \}[^;,]*|\\\\ \\text\{and\}"
    r"|, j = 1, 2, \\dots[^.]*|^\\Phi\(.*?\) =|\\Delta F g_e\(a, W\) ="
)

# A line for each symbol of the ledger: its spelling there, then the paper's spellings of it.
# After 2×, the paper's symbol is twice the ledger's.
NOTATION = {
    "jinescu2020": r"""
        D  D(a;c)  D_\sigma(a;c)  D_\tau(a;c)  D_T(t)  D(n)  D_\tau(a)  D_\sigma(a)
        P_{cr}  P_{cr}(t)
        \sigma_{cr}  \sigma_c(0)
        \sigma_{cr}(a;c)  \sigma_{cr}(a)
        \sigma_{-1}(n)  \sigma_{a,cr}
        \tau_{-1}(a;c;n)  \tau_{-1}(a,c,n)  \tau_{-1}(a,n)
        \tau_{m,cr}(a;c)  \tau_{m,cr}(a,c)
    """,
    "jinescu2021": r"""
        D  D_\tau(a;c)  D(t)
        P  P(\sigma)  P(\tau)  P(K_I)  P(K_{II})  P(K_{III})  P(\delta_I)
        P_T  P(\delta)
        P_{cr}  P_{cr}(t)
        Y  Y_I  Y_{II,III}
        K_{II}  K_{II,III}
        K_{Ic}  K_{Icr}
        K_{IIc}  K_{IIcr}
        K_{IIIc}  K_{IIIcr}  K_{IIk}
        \tau_{cr}  \tau_u
        \tau_{cr}(a;c)  \tau_u(a;c)
        E_s  E(\sigma)  E(\tau)
        E_{s,cr}  E_{cr}(\sigma)  E_{cr}(\tau)
        \alpha_1  \alpha_I
        k_1  k_I
        n_1  n_I  n_0
        n_2  t_0
        n_3  k_0
    """,
    "matvienko": r"""
        K_I  K_1  K_{1notch}
        \sigma  \sigma_C  \sigma^\infty
        \sigma_Y  \sigma_y  \sigma_\gamma  \sigma_v
        \nu  v
        \beta  \beta(a/W)
    """,
    "iordachescu": r"""
        D  D(a)
        P_T  P_T(\sigma)
        P_{cr}  P_{cr}(a)
        P_{cr}(0)  P_{cr}
        P(\Delta\sigma)  P(a)
        C  C_0
        R  R_K
        Y  Y_1
        \Delta~K  \Delta~K_I
        K_I  \Delta~K
        F  \Delta~F
        n'  n
        2×\sigma_a  \Delta\sigma
        2×\varepsilon_a  \Delta\varepsilon
        2×(\Delta\varepsilon/2)  \Delta\varepsilon
        K_{\max}  K_{I,\max}^*
        K_{\min}  K_{I,\min}^*
        K_{res}  K_{I,res}
        K_{Ic}  K_{I,c}
        K_{IIc}  K_{II,c}
        K_{IIIc}  K_{III,c}
        J_{Ic}  J_{I,c}
        J_{IIc}  J_{II,c}
        J_{IIIc}  J_{III,c}
        \delta_{Ic}  \delta_{I,c}
        \delta_{IIc}  \delta_{II,c}
        \delta_{IIIc}  \delta_{III,c}
        \sigma_{cr}  \sigma_c(0)
        \sigma_{cr}(a;c)  \sigma_{cr}(a)  \sigma_c(a)
        \sigma_a  \sigma_{-1,s}(a;N)  \sigma_{-1}(a;N)
        \sigma_{-1}(n)  \sigma_{a,cr}  \sigma_{-1,s}(N)  \sigma_{-1}(N)
    """,
    "kornev": r"""
        \bar\varepsilon_p  \bar\epsilon_p
        \bar\varepsilon_\infty  \bar\epsilon_{\infty,j-1}
        \bar\sigma_\infty  \bar\sigma_\infty^0
        \bar~l  \bar~l_0  \bar~l_{j-1}
        \bar\Delta  \bar\Delta_j
        Y  Y(\bar~l_0/\bar~L)  Y(\bar~l_{j-1}/\bar~L)
        \bar~V_0  \bar~V_0(\bar~l,\bar\sigma_\infty,\bar\varepsilon_{p0},\bar~L,C)
        \bar~V_1  \bar~V_1(\bar~l,\bar\sigma_\infty,\bar\varepsilon_{p1},\bar~L,C)
    """,
}
# The numbered equations that cannot be compared, by reason.
OUTSIDE_THE_GRAMMAR = {  # sums, cases, dots, O(1), words, functions of which nothing is given
    "jinescu2020": {12, 13},
    "jinescu2021": {5, 19, 36},
    "matvienko": {3},
    "iordachescu": {46},
    "kornev": {1, 2, 3, 6, 12, 13, 14},
}
RESTATED = {  # The ledger puts in a definition from the text around the equation.
    "matvienko": {10},
    "iordachescu": {40},
    "kornev": {5},
}
# The number stands after the range of an index, apart from its equation.
NUMBERED_APART = {"kornev": {9}}


def canonical(latex):
    return spelling(pieces_of(latex))


def numbered_displays(paper):
    for display in DISPLAY.finditer((PAPERS / f"{paper}.txt").read_text(encoding="utf-8")):
        if numbers := NUMBER.findall(display[1]) or re.findall(r"\d+", display[2] or ""):
            yield int(numbers[-1]), " ".join(display[1].split())


def typed_forms(paper, number):
    claims = library.builtin_paper(paper).claims
    own = (each for each in claims if re.fullmatch(rf"{paper}:eq{number}(\..*)?", each.id))
    return [without_constants(goal) for claim in own for goal in claim.goals]


def drawn(name):
    return Random(name).uniform(0.1, 0.4)


def sides_of(statement, value_of):
    point = {x: sp.Float(value_of(canonical(x.latex))) for x in variables_in([statement])}
    return [complex(side.xreplace(point)) for side in statement.args]


def faults(paper, number, display):
    """What keeps each line of a display from matching a form in the ledger."""
    typed = [each for each in typed_forms(paper, number) if not each.has(*CALCULUS)]
    own = {canonical(each.latex) for each in variables_in(typed)}
    values = {name: drawn(name) for name in own}
    for line in NOTATION[paper].strip().splitlines():
        factor, _, spellings = line.rpartition("×")
        ours, *theirs = map(canonical, spellings.split())
        if ours in own:
            values = dict.fromkeys(theirs, int(factor or 1) * drawn(ours)) | values
    reader = LatexReader(symbol(f"x{at}", each) for at, each in enumerate(values))
    expected = [(each.rel_op, sides_of(each, drawn)) for each in typed]
    # The ledger takes a formula after ≈ as exact within the paper's model.
    for line in LAYOUT.sub("", display).replace(r"\approx", "=").split("\\\\"):
        try:
            read = [bare(each.statement) for each in reader.read(line).comparisons]
        except LatexError as refusal:
            yield refusal.problem
            continue
        for statement in read:
            sides = pytest.approx(sides_of(statement, values.get), rel=1e-11)
            if (statement.rel_op, sides) not in expected:
                yield f"{line} is none of {typed}"


@pytest.mark.parametrize("paper", NOTATION)
def test_the_parsed_form_equals_the_typed_one(paper):
    left_out = (OUTSIDE_THE_GRAMMAR, RESTATED, NUMBERED_APART)
    displays = dict(numbered_displays(paper))
    found = {
        number: list(faults(paper, number, display))
        for number, display in displays.items()
        if not any(number in each.get(paper, ()) for each in left_out)
    }
    assert found
    assert {number: each for number, each in found.items() if each} == {}
