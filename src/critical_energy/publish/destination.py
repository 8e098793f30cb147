"""Where `generate` writes: the folder, and the names that an output has in it."""

import re
from pathlib import Path
from typing import NamedTuple

from critical_energy.support.catalogue import DERIVATIONS, PACKAGE, package_directory
from critical_energy.support.errors import InputError
from critical_energy.support.output import MANIFEST, check_directory, free_name


class Destination(NamedTuple):
    directory: Path
    package: str

    @classmethod
    def of(cls, script: Path | None, out: Path | None) -> "Destination":
        """Without a script, that of the built-in derivations."""
        if script and not out:
            raise InputError("say where to write with --out DIR")
        directory = out or _checkout()
        check_directory(directory)
        return cls(directory, _package_of(script) if script else PACKAGE)

    @property
    def landmark(self) -> str:
        return f"python/{self.package}/__init__.py"

    @property
    def errata(self) -> str:
        return free_name(self.directory, self.landmark, "ERRATA.md", f"ERRATA-{self.package}.md")


def _package_of(script: Path) -> str:
    name = re.sub(r"[^a-z0-9]+", "_", script.stem.lower()).strip("_")
    name = name if name[:1].isalpha() else f"my_{name}".rstrip("_")
    return f"my_{PACKAGE}" if f"{name}_formulas" == PACKAGE else f"{name}_formulas"


def _checkout() -> Path:
    installed = package_directory(DERIVATIONS).parent.parent / "generated"
    for directory in (installed, Path("generated")):
        if (directory / MANIFEST).is_file():
            is_below = directory.is_absolute() and directory.is_relative_to(Path.cwd())
            return directory.relative_to(Path.cwd()) if is_below else directory
    raise InputError("this is not a checkout of critical-energy: say where to write with --out DIR")
