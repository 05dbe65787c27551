"""Entries: as objects, as columns of text, and pooled and ranked as a lexicon has them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import repeat
from operator import itemgetter
from typing import Any, NamedTuple, overload

import numpy as np

from wnpivot.arrays.columns import Coded, Floats, Ints, combine, factorise, take

VIA = "via:"
"""In an origin, this and a language's code say that the language leads from word to word."""
SCORE_DIGITS = 6
CONFIDENCE_DIGITS = 4
SMALLEST_SCORE = 10**-SCORE_DIGITS


class Entry(NamedTuple):
    """One translation of one headword.

    >>> Entry("dog", "hund", "n").confidence
    1.0
    """

    source: str
    target: str
    pos: str = ""
    """WordNet's `n`, `v`, `a` or `r`; another short tag for other classes; empty if unknown."""
    score: float = 1.0
    """The translation's share among its headword's entries."""
    confidence: float = 1.0
    """How likely the pair is to be a good translation."""
    synsets: tuple[str, ...] = ()
    """The senses in which the two words translate each other."""
    origin: tuple[str, ...] = ()
    """The ids of the sources or methods that gave the pair."""


@dataclass(frozen=True, eq=False)
class _Spelt(Sequence[str]):
    """A column of numbers or of names, which become text only if someone asks for it."""

    values: Sequence[Any]
    spell: Callable[[Any], str]

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, rows: int | slice) -> Any:
        values = self.values[rows]
        return _Spelt(values, self.spell) if isinstance(rows, slice) else self.spell(values)

    def __iter__(self) -> Iterator[str]:
        return map(self.spell, self.values)


@dataclass(frozen=True, eq=False)
class Columns(Sequence[Entry]):
    """Entries as the columns of text that the TSV format has.

    A build that goes straight to a file then never pays for an object for each entry.
    """

    source: Sequence[str]
    target: Sequence[str]
    pos: Sequence[str]
    score: Sequence[str]
    confidence: Sequence[str]
    synsets: Sequence[str]
    origin: Sequence[str]

    @classmethod
    def of(cls, entries: Sequence[Entry]) -> "Columns":
        if isinstance(entries, Columns):
            return entries
        fields = fields_of(entries)
        return _columns(*fields[:3], *[list(map(float, n)) for n in fields[3:5]], *fields[5:])

    def __len__(self) -> int:
        return len(self.source)

    @overload
    def __getitem__(self, rows: int) -> Entry: ...
    @overload
    def __getitem__(self, rows: slice) -> "Columns": ...
    def __getitem__(self, rows: int | slice) -> "Entry | Columns":
        if isinstance(rows, int):
            return next(iter(Columns(*[[column[rows]] for column in vars(self).values()])))
        return Columns(*[column[rows] for column in vars(self).values()])

    def __iter__(self) -> Iterator[Entry]:
        rows = zip(
            self.source,
            self.target,
            self.pos,
            _values(self.score, float),
            _values(self.confidence, float),
            _values(self.synsets, _names),
            _values(self.origin, cache(_names)),
            strict=True,
        )
        # The same as Entry._make, without a call in Python for each entry.
        return map(tuple.__new__, repeat(Entry), rows)


def fields_of(entries: Sequence[Entry]) -> list[list[Any]]:
    return [list(map(itemgetter(field), entries)) for field in range(len(Entry._fields))]


def pooled(entries: Sequence[Entry], score: float) -> Entry:
    """One entry, with this score, for all that several say of a pair.

    Confidences do not add up, because dictionaries and wordnets copy from each other.
    """
    return entries[0]._replace(
        score=score,
        confidence=max(entry.confidence for entry in entries),
        synsets=tuple(sorted({synset for entry in entries for synset in entry.synsets})),
        origin=tuple(sorted({origin for entry in entries for origin in entry.origin})),
    )


def ranked(fields: list[list[Any]]) -> Columns:
    """One entry for each source, target and part of speech, with shares, in a lexicon's order.

    `fields` has a list for each field of `Entry`, and is used up.
    """
    source, target, pos = map(_sorted_out, fields[:3])
    rows = _without_repeats(fields, combine(combine(source.ids, target.ids), pos.ids))
    weight, confidence = (np.array(numbers, float)[rows] for numbers in fields[3:5])
    score = np.maximum(_rounded(_shares(source.ids[rows], weight), SCORE_DIGITS), SMALLEST_SCORE)
    order = np.lexsort((-score, source.ids[rows]))
    return _columns(
        *[Coded(words.vocabulary, words.ids[rows[order]]) for words in (source, target, pos)],
        score[order].tolist(),
        _rounded(confidence[order], CONFIDENCE_DIGITS).tolist(),
        *[take(names, rows[order]) for names in fields[5:]],
    )


def _columns(*fields: Sequence[Any]) -> Columns:
    return Columns(*fields[:3], *map(_Spelt, fields[3:], (str, str, " ".join, " ".join)))


def _values(column: Sequence[str], parse: Callable[[str], Any]) -> Iterable[Any]:
    return column.values if isinstance(column, _Spelt) else map(parse, column)


def _names(text: str) -> tuple[str, ...]:
    return tuple(text.split())


def _sorted_out(words: list[str]) -> Coded:
    distinct, ids = factorise(words)
    order = np.array(sorted(range(len(distinct)), key=distinct.__getitem__), np.int64)
    return Coded.of(take(distinct, order), np.argsort(order)[ids])


def _without_repeats(fields: list[list[Any]], key: Ints) -> Ints:
    """The first row with each key, in the order of the keys. Later ones are pooled into it."""
    _, first, group = np.unique(key, return_index=True, return_inverse=True)
    repeats = np.flatnonzero(first[group] != np.arange(len(key)))
    for rows in zip(first[group[repeats]].tolist(), repeats.tolist(), strict=True):
        one, other = (Entry(*[field[row] for field in fields]) for row in rows)
        # A repeated row is no further evidence, so the larger score stands instead of the sum.
        both = pooled([one, other], max(one.score, other.score))
        for field, value in zip(fields, both, strict=True):
            field[rows[0]] = value
    return first


def _shares(headword: Ints, weight: Floats) -> Floats:
    rising = np.argsort(weight)  # So that the sums do not depend on the order of the rows.
    total, count = np.bincount(headword[rising], weight[rising]), np.bincount(headword)
    # Shares that are off by rounding alone stay as they are, so that files round-trip exactly.
    total[abs(total - 1) <= count * SMALLEST_SCORE] = 1
    equal = 1 / count[headword]
    return np.asarray(np.divide(weight, total[headword], out=equal, where=total[headword] != 0))


def _rounded(numbers: Floats, digits: int) -> Floats:
    """As Python rounds. NumPy's quicker way differs only on what lies next to a half."""
    rounded = numbers.round(digits)
    near_half = abs(numbers * 10**digits % 1 - 0.5) < 1e-6
    rounded[near_half] = [round(number, digits) for number in numbers[near_half].tolist()]
    return rounded
