"""The words and the small pieces of notation that the site and the PDF share."""

import re
from importlib.metadata import version
from typing import Any, NamedTuple

from critical_energy.notation.latex.text import unit_latex
from critical_energy.report.symbols_in_prose import in_notation
from critical_energy.support.catalogue import signature
from critical_energy.support.records import ClaimRecord, FunctionRecord, NumberRecord, PaperRecord


class Wording(NamedTuple):
    sign: str  # tells the verdict without its colour
    standing: str
    meaning: str


STANDINGS = {
    "holds": "Hold",
    "conditional": "Hold only if",
    "fails": "Do not hold",
    "open": "Not tested",
}
VERDICTS = {
    "proved": Wording(
        "✓",
        "holds",
        "Proved symbolically or by enclosure on the whole domain, and cross-checked by sampling. "
        "A printed number is recomputed, and agrees within one unit of its last digit.",
    ),
    "numeric": Wording("≈", "holds", "No proof was found, and a wide search found no failure."),
    "conditional": Wording(
        "!", "conditional", "Holds only under an assumption that the paper does not state."
    ),
    "refuted": Wording(
        "×", "fails", "Fails at a point of its domain, or its dimensions do not match."
    ),
    "undecided": Wording("?", "open", "Neither shown nor refuted. The verdict says why."),
    "given": Wording(
        "=", "open", "A definition, postulate or empirical law. Only its dimensions are checked."
    ),
    "no-data": Wording("∅", "open", "Rests on measurements that the text does not contain."),
}
ORIGINS = {
    "paper": "probably in the paper",
    "transcription": "probably in the transcription",
    "unknown": "origin unknown",
}
SIDES = {True: "errs on the unsafe side", False: "errs on the safe side"}
CAVEAT = (
    "The papers were read as machine transcriptions, so every finding is about the text as "
    "transcribed. Verdicts are computed. Whether a slip is the paper’s or the transcription’s is a "
    "model-labelled judgement."
)
_NO_BREAK = "\N{NO-BREAK SPACE}"


def place(claim_id: str) -> str:
    """Where in its paper a claim stands: "Eq. 9" for "jinescu2020:eq9.shear"."""
    part = claim_id.partition(":")[2].partition(".")[0]
    if numbered := re.fullmatch(r"(eq|table|fig)(\d\w*)", part):
        kind = {"eq": "Eq.", "table": "Table", "fig": "Fig."}[numbered[1]]
        return f"{kind}{_NO_BREAK}{numbered[2]}"
    return part.replace("_", " ").capitalize()


def sentence(text: str) -> str:
    """Give a phrase a full stop, and a capital unless it begins with a symbol or a name in code."""
    text = re.sub(r"(?<=[ (])-(?=\d)(?=(?:[^$]*\$[^$]*\$)*[^$]*$)", "−", text.strip())
    text = re.sub(r"(?<=Eq\.) |(?<=Eqs\.|Fig\.) |(?<=Table) (?=\d)| (?=%)", _NO_BREAK, text)
    if re.match(r"(a [a-z]{2}|(?!(sin|cos|tan|ln|exp|da)\b)[a-z]{2,}(?![\w(/*]|:\w))", text):
        text = text[0].upper() + text[1:]
    return text if not text or text[-1] in ".?!" else f"{text}."


def file_stem(figure_id: str) -> str:
    return "figures/" + re.sub(r"[^A-Za-z0-9_-]", "-", figure_id)


def citation(paper: PaperRecord) -> str:
    source = " ".join(filter(None, [paper["journal"], paper["volume"]]))
    details = ", ".join(filter(None, [source, paper["pages"], str(paper["year"] or "")]))
    parts = [", ".join(paper["authors"]), paper["title"], details]
    return " ".join(f"{part.rstrip('.')}." for part in parts if part)


def number_latex(number: str | float, unit: str = "") -> str:
    """A number of a record, such as "1.65e-08" or "not real", with its unit."""
    digits = number.replace("−", "-") if isinstance(number, str) else f"{number:.6g}"
    if not re.fullmatch(r"[-+\d./]+(e[-+]?\d+)?", digits, flags=re.IGNORECASE):
        return r"\text{" + re.sub(r"[^\w .,+*/()-]|_", " ", digits) + "}"
    typeset = re.sub(r"[eE]\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", digits)
    return rf"{typeset}\;{unit_latex(unit)}" if unit else typeset


def range_latex(allowed: str) -> str:
    signs = {"inf": r"\infty", "pi": r"\pi", "*": "", "{": r"\{", "}": r"\}"}
    return re.sub(r"inf|pi|[*{}]", lambda match: signs[match[0]], allowed)


def point_latex(claim: ClaimRecord) -> list[str]:
    """The counterexample's point, one equation for each symbol."""
    symbols = {each["name"]: each for each in claim["symbols"]}
    point = claim["counterexample"]["point"] if claim["counterexample"] else {}
    return [
        f"{symbols[name]['latex']} = {number_latex(value, symbols[name]['unit'])}"
        if name in symbols
        else f"{number_latex(name)} = {number_latex(value)}"
        for name, value in point.items()
    ]


def worked_parts(number: NumberRecord) -> list[str]:
    """The formula, the formula with its numbers, and the result, without saying one twice."""
    result = number_latex(number["computed"], number["unit"])
    return list(dict.fromkeys([number["formula"]["latex"], number["substituted"], result]))


def example_call(function: FunctionRecord) -> str:
    values = (f"{each['name']}={each['example']:.15g}" for each in function["arguments"])
    return f"{function['name']}({', '.join(values)})"


def template_names() -> dict[str, Any]:
    """What every template may use."""
    helpers = (
        in_notation,
        place,
        file_stem,
        citation,
        number_latex,
        range_latex,
        point_latex,
        unit_latex,
    )
    return {each.__name__: each for each in (*helpers, worked_parts, signature, example_call)} | {
        "STANDINGS": STANDINGS,
        "VERDICTS": VERDICTS,
        "ORIGINS": ORIGINS,
        "SIDES": SIDES,
        "CAVEAT": CAVEAT,
        "VERSION": version("critical-energy"),
    }
