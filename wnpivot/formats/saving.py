"""Put a rendered lexicon on disk, with the files that belong to it."""

import sys
from contextlib import ExitStack
from pathlib import Path

from wnpivot.files.writing import write_bytes
from wnpivot.formats.manifest import manifest_path, render_manifest
from wnpivot.formats.rendering import Rendering
from wnpivot.lexicon import Manifest

STANDARD_OUTPUT = (Path("-"), Path("/dev/stdout"))


def is_stream(path: Path) -> bool:
    """Whether this is standard output, a pipe or a device, which can have no file beside it."""
    if path in STANDARD_OUTPUT or path.parent == Path("/dev/fd"):
        return True
    return path.exists() and not (path.is_file() or path.is_dir())


def save(rendering: Rendering, manifest: Manifest | None, path: Path) -> None:
    """Replace the files, none of them until all are written."""
    if path in STANDARD_OUTPUT:
        # Not by name: if the shell sends the output to a file, that would replace the file.
        sys.stdout.flush()
        sys.stdout.buffer.write(rendering.content)
        return
    beside = {path.with_suffix(ending): data for ending, data in rendering.companions.items()}
    if manifest and not is_stream(path):
        described = render_manifest(manifest, rendering.content, rendering.entries)
        beside[manifest_path(path)] = described
    with ExitStack() as files:
        for companion, content in beside.items():
            stream = files.enter_context(write_bytes(companion))
            stream.write(content)
            stream.flush()  # A full disk has to show now, while every old file is still in place.
        with write_bytes(path) as stream:
            stream.write(rendering.content)
