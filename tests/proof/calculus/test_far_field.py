"""What lies far along a sum, an integral or a limit is seen, or the claim is undecided."""

import pytest

from helpers.judging import outcome_of, rows

LONG_SUMS = r"""
refuted   \sum_{j=1}^N \frac{1}{j} < 6
undecided \sum_{j=1}^N \frac{1}{j} < 20
refuted   N \le 1000 ⊢ \sum_{j=1}^N \frac{1}{j} < 6
numeric   N \le 1000 ⊢ \sum_{j=1}^N \frac{1}{j} < 8
numeric   N \le 50 ⊢ \sum_{j=1}^N \frac{1}{j} < 6
refuted   S = \sum_{j=1}^N \frac{1}{j} ⊢ S < 6
refuted   \sum_{j=1}^N \frac{1}{j^2} < 1.64
refuted   \sum_{j=1}^N \frac{1}{\sqrt{j}} < 100
refuted   \sum_{j=1}^N \frac{1}{j} > \ln N + 0.58
refuted   \prod_{j=1}^N \frac{2j-1}{2j} > 0.01
undecided \prod_{j=1}^N \cos\frac{\pi j}{500} > 0
refuted   \sum_{j=1}^N \arcsin(\sin\frac{j}{200}) = \frac{N(N+1)}{400}
undecided \sum_{j=1}^N \arcsin(\sin\frac{j}{20000}) = \frac{N(N+1)}{40000}
numeric   \sum_{j=1}^N \frac{1}{j^2} < 2
numeric   \sum_{j=1}^N \frac{1}{j} \le 1 + \ln N
undecided \sum_{j=1}^N \frac{1}{j} > 1.01\ln N
undecided \sum_{j=1}^N \frac{1}{j^2} < 1.6449
numeric   \sum_{j=1}^N \frac{1}{\sqrt{j}} \ge \sqrt{N}
numeric   \prod_{j=1}^N (1+\frac{1}{j}) = N+1
numeric   \sum_{j=1}^N \sum_{k=1}^j \frac{1}{k} = (N+1)\sum_{j=1}^N \frac1j - N
"""
ESTIMATES = r"""
numeric   \int_0^\infty \mathrm{K}_0(x)\,dx = \frac{\pi}{2}
undecided \int_0^\infty (\mathrm{K}_0(x)+e^{-(x-1000)^2})\,dx = \frac{\pi}{2}
undecided \int_0^\infty J_0(x)(1+e^{-(x-200)^2})\,dx = 1
undecided \int_0^\infty (J_0(x)+J_{1000}(x))\,dx = 1
undecided \int_0^\infty \frac{\sin x}{x}(1+e^{-(x-200)^2})\,dx = \frac{\pi}{2}
refuted \int_0^\infty \frac{\sin x}{x}\operatorname{sgn}(500-x)\,dx = \frac{\pi}{2}
undecided \int_0^1 (\ln\Gamma(x)+e^{-10^{10}(x-0.37)^2})\,dx = \frac{1}{2}\ln(2\pi)
undecided \int_0^1 (\ln\Gamma(x)+\frac{10^{-60}}{x})\,dx = \frac{1}{2}\ln(2\pi)
undecided \sum_{j=1}^\infty \frac{\operatorname{sgn}(10^5+0.5-j)}{j^2} = \frac{\pi^2}{6}
undecided \sum_{j=1}^\infty (-1)^j(\frac{1}{j^2}+10^{-60}) = -\frac{\pi^2}{12}
undecided \lim_{x\to 0^+}\cos(10^{-30}\ln x) = 1
undecided \lim_{x\to 0^+} \mathrm{E}(1-x) x^{10^{-30}} = 1
"""
ORDINARY = r"""
refuted   \lim_{x\to 0}\frac{|x|}{x} = 1
refuted   \lim_{x\to 0}e^{-1/x} = 0
proved    \lim_{a\to 0}e^{-1/a} = 0
refuted   \lim_{x\to 0}\arctan\frac1x = \frac{\pi}{2}
undecided \lim_{x\to\infty} x > 0
numeric   \prod_{j=1}^\infty \frac{4j^2}{4j^2-1} = \frac{\pi}{2}
refuted   \prod_{j=1}^\infty \frac{4j^2}{4j^2-1} = \frac{\pi}{3}
numeric   \prod_{j=1}^\infty \cos\frac{1}{2^j} = \sin 1
undecided \prod_{j=2}^\infty (1-\frac{1}{j}) = 0
proved    \int_0^\infty \frac{\cos(ax)}{1+x^2}dx = \frac{\pi}{2}e^{-a}
proved    \int_0^{1/2} \frac{dx}{x\ln^2 x} = \frac{1}{\ln 2}
proved    \sum_{j=1}^\infty \frac{1}{j^2+a^2} = \frac{\pi a\coth(\pi a)-1}{2a^2}
proved    \sum_{j=0}^\infty \frac{(-1)^j (x/2)^{2j}}{(j!)^2} = J_0(x)
numeric   \lfloor x\rfloor\le x
refuted   \lfloor x\rfloor < x
numeric   \lceil x\rceil=-\lfloor -x\rfloor
numeric   \lfloor x\rfloor+\lfloor x+\frac12\rfloor=\lfloor 2x\rfloor
refuted   \lfloor x\rfloor+\lfloor x+0.4999999\rfloor=\lfloor 2x\rfloor
"""


@pytest.mark.parametrize(("verdict", "line"), [*rows(LONG_SUMS), *rows(ESTIMATES), *rows(ORDINARY)])
def test_the_verdict(verdict, line):
    assert outcome_of(line, positive="a N", real="x S").verdict == verdict
