"""A false claim never passes `check`, and the true ones that a referee would type do."""

import json

import pytest

SYMBOLS = r"""
[symbols]
x = {}
y = {}
z = {}
a = { range = "(0, inf)" }
b = { range = "(0, inf)" }
m = { range = "(0, inf)" }
t = { range = "[0, 1]" }
u = { range = "(0, 1)" }
h = { range = "(1e-31, 1e-30)" }
'\theta' = { range = "(-pi, pi)" }
'\sigma' = { unit = "MPa", range = "(0, inf)" }
K = { unit = "MPa*m^0.5", range = "(0, inf)" }
l = { unit = "m", range = "(0, inf)" }
"""

# One claim a line, after its givens, if any. ⊢ ends each given.
REFUTED = {
    "slightly off": r"""
        (x+y)^2 = x^2 + 2xy + y^2 + 10^{-9}
        \sin^2 x + \cos^2 x = 1 + 10^{-60}
        \arctan a + \arctan(1/a) = \frac{\pi}{2} (1 + 10^{-90})
        \pi = 3.14159265358979323846264338327950288419716939937510582097494459
        e^{\pi\sqrt{163}} = 262537412640768744
        \tanh(a + 200) = 1
    """,
    "tiny values": r"""
        h^2 = 2 h^2
        h = \sin h
        e^{-a - 900} = 0
        4 \times 10^{-30} \approx 6 \times 10^{-30}
    """,
    "negative values": r"""
        \sqrt{x^2} = x
        (\sqrt{x})^2 = x
        x = e^{\ln x}
        \ln(x^2) = 2\ln x
        \sqrt{x}\sqrt{y} = \sqrt{xy}
        \sqrt{1 - \cos^2\theta} = \sin\theta
        \sqrt{-1} \cdot \sqrt{-1} = -1
    """,
    "the last ten-thousandth": r"""
        |t - 0.9999| = 0.9999 - t
        \sqrt{t^2 - 1.9998 t + 0.99980001} = 0.9999 - t
        \arcsin(\sin(1.5709 t)) = 1.5709 t
        u \le 0.999999999999
    """,
    "a narrow window": r"""
        |(t - 0.4137)(t - 0.4138)| = (t - 0.4137)(t - 0.4138)
        e^{-10^{8} (t - 0.3712)^2} < 0.5
        (\cos t - t)^2 > 10^{-14}
        (t - 0.31)^2 + (u - 0.77)^2 > 10^{-10}
    """,
    "one point": r"""
        t^2 - 0.74 t + 0.1369 > 0
        x \ne 3.7
        a + 1/a > 2
        e^x > 1 + x
        t < 1
    """,
    "far away": r"""
        a < 10^{100}
        a^{0.01} > \ln a
    """,
    "another branch": r"""
        y^2 = a ⊢ y = \sqrt{a}
        xy = xz ⊢ y = z
        (x-1)(x-2)(x-1000) = 0 ⊢ x < 3
        \sin x = 0.5 ⊢ \cos x > 0
        x^5 - 5x + 1 = 0 ⊢ x > 0
        e^x = 3x ⊢ x < 1
        x + y = 3 ⊢ xy = 2 ⊢ x = 2
    """,
    "calculus": r"""
        \int_0^1 x^2 dx = 0.333333333333
        \int_0^y |x| dx = y^2/2
        \frac{d}{dx} \ln x = 1/x
        y = x^3 ⊢ dy/dx > 0
        y = x^3 ⊢ x = 2 ⊢ dy/dx = 0
    """,
    "rounding": r"""
        \pi \approx 3.16
        \pi \approx 3.1400
        t \approx 0.5
    """,
    "dimensions": r"""
        \sigma + l = l + \sigma
    """,
}
# No exact counterexample may be within reach, so these may be undecided.
NOT_PASSED = r"""
    (x^2 - 2)^2 > 0
    (\cos t - t)^2 > 0
    \cos x \ne x
    x^2 + y^2 = 1 ⊢ xy < 0.5
    \ln a < 1000
    (\cos x - x)^2 (e^x + x) = 0 ⊢ x < 0
    x = 1 ⊢ \frac{1}{x - 1} = 5
    \sqrt{-a} = \sqrt{-2a}
    \int_{-1}^{1} \frac{dx}{x^2} = -2
    \int_0^a \frac{dx}{\cos^2 x} = \tan a
    \int_0^a \frac{\sin x}{x} dx < 1.85
"""
CONTRADICTORY = r"""
    x = 1 ⊢ x = 2 ⊢ x = 3
    a = -1 ⊢ a = 5
    x^2 = -1 ⊢ x = 5
    x = y + 10^{-70} ⊢ y = x ⊢ x = 5
    x > y ⊢ y > z ⊢ z > x ⊢ x = 0
"""
TRUE = r"""
    K = \sigma \sqrt{\pi l} ⊢ \frac{dK}{dl} = \frac{K}{2l}
    \sigma = 45 ⊢ l = 0,004 ⊢ K = 1.211 \sigma \sqrt{\pi l} ⊢ K \approx 6.109
    y^2 = a ⊢ y > 0 ⊢ y = \sqrt{a}
    x^2 + y^2 = 0 ⊢ x = 0
    x + y = 3 ⊢ xy = 2 ⊢ x^2 + y^2 = 5
    x = \cos x ⊢ x \approx 0.739
    x > 1000000 ⊢ x < 1000000.001 ⊢ x \approx 1000000.00
    x \approx 0.30 ⊢ 0.28 < x < 0.32
    y = b a^m ⊢ a \ne 1 ⊢ m = \frac{\ln(y/b)}{\ln a}
    \cos\frac{\theta}{2} = \sqrt{\frac{1 + \cos\theta}{2}}
    \sqrt{ab} \le \frac{a+b}{2}
    |x + y| \le |x| + |y|
    (1 - u)^{m + 1} < 1 - u^{m + 1}
    \frac{x^2 - 1}{x - 1} = x + 1
    \sqrt[3]{x^3} = x
    x \ge 0 ⊢ (\sqrt{x})^2 = x
    1.1 \approx 1.2
    \int_a^b \frac{dx}{x} = \ln\frac{b}{a}
    \int_0^a \frac{dx}{\sqrt{a^2 - x^2}} = \frac{\pi}{2}
"""


@pytest.fixture
def verdicts(run_check):
    """The verdict on each line, and the exit code."""

    def run(lines):
        text = SYMBOLS
        for line in lines.strip().splitlines():
            *given, claim = line.split("⊢")
            fields = {"id": line.strip(), "given": given, "claim": claim}
            text += "[[claims]]\n" + "".join(f"{k} = {json.dumps(v)}\n" for k, v in fields.items())
        result = run_check(text, "--json")
        records = json.loads(result.stdout)["claims"]
        assert not [each["detail"] for each in records if "failed with" in each["detail"]]
        return {each["id"]: each["verdict"] for each in records}, result.exit_code

    return run


def others(found, *allowed):
    return {line: verdict for line, verdict in found.items() if verdict not in allowed}


@pytest.mark.parametrize("fault", REFUTED)
def test_a_false_claim_is_refuted(verdicts, fault):
    found, exit_code = verdicts(REFUTED[fault])
    assert (others(found, "refuted"), exit_code) == ({}, 1)


def test_a_false_claim_that_is_hard_to_refute_does_not_pass(verdicts):
    found, exit_code = verdicts(NOT_PASSED)
    assert (others(found, "refuted", "undecided"), exit_code) == ({}, 1)


def test_nothing_follows_from_a_contradiction(verdicts):
    found, exit_code = verdicts(CONTRADICTORY)
    assert (others(found, "undecided"), exit_code) == ({}, 2)


def test_a_true_claim_holds(verdicts):
    found, exit_code = verdicts(TRUE)
    assert (others(found, "proved", "numeric"), exit_code) == ({}, 0)
