"""What the name of a column says: `Term [sv-SE]`, `Part of speech`, `English (US)`, `Front`."""

import re
from functools import lru_cache
from typing import NamedTuple

from wnpivot.formats.language_names import is_region, language_named
from wnpivot.language.codes import UNKNOWN

# Spaces are left out. A role's earlier names outrank its later ones.
_NAMES = {
    "source": "source src headword original front question vorderseite recto anverso framsida "
    "voorkant ausgangstext источник исходный 原文 源语言",
    "target": "target tgt trg translation translations translated equivalent equivalents back "
    "answer rückseite verso reverso baksida achterkant übersetzung översättning oversættelse "
    "oversettelse þýðing käännös vertaling traduction traducción traducció tradução traduzione "
    "tłumaczenie překlad fordítás çeviri перевод переклад 译文 翻译 翻譯 訳語 번역",
    "term": "word words term terms lemma text phrase expression vocabulary vocab entry keyword "
    "wort begriff vokabel benennung ord orð uppslagsord sana termi woord mot terme palabra término "
    "palavra termo parola termine słowo slovo szó kelime слово термин 单词 术语 単語 用語 단어",
    "meaning": "meaning meanings definition definitions def gloss bedeutung betydelse betydning "
    "betekenis merkitys définition signification definición significado значение 意味 释义 뜻",
    "pos": "pos partofspeech wordclass wordtype class wortart ordklass ordklasse sanaluokka "
    "woordsoort частьречи 词性 品詞",
    "score": "score weight count frequency freq probability prob",
    "rank": "rank ranking order priority",
    "confidence": "confidence",
    "synsets": "synsets synset",
    "origin": "origin",
    "language": "language lang locale languagecode langcode",
    "source language": "sourcelanguage sourcelang srclang sourcelocale fromlanguage fromlang",
    "target language": "targetlanguage targetlang tgtlang trglang targetlocale tolanguage tolang",
    "status": "status terminfo usagestatus",
    "forbidden": "forbidden",
    "aside": "id no nr num number row index key guid uuid description note notes comment comments "
    "remark remarks example examples sentence context domain subject category topic tag tags deck "
    "gender article plural inflection forms pronunciation ipa transliteration romanization audio "
    "image url date created modified author type info reference level",
}
_ROLES = {name: role for role, names in _NAMES.items() for name in names.split()}
_PLACES = {name: place for names in _NAMES.values() for place, name in enumerate(names.split())}
# Among several names in one heading the first of these counts: a `Translation note` is a note.
_PRECEDENCE = (
    "pos", "status", "forbidden", "aside", "meaning", "score", "rank", "source", "target", "term",
)  # fmt: skip
_FILLERS = frozenset(
    {"in", "of", "the", "alt", "alternative", "alternatives", "synonym", "synonyms", "variant"}
    | {"preferred", "main", "other", "name", "language", "concept"}
)
_TOKEN = re.compile(r"(?<![^\W_])[A-Za-z]{2,3}[-_](?:[A-Z]{2}|[A-Z][a-z]{3}|\d{3})\b|[^\W\d_]+")
_REMARK = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_LONGEST = 60
WORD_ROLES = ("source", "target", "term")


class Heading(NamedTuple):
    role: str = ""
    """One of the keys of `_NAMES`; empty for a heading that says nothing known."""
    language: str = UNKNOWN
    place: int = 0
    """Among headings of one role, the lowest is the likeliest: `source` before `original`."""
    is_code: bool = False
    """It is a bare language code, and so may be a word too: `it`, `cat`, `ID`."""


@lru_cache(maxsize=4096)
def heading_of(cell: str) -> Heading:
    cell = cell.removeprefix(">>L<<").strip("#*: ")  # MultiTerm marks its languages so.
    if len(cell) > _LONGEST:
        return Heading()
    name = re.sub(r"[\W\d_]+", "", cell).lower()
    is_code = len(cell) <= 3 and cell.isascii()
    if name in _ROLES and not (is_code and name in ("id", "no")):
        return Heading(_ROLES[name], place=_PLACES[name])
    if language := language_named(cell):
        return Heading("term", language, is_code=is_code)
    return _of_parts(cell)


def _of_parts(cell: str) -> Heading:
    """A language, names of roles and fillers, and nothing else: *French fries* is no heading."""
    remarks = _REMARK.findall(cell)
    rest = re.sub("(?i)part[ _-]of[ _-]speech|word[ _]class", "pos", _REMARK.sub(" ", cell))
    tokens = _TOKEN.findall(re.sub("(?<=[a-z]{3})(?=[A-Z][a-z])", " ", rest))
    names = [token.lower() for token in tokens if token.lower() in _ROLES]
    others = [token for token in tokens if token.lower() not in {*_ROLES, *_FILLERS}]
    if others:
        language = _language_of(others)
        if language is None:
            return Heading()
    else:
        language = next(filter(None, map(language_named, remarks)), UNKNOWN)
    roles = {_ROLES[name] for name in names}
    default = "term" if language != UNKNOWN else ""
    role = next((role for role in _PRECEDENCE if role in roles), default)
    is_code = not names and len(others) == 1 and len(others[0]) <= 3  # *to the* is not Tongan.
    return Heading(role, language, min((_PLACES[name] for name in names), default=0), is_code)


def _language_of(tokens: list[str]) -> str | None:
    """`English`, `Scottish Gaelic`, `English United States`, `US English`."""
    if language := language_named(" ".join(tokens)):
        return language
    for name, region in ((tokens[0], tokens[1:]), (tokens[-1], tokens[:-1])):
        if region and (language := language_named(name)) and is_region(" ".join(region)):
            return language
    return None
