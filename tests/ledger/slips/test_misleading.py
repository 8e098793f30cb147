"""Slips that would mislead are not offered, and a missing condition is named."""

import json

import pytest

SYMBOLS = "[symbols]\nx = {}\ny = {}\np = {}\n" + "".join(
    f'{name} = {{ range = "(0, inf)" }}\n' for name in "abcmrAY"
)
SYMBOLS += 'n = { range = "(0, 0.5)" }\ns = { unit = "m" }\n'
POWERS = r"y = 0.55 - 0.72 (c/A)^{0.75} + 0.14 (c/A)^{1.5}"


@pytest.fixture
def slips(checked):
    def found(*lines):
        *given, claim = lines
        record = checked(
            f"{SYMBOLS}[[claims]]\ngiven = {json.dumps(given)}\nclaim = {json.dumps(claim)}"
        )
        assert record["verdict"] == "refuted"
        return record["slips"]

    return found


@pytest.mark.parametrize(
    "lines",
    [
        [r"0.333333 = \frac{1}{3}"],
        [r"(a/b)^{(m + 1)/2} = (a/b)^{m + 1}"],
        [r"\arccos(\cos x) = x"],
        ["a^2 - b + 1 > 0"],
        ["x > 1000", r"\tanh x = 1"],
        ["x^2 > x"],
        [r"y = e^{-a x} \sin(b x)", r"\frac{d^2y}{dx^2} + 2a \frac{dy}{dx} + b^2 y = 0"],
        ["y = a + b", r"\sin(y + a) = \sin y \cos a - \cos y \sin a"],
        [r"y = b \sqrt{\pi a}", r"y = Y b \sqrt{\pi a}"],
        ["A = 3.141 r^2", r"A = \pi r^2"],
        [r"\int_0^a \sqrt{x} dx = \frac{a^2}{2} + \sin b"],
        [r"\frac{d}{dx} (x^3 + \sin x) = 3 x^2 + e^{\tan x}"],
    ],
    ids=" so ".join,
)
def test_offers_nothing_rather_than_mislead(slips, lines):
    assert slips(*lines) == []


@pytest.mark.parametrize(
    ("lines", "description"),
    [
        ([r"\sqrt{x^2} = x"], "it holds if x >= 0"),
        ([r"\sqrt{\frac{x}{y}} = \frac{\sqrt{x}}{\sqrt{y}}"], " > 0"),
        ([r"\arctan a + \arctan b = \arctan\frac{a + b}{1 - a b}"], "it holds if a*b < 1"),
        (["y^2 = a", r"y = \sqrt{a}"], "it holds if y >= 0"),
        (["y = x^3", r"y \ge 0"], "it holds if x >= 0"),
        ([r"\int_0^1 x^p dx = \frac{1}{p + 1}"], "it holds if p > -1"),
        (
            ["-1 < p < 1.01", r"\int_0^{\pi/2} \tan^p x \, dx = \frac{\pi}{2\cos(\pi p/2)}"],
            "it holds if p < 1",
        ),
        (["a = b^2 (1 - n^2)", r"b = \sqrt{a (1 - n^2)}"], "divide by sqrt(1 - n**2) instead of"),
        (["a = b^2 (1 - n^2)", r"b = \sqrt{\frac{a}{(1 - n)^2}}"], "2 applies to n alone"),
        ([r"y = \pi^2 a r^2/b^2", r"y = \frac{\pi a}{(b/r)^2}"], "square pi"),
        (["c^2 = a^2 + 3b^2", r"c = \sqrt{a^2 + (3b)^2}"], "square b without its factor 3"),
        (["c = a b^m", r"\lg c = \lg a + m \ln b"], "write lg b for ln b"),
        (["c = a b^m", r"\ln c = \ln a + m \lg b"], "write ln b for lg b"),
        (["y = a/b - 1", "y = a/b + 1"], "change the sign of 1 in (1 + a/b)"),
        (
            [r"s = 5\,\mathrm{mm}", r"100 \sqrt{\pi s} \approx 396.3"],
            "take (5 mm) as 5, and not as (0.005 m)",
        ),
        ([r"y = b \sqrt{\pi a}", r"y = c \sqrt{\pi a}"], "write b for c"),
        (["a b = c r", "a/c = b/r"], "invert b/r"),
        ([r"A = \pi r^2", "A = 3.14 r^2"], "write pi for the rounded 3.14"),
        ([r"y = \sqrt{\pi a}", r"y = \sqrt{3.14 a}"], "write pi for the rounded 3.14"),
        ([r"y = \sqrt{\pi a}", r"y = 1.77 \sqrt{a}"], "write sqrt(pi) for the rounded 1.77"),
        ([r"\pi \approx 3.441"], "write 3.142 for the printed 3.441"),
        (["y = 1 + 0.14 r^{1.5}", r"y = 1 + 0.14 r \cdot 1.5"], "raise r to 3/2 instead of"),
        ([r"y = 1 + 0.14 r \cdot 1.5", "y = 1 + 0.14 r^{1.5}"], "multiply r by 3/2 instead of"),
        (["y = b/r^{1.5}", r"y = \frac{b}{r \cdot 1.5}"], "raise r to 3/2 instead of"),
        (["y = (1 + a)^{1.5}", r"y = (1 + a) \cdot 1.5"], "raise (1 + a) to 3/2 instead of"),
        (["y = c a^m", "y = c a m"], "raise a to m instead of"),
        ([POWERS, POWERS.replace("^", r" \cdot ")], "raise c/A to 3/4 and 3/2 instead of"),
        (["y = a^{1.5} + b^{2.5}", r"y = a \cdot 1.5 + b \cdot 2.5"], ", and raise"),
    ],
)
def test_names_one_slip(slips, lines, description):
    (slip,) = slips(*lines)
    assert description in slip["description"]


@pytest.mark.parametrize(
    ("lines", "repaired"),
    [
        (["y = x^3", r"\frac{dy}{dx} = 2 x^2"], "= 3*x**2"),
        (["y = x^3", r"2 x^2 = \frac{dy}{dx}"], "3*x**2 ="),
        ([r"\int_0^a x^2 dx = \frac{a^3}{2}"], "= a**3/3"),
        ([r"\int_0^a x dx = a^2"], "= a**2/2"),
        ([r"\lim_{x \to -\infty} \tanh x = 1"], "limit(tanh(x), x -> -inf) = -1"),
    ],
)
def test_edits_the_result_and_not_the_operator(slips, lines, repaired):
    (slip,) = slips(*lines)
    assert repaired in slip["repaired"]["text"]


def test_a_repair_keeps_its_double_signs(slips):
    (slip,) = slips(r"\cos(x \pm y) = \cos x \cos y \pm \sin x \sin y")
    assert slip["repaired"] == {
        "text": "cos(x ± y) = cos(x)*cos(y) ∓ sin(x)*sin(y)",
        "latex": r"\cos(x \pm y) = \cos x \cos y \mp \sin x \sin y",
    }


def test_a_missing_condition_leaves_the_claim_as_typed(slips):
    (slip,) = slips(r"(\sqrt{x})^2 = x")
    assert slip["description"] == "it holds if x >= 0"
    assert "sqrt(x)" in slip["repaired"]["text"]
