"""Writing files so that nothing is lost: atomically, and never over a file that is not ours."""

import hashlib
import json
import os
import uuid
from collections.abc import Mapping
from pathlib import Path, PurePosixPath

from critical_energy.support.errors import InputError

MANIFEST = ".critical-energy.json"

Files = Mapping[str, str | bytes]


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


def write_tree(directory: Path, files: Files) -> list[str]:
    """Make `directory` hold `files`, keyed by relative path, and return the paths that changed.

    A manifest lists what was written. Only files that it lists are ever replaced, and one that is
    no longer wanted is removed only if nobody has edited it.
    """
    if directory.exists() and not directory.is_dir():
        raise InputError(f"{directory} is a file, not a directory")
    ours = _read_manifest(directory)
    changed = [name for name in files if not _holds(directory / name, files[name])]
    for name in changed:
        if os.path.lexists(directory / name) and name not in ours:
            raise InputError(
                f"{directory / name} was not written by critical-energy, so it is left alone. "
                "Move it or choose another directory."
            )
    digests = {name: _digest(_as_bytes(content)) for name, content in files.items()}
    if changed:
        # Claimed first, so that an interrupted run leaves no file that the next one disowns.
        _write_manifest(directory, digests | ours)
    for name in changed:
        write_atomically(directory / name, files[name])
    for name in sorted(ours.keys() - files.keys()):
        path = directory / name
        if path.is_file() and _digest(path.read_bytes()) == ours[name]:
            path.unlink()
            changed.append(name)
    if changed or digests != ours:
        _write_manifest(directory, digests)
    return changed


def outdated(directory: Path, files: Files) -> list[str]:
    """List the paths under `directory` that `write_tree` would write or remove."""
    unwanted = _read_manifest(directory).keys() - files.keys()
    differing = [name for name in files if not _holds(directory / name, files[name])]
    return sorted([*differing, *(name for name in unwanted if (directory / name).exists())])


def _as_bytes(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _holds(path: Path, content: str | bytes) -> bool:
    return path.is_file() and path.read_bytes() == _as_bytes(content)


def _write_manifest(directory: Path, digests: Mapping[str, str]) -> None:
    write_atomically(
        directory / MANIFEST, json.dumps({"files": digests}, indent=1, sort_keys=True) + "\n"
    )


def _read_manifest(directory: Path) -> dict[str, str]:
    path = directory / MANIFEST
    if not path.exists():
        return {}
    try:
        listed = dict(json.loads(path.read_text(encoding="utf-8"))["files"])
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path}, the list of generated files, is damaged") from error
    return {
        name: digest
        for name, digest in listed.items()
        if not PurePosixPath(name).is_absolute() and ".." not in PurePosixPath(name).parts
    }
