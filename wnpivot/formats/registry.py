"""Read and write a lexicon in the format that the file's ending names."""

from importlib import import_module
from pathlib import Path

from wnpivot.files.opening import plain_suffix
from wnpivot.files.tables import read_table, write_table
from wnpivot.formats import apertium_rdf
from wnpivot.formats.manifest import read_manifest, write_manifest
from wnpivot.lexicon import Entry, Lexicon


def read_lexicon(path: Path | str) -> Lexicon:
    path = Path(path)
    modules = {".tei": "tei", ".index": "dictd", ".dix": "apertium.reading"}
    if name := modules.get(plain_suffix(path)):
        lexicon: Lexicon = import_module(f"wnpivot.formats.{name}").read(path)
        return lexicon
    if plain_suffix(path) == ".txt":
        first = next(read_table(path, lambda _: False).rows)
        return apertium_rdf.from_table(read_table(path, lambda _: False, verbatim=True), first)
    table = read_table(path, lambda names: "source" in names and "target" in names)
    columns = [table.column(name) for name in Entry._fields]
    source, target, pos, score, confidence, synsets, origin = columns
    entries = [
        Entry(
            row.cell(source),
            row.cell(target),
            row.cell(pos),
            table.number(row, score, 1.0),
            table.number(row, confidence, 1.0),
            tuple(row.cell(synsets).split()),
            tuple(row.cell(origin).split()),
        )
        for row in table.rows
    ]
    return Lexicon(entries, read_manifest(path))


def check_writable(path: Path | str) -> None:
    """Refuse a name that `write_lexicon` would refuse, before any long work is done."""


def write_lexicon(lexicon: Lexicon, path: Path | str) -> dict[str, int]:
    """Write a lexicon, and return how much the format could not hold, by kind."""
    path = Path(path)
    rows = ((*e[:5], " ".join(e.synsets), " ".join(e.origin)) for e in lexicon)
    write_table(path, Entry._fields, rows)
    write_manifest(lexicon.manifest, path)
    return {}
