"""Fit a model to a gold relation."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Self, get_args

import numpy as np

from wnpivot.arrays.columns import Floats, Ints
from wnpivot.equivalents.candidates import Candidates, pair_up
from wnpivot.equivalents.features import FAMILIES, pair_features
from wnpivot.equivalents.gold import Labels, locate_gold, read_labels
from wnpivot.equivalents.learned import Examples, LearnedModel
from wnpivot.equivalents.models import Classifier, Kind, Model
from wnpivot.equivalents.table import ProbabilityTable
from wnpivot.errors import InputError
from wnpivot.language.transliteration import Transliteration
from wnpivot.learning.forest import Features
from wnpivot.resources.store import Store
from wnpivot.runtime.progress import task
from wnpivot.wordnets.finding import locate_curated
from wnpivot.wordnets.loading import load_located


@dataclass(frozen=True, eq=False)
class TrainingSet:
    """Labelled candidates. What folds have in common is computed once."""

    candidates: Candidates
    labels: Labels
    transliterate: Transliteration
    families: tuple[str, ...] = tuple(FAMILIES)

    @classmethod
    def load(
        cls,
        source: str,
        target: str,
        gold: Path | str | None,
        transliterate: Transliteration,
        store: Store,
    ) -> Self:
        if gold is not None and not Path(gold).exists():
            raise InputError(f"{gold} does not exist. Check the name and the folder.")
        one, other = load_located([locate_curated(n, store) for n in (source, target)], store)
        candidates = pair_up(one, other, transliterate)
        labels = read_labels(Path(gold) if gold else locate_gold(store), candidates)
        return cls(candidates, labels, transliterate)

    def fit(self, kind: Kind, rows: Ints) -> Classifier:
        labels = self.labels.is_translation
        if labels[rows].all() or not labels[rows].any():
            raise InputError(
                "Training needs both right and wrong pairs, and the gold relation has too few. "
                "A list of right pairs must cover synsets with several words on both sides."
            )
        if kind == "table":
            return ProbabilityTable.fit(self.candidates, rows, labels)
        return LearnedModel.fit(self._examples, rows, labels)

    def probabilities(self, classifier: Classifier) -> Floats:
        features = self._features if isinstance(classifier, LearnedModel) else {}
        return classifier.probabilities(self.candidates, features)

    def description(self) -> dict[str, Any]:
        wordnets = self.candidates.source.wordnet, self.candidates.target.wordnet
        used = self.labels.informative
        return {
            "languages": [wordnet.language for wordnet in wordnets],
            "sources": [f"{c.id}: {c}" for wordnet in wordnets for c in wordnet.credits],
            "gold": self.labels.digest,
            "synsets": len(np.unique(self.candidates.synset[used])),
            "pairs": int(used.sum()),
            "translations": int(self.labels.is_translation[used].sum()),
            "transliterate": self.transliterate,
        }

    @cached_property
    def _examples(self) -> Examples:
        return Examples.of(self.candidates, self.labels.informative, self.families)

    @cached_property
    def _features(self) -> Features:
        return pair_features(self.candidates)


def train(
    source: str = "en",
    target: str = "fi",
    *,
    gold: Path | str | None = None,
    model: Kind = "table",
    transliterate: Transliteration = "unidecode",
    store: Store | None = None,
) -> Model:
    """Fit a `table` or a `learned` model. The gold relation is FinnWordNet's by default."""
    if model not in get_args(Kind):
        raise InputError(f"{model} cannot be trained. Choose table or learned.")
    data = TrainingSet.load(source, target, gold, transliterate, store or Store())
    with task("Training"):
        classifier = data.fit(model, np.flatnonzero(data.labels.informative))
    return Model(model, classifier, data.description())
