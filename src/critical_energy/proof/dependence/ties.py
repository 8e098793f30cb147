"""How the givens tie the symbols: which they define, and which are functions of others."""

from collections.abc import Container, Iterable, Mapping

import sympy as sp

from critical_energy.expressions.operators import Partial
from critical_energy.expressions.symbols import Constant
from critical_energy.proof.dependence.sites import DERIVATIVES, left_symbol, sites_in
from critical_energy.proof.problem import Problem

Symbols = frozenset[sp.Symbol]
Functions = Mapping[sp.Symbol, tuple[sp.Expr, ...]]


class Ties:
    """`functions` gives the arguments of the declared ones, and of each that is differentiated."""

    def __init__(
        self, problem: Problem, declared: Functions, solved: Container[sp.Symbol] = ()
    ) -> None:
        self.problem, self.declared = problem, declared
        self._free = set().union(*(each.free_symbols for each in problem.statements))
        self._outer = {each.latex: each for each in _outer_symbols(problem, declared, self._free)}
        self.sites = list(sites_in(problem.statements))
        self.subjects = {self.outer(x.subject) for x in self.sites if x.subject is not None}
        self.given_subjects = {x.subject for x in sites_in(problem.hypotheses)} - {None}
        self.variables = frozenset(self.outer(each.variable) for each in self.sites)
        self.functions = dict(declared)
        self.definitions: dict[sp.Symbol, sp.Expr] = {}
        self.constraints: list[sp.Eq] = []
        equations = (each for each in problem.hypotheses if isinstance(each, sp.Eq))
        # Beside s = a/W, s = 0.5 says where we are, and not what s is.
        for equation in sorted(equations, key=lambda each: not self.typed(each.rhs)):
            self._add(equation)
        self._free_pinned_functions()
        self._infer_arguments(solved)

    def outer(self, symbol: sp.Symbol) -> sp.Symbol:
        """The variable of an integral stands in for the symbol that is spelled the same."""
        return symbol if symbol in self._free else self._outer.get(symbol.latex, symbol)

    def typed(self, expression: sp.Basic) -> Symbols:
        found = expression.free_symbols | {
            x.variable for x in sites_in([expression]) if isinstance(x.node, DERIVATIVES)
        }
        return frozenset(self.outer(each) for each in found if not isinstance(each, Constant))

    def reached(self, expression: sp.Basic, stop: Symbols = frozenset()) -> Symbols:
        """Its symbols, with those of their definitions and arguments, but none past `stop`."""
        found: set[sp.Symbol] = set()
        pending = set(self.typed(expression))
        while pending:
            found.add(each := pending.pop())
            if each not in stop:
                behind = self.definitions.get(each, sp.Tuple(*self.functions.get(each, ())))
                pending |= self.typed(behind) - found
        return frozenset(found)

    def roots(self, expression: sp.Basic, stop: Symbols = frozenset()) -> Symbols:
        reached = self.reached(expression, stop)
        return frozenset(x for x in reached if x in stop or x not in self.definitions)

    def has_derivative(self, expression: sp.Basic, stop: Symbols = frozenset()) -> bool:
        behind = (self.definitions.get(each) for each in self.reached(expression, stop) - stop)
        return any(x is not None and x.has(*DERIVATIVES) for x in (expression, *behind))

    def _add(self, equation: sp.Eq) -> None:
        symbol = left_symbol(equation)
        is_new = symbol is not None and symbol not in self.definitions
        if is_new and symbol in self.typed(equation) - self.reached(equation.rhs):
            self.definitions[symbol] = equation.rhs
        else:
            self.constraints.append(equation)

    def _free_pinned_functions(self) -> None:
        """Beside a law for da/dN, a = 0.01 is the value of a at one point."""
        varying = self.variables | self.subjects | set(self.declared)
        for symbol in [each for each in self.definitions if each in self.given_subjects]:
            if not self.reached(self.definitions[symbol]) & varying:
                self.constraints.append(sp.Eq(symbol, self.definitions.pop(symbol), evaluate=False))

    def _infer_arguments(self, solved: Container[sp.Symbol]) -> None:
        for site in self.sites:
            subject, variable = site.subject, self.outer(site.variable)
            if (
                subject is None
                or (subject := self.outer(subject)) in self.declared
                or subject in solved
            ):
                continue
            # If a is a function of N, then N is no function of a besides.
            if subject not in self.definitions and subject not in self.reached(variable):
                known = self.functions.get(subject, ())
                self.functions[subject] = tuple(dict.fromkeys([*known, variable]))
        for subject, arguments in self.functions.items():
            if subject not in self.declared:
                # Beside dy/du and du/dx, y varies with x through u alone.
                through = frozenset().union(*(self.reached(x) - {x} for x in arguments))
                # But ∂U/∂a beside dU/da says that U also takes a itself.
                own = [each for each in self.sites if each.subject == subject]
                through -= {x.variable for x in own if x.node.is_Derivative} & {
                    x.variable for x in own if isinstance(x.node, Partial)
                }
                self.functions[subject] = tuple(x for x in arguments if x not in through)


def _outer_symbols(
    problem: Problem, declared: Functions, free: set[sp.Symbol]
) -> Iterable[sp.Symbol]:
    """Of those with one spelling, the last is the one that the others stand in for."""
    varied = [each.variable for each in sites_in(problem.statements)]
    arguments = (x for each in declared.values() for x in sp.Tuple(*each).free_symbols)
    return [*varied[::-1], *arguments, *sorted(free, key=sp.default_sort_key)]
