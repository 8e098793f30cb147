"""The reader takes LaTeX as papers type it, and refuses what it cannot be sure of."""

import pytest
import sympy as sp
from sympy import Rational, cos, exp, log, pi, sin, sqrt

from critical_energy.expressions.operators import Provided, bare
from critical_energy.expressions.symbols import symbol
from critical_energy.notation.reader import LatexError, LatexReader, check_declaration, plain_name
from critical_energy.support.errors import InputError


def declare(*spellings, range="(-inf, inf)"):
    return [symbol(plain_name(latex), latex, range=range) for latex in spellings]


REAL = x, y, z, theta = declare("x", "y", "z", r"\theta")
PLAIN = a, b, c, m, C, E, N, W, Y = declare(*"abcmCENWY", range="(0, inf)")
NAMED = K, K_I, delta, delta_K, l_bar, mean_cr, cr, cracked, star, K_max, prime, ctod = declare(
    *("K", "K_I", r"\Delta", r"\Delta K", r"\bar{l}", r"\sigma_{m,cr}", r"\sigma_{cr}"),
    *(r"\sigma_{cr}(a;c)", r"\bar{\sigma}_\infty^*", "K_{max}", "Y'", "CTOD"),
    range="(0, inf)",
)
READER = LatexReader([*REAL, *PLAIN, *NAMED])


def left_side(text, reader=READER):
    (comparison,) = reader.read(f"{text} = 0").comparisons
    return bare(comparison.statement.lhs)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"a \cdot b \times c", a * b * c),
        ("2ab", 2 * a * b),
        ("a(b + c)", a * (b + c)),
        (r"C (\Delta K)^m", C * delta_K**m),
        (r"\Delta K_I", delta * K_I),
        (r"\Delta{K}^m", delta_K**m),
        (r"\left[ 1 - \left( a + b \right)^2 \right]^{\frac{1}{2}}", sqrt(1 - (a + b) ** 2)),
        (r"\left\{ a + b \right\} c", (a + b) * c),
        (r"K_{\rm I} + K_\mathrm{I} + K_{\text{I}} + {K}_{I} + \mathrm{K}_{\mathrm I}", 5 * K_I),
        ("K^2_I", K_I**2),
        (r"K_{\max} + K_\text{max} + K_{\operatorname{max}}", 3 * K_max),
        (r"\bar l + \overline{l}", 2 * l_bar),
        (r"\sigma_{m, \mathrm{cr}}", mean_cr),
        (r"\sigma_{cr}\left(a; c\right) / \sigma_{cr}", cracked / cr),
        (r"\sigma_{cr}(a + c)", cr * (a + c)),
        (r"\bar{\sigma}^{*}_{\infty}", star),
        (r"Y^{\prime} - Y", prime - Y),
        (r"\text{CTOD}", ctod),
        (r"4 \times 10^{-3}", Rational(4, 1000)),
        ("0,5(a + b)", (a + b) / 2),
        ("0{,}125 + 0.1 + .2", Rational(425, 1000)),
        (r"10\,000", 10000),
        ("1." + "0" * 59 + "1", 1 + Rational(1, 10**60)),
        (r"5\% + \cos 60^\circ", Rational(55, 100)),
        (r"\frac12 + \dfrac{a}{b}c", Rational(1, 2) + a * c / b),
        ("a b / c / W", a * b / (c * W)),
        (r"a / b \cdot c", a * c / b),
        (r"a \cdot -b", -a * b),
        ("-x^2", -(x**2)),
        ("x^2y", x**2 * y),
        (r"\sqrt{\pi a} + \sqrt2", sqrt(pi * a) + sqrt(2)),
        (r"\sqrt[3]{-8} + \sqrt[m]{a}", -2 + a ** (1 / m)),
        (r"\ln a - \ln\frac{a}{b} + \exp(x) + e^{y}", log(a) - log(a / b) + exp(x) + exp(y)),
        (r"\log_{10} a + \lg a", 2 * log(a, 10)),
        (r"\ln a / \ln b", log(a) / log(b)),
        (r"\cos^2\theta + \sin^{2}(x)", cos(theta) ** 2 + sin(x) ** 2),
        (r"\sin 2\theta \cos x", sin(2 * theta) * cos(x)),
        (r"\cos\frac{3}{2}\theta", cos(3 * theta / 2)),
        (r"\cos\frac{x}{2}\left(1 - \sin\frac{x}{2}\right)", cos(x / 2) * (1 - sin(x / 2))),
        (r"\sin{x}y + \sin(x) z", sin(x) * y + sin(x) * z),
        (r"\sin^{-1} x + \arctan y", sp.asin(x) + sp.atan(y)),
        (r"\operatorname{sign}(x) \max(x, 0)", sp.sign(x) * sp.Max(x, 0)),
        (r"\min(x, y)^2", sp.Min(x, y) ** 2),
        (r"|x| + 2|y| + \left| z - |x| \right|", abs(x) + 2 * abs(y) + abs(z - abs(x))),
        ("||x| - 1| |y|", abs(abs(x) - 1) * abs(y)),
        ("θ − 2·x", theta - 2 * x),
        (r"\frac{d}{dx} x^3 y", 3 * x**2 * y),
        (
            r"\frac{d^2 (x^3)}{d x^2} + \frac{\mathrm{d}}{\mathrm{d}y}(y^2)",
            6 * x + 2 * y,
        ),
    ],
)
def test_reads(text, expected):
    assert left_side(text).doit() == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"\int_0^a x \, dx", a**2 / 2),
        (r"\int\limits^{a}_{0} x + 1 \,\mathrm{d}x", a**2 / 2 + a),
        (r"\int_1^b \frac{da}{C a^2} + 1", 1 / C - 1 / (C * b) + 1),
        (r"\int_0^1 \frac{x\,dx}{2}", Rational(1, 4)),
        (r"\int_0^\infty e^{-x} dx", 1),
        (r"\int_0^1 \int_0^y x \, dx \, dy", Rational(1, 6)),
        (r"\int_{-1}^{1} |a| \, da", 1),  # though a is declared positive
        (r"\frac{d}{da} \int_0^a x^2 dx", a**2),
    ],
)
def test_reads_integrals(text, expected):
    assert sp.expand(left_side(text).doit() - expected) == 0


@pytest.mark.parametrize(
    "text",
    [
        r"x = y \tag{6}",
        r"x = y, \quad (6)",
        r"x = y \qquad (A.2b).",
        r"$$x = y \,. \tag{10}$$",
        r"\begin{equation} x &= y \label{eq:one} \end{equation}",
        r"\[ x = y. \]",
    ],
)
def test_ignores_numbering_and_punctuation(text):
    assert READER.read(text).echo == "x = y"


def test_declared_symbols_win_over_constants():
    declared = declare("E", "I", "N", "S", "e", r"\gamma", r"\pi", "d", "x")
    reader = LatexReader(declared)
    assert left_side(r"E I N S e \gamma \pi d x", reader) == sp.Mul(*declared)
    assert left_side(r"\mathrm{e}^{x}", reader) == exp(declared[-1])
    assert left_side(r"\int_0^d x \, dx", reader).doit() == declared[-2] ** 2 / 2


def test_a_declared_rate_is_one_symbol_in_either_spelling():
    (rate,) = declare(r"\frac{da}{dN}")
    assert (
        left_side(r"da/dN + \frac{\mathrm{d}a}{\mathrm{d}N}", LatexReader([rate, a, N])) == 2 * rate
    )


def test_chains_and_rounded_numbers():
    reading = READER.read(r"0 < x \le y = a \approx -6,10 \times 10^{-3} \text{ and } x \neq 1")
    assert [each.statement.rel_op for each in reading.comparisons] == ["<", "<=", "==", "==", "!="]
    assert [x.printed.digits for x in reading.comparisons if x.printed] == ["-6.10e-3"]


def test_the_echo_shows_what_was_typed_not_what_it_simplifies_to():
    reading = READER.read(
        r"(\sqrt{x})^2 - \frac{0,5 a}{2\sigma_{cr}(a;c)} = -\sin^2 2x \cdot |x - x|"
    )
    assert reading.echo == "sqrt(x)^2 - 0.5*a/(2*sigma_cr(a;c)) = -sin(2*x)^2*abs(x - x)"
    assert reading.comparisons[0].statement.lhs == Provided(x - a / cracked / 4, sqrt(x))


@pytest.mark.parametrize(
    ("marked", "problem"),
    [
        ("x = ▸q", "undeclared symbol q"),
        (r"x = ▸K_{\rm II}", r"undeclared symbol K_\{II\}.*Did you mean K_I"),
        (r"x = ▸\gamma", "undeclared symbol"),
        ("x = ▸e_1", "undeclared symbol"),
        (r"x = \int_0^1 x d▸q", "undeclared symbol q"),
        (r"x = 5 ▸\foo", "cannot read"),
        (r"x = a \text{ ▸m}", "A unit follows a number"),
        (r"x = 5 \mathrm{▸foo}", "unknown unit"),
        ("x = ▸(a + b", "never closed"),
        ("x = a + b▸)", "closes nothing"),
        ("x = (a + b▸]", "does not match"),
        (r"x = \frac{a}▸{b", "never closed"),
        (r"x = \sqrt{▸(a}", "never closed"),
        ("x = a▸}", "closes nothing"),
        ("x = ▸|a", "never closed"),
        ("y = a/2▸x", "ambiguous"),
        ("y = a/b▸(1 + x)", "ambiguous"),
        (r"y = 1/2▸\sqrt{x}", "ambiguous"),
        (r"y = \sin x/▸2", "ambiguous"),
        (r"y = \cos x \, ▸a", "ambiguous"),
        (r"y = \ln a▸(1 - x)", "ambiguous"),
        (r"y = \ln(x)^▸2", "ambiguous"),
        (r"y = ▸\log x", "ambiguous"),
        ("y = x^▸23", "ambiguous"),
        ("y = 10^▸-3", "braces"),
        ("y = a^{▸(2)}", "label"),
        (r"y = \sigma_{cr}^▸0", "label"),
        ("y = x^a▸^b", "superscript"),
        ("y = ▸{a + b}^2", "ambiguous"),
        ("y = 2▸{a + b}", "ambiguous"),
        (r"y = 2▸\frac{1}{2}", "ambiguous"),
        ("y = 2 ▸3", "ambiguous"),
        ("y = ▸1,000", "ambiguous"),
        ("y = ▸1e-3", "ambiguous"),
        ("y = Y▸(a/W)", "ambiguous"),
        (r"y = \sigma_{cr}▸(a)", "ambiguous"),
        ("y = |2|x▸|-1|", "ambiguous"),
        ("y = x^2 ▸(6)", "ambiguous"),
        (r"x = 1 ▸\quad y = 2", "ambiguous"),
        (r"y = \max(x,▸0,5)", "ambiguous"),
        (r"y = \int_0^1 dx \, x + ▸x^2", "ambiguous"),
        (r"y = ▸\int_0 x \, dx", "both its limits"),
        (r"y = ▸\int_0^1 x", "differential"),
        (r"y < a ▸\pm b", "each sign"),
        ("▸x + y", "compares nothing"),
        ("x = y +▸", "ends too soon"),
        ("x = ▸= y", "cannot stand here"),
        (r"x = \frac{1}{▸y - y}", "division by zero"),
        (r"x = ▸\tan\frac{\pi}{2}", "no finite value"),
        ("x = 9^{▸9^{9^9}}", "limit of 1000"),
        ("x = e^{▸e^{e^9}}", "limit of 1000"),
        ("x = ▸(y^{999})^{999}", "limit of 1000"),
        ("x = ▸(9^{999})^{999}", "limit of 1000"),
        ("x = " + "(" * 30 + "▸(y" + ")" * 31, "limit of 30"),
        ("x = " + "{" * 31 + "▸{" + "{" * 900, "limit of 30"),
        ("x = 1" + "+x" * 1997 + "+▸x", "limit of 4000"),
        ("x = ▸__import__('os')", "lacks its argument"),
    ],
    ids=lambda text: text[:40],
)
def test_refuses_with_the_position(marked, problem):
    with pytest.raises(LatexError, match=problem) as refusal:
        READER.read(marked.replace("▸", ""))
    assert refusal.value.position == marked.index("▸")


def test_the_message_points_at_the_place():
    with pytest.raises(LatexError) as refusal:
        READER.read("y = a/2x")
    first, line, pointer = str(refusal.value).splitlines()
    assert first.startswith("position 8: ambiguous")
    assert line[pointer.index("^")] == "x"


@pytest.mark.parametrize("latex", ["a/W", "a + b", "2a", r"\sqrt{a}", "D(a", ""])
def test_an_expression_cannot_be_declared_as_a_symbol(latex):
    with pytest.raises(LatexError):
        check_declaration(latex)


def test_two_spellings_of_one_symbol_cannot_both_be_declared():
    with pytest.raises(InputError, match="same symbol"):
        LatexReader(declare("K_I", r"K_{\rm I}"))
