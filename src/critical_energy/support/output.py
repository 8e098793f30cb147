"""Writing files so that nothing is lost: atomically, and never over a file that is not ours."""

import hashlib
import json
import os
import uuid
from collections.abc import Mapping
from pathlib import Path, PureWindowsPath

from critical_energy.support.errors import InputError

MANIFEST = ".critical-energy.json"

Files = Mapping[str, str | bytes]
_Digests = dict[str, str]


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path` in one step, so that a reader sees the old file or the new one."""
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(_as_bytes(content))
            os.replace(draft, path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error


def write_tree(directory: Path, files: Files, landmark: str) -> list[str]:
    """Make `directory` hold `files`, keyed by relative path, and return the paths that changed.

    A folder may hold several outputs. Each is known by its `landmark`, a file that it always has.
    A manifest lists what each wrote. Only an output's own files are ever replaced, and one that
    it no longer wants is removed only if nobody has edited it.
    """
    check_directory(directory)
    ours, others = _listed(directory, landmark)
    changed = [name for name in files if not _holds(directory / name, files[name])]
    for name in changed:
        if os.path.lexists(directory / name) and name not in ours:
            is_listed = any(name in each for each in others)
            cause = "belongs to another output of" if is_listed else "was not written by"
            raise InputError(
                f"{directory / name} {cause} critical-energy, so it is left alone. "
                "Move it or choose another directory."
            )
    digests = {name: _digest(_as_bytes(content)) for name, content in files.items()}
    if changed:
        # Claimed first, so that an interrupted run leaves no file that the next one disowns.
        _write_manifest(directory, digests | ours, others)
    for name in changed:
        write_atomically(directory / name, files[name])
    for name in sorted(ours.keys() - files.keys()):
        path = directory / name
        if path.is_file() and _digest(path.read_bytes()) == ours[name]:
            path.unlink()
            changed.append(name)
    if changed or digests != ours:
        _write_manifest(directory, digests, others)
    return changed


def check_directory(directory: Path) -> None:
    if directory.exists() and not directory.is_dir():
        raise InputError(f"{directory} is a file, not a directory")


def outdated(directory: Path, files: Files, landmark: str) -> list[str]:
    """List the paths under `directory` that `write_tree` would write or remove."""
    unwanted = _listed(directory, landmark)[0].keys() - files.keys()
    differing = [name for name in files if not _holds(directory / name, files[name])]
    return sorted([*differing, *(name for name in unwanted if (directory / name).exists())])


def free_name(directory: Path, landmark: str, first: str, second: str) -> str:
    """The first name, unless another output has it, or this one has the second already."""
    ours, others = _listed(directory, landmark)
    return second if second in ours or any(first in each for each in others) else first


def _as_bytes(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _holds(path: Path, content: str | bytes) -> bool:
    return path.is_file() and path.read_bytes() == _as_bytes(content)


def _write_manifest(directory: Path, ours: _Digests, others: list[_Digests]) -> None:
    """`files` lists them all. With several outputs, `outputs` says which go together."""
    rest = [{name: each[name] for name in each.keys() - ours.keys()} for each in others]
    outputs = [each for each in (ours, *rest) if each]
    content: dict[str, object] = {"files": {x: each[x] for each in outputs for x in each}}
    if len(outputs) > 1:
        content["outputs"] = sorted(map(sorted, outputs))
    write_atomically(directory / MANIFEST, json.dumps(content, indent=1, sort_keys=True) + "\n")


def _listed(directory: Path, landmark: str) -> tuple[_Digests, list[_Digests]]:
    """The files of this output, and those of each other one."""
    path = directory / MANIFEST
    if not path.exists():
        return {}, []
    try:
        content = json.loads(path.read_text(encoding="utf-8-sig"))
        digests = dict(content["files"])
        outputs = [
            {name: digests[name] for name in names if name in digests and _is_below(name)}
            for names in content.get("outputs", [digests])
        ]
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path}, the list of generated files, is damaged") from error
    ours = next((each for each in outputs if landmark in each), {})
    return ours, [each for each in outputs if each is not ours]


def _is_below(name: str) -> bool:
    """On any platform, since Windows' paths have all the ways out that the others have."""
    path = PureWindowsPath(name)
    return not path.anchor and ".." not in path.parts
