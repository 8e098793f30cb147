"""Time the generated functions, checks on, beside `sympy.lambdify(cse=True)` on the same formula.

    python benchmarks/speed.py                      every table: twenty minutes, and 8 GB
    python benchmarks/speed.py paris_life fad_crack
    python benchmarks/speed.py --only headline --only import

Prints the tables of docs/performance.md; --update also puts them there. Run it on a machine that is
doing nothing else.
"""

import os
import platform
import re
import statistics
import subprocess
import sys
import timeit
import tracemalloc
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

import click
import numpy as np
import sympy as sp

import fracture_formulas
from critical_energy.codegen.stability import stable_form
from critical_energy.codegen.stability.powers import tidied
from critical_energy.derive.formula import Formula
from critical_energy.expressions.special import elementary
from critical_energy.expressions.symbols import without_constants
from critical_energy.ledger.library import builtin
from critical_energy.support.errors import suggestion

PAGE = Path(__file__).parents[1] / "docs" / "performance.md"

# The inputs repeat after this many points: too many for a branch predictor to learn.
PERIOD = 200_000
# A quick formula is repeated for this long, or one pause of the machine would decide.
LEAST_SECONDS = 0.5

_LOADS = {"k_i": (-50, 50), "k_ii": (-40, 40), "k_iii": (-30, 30)}
_TOUGHNESS = {"k_ic": 60.0, "k_iic": 52.0, "k_iiic": 48.0}

# A pair is the interval from which an array is drawn.
HEADLINES: list[tuple[str, str, dict[str, Any]]] = [
    (
        "mixed_mode_participation",
        "the three K; α = 4.3, α₁ = 3.7",
        _LOADS | _TOUGHNESS | {"alpha": 4.3, "alpha_1": 3.7},
    ),
    (
        "mixed_mode_participation",
        "the three K; α = α₁ = 1",
        _LOADS | _TOUGHNESS | {"alpha": 1.0, "alpha_1": 1.0},
    ),
    (
        "mixed_mode_participation",
        "the six K; α = 4.3, α₁ = 3.7",
        _LOADS | dict.fromkeys(_TOUGHNESS, (45, 65)) | {"alpha": 4.3, "alpha_1": 3.7},
    ),
    (
        "mixed_mode_participation",
        "all eight",
        _LOADS | dict.fromkeys(_TOUGHNESS, (45, 65)) | {"alpha": (1, 6), "alpha_1": (1, 6)},
    ),
    (
        "cohesive_strength_plane_strain",
        "σ_Y and T",
        {"sigma_y": (300, 400), "t_stress": (-250, 250), "nu": 0.3},
    ),
    (
        "cohesive_strength_plane_strain",
        "all three",
        {"sigma_y": (300, 400), "t_stress": (-250, 250), "nu": (0.25, 0.35)},
    ),
]


class Pair(NamedTuple):
    """One formula, as we emit it and as lambdify does."""

    formula: Formula
    ours: Callable[..., Any]
    plain: Callable[..., Any]

    @classmethod
    def of(cls, formula: Formula) -> "Pair":
        symbols = {each: sp.Symbol(each.name) for each in formula.arguments}
        expression = elementary(as_typed(formula)).xreplace(symbols)
        plain = sp.lambdify(list(symbols.values()), expression, "numpy", cse=True)
        return cls(formula, getattr(fracture_formulas, formula.name), plain)

    def milliseconds(self, values: Sequence[Any], repeats: int) -> tuple[float, float]:
        """Ours and lambdify's: the best of several runs, in turn so that both meet any noise."""
        with np.errstate(all="ignore"):
            ours, plain = self.ours(*values), self.plain(*values)
            if not np.allclose(ours, plain, rtol=1e-6, atol=1e-9 * abs(ours[:PERIOD]).max()):
                raise click.ClickException(f"{self.formula.name} differs from lambdify's result")
            del ours, plain
            calls = partial(self.ours, *values), partial(self.plain, *values)
            runs: list[list[float]] = []
            while len(runs) < repeats or sum(map(sum, runs)) < LEAST_SECONDS:
                runs.append([timeit.timeit(call, number=1) for call in calls])
        return 1e3 * min(run[0] for run in runs), 1e3 * min(run[1] for run in runs)

    def near_example(self, count: int, arrays: int) -> list[Any]:
        """Arrays for the first few arguments and floats for the rest, all in the domain.

        The floats are moved off the example too, since NumPy has short cuts for round exponents.
        """
        random = np.random.default_rng(0)
        columns = []
        for argument in self.formula.arguments:
            centre = float(self.formula.example[argument])
            moved = (centre or 0.01) * random.uniform(0.8, 1.2, PERIOD)
            low, high = float(argument.range.low), float(argument.range.high)
            columns.append(np.where((low < moved) & (moved < high), moved, centre))
            if argument.range.values:
                columns[-1][:] = centre
        first = np.isfinite(self.ours(*columns, invalid="nan")).argmax()
        values: list[Any] = [*columns[:arrays], *(float(each[first]) for each in columns[arrays:])]
        inside = np.isfinite(self.ours(*values, invalid="nan"))
        return [np.resize(each[inside], count) if np.ndim(each) else each for each in values]

    def drawn(self, spans: dict[str, Any], count: int) -> list[Any]:
        uniform = np.random.default_rng(0).uniform
        given = (spans[argument.name] for argument in self.formula.arguments)
        return [
            uniform(each[0], each[1], count) if isinstance(each, tuple) else each for each in given
        ]


def as_typed(formula: Formula) -> sp.Expr:
    """With (a/b)**p as one power: SymPy's two would make lambdify look slower than it is."""
    return tidied(without_constants(formula.expression))


def extra_megabytes(function: Callable[..., Any], values: Sequence[Any]) -> float:
    """The peak of what Python and NumPy allocate during a call, less the result."""
    tracemalloc.start()
    with np.errstate(all="ignore"):
        result = function(*values)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return float(peak - result.nbytes) / 1e6


def microseconds(function: Callable[..., Any], values: Sequence[Any], calls: int) -> float:
    named = {f"x{at}": value for at, value in enumerate(values)}
    timer = timeit.Timer(f"f({', '.join(named)})", globals={"f": function, **named})
    return min(timer.repeat(repeat=25, number=calls)) * 1e6 / calls


def headline(pairs: dict[str, Pair], count: int, repeats: int) -> Iterator[str]:
    yield from heading("Function", "Arrays", "lambdify, ms", "Ours, ms", "Ratio", "On one thread")
    for name, label, spans in HEADLINES:
        if pair := pairs.get(name):
            values = pair.drawn(spans, count)
            ours, plain = pair.milliseconds(values, 2 * repeats)
            previous = fracture_formulas.set_num_threads(1)
            alone, beside = pair.milliseconds(values, repeats)
            fracture_formulas.set_num_threads(previous)
            ratios = f"{plain / ours:.2f}", f"{beside / alone:.2f}"
            yield row(f"`{name}`", label, f"{plain:.0f}", f"{ours:.0f}", *ratios)


def memory(pairs: dict[str, Pair], count: int, repeats: int) -> Iterator[str]:
    yield from heading("Function", "Points", "lambdify, extra MB", "Ours, extra MB")
    first_cases = {name: spans for name, _, spans in reversed(HEADLINES) if name in pairs}
    for name, spans in first_cases.items():
        for size in (count, 10 * count):
            pair = pairs[name]
            values = pair.drawn(spans, size)
            extra = (f"{extra_megabytes(each, values):.0f}" for each in (pair.plain, pair.ours))
            yield row(f"`{name}`", f"{size:,}", *extra)
            del values


def imports(pairs: dict[str, Pair], count: int, repeats: int) -> Iterator[str]:
    statements = [
        "import numpy",
        "import fracture_formulas",
        "from fracture_formulas import paris_life",
        "from fracture_formulas import *",
    ]
    environment = {key: value for key, value in os.environ.items() if "BYTECODE" not in key}

    def seconds(statement: str) -> float:
        script = f"from time import perf_counter as now; t = now(); {statement}; print(now() - t)"
        return float(subprocess.check_output([sys.executable, "-c", script], env=environment))

    runs = [[seconds(each) for each in statements] for _ in range(5 * repeats)]
    best = np.min(runs, axis=0)
    yield from heading("Statement", "ms", "× `import numpy`")
    for statement, time in zip(statements, best, strict=True):
        yield row(f"`{statement}`", f"{1e3 * time:.0f}", f"{time / best[0]:.2f}")


def functions(pairs: dict[str, Pair], count: int, repeats: int) -> Iterator[str]:
    yield from heading(
        "Function",
        "Ratio, all arrays",
        "Ratio, one array",
        "Extra MB",
        "Floats, µs",
        "100 points, µs",
        "Form",
    )
    measured = []
    slower: dict[str, list[str]] = {"rewritten": [], "": []}
    for name, pair in sorted(pairs.items()):
        ratios, extra = [], 0.0
        for arrays in (len(pair.formula.arguments), 1):
            values = pair.near_example(count, arrays)
            ours, plain = pair.milliseconds(values, repeats)
            ratios.append(plain / ours)
            extra = max(extra, extra_megabytes(pair.ours, values))
        call = microseconds(pair.ours, [float(np.ravel(each)[0]) for each in values], 1000)
        short = microseconds(pair.ours, pair.near_example(100, 1), 50)
        form = "" if stable_form(pair.formula) == as_typed(pair.formula) else "rewritten"
        measured.append((*ratios, extra, call, short))
        if round(min(ratios), 2) < 1:
            slower[form].append(f"`{name}`")
        yield row(f"`{name}`", *_figures(measured[-1]), form)
    for label, summary in (("Least", min), ("Median", statistics.median), ("Greatest", max)):
        yield row(f"**{label}**", *_figures(list(map(summary, zip(*measured, strict=True)))), "")
    for form, label in (("rewritten", "rewritten for accuracy"), ("", "not rewritten")):
        listed = ", ".join(slower[form]) or "none"
        yield f"\nSlower than lambdify in either case, and {label}: {listed}."


def _figures(figures: Sequence[float]) -> list[str]:
    return [f"{each:.{digits}f}" for each, digits in zip(figures, (2, 2, 0, 1, 0), strict=True)]


def heading(*titles: str) -> list[str]:
    return [row(*titles), row(*["---"] * len(titles))]


def row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


def load_warning() -> Iterator[str]:
    load, cores = os.getloadavg()[0] if hasattr(os, "getloadavg") else 0, os.cpu_count() or 1
    if load > 1.25 * cores:
        yield f"\nThe machine was busy (load {load:.1f} on {cores} cores) during this run."


def replace_in_page(table: str, lines: Sequence[str]) -> None:
    between_marks = re.compile(rf"(?<=<!-- {table} -->\n).*?(?=<!-- end -->)", re.DOTALL)
    text = between_marks.sub(lambda _: "\n".join(["", *lines, "", ""]), PAGE.read_text("utf-8"), 1)
    PAGE.write_text(text, "utf-8")


TABLES = {"headline": headline, "memory": memory, "import": imports, "functions": functions}


@click.command(help=__doc__.replace("\n\n    ", "\n\n\b\n    "))
@click.argument("names", nargs=-1)
@click.option("--only", multiple=True, type=click.Choice(list(TABLES)), help="Print this table.")
@click.option("--points", default=10**7, type=click.IntRange(2), show_default=True)
@click.option("--repeats", default=3, type=click.IntRange(1), show_default=True)
@click.option("--update", is_flag=True, help="Replace the tables in docs/performance.md.")
def main(
    names: Sequence[str], only: Sequence[str], points: int, repeats: int, update: bool
) -> None:
    derived = {each.name: each for topic in builtin().topics for each in topic.formulas}
    formulas = {name: each for name, each in derived.items() if name in fracture_formulas.__all__}
    for name in names:
        if name not in formulas:
            raise click.UsageError(f"there is no function {name!r}.{suggestion(name, formulas)}")
    pairs = {name: Pair.of(formulas[name]) for name in names or formulas}
    versions = f"Python {platform.python_version()}, NumPy {np.__version__}"
    click.echo(f"{points:,} points, {os.cpu_count()} cores, {versions}, SymPy {sp.__version__}")
    for table in only or (["functions"] if names else TABLES):
        click.echo()
        lines = []
        for line in chain(TABLES[table](pairs, points, repeats), load_warning()):
            click.echo(line)
            lines.append(line)
        if update:
            replace_in_page(table, lines)


if __name__ == "__main__":
    main()
