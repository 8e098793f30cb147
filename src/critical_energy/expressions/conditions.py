"""Comparisons, and the conditions under which an expression is real or takes each of its forms."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

import sympy as sp

from critical_energy.expressions.evaluation import SIGNS_ALLOWED
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.plain_signs import plain_signs
from critical_energy.expressions.symbols import Variable, exact, replaced, without_constants
from critical_energy.support.errors import DerivationError

Needs = Callable[..., list[sp.Basic]]
_BOUND = (sp.Integral, sp.Sum, sp.Product, sp.Limit, sp.Subs)
_NO_NUMBER = (sp.zoo, sp.nan, sp.oo, -sp.oo)


def Eq(left: Any, right: Any) -> sp.Basic:
    """left = right. Like the other comparisons, it stays as typed, and its decimals are exact."""
    return sp.Eq(exact(left), exact(right), evaluate=False)


def Ne(left: Any, right: Any) -> sp.Basic:
    """left ≠ right."""
    return sp.Ne(exact(left), exact(right), evaluate=False)


def Lt(left: Any, right: Any) -> sp.Basic:
    """left < right."""
    return sp.Lt(exact(left), exact(right), evaluate=False)


def Le(left: Any, right: Any) -> sp.Basic:
    """left ≤ right."""
    return sp.Le(exact(left), exact(right), evaluate=False)


def Gt(left: Any, right: Any) -> sp.Basic:
    """left > right."""
    return sp.Gt(exact(left), exact(right), evaluate=False)


def Ge(left: Any, right: Any) -> sp.Basic:
    """left ≥ right."""
    return sp.Ge(exact(left), exact(right), evaluate=False)


def _of_bessel(order: sp.Expr, x: sp.Expr) -> list[sp.Basic]:
    return [] if order.is_Integer else [Ge(x, 0)]


def alike(functions: tuple[type, ...], needs: Needs) -> dict[type, Needs]:
    return dict.fromkeys(functions, needs)


_DOMAINS: dict[type, Needs] = {
    sp.log: lambda *arguments: [Gt(each, 0) for each in arguments],
    **alike((sp.tan, sp.sec), lambda x: [Ne(sp.cos(x), 0)]),
    **alike((sp.cot, sp.csc), lambda x: [Ne(sp.sin(x), 0)]),
    **alike((sp.coth, sp.csch, sp.acsch), lambda x: [Ne(x, 0)]),
    **alike((sp.asin, sp.acos), lambda x: [Ge(x, -1), Le(x, 1)]),
    **alike((sp.asec, sp.acsc), lambda x: [Ge(x**2, 1)]),
    **alike((sp.atanh, sp.erfinv), lambda x: [Gt(x, -1), Lt(x, 1)]),
    **alike((sp.acosh,), lambda x: [Ge(x, 1)]),
    **alike((sp.acoth,), lambda x: [Gt(x**2, 1)]),
    **alike((sp.asech,), lambda x: [Gt(x, 0), Le(x, 1)]),
    **alike((sp.elliptic_k,), lambda m: [Lt(m, 1)]),
    **alike((sp.elliptic_e, sp.elliptic_f), lambda *arguments: [Le(arguments[-1], 1)]),
    **alike((sp.besselj, sp.besseli), _of_bessel),
    **alike((sp.bessely, sp.besselk), lambda order, x: [Gt(x, 0)]),
    **alike((sp.loggamma, sp.Ci), lambda x: [Gt(x, 0)]),
    **alike((sp.LambertW,), lambda x, *branch: [Ge(x, -1 / sp.E), *(Lt(x, 0) for _ in branch)]),
}
# Real wherever they are finite. Of a function in neither table, nothing is known.
_ALWAYS_REAL = (
    *(sp.exp, sp.sin, sp.cos, sp.sinh, sp.cosh, sp.tanh, sp.sech, sp.atan, sp.acot, sp.asinh),
    *(sp.atan2, sp.Abs, sp.sign, sp.Heaviside, sp.floor, sp.ceiling, sp.Piecewise, sp.re, sp.im),
    *(sp.gamma, sp.beta, sp.factorial, sp.binomial, sp.polygamma, sp.zeta, sp.erf, sp.erfc),
    *(sp.erfi, sp.Si, sp.Ei, sp.fresnels, sp.fresnelc, sp.conjugate),
)
_CLOSED = {sp.Gt: Ge, sp.Ge: Ge, sp.Lt: Le, sp.Le: Le}


def as_conditions(given: Any) -> tuple[sp.Basic, ...]:
    """One condition or several, as a script passes them."""
    conditions = tuple(given) if isinstance(given, Iterable) else (given,)
    for each in conditions:
        if isinstance(each, bool):
            raise DerivationError(f"a condition is plain {each}: write a == b as Eq(a, b)")
        if not isinstance(each, sp.logic.boolalg.Boolean) or each.is_Symbol:
            raise DerivationError(f"{each!r} is not a condition, such as x < 1")
    return tuple(map(exact, conditions))


def flattened(conditions: Iterable[sp.Basic]) -> tuple[sp.Basic, ...]:
    """One condition each, once, without those that plainly hold. A plainly false one is `false`."""
    parts = (part for each in conditions for part in _parts(each))
    return tuple(dict.fromkeys(part for part in parts if part is not sp.true))


def substituted(condition: sp.Basic, values: dict[sp.Basic, sp.Basic]) -> sp.Basic:
    """A comparison with something that is no real number is false."""
    if condition in values:
        return values[condition]
    if isinstance(condition, sp.And | sp.Or):
        return condition.func(*(_settled(substituted(each, values)) for each in condition.args))
    try:
        return replaced(condition, values)
    except TypeError:
        return sp.false


def within(variable: Variable, value: sp.Expr) -> list[sp.Basic]:
    """State that `value` lies in the range of `variable`."""
    if isinstance(value, Variable) and value.range == variable.range:
        return []
    return list(flattened(variable.range.conditions_on(value)))


@cache
def definedness(expression: sp.Basic) -> tuple[sp.Basic, ...]:
    """What keeps an expression real and finite, innermost first.

    The base of a power must not be negative unless the exponent is a whole number.
    """
    if isinstance(expression, _BOUND) or expression.func is sp.Or:
        return ()
    if isinstance(expression, sp.Piecewise):
        return flattened(_by_piece(expression))
    inner = [condition for part in expression.args for condition in definedness(part)]
    return flattened([*inner, *_own_conditions(expression)])


@cache
def realness(expression: sp.Basic) -> tuple[sp.Basic, ...]:
    """What keeps it real where it is finite, innermost first: `definedness` without the poles."""
    if isinstance(expression, sp.Integral | sp.Sum | sp.Product):
        ends = expression.limits[-1][1:]
        return tuple(dict.fromkeys(need for end in ends for need in realness(end)))
    if isinstance(expression, _BOUND) or expression.func is sp.Or:
        return ()
    if isinstance(expression, sp.Piecewise):
        needs: list[sp.Basic] = []
        earlier: list[sp.Basic] = []
        for value, condition in expression.args:
            needs += [sp.Or(*earlier, each) for each in realness(condition)]
            needs += [sp.Or(*earlier, negated(condition), each) for each in realness(value)]
            earlier.append(condition)
    else:
        needs = [need for part in expression.args for need in realness(part)]
        own = [each for each in _own_conditions(expression) if not isinstance(each, sp.Ne | sp.Or)]
        needs += [_CLOSED[x.func](*x.args) if x.is_Relational else x for x in own]
    return tuple(dict.fromkeys(each for each in needs if not _is_plain(each)))


def of_unknown_domain(expression: sp.Basic) -> set[sp.Expr]:
    """The functions in it that may fail to be real where `realness` holds."""
    return {
        each
        for each in expression.atoms(sp.Function)
        if not isinstance(each, _ALWAYS_REAL) and each.func not in _DOMAINS
    }


def partly_known_domains(expression: sp.Basic) -> list[sp.Basic]:
    """Conditions of `realness` that are not always needed: J₂(−1) and F(0.1, 2) are real."""
    calls = expression.atoms(sp.besselj, sp.besseli, sp.elliptic_f, sp.elliptic_e)
    return [need for each in calls if len(each.args) == 2 for need in _own_conditions(each)]


def provided(value: sp.Expr, parts: Iterable[sp.Expr]) -> sp.Expr:
    """`value`, with the domain of those parts whose needs it no longer shows."""
    shown, kept = _domain_marks(value), []
    for part in parts:
        if not shown >= (needs := _domain_marks(part)):
            shown |= needs
            kept.append(part)
    return Provided(value, *kept) if kept else value


def _domain_marks(expression: sp.Expr) -> set[sp.Basic]:
    """√x, xⁿ and x²ⁿ share a condition, but a negative x has a real power at some n."""
    powers = (each for each in _inside_out(expression) if each.is_Pow and not each.exp.is_number)
    signed = [each for each in powers if -1 in plain_signs(each.base)]
    excused = {compare(each.base, 0) for each in signed for compare in (Ge, Gt)}
    found = {each for each in definedness(expression) if each not in excused}
    return found | {sp.Tuple(each.base, each.exp**2) for each in signed}


class Form(NamedTuple):
    """Where `condition` holds, the keys of `replacements` equal its values."""

    condition: sp.Basic
    replacements: dict[sp.Basic, sp.Basic]


CASEWISE = (sp.sign, sp.Heaviside, sp.Max, sp.Min, sp.Abs, sp.Piecewise)


def forms(expression: sp.Basic, *kinds: type) -> list[Form]:
    """Cases that cover every point and remove the innermost part of one of these kinds."""
    node: Any = next((each for each in _inside_out(expression) if isinstance(each, kinds)), None)
    if node is None:
        return []
    if isinstance(node, sp.Piecewise):
        (value, condition), *rest = node.args
        otherwise = sp.Piecewise(*rest) if rest else sp.nan
        return [Form(condition, {node: value}), Form(negated(condition), {node: otherwise})]
    if isinstance(node, sp.Max | sp.Min):
        first, rest = node.args[0], node.func(*node.args[1:])
        more, less = (first, rest) if isinstance(node, sp.Max) else (rest, first)
        return [Form(Ge(first, rest), {node: more}), Form(Lt(first, rest), {node: less})]
    inner = node.args[0]
    steps = [each for each in expression.atoms(sp.sign, sp.Heaviside) if each.args[0] == inner]
    if not steps:
        return [Form(Ge(inner, 0), {node: inner}), Form(Lt(inner, 0), {node: -inner})]
    return [
        Form(
            compare(inner, 0),
            {sp.Abs(inner, evaluate=False): sign * inner}
            | {each: each.func(sign, *each.args[1:]) for each in steps},
        )
        for compare, sign in ((Gt, 1), (Lt, -1), (Eq, 0))
    ]


def decided_forms(
    expression: sp.Basic, is_proved: Callable[[sp.Basic], bool]
) -> dict[sp.Basic, sp.Basic]:
    """Replacements for the innermost casewise parts of which just one case can occur."""
    found: dict[sp.Basic, sp.Basic] = {}
    for node in dict.fromkeys(x for x in _inside_out(expression) if isinstance(x, CASEWISE)):
        for condition, replacements in forms(node, *CASEWISE):
            is_continuous = isinstance(node, sp.Abs | sp.Max | sp.Min) and len(replacements) == 1
            if is_continuous and isinstance(condition, sp.Lt):
                condition = Le(*condition.args)
            if node in replacements and is_proved(condition):
                found[node] = replacements[node]
                break
    return found


def negated(condition: sp.Basic) -> sp.Basic:
    return condition.negated if condition.is_Relational else sp.Not(condition).to_nnf(False)


def kinks(expression: sp.Basic) -> list[sp.Expr]:
    """The expressions at whose zeros something changes: a case, a sign, being real."""
    found = []
    for node in _inside_out(expression):
        if node.is_Relational:
            found += [] if node is expression else [node.lhs - node.rhs]
        elif isinstance(node, sp.Abs | sp.sign | sp.Heaviside):
            found.append(node.args[0])
        elif isinstance(node, sp.Max | sp.Min):
            found += [other - node.args[0] for other in node.args[1:]]
        else:
            own = flattened(_own_conditions(node))
            found += [each.lhs - each.rhs for each in own if each.is_Relational]
    return [each for each in dict.fromkeys(found) if each.free_symbols]


def is_singular(expression: sp.Basic) -> bool:
    """Whether SymPy has already met a division by zero in it."""
    return any(node in _NO_NUMBER for node in _inside_out(expression, skip=sp.Piecewise))


def _inside_out(expression: sp.Basic, skip: Any = ()) -> Iterator[sp.Basic]:
    if not isinstance(expression, _BOUND) and not isinstance(expression, skip):
        for part in expression.args:
            yield from _inside_out(part, skip)
    yield expression


def _own_conditions(node: sp.Basic) -> list[sp.Basic]:
    if node is sp.I:
        return [sp.false]
    if node.is_Pow and plain_signs(node.base) != {1}:
        base, exponent = node.args
        if exponent.is_Integer:
            return [Ne(base, 0)] if exponent.is_negative else []
        if -1 not in (signs := plain_signs(exponent)) or signs == {-1}:
            return [(Gt if signs == {-1} else Ge)(base, 0)]
        return [Ge(base, 0), sp.Or(Gt(base, 0), Ge(exponent, 0))]
    return _DOMAINS[node.func](*node.args) if node.func in _DOMAINS else []


def _is_plain(need: sp.Basic) -> bool:
    if not need.is_Relational:
        return need is sp.true
    return plain_signs(without_constants(need.lhs - need.rhs)) <= SIGNS_ALLOWED[need.rel_op]


def _by_piece(piecewise: sp.Piecewise) -> Iterator[sp.Basic]:
    earlier: list[sp.Basic] = []
    needs = [definedness(value) for value, _ in piecewise.args]
    for own, (_, condition) in zip(needs, piecewise.args, strict=True):
        for need in own:
            if all(need in other for other in needs):
                yield need
            elif negated(need) not in earlier:
                yield sp.Or(*earlier, negated(condition), need)
        earlier.append(condition)
    yield sp.Or(*earlier)


@cache
def _parts(condition: sp.Basic) -> tuple[sp.Basic, ...]:
    if isinstance(condition, sp.And):
        return flattened(condition.args)
    settled = _settled(condition)
    return settled.args if isinstance(settled, sp.And) else (settled,)


@cache
def _settled(condition: sp.Basic) -> sp.Basic:
    condition = exact(condition)
    if not condition.is_Relational:
        return condition
    if is_singular(condition):
        return sp.false
    difference = without_constants(condition.lhs) - without_constants(condition.rhs)
    if difference.is_number and difference.is_extended_real is False:
        return sp.false
    allowed, possible = SIGNS_ALLOWED[condition.rel_op], plain_signs(difference)
    if not possible & allowed:
        return sp.false
    return sp.And(*definedness(condition)) if possible <= allowed else condition
