"""Measures of yes-or-no decisions, and of the probabilities behind them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from wnpivot.arrays.columns import Flags, Floats

MEASURES = ("precision", "recall", "f1", "accuracy")
_BINS = 10


class Confusion(NamedTuple):
    """The paper's Table 4, in pairs."""

    kept_right: int
    kept_wrong: int
    dropped_right: int
    dropped_wrong: int

    @classmethod
    def of(cls, kept: Flags, right: Flags) -> Self:
        cells = kept & right, kept & ~right, ~kept & right, ~kept & ~right
        return cls(*(int(cell.sum()) for cell in cells))

    @classmethod
    def total(cls, parts: Sequence[Self]) -> Self:
        return cls(*(sum(part[cell] for part in parts) for cell in range(4)))

    @property
    def precision(self) -> float:
        return self.kept_right / max(self.kept_right + self.kept_wrong, 1)

    @property
    def recall(self) -> float:
        return self.kept_right / max(self.kept_right + self.dropped_right, 1)

    @property
    def f1(self) -> float:
        mistakes = self.kept_wrong + self.dropped_right
        return 2 * self.kept_right / max(2 * self.kept_right + mistakes, 1)

    @property
    def accuracy(self) -> float:
        return (self.kept_right + self.dropped_wrong) / max(sum(self), 1)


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
        members = (tenth == number for number in np.unique(tenth))
        bins = [
            Bin(float(probability[m].mean()), float(right[m].mean()), int(m.sum())) for m in members
        ]
        return cls(bins, float(np.mean((probability - right) ** 2)))

    @property
    def error(self) -> float:
        """The expected calibration error: the mean gap between predicted and observed."""
        gaps = sum(abs(tenth.predicted - tenth.observed) * tenth.pairs for tenth in self.bins)
        return gaps / sum(tenth.pairs for tenth in self.bins)
