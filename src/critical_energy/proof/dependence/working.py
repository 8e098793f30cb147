"""Derivatives worked out and integrands made explicit, once it is chosen what varies."""

from collections.abc import Callable, Mapping
from contextlib import suppress

import sympy as sp

from critical_energy.expressions.conditions import Eq, is_singular, kinks, provided, realness
from critical_energy.expressions.operators import At, Partial, Provided, bare
from critical_energy.expressions.plain_signs import plain_signs
from critical_energy.expressions.symbols import with_parts
from critical_energy.proof.dependence.sites import (
    DERIVATIVES,
    RUNNING,
    Unclear,
    named,
    nothing_says_how,
    outermost,
    running_for,
    varied_in,
)
from critical_energy.proof.dependence.slopes import slope
from critical_energy.proof.dependence.ties import Ties
from critical_energy.proof.dependence.unknowns import Unknown
from critical_energy.proof.dependence.variations import Variation
from critical_energy.proof.roots import chosen_root
from critical_energy.proof.solving.isolation import only_solution, solutions
from critical_energy.support.errors import DerivationError

_JUMPING = (sp.sign, sp.Heaviside, sp.Piecewise, sp.floor, sp.ceiling)


class Working:
    """`laws` gives the derivatives of unknown functions that a differential equation states."""

    def __init__(
        self,
        ties: Ties,
        variation_at: Callable[[sp.Expr, sp.Symbol], Variation],
        laws: Mapping[Unknown, sp.Expr],
    ) -> None:
        self._ties, self._variation_at, self._laws = ties, variation_at, laws
        self._done: dict[sp.Basic, sp.Basic] = {}
        self._begun: set[sp.Basic] = set()
        self._across_jumps: set[sp.Symbol] = set()

    def worked(self, node: sp.Basic) -> sp.Basic:
        if not node.has(*DERIVATIVES, *RUNNING, At):
            return node
        if node in self._begun and node not in self._done:
            raise Unclear("The givens define a derivative or an integral by way of itself.")
        if node not in self._done:
            self._begun.add(node)
            if isinstance(node, DERIVATIVES):
                self._done[node] = _sealed(self._derivative(node))
            elif isinstance(node, RUNNING):
                self._done[node] = self._running(node)
            elif isinstance(node, At):
                self._done[node] = _sealed(self._at(node))
            else:
                self._done[node] = self._by_parts(node)
        return self._done[node]

    def _by_parts(self, node: sp.Basic) -> sp.Basic:
        parts = [self.worked(each) for each in node.args]
        result = with_parts(node, parts)
        if not (node.is_Add or node.is_Mul):
            return result
        # Integrals that now cancel must still converge.
        lost = [x for each in parts for x in outermost(each, RUNNING) if not result.has(x)]
        return Provided(result, *dict.fromkeys(lost)) if lost else result

    def _derivative(self, node: sp.Expr) -> sp.Expr:
        result = self.worked(node.args[0])
        # In ∫ da/(da/dN), the variable of the integral is the function a.
        outer = {x: self._ties.outer(x) for x in result.free_symbols - {*varied_in(node)}}
        followed_ones = self._ties.functions.keys() | self._ties.definitions.keys()
        result = result.xreplace({x: y for x, y in outer.items() if y in followed_ones})
        for step, typed in enumerate(varied_in(node)):
            way = self._variation_at(node, typed)
            if step == 0:
                self._check_varies(node, way)
            generic: dict[Unknown, sp.Expr] = {}
            followed = self._followed(result, way, generic)
            if any(each.has(typed, way.variable) for each in bare(followed).atoms(*_JUMPING)):
                self._across_jumps.add(way.variable)
            result = slope(followed, {typed: sp.S.One} | self._rates(way, generic))
            result = self._restored(result, generic)
        return result

    def _check_varies(self, node: sp.Expr, way: Variation) -> None:
        """Nobody writes d(σA)/dx for a constant, though ∂(xt)/∂y is plain enough."""
        roots = self._ties.roots(node.args[0], way.stop)
        is_partial = isinstance(node, Partial) and not self._is_given(node)
        if is_partial or bare(node.args[0]) in self._ties.declared:
            return
        if (roots := roots - way.held) and not roots & (way.varying | self._ties.variables):
            raise nothing_says_how(roots, way.variable)

    def _is_given(self, node: sp.Expr) -> bool:
        operand = bare(node.args[0])
        is_stated = any(each.has(node) for each in self._ties.problem.hypotheses)
        return is_stated and operand not in self._ties.definitions

    def _rates(self, way: Variation, generic: dict[Unknown, sp.Expr]) -> dict[sp.Symbol, sp.Expr]:
        x, rates = way.variable, {way.variable: sp.S.One}
        for each in self._inverted(way):
            rates[each] = 1 / Unknown.of(x, (each,)).stepped(0, 1)
        if not way.movers:
            return rates
        gaps = [self._followed(self._gap(equation), way, generic) for equation, _ in way.movers]
        movers = [mover for _, mover in way.movers]
        driven = sp.Matrix([-bare(slope(gap, rates)) for gap in gaps])
        matrix = sp.Matrix([[bare(slope(gap, {m: sp.S.One})) for m in movers] for gap in gaps])
        if (determinant := matrix.det(method="berkowitz")) == 0:
            raise Unclear(f"The givens do not say how {named(movers)} follow {x.name}.")
        solved = matrix.adjugate() * driven / determinant
        return rates | dict(zip(movers, solved, strict=True))

    def _inverted(self, way: Variation) -> list[sp.Symbol]:
        """N, where we vary a, which is a function of N."""
        return [x for x in self._ties.functions.get(way.variable, ()) if x in way.unknown]

    def _gap(self, equation: sp.Eq) -> sp.Expr:
        return self.worked(equation.lhs) - self.worked(equation.rhs)

    def _followed(
        self, expression: sp.Expr, way: Variation, generic: dict[Unknown, sp.Expr]
    ) -> sp.Expr:
        """With all that varies in view. `generic` gets the symbol behind each unknown function."""
        ties, values = self._ties, {}
        for each in expression.free_symbols:
            if (
                ties.outer(each) in way.stop | way.moved
                or not ties.roots(each, way.stop) & way.varying
            ):
                continue
            if each in ties.definitions:
                value = self.worked(ties.definitions[each])
                values[each] = _sealed(self._followed(value, way, generic))
            elif each in ties.functions:
                values[each] = self._unknown(each, way, generic)
        for each in expression.atoms(Unknown):
            self._unknown(each.function, way, generic)
        return expression.xreplace(values)

    def _unknown(
        self, function: sp.Symbol, way: Variation, generic: dict[Unknown, sp.Expr]
    ) -> Unknown:
        arguments = self._ties.functions[function]
        if function != way.variable:
            arguments = tuple(self._followed(each, way, generic) for each in arguments)
        generic[node := Unknown.of(function, arguments)] = function
        return node

    def _restored(self, expression: sp.Expr, generic: dict[Unknown, sp.Expr]) -> sp.Expr:
        values = {}
        for each in expression.atoms(Unknown):
            if Unknown.of(each.function, each.arguments) in generic:
                own = each.at(self._ties.functions[each.function])
                values[each] = own if any(each.orders) else each.function
        return expression.xreplace(values).xreplace(self._laws)

    def _explicit(self, expression: sp.Expr, way: Variation) -> sp.Expr:
        """As a function of the variable alone."""
        result = self._followed(expression, way, {})
        x = way.variable
        if inverted := [each for each in self._inverted(way) if each in result.free_symbols]:
            raise Unclear(f"Nothing gives {named(inverted)} as a function of {x.name}.")
        solved: dict[sp.Symbol, sp.Expr] = {}
        for equation, mover in way.movers if result.has(*way.moved) else ():
            gap = bare(self._followed(self._gap(equation), way, {})).xreplace(solved)
            value = _root(gap, mover, x)
            solved = {key: y.xreplace({mover: value}) for key, y in solved.items()} | {mover: value}
        return result.xreplace({mover: _sealed(value) for mover, value in solved.items()})

    def _running(self, node: sp.Expr) -> sp.Expr:
        result = self.worked(node.args[0])
        if isinstance(node, sp.Limit):
            _, typed, value, side = node.args
            result, running = self._along(result, node, typed, str(typed.range))
            return sp.Limit(result, running, self.worked(value), side)
        for typed, *ends in node.limits:
            ends = [self.worked(each) for each in ends]
            if not ends:
                way = self._variation_at(node, typed)
                result = sp.Integral(self._explicit(result, way), way.variable)
                continue
            # Its declared range would let SymPy drop the bars of |x| on a path from −1 to 1.
            allowed = str(typed.range)
            if isinstance(node, sp.Integral):
                is_positive = all(each.is_extended_nonnegative for each in ends)
                allowed = "(0, inf)" if is_positive else "(-inf, inf)"
            try:
                result, running = self._along(result, node, typed, allowed)
            except Unclear:
                if (changed := self._over_its_mover(result, node, typed, ends)) is None:
                    raise
                result = changed
            else:
                result = node.func(result, (running, *ends))
        return result

    def _over_its_mover(
        self, operand: sp.Expr, node: sp.Expr, typed: sp.Symbol, ends: list[sp.Expr]
    ) -> sp.Expr | None:
        """∫σ dε as ∫σ (dε/dσ) dσ, where ε rises with σ from σ = 0 but has no inverse to write."""
        way = self._variation_at(node, typed)
        if not isinstance(node, sp.Integral) or len(way.movers) != 1 or way.unknown:
            return None
        (equation, mover), x = way.movers[0], way.variable
        law = only_solution(bare(self._followed(self._gap(equation), way, {})), x)
        if law is None or not mover.is_nonnegative or self._ties.has_derivative(node.args[0]):
            return None
        running = running_for(mover, "(0, inf)", len(operand.atoms(*RUNNING)))
        path = law.xreplace({mover: running})
        rate = bare(slope(path, {running: sp.S.One}))
        places = {x: mover, law.xreplace({mover: sp.S.Zero}): sp.S.Zero}
        is_smooth = all(each == running for each in kinks(path) if each.has(running))
        if not is_smooth or plain_signs(rate) not in ({1}, {-1}) or not places.keys() >= {*ends}:
            return None
        along = self._followed(operand, way, {}).xreplace({mover: running, x: path, typed: path})
        return sp.Integral(along * rate, (running, *(places[each] for each in ends)))

    def _along(
        self, operand: sp.Expr, node: sp.Expr, typed: sp.Symbol, allowed: str
    ) -> tuple[sp.Expr, sp.Symbol]:
        way = self._variation_at(node, typed)
        explicit = self._explicit(operand, way)
        is_lost = way.variable in self._across_jumps and self._ties.has_derivative(node.args[0])
        if is_lost and isinstance(node, sp.Integral):
            raise Unclear("The derivative of what may jump is not integrated: split the range.")
        running = running_for(way.variable, allowed, len(explicit.atoms(*RUNNING)))
        return explicit.xreplace(dict.fromkeys((typed, way.variable), running)), running

    def _at(self, node: At) -> sp.Expr:
        result = self.worked(node.expr)
        values: dict[sp.Symbol, sp.Expr] = {}
        for typed, place, value in zip(varied_in(node), *node.args[1:], strict=True):
            way, value = self._variation_at(node, typed), self.worked(value)
            result = self._explicit(result, way)
            if place != typed:
                level = sp.Dummy(**value.assumptions0 if value.is_Symbol else {"real": True})
                value = _root(place - level, typed, typed).xreplace({level: value})
            values |= dict.fromkeys((typed, way.variable), value)
        there = result.xreplace(values)
        if not (is_singular(there) or any(each.is_infinite for each in values.values())):
            return provided(there, [x.xreplace(values) for x in result.atoms(sp.Pow, sp.log)])
        if len(node.args[1]) > 1:
            return sp.nan
        running = running_for(typed, str(typed.range), len(result.atoms(*RUNNING)))
        approaching = bare(result).xreplace(dict.fromkeys(values, running))
        return sp.Limit(approaching, running, value, *([] if value.is_infinite else ["+-"]))


def _sealed(value: sp.Expr) -> sp.Expr:
    """So that its domain outlasts what is done with it, such as squaring."""
    return Provided(value, value) if realness(value) and not isinstance(value, Provided) else value


def _root(gap: sp.Expr, mover: sp.Symbol, x: sp.Symbol) -> sp.Expr:
    if (value := only_solution(gap, mover)) is not None:
        return value
    with suppress(DerivationError):
        if solutions(gap, sp.S.Zero, mover):
            return chosen_root(Eq(gap, 0), mover, [])[0]
    raise Unclear(f"The givens allow no single formula for {mover.name} in {x.name}: give one.")
