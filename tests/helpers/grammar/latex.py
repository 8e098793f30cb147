"""A tree as LaTeX that has one reading only."""

_RELATIONS = {"=": "=", "!=": r"\ne", "<": "<", "<=": r"\le", ">": ">", ">=": r"\ge"}
_COMMANDS = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "sign": "operatorname{sgn}"}
_OPEN_ENDED = ("derivative", "integral", "sum", "limit", "cases")


def latex(tree):
    parts = tree.parts
    match tree.kind:
        case "number":
            size = abs(tree.detail)
            digits = rf"\frac{{{size.numerator}}}{{{size.denominator}}}"
            return "-" * (tree.detail < 0) + (str(size) if size.denominator == 1 else digits)
        case "symbol":
            return tree.detail
        case "pi":
            return r"\pi"
        case "infinity":
            return r"\infty"
        case "add" if _is_negated(parts[1]):
            return f"{_term(parts[0])} - {_factor(-parts[1])}"
        case "add":
            return f"{_term(parts[0])} + {_factor(parts[1])}"
        case "minus":
            return f"-{_factor(parts[0])}"
        case "times":
            return rf"{_factor(parts[0])} \cdot {_factor(parts[1])}"
        case "over":
            return rf"\frac{{{latex(parts[0])}}}{{{latex(parts[1])}}}"
        case "power":
            base = latex(parts[0])
            is_bare = base.lstrip("\\").isalnum()
            return f"{base if is_bare else _bracketed(parts[0])}^{{{latex(parts[1])}}}"
        case "sqrt":
            return rf"\sqrt{{{latex(parts[0])}}}"
        case "abs":
            return rf"\left|{latex(parts[0])}\right|"
        case "derivative":
            return _derivative(*parts)
        case "integral":
            _, variable, low, high = map(latex, parts[:4])
            return rf"\int_{{{low}}}^{{{high}}} {_factor(parts[0])} \, d{variable}"
        case "sum":
            _, index, first, last = map(latex, parts)
            return rf"\sum_{{{index} = {first}}}^{{{last}}} {_bracketed(parts[0])}"
        case "limit":
            return rf"\lim_{{{latex(parts[1])} \to {latex(parts[2])}}} {_bracketed(parts[0])}"
        case "cases":
            value, condition, otherwise = map(latex, parts)
            rows = rf"{value} & {condition} \\ {otherwise} & \text{{otherwise}}"
            return rf"\begin{{cases}} {rows} \end{{cases}}"
        case relation if relation in _RELATIONS:
            return f"{latex(parts[0])} {_RELATIONS[relation]} {latex(parts[1])}"
    command = _COMMANDS.get(tree.kind, tree.kind)
    return rf"\{command}\left({', '.join(map(latex, parts))}\right)"


def _derivative(operand, variable):
    order = ""
    if operand.kind == "derivative" and operand.parts[1] == variable:
        operand, order = operand.parts[0], "^{2}"
    below = f"d{latex(variable)}{order}"
    if operand.kind == "symbol" and "(" not in operand.detail:
        return rf"\frac{{d{order}{latex(operand)}}}{{{below}}}"
    return rf"\frac{{d{order}}}{{{below}}}{_bracketed(operand)}"


def _is_negated(tree):
    return tree.kind == "minus" or (tree.kind == "number" and tree.detail < 0)


def _term(tree):
    return _bracketed(tree) if tree.kind in _OPEN_ENDED else latex(tree)


def _factor(tree):
    return _bracketed(tree) if tree.kind == "add" or _is_negated(tree) else _term(tree)


def _bracketed(tree):
    return rf"\left({latex(tree)}\right)"
