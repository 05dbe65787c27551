"""A cache of things that are slow to compute. Losing it, or any part of it, costs only time."""

import hashlib
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from wnpivot.errors import InputError, OutputError
from wnpivot.files.bundles import Bundle, read_bundle, write_bundle
from wnpivot.files.opening import reading
from wnpivot.resources import bundled
from wnpivot.runtime.progress import log
from wnpivot.version import __version__

_ALL_CODE = "**/*.py"
_CONTENTS = "_contents"
_KEPT_SECONDS = 60 * 24 * 3600


@dataclass(frozen=True)
class Cache:
    folder: Path | None
    """None switches the cache off."""

    def fetch(
        self, kind: str, inputs: object, compute: Callable[[], Bundle], *, code: str = _ALL_CODE
    ) -> Bundle:
        """What `compute` returns, from disk if it was computed from the same inputs before.

        `inputs` is anything with a stable `repr`. A `Path` among a tuple or list of inputs stands
        for the file's content, so a file that changes is never answered from the cache.
        `code` matches the modules of the package on which the result depends.
        """
        if self.folder is None:
            return compute()
        key = cache_key(inputs, code)
        path = self.folder / kind / f"{key}.zip"
        try:
            stored = read_bundle(path)
            # A zip's checksums cover what its members hold, but not which members it has.
            if stored.pop(_CONTENTS, None) == {"names": list(stored)}:
                return stored
        except InputError:
            pass  # Absent or damaged: computing it mends both.
        bundle = compute()
        if (
            cache_key(inputs, code) == key
        ):  # An input that changed meanwhile would poison its old key.
            try:
                write_bundle(path, {**bundle, _CONTENTS: {"names": list(bundle)}})
                _remove_old_entries(path.parent)
            except OutputError:
                _warn_unwritable(self.folder)
        return bundle


def file_digest(path: Path) -> str:
    with reading(path), path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _remove_old_entries(folder: Path) -> None:
    for path in [*folder.glob("?" * 32 + ".zip"), *folder.glob(".*.partial")]:
        with suppress(OSError):
            if path.stat().st_mtime < time.time() - _KEPT_SECONDS:
                path.unlink()


def cache_key(inputs: object, code: str = _ALL_CODE) -> str:
    parts = (__version__, _code_digest(code), _contents(inputs))
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:32]


def _contents(inputs: object) -> object:
    if isinstance(inputs, Path):
        return file_digest(inputs)
    return [_contents(part) for part in inputs] if isinstance(inputs, tuple | list) else inputs


@cache
def _code_digest(pattern: str) -> str:
    """Results of other code are stale, and a version number does not change with every commit."""
    digest = hashlib.sha256()
    models = sorted(bundled.MODELS.glob("*.json")) if pattern == _ALL_CODE else []
    for path in sorted(Path(__file__).parents[1].glob(pattern)) + models:
        digest.update(path.read_bytes())
    return digest.hexdigest()


@cache
def _warn_unwritable(folder: Path) -> None:
    log.warning("Cannot write to the cache in %s. Set WNPIVOT_CACHE to another folder.", folder)
