"""Bring words of any script to the lower-case form in which their spellings are compared."""

from collections.abc import Sequence
from typing import Literal, get_args

from wnpivot.errors import InputError

Transliteration = Literal["unidecode", "iso9", "none"]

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
    # Both schemes go letter by letter, so each distinct letter is looked up only once.
    text = "\n".join(words).lower()
    if scheme == "iso9":
        text = text.translate(str.maketrans(_ISO_9))
    elif scheme == "unidecode" and not text.isascii():
        from unidecode import unidecode

        letters = {ord(letter): unidecode(letter, "preserve").lower() for letter in set(text)}
        forms = (form if form.isascii() else form.translate(letters) for form in text.split("\n"))
        return [form.strip() for form in forms]
    return text.split("\n") if words else []
