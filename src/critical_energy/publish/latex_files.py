"""The files that bring the formulas into a LaTeX document: package, nomenclature and .bib."""

import re
from collections.abc import Iterable, Sequence
from importlib.resources import files

from critical_energy.notation.latex.breaks import pieces, width
from critical_energy.notation.latex.text import ascii_math, escape, unit_latex
from critical_energy.notation.prose import prose_latex
from critical_energy.support.records import ClaimRecord, FunctionRecord, PaperRecord, SymbolRecord

_HEADER = "% Written by `critical-energy generate`. Do not edit.\n"
# In em: what fits the line of a one-column page, and of a two-column page.
_LINE_WIDTHS = (32, 18)
_NEVER_BROKEN = 14
_GREEK = (
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda",
    "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
)  # fmt: skip


def latex_files(
    functions: Sequence[FunctionRecord],
    claims: Sequence[ClaimRecord],
    papers: Sequence[PaperRecord],
    package: str,
) -> dict[str, str]:
    """The text of each file, by its name. There is a .bib only if there are papers."""
    written = {
        f"{package}.sty": _package(functions, claims, package),
        f"{package}-nomenclature.tex": nomenclature_table(nomenclature(functions, claims)),
    }
    if papers:
        written[f"{package}.bib"] = "\n".join(map(bibtex, papers))
    return {name: _HEADER + text for name, text in written.items()}


def macros() -> str:
    r"""The definitions of \ceformula and of what `fitted` writes."""
    return files(__package__).joinpath("latex_macros.tex").read_text(encoding="utf-8")


def fitted(latex: str) -> str:
    """An equation with the ways to break it, of which TeX takes the first that fits."""
    latex = ascii_math(latex)
    cuts = [pieces(latex, limit) for limit in _LINE_WIDTHS if width(latex) > _NEVER_BROKEN]
    tries = dict.fromkeys(
        "".join(rf"\ce@piece{{{piece.penalty}}}{{{piece.latex}}}" for piece in cut)
        for cut in cuts
        if len(cut) > 1
    )
    return rf"\ce@fit{{{latex}}}{{" + "".join(f"%\n  \\ce@try{{{each}}}" for each in tries) + "}"


def nomenclature(
    functions: Iterable[FunctionRecord], claims: Iterable[ClaimRecord]
) -> list[SymbolRecord]:
    """Each symbol that has a meaning, once: Latin letters first, then Greek."""
    symbols = [each for record in functions for each in (record["result"], *record["arguments"])]
    symbols += [each for record in claims for each in record["symbols"]]
    distinct = {(each["latex"], each["meaning"], each["unit"]): each for each in reversed(symbols)}
    order = sorted(
        distinct, key=lambda key: (_alphabetical(key[0]), re.sub(r"\W|_", "", key[0]), key)
    )
    return [distinct[key] for key in order if key[1]]


def nomenclature_table(symbols: Iterable[SymbolRecord]) -> str:
    rows = (
        rf"${_on_one_line(each['latex'])}$ & \raggedright {prose_latex(each['meaning'])} & "
        + (rf"\raggedright ${_breakable_unit(each['unit'])}$" if each["unit"] else "--")
        + r" \tabularnewline"
        for each in symbols
    )
    columns = "".join(rf"p{{{share}\linewidth}}" for share in (0.19, 0.45, 0.28))
    head = [rf"\begin{{longtable}}{{@{{}}{columns}@{{}}}}", r"Symbol & Meaning & Unit \\ \hline"]
    return "\n".join([*head, r"\endhead", *rows, r"\end{longtable}", ""])


def bibtex(paper: PaperRecord) -> str:
    """The paper's entry, with only the fields that are known."""
    is_article = paper["journal"] and paper["year"]
    fields = {
        "author": " and ".join(map(_author, paper["authors"])),
        "title": f"{{{escape(paper['title'])}}}",
        "journal" if is_article else "howpublished": escape(paper["journal"]),
        "year": str(paper["year"] or ""),
        "volume": escape(paper["volume"]),
        "pages": re.sub("-+", "--", escape(paper["pages"])),
    }
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"@{'article' if is_article else 'misc'}{{{_key(paper['key'])},\n{lines}}}\n"


def _author(name: str) -> str:
    """BibTeX cuts initials and labels by bytes, and keeps only a group with a command whole."""
    return re.sub(
        r"(?<!\w)\w{1,3}",
        lambda start: re.sub(r"[^\0-\x7f]", r"{\\relax \g<0>}", start[0]),
        escape(name),
    )


def _on_one_line(symbol: str) -> str:
    """A stacked fraction would touch the next row."""
    return re.sub(r"^\\frac\{([^{}+-]+)\}\{([^{}+-]+)\}$", r"\1/\2", ascii_math(symbol))


def _breakable_unit(unit: str) -> str:
    return re.sub(r"(\\,|/)(?=\(?\\mathrm)", r"\1\\allowbreak", unit_latex(unit))


def _package(functions: Sequence[FunctionRecord], claims: Sequence[ClaimRecord], name: str) -> str:
    lines = [r"\NeedsTeXFormat{LaTeX2e}", rf"\ProvidesPackage{{{name}}}", macros()]
    for function in functions:
        lines.append(_definition("right", function["name"], fitted(function["equation"]["latex"])))
    for claim in claims:
        lines.append(_definition("right", claim["id"], _right_form(claim)))
        if claim["printed"]:
            lines.append(_definition("printed", claim["id"], fitted(claim["printed"]["latex"])))
    return "\n".join([*lines, r"\endinput", ""])


def _definition(form: str, name: str, body: str) -> str:
    return rf"\ce@define{{{form}}}{{{_key(name)}}}{{{body}}}"


def _key(name: str) -> str:
    """The name without the characters that TeX would obey while reading it."""
    return re.sub(r"[^\w:.+*'()/-]", "-", name)


def _right_form(claim: ClaimRecord) -> str:
    """What the claim's id gives without an option: never a wrong equation, unannounced."""
    name = rf"`\detokenize{{{_key(claim['id'])}}}'"
    printed = claim["printed"]
    if claim["verdict"] == "refuted" and printed:
        if not claim["derived"]:
            return rf"\ce@error{{{name} is refuted. The option [printed] gives it as printed}}"
        warning = rf"\ce@warning{{{name} is refuted as printed, so the derived form is used}}"
        return warning + _stacked([each["latex"] for each in claim["derived"]])
    if not printed:
        formulas = list(dict.fromkeys(each["formula"]["latex"] for each in claim["numbers"]))
        return _stacked(formulas) if formulas else rf"\ce@error{{{name} has no equation}}"
    if claim["verdict"] == "conditional":
        assumed = r" \;\text{and}\; ".join(each["latex"] for each in claim["assumptions"])
        return fitted(rf"{printed['latex']} \quad \text{{if}}\; {assumed}")
    if claim["verdict"] in ("undecided", "no-data"):
        return rf"\ce@warning{{{name} could not be checked}}" + fitted(printed["latex"])
    return fitted(printed["latex"])


def _stacked(equations: list[str]) -> str:
    if len(equations) == 1:
        return fitted(equations[0])
    return r"\begin{gathered}" + r"\\ ".join(map(fitted, equations)) + r"\end{gathered}"


def _alphabetical(latex: str) -> tuple[int, str]:
    for command, letter in re.findall(r"\\(?:var)?([A-Za-z]+)|([A-Za-z])", latex):
        if letter or command.lower() in _GREEK:
            return (0, letter.lower()) if letter else (1 + _GREEK.index(command.lower()), "")
    return 0, ""
