"""Expression trees. Building one folds rational numbers, zeros and ones, and nothing else."""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial


@dataclass(frozen=True)
class Node:
    kind: str
    parts: tuple = ()
    detail: object = None  # a number's value, a symbol's name, or how to integrate

    def __add__(self, other):
        other = node(other)
        if self.kind == other.kind == "number":
            return node(self.detail + other.detail)
        return other if self == ZERO else self if other == ZERO else Node("add", (self, other))

    def __mul__(self, other):
        other = node(other)
        if self.kind == other.kind == "number":
            return node(self.detail * other.detail)
        if ZERO in (self, other):
            return ZERO
        return other if self == ONE else self if other == ONE else Node("times", (self, other))

    def __truediv__(self, other):
        other = node(other)
        if self.kind == other.kind == "number" and other != ZERO:
            return node(self.detail / other.detail)
        return self if other == ONE else Node("over", (self, other))

    def __pow__(self, other):
        return self if node(other) == ONE else Node("power", (self, node(other)))

    def __neg__(self):
        if self.kind == "number":
            return node(-self.detail)
        return self.parts[0] if self.kind == "minus" else Node("minus", (self,))

    def __abs__(self):
        return Node("abs", (self,))

    def __sub__(self, other):
        return self + -node(other)

    def __radd__(self, other):
        return node(other) + self

    def __rsub__(self, other):
        return node(other) - self

    def __rmul__(self, other):
        return node(other) * self

    def __rtruediv__(self, other):
        return node(other) / self

    def __rpow__(self, other):
        return node(other) ** self


def node(value):
    return value if isinstance(value, Node) else Node("number", detail=Fraction(value))


def symbol(name):
    return Node("symbol", detail=name)


def applied(kind, *parts):
    return Node(kind, tuple(map(node, parts)))


ZERO, ONE, HALF = node(0), node(1), node("1/2")
PI, INFINITY = Node("pi"), Node("infinity")
sqrt, exp, ln, sign = (partial(applied, x) for x in ("sqrt", "exp", "ln", "sign"))
sin, cos, tan = (partial(applied, x) for x in ("sin", "cos", "tan"))
asin, acos, atan = (partial(applied, x) for x in ("asin", "acos", "atan"))
sinh, cosh, tanh = (partial(applied, x) for x in ("sinh", "cosh", "tanh"))
largest, least = partial(applied, "max"), partial(applied, "min")
equal, unequal = partial(applied, "="), partial(applied, "!=")
below, at_most = partial(applied, "<"), partial(applied, "<=")
above, at_least = partial(applied, ">"), partial(applied, ">=")
derivative = partial(applied, "derivative")  # of what, by what
total = partial(applied, "sum")  # term, index, first, last
limit = partial(applied, "limit")  # of what, as what, tends to what
cases = partial(applied, "cases")  # value, condition, value otherwise
CALCULUS = ("derivative", "integral", "sum", "limit")


def integral(integrand, variable, low, high, breaks=(), flattening=0):
    """The oracle splits it at `breaks`, and nears each end as u^flattening if that is not 0."""
    return Node("integral", tuple(map(node, (integrand, variable, low, high, *breaks))), flattening)


def substituted(tree, old, new):
    if tree == old:
        return node(new)
    return Node(tree.kind, tuple(substituted(x, old, new) for x in tree.parts), tree.detail)


def nodes(tree):
    yield tree
    for part in tree.parts:
        yield from nodes(part)


def names_in(*trees):
    return {x.detail for tree in trees for x in nodes(tree) if x.kind == "symbol"}
