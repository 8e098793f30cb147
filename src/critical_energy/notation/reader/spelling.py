r"""Cut LaTeX into pieces, so that `K_{\rm I}`, `K_\mathrm{I}` and `K_I` are spelled alike."""

import re
from collections import deque
from dataclasses import replace

from critical_energy.notation.reader import vocabulary as words
from critical_energy.notation.reader.atoms import BEGIN_CASES, END_CASES, Piece, atoms_of, spelling
from critical_energy.notation.reader.refusal import MAX_LENGTH, LatexError, check_nesting

_WRAPPING = re.compile(
    r"\$|(?<!\\)\\[\[\]()]|\\(?:begin|end)\{(?:equation|align|aligned|displaymath|gather)\*?\}"
    r"|\\(?:tag\*?|label)\s*\{(?:[^{}]|\{[^{}]*\})*\}|\\(?:nonumber|notag)\b"
)
_NUMBERING = r"\(\s*(?:[A-Z]\.?)?\d+(?:[.-]\d+)*[a-z]?\s*\)"
_EQUATION_NUMBER = re.compile(
    rf"(?:\\q?quad|\\hfill|\\eqno|\\hspace\*?\{{[^{{}}]*\}}|(?<!\\)[.,;])(?:\s|~|\\[ ,;:])*"
    rf"(?:{_NUMBERING}|\\(?:text|mathrm)\{{\s*{_NUMBERING}\s*\}})[\s.,;]*$"
)
_NUMBER_OR_FACTOR = re.compile(
    r"(?:[\d})\]]|(?<![\\A-Za-z])[A-Za-z])(?:\s|~|\\[ ,;:])+(\(\d+\))\W*$"
)
_SCRIPTS = ("_", "^")


def pieces_of_equation(text: str) -> list[Piece]:
    """The pieces, without delimiters, equation number and final punctuation."""
    _check_length(text)
    for decoration in (_WRAPPING, _EQUATION_NUMBER):
        text = decoration.sub(lambda match: " " * len(match[0]), text)
    if doubtful := _NUMBER_OR_FACTOR.search(text):
        raise LatexError(
            rf"ambiguous: write \quad {doubtful[1]} for an equation number, or \cdot for a factor",
            doubtful.start(1),
        )
    pieces = pieces_of(text)
    while pieces and pieces[-1].text in (".", ",", ";", r"\quad", r"\\"):
        pieces.pop()
    return pieces


def pieces_of(text: str) -> list[Piece]:
    _check_length(text)
    return _Cutter(text).sequence(opening=None, depth=0)


def _check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise LatexError(f"longer than the limit of {MAX_LENGTH} characters", MAX_LENGTH)


class _Cutter:
    """Gives each command its arguments, as TeX does."""

    def __init__(self, text: str) -> None:
        self._rest = deque(atoms_of(text))

    def sequence(self, opening: Piece | None, depth: int, closing: str = "}") -> list[Piece]:
        pieces: list[Piece] = []
        while self._rest and self._rest[0].text not in ("}", closing):
            if self._rest[0].text in words.FONT_SWITCHES:
                switch = self._rest.popleft()
                check_nesting(depth, switch.position)
                if switch.text == r"\rm" and self._rest and self._rest[0].text == "{":
                    # Whoever types \rm{MPa} takes the switch for a command.
                    self._rest.appendleft(replace(switch, text=r"\mathrm"))
                    continue
                rest = self.sequence(opening, depth + 1, closing)
                return pieces + (_upright(rest, switch) if switch.text == r"\rm" else rest)
            for piece in self._next(depth):
                # The subscript belongs to the name, so it goes first: K^2_I is K_I^2.
                place = len(pieces)
                while piece.text == "_" and place and pieces[place - 1].text in ("^", "'"):
                    place -= 1
                pieces.insert(place, piece)
        if opening is None and self._rest:
            raise LatexError("unbalanced bracket: this } closes nothing", self._rest[0].position)
        if opening is not None and (not self._rest or self._rest.popleft().text != closing):
            raise LatexError(
                f"unbalanced bracket: this {opening.text} is never closed", opening.position
            )
        return pieces

    def _next(self, depth: int) -> list[Piece]:
        piece = self._rest.popleft()
        check_nesting(depth, piece.position)
        if piece.text == "{":
            only_a_font = bool(self._rest) and self._rest[0].text in words.FONT_SWITCHES
            inner = self.sequence(piece, depth + 1)
            return inner if only_a_font or not inner else [replace(piece, inner=tuple(inner))]
        if piece.text == BEGIN_CASES:
            return [replace(piece, inner=tuple(self.sequence(piece, depth + 1, END_CASES)))]
        if piece.text in words.UPRIGHT_FONTS:
            return _upright(list(self._argument(piece, depth).inner), piece)
        if piece.text in words.OTHER_FONTS:
            return list(self._argument(piece, depth).inner)
        if piece.text in _SCRIPTS or piece.text in words.ACCENTS:
            inner = list(self._last_argument(piece, depth).inner)
            primes: list[Piece] = []
            while piece.text == "^" and inner and inner[0].text == "'":
                primes.append(inner.pop(0))
            return [*primes, replace(piece, inner=tuple(inner))] if inner else primes
        if piece.text in (r"\frac", r"\binom"):
            parts = (self._argument(piece, depth), self._last_argument(piece, depth))
            return [replace(piece, inner=parts)]
        if piece.text == r"\sqrt":
            index_and_radicand = (*self._root_index(depth), self._last_argument(piece, depth))
            return [replace(piece, inner=index_and_radicand)]
        return [piece]

    def _root_index(self, depth: int) -> list[Piece]:
        if not self._rest or self._rest[0].text != "[":
            return []
        opening = self._rest.popleft()
        return [Piece("index", opening.position, tuple(self.sequence(opening, depth + 1, "]")))]

    def _argument(self, command: Piece, depth: int) -> Piece:
        if not self._rest or self._rest[0].text in ("}", *_SCRIPTS):
            raise LatexError(f"{command.text} lacks its argument", command.position)
        first = self._rest[0]
        is_side = first.text == "-" and len(self._rest) > 1 and self._rest[1].text == "}"
        if first.text in ("(", "[", "-") and command.text != "_" and not is_side:
            raise LatexError(f"put the argument of {command.text} in braces", first.position)
        if first.text == "{":
            inner = self.sequence(self._rest.popleft(), depth + 1)
        else:
            inner = self._next(depth + 1)
        if not inner and command.text not in words.UPRIGHT_FONTS:
            raise LatexError(f"the argument of {command.text} is empty", first.position)
        return Piece("{", first.position, tuple(inner))

    def _last_argument(self, command: Piece, depth: int) -> Piece:
        """TeX takes one digit of `x^23`, which is seldom what was meant."""
        ahead = [self._rest[index] for index in range(min(3, len(self._rest)))]
        adjoining = "".join(
            each.text
            for index, each in enumerate(ahead)
            if each.position == ahead[0].position + index
        )
        if re.match(r"\d[.,]?\d", adjoining):
            raise LatexError(
                f"ambiguous: {command.text} takes one digit unless the number is in braces",
                ahead[0].position,
            )
        return self._argument(command, depth)


def _upright(pieces: list[Piece], font: Piece) -> list[Piece]:
    command = "\\" + spelling(pieces)
    command = words.SYNONYMS.get(command, command)
    if len(pieces) > 1 and command[1:] in words.FUNCTIONS:
        return [Piece(command, font.position)]
    if pieces and font.after_space:
        pieces[0] = replace(pieces[0], after_space=True)
    return [_in_word(piece, font.position) for piece in pieces]


def _in_word(piece: Piece, word: int) -> Piece:
    if piece.text not in ("{", r"\sqrt", r"\frac"):
        return replace(piece, word=word)
    return replace(piece, word=word, inner=tuple(_in_word(each, word) for each in piece.inner))
