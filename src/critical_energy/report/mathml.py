"""LaTeX as MathML, which a browser sets with no script and no network."""

import re
from functools import cache

from markupsafe import Markup, escape
from math_core import LatexError, LatexToMathML

from critical_energy.notation.latex.breaks import pieces, runs_in_line, width
from critical_energy.notation.prose import runs
from critical_energy.support.errors import InputError

# In em: what a phone's line holds, and the widest root or fraction that is scrolled, not opened.
_NARROW = 16
_WIDEST_GROUP = 30
_CONVERTER = LatexToMathML(fancy_error=False)


@cache
def inline(latex: str) -> Markup:
    return Markup("").join(_convert(each, display=False) for each in runs_in_line(latex, _NARROW))


@cache
def display(latex: str) -> Markup:
    """An equation in pieces, between which the browser may end a line."""
    cut: list[str] = []
    for piece in _cut(latex) if width(latex) > _NARROW else ():
        # A browser knows no penalties, so a product is cut only if it has to be.
        if piece.startswith((r"{}\cdot", r"{}\times")) and width(cut[-1] + piece) < _NARROW:
            cut[-1] += " " + piece.removeprefix("{}")
        elif len(cut) == 1 and width(cut[0]) < 4:
            # One symbol does not need a line to itself.
            cut[0] += " " + piece.removeprefix("{}")
        else:
            cut.append(piece)
    return Markup("").join(_convert(each, display=True) for each in cut or [latex])


def prose(text: str) -> Markup:
    """Plain text, with its subscripts, powers and names in code set as such."""
    return Markup("").join(
        escape(part)
        if kind == "text"
        else Markup(f"<{kind}>{{}}</{kind}>").format(part if kind == "code" else prose(part))
        for kind, part in runs(text)
    )


def caption(text: str) -> Markup:
    """Text with mathematics between dollar signs."""
    # A full stop or comma goes inside, or a line could begin with it.
    parts = enumerate(re.sub(r"(\$[^$]*)\$([.,]?)", r"\1\2$", text).split("$"))
    return Markup("").join(inline(part) if index % 2 else prose(part) for index, part in parts)


def _cut(latex: str) -> list[str]:
    """Open brackets for a phone, but keep a root or a fraction unless it is very wide."""
    fine, coarse = (
        [each.latex for each in pieces(latex, limit)] for limit in (_NARROW, _WIDEST_GROUP)
    )
    keeps_form = all(
        "".join(fine).count(each) == latex.count(each) for each in (r"\frac", r"\sqrt")
    )
    return fine if keeps_form else coarse


def _convert(latex: str, display: bool) -> Markup:
    # The converter would print the extra space between rows as text; the style sheet gives it.
    latex = re.sub(r"(?<=\\\\)\[[\d.]+ex\]", "", latex)
    try:
        return Markup(_CONVERTER.convert_with_local_state(latex, displaystyle=display))
    except LatexError as error:
        raise InputError(f"cannot typeset {latex}: {error}") from error
