"""Signs, cases, degrees, typed units and ≈ get the verdict that a reader expects, or a refusal."""
# ruff: noqa: E501

import json

import pytest

SYMBOLS = r"""
[symbols]
x = {}
y = {}
b = {}
c = {}
M = {}
P = {}
n_1 = { range = "(0, inf)" }
n_2 = { range = "(0, inf)" }
r = { range = "(0, inf)" }
'f(x)' = {}
'U(x,f)' = {}
'Y(n_1/r)' = {}
'g(\theta)' = {}
'\theta' = { unit = "deg", range = "(0, 90)" }
'\phi' = { range = "(-pi, 0)" }
'\sigma' = { unit = "MPa", range = "(0, inf)" }
K = { unit = "MPa*m^0.5" }
a = { unit = "m", range = "(0, inf)" }
w = { unit = "mm", range = "(0, inf)" }
'\omega' = { unit = "rad/s" }
'\varepsilon' = { unit = "%" }
"""

# The verdict, the givens and the claim, each ended by ⊢.
TABLES = {
    "signs": r"""
        holds ⊢ x^2 = 4 ⊢ x = \pm 2
        refuted ⊢ x^2 = 4 ⊢ x = \pm 3
        holds ⊢ x = \pm 2 ⊢ x^2 = 4
        refuted ⊢ x = \pm 2 ⊢ x = 2
        holds ⊢ x = \pm 2 ⊢ x^3 = \pm 8
        holds ⊢ x^2 + b x + c = 0 ⊢ x = \frac{-b \pm \sqrt{b^2 - 4c}}{2}
        refuted ⊢ x^2 + b x + c = 0 ⊢ x = \frac{b \pm \sqrt{b^2 - 4c}}{2}
        holds ⊢ \cos(x \pm y) = \cos x \cos y \mp \sin x \sin y
        refuted ⊢ \cos(x \pm y) = \cos x \cos y \pm \sin x \sin y
        refuted ⊢ x^2 = |y| ⊢ x = \pm\sqrt{y}
        holds ⊢ r^2 = 1 + y ⊢ r = \sqrt{1 \pm y}
        holds ⊢ x^2 = 2 ⊢ x \approx \pm 1.41
        refuted ⊢ x^2 = 2 ⊢ x \approx \pm 1.51
    """,
    "two conventions": r"""
        holds ⊢ |x| = \begin{cases} x & x \ge 0 \\ -x & x \le 0 \end{cases}
        refuted ⊢ |x| = \begin{cases} -x & x \ge 0 \\ x & x < 0 \end{cases}
        undecided ⊢ |x| = \begin{cases} x & x \ge 0 \\ -x & x < 1 \end{cases}
        holds ⊢ \operatorname{arccot} r = \arctan\frac{1}{r}
        undecided ⊢ \operatorname{arccot} x + \arctan x = \frac{\pi}{2}
    """,
    "degrees": r"""
        holds ⊢ \theta = 60^\circ ⊢ \cos\theta = 0.5
        holds ⊢ \theta = 60 ⊢ \cos\theta = 0.5
        holds ⊢ \theta = \pi/3 ⊢ \theta = 60
        holds ⊢ \theta = 60 ⊢ \cos\frac{\pi\theta}{180} = 0.5
        holds ⊢ \cos\theta > 0
        refuted ⊢ \cos 2\theta > 0
        holds ⊢ \sin(90^\circ - \theta) = \cos\theta
        holds ⊢ \theta = \arctan 2 ⊢ \theta \approx 63.4^\circ
        holds ⊢ \theta = \frac{180}{\pi}\arctan 2 ⊢ \theta \approx 63.4
        holds ⊢ \cos\phi = \frac{1}{3} ⊢ \phi \approx -70.5^\circ
        refuted ⊢ \cos\phi = \frac{1}{3} ⊢ \phi \approx -70.7^\circ
        holds ⊢ g(\theta) = \cos\theta ⊢ g(60^\circ) = g(60) = g(\pi/3) = 0.5
        holds ⊢ \theta = 30 ⊢ \theta \approx 0.524\,\mathrm{rad}
        holds ⊢ \arctan r = \pi\theta/180 ⊢ \tan\theta = r
        degrees or radians ⊢ \sin(90 - \theta) = \cos\theta
        differ in size ⊢ x = \theta ⊢ \cos x = \cos\theta
        in rad ⊢ \frac{d}{d\theta} \sin\theta = \cos\theta
    """,
    "units": r"""
        holds ⊢ \sigma = 72~\rm{MPa} ⊢ \sigma = 72
        holds ⊢ a = 5\,\mathrm{mm} ⊢ a = 0.005
        holds ⊢ \sigma = 0.1\,\text{GPa} ⊢ \sigma = 100\,\mathrm{N/mm^2}
        holds ⊢ a = 5\,\mathrm{mm} ⊢ K = 72\,\mathrm{MPa} \sqrt{\pi a} ⊢ K \approx 9.02\ \text{MPa}\sqrt{\text{m}}
        holds ⊢ a = 0.00504 ⊢ a \approx 5.0\,\mathrm{mm}
        refuted ⊢ a = 0.0052 ⊢ a \approx 5.0\,\mathrm{mm}
        refuted ⊢ \sigma = 5 ⊢ \sigma \approx 5.0\,\mathrm{mm}
        holds ⊢ 1\,\mathrm{in} + 1\,\mathrm{mm} = 2.64\,\mathrm{cm}
        holds ⊢ \varepsilon = 5\% ⊢ \varepsilon = 5
        with their units ⊢ x = 5\,\mathrm{mm} ⊢ x = 5
        one system ⊢ a + w > 5\,\mathrm{cm}
        its unit too ⊢ 1\,\mathrm{mm} + 1\,\mathrm{m} = 1.001
        give this number in rad/s ⊢ \omega = 5\,\mathrm{Hz} ⊢ \omega = 5
    """,
    "nearness": r"""
        holds ⊢ 3.14 \approx \pi
        refuted ⊢ 3.16 \approx \pi
        holds ⊢ \sqrt{\pi r} \approx 1.77 \sqrt{r}
        undecided ⊢ \sin x \approx x
        cannot be given ⊢ y \approx 2x ⊢ y = 2x
    """,
    "calculus": r"""
        holds ⊢ \sum_{i=1}^2 n_i = 1 ⊢ n_2 < 1
        holds ⊢ f(x) = x^3 ⊢ f'(2) = 12
        holds ⊢ \int_0^1 f'(x) \, dx = f(1) - f(0)
        holds ⊢ \int 2x \, dx = x^2 + C
        holds ⊢ y = x^2 ⊢ dy = 2x \, dx
        holds ⊢ \left[|r|\right]_{-1}^{1} = 0
        holds ⊢ \lim_{x \to 0} x^{-2} = \infty
        refuted ⊢ \lim_{x \to 0^-} x^{-1} = \infty
        widen that range ⊢ y = |r| ⊢ \int_{-1}^1 y \, dr = 1
        holds ⊢ y = r^2 + b ⊢ \int_{-1}^1 y \, dr = \frac{2}{3} + 2b
        refuted ⊢ \left[x^2\right]_1^2 = 4
    """,
    "with respect to what": r"""
        holds ⊢ y = r Y(n_1/r) ⊢ \frac{dy}{dr} = Y - \frac{n_1}{r} Y'(n_1/r)
        refuted ⊢ \frac{dY}{dn_1} = Y'(n_1/r)
        holds ⊢ Y = (n_1/r)^3 ⊢ Y''(0.5) = 3
        holds ⊢ \frac{dU}{dx} = \frac{\partial U}{\partial x} + \frac{\partial U}{\partial f} f'
        refuted ⊢ \frac{dU}{dx} = \frac{\partial U}{\partial x}
        refuted ⊢ U = x f^2 ⊢ dU = f^2 \, dx
        holds ⊢ U = x f^2 ⊢ \frac{dU}{dx} = f^2 + 2 x f f'
        holds ⊢ y = n_1 r^b ⊢ \frac{\partial\ln y}{\partial\ln r} = b
        refuted ⊢ y = n_1 r^b ⊢ \left(\frac{\partial\ln y}{\partial\ln r}\right)_b = b/r
        holds ⊢ P = x y^3 ⊢ \left(\frac{\partial^2}{\partial x^2} + \frac{\partial^2}{\partial y^2}\right) P = 6xy
    """,
}


@pytest.mark.parametrize("table", TABLES)
def test_gives_the_expected_verdict_or_refusal(run_check, table):
    text, expected = SYMBOLS, {}
    for line in map(str.strip, TABLES[table].strip().splitlines()):
        expected[line], *given, claim = map(str.strip, line.split("⊢"))
        fields = {"id": line, "given": given, "claim": claim}
        text += "[[claims]]\n" + "".join(f"{k} = {json.dumps(v)}\n" for k, v in fields.items())
    printed = json.loads(run_check(text, "--json").stdout)
    found = {each["id"]: each["message"] for each in printed["errors"]}
    for each in printed["claims"]:
        verdict = "holds" if each["verdict"] in ("proved", "numeric") else each["verdict"]
        found[each["id"]] = f"{verdict}: {each['detail']}"
    assert not {line: found[line] for line in expected if expected[line] not in found[line]}
