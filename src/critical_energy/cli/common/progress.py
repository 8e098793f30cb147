"""Progress on stderr: a counter in place on a terminal, and a few lines in a log."""

import sys
from collections.abc import Callable

import click

_LINES_IN_A_LOG = 4
_FEW = 20


def progress(label: str) -> Callable[[int, int], None]:
    def report(done: int, total: int) -> None:
        if sys.stderr.isatty():
            line = f"{label}: {done}/{total}"
            click.echo(
                f"\r{line}" if done < total else f"\r{' ' * len(line)}\r", nl=False, err=True
            )
        elif done == total or (total > _FEW and done * _LINES_IN_A_LOG % total < _LINES_IN_A_LOG):
            click.echo(f"{label}: {done}/{total}", err=True)

    return report
