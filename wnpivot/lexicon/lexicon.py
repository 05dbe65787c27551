"""The lexicon: what every method returns, and all that readers, writers and the translator know."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby, repeat
from typing import Any, NamedTuple, overload

from wnpivot.language.codes import UNKNOWN
from wnpivot.resources.credit import Credit

SCORE_DIGITS = 6
CONFIDENCE_DIGITS = 4
SMALLEST_SCORE = 10**-SCORE_DIGITS


class Entry(NamedTuple):
    """One translation of one headword."""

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
        columns: list[Any] = [[entry[field] for entry in entries] for field in range(7)]
        numbers = [[str(float(number)) for number in column] for column in columns[3:5]]
        return cls(*columns[:3], *numbers, *[list(map(" ".join, lists)) for lists in columns[5:]])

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
        synsets = map(tuple, map(str.split, self.synsets))
        origins = {text: tuple(text.split()) for text in set(self.origin)}
        plain = (
            self.source,
            self.target,
            self.pos,
            map(float, self.score),
            map(float, self.confidence),
        )
        rows = zip(*plain, synsets, map(origins.get, self.origin), strict=True)
        # The same as Entry._make, without a call in Python for each entry.
        return map(tuple.__new__, repeat(Entry), rows)


@dataclass(frozen=True)
class Manifest:
    """What a lexicon is, and how it was made."""

    source_language: str = UNKNOWN
    target_language: str = UNKNOWN
    sources: tuple[Credit, ...] = ()
    model: str = ""
    options: Mapping[str, Any] = field(default_factory=dict)


class Lexicon:
    """Entries sorted by headword, each headword's best translation first. It never changes.

    The entries given may come in any order, with any positive weights as their scores. Those with
    the same source, target and part of speech are joined, and the weights become shares.
    """

    def __init__(self, entries: Iterable[Entry] = (), manifest: Manifest | None = None) -> None:
        self._rows: Sequence[Entry] = tuple(_ranked(entries))
        self.manifest = manifest or Manifest()

    @property
    def entries(self) -> tuple[Entry, ...]:
        entries = self._rows = tuple(self._rows)
        return entries

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.entries)

    def __len__(self) -> int:
        return len(self._rows)

    def __repr__(self) -> str:
        languages = f"{self.manifest.source_language}-{self.manifest.target_language}"
        return f"<Lexicon {languages}: {len(self):,} entries>"

    def headwords(self) -> list[str]:
        """The source words, sorted."""
        rows = self._rows
        sources = rows.source if isinstance(rows, Columns) else [entry.source for entry in rows]
        return [headword for headword, _ in groupby(sources)]

    def translations(self, headword: str) -> tuple[Entry, ...]:
        """The entries of exactly this headword, best first; empty if there are none."""
        return self._by_headword.get(headword, ())

    def reversed(self) -> "Lexicon":
        """The same pairs from target to source, ranked by score, confidence and frequency."""
        from wnpivot.language.frequencies import zipf_frequencies

        manifest = replace(
            self.manifest,
            source_language=self.manifest.target_language,
            target_language=self.manifest.source_language,
        )
        # *dog* and *hound* may both be wholly *hund*, but a *hund* is far more often a *dog*. The
        # square root of the frequency does about as well as any power, on four language pairs.
        zipf = zipf_frequencies([entry.source for entry in self], manifest.target_language)
        weights = repeat(1.0) if zipf is None else (10 ** (zipf / 2)).tolist()
        turned = (
            e._replace(source=e.target, target=e.source, score=e.score * e.confidence * weight)
            for e, weight in zip(self, weights, strict=False)
        )
        return Lexicon(turned, manifest)

    @cached_property
    def _by_headword(self) -> dict[str, tuple[Entry, ...]]:
        grouped = defaultdict(list)
        for entry in self.entries:
            grouped[entry.source].append(entry)
        return {headword: tuple(entries) for headword, entries in grouped.items()}


def from_columns(columns: Columns, manifest: Manifest) -> Lexicon:
    """A lexicon of entries that are joined, ranked and rounded already."""
    lexicon = Lexicon(manifest=manifest)
    lexicon._rows = columns
    return lexicon


def columns_of(lexicon: Lexicon) -> Columns:
    return Columns.of(lexicon._rows)


def relabelled(lexicon: Lexicon, manifest: Manifest) -> Lexicon:
    """The same entries under another manifest."""
    copy = Lexicon(manifest=manifest)
    copy._rows = lexicon._rows
    return copy


def _ranked(entries: Iterable[Entry]) -> Iterator[Entry]:
    headwords: dict[str, dict[tuple[str, str], Entry]] = defaultdict(dict)
    for entry in entries:
        known, key = headwords[entry.source], (entry.target, entry.pos)
        known[key] = _joined(known[key], entry) if key in known else entry
    for headword in sorted(headwords):
        shares = _with_shares(list(headwords[headword].values()))
        yield from sorted(shares, key=lambda e: (-e.score, e.target, e.pos))


def _joined(one: Entry, other: Entry) -> Entry:
    """A repeated row is no further evidence, so the larger figure stands instead of the sum."""
    return one._replace(
        score=max(one.score, other.score),
        confidence=max(one.confidence, other.confidence),
        synsets=tuple(sorted({*one.synsets, *other.synsets})),
        origin=tuple(sorted({*one.origin, *other.origin})),
    )


def _with_shares(entries: list[Entry]) -> Iterator[Entry]:
    total = sum(sorted([entry.score for entry in entries]))
    # Shares that are off by rounding alone stay as they are, so that files round-trip exactly.
    if abs(total - 1) <= len(entries) * SMALLEST_SCORE:
        total = 1
    for source, target, pos, score, confidence, synsets, origin in entries:
        share = round(score / total if total else 1 / len(entries), SCORE_DIGITS)
        confidence = round(confidence, CONFIDENCE_DIGITS)
        yield Entry(source, target, pos, max(share, SMALLEST_SCORE), confidence, synsets, origin)
