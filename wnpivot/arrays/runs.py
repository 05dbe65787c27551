"""Pairs within groups, without a Python loop."""

import numpy as np

from wnpivot.arrays.columns import Ints, run_starts


def pairs_within_runs(groups: Ints) -> tuple[Ints, Ints]:
    """Every two positions that hold the same value, the earlier first. `groups` is sorted."""
    starts = run_starts(groups)
    positions = np.arange(len(groups))
    before = positions - np.maximum.accumulate(positions * starts)
    later = positions.repeat(before)
    return np.arange(len(later)) + (positions - before.cumsum()).repeat(before), later
