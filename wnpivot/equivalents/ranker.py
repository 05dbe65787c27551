"""Rank a headword's translations, and say how far each can be trusted.

A model judges a pair within one synset. It cannot tell that the synset is a rare sense of the word,
and FinnWordNet cannot teach that, since it translates every sense. Dictionaries can: the ranker
has learned which entries they list.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from wnpivot.arrays.columns import Floats, Ints
from wnpivot.equivalents.models import FORMAT_VERSION
from wnpivot.files.documents import read_document
from wnpivot.learning.forest import Features, Forest
from wnpivot.resources import bundled


@dataclass(frozen=True, eq=False)
class Ranker:
    preference: Forest
    """Is the entry listed, given that one of its headword's candidates is?"""
    confidence: Forest
    """Is the entry listed, given that the dictionary has both of its words?"""

    @classmethod
    def for_model(cls, name: str) -> Self:
        document = read_document(bundled.MODELS / f"ranker-{name}.json", "ranker", FORMAT_VERSION)
        return cls(*(Forest.from_json(document[part]) for part in ("preference", "confidence")))

    def rank(self, features: Features, headword: Ints) -> tuple[Floats, Floats]:
        """Each entry's share among its headword's entries, and its confidence."""
        # A headword's only entry has the whole share, whatever the trees would say.
        contested = np.flatnonzero(features["rivals"] > 1)
        preference = self.preference.probabilities({n: c[contested] for n, c in features.items()})
        odds = np.ones(len(headword))
        odds[contested] = preference / (1 - preference)
        shares = odds / np.bincount(headword, odds)[headword]
        return shares, self.confidence.probabilities(features)
