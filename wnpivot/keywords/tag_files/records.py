"""A tag file in pieces that can be translated apart, and that joined give the file again."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import accumulate, groupby, islice
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from wnpivot.errors import InputError
from wnpivot.keywords.tag_files.notations import Notation
from wnpivot.keywords.tag_files.sets import checked_set, join_set, split_set

_ROWS_IN_A_SET = 200

Translate = Callable[[list[str]], Sequence[Sequence[str]]]
"""From a set to each keyword's translation, and after that any alternatives."""


@dataclass(frozen=True)
class Hints:
    """What the user has said about a file."""

    columns: tuple[str, ...] = ()
    separator: str | None = None
    plain: bool = False
    language: str | None = None
    """That of the keywords, which chooses between `keywords_en` and `keywords_sv`."""

    @property
    def given(self) -> bool:
        """Whether the user has said anything, which then rules out a table of counts."""
        return bool(self.columns or self.separator or self.plain)


class Cell(NamedTuple):
    """A stretch of a record's text that holds keywords."""

    start: int
    end: int
    value: str
    """What the stretch says, without its quotes and escapes."""
    notation: Notation
    quote: Callable[[str], str] = str
    """From a new value to the text that replaces the stretch."""


class Record(NamedTuple):
    """The text of one set, or with `cells` None, text between sets."""

    line: int
    text: str
    cells: Sequence[Cell] | None = None
    context: Sequence[str] = ()
    """Keywords that stand elsewhere and belong to this set: the parents in an outline."""

    def keywords(self) -> list[str]:
        return [word for cell in self.cells or () for word in cell.notation.keywords(cell.value)]

    def cost(self) -> int:
        """The work on a set grows with the square of its size."""
        size = sum(len(cell.value) // 8 + 1 for cell in self.cells or ())
        return (size + 3) ** 2 + len(self.text)

    def rewritten(self, translate: Translate) -> str:
        if self.cells is None:
            return self.text
        keywords = checked_set([*self.context, *self.keywords()])
        translations = dict(zip(keywords, translate(keywords), strict=True))
        pieces: list[str] = []
        done = 0
        for cell in self.cells:
            value = cell.notation.rewritten(cell.value, translations)
            if value != cell.value:
                pieces += self.text[done : cell.start], cell.quote(value)
                done = cell.end
        return "".join(pieces) + self.text[done:]


class Layout(NamedTuple):
    """What a file was found to be, in words that follow "as", and its records."""

    description: str
    records: Iterator[Record]


@dataclass(frozen=True)
class RecordBatch:
    """Consecutive records, for a worker."""

    path: Path
    records: list[Record]

    def sets(self, *, context: bool = True) -> Iterator[list[str]]:
        for record in self.records:
            if record.cells is not None:
                with _at(self.path, record.line):
                    keywords = checked_set(
                        [*(record.context if context else ()), *record.keywords()]
                    )
                yield keywords

    def rewritten(self, translate: Translate) -> str:
        """The text with translations. Call `sets` first, which finds the faults."""
        return "".join([record.rewritten(translate) for record in self.records])


@dataclass(frozen=True)
class LineBatch:
    """Consecutive lines of a plain file, left for a worker to split."""

    path: Path
    first_line: int
    lines: list[str]
    delimiter: str

    def sets(self, *, context: bool = True) -> Iterator[list[str]]:
        for line, cells in zip(self.lines, self._cells(), strict=True):
            yield _levels(cells) if "|" in line else cells

    def rewritten(self, translate: Translate) -> str:
        """The translations with commas between them, whatever the file has."""
        lines = []
        for line, cells in zip(self.lines, self._cells(), strict=True):
            if "|" in line and (levels := _levels(cells)) != cells:
                found = dict(zip(levels, translate(levels), strict=True))
                paths = [[found[level][0] for level in _levels([cell])] for cell in cells]
                words = [found.get(cell, path) for cell, path in zip(cells, paths, strict=True)]
                lines.append(join_set(map("|".join, words)))
            else:
                lines.append(join_set(map("|".join, translate(cells))))
        return "\n".join([*lines, ""])

    def _cells(self) -> Iterator[list[str]]:
        for number, line in enumerate(self.lines, self.first_line):
            try:
                cells = split_set(unicodedata.normalize("NFC", line.rstrip("\r\n")), self.delimiter)
                if "|" in line:
                    checked_set(_levels(cells))
            except InputError as error:
                raise fault(self.path, number, str(error)) from None
            yield cells


Batch = LineBatch | RecordBatch


def by_item(rows: Iterable[tuple[str, Record]]) -> Iterator[Record]:
    """Join neighbouring rows of one item into one set. Rows of the item "" stay apart."""
    for item, group in groupby(rows, key=itemgetter(0)):
        records = map(itemgetter(1), group)
        if not item:
            yield from records
        while some := list(islice(records, _ROWS_IN_A_SET)):
            starts = accumulate([len(record.text) for record in some], initial=0)
            cells = [
                cell._replace(start=start + cell.start, end=start + cell.end)
                for record, start in zip(some, starts, strict=False)
                for cell in record.cells or ()
            ]
            yield Record(some[0].line, "".join([record.text for record in some]), cells)


def first_text(blocks: Iterator[str], size: int) -> str:
    """At least `size` characters, if there are so many. A pipe may give a few at a time."""
    text = ""
    while len(text) < size and (block := next(blocks, None)) is not None:
        text += block
    return text


def fault(path: Path, line: int, problem: str) -> InputError:
    return InputError(f"{path}, line {line}: {problem}")


@contextmanager
def _at(path: Path, line: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise fault(path, line, str(error)) from None


def _levels(cells: list[str]) -> list[str]:
    return [level.strip() for cell in cells for level in cell.split("|")]
