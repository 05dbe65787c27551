"""Language names and codes. Inside wnpivot a language is its shortest ISO 639 code: `sv`, `fur`."""

import re
from functools import cache
from itertools import product
from string import ascii_lowercase

from wnpivot.errors import InputError

UNKNOWN = "und"

# OMW files its Albanian, Arabic, Chinese and Malay under the code of the standard variety, and
# langcodes would fold the others here into a neighbour that has a wordnet of its own.
_ALIASES = {
    "als": "sq", "arb": "ar", "cmn": "zh", "zsm": "ms", "swh": "sw", "pes": "fa",
    "no": "nb", "nor": "nb", "hbs": "sh", "sh": "sh", "prs": "prs",
    "tgl": "tl", "tl": "tl", "fil": "tl", "twi": "tw", "tw": "tw",
}  # fmt: skip
_TAG = re.compile(r"([a-z]{2,3})(?:[-_][a-z0-9]{2,8})*", re.ASCII)


def language_code(name: str) -> str:
    """The code for `sv`, `swe`, `SV`, `sv-SE`, `Swedish` or `svenska`."""
    code = recognise_language(name)
    if code is None:
        raise InputError(f"{name!r} is not a language that wnpivot knows. {_suggestion(name)}")
    return code


@cache
def recognise_language(name: str) -> str | None:
    """Like `language_code`, but None for text that names no language."""
    name = name.strip()
    # Ho-Chunk is a name, not the tag `ho`; and `ewe` is a tag, though it may be a name too.
    readings = (_found_by_name, _found_by_tag) if len(name) > 3 else (_found_by_tag, _found_by_name)
    code = next(filter(None, (reading(name) for reading in readings)), None)
    return _ALIASES.get(code, code) if code else None


def language_name(code: str) -> str:
    """The English name of a language."""
    import langcodes

    if code == "qcn":  # A private-use code, which OMW gives this meaning.
        return "Chinese (Taiwan)"
    return langcodes.Language.get(code, normalize=False).display_name()


def three_letter_code(code: str) -> str:
    """The ISO 639-3 code, as FreeDict and Apertium name their files."""
    import langcodes

    return code if len(code) == 3 else langcodes.Language.get(code, normalize=False).to_alpha3()


def _found_by_tag(name: str) -> str | None:
    tag = _TAG.fullmatch(name.lower())
    if not tag or tag[1] in _ALIASES:
        return tag[1] if tag else None
    import langcodes

    if not langcodes.tag_is_valid(tag[1]):
        return None
    short = langcodes.Language.get(tag[1]).language or tag[1]
    return short if len(short) == 2 else tag[1]


def _found_by_name(name: str) -> str | None:
    import langcodes
    from language_data import names

    try:
        found = langcodes.find(name).language
    except (LookupError, ValueError):
        return None
    if not _TAG.fullmatch(found or ""):  # "Private use" names a range of codes.
        return None
    # langcodes settles for a name that only begins right, and would read "Malayalan" as Malay.
    return found if names.normalize_name(name) in names.TRIES["und/name_to_language"] else None


def _suggestion(name: str) -> str:
    import langcodes
    from rapidfuzz import fuzz, process

    two_letter_codes = map("".join, product(ascii_lowercase, repeat=2))
    names = {code: language_name(code) for code in two_letter_codes if langcodes.tag_is_valid(code)}
    if match := process.extractOne(name.title(), names, scorer=fuzz.ratio, score_cutoff=70):
        return f"Did you mean {match[0]} ({match[2]})?"
    return "`wnpivot sources` lists the languages."
