"""The learned model: boosted trees over `features`, and a selector that trusts them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from wnpivot.arrays.columns import Flags, Floats, Ints, group_max
from wnpivot.equivalents.candidates import Candidates
from wnpivot.equivalents.features import FAMILIES, pair_features
from wnpivot.learning.forest import Features, Forest

# Larger forests gain under 0.2 points of accuracy and slow every build.
_TREES, _LEAVES, _LEARNING_RATE = 200, 24, 0.1
_THIN_PARTS = 4


@dataclass(frozen=True, eq=False)
class Examples:
    """Labelled pairs, each in several guises, so that the model carries over to other languages.

    The gold relation is one language pair, in one direction, with two complete wordnets and
    frequency lists. So each pair is also shown with the languages exchanged, and as it would look
    in wordnets a quarter of the size, half of the time without frequencies.
    """

    features: Features
    row: Ints
    """The candidate that each example shows."""

    @classmethod
    def of(cls, pairs: Candidates, wanted: Flags, families: Iterable[str] = FAMILIES) -> Self:
        rows = np.flatnonzero(wanted)
        guises = [(pair_features(view, rows, families), rows) for view in (pairs, pairs.swapped())]
        for part in range(_THIN_PARTS):
            kept = np.flatnonzero(pairs.synset % _THIN_PARTS == part)
            if not wanted[kept].any():
                continue
            thin = pairs.subset(kept).swapped() if part % 2 else pairs.subset(kept)
            features = pair_features(thin, np.flatnonzero(wanted[kept]), families)
            if part >= _THIN_PARTS / 2:
                features = without_frequencies(features)
            guises.append((features, kept[wanted[kept]]))
        return cls(
            {name: np.concatenate([shown[name] for shown, _ in guises]) for name in guises[0][0]},
            np.concatenate([shown_rows for _, shown_rows in guises]),
        )


@dataclass(frozen=True, eq=False)
class LearnedModel:
    forest: Forest

    @staticmethod
    def features(candidates: Candidates) -> Features:
        return pair_features(candidates)

    def probabilities(self, _candidates: Candidates, features: Features) -> Floats:
        return self.forest.probabilities(features)

    @staticmethod
    def select(candidates: Candidates, probability: Floats) -> Flags:
        """Keep what is more likely right than wrong, however many partners that gives a word.

        Where a synset leaves no choice its pairs are kept, as in the paper, and a source word
        that would have no translation at all keeps its best one.
        """
        merit = np.where(candidates.ambiguous, probability, 1)
        word = candidates.source.word
        return np.asarray((merit > 0.5) | (merit == group_max(word, merit)[word]))

    @classmethod
    def fit(cls, examples: Examples, rows: Ints, is_translation: Flags) -> Self:
        used = np.isin(examples.row, rows)
        features = {name: column[used] for name, column in examples.features.items()}
        labels = is_translation[examples.row[used]]
        return cls(Forest.fit(features, labels, trees=_TREES, leaves=_LEAVES, rate=_LEARNING_RATE))

    def to_json(self) -> dict[str, Any]:
        return self.forest.to_json()

    @classmethod
    def from_json(cls, parameters: dict[str, Any]) -> Self:
        return cls(Forest.from_json(parameters))


def without_frequencies(features: Features) -> Features:
    """The features as they are for languages that wordfreq lacks."""
    return {
        name: np.full_like(column, np.nan) if "zipf" in name else column
        for name, column in features.items()
    }
