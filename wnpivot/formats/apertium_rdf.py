"""Tables drawn from Apertium RDF: word, part of speech and language, twice, with no header."""

from collections.abc import Iterator, Sequence

from wnpivot.files.tables import Row, Table
from wnpivot.formats.gathering import identifier, in_given_order, usable
from wnpivot.formats.word_classes import is_word_class, short_tag
from wnpivot.languages import language_code, recognise_language
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest

_COLUMNS = 6


def recognises(row: Row) -> bool:
    cells = row.cells
    return (
        len(cells) == _COLUMNS
        and is_word_class(cells[1])
        and all(recognise_language(code) for code in cells[2::3])
    )


def from_table(table: Table, first: Row) -> Lexicon:
    codes = first.cells[2::3]
    source, target = map(language_code, codes)
    credit = Credit(
        identifier(table.path), "Apertium RDF", licence="GPL", url="https://apertium.org"
    )
    entries = in_given_order(usable(_entries(table, codes), table.path), credit.id)
    return Lexicon(entries, Manifest(source, target, (credit,)))


def _entries(table: Table, codes: Sequence[str]) -> Iterator[Entry]:
    for row in table.rows:
        cells = row.cells if row.cell(2) == codes[0] else row.cells[3:] + row.cells[:3]
        if len(cells) != _COLUMNS or cells[2::3] != codes:
            raise table.fault(row, f"not a row of six cells for {' and '.join(codes)}.")
        yield Entry(_lemma(cells[0]), _lemma(cells[3]), short_tag(cells[1]))


def _lemma(word: str) -> str:
    """Apertium's authors tell homographs apart by a note after an underscore."""
    return word.partition("_")[0] or word
