"""Folkets lexikon, KTH's Swedish-English dictionary, in its XML form."""

import html
import re
from collections.abc import Iterator
from pathlib import Path

from wnpivot.files.markup import Element, read_elements
from wnpivot.formats.declaration import Format, first_elements
from wnpivot.formats.published import (
    check_size,
    identifier,
    in_given_order,
    licence_named_in,
    usable,
)
from wnpivot.formats.word_classes import is_word_class, short_tag
from wnpivot.formats.wording import one_by_one, without_remarks
from wnpivot.language.codes import UNKNOWN, recognise_language
from wnpivot.lexicon import Credit, Entry, Lexicon, Manifest

_OTHER_LANGUAGE = {"sv": "en", "en": "sv"}
_FRAGMENT = re.compile(r"[(\[].*|^[^(\[]*[)\]]")
_CROSS_REFERENCE = re.compile(r"etc\.?|se \S+\.")


def read(path: Path) -> Lexicon:
    about: dict[str, str] = {}
    entries: list[Entry] = []
    for word in read_elements(path, ["word"]):
        check_size(len(entries), path)
        about = about or _about(word)
        # The bar marks the joint of a compound.
        headword = without_remarks(_value(word).replace("|", ""))
        pairs = [(headword, target) for target in _translations(word)]
        pos = _word_class(word)
        # A file that holds both directions is read in that of its first word.
        turned = word.get("lang", about["lang"]) != about["lang"]
        entries += [Entry(b, a, pos) if turned else Entry(a, b, pos) for a, b in pairs]
    manifest = _manifest(about, identifier(path))
    return Lexicon(in_given_order(usable(entries, path), identifier(path)), manifest)


def _translations(word: Element) -> Iterator[str]:
    """Those of the word itself, and not of its examples and idioms."""
    # The publisher split lists at every comma, even in brackets: `of this (these` and `etc.)`.
    whole: list[str] = []
    for text in map(_value, word.iterfind("{*}translation")):
        if whole and _unclosed(whole[-1]) > 0 > _unclosed(text):
            text = f"{whole.pop()}, {text}"
        whole.append(text)
    for text in whole:
        for part in one_by_one(text.strip(", ")):
            plain = _FRAGMENT.sub("", without_remarks(part)).strip(' "').rstrip("!")
            if plain and not _CROSS_REFERENCE.fullmatch(plain):
                yield plain


def _unclosed(text: str) -> int:
    return text.count("(") - text.count(")")


def _word_class(word: Element) -> str:
    name = word.get("class", "").partition(",")[0].strip()
    if name == "pn":  # A pronoun, though older editions file some names under it too.
        return "np" if word.get("value", "")[:2].istitle() and word.get("value") != "I" else "prn"
    return short_tag(name) if is_word_class(name) else ""


def _value(element: Element) -> str:
    return html.unescape(element.get("value", ""))  # The published files escape their text twice.


def _about(word: Element) -> dict[str, str]:
    root = word.getroottree().getroot()
    about = {str(name): str(value) for name, value in root.items()}
    return about | {"lang": word.get("lang") or about.get("source-language", "")}


def _manifest(about: dict[str, str], name: str) -> Manifest:
    source = recognise_language(about.get("lang", "")) or UNKNOWN
    target = _OTHER_LANGUAGE.get(source) or recognise_language(about.get("target-language", ""))
    credit = Credit(
        name,
        label=about.get("name", "Folkets lexikon"),
        version=about.get("version", ""),
        licence=licence_named_in(about.get("license", "")),
        url=about.get("originURL", ""),
    )
    return Manifest(source, target or UNKNOWN, (credit,))


def _recognises(start: str) -> bool:
    return first_elements(start) == ["dictionary", "word"]


FORMAT = Format("xml", "Folkets lexikon XML", (".xml",), _recognises, read)
