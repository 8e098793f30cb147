"""The commands that the reader knows, and their other spellings."""

import unicodedata
from collections.abc import Callable

import sympy as sp

FUNCTIONS: dict[str, Callable[..., sp.Expr]] = {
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
    "sech": lambda x: 1 / sp.cosh(x),
    "csch": lambda x: 1 / sp.sinh(x),
    "arccot": lambda x: sp.pi / 2 - sp.atan(x),
    "arcsec": lambda x: sp.acos(1 / x),
    "arccsc": lambda x: sp.asin(1 / x),
    "arcoth": lambda x: sp.atanh(1 / x),
    "arsech": lambda x: sp.acosh(1 / x),
    "arcsch": lambda x: sp.asinh(1 / x),
    "erf": sp.erf,
    "erfc": sp.erfc,
    "sgn": sp.sign,
    "max": sp.Max,
    "min": sp.Min,
}
# No command names these. SymPy's elliptic integrals take m = k², where papers give the modulus k.
OTHER_FUNCTIONS: dict[str, Callable[..., sp.Expr]] = {
    "gamma": sp.gamma,
    "beta": sp.beta,
    "besselj": sp.besselj,
    "bessely": sp.bessely,
    "besseli": sp.besseli,
    "besselk": sp.besselk,
    "elliptic_k": lambda k: sp.elliptic_k(k**2),
    "elliptic_e": lambda *given: sp.elliptic_e(*given[:-1], given[-1] ** 2),
    "elliptic_f": lambda angle, k: sp.elliptic_f(angle, k**2),
    "binomial": sp.binomial,
    "floor": sp.floor,
    "ceiling": sp.ceiling,
}
LETTER_FUNCTIONS = {
    r"\Gamma": "gamma",
    "B": "beta",
    "K": "elliptic_k",
    "E": "elliptic_e",
    "F": "elliptic_f",
}
BESSEL = {"J": "besselj", "Y": "bessely", "I": "besseli", "K": "besselk"}
ITALIC_FUNCTIONS = (r"\Gamma", "J")
ARGUMENT_COUNTS = {"beta": (2,), "elliptic_f": (2,), "elliptic_e": (1, 2)}
CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
HYPERBOLIC = ("sinh", "cosh", "tanh", "coth", "sech", "csch")
DOTS = {r"\dot": 1, r"\ddot": 2, r"\dddot": 3}
INVERSES = {
    "cot": "arccot",
    "sec": "arcsec",
    "csc": "arccsc",
    "coth": "arcoth",
    "sech": "arsech",
    "csch": "arcsch",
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


def kind_of(name: str) -> str:
    if name.startswith("elliptic"):
        return "an elliptic integral"
    return "a Bessel function" if name.startswith("bessel") else f"the {name} function"


def _commands(names: str) -> frozenset[str]:
    return frozenset("\\" + name for name in names.split())


ACCENTS = _commands(
    "bar hat tilde dot ddot dddot vec check breve underline mathcal mathbb mathfrak"
)
UPRIGHT_FONTS = _commands("mathrm text textrm textnormal textup mbox operatorname")
OTHER_FONTS = _commands("mathit mathbf mathsf mathnormal textit textbf boldsymbol bm")
FONT_SWITCHES = _commands("rm it bf")
SPACES = _commands(", ; : > thinspace medspace thickspace enspace") | {"\\ ", "~"}
SIZES = _commands(
    "left right big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr mleft mright "
    "bigm Bigm biggm Biggm middle"
)
INVISIBLE = _commands("! displaystyle textstyle scriptstyle limits nolimits")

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
    "|": r"\vert \mid",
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
    r"\mu": r"µ \upmu",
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
    r"\csch": r"\cosech",
    r"\arccot": r"\acot \arcctg",
    r"\arcsec": r"\asec",
    r"\arccsc": r"\acsc \arccosec",
    r"\arcoth": r"\acoth \arccoth",
    r"\arsech": r"\asech \arcsech",
    r"\arcsch": r"\acsch \arccsch",
    r"\sgn": r"\sign",
    r"\binom": r"\dbinom \tbinom",
    r"\pm": "±",
    r"\mp": "∓",
    "°": r"\degree \textdegree",
    r"\to": r"\rightarrow \longrightarrow →",
    r"\downarrow": r"\searrow",
    r"\uparrow": r"\nearrow",
    r"\ldots": r"\dots \cdots …",
    r"\sum": "∑",
    r"\prod": "∏",
    r"\int": "∫",
}
SYNONYMS = {_greek_letter(name): "\\" + name for name in _GREEK_NAMES.split()} | {
    other: usual for usual, others in _OTHER_SPELLINGS.items() for other in others.split()
}
