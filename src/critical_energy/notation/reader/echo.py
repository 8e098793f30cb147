"""Say in plain text how an equation was read: in the order typed, with every product explicit."""

from collections.abc import Iterable

from critical_energy.notation.reader.atoms import spelling
from critical_energy.notation.reader.node import Chain, Node

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BINDING = {
    "sum": _SUM,
    "negative": _SUM,
    "either": _SUM,
    "product": _PRODUCT,
    "fraction": _PRODUCT,
    "power": _POWER,
    "scaled": _POWER,
    "factorial": _POWER,
}


def echo(chains: Iterable[Chain]) -> str:
    return " and ".join(map(_chain, chains))


def _chain(chain: Chain) -> str:
    links = zip(chain.relations, chain.sides[1:], strict=True)
    return text_of(chain.sides[0]) + "".join(f" {sign} {text_of(side)}" for sign, side in links)


def _operand(node: Node, binding: int) -> str:
    text = text_of(node)
    return text if _BINDING.get(node.content.kind, _ATOM) >= binding else f"({text})"


def _term(node: Node) -> str:
    if node.kind == "negative":
        return f" - {_operand(node.children[0], _PRODUCT)}"
    if node.kind == "either":
        return f" {node.value} {_operand(node.children[0], _PRODUCT)}"
    return f" + {_operand(node, _PRODUCT)}"


def _factor(node: Node) -> str:
    if node.kind == "reciprocal":
        return f"/{_operand(node.children[0], _POWER)}"
    return f"*{_operand(node, _POWER)}"


def text_of(node: Node) -> str:
    node = node.content
    parts = node.children
    match node.kind:
        case "number":
            return str(node.value).replace(",", ".")
        case "nothing":
            return "1"
        case "indexed":
            return spelling(node.value)
        case "symbol":
            return str(node.value.name)
        case "constant":
            return "exp(1)" if node.value == "e" else str(node.value)
        case "sum":
            return text_of(parts[0]) + "".join(map(_term, parts[1:]))
        case "negative":
            return f"-{_operand(parts[0], _PRODUCT)}"
        case "product":
            return "".join(map(_factor, parts))[1:]
        case "fraction":
            return f"{_operand(parts[0], _PRODUCT)}/{_operand(parts[1], _POWER)}"
        case "power" if parts[0].kind == "constant" and parts[0].value == "e":
            return f"exp({text_of(parts[1])})"
        case "power":
            return f"{_operand(parts[0], _ATOM)}^{_operand(parts[1], _ATOM)}"
        case "scaled":
            return f"{_operand(parts[0], _ATOM)} {node.value}"
        case "either":
            return f"{node.value}{_operand(parts[0], _PRODUCT)}"
        case "quantity":
            return f"({text_of(parts[0])} {node.value})"
        case "factorial":
            return f"{_operand(parts[0], _ATOM)}!"
        case "primed":
            return _operand(parts[0], _ATOM) + "'" * int(node.value)
        case "dotted":
            name = "d" * node.value + "ot"
        case "integral" | "series" | "limit" | "between" | "at" | "derivative":
            return _operator(node)
        case "cases":
            rows = zip(parts[::2], parts[1::2], strict=True)
            return "{" + "; ".join(f"{text_of(x)} {_condition(when)}" for x, when in rows) + "}"
        case "call" if node.value.startswith("elliptic"):
            arguments = [*map(text_of, parts[:-1]), f"modulus {text_of(parts[-1])}"]
            return f"{node.value}({', '.join(arguments)})"
        case "root":
            name = "sqrt" if len(parts) == 1 else "root"
        case "absolute":
            name = "abs"
        case _:
            name = node.value
    return f"{name}({', '.join(map(text_of, parts))})"


def _operator(node: Node) -> str:
    operand, *values = map(text_of, node.children)
    if node.kind == "at":
        pairs = zip(map(text_of, node.value), values, strict=True)
        return f"at({operand}, {', '.join(map(' = '.join, pairs))})"
    if node.kind == "derivative":
        variables, held = (", ".join(x.name for x in node.value[at]) for at in (0, 2))
        name = "partial" if node.value.is_partial else "derivative"
        measure = values[0] if values else variables
        return f"{name}({operand}, {measure}{f', holding {held}' if held else ''})"
    variable = node.value[0].name if node.value[0] else ""
    if node.kind == "limit":
        side = {"+": " from above", "-": " from below", "": ""}[node.value[1]]
        return f"limit({operand}, {variable} -> {values[0]}{side})"
    name = {"integral": "integral", "between": "change"}.get(node.kind) or node.value[1]
    return f"{name}({operand}, {variable}{' from {} to {}'.format(*values) if values else ''})"


def _condition(node: Node) -> str:
    if node.kind == "otherwise":
        return node.kind
    if node.kind == "relation":
        return f" {node.value} ".join(map(text_of, node.children))
    parts = (_condition(each).removeprefix("if ") for each in node.children)
    return "if " + f" {node.kind} ".join(parts)
