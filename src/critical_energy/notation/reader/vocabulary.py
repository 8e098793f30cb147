"""The commands that the reader knows, and their other spellings."""

import unicodedata

import sympy as sp

FUNCTIONS = {
    "ln": sp.log,
    "log": sp.log,
    "lg": sp.log,
    "exp": sp.exp,
    "sin": sp.sin,
    "cos": sp.cos,
    "tan": sp.tan,
    "cot": sp.cot,
    "sec": sp.sec,
    "csc": sp.csc,
    "arcsin": sp.asin,
    "arccos": sp.acos,
    "arctan": sp.atan,
    "sinh": sp.sinh,
    "cosh": sp.cosh,
    "tanh": sp.tanh,
    "coth": sp.coth,
    "arsinh": sp.asinh,
    "arcosh": sp.acosh,
    "artanh": sp.atanh,
    "sgn": sp.sign,
    "max": sp.Max,
    "min": sp.Min,
}
INVERSES = {
    "sin": "arcsin",
    "cos": "arccos",
    "tan": "arctan",
    "sinh": "arsinh",
    "cosh": "arcosh",
    "tanh": "artanh",
}
RELATIONS = {
    "=": "=",
    "<": "<",
    ">": ">",
    r"\le": "<=",
    r"\ge": ">=",
    r"\ne": "!=",
    r"\approx": "≈",
}


def _commands(names: str) -> frozenset[str]:
    return frozenset("\\" + name for name in names.split())


ACCENTS = _commands("bar hat tilde dot ddot vec check breve underline mathcal mathbb mathfrak")
UPRIGHT_FONTS = _commands("mathrm text textrm textnormal textup mbox operatorname")
OTHER_FONTS = _commands("mathit mathbf mathsf mathnormal textit textbf boldsymbol bm")
FONT_SWITCHES = _commands("rm it bf")
SPACES = _commands(", ; : > thinspace medspace thickspace enspace") | {"\\ ", "~"}
SIZES = _commands(
    "left right big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr mleft mright"
)
INVISIBLE = _commands("! displaystyle textstyle scriptstyle limits nolimits") | {"&"}

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
LETTERS = _commands(_GREEK_NAMES + " varepsilon vartheta varkappa varrho varsigma varphi ell")


def _greek_letter(name: str) -> str:
    case = "CAPITAL" if name[0].isupper() else "SMALL"
    return unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")


_OTHER_SPELLINGS = {
    "-": "− –",
    "*": r"\ast ∗",
    "/": r"\div ÷",
    "=": r"\equiv ≡",
    "<": r"\lt",
    ">": r"\gt",
    "'": r"\prime ′",
    "|": r"\vert",
    "[": r"\lbrack",
    "]": r"\rbrack",
    r"\{": r"\lbrace",
    r"\}": r"\rbrace",
    r"\cdot": r"\times \bullet × · ⋅",
    r"\le": r"\leq \leqslant \leqq ≤",
    r"\ge": r"\geq \geqslant \geqq ≥",
    r"\ne": r"\neq ≠",
    r"\approx": r"\simeq \cong ≈",
    r"\frac": r"\dfrac \tfrac \cfrac",
    r"\quad": r"\qquad \hfill",
    r"\bar": r"\overline",
    r"\hat": r"\widehat",
    r"\tilde": r"\widetilde",
    r"\infty": "∞",
    r"\partial": "∂",
    r"\mu": "µ",
    r"\Delta": r"\varDelta ∆",
    r"\varepsilon": "ε",
    r"\epsilon": "ϵ",
    r"\varphi": "φ",
    r"\phi": "ϕ",
    r"\tan": r"\tg",
    r"\cot": r"\ctg",
    r"\csc": r"\cosec",
    r"\arcsin": r"\asin",
    r"\arccos": r"\acos",
    r"\arctan": r"\atan \arctg",
    r"\arsinh": r"\asinh \arcsinh",
    r"\arcosh": r"\acosh \arccosh",
    r"\artanh": r"\atanh \arctanh",
    r"\sgn": r"\sign",
}
SYNONYMS = {_greek_letter(name): "\\" + name for name in _GREEK_NAMES.split()} | {
    other: usual for usual, others in _OTHER_SPELLINGS.items() for other in others.split()
}
