"""The paper's model: the probability of being a translation, by count rank and distance rank."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from wnpivot.arrays.columns import Flags, Floats, Ints
from wnpivot.equivalents.candidates import Candidates
from wnpivot.equivalents.selector import select
from wnpivot.learning.forest import Features

SHAPE = (7, 16)  # That of the paper's Table 3.
# How many pairs' worth of weight the smooth trend has in each cell.
_PRIOR_PAIRS = 20
_EMPTY_CELL_WEIGHT = 0.01
# Neighbours that smoothing makes equal still prefer the better rank.
_SLOPE = 1e-5


@dataclass(frozen=True, eq=False)
class ProbabilityTable:
    cells: Floats
    """Rows are count ranks and columns distance ranks. Higher ranks use the last row or column."""

    @staticmethod
    def features(_candidates: Candidates) -> Features:
        """None: the two ranks are part of the candidates."""
        return {}

    def probabilities(self, candidates: Candidates, _features: Features) -> Floats:
        return self.cells[_cell_of(candidates, self.cells.shape)]

    @staticmethod
    def select(candidates: Candidates, probability: Floats) -> Flags:
        return select(candidates, probability)

    @classmethod
    def fit(cls, candidates: Candidates, rows: Ints, is_translation: Flags) -> Self:
        """Estimate the table from the given rows.

        The paper's raw shares let one lucky pair give a cell 1.00. Here each cell is drawn towards
        a logistic trend, the more the thinner it is, and a worse rank never scores higher.
        """
        row, column = _cell_of(candidates, SHAPE)
        cell = row[rows], column[rows]
        pairs, translations = np.zeros(SHAPE), np.zeros(SHAPE)
        np.add.at(pairs, cell, 1)
        np.add.at(translations, cell, is_translation[rows])
        trend = _trend(pairs, translations)
        shares = (translations + _PRIOR_PAIRS * trend) / (pairs + _PRIOR_PAIRS)
        cells = _falling(shares, pairs + _EMPTY_CELL_WEIGHT)
        cells *= 1 - _SLOPE * np.indices(SHAPE).sum(axis=0)
        return cls(cells.round(7))

    def to_json(self) -> dict[str, Any]:
        return {"cells": self.cells.tolist()}

    @classmethod
    def from_json(cls, parameters: dict[str, Any]) -> Self:
        cells = np.array(parameters["cells"], float)
        if cells.ndim != 2 or not cells.size or not ((cells >= 0) & (cells <= 1)).all():
            raise ValueError("the cells must be rows of probabilities")
        return cls(cells)


def _cell_of(candidates: Candidates, shape: tuple[int, ...]) -> tuple[Ints, Ints]:
    return (
        np.minimum(candidates.count_rank, shape[0]) - 1,
        np.minimum(candidates.distance_rank, shape[1]) - 1,
    )


def _trend(pairs: Floats, translations: Floats) -> Floats:
    from sklearn.linear_model import LogisticRegression

    log_ranks = np.log(np.indices(SHAPE).reshape(2, -1).T + 1)
    outcomes = np.repeat([True, False], len(log_ranks))
    weights = np.concatenate([translations.ravel(), (pairs - translations).ravel()]) + 1e-3
    trend = LogisticRegression(tol=1e-8).fit(np.tile(log_ranks, (2, 1)), outcomes, weights)
    return np.asarray(trend.predict_proba(log_ranks)[:, 1].reshape(SHAPE))


def _falling(values: Floats, weights: Floats, rounds: int = 100) -> Floats:
    """The nearest table that never rises along a row or a column (Dykstra's projections)."""
    from scipy.optimize import isotonic_regression

    def by_rows(table: Floats, weight: Floats) -> Floats:
        rows = zip(table, weight, strict=True)
        return np.array([isotonic_regression(r, weights=w, increasing=False).x for r, w in rows])

    column_change = np.zeros_like(values)
    for _ in range(rounds):
        row_change = by_rows(values + column_change, weights) - values - column_change
        fitted = by_rows((values + row_change).T, weights.T).T
        column_change = fitted - values - row_change
    return np.minimum.accumulate(fitted, axis=1)
