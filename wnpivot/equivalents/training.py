"""Fit a model to a gold relation."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Self, get_args

import numpy as np
import pandas as pd

from wnpivot.arrays.columns import Floats, Ints
from wnpivot.equivalents.candidates import Candidates, pair_up
from wnpivot.equivalents.features import FAMILIES, pair_features
from wnpivot.equivalents.gold import Labels, locate_gold, read_labels
from wnpivot.equivalents.learned import LearnedModel
from wnpivot.equivalents.models import Classifier, Kind, Model
from wnpivot.equivalents.table import ProbabilityTable
from wnpivot.errors import InputError
from wnpivot.language.transliteration import Transliteration
from wnpivot.learning.forest import Features
from wnpivot.resources.store import Store
from wnpivot.runtime.progress import task
from wnpivot.wordnets.finding import locate_curated
from wnpivot.wordnets.loading import load_located

_THIN_PARTS = 4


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
        examples = self._examples[self._examples.index.isin(rows)]
        return LearnedModel.fit(examples, labels[examples.index])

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
    def _examples(self) -> pd.DataFrame:
        """The informative pairs by row, each in several guises, so that a model carries over.

        The gold relation is one language pair, in one direction, with two complete wordnets and
        frequency lists. So each pair is also shown with the languages exchanged, and as it would
        look in wordnets a quarter of the size, half of the time without frequencies.
        """
        pairs, wanted = self.candidates, self.labels.informative

        def shown(view: Candidates, rows: Ints) -> pd.DataFrame:
            frame = pair_features(view, np.flatnonzero(wanted[rows]), self.families)
            return frame.set_axis(rows[wanted[rows]])

        guises = [shown(view, np.arange(len(pairs))) for view in (pairs, pairs.swapped())]
        for part in range(_THIN_PARTS):
            rows = np.flatnonzero(pairs.synset % _THIN_PARTS == part)
            if wanted[rows].any():
                thin = shown(pairs.subset(rows).swapped() if part % 2 else pairs.subset(rows), rows)
                blind = part >= _THIN_PARTS / 2
                guises.append(without_frequencies(thin) if blind else thin)
        return pd.concat(guises)

    @cached_property
    def _features(self) -> Features:
        return LearnedModel.features(self.candidates)


def without_frequencies(features: pd.DataFrame) -> pd.DataFrame:
    """The features as they are for languages that wordfreq lacks."""
    return features.assign(**{n: features[n] * np.nan for n in features.columns if "zipf" in n})


def train(
    source: str = "en",
    target: str = "fi",
    *,
    gold: Path | str | None = None,
    model: Kind = "table",
    transliterate: Transliteration = "unidecode",
    store: Store | None = None,
) -> Model:
    """Fit a `table` or a `learned` model. The gold relation is FinnWordNet's by default.

    >>> sample = Store(sample=True)
    >>> model = train(store=sample)
    >>> model.save("mine.json")
    >>> build("en", "sv", model="mine.json", store=sample).translations("dog")[0].target
    'hund'
    """
    if model not in get_args(Kind):
        raise InputError(f"{model} cannot be trained. Choose table or learned.")
    data = TrainingSet.load(source, target, gold, transliterate, store or Store())
    with task("Training"):
        classifier = data.fit(model, np.flatnonzero(data.labels.informative))
    return Model(model, classifier, data.description())
