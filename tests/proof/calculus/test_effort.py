"""The bound on SymPy's searches holds wherever it happens to fire."""

import sys

import mpmath
import pytest
import sympy as sp
from sympy.core.assumptions import StdFactKB

from critical_energy.proof.calculus import effort
from critical_energy.proof.normal_form.polynomials import Budget


def step():
    pass


@pytest.mark.parametrize("calls", range(1, 12))
def test_it_is_neither_printed_nor_lost_in_a_finaliser(calls, monkeypatch):
    printed, rounds = [], []
    monkeypatch.setattr(sys, "unraisablehook", printed.append)
    monkeypatch.setattr(effort, "_MOST_CALLS", calls)

    def propose():
        for count in range(1000):
            rounds.append(count)
            any(True for _ in range(2))  # the generator is closed by its finaliser
            step()
        return sp.S.One

    assert effort.attempted(propose, Budget(10**6)) is None
    assert not printed
    assert len(rounds) <= calls + 1


@pytest.mark.parametrize("calls", range(1, 40))
def test_it_leaves_no_deduction_or_precision_half_changed(calls, monkeypatch):
    monkeypatch.setattr(effort, "_MOST_CALLS", calls)
    facts, bits = StdFactKB(), mpmath.mp.prec

    def propose():
        with mpmath.workprec(300):
            facts.deduce_all_facts({"positive": True})
        return sp.S.One

    effort.attempted(propose, Budget(10**6))
    assert mpmath.mp.prec == bits
    assert facts in ({}, StdFactKB({"positive": True}))
