"""What factors written side by side mean. Where readers would disagree, the form is refused."""

from collections.abc import Sequence
from dataclasses import replace

from critical_energy.expressions.symbols import Variable
from critical_energy.notation.reader import operators
from critical_energy.notation.reader.node import Node
from critical_energy.notation.reader.refusal import LatexError, check_nesting
from critical_energy.notation.reader.vocabulary import (
    ARGUMENT_COUNTS,
    CIRCULAR,
    HYPERBOLIC,
    INVERSES,
    OTHER_FUNCTIONS,
)

_ENCLOSED = ("bracket", "list", "group", "absolute")
_OPERATORS = ("function", "operator", "short operator")
_OPEN_ENDED = ("series", "limit")


def ambiguous(advice: str, node: Node) -> LatexError:
    return LatexError(f"ambiguous: {advice}", node.position)


def product_of(factors: Sequence[Node]) -> Node:
    return factors[0] if len(factors) == 1 else Node("product", factors[0].position, tuple(factors))


def factors_of(run: Sequence[Node]) -> list[Node]:
    """Give each function and each d/dx its argument."""
    if bars := [at for at, item in enumerate(run) if item.kind == "bar"]:
        return [*factors_of(run[: bars[0]]), run[bars[0]], *factors_of(run[bars[0] + 1 :])]
    factors: list[Node] = []
    depth = 0
    for item in reversed(run):
        depth = depth + 1 if item.kind in _OPERATORS else 0
        check_nesting(depth + sum(each.kind == "derivative" for each in factors), item.position)
        if item.kind == "function":
            factors = _call(item, factors)
        elif item.kind == "operator":
            factors = [_derivative(item, _without_spaces(factors))]
        elif item.kind == "short operator":
            factors = _short_derivative(item, _without_spaces(factors))
        elif operators.is_operator(item) and _without_spaces(factors):
            factors = [operators.applied_to(item, _without_spaces(factors))]
        elif factors and _is_rate_at_a_point(item, factors[0]):
            raise _rate_at_a_point(factors[0])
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
        if factor.kind == "bracket" and factor.value == operators.APPLIED and factors[index + 1 :]:
            raise ambiguous("bracket all that this applies to", factors[index + 1])
        if factor.kind not in ("integral", "derivative"):
            continue
        variables = factor.value.variables if factor.kind == "derivative" else factor.value[:1]
        for later in factors[index + 1 :]:
            is_reached = any(later.holds("symbol", each) for each in variables)
            if is_reached and later.kind not in ("integral", "derivative"):
                raise ambiguous(f"bracket the {factor.kind} to show where it ends", later)


def with_integrands(factors: Sequence[Node]) -> list[Node]:
    r"""`\int_0^a dx\, f`: an integral with nothing before its dx takes the rest of the term."""
    for index, factor in enumerate(factors[:-1]):
        if factor.kind == "integral" and factor.children[0].kind == "nothing":
            rest = with_integrands(factors[index + 1 :])
            if rest[0].kind == "reciprocal":
                rest.insert(0, factor.children[0])
            check_reach(rest)
            children = (product_of(rest), *factor.children[1:])
            return [
                *factors[:index],
                replace(factor, children=children, value=(factor.value[0], True)),
            ]
    return list(factors)


def check_terms(terms: Sequence[Node]) -> None:
    """Refuse a sum, a limit or such an integral if its variable goes on in a later term."""
    for index, term in enumerate(terms):
        for node in term.leading():
            if node.kind in _OPEN_ENDED or (node.kind == "integral" and node.value[1]):
                for later in terms[index + 1 :]:
                    if is_free_in(later, node.value[0]):
                        raise ambiguous(
                            "put in brackets all that the sign before applies to", later
                        )


def check_product(index: Variable, body: Node) -> None:
    if body.kind != "product":
        return
    last = body.children[-1]
    if not is_free_in(last, index) and not last.holds("indexed"):
        raise ambiguous(r"is this factor under the \prod? Use brackets", last)


def is_free_in(node: Node, variable: Variable) -> bool:
    if node.kind == "symbol" and node.value == variable:
        return True
    binds = node.kind in (*_OPEN_ENDED, "integral") and node.value[0] == variable
    return any(is_free_in(each, variable) for each in node.children[binds:])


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
    if len(divisors) > 1 and divisors[1].kind != "bar":
        raise ambiguous(
            r"is this factor above or below the slash? Use \frac or brackets", divisors[1]
        )
    if before.kind == "number" and divisors[0].kind == "quantity":
        raise ambiguous(r"is the unit above or below the slash? Use \frac", divisors[0])
    if _ends_in_bare_argument(before) and not divisors[0].holds("call"):
        raise ambiguous("is the function divided, or its argument? Use brackets", divisors[0])


def _without_spaces(factors: Sequence[Node]) -> list[Node]:
    return [factor for factor in factors if factor.kind != "space"]


def _base(factor: Node) -> Node:
    if factor.kind in ("power", "scaled", "quantity", "primed", "dotted"):
        return _base(factor.children[0])
    return factor


def _is_numeric_fraction(factor: Node) -> bool:
    return factor.kind == "fraction" and all(part.kind == "number" for part in factor.children)


def _check_neighbours(left: Node, right: Node) -> None:
    if left.kind == "number" and _is_numeric_fraction(right):
        raise ambiguous(r"write + for a mixed number, or \cdot for a product", right)
    if left.kind in ("number", "symbol") and _base(right).kind == "number":
        raise ambiguous(r"write \cdot before this number if it is a factor", right)
    named = left.children[0].content if left.kind == "call" and left.value == "d" else _base(left)
    if named.kind == "symbol" and not named.children and _looks_like_arguments(right):
        name = named.value.latex
        raise ambiguous(
            f"if {name}(...) is one quantity, declare it with its bracket under [symbols]; "
            rf"if {name} is a function, declare it like {name}(x); if it is a product, write \cdot",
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


def _is_rate_at_a_point(rate: Node, following: Node) -> bool:
    r"""`\frac{dy}{dx}(0)` and `y'(L/2)` are hardly products."""
    is_round = following.kind == "bracket" and following.value == "("
    if rate.kind == "group" and rate.children[0].kind == "derivative":
        is_fraction = rate.children[0].children[0].kind == "group"
        return is_fraction and _looks_like_arguments(following)
    is_needless = is_round and following.content.kind != "sum"
    return (
        rate.kind in ("primed", "dotted") and is_needless and not _looks_like_arguments(following)
    )


def _rate_at_a_point(node: Node) -> LatexError:
    return ambiguous(
        r"write \left. ... \right|_{x=0} for the derivative at a point, or \cdot for a product",
        node,
    )


def _derivative(operator: Node, following: list[Node]) -> Node:
    following = following or [operators.awaited(operator.position)]
    if len(following) > 1 and (
        following[0].kind == "bracket" or following[-1].kind == "derivative"
    ):
        raise ambiguous("bracket the derivative, or all that it applies to", following[1])
    operand = product_of(with_integrands(following))
    variables = operator.value.variables
    if operand.content.kind == "at" and not any(operand.holds("symbol", x) for x in variables):
        raise _rate_at_a_point(operand)
    return Node("derivative", operator.position, (operand,), operator.value)


def _short_derivative(operator: Node, following: list[Node]) -> list[Node]:
    r"""`\partial_x u \, \partial_y v` is a product of two."""
    rest = following[1:]
    if any(each.content.kind != "derivative" for each in rest):
        raise ambiguous("bracket the derivative, or all that it applies to", rest[0])
    return [_derivative(operator, following[:1]), *rest]


def _call(function: Node, following: list[Node]) -> list[Node]:
    """The call, then the factors that are no part of it."""
    name, base, power = function.value
    while following and following[0].kind == "space":
        following = following[1:]
    if not following:
        raise LatexError(rf"\{name} lacks its argument", function.position)
    if following[0].kind == "integral":
        following = with_integrands(_without_spaces(following))
    first = following[0]
    raised = first.children[0].kind if first.kind == "power" else None
    is_special = raised == "bracket" and name in OTHER_FUNCTIONS
    if (raised in ("group", "list") or is_special) and power is None:
        first, power = first.children
    elif raised in ("bracket", "list"):
        raise ambiguous(rf"write \{name}^n(x) or \{name}(x^n)", first.children[1])
    count = 1 if first.kind in _ENCLOSED else _bare_argument_length(name, following)
    _check_coefficient(name, first, following[count:])
    argument = first if count == 1 else product_of(following[:count])
    if power is not None and power.kind == "negative":
        if name not in INVERSES or power.children[0].value != "1":
            raise ambiguous("write the inverse function by name, or a fraction", power)
        name, power = INVERSES[name], None
    arguments = _arguments(name, argument)
    arguments = (*arguments, *base) if name == "log" else (*base, *arguments)
    call = Node("call", function.position, arguments, name)
    return [
        call if power is None else Node("power", call.position, (call, power)),
        *following[count:],
    ]


def _check_coefficient(name: str, bracket: Node, following: Sequence[Node]) -> None:
    r"""In `\sin (n+1)\theta` and `\cos (3/2)\theta`, most readers take θ into the argument."""
    rest = _without_spaces(following)
    is_open = name in (*CIRCULAR, *HYPERBOLIC) or (name == "exp" and rest == list(following))
    if not is_open or bracket.kind != "bracket" or not rest or rest[0].holds("call"):
        return
    inside, factor = bracket.content, _base(rest[0])
    is_ratio = inside.kind in ("fraction", "product") and not any(
        inside.holds(kind) for kind in ("symbol", "constant", "scaled")
    )
    # So they do in \sin(n\pi/L)x, unless a space is printed.
    divisor = inside.children[-1] if inside.kind in ("fraction", "product") else inside
    is_divided = inside.kind == "fraction" or divisor.kind == "reciprocal"
    is_wave_number = is_divided and divisor.holds("symbol") and inside.holds("constant", "pi")
    is_ratio |= is_wave_number and factor.kind == "symbol" and following[0].kind != "space"
    is_letter = factor.kind in ("symbol", "indexed") or factor.value == "pi"
    if (inside.kind == "sum" or is_ratio) and (is_letter or factor.kind in ("fraction", "bracket")):
        raise ambiguous(
            rf"is this factor in the argument of \{name}? Bracket the whole argument, "
            r"or write \cdot",
            rest[0],
        )


def _arguments(name: str, argument: Node) -> tuple[Node, ...]:
    if name in OTHER_FUNCTIONS:
        counts = ARGUMENT_COUNTS.get(name, (1,))
        if len(argument.children) not in counts:
            number = " or ".join(map(str, counts))
            raise LatexError(f"the number of arguments of {name} is {number}", argument.position)
        return argument.children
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
    if _base(following[0]).kind in (
        "number",
        "symbol",
        "indexed",
        "constant",
    ) or _is_numeric_fraction(following[0]):
        while count < len(following) and _base(following[count]).kind in (
            "symbol",
            "indexed",
            "constant",
        ):
            count += 1
    rest = _without_spaces(following[count:])
    if rest and not rest[0].holds("call"):
        raise ambiguous(rf"put the argument of \{name} in brackets", rest[0])
    return count


def _ends_in_bare_argument(factor: Node) -> bool:
    call = _base(factor)
    return (
        call.kind == "call"
        and call.value not in ("max", "min", *OTHER_FUNCTIONS)
        and call.children[0].kind not in _ENCLOSED
    )
