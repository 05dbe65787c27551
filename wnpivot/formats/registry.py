"""Read and write a lexicon in the format that the file's ending names."""

import os
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from wnpivot.errors import InputError, OutputError
from wnpivot.files.opening import plain_suffix, read_as_named, reading
from wnpivot.files.writing import is_stream, write_together
from wnpivot.formats.manifest import StoredManifest, read_manifest
from wnpivot.formats.rendering import Rendering, refuse_control_characters
from wnpivot.formats.saving import files_of
from wnpivot.lexicon import Lexicon
from wnpivot.lexicon.lexicon import relabelled
from wnpivot.runtime.progress import task


class Format(NamedTuple):
    """The modules that read and write a format. They are imported only when they are needed."""

    title: str
    reader: str | None
    writer: str | None


FORMATS = {
    "tsv": Format("TSV", "tables.tsv", "tables.tsv"),
    "csv": Format("CSV", "tables.tsv", "tables.csv"),
    "xlsx": Format("XLSX", "tables.xlsx", "tables.xlsx"),
    "jsonl": Format("JSON Lines", "jsonl", "jsonl"),
    "txt": Format("word pairs", "tables.tsv", "tables.word_pairs"),
    "dix": Format("Apertium bidix", "apertium.reading", "apertium.writing"),
    "tei": Format("FreeDict TEI", "tei", "tei"),
    "ifo": Format("StarDict", None, "stardict"),
    "index": Format("dictd", "dictd", None),
    "xml": Format("Folkets lexikon XML", "folkets", None),
}
_OTHER_ENDINGS = {
    "": "tsv", "tab": "tsv", "xlsm": "xlsx", "ndjson": "jsonl", "dict": "index", "metadix": "dix",
}  # fmt: skip
_FOREIGN_ENDINGS = ("xls", "ods", "numbers", "pdf", "docx", "tar", "tmx", "tbx", "json")


def read_lexicon(path: Path | str, *, format: str | None = None) -> Lexicon:
    """Read a dictionary in any format. `format` is an ending, for a file that lacks its own."""
    path = Path(path)
    chosen = _format_to_read(path, format)
    stored = read_manifest(path) if _is_file(path) else None
    with task(f"Reading {path.name}"):
        if stored is not None:
            return _read_described(path, chosen, stored)
        return _not_empty(_module(chosen.reader).read(path), path, chosen)


def check_writable(path: Path | str, *, format: str | None = None) -> None:
    """Refuse a name that `write_lexicon` would refuse, before any long work is done."""
    format_to_write(Path(path), format)


def write_lexicon(
    lexicon: Lexicon, path: Path | str, *, format: str | None = None
) -> dict[str, int]:
    """Write a lexicon, and return how much the format could not hold, by kind."""
    losses = export(lexicon, Path(path), format).losses
    return {kind: count for kind, count in losses.items() if count}


def export(lexicon: Lexicon, path: Path, format: str | None) -> Rendering:
    """Like `write_lexicon`, and return all that is known of what was written."""
    with task(f"Writing {path.name}"):
        rendering, files = render_files(lexicon, path, format_to_write(path, format))
        write_together(files)
    return rendering


def render_files(
    lexicon: Lexicon, path: Path, chosen: Format
) -> tuple[Rendering, dict[Path, bytes]]:
    """What `export` writes, without writing it."""
    if chosen != FORMATS["tsv"]:  # TSV has a quicker check of its own.
        refuse_control_characters(lexicon)
    rendering: Rendering = _module(chosen.writer).render(lexicon)
    return rendering, files_of(rendering, lexicon.manifest if chosen.reader else None, path)


def format_to_write(path: Path, format: str | None) -> Format:
    chosen = FORMATS.get(_name(path, format))
    if chosen is None or chosen.writer is None:
        what = chosen.title if chosen else f"{plain_suffix(path)} files"
        endings = ", ".join(f".{name}" for name, known in FORMATS.items() if known.writer)
        raise OutputError(f"wnpivot does not write {what}. End {path} with one of {endings}.")
    if path.suffix.lower() in (".zip", ".dz"):
        raise OutputError(f"wnpivot does not write {path.suffix} files. Use .gz, .bz2 or .xz.")
    if not is_stream(path):
        _check_place(path)
    if chosen is FORMATS["ifo"]:
        _check_stardict(path)
    return chosen


def _name(path: Path, format: str | None) -> str:
    name = (plain_suffix(path) if format is None else format.lower()).removeprefix(".")
    name = _OTHER_ENDINGS.get(name, name)
    if format is not None and name not in FORMATS:
        raise InputError(f"{format!r} is not a format. Choose from {', '.join(FORMATS)}.")
    return name


def _is_file(path: Path) -> bool:
    with reading(path):
        return path.is_file()


def _module(name: str | None) -> ModuleType:
    return import_module(f"wnpivot.formats.{name}")


def _format_to_read(path: Path, format: str | None) -> Format:
    name = _name(path, format)
    if name == "xml" and not is_stream(path):
        name = _kind_of_xml(path)
    chosen = FORMATS.get(name, FORMATS["tsv"])  # People give their word lists all sorts of endings.
    if name in _FOREIGN_ENDINGS or chosen.reader is None:
        endings = ", ".join(f".{name}" for name, known in FORMATS.items() if known.reader)
        raise InputError(f"wnpivot does not read .{name} files such as {path}. It reads {endings}.")
    return chosen


def _kind_of_xml(path: Path) -> str:
    from wnpivot.files.markup import first_names

    root, *inside = first_names(path, 2)
    if root == "LexicalResource":
        raise InputError(f"{path} is a wordnet. `wnpivot build` makes a lexicon from two of them.")
    if root in ("TEI", "teiCorpus"):
        return "tei"
    return "dix" if {"alphabet", "sdefs", "pardefs", "section"}.intersection(inside) else "xml"


def _read_described(path: Path, chosen: Format, stored: StoredManifest) -> Lexicon:
    content = read_as_named(path)
    if not stored.is_of(content):
        lexicon = _not_empty(_module(chosen.reader).read(path), path, chosen)
        return relabelled(lexicon, stored.after_editing(lexicon))
    # A writer may know a quicker and surer way to read what it wrote itself.
    if chosen.writer and hasattr(writer := _module(chosen.writer), "read_unchanged"):
        with suppress(ValueError):  # It was written in another format than its ending says.
            unchanged: Lexicon = writer.read_unchanged(content, stored.manifest)
            return unchanged
    return relabelled(_module(chosen.reader).read(path), stored.manifest)


def _not_empty(lexicon: Lexicon, path: Path, chosen: Format) -> Lexicon:
    if not lexicon:
        raise InputError(
            f"{path} holds no translations when it is read as {chosen.title}. "
            "Is this the right file, with the right ending?"
        )
    return lexicon


def _check_place(path: Path) -> None:
    if path.is_dir():
        raise OutputError(f"Cannot write {path}: it is a folder. Give the name of a file.")
    folder = next(filter(os.path.exists, path.absolute().parents))
    if not folder.is_dir() or not os.access(folder, os.W_OK):
        raise OutputError(f"Cannot write {path}: {folder} is not a folder that you may write in.")


def _check_stardict(path: Path) -> None:
    if is_stream(path) or path.suffix != ".ifo":
        raise OutputError(f"StarDict is three plain files: give a name ending in .ifo, not {path}.")
    for rival in map(path.with_suffix, _module("stardict").RIVAL_ENDINGS):
        if rival.exists():
            raise OutputError(f"{rival} would be used with the new {path.name}. Remove it first.")
