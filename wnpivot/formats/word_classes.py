"""Parts of speech, from the names that dictionaries give them to a lexicon's short tags.

A lexicon has WordNet's `n`, `v`, `a` and `r`, and Apertium's symbols for the other classes.
"""

import re
from functools import lru_cache

# Plain English, FreeDict, Apertium, LexInfo, Universal Dependencies and Folkets lexikon.
_NAMES = {
    "n": "noun nn commonnoun substantiv substantive subst nomen sustantivo",
    "v": "verb verbe verbo vb vr vt vi vti vblex vbser vbhaver vbmod vbdo vaux aux modal hjälpverb",
    "a": "adjective adjektiv adjectif adjetivo adj jj s pc participle",
    "r": "adverb adv ab preadv",
    "np": "propernoun pn propn pm propername",
    "pr": "preposition prep adp pp",
    "post": "postposition postp",
    "prn": "pronoun pron hp ps",
    "det": "determiner article art",
    "num": "numeral number cardinalnumeral ordinalnumeral rg ro",
    "cnjcoo": "coordinatingconjunction cconj",
    "cnjsub": "subordinatingconjunction sconj sn",
    "cnj": "conjunction conj kn",
    "ij": "interjection interj intj int in",
    "abbr": "abbreviation abbrev",
    "part": "particle",
    "infm": "ie",
    "prefix": "pref",
    "suffix": "suff",
}
_TAGS = {name: tag for tag, names in _NAMES.items() for name in names.split()}
_COMMON_TAGS = {
    "a": "adj",
    "r": "adv",
    "np": "pn",
    "pr": "prep",
    "prn": "pron",
    "cnj": "conj",
    "ij": "int",
}


@lru_cache(maxsize=1024)
def short_tag(name: str) -> str:
    """`Noun`, `nn` and `n.` are `n`. A name that is not known stays, in lower case."""
    name = re.sub(r"[\W_]+", "", name).lower()
    return "prn" if name.endswith("pronoun") else _TAGS.get(name, name)


def is_word_class(name: str) -> bool:
    """Whether this is a known name of a part of speech."""
    return short_tag(name) in _NAMES


@lru_cache(maxsize=1024)
def word_class_in(text: str) -> str:
    """The tag for `noun`, `adj past-p` or `n (f)`; empty if the text does not begin with one."""
    first, *rest = re.split(r"[\s,;/(]+", text.strip())
    if is_word_class(text):
        return short_tag(text)
    # *in time* and *a lot* begin with the names of classes too.
    is_plain = first.lower() in ("a", "in", "art", "part", "post", "number", "article")
    return short_tag(first) if is_word_class(first) and not is_plain and len(rest) < 4 else ""


def common_tag(pos: str) -> str:
    """The abbreviation that FreeDict and most printed dictionaries use."""
    return _COMMON_TAGS.get(pos, pos)
