"""The fitted model that makes a confidence of a pair's features."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy.special import expit

from wnpivot.arrays.columns import Floats
from wnpivot.files.documents import read_document, stamp
from wnpivot.resources import bundled

MODEL = "induction"
MODEL_FILE = bundled.MODELS / f"{MODEL}.json"
_KIND, _VERSION = "induction-model", 1


@dataclass(frozen=True)
class Network:
    """One hidden layer. On held-out languages it beat logistic regression by a point."""

    weights: dict[str, list[float]]
    """Each feature's weight in each hidden unit."""
    biases: list[float]
    output_weights: list[float]
    output_bias: float

    def probabilities(self, features: Mapping[str, Floats]) -> Floats:
        table = np.column_stack([features[name] for name in self.weights])
        hidden = (table @ np.array(list(self.weights.values())) + self.biases).clip(0)
        return np.asarray(expit(hidden @ self.output_weights + self.output_bias))

    def to_document(self, training: str) -> dict[str, Any]:
        return stamp(_KIND, _VERSION) | {"training": training, "network": asdict(self)}


@cache
def bundled_network() -> Network:
    return Network(**read_document(MODEL_FILE, _KIND, _VERSION)["network"])
