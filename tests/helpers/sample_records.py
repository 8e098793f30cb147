"""A small ledger in plain data, with text that HTML and LaTeX would obey if it were not escaped."""

import shutil

import pytest

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")

AWKWARD = r"100% <b>σ̄_∞</b> & \input{x} #1 $ ^ ~ [α₁ ≤ ½] 日"
RIGHT = r"D = 1 - \left(\frac{\sigma}{\sigma_{cr}}\right)^{\alpha + 1}"
WRONG = r"D = \left(1 - \frac{\sigma}{\sigma_{cr}}\right)^{\alpha + 1}"
SERIES = " + ".join(rf"{n}.25 \left(\frac{{a}}{{W}}\right)^{{{n}}}" for n in range(1, 9))
LONG = rf"f = \frac{{\sqrt{{{SERIES}}}}}{{1 + \left[{SERIES}\right]^{{2}}}}"


def math(latex):
    return {"text": "text", "latex": latex}


def symbol(name, latex, meaning, unit=""):
    return {"name": name, "latex": latex, "meaning": meaning, "unit": unit, "range": "(0, inf)"}


SIGMA = symbol("sigma", r"\sigma", "stress", "MPa")
COEFFICIENT = symbol("c", "C", AWKWARD, "m^(1 - m/2)/cycle/MPa^m")
DAMAGE = symbol("damage", "D", "deterioration")
STEPS = [
    {"action_latex": "start from the principle", "because": "", "result": math("P = 1 - D")},
    {"action_latex": "solve for $D$", "because": AWKWARD, "result": math(RIGHT)},
]
POSTULATES = [
    {"title": "Critical energy", "kind": "postulate", "source": "", "statement": math("P = 1 - D")}
]


def function(name, equation):
    return {
        "name": name,
        "topic": "static_strength",
        "summary": AWKWARD,
        "notes": "",
        "equation": math(equation),
        "result": DAMAGE,
        "arguments": [each | {"default": None, "example": 2e-11} for each in (SIGMA, COEFFICIENT)],
        "conditions": [math(r"\sigma < \sigma_{cr}")],
        "example_value": 0.36,
        "inverse_of": None,
        "references": ["A. Writer, On cracks, Eq. 5"],
        "steps": STEPS,
        "postulates": POSTULATES,
    }


def claim(claim_id, verdict, **fields):
    lists = ("derived", "conditions", "assumptions", "numbers", "steps", "postulates", "slips")
    return (
        {"id": claim_id, "paper": claim_id.partition(":")[0], "verdict": verdict, "expected": None}
        | {"about": "a statement", "detail": "", "note": "", "symbols": [SIGMA], "functions": []}
        | dict.fromkeys(["printed", "counterexample", "finding"])
        | {name: [] for name in lists}
        | fields
    )


def finding(summary, weight):
    return {"summary": summary, "origin": "paper", "unsafe": True, "effect": "", "weight": weight}


FUNCTIONS = [function("damage_from_stress", RIGHT), function("long_factor", LONG)]
CLAIMS = [
    claim("one:eq5", "proved", printed=math(LONG), derived=[math(LONG)], about=AWKWARD),
    claim(
        "one:eq9.shear_part",
        "refuted",
        about="the deterioration from the strength",
        printed=math(WRONG),
        derived=[math(RIGHT)],
        counterexample={"point": {"sigma": "1.5e-08"}, "left": "0.36", "right": "not real"},
        slips=[{"description": "moving the exponent", "repaired": math(RIGHT)}],
        finding=finding("The exponent is misplaced.", 1),
        steps=STEPS,
        postulates=POSTULATES,
        functions=["damage_from_stress"],
    ),
    claim("one:eq10", "refuted", printed=math("x = y"), finding=finding("Units differ.", 5)),
    claim("two:eq1", "conditional", printed=math("x = z"), assumptions=[math("n = 7")]),
    claim("two:text", "no-data"),
    claim(
        "two:table2",
        "refuted",
        numbers=[
            {"label": "strength", "printed": "179.23", "computed": "197.60", "unit": "MPa"}
            | {
                "holds": False,
                "formula": math(r"\sigma \sqrt{D}"),
                "substituted": r"233 \sqrt{0.7}",
            }
        ],
    ),
]
PAPERS = [
    {"key": "one", "title": "On cracks & 100% of K_I", "authors": ["A. Writer", "B. Ștefan"]}
    | {"journal": "Fracture", "year": 2020, "volume": "7", "pages": "1-9"},
    {"key": "two", "title": "Notches", "authors": ["C. Other"]}
    | {"journal": "", "year": None, "volume": "", "pages": ""},
]
