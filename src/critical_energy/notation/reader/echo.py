"""Say in plain text how an equation was read: in the order typed, with every product explicit."""

from collections.abc import Iterable

from critical_energy.notation.reader.node import Chain, Node

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BINDING = {
    "sum": _SUM,
    "negative": _SUM,
    "product": _PRODUCT,
    "fraction": _PRODUCT,
    "power": _POWER,
    "scaled": _POWER,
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
        case "integral":
            integrand, low, high = map(text_of, parts)
            return f"integral({integrand}, {node.value[0].name} from {low} to {high})"
        case "derivative":
            variable, order = node.value
            return f"derivative({text_of(parts[0])}{f', {variable.name}' * order})"
        case "root":
            name = "sqrt" if len(parts) == 1 else "root"
        case "absolute":
            name = "abs"
        case _:
            name = node.value
    return f"{name}({', '.join(map(text_of, parts))})"
