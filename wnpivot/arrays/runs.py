"""Pairs within groups, without a Python loop."""

import numpy as np

from wnpivot.arrays.columns import Ints


def pairs_within_runs(groups: Ints) -> tuple[Ints, Ints]:
    """Every two positions that hold the same value, the earlier first. `groups` is sorted."""
    positions = (groups[1:] == groups[:-1]).nonzero()[0] + 1
    before = positions - groups.searchsorted(groups.take(positions))
    later = positions.repeat(before)
    return np.arange(len(later)) + (positions - before.cumsum()).repeat(before), later
