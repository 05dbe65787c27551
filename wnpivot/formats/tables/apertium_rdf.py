"""Tables drawn from Apertium RDF: word, part of speech and language, twice, with no header."""

from collections.abc import Iterator, Sequence

from wnpivot.files.tables import Row, Table
from wnpivot.formats.published import identifier, in_given_order, usable
from wnpivot.formats.word_classes import is_word_class, short_tag
from wnpivot.language.codes import language_code, recognise_language
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest

_COLUMNS = 6


def recognises(row: Row) -> bool:
    cells = row.cells[:_COLUMNS]
    return (
        len(cells) == _COLUMNS
        and is_word_class(cells[1])
        and all(recognise_language(code) for code in cells[2::3])
    )


def from_table(table: Table, first: Row) -> Lexicon:
    codes = _codes(first.cells)
    source, target = map(language_code, codes)
    credit = Credit(
        identifier(table.path), "Apertium RDF", licence="GPL", url="https://apertium.org"
    )
    entries = in_given_order(usable(_entries(table, codes), table.path), credit.id)
    return Lexicon(entries, Manifest(source, target, (credit,)))


def _entries(table: Table, codes: Sequence[str]) -> Iterator[Entry]:
    for row in table.rows:
        cells = row.cells[:_COLUMNS]
        if _codes(cells) != codes:
            cells = cells[3:] + cells[:3]
        if _codes(cells) != codes:
            raise table.fault(row, f"not a row of six cells for {' and '.join(codes)}.")
        yield Entry(_lemma(cells[0]), _lemma(cells[3]), short_tag(cells[1]))


def _codes(cells: Sequence[str]) -> list[str]:
    return [code.lower() for code in cells[2:_COLUMNS:3]]


def _lemma(word: str) -> str:
    """Apertium's authors tell homographs apart by a note after an underscore."""
    return word.partition("_")[0] or word
