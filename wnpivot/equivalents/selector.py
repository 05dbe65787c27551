"""The paper's two-step greedy selector, run on all synsets at once."""

import numpy as np

from wnpivot.arrays.columns import Flags, Floats, Ints, combine, run_starts, stable_order
from wnpivot.equivalents.candidates import Candidates


def best_first(candidates: Candidates, score: Floats) -> Ints:
    """The rows of each synset by falling score.

    Ties keep the candidates' alphabetical order. They never follow the order of a file's rows,
    which in FinnWordNet gives the gold relation away.
    """
    place = np.searchsorted(np.unique(-score), -score)
    return stable_order(combine(candidates.synset, place))


def select_in_order(candidates: Candidates, order: Ints) -> Flags:
    """Which pairs the selector keeps, going down each synset's rows in the given order.

    Step 1 takes a pair if neither of its words has a translation yet. Step 2 gives every word
    that is still without one its topmost pair.
    """
    source, target = candidates.source.sense, candidates.target.sense
    selected = np.zeros(len(candidates), bool)
    source_taken = np.zeros(source.max() + 1, bool)
    target_taken = np.zeros(target.max() + 1, bool)

    free = order
    while len(free):  # Each round settles one more pair of every synset.
        top = free[run_starts(candidates.synset[free])]
        selected[top] = source_taken[source[top]] = target_taken[target[top]] = True
        free = free[~(source_taken[source[free]] | target_taken[target[free]])]

    for sense, taken in ((source, source_taken), (target, target_taken)):
        left_over = order[~taken[sense[order]]]
        _, topmost = np.unique(sense[left_over], return_index=True)
        selected[left_over[topmost]] = True
    return selected


def select(candidates: Candidates, score: Floats) -> Flags:
    return select_in_order(candidates, best_first(candidates, score))
