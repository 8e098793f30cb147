"""Powers of negative numbers, which are real at whole exponents alone.

The prover and the solver take the base of a symbolic power as not negative. Here are the rest.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations, islice, product
from math import ceil, floor

import sympy as sp

from critical_energy.expressions.conditions import Eq, Ge, Gt, Lt, provided
from critical_energy.expressions.evaluation import Undefined, evaluate
from critical_energy.expressions.operators import Provided, bare, whole_power
from critical_energy.expressions.plain_signs import plain_signs
from critical_energy.expressions.symbols import rebuilt, symbol, variables_in, without_constants
from critical_energy.proof.problem import Problem
from critical_energy.proof.prover import proves
from critical_energy.proof.sampling.points import sample
from critical_energy.proof.side_conditions import is_evident
from critical_energy.proof.solving.regions import is_empty, regions
from critical_energy.proof.solving.whole_numbers import limits_of_sums
from critical_energy.support.errors import EmptyDomainError

MOST_POWERS = 4
_MOST_VALUES = 24
_ORDERED = (sp.besselj, sp.besseli)  # like a power, of its order
_LARGEST_EXPONENT = 200


def with_known_exponents(problem: Problem) -> Iterator[Problem]:
    """Cases that cover it, with numbers in the exponents wherever a given or a set names them."""
    statements = sp.Tuple(*problem.statements)
    orders = (each.order for each in statements.atoms(*_ORDERED))
    exponents = [*(each.exp for each in _symbolic_powers(problem)), *orders]
    for variable in (x for x in variables_in(exponents) if x in statements.free_symbols):
        values = _stated_values(variable, problem) or variable.range.values
        if 0 < len(values) <= _MOST_VALUES:
            for value in values:
                case = _with_exponents(problem, {variable: value}).given(Eq(variable, value))
                yield from with_known_exponents(case)
            return
    yield problem


def _stated_values(variable: sp.Symbol, problem: Problem) -> tuple[sp.Expr, ...]:
    """All that the polynomial givens allow it, if they are a few fractions."""
    equations = [bare(each) for each in problem.hypotheses if isinstance(each, sp.Eq)]
    plain = [each for each in equations if (each.lhs - each.rhs).is_polynomial()]
    if not any(each.has(variable) for each in plain):
        return ()
    values = [without_constants(x.values.get(variable, variable)) for x in regions(plain)]
    return tuple(dict.fromkeys(values)) if all(each.is_Rational for each in values) else ()


def without_whole_powers(expression: sp.Expr, problem: Problem) -> sp.Expr:
    """For its domain only: xᴺ is real for every x, if N is a limit of a sum."""
    ends = (x.as_coeff_Add() for limits in limits_of_sums(problem.statements) for x in limits)
    whole = {x: sp.Dummy(integer=True) for shift, x in ends if shift.is_Integer and x.is_Symbol}

    def real(node: sp.Basic, parts: list[sp.Basic]) -> sp.Basic | None:
        is_whole = node.is_Pow and node.exp.has(*whole) and node.exp.xreplace(whole).is_integer
        return Provided(sp.Dummy(real=True), parts[0]) if is_whole else None

    return rebuilt(expression, real) if whole else expression


def doubtful_powers(problem: Problem) -> list[sp.Pow]:
    """Those whose base is not proved to be non-negative wherever the exponent is whole."""
    doubtful = _symbolic_powers(problem)
    while True:
        known = tuple(each for each in problem.hypotheses if not each.has(*doubtful))
        left = [x for x in doubtful if x.base.has(*doubtful) or not _is_safe(x, known)]
        if len(left) in (0, len(doubtful)):
            return left
        doubtful = left


def _is_safe(power: sp.Pow, known: tuple[sp.Basic, ...]) -> bool:
    base, exponent = power.args
    if is_evident(Ge(base, 0), known):
        return True
    own = tuple(each for each in known if each.free_symbols <= exponent.free_symbols)
    for below in map(floor, _values(exponent, own, count=1)):
        if is_evident(Gt(exponent, below), own) and is_evident(Lt(exponent, below + 1), own):
            return True
    return proves(Ge(base, 0), known)


def negative_cases(problem: Problem, powers: Sequence[sp.Pow]) -> Iterator[Problem]:
    """For proof only: xⁿ is ±|x|ⁿ, though n is no longer said to be whole."""
    parities = {_split(x.exp)[1]: symbol("parity", range="{-1, 1}") for x in powers}
    for count in range(1, len(powers) + 1):
        for chosen in combinations(powers, count):
            whole = {_split(each.exp)[1] for each in chosen}
            others = [x for x in powers if x not in chosen and _split(x.exp)[1] in whole]
            case = problem.given(*(Lt(x.base, 0) for x in chosen), *(Ge(x.base, 0) for x in others))

            def unsigned(
                node: sp.Basic, parts: list[sp.Basic], chosen: Sequence[sp.Pow] = chosen
            ) -> sp.Basic | None:
                if node not in chosen:
                    return None
                shift, rest = _split(node.exp)
                return (-1) ** shift * parities[rest] * (-parts[0]) ** parts[1]

            yield case.mapped(lambda each: rebuilt(each, unsigned))


def at_whole_exponents(problem: Problem, powers: Sequence[sp.Pow]) -> Iterator[Problem]:
    """For refutation only: a few of the cases in which an exponent is whole, even and odd."""
    known = [each for each in problem.hypotheses if not each.has(*powers)]
    exponents = list(dict.fromkeys(each.exp for each in powers))
    wholes = [_wholes(each, known) for each in exponents]
    choices = [{x: value} for x, values in zip(exponents, wholes, strict=True) for value in values]
    if len(exponents) > 1:
        parities = [{value % 2: value for value in each[::-1]}.values() for each in wholes]
        rows = islice(product(*parities), 2**MOST_POWERS)
        choices += [dict(zip(exponents, row, strict=True)) for row in rows]
    for choice in choices:
        case = problem.given(*(Eq(*each) for each in choice.items()))
        for part in regions(Eq(*each) for each in choice.items()):
            yield _with_exponents(case, {**choice, **part.values})


def _symbolic_powers(problem: Problem) -> list[sp.Pow]:
    """Within an integral or a sum, a power of the running variable is the prover's concern."""
    statements = problem.statements
    free = set().union(*(each.free_symbols for each in statements))
    found = {
        power
        for each in statements
        for power in each.atoms(sp.Pow)
        if not power.exp.is_number and -1 in plain_signs(power.base) and power.free_symbols <= free
    }
    return sorted(found, key=sp.default_sort_key)


def _split(exponent: sp.Expr) -> tuple[int, sp.Expr]:
    shift = floor(exponent.as_coeff_Add()[0])
    rest = exponent - shift
    return shift, -rest if rest.could_extract_minus_sign() else rest


def _with_exponents(problem: Problem, values: dict[sp.Expr, sp.Expr]) -> Problem:
    def settled(node: sp.Basic, parts: list[sp.Basic]) -> sp.Basic | None:
        if isinstance(node, _ORDERED):
            return node.func(parts[0].xreplace(values), parts[1])
        if not node.is_Pow or (exponent := parts[1].xreplace(values)) == parts[1]:
            return None
        # Else (x^(1/n))^n would become x, and lose its domain.
        power = whole_power(parts[0], exponent)
        is_a_root = exponent.is_Rational and exponent.q > 1
        return provided(Provided(power, power) if is_a_root else power, [parts[0]])

    return problem.mapped(lambda each: rebuilt(each, settled))


def _wholes(exponent: sp.Expr, known: list[sp.Basic]) -> list[sp.Integer]:
    """Whole values that it can take: the plainest two of each parity, and zero."""
    candidates = {2, 3, 1, -1, -2, 0}
    for value in _values(exponent, known, count=12):
        candidates |= {floor(value), ceil(value), floor(value) - 1, ceil(value) + 1}
    found: dict[int | None, list[int]] = {0: [], 1: [], None: []}
    for value in sorted(candidates, key=lambda x: (abs(x - 2), x)):
        kind = found[value % 2 if value else None]
        parts = regions([Eq(exponent, value), *known]) if len(kind) < 2 else []
        kind += [value] if not all(is_empty(each.conditions) for each in parts) else []
    return [sp.Integer(value) for kind in found.values() for value in kind]


def _values(exponent: sp.Expr, known: Sequence[sp.Basic], count: int) -> Iterator[float]:
    with suppress(EmptyDomainError, Undefined):
        for point in sample(variables_in([exponent]), known, "exponent", count):
            if abs(value := evaluate(exponent, point, 20)) < _LARGEST_EXPONENT:
                yield float(value)
