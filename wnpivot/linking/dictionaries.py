"""Open dictionaries, and find out which way each points: by its languages, or else by its words."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from pathlib import Path

from wnpivot.errors import InputError
from wnpivot.formats.published import identifier, languages_in_name
from wnpivot.formats.registry import read_lexicon
from wnpivot.language.codes import UNKNOWN, language_name
from wnpivot.lexicon import Credit, Entry, Lexicon
from wnpivot.linking.link.votes import PROPER_NOUN

DictionaryLike = Lexicon | Path | str

# Of a dictionary's words, an unrelated language's wordnet or dictionary has a few per cent (names
# and loans), a close relative's up to a fifth, and its own language's a third or more.
SAME_LANGUAGE_OVERLAP = 0.25


@dataclass(frozen=True, eq=False)
class Dictionary:
    """A lexicon as evidence. Scores play no part, since they may only mirror the order of rows."""

    name: str
    source_language: str
    target_language: str
    entries: list[Entry]
    credits: tuple[Credit, ...]

    @cached_property
    def sources(self) -> set[str]:
        return {entry.source for entry in self.entries}

    @cached_property
    def targets(self) -> set[str]:
        return {entry.target for entry in self.entries}

    @cached_property
    def names(self) -> set[str]:
        """The translations that are only ever proper nouns."""
        common = {entry.target for entry in self.entries if entry.pos == "n"}
        return {entry.target for entry in self.entries if entry.pos == PROPER_NOUN} - common

    @cached_property
    def turned(self) -> "Dictionary":
        entries = sorted([Entry(e.target, e.source, *e[2:]) for e in self.entries])
        return Dictionary(
            self.name, self.target_language, self.source_language, entries, self.credits
        )

    def origin(self, headword: str, translation: str) -> tuple[str, ...]:
        """Who gave this pair, with the headword in any case; empty if nobody did."""
        return self._origins.get((headword.casefold(), translation), ())

    @cached_property
    def _origins(self) -> dict[tuple[str, str], tuple[str, ...]]:
        origins: dict[tuple[str, str], tuple[str, ...]] = {}
        for entry in self.entries:
            pair = entry.source.casefold(), entry.target
            origins[pair] = tuple(sorted({*origins.get(pair, ()), *entry.origin}))
        return origins

    @property
    def languages(self) -> str:
        """For messages: `Swedish-English`."""
        return "-".join(map(language_name, (self.source_language, self.target_language)))


def open_dictionary(given: DictionaryLike) -> Dictionary:
    if isinstance(given, Lexicon):
        lexicon, name, origin, named = given, "the dictionary", "dictionary", (UNKNOWN, UNKNOWN)
    else:
        path = Path(given)
        lexicon = read_lexicon(path)
        name, origin, named = str(path), identifier(path), languages_in_name(path)
    if not len(lexicon):
        raise InputError(f"There are no entries in {name}. Is it the right file?")
    manifest = lexicon.manifest
    stated = manifest.source_language, manifest.target_language
    source, target = named if stated == (UNKNOWN, UNKNOWN) else stated
    credits = manifest.sources or (Credit(origin),)
    origins = tuple(sorted({credit.id for credit in credits}))
    entries = [Entry(*e[:3], 1.0, e.confidence, e.synsets, e.origin or origins) for e in lexicon]
    return Dictionary(name, source, target, sorted(entries), credits)


def may_be_same(one: str, other: str) -> bool:
    return one == other or UNKNOWN in (one, other)


def overlap(words: Collection[str], vocabulary: Collection[str]) -> float:
    """The share of the smaller collection that the other has too, regardless of case."""
    one, other = set(map(str.casefold, words)), set(map(str.casefold, vocabulary))
    return len(one & other) / max(min(len(one), len(other)), 1)


def starting_in(
    dictionary: Dictionary, language: str, vocabulary: Collection[str]
) -> Dictionary | None:
    """The dictionary with its headwords in the given language; None if neither side can be."""
    ways = [d for d in (dictionary, dictionary.turned) if may_be_same(d.source_language, language)]
    known = set(map(str.casefold, vocabulary))
    return max(
        ways,
        key=lambda way: sum([word.casefold() in known for word in way.sources]),
        default=None,
    )


def recognised(words: Collection[str], vocabularies: Mapping[str, Collection[str]]) -> str:
    """Which of the given languages these words are in, if any."""
    overlaps = {language: overlap(words, known) for language, known in vocabularies.items()}
    best = max(overlaps, key=overlaps.__getitem__, default=UNKNOWN)
    return best if overlaps.get(best, 0) >= SAME_LANGUAGE_OVERLAP else UNKNOWN


def from_shared_language(first: Dictionary, second: Dictionary) -> tuple[Dictionary, Dictionary]:
    """Both dictionaries with their headwords in the language that they share."""
    languages = {first.source_language, first.target_language}
    if UNKNOWN not in languages and languages == {second.source_language, second.target_language}:
        raise InputError(
            f"{first.name} and {second.name} are for the same two languages, so there is nothing "
            "to cross. `wnpivot merge` joins such dictionaries."
        )
    ways = [
        (one, other)
        for one, other in product((first.turned, first), (second, second.turned))
        if may_be_same(one.source_language, other.source_language)
    ]
    if not ways:
        raise InputError(
            f"{first.name} ({first.languages}) and {second.name} ({second.languages}) have no "
            "language in common. Give one dictionary for A and B, and one for B and C."
        )
    one, other = max(ways, key=lambda way: len(way[0].sources & way[1].sources))
    if not overlap(one.sources, other.sources):
        raise InputError(
            f"{first.name} and {second.name} have no word in common, so they cannot be crossed. "
            "Give one dictionary for A and B, and one for B and C."
        )
    shared = other.source_language if one.source_language == UNKNOWN else one.source_language
    one, other = _respelt(one, other.sources), _respelt(other, one.sources)
    return replace(one, source_language=shared), replace(other, source_language=shared)


def _respelt(dictionary: Dictionary, others: set[str]) -> Dictionary:
    """Let *haus* from a list in lower case meet *Haus*, unless either dictionary has both."""
    spellings = {
        word.lower(): word
        for word in sorted(others - dictionary.sources)
        if word.lower() not in others and word.lower() in dictionary.sources
    }
    entries = [
        entry._replace(source=spellings[entry.source]) if entry.source in spellings else entry
        for entry in dictionary.entries
    ]
    return replace(dictionary, entries=entries)
