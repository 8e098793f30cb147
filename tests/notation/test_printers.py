import os
import subprocess
import sys

import pytest
import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from critical_energy.expressions.operators import bare
from critical_energy.expressions.symbols import constant, exact, symbol
from critical_energy.notation.latex.breaks import pieces, width
from critical_energy.notation.latex.printer import latex
from critical_energy.notation.reader import LatexReader
from critical_energy.notation.text_printer import text


def positive(name, spelling):
    return symbol(name, spelling, range="(0, inf)", example=1)


y = positive("y", "Y")
sigma = positive("sigma", r"\sigma")
sigma_cr = positive("sigma_cr", r"\sigma_{cr}")
cracked = positive("cracked", r"\sigma_{cr}(a;c)")
k = symbol("k", "K_I", example=-2)
k_c = positive("k_c", "K_{Ic}")
delta_k = positive("delta_k", r"\Delta K")
a, w, m = positive("a", "a"), positive("w", "W"), positive("m", "m")
alpha = positive("alpha", r"\alpha")
damage = symbol("damage", "D", range="[0, 1)", example=0.2)
nu = symbol("nu", r"\nu", range="[0, 0.5)", example=0.3)
starred = positive("starred", r"\bar{\sigma}_\infty^*")
length = positive("length", r"2\bar{l}")
rate = positive("rate", r"\frac{da}{dN}")
ratio = positive("ratio", "a/W")

AS_AN_AUTHOR_WOULD = [
    (-damage + 1, "1 - D"),
    (sigma * (1 - damage) ** (1 / (alpha + 1)), r"\sigma (1 - D)^{\frac{1}{\alpha + 1}}"),
    ((sigma / sigma_cr) ** 2, r"\left(\frac{\sigma}{\sigma_{cr}}\right)^{2}"),
    (abs(k / k_c) ** alpha, r"\left(\frac{\left|K_I\right|}{K_{Ic}}\right)^{\alpha}"),
    (sigma**m * sigma_cr**-m, r"\left(\frac{\sigma}{\sigma_{cr}}\right)^{m}"),
    (sp.sqrt(a * sp.pi) * sigma * y, r"Y \sigma \sqrt{\pi a}"),
    (k / sp.sqrt(2 * sp.pi * a), r"\frac{K_I}{\sqrt{2 \pi a}}"),
    (sp.sqrt(k - 1) * sp.sqrt(nu - 1), r"\sqrt{K_I - 1} \sqrt{\nu - 1}"),
    (a ** ((alpha + 1) / 2), r"a^{\frac{\alpha + 1}{2}}"),
    (a ** (1 - m / 2), "a^{1 - m/2}"),
    (y * a**-m, r"\frac{Y}{a^{m}}"),
    (2 * (1 + nu) * sigma, r"2 \sigma (1 + \nu)"),
    ((damage - 1) / (nu - 1), r"\frac{1 - D}{1 - \nu}"),
    (-sigma / (2 * nu - 1), r"\frac{\sigma}{1 - 2 \nu}"),
    (exact(0.886 - 13.32 * a**2 + 5.6 * a**3), "0.886 - 13.32 a^{2} + 5.6 a^{3}"),
    (exact(1.65e-8) * a, r"1.65 \times 10^{-8}\, a"),
    (sigma / exact(1.12), r"\frac{\sigma}{1.12}"),
    (sp.Rational(3, 4), r"\frac{3}{4}"),
    (exact(1.0) * a, "a"),
    (delta_k - constant(5.5, "MPa*m^0.5"), r"\Delta K - 5.5\,\mathrm{MPa}\sqrt{\mathrm{m}}"),
    (delta_k**m, r"(\Delta K)^{m}"),
    (cracked**2, r"[\sigma_{cr}(a;c)]^{2}"),
    (starred**2, r"\left(\bar{\sigma}_\infty^*\right)^{2}"),
    (rate**2, r"\left(\frac{da}{dN}\right)^{2}"),
    (3 * length, r"3 (2\bar{l})"),
    (y * ratio, "Y a/W"),
    (ratio * sp.sqrt(a), r"(a/W) \sqrt{a}"),
    (a / sp.sqrt(1000), r"\frac{a}{\sqrt{1000}}"),
    (sp.cos(a) ** 2 * sp.log(w), r"\cos^{2} a \ln(W)"),
    (sp.cos(a) * sp.sin(a) * sp.sqrt(w), r"\sqrt{W} \sin a \cos a"),
    (w ** (sp.cos(a) / 2), r"W^{\frac{\cos a}{2}}"),
    ((k_c / sigma) ** 2 / sp.pi, r"\frac{1}{\pi} \left(\frac{K_{Ic}}{\sigma}\right)^{2}"),
    ((2 - 4 * nu) ** 2, r"4 (1 - 2 \nu)^{2}"),
    (
        sp.Mul(sp.Pow(a * y, m, evaluate=False), sp.Pow(w * y, -m, evaluate=False), evaluate=False),
        r"\left(\frac{a}{W}\right)^{m}",
    ),
    (y / (1 - (a / w) ** 2), r"\frac{Y}{1 - (a/W)^{2}}"),
    (y / (m + 1 / (1 - nu)), r"\frac{Y}{m + 1/(1 - \nu)}"),
    (rate / w, r"\frac{1}{W}\, \frac{da}{dN}"),
    (1 / (5 * a**5), r"\frac{1}{5 a^{5}}"),
    (sp.sqrt(6) / 3, r"\sqrt{\frac{2}{3}}"),
    (sp.log(a, 10), r"\log_{10}(a)"),
    (sp.Max(0, k), r"\max(K_I, 0)"),
    (positive("enclosed", "(a/c)") ** 2, "(a/c)^{2}"),
    (positive("barred", r"\bar\sigma_\infty") ** 2, r"\bar\sigma_\infty^{2}"),
    ((damage < nu) & (damage >= k), r"K_I \leq D < \nu"),
    (
        y * sp.Piecewise((a, k < 0), (w, True)),
        r"\begin{cases} Y a & \text{if}\; K_I < 0 \\ Y W & \text{otherwise} \end{cases}",
    ),
    (sp.Max(w, k), r"\max(K_I, W)"),
    (sp.Integral(a**m, (a, 0, w)), r"\int_{0}^{W} a^{m} \, da"),
    (sp.Derivative(sigma, a), r"\frac{d\sigma}{da}"),
    (sp.Limit(a**m, m, 2, "+-"), r"\lim_{m \to 2} a^{m}"),
    ((m > 2) | (a <= w), r"a \leq W \;\text{or}\; m > 2"),
    (
        sp.Piecewise((a, k < 0), (0, True)),
        r"\begin{cases} a & \text{if}\; K_I < 0 \\ 0 & \text{otherwise} \end{cases}",
    ),
]


@pytest.mark.parametrize(("expression", "expected"), AS_AN_AUTHOR_WOULD, ids=str)
def test_latex_reads_as_an_author_would_write_it(expression, expected):
    assert latex(expression) == expected


def test_values_stand_unevaluated_in_place_of_their_symbols():
    values = {y: 1.211, sigma: 45, a: "0.004", k: -3, w: sp.Rational(1, 3)}
    assert latex(y * sigma * sp.sqrt(sp.pi * a), values) == r"1.211 \cdot 45 \sqrt{\pi \cdot 0.004}"
    assert latex(sigma - k, values) == "45 - (-3)"
    assert latex(k**2 + 2 * w, values) == r"(-3)^{2} + 2 \cdot \frac{1}{3}"
    assert latex(a**2, {a: 2.5e-7}) == r"\left(2.5 \times 10^{-7}\right)^{2}"


def test_text_has_the_order_of_the_latex():
    statement = sp.Eq(cracked, sigma_cr * (1 - damage) ** (1 / (alpha + 1)))
    assert text(statement) == "cracked = sigma_cr*(1 - damage)**(1/(alpha + 1))"
    assert text(exact(1.65e-8) * y * sp.sqrt(sp.pi * a)) == "1.65e-8*y*sqrt(pi*a)"


def test_the_hash_seed_changes_nothing():
    script = (
        f"import runpy; cases = runpy.run_path({__file__!r})\n"
        "for expression, expected in cases['AS_AN_AUTHOR_WOULD']:\n"
        "    assert cases['latex'](expression) == expected"
    )
    run = subprocess.run([sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": "7"})
    assert run.returncode == 0


POINT = {
    each: sp.Rational(value)
    for each, value in {sigma: "7/3", k: "-5/7", delta_k: "11/13", damage: "2/11", m: "5/3"}.items()
}
READER = LatexReader(list(POINT))
NUMBERS = st.sampled_from(["1", "2", "6", "-1", "1/2", "-3/4", "10/11", "0.886"]).map(sp.Rational)
EXPONENTS = st.sampled_from([2, -2, 3, sp.S.Half, -sp.S.Half, sp.Rational(3, 2), m, -m, m / 2 + 1])


def combined(parts):
    return st.one_of(
        st.builds(lambda p, q, r: p * q - r, parts, parts, parts),
        st.builds(lambda p, q, r: p / (q + r), parts, parts, parts),
        st.builds(lambda p, q, power: (p / q) ** power, parts, parts, EXPONENTS),
        st.builds(lambda p, q, power: p**power * q**power, parts, parts, EXPONENTS),
        st.builds(lambda p, q, r: (p - 1) * (q - 1) * r, parts, parts, parts),
        st.builds(lambda p, q: p * sp.sqrt(q), parts, parts),
    )


LEAVES = st.sampled_from([*POINT, sp.pi]) | NUMBERS
EXPRESSIONS = combined(st.recursive(LEAVES, combined, max_leaves=4))


def read_latex(printed):
    return bare(READER.read(f"{printed} = 0").comparisons[0].statement.lhs)


@settings(max_examples=120, derandomize=True, deadline=None, database=None)
@given(EXPRESSIONS)
def test_no_rearrangement_or_line_break_changes_the_value(expression):
    parts = (part.xreplace(POINT).evalf(5) for part in expression.atoms(sp.Pow))
    assume(not expression.has(sp.I, sp.nan, sp.zoo, sp.oo) and all(each.is_real for each in parts))
    value = expression.xreplace(POINT).evalf(40)
    broken = " ".join(each.latex.removeprefix("{}") for each in pieces(latex(expression), 2))
    names = {each.name: each for each in POINT}
    for read_back in (
        read_latex(latex(expression)),
        read_latex(latex(expression, POINT)),
        read_latex(broken),
        sp.sympify(text(expression), names, rational=True),
    ):
        assert abs(read_back.xreplace(POINT).evalf(40) - value) <= 1e-30 * (1 + abs(value))


def test_a_wide_root_and_fraction_are_opened_into_narrow_pieces():
    series = sum(exact(1.25 * power) * (a / w) ** power for power in range(1, 9))
    equation = latex(sp.Eq(y, sp.sqrt(series) / (2 + series)))
    assert width(equation) > 40
    assert max(width(each.latex) for each in pieces(equation, 18)) < 18


def test_cases_side_by_side_and_nested_are_each_kept_whole():
    inner = sp.Piecewise((a, k < 0), (w, True))
    outer = sp.Piecewise((inner + 1, m > 2), (0, True))
    cut = [each.latex for each in pieces(latex(inner + outer), 100)]
    assert sorted((each.count("begin"), each.count("end")) for each in cut) == [(1, 1), (2, 2)]


SCRAPS = [*"{}()[]^_&+= a\\", r"\left(", r"\right]", r"\frac", r"\sqrt", r"\begin{x}", r"\end{y}"]


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from(SCRAPS), max_size=14).map("".join))
def test_a_users_unbalanced_latex_is_passed_on_for_tex_to_judge(scraps):
    cut = pieces(scraps, 1)
    assert "".join(each.latex for each in cut).count("=") == scraps.count("=")
