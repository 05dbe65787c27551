"""Gradient-boosted trees as plain data: fitted by scikit-learn, stored and applied without it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from wnpivot.arrays.columns import Flags, Floats
from wnpivot.errors import InputError
from wnpivot.learning.model import Features as Features
from wnpivot.learning.model import checked

Node = float | list[Any]
"""A leaf's log-odds, or `[feature, threshold, missing goes left, left node, right node]`."""

# Rows are scored in blocks that fit the processor's cache.
_BLOCK_ROWS = 2**16
_MAX_LEAVES = 255


@dataclass(frozen=True, eq=False)
class Forest:
    bias: float
    trees: list[Node]

    def probabilities(self, features: Features) -> Floats:
        if unknown := {node[0] for tree in self.trees for node in _splits(tree)} - set(features):
            raise InputError(
                f"The model needs the unknown feature {min(unknown)}. Upgrade wnpivot."
            )
        features = {name: np.asarray(column, np.float32) for name, column in features.items()}
        rows = len(next(iter(features.values())))
        log_odds = np.full(rows, self.bias)
        gappy = {name for name, column in features.items() if np.isnan(column.sum())}
        for start in range(0, rows, _BLOCK_ROWS):
            block = slice(start, start + _BLOCK_ROWS)
            columns = {name: column[block] for name, column in features.items()}
            for tree in self.trees:
                leaves: list[float] = []
                reached = _leaves_reached(tree, columns, gappy, leaves)
                log_odds[block] += np.take(leaves, reached)
        return np.asarray(1 / (1 + np.exp(-log_odds)))

    @classmethod
    def fit(
        cls,
        features: Features,
        labels: Flags,
        *,
        trees: int,
        leaves: int,
        rate: float,
        weights: Floats | None = None,
        monotonic: Mapping[str, int] | None = None,
    ) -> Self:
        """`weights` has a number for each row. `monotonic` has 1 for a feature whose rise may
        only raise the probability, and -1 for one whose rise may only lower it.
        """
        from sklearn.ensemble import HistGradientBoostingClassifier

        monotonic = monotonic or {}
        if unknown := monotonic.keys() - set(features):
            raise ValueError(f"There is no feature {min(unknown)} to constrain.")
        columns = {name: np.asarray(column, np.float32) for name, column in features.items()}
        names = [name for name, column in columns.items() if not np.isnan(column).all()]
        table = np.column_stack([columns[name] for name in names])
        booster = HistGradientBoostingClassifier(
            max_iter=trees,
            max_leaf_nodes=leaves,
            learning_rate=rate,
            min_samples_leaf=min(50, max(2, len(labels) // 100)),
            max_features=0.3,
            max_bins=63,
            l2_regularization=5,
            monotonic_cst=[monotonic.get(name, 0) for name in names] if monotonic else None,
            early_stopping=False,
            random_state=0,
        ).fit(table, labels, weights)
        # scikit-learn has no public view of these trees. This is the only place that reads them.
        fitted = [_node(predictor.nodes, 0, names) for [predictor] in booster._predictors]
        forest = cls(round(float(booster._baseline_prediction.item()), 5), fitted)
        return checked(forest, booster, {name: columns[name] for name in names})

    def to_json(self) -> dict[str, Any]:
        return {"bias": self.bias, "trees": self.trees}

    @classmethod
    def from_json(cls, parameters: dict[str, Any]) -> Self:
        forest = cls(float(parameters["bias"]), list(parameters["trees"]))
        if any(len(_splits(tree)) >= _MAX_LEAVES for tree in forest.trees):
            raise ValueError(f"a tree has more than {_MAX_LEAVES} leaves")
        if not np.isfinite(forest.bias):
            raise ValueError("the bias is not a number")
        return forest


def _leaves_reached(node: Node, columns: Features, gappy: set[str], leaves: list[float]) -> Any:
    """For each row, its leaf's position in `leaves`, to which this subtree's leaves are added.

    Every split is tested on every row. That is more work than walking down the tree, but it is
    byte arithmetic on whole columns, which is about ten times faster.
    """
    if not isinstance(node, list):
        leaves.append(node)
        return np.uint8(len(leaves) - 1)
    name, threshold, missing_goes_left, left, right = node
    column = columns[name]
    goes_right = column > threshold
    if name in gappy and not missing_goes_left:
        goes_right |= np.isnan(column)
    on_left = _leaves_reached(left, columns, gappy, leaves)
    on_right = _leaves_reached(right, columns, gappy, leaves)
    # Several times faster than `np.where`, or than `np.maximum` with a scalar.
    return on_left + goes_right.view(np.uint8) * (on_right - on_left)


def _node(nodes: Any, position: int, names: list[str]) -> Node:
    node = nodes[position]
    if node["is_leaf"]:
        return round(float(node["value"]), 4)
    # Features are float32, so the largest float32 not above the threshold splits them alike.
    exact = min(float(node["num_threshold"]), 1e30)
    threshold = np.float32(exact)
    if float(threshold) > exact:
        threshold = np.nextafter(threshold, np.float32(-np.inf))
    return [
        names[node["feature_idx"]],
        float(str(threshold)),
        bool(node["missing_go_to_left"]),
        _node(nodes, node["left"], names),
        _node(nodes, node["right"], names),
    ]


def _splits(node: Node) -> list[list[Any]]:
    """The splits of a tree. Raises ValueError or TypeError if it is malformed."""
    value = node[1] if isinstance(node, list) and len(node) == 5 else node
    if not isinstance(value, int | float) or not abs(value) <= 1e31:
        raise ValueError("a tree is malformed")
    if isinstance(node, list) and not isinstance(node[0], str):
        raise TypeError("a split names no feature")
    return [node, *_splits(node[3]), *_splits(node[4])] if isinstance(node, list) else []
