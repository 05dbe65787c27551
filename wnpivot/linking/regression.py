"""The fitted models that turn features into a confidence. `training/linking.py` makes them.

They are logistic regressions: on the tuning data, boosted trees and small networks were at most
one point of average precision better, and they cannot be read.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy.special import expit

from wnpivot.arrays.columns import Floats
from wnpivot.files.documents import read_document, stamp
from wnpivot.resources import bundled

_KIND, _VERSION = "linking-model", 1

Features = dict[str, Floats]


@dataclass(frozen=True)
class Regression:
    weights: dict[str, float]
    bias: float

    def probabilities(self, features: Features) -> Floats:
        log_odds = sum(weight * features[name] for name, weight in self.weights.items())
        return np.asarray(expit(log_odds + self.bias))


def to_document(passes: Mapping[str, Regression], training: str) -> dict[str, Any]:
    parameters = {name: vars(regression) for name, regression in passes.items()}
    return stamp(_KIND, _VERSION) | {"training": training, "passes": parameters}


@cache
def bundled_regression(model: str, name: str = "first") -> Regression:
    document = read_document(bundled.MODELS / f"{model}.json", _KIND, _VERSION)
    return Regression(**document["passes"][name])
