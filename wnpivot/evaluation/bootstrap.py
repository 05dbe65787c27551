"""How far a figure would move on another sample, and whether two systems really differ.

Every measure is a formula over the totals of counts, such as `correct / judged`. The counts have a
row for each unit that is drawn as a whole: a headword, a synset or a sentence.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from wnpivot.arrays.columns import Floats, Ints
from wnpivot.errors import InputError

RESAMPLES = 2000


@dataclass(frozen=True)
class Estimate:
    """A measured share, or a difference between two, with its 95% bootstrap interval.

    >>> print(Estimate(0.59, 0.575, 0.604))
    59.0% (57.5–60.4)
    """

    value: float
    low: float
    high: float
    p_value: float | None = None
    """For a difference: how often chance alone would give one as large, either way."""

    def __str__(self) -> str:
        value, low, high = (100 * share for share in (self.value, self.low, self.high))
        if self.p_value is None:
            return f"{value:.1f}% ({low:.1f}–{high:.1f})"
        return f"{value:+.1f} ({low:+.1f} to {high:+.1f})"

    def as_dict(self) -> dict[str, float]:
        return {name: number for name, number in vars(self).items() if number is not None}


def estimates(counts: pd.DataFrame, formulas: Mapping[str, str], seed: int) -> dict[str, Estimate]:
    """Percentile intervals. A measure whose denominator is zero is left out."""
    rows, times = _distinct(counts)
    totals = _resampled(times, seed) @ rows
    return _summary(_measured(totals, counts.columns, formulas))


def differences(
    counts: pd.DataFrame, baseline: pd.DataFrame, formulas: Mapping[str, str], seed: int
) -> dict[str, Estimate]:
    """A system's lead over a baseline, whose counts are for the same units.

    Both are scored on the same resamples. The p-value comes from exchanging their results on a
    random half of the units (approximate randomisation), which holds for few units too.
    """
    rows, times = _distinct(pd.concat([counts, baseline], axis=1, ignore_index=True))
    ours, theirs = np.hsplit(rows, 2)

    def lead(kept: Ints, exchanged: Ints) -> pd.DataFrame:
        one = _measured(kept @ ours + exchanged @ theirs, counts.columns, formulas)
        return one - _measured(kept @ theirs + exchanged @ ours, counts.columns, formulas)

    drawn = _resampled(times, seed)
    exchanged = np.random.default_rng(seed).binomial(times, 0.5, drawn.shape)
    exchanged[0] = 0
    by_chance = lead(times - exchanged, exchanged).abs().round(12)
    p_values = (by_chance >= by_chance.iloc[0]).sum() / by_chance.count()
    leads = _summary(lead(drawn, np.zeros_like(drawn)))
    return {name: replace(found, p_value=float(p_values[name])) for name, found in leads.items()}


def as_dicts(named: Mapping[str, Estimate]) -> dict[str, Any]:
    return {name: estimate.as_dict() for name, estimate in named.items()}


def _distinct(counts: pd.DataFrame) -> tuple[Floats, Ints]:
    """The distinct rows, sorted so that the units' order has no effect, and how often each is."""
    times = counts.astype(int).value_counts().sort_index()
    return times.index.to_frame().to_numpy(float), np.asarray(times, np.int64)


def _resampled(times: Ints, seed: int) -> Ints:
    """How often each distinct row is drawn: first as measured, and then in each resample.

    This is what scipy.stats.bootstrap does, without its step for every unit in every resample.
    """
    if seed < 0:
        raise InputError(f"The seed must be 0 or more, not {seed}.")
    drawn = np.random.default_rng(seed).multinomial(times.sum(), times / times.sum(), RESAMPLES)
    return np.vstack([times, drawn])


def _measured(totals: Any, names: "pd.Index[str]", formulas: Mapping[str, str]) -> pd.DataFrame:
    frame = pd.DataFrame(totals, columns=names)
    measures = pd.DataFrame({name: frame.eval(formula) for name, formula in formulas.items()})
    return measures.replace(np.inf, np.nan)


def _summary(measures: pd.DataFrame) -> dict[str, Estimate]:
    figures = pd.concat([measures[:1], measures[1:].quantile([0.025, 0.975])]).dropna(axis=1)
    return {name: Estimate(*figures[name].tolist()) for name in figures.columns}
