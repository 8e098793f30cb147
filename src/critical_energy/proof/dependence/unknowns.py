"""Functions that nothing defines: as symbols for a proof, and as examples for a refutation."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import sympy as sp

from critical_energy.expressions.conditions import Eq, provided
from critical_energy.expressions.operators import Operator, bare
from critical_energy.expressions.symbols import Variable, rebuilt, symbol, with_parts
from critical_energy.notation.text_printer import text
from critical_energy.proof.dependence.sites import stand_in
from critical_energy.proof.dependence.ties import Functions
from critical_energy.proof.problem import Problem


class _Name(sp.Atom):
    """A function's symbol, hidden from substitution."""

    __slots__ = ("symbol",)
    symbol: Variable

    def __new__(cls, function: Variable) -> "_Name":
        made: _Name = sp.Atom.__new__(cls)
        made.symbol = function
        return made

    def _hashable_content(self) -> tuple[Any, ...]:
        return (self.symbol,)

    def sort_key(self, order: Any = None) -> Any:
        return self.symbol.sort_key(order)


class Unknown(Operator):
    """A function's value, or that of one of its derivatives, at some arguments."""

    @classmethod
    def of(cls, function: Variable, arguments: tuple[sp.Expr, ...]) -> "Unknown":
        return cls(_Name(function), (0,) * len(arguments), arguments)

    @property
    def function(self) -> Variable:
        name: _Name = self.args[0]
        return name.symbol

    @property
    def orders(self) -> tuple[int, ...]:
        return tuple(map(int, self.args[1]))

    @property
    def arguments(self) -> tuple[sp.Expr, ...]:
        return tuple(self.args[2])

    def at(self, arguments: tuple[sp.Expr, ...]) -> "Unknown":
        return Unknown(*self.args[:2], arguments)

    def stepped(self, index: int, by: int) -> "Unknown":
        orders = [order + by * (at == index) for at, order in enumerate(self.orders)]
        return Unknown(self.args[0], orders, self.arguments)

    def _eval_derivative(self, x: sp.Symbol) -> sp.Expr:
        return sp.Add(*(self.stepped(at, 1) * y.diff(x) for at, y in enumerate(self.arguments)))

    def _eval_is_extended_real(self) -> bool:
        return True


def in_general(problem: Problem, functions: Functions) -> Problem:
    """Each value of an unknown function, and each integral of one, as a symbol of its own."""
    return problem.mapped(_Symbols(functions).replaced)


@dataclass(frozen=True)
class Example:
    problem: Problem
    choice: str


def by_example(problem: Problem, functions: Functions) -> Example:
    """With each unknown function taken from a family whose coefficients are new symbols."""
    used = {x.function for each in problem.statements for x in each.atoms(Unknown)}
    forms = {}
    for count, function in enumerate(sorted(used, key=lambda each: each.name)):
        places = tuple(sp.Dummy(real=True) for _ in functions[function])
        total = sp.Add(*(weight * each for weight, each in enumerate(places, start=1)))
        forms[function] = places, _family(function, total, first=3 * count)

    def value(node: Unknown, arguments: tuple[sp.Expr, ...]) -> sp.Expr:
        places, form = forms[node.function]
        for place, order in zip(places, node.orders, strict=True):
            form = form.diff(place, order)
        return form.xreplace(dict(zip(places, arguments, strict=True)))

    def chosen(node: sp.Basic, parts: list[sp.Basic]) -> sp.Basic | None:
        return value(node, tuple(parts[2])) if isinstance(node, Unknown) else None

    choices = [Eq(x, value(Unknown.of(x, functions[x]), functions[x])) for x in forms]
    return Example(
        problem.mapped(lambda each: rebuilt(each, chosen)).given(*choices),
        " and ".join(map(text, choices)),
    )


def _family(function: Variable, x: sp.Expr, first: int) -> sp.Expr:
    """Smooth functions that stay within the range."""
    low, high = function.range.low, function.range.high
    positive = "(0, inf)" if low.is_finite or high.is_finite else "(-inf, inf)"
    c0, c1 = (symbol(f"c_{first + at}", range=positive, example=1) for at in (0, 1))
    c2 = symbol(f"c_{first + 2}", example=1)
    if not (low.is_finite or high.is_finite):
        return c0 + c1 * x + c2 * x**2
    distance = c0 + c1 * (x + c2) ** 2
    if low.is_finite and high.is_finite:
        return low + (high - low) / (1 + distance)
    return low + distance if low.is_finite else high - distance


class _Symbols:
    def __init__(self, functions: Functions) -> None:
        self._functions = functions

    def replaced(self, node: sp.Basic) -> sp.Basic:
        if not node.has(Unknown):
            return node
        if isinstance(node, sp.Integral):
            return self._integral(node)
        if isinstance(node, sp.Sum | sp.Product | sp.Limit):
            return stand_in(node, "a sum or a limit")
        if isinstance(node, Unknown):
            return self._value(node.at(tuple(map(self.replaced, node.arguments))))
        return with_parts(node, [self.replaced(each) for each in node.args])

    def _value(self, node: Unknown) -> sp.Expr:
        function, own = node.function, self._functions[node.function]
        if node.arguments == own and not any(node.orders):
            return function
        head = function.name.partition("(")[0]
        where = "" if node.arguments == own else f"({', '.join(map(text, node.arguments))})"
        if not any(node.orders):
            return stand_in(node, head + where, str(function.range))
        if len(own) == 1 and (where or not own[0].is_Symbol):
            return stand_in(node, head + "'" * node.orders[0] + (where or f"({text(own[0])})"))
        below = "".join(
            f"d{text(x)}{n if n > 1 else ''}" for x, n in zip(own, node.orders, strict=True) if n
        )
        return stand_in(
            node, f"d{sum(node.orders) if sum(node.orders) > 1 else ''}{head}/{below}{where}"
        )

    def _integral(self, node: sp.Integral) -> sp.Expr:
        *inner, (own, *ends) = node.limits
        integrand = sp.Integral(node.function, *inner) if inner else node.function
        if not integrand.has(Unknown):
            return sp.Integral(integrand, (own, *map(self.replaced, ends)))
        running = stand_in(len(integrand.atoms(sp.Integral)), "running", str(own.range))
        terms = self._terms(bare(integrand).xreplace({own: running}), running)
        value = sp.Add(*(self.replaced(c) * self._of_term(f, running, ends) for c, f in terms))
        return provided(value, map(self.replaced, ends))

    def _terms(self, integrand: sp.Expr, x: Variable) -> Iterator[tuple[sp.Expr, sp.Expr]]:
        """Each term's constant factor, and the rest."""
        values = {
            each: sp.Dummy(**({} if any(each.orders) else each.function.range.assumptions()))
            for each in integrand.atoms(Unknown)
        }
        moving = [x, *(y for each, y in values.items() if x in each.free_symbols)]
        back = {y: each for each, y in values.items()}
        for term in sp.Add.make_args(sp.expand(integrand.xreplace(values))):
            factor, rest = term.as_independent(*moving, as_Add=False)
            yield factor.xreplace(back), sp.powsimp(rest, combine="exp").xreplace(back)

    def _of_term(self, term: sp.Expr, x: Variable, ends: list[sp.Expr]) -> sp.Expr:
        if not term.has(Unknown):
            return sp.Integral(term, (x, *map(self.replaced, ends)))
        is_slope = isinstance(term, Unknown) and term.arguments == (x,) and term.orders[0]
        if is_slope and not any(each.is_infinite for each in ends):
            first, last = (self.replaced(term.stepped(0, -1).at((end,))) for end in ends)
            return last - first
        # As values of one antiderivative, integrals over adjoining ranges add up.
        first, last = (stand_in(sp.Tuple(term, end), "an integral") for end in ends)
        return last - first
