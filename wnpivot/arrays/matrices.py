"""Relations between numbered things as sparse matrices, whose products count paths."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from wnpivot.arrays.columns import Floats, Ints, group_max, join
from wnpivot.errors import InputError

Matrix: TypeAlias = sparse.csr_array

# Eleven Apertium dictionaries crossed at once need about a tenth of this.
MAX_COMBINATIONS = 50_000_000


def relation(rows: Ints, columns: Ints, shape: tuple[int, int]) -> Matrix:
    """A matrix with 1 for each pair, however often the pair is given."""
    return ones(sparse.csr_array((np.ones(len(rows)), (rows, columns)), shape=shape))


def ones(matrix: Matrix) -> Matrix:
    return (matrix != 0).astype(np.float64)


def product(left: Matrix, right: Matrix) -> Matrix:
    """`left @ right`, refused beforehand if it could exhaust the memory."""
    left, right = left.tocsr(), right.tocsr()
    _refuse_too_many(int(np.diff(right.indptr)[left.indices].sum()))
    return left @ right


def matches(left: Ints, right: Ints) -> tuple[Ints, Ints]:
    """The positions of every two rows with equal keys, under the same limit as `product`."""
    _refuse_too_many(int(np.bincount(right, minlength=left.max(initial=0) + 1)[left].sum()))
    order = np.argsort(right, kind="stable")
    left_rows, right_rows = join(left, right[order])
    return left_rows, order[right_rows]


def cells(matrix: Matrix) -> tuple[Ints, Ints]:
    """The row and column of each cell that is not zero, sorted."""
    rows, columns = matrix.tocsr().sorted_indices().nonzero()
    return rows.astype(np.int64), columns.astype(np.int64)


def values_at(matrix: Matrix, rows: Ints, columns: Ints) -> Floats:
    if len(rows) == 0:
        return np.zeros(0)
    return np.asarray(matrix.tocsr().sorted_indices()[rows, columns], np.float64)


def degrees(matrix: Matrix) -> Floats:
    """The sum of each row."""
    return np.asarray(matrix.sum(axis=1), np.float64)


def row_shares(matrix: Matrix) -> Matrix:
    """Each row divided by its sum: the chances of a random step."""
    totals = degrees(matrix)
    return sparse.diags_array(1 / np.where(totals > 0, totals, 1)).tocsr() @ matrix


def shares(groups: Ints, weights: NDArray[Any]) -> Floats:
    """Each positive weight as a share of its group's total."""
    return np.asarray(weights / np.bincount(groups, weights)[groups], np.float64)


def best_rival(groups: Ints, values: Floats) -> Floats:
    """For each row, the largest of the other rows' non-negative values in its group, or 0."""
    best = group_max(groups, values)[groups]
    leads = values == best
    runner_up = group_max(groups, np.where(leads, 0.0, values))[groups]
    leads_alone = leads & (np.bincount(groups, leads)[groups] == 1)
    return np.where(leads_alone, runner_up, best)


def _refuse_too_many(combinations: int) -> None:
    if combinations > MAX_COMBINATIONS:
        raise InputError(
            f"These words give {combinations:,} combinations, and the limit is "
            f"{MAX_COMBINATIONS:,}. Look for a word that has thousands of translations or "
            "synonyms, as when a column holds labels instead of words."
        )
