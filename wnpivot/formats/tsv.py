"""Tab-separated text: wnpivot's own format, and the reader of any text in columns."""

from functools import cache
from pathlib import Path

from wnpivot.files.tables import split_delimited
from wnpivot.formats.gathering import all_lines
from wnpivot.formats.rendering import Rendering, refuse_control_characters
from wnpivot.formats.tabular import lexicon_from
from wnpivot.formats.word_pairs import split_pairs
from wnpivot.lexicon import Entry, Lexicon, Manifest

_HEADER = "\t".join(Entry._fields)
_BLOCK_ENTRIES = 4096  # All lines at once would take five times the file's size in memory.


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
    source, target, pos, score, confidence, synsets, origin = (
        cells[width + column : -1 : width] for column in range(width)
    )
    numbers = map(float, score), map(float, confidence)
    lists = (map(tuple, map(str.split, column)) for column in (synsets, origin))
    rows = zip(source, target, pos, *numbers, *lists, strict=True)
    return Lexicon._from_ranked(map(Entry._make, rows), manifest)


def render(lexicon: Lexicon) -> Rendering:
    # Spelling a float is the slowest step, and the same few thousand recur.
    spelt = cache(lambda number: str(float(number)))
    blocks = [f"{_HEADER}\n".encode()]
    for start in range(0, len(lexicon), _BLOCK_ENTRIES):
        entries = lexicon.entries[start : start + _BLOCK_ENTRIES]
        lines = [
            f"{source}\t{target}\t{pos}\t{spelt(score)}\t{spelt(confidence)}"
            f"\t{' '.join(synsets)}\t{' '.join(origin)}\n"
            for source, target, pos, score, confidence, synsets, origin in entries
        ]
        blocks.append("".join(lines).encode())
    content = b"".join(blocks)
    separators = content.count(b"\t") + content.count(b"\n") + content.count(b"\r")
    if separators != len(Entry._fields) * (len(lexicon) + 1):
        refuse_control_characters(lexicon)
    return Rendering(content, lexicon.entries)


def _is_own(lines: list[str]) -> bool:
    """Whether quotes belong to the words. Programs that add them double some, or write 1.0 as 1."""
    return lines[:1] == [_HEADER] and not any('""' in line or "\t1\t1\t" in line for line in lines)
