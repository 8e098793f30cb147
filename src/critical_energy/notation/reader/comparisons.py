"""From two sides and the sign between them to statements."""

from dataclasses import dataclass, replace

import sympy as sp

from critical_energy.expressions.conditions import Eq
from critical_energy.expressions.operators import Provided
from critical_energy.expressions.symbols import without_constants
from critical_energy.notation.reader import angles
from critical_energy.notation.reader.conventions import ambiguous
from critical_energy.notation.reader.differentials import check_balanced
from critical_energy.notation.reader.echo import echo, text_of
from critical_energy.notation.reader.meaning import COMPARISONS, Builder
from critical_energy.notation.reader.node import Chain, Node
from critical_energy.notation.reader.quantities import conversions
from critical_energy.notation.reader.signs import check_no_tolerance, one_of_two


@dataclass(frozen=True)
class Printed:
    """After ≈: `expression`, in the unit that was typed, is to be near `digits`, as "6.10e-3"."""

    expression: sp.Expr
    digits: str


@dataclass(frozen=True)
class Comparison:
    """One link of a chain. With ≈, the statement is the equation."""

    statement: sp.Rel
    echo: str
    is_approximate: bool = False
    printed: Printed | None = None
    is_restated: bool = False  # not in the form that was typed
    has_own_unit: bool = False  # a typed one that the symbols' units do not make up


def comparisons(
    sign: str, sides: tuple[Node, Node], builder: Builder, is_sign_shared: bool
) -> list[Comparison]:
    """Unless `is_sign_shared` with the givens, a ± on one side only offers a choice."""
    shown, position = echo([Chain(sides, (sign,))]), sides[0].position
    units = conversions(sides)
    builder = replace(builder, units=units.targets, uses_degrees=angles.uses_degrees(sides))
    for side in sides:
        check_no_tolerance(side)
    if sign == "=" and (diverging := _to_infinity(sides, builder)) is not None:
        return [Comparison(diverging, shown, is_restated=True)]
    if sign == "≈" and _printed(sides[0]) and not _printed(sides[1]):
        sides = sides[1], sides[0]
    printed = _printed(sides[1]) if sign == "≈" else None
    builder = replace(builder, rounds=sign == "≈" and not printed)
    values = _in_degrees([builder.whole(side) for side in sides], position)
    check_balanced(sides, values)
    statement = COMPARISONS.get(sign, sp.Eq)(*values, evaluate=False)
    comparison = Comparison(statement, shown, sign == "≈", has_own_unit=units.is_open)
    signed = [side for side in sides if side.holds("either")]
    is_choice = len(signed) == 1 and not is_sign_shared
    if printed and (not is_choice or signed == [sides[1]]):
        rounded = _near(
            sides[0], *printed, replace(builder, sign=sp.S.One) if is_choice else builder
        )
        if is_choice:
            size = sp.Abs(_value(rounded.expression))
            rounded = replace(rounded, expression=_with_value(rounded.expression, size))
        return [replace(comparison, printed=rounded)]
    if not is_choice:
        return [comparison]
    if sign != "=" or builder.uses_degrees:
        either = next(each for each in signed[0].walk() if each.kind == "either")
        raise ambiguous("state each sign as a claim of its own", either)
    statements = one_of_two(values[signed[0] is sides[0]], signed[0], builder)
    return [replace(comparison, statement=each, is_restated=True) for each in statements]


def _to_infinity(sides: tuple[Node, Node], builder: Builder) -> sp.Basic | None:
    """f tends to ∞ just if its arctangent tends to π/2, which is a number."""
    limit, end = sides
    if limit.kind != "limit" or text_of(end) not in ("inf", "-inf") or not end.holds("constant"):
        return None
    if any(each.unit for each in limit.variables()):
        return None
    body, point = limit.children
    bounded = replace(limit, children=(Node("call", body.position, (body,), "arctan"), point))
    return Eq(builder.whole(bounded), -sp.pi / 2 if end.kind == "negative" else sp.pi / 2)


def _near(side: Node, digits: str, unit: Node, builder: Builder) -> Printed:
    scale = replace(builder, holds_numbers=False).build(unit)
    left, scale = _in_degrees([builder.whole(side), scale], side.position)
    if scale == sp.Rational(1, 100) and "e" not in digits:
        return Printed(left, f"{digits}e-2")
    return Printed(_with_value(left, _value(left) / without_constants(scale)), digits)


def _value(side: sp.Expr) -> sp.Expr:
    return side.expr if isinstance(side, Provided) else side


def _with_value(side: sp.Expr, value: sp.Expr) -> sp.Expr:
    return Provided(value, *side.args[1:]) if isinstance(side, Provided) else value


def _in_degrees(sides: list[sp.Expr], position: int) -> list[sp.Expr]:
    return list(map(_with_value, sides, angles.in_degrees(list(map(_value, sides)), position)))


def _printed(node: Node) -> tuple[str, Node] | None:
    """The digits as printed, which say how close ≈ is, and what they are a multiple of."""
    node = node.content
    parts, one = node.children, Node("number", node.position, value="1")
    if node.kind == "number":
        return text_of(node), one
    if node.kind == "product" and len(parts) == 2 and parts[0].kind == "number":
        has_unit = parts[1].kind == "quantity"
        power = parts[1].children[0] if has_unit else parts[1]
        base, exponent = map(text_of, power.children) if power.kind == "power" else ("", "")
        if base == "10" and exponent.removeprefix("-").isdigit():
            unit = replace(parts[1], children=(one,)) if has_unit else one
            return f"{text_of(parts[0])}e{exponent}", unit
    is_wrapping = node.kind in ("negative", "either", "scaled", "quantity")
    if not is_wrapping or not (inner := _printed(parts[0])):
        return None
    digits, unit = inner
    if node.kind == "negative":
        return None if digits.startswith("-") else ("-" + digits, unit)
    return digits, replace(node, children=(unit,))
