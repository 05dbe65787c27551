"""Plain word pairs, as MUSE and VecMap use them: `dog hund`, one pair on each line."""

import re
from pathlib import Path

from wnpivot.files.tables import NumberedRows
from wnpivot.formats.published import in_given_order
from wnpivot.formats.rendering import Rendering, details_in
from wnpivot.language.text import counted
from wnpivot.lexicon import Entry, Lexicon, Manifest
from wnpivot.runtime.progress import log

# What people type between two words when they are not thinking of tables. None is any space.
_SEPARATORS = (" :: ", " ||| ", "|", "=", " - ", " – ", " — ", " -> ", " → ", ": ", None)
_LINES_SNIFFED = 200
_SHARE_NEEDED = 0.6


def read_unchanged(content: bytes, manifest: Manifest) -> Lexicon:
    """Nothing has to be guessed, so a first pair such as `word translation` is no header."""
    pairs = (line.split(" ") for line in content.decode().splitlines())
    return Lexicon(in_given_order((Entry(one, other) for one, other in pairs)), manifest)


def split_pairs(lines: list[str], path: Path) -> NumberedRows | None:
    """The two words of each line, or None if the lines look more like a delimited table."""
    top = [line for line in lines[:_LINES_SNIFFED] if line.strip()]
    if 2 * sum(bool(re.search("[\t;,]", line)) for line in top) >= len(top):
        return None
    for separator in _SEPARATORS:
        if sum(len(line.split(separator)) == 2 for line in top) >= _SHARE_NEEDED * len(top):
            return _split(lines, separator, path)
    return None


def render(lexicon: Lexicon) -> Rendering:
    single = [entry for entry in lexicon if len(f"{entry.source} {entry.target}".split()) == 2]
    lines = dict.fromkeys(f"{entry.source} {entry.target}\n" for entry in single)
    losses = {"entries with a phrase": len(lexicon) - len(single)}
    losses |= details_in(single, "pos", "score", "confidence", "synsets", "origin")
    return Rendering("".join(lines).encode(), single, losses)


def _split(lines: list[str], separator: str | None, path: Path) -> NumberedRows:
    unclear = []
    for number, line in enumerate(lines, 1):
        if len(cells := line.split(separator)) == 2:
            yield number, cells
        elif line.strip():
            unclear.append(number)
    if unclear:
        log.warning(
            "%s: left out %s without exactly two words, the first at line %d. "
            "If there are phrases, separate the columns with tabs.",
            path,
            counted(len(unclear), "line"),
            unclear[0],
        )
