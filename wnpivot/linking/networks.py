"""The fitted models that turn features into a confidence. `tools/train_linking.py` makes them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy.special import expit

from wnpivot import bundled
from wnpivot.columns import Floats
from wnpivot.files.documents import read_document, stamp

_KIND, _VERSION = "linking-model", 1

Features = Mapping[str, Floats]


@dataclass(frozen=True)
class Network:
    """Weighted sums of the features, rectified and summed again if there is a hidden layer.

    Without one there is a single sum, and this is logistic regression.
    """

    weights: dict[str, list[float]]
    """Each feature's weight in each sum."""
    biases: list[float]
    output_weights: list[float]
    """Empty if there is no hidden layer."""
    output_bias: float

    def probabilities(self, features: Features) -> Floats:
        columns = np.column_stack([features[name] for name in self.weights])
        sums = columns @ np.array(list(self.weights.values())) + self.biases
        if not self.output_weights:
            return np.asarray(expit(sums[:, 0]))
        return np.asarray(expit(np.maximum(sums, 0) @ self.output_weights + self.output_bias))


def to_document(networks: Mapping[str, Network], training: str) -> dict[str, Any]:
    parameters = {name: vars(network) for name, network in networks.items()}
    return stamp(_KIND, _VERSION) | {"training": training, "networks": parameters}


@cache
def bundled_network(model: str, name: str) -> Network:
    document = read_document(bundled.MODELS / f"{model}.json", _KIND, _VERSION)
    return Network(**document["networks"][name])
