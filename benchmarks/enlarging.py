"""Real data at several times its size."""

from pathlib import Path

from wnpivot import Lexicon

SCALE = 10


def enlarged(tab: Path, copies: int, scratch: Path) -> Path:
    """A wordnet with its synsets and its words repeated under new names."""
    header, *lines = tab.read_text("utf-8").splitlines()
    path = scratch / f"{copies}-{tab.name}"
    with path.open("w", encoding="utf-8") as stream:
        print(header, file=stream)
        for copy in range(copies):
            for line in lines:
                offset = int(line[:8]) * SCALE // 2 + copy
                print(f"{offset:08}{line[8:]}{'q' + chr(97 + copy) if copy else ''}", file=stream)
    return path


def resized(lexicon: Lexicon, times: int) -> Lexicon:
    """The copies are made-up words, which have the senses of the real ones."""
    entries = [
        entry._replace(source=entry.source + ending, target=entry.target + ending)
        for ending in ["", *(f"q{letter}" for letter in "abcdefghi")][:times]
        for entry in lexicon
    ]
    return Lexicon(entries, lexicon.manifest)
