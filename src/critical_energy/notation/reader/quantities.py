"""Convert each number that is typed with a unit to the units of the symbols beside it."""

from collections.abc import Sequence
from typing import NamedTuple

import sympy as sp

from critical_energy.expressions.units import SCALE, Unit
from critical_energy.notation.reader.node import Node
from critical_energy.notation.reader.refusal import LatexError
from critical_energy.support.unit_names import named

PERCENT = Unit("%")


class Conversions(NamedTuple):
    targets: dict[Unit, Unit]
    is_open: bool  # some typed unit is no product of the symbols' units


def conversions(sides: Sequence[Node]) -> Conversions:
    """A typed unit that the symbols' units do not make up is kept, and serves for the next."""
    nodes = [node for side in sides for node in side.walk()]
    variables = [each for side in sides for each in side.variables()]
    declared = list(dict.fromkeys(x.unit for x in variables if x.unit and not x.unit.free_symbols))
    typed = {x.value: x for x in nodes if x.kind == "quantity" and not is_angle(x.value)}
    if any(each == PERCENT for each in declared):
        typed.update((PERCENT, x) for x in nodes if x.kind == "scaled" and x.value == "percent")
    system, targets = list(declared), {}
    for unit, node in typed.items():
        target = _beside(node, sides, unit) or _made_of(system, unit, node)
        if target is None:
            system.append(target := unit)
        _check_convertible(unit, target, node)
        targets[unit] = target
    return Conversions(targets, len(system) > len(declared))


def radians_in(unit: Unit) -> sp.Expr:
    counts = (power * sp.Rational(named(x).counted.get("radian", 0)) for x, power in unit.powers)
    return sp.Add(*counts)


def is_angle(unit: Unit) -> bool:
    return radians_in(unit) == 1 and len(unit.powers) == 1 and not _dimension(unit)


def _dimension(unit: Unit) -> dict[str, sp.Expr]:
    return {base: x for base, x in unit.dimension().items() if base != SCALE and x != 0}


def _beside(node: Node, sides: Sequence[Node], unit: Unit) -> Unit | None:
    """The unit of a symbol that this number alone is compared with, as in ε = 2 mm/m."""
    symbols = [each for side in sides for each in side.walk() if each.kind == "symbol"]
    is_alone = any(x.kind != "product" and node in x.leading() for x in sides)
    if len(symbols) != 1 or symbols[0] not in sides or not is_alone:
        return None
    own: Unit = symbols[0].value.unit
    return own if _dimension(own) == _dimension(unit) else None


def _made_of(system: Sequence[Unit], unit: Unit, node: Node) -> Unit | None:
    """The product of powers of `system` that has the dimension of `unit`."""
    system = [each for each in system if not is_angle(each)]
    dimensions = [_dimension(each) for each in (*system, unit)]
    bases = sorted({base for each in dimensions for base in each})
    matrix = sp.Matrix(len(bases), len(dimensions), lambda i, j: dimensions[j].get(bases[i], 0))
    products = [
        Unit((x, n * -k) for each, k in zip(system, powers, strict=False) for x, n in each.powers)
        for powers in matrix.nullspace()
    ]
    if len(system) in matrix.rref()[1]:
        return None
    *pure, target = products
    if any(abs(each.in_terms_of(Unit()) - 1) > 1e-12 for each in pure):
        raise LatexError(
            f"it is unclear to what {unit} should be converted, since the symbols here are in "
            f"{', '.join(map(str, system))}: declare them in one system",
            node.position,
        )
    return target


def _check_convertible(unit: Unit, target: Unit, node: Node) -> None:
    """Neither °C and K nor Hz and rad/s differ by a factor that their names tell."""
    has_offset = not all(named(name).starts_from_zero for name, _ in (unit / target).powers)
    if has_offset or radians_in(unit) != radians_in(target):
        raise LatexError(f"give this number in {target or 'no unit'}, not {unit}", node.position)
