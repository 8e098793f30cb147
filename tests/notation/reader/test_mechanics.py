"""Functions, calculus, sums, cases and special functions are read in their usual spellings."""
# ruff: noqa: E501

import pytest
import sympy as sp

from critical_energy.expressions.operators import At, Dotted, Partial, Primed, Provided, bare
from critical_energy.expressions.symbols import symbol
from critical_energy.notation.latex.printer import latex
from critical_energy.notation.reader import LatexError, LatexReader, applied, plain_name
from critical_energy.notation.text_printer import text

SPELLINGS = r"""x y t a b k m v U P W E E' L x_0 n_1 n_2 N_1 N_2 x_{min} \theta \delta
Y(a) f(x) u(x,t) q(t) g(a/W) \sigma \sigma(a)"""
NAMED = {each: symbol(plain_name(each), each) for each in SPELLINGS.split()}
NAMED["r"] = symbol("r", "r", range="(0, inf)")
READER = LatexReader(NAMED.values())


def side(typed):
    return READER.read(f"{typed} = 0").comparisons[0].statement.lhs


def rows(table):
    return [tuple(map(str.strip, line.split("⇒"))) for line in table.strip().splitlines()]


ECHOES = r"""
    Y + Y(a) + Y\left(a\right)^2              ⇒ Y(a) + Y(a) + Y(a)^2
    Y(0) Y^2(a + b)                           ⇒ at(Y(a), a = 0)*at(Y(a), a = a + b)^2
    u(0,1) + g(v) + g(\frac{a}{W})            ⇒ at(u(x,t), x = 0, t = 1) + at(g(a/W), a/W = v) + g(a/W)
    \sigma(0) + \sigma (1 - x)                ⇒ at(sigma(a), a = 0) + sigma*(1 - x)
    Y'(a) a + Y^\prime                        ⇒ derivative(Y(a), a)*a + derivative(Y(a), a)
    Y''(0)                                    ⇒ at(derivative(Y(a), a, a), a = 0)
    g'(v)                                     ⇒ at(partial(g(a/W), a/W, holding W), a/W = v)
    \frac{\partial\ln v}{\partial(1/x)}       ⇒ partial(ln(v), 1/x)
    (\partial_x^2 - a \partial_y + b) U       ⇒ partial(U, x, x) - a*partial(U, y) + b*U
    2\,\mathrm{min} + 2\,\mathrm{min}(a, b)   ⇒ (2 min) + 2*min(a, b)
    f^{(4)}(x)                                ⇒ derivative(f(x), x, x, x, x)
    \dot{q}(t) + \ddot q + \dot{Y}            ⇒ derivative(q(t), t) + derivative(q(t), t, t) + dot(Y(a))
    \dot{u} u'                                ⇒ partial(u(x,t), t)*partial(u(x,t), x)
    y'' + y'^2 + y^{\prime 2} + (x v)' + E'   ⇒ y'' + y'^2 + y'^2 + (x*v)' + E_prime
    \ddot{x} + \dot{n}_1^2                    ⇒ ddot(x) + dot(n_1)^2
    \frac{dY}{da} + d^2y/dx^2                 ⇒ derivative(Y(a), a) + derivative(y, x, x)
    \frac{\partial^3 U}{\partial x^2 \partial y} ⇒ partial(U, x, x, y)
    \partial_x U \, \partial_{xy} v           ⇒ partial(U, x)*partial(v, x, y)
    \partial_x^2 \partial_t u                 ⇒ partial(partial(u(x,t), t), x, x)
    \left(\frac{\partial U}{\partial a}\right)_P^2 ⇒ partial(U, a, holding P)^2
    -\left.\frac{dU}{da}\right|_{\delta, W}   ⇒ -partial(U, a, holding delta, W)
    b \frac{dU}{da}\Big|_{P = \text{const}}   ⇒ b*partial(U, a, holding P)
    \left.\frac{dy}{dx}\right|_{x_0}          ⇒ at(derivative(y, x), x = x_0)
    \left.\frac{dy}{dx}\right|_{x=0} x        ⇒ at(derivative(y, x), x = 0)*x
    \left. x + y \right|_{x=0, y=a}           ⇒ at(x + y, x = 0, y = a)
    1 + x y\big|_{x=a}                        ⇒ 1 + at(x*y, x = a)
    2 \left[a x^2\right]_0^a                  ⇒ 2*change(a*x^2, x from 0 to a)
    [x y]_{x=a}^{x=b}                         ⇒ change(x*y, x from a to b)
    -e^{-x}/2\Big|^\infty_0                   ⇒ -change(exp(-x)/2, x from 0 to inf)
    y v|_a^b - \int_a^b y' v dx               ⇒ change(y*v, x from a to b) - integral(y'*v, x from a to b)
    P\,d\delta + d(x v) - d\ln x              ⇒ P*d(delta) + d(x*v) - d(ln(x))
    \frac{d\ln v}{d\ln x}                     ⇒ d(ln(v))/d(ln(x))
    \int \frac{dx}{x} + C                     ⇒ integral(1/x, x)
    \int x \, dx + \text{const}               ⇒ integral(x, x)
    \int_0^a dx \int_0^x dy \, x y + 1        ⇒ integral(integral(x*y, y from 0 to x), x from 0 to a) + 1
    \sum_{n=0}^\infty (-1)^n x^n/n! + 1       ⇒ sum((-1)^n*x^n/n!, n from 0 to inf) + 1
    \frac{d}{dx} \sum_{n \ge 1} x^n / n       ⇒ derivative(sum(x^n/n, n from 1 to inf), x)
    \prod\limits^{m}_{j=1} (1 + j)            ⇒ product(1 + j, j from 1 to m)
    \sum_{i=1}^{2} n_i/N_i                    ⇒ n_1/N_1 + n_2/N_2
    \sum_{i=0}^{1} i \cdot n_{i+1} x_{min}    ⇒ 0*n_1*x_min + 1*n_2*x_min
    \binom{m}{2} (2m)!                        ⇒ binomial(m, 2)*(2*m)!
    \lim_{x \to 0^+} x \ln x                  ⇒ limit(x*ln(x), x -> 0 from above)
    \lim_{h \rightarrow a^-} h + \lim_{x \to -\infty} e^x ⇒ limit(h, h -> a from below) + limit(exp(x), x -> -inf)
    \lim_{x \to 1-0} x                        ⇒ limit(x, x -> 1 from below)
    \begin{cases} x, & \text{if } 0<x<1 \\[2ex] .5 & \text{otherwise}. \end{cases} ⇒ {x if 0 < x and x < 1; .5 otherwise}
    \left\{\begin{array}{ll} 1 & \text{for $x<0$} \\ 2 & (0 \le x < \infty) \\ \end{array}\right. ⇒ {1 if x < 0; 2 if 0 <= x}
    \begin{dcases} 1 \quad x<0 \text{ or } x>1 \end{dcases} ⇒ {1 if x < 0 or x > 1}
    \begin{cases} 0,5, & x \in [0,1) \end{cases} ⇒ {0.5 if 0 <= x and x < 1}
    \frac{d}{dx} \int_0^x dt \, t             ⇒ derivative(integral(t, t from 0 to x), x)
    \Gamma\left(\frac14\right)^2 \mathrm{B}(2,3) ⇒ gamma(1/4)^2*beta(2, 3)
    J_0^2(x) + \operatorname{K}_{1/2}(x)      ⇒ besselj(0, x)^2 + besselk(1/2, x)
    E \mathrm{E}(k) + 2\mathrm{K}(k)          ⇒ E*elliptic_e(modulus k) + 2*elliptic_k(modulus k)
    \mathrm{F}(\theta, k)                     ⇒ elliptic_f(theta, modulus k)
    \operatorname{erfc} x + \operatorname{cosech} x + \cot^{-1} r ⇒ erfc(x) + csch(x) + arccot(r)
    \lfloor x \rfloor \left\lceil y \right\rceil ⇒ floor(x)*ceiling(y)
    \sin 30° + \sin 30\degree + \sin 30^{\circ} ⇒ sin(30 degrees) + sin(30 degrees) + sin(30 degrees)
    72~\rm{MPa} + \sigma                      ⇒ (72 MPa) + sigma
    30\ \text{MPa}\sqrt{\text{m}}             ⇒ (30 MPa*m^0.5)
    2 \times 10^3 \, \mathrm{N/mm^2}          ⇒ 2*(10^3 N/mm^2)
    5\,\mu\mathrm{m} \cdot 2\,{\rm kJ\,m^{-2}} ⇒ (5 µm)*(2 kJ/m^2)
    \int_0^1 2\mathrm{e}^x \cdot 2\,\mathrm{d}x ⇒ integral(2*exp(x)*2, x from 0 to 1)
    \sin(x)\cos(y) + \ln(1 + a)\,b + \exp(-x)\,y ⇒ sin(x)*cos(y) + ln(1 + a)*b + exp(-x)*y
    \cos(x + y) e^{x} + 2Pa                   ⇒ cos(x + y)*exp(x) + 2*P*a
"""


@pytest.mark.parametrize(("typed", "echo"), rows(ECHOES))
def test_reads_and_prints(typed, echo):
    reading = READER.read(f"{typed} = 0")
    assert reading.echo == f"{echo} = 0"
    statement = reading.comparisons[0].statement
    assert "Provided" not in text(statement) + latex(statement)


REFUSALS = r"""
    x = y▸(0)                                 ⇒ declare it like y(x)
    x = y'▸(0)                                ⇒ declare it like y(x)
    f' = f▸(1 - f)                            ⇒ ambiguous
    x = \sigma(▸a + b)                        ⇒ ambiguous
    x = Y▸(a, b)                              ⇒ number of arguments
    x = \dot{▸g}(v)                           ⇒ with respect to what
    x = \frac{\partial L}{\partial▸\dot y}    ⇒ declare it as a symbol
    x = \frac{\partial y}{\partial▸\ln(a/W)}  ⇒ which symbol varies
    x = \left.\frac{\partial y}{\partial\ln a}\right|_▸2 ⇒ which symbol has
    x = (\partial_x + \partial_y) U ▸v        ⇒ ambiguous
    x = (\partial_x + \partial_y) U ▸/ x      ⇒ ambiguous
    x = (▸\partial_x + \partial_y)^2 U        ⇒ nothing follows
    y = ▸J_b(x)                               ⇒ for a Bessel function
    x = ▸\frac{dY(0)}{da}                     ⇒ derivative at a point
    x = \frac{dY}{da}▸(0)                     ⇒ derivative at a point
    x = y'▸(L/2)                              ⇒ derivative at a point
    x = \sigma(▸L/2)                          ⇒ ambiguous
    y = \sin(m\pi/L)▸x                        ⇒ ambiguous
    x = [a y]_▸0^1                            ⇒ name the variable
    \int_0^1 2t dt = [x^2]_▸0^1               ⇒ name the variable
    y = x + x^2\big▸|_{x=0}^1                 ⇒ where this bar begins
    y = x \frac{dy}{dx}▸|_{x=0}               ⇒ where this bar begins
    y = (x)_▸m                                ⇒ which symbol
    y = \pi ▸d t                              ⇒ undeclared symbol d
    y = \int P d\delta + v ▸da                ⇒ ends no integral
    y = x + ▸C                                ⇒ undeclared symbol C
    y = \sum_{n=1}^3 n + ▸n                   ⇒ ambiguous
    y = ▸(\sum_{n=1}^3 n) n                   ⇒ undeclared symbol n
    y = \sum_{i=1}^3 ▸n_i                     ⇒ undeclared symbol n_{3}
    y = ▸\sum_{i=1}^m n_i                     ⇒ whole numbers
    y = ▸\sum_{n=1,3,5}^\infty n              ⇒ steps of one
    y = ▸\sum_i n_i                           ⇒ write it like
    y = \prod_{n=1}^3 n ▸x                    ⇒ ambiguous
    y = \lim_{x \to 0} x + ▸x^2               ⇒ ambiguous
    x ▸!= y                                   ⇒ ambiguous
    x = ▸2000!                                ⇒ limit of 1000
    y = \begin{cases} 1 & x = ▸1,2 \end{cases} ⇒ ambiguous comma
    y = ▸K(k)                                 ⇒ write it upright
    y = ▸K_1(a)                               ⇒ write it upright
    y = E▸(k)                                 ⇒ ambiguous
    y = ▸J_b(a)                               ⇒ undeclared symbol
    y = \Gamma▸(a, x)                         ⇒ number of arguments
    y = \sin (m+1)▸\theta                     ⇒ ambiguous
    y = \cos (3/2)\,▸\theta                   ⇒ ambiguous
    y = \sin(2m+1)▸\frac{\pi x}{L}            ⇒ ambiguous
    y = 72\,▸MPa                              ⇒ for a unit
    y = 30\,\mathrm{MPa}\sqrt{▸m}             ⇒ for a unit
    y = 1/▸2\,\mathrm{mm}                     ⇒ ambiguous
    y = 20▸^\circ C                           ⇒ temperature
    y = 5.0 ▸\pm 0.1                          ⇒ tolerance
    y = \pm a ▸\pm b                          ⇒ go together
"""


@pytest.mark.parametrize(("marked", "problem"), rows(REFUSALS))
def test_refuses(marked, problem):
    with pytest.raises(LatexError) as refusal:
        READER.read(marked.replace("▸", ""))
    assert problem in refusal.value.problem
    assert refusal.value.position == marked.index("▸")


def test_builds_the_shared_operators():
    x, y, a, k, U, P, Y = (NAMED[each] for each in ("x", "y", "a", "k", "U", "P", "Y(a)"))
    assert side("Y'(0)") == At(sp.Derivative(Y, a), (a,), (0,))
    assert side(r"y'' \dot{x}") == Primed(y, 2) * Dotted(x, 1)
    assert side(r"\left.\frac{dU}{da}\right|_P") == Partial(U, (a,), (P,))
    assert side(r"[x^2]_a^\infty") == At(x**2, (x,), (sp.oo,)) - At(x**2, (x,), (a,))
    assert side(r"\int y \, dx") == sp.Integral(y, x)
    assert side(r"\mathrm{E}(k)") == sp.elliptic_e(k**2)


def test_what_cancels_keeps_its_domain():
    x = NAMED["x"]
    assert side(r"\frac{d}{dx} (\sqrt{x})^2") == sp.Derivative(Provided(x, sp.sqrt(x)), x)
    assert side(r"0 \cdot \Gamma(x)") == Provided(0, sp.gamma(x))
    assert not side(r"\sum_{n=0}^\infty (-1)^n (-1)^n").has(Provided)


def test_a_range_does_not_reach_to_where_its_symbol_is_sent():
    assert side(r"\left. |r| \right|_{r=-1}").has(sp.Abs)
    assert side(r"\lim_{r \to -1} |r|").has(sp.Abs)
    assert [str(side(rf"\lim_{{{x} \to 0}} {x}").args[3]) for x in "rx"] == ["+", "+-"]


@pytest.mark.parametrize(
    ("typed", "plain"),
    rows(r"""
        \left(\frac{\partial^2 U}{\partial a \partial b}\right)_P ⇒ partial(U, a, b, holding P)
        (x y)'' + \ddot{x}                    ⇒ ddot(x) + (x*y)''
        \left. x + y \right|_{x=a}            ⇒ at(x + y, x = a)
        P \, d(x y)                           ⇒ P*d(x*y)
        \mathrm{E}(\theta, k)                 ⇒ elliptic_e(theta, modulus k)
        \mathrm{K}(\sqrt{1 - k^2})            ⇒ elliptic_k(modulus sqrt(1 - k**2))
        \mathrm{Y}_1(x) \Gamma(x)^2           ⇒ gamma(x)**2*bessely(1, x)
        \mathrm{B}(a, b) + \binom{m}{k}       ⇒ beta(a, b) + binomial(m, k)
        \sum_{n=0}^\infty \frac{x^n}{n!}      ⇒ Sum(x**n/factorial(n), (n, 0, inf))
        \prod_{n=1}^m (1 + n)                 ⇒ Product(1 + n, (n, 1, m))
    """),
)
def test_what_is_printed_reads_back(typed, plain):
    read = bare(side(typed))
    assert sorted(text(read)) == sorted(plain)
    assert text(side(latex(read))) == text(read)


def test_the_arguments_of_a_declared_symbol():
    a, W = NAMED["a"], NAMED["W"]
    found = [applied(symbol("s", x), NAMED.values()) for x in ("D(a;W)", "g(a/W)", "y'(0)")]
    assert found == [("D", (a, W)), ("g", (a / W,)), ("y'", (0,))]
    assert not any(applied(symbol("s", x), NAMED.values()) for x in ("a", "h(z)", "{(", "h()"))
