"""The selected pairs grouped into entries, and what is known about each entry."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from wnpivot.arrays.columns import (
    Floats,
    Ints,
    combine,
    group_max,
    group_size,
    ids_in,
    margins,
    run_starts,
    stable_order,
)
from wnpivot.equivalents.candidates import Candidates, Words
from wnpivot.equivalents.prediction import Prediction
from wnpivot.language.frequencies import zipf_frequencies
from wnpivot.learning.forest import Features

_WORD_PARTS = ("first_4", "first_5", "last_3", "last_5", "first_4_count", "jaro_winkler")


@dataclass(frozen=True, eq=False)
class Entries:
    """One entry for each source word, target word and part of speech, sorted in that order."""

    prediction: Prediction
    rows: Ints
    """The selected candidates, entry by entry."""
    starts: Ints
    """Where in `rows` each entry begins."""

    @classmethod
    def of(cls, prediction: Prediction) -> Self:
        pairs = prediction.candidates
        tags = pairs.source.wordnet.pos
        selected = np.flatnonzero(prediction.selected)
        pos = ids_in(sorted(set(tags)), tags)[pairs.synset[selected]]
        key = combine(pairs.word_pair[selected], pos)
        order = stable_order(key)
        return cls(prediction, selected[order], np.flatnonzero(run_starts(key[order])))

    @property
    def pairs(self) -> Candidates:
        return self.prediction.candidates

    @cached_property
    def first(self) -> Ints:
        """One candidate of each entry, from which to read what all of them share."""
        return self.rows[self.starts]

    @cached_property
    def source(self) -> Ints:
        return self.pairs.source.word[self.first]

    @cached_property
    def target(self) -> Ints:
        return self.pairs.target.word[self.first]

    def over_senses(self, how: np.ufunc, column: NDArray[Any]) -> NDArray[Any]:
        """Reduce a column of the candidates to one value for each entry."""
        return np.asarray(how.reduceat(column[self.rows], self.starts))

    def features(self) -> Features:
        columns = _compact(self._support()) | _compact(self._likeness())
        columns |= _compact(self._standing("source", self.pairs.source))
        columns |= _compact(self._standing("target", self.pairs.target))
        return columns | _compact(self._finer_points()) if self.prediction.features else columns

    def _support(self) -> dict[str, NDArray[Any]]:
        """How much of each word's meaning the pair accounts for. *cat* is seldom *spy* (vomit)."""
        probability = self.prediction.probability
        total = self.over_senses(np.add, probability) + 1e-6
        dice = self.pairs.dice[self.first]
        attested = np.bitwise_count(self.pairs.target.wordnet.origin)[self.pairs.target.sense]
        return {
            "best_probability": self.over_senses(np.maximum, probability),
            "total_probability": total,
            "total_margin": margins(self.source, total),
            "share_of_source": total / np.bincount(self.source, total)[self.source],
            "share_of_target": total / np.bincount(self.target, total)[self.target],
            "rivals": group_size(self.source),
            "dice": dice,
            "dice_margin": margins(self.source, dice),
            "attested_margin": margins(self.source, self.over_senses(np.add, attested.astype(int))),
        }

    def _likeness(self) -> dict[str, NDArray[Any]]:
        source, target, first = self.pairs.source, self.pairs.target, self.first
        similarity = self.pairs.similarity[first]
        return {
            "similarity": similarity,
            "similarity_margin": margins(self.source, similarity),
            "zipf_gap": target.zipf[first] - source.zipf[first],
            "spaces_gap": target.spaces[first] - source.spaces[first],
            "letters_ratio": target.letters[first] / source.letters[first].clip(1),
            "same_case": source.capitalised[first] == target.capitalised[first],
        }

    def _finer_points(self) -> dict[str, NDArray[Any]]:
        """What only the learned model takes the time for: word parts, and rare words' frequency."""
        columns = {}
        for name in _WORD_PARTS:
            columns[name] = self.over_senses(np.maximum, self.prediction.features[name])
            columns[f"{name}_margin"] = margins(self.source, columns[name])
        side = self.pairs.target
        zipf = zipf_frequencies(side.vocabulary, side.wordnet.language, long_list=True)
        fine = np.full(len(self.target), np.nan) if zipf is None else zipf[self.target]
        columns["target_zipf_fine"] = fine
        columns["zipf_fine_margin"] = fine if zipf is None else margins(self.source, fine)
        return columns

    def _standing(self, name: str, side: Words) -> dict[str, NDArray[Any]]:
        """How common the word is, and how central to the synsets that it has the pair from."""
        synset, wordnet = self.pairs.synset, side.wordnet
        lead: Floats = side.zipf - group_max(synset, np.nan_to_num(side.zipf))[synset]
        with np.errstate(invalid="ignore"):  # NaN is meant: the language has no frequencies.
            best_lead = self.over_senses(np.maximum, lead)
        return {
            f"{name}_zipf": side.zipf[self.first],
            f"{name}_zipf_lead": best_lead,
            f"{name}_senses": np.bincount(wordnet.word)[wordnet.word[side.sense[self.first]]],
            f"{name}_partners": self.over_senses(np.minimum, side.partners),
            f"{name}_attested": self.over_senses(
                np.maximum, np.bitwise_count(wordnet.origin)[side.sense]
            ),
        }


def _compact(columns: dict[str, NDArray[Any]]) -> dict[str, NDArray[np.float32]]:
    # Rounding keeps the noise of summing from telling equal values apart.
    return {name: column.astype(np.float32).round(5) for name, column in columns.items()}
