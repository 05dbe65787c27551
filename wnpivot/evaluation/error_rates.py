"""How much of a machine translation has to be edited to reach a reference translation."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
from rapidfuzz.distance import Levenshtein

from wnpivot.errors import InputError
from wnpivot.evaluation.bootstrap import Estimate, as_dicts, differences, estimates

# The edit distance takes time in proportion to the product of the two lengths.
MAX_SEGMENT_WORDS = 200_000
_UNKNOWN_MARK = re.compile(r"\*(?=\w)")
_FORMULAS = {
    "wer": "edits / reference_words",
    "per": "position_independent_edits / reference_words",
}


@dataclass(frozen=True)
class ErrorRates:
    """What `error_rates` counted.

    >>> error_rates("*kötturinn sover", "katten sover").unknown_words
    1
    """

    reference_words: int
    words: int
    unknown_words: int
    """Words that Apertium marked with a star, which is removed before they are compared."""
    edits: int
    """The fewest insertions, deletions and substitutions of words."""
    position_independent_edits: int
    """The same, if words may be put in any order free of charge."""
    intervals: Mapping[str, Estimate] = field(compare=False)
    """`wer` and `per`, with the sentences resampled; empty for a single one."""
    differences: Mapping[str, Estimate] = field(compare=False)
    """By how much each exceeds the baseline's; empty without a baseline."""

    @property
    def wer(self) -> float:
        """The word error rate. It exceeds 1 for a translation that is much too long."""
        return self.edits / self.reference_words

    @property
    def per(self) -> float:
        """The position-independent error rate."""
        return self.position_independent_edits / self.reference_words

    def as_dict(self) -> dict[str, Any]:
        tested = {"intervals": as_dicts(self.intervals), "differences": as_dicts(self.differences)}
        return {"wer": self.wer, "per": self.per} | vars(self) | tested


def error_rates(
    translation: str | Iterable[str],
    reference: str | Iterable[str],
    *,
    baseline: str | Iterable[str] | None = None,
    seed: int = 0,
) -> ErrorRates:
    """Compare sentence with sentence, or two whole texts if each is one string.

    Words are what white space separates; case and punctuation count. With a `baseline`, also test
    whether the two translations differ by more than chance.

    >>> rates = error_rates("hunden stor är nu", "hunden är stor nu")
    >>> rates.wer, rates.per
    (0.5, 0.0)
    """
    wanted = _segments(reference)
    counts, leads = _counts(_segments(translation), wanted, "translation"), {}
    if baseline is not None:
        if len(wanted) < 2:
            raise InputError("A baseline can only be tested on texts with a sentence on each line.")
        rival = _counts(_segments(baseline), wanted, "baseline")
        leads = differences(counts, rival, _FORMULAS, seed)
    intervals = estimates(counts, _FORMULAS, seed) if len(wanted) > 1 else {}
    totals = {name: int(counts[name].sum()) for name in counts.columns}
    return ErrorRates(**totals, intervals=intervals, differences=leads)


def _counts(ours: list[str], theirs: list[str], role: str) -> pd.DataFrame:
    if len(ours) != len(theirs):
        raise InputError(
            f"The {role} has {len(ours):,} lines and the reference {len(theirs):,}. "
            "Align them, or compare them as whole texts with --unaligned."
        )
    if not any(map(str.split, theirs)):
        raise InputError("The reference translation is empty. Is it the right file?")
    return pd.DataFrame(map(_sentence_counts, ours, theirs))


def _sentence_counts(marked: str, correct: str) -> dict[str, int]:
    text, unknown = _UNKNOWN_MARK.subn("", marked)
    words, wanted = text.split(), correct.split()
    longer = max(len(words), len(wanted))
    if longer > MAX_SEGMENT_WORDS:
        raise InputError(
            f"Cannot align more than {MAX_SEGMENT_WORDS:,} words at once. "
            "Give the texts with one sentence on each line."
        )
    return {
        "reference_words": len(wanted),
        "words": len(words),
        "unknown_words": unknown,
        "edits": Levenshtein.distance(words, wanted),
        "position_independent_edits": longer - (Counter(words) & Counter(wanted)).total(),
    }


def _segments(text: str | Iterable[str]) -> list[str]:
    return [text] if isinstance(text, str) else list(text)
