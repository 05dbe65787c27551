"""Fit models/ranker-*.json to dictionaries, and cross-validate them dictionary by dictionary.

Usage: WNPIVOT_DATA=FOLDER python -m training.rankers
"""

from typing import Any, NamedTuple

import numpy as np
from sklearn.model_selection import GroupKFold

from training.references import TRAINING, Judged
from wnpivot.arrays.columns import Flags
from wnpivot.equivalents.entries import Entries
from wnpivot.equivalents.learned import without_frequencies
from wnpivot.equivalents.models import load_model, write_parameters
from wnpivot.equivalents.prediction import predict
from wnpivot.evaluation.metrics import Calibration
from wnpivot.learning.forest import Features, Forest
from wnpivot.resources import bundled

# Large dictionaries must not outvote small ones.
ENTRIES_PER_DICTIONARY = 9000
SHARE_WITHOUT_FREQUENCIES = 0.1
FOLDS = 5
# The table is the quick model, so its forests are the smaller.
SIZES = {
    ("table", "preference"): {"trees": 50, "leaves": 16, "rate": 0.2},
    ("table", "confidence"): {"trees": 40, "leaves": 12, "rate": 0.2},
    ("learned", "preference"): {"trees": 200, "leaves": 24, "rate": 0.07},
    ("learned", "confidence"): {"trees": 80, "leaves": 16, "rate": 0.12},
}


class Sample(NamedTuple):
    features: Features
    listed: Flags


def sample(features: Features, listed: Flags, usable: Flags) -> Sample:
    random = np.random.default_rng(0)
    rows = random.permutation(np.flatnonzero(usable))[:ENTRIES_PER_DICTIONARY]
    blind = random.random(len(rows)) < SHARE_WITHOUT_FREQUENCIES
    blinded = without_frequencies(features)
    mixed = {name: np.where(blind, blinded[name][rows], c[rows]) for name, c in features.items()}
    return Sample(mixed, listed[rows])


def fit(samples: list[Sample], size: dict[str, Any]) -> Forest:
    features = {n: np.concatenate([s.features[n] for s in samples]) for n in samples[0].features}
    return Forest.fit(features, np.concatenate([s.listed for s in samples]), **size)


def held_out_calibration(samples: list[Sample], size: dict[str, Any]) -> Calibration:
    confidence, listed = [], []
    numbers = np.arange(len(samples))
    for seen, unseen in GroupKFold(FOLDS).split(numbers, groups=numbers):
        forest = fit([samples[number] for number in seen], size)
        confidence += [forest.probabilities(samples[number].features) for number in unseen]
        listed += [samples[number].listed for number in unseen]
    return Calibration.of(np.concatenate(confidence), np.concatenate(listed))


def main() -> None:
    samples: dict[tuple[str, str], list[Sample]] = {key: [] for key in SIZES}
    for pair in TRAINING:
        judged = Judged.load(pair)
        for kind in ("table", "learned"):
            entries = Entries.of(predict(judged.candidates, load_model(kind).classifier))
            features, listed = entries.features(), judged.listed[entries.first]
            for part, usable in ("preference", judged.contested), ("confidence", judged.both_known):
                samples[kind, part].append(sample(features, listed, usable[entries.first]))
    for kind in ("table", "learned"):
        calibration = held_out_calibration(samples[kind, "confidence"], SIZES[kind, "confidence"])
        training = {
            "model": kind,
            "dictionaries": TRAINING,
            "held_out_calibration_error": round(calibration.error, 4),
            "held_out_brier_score": round(calibration.brier, 4),
        }
        print(kind, f"calibration error {calibration.error:.3f}, Brier {calibration.brier:.3f}")
        forests = {
            part: fit(samples[kind, part], SIZES[kind, part]).to_json()
            for part in ("preference", "confidence")
        }
        path = bundled.MODELS / f"ranker-{kind}.json"
        write_parameters(path, "ranker", {"training": training} | forests)


if __name__ == "__main__":
    main()
