"""How much of a machine translation has to be edited to reach a reference translation."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from rapidfuzz.distance import Levenshtein

from wnpivot.errors import InputError

# The edit distance takes time in proportion to the product of the two lengths.
MAX_SEGMENT_WORDS = 200_000
_UNKNOWN_MARK = re.compile(r"\*(?=\w)")


@dataclass(frozen=True)
class ErrorRates:
    reference_words: int
    words: int
    unknown_words: int
    """Words that Apertium marked with a star, which is removed before they are compared."""
    edits: int
    """The fewest insertions, deletions and substitutions of words."""
    position_independent_edits: int
    """The same, if words may be put in any order free of charge."""

    @property
    def wer(self) -> float:
        """The word error rate. It exceeds 1 for a translation that is much too long."""
        return self.edits / self.reference_words

    @property
    def per(self) -> float:
        """The position-independent error rate."""
        return self.position_independent_edits / self.reference_words

    def as_dict(self) -> dict[str, float]:
        return {"wer": self.wer, "per": self.per} | vars(self)


def error_rates(translation: str | Iterable[str], reference: str | Iterable[str]) -> ErrorRates:
    """Compare sentence with sentence, or two whole texts if each is one string.

    Words are what white space separates; case and punctuation count.
    """
    ours, theirs = _segments(translation), _segments(reference)
    if len(ours) != len(theirs):
        raise InputError(
            f"The translation has {len(ours):,} lines and the reference {len(theirs):,}. "
            "Align them, or compare them as whole texts with --unaligned."
        )
    totals: Counter[str] = Counter()
    for marked, correct in zip(ours, theirs, strict=True):
        text, unknown = _UNKNOWN_MARK.subn("", marked)
        words, wanted = text.split(), correct.split()
        longer = max(len(words), len(wanted))
        if longer > MAX_SEGMENT_WORDS:
            raise InputError(
                f"Cannot align more than {MAX_SEGMENT_WORDS:,} words at once. "
                "Give the texts with one sentence on each line."
            )
        totals.update(
            reference_words=len(wanted),
            words=len(words),
            unknown_words=unknown,
            edits=Levenshtein.distance(words, wanted),
            position_independent_edits=longer - (Counter(words) & Counter(wanted)).total(),
        )
    if not totals["reference_words"]:
        raise InputError("The reference translation is empty. Is it the right file?")
    return ErrorRates(**totals)


def _segments(text: str | Iterable[str]) -> list[str]:
    return [text] if isinstance(text, str) else list(text)
