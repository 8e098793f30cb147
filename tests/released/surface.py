"""What a release promises, as plain data. It uses only what is public.

To pin a release, copy its examples to `COMMIT/examples`, list commands in `COMMIT/commands.txt`,
and run `python tests/released/surface.py COMMIT` with that release installed.
"""

import ast
import dataclasses
import enum
import inspect
import json
import pkgutil
import re
import shlex
import shutil
import sys
import tempfile
from contextlib import chdir
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path

import click
from click.testing import CliRunner

PUBLIC = (
    "critical_energy",
    "critical_energy.analysis",
    "critical_energy.testing",
    "fracture_formulas",
)
MANIFEST = ".critical-energy.json"
# Their keys are the names of symbols, not fields.
KEYED_BY_SYMBOL = (".counterexample.point", "working[].numbers")

(main,) = (each.load() for each in entry_points(group="console_scripts", name="critical-energy"))


def invoke(*words):
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


def parameters(function):
    """Each as a signature writes it, without its annotation."""
    found, is_keyword = [], False
    for each in inspect.signature(function).parameters.values():
        if each.kind is each.KEYWORD_ONLY and not is_keyword:
            found.append("*")
        is_keyword |= each.kind in (each.KEYWORD_ONLY, each.VAR_POSITIONAL)
        found.append(str(each.replace(annotation=each.empty)))
    return found


def signatures(name, value):
    """By dotted name: the parameters of what can be called, and None for an attribute."""
    if not inspect.isclass(value):
        return {name: parameters(value)}
    if issubclass(value, enum.Enum):
        return {f"{name}.{each.name} = {each.value}": None for each in value}
    own = {key: each for key, each in vars(value).items() if not key.startswith("_")}
    own |= {key: None for key in inspect.get_annotations(value) if not key.startswith("_")}
    found = {
        f"{name}.{key}": parameters(each) if inspect.isfunction(each) else None
        for key, each in own.items()
    }
    is_made_by_users = dataclasses.is_dataclass(value) or "__init__" in vars(value)
    return {name: parameters(value) if is_made_by_users else None} | found


def names():
    found = {}
    for module in map(import_module, PUBLIC):
        for name in module.__all__:
            found |= signatures(f"{module.__name__}.{name}", getattr(module, name))
    return found


def flags():
    """Of each command: its options, and the names that its help lists for `name=value`."""
    context, found = click.Context(main), {}
    for name in main.list_commands(context):
        options = [x for x in main.get_command(context, name).params if isinstance(x, click.Option)]
        listed = re.findall(r"^ {2}([\w.]+)\*? \(", invoke(name, "--help").stdout, re.MULTILINE)
        found[name] = sorted(
            {f"{flag}{'' if x.is_flag else ' VALUE'}" for x in options for flag in x.opts}
            | {f"{each}=" for each in listed}
        )
    return found


def derivation_modules():
    """Each module, with the symbols and relations that a user's script may import from a topic."""
    from critical_energy import Paper, Relation, Variable

    package, found = import_module("fracture_derivations"), {}
    for each in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        module = import_module(each.name)
        assigned = {
            node.id
            for node in ast.walk(ast.parse(inspect.getsource(module)))
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
        }
        found[each.name] = sorted(
            name
            for name in (() if ".papers" in each.name else assigned)
            if name[0] != "_" and isinstance(vars(module).get(name), Paper | Relation | Variable)
        )
    return found


def fields(value, path=""):
    """The path of every key, with [] for the items of a list."""
    if isinstance(value, list):
        return {field for item in value for field in fields(item, f"{path}[]")}
    if not isinstance(value, dict) or path.endswith(KEYED_BY_SYMBOL):
        return set()
    paths = {f"{path}.{key}".lstrip("."): item for key, item in value.items()}
    return set(paths).union(*(fields(item, own) for own, item in paths.items()))


def result_of(line, release):
    """For a line "COMMAND | FIELD ...": its JSON fields, what it read, and the fields named."""
    command, _, pinned = line.partition(" | ")
    with chdir(release / "examples"):
        result = invoke(*shlex.split(command), "--json")
    assert result.exit_code in (0, 1), result.output
    printed = json.loads(result.stdout)
    inputs = printed.get("inputs", {})
    values = {f"inputs.{x}": each["value"] for x, each in inputs.items() if each["unit"]}
    for path in pinned.split():
        value = printed
        for key in path.split("."):
            value = value[int(key) if isinstance(value, list) else key]
        values[path] = value
    return {"exit": result.exit_code, "fields": sorted(fields(printed)), "values": values}


def record(release):
    lines = (release / "commands.txt").read_text(encoding="utf-8").splitlines()
    claims = json.loads(invoke("verify", "--json").stdout)["claims"]
    sections = {
        "names": names(),
        "flags": flags(),
        "modules": derivation_modules(),
        "claims": dict.fromkeys(each["id"] for each in claims),
        "results": {line: result_of(line, release) for line in lines},
    }
    for name, section in sections.items():
        rows = ",\n".join(f"{json.dumps(key)}: {json.dumps(x)}" for key, x in section.items())
        (release / f"{name}.json").write_text(f"{{\n{rows}\n}}\n", encoding="utf-8")
    with tempfile.TemporaryDirectory() as out:
        assert invoke("generate", release / "examples" / "irwin.py", "--out", out).exit_code == 0
        shutil.copy(Path(out, MANIFEST), release / "manifest.json")


if __name__ == "__main__":
    record(Path(__file__).resolve().with_name(sys.argv[1]))
