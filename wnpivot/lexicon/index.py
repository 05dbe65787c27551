"""Find a word in either language of a lexicon, without going through its entries each time."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from wnpivot.arrays.columns import Floats
from wnpivot.language.frequencies import zipf_frequencies
from wnpivot.language.text import tidy
from wnpivot.lexicon import Entry, Lexicon
from wnpivot.lexicon.lexicon import Columns, from_columns

Side = Literal["source", "target"]

_ALIKE = 75  # Out of rapidfuzz's 100.


class Sense(NamedTuple):
    """One meaning of a word, with its translations."""

    synset: str
    """Empty for translations that are tied to no synset."""
    pos: str
    gloss: str
    """The English definition, where it is known."""
    synonyms: tuple[str, ...]
    """The lexicon's other headwords with this sense."""
    entries: tuple[Entry, ...]
    """The translations, best first."""


class Index:
    """A lexicon's words, in any case. Each table is made when it is first needed."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self._corrected: dict[str, Sequence[Entry]] = {}
        self._words = {side: _Words(lexicon, side) for side in ("source", "target")}

    def prepare(self) -> None:
        """Make every table now, so that no look-up has to wait for one."""
        for words in self._words.values():
            words.starting("", 1)
        self._headwords_with.get("")
        self.translations("")

    def correct(self, headword: str, entries: Sequence[Entry]) -> None:
        """From now on, answer with these entries for the headword."""
        self._corrected[headword] = entries
        for words in self._words.values():
            words.include(entries)

    def translations(self, headword: str) -> Sequence[Entry]:
        corrected = self._corrected.get(headword)
        return self.lexicon.translations(headword) if corrected is None else corrected

    def headwords(self, word: str, side: Side) -> list[str]:
        """The headwords that have or had an entry with this word on this side, in any case."""
        return sorted(set(self._words[side].headwords.get(_typed(word).casefold(), ())))

    def entries(self, word: str, side: Side = "source") -> Sequence[Entry]:
        """A word's entries, best first. Those of a target word are turned round.

        The word is sought as typed, and then in any case.
        """
        near = [e for headword in self.headwords(word, side) for e in self.translations(headword)]
        found = spelt(word, side, near)
        if side == "source" or not found:
            return found
        # Not `Lexicon(found)`, which would make each of these its headword's whole share.
        return from_columns(Columns.of(found), self.lexicon.manifest).reversed().entries

    def senses(self, word: str, side: Side, glosses: Mapping[str, str]) -> list[Sense]:
        """A word's senses, that of its best translation first."""
        entries = self.entries(word, side)
        own = {entry.source for entry in entries}
        by_sense = defaultdict(list)
        for entry in entries:
            for synset in entry.synsets or ("",):
                by_sense[synset, entry.pos].append(entry)
        return [
            Sense(synset, pos, glosses.get(synset, ""), self._members(synset, side, own), (*found,))
            for (synset, pos), found in by_sense.items()
        ]

    def completions(self, start: str, side: Side, limit: int) -> list[str]:
        """The commonest words that start so."""
        return self._spellings(self._words[side].starting(_typed(start).casefold(), limit), side)

    def similar(self, word: str, side: Side, limit: int) -> list[str]:
        """The words that a misspelt or inflected one may stand for."""
        from rapidfuzz import fuzz, process

        key, keys = _typed(word).casefold(), self._words[side].keys
        near = process.extract(key, keys, scorer=fuzz.ratio, limit=limit, score_cutoff=_ALIKE)
        return self._spellings([match[0] for match in near], side)

    def _spellings(self, keys: Iterable[str], side: Side) -> list[str]:
        return [entries[0].source for key in keys if (entries := self.entries(key, side))]

    def _members(self, synset: str, side: Side, besides: set[str]) -> tuple[str, ...]:
        headwords = set(self._headwords_with.get(synset, ())) if synset else ()
        entries = (e for word in headwords for e in self.translations(word) if synset in e.synsets)
        return tuple(sorted({getattr(entry, side) for entry in entries} - besides))

    @cached_property
    def _headwords_with(self) -> dict[str, list[str]]:
        headwords = defaultdict(list)
        for entry in self.lexicon:
            for synset in entry.synsets:
                headwords[synset].append(entry.source)
        return headwords


def spelt(word: str, side: Side, entries: Iterable[Entry]) -> list[Entry]:
    """The entries with this word on this side: as it is typed or, failing that, in any case."""
    word = _typed(word)
    alike = [entry for entry in entries if getattr(entry, side).casefold() == word.casefold()]
    return [entry for entry in alike if getattr(entry, side) == word] or alike


def _typed(word: str) -> str:
    return tidy(word.replace("_", " "))


class _Words:
    """The case-folded words of one side."""

    def __init__(self, lexicon: Lexicon, side: str) -> None:
        self._lexicon, self._column = lexicon, Entry._fields.index(side)
        self._language: str = getattr(lexicon.manifest, f"{side}_language")
        self._added: list[str] = []

    @cached_property
    def headwords(self) -> dict[str, list[str]]:
        headwords = defaultdict(list)
        for entry in self._lexicon:
            headwords[str(entry[self._column]).casefold()].append(entry.source)
        return headwords

    @cached_property
    def keys(self) -> list[str]:
        return sorted(self.headwords)

    def include(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            key = str(entry[self._column]).casefold()
            if key not in self.headwords:
                self._added.append(key)
            if entry.source not in self.headwords[key]:
                self.headwords[key].append(entry.source)

    def starting(self, start: str, limit: int) -> list[str]:
        first, last = (bisect_left(self.keys, start + end) for end in ("", "\U0010ffff"))
        rows = first + np.argsort(-self._commonness[first:last], kind="stable")[:limit]
        keys = [start] * (start in self.headwords) + [k for k in self._added if k.startswith(start)]
        return list(dict.fromkeys(keys + [self.keys[row] for row in rows.tolist()]))[:limit]

    @cached_property
    def _commonness(self) -> Floats:
        """By frequency, and among words as rare as each other, by the number of entries."""
        listed: Floats = np.log1p([len(self.headwords[key]) for key in self.keys]) / 100
        zipf = zipf_frequencies(self.keys, self._language)
        phrases = np.array([" " in key for key in self.keys])
        return listed if zipf is None else listed + zipf - 2 * phrases
