"""The TOML file of `critical-energy check`: its symbols, and its claims still as text."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from critical_energy.expressions.symbols import Variable, symbol
from critical_energy.expressions.units import Unit
from critical_energy.notation.reader import LatexReader, check_declaration, plain_name
from critical_energy.support.errors import InputError, suggestion
from critical_energy.support.text_files import read_text, read_toml

MAX_BYTES = 1_000_000
MAX_SYMBOLS = 300
MAX_CLAIMS = 1000
MAX_GIVENS = 40

_COMMENT_OR_STRING = re.compile(
    r"""#.*|'''[\s\S]*?'''|'.*?'|"{3}(?:\\[\s\S]|[^\\])*?"{3}|"(?:\\.|[^\\"\n])*\""""
)
_ESCAPE_OR_COMMAND = re.compile(
    r'\\(?:[\\"]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|\s*\n|[nt](?![A-Za-z])|([A-Za-z]+|.))'
)
_UNIT_TO_A_SYMBOL = re.compile(
    r"(\((?:[^()]|\([^()]*\))*\)|\w+)\s*(?:\^|\*\*)\s*"
    r"(?:[({]([^(){}]*[^\W\d_][^(){}]*)[)}]|(\\?[^\W\d_]\w*))"
)


@dataclass(frozen=True)
class BuiltIn:
    """A built-in relation among the givens, with LaTeX for some of its symbols, by name."""

    name: str
    bindings: Mapping[str, str]


@dataclass(frozen=True)
class Entry:
    id: str
    claim: str
    given: tuple[str | BuiltIn, ...]
    about: str
    holding: tuple[str, ...] = ()


@dataclass(frozen=True)
class ClaimsFile:
    path: Path
    symbols: tuple[Variable, ...]
    entries: tuple[Entry, ...]


def read_claims_file(path: Path) -> ClaimsFile:
    content = _content(path)
    with located(str(path)):
        _check_keys(content, ("symbols", "claims"))
        symbols = _symbols(content.get("symbols", {}))
        return ClaimsFile(path, symbols, _entries(content.get("claims", [])))


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` before the message of any refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from error


def _content(path: Path) -> dict[str, Any]:
    if path.is_file() and path.stat().st_size > MAX_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_BYTES:,} bytes")
    try:
        content = read_toml(path)
    except InputError:
        if path.is_file():
            _refuse_eaten_backslash(path)
        raise
    # "\frac" and "\tau" are valid TOML, for a form feed and a tab.
    if any(re.search(r"[\b\f\r\t\n]", text) for text in _strings(content)):
        _refuse_eaten_backslash(path)
    return content


def _strings(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for part in [*value, *value.values()] if isinstance(value, dict) else value:
            yield from _strings(part)


def _refuse_eaten_backslash(path: Path) -> None:
    text = read_text(path)
    for string in _COMMENT_OR_STRING.finditer(text):
        for escape in _ESCAPE_OR_COMMAND.finditer(string[0]) if string[0][0] == '"' else ():
            if escape[1]:
                line = text.count("\n", 0, string.start() + escape.start()) + 1
                raise InputError(
                    f"{path}, line {line}: in double quotes, TOML eats the backslash of "
                    f"{escape[0]}. Put LaTeX in single quotes: '{escape[0]}'"
                )


def _check_keys(table: Mapping[str, Any], known: Collection[str]) -> None:
    for key in table:
        if key not in known:
            advice = suggestion(key, known) or f" The keys here are {', '.join(known)}."
            raise InputError(f"unknown key {key!r}.{advice}")


def _text(table: Mapping[str, Any], key: str, default: str | None = None) -> str:
    value = table.get(key, default)
    if value is None:
        raise InputError(f"the key {key!r} is missing")
    if not isinstance(value, str):
        example = ', such as "[0, 1)"' if key == "range" else ""
        raise InputError(f"{key} must be text in quotes{example}")
    return value


def _symbols(table: Any) -> tuple[Variable, ...]:
    if not isinstance(table, dict):
        raise InputError("symbols must be one table, headed [symbols]")
    if len(table) > MAX_SYMBOLS:
        raise InputError(f"more symbols than the limit of {MAX_SYMBOLS}")
    declared: dict[str, Variable] = {}
    # A unit's exponent may name a pure number that is declared further down.
    for latex in sorted(table, key=lambda each: _has_symbolic_unit(table[each])):
        with located(f"symbol {latex if latex.isprintable() else ascii(latex)}"):
            declared[latex] = _symbol(latex, table[latex], declared.values())
    symbols = tuple(declared[latex] for latex in table)
    LatexReader(symbols)  # Refuses two spellings of one symbol.
    return symbols


def _has_symbolic_unit(properties: Any) -> bool:
    unit = properties.get("unit") if isinstance(properties, dict) else None
    return isinstance(unit, str) and bool(_UNIT_TO_A_SYMBOL.search(unit[:200]))


def _symbol(latex: str, properties: Any, earlier: Collection[Variable]) -> Variable:
    if not isinstance(properties, dict):
        raise InputError('write it like { unit = "MPa", range = "(0, inf)" }, or {} for any number')
    _check_keys(properties, ("unit", "range", "meaning"))
    check_declaration(latex)
    name, taken = plain_name(latex), {each.name for each in earlier}
    while name in taken:
        name += "_"
    unit = _unit(_text(properties, "unit", ""), earlier)
    unit.dimension()  # Refuses an unknown unit now, while we can say whose it is.
    allowed = _text(properties, "range", "(-inf, inf)")
    return symbol(name, latex, _text(properties, "meaning", ""), unit=unit, range=allowed)


def _unit(text: str, symbols: Collection[Variable]) -> Unit:
    """A unit in which an exponent may be a symbol: "m/cycle/(MPa*m^0.5)^m"."""
    raised: dict[str, Unit] = {}

    def stand_in(match: re.Match[str]) -> str:
        name = "x" * (len(raised) + 3)
        with located(f"in the unit {text!r}"):
            raised[name] = Unit(match[1]) ** LatexReader(symbols).expression(match[2] or match[3])
        return name

    unit = Unit()
    for name, power in Unit(_UNIT_TO_A_SYMBOL.sub(stand_in, text[:200])).powers:
        unit *= raised[name] ** power if name in raised else Unit([(name, power)])
    return unit


def _entries(tables: Any) -> tuple[Entry, ...]:
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError("head each claim with [[claims]], in double brackets")
    if not tables:
        raise InputError("there is nothing to check: add [[claims]] with an id and a claim")
    if len(tables) > MAX_CLAIMS:
        raise InputError(f"more claims than the limit of {MAX_CLAIMS}")
    entries: dict[str, Entry] = {}
    for number, table in enumerate(tables, 1):
        name = _id(table.get("id", number), number)
        if name in entries:
            raise InputError(f"two claims have the id {name}")
        with located(f"claim {name}"):
            _check_keys(table, ("id", "claim", "given", "holding", "about"))
            given = _givens(table.get("given", []))
            entries[name] = Entry(
                name,
                _text(table, "claim"),
                given,
                _text(table, "about", ""),
                _holding(table.get("holding", [])),
            )
    return tuple(entries.values())


def _id(value: Any, number: int) -> str:
    if type(value) not in (str, int) or not str(value).strip() or not str(value).isprintable():
        raise InputError(f'the id of claim number {number} must be one line of text, such as "eq9"')
    return str(value)


def _holding(value: Any) -> tuple[str, ...]:
    items = value if isinstance(value, list) else [value]
    if len(items) > MAX_SYMBOLS or not all(isinstance(item, str) for item in items):
        raise InputError(r"holding must be a list of symbols, such as ['W', '\sigma']")
    return tuple(items)


def _givens(value: Any) -> tuple[str | BuiltIn, ...]:
    items = value if isinstance(value, list) else [value]
    if len(items) > MAX_GIVENS:
        raise InputError(f"more givens than the limit of {MAX_GIVENS}")
    return tuple(map(_given, items))


def _given(item: Any) -> str | BuiltIn:
    if isinstance(item, str):
        is_name = re.fullmatch(r"[A-Za-z][\w-]+", item.strip(), re.ASCII)
        return BuiltIn(item.strip(), {}) if is_name else item
    if not isinstance(item, dict):
        raise InputError("each given must be LaTeX in single quotes, or name a built-in relation")
    texts = {key: str(each) if type(each) in (int, float) else each for key, each in item.items()}
    bindings = {key: _text(texts, key) for key in item if key != "relation"}
    return BuiltIn(_text(item, "relation"), bindings)
