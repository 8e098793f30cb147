"""A proof covers where each side is real, and the powers of negative numbers."""

import pytest

from helpers.judging import is_as_expected, outcome_of, rows

REAL_AT_THE_SAME_POINTS = r"""
    refuted \ln\left(((x-3)^2+(y-4)^2-1)^2\right) = 2\ln((x-3)^2+(y-4)^2-1)
    proved  \ln\left(((x-3)^2+(y-4)^2+1)^2\right) = 2\ln((x-3)^2+(y-4)^2+1)
    refuted \sqrt{\frac{x}{y}} = \frac{\sqrt{x}}{\sqrt{y}}
    proved  \sqrt{\frac{x}{a}} = \frac{\sqrt{x}}{\sqrt{a}}
    refuted \frac{x-1}{\sqrt{x}-1} \ge 1
    refuted \sin(\arcsin x) = x
    proved  |x| < 1 ⊢ \sin(\arcsin x) = x
    proved  y = \sqrt{x} ⊢ (\sqrt{x})^2 = x
    proved  y = (\sqrt{x})^2 ⊢ x \ge 0
    refuted 0 \cdot \ln(1000 - x) = 0
    refuted \sqrt{x^2 y} = |x|\sqrt{y}
    proved  x \ne 0 ⊢ \sqrt{x^2 y} = |x|\sqrt{y}
    proved  y \ge 0 ⊢ \sqrt{x^2 y} = |x|\sqrt{y}
    proved  x = 0 ⊢ \sqrt{x^2 y} = 0
    refuted p = \sqrt{x^2 y} ⊢ y \ge 0
    refuted n = 1/2 ⊢ (x^2 y)^n = |x| \sqrt{y}
    refuted J_n(x) |x| = J_n(x) x
"""
NEGATIVE_BASES = r"""
    refuted n = 2 ⊢ x^n = 4 ⊢ x = 2
    proved  n = 3 ⊢ x^n = 8 ⊢ x = 2
    refuted 2n = 14 ⊢ y = x^n ⊢ y \ge 0
    refuted n > 40.5 ⊢ n < 41.5 ⊢ y = x^n ⊢ y \ge 0
    proved  n > 4.1 ⊢ n < 4.9 ⊢ y = x^n ⊢ y \ge 0
    refuted y = x^a ⊢ y \ge 0
    proved  y = x^{1/(a+1)} ⊢ y \ge 0
    refuted n = 2 ⊢ (x^{1/n})^n = x
    refuted |x^n| = x^n
    proved  (a x)^n = a^n x^n
    proved  x^n = -8 ⊢ x < 0
    refuted x^p x^n = x^{p+n}
    refuted x^n x^n = x^{2n}
    proved  x^n x^n = (x^n)^2
    proved  a^n a^n = a^{2n}
    refuted x^y = (\sqrt{x})^{2y}
    refuted n = 2 ⊢ (\sqrt{x})^n = x
    refuted x^y = x^y + \sqrt{x} - \sqrt{x}
    proved  4n + 1 = -3 ⊢ x \cdot x^n \ge 0
    holds   n \ge 1 ⊢ \sum_{j=0}^n x^j = \frac{1-x^{n+1}}{1-x}
    refuted n \ge 1 ⊢ \sum_{j=0}^n x^j = \frac{1-|x|^{n+1}}{1-x}
"""
HARD_TO_FIND = r"""
    refuted   \frac{1}{a} + (y - a^2)^2 > 0.001
    refuted   (x y - 1)^2 + x^2 > 10^{-6}
    refuted   (x^2 - 2)^2 (x - 3) \ge 0 ⊢ x \ge 3
    refuted   (a - 7) \sin^2 a \ge 0 ⊢ a \ge 7
    refuted   \ln a \le 20000
    holds     \arctan a > \frac{3a}{1 + 2\sqrt{1 + a^2}}
    refuted   \int_0^{20} e^{-x^2} dx = \sqrt{\pi}/2
    undecided \ln(\ln(a + 3)) \le 100 + 1/a
    undecided (e^x - x - 2)^2 (x - 3) \ge 0 ⊢ x \ge 3
    undecided x > 50 ⊢ \operatorname{erf}(x) = 1
"""


@pytest.mark.parametrize(
    ("expected", "line"), rows(REAL_AT_THE_SAME_POINTS) + rows(NEGATIVE_BASES) + rows(HARD_TO_FIND)
)
def test_verdict(expected, line):
    outcome = outcome_of(line, positive="a", real="x y n p")
    assert is_as_expected(outcome, expected), outcome


def test_a_given_product_may_have_two_negative_factors_on_a_speck():
    given = r"((x - 875)^2 - 10^{-8}) (|y - 764| + |p + 39| - 10^{-8}) > 0"
    assert not outcome_of(given + r" ⊢ (x - 875)^2 > 10^{-8}", real="x y p").holds
