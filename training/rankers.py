"""Fit models/ranker-*.json to dictionaries, and cross-validate them dictionary by dictionary.

Usage: WNPIVOT_DATA=FOLDER python -m training.rankers
"""

from typing import Any

import numpy as np
import pandas as pd
from sklearn.model_selection import GroupKFold

from training.references import TRAINING, Judged
from wnpivot.equivalents.entries import Entries
from wnpivot.equivalents.learned import as_features
from wnpivot.equivalents.models import load_model, write_parameters
from wnpivot.equivalents.prediction import predict
from wnpivot.equivalents.training import without_frequencies
from wnpivot.evaluation.metrics import Calibration
from wnpivot.learning.forest import Forest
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


def sample(entries: pd.DataFrame) -> pd.DataFrame:
    """Some of one dictionary's entries, a few of them as if the language had no frequencies."""
    random = np.random.default_rng(0)
    drawn = entries.iloc[random.permutation(len(entries))[:ENTRIES_PER_DICTIONARY]].copy()
    blind = random.random(len(drawn)) < SHARE_WITHOUT_FREQUENCIES
    drawn[blind] = without_frequencies(drawn[blind])
    return drawn


def fit(samples: list[pd.DataFrame], size: dict[str, Any]) -> Forest:
    """Each sample has the features, and the label in the column `listed`."""
    entries = pd.concat(samples)
    labels = entries.pop("listed").to_numpy()
    return Forest.fit(as_features(entries), labels, **size)


def held_out_calibration(samples: list[pd.DataFrame], size: dict[str, Any]) -> Calibration:
    tested = []
    for seen, unseen in GroupKFold(FOLDS).split(samples, groups=range(len(samples))):
        forest = fit([samples[number] for number in seen], size)
        entries = pd.concat(samples[number] for number in unseen)
        tested.append(entries[["listed"]].assign(stated=forest.probabilities(as_features(entries))))
    together = pd.concat(tested)
    return Calibration.of(together.stated.to_numpy(), together.listed.to_numpy())


def main() -> None:
    samples: dict[tuple[str, str], list[pd.DataFrame]] = {key: [] for key in SIZES}
    for pair in TRAINING:
        judged = Judged.load(pair)
        for kind in ("table", "learned"):
            entries = Entries.of(predict(judged.candidates, load_model(kind).classifier))
            frame = pd.DataFrame(entries.features()).assign(listed=judged.listed[entries.first])
            for part, usable in ("preference", judged.contested), ("confidence", judged.both_known):
                samples[kind, part].append(sample(frame[usable[entries.first]]))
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
