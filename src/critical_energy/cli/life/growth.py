"""`critical-energy life` for a growth law of the catalogue."""

import math
import textwrap
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from critical_energy.analysis.growth.laws import constants_of, law_record, law_records
from critical_energy.analysis.growth.life import GrowthLife, crack_growth_life
from critical_energy.analysis.growth.problem import NEGATIVE_R, ORDERS, WALLS
from critical_energy.analysis.growth.solution import Reason
from critical_energy.cli.common.calculation import parameter_help, print_result, quantity
from critical_energy.cli.common.geometry import DIMENSIONS, GEOMETRY, load_parameters
from critical_energy.cli.common.plots import save_plot
from critical_energy.inputs.case import Case
from critical_energy.inputs.parameters import Blocks, Choice, Number, Parameter, Text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_INTENSITY = "MPa*m^0.5"
_LAW = Text("law", "the growth law")
_RATIO = Number("r", "stress ratio, minimum over maximum", default=0.0)
_THRESHOLD = Number("delta_k_th", "threshold, up to which nothing grows", _INTENSITY, default=None)
_ORDER = Choice("order", "how the blocks follow each other", ORDERS, default="repeated")

_ENDINGS = {
    Reason.SIZE: "the crack reached a_final",
    Reason.ALLOWABLE: "the crack is at or past the depth that ASME allows",
    Reason.THROUGH: "no ligament is left",
    Reason.INSTABILITY: "K_max is at or above the toughness",
    Reason.THRESHOLD: "the crack does not grow",
    Reason.EXHAUSTED: "all their cycles are spent, and the part has not failed",
}


def _general(geometry: str) -> list[Parameter]:
    cycles = Number("cycles", "its cycles; the last block may go without", "cycle", default=None)
    own_ratio = replace(_RATIO, default=None)
    return [
        Number("a_initial", "initial crack size", "m"),
        Number("a_final", "final crack size", "m", default=None),
        *load_parameters(geometry),
        _RATIO,
        Choice("negative_r", "what ΔK is for R < 0", NEGATIVE_R, default="full-range"),
        Number("k_c", "fracture toughness, which ends growth", _INTENSITY, default=None),
        _THRESHOLD,
        Number("sigma_res", "uniform residual stress", "MPa", default=None),
        Number("k_res", "constant K of a residual stress", _INTENSITY, default=None),
        Choice("asme", "stop at ASME's allowable depth for this wall", WALLS, default=None),
        Blocks(
            "block",
            "load blocks, in place of one load",
            [*load_parameters(geometry), cycles, own_ratio, _THRESHOLD],
            default=(),
        ),
    ]


def _laws_help() -> str:
    laws = (
        f"{name}({','.join(each['name'] for each in constants_of(record))})"
        for name, record in law_records().items()
    )
    listed = textwrap.fill(
        " ".join(laws), 76, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False
    )
    return f"\b\nThe growth laws and their constants (`show paris_rate` explains one):\n{listed}"


HELP = "\n\n".join(
    [
        _laws_help(),
        parameter_help("With any of them", [GEOMETRY, *_general("constant"), _ORDER]),
        *(
            parameter_help(
                f"geometry={name}",
                [*dimensions, *(load_parameters(name) if name == "compact-tension" else ())],
            )
            for name, dimensions in DIMENSIONS.items()
        ),
    ]
)


def run(case: Case, *, as_json: bool, plot: Path | None) -> None:
    record, geometry = law_record(case.peek(_LAW)), case.peek(GEOMETRY)
    inputs = case.read(
        [
            _LAW,
            *map(Number.from_argument, constants_of(record)),
            GEOMETRY,
            *DIMENSIONS[geometry],
            *_general(geometry),
            _ORDER if "block" in case else replace(_ORDER, default=None),
        ]
    )
    life = crack_growth_life(**{name: x for name, x in inputs.values.items() if x is not None})
    if plot:
        save_plot(plot, lambda figure: _draw(figure, life))
    print_result(
        f"Crack growth life by {record['name']}",
        inputs,
        life.working,
        summary=[
            f"Life: {_cycles_text(life.cycles)}",
            f"Final crack size: {quantity(life.a_end, 'm')}",
            f"Growth ended: {life.reason} ({_ENDINGS[Reason(life.reason)]})",
        ],
        fields={
            "cycles": life.cycles,
            "reason": life.reason,
            "a_end": life.a_end,
            "a_critical": life.a_critical,
            "a_allowable": life.a_allowable,
        },
        notes=life.notes,
        as_json=as_json,
    )


def _cycles_text(cycles: float) -> str:
    if math.isinf(cycles):
        return "unlimited"
    return f"{cycles:,.2f} cycles" if 1 <= cycles < 1e12 else f"{cycles:.6g} cycles"


def _draw(figure: "Figure", life: GrowthLife) -> None:
    axes = figure.subplots()
    cycles, sizes = life.curve()
    axes.plot(cycles, 1000 * sizes, marker="o", markevery=[-1], label="crack size")
    for size, label, dashes in (
        (life.a_critical, "critical size", "--"),
        (life.a_allowable, "allowable depth", ":"),
    ):
        if size < 2 * life.a_end:
            axes.axhline(1000 * size, color="0.3", linestyle=dashes, linewidth=1, label=label)
    axes.set(xlabel="cycles", ylabel="crack size, mm")
    axes.set(title=f"{_cycles_text(life.cycles)}: {life.reason}", xlim=(0, None), ylim=(0, None))
    axes.legend(loc="best")
