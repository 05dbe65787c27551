"""The learned model: boosted trees over `features`, and a selector that trusts them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from wnpivot.arrays.columns import Flags, Floats, group_max
from wnpivot.equivalents.candidates import Candidates
from wnpivot.learning.forest import Features, Forest

if TYPE_CHECKING:
    import pandas as pd

# Larger forests gain under 0.2 points of accuracy and slow every build.
_TREES, _LEAVES, _LEARNING_RATE = 200, 24, 0.1


@dataclass(frozen=True, eq=False)
class LearnedModel:
    forest: Forest

    @staticmethod
    def features(candidates: Candidates) -> Features:
        from wnpivot.equivalents.features import pair_features  # A table needs no pandas.

        return as_features(pair_features(candidates))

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
    def fit(cls, examples: "pd.DataFrame", labels: Flags) -> Self:
        features = as_features(examples)
        return cls(Forest.fit(features, labels, trees=_TREES, leaves=_LEAVES, rate=_LEARNING_RATE))

    def to_json(self) -> dict[str, Any]:
        return self.forest.to_json()

    @classmethod
    def from_json(cls, parameters: dict[str, Any]) -> Self:
        return cls(Forest.from_json(parameters))


def as_features(frame: "pd.DataFrame") -> Features:
    return {name: frame[name].to_numpy() for name in frame.columns}
