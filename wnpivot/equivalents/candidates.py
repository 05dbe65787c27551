"""Every word pair of every linked synset, with the paper's two features and their ranks."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wnpivot.columns import Flags, Ints, combine, dense_ranks, group_ids, ids_in, join, take
from wnpivot.equivalents.transliteration import Transliteration, comparable_forms
from wnpivot.errors import InputError
from wnpivot.wordnets.wordnet import Wordnet

MAX_PAIRS = 30_000_000  # English-Finnish, the largest real pair, has half a million.


@dataclass(frozen=True, eq=False)
class Candidates:
    """Columns with one row for each pair, sorted by synset, source word and target word."""

    source: Wordnet
    target: Wordnet
    source_forms: list[str]
    """The source's words as their spelling is compared."""
    target_forms: list[str]
    source_sense: Ints
    """The row of the source wordnet that holds the pair's synset and source word."""
    target_sense: Ints

    def __len__(self) -> int:
        return len(self.source_sense)

    @cached_property
    def synset(self) -> Ints:
        """Positions in `source.synsets`."""
        return self.source.synset[self.source_sense]

    @cached_property
    def source_word(self) -> Ints:
        return self.source.word[self.source_sense]

    @cached_property
    def target_word(self) -> Ints:
        return self.target.word[self.target_sense]

    @cached_property
    def word_pair(self) -> Ints:
        """The same number for the same two words, in whichever synset they meet."""
        return group_ids(combine(self.source_word, self.target_word))

    @cached_property
    def count(self) -> Ints:
        """The number of synsets that hold both words."""
        return np.bincount(self.word_pair)[self.word_pair]

    @cached_property
    def distance(self) -> Ints:
        """The Levenshtein distance between the two words' forms."""
        from rapidfuzz.distance import Levenshtein
        from rapidfuzz.process import cpdist

        sources = take(self.source_forms, self.source_word)
        targets = take(self.target_forms, self.target_word)
        return np.asarray(cpdist(sources, targets, scorer=Levenshtein.distance), np.int64)

    @cached_property
    def count_rank(self) -> Ints:
        return dense_ranks(self.synset, self.count.max() - self.count)

    @cached_property
    def distance_rank(self) -> Ints:
        return dense_ranks(self.synset, self.distance)

    @cached_property
    def ambiguous(self) -> Flags:
        """Whether the synset has several words on both sides, so that there is a choice to make."""
        partners_of_source = np.bincount(self.source_sense)[self.source_sense]
        partners_of_target = np.bincount(self.target_sense)[self.target_sense]
        return (partners_of_source > 1) & (partners_of_target > 1)

    def labels(self) -> tuple[list[str], list[str], list[str]]:
        """The synset, source word and target word of each pair."""
        return (
            take(self.source.synsets, self.synset),
            take(self.source.words, self.source_word),
            take(self.target.words, self.target_word),
        )


def pair_up(
    source: Wordnet, target: Wordnet, transliterate: Transliteration = "unidecode"
) -> Candidates:
    target_synset = ids_in(source.synsets, target.synsets)[target.synset]
    linked = np.flatnonzero(target_synset >= 0)
    partners = np.bincount(target_synset[linked], minlength=len(source.synsets))
    total = int(partners[source.synset].sum())
    names = " and ".join("+".join(c.id for c in w.credits) for w in (source, target))
    if total == 0:
        raise InputError(
            f"{names} have no synset in common, so there is nothing to pair. Both must be linked "
            "to the ILI or to WordNet 3.0; small wordnets may just not overlap."
        )
    if total > MAX_PAIRS:
        raise InputError(f"{names} give {total:,} word pairs, and the limit is {MAX_PAIRS:,}.")
    source_sense, partner = join(source.synset, target_synset[linked])
    return Candidates(
        source,
        target,
        comparable_forms(source.words, transliterate),
        comparable_forms(target.words, transliterate),
        source_sense,
        linked[partner],
    )
