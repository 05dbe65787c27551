"""How common words are, from wordfreq."""

import gzip
from collections.abc import Sequence
from functools import lru_cache
from importlib.util import find_spec
from itertools import repeat
from pathlib import Path

import msgpack
import numpy as np
from numpy.typing import NDArray

# wordfreq's short lists end at Zipf 3, once in a million words, and its long ones at Zipf 1. The
# short ones load ten times faster and exist for more languages.
RARE = 2.5
_VERY_RARE = 0.5
_WORDFREQ_CODES = {"hr": "sh", "bs": "sh", "sr": "sh", "nn": "nb", "tl": "fil"}


def zipf_frequencies(
    words: Sequence[str], language: str, *, long_list: bool = False
) -> NDArray[np.float64] | None:
    """Each word's log10 occurrences per billion words, or None if the language has no list.

    Unlisted words count as just below the list's end. A phrase counts as ten times rarer than its
    rarest word for each further word, since *make up* is far less common than *make* or *up*.
    """
    names, floor = (("large", "small"), _VERY_RARE) if long_list else (("small",), RARE)
    listed = _zipf_list(_WORDFREQ_CODES.get(language, language), names)
    if listed is None:
        return None
    if not words:
        return np.zeros(0)
    parts = " ".join(words).casefold().split(" ")
    zipf = np.fromiter(map(listed.get, parts, repeat(floor)), float, len(parts))
    spaces = np.fromiter(map(str.count, words, repeat(" ")), int, len(words))
    rarest = np.minimum.reduceat(zipf, np.cumsum(spaces + 1) - spaces - 1)
    return np.asarray(np.maximum(rarest - spaces, floor))


@lru_cache(maxsize=4)
def _zipf_list(language: str, names: tuple[str, ...]) -> dict[str, float] | None:
    """Read from wordfreq's files, since importing it takes ten times as long as reading one."""
    package = find_spec("wordfreq")
    assert package is not None
    paths = [
        Path(str(package.origin)).with_name("data") / f"{n}_{language}.msgpack.gz" for n in names
    ]
    path = next(filter(Path.is_file, paths), None)
    if path is None:
        return None
    _header, *bands = msgpack.unpackb(gzip.decompress(path.read_bytes()))
    listed: dict[str, float] = {}
    for centibels, band in enumerate(bands):
        listed.update(zip(band, repeat(9 - centibels / 100), strict=False))
    return listed
