"""Bring words of any script to the lower-case form in which their spellings are compared."""

from collections.abc import Sequence
from typing import Literal, get_args

import numpy as np

from wnpivot.arrays.columns import code_points
from wnpivot.errors import InputError

Transliteration = Literal["unidecode", "iso9", "none"]

_FEW_LETTERS = 50  # Up to here, a search for each letter is quicker than one `str.translate`.

# ISO 9:1995 gives each Cyrillic letter one Latin letter: the Slavic ones, then common others.
_ISO_9 = dict(
    pair.split(":")
    for pair in """
    а:a б:b в:v г:g д:d е:e ё:ë ж:ž з:z и:i й:j к:k л:l м:m н:n о:o п:p р:r с:s т:t у:u ф:f х:h
    ц:c ч:č ш:š щ:ŝ ъ:ʺ ы:y ь:ʹ э:è ю:û я:â ґ:g̀ ѓ:ǵ ђ:đ є:ê ѕ:ẑ і:ì ї:ï ј:ǰ љ:l̂ њ:n̂ ћ:ć ќ:ḱ ў:ŭ
    џ:d̂ ѣ:ě ѫ:ǎ ѳ:f̀ ѵ:ỳ ә:a̋ ғ:ġ қ:ķ ң:ņ ө:ô ү:ù ұ:u̇ һ:ḥ ҳ:ḩ ҷ:ç ӣ:ī ӯ:ū
    """.split()  # noqa: SIM905
)


def comparable_forms(words: Sequence[str], scheme: Transliteration) -> list[str]:
    """The words in lower case, transliterated."""
    if scheme not in get_args(Transliteration):
        raise InputError(f"Unknown transliteration {scheme!r}. Choose unidecode, iso9 or none.")
    text = "\n".join(words).lower()
    if scheme == "iso9":
        text = text.translate(str.maketrans(_ISO_9))
    elif scheme == "unidecode" and not text.isascii():
        return list(map(str.strip, _unidecoded(text).split("\n")))
    return text.split("\n") if words else []


def _unidecoded(text: str) -> str:
    from unidecode import unidecode

    # Unidecode goes letter by letter, and most become one letter: that is a look-up in an array.
    codes = code_points(text)
    present = np.flatnonzero(np.bincount(codes)).tolist()
    spelt = {code: unidecode(chr(code), "preserve").lower() for code in present if code > 127}
    table = np.arange(present[-1] + 1, dtype=np.uint32)
    for code in [code for code, letters in spelt.items() if len(letters) == 1]:
        table[code] = ord(spelt.pop(code))
    text = table[codes].tobytes().decode("utf-32-le")
    if len(spelt) > _FEW_LETTERS:
        return text.translate(spelt)
    for code, letters in spelt.items():
        text = text.replace(chr(code), letters)
    return text
