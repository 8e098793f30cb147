"""Every generated function against mpmath. A new one is covered without a new test."""

from pathlib import Path

import numpy as np
import pytest

import fracture_formulas as ff
from critical_energy.codegen import accuracy
from critical_energy.codegen.accuracy.truth import Truth
from critical_energy.runtime.arrays import LONG_FROM
from critical_energy.testing.properties import check_accuracy
from helpers.derived import EXAMPLES, formulas, generated
from helpers.function_cases import NAMES, every_function
from helpers.platforms import needs_long_double
from helpers.ways import take

pytestmark = pytest.mark.xdist_group("derived")

PAGE = Path(__file__).parents[2] / "docs" / "accuracy.md"


@every_function
def test_agrees_with_mpmath(name):
    check_accuracy(formulas()[name], generated, EXAMPLES)


@every_function
def test_the_published_worst_case_is_within_the_bound(name, monkeypatch):
    record = accuracy.measured().get(name)
    assert record, f"run: python benchmarks/accuracy.py {name}"
    assert record["share"] <= 1
    assert f"| `{name}`" in PAGE.read_text(encoding="utf-8")
    formula = formulas()[name]
    values = [record["at"][each.name] for each in formula.arguments]
    truth, function = Truth(formula, values), generated(formula)
    assert not truth.fault(function(*values))
    take("long", monkeypatch, "fracture_formulas._runtime")
    for at, value in enumerate(values):
        assert not truth.fault(function(*values[:at], np.full(2, value), *values[at + 1 :])[0])


def test_no_function_that_is_gone_is_published():
    assert set(accuracy.measured()) <= set(NAMES)


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("strength_loss", (200, 1e-12, 1)),
        ("damage_from_strength_loss", (1e-10, 200, 1)),
        ("stress_from_participation", (1e-200, 200, 1e-3)),
        *(("paris_life", (1e-3, 1e-2, 100, 1e-11, m, 1)) for m in (2, 2 + 1e-12, 2 - 4e-16)),
        ("paris_life", (1e-3, 1e-3 + 1e-15, 100, 1e-11, 3, 1)),
        *(("paris_crack_size", (1e6, 1e-3, 100, 1e-11, m, 1)) for m in (2, 2 + 1e-12)),
        *(("paris_allowable_flaw", (1e6, 1e-2, 100, 1e-11, m, 1)) for m in (2, 2 + 1e-12)),
        ("paris_allowable_stress_range", (1e6, 1e-3, 1e-2, 1e-11, 2 + 4e-16, 1)),
    ],
)
def test_full_accuracy_where_the_typed_formula_fails(name, values):
    formula = formulas()[name]
    assert Truth(formula, values).error(generated(formula)(*values)) < 8


def test_inputs_on_a_closed_edge_are_accepted():
    stress = np.linspace(1, 900, 500)
    assert not ff.damage_from_critical_stress(stress, stress, 4.3).any()
    assert (abs(ff.cohesive_strength_plane_stress(stress, stress)) < 1e-15 * stress).all()
    assert (ff.paris_crack_size(0, stress, 100, 1e-11, 3.3) == stress).all()


def test_powers_taken_from_a_table_keep_the_bound():
    levels = 2.0 ** np.random.default_rng(0).uniform(-40, 24, LONG_FROM)
    results = ff.stress_from_participation(levels, 1.0, 1e-3)
    formula = formulas()["stress_from_participation"]
    for at in range(100):
        assert not Truth(formula, (levels[at], 1.0, 1e-3)).fault(results[at])


@needs_long_double
@pytest.mark.parametrize("n", range(3, 8))
def test_a_crack_at_the_strain_limit_lives_one_cycle_under_any_stress(n):
    life = getattr(ff, f"kornev_life_n{n}")
    assert life([0.5, 1e-8, 5e-324], 0.3, 0.3).tolist() == [1, 1, 1]
