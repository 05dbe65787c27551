"""Find languages in text that may as well be words: a cell of a table, or a file's name."""

import re
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from wnpivot.files.opening import plain_stem, plain_suffix
from wnpivot.language.codes import UNKNOWN, language_name, recognise_language

_TAG = re.compile(r"(?i)([a-z]{2,3})(?:[-_](?:[a-z]{2}|latn|cyrl|arab|han[st]|\d{3})){0,2}")
_REMARK = re.compile(r" ?[(\[].*[)\]]| - .*")
_LONGEST_NAME = 40
_PAIR = re.compile(r"(?<![^\W_])(?=([a-z]{2,3}|[A-Z]{2,3})[-_2]([a-zA-Z]{2,3})(?![^\W_]))")
_PUBLISHED = re.compile("freedict-|apertium-")
_PUBLISHED_ENDINGS = (".tei", ".dix", ".index", ".dict")


@lru_cache(maxsize=4096)
def language_named(text: str) -> str | None:
    """Stricter than `recognise_language`, to which `dog` and `hand` are languages too.

    A language with a two-letter code may be named in any language, or by a code. Any other needs
    its English name or its own.
    """
    text = _REMARK.sub("", text).strip() if len(text) <= 2 * _LONGEST_NAME else ""
    if not 1 < len(text) <= _LONGEST_NAME or not text[0].isalpha():
        return None
    tag = _TAG.fullmatch(text)
    code = recognise_language(tag[1] if tag else text)
    if code is None or code == UNKNOWN:
        return None
    if len(code) == 2:
        # `to-do` and `in_house` have the shape of tags.
        return code if tag or not re.fullmatch(r"[a-zA-Z]{2,3}[-_].*", text) else None
    if tag:
        return code if tag[1] != text and not text.islower() else None
    return code if is_usual_name(text, code) else None


def is_usual_name(text: str, code: str) -> bool:
    """Whether this is the language's name in English or in itself. *Sweden* is so in others."""
    import langcodes

    names = language_name(code), langcodes.Language.get(code).autonym()
    return code != UNKNOWN and text.casefold() in [name.casefold() for name in names]


def is_region(text: str) -> bool:
    """`US`, `PRC`, `United States`, `Simplified`."""
    import langcodes

    if (text.isupper() and len(text) <= 3) or text.title() in ("Simplified", "Traditional"):
        return True
    try:
        found = langcodes.find_name("territory", text, "en")
    except LookupError:
        return False
    return found.territory_name().casefold() == text.casefold()


def languages_in_name(path: Path) -> tuple[str, str]:
    """The languages of `freedict-swe-eng.index`, `words.en-nl.csv` or `English-Swedish.xlsx`."""
    stem = re.sub(r"(?i)(?<=[a-z]{2})[-_]to[-_](?=[a-z]{2})", "-", plain_stem(path))
    published = _PUBLISHED.match(path.name) or plain_suffix(path) in _PUBLISHED_ENDINGS
    for codes in reversed(_PAIR.findall(stem)):
        source, target = map(recognise_language, codes)
        if codes[0].islower() != codes[1].islower():  # `sv-SE` is one language.
            continue
        # Most three-letter words are the code of some small language: `new` is Newari.
        if source and target and (len(source + target) == 4 or published):
            return source, target
    return languages_in_title(stem)


def languages_in_title(title: str) -> tuple[str, str]:
    """The languages of `Swedish-English FreeDict Dictionary`."""
    words = [word for word in re.findall(r"[^\W\d_]+", title[:200]) if word.lower() != "to"]
    for first, second in pairwise(words):
        if min(len(first), len(second)) > 3 and (source := language_named(first)):
            target = language_named(second)
            if target and target != source:
                return source, target
    return UNKNOWN, UNKNOWN
