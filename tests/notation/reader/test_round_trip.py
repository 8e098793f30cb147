"""Print a random expression, read it back, and get the same value."""

import pytest
import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import symbol
from critical_energy.notation.latex.printer import latex
from critical_energy.notation.reader import LatexError, LatexReader, plain_name

SPELLINGS = ["x", "E", r"\gamma", r"K_{\rm I}", r"\Delta K", r"\bar{l}", r"\sigma_{cr}(a;c)"]
SYMBOLS = [symbol(plain_name(each), each, range="(0, inf)") for each in SPELLINGS]
POINT = {each: sp.Rational(sp.prime(index + 5), 17) for index, each in enumerate(SYMBOLS)}
READER = LatexReader(SYMBOLS)

NUMBERS = st.sampled_from(["2", "3", "-1", "1/2", "2/3", "1.25", "4e-7"]).map(sp.Rational)
EXPONENTS = st.sampled_from([2, -1, 3, sp.Rational(1, 2), sp.Rational(-3, 2), SYMBOLS[0] + 1])
FUNCTIONS = st.sampled_from([sp.sin, sp.cos, sp.tan, sp.atan, sp.tanh, sp.exp, sp.log, sp.Abs])


def combined(parts):
    several = st.lists(parts, min_size=2, max_size=3)
    return st.one_of(
        several.map(lambda terms: sp.Add(*terms)),
        several.map(lambda factors: sp.Mul(*factors)),
        st.builds(lambda a, b: a - b, parts, parts),
        st.builds(lambda a, b: a / b, parts, parts),
        st.builds(sp.Pow, parts, EXPONENTS),
        st.builds(lambda function, argument: function(argument), FUNCTIONS, parts),
    )


LEAVES = st.sampled_from([*SYMBOLS, sp.pi]) | NUMBERS
EXPRESSIONS = combined(st.recursive(LEAVES, combined, max_leaves=5))
PRINTERS = {"ours": latex, "sympy": lambda each: sp.latex(each, ln_notation=True)}


@pytest.mark.parametrize("printer", PRINTERS)
@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(EXPRESSIONS)
def test_a_printed_expression_reads_back_with_the_same_value(printer, expression):
    assume(not expression.has(sp.I, sp.re, sp.im, sp.arg, sp.nan, sp.zoo, sp.oo))
    value = expression.xreplace(POINT).evalf(40)
    assume(value.is_real)
    (comparison,) = READER.read(f"{PRINTERS[printer](expression)} = 0").comparisons
    read_back = bare(comparison.statement.lhs).xreplace(POINT).evalf(40)
    assert abs(read_back - value) <= 1e-30 * abs(value)


COMMANDS = r"""\frac \sqrt \int \int_0^1 \sin \ln \max \left \right \, \quad \rm \text \approx
\partial \infty \% \bar dx \frac{d}{dx} \cdot
\pm \sum_{n=1}^2 n \lim_{x\to0} \dot \Gamma ! \mathrm{mm}
\begin{cases} \end{cases} & \\ |_0 \left. \right| \partial_x \binom \lfloor \rfloor \mathrm{K}"""
FRAGMENTS = [*SPELLINGS, *"()[]{}|^_+-/=<,.'12de", *COMMANDS.split()]


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from(FRAGMENTS), max_size=10).map(" ".join))
def test_any_text_is_read_or_refused_with_a_position(text):
    equation = f"x = {text}"
    try:
        assert READER.read(equation).echo.startswith("x = ")
    except LatexError as refusal:
        assert 0 <= refusal.position <= len(equation)
