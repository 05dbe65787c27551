"""Profiles: what a word or a sense is about, as weights on a few words of the wordnet's glosses."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from wnpivot.arrays.columns import Floats, Ints
from wnpivot.arrays.runs import pairs_within_runs

# Weights are whole numbers, so their products sum exactly and alike on every machine.
UNIT = 255
_PLACE_BITS = 24


@dataclass(frozen=True, eq=False)
class Profiles:
    """One profile in each row, of length `UNIT` and padded with weights of 0."""

    terms: NDArray[np.int32]
    weights: NDArray[np.uint8]

    def similarities(self, rows: Ints) -> Floats:
        """The cosine of every two of these profiles; 0 on the diagonal.

        This is a sparse matrix times its transpose, in half the time that SciPy takes to set up.
        """
        count, width = len(rows), self.terms.shape[1]
        weights = self.weights.take(rows, 0).ravel()
        places = weights.nonzero()[0]
        terms = self.terms.take(rows, 0).take(places).astype(np.int64)
        ordered = terms << _PLACE_BITS | places
        ordered.sort()
        places = ordered & (1 << _PLACE_BITS) - 1
        row, weight = places // width, weights.take(places) / 1
        one, other = pairs_within_runs(ordered >> _PLACE_BITS)
        cells, products = (row * count).take(one) + row.take(other), weight[one] * weight[other]
        upper = np.bincount(cells, products, count * count).reshape(count, count)
        return (upper + upper.T) / UNIT**2
