"""Logistic regression, and a network with one hidden layer, as plain data."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from wnpivot.arrays.columns import Flags, Floats
from wnpivot.learning.model import Features, checked

_DIGITS = 5


@dataclass(frozen=True)
class Regression:
    weights: dict[str, float]
    bias: float

    def probabilities(self, features: Features) -> Floats:
        log_odds = sum(weight * features[name] for name, weight in self.weights.items())
        return _logistic(log_odds + self.bias)

    @classmethod
    def fit(cls, features: Features, labels: Flags) -> Self:
        from sklearn.linear_model import LogisticRegression

        # Many features overlap, and a firm penalty keeps their weights from cancelling out wildly.
        pipeline = _fitted(LogisticRegression(C=0.01, max_iter=500), features, labels)
        weights, bias = _unscaled(pipeline, pipeline[1].coef_.T, pipeline[1].intercept_)
        by_feature = dict(zip(features, _plain(weights[:, 0]), strict=True))
        return checked(cls(by_feature, _plain(bias[0])), pipeline, features)


@dataclass(frozen=True)
class NeuralNetwork:
    weights: dict[str, list[float]]
    """Each feature's weight in each hidden unit."""
    biases: list[float]
    output_weights: list[float]
    output_bias: float

    def probabilities(self, features: Features) -> Floats:
        table = np.column_stack([features[name] for name in self.weights])
        hidden = (table @ np.array(list(self.weights.values())) + self.biases).clip(0)
        return _logistic(hidden @ self.output_weights + self.output_bias)

    @classmethod
    def fit(cls, features: Features, labels: Flags, *, units: int) -> Self:
        from sklearn.neural_network import MLPClassifier

        network = MLPClassifier(
            (units,), alpha=0.05, batch_size=1024, learning_rate_init=0.002, random_state=0
        )
        pipeline = _fitted(network, features, labels)
        weights, biases = _unscaled(pipeline, network.coefs_[0], network.intercepts_[0])
        by_feature = dict(zip(features, _plain(weights), strict=True))
        rest = map(_plain, (biases, network.coefs_[1][:, 0], network.intercepts_[1][0]))
        return checked(cls(by_feature, *rest), pipeline, features)


def _fitted(estimator: Any, features: Features, labels: Flags) -> Any:
    from sklearn.pipeline import make_pipeline
    from sklearn.preprocessing import StandardScaler

    table = np.column_stack([features[name] for name in features])
    return make_pipeline(StandardScaler(), estimator).fit(table, labels)


def _unscaled(pipeline: Any, weights: Floats, biases: Floats) -> tuple[Floats, Floats]:
    """Fold the scaling into the first layer, so that the model takes features as they are."""
    weights = weights / pipeline[0].scale_[:, None]
    return weights, biases - pipeline[0].mean_ @ weights


def _plain(values: Any) -> Any:
    return (values.round(_DIGITS) + 0.0).tolist()


def _logistic(log_odds: Any) -> Floats:
    from scipy.special import expit

    return np.asarray(expit(log_odds))
