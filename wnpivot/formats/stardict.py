"""StarDict 2.4.2, for sdcv, GoldenDict and KOReader: an `.ifo` with its `.idx` and `.dict`."""

import struct
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from wnpivot.errors import OutputError
from wnpivot.files.writing import is_stream
from wnpivot.formats.declaration import Format
from wnpivot.formats.rendering import Rendering, credit_lines, details_in, title
from wnpivot.formats.word_classes import common_tag
from wnpivot.lexicon import Entry, Lexicon

# Programs take these in preference to the files written here, or together with them.
_RIVAL_ENDINGS = (".dict.dz", ".idx.gz", ".syn")
_MAX_HEADWORD_BYTES = 255


def render(lexicon: Lexicon) -> Rendering:
    held = [entry for entry in lexicon if len(entry.source.encode()) <= _MAX_HEADWORD_BYTES]
    articles = {
        headword.encode(): _article(list(entries)).encode()
        for headword, entries in groupby(held, lambda entry: entry.source)
    }
    index, text = bytearray(), bytearray()
    # Look-up is a binary search in just this order: ASCII letters folded, and then plain bytes.
    for headword in sorted(articles, key=lambda word: (word.lower(), word)):
        index += headword + b"\0" + struct.pack(">II", len(text), len(articles[headword]))
        text += articles[headword]
    about = [
        "StarDict's dict ifo file",
        "version=2.4.2",
        f"bookname={title(lexicon.manifest)}",
        f"wordcount={len(articles)}",
        f"idxfilesize={len(index)}",
        f"description={'<br>'.join(credit_lines(lexicon.manifest))}",
        "sametypesequence=m",  # Plain text, so that nothing in a word is taken for markup.
    ]
    losses = {f"entries with a headword over {_MAX_HEADWORD_BYTES} bytes": len(lexicon) - len(held)}
    losses |= details_in(held, "score", "confidence", "synsets", "origin")
    companions = {".idx": bytes(index), ".dict": bytes(text)}
    return Rendering(("\n".join(about) + "\n").encode(), held, losses, companions)


def _article(entries: Sequence[Entry]) -> str:
    """A line for each part of speech, the best translation first."""
    targets: dict[str, list[str]] = {}
    for entry in entries:
        targets.setdefault(entry.pos, []).append(entry.target)
    return "\n".join(
        (f"({common_tag(pos)}) " if pos else "") + "; ".join(words)
        for pos, words in targets.items()
    )


def _check_name(path: Path) -> None:
    if is_stream(path) or path.suffix != ".ifo":
        raise OutputError(f"StarDict is three plain files: give a name ending in .ifo, not {path}.")
    for rival in map(path.with_suffix, _RIVAL_ENDINGS):
        if rival.exists():
            raise OutputError(f"{rival} would be used with the new {path.name}. Remove it first.")


FORMAT = Format("ifo", "StarDict", (".ifo",), render=render, check_name=_check_name)
