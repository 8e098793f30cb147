"""The notation inside plain text: σ_cr has a subscript, r^(α+1) a power, sigma_cr is code."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from critical_energy.notation.latex.text import escape

_NOTATION = re.compile(
    r"""
      `(?P<quoted>[^`]+)`
    | (?<![\w\\])(?P<code>[a-z][a-z0-9]+(?:_[a-z0-9]+)+ | [a-z](?:_[a-z0-9]+){2,})(?!\w)
    | (?<=[\w\u0300-\u036f*′])_
      (?: \{(?P<sub_braced>[^{}]+)\} | (?P<sub>[∞⊥∥] | [−-]\d | [^\W_]+(?:,[a-z]{2,}\b)?) )
    | (?<=[\w\u0300-\u036f)\]|∞])\^
      (?: \{(?P<sup_braced>[^{}]+)\} | \((?P<sup_bracketed>(?:[^()]|\([^()]*\))+)\)
        | (?P<sup>[−-]?\d+(?:\.\d+)? | [−-]?[^\W\d_][₀-₉]* | \*) )
    """,
    re.VERBOSE,
)
Kind = Literal["text", "code", "sub", "sup"]


class Run(NamedTuple):
    kind: Kind
    text: str


def runs(text: str) -> Iterator[Run]:
    position = 0
    for match in _NOTATION.finditer(text):
        group = str(match.lastgroup)
        kind: Kind = "sub" if "sub" in group else "sup" if "sup" in group else "code"
        yield Run("text", text[position : match.start()])
        yield Run(kind, match[group].replace("-", "−") if kind == "sup" else match[group])
        position = match.end()
    yield Run("text", text[position:])


def prose_latex(text: str) -> str:
    """Text that LaTeX prints with its notation, and never obeys."""
    commands = {"sub": r"\textsubscript", "sup": r"\textsuperscript"}
    return "".join(
        escape(part)
        if kind == "text"
        else rf"\texttt{{{breakable(part)}}}"
        if kind == "code"
        else f"{commands[kind]}{{{prose_latex(part)}}}"
        for kind, part in runs(text)
    )


def breakable(name: str) -> str:
    """A name in code, which may end a line after any underscore."""
    return escape(name).replace(r"\_", r"\_\allowbreak{}")
