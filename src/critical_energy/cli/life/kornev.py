"""`critical-energy life law=kornev`."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from critical_energy.analysis.stepwise.life import KornevGrowth, KornevLife, kornev_life
from critical_energy.cli.common.calculation import parameter_help, print_result, quantity
from critical_energy.cli.common.materials import KORNEV_MATERIAL
from critical_energy.cli.common.plots import save_plot
from critical_energy.inputs.case import Case
from critical_energy.inputs.parameters import Blocks, Flag, Number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PEAK = "peak of the stress, which pulsates from zero"
PARAMETERS = [
    Number("a_initial", "initial half length of the centre crack", "m"),
    Number("a_final", "half length at which to stop, else at failure", "m", default=None),
    Number("width", "full width of the plate, else infinite", "m", default=None),
    Number("sigma_max", _PEAK, "MPa", default=None),
    *KORNEV_MATERIAL,
    Number("coffin", "Coffin's constant; 1 sums the damage linearly", default=1.0),
    Flag("whole_cycles", "round the cycles of each jump up", default=False),
    Blocks(
        "block",
        "load levels in turn, in place of sigma_max",
        [
            Number("sigma_max", _PEAK, "MPa"),
            Number("cycles", "without them, the last block lasts to the end", default=None),
        ],
        default=(),
    ),
]
HELP = parameter_help("law=kornev", PARAMETERS)

_ENDINGS = {
    "instability": "the plate breaks",
    "size reached": "the final size is reached",
    "below threshold": "the crack is below the threshold",
    "blocks ended": "the blocks end with the plate whole",
}


def run(case: Case, *, as_json: bool, plot: Path | None) -> None:
    inputs = case.read(PARAMETERS)
    values = dict(inputs.values)
    result = kornev_life(blocks=values.pop("block"), **values)
    if plot:
        save_plot(plot, lambda figure: _draw(figure, result))
    print_result(
        "Life by Kornev's step-wise model",
        inputs,
        result.working,
        summary=_summary(result),
        fields={
            "law": "kornev",
            **_fields(result.averaged),
            "stepwise": result.stepwise and _fields(result.stepwise) | {"jumps": result.jumps},
            "structure_size": result.structure_size,
            "a_threshold": result.a_threshold,
            "a_critical": result.a_critical,
        },
        notes=result.notes,
        as_json=as_json,
    )


def _fields(growth: KornevGrowth) -> dict[str, Any]:
    return {"cycles": growth.cycles, "ending": growth.ending, "a_final": growth.a_final}


def _summary(result: KornevLife) -> Iterator[str]:
    for label, growth in (("averaged", result.averaged), ("jump by jump", result.stepwise)):
        if growth is not None:
            life = "unlimited life" if math.isinf(growth.cycles) else quantity(growth.cycles)
            unit = "" if math.isinf(growth.cycles) else " cycle" + "s" * (growth.cycles != 1)
            size = quantity(growth.a_final, "m")
            yield f"{label:14}{life}{unit}: {_ENDINGS[growth.ending]}, at a = {size}"


def _draw(figure: "Figure", result: KornevLife) -> None:
    axes = figure.subplots()
    curves: list[tuple[KornevGrowth, str, dict[str, Any]]]
    curves = [(result.averaged, "averaged", {"linestyle": "--", "color": "C1", "zorder": 3})]
    if result.stepwise is not None:
        curves.append((result.stepwise, "jump by jump", {"drawstyle": "steps-post", "color": "C0"}))
    for growth, label, style in curves:
        cycles, sizes = np.array([each for each in growth.history if math.isfinite(each[0])]).T
        axes.plot(cycles, 1000 * sizes, label=label, **style)
        is_broken = growth.ending == "instability"
        axes.plot(
            cycles[-1], 1000 * sizes[-1], "*" if is_broken else "o", color=style["color"], ms=10
        )
    axes.set(xlabel="cycles", ylabel="half length of the crack, mm")
    axes.set_title(_ENDINGS[result.averaged.ending].capitalize())
    axes.legend(loc="upper left")
