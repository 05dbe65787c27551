"""Which column of a table holds what."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from wnpivot.files.tables import Row
from wnpivot.formats.word_classes import is_word_class
from wnpivot.language.codes import UNKNOWN, language_name, recognise_language

_NAMES = {
    "source": "source src sourceword sourceterm word headword lemma term original",
    "target": "target tgt trg targetword targetterm translation equivalent meaning",
    "pos": "pos partofspeech wordclass class",
    "score": "score weight count frequency probability",
    "confidence": "confidence",
    "synsets": "synsets synset",
    "origin": "origin",
}
_NUMBER = re.compile(r"\d*[.,]?\d+(e-?\d+)? ?%?")
_LONGEST_NAME = 40


class Columns(NamedTuple):
    source: int
    target: int
    pos: int | None = None
    score: int | None = None
    confidence: int | None = None
    synsets: int | None = None
    origin: int | None = None
    languages: tuple[str, str] = (UNKNOWN, UNKNOWN)
    may_be_words: bool = False
    """The header is two language codes, and `it` and `se` are also a word and its translation."""

    @property
    def width(self) -> int:
        return max(self.target, self.pos or 0, self.score or 0) + 1


def columns_named(cells: Sequence[str]) -> Columns | None:
    """The columns under a header like `word, translation` or `English, Swedish`, if it is one."""
    found = _fields_named(cells)
    source, target, *details = found.values()
    pos, score, confidence, synsets, origin = details
    if source is not None and target is not None:
        return Columns(source, target, pos, score, confidence, synsets, origin)
    languages = {
        column: code
        for column, cell in enumerate(cells)
        if column not in found.values() and (code := _language_named(cell))
    }
    if source is None:
        source = next(iter(languages), None)
    if target is None:
        target = next((column for column in languages if column != source), None)
    if source is None or target is None:
        return None
    codes = languages.get(source, UNKNOWN), languages.get(target, UNKNOWN)
    if codes[0] == codes[1]:  # "Finnish" and "suomi" are an entry.
        return None
    short = min(len(cells[source]), len(cells[target])) <= 3
    if short and max(source, target) > 2:  # Codes far to the right say what a row's words are in.
        return None
    return Columns(source, target, pos, score, confidence, synsets, origin, codes, short)


def columns_by_content(rows: Sequence[Row]) -> Columns:
    """Without a header: two words, and then perhaps a part of speech and a weight."""
    source = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)

    def holds(column: int, test: Callable[[str], object]) -> bool:
        cells = [row.cell(column) for row in rows if row.cell(column)]
        return sum(bool(test(cell)) for cell in cells) > 0.9 * len(cells)

    further = range(source + 2, source + 4)
    pos = next((column for column in further if holds(column, is_word_class)), None)
    score = next((column for column in further if holds(column, _NUMBER.fullmatch)), None)
    return Columns(source, source + 1, pos, score)


def is_incomplete_header(cells: Sequence[str]) -> bool:
    """For a row that `columns_named` refused: whether it has too many names to be an entry."""
    return sum(column is not None for column in _fields_named(cells).values()) > 2


def _fields_named(cells: Sequence[str]) -> dict[str, int | None]:
    names = [re.sub(r"[\W_]+", "", cell).lower() for cell in cells]
    return {
        field: next((names.index(name) for name in known.split() if name in names), None)
        for field, known in _NAMES.items()
    }


def _language_named(cell: str) -> str | None:
    """Stricter than `recognise_language`, to which `dog` and `hand` are languages too."""
    import langcodes

    code = recognise_language(cell) if 0 < len(cell) <= _LONGEST_NAME else None
    if code is None or code == UNKNOWN:
        return None
    if len(cell) <= 3 or re.fullmatch("[a-z]{2}[-_][A-Z]{2}", cell):
        return code if len(code) == 2 else None
    names = language_name(code), langcodes.Language.get(code).autonym()
    return code if cell.casefold() in [name.casefold() for name in names] else None
