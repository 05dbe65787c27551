"""What every fitted model has in common."""

from collections.abc import Mapping
from typing import Any, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from wnpivot.arrays.columns import Floats
from wnpivot.errors import UnavailableError

Features = Mapping[str, NDArray[Any]]
"""Named columns of equal length. To a forest, NaN is a missing value."""

_ROWS_CHECKED = 5000
_TOLERANCE = 0.005  # Stored parameters are rounded.


class Predictor(Protocol):
    def probabilities(self, features: Features) -> Floats: ...


M = TypeVar("M", bound=Predictor)


def checked(model: M, estimator: Any, features: Features) -> M:
    """The exported model, if it predicts what the scikit-learn estimator that it copies does."""
    step = len(next(iter(features.values()))) // _ROWS_CHECKED + 1
    sample = {name: column[::step] for name, column in features.items()}
    expected = estimator.predict_proba(np.column_stack(list(sample.values())))[:, 1]
    if not np.allclose(model.probabilities(sample), expected, rtol=0, atol=_TOLERANCE):
        raise UnavailableError(
            "The model as wnpivot would store it does not predict what scikit-learn's does. "
            "Upgrade wnpivot, or install an earlier scikit-learn."
        )
    return model
