"""Running pdflatex, and reading what it complains of."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from critical_energy.support.errors import InputError
from critical_energy.support.output import Files, write_tree

INSTALL_ADVICE = (
    "Install TeX Live or MiKTeX. On Debian or Ubuntu: "
    "apt install texlive-latex-base texlive-latex-recommended lmodern"
)
_MOST_PASSES = 4
_SECONDS_PER_PASS = 300
_FLAW = re.compile(
    r"^(?:Overfull \\hbox|Missing character|LaTeX Warning: .*(?:undefined|multiply.defined)).*",
    re.MULTILINE,
)


class TexError(InputError):
    """TeX is missing, or stopped."""


class Compiled(NamedTuple):
    pdf: bytes
    log: str

    @property
    def flaws(self) -> list[str]:
        """Overfull lines, lost characters and undefined references."""
        return _FLAW.findall(self.log)


def compile_pdf(main: str, sources: Files) -> Compiled:
    """Compile the file `main` of `sources` in a scratch folder, until its references settle."""
    program = shutil.which("pdflatex")
    if program is None:
        raise TexError(f"pdflatex was not found. {INSTALL_ADVICE}")
    with TemporaryDirectory(prefix="critical-energy-") as scratch:
        source = Path(scratch, main)
        write_tree(source.parent, sources, main)
        for _ in range(_MOST_PASSES):
            log = _run(program, source)
            if "Rerun to get" not in log:
                break
        return Compiled(source.with_suffix(".pdf").read_bytes(), log)


def _run(program: str, source: Path) -> str:
    try:
        run = subprocess.run(
            [
                program,
                "-interaction=nonstopmode",
                "-halt-on-error",
                "-no-shell-escape",
                source.name,
            ],
            cwd=source.parent,
            env=os.environ | {"max_print_line": "10000"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_SECONDS_PER_PASS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise TexError(f"pdflatex did not finish: {error}") from error
    transcript = source.with_suffix(".log")
    log = (transcript.read_bytes() if transcript.exists() else run.stderr).decode(errors="replace")
    if run.returncode:
        complaint = re.search(r"^! ?(.*)", log, re.MULTILINE)
        cause = complaint[1] if complaint else f"exit status {run.returncode}."
        advice = f" {INSTALL_ADVICE}" if "not found" in cause else ""
        raise TexError(f"pdflatex stopped: {cause}{advice}")
    return log
