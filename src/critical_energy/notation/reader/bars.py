"""What the marks at a bar or bracket mean: a point, two ends, or what a derivative holds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from critical_energy.expressions.symbols import Variable
from critical_energy.notation.reader.conventions import ambiguous, product_of
from critical_energy.notation.reader.node import Chain, Node
from critical_energy.notation.reader.refusal import LatexError


class Mark(NamedTuple):
    """`x = a`, or only `a`, or `P = const`."""

    variable: Node | None
    value: Node
    is_held: bool = False


def evaluated(operand: Node, marks: Sequence[Mark], above: Mark | None) -> Node:
    content, position = operand.content, operand.position
    is_round = operand.kind == "bracket" and operand.value == "("
    holds = content.kind == "derivative" and all(_is_held(each, content) for each in marks)
    if holds and (above is None or is_round):
        held = (*content.value.held, *(each.value.value for each in marks))
        rate = replace(content, value=content.value._replace(is_partial=True, held=held))
        group = Node("group", position, (rate,))
        return Node("power", position, (group, above.value)) if above else group
    if any(each.is_held for each in marks):
        raise LatexError("only a derivative can hold something constant", marks[0].value.position)
    if above is not None:
        if len(marks) > 1 or (is_round and content.kind == "derivative"):
            raise ambiguous("is this an upper end, or a power? Use brackets", above.value)
        variable = marks[0].variable.value if marks[0].variable else None
        return Node("between", position, (operand, marks[0].value, above.value), (variable,))
    variables = [each.variable for each in marks if each.variable]
    is_plain_rate = content.kind == "derivative" and len(content.children) == 1
    if not variables and len(marks) == 1 and is_plain_rate:
        variables = [Node("symbol", position, value=x) for x in set(content.value.variables)]
    if len(variables) != len(marks):
        raise LatexError("say which symbol has this value, as in _{x=0}", marks[0].value.position)
    return Node("at", position, (operand, *(each.value for each in marks)), tuple(variables))


def _is_held(mark: Mark, derivative: Node) -> bool:
    """A symbol is held, unless it is a value of the variable, as x_0 is of x."""
    if mark.variable or mark.value.kind != "symbol":
        return False
    stems = (mark.value.value.latex, mark.value.value.latex.partition("_")[0])
    return mark.is_held or all(each.latex not in stems for each in derivative.value.variables)


def with_bars_applied(factors: Sequence[Node]) -> list[Node]:
    """A lone bar takes the factors before it, or the derivative that holds something."""
    done: list[Node] = []
    for factor in factors:
        if factor.kind != "bar":
            done.append(factor)
            continue
        if not done:
            raise LatexError("nothing stands before this bar", factor.position)
        marks, above = factor.value
        is_rate = done[-1].content.kind == "derivative" and above is None
        own = evaluated(done[-1], marks, above) if is_rate else None
        if own and own.kind != "at":
            done[-1] = own
            continue
        if own and any(x.holds("symbol", y.value) for x in done[:-1] for y in own.value):
            raise ambiguous(r"put \left. where this bar begins", factor)
        if own:
            marks = [Mark(*pair) for pair in zip(own.value, own.children[1:], strict=True)]
        done = [Node("barred", factor.position, (evaluated(product_of(done), marks, above),))]
    return done


def check_bars(terms: Sequence[Node]) -> None:
    """Refuse a lone bar that might take earlier terms too."""
    for index, term in enumerate(terms):
        for bar in (each for each in term.leading() if each.kind == "barred"):
            earlier = [x for x in terms[:index] if not any(map(_is_closed, x.leading()))]
            inside = bar.children[0]
            names = [each.value for each in inside.value] if inside.kind == "at" else []
            is_moved = any(each.holds("symbol", name) for each in earlier for name in names)
            if is_moved or (earlier and inside.kind == "between"):
                raise ambiguous(r"put \left. where this bar begins", bar)


def _is_closed(node: Node) -> bool:
    return node.kind in ("barred", "between", "integral")


def with_variables_named(chain: Chain) -> Chain:
    """Give each `[F]_a^b` its variable: that of an integral beside it, or the only one in F."""
    nodes = [node for side in chain.sides for node in side.walk()]
    integrated = {node.value[0] for node in nodes if node.kind == "integral"}
    rates = (node for node in nodes if node.kind in ("derivative", "primed", "dotted"))
    varying = {each for rate in rates for each in _symbols(rate)}

    def named(node: Node, bound: frozenset[Variable]) -> Node:
        inner = bound | {node.value[0]} if node.kind in ("integral", "series", "limit") else bound
        node = replace(node, children=tuple(named(each, inner) for each in node.children))
        if node.kind == "between" and node.value[0] is None:
            return replace(node, value=(_variable(node, integrated - bound, varying, bound),))
        return node

    return Chain(tuple(named(side, frozenset()) for side in chain.sides), chain.relations)


def _variable(
    node: Node, integrated: set[Variable], varying: set[Variable], bound: frozenset[Variable]
) -> Variable:
    operand, *ends = node.children
    own = set(_symbols(operand)) - bound
    if integrated:
        found = (integrated & own) or (integrated if own & varying else set())
    elif operand.content.kind == "symbol" and not operand.content.children:
        found = set()
    else:
        found = own.difference(*map(_symbols, ends)) or own
    if len(found) != 1:
        raise ambiguous("name the variable that runs between these ends, as in _{x=0}", ends[0])
    return found.pop()


def _symbols(node: Node) -> Iterator[Variable]:
    """A function stands for its arguments."""
    return (each.value for each in node.walk() if each.kind == "symbol" and not each.children)
