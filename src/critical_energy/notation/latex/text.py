"""Words and units in LaTeX that pdflatex reads. Nothing here imports SymPy."""

import re
import unicodedata

_SPECIAL = {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': "''",
    "[": "{[}",
    "]": "{]}",
    "–": "--",
    "—": "---",
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
    "…": r"\dots{}",
    "\N{NO-BREAK SPACE}": "~",
    "\N{NARROW NO-BREAK SPACE}": r"\,",
    "\N{THIN SPACE}": r"\,",
} | {character: f"\\{character}" for character in "#$%&_{}"}

_SIGNS = {
    "−": "-", "×": r"\times", "·": r"\cdot", "⋅": r"\cdot", "±": r"\pm", "∓": r"\mp", "≤": r"\leq",
    "≥": r"\geq", "≠": r"\neq", "≈": r"\approx", "≡": r"\equiv", "≪": r"\ll", "≫": r"\gg",
    "∝": r"\propto", "∼": r"\sim", "→": r"\to", "←": r"\gets", "⇒": r"\Rightarrow", "∞": r"\infty",
    "√": r"\surd", "∫": r"\int", "∑": r"\Sigma", "∂": r"\partial", "∈": r"\in", "′": "'",
    "″": "''", "°": r"^\circ", "µ": r"\mu", "∆": r"\Delta", "ε": r"\varepsilon", "ϵ": r"\epsilon",
    "φ": r"\varphi", "ϕ": r"\phi", "λ": r"\lambda", "Λ": r"\Lambda", "ς": r"\varsigma", "ο": "o",
    "⊥": r"\perp", "∥": r"\parallel", "↔": r"\leftrightarrow", "≅": r"\cong", "≲": r"\lesssim",
    "ℓ": r"\ell", "∗": "*", "½": r"\frac12", "¼": r"\frac14", "¾": r"\frac34",
}  # fmt: skip
_ACCENTS = {"\N{COMBINING MACRON}": "bar", "\N{COMBINING OVERLINE}": "bar"} | {
    "\N{COMBINING CIRCUMFLEX ACCENT}": "hat",
    "\N{COMBINING TILDE}": "tilde",
    "\N{COMBINING DOT ABOVE}": "dot",
}
_GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER ([A-Z]+)")
_CAPITALS_OF_TEX = "ΓΔΘΞΠΣΥΦΨΩ"
_LATIN_TWINS = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True))
# The Latin letters that LaTeX's UTF-8 support lacks, and the nearest that it has.
_NEAREST_LATIN = dict(zip("ĦħĸĿŀŉŦŧſ", "HhkLlnTts", strict=True))
# Those that LaTeX's default font encoding lacks. They are borrowed from T1.
_T1_LETTERS = dict(zip("ÐðÞþĐđŊŋ", ["DH", "dh", "TH", "th", "DJ", "dj", "NG", "ng"], strict=True))
_OGONEK = "\N{COMBINING OGONEK}"
_TEXT_ACCENTS = {
    chr(0x300 + at): command
    for at, command in zip(
        (0, 1, 2, 3, 4, 6, 7, 8, 10, 11, 12, 35, 39, 49), "`'^~=u.\"rHvdcb", strict=True
    )
}
_STACKED_ACCENTS = {"\u0300": "grave", "\u0301": "acute", "\u0303": "tilde"}
_UNIT_SIGNS = {"1": "1", "percent": r"\%", "um": r"\mu\mathrm{m}", "µm": r"\mu\mathrm{m}"}
_UNIT_FACTOR = re.compile(r"([*/]?)([^*/^]+)(?:\^(\((?:[^()]|\([^()]*\))*\)|[^*/]+))?")


def escape(text: str) -> str:
    """Text that LaTeX prints as it is written, and never obeys."""
    clusters = re.findall(r"(?s).[\u0300-\u036f]*", unicodedata.normalize("NFC", text))
    return re.sub(r" +", " ", "".join(map(_cluster, clusters)))


def ascii_math(latex: str) -> str:
    """Mathematics with any Greek letter or sign typed as such turned into its command."""
    return re.sub(r"[^\0-\x7f]", lambda match: f"{{{escape(match[0])}}}", latex)


def unit_latex(unit: str) -> str:
    r"""Mathematics for a unit's text: "MPa*m^0.5" is MPa\sqrt{m}, with upright letters."""
    sides: tuple[list[str], list[str]] = ([], [])
    for operator, name, exponent in _UNIT_FACTOR.findall(unit):
        font = "mathrm" if name.isascii() and name.isalnum() else "text"
        upright = _UNIT_SIGNS.get(name, rf"\{font}{{{escape(name)}}}")
        if exponent == "0.5":
            upright = rf"\sqrt{{{upright}}}"
        elif exponent:
            bare = exponent[1:-1] if exponent.startswith("(") else exponent
            upright += f"^{{{_exponent_latex(bare)}}}"
        sides[operator == "/"].append(upright)
    above, below = (r"\,".join(side).replace(r"\,\sqrt", r"\sqrt") for side in sides)
    if len(sides[1]) > 1:
        below = f"({below})"
    return f"{above}/{below}" if below else above


def _exponent_latex(exponent: str) -> str:
    def name(match: re.Match[str]) -> str:
        stem, _, index = match[0].partition("_")
        if len(stem) > 1:
            stem = _greek_named(stem) or rf"\mathit{{{stem}}}"
        return f"{stem}_{{{index.replace('_', ',')}}}" if index else stem

    plain = re.sub(r"[^\w+\-/(). ]", " ", exponent, flags=re.ASCII)
    return re.sub(r"[A-Za-z]\w*", name, plain).strip()


def _greek_named(word: str) -> str | None:
    try:
        return _sign(unicodedata.lookup(f"GREEK SMALL LETTER {word}"))
    except KeyError:
        return None


def _sign(character: str) -> str | None:
    """The mathematics for a Greek letter or a sign."""
    if character in _SIGNS or character in _LATIN_TWINS:
        return _SIGNS.get(character) or rf"\mathrm{{{_LATIN_TWINS[character]}}}"
    greek = _GREEK.fullmatch(unicodedata.name(character, ""))
    if greek and ("α" <= character <= "ω" or character in _CAPITALS_OF_TEX):
        return "\\" + (greek[2].lower() if greek[1] == "SMALL" else greek[2].capitalize())
    return None


def _cluster(cluster: str) -> str:
    """One character with its accents."""
    character = cluster[0]
    if len(cluster) > 1 and cluster[1] in _ACCENTS:
        letter = character if character.isascii() and character.isalpha() else _sign(character)
        if letter:
            return rf"\ensuremath{{\{_ACCENTS[cluster[1]]}{{{letter}}}}}"
    if character in _SPECIAL:
        return _SPECIAL[character]
    if character.isspace() or unicodedata.category(character) == "Cc":
        return " "
    if sign := _sign(character):
        return rf"\ensuremath{{{sign}}}"
    form, _, _ = unicodedata.decomposition(character).partition(" ")
    if form in ("<sub>", "<super>"):
        plain = escape(unicodedata.normalize("NFKC", character))
        return rf"\text{form[1:-1]}script{{{plain}}}"
    return _latin(unicodedata.normalize("NFC", cluster)) or f"{{[}}U+{ord(character):04X}{{]}}"


def _latin(letter: str) -> str | None:
    """A letter with its accents, in a form that is typeset whatever the font encoding."""
    base, *accents = list(unicodedata.normalize("NFD", letter))
    if letter in _T1_LETTERS:
        return rf"{{\UseTextSymbol{{T1}}{{\{_T1_LETTERS[letter]}}}}}"
    is_known = len(letter) == 1 and (letter.isascii() or "À" <= letter <= "ž" or letter in "ȘșȚț§©")
    if is_known and letter not in _NEAREST_LATIN and _OGONEK not in accents:
        return letter
    if not (base.isascii() or base in _NEAREST_LATIN):
        return _latin(base) if accents else None
    written = _NEAREST_LATIN.get(base, base)
    is_topped = False
    # TeX puts one accent above a letter, and that must come first. Only mathematics stacks them.
    for accent in sorted(accents, key=lambda x: not _is_above(x)) if written.isalpha() else ():
        if is_topped and _is_above(accent):
            if stacked := _STACKED_ACCENTS.get(accent):
                written = rf"{{\ensuremath{{\{stacked}{{\mbox{written}}}}}}}"
        elif accent == _OGONEK:
            written = rf"{{\UseTextAccent{{T1}}{{\k}}{{{written}}}}}"
        elif accent in _TEXT_ACCENTS:
            written = rf"{{\{_TEXT_ACCENTS[accent]}{{{written}}}}}"
            is_topped |= _is_above(accent)
    return written


def _is_above(accent: str) -> bool:
    return unicodedata.combining(accent) == 230
