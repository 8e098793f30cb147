"""Cutting the LaTeX of an equation into the pieces between which a line may end.

Widths here are estimates, and decide only how far brackets are opened. Whoever sets the pieces,
TeX or a browser, measures them.
"""

import re
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

_TOKEN = re.compile(
    r"(?s)\s*(?:\\(?:begin|end)\{\w+\}|\\(?:left|right)(?:\\[A-Za-z]+|\\?[^a-z])"
    r"|\\[A-Za-z]+|\\?.)"
)
_RELATIONS = {"=", "<", ">", r"\leq", r"\geq", r"\neq", r"\approx", r"\quad", r"\text{and}"}
_OPERATORS = {"+", "-", r"\cdot", r"\times"}
_SPACES = {r"\,", r"\;", r"\!"}
_WORDS = re.compile(
    r"\\(ln|exp|lim|max|min|int|sum|(arc)?(sin|cos|tan|cot|sec|csc)h?|operatorname)"
)
_ARGUMENTS = {r"\frac": 2, r"\sqrt": 1, r"\text": 1, r"\mathrm": 1, r"\operatorname": 1, r"\bar": 1}
_CLOSING = {"(": ")", "[": "]", "{": "}"}


class Piece(NamedTuple):
    """Mathematics that stays on one line, and how unwilling we are to end a line before it."""

    latex: str
    penalty: int


@dataclass
class _Atom:
    """A letter, a sign or a closed group, with its sub- and superscripts."""

    head: str
    source: str
    width: float  # in em
    spaced: bool = False
    parts: list[list["_Atom"]] = field(default_factory=list)
    closing: str = ""
    scripts: str = ""


def width(latex: str) -> float:
    """Estimate the width on one line, in em."""
    return _width(_Reader(latex).atoms())


def pieces(latex: str, limit: float) -> list[Piece]:
    """Cut at relations and signs, and open any bracket, root or fraction wider than `limit` em."""
    return _cut(_Reader(latex).atoms(), limit, depth=0)


def runs_in_line(latex: str, limit: float) -> list[str]:
    """The pieces of an equation that is wider than `limit` em, or else the whole."""
    return [each.latex for each in pieces(latex, limit)] if width(latex) > limit else [latex]


class _Reader:
    def __init__(self, latex: str) -> None:
        self._tokens = [match[0] for match in _TOKEN.finditer(latex.strip())][::-1]

    def atoms(self, closing: str | None = None) -> list[_Atom]:
        """Read up to the token `closing`, and leave that one."""
        atoms: list[_Atom] = []
        while self._tokens and not self._ends(closing):
            if self._tokens[-1].strip() in ("^", "_") and atoms:
                mark, script = self._tokens.pop().strip(), self._atom()
                atoms[-1].scripts += mark + script.source
                atoms[-1].width += 0.7 * script.width
            else:
                atoms.append(self._atom())
        return atoms

    def _ends(self, closing: str | None) -> bool:
        kind = _kind(self._tokens[-1])
        # A plain bracket may be unpaired, as in [0, 1).
        return kind == closing or (closing in (")", "]") and kind in ("}", r"\right", r"\end"))

    def _atom(self) -> _Atom:
        token = self._tokens.pop() if self._tokens else ""
        head, spaced = token.lstrip(), token[:1].isspace()
        if head in _CLOSING or _kind(head) == r"\left":
            end = _CLOSING.get(head, r"\right")
            inside = self.atoms(end)
            is_closed = self._tokens and _kind(self._tokens[-1]) == end
            closing = self._tokens.pop().lstrip() if is_closed else ""
            extent = _width(inside) + (0 if head == "{" else 1)
            return _Atom(head, head + _source(inside) + closing, extent, spaced, [inside], closing)
        if head.startswith(r"\begin"):
            inside = self.atoms(r"\end")
            rows = groupby(inside, key=lambda each: each.source == r"\\")
            extent = 2 + max((_width(list(row)) for _, row in rows), default=0)
            end = self._tokens.pop() if self._tokens else ""
            return _Atom(head, head + _source(inside) + end, extent, spaced)
        if head in _ARGUMENTS and self._tokens and self._tokens[-1] == "{":
            arguments = [self._atom() for _ in range(_ARGUMENTS[head])]
            extent = max(each.width for each in arguments) + (head in (r"\frac", r"\sqrt")) * 0.6
            parts = [each.parts[0] if each.head == "{" else [each] for each in arguments]
            return _Atom(head, head + _source(arguments), extent, spaced, parts)
        return _Atom(head, head, _token_width(head), spaced)


def _kind(token: str) -> str:
    sized = re.match(r"\s*(\\left|\\right|\\end)[^a-z]", token)
    return sized[1] if sized else token.strip()


def _token_width(token: str) -> float:
    if token in _RELATIONS | _OPERATORS or _WORDS.fullmatch(token):
        return 1.25
    return 0.2 if token in _SPACES or token == r"\displaystyle" else 0.58


def _width(atoms: list[_Atom]) -> float:
    return sum(atom.width for atom in atoms)


def _source(atoms: list[_Atom]) -> str:
    return "".join(" " * atom.spaced + atom.source + atom.scripts for atom in atoms)


def _cut(atoms: list[_Atom], limit: float, depth: int) -> list[Piece]:
    terms: list[list[_Atom]] = [[]]
    for atom in atoms:
        is_sign = atom.source in _RELATIONS | _OPERATORS
        if is_sign and terms[-1] and terms[-1][-1].source not in _RELATIONS | _OPERATORS:
            terms.append([])
        terms[-1].append(atom)
    cut: list[Piece] = []
    for term in filter(None, terms):
        cost = {"+": 30, "-": 30, r"\cdot": 300, r"\times": 900}.get(term[0].source, 10)
        first, *rest = _cut_product(term, limit, depth)
        cut += [Piece(("{}" if cut else "") + first.latex, cost + 200 * depth), *rest]
    return cut or [Piece("", 0)]


def _cut_product(term: list[_Atom], limit: float, depth: int) -> list[Piece]:
    cut, used = [Piece("", 0)], 0.0
    for index, atom in enumerate(term):
        is_wide = atom.width > limit
        is_crowded = used > (limit / 2 if is_wide else 3) and used + atom.width > limit
        if index and is_crowded and _follows_factor(term, index):
            cut.append(Piece(r"{}\times", 200 * depth + 100))
            used = 0
        first, *rest = _opened(atom, limit, depth) if is_wide else [Piece(_source([atom]), 0)]
        cut[-1:] = [cut[-1]._replace(latex=cut[-1].latex + first.latex), *rest]
        used += atom.width
    return [piece._replace(latex=piece.latex.strip()) for piece in cut]


def _follows_factor(term: list[_Atom], index: int) -> bool:
    """Whether a bracket, a root or a fraction multiplies what stands before it."""
    earlier = [atom for atom in term[:index] if atom.source not in _SPACES]
    if not earlier or earlier[-1].source in _RELATIONS | _OPERATORS | {",", "/"}:
        return False
    is_group = term[index].head.startswith(("(", "[", r"\left", r"\frac", r"\sqrt"))
    is_operand = _WORDS.match(earlier[-1].head) or earlier[-1].head == r"\text"
    return is_group and term[index].spaced and not is_operand


def _opened(atom: _Atom, limit: float, depth: int) -> list[Piece]:
    def enclosed(atoms: list[_Atom], opening: str, closing: str, scripts: str = "") -> list[Piece]:
        size = "bigg" if r"\frac" in _source(atoms) else "big"
        cut = _cut(atoms, limit, depth + 1)
        cut[0] = cut[0]._replace(latex=rf" \{size}l{opening} {cut[0].latex}")
        cut[-1] = cut[-1]._replace(latex=rf"{cut[-1].latex} \{size}r{closing}{scripts}")
        return cut

    if atom.head == r"\sqrt" and atom.parts and not atom.scripts:
        return enclosed(atom.parts[0], r"\{", r"\}", "^{1/2}")
    if atom.head == r"\frac" and atom.parts and not atom.scripts:
        above, (first, *rest) = (
            enclosed(part, r"\{", r"\}") if len(part) > 1 else _cut(part, limit, depth + 1)
            for part in atom.parts
        )
        above[0] = above[0]._replace(latex=" " + above[0].latex)
        return [*above, Piece(rf"\Big/ {first.latex}", 200 * depth + 100), *rest]
    if atom.closing and atom.head != "{":
        opening, closing = atom.head.removeprefix(r"\left"), atom.closing.removeprefix(r"\right")
        return enclosed(atom.parts[0], opening, closing, atom.scripts)
    return [Piece(_source([atom]), 0)]
