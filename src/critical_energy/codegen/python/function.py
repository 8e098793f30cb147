"""The source of one function: its declaration, its signature and its body."""

import json
import re
from itertools import pairwise

import sympy as sp

from critical_energy.codegen.python.names import Vocabulary, argument_names, check_public_name
from critical_energy.codegen.python.printer import BodyPrinter, Printer, number
from critical_energy.codegen.python.sharing import on_parts_of
from critical_energy.codegen.stability import stable_conditions, stable_form
from critical_energy.derive.formula import Formula
from critical_energy.expressions.symbols import Variable
from critical_energy.expressions.units import Unit
from critical_energy.runtime.arguments import REAL
from critical_energy.support.errors import DerivationError

INDENT = " " * 4
_WIDTH = 100


def function_source(formula: Formula, word: Vocabulary, docstring: str = "") -> str:
    check_public_name(formula.name, "function")
    names = argument_names(formula.name, formula.arguments)
    if not names:
        raise DerivationError(f"{formula.name} has no arguments: it is a number, not a function")
    try:
        parts = _declaration(formula, names, word), _signature(formula, names, word)
        body = _body(formula, names, word)
    except DerivationError as error:
        raise DerivationError(f"{formula.name}: {error}") from error
    return "\n".join([*parts[0], *parts[1], *filter(None, [docstring]), *body])


def quoted(text: str) -> str:
    """A string literal in double quotes."""
    return json.dumps(text, ensure_ascii=False)


def _declaration(formula: Formula, names: dict[Variable, str], word: Vocabulary) -> list[str]:
    lines = []
    for argument, name in names.items():
        fields = [quoted(name), quoted(str(argument.range))]
        if unit := formula.unit_of(argument):
            fields.append(_unit(unit, names, word))
        lines.append(f"{INDENT}{word('Argument', 'arguments')}({', '.join(fields)}),")
    if str(formula.result.range) != REAL:
        lines.append(f"{INDENT}range={quoted(str(formula.result.range))},")
    if unit := formula.unit_of(formula.result):
        lines.append(f"{INDENT}unit={_unit(unit, names, word)},")
    return [f"@{word('checked', 'decorator')}(", *lines, ")"]


def _unit(unit: Unit, names: dict[Variable, str], word: Vocabulary) -> str:
    """Text; a function of the arguments in its exponents; or None, if they do not settle it."""
    if not unit.free_symbols:
        return quoted(str(unit))
    if not unit.free_symbols <= names.keys():
        return "None"
    show = Printer(names, word)
    parameters = ", ".join(name for each, name in names.items() if each in unit.free_symbols)
    powers = ", ".join(f"{quoted(name)}: {show(power)}" for name, power in unit.powers)
    return f"lambda {parameters}: {{{powers}}}"


def _signature(formula: Formula, names: dict[Variable, str], word: Vocabulary) -> list[str]:
    values = word("Values", "decorator")
    parameters = []
    for argument, name in names.items():
        default = formula.defaults.get(argument)
        parameters.append(
            f"{name}: {values}" + ("" if default is None else f" = {number(default).text}")
        )
    parameters += ["*", f'invalid: {word("Invalid", "decorator")} = "raise"']
    return [f"def {formula.name}(", *(f"{INDENT}{each}," for each in parameters), f") -> {values}:"]


def _body(formula: Formula, names: dict[Variable, str], word: Vocabulary) -> list[str]:
    expression = stable_form(formula)
    tests = [on_parts_of(expression, each) for each in stable_conditions(formula)]
    show, in_words = BodyPrinter(names, word, [*tests, expression]), Printer(names)
    for test, condition in zip(tests, formula.conditions, strict=True):
        if test is not sp.true:
            show.lines.append(f"{word('require')}({show(test)}, {quoted(in_words(condition))})")
    show.lines.append(f"return {show.whole(expression)}")
    return [INDENT + row for line in show.lines for row in _folded(line)]


def _folded(statement: str) -> list[str]:
    """A long sum gets a line for each term."""
    start, value = re.split(r"(?<=^return )|(?<= = )|$", statement, maxsplit=1)
    depth, cuts = 0, [0]
    for at, character in enumerate(value):
        depth += (character == "(") - (character == ")")
        if not depth and value.startswith((" + ", " - "), at):
            cuts.append(at)
    if len(INDENT + statement) <= _WIDTH or len(cuts) == 1:
        return [statement]
    terms = (value[begin:end].strip() for begin, end in pairwise([*cuts, len(value)]))
    return [f"{start}(", *(INDENT + term for term in terms), ")"]
