"""What factors written side by side mean. Where readers would disagree, the form is refused."""

from collections.abc import Sequence

from critical_energy.notation.reader.node import Node
from critical_energy.notation.reader.refusal import LatexError, check_nesting
from critical_energy.notation.reader.vocabulary import INVERSES

_ENCLOSED = ("bracket", "list", "group", "absolute")


def ambiguous(advice: str, node: Node) -> LatexError:
    return LatexError(f"ambiguous: {advice}", node.position)


def product_of(factors: Sequence[Node]) -> Node:
    return factors[0] if len(factors) == 1 else Node("product", factors[0].position, tuple(factors))


def factors_of(run: Sequence[Node]) -> list[Node]:
    """Give each function and each d/dx its argument."""
    factors: list[Node] = []
    operators = 0
    for item in reversed(run):
        operators = operators + 1 if item.kind in ("function", "operator") else 0
        check_nesting(operators + sum(each.kind == "derivative" for each in factors), item.position)
        if item.kind == "function":
            factors = _call(item, factors)
        elif item.kind == "operator":
            factors = [_derivative(item, _without_spaces(factors))]
        else:
            if factors:
                _check_neighbours(item, factors[0])
            factors.insert(0, item)
    return _without_spaces(factors)


def check_reach(factors: Sequence[Node]) -> None:
    """Refuse braces, an integral or a d/dx whose reach within a product is in doubt."""
    for index, factor in enumerate(factors):
        if len(factors) > 1:
            check_braces(factor.children[0] if factor.kind == "reciprocal" else factor)
        if factor.kind not in ("integral", "derivative"):
            continue
        for later in factors[index + 1 :]:
            if later.kind not in ("integral", "derivative") and later.holds(
                "symbol", factor.value[0]
            ):
                raise ambiguous(f"bracket the {factor.kind} to show where it ends", later)


def check_braces(factor: Node) -> None:
    if factor.kind == "group" and factor.children[0].kind == "sum":
        raise ambiguous("braces are not printed, so put this sum in brackets", factor)


def check_power(base: Node, exponent: Node) -> None:
    if base.kind == "group" and base.children[0].kind in ("sum", "product", "negative"):
        raise ambiguous("braces are not printed, so put this base in brackets", base)
    if base.kind != "symbol":
        return
    in_brackets = exponent.kind == "bracket" and exponent.content.kind in ("number", "symbol")
    if in_brackets or (exponent.value == "0" and "_" in base.value.latex):
        raise ambiguous("if this superscript is a label, declare the symbol with it", exponent)


def check_division(before: Node, divisors: Sequence[Node]) -> None:
    if len(divisors) > 1:
        raise ambiguous(
            r"is this factor above or below the slash? Use \frac or brackets", divisors[1]
        )
    if _ends_in_bare_argument(before) and not divisors[0].holds("call"):
        raise ambiguous("is the function divided, or its argument? Use brackets", divisors[0])


def _without_spaces(factors: Sequence[Node]) -> list[Node]:
    return [factor for factor in factors if factor.kind != "space"]


def _base(factor: Node) -> Node:
    return factor.children[0] if factor.kind in ("power", "scaled") else factor


def _is_numeric_fraction(factor: Node) -> bool:
    return factor.kind == "fraction" and all(part.kind == "number" for part in factor.children)


def _check_neighbours(left: Node, right: Node) -> None:
    if left.kind == "number" and _is_numeric_fraction(right):
        raise ambiguous(r"write + for a mixed number, or \cdot for a product", right)
    if left.kind in ("number", "symbol") and _base(right).kind == "number":
        raise ambiguous(r"write \cdot before this number if it is a factor", right)
    if _base(left).kind == "symbol" and _looks_like_arguments(right):
        name = _base(left).value.latex
        raise ambiguous(
            rf"if {name}(...) is one quantity, declare it with its bracket under [symbols]; "
            r"if it is a product, write \cdot",
            right,
        )


def _looks_like_arguments(factor: Node) -> bool:
    """(a), (0), (a; c) and (a/W), which as factors would need no bracket."""
    if factor.kind != "bracket" or factor.value != "(":
        return factor.kind == "list"
    inside = factor.children[0]
    if inside.kind == "product" and [part.kind for part in inside.children[1:]] == ["reciprocal"]:
        return inside.children[0].kind == inside.children[1].children[0].kind == "symbol"
    if inside.kind == "fraction":
        return all(part.kind == "symbol" for part in inside.children)
    return inside.kind in ("symbol", "number")


def _derivative(operator: Node, following: list[Node]) -> Node:
    if not following:
        raise LatexError("nothing follows this derivative", operator.position)
    if len(following) > 1 and (
        following[0].kind == "bracket" or following[-1].kind == "derivative"
    ):
        raise ambiguous("bracket the derivative, or all that it applies to", following[1])
    return Node("derivative", operator.position, (product_of(following),), operator.value)


def _call(function: Node, following: list[Node]) -> list[Node]:
    """The call, then the factors that are no part of it."""
    name, base, power = function.value
    while following and following[0].kind == "space":
        following = following[1:]
    if not following:
        raise LatexError(rf"\{name} lacks its argument", function.position)
    first = following[0]
    if first.kind == "power" and _base(first).kind in ("group", "list") and power is None:
        first, power = first.children
    elif first.kind == "power" and _base(first).kind in ("bracket", "list"):
        raise ambiguous(rf"write \{name}^n(x) or \{name}(x^n)", first.children[1])
    count = 1 if first.kind in _ENCLOSED else _bare_argument_length(name, following)
    argument = first if count == 1 else product_of(following[:count])
    if power is not None and power.kind == "negative":
        if name not in INVERSES or power.children[0].value != "1":
            raise ambiguous("write the inverse function by name, or a fraction", power)
        name, power = INVERSES[name], None
    call = Node("call", function.position, (*_arguments(name, argument), *base), name)
    return [
        call if power is None else Node("power", call.position, (call, power)),
        *following[count:],
    ]


def _arguments(name: str, argument: Node) -> tuple[Node, ...]:
    if name not in ("max", "min"):
        return (argument,)
    for node in argument.walk():
        if node.kind == "number" and "," in node.value:
            raise ambiguous("put a space after a comma between arguments", node)
    if argument.content.kind != "list":
        raise LatexError(rf"\{name} needs two or more arguments in brackets", argument.position)
    return argument.content.children


def _bare_argument_length(name: str, following: Sequence[Node]) -> int:
    r"""`\sin 2\omega t \cos x`: a coefficient and symbols, up to the next function."""
    count = 1
    if _base(following[0]).kind in ("number", "symbol", "constant") or _is_numeric_fraction(
        following[0]
    ):
        while count < len(following) and _base(following[count]).kind in ("symbol", "constant"):
            count += 1
    rest = _without_spaces(following[count:])
    if rest and not rest[0].holds("call"):
        raise ambiguous(rf"put the argument of \{name} in brackets", rest[0])
    return count


def _ends_in_bare_argument(factor: Node) -> bool:
    call = _base(factor)
    return (
        call.kind == "call"
        and call.value not in ("max", "min")
        and call.children[0].kind not in _ENCLOSED
    )
