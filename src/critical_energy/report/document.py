"""The handbook as a LaTeX document."""

import re
from collections.abc import Callable
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from critical_energy.notation.latex.breaks import runs_in_line
from critical_energy.notation.latex.text import ascii_math, escape
from critical_energy.notation.prose import breakable, prose_latex
from critical_energy.publish.latex_files import fitted, macros, nomenclature_table
from critical_energy.report.handbook import Handbook
from critical_energy.report.numbering import Numbering, spans
from critical_energy.report.wording import sentence, template_names

_WIDEST_IN_LINE = 24  # em


class _Latex(str):
    """Text that is LaTeX already. The template escapes everything else."""


def document_source(book: Handbook) -> str:
    environment = Environment(
        loader=PackageLoader(__package__),
        undefined=StrictUndefined,
        finalize=lambda value: value if isinstance(value, _Latex) else escape(str(value)),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    writers: dict[str, Callable[[str], str]] = {
        "raw": str,
        "math": _inline,
        "display": lambda latex: rf"\formula{{{fitted(latex)}}}",
        "caption": _caption,
        "explanation": lambda text: _caption(sentence(text)),
        "code": breakable,
        "prose": prose_latex,
        "sentence": lambda text: prose_latex(sentence(text)),
        "label": lambda name: re.sub(r"[^A-Za-z0-9:.]", lambda sign: f"-{ord(sign[0])}-", name),
    }
    environment.filters |= {name: _as_latex(write) for name, write in writers.items()}
    return environment.get_template("handbook.tex").render(
        template_names(),
        book=book,
        macros=_Latex(macros()),
        nomenclature=_Latex(nomenclature_table(book.symbols)),
        postulates=Numbering(),
        steps=Numbering(),
        spans=spans,
    )


def _as_latex(write: Callable[[str], str]) -> Callable[[Any], _Latex]:
    return lambda text: _Latex(write(text))


def _inline(latex: str) -> str:
    return r"\allowbreak".join(
        f"${each}$" for each in runs_in_line(ascii_math(latex), _WIDEST_IN_LINE)
    )


def _caption(text: str) -> str:
    parts = enumerate(text.split("$"))
    return "".join(_inline(part) if index % 2 else prose_latex(part) for index, part in parts)
