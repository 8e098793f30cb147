"""Saving the figure of `--plot`: atomically, and only over a figure that we drew."""

import io
import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from critical_energy.support.errors import InputError
from critical_energy.support.output import write_atomically
from critical_energy.support.text_files import open_binary

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MARK = "critical-energy --plot"
# No dates, so that the same case gives the same bytes.
_METADATA: dict[str, dict[str, str | None]] = {
    ".png": {"Software": _MARK},
    ".svg": {"Creator": _MARK, "Date": None},
    ".pdf": {"Creator": _MARK, "CreationDate": None},
}
_MARK_AS_SAVED = {
    ".png": f"tEXtSoftware\0{_MARK}",
    ".svg": f"<dc:title>{_MARK}</dc:title>",
    ".pdf": f"/Creator ({_MARK})",
}


def check_plot_file(path: Path) -> None:
    """Refuse a format that we do not write, and a file that is not one of our figures."""
    suffix = path.suffix.lower()
    if suffix not in _METADATA:
        raise InputError(f"--plot {path}: the name must end in .png, .svg or .pdf")
    if not os.path.lexists(path):
        return
    if path.is_file() and not path.is_symlink():
        with open_binary(path) as file:
            if _MARK_AS_SAVED[suffix].encode() in file.read():
                return
    raise InputError(
        f"{path} was not drawn by critical-energy, so it is left alone. Choose another name."
    )


def save_plot(path: Path, draw: Callable[["Figure"], object]) -> None:
    """Have `draw` fill a new figure, and write it to `path`."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    check_plot_file(path)
    suffix = path.suffix.lower()
    image = io.BytesIO()
    with rc_context({"svg.hashsalt": _MARK, "axes.grid": True, "grid.alpha": 0.3}):
        figure = Figure(figsize=(7, 5), layout="constrained")
        draw(figure)
        figure.savefig(image, format=suffix[1:], dpi=150, metadata=_METADATA[suffix])
    write_atomically(path, image.getvalue())
