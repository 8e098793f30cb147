"""Search each generated function's domain for its worst error, against mpmath.

    python benchmarks/accuracy.py                        every function, in four minutes
    python benchmarks/accuracy.py paris_life fad_crack   these only
    python benchmarks/accuracy.py --seed 5               other points; writes nothing

Rewrites their rows in docs/accuracy.md, and beside the derivations, where the handbook reads them.
Exits 1 if a function breaks the bound, or refuses or accepts an input wrongly.
"""

import json
import sys
from pathlib import Path

import click

import fracture_formulas
from critical_energy.codegen import accuracy
from critical_energy.codegen.accuracy.worst_case import worst_case, written
from critical_energy.ledger.library import builtin_topics
from critical_energy.support.errors import suggestion
from critical_energy.support.output import write_atomically

PAGE = Path(__file__).parents[1] / "docs" / "accuracy.md"
START, END = "<!-- benchmarks/accuracy.py: start -->", "<!-- benchmarks/accuracy.py: end -->"


def table(records: dict[str, accuracy.Record]) -> str:
    worst = max(records, key=lambda name: records[name]["share"])
    beyond = sum(each["share"] > 1 for each in records.values())
    plain_beyond = sum(each["lambdify_share"] > 1 for each in records.values())
    plain_failing = sum(each["lambdify_failures"] > 0 for each in records.values())
    refusing = sum(each["out_of_reach"] > 0 for each in records.values())
    lines = [
        f"Of {len(records)} functions, {beyond or 'none'} went beyond the bound at any of"
        f" {sum(each['points'] for each in records.values()):,} points. The largest share of it is"
        f" {records[worst]['share']:.2f}, in `{worst}`. On the same points plain lambdify goes"
        f" beyond it in {plain_beyond} functions, and gives no number somewhere in {plain_failing}."
        f" {refusing} functions refused some input for an intermediate value beyond 10^±4932.",
        "",
        "| Function | Error, ε | κ | Share of the bound | lambdify's share | Input |",
        "|---|--:|--:|--:|--:|---|",
    ]
    for name, record in records.items():
        failures = record["lambdify_failures"]
        cells = [
            f"`{name}`" + " †" * record["rewritten"],
            f"{record['error']:.3g}",
            f"{record['condition']:.3g}",
            f"{record['share']:.2f}",
            f"{record['lambdify_share']:.2g}" + f" ({failures} lost)" * bool(failures),
            f"`{written(record['at'])}`",
        ]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def publish(records: dict[str, accuracy.Record]) -> None:
    rows = ",\n".join(f"{json.dumps(name)}: {json.dumps(each)}" for name, each in records.items())
    write_atomically(accuracy.measured_file(), f"{{\n{rows}\n}}\n")
    before, _, rest = PAGE.read_text(encoding="utf-8").partition(START)
    write_atomically(PAGE, f"{before}{START}\n{table(records)}\n{END}{rest.partition(END)[2]}")


@click.command(help=__doc__)
@click.argument("names", nargs=-1)
@click.option("--seed", type=click.IntRange(0), default=0)
def main(names: tuple[str, ...], seed: int) -> None:
    formulas = {each.name: each for topic in builtin_topics() for each in topic.formulas}
    for name in names:
        if name not in formulas:
            raise click.UsageError(f"there is no function {name!r}.{suggestion(name, formulas)}")
    records, is_faulty = accuracy.measured(), False
    for name in names or formulas:
        records[name], faults = worst_case(formulas[name], getattr(fracture_formulas, name), seed)
        click.echo(f"{name}: {records[name]['share']:.2f} of the bound", err=True)
        for fault in faults:
            click.echo(fault)
            is_faulty = True
        if not seed:
            publish({each: records[each] for each in sorted(formulas) if each in records})
    sys.exit(is_faulty)


if __name__ == "__main__":
    main()
