"""Primes, dots, differentials and functions, all written as derivatives and values at a point."""

from dataclasses import dataclass, replace
from functools import partial

import sympy as sp
from sympy.core.function import AppliedUndef

from critical_energy.expressions.conditions import Eq, within
from critical_energy.expressions.operators import At, Dotted, Partial, Primed, bare
from critical_energy.expressions.symbols import Constant, Variable, rebuilt
from critical_energy.notation.reader import applied
from critical_energy.notation.text_printer import text
from critical_energy.proof.dependence.antiderivatives import differentiated, possible_jump
from critical_energy.proof.dependence.coordinates import check_something_varies
from critical_energy.proof.dependence.differentials import as_slopes
from critical_energy.proof.dependence.sites import Unclear, left_symbol, named, sites_in, stand_in
from critical_energy.proof.dependence.ties import Functions, Ties
from critical_energy.proof.problem import Problem


@dataclass(frozen=True)
class Setting:
    problem: Problem
    functions: Functions
    doubt: str = ""  # why a failure would be no refutation
    reservation: str = ""  # why a success would be no proof


def setting_of(problem: Problem, joining: bool = False) -> Setting:
    """With `joining`, y(L) is the value at L of y(x), though each is declared by itself."""
    setting = _with_functions(_without_sympy_functions(problem), joining)
    check_something_varies(Ties(setting.problem, setting.functions))
    for step in (_without_primes, _without_differentials, _without_indefinite_integrals):
        setting = step(setting)
    return _without_circles(setting)


def with_explicit_partials(setting: Setting, only_plain: bool) -> Setting:
    """∂f/∂t holds f's other arguments, or else all that its formula shows beside t."""
    ties = Ties(setting.problem, setting.functions)

    def holding(node: sp.Basic, parts: list[sp.Basic]) -> sp.Basic | None:
        if not isinstance(node, Partial) or node.held:
            return None
        operand = bare(node.expr)
        while isinstance(operand, Partial):
            operand = bare(operand.expr)
        shown = ties.definitions.get(operand, operand)
        if set(arguments := setting.functions.get(operand, ())) >= set(node.variables):
            shown = sp.Tuple(*(each for each in arguments if each.is_Symbol))
        elif only_plain and not any(
            x.subject == operand for x in ties.sites if x.node.is_Derivative
        ):
            return None
        elif shown == operand and operand.is_Symbol:
            shown = sp.Tuple(*(x.variable for x in ties.sites if x.subject == operand))
        held = ties.typed(shown) - set(node.variables) - setting.functions.keys() - {operand}
        held |= ties.typed(shown) & set(arguments) - set(node.variables)
        return Partial(parts[0], parts[1], sorted(held, key=lambda each: each.name))

    return replace(setting, problem=setting.problem.mapped(lambda each: rebuilt(each, holding)))


def _without_sympy_functions(problem: Problem) -> Setting:
    """A script's Y(a) is a declared function, and its Subs a value at a point."""
    whole = sp.Tuple(*problem.statements)
    if not all(x.is_Symbol for each in whole.atoms(sp.Derivative) for x in each.variables):
        raise Unclear("A derivative with respect to a function may or may not hold its slope.")
    for each in (x for node in whole.atoms(sp.Subs) for x in node.variables if x.is_Dummy):
        problem = problem.mapped(partial(_renamed, each))
    functions: dict[sp.Symbol, tuple[sp.Expr, ...]] = {}
    symbols: dict[type, Variable] = {}
    calls = [x for each in problem.statements for x in sp.preorder_traversal(each)]
    calls = [each for each in calls if isinstance(each, AppliedUndef)]
    varied = {each.variable for each in sites_in(problem.statements)}
    defined = [each.lhs for each in problem.hypotheses if isinstance(each, sp.Eq)]
    for call in sorted(calls, key=lambda x: (not x.free_symbols & varied, x not in defined)):
        if call.func not in symbols and all(each.free_symbols for each in call.args):
            allowed = "(0, inf)" if call.is_positive else "(-inf, inf)"
            symbols[call.func] = stand_in(call, text(call), allowed)
            functions[symbols[call.func]] = call.args
    for call in (each for each in calls if each.func not in symbols):
        symbols[call.func] = stand_in(call.func, call.name)
        functions[symbols[call.func]] = tuple(
            stand_in(call.func, f"x_{n}") for n in range(len(call.args))
        )

    def ours(node: sp.Basic, parts: list[sp.Basic]) -> sp.Basic | None:
        if isinstance(node, AppliedUndef):
            own = symbols[node.func]
            return own if node.args == functions[own] else At(own, functions[own], parts)
        return At(*parts) if isinstance(node, sp.Subs) else None

    if calls or any(each.has(sp.Subs) for each in problem.statements):
        problem = problem.mapped(lambda each: rebuilt(each, ours))
    return Setting(problem, functions)


def _renamed(dummy: sp.Dummy, statement: sp.Basic) -> sp.Basic:
    """SymPy writes Y′(a/W) with a variable of its own."""
    return rebuilt(statement, lambda node, _: stand_in(dummy, "xi") if node == dummy else None)


def _with_functions(setting: Setting, joining: bool) -> Setting:
    problem = setting.problem
    every = {x for each in problem.statements for x in each.atoms(Variable)}
    free = set().union(*(each.free_symbols for each in problem.statements))
    symbols = sorted(every, key=lambda x: (x not in free, isinstance(x, Constant), x.name))
    forms = {each: form for each in symbols if (form := applied(each, symbols))}
    functions = {x: form[1] for x, form in forms.items() if sp.Tuple(*form[1]).free_symbols}
    ties = Ties(problem, functions)
    values = {}
    for each, (head, arguments) in forms.items():
        if each in functions and not (joining and each not in ties.subjects):
            continue
        name = head.rstrip("'")
        kin = [x for x in functions if x != each and x not in values and forms[x][0] == name]
        plain = [x for x in symbols if x.latex.replace(" ", "") == name.replace(" ", "")]
        # P(0) beside a plain P that nothing differentiates is likelier a name than a value.
        plain = [x for x in plain if joining or x in ties.subjects]
        for owner in [x for x in (*kin, *plain) if x in ties.subjects or x in ties.definitions][:1]:
            places = ties.functions.get(owner) or tuple(ties.roots(owner))
            if len(places) == len(arguments) == 1 or (
                owner in kin and len(places) == len(arguments)
            ):
                order = len(head) - len(name)
                values[each] = At(
                    sp.Derivative(owner, (places[0], order)) if order else owner, places, arguments
                )
    if values:
        ranges = [x for each, value in values.items() for x in within(each, value)]
        problem = problem.mapped(lambda x: rebuilt(x, lambda node, _: values.get(node))).given(
            *ranges
        )
    functions = {x: arguments for x, arguments in functions.items() if x not in values}
    return Setting(problem, {**setting.functions, **functions})


def _without_primes(setting: Setting) -> Setting:
    problem, doubts = setting.problem, []
    nodes = [x for each in problem.statements for x in each.atoms(Primed, Dotted)]
    if not nodes:
        return setting
    ties = Ties(problem, setting.functions)
    marked = {bare(each.expr) for each in nodes} | ties.subjects | setting.functions.keys()
    present = {x.latex: x for each in problem.statements for x in ties.reached(each)}
    unnamed = {Dotted: stand_in(Dotted, "t"), Primed: stand_in(Primed, "x")}

    def variable_of(node: Primed | Dotted) -> sp.Symbol:
        roots = ties.roots(node.expr)
        usual = [present[x] for x in ("t" if isinstance(node, Dotted) else "xt") if x in present]
        usual = [each for each in usual if each not in marked and each not in ties.definitions]
        stated = {x for each in ties.reached(node.expr) for x in ties.functions.get(each, ())}
        if isinstance(node, Dotted) and usual:
            return usual[0]
        if len(stated) == 1 and (only := stated.pop()).is_Symbol:
            return only
        if isinstance(node, Primed) and not roots & marked and roots:
            if len(roots) == 1 or present.get("x") in roots:
                return present["x"] if len(roots) > 1 else min(roots, key=str)
            raise Unclear(f"A prime may refer to any of {named(roots)}: write the derivative out.")
        if not usual and present.keys() - {x.latex for x in marked if x.is_Symbol}:
            doubts.append(
                "Nothing says what the prime or dot refers to: declare a function, as y(x)."
            )
        return usual[0] if usual else unnamed[type(node)]

    def derivative(node: sp.Basic, parts: list[sp.Basic]) -> sp.Basic | None:
        if isinstance(node, Primed | Dotted):
            return sp.Derivative(parts[0], (variable_of(node), parts[1]))
        return None

    problem = problem.mapped(lambda each: rebuilt(each, derivative))
    return replace(setting, problem=problem, doubt=next(iter(doubts), setting.doubt))


def _without_differentials(setting: Setting) -> Setting:
    return Setting(*as_slopes(setting.problem, setting.functions), setting.doubt)


def _without_indefinite_integrals(setting: Setting) -> Setting:
    jump = possible_jump(Ties(setting.problem, setting.functions))
    return replace(setting, problem=differentiated(setting.problem), reservation=jump)


def _without_circles(setting: Setting) -> Setting:
    """In y = y(0)·eˣ, y(0) is a constant, which happens to be the value of y at 0."""
    values: dict[sp.Basic, Variable] = {}
    for each in setting.problem.hypotheses:
        if (own := left_symbol(each)) is not None:
            for node in (x for x in each.rhs.atoms(At) if x.expr.has(own)):
                if not any(x.has(*node.args[1]) for x in node.args[2]):
                    values[node] = value_symbol(node)
    if not values:
        return setting
    problem = setting.problem.mapped(lambda x: rebuilt(x, lambda node, _: values.get(node)))
    return replace(setting, problem=problem.given(*(Eq(x, y) for x, y in values.items())))


def value_symbol(node: At) -> Variable:
    operand = bare(node.expr)
    return stand_in(node, text(node), str(operand.range) if operand.is_Symbol else "(-inf, inf)")
