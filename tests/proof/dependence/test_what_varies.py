"""Derivatives and integrals follow the givens, and an ambiguous one gets no verdict."""

# ruff: noqa: E501
import pytest

from helpers.judging import is_as_expected, outcome_of, rows

POSITIVE = r"a a_0 W E F A C k L r s K_c P \sigma \gamma m N Y(a) g(a/W) T V n R p"
REAL = r"x y z t u v w c q K U G \varepsilon \delta \theta f(x) h(x,t)"

TIES = r"""
    proved    y = x^2 ⊢ \frac{dy}{dx} = 2x
    refuted   y = x^2 ⊢ \frac{dy}{dx} = 0
    proved    y = x^2 ⊢ x = 3 ⊢ \frac{dy}{dx} = 6
    proved    x^2 = y ⊢ \frac{dy}{dx} = 2x
    proved    y = a^2 ⊢ \frac{da}{dy} = \frac{1}{2a}
    proved    x^2 + y^2 = r^2 ⊢ \frac{dy}{dx} = -\frac{x}{y}
    refuted   x^2 + y^2 = r^2 ⊢ \frac{dy}{dx} = \frac{x}{y}
    proved    x^2 + y^2 = r^2 ⊢ \frac{d^2y}{dx^2} = -\frac{r^2}{y^3}
    proved    p V = n R T ⊢ \frac{dp}{dV} = -\frac{p}{V}
    proved    x = t^3 + t ⊢ y = t^2 ⊢ \frac{dy}{dx} = \frac{2t}{3t^2+1}
    proved    K = \sigma\sqrt{\pi a} ⊢ \frac{d\sigma}{da} = -\frac{\sigma}{2a}
    proved    K = \sigma\sqrt{\pi a} ⊢ K = K_c ⊢ \frac{dK}{da} = \frac{K_c}{2a}
    proved    K = \sigma\sqrt{\pi a} ⊢ \sigma = K/\sqrt{\pi a} ⊢ \frac{dK}{da} = \frac{K}{2a}
    refuted   K = \sigma\sqrt{\pi a} ⊢ G = K^2/E ⊢ \int_0^a K da = K a
    proved    s = 0.5 ⊢ s = a/W ⊢ K = a \cdot (1 + s^2) ⊢ \frac{dK}{da} = 1.75
    proved    U = 4\gamma a - \pi\sigma^2 a^2/E ⊢ \frac{dU}{da} = 0 ⊢ a = \frac{2\gamma E}{\pi\sigma^2}
    proved    \sigma = F/A ⊢ \varepsilon = F/(E A) ⊢ \int_0^\varepsilon \sigma d\varepsilon = \sigma\varepsilon/2
    refuted   \sigma = F/A ⊢ \varepsilon = F/(E A) ⊢ \int_0^\varepsilon \sigma d\varepsilon = \sigma\varepsilon
    proved    E\varepsilon = \sigma ⊢ \int_0^\varepsilon \sigma d\varepsilon = \sigma\varepsilon/2
    proved    y = P x ⊢ U = \int_0^L y^2 dx ⊢ \frac{\partial U}{\partial P} = 2 P L^3/3
    refuted   y = P x ⊢ U = \int_0^L y^2 dx ⊢ \frac{\partial U}{\partial P} = P L^3/3
    proved    \int_0^L q dx = q L
    proved    y = \sin(x)/x ⊢ \lim_{x \to 0} y = 1
    undecided E = \sigma/\varepsilon ⊢ \int_0^\varepsilon \sigma d\varepsilon = \sigma\varepsilon
    undecided y = x^2 \cdot (3L - x) ⊢ x = L ⊢ \frac{dy}{dx} = 6L^2
    undecided y = u + v ⊢ x = u v ⊢ \frac{dy}{dx} = 1/v
    undecided x = r\cos\theta ⊢ y = r\sin\theta ⊢ \frac{\partial r}{\partial x} = \cos\theta
    undecided U = k a^3 P^2/2 ⊢ \delta = k a^3 P ⊢ \frac{dU}{da} = -\frac{3 k a^2 P^2}{2}
    undecided \frac{d}{dx}(\sigma A) = 0
    undecided \frac{dc}{dx} = 0
    holds     y = \cos^2\frac{s}{2} \sin\frac{s}{2} ⊢ \frac{dy}{ds} = 0 ⊢ s < \pi ⊢ s \approx 70.5^\circ
    proved    p V = 9 ⊢ \frac{d}{dV}(p V) = 0
    proved    \varepsilon = s/E + (s/k)^m ⊢ \int_0^\varepsilon s d\varepsilon = \frac{s^2}{2E} + \frac{m s (s/k)^m}{m+1}
    refuted   \varepsilon = s/E + (s/k)^m ⊢ \int_0^\varepsilon s d\varepsilon = \frac{s^2}{2E} + \frac{s (s/k)^m}{m+1}
    proved    \int_0^L (R x - q x^2/2) x dx = 0 ⊢ R = 3 q L/8
    undecided y = c x + q ⊢ \frac{dy}{dx} + y = x ⊢ c = 1
"""
PARTIALS = r"""
    proved    u = x^2 y^3 ⊢ \frac{\partial^2 u}{\partial x \partial y} = 6 x y^2
    proved    u = x^2 ⊢ \frac{\partial u}{\partial y} = 0
    proved    \frac{\partial^2 u}{\partial x \partial y} = \frac{\partial^2 u}{\partial y \partial x}
    proved    x = r\cos\theta ⊢ y = r\sin\theta ⊢ \left(\frac{\partial r}{\partial x}\right)_y = \cos\theta
    proved    x = r\cos\theta ⊢ y = r\sin\theta ⊢ u = r^2 ⊢ \frac{\partial u}{\partial x} + \frac{\partial u}{\partial y} = 2x + 2y
    proved    u = x t ⊢ x = t^2 ⊢ \frac{du}{dt} = \frac{\partial u}{\partial x}\cdot\frac{dx}{dt} + \frac{\partial u}{\partial t}
    undecided y = x z ⊢ z = x ⊢ \frac{\partial y}{\partial x} = z
    proved    y = x^2 ⊢ dy = 2x\,dx
    refuted   y = x^2 ⊢ dy = x\,dx
    proved    \sigma = E\varepsilon ⊢ d\varepsilon = \frac{d\sigma}{E}
    proved    z = x y ⊢ dz = y\,dx + x\,dy
    refuted   z = x y ⊢ dz = y\,dx - x\,dy
    proved    F = \sigma A ⊢ dF = 0 ⊢ \frac{d\sigma}{\sigma} = -\frac{dA}{A}
    proved    p = R T/V ⊢ \frac{\partial p}{\partial V} \cdot \frac{\partial V}{\partial T} \cdot \frac{\partial T}{\partial p} = -1
    proved    d(u v) = u\,dv + v\,du
    proved    x^2 + y^2 = 1 ⊢ x\,dx + y\,dy = 0
    proved    dU = P\,d\delta - G\,da ⊢ \left(\frac{\partial U}{\partial a}\right)_\delta = -G
    proved    d\sigma = E\,d\varepsilon ⊢ \frac{d\sigma}{d\varepsilon} = E
"""
STATES = r"""
    refuted   (\frac{\partial U}{\partial T})_p = (\frac{\partial U}{\partial T})_V
    refuted   p V = R T ⊢ (\frac{\partial U}{\partial T})_p = (\frac{\partial U}{\partial T})_V
    proved    (\frac{\partial p}{\partial V})_T (\frac{\partial V}{\partial T})_p (\frac{\partial T}{\partial p})_V = -1
    refuted   (\frac{\partial p}{\partial V})_T (\frac{\partial V}{\partial T})_p (\frac{\partial T}{\partial p})_V = 0
    refuted   G = U + p V ⊢ (\frac{\partial G}{\partial T})_p = (\frac{\partial U}{\partial T})_V + p (\frac{\partial V}{\partial T})_p
    proved    dU = T\,ds - p\,dV ⊢ (\frac{\partial s}{\partial V})_T = (\frac{\partial p}{\partial T})_V
    undecided p V = R T ⊢ U = C \ln T + R \ln V ⊢ (\frac{\partial U}{\partial T})_p - (\frac{\partial U}{\partial T})_V = R/T
    undecided dU = P\,d\delta - G\,da ⊢ (\frac{\partial U}{\partial a})_P = -G
    undecided U = P\delta/2 ⊢ \delta = C P ⊢ (\frac{\partial U}{\partial a})_P = (\frac{\partial U}{\partial a})_\delta
    proved    \frac{dU}{da} = \frac{\partial U}{\partial P} \cdot \frac{dP}{da} + \frac{\partial U}{\partial a}
    refuted   \frac{dU}{da} = \frac{\partial U}{\partial P} \cdot \frac{dP}{da} + 5 \frac{\partial U}{\partial a}
    proved    du = p\,dx ⊢ du = V\,dy ⊢ p\,dx = V\,dy
    refuted   du = p\,dx ⊢ du = V\,dy ⊢ p\,dx = 2V\,dy
    proved    k\,dT + p\,dV = 0 ⊢ p V = R T ⊢ \frac{dT}{T} = -\frac{R}{k} \cdot \frac{dV}{V}
    undecided C = p V^k ⊢ \frac{dp}{p} + k \frac{dV}{V} = 0
    undecided q = E f(x) + k f'(x) ⊢ f(0) = 0 ⊢ \lim_{x \to \infty} f(x) = q/E
    proved    F = \sigma A ⊢ A = k e^{-\varepsilon} ⊢ dF = 0 ⊢ \frac{d\sigma}{d\varepsilon} = \sigma
"""
FUNCTIONS = r"""
    refuted   K = Y(a)\sigma\sqrt{\pi a} ⊢ \frac{dK}{da} = \frac{K}{2a}
    proved    K = Y(a)\sigma\sqrt{\pi a} ⊢ \frac{dK}{da} = \frac{K}{2a} + Y'(a)\sigma\sqrt{\pi a}
    proved    K = Y(a)\sigma\sqrt{\pi a} ⊢ Y(a) = 1.12 ⊢ \frac{dK}{da} = \frac{K}{2a}
    refuted   K = Y(a)\sigma\sqrt{a} ⊢ \int_1^2 \frac{da}{C K^4} = \frac{1}{2 C Y(a)^4 \sigma^4}
    proved    K = Y(a)\sigma\sqrt{a} ⊢ \int_1^L \frac{da}{C K^m} = \frac{1}{C \sigma^m} \int_1^L \frac{da}{Y(a)^m a^{m/2}}
    proved    a \frac{\partial g(a/W)}{\partial a} + W \cdot \frac{\partial g(a/W)}{\partial W} = 0
    proved    f(x) = x^2 + c ⊢ f(2) - f(0) = 4
    refuted   f(x) = x^2 + c ⊢ f(u + v) = f(u) + f(v)
    proved    f(x) = f(0) e^x ⊢ f'(0) = f(0)
    proved    \int_0^L f'(x) dx = f(L) - f(0)
    refuted   \int_0^L f'(x) dx = f(L)
    proved    f(0) = 0 ⊢ \int_0^L f'(x) dx = f(L)
    proved    \frac{d}{dt}\int_0^t f(x) dx = f(t)
    proved    \int_0^a f(x) dx + \int_a^L f(x) dx = \int_0^L f(x) dx
    refuted   \int_0^L f(x) dx = L f(L)
    refuted   f(x) = \sqrt{x} ⊢ f(-a)^2 + a = 0
    undecided \int_0^x f(t) dt = x^2 ⊢ f(x) = 2x
    refuted   \int_0^1 h(x,t) dx = h(x,t)
    refuted   K = g(a/W) a ⊢ \frac{dK}{da} = g(a/W)
    undecided f'(x) > 0 ⊢ f(2) > f(1)
    undecided u = v ⊢ f(x) > x ⊢ f(u) > v
    proved    \frac{d}{dx}(u v) = u \frac{dv}{dx} + v \frac{du}{dx}
    proved    \frac{dy}{dx} = \frac{dy}{du} \cdot \frac{du}{dx}
    proved    y = x^3 ⊢ y'' = 6x
    proved    x = c t^2 ⊢ \ddot{x} = 2c
    proved    y = k u ⊢ y' = k u'
    proved    \sigma = E\varepsilon ⊢ \dot{\sigma} = E\dot{\varepsilon}
    undecided y = u v ⊢ y' = v
"""
DIFFERENTIAL_EQUATIONS = r"""
    proved    \frac{da}{dN} = C K^m ⊢ K = \sigma\sqrt{\pi a} ⊢ \frac{dN}{da} = \frac{1}{C K^m}
    refuted   \frac{da}{dN} = C K^m ⊢ K = \sigma\sqrt{\pi a} ⊢ \frac{dN}{da} = C K^m
    proved    \frac{da}{dN} = C K^2 ⊢ K = \sigma\sqrt{a} ⊢ \frac{d^2a}{dN^2} = C^2\sigma^4 a
    proved    \frac{da}{dN} = C a^2 ⊢ a = 3 ⊢ \frac{da}{dN} = 9C
    proved    v = \frac{dx}{dt} ⊢ v = 3t ⊢ \frac{d^2x}{dt^2} = 3
    proved    m\ddot{x} + k x = 0 ⊢ U = m\dot{x}^2 + k x^2 ⊢ \dot{U} = 0
    proved    \frac{dy}{dx} = z ⊢ y = x^2 ⊢ \int_0^1 z dx = 1
    proved    \frac{dy}{dx} + v = 0 ⊢ y = q x^2/2 ⊢ \frac{dv}{dx} = -q
    undecided \frac{dx}{dt} = v ⊢ \frac{d^2x}{dt^2} = 0
    proved    f'(x) = k ⊢ f(0) = 0 ⊢ f(x) = k x
    proved    y = c e^{k x} ⊢ \frac{dy}{dx} = k y
    proved    f'(x) = k f(x) ⊢ f(0) = c ⊢ f(x) = c e^{k x}
    proved    f'(x) = k f(x) ⊢ f(x) = f(0) e^{k x}
    refuted   f'(x) = k f(x) ⊢ f(0) = c ⊢ f(x) = c e^{-k x}
    refuted   f'(x) = k f(x) ⊢ f(0) = c ⊢ f(x) = 2 c e^{k x}
    proved    f''(x) + f(x) = 0 ⊢ f(0) = 0 ⊢ f'(0) = 1 ⊢ f(x) = \sin x
    proved    f''(x) + f(x) = 0 ⊢ f(0) = 0 ⊢ f'(0) = v ⊢ f(x) = v \sin x
    proved    \frac{da}{dN} = C a ⊢ \int_{a_0}^L \frac{da}{da/dN} = \frac{\ln(L/a_0)}{C}
    proved    N = \frac{\ln(a/a_0)}{C \sigma^2} ⊢ K = \sigma\sqrt{a} ⊢ \frac{da}{dN} = C K^2
    undecided f'(x) = k f(x) ⊢ f(x) = c e^{k x}
    undecided f''(x) + f(x) = 0 ⊢ f(0) = 0 ⊢ f(\pi) = 0 ⊢ f(x) = \sin x
    undecided f'(x) = 1 ⊢ f(0) = 0 ⊢ f(x) = \arctan(\tan x)
    undecided f'(x) = 3 \sqrt[3]{f(x)^2} ⊢ f(0) = 0 ⊢ f(x) = x^3
"""
EXPLICIT = r"""
    proved    \int 2x dx = x^2 + 1
    refuted   \int 2x dx = x^2 + x
    proved    \int |x| dx = x^2 \operatorname{sgn}(x)/2
    undecided \int \operatorname{sgn}(x) dx = |x| + \operatorname{sgn}(x)
    proved    \int \lfloor x\rfloor dx = \lfloor x\rfloor (2x - \lfloor x\rfloor - 1)/2
    undecided \int \lfloor x\rfloor dx = x \lfloor x\rfloor
    proved    \int x e^x dx = x e^x - \int e^x dx
    refuted   \frac{d}{dx}\int x dx = x + 1
    proved    \left[x^3\right]_0^a = a^3
    proved    \left[-e^{-x}\right]_0^\infty = 1
    refuted   \frac{d}{dx}\ln x = \frac{1}{x}
    refuted   \left(\frac{d}{dx} x^{3/2}\right)^2 = 9x/4
    refuted   \int_0^1 \frac{dx}{x} - \int_0^1 \frac{dt}{t} = 0
    refuted   \int_0^1 \frac{dx}{x} - \int_0^1 \frac{dx}{x} = 0
    refuted   \frac{d}{da}\int_0^a \frac{dx}{x} = \frac{1}{a}
    undecided y = |x| ⊢ \int_{-1}^1 \frac{d^2y}{dx^2} dx = 0
    refuted   x^2 + s^2 = 1 ⊢ \int_0^2 s^2 dx = -2/3
    holds     \frac{d}{da}\int_0^a \frac{x dx}{\sqrt{a^2-x^2}} = 1
    undecided \frac{d}{dt}\int_0^1 \operatorname{sgn}(x - t) dx = 0
    proved    \frac{d}{dx}\max(x, 0) = \frac{1 + \operatorname{sgn} x}{2}
"""


@pytest.mark.parametrize(
    ("expected", "line"),
    [
        x
        for each in (TIES, PARTIALS, STATES, FUNCTIONS, DIFFERENTIAL_EQUATIONS, EXPLICIT)
        for x in rows(each)
    ],
)
def test_verdict(expected, line):
    outcome = outcome_of(line, POSITIVE, REAL)
    assert is_as_expected(outcome, expected), outcome


PARIS = r"\frac{da}{dN} = C K^m ⊢ K = \sigma\sqrt{\pi a} ⊢ a(0) = a_0 ⊢ m > 2 ⊢ "


@pytest.mark.parametrize(
    ("expected", "claim"),
    rows(r"""
        holds   N = \int_{a_0}^{a} \frac{da}{C K^m}
        proved  N = \frac{a_0^{1-m/2} - a^{1-m/2}}{(m/2-1) C \sigma^m \pi^{m/2}}
        refuted N = \frac{a_0^{1-m/2} - a^{1-m/2}}{(m-1) C \sigma^m \pi^{m/2}}
    """),
)
def test_the_life_that_solves_paris_law(expected, claim):
    outcome = outcome_of(PARIS + claim, r"a(N) a_0 C m \sigma K", "N")
    assert is_as_expected(outcome, expected), outcome


def test_the_verdict_says_what_is_constant():
    outcome = outcome_of(r"p V = n R T ⊢ \frac{dp}{dV} = -\frac{p}{V}", POSITIVE)
    assert outcome.detail.endswith("Taken with R, T and n constant as V varies.")


def test_holding_settles_an_ambiguous_derivative():
    line = r"U = k a^3 P^2/2 ⊢ \delta = k a^3 P ⊢ \frac{dU}{da} = -\frac{3 k a^2 P^2}{2}"
    assert "holding" in outcome_of(line, POSITIVE, REAL).detail
    assert outcome_of(line, POSITIVE, REAL, holding=r"\delta k").verdict == "proved"
    assert outcome_of(line, POSITIVE, REAL, holding="P k").verdict == "refuted"


@pytest.mark.parametrize(
    ("line", "opening"),
    [
        (r"G = K^2/E ⊢ G = \sigma^2 \pi a/E", "The givens leave a and sigma free"),
        (r"y = x^2", "The givens leave y free"),
        (r"y = 2z ⊢ y x = 3 z x", "It fails"),
        (r"\sin x = x", "It fails"),
    ],
)
def test_a_symbol_that_is_left_free_comes_first(line, opening):
    assert outcome_of(line, POSITIVE, REAL).detail.startswith(opening)


def test_a_value_that_is_declared_by_itself():
    symbols = {"real": "x c y(x) y(0) y(c)"}
    assert outcome_of("y(x) = x + 1 ⊢ y(0) = 1", **symbols).verdict == "proved"
    assert outcome_of("y(x) = x + 1 ⊢ y(c) = c + 1", **symbols).verdict == "undecided"


def test_holding_a_defined_symbol_ties_the_differentials():
    line = r"V = A L ⊢ \frac{dA}{A} = -\frac{dL}{L}"
    assert outcome_of(line, POSITIVE, holding="V").verdict == "proved"
    assert "holds only if V is constant" in outcome_of(line, POSITIVE).detail


@pytest.mark.parametrize(("factor", "expected"), [("3", "proved"), ("", "refuted")])
def test_a_differential_follows_an_argument_that_is_a_function(factor, expected):
    line = rf"P = a^2 ⊢ U = a P ⊢ dU = {factor} P da"
    assert outcome_of(line, "a P U(a,P)").verdict == expected
    assert outcome_of(line, "a P(a) U(a,P)").verdict == expected


@pytest.mark.parametrize(
    "line",
    [
        r"q = -k f'(x) ⊢ f''(x) = 0",
        r"q = R f(x) + L f'(x) ⊢ f(0) = 0 ⊢ f(x) = \frac{q}{R} (1 - e^{-R x/L})",
    ],
)
def test_a_constant_on_the_left_of_a_law(line):
    assert outcome_of(line, POSITIVE, REAL, holding="q").verdict == "proved"
    unheld = outcome_of(line, POSITIVE, REAL)
    assert unheld.verdict == "undecided"
    assert "holding" in unheld.detail


def test_an_argument_of_a_function_is_not_said_to_be_free():
    line = r"K = g(a/W) a ⊢ \frac{dK}{da} = g(a/W) + a g'(a/W)"
    outcome = outcome_of(line, POSITIVE, REAL)
    assert outcome.verdict == "refuted"
    assert "leave W" not in outcome.detail
