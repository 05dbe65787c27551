"""A lexicon in the form that the translator reads: columns that load in a tenth of a second."""

from dataclasses import dataclass
from typing import Self

from wnpivot.arrays.columns import Flags, Floats, Ints
from wnpivot.files.bundles import Bundle
from wnpivot.keywords.translator.profiles import Profiles
from wnpivot.keywords.translator.word_index import WordIndex

NO_PROFILE = 0


@dataclass(frozen=True, eq=False)
class Phrasebook:
    source_language: str
    target_language: str
    index: WordIndex
    """The headwords, and the source language's other words, which still serve as context."""
    word_profile: Ints
    starts: Ints
    """Where each word's candidates start, and then where the last word's end."""
    targets: list[str]
    """Each candidate's word; the next three columns run in step with it."""
    priors: Floats
    target_profile: Ints
    reserve: Flags
    """Whether it is a synonym that the build left out. It counts only if it is a known tag."""
    profiles: Profiles

    def translates(self, word: int) -> bool:
        return bool(self.starts[word] < self.starts[word + 1])

    def candidates(self, word: int) -> slice:
        return slice(*self.starts[word : word + 2].tolist())

    def to_bundle(self) -> Bundle:
        columns = {**vars(self), **vars(self.index), **vars(self.profiles)}
        return {name: columns[name] for name in columns if name not in ("index", "profiles")}

    @classmethod
    def from_bundle(cls, bundle: Bundle) -> Self:
        columns = dict(bundle)
        index = WordIndex(columns.pop("words"), columns.pop("skeletons"))
        profiles = Profiles(columns.pop("terms"), columns.pop("weights"))
        return cls(index=index, profiles=profiles, **columns)
