"""Cross-validate models against a gold relation, beside the baselines."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from wnpivot.arrays.columns import Flags, Floats, Ints
from wnpivot.equivalents.candidates import Candidates
from wnpivot.equivalents.models import Classifier, Kind, Model, load_model
from wnpivot.equivalents.selector import select
from wnpivot.equivalents.training import TrainingSet
from wnpivot.errors import InputError
from wnpivot.evaluation.metrics import MEASURES, Calibration, Confusion
from wnpivot.language.transliteration import Transliteration
from wnpivot.resources.store import Store
from wnpivot.runtime.progress import log, track
from wnpivot.version import __version__

Fold = tuple[Ints, Ints]
"""The rows to train on, and the rows to test on."""

_KINDS: dict[object, Kind] = {"table": "table", "learned": "learned"}


@dataclass(frozen=True)
class FoldScores:
    folds: list[Confusion]

    @property
    def confusion(self) -> Confusion:
        return Confusion.total(self.folds)

    def mean(self, measure: str) -> float:
        """`precision`, `recall`, `f1` or `accuracy`, averaged over the folds."""
        return float(np.mean([getattr(fold, measure) for fold in self.folds]))

    def spread(self, measure: str) -> float:
        """The standard deviation of a measure over the folds."""
        values = [getattr(fold, measure) for fold in self.folds]
        return float(np.std(values, ddof=1)) if len(values) > 1 else 0.0

    def as_dict(self) -> dict[str, Any]:
        means = {measure: self.mean(measure) for measure in MEASURES}
        spreads = {measure: self.spread(measure) for measure in MEASURES}
        return means | {"spread": spreads, "confusion": self.confusion._asdict()}


@dataclass(frozen=True, eq=False)
class System:
    """How a model or a baseline did on the folds that it had not seen."""

    name: str
    scores: dict[str, FoldScores]
    """On the pairs of `ambiguous` synsets, if the gold has any, and on `all`."""
    calibration: Calibration | None
    """None for a baseline, which gives no probabilities."""
    _kept: Flags = field(repr=False)
    _probability: Floats = field(repr=False)

    def as_dict(self) -> dict[str, Any]:
        figures: dict[str, Any] = {name: scores.as_dict() for name, scores in self.scores.items()}
        if self.calibration:
            figures["calibration_error"] = self.calibration.error
            figures["brier_score"] = self.calibration.brier
        return figures


@dataclass(frozen=True, eq=False)
class Evaluation:
    models: list[System]
    baselines: list[System]
    signature: str
    """The version, data, options and seed from which the run can be repeated."""
    _data: TrainingSet = field(repr=False)

    def as_dict(self) -> dict[str, Any]:
        return {
            "signature": self.signature,
            "models": {system.name: system.as_dict() for system in self.models},
            "baselines": {system.name: system.as_dict() for system in self.baselines},
        }


def evaluate(
    source: str = "en",
    target: str = "fi",
    *,
    gold: Path | str | None = None,
    models: Sequence[Model | Path | str] = ("table",),
    folds: int = 10,
    seed: int = 0,
    transliterate: Transliteration = "unidecode",
    store: Store | None = None,
) -> Evaluation:
    """Cross-validate with folds grouped by synset.

    `table` and `learned` are trained anew for every fold. Any other model is scored as it is.
    """
    chosen = [_KINDS.get(model) or load_model(model) for model in dict.fromkeys(models)]
    data = TrainingSet.load(source, target, gold, transliterate, store or Store())
    splits = make_folds(data, folds, seed)
    systems = [cross_validate(data, model, splits) for model in chosen]
    baselines = [
        _system(name, data, splits, kept, None) for name, kept in _baselines(data.candidates, seed)
    ]
    wordnets = data.candidates.source.wordnet, data.candidates.target.wordnet
    one, other = (",".join(c.id for c in w.credits) + f"#{w.digest}" for w in wordnets)
    names = ",".join(m if isinstance(m, str) else f"{m.name}#{m.digest}" for m in chosen)
    signature = (
        f"wnpivot:{__version__}|source:{one}|target:{other}|gold:{data.labels.digest}"
        f"|model:{names}|transliterate:{transliterate}|folds:{folds}|seed:{seed}"
    )
    return Evaluation(systems, baselines, signature, data)


def make_folds(data: TrainingSet, count: int, seed: int) -> list[Fold]:
    from sklearn.model_selection import GroupKFold

    rows = np.flatnonzero(data.labels.known)
    synsets = data.candidates.synset[rows]
    if not 2 <= count <= (available := len(np.unique(synsets))):
        raise InputError(
            f"Cannot make {count} folds: it takes at least 2, and at most one for each of the "
            f"gold relation's {available:,} synsets."
        )
    splits = GroupKFold(count, shuffle=True, random_state=seed).split(rows, groups=synsets)
    informative = data.labels.informative
    return [(rows[seen][informative[rows[seen]]], rows[unseen]) for seen, unseen in splits]


def cross_validate(data: TrainingSet, model: Model | Kind, splits: list[Fold]) -> System:
    name, fit = _trainer(data, model)
    kept, probability = np.zeros(len(data.candidates), bool), np.zeros(len(data.candidates))
    for seen, unseen in track(splits, f"Cross-validating {name}"):
        classifier = fit(seen)
        predicted = data.probabilities(classifier)
        probability[unseen] = predicted[unseen]
        kept[unseen] = classifier.select(data.candidates, predicted)[unseen]
    return _system(name, data, splits, kept, probability)


def _trainer(data: TrainingSet, model: Model | Kind) -> tuple[str, Callable[[Ints], Classifier]]:
    if isinstance(model, str):
        return model, lambda rows: data.fit(model, rows)
    if model.training.get("gold") == data.labels.digest:
        log.warning("%s was trained on this gold relation, so its figures flatter it.", model.name)
    return model.name, lambda _rows: model.classifier


def _baselines(pairs: Candidates, seed: int) -> Iterator[tuple[str, Flags]]:
    yield "keep everything", np.ones(len(pairs), bool)
    yield "random", select(pairs, np.random.default_rng(seed).random(len(pairs)))
    yield "count alone", select(pairs, pairs.count.astype(float))
    yield "distance alone", select(pairs, -pairs.distance.astype(float))


def _system(
    name: str, data: TrainingSet, splits: list[Fold], kept: Flags, probability: Floats | None
) -> System:
    right, ambiguous = data.labels.is_translation, data.candidates.ambiguous
    subsets = {
        "ambiguous": [rows[ambiguous[rows]] for _, rows in splits if ambiguous[rows].any()],
        "all": [rows for _, rows in splits],
    }
    scores = {
        subset: FoldScores([Confusion.of(kept[rows], right[rows]) for rows in folds])
        for subset, folds in subsets.items()
        if folds
    }
    judged = data.labels.informative
    if probability is None or not judged.any():
        return System(name, scores, None, kept, kept.astype(float))
    return System(
        name, scores, Calibration.of(probability[judged], right[judged]), kept, probability
    )
