"""The one normal form of a word."""

import re
import unicodedata

# Direction marks, soft hyphens and stray byte-order marks are invisible and never tell two words
# apart. Joiners (U+200C, U+200D) do, in Persian and the Indic scripts, so they stay.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u00ad\u200b\u200e\u200f\u202a-\u202e"
    "\ud800-\udfff\ufeff\ufffe\uffff]"
)


def tidy(word: str) -> str:
    """Compose accents (NFC), drop invisible characters, and leave single spaces between words.

    Case and diacritics stay: *rad*, *råd* and *räd* are three words.
    """
    if not word.isprintable():
        word = _INVISIBLE.sub("", word)
    return unicodedata.normalize("NFC", " ".join(word.split()))


def counted(number: int, noun: str) -> str:
    """`counted(1200, "row")` is "1,200 rows"."""
    if number == 1:
        return f"1 {noun}"
    plural = noun[:-1] + "ies" if re.search("[^aeiou]y$", noun) else noun + "s"
    return f"{number:,} {plural}"


def sized(size: int) -> str:
    """`sized(1_240_000)` is "1.2 MB"."""
    if size >= 1e9:
        return f"{size / 1e9:.1f} GB"
    return f"{size / 1e6:.1f} MB" if size >= 1e6 else f"{max(size / 1e3, 1):.0f} kB"
