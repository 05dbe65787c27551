"""Put a rendered lexicon on disk, with the files that belong to it."""

from pathlib import Path

from wnpivot.files.writing import is_stream, write_together
from wnpivot.formats.manifest import manifest_path, render_manifest
from wnpivot.formats.rendering import Rendering
from wnpivot.lexicon import Manifest


def files_of(rendering: Rendering, manifest: Manifest | None, path: Path) -> dict[Path, bytes]:
    files = {path.with_suffix(ending): data for ending, data in rendering.companions.items()}
    if manifest and not is_stream(path):
        files[manifest_path(path)] = render_manifest(manifest, rendering.content, rendering.entries)
    return files | {path: rendering.content}


def save(rendering: Rendering, manifest: Manifest | None, path: Path) -> None:
    write_together(files_of(rendering, manifest, path))
