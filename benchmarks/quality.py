"""Score built lexicons against dictionaries that played no part in training.

Usage: WNPIVOT_DATA=FOLDER python -m benchmarks.quality [--ablation]
"""

import sys
from dataclasses import replace

import numpy as np
from sklearn.metrics import average_precision_score

from training.references import HELD_OUT, TRAINING, Judged
from wnpivot.arrays.columns import Flags, Floats, run_starts
from wnpivot.cli.terminal import percent, print_table
from wnpivot.equivalents.entries import Entries
from wnpivot.equivalents.features import FAMILIES
from wnpivot.equivalents.models import Classifier, Kind, load_model
from wnpivot.equivalents.prediction import predict
from wnpivot.equivalents.ranker import Ranker
from wnpivot.equivalents.training import TrainingSet
from wnpivot.evaluation.cross_validation import cross_validate, make_folds
from wnpivot.evaluation.metrics import Calibration, Confusion
from wnpivot.resources.store import Store

KINDS: tuple[Kind, ...] = ("table", "learned")
THRESHOLDS = (0, 0.2, 0.4, 0.5, 0.6, 0.8, 0.9)
ABLATION_FOLDS = 5


def first_translation(judged: Judged, entries: Entries, score: Floats) -> float:
    """The share of contested headwords whose best entry is listed."""
    order = np.lexsort((-score, entries.source))
    best = entries.first[order[run_starts(entries.source[order])]]
    return float(judged.listed[best][judged.contested[best]].mean())


def chance(judged: Judged) -> float:
    pairs = judged.candidates
    rows = np.unique(pairs.word_pair, return_index=True)[1]
    rows = rows[judged.contested[rows]]
    options = np.bincount(pairs.source.word[rows])[pairs.source.word[rows]]
    return float((judged.listed[rows] / options).sum() / (1 / options).sum())


def selection(judged: Judged, selected: Flags) -> Confusion:
    """Over the distinct candidate pairs whose two words the dictionary has."""
    word_pair = judged.candidates.word_pair
    rows = np.unique(word_pair, return_index=True)[1]
    kept, known = np.bincount(word_pair, selected) > 0, judged.both_known[rows]
    return Confusion.of(kept[known], judged.listed[rows][known])


def measure(judged: Judged, classifier: Classifier, kind: Kind) -> tuple[float, float, float]:
    """The first translation, the selection's F1, and the calibration error of confidence."""
    entries = Entries.of(predict(judged.candidates, classifier))
    score, confidence = Ranker.for_model(kind).rank(entries.features(), entries.source)
    known = judged.both_known[entries.first]
    return (
        first_translation(judged, entries, score),
        selection(judged, entries.prediction.selected).f1,
        Calibration.of(confidence[known], judged.listed[entries.first][known]).error,
    )


def average_precision(judged: Judged, classifier: Classifier) -> float:
    """How well the probability orders the pairs of ambiguous synsets, whatever is selected."""
    rows = judged.both_known & judged.candidates.ambiguous
    probability = predict(judged.candidates, classifier).probability
    return average_precision_score(judged.listed[rows], probability[rows])


def print_models(pairs: dict[str, Judged]) -> None:
    rows = []
    for name, judged in pairs.items():
        headwords = len(np.unique(judged.candidates.source.word[judged.contested]))
        table, learned = (measure(judged, load_model(kind).classifier, kind) for kind in KINDS)
        figures = [percent(share) for both in zip(table, learned, strict=True) for share in both]
        rows.append([name, f"{headwords:,}", percent(chance(judged)), *figures])
    measures = [f"{what}: {kind}" for what in ("first", "F1", "error") for kind in KINDS]
    print_table(["", "headwords", "chance", *measures], rows)


def print_curve(judged: Judged) -> None:
    rows = [[str(threshold)] for threshold in THRESHOLDS]
    for kind in KINDS:
        entries = Entries.of(predict(judged.candidates, load_model(kind).classifier))
        _, confidence = Ranker.for_model(kind).rank(entries.features(), entries.source)
        for row, threshold in zip(rows, THRESHOLDS, strict=True):
            kept = entries.first[confidence >= threshold]
            precision = judged.listed[kept][judged.both_known[kept]].mean()
            row += [f"{len(kept):,}", percent(precision)]
    header = [f"{kind}: {what}" for kind in KINDS for what in ("entries", "precision")]
    print_table(["en-sv, confidence", *header], rows)


def print_ablation(pairs: dict[str, Judged]) -> None:
    whole = TrainingSet.load("en", "fi", None, "unidecode", Store())
    splits = make_folds(whole, ABLATION_FOLDS, seed=0)
    others = [Judged.load(name) for name in TRAINING]
    columns = [f"{name} {m}" for name in pairs for m in ("first", "F1")]
    print("without", "gold", f"AP on {len(others)} others", *columns, sep="\t")
    for left_out in ["nothing", *FAMILIES]:
        data = replace(whole, families=tuple(f for f in FAMILIES if f != left_out))
        accuracy = cross_validate(data, "learned", splits).scores["ambiguous"].mean("accuracy")
        classifier = data.fit("learned", np.flatnonzero(data.labels.informative))
        shares = [
            s for judged in pairs.values() for s in measure(judged, classifier, "learned")[:2]
        ]
        ordering = np.mean([average_precision(judged, classifier) for judged in others])
        print(left_out, *map(percent, [accuracy, ordering, *shares]), sep="\t", flush=True)


if __name__ == "__main__":
    if "--ablation" in sys.argv:
        print_ablation({name: Judged.load(name) for name in ("en-sv", "en-fi")})
    else:
        held_out = {name: Judged.load(name) for name in HELD_OUT}
        print_models(held_out)
        print()
        print_curve(held_out["en-sv"])
