"""Measures of yes-or-no decisions, and of the probabilities behind them."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np
import pandas as pd
from sklearn import metrics

from wnpivot.arrays.columns import Flags, Floats

MEASURES = {"precision": "precision", "recall": "recall", "f1": "F1", "accuracy": "accuracy"}
"""With their names in tables."""
_BINS = 10


class Confusion(NamedTuple):
    """The paper's Table 4, in pairs.

    >>> Confusion(kept_right=3, kept_wrong=1, dropped_right=3, dropped_wrong=3).precision
    0.75
    """

    kept_right: int
    kept_wrong: int
    dropped_right: int
    dropped_wrong: int

    @classmethod
    def of(cls, kept: Flags, right: Flags) -> Self:
        # scikit-learn converts labels other than 0 and 1 one at a time.
        cells = metrics.confusion_matrix(1 - kept, 1 - right, labels=[0, 1])
        return cls(*cells.ravel().tolist())

    @classmethod
    def total(cls, parts: list[Self]) -> Self:
        return cls(*map(sum, zip(*parts, strict=True)))

    @property
    def precision(self) -> float:
        return _measures(self)[0]

    @property
    def recall(self) -> float:
        return _measures(self)[1]

    @property
    def f1(self) -> float:
        return _measures(self)[2]

    @property
    def accuracy(self) -> float:
        return _measures(self)[3]


@lru_cache(maxsize=1024)
def _measures(cells: Confusion) -> list[float]:
    right, kept = [True, False, True, False], [True, True, False, False]
    *shares, _ = metrics.precision_recall_fscore_support(
        right, kept, sample_weight=cells, average="binary", zero_division=0
    )
    return [*map(float, shares), metrics.accuracy_score(right, kept, sample_weight=cells)]


class Bin(NamedTuple):
    predicted: float
    observed: float
    pairs: int


@dataclass(frozen=True)
class Calibration:
    """Whether pairs given the probability 0.8 are right eight times in ten."""

    bins: list[Bin]
    brier: float

    @classmethod
    def of(cls, probability: Floats, right: Flags) -> Self:
        tenth = np.minimum((probability * _BINS).astype(int), _BINS - 1)
        tenths = pd.DataFrame({"predicted": probability, "observed": right}).groupby(tenth)
        bins = map(Bin._make, tenths.mean().assign(pairs=tenths.size()).itertuples(index=False))
        return cls(list(bins), metrics.brier_score_loss(right, probability, pos_label=True))

    @property
    def error(self) -> float:
        """The expected calibration error: the mean gap between predicted and observed."""
        predicted, observed, pairs = zip(*self.bins, strict=True)
        return float(metrics.mean_absolute_error(observed, predicted, sample_weight=pairs))
