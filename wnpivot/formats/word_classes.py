"""Parts of speech, from the names that dictionaries give them to a lexicon's short tags.

A lexicon has WordNet's `n`, `v`, `a` and `r`, and Apertium's symbols for the other classes.
"""

import re
from functools import lru_cache

# Plain English, FreeDict, Apertium, LexInfo, Universal Dependencies and Folkets lexikon.
_NAMES = {
    "n": "noun nn commonnoun",
    "v": "verb vb vt vi vti vblex vbser vbhaver vbmod vbdo vaux aux modal",
    "a": "adjective adj jj s",
    "r": "adverb adv ab preadv",
    "np": "propernoun pn propn pm",
    "pr": "preposition prep adp pp",
    "post": "postposition",
    "prn": "pronoun pron hp ps",
    "det": "determiner article art",
    "num": "numeral number cardinalnumeral ordinalnumeral rg",
    "cnjcoo": "coordinatingconjunction cconj",
    "cnjsub": "subordinatingconjunction sconj sn",
    "cnj": "conjunction conj kn",
    "ij": "interjection interj intj int in",
    "abbr": "abbreviation abbrev",
    "part": "particle",
    "infm": "ie",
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


def common_tag(pos: str) -> str:
    """The abbreviation that FreeDict and most printed dictionaries use."""
    return _COMMON_TAGS.get(pos, pos)
