"""From what a dictionary prints to plain words: lists, remarks, glosses and reading aids."""

import re
import unicodedata
from collections.abc import Iterator

_SEPARATOR = re.compile(r"(?:, |; ?|；)(?![^()\[\]]{0,200}[)\]])")
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}")
_WHOLLY_BRACKETED = re.compile(r"\s*\(([^()]*)\)\s*")
_ARTICLE = re.compile("(?i)(an?|the) ")
_DESCRIPTION = re.compile(
    r"(?i)^(?:used|indicat(?:es|ing)|express(?:es|ing)|denot(?:es|ing)|see|forms|one who|any) "
    r"|\b(?:form|synonym|plural|diminutive|abbreviation|spelling|type|kind|species) of \w"
    r"|^etc\.?$|[:=“”]"
)
_MAX_NESTING = 3
_MOST_WORDS_IN_EQUIVALENT = 3
_INFINITIVE_MARKERS = {
    "en": "to ", "sv": "att ", "da": "at ", "nb": "å ", "nn": "å ", "is": "að ", "fo": "at ",
    "ro": "a ",
}  # fmt: skip
# Marks of stress, length and vowels that dictionaries add, and that ordinary text lacks.
_READING_AIDS = {
    language: re.compile(marks)
    for languages, marks in {
        "ru uk be bg": "[\u0300\u0301]",
        "la ang grc": "[\u0304\u0306]",
        "lt": "[\u0300\u0301\u0303]",
        "sh sr hr bs sl": "(?i)(?<=[aeiourаеиоур])[\u0300-\u0302\u0304\u030f\u0311\u0323]+",
        "ar fa ur": "[\u064b-\u0652\u0670]",
        "he": "[\u05b0-\u05bd\u05c1\u05c2\u05c7]",
    }.items()
    for language in languages.split()
}


def one_by_one(translations: str) -> list[str]:
    """Split `bank; shore (of a lake, say)` at the commas and semicolons outside brackets."""
    return [word for word in _SEPARATOR.split(translations) if word.strip()]


def without_remarks(word: str) -> str:
    """`court (of law)` is *court*, and `(auto [US])` is *auto*."""
    if whole := _WHOLLY_BRACKETED.fullmatch(word):
        word = whole[1]
    return _unbracketed(word)


def equivalents_in(definition: str) -> list[str]:
    """The words of `run, sprint; to move fast on foot` that could stand for the headword.

    Between two semicolons, one long part shows that the commas belong to a sentence.
    """
    words = []
    for clause in _unbracketed(definition).split(";"):
        parts = [part.strip() for part in one_by_one(clause)]
        if all(len(part.split()) <= _MOST_WORDS_IN_EQUIVALENT for part in parts):
            words += parts
    return words


def glossed_words(gloss: str, language: str, pos: str) -> Iterator[str]:
    """The equivalents in one of Wiktionary's glosses: `A dog.`, `to run, to flee (from)`."""
    is_sentence = gloss.endswith(".") and gloss[:2].istitle()
    gloss = gloss.removesuffix(".") if is_sentence else gloss
    if is_sentence and pos != "np":
        gloss = gloss[0].lower() + gloss[1:]
    if language == "en" and pos == "v":
        gloss = re.sub(r"(^|[,;)] )to (?=\w)", r"\1", gloss)
    for word in equivalents_in(gloss):
        if language == "en" and pos in ("n", "np") and (article := _ARTICLE.match(word)):
            word = word[article.end() :]
            # `a surname` and `a small bird` describe the headword, and `a dog` translates it.
            if article[1].lower() != "the" and (pos == "np" or " " in word):
                continue
        if not _DESCRIPTION.search(word):
            yield word.rstrip("!")


def bare_verb(verb: str, language: str) -> str:
    """*to run* and *att springa* are listed as *run* and *springa*."""
    return verb.removeprefix(_INFINITIVE_MARKERS.get(language, ""))


def as_written(word: str, language: str) -> str:
    """Russian *соба́ка* is written *собака*."""
    if word.isascii() or language not in _READING_AIDS:
        return word
    plain = _READING_AIDS[language].sub("", unicodedata.normalize("NFD", word))
    return unicodedata.normalize("NFC", plain)


def _unbracketed(text: str) -> str:
    for _ in range(_MAX_NESTING):
        text, found = _REMARK.subn("", text)
        if not found:
            break
    return " ".join(text.split())
