import pytest
import sympy as sp

from critical_energy import Eq, Gt, symbol
from critical_energy.ledger import library
from critical_energy.support.processes.pickling import dumps, loads

a = symbol("a", unit="mm", range="(0, inf)")
AS_TYPED = [
    Eq(sp.Add(a, a, evaluate=False), 2 * a),
    Eq(1, 2),
    Gt(a, 0),
    sp.Mul(a, sp.Pow(a, -1, evaluate=False), evaluate=False),
    sp.log(sp.exp(a), evaluate=False),
    sp.Piecewise((1, Gt(a, 0)), (2, True), evaluate=False),
    sp.Derivative(sp.Function("f")(a), a),
    sp.Integral(sp.Max(a, 0, evaluate=False), (a, 0, 1)),
]


def tree(node):
    return type(node).__name__, [*map(tree, node.args)] or node


@pytest.mark.parametrize("statement", AS_TYPED, ids=str)
def test_nothing_is_evaluated(statement):
    assert tree(loads(dumps(statement))) == tree(statement)


def test_a_symbol_keeps_its_range_and_unit():
    copy = loads(dumps(a))
    assert (copy, copy.range, copy.unit, copy.is_positive) == (a, a.range, a.unit, a.is_positive)


def test_every_printed_statement_of_the_papers_survives():
    printed = [x.statement for x in library.builtin().claims if isinstance(x.statement, sp.Basic)]
    assert len(printed) > 200
    assert [*map(tree, loads(dumps(printed)))] == [*map(tree, printed)]
