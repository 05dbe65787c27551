"""Tab-separated text: wnpivot's own format, and the reader of any text in columns."""

from pathlib import Path

from wnpivot.files.tables import split_delimited
from wnpivot.formats.published import all_lines
from wnpivot.formats.rendering import Rendering, refuse_control_characters
from wnpivot.formats.tables.reading import lexicon_from
from wnpivot.formats.tables.word_pairs import split_pairs
from wnpivot.lexicon import Entry, Lexicon, Manifest
from wnpivot.lexicon.lexicon import Columns, columns_of, from_columns

_HEADER = "\t".join(Entry._fields)
_BLOCK_ENTRIES = 1024  # All lines at once would take five times the file's size in memory.


def read(path: Path) -> Lexicon:
    lines = all_lines(path)
    rows = split_pairs(lines, path) or split_delimited(iter(lines), path, verbatim=_is_own(lines))
    return lexicon_from(rows, path)


def read_unchanged(content: bytes, manifest: Manifest) -> Lexicon:
    """What `render` made is tidy and ranked already, and needs none of `read`'s care."""
    width = len(Entry._fields)
    cells = content.decode().replace("\n", "\t").split("\t")
    if cells[:width] != list(Entry._fields):
        raise ValueError("not the lexicon's columns")
    if len(cells) % width != 1:
        raise ValueError("not whole rows")
    columns = Columns(*[cells[width + column : -1 : width] for column in range(width)])
    lexicon = from_columns(columns, manifest)
    lexicon.entries  # noqa: B018 - a cell that is no number must fail here, not later.
    return lexicon


def render(lexicon: Lexicon) -> Rendering:
    columns = columns_of(lexicon)
    blocks = [_HEADER.encode()]
    for start in range(0, len(columns), _BLOCK_ENTRIES):
        part = vars(columns[start : start + _BLOCK_ENTRIES]).values()
        blocks.append("\n".join(map("\t".join, zip(*part, strict=True))).encode())
    content = b"\n".join([*blocks, b""])
    separators = len(content) - len(content.translate(None, b"\t\n\r"))
    if separators != len(Entry._fields) * (len(lexicon) + 1):
        refuse_control_characters(lexicon)
    return Rendering(content, columns)


def _is_own(lines: list[str]) -> bool:
    """Whether quotes belong to the words. Programs that add them double some, or write 1.0 as 1."""
    return lines[:1] == [_HEADER] and not any('""' in line or "\t1\t1\t" in line for line in lines)
