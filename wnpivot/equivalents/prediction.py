"""Run a model and the selector over the candidates."""

from dataclasses import dataclass
from pathlib import Path

from wnpivot.arrays.columns import Flags, Floats
from wnpivot.equivalents.candidates import Candidates
from wnpivot.equivalents.models import Classifier
from wnpivot.files.tables import write_table
from wnpivot.learning.forest import Features

PAIR_COLUMNS = (
    "synset", "source", "target", "count", "distance",
    "count_rank", "distance_rank", "probability", "selected",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Prediction:
    candidates: Candidates
    probability: Floats
    selected: Flags
    features: Features
    """What the learned model saw of each pair; empty for a table."""


def predict(candidates: Candidates, classifier: Classifier) -> Prediction:
    features = classifier.features(candidates)
    probability = classifier.probabilities(candidates, features)
    return Prediction(candidates, probability, classifier.select(candidates, probability), features)


def write_pairs(prediction: Prediction, path: Path) -> None:
    """Write every candidate with its evidence and its fate."""
    pairs = prediction.candidates
    features = (pairs.count, pairs.distance, pairs.count_rank, pairs.distance_rank)
    rows = zip(
        *pairs.labels(),
        *(column.tolist() for column in features),
        prediction.probability.round(6).tolist(),
        ["true" if selected else "false" for selected in prediction.selected.tolist()],
        strict=True,
    )
    write_table(path, PAIR_COLUMNS, rows)
