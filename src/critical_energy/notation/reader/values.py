"""The nodes for a declared function at given arguments, and for cases."""

from collections.abc import Sequence
from itertools import pairwise

from critical_energy.expressions.symbols import Variable
from critical_energy.notation.reader.echo import text_of
from critical_energy.notation.reader.node import Application, Chain, Function, Node, Rate
from critical_energy.notation.reader.refusal import LatexError

_ALWAYS = (("<", 1, "inf"), ("<=", 1, "inf"), ("<", 0, "-inf"), ("<=", 0, "-inf"))


def value_of(application: Application, arguments: Sequence[Node], position: int) -> Node:
    function, primes, dots = application
    own = tuple(each.moved_to(position) for each in function.arguments)
    is_elsewhere = bool(arguments) and list(map(text_of, arguments)) != list(map(text_of, own))
    node = Node("symbol", position, () if is_elsewhere else own, function.variable)
    if primes and len(own) == 1 and own[0].kind != "symbol":
        node = _by_its_argument(node, function, own[0], primes)
    elif primes:
        node = _derivative(node, function, _variable(function, False, position), primes)
    if dots and not arguments and not any(map(_is_time, own)):
        node = Node("dotted", position, (node,), dots)
    elif dots:
        node = _derivative(node, function, _variable(function, True, position), dots)
    return Node("at", position, (node, *arguments), own) if is_elsewhere else node


def _by_its_argument(operand: Node, function: Function, argument: Node, order: int) -> Node:
    """Y′(a/W) is the same whichever symbol moves, so the first does."""
    symbols = [each for each in argument.walk() if each.kind == "symbol"]
    if any(each.children for each in symbols):
        raise _unclear(function, operand.position)
    first, *others = dict.fromkeys(each.value for each in symbols)
    rate, position = Rate((first,), True, tuple(others)), operand.position
    for _ in range(order):
        operand = Node("derivative", position, (operand, argument), rate)
    return Node("group", position, (operand,))


def _unclear(function: Function, position: int) -> LatexError:
    return LatexError(
        rf"with respect to what is {function.variable.latex} differentiated? Write a \frac",
        position,
    )


def _is_time(argument: Node) -> bool:
    return argument.kind == "symbol" and argument.value.latex == "t"


def _variable(function: Function, is_dot: bool, position: int) -> Variable:
    """Of u(x, t), a dot is with respect to t and a prime to x."""
    found = function.arguments
    if len(found) > 1:
        found = tuple(each for each in found if _is_time(each) == is_dot)
    if len(found) != 1 or found[0].kind != "symbol":
        raise _unclear(function, position)
    variable: Variable = found[0].value
    return variable


def _derivative(operand: Node, function: Function, variable: Variable, order: int) -> Node:
    rate = Rate((variable,) * order, len(function.arguments) > 1)
    return Node(
        "group", operand.position, (Node("derivative", operand.position, (operand,), rate),)
    )


def cases_of(rows: Sequence[Node], position: int) -> Node:
    """`rows` holds a value, its condition, the next value and so on."""
    for condition in rows[1:-1:2]:
        if condition.kind == "otherwise":
            raise LatexError("otherwise must be the last case", condition.position)
    return Node("cases", position, tuple(rows))


def condition_of(chains: Sequence[Chain], is_either: bool, position: int) -> Node:
    if not chains:
        return Node("otherwise", position)
    parts = tuple(Node("and", position, _links(each)) for each in chains)
    return Node("or" if is_either else "and", position, parts)


def _links(chain: Chain) -> tuple[Node, ...]:
    links = []
    for sign, sides in zip(chain.relations, pairwise(chain.sides), strict=True):
        if sign == "≈":
            raise LatexError(r"a case cannot depend on \approx", sides[1].position)
        if sign in ("=", "!=") and sides[1].kind == "number" and "," in sides[1].value:
            raise LatexError("ambiguous comma: write a point, or two cases", sides[1].position)
        if not any(sign == x and text_of(sides[at]) == end for x, at, end in _ALWAYS):
            links.append(Node("relation", sides[0].position, sides, sign))
    return tuple(links)
