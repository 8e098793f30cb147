"""Cut LaTeX into characters and commands in their usual spelling, without spaces and sizes."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from critical_energy.notation.reader import vocabulary as words

BEGIN_CASES, END_CASES = r"\begin{cases}", r"\end{cases}"

_ATOM = re.compile(
    r"(?P<cases>\\begin\{d?cases\*?\})|(?P<array>\\begin\{array\}\s*\{[lcr@{}\s]*\}|\\begin\{matrix\})"
    r"|(?P<end>\\end\{(?:d?cases\*?|array|matrix)\})|(?P<row>\\\\\[[\d.]+\s*[a-z]{2}\])"
    r"|\\[A-Za-z]+|\\.|\S",
    re.DOTALL,
)
_MARKS_FOLLOW = re.compile(r"\s*(?:\\(?:no)?limits\s*)?(?:\^\s*(?:\{.*?\}|\\[A-Za-z]+|\S)\s*)?_")


@dataclass(frozen=True)
class Piece:
    """A character or a command. `inner` is what a group "{" holds, or a command's arguments."""

    text: str
    position: int
    inner: tuple["Piece", ...] = ()
    word: int | None = None  # the position of the upright run that holds it
    after_space: bool = False  # one that is printed, such as \,

    @property
    def spelling(self) -> str:
        if self.text == "{" and len(self.inner) == 1:
            return self.inner[0].spelling
        if self.text == "_":
            return "_{" + spelling(ungrouped(self.inner)) + "}"
        if self.text == r"\frac":
            return self.text + "".join(f"{{{spelling(part.inner)}}}" for part in self.inner)
        if self.inner:
            return f"{self.text.strip('{')}{{{spelling(self.inner)}}}"
        if self.text[1:] in words.FUNCTIONS:
            return self.text[1:]
        return self.text + " " if self.text[1:].isalpha() else self.text


def spelling(pieces: Iterable[Piece]) -> str:
    """The same text for all the ways to type one thing."""
    return "".join(piece.spelling for piece in pieces)


def ungrouped(pieces: Iterable[Piece]) -> Iterable[Piece]:
    for piece in pieces:
        yield from ungrouped(piece.inner) if piece.text == "{" else [piece]


def atoms_of(text: str) -> list[Piece]:
    r"""`\left. f \right|_a` comes out as `[f]_a`, and an array after a brace as cases."""
    atoms: list[Piece] = []
    opened: list[Piece | None] = []  # for each \left that is open, what stands for it if unseen
    after_space, size, cases = False, "", 0
    for match in _ATOM.finditer(text):
        atom = "\\ " if match[0][1:].isspace() else words.SYNONYMS.get(match[0], match[0])
        if atom in words.SPACES:
            after_space = True
            continue
        if atom in words.SIZES:
            size = atom
            continue
        if atom in words.INVISIBLE or (atom == "&" and not cases):
            continue
        if match["array"] and atoms and atoms[-1].text == r"\{":
            atom = BEGIN_CASES
            atoms.pop()
        elif match["cases"] or match["end"] or match["row"]:
            atom = BEGIN_CASES if match["cases"] else END_CASES if match["end"] else r"\\"
        cases += (atom == BEGIN_CASES) - (atom == END_CASES)
        if size.endswith(("left", "l")):
            opened.append(Piece("[", match.start()) if atom == "." else None)
            atom = r"\lvert" if atom == "|" else atom
        elif size.endswith(("right", "r")):
            unseen = opened.pop() if opened else None
            atom = r"\rvert" if atom == "|" else atom
            if unseen and atom == r"\rvert" and _MARKS_FOLLOW.match(text, match.end()):
                atoms.insert(sum(each.position < unseen.position for each in atoms), unseen)
                atom = "]"
        if not (atom == "." and size):
            atoms.append(Piece(atom, match.start(), after_space=after_space))
            after_space = False
        size = ""
    return atoms
