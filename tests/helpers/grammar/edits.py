"""Edits that may make a true claim false. The oracle decides whether they did."""

from dataclasses import replace

from helpers.grammar.ranges import REALS, range_of
from helpers.grammar.trees import (
    CALCULUS,
    HALF,
    Node,
    atan,
    exp,
    largest,
    ln,
    names_in,
    node,
    nodes,
    sqrt,
    symbol,
    tan,
)

_CONFUSED = {"sin": "cos", "cos": "sin", "sinh": "cosh", "cosh": "sinh", "max": "min", "min": "max"}
_CONFUSED |= {"tan": "sin", "asin": "atan", "atan": "tan", "tanh": "sinh", "times": "add"}
_STRICTER = {"<=": "<", ">=": ">", "<": ">", ">": "<"}
_TINY = node(10) ** -12

# Each gives what may replace a node, or nothing.
_LOCAL = {
    "a sign": lambda x: [-x],
    "a factor": lambda x: [2 * x, x / 2, 3 * x],
    "an exponent": lambda x: (
        [x.parts[0] ** (x.parts[1] + step) for step in (1, -1, HALF)] if x.kind == "power" else []
    ),
    "a dropped term": lambda x: x.parts if x.kind == "add" else [],
    "a dropped factor": lambda x: x.parts if x.kind == "times" else [],
    "a dropped function": lambda x: x.parts if x.kind in ("abs", "sqrt") else [],
    "another function": lambda x: [Node(_CONFUSED[x.kind], x.parts)] if x.kind in _CONFUSED else [],
    "a false inverse": lambda x: [sqrt(x) ** 2, sqrt(x**2), exp(ln(x)), atan(tan(x))],
    "a tiny change": lambda x: [x + _TINY, x - _TINY, x * (1 + _TINY)],
}


def edited(claim, random):
    """The name of an edit and its result, which is the same claim if the edit has no place."""
    name = random.choice([*_LOCAL, *["a widened range", "a narrow bump"] * 2, "the relation"])
    statement = claim.statement
    if name == "the relation":
        statement = replace(statement, kind=_STRICTER.get(statement.kind, statement.kind))
    elif name == "a widened range":
        narrow = [x for x, each in claim.ranges.items() if each.text != REALS and not each.members]
        widened = {random.choice(narrow): range_of(REALS)} if narrow else {}
        return name, replace(claim, ranges=claim.ranges | widened)
    elif name == "a narrow bump":
        return name, _with_a_bump(claim, random)
    elif places := [(path, x) for path, old in _places(statement) for x in _LOCAL[name](old)]:
        statement = _replaced(statement, *random.choice(places))
    return name, replace(claim, statement=statement)


def _with_a_bump(claim, random):
    """A side is changed only near one value of a symbol, which sampling would step over."""
    (left, right), kind = claim.statement.parts, claim.statement.kind
    bound = names_in(*(x.parts[1] for x in nodes(claim.statement) if x.kind in CALCULUS))
    free = sorted(names_in(left, right) - set(claim.chart) - bound)
    if not free:
        return claim
    name = random.choice(free)
    centre = claim.ranges[name].draw(random, is_telling=False)
    if random.random() < 0.5 and 89 * centre in claim.ranges[name]:
        centre *= 89
    offset, width = symbol(name) - centre, node(10) ** -random.choice([2, 4, 6])
    bump = random.choice(
        [
            largest(0, 1 - abs(offset) / width),
            abs(offset**2 - width) - (offset**2 - width),
            exp(-((offset / width) ** 2)),
        ]
    )
    statement = Node(kind, (left - bump if kind in (">", ">=") else left + bump, right))
    return replace(claim, statement=statement, hints=claim.hints | {name: centre})


def _places(tree, path=()):
    """None is inside a derivative or an integral, whose kinks the oracle would no longer know."""
    for at, part in enumerate(tree.parts):
        if part.kind not in _STRICTER:
            yield (*path, at), part
            if part.kind not in CALCULUS:
                yield from _places(part, (*path, at))


def _replaced(tree, path, new):
    if not path:
        return new
    parts = list(tree.parts)
    parts[path[0]] = _replaced(parts[path[0]], path[1:], new)
    return replace(tree, parts=tuple(parts))
