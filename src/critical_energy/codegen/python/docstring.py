"""A function's docstring: one sentence, the formula, the arguments, an example, the references."""

import textwrap

import sympy as sp

from critical_energy.codegen.python.function import INDENT
from critical_energy.codegen.python.names import argument_names
from critical_energy.codegen.python.printer import Printer, number
from critical_energy.derive.formula import Formula
from critical_energy.expressions.evaluation import Undefined, evaluate
from critical_energy.expressions.symbols import Variable
from critical_energy.notation.latex.printer import latex
from critical_energy.support.errors import DerivationError

_WIDTH = 92

# An example's printed value must survive a relative error of this size.
_PLATFORM_ERROR = 1e-11


def docstring(formula: Formula) -> str:
    """The indented string literal."""
    names = argument_names(formula.name, formula.arguments)
    equation = latex(sp.Eq(formula.result, formula.expression, evaluate=False))
    parameters = [line for each in names for line in _entry(formula, each, names[each])]
    sections = [
        _wrapped(_sentence(formula.summary or formula.name)),
        [".. math::", INDENT + _prose(equation)],
        _section("Parameters", [*parameters, *_INVALID]),
        _section("Returns", _entry(formula, formula.result, None)),
        _section("Raises", _raises(formula, names)),
        _section("Notes", _paragraphs(formula.notes)),
        _section("Examples", _example(formula, names)),
        _section("References", _references(formula.references)),
    ]
    text = "\n\n".join("\n".join(lines) for lines in sections if lines)
    return textwrap.indent(literal(text + "\n"), INDENT)


def module_docstring(title: str) -> str:
    return literal(_sentence(_prose(title)))


def literal(text: str) -> str:
    """A triple-quoted literal that holds exactly this text, raw where that is possible."""
    if '"""' in text or text.endswith(('"', "\\")):
        return '"""' + text.replace("\\", "\\\\").replace('"', '\\"') + '"""'
    prefix = "r" if "\\" in text else ""
    return f'{prefix}"""{text}"""'


_INVALID = [
    'invalid : {"raise", "nan"}',
    f"{INDENT}Outside the domain, raise DomainError or give NaN.",
]


def _section(title: str, lines: list[str]) -> list[str]:
    return [title, "-" * len(title), *lines] if lines else []


def _entry(formula: Formula, variable: Variable, name: str | None) -> list[str]:
    """An argument, or with no name, the result."""
    meaning = variable.meaning[:1].upper() + variable.meaning[1:]
    if not variable.meaning[:1].isascii():
        meaning = variable.meaning  # The capital of a Greek letter is another symbol.
    facts = [meaning, f":math:`{variable.latex}`", f"[{formula.unit_of(variable) or '-'}]"]
    if name is None:
        heading = f"{_prose(variable.name)} : float or array"
    else:
        default = formula.defaults.get(variable)
        heading = f"{name} : float or array"
        heading += "" if default is None else f", default {number(default).text}"
        facts.append(f"in {variable.range}")
    return [heading, *_wrapped(", ".join(filter(None, facts)), INDENT, INDENT)]


def _raises(formula: Formula, names: dict[Variable, str]) -> list[str]:
    conditions = [Printer(names)(each) for each in formula.conditions if each is not sp.true]
    if not conditions:
        return ["DomainError", f"{INDENT}If an argument is outside its range."]
    opening = f"{INDENT}If an argument is outside its range, or unless:"
    return ["DomainError", opening, "", *(f"{INDENT}- ``{each}``" for each in conditions)]


def _example(formula: Formula, names: dict[Variable, str]) -> list[str]:
    """The value comes from the readable form in high precision, so the example is a test."""
    try:
        value = float(evaluate(formula.expression, formula.example))
    except Undefined as error:
        raise DerivationError(f"{formula.name} has no value at its example: {error}") from error
    given = [
        f"{name}={number(formula.example[each]).text}"
        for each, name in names.items()
        if formula.example[each] != formula.defaults.get(each)
    ]
    result = "result" if formula.name == "value" else "value"
    call = [f">>> {result} = {formula.name}({', '.join(given)})"]
    if len(call[0]) > _WIDTH:
        rows = textwrap.wrap(", ".join(each.replace(" ", "") for each in given), _WIDTH - 8)
        call = [f">>> {result} = {formula.name}(", *(f"... {INDENT}{row}" for row in rows), "... )"]
    if value == 0:
        return [*call, f">>> abs({result}) < 1e-9", "True"]
    nearby = value * (1 - _PLATFORM_ERROR), value * (1 + _PLATFORM_ERROR)
    digits = next(n for n in (6, 7, 8) if f"{nearby[0]:.{n}g}" == f"{nearby[1]:.{n}g}")
    return [*call, f'>>> print(f"{{{result}:.{digits}g}}")', f"{value:.{digits}g}"]


def _references(references: tuple[str, ...]) -> list[str]:
    numbered = enumerate(references, start=1)
    return [line for at, each in numbered for line in _wrapped(each, f".. [{at}] ", INDENT)]


def _paragraphs(text: str) -> list[str]:
    return [line for part in text.split("\n\n") if part.strip() for line in ["", *_wrapped(part)]][
        1:
    ]


def _wrapped(text: str, first: str = "", rest: str = "") -> list[str]:
    return textwrap.wrap(
        _prose(text),
        _WIDTH,
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _sentence(text: str) -> str:
    return text if text.rstrip().endswith((".", "?", "!")) else f"{text.rstrip()}."


def _prose(text: str) -> str:
    """One line, with no control character, and nothing that doctest would run."""
    printable = "".join(each if each.isprintable() else " " for each in text)
    return " ".join(printable.replace(">>>", "> > > ").split())
