"""How common words are, from wordfreq."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

# wordfreq's short lists end at Zipf 3, once in a million words. They load ten times faster than
# the long ones and exist for more languages.
RARE = 2.5
_WORDFREQ_CODES = {"hr": "sh", "bs": "sh", "sr": "sh", "nn": "nb", "tl": "fil"}


def zipf_frequencies(words: Sequence[str], language: str) -> NDArray[np.float64] | None:
    """Each word's log10 occurrences per billion words, or None if the language has no list.

    Unlisted words get `RARE`. A phrase counts as ten times rarer than its rarest word for each
    further word, since *make up* is far less common than either *make* or *up*.
    """
    listed = _zipf_list(_WORDFREQ_CODES.get(language, language))
    if listed is None:
        return None

    def of_phrase(phrase: str) -> float:
        parts = phrase.split()
        return max(RARE, min([listed.get(part, RARE) for part in parts]) - len(parts) + 1)

    folded = map(str.casefold, words)
    return np.array([of_phrase(w) if " " in w else listed.get(w, RARE) for w in folded], float)


@cache
def _zipf_list(language: str) -> dict[str, float] | None:
    import wordfreq

    if language not in wordfreq.available_languages("small"):
        return None
    bands = wordfreq.get_frequency_list(language, "small")
    return {word: 9 - centibels / 100 for centibels, band in enumerate(bands) for word in band}
